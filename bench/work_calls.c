/* Single calls, among a few small objects. Those that set something alternate between values. */
#include "work.h"

enum { SIZE = 16, TEXTURES = 4 };

/* The first texture is bound, and the second is attached to the bound framebuffer. */
static GLuint textures[TEXTURES], samplers[2], buffer;
static GLubyte pixels[SIZE * SIZE * 4];
static GLint answer;

double call_time(const struct work *work)
{
    GLuint framebuffer;
    (work->shared ? open_shared_context : open_context)(CORE);
    fill_pixels(pixels, sizeof pixels, GL_UNSIGNED_BYTE);
    for (int i = TEXTURES; i--;) {
        textures[i] = new_texture(GL_RGBA8, SIZE, true);
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    }
    glCreateSamplers(COUNT(samplers), samplers);
    glCreateBuffers(1, &buffer);
    glNamedBufferData(buffer, sizeof pixels, pixels, GL_STATIC_DRAW);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, textures[1], 0);
    expect_error(GL_NO_ERROR);
    double time = best_ns(work->steps, NULL);
    expect_error(GL_NO_ERROR);
    return time;
}

#define STEPS(name) void name(__attribute__((unused)) const void *unused, long count)

static GLint filter(long count)
{
    return count & 1 ? GL_LINEAR : GL_NEAREST;
}

STEPS(queries)
{
    while (count--)
        glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_FORMAT, &answer);
}

STEPS(named_queries)
{
    while (count--)
        glGetTextureParameteriv(textures[count & 1], GL_TEXTURE_MIN_FILTER, &answer);
}

STEPS(level_queries)
{
    while (count--)
        glGetTexLevelParameteriv(GL_TEXTURE_2D, count & 3, GL_TEXTURE_WIDTH, &answer);
}

STEPS(named_level_queries)
{
    while (count--)
        glGetTextureLevelParameteriv(textures[count & 1], 0, GL_TEXTURE_INTERNAL_FORMAT, &answer);
}

STEPS(format_queries)
{
    while (count--)
        glGetInternalformativ(GL_TEXTURE_2D, GL_RGBA8, GL_INTERNALFORMAT_SUPPORTED, 1, &answer);
}

STEPS(name_tests)
{
    while (count--)
        glIsTexture(textures[count & 3]);
}

STEPS(rejections)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    while (count--) {
        glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200);
        expect_error(GL_INVALID_OPERATION);
    }
    glDeleteTextures(1, &texture);
}

STEPS(parameter_changes)
{
    while (count--)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter(count));
}

STEPS(parameter_repeats)
{
    while (count--)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
}

STEPS(named_parameter_changes)
{
    while (count--)
        glTextureParameteri(textures[0], GL_TEXTURE_MAG_FILTER, filter(count));
}

STEPS(border_changes)
{
    while (count--)
        glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (GLfloat[]){count & 1, 0, 0, 1});
}

STEPS(unit_binds)
{
    while (count--) {
        glActiveTexture(GL_TEXTURE0 + (count & 1));
        glBindTexture(GL_TEXTURE_2D, textures[count & 3]);
    }
}

STEPS(named_binds)
{
    while (count--)
        glBindTextureUnit(count & 1, textures[count & 3]);
}

STEPS(multiple_binds)
{
    while (count--)
        glBindTextures(count & 1, TEXTURES, textures);
}

STEPS(image_binds)
{
    while (count--)
        glBindImageTexture(0, textures[count & 1], 0, GL_FALSE, 0, GL_READ_ONLY, GL_RGBA8);
}

STEPS(binding_queries)
{
    while (count--)
        glGetIntegerv(GL_TEXTURE_BINDING_2D, &answer);
}

STEPS(limit_queries)
{
    while (count--)
        glGetIntegerv(GL_MAX_TEXTURE_SIZE, &answer);
}

STEPS(pixel_stores)
{
    while (count--)
        glPixelStorei(GL_UNPACK_ALIGNMENT, count & 1 ? 1 : 4);
}

STEPS(sampler_cycles)
{
    while (count--) {
        GLuint sampler;
        glCreateSamplers(1, &sampler);
        glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glDeleteSamplers(1, &sampler);
    }
}

STEPS(sampler_changes)
{
    while (count--)
        glSamplerParameteri(samplers[0], GL_TEXTURE_MIN_FILTER, filter(count));
}

STEPS(sampler_queries)
{
    while (count--)
        glGetSamplerParameteriv(samplers[0], GL_TEXTURE_WRAP_T, &answer);
}

STEPS(sampler_binds)
{
    while (count--)
        glBindSampler(0, samplers[count & 1]);
}

STEPS(views)
{
    while (count--) {
        GLuint view;
        glGenTextures(1, &view);
        glTextureView(view, GL_TEXTURE_2D, textures[0], GL_R32UI, 1, 2, 0, 1);
        glDeleteTextures(1, &view);
    }
}

STEPS(attachments)
{
    while (count--) {
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, textures[count & 1], 0);
        if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
            fail("a framebuffer is incomplete");
    }
}

STEPS(buffer_cycles)
{
    while (count--) {
        GLuint store, texture;
        glCreateBuffers(1, &store);
        glNamedBufferStorage(store, sizeof pixels, pixels, 0);
        glCreateTextures(GL_TEXTURE_BUFFER, 1, &texture);
        glTextureBuffer(texture, GL_RGBA8, store);
        glDeleteTextures(1, &texture);
        glDeleteBuffers(1, &store);
    }
}

STEPS(buffer_uploads)
{
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    while (count--)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glFinish();
}

STEPS(texel_reads)
{
    while (count--)
        glGetTextureSubImage(textures[0], 0, count % SIZE, 3, 0, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, 4, pixels);
}

STEPS(copies)
{
    while (count--)
        glCopyImageSubData(textures[2], GL_TEXTURE_2D, 0, 0, 0, 0, textures[3], GL_TEXTURE_2D, 0, 0, 0, 0, SIZE,
                           SIZE, 1);
    glFinish();
}

STEPS(framebuffer_copies)
{
    while (count--)
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, SIZE, SIZE);
    glFinish();
}

STEPS(clears)
{
    while (count--)
        glClearTexImage(textures[0], 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels + 4 * (count & 1));
    glFinish();
}
