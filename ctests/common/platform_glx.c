#include <dlfcn.h>
#include <stdlib.h>
#include <unistd.h>

#include "platform.h"
#include "platform_enums.h"

static void *xlib;

/* GLX refuses a version with an X error, and Xlib's own handler would end the process. */
static int ignore_x_error(void *display, void *event)
{
    (void)display, (void)event;
    return 0;
}

static bool attempt(struct gl_context *context, struct gl_version version)
{
    typedef void *(*create_context)(void *, void *, void *, int, const int *);
    static const int profile_bits[] = {
        [FLAVOUR_CORE] = GLX_CONTEXT_CORE_PROFILE_BIT_ARB,
        [FLAVOUR_COMPAT] = GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB,
        [FLAVOUR_ES] = GLX_CONTEXT_ES2_PROFILE_BIT_EXT,
    };
    IMPORT(xlib, int, XDefaultScreen, (void *));
    IMPORT(xlib, int, XFree, (void *));
    IMPORT(context->library, void **, glXChooseFBConfig, (void *, int, const int *, int *));
    IMPORT(context->library, unsigned long, glXCreatePbuffer, (void *, void *, const int *));
    create_context create_with = (create_context)gl_lookup(context, "glXCreateContextAttribsARB");

    const int needs[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, 0};
    int count = 0;
    void **configs = glXChooseFBConfig(context->display, XDefaultScreen(context->display), needs, &count);
    if (!configs)
        return false;
    const int attributes[] = {
        GLX_CONTEXT_MAJOR_VERSION_ARB, version.number / 10,
        GLX_CONTEXT_MINOR_VERSION_ARB, version.number % 10,
        GLX_CONTEXT_PROFILE_MASK_ARB,  profile_bits[version.flavour],
        0,
    };
    const int size[] = {GLX_PBUFFER_WIDTH, 16, GLX_PBUFFER_HEIGHT, 16, 0};
    if (create_with && count > 0)
        context->handle = create_with(context->display, configs[0], NULL, true, attributes);
    if (context->handle)
        context->surface = glXCreatePbuffer(context->display, configs[0], size);
    XFree(configs);
    return context->handle != NULL;
}

/* An X server restarts when its last client leaves. So one connection lasts as long as the process, and
 * connecting is retried, in case a process that crashed has just left. */
static void *connect_to_x(void)
{
    enum { ATTEMPTS = 30, PAUSE_MICROSECONDS = 100000 };
    static void *display;
    IMPORT(xlib, void *, XOpenDisplay, (const char *));
    for (int i = 0; !display && getenv("DISPLAY") && i < ATTEMPTS; i++)
        if (!(display = XOpenDisplay(NULL)))
            usleep(PAUSE_MICROSECONDS);
    return display;
}

static bool create(struct gl_context *context, const char *profile)
{
    xlib = dlopen("libX11.so.6", RTLD_LAZY | RTLD_LOCAL);
    if (!xlib)
        return open_failed("%s", dlerror());
    IMPORT(xlib, void *, XSetErrorHandler, (int (*)(void *, void *)));
    context->display = connect_to_x();
    if (!context->display)
        return open_failed("GLX needs an X display: set DISPLAY, or use xvfb-run");
    XSetErrorHandler(ignore_x_error);
    return create_versioned(context, profile, attempt);
}

static bool set_current(struct gl_context *context, bool current)
{
    IMPORT(context->library, int, glXMakeContextCurrent, (void *, unsigned long, unsigned long, void *));
    unsigned long surface = current ? context->surface : 0;
    return glXMakeContextCurrent(context->display, surface, surface, current ? context->handle : NULL);
}

static void destroy(struct gl_context *context)
{
    IMPORT(context->library, void, glXDestroyPbuffer, (void *, unsigned long));
    IMPORT(context->library, void, glXDestroyContext, (void *, void *));
    glXDestroyPbuffer(context->display, context->surface);
    glXDestroyContext(context->display, context->handle);
}

const struct platform glx_platform = {
    "libGL.so.1", "glXChooseFBConfig", "glXGetProcAddressARB", create, set_current, destroy,
};
