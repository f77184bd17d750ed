/* The shaders of one of piglit's .shader_test files. */
#ifndef SCRIPT_H
#define SCRIPT_H

#include <stdbool.h>

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

enum { MOST_SHADERS = 32 };

struct script {
    char *text;
    bool is_es;
    bool is_separable; /* each shader is a program of its own */
    int count;
    struct shader {
        GLenum stage;
        char *source;
    } shaders[MOST_SHADERS];
};

bool read_script(const char *path, struct script *script);
void free_script(struct script *script);

#endif
