/* Pointers, offsets and strides that would crash a driver give errors. */
#include <limits.h>

#include "expect.h"

static void a_null_pointer_is_an_error(void)
{
    GLuint texture = new_texture(4);
    EXPECT_ERROR(GL_NO_ERROR);
#define REFUSES(call) call, EXPECT_ERROR(GL_INVALID_VALUE)
    REFUSES(glGenTextures(1, NULL));
    REFUSES(glCreateTextures(GL_TEXTURE_2D, 1, NULL));
    REFUSES(glDeleteTextures(1, NULL));
    REFUSES(glGetIntegerv(GL_MAX_TEXTURE_SIZE, NULL));
    REFUSES(glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, NULL));
    REFUSES(glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, NULL));
    REFUSES(glGetTextureLevelParameteriv(texture, 0, GL_TEXTURE_WIDTH, NULL));
    REFUSES(glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    REFUSES(glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    REFUSES(glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    REFUSES(glClearBufferfv(GL_COLOR, 0, NULL));
    REFUSES(glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, NULL));
}

static void a_null_pointer_to_nothing_is_not(void)
{
    new_texture(4);
    glGenTextures(0, NULL);
    glDeleteTextures(0, NULL);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 4, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    EXPECT_ERROR(GL_NO_ERROR);
}

static void an_offset_without_its_buffer_is_an_error(void)
{
    new_texture(4);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)64);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

static void the_largest_offsets_and_strides_do_not_overflow(void)
{
    static const GLenum modes[] = {GL_UNPACK_ROW_LENGTH, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_PIXELS,
                                   GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_IMAGES};
    static GLfloat pixels[2 * 2 * 2 * 4];
    GLuint texture, buffer;
    glCreateTextures(GL_TEXTURE_3D, 1, &texture);
    glTextureStorage3D(texture, 1, GL_RGBA32F, 2, 2, 2);
    glTextureSubImage3D(texture, 0, INT_MAX, 0, 0, INT_MAX, 1, 1, GL_RGBA, GL_FLOAT, pixels);
    EXPECT_ERROR(GL_INVALID_VALUE);

    glCreateBuffers(1, &buffer);
    glNamedBufferData(buffer, sizeof pixels, NULL, GL_STATIC_DRAW);
    for (unsigned chosen = 1; chosen < 32; chosen++) {
        for (size_t i = 0; i < 5; i++)
            glPixelStorei(modes[i], chosen >> i & 1 ? INT_MAX : 0);
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
        glTextureSubImage3D(texture, 0, 0, 0, 0, 2, 2, 2, GL_RGBA, GL_FLOAT, NULL);
        EXPECT_ERROR(GL_INVALID_OPERATION);
    }
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    glTextureSubImage3D(texture, 0, 0, 0, 0, 2, 2, 2, GL_RGBA, GL_FLOAT, pixels);
    EXPECT_ERROR(GL_INVALID_OPERATION);
}

static int callbacks;

static void misbehave(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const GLchar *text, const void *user)
{
    (void)source, (void)type, (void)id, (void)severity, (void)length, (void)text, (void)user;
    callbacks++;
    glGenTextures(-1, NULL);
    EXPECT_EQ(texshim_context_destroy(texshim_current_context()), TEXSHIM_OK);
}

static void a_debug_callback_may_err_and_destroy_its_shared_context(void)
{
    texshim_context *first = texshim_context_create(NULL, NULL);
    texshim_make_current(texshim_context_create(NULL, first));
    glEnable(GL_DEBUG_OUTPUT);
    glDebugMessageCallback(misbehave, NULL);
    glBindTexture(GL_RGBA, 0);
    EXPECT_EQ(callbacks, 1);
    EXPECT(texshim_current_context() == NULL);
}

RUN_CASES(CASE(a_null_pointer_is_an_error), CASE(a_null_pointer_to_nothing_is_not),
          CASE(an_offset_without_its_buffer_is_an_error), CASE(the_largest_offsets_and_strides_do_not_overflow),
          CASE(a_debug_callback_may_err_and_destroy_its_shared_context))
