/* OSMesa's contexts are followed as those of EGL and GLX are. The driver has no storage of its own. */
#include <GL/osmesa.h>
#include <dlfcn.h>

#include "expect.h"

#define FOUND(name) ((__typeof__(&gl##name))(void (*)(void))OSMesaGetProcAddress("gl" #name))

static void use(OSMesaContext context)
{
    static GLubyte window[4 * 4 * 4];
    EXPECT(OSMesaMakeCurrent(context, window, GL_UNSIGNED_BYTE, 4, 4));
}

static GLenum store_in(GLuint texture)
{
    glBindTexture(GL_TEXTURE_2D, texture);
    FOUND(TexStorage2D)(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4);
    return glGetError();
}

static void call_before_the_context(void)
{
    glGetError();
    use(OSMesaCreateContext(OSMESA_RGBA, NULL));
    EXPECT_LAYER(FOUND);
}

static void address_used_again(void)
{
    for (int i = 0; i < 8; i++) {
        OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
        use(context);
        EXPECT_EQUAL(store_in(1), GL_NO_ERROR);
        OSMesaDestroyContext(context);
    }
}

static void shared(void)
{
    const int attributes[] = {OSMESA_FORMAT, OSMESA_RGBA, 0};
    OSMesaContext first = OSMesaCreateContext(OSMESA_RGBA, NULL);
    OSMesaContext partners[] = {OSMesaCreateContext(OSMESA_RGBA, first), OSMesaCreateContextAttribs(attributes, first),
                                OSMesaCreateContextExt(OSMESA_RGBA, 0, 0, 0, first)};
    use(first);
    EXPECT_EQUAL(store_in(1), GL_NO_ERROR);
    for (int i = 0; i < 3; i++) {
        use(partners[i]);
        EXPECT_EQUAL(store_in(1), GL_INVALID_OPERATION);
    }
    use(OSMesaCreateContext(OSMESA_RGBA, NULL));
    EXPECT_EQUAL(store_in(1), GL_NO_ERROR);
}

static void beside_libglvnd(void)
{
    EXPECT(dlsym(dlopen("libGL.so.1", RTLD_LAZY), "glXGetProcAddressARB"));
    use(OSMesaCreateContext(OSMESA_RGBA, NULL));
    EXPECT_LAYER(FOUND);
}

int main(int count, char **arguments)
{
    static const struct test_case cases[] = {
        CASE(call_before_the_context), CASE(address_used_again), CASE(shared), CASE(beside_libglvnd),
    };
    return RUN_NAMED_CASE(arguments[count > 0], cases);
}
