#include "spy.h"

#include <dlfcn.h>

#include "linked.h"

struct spy spy;
static GLenum injected;

#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

void glTexStorage2D(GLenum target, GLsizei levels, GLenum format, GLsizei width, GLsizei height)
{
    spy.storage_calls++;
    if (spy.calls_back) {
        glTexImage2D(target, -1, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        glGetError();
    }
    NEXT(glTexStorage2D)(target, levels, format, width, height);
}

/* The other forms are only counted, so their signatures do not matter. */
#define COUNTED(name)                       \
    void counted_##name(void) __asm__(#name); \
    void counted_##name(void)               \
    {                                       \
        spy.storage_calls++;                \
    }
#define COUNTED_FORMS(shape) \
    COUNTED(glTexStorage##shape##EXT) COUNTED(glTextureStorage##shape) COUNTED(glTextureStorage##shape##EXT)
COUNTED(glTexStorage1D)
COUNTED(glTexStorage3D)
COUNTED(glTexStorage2DMultisample)
COUNTED(glTexStorage3DMultisample)
COUNTED_FORMS(1D)
COUNTED_FORMS(2D)
COUNTED_FORMS(3D)
COUNTED_FORMS(2DMultisample)
COUNTED_FORMS(3DMultisample)

void glTexImage2D(GLenum target, GLint level, GLint internal, GLsizei width, GLsizei height, GLint border,
                  GLenum format, GLenum type, const void *pixels)
{
    if (++spy.image_calls == spy.failing_image_call)
        injected = GL_OUT_OF_MEMORY;
    else
        NEXT(glTexImage2D)(target, level, internal, width, height, border, format, type, pixels);
}

void glCompressedTexImage2D(GLenum target, GLint level, GLenum format, GLsizei width, GLsizei height, GLint border,
                            GLsizei size, const void *data)
{
    if (data && size >= (GLsizei)sizeof spy.blocks)
        memcpy(spy.blocks, data, sizeof spy.blocks);
    NEXT(glCompressedTexImage2D)(target, level, format, width, height, border, size, data);
}

void glCompressedTexSubImage2D(GLenum target, GLint level, GLint x, GLint y, GLsizei width, GLsizei height,
                               GLenum format, GLsizei size, const void *data)
{
    if (format == 0x8D64)
        injected = GL_INVALID_OPERATION;
    else
        NEXT(glCompressedTexSubImage2D)(target, level, x, y, width, height, format, size, data);
}

/* A second flag, for the commands that the tests and the layer raise GL_INVALID_VALUE with. */
void glLineWidth(GLfloat width)
{
    if (spy.has_many_flags && width <= 0)
        injected = GL_INVALID_VALUE;
    else
        NEXT(glLineWidth)(width);
}

void glPixelStorei(GLenum name, GLint value)
{
    if (spy.has_many_flags && name == GL_UNPACK_ALIGNMENT && value == 3)
        injected = GL_INVALID_VALUE;
    else
        NEXT(glPixelStorei)(name, value);
}

GLenum glGetError(void)
{
    if (spy.is_lost)
        return GL_CONTEXT_LOST;
    GLenum code = injected;
    injected = GL_NO_ERROR;
    return code ? code : NEXT(glGetError)();
}
