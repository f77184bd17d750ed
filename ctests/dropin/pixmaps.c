/* Pixmaps in GLX 1.4 (section 3.3.5), GLX_EXT_texture_from_pixmap and EGL 1.5 (sections 3.5.4 and 3.10.2). */
#include "x11.h"

enum { X_RED = 0xFF0000, X_BLUE = 0x0000FF, BLUE = 0xFF0000 };
static const GLuint OPAQUE = 0xFF000000;

static GLXFBConfig config;
static Pixmap pixmap;
static PFNGLXBINDTEXIMAGEEXTPROC bind;
static PFNGLXRELEASETEXIMAGEEXTPROC release;

static void fill_row(int y, unsigned long pixel)
{
    GC gc = XCreateGC(display, pixmap, GCForeground, &(XGCValues){.foreground = pixel});
    XFillRectangle(display, pixmap, gc, 0, y, 2, 1);
    XFreeGC(display, gc);
}

/* Two by two, red above blue. A context is current on a pbuffer. */
static GLXPixmap new_pixmap(int depth, const int *attributes)
{
    open_x();
    bind = (void *)glXGetProcAddress((const GLubyte *)"glXBindTexImageEXT");
    release = (void *)glXGetProcAddress((const GLubyte *)"glXReleaseTexImageEXT");
    config = choose_fbconfig(GLX_LIST(GLX_DRAWABLE_TYPE, GLX_PIXMAP_BIT, GLX_DOUBLEBUFFER, False, GLX_ALPHA_SIZE, 8,
                                      GLX_BIND_TO_TEXTURE_RGBA_EXT, True));
    GLXPbuffer pbuffer = glXCreatePbuffer(display, config, GLX_LIST(GLX_PBUFFER_WIDTH, 1, GLX_PBUFFER_HEIGHT, 1));
    EXPECT(glXMakeContextCurrent(display, pbuffer, pbuffer, glXCreateNewContext(display, config, GLX_RGBA_TYPE, 0, 1)));
    pixmap = XCreatePixmap(display, DefaultRootWindow(display), 2, 2, depth);
    fill_row(0, X_RED);
    fill_row(1, X_BLUE);
    return glXCreatePixmap(display, config, pixmap, attributes);
}

#define FORMAT(format) GLX_TEXTURE_FORMAT_EXT, GLX_TEXTURE_FORMAT_##format##_EXT
#define TARGET(target) GLX_TEXTURE_TARGET_EXT, GLX_TEXTURE_##target##_EXT

static void expect_rows(GLenum target, GLuint first, GLuint second)
{
    GLuint texels[4] = {0};
    glGetTexImage(target, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    EXPECT_EQ(texels[1], first);
    EXPECT_EQ(texels[2], second);
}

static void a_texture_has_the_pixmaps_pixels_top_row_first(void)
{
    GLXPixmap drawable = new_pixmap(24, GLX_LIST(FORMAT(RGB), TARGET(2D)));
    empty_texture(GL_TEXTURE_2D);
    bind(display, drawable, GLX_FRONT_LEFT_EXT, NULL);
    expect_rows(GL_TEXTURE_2D, OPAQUE | RED, OPAQUE | BLUE);
    release(display, drawable, GLX_FRONT_LEFT_EXT);
    WHERE_MESA_DIFFERS EXPECT_EQ(level_value(0, GL_TEXTURE_WIDTH), 0);
    fill_row(1, X_RED);
    bind(display, drawable, GLX_FRONT_LEFT_EXT, NULL);
    expect_rows(GL_TEXTURE_2D, OPAQUE | RED, OPAQUE | RED);
    EXPECT_X_ERROR(Success);
}

static void a_rectangle_texture_has_a_deep_pixmaps_alpha(void)
{
    GLXPixmap drawable = new_pixmap(32, GLX_LIST(FORMAT(RGBA), TARGET(RECTANGLE)));
    fill_row(0, 0x40000000 | X_RED);
    empty_texture(GL_TEXTURE_RECTANGLE);
    bind(display, drawable, GLX_FRONT_LEFT_EXT, NULL);
    expect_rows(GL_TEXTURE_RECTANGLE, 0x40000000 | RED, BLUE);
}

static unsigned long x_pixel(int x, int y)
{
    XImage *image = XGetImage(display, pixmap, x, y, 1, 1, AllPlanes, ZPixmap);
    unsigned long pixel = XGetPixel(image, 0, 0) & COLOR_BITS;
    XDestroyImage(image);
    return pixel;
}

static void gl_and_x_draw_to_the_same_pixels(void)
{
    GLXPixmap drawable = new_pixmap(24, NULL);
    EXPECT(glXMakeContextCurrent(display, drawable, drawable, glXGetCurrentContext()));
    WHERE_MESA_DIFFERS EXPECT_EQ(read_pixel(0, 0) & COLOR_BITS, BLUE);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 1, 1);
    clear_to(GREEN);
    glXWaitGL();
    WHERE_MESA_DIFFERS {
        EXPECT(x_pixel(0, 1) == GREEN && x_pixel(1, 1) == X_BLUE && x_pixel(0, 0) == X_RED);
        fill_row(1, X_RED);
        glXWaitX();
        EXPECT_EQ(read_pixel(0, 0) & COLOR_BITS, RED);
    }
    clear_to(GREEN);
    EXPECT(glXMakeContextCurrent(display, None, None, NULL));
    EXPECT_EQ(x_pixel(0, 1), GREEN);
}

