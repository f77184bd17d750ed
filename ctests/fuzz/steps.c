#include "steps.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COMPILE = 0x1300, LIST_INDEX = 0x0B33 };

static const char *const profiles[] = {
    "4.6 core", "4.6 compat", "4.5 core", "4.5 compat", "4.4 core", "4.4 compat", "4.3 core", "4.3 compat", "4.2 core",
    "4.2 compat", "4.1 core", "4.1 compat", "4.0 core", "4.0 compat", "3.3 core", "3.3 compat", "3.2 core", "3.2 compat",
    "3.1 core", "3.1 compat", "3.0", "2.1", "es 3.2", "es 3.1", "es 3.0", "es 2.0",
};

void require(bool holds, const char *what, const char *detail)
{
    if (!holds) {
        fprintf(stderr, "%s: %s\n", what, detail);
        abort();
    }
}

const char *any_profile(void)
{
    return ONE_OF(profiles);
}

texshim_context *open_context(const char *profile, const char *extensions, texshim_context *share)
{
    texshim_config *config = texshim_config_create();
    texshim_config_set_profile(config, profile);
    texshim_config_set_extensions(config, extensions);
    texshim_context *context = texshim_context_create(config, share);
    texshim_config_destroy(config);
    require(context && texshim_make_current(context) == TEXSHIM_OK, profile, texshim_status_message());
    return context;
}

void prepare(void)
{
    static bool is_prepared;
    if (is_prepared)
        return;
    is_prepared = true;
    setenv("TEXSHIM_LIMITS", "MAX_TEXTURE_SIZE=16 MAX_3D_TEXTURE_SIZE=8 MAX_CUBE_MAP_TEXTURE_SIZE=16 "
           "MAX_RECTANGLE_TEXTURE_SIZE=16 MAX_ARRAY_TEXTURE_LAYERS=12 MAX_RENDERBUFFER_SIZE=16", 1);
    setenv("TEXSHIM_MEMORY", "100K", 1);
    texshim_context *context = open_context("4.6 compat", "all", NULL);
    input_learn_enums();
    texshim_context_destroy(context);
}

void furnish(void)
{
    static const GLenum targets[] = {GL_TEXTURE_2D, GL_TEXTURE_CUBE_MAP, GL_TEXTURE_1D_ARRAY, GL_TEXTURE_2D_ARRAY,
                                     GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP_ARRAY};
    GLuint names[10];
    glGenTextures(10, names);
    for (size_t i = 0; i < 6; i++) {
        GLenum format = any_enum("internalformat");
        glBindTexture(targets[i], names[i]);
        if (i < 3)
            glTexStorage2D(targets[i], 4, format, 8, 8);
        else
            glTexStorage3D(targets[i], 3, format, 4, 4, 6);
        if (any_below(4) == 1)
            glBindTexture(targets[i], 0);
    }
    glGenBuffers(3, names);
    glBindBuffer(GL_ARRAY_BUFFER, names[0]);
    glBufferData(GL_ARRAY_BUFFER, 1024, NULL, GL_STATIC_DRAW);
    glGenRenderbuffers(2, names);
    glGenFramebuffers(2, names);
    glBindFramebuffer(GL_FRAMEBUFFER, names[0]);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    glGenSamplers(1, names);
}

