/* GLX 1.4, by its specification. */
#include "dropin.h"

#include <GL/glx.h>
#include <pthread.h>

static Display *display;

static void *load_on_the_same_window(void *window)
{
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    EXPECT(glXMakeCurrent(display, *(Window *)window, glXCreateContext(display, visual, NULL, True)));
    expect_texshim_to_keep_texels();
    return NULL;
}

static void plain_window_follows_its_size(void)
{
    display = XOpenDisplay(NULL);
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 1, None});
    int depth = 0;
    EXPECT(visual && glXGetConfig(display, visual, GLX_DEPTH_SIZE, &depth) == Success && depth > 0);
    Window window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 30, 20, 0, 0, 0);
    GLXContext context = glXCreateContext(display, visual, NULL, True);
    XFree(visual);
    EXPECT(glXMakeCurrent(display, window, context) && glXIsDirect(display, context));
    EXPECT(glXGetCurrentContext() == context && glXGetCurrentDrawable() == window && glXGetCurrentDisplay() == display);
    EXPECT_EQ(integer(GL_DEPTH_BITS), depth);
    expect_texshim_to_keep_texels();

    clear_to(RED);
    glXSwapBuffers(display, window);
    glReadBuffer(GL_FRONT);
    EXPECT_EQ(read_pixel(29, 19) & COLOR_BITS, RED);
    glReadBuffer(GL_BACK);

    XResizeWindow(display, window, 50, 40);
    pthread_t loader;
    pthread_create(&loader, NULL, load_on_the_same_window, &window);
    pthread_join(loader, NULL);
    glXSwapBuffers(display, window);
    expect_window(50, 40);
    glXDestroyContext(display, context);
    expect_window(50, 40);
    EXPECT(glXMakeCurrent(display, None, NULL) && !glXGetCurrentContext());
    EXPECT(!glXMakeCurrent(display, window, context));
}

static void pbuffer_and_shared_core_context(void)
{
    display = XOpenDisplay(NULL);
    int count = 0, value = 0;
    const int wishes[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_ALPHA_SIZE, 8, GLX_STENCIL_SIZE, 1, None};
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, wishes, &count), config = configs[0];
    XFree(configs);
    EXPECT(glXGetFBConfigAttrib(display, config, GLX_STENCIL_SIZE, &value) == Success && value == 8);
    EXPECT_EQ(glXGetFBConfigAttrib(display, config, GLX_WIDTH, &value), GLX_BAD_ATTRIBUTE);
    EXPECT(!glXChooseFBConfig(display, 0, (int[]){GLX_STEREO, True, None}, &count) && count == 0);

    GLXPbuffer pbuffer = glXCreatePbuffer(display, config, (int[]){GLX_PBUFFER_WIDTH, 5, GLX_PBUFFER_HEIGHT, 6, None});
    unsigned height = 0;
    glXQueryDrawable(display, pbuffer, GLX_HEIGHT, &height);
    EXPECT_EQ(height, 6);
    GLXContext first = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    EXPECT(glXMakeContextCurrent(display, pbuffer, pbuffer, first));
    expect_window(5, 6);
    GLuint texture = new_texture(1);

    PFNGLXCREATECONTEXTATTRIBSARBPROC create = (void *)glXGetProcAddress((const GLubyte *)"glXCreateContextAttribsARB");
    EXPECT(!create(display, config, NULL, True, (int[]){GLX_CONTEXT_MAJOR_VERSION_ARB, 5, None}));
    GLXContext second = create(display, config, first, True, (int[]){GLX_CONTEXT_MAJOR_VERSION_ARB, 4, None});
    EXPECT(glXMakeContextCurrent(display, None, None, second));
    EXPECT_STRING(GL_VERSION, "4.0 (Core");
    EXPECT(glIsTexture(texture));
}

static void egl_has_the_x11_platform(void)
{
    display = XOpenDisplay(NULL);
    Window window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 30, 20, 0, 0, 0);
    EGLDisplay egl = eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, display, NULL);
    EGLConfig config;
    EGLint count = 0;
    EXPECT(eglInitialize(egl, NULL, NULL) && eglChooseConfig(egl, NULL, &config, 1, &count) && count == 1);
    EGLSurface surface = eglCreatePlatformWindowSurface(egl, config, &window, NULL);
    EXPECT(eglMakeCurrent(egl, surface, surface, eglCreateContext(egl, config, NULL, NULL)));
    expect_window(30, 20);
    EXPECT(!eglCreateWindowSurface(egl, config, window, NULL) && eglGetError() == EGL_BAD_ALLOC);
}

RUN_CASES(CASE(plain_window_follows_its_size), CASE(egl_has_the_x11_platform), CASE(pbuffer_and_shared_core_context))