static void egl_draws_and_copies_to_pixmaps(void)
{
    new_pixmap(24, NULL);
    EXPECT(glXMakeContextCurrent(display, None, None, NULL));
    EGLDisplay egl = eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, display, NULL);
    EXPECT(eglInitialize(egl, NULL, NULL));
    EGLConfig chosen = choose_config(egl, LIST(EGL_SURFACE_TYPE, EGL_PIXMAP_BIT | EGL_PBUFFER_BIT));
    EGLContext context = eglCreateContext(egl, chosen, NULL, LIST(VERSION(2, 0)));
    EGLSurface surface = eglCreatePlatformPixmapSurface(egl, chosen, &pixmap, NULL);
    EGLint buffer = 0;
    EXPECT(eglMakeCurrent(egl, surface, surface, context));
    EXPECT(eglQuerySurface(egl, surface, EGL_RENDER_BUFFER, &buffer) && buffer == EGL_SINGLE_BUFFER);
    WHERE_MESA_DIFFERS {
        EXPECT_EQ(read_pixel(0, 0) & COLOR_BITS, BLUE);
        clear_to(GREEN);
        EXPECT(eglWaitClient());
        EXPECT_EQ(x_pixel(1, 1), GREEN);

        EGLSurface pbuffer = eglCreatePbufferSurface(egl, chosen, LIST(EGL_WIDTH, 2, EGL_HEIGHT, 2));
        EXPECT(eglMakeCurrent(egl, pbuffer, pbuffer, context));
        glEnable(GL_SCISSOR_TEST);
        glScissor(0, 0, 2, 1);
        clear_to(RED);
        EXPECT(eglCopyBuffers(egl, pbuffer, pixmap));
        EXPECT_EQ(x_pixel(0, 1), X_RED);
        EXPECT_FAILURE(eglCopyBuffers(egl, pbuffer, new_window()), EGL_BAD_MATCH);
        EXPECT_FAILURE(eglCopyBuffers(egl, pbuffer, None), EGL_BAD_NATIVE_PIXMAP);
    }
}

static void refusals(void)
{
    GLXPixmap drawable = new_pixmap(24, GLX_LIST(FORMAT(RGB), TARGET(2D)));
    unsigned format = 0;
    glXQueryDrawable(display, drawable, GLX_TEXTURE_FORMAT_EXT, &format);
    WHERE_MESA_DIFFERS {
        EXPECT_EQ(format, GLX_TEXTURE_FORMAT_RGB_EXT);
        bind(display, drawable, GLX_BACK_LEFT_EXT, NULL);
        EXPECT_X_ERROR(BadValue);
        bind(display, glXGetCurrentDrawable(), GLX_FRONT_LEFT_EXT, NULL);
        EXPECT_X_ERROR(first_glx_error + BAD_PIXMAP);
        bind(display, glXCreatePixmap(display, config, pixmap, NULL), GLX_FRONT_LEFT_EXT, NULL);
        EXPECT_X_ERROR(BadMatch);

        /* ARB_texture_storage */
        new_texture(1);
        bind(display, drawable, GLX_FRONT_LEFT_EXT, NULL);
        EXPECT_X_ERROR(BadMatch);
        EXPECT_EQ(level_value(0, GL_TEXTURE_WIDTH), 1);
    }
    EXPECT_ERROR(GL_NO_ERROR);
}

RUN_CASES(CASE(a_texture_has_the_pixmaps_pixels_top_row_first), CASE(a_rectangle_texture_has_a_deep_pixmaps_alpha),
          CASE(gl_and_x_draw_to_the_same_pixels), CASE(egl_draws_and_copies_to_pixmaps), CASE(refusals))
