/* A program that calls GL by its linked names. It is built against each of the GL libraries, and with a sanitizer. */
#include "linked.h"

#ifndef API
#define API EGL_OPENGL_API
#endif

int main(void)
{
    use(new_context(API, EGL_NO_CONTEXT));
    EXPECT_LAYER(BY_NAME);
}
