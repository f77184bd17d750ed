#include "stage.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "expect.h"

static EGLDisplay display;
static enum api current_api;
static uint32_t green_texels[64 * 64 * 4];
const uint32_t *const green = green_texels;

void enter_stage(EGLContext context)
{
    EXPECT(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
}

EGLContext open_stage(enum api api, EGLContext share)
{
    static const EGLint versions[][2] = {[CORE] = {4, 5}, [COMPAT] = {2, 1}, [ES2] = {2, 0}, [ES3] = {3, 0}};
    static const GLfloat corners[] = {-1, -1, 3, -1, -1, 3};
    EGLint wanted[] = {EGL_CONTEXT_MAJOR_VERSION, versions[api][0], EGL_CONTEXT_MINOR_VERSION, versions[api][1], EGL_NONE};
    GLuint name;
    for (size_t i = 0; i < sizeof green_texels / sizeof *green_texels; i++)
        green_texels[i] = GREEN;
    EXPECT(!(api == ES2 ? setenv("STAGE_IS_ES2", "", 1) : unsetenv("STAGE_IS_ES2")));
    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    EXPECT(eglInitialize(display, NULL, NULL) && eglBindAPI(api >= ES2 ? EGL_OPENGL_ES_API : EGL_OPENGL_API));
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, share, wanted);
    enter_stage(context);
    current_api = api;

    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, SIDE, SIDE);
    attach(GL_COLOR_ATTACHMENT0, 0, 0);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, name);
    glViewport(0, 0, SIDE, SIDE);
    if (api == CORE) {
        glGenVertexArrays(1, &name);
        glBindVertexArray(name);
    }
    glGenBuffers(1, &name);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);
    return context;
}

void close_stage(EGLContext context)
{
    enter_stage(EGL_NO_CONTEXT);
    EXPECT(eglDestroyContext(display, context));
}

static void add_shader(GLuint program, GLenum stage, const char *declarations, const char *statements)
{
    static const char *const heads[] = {
        [CORE] = "#version 450 core\n",
        [COMPAT] = "#version 120\n#define texture texture2D\n",
        [ES2] = "#version 100\n#define texture texture2D\nprecision highp float;\n",
        [ES3] = "#version 300 es\nprecision highp float;\n",
    };
    bool is_old = current_api == COMPAT || current_api == ES2;
    const char *vertex = is_old ? "attribute vec2 corner; varying vec2 uv;" : "in vec2 corner; out vec2 uv;";
    const char *fragment = is_old ? "#define color gl_FragColor\nvarying vec2 uv;" : "in vec2 uv; out vec4 color;";
    const char *own = stage == GL_VERTEX_SHADER ? vertex : stage == GL_FRAGMENT_SHADER ? fragment : "layout(local_size_x = 1) in;";
    const char *parts[] = {heads[current_api], own, declarations, "\nvoid main() {", statements, "}"};
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 6, parts, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static GLuint link_and_use(GLuint program)
{
    GLint is_linked = GL_FALSE;
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    EXPECT(is_linked);
    glUseProgram(program);
    return program;
}

GLuint shade_with(const char *declarations, const char *statements)
{
    GLuint program = glCreateProgram();
    add_shader(program, GL_VERTEX_SHADER, "", "uv = corner * 0.5 + 0.5; gl_Position = vec4(corner, 0, 1);");
    add_shader(program, GL_FRAGMENT_SHADER, declarations, statements);
    glBindAttribLocation(program, 0, "corner");
    return link_and_use(program);
}

GLuint shade(const char *declarations, const char *color)
{
    char statement[512];
    snprintf(statement, sizeof statement, "color = vec4(%s);", color);
    return shade_with(declarations, statement);
}

GLuint shade_plainly(void)
{
    return shade("uniform sampler2D albedo;", "texture(albedo, uv)");
}

GLuint compute(const char *declarations, const char *statements)
{
    GLuint program = glCreateProgram();
    add_shader(program, GL_COMPUTE_SHADER, declarations, statements);
    return link_and_use(program);
}

void set_unit(GLuint program, const char *name, int unit)
{
    glUniform1i(glGetUniformLocation(program, name), unit);
}

void draw(void)
{
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

GLuint bind_new(GLenum target)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    return texture;
}

void set_filters(GLenum target, GLint filter)
{
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
}

void define(GLenum target, int level, int side)
{
    glTexImage2D(target, level, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, green);
}

GLuint storage(GLenum format, int levels)
{
    GLuint texture = bind_new(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, GL_NEAREST);
    glTexStorage2D(GL_TEXTURE_2D, levels, format, SIDE, SIDE);
    return texture;
}

GLuint sound_texture(void)
{
    GLuint texture = bind_new(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, GL_NEAREST);
    define(GL_TEXTURE_2D, 0, SIDE);
    return texture;
}

void fill(int level, GLenum format, GLenum type)
{
    glTexSubImage2D(GL_TEXTURE_2D, level, 0, 0, SIDE >> level, SIDE >> level, format, type, green);
}

GLuint attach(GLenum attachment, GLuint texture, int level)
{
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture, level);
    return framebuffer;
}

/* Whether the log's lines, apart from those on inert functions, are as `words` says. */
static bool matches(const char *log, const char *words)
{
    char *lines = strdup(log), *parts = strdup(words), *more_lines, *more_parts;
    const char *part = strtok_r(parts, "\n", &more_parts);
    bool is_match = true;
    for (const char *line = strtok_r(lines, "\n", &more_lines); line && is_match; line = strtok_r(NULL, "\n", &more_lines)) {
        if (!strstr(line, " is inert: ")) {
            is_match = part && strstr(line, part);
            part = strtok_r(NULL, "\n", &more_parts);
        }
    }
    free(lines);
    free(parts);
    return is_match && !part;
}

static bool passes(const struct scene *scene, bool is_wrong)
{
    EGLContext context = open_stage(scene->api, EGL_NO_CONTEXT);
    scene->play(is_wrong);
    close_stage(context);
    const char *log = read_log(), *words = is_wrong ? scene->words : "";
    if (!matches(log, words))
        printf("%s, %s: expected\n%s\nbut the log has\n%s\n", scene->name, is_wrong ? "wrong" : "right", words, log);
    return matches(log, words);
}

int play_all(const struct scene *scenes, size_t total, int count, char **arguments)
{
    int played = 0, failed = 0;
    for (const struct scene *scene = scenes; scene < scenes + total; scene++) {
        if (count == 1 || !strcmp(arguments[1], scene->name)) {
            played++;
            failed += !(passes(scene, false) & (!scene->words || passes(scene, true)));
        }
    }
    printf("%d passed, %d failed\n", played - failed, failed);
    return failed || !played;
}
