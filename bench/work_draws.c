/* Drawing, for the cost of watching it. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "driver_calls.h"
#include "work.h"

enum { SIZE = 16, CALLS_PER_DRAW = 2 };

static GLuint textures[2];

static void add_shader(GLuint program, GLenum stage, const char *source)
{
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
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
    GLuint program = glCreateProgram();
    add_shader(program, GL_VERTEX_SHADER,
               "#version 330\n"
               "void main() { gl_Position = vec4(gl_VertexID & 1, gl_VertexID >> 1, 0, 4); }");
    add_shader(program, GL_FRAGMENT_SHADER,
               "#version 330\n"
               "uniform sampler2D image; out vec4 colour;\n"
               "void main() { colour = texture(image, gl_FragCoord.xy / 16); }");
    glLinkProgram(program);
    glUseProgram(program);
    glGenVertexArrays(1, &vertices);
    glBindVertexArray(vertices);
    expect_error(GL_NO_ERROR);
}

static void draws(const void *unused, long count)
{
    (void)unused;
    while (count--) {
        glBindTexture(GL_TEXTURE_2D, textures[count & 1]);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }
}

double draw_time(const struct work *work)
{
    open_scene();
    double time = best_ns(draws, work);
    expect_error(GL_NO_ERROR);
    return time;
}

double added_draw_calls(const struct work *work)
{
    enum { DRAWS = 1000 };
    open_scene();
    draws(work, DRAWS); /* What is asked once for a program or a texture does not count. */
    return count_driver_calls(draws, DRAWS) / DRAWS - CALLS_PER_DRAW;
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
