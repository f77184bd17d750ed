/* A GL that only says whose it is. It is built under several names, each with its own VENDOR. */
#include <string.h>

static __thread void *current;
unsigned toy_bound_texture;

const char *eglQueryString(void *display, int name)
{
    (void)display, (void)name;
    return VENDOR;
}

unsigned eglMakeCurrent(void *display, void *draw, void *read, void *context)
{
    (void)display, (void)draw, (void)read;
    current = context;
    return 1;
}

void *eglGetCurrentContext(void)
{
    return current;
}

const char *glGetString(unsigned name)
{
    (void)name;
    return VENDOR;
}

void glBindTexture(unsigned target, unsigned texture)
{
    (void)target;
    toy_bound_texture = texture;
}

/* As in any library that is not linked with -Bsymbolic, the dynamic linker decides whose function this names. */
void *eglGetProcAddress(const char *name)
{
    return strcmp(name, "glGetString") ? NULL : (void *)glGetString;
}
