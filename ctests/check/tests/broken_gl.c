/* A GL with one deliberate fault, named by BROKEN_GL_FAULT. It forwards to the sound GL at BROKEN_GL_BASE. */
#define _GNU_SOURCE
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "gl_context.h"

static struct gl_functions sound, broken;

/* The label keeps these apart from the prototypes in the GL headers. */
#define PROCEDURE(name, parameters, arguments)           \
    void export_##name parameters __asm__("gl" #name);   \
    void export_##name parameters { broken.name arguments; }
#define FUNCTION(result, name, parameters, arguments)    \
    result export_##name parameters __asm__("gl" #name); \
    result export_##name parameters { return broken.name arguments; }
#include "gl_functions.inc"

static GLenum no_errors(void)
{
    sound.GetError();
    return GL_NO_ERROR;
}

static void not_immutable(GLenum target, GLint level, GLint internal, GLsizei width, GLsizei height, GLint border,
                          GLenum format, GLenum type, const void *pixels)
{
    GLint immutable = GL_FALSE;
    if (target == GL_TEXTURE_2D)
        sound.GetTexParameteriv(target, GL_TEXTURE_IMMUTABLE_FORMAT, &immutable);
    if (!immutable)
        sound.TexImage2D(target, level, internal, width, height, border, format, type, pixels);
}

static void zero_levels(GLenum target, GLsizei levels, GLenum format, GLsizei width, GLsizei height)
{
    sound.TexStorage2D(target, levels ? levels : 1, format, width, height);
}

static void halved_layers(GLenum target, GLint level, GLenum name, GLint *value)
{
    sound.GetTexLevelParameteriv(target, level, name, value);
    if (target == GL_TEXTURE_2D_ARRAY && name == GL_TEXTURE_DEPTH && level > 0 && level < 16)
        *value >>= level;
}

static void no_alignment(GLenum name, GLint value)
{
    sound.PixelStorei(name, name == GL_UNPACK_ALIGNMENT ? 1 : value);
}

static void first_face(GLuint texture, GLint level, GLint x, GLint y, GLint z, GLsizei width, GLsizei height,
                       GLsizei depth, GLenum format, GLsizei bytes, const void *blocks)
{
    (void)z;
    sound.CompressedTextureSubImage3D(texture, level, x, y, 0, width, height, depth, format, bytes, blocks);
}

static void first_layer(GLuint view, GLenum target, GLuint parent, GLenum format, GLuint level, GLuint levels,
                        GLuint layer, GLuint layers)
{
    (void)layer;
    sound.TextureView(view, target, parent, format, level, levels, 0, layers);
}

static void crash(GLenum target)
{
    (void)target;
    raise(SIGABRT);
}

static void hang(GLenum target)
{
    (void)target;
    for (;;)
        pause();
}

static void quit(GLenum target)
{
    (void)target;
    _exit(0);
}

static const GLubyte *odd_name(GLenum name)
{
    return name == GL_RENDERER ? (const GLubyte *)"<a & \"b\">\nok 1\x1B\xFF" : sound.GetString(name);
}

__attribute__((constructor)) static void open_broken_gl(void)
{
    const char *fault = getenv("BROKEN_GL_FAULT");
    struct gl_context *context = gl_open(&(struct gl_request){.library = getenv("BROKEN_GL_BASE")});
    if (!context || !fault)
        abort();
    broken = sound = context->gl;
#define FAULT(function, replacement) \
    if (!strcmp(fault, #replacement)) \
        broken.function = replacement
    FAULT(GetError, no_errors);
    FAULT(TexImage2D, not_immutable);
    FAULT(TexStorage2D, zero_levels);
    FAULT(GetTexLevelParameteriv, halved_layers);
    FAULT(PixelStorei, no_alignment);
    FAULT(CompressedTextureSubImage3D, first_face);
    FAULT(TextureView, first_layer);
    FAULT(GenerateMipmap, crash);
    FAULT(GenerateMipmap, hang);
    FAULT(GenerateMipmap, quit);
    FAULT(GetString, odd_name);
    if (!strcmp(fault, "crash_on_load"))
        crash(0);
}
