#include <stddef.h>
#include <string.h>

#include "platform.h"
#include "platform_enums.h"

static unsigned client_api(struct gl_version version)
{
    return version.flavour == FLAVOUR_ES ? EGL_OPENGL_ES_API : EGL_OPENGL_API;
}

static bool attempt(struct gl_context *context, struct gl_version version)
{
    IMPORT(context->library, unsigned, eglBindAPI, (unsigned));
    IMPORT(context->library, unsigned, eglChooseConfig, (void *, const int *, void **, int, int *));
    IMPORT(context->library, void *, eglCreateContext, (void *, void *, void *, const int *));
    IMPORT(context->library, void *, eglCreatePbufferSurface, (void *, void *, const int *));

    bool es = version.flavour == FLAVOUR_ES;
    int renderable = !es ? EGL_OPENGL_BIT : version.number < 20 ? EGL_OPENGL_ES_BIT : EGL_OPENGL_ES2_BIT;
    const int needs[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, renderable, EGL_NONE};
    void *config = NULL;
    int count = 0;
    if (!eglBindAPI(client_api(version)) || !eglChooseConfig(context->display, needs, &config, 1, &count) || !count)
        return false;

    const int attributes[] = {
        EGL_CONTEXT_MAJOR_VERSION, version.number / 10,
        EGL_CONTEXT_MINOR_VERSION, version.number % 10,
        es || version.number < 32 ? EGL_NONE : EGL_CONTEXT_OPENGL_PROFILE_MASK,
        version.flavour == FLAVOUR_CORE ? EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT
                                        : EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT,
        EGL_NONE,
    };
    context->handle = eglCreateContext(context->display, config, NULL, attributes);
    if (!context->handle)
        return false;
    const int size[] = {EGL_WIDTH, 16, EGL_HEIGHT, 16, EGL_NONE};
    context->surface = (unsigned long)eglCreatePbufferSurface(context->display, config, size);
    context->version = version;
    return true;
}

static bool create(struct gl_context *context, const char *profile)
{
    IMPORT(context->library, const char *, eglQueryString, (void *, int));
    IMPORT(context->library, void *, eglGetPlatformDisplay, (unsigned, void *, const void *));
    IMPORT(context->library, void *, eglGetDisplay, (void *));
    IMPORT(context->library, unsigned, eglInitialize, (void *, int *, int *));

    const char *extensions = eglQueryString(NULL, EGL_EXTENSIONS);
    if (eglGetPlatformDisplay && extensions && strstr(extensions, "EGL_MESA_platform_surfaceless"))
        context->display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!context->display || !eglInitialize(context->display, NULL, NULL)) {
        context->display = eglGetDisplay(NULL);
        if (!context->display || !eglInitialize(context->display, NULL, NULL))
            return open_failed("EGL has no display that initialises");
    }
    return create_versioned(context, profile, attempt);
}

static bool set_current(struct gl_context *context, bool current)
{
    IMPORT(context->library, unsigned, eglBindAPI, (unsigned));
    IMPORT(context->library, unsigned, eglMakeCurrent, (void *, void *, void *, void *));
    void *surface = current ? (void *)context->surface : NULL;
    return eglBindAPI(client_api(context->version))
        && eglMakeCurrent(context->display, surface, surface, current ? context->handle : NULL);
}

/* The display stays initialised: other contexts of the process share it. */
static void destroy(struct gl_context *context)
{
    IMPORT(context->library, unsigned, eglDestroySurface, (void *, void *));
    IMPORT(context->library, unsigned, eglDestroyContext, (void *, void *));
    eglDestroySurface(context->display, (void *)context->surface);
    eglDestroyContext(context->display, context->handle);
}

const struct platform egl_platform = {
    "libEGL.so.1", "eglInitialize", "eglGetProcAddress", create, set_current, destroy,
};
