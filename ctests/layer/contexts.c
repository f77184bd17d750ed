/* The layer follows contexts. These run on an old driver, where immutability shows what the layer remembers. */
#include <pthread.h>

#include "linked.h"

static bool is_immutable(GLuint texture)
{
    glBindTexture(GL_TEXTURE_2D, texture);
    return parameter(GL_TEXTURE_IMMUTABLE_FORMAT);
}

static void shared(void)
{
    EGLContext first = use_new_context();
    GLuint texture = new_storage(1, 4);
    use_new_context();
    EXPECT(!is_immutable(texture));
    use(new_context(EGL_OPENGL_API, new_context(EGL_OPENGL_API, first)));
    EXPECT(eglDestroyContext(the_display(), first));
    EXPECT(is_immutable(texture));
    glDeleteTextures(1, &texture);
    EXPECT(!is_immutable(texture));
}

static void errors_stay_with_their_context(void)
{
    EGLContext first = use_new_context();
    new_storage(0, 4);
    use(new_context(EGL_OPENGL_API, first));
    EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    use(first);
    EXPECT_EQUAL(glGetError(), GL_INVALID_VALUE);
}

/* The driver gives later contexts the addresses of earlier ones. */
static void destroyed(void)
{
    for (int round = 0; round < 6; round++) {
        EGLContext context = use_new_context();
        EXPECT(!is_immutable(1));
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
        EXPECT(eglDestroyContext(the_display(), context));
        EXPECT(is_immutable(1));
        EXPECT(round % 2 ? eglReleaseThread() : !use(EGL_NO_CONTEXT) && eglTerminate(the_display()));
    }
}

static void none_current(void)
{
    GLuint texture = 0;
    use_new_context();
    use(EGL_NO_CONTEXT);
    glGenTextures(1, &texture);
    EXPECT_EQUAL(texture, 0);
    EXPECT_LOGGED("no context is current on this thread");
}

static void implicit_then_driver(void)
{
    EXPECT(strstr((const char *)glGetString(GL_RENDERER), "texshim"));
    use_new_context();
    EXPECT_LAYER(BY_NAME);
}

static GLuint common;

static void *churn(void *context)
{
    eglBindAPI(EGL_OPENGL_API);
    use(context);
    for (int round = 0; round < 200; round++) {
        GLuint texture = new_storage(2, 4);
        define_level(0, 4, NULL);
        EXPECT_EQUAL(glGetError(), GL_INVALID_OPERATION);
        glDeleteTextures(1, &texture);
        EXPECT(is_immutable(common));
        EXPECT_EQUAL(glGetError(), GL_NO_ERROR);
    }
    eglReleaseThread();
    return NULL;
}

static void threads(void)
{
    pthread_t workers[4];
    EGLContext first = use_new_context();
    common = new_storage(1, 4);
    for (int i = 0; i < 4; i++)
        EXPECT_EQUAL(pthread_create(&workers[i], NULL, churn, new_context(EGL_OPENGL_API, first)), 0);
    for (int i = 0; i < 4; i++)
        pthread_join(workers[i], NULL);
}

int main(int count, char **arguments)
{
    static const struct test_case cases[] = {
        CASE(shared),       CASE(errors_stay_with_their_context), CASE(destroyed),
        CASE(none_current), CASE(implicit_then_driver),           CASE(threads),
    };
    return RUN_NAMED_CASE(arguments[count > 0], cases);
}
