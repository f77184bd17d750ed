/* Stands before the driver, and has a point at which a thread can be cancelled in each of these functions. */
#include <pthread.h>

#include "opening.h"

#define WAITS(result, name, parameters, arguments) \
    result name parameters                         \
    {                                              \
        pthread_testcancel();                      \
        return IN(RTLD_NEXT, name) arguments;      \
    }

WAITS(EGLBoolean, eglSwapBuffers, (EGLDisplay display, EGLSurface surface), (display, surface))
WAITS(EGLBoolean, eglDestroyContext, (EGLDisplay display, EGLContext context), (display, context))
WAITS(EGLBoolean, eglMakeCurrent, (EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context),
      (display, draw, read, context))
WAITS(EGLContext, eglCreateContext, (EGLDisplay display, EGLConfig config, EGLContext share, const EGLint *attributes),
      (display, config, share, attributes))
