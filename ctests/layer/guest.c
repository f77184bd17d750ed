/* The layer misses no error of the driver's, and leaves the driver's state as the program would have found it. */
#include <pthread.h>

#include "linked.h"
#include "spy.h"

static void every_error_is_told(void)
{
    glBlendFunc(GL_RGBA, GL_ONE);
    EXPECT_LOGGED("glBlendFunc(GL_RGBA, 1): GL_INVALID_ENUM: the driver says: GL_INVALID_ENUM in glBlendFunc");
    glUseProgram(77);
    EXPECT_LOGGED("glUseProgram(77): GL_INVALID_VALUE");
    EXPECT_EQUAL(glGetError(), GL_INVALID_ENUM);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    EXPECT(!glIsEnabled(GL_DEBUG_OUTPUT));
    EXPECT_EQUAL(integer(GL_DEBUG_LOGGED_MESSAGES), 0);
}

static void several_flags(void)
{
    spy.has_many_flags = true;
    glEnable(GL_RGBA);
    glLineWidth(-1);
    new_storage(1, 4);
    GLenum first = glGetError(), second = glGetError();
    EXPECT_EQUAL(first + second, GL_INVALID_ENUM + GL_INVALID_VALUE);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
}

/* Section 2.3.2. */
static void lost_context(void)
{
    new_texture(GL_TEXTURE_2D);
    spy.is_lost = true;
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
    EXPECT_EQUAL(glGetError(), GL_CONTEXT_LOST);
    glTexStorage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4);
    EXPECT_EQUAL(glGetError(), GL_CONTEXT_LOST);
}

/* Section 5.1.3: the name is gone, and binding it again would give another texture. */
static void texture_deleted_elsewhere_stays_bound(void)
{
    EGLContext first = eglGetCurrentContext();
    GLuint orphan = new_storage(1, 8);
    use(new_context(EGL_OPENGL_API, first));
    glDeleteTextures(1, &orphan);
    GLuint other = new_storage(1, 2);
    use(first);
    LOOKED_UP(TextureSubImage2DEXT)(other, GL_TEXTURE_2D, 0, 0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, (char[64]){0});
    EXPECT_EQUAL(glGetError(), GL_INVALID_VALUE);
    EXPECT_EQUAL(width_of(GL_TEXTURE_2D, 0), 8);
}

static void egl_keeps_its_error(void)
{
    EXPECT(!eglBindAPI(0));
    new_storage(0, 4);
    EXPECT_EQUAL(eglGetError(), EGL_BAD_PARAMETER);
}

/* OES_compressed_ETC1_RGB8_texture allows no sub-image, which is the only way to fill storage. */
static void etc1_on_a_strict_driver(void)
{
    enum { ETC1 = 0x8D64 };
    GLubyte left[8] = {1, 2, 3}, right[8] = {4, 5, 6};
    use(new_context(EGL_OPENGL_ES_API, EGL_NO_CONTEXT));
    new_texture(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, 1, ETC1, 8, 4);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 4, ETC1, 8, left);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 4, 4, ETC1, 8, right);
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    EXPECT(!memcmp(spy.blocks, left, 8) && !memcmp(spy.blocks + 8, right, 8));
    EXPECT_EQUAL(parameter(GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);
}

static void *make_mistakes(void *unused)
{
    use_new_context();
    pthread_cancel(pthread_self());
    for (int i = 0; i < 3; i++)
        new_storage(0, 4);
    pthread_testcancel();
    return unused;
}

static void cancelled_thread(void)
{
    pthread_t thread;
    void *result = NULL;
    EXPECT(!pthread_create(&thread, NULL, make_mistakes, NULL) && !pthread_join(thread, &result));
    EXPECT(result == PTHREAD_CANCELED);
    EXPECT_LAYER(BY_NAME);
}

int main(int count, char **arguments)
{
    static const struct test_case cases[] = {
        CASE(every_error_is_told), CASE(several_flags),           CASE(texture_deleted_elsewhere_stays_bound),
        CASE(lost_context),        CASE(etc1_on_a_strict_driver), CASE(egl_keeps_its_error),
        CASE(cancelled_thread),
    };
    use_new_context();
    return RUN_NAMED_CASE(arguments[count > 0], cases);
}
