/* A lazy stub or tracer: it exports GL's names, and finds the real functions in each of the usual ways. */
#include "opening.h"

int stub_calls;
static __typeof__(&glTexParameteri) found_at_start;

__attribute__((constructor)) static void start(void)
{
    found_at_start = IN(open_library("libOpenGL.so.0", RTLD_LOCAL), glTexParameteri);
}

void glTexParameteri(GLenum target, GLenum pname, GLint value)
{
    stub_calls++;
    found_at_start(target, pname, value);
}

void glBindTexture(GLenum target, GLuint texture)
{
    stub_calls++;
    IN(open_library("libOpenGL.so.0", RTLD_LOCAL), glBindTexture)(target, texture);
}

void glGenTextures(GLsizei count, GLuint *textures)
{
    stub_calls++;
    ((__typeof__(&glGenTextures))eglGetProcAddress("glGenTextures"))(count, textures);
}

void glFlush(void)
{
    stub_calls++;
    IN(RTLD_NEXT, glFlush)();
}