static void use_program(void)
{
    static const char *const uses[][2] = {
        {"sampler2D a, b", "texture(a, vec2(0)) + textureLod(b, vec2(0), 1.)"},
        {"sampler2D a[3]", "texelFetch(a[2], ivec2(0), 0)"},
        {"samplerCube a; uniform sampler3D b", "texture(a, vec3(0)) + texture(b, vec3(0))"},
        {"usampler2DArray a; uniform bool b", "b ? vec4(texture(a, vec3(0))) : vec4(0)"},
        {"sampler2DShadow a; uniform samplerBuffer b", "texture(a, vec3(0)) * texelFetch(b, 0)"},
        {"sampler2DMS a; uniform sampler1DArray b", "texelFetch(a, ivec2(0), 0) + textureGather(b, vec2(0))"},
        {"layout(rgba8) image2D a; uniform samplerCubeArray b", "imageLoad(a, ivec2(0)) + texture(b, vec4(0))"},
        {"layout(r32i, binding = 1) iimage3D a", "vec4(imageAtomicAdd(a, ivec3(0), 1))"},
    };
    static const char *const versions[] = {"430", "130", "310 es", "300 es"};
    const char *const *use = ONE_OF(uses), *version = ONE_OF(versions);
    GLenum stages[] = {GL_VERTEX_SHADER, any_below(4) == 3 ? GL_COMPUTE_SHADER : GL_FRAGMENT_SHADER};
    char text[300];
    snprintf(text, sizeof text, "#version %s\nuniform %s; %s vec4 color; void main() { color = %s; }", version, use[0],
             stages[1] == GL_COMPUTE_SHADER ? "layout(local_size_x = 1) in; shared" : "out", use[1]);
    const char *sources[] = {"void main() { gl_Position = vec4(0); }", text};
    GLuint program = glCreateProgram();
    for (size_t i = stages[1] == GL_COMPUTE_SHADER; i < 2; i++) {
        GLuint shader = glCreateShader(stages[i]);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
}

static void set_unit(void)
{
    GLint program = 0;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    GLint location = glGetUniformLocation((GLuint)program, any_below(2) ? "a" : "b");
    glUniform1i(location, any_int());
}

static void bind_on_a_unit(void)
{
    glActiveTexture(GL_TEXTURE0 + (GLenum)any_int());
    GLuint name = (GLuint)any_below(8);
    glBindTexture(any_below(2) ? GL_TEXTURE_2D : any_enum("target"), name);
}

static void enable_texturing(void)
{
    GLenum target = any_below(2) ? GL_TEXTURE_2D : any_enum("target");
    if (any_below(2))
        glEnable(target);
    else
        glEnablei(target, (GLuint)any_int());
}

static void draw(void)
{
    GLuint array = 0;
    switch (any_below(8)) {
    case 0: glDispatchCompute(1, 1, 1); break;
    case 1: glBegin(GL_POINTS), glEnd(); break;
    case 2: glBindFramebuffer(GL_FRAMEBUFFER, (GLuint)any_below(3)); /* fall through */
    case 3: glGenVertexArrays(1, &array), glBindVertexArray(array); /* fall through */
    default: glDrawArrays(GL_TRIANGLES, 0, 3);
    }
}

/* A list that calls itself twice takes 2^64 steps on any GL, so lists are given one such call between them. */
static bool has_nested;

/* It asks twice, because the fake driver may lie. */
static bool may_be_recording(void)
{
    GLint open[] = {1, 1};
    glGetIntegerv(LIST_INDEX, &open[0]);
    glGetIntegerv(LIST_INDEX, &open[1]);
    return open[0] || open[1];
}

static bool may_call_list(void)
{
    if (!may_be_recording())
        return true;
    bool is_first = !has_nested;
    has_nested = true;
    return is_first;
}

static void use_list(void)
{
    GLuint list = 1 + (GLuint)any_below(3);
    switch (any_below(4)) {
    case 0: glNewList(list, COMPILE + (GLenum)any_below(2)); break;
    case 1: glEndList(); break;
    case 2: if (may_call_list()) glCallList(list); break;
    default: if (may_call_list()) glCallLists(1, GL_UNSIGNED_INT, &list);
    }
}

void steps_start(void)
{
    has_nested = false;
}

const char *any_step(void)
{
    static const struct command scenery[] = {
        {"a program", use_program}, {"a sampler's unit", set_unit}, {"a binding", bind_on_a_unit}, {"a draw", draw},
        {"fixed-function texturing", enable_texturing}, {"a list", use_list}, {"a draw", draw}, {"a list", use_list},
    };
    size_t choice = any_below(8);
    const struct command *step =
        choice < 3 ? &ONE_OF(scenery) : &commands[any_below(choice < 6 ? texture_command_count : command_count)];
    if (strncmp(step->name, "glCallList", 10) || !may_be_recording())
        step->call();
    return step->name;
}
