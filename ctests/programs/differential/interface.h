/* Everything that a GL says about a program's resources. */
#ifndef INTERFACE_H
#define INTERFACE_H

#include "script.h" /* first, for the system's declarations of GL */

#include "gl_context.h"

enum { MOST_PROPERTIES = 24 };

struct resource {
    GLenum interface;
    char name[256];  /* of a buffer that has none, its binding */
    char owner[256]; /* the name of the block or buffer that it lies in */
    int count;
    GLenum properties[MOST_PROPERTIES];
    GLint values[MOST_PROPERTIES];
    GLfloat initial[16]; /* of a uniform's first element */
};

/* The parameters of the stages are one more resource, whose interface is GL_PROGRAM. */
struct interface {
    bool is_linked;
    GLenum error;
    int count;
    struct resource *resources;
};

/* Links the shaders in a context, which becomes current. The caller frees the resources. */
struct interface link_and_ask(struct gl_context *context, const struct shader *shaders, int count, bool is_separable);

#endif
