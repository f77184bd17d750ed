#include "textures.h"

/* The named forms run with the texture unbound, so a GL that falls back on the binding fails. */
static void set_binding(struct texture texture, GLuint name)
{
    if (form != BOUND && texture.name != NOT_A_NAME)
        raw.BindTexture(texture.target, name);
}

/* Makes one of a command's three forms. `face` is the target argument, where the form has one. */
#define IN_FORM(face, bound, named, ext, ...)          \
    do {                                               \
        set_binding(texture, 0);                       \
        if (form == BOUND)                             \
            gl.bound(face, ##__VA_ARGS__);             \
        else if (form == NAMED)                        \
            gl.named(texture.name, ##__VA_ARGS__);     \
        else                                           \
            gl.ext(texture.name, face, ##__VA_ARGS__); \
        set_binding(texture, texture.name);            \
    } while (0)

#define TEX(face, before, after, ...) \
    IN_FORM(face, before##Tex##after, before##Texture##after, before##Texture##after##EXT, __VA_ARGS__)

static GLenum face_of(struct texture texture, int face)
{
    return texture.target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)face : texture.target;
}

static int face_count(struct texture texture)
{
    return texture.target == GL_TEXTURE_CUBE_MAP ? 6 : 1;
}

void bind(struct texture texture)
{
    gl.BindTexture(texture.target, texture.name);
}

struct texture new_texture(GLenum target)
{
    struct texture texture = {find_target(target), target, NEW(Textures)};
    bind(texture);
    return texture;
}

struct texture stored(GLenum target, int levels, GLenum format, struct size size)
{
    struct texture texture = new_texture(target);
    storage(texture, levels, format, size);
    return texture;
}

struct texture stored_2d(GLenum format, int width, int height)
{
    return stored(GL_TEXTURE_2D, 1, format, SIZE(width, height, 1));
}

struct texture proxy_of(const struct target *target)
{
    return (struct texture){target, target->proxy, 0};
}

unsigned wrong_target(void)
{
    return form == BOUND ? ENUM : form == NAMED ? OPERATION : ENUM | OPERATION;
}

void storage(struct texture texture, int levels, GLenum format, struct size size)
{
    int dimensions = texture.kind->dimensions;
    if (texture.kind->multisample && dimensions == 2)
        TEX(texture.target, , Storage2DMultisample, levels, format, size.width, size.height, GL_TRUE);
    else if (texture.kind->multisample)
        TEX(texture.target, , Storage3DMultisample, levels, format, size.width, size.height, size.depth, GL_TRUE);
    else if (dimensions == 1)
        TEX(texture.target, , Storage1D, levels, format, size.width);
    else if (dimensions == 2)
        TEX(texture.target, , Storage2D, levels, format, size.width, size.height);
    else
        TEX(texture.target, , Storage3D, levels, format, size.width, size.height, size.depth);
}

static void define_face(struct texture texture, GLenum face, int level, GLint internal, struct size size, GLenum format,
                        GLenum type, const void *pixels)
{
    if (texture.kind->dimensions == 1)
        gl.TexImage1D(face, level, internal, size.width, 0, format, type, pixels);
    else if (texture.kind->dimensions == 2 && form == NAMED_EXT)
        gl.TextureImage2DEXT(texture.name, face, level, internal, size.width, size.height, 0, format, type, pixels);
    else if (texture.kind->dimensions == 2)
        gl.TexImage2D(face, level, internal, size.width, size.height, 0, format, type, pixels);
    else if (form == NAMED_EXT)
        gl.TextureImage3DEXT(texture.name, face, level, internal, size.width, size.height, size.depth, 0, format, type,
                             pixels);
    else
        gl.TexImage3D(face, level, internal, size.width, size.height, size.depth, 0, format, type, pixels);
}

void define_level(struct texture texture, int level, GLenum internal, struct size size, GLenum format, GLenum type,
                  const void *pixels)
{
    define_face(texture, face_of(texture, 0), level, (GLint)internal, size, format, type, pixels);
}

void define_rgba(struct texture texture, int level, struct size size)
{
    GLint internal = has(DESKTOP_OR_ES3) ? GL_RGBA8 : GL_RGBA;
    for (int face = 0; face < face_count(texture); face++)
        define_face(texture, face_of(texture, face), level, internal, size, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

static int upload_dimensions(struct texture texture)
{
    return texture.target == GL_TEXTURE_CUBE_MAP && form == NAMED ? 3 : texture.kind->dimensions;
}

void upload(struct texture texture, int level, struct offset at, struct size size, GLenum format, GLenum type,
            const void *pixels)
{
    GLenum face = face_of(texture, at.z);
    if (upload_dimensions(texture) == 1)
        TEX(face, , SubImage1D, level, at.x, size.width, format, type, pixels);
    else if (upload_dimensions(texture) == 2)
        TEX(face, , SubImage2D, level, at.x, at.y, size.width, size.height, format, type, pixels);
    else
        TEX(face, , SubImage3D, level, at.x, at.y, at.z, size.width, size.height, size.depth, format, type, pixels);
}

void upload_blocks(struct texture texture, int level, struct offset at, struct size size, GLenum format, int bytes,
                   const void *blocks)
{
    GLenum face = face_of(texture, at.z);
    if (upload_dimensions(texture) == 2)
        TEX(face, Compressed, SubImage2D, level, at.x, at.y, size.width, size.height, format, bytes, blocks);
    else
        TEX(face, Compressed, SubImage3D, level, at.x, at.y, at.z, size.width, size.height, size.depth, format, bytes,
            blocks);
}

void download(struct texture texture, int level, GLenum format, GLenum type, size_t room, void *pixels)
{
    if (form == BOUND)
        gl.GetTexImage(face_of(texture, 0), level, format, type, pixels);
    else if (form == NAMED)
        gl.GetTextureImage(texture.name, level, format, type, (GLsizei)room, pixels);
    else
        gl.GetTextureImageEXT(texture.name, face_of(texture, 0), level, format, type, pixels);
}

void download_blocks(struct texture texture, int level, size_t room, void *blocks)
{
    if (form == BOUND)
        gl.GetCompressedTexImage(face_of(texture, 0), level, blocks);
    else if (form == NAMED)
        gl.GetCompressedTextureImage(texture.name, level, (GLsizei)room, blocks);
    else
        gl.GetCompressedTextureImageEXT(texture.name, face_of(texture, 0), level, blocks);
}

void generate_mipmap(struct texture texture)
{
    IN_FORM(texture.target, GenerateMipmap, GenerateTextureMipmap, GenerateTextureMipmapEXT);
}

void set_parameter(struct texture texture, GLenum name, GLint value)
{
    TEX(texture.target, , Parameteri, name, value);
}

GLint parameter(struct texture texture, GLenum name)
{
    GLint value = UNWRITTEN;
    TEX(texture.target, Get, Parameteriv, name, &value);
    return value;
}

static GLint face_parameter(struct texture texture, int face, int level, GLenum name)
{
    GLint value = UNWRITTEN;
    TEX(face_of(texture, face), Get, LevelParameteriv, level, name, &value);
    return value;
}

GLint level_parameter(struct texture texture, int level, GLenum name)
{
    return face_parameter(texture, 0, level, name);
}

static void probe(struct texture texture, int level, struct offset at)
{
    upload(texture, level, at, SIZE(1, 1, 1), GL_RGBA, GL_UNSIGNED_BYTE, BYTES(0, 0, 0, 0));
}

void expect_level(struct texture texture, int level, struct size size)
{
    int depth = texture.kind->dimensions == 3 ? size.depth : 1;
    for (int face = 0; face < face_count(texture); face++) {
        if (has(LEVEL_QUERIES)) {
            expect(face_parameter(texture, face, level, GL_TEXTURE_WIDTH), size.width);
            expect(face_parameter(texture, face, level, GL_TEXTURE_HEIGHT), size.height);
            expect(face_parameter(texture, face, level, GL_TEXTURE_DEPTH), depth);
            continue;
        }
        probe(texture, level, AT(size.width - 1, size.height - 1, face + depth - 1));
        REFUSED(VALUE, probe(texture, level, AT(size.width, 0, face)));
        REFUSED(VALUE, probe(texture, level, AT(0, size.height, face)));
        if (texture.kind->dimensions == 3)
            REFUSED(VALUE, probe(texture, level, AT(0, 0, depth)));
    }
}

void expect_no_level(struct texture texture, int level)
{
    for (int face = 0; face < face_count(texture); face++) {
        if (has(LEVEL_QUERIES))
            expect(face_parameter(texture, face, level, GL_TEXTURE_WIDTH), 0);
        else
            REFUSED(OPERATION | VALUE, probe(texture, level, AT(0, 0, face)));
    }
}

void expect_no_storage(struct texture texture)
{
    expect(parameter(texture, GL_TEXTURE_IMMUTABLE_FORMAT), GL_FALSE);
    if (has(LEVELS_QUERY))
        expect(parameter(texture, GL_TEXTURE_IMMUTABLE_LEVELS), 0);
    expect_no_level(texture, 0);
}

GLuint new_buffer(GLenum target, size_t bytes, const void *data)
{
    GLuint buffer = NEW(Buffers);
    gl.BindBuffer(target, buffer);
    gl.BufferData(target, (GLsizeiptr)bytes, data, GL_DYNAMIC_DRAW);
    return buffer;
}

GLuint new_framebuffer(void)
{
    GLuint framebuffer = NEW(Framebuffers);
    gl.BindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    return framebuffer;
}

void attach(GLenum attachment, struct texture texture, int level, int layer)
{
    if (texture.kind->dimensions == 3)
        gl.FramebufferTextureLayer(GL_FRAMEBUFFER, attachment, texture.name, level, layer);
    else
        gl.FramebufferTexture2D(GL_FRAMEBUFFER, attachment, face_of(texture, layer), texture.name, level);
}
