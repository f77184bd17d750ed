/* For programs that link no GL, and open what they use. */
#ifndef OPENING_H
#define OPENING_H

#include <dlfcn.h>

#include "linked.h"

#define IN(library, name) ((__typeof__(&name))dlsym(library, #name))
#define EXPECT_TEXT(actual, expected) EXPECT(!strcmp((const char *)(actual), expected))

static inline void *open_library(const char *name, int scope)
{
    void *library = dlopen(name, RTLD_LAZY | scope);
    EXPECT(library);
    return library;
}

/* Makes a context with a small surface current, and gives the vendor of its EGL. */
static inline const char *use_context_from(void *egl)
{
    const EGLint needs[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_NONE};
    EGLConfig config;
    EGLint count = 0;
    EGLDisplay display = IN(egl, eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EXPECT(IN(egl, eglInitialize)(display, NULL, NULL) && IN(egl, eglBindAPI)(EGL_OPENGL_API));
    EXPECT(IN(egl, eglChooseConfig)(display, needs, &config, 1, &count) && count == 1);
    EGLSurface surface = IN(egl, eglCreatePbufferSurface)(display, config, size);
    EXPECT(IN(egl, eglMakeCurrent)(display, surface, surface, IN(egl, eglCreateContext)(display, config, NULL, NULL)));
    return IN(egl, eglQueryString)(display, EGL_VENDOR);
}

#endif
