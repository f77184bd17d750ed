/* What the drop-in's test programs share. They use only the system's headers' functions. */
#ifndef DROPIN_H
#define DROPIN_H

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>

#include "expect.h"

#define EXPECT_STRING(name, start) EXPECT_EQ(strncmp((const char *)glGetString(name), start, strlen(start)), 0)

#define LIST(...) ((const EGLint[]){__VA_ARGS__, EGL_NONE})
#define VERSION(major, minor) EGL_CONTEXT_MAJOR_VERSION, major, EGL_CONTEXT_MINOR_VERSION, minor
#define EXPECT_FAILURE(call, code) \
    (EXPECT(!(call)), EXPECT_EQ(eglGetError(), code), EXPECT_EQ(eglGetError(), EGL_SUCCESS))
#define FUNCTION(type, name) type name = (type)eglGetProcAddress(#name)

/* Some programs also run on Mesa, which confirms their values. This marks a rule that Mesa 22.3 does not follow. */
#define WHERE_MESA_DIFFERS if (!getenv("ON_MESA"))

static inline EGLDisplay open_display(void)
{
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EXPECT(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    return display;
}

/* Makes the newest compatibility context current, with no surface. */
static inline void open_context(void)
{
    EGLDisplay display = open_display();
    EXPECT(eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, NULL)));
}

static inline EGLConfig choose_config(EGLDisplay display, const EGLint *wishes)
{
    EGLConfig best = NULL;
    EGLint count = -1;
    EXPECT(eglChooseConfig(display, wishes, &best, 1, &count));
    return count ? best : NULL;
}

/* Of the texture that is bound to GL_TEXTURE_2D. */
static inline GLint level_value(GLint level, GLenum pname)
{
    GLint value = -1;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, level, pname, &value);
    return value;
}

/* A new texture with no images, bound. */
static inline GLuint empty_texture(GLenum target)
{
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    return texture;
}

static inline GLuint read_pixel(GLint x, GLint y)
{
    GLuint pixel = 0xEEEEEEEE;
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    return pixel;
}

enum { RED = 0x0000FF, GREEN = 0x00FF00, COLOR_BITS = 0xFFFFFF };

static inline void clear_to(GLuint color)
{
    glClearColor(color == RED, color == GREEN, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
}

/* What a small program does, in a way that every version has: builds a shader, loads a texture and reads it back. */
static inline void expect_texshim_to_keep_texels(void)
{
    EXPECT_STRING(GL_RENDERER, "texshim");
    const char *source = "void main() {}";
    GLuint shader = glCreateShader(GL_VERTEX_SHADER), program = glCreateProgram(), framebuffer, texture;
    GLint linked = 0;
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    EXPECT(linked);

    const GLuint texels[] = {0x11223344, 0x55667788, 0x99AABBCC, 0xDDEEFF00};
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    for (int i = 0; i < 4; i++)
        EXPECT_EQ(read_pixel(i % 2, i / 2), texels[i]);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    EXPECT_ERROR(GL_NO_ERROR);
}

/* The current window can be cleared and read, out to its last pixel. */
static inline void expect_window(GLint width, GLint height)
{
    clear_to(GREEN);
    EXPECT_EQ(read_pixel(width - 1, height - 1) & COLOR_BITS, GREEN);
    EXPECT_ERROR(GL_NO_ERROR);
}

#endif
