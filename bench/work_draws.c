/* Drawing, for the cost of watching it. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "driver_calls.h"
#include "work.h"

enum { SIZE = 16, MATERIALS = 2, MAPS = 3 };

static GLuint textures[MATERIALS * MAPS];

static struct material {
    GLuint program;
    GLint tint;
} materials[MATERIALS];

static void add_shader(GLuint program, GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

static GLuint new_program(const char *fragment_source)
{
    GLuint program = glCreateProgram();
    add_shader(program, GL_VERTEX_SHADER,
               "#version 330\n"
               "void main() { gl_Position = vec4(gl_VertexID & 1, gl_VertexID >> 1, 0, 4); }");
    add_shader(program, GL_FRAGMENT_SHADER, fragment_source);
    glLinkProgram(program);
    return program;
}

static void open_scene(void)
{
    static GLubyte pixels[SIZE * SIZE * 4];
    GLuint framebuffer, vertices;
    open_context(CORE);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, new_texture(GL_RGBA8, SIZE, false), 0);
    glViewport(0, 0, SIZE, SIZE);
    fill_pixels(pixels, sizeof pixels, GL_UNSIGNED_BYTE);
    for (size_t i = 0; i < COUNT(textures); i++) {
        textures[i] = new_texture(GL_RGBA8, SIZE, false);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    }
    for (struct material *material = materials; material < materials + MATERIALS; material++) {
        material->program = new_program("#version 420\n"
                                        "layout(binding = 0) uniform sampler2D maps[3];\n"
                                        "uniform vec4 tint; out vec4 colour;\n"
                                        "void main() { vec2 at = gl_FragCoord.xy / 16;\n"
                                        "colour = tint * texture(maps[0], at) * texture(maps[1], at)\n"
                                        "    + texture(maps[2], at); }");
        material->tint = glGetUniformLocation(material->program, "tint");
    }
    glUseProgram(new_program("#version 330\n"
                             "uniform sampler2D image; out vec4 colour;\n"
                             "void main() { colour = texture(image, gl_FragCoord.xy / 16); }"));
    glGenVertexArrays(1, &vertices);
    glBindVertexArray(vertices);
    expect_error(GL_NO_ERROR);
}

void texture_switches(const void *unused, long count)
{
    (void)unused;
    while (count--) {
        glBindTexture(GL_TEXTURE_2D, textures[count & 1]);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
}

void material_switches(const void *unused, long count)
{
    (void)unused;
    while (count--) {
        glUseProgram(materials[count & 1].program);
        glUniform4f(materials[count & 1].tint, 1, 1, 1, count & 2);
        for (int map = 0; map < MAPS; map++)
            glBindTextureUnit(map, textures[(count & 1) * MAPS + map]);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
}

double draw_time(const struct work *work)
{
    open_scene();
    double time = best_ns(work->steps, work);
    expect_error(GL_NO_ERROR);
    return time;
}

double added_draw_calls(const struct work *work)
{
    enum { DRAWS = 1000 };
    open_scene();
    work->steps(work, DRAWS); /* What is asked once for a program or a texture does not count. */
    return count_driver_calls(work->steps, DRAWS) / DRAWS - work->amount;
}

double glmark2_time(const struct work *work)
{
    enum { COMMAND_NOT_FOUND = 127 };
    char line[256];
    if (!getenv("DISPLAY"))
        return NAN;
    snprintf(line, sizeof line, "glmark2 --off-screen --benchmark %s:duration=0.4 2>&1", work->scene);
    FILE *output = popen(line, "r");
    if (!output)
        fail("cannot start a shell");
    double frames_per_second = 0;
    while (fgets(line, sizeof line, output)) {
        const char *rate = strstr(line, "FPS:");
        if (rate)
            frames_per_second = atof(rate + strlen("FPS:"));
    }
    int status = pclose(output);
    if (WIFEXITED(status) && WEXITSTATUS(status) == COMMAND_NOT_FOUND)
        return NAN;
    if (status != 0 || frames_per_second <= 0)
        fail("glmark2 failed");
    return 1e9 / frames_per_second;
}
