/* A program that links no GL asks whether the process has one. */
#include "opening.h"

#pragma weak eglGetPlatformDisplay
#pragma weak eglInitialize
#pragma weak eglQueryString

#define GLOBAL(name) IN(RTLD_DEFAULT, gl##name)

static void window_systems_are_absent_until_opened(void)
{
    void *scopes[] = {RTLD_DEFAULT, RTLD_NEXT, dlopen(NULL, RTLD_LAZY)};
    const char *names[] = {"eglGetDisplay", "glXGetProcAddressARB", "OSMesaCreateContext"};
    for (int i = 0; i < 9; i++) {
        EXPECT(!dlsym(scopes[i / 3], names[i % 3]));
        EXPECT(strstr(dlerror(), names[i % 3]));
    }
    open_library("libEGL.so.1", RTLD_LOCAL);
    EXPECT(!dlsym(RTLD_DEFAULT, "eglGetDisplay"));
    open_library("libEGL.so.1", RTLD_GLOBAL);
    EXPECT_TEXT(use_context_from(RTLD_DEFAULT), "Mesa Project");
    EXPECT_LAYER(GLOBAL);
}

static void gl_function_is_taken_for_a_whole_gl(void)
{
    EXPECT(GLOBAL(GetString));
    EXPECT_TEXT(use_context_from(RTLD_DEFAULT), "Mesa Project");
    EXPECT_LAYER(GLOBAL);
}

static void implicit_context_stays(void)
{
    EXPECT(strstr((const char *)GLOBAL(GetString)(GL_RENDERER), "texshim"));
}

static void context_of_a_shipped_gl_gets_the_calls(void)
{
    __typeof__(&glGetString) get_string = GLOBAL(GetString);
    EXPECT(IN(open_library(SHIPPED, RTLD_LOCAL), eglMakeCurrent)(NULL, NULL, NULL, (EGLContext)1));
    EXPECT_TEXT(get_string(GL_VENDOR), "shipped");
}

static const char *vendor_by_weak_symbols(void)
{
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    return eglInitialize(display, NULL, NULL) ? eglQueryString(display, EGL_VENDOR) : "none";
}

static void weak_symbols_reach_the_system(void)
{
    EXPECT_TEXT(vendor_by_weak_symbols(), "Mesa Project");
}

static void weak_symbols_reach_the_links(void)
{
    EXPECT_TEXT(vendor_by_weak_symbols(), "texshim");
}

static void weak_symbols_fail_without_a_driver(void)
{
    EXPECT_TEXT(vendor_by_weak_symbols(), "none");
}

static void opened_as_the_gl(void)
{
    EXPECT_TEXT(use_context_from(open_library("libEGL.so.1", RTLD_LOCAL)), "texshim");
}

static void opened_as_the_global_gl(void)
{
    open_library("libGL.so.1", RTLD_GLOBAL);
    EXPECT_TEXT(use_context_from(RTLD_DEFAULT), "texshim");
}

static void opened_by_its_own_name(void)
{
    EXPECT_TEXT(use_context_from(open_library("libtexshim.so", RTLD_LOCAL)), "texshim");
}

/* texshim exports OSMesa's names only to follow the real one. */
static void osmesa_is_absent(void)
{
    void *gl = open_library("libGL.so.1", RTLD_GLOBAL);
    EXPECT(!dlsym(gl, "OSMesaCreateContext") && !dlsym(RTLD_DEFAULT, "OSMesaCreateContext"));
    EXPECT(!IN(gl, eglGetProcAddress)("OSMesaCreateContext"));
}

/* Whether texshim or the driver answers a look-up when nobody listens. */
static void unwatched_calls_go_straight_to_the_driver(void)
{
    void *egl = open_library("libEGL.so.1", RTLD_LOCAL);
    use_context_from(egl);
    PFNEGLGETPROCADDRESSPROC find = IN(egl, eglGetProcAddress);
    EXPECT(!is_in_texshim(find("glDrawArrays")) && !is_in_texshim(find("glClear")));
    EXPECT(is_in_texshim(find("glTexImage2D")));
    const char *for_debug_output[] = {"glDebugMessageCallback", "glDebugMessageCallbackARB",
                                      "glDebugMessageCallbackKHR", "glGetPointerv", "glGetPointervKHR"};
    for (size_t i = 0; i < sizeof for_debug_output / sizeof *for_debug_output; i++)
        EXPECT(is_in_texshim(find(for_debug_output[i])));
}

int main(int count, char **arguments)
{
    static const struct test_case cases[] = {
        CASE(window_systems_are_absent_until_opened),
        CASE(gl_function_is_taken_for_a_whole_gl),
        CASE(implicit_context_stays),
        CASE(context_of_a_shipped_gl_gets_the_calls),
        CASE(weak_symbols_reach_the_system),
        CASE(weak_symbols_reach_the_links),
        CASE(weak_symbols_fail_without_a_driver),
        CASE(opened_as_the_gl),
        CASE(opened_as_the_global_gl),
        CASE(opened_by_its_own_name),
        CASE(osmesa_is_absent),
        CASE(unwatched_calls_go_straight_to_the_driver),
    };
    return RUN_NAMED_CASE(arguments[count > 0], cases);
}
