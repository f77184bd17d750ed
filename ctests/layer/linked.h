/* For tests that link the system's GL: its prototypes, and contexts from its EGL with no display. */
#ifndef LINKED_H
#define LINKED_H

#include <EGL/egl.h>
#include <EGL/eglext.h>
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>

#include "expect.h"

/* For a function that libGL does not export. */
#define LOOKED_UP(name) ((__typeof__(&gl##name))eglGetProcAddress("gl" #name))

static inline EGLDisplay the_display(void)
{
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EXPECT(eglInitialize(display, NULL, NULL));
    return display;
}

static inline EGLConfig the_config(void)
{
    const EGLint needs[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT | EGL_OPENGL_ES2_BIT,
                            EGL_RED_SIZE,     8,               EGL_ALPHA_SIZE,      8,
                            EGL_NONE};
    EGLConfig config;
    EGLint count = 0;
    EXPECT(eglChooseConfig(the_display(), needs, &config, 1, &count) && count == 1);
    return config;
}

static inline EGLContext new_context(EGLenum api, EGLContext share)
{
    const EGLint es2[] = {EGL_CONTEXT_CLIENT_VERSION, 2, EGL_NONE};
    EXPECT(eglBindAPI(api));
    EGLContext context = eglCreateContext(the_display(), the_config(), share, api == EGL_OPENGL_API ? NULL : es2);
    EXPECT(context);
    return context;
}

static inline EGLContext use(EGLContext context)
{
    const EGLint size[] = {EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_NONE};
    EGLSurface surface = context ? eglCreatePbufferSurface(the_display(), the_config(), size) : EGL_NO_SURFACE;
    EXPECT(eglMakeCurrent(the_display(), surface, surface, context));
    return context;
}

static inline EGLContext use_new_context(void)
{
    return use(new_context(EGL_OPENGL_API, EGL_NO_CONTEXT));
}

static inline GLuint new_texture(GLenum target)
{
    GLuint name = 0;
    glGenTextures(1, &name);
    glBindTexture(target, name);
    return name;
}

static inline GLuint new_storage(int levels, int side)
{
    GLuint name = new_texture(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, levels, GL_RGBA8, side, side);
    return name;
}

static inline void define_level(int level, int side, const void *pixels)
{
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static inline GLint integer(GLenum pname)
{
    GLint value = -1;
    glGetIntegerv(pname, &value);
    return value;
}

static inline GLint parameter(GLenum pname)
{
    GLint value = -1;
    glGetTexParameteriv(GL_TEXTURE_2D, pname, &value);
    return value;
}

static inline GLint width_of(GLenum target, int level)
{
    GLint value = -1;
    glGetTexLevelParameteriv(target, level, GL_TEXTURE_WIDTH, &value);
    return value;
}

#endif
