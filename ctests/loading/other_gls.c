/* Preloaded into a program that has a GL besides the system's, texshim leaves each call with its own GL. */
#include "opening.h"

static void *system_gl;
#define FROM_SYSTEM(name) IN(system_gl, gl##name)

static void use_system_gl(int scope)
{
    EXPECT_TEXT(use_context_from(open_library("libEGL.so.1", scope)), "Mesa Project");
    system_gl = open_library("libGL.so.1", scope);
    EXPECT_LAYER(FROM_SYSTEM);
}

static void expect_plugin(const char *path, const char *vendor)
{
    typedef const char *(*question)(void);
    void *plugin = open_library(path, RTLD_LOCAL);
    EXPECT_TEXT(*(const char **)dlsym(plugin, "vendor_at_start"), vendor);
    EXPECT_TEXT(((question)dlsym(plugin, "gl_vendor"))(), vendor);
    EXPECT_TEXT(((question)dlsym(plugin, "egl_vendor"))(), vendor);
    EXPECT(!dlclose(plugin) && !dlopen(path, RTLD_LAZY | RTLD_NOLOAD));
}

static void plugin_with_a_shipped_gl(void)
{
    expect_plugin(LAZY_PLUGIN, "shipped");
    expect_plugin(SEALED_PLUGIN, "shipped");
    use_system_gl(RTLD_LOCAL);
}

static void plugins_beside_the_driver(void)
{
    use_system_gl(RTLD_LOCAL);
    expect_plugin(LAZY_PLUGIN, "shipped");
    expect_plugin(SEALED_PLUGIN, "shipped");
    expect_plugin(VERSIONED_PLUGIN, "versioned");
    EXPECT_LAYER(FROM_SYSTEM);
}

static void expect_own_functions(void *library, const char *vendor)
{
    EXPECT_TEXT(IN(library, glGetString)(GL_VENDOR), vendor);
    EXPECT_TEXT(IN(library, eglQueryString)(EGL_NO_DISPLAY, EGL_VENDOR), vendor);
    IN(library, glBindTexture)(GL_TEXTURE_2D, 7);
    EXPECT_EQUAL(*(unsigned *)dlsym(library, "toy_bound_texture"), 7);
}

static void shipped_gl_opened_first(void)
{
    void *shipped = open_library(SHIPPED, RTLD_LOCAL);
    expect_own_functions(shipped, "shipped");
    EXPECT_TEXT(((PFNGLGETSTRINGIPROC)IN(shipped, eglGetProcAddress)("glGetString"))(GL_VENDOR, 0), "shipped");
    use_system_gl(RTLD_LOCAL);
}

static void two_vendors_with_a_context_each(void)
{
    use_system_gl(RTLD_GLOBAL);
    void *other = open_library(VERSIONED, RTLD_LOCAL);
    EXPECT(IN(other, eglMakeCurrent)(NULL, NULL, NULL, (EGLContext)1));
    EXPECT_LOGGED("its calls are not watched");
    expect_own_functions(other, "versioned");
    EXPECT_LAYER(FROM_SYSTEM);
}

static void first_vendor_used_is_the_driver(void)
{
    void *unused = open_library(VERSIONED, RTLD_LOCAL);
    use_system_gl(RTLD_LOCAL);
    expect_own_functions(unused, "versioned");
}

int main(int count, char **arguments)
{
    static const struct test_case cases[] = {
        CASE(plugin_with_a_shipped_gl),        CASE(plugins_beside_the_driver),       CASE(shipped_gl_opened_first),
        CASE(two_vendors_with_a_context_each), CASE(first_vendor_used_is_the_driver),
    };
    return RUN_NAMED_CASE(arguments[count > 0], cases);
}
