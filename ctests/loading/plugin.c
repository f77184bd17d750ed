/* A module that is linked to a GL of its own. Its calls are tail calls, so they seem to come from the program. */
#include <EGL/egl.h>
#include <GL/gl.h>

const char *vendor_at_start;

__attribute__((constructor)) static void start(void)
{
    vendor_at_start = eglQueryString(EGL_NO_DISPLAY, EGL_VENDOR);
}

const char *egl_vendor(void)
{
    return eglQueryString(EGL_NO_DISPLAY, EGL_VENDOR);
}

const char *gl_vendor(void)
{
    return (const char *)glGetString(GL_VENDOR);
}
