#include "fingerprint.h"

#include <string.h>
#include <texshim.h>

#define EACH(item, ...) \
    for (const GLenum *item = (const GLenum[]){__VA_ARGS__, 0}; *item; item++)

static uint64_t hash;

static GLint mix(GLint value)
{
    hash = (hash ^ (uint32_t)value) * 0x100000001B3u;
    return value;
}

static uint64_t finish(void)
{
    while (glGetError() != GL_NO_ERROR) {}
    return hash;
}

static GLint level_value(GLuint texture, GLint level, GLenum pname)
{
    GLint value = 0;
    glGetTextureLevelParameteriv(texture, level, pname, &value);
    return mix(value);
}

static void mix_level(GLuint texture, GLint level, GLint faces)
{
    static GLint texels[16 * 16 * 18 * 4];
    size_t count = (size_t)level_value(texture, level, GL_TEXTURE_WIDTH);
    if (count == 0)
        return;
    count *= (size_t)(level_value(texture, level, GL_TEXTURE_HEIGHT) * level_value(texture, level, GL_TEXTURE_DEPTH) * faces);
    GLint format = 0, type = 0, internal = level_value(texture, level, GL_TEXTURE_INTERNAL_FORMAT);
    glGetInternalformativ(GL_TEXTURE_2D, (GLenum)internal, GL_GET_TEXTURE_IMAGE_FORMAT, 1, &format);
    glGetInternalformativ(GL_TEXTURE_2D, (GLenum)internal, GL_GET_TEXTURE_IMAGE_TYPE, 1, &type);
    size_t words = count * 4 < sizeof texels / sizeof *texels ? count * 4 : sizeof texels / sizeof *texels;
    memset(texels, 0, words * sizeof *texels);
    glGetTextureImage(texture, level, (GLenum)format, (GLenum)type, (GLsizei)(words * sizeof *texels), texels);
    for (size_t i = 0; i < words; i++)
        mix(texels[i]);
}

static void mix_texture(GLuint texture)
{
    GLint values[4] = {0};
    EACH(pname, GL_TEXTURE_IMMUTABLE_FORMAT, GL_TEXTURE_VIEW_NUM_LEVELS, GL_TEXTURE_BASE_LEVEL, GL_TEXTURE_MAX_LEVEL,
         GL_TEXTURE_MIN_FILTER, GL_TEXTURE_WRAP_S, GL_TEXTURE_SWIZZLE_RGBA, GL_TEXTURE_TARGET) {
        glGetTextureParameteriv(texture, *pname, values);
        mix(values[0] ^ values[3]);
    }
    for (GLint level = 0; level < 5; level++)
        mix_level(texture, level, values[0] == GL_TEXTURE_CUBE_MAP ? 6 : 1);
}

static void mix_buffer(GLuint buffer)
{
    GLint size = 0, mapped = 0, words[64] = {0};
    glGetNamedBufferParameteriv(buffer, GL_BUFFER_SIZE, &size);
    if (size == 0)
        return;
    glGetNamedBufferParameteriv(buffer, GL_BUFFER_MAPPED, &mapped);
    glGetNamedBufferSubData(buffer, 0, size < (GLint)sizeof words ? size : (GLint)sizeof words, words);
    mix(size ^ mapped << 30);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        mix(words[i]);
}

uint64_t fingerprint_objects(void)
{
    hash = 1;
    for (GLuint name = 1; name <= LAST_NAME; name++) {
        if (mix(glIsTexture(name)))
            mix_texture(name);
        if (glIsBuffer(name))
            mix_buffer(name);
        mix(glIsSampler(name));
    }
    return finish();
}

uint64_t fingerprint_context(void)
{
    hash = 1;
    EACH(pname, GL_ACTIVE_TEXTURE, GL_TEXTURE_BINDING_2D, GL_TEXTURE_BINDING_3D, GL_TEXTURE_BINDING_CUBE_MAP,
         GL_TEXTURE_BINDING_2D_ARRAY, GL_SAMPLER_BINDING, GL_PIXEL_UNPACK_BUFFER_BINDING, GL_PIXEL_PACK_BUFFER_BINDING,
         GL_UNPACK_ALIGNMENT, GL_UNPACK_ROW_LENGTH, GL_PACK_ALIGNMENT, GL_PACK_SKIP_ROWS, GL_DRAW_FRAMEBUFFER_BINDING,
         GL_READ_FRAMEBUFFER_BINDING, GL_RENDERBUFFER_BINDING, GL_DRAW_BUFFER0, GL_READ_BUFFER, GL_SCISSOR_BOX) {
        GLint values[4] = {0};
        glGetIntegerv(*pname, values);
        mix(values[0] ^ values[3]);
    }
    mix((GLint)glCheckFramebufferStatus(GL_FRAMEBUFFER));
    return finish();
}
