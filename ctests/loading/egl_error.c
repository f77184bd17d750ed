/* EGL's error is that of the program's last EGL call, whatever the layer has asked EGL since (EGL 1.5 section 3.1). */
#include "opening.h"

#define GLOBAL(name) IN(RTLD_DEFAULT, gl##name)

static void fail_with_bad_parameter(void)
{
    EXPECT(!eglBindAPI(0));
}

/* With no context, the layer asks EGL whether there is one. */
static void survives_a_call_without_a_context(void)
{
    use_new_context();
    use(EGL_NO_CONTEXT);
    fail_with_bad_parameter();
    GLOBAL(Flush)();
    GLOBAL(Flush)();
    EXPECT_EQUAL(eglGetError(), EGL_BAD_PARAMETER);
    EXPECT_EQUAL(eglGetError(), EGL_SUCCESS);
}

/* No GL library is linked, so the layer finds each function with eglGetProcAddress. */
static void survives_a_first_call(void)
{
    use_new_context();
    fail_with_bad_parameter();
    GLOBAL(Flush)();
    EXPECT_EQUAL(eglGetError(), EGL_BAD_PARAMETER);
}

static void ends_with_the_next_egl_call(void)
{
    PFNEGLQUERYAPIPROC query_api = IN(open_library("libEGL.so.1", RTLD_LOCAL), eglQueryAPI);
    use_new_context();
    use(EGL_NO_CONTEXT);
    fail_with_bad_parameter();
    GLOBAL(Flush)();
    query_api();
    EXPECT_EQUAL(eglGetError(), EGL_SUCCESS);

    fail_with_bad_parameter();
    GLOBAL(Flush)();
    EXPECT(!eglTerminate(EGL_NO_DISPLAY));
    EXPECT_EQUAL(eglGetError(), EGL_BAD_DISPLAY);
}

int main(int count, char **arguments)
{
    static const struct test_case cases[] = {
        CASE(survives_a_call_without_a_context), CASE(survives_a_first_call), CASE(ends_with_the_next_egl_call),
    };
    return RUN_NAMED_CASE(arguments[count > 0], cases);
}
