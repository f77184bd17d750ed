/* Another interposer is preloaded before or after texshim. Both see each call, once. */
#include "opening.h"

static void *gl;
#define OPENED(name) IN(gl, gl##name)

static void stub(void)
{
    use_new_context();
    new_texture(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 3);
    glFlush();
    EXPECT_EQUAL(*(int *)dlsym(RTLD_DEFAULT, "stub_calls"), 4);
    EXPECT_EQUAL(parameter(GL_TEXTURE_MAX_LEVEL), 3);
}

static void every_route(void)
{
    use_new_context();
    gl = open_library("libGL.so.1", RTLD_LOCAL);
    EXPECT_LAYER(BY_NAME);
    EXPECT_LAYER(LOOKED_UP);
    EXPECT_LAYER(OPENED);
}

static void overlay(void)
{
    use_new_context();
    gl = open_library("libGL.so.1", RTLD_LOCAL);
    EXPECT_LAYER(OPENED);
    EXPECT_EQUAL(*(int *)dlsym(RTLD_DEFAULT, "overlay_calls"), 1);
}

int main(int count, char **arguments)
{
    static const struct test_case cases[] = {CASE(stub), CASE(every_route), CASE(overlay)};
    return RUN_NAMED_CASE(arguments[count > 0], cases);
}
