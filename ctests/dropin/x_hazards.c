/* Living beside Xlib: dead windows, closed displays and cancelled threads. */
#include "x11.h"

#include <pthread.h>

static EGLDisplay egl;
static EGLConfig config;
static EGLContext context;

static EGLSurface use_with_egl(Window window)
{
    egl = eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, display, NULL);
    EXPECT(eglInitialize(egl, NULL, NULL));
    config = choose_config(egl, NULL);
    context = eglCreateContext(egl, config, NULL, LIST(VERSION(2, 0)));
    EGLSurface surface = eglCreateWindowSurface(egl, config, window, NULL);
    EXPECT(eglMakeCurrent(egl, surface, surface, context));
    return surface;
}

static GLXContext use_with_glx(Window window)
{
    XVisualInfo *visual = glXChooseVisual(display, 0, GLX_LIST(GLX_RGBA, GLX_DOUBLEBUFFER));
    GLXContext made = glXCreateContext(display, visual, NULL, True);
    EXPECT(glXMakeCurrent(display, window, made));
    return made;
}

/* EGL 1.5, sections 3.5.1, 3.7.3, 3.8 and 3.10.4. */
static void a_dead_window_is_an_egl_error(void)
{
    open_x();
    Window window = new_window();
    EGLSurface surface = use_with_egl(window);
    EGLint value = 77;
    EXPECT(eglQuerySurface(egl, surface, EGL_MIPMAP_LEVEL, &value) && value == 77); /* only pbuffers have one */
    XDestroyWindow(display, window);
    EXPECT_FAILURE(eglSwapBuffers(egl, surface), EGL_BAD_NATIVE_WINDOW);
    EXPECT_FAILURE(eglMakeCurrent(egl, surface, surface, context), EGL_BAD_NATIVE_WINDOW);
    EXPECT_FAILURE(eglWaitNative(EGL_CORE_NATIVE_ENGINE), EGL_BAD_CURRENT_SURFACE);
    EXPECT(eglQuerySurface(egl, surface, EGL_WIDTH, &value) && value == 30);
    EXPECT(eglDestroySurface(egl, surface));
    EXPECT_FAILURE(eglCreateWindowSurface(egl, config, window, NULL), EGL_BAD_NATIVE_WINDOW);
    EXPECT_X_ERROR(Success);
}

static void only_the_programs_own_x_errors_reach_it(void)
{
    open_x();
    Window window = new_window();
    GLXContext made = use_with_glx(window);
    XDestroyWindow(display, window);
    glXSwapBuffers(display, window);
    EXPECT(!glXMakeCurrent(display, window, made));
    EXPECT(!glXCreatePixmap(display, choose_fbconfig(NULL), window, NULL));
    EXPECT_X_ERROR(Success);
    XMapWindow(display, window);
    glXSwapBuffers(display, window);
    EXPECT_X_ERROR(BadWindow);
}

static void a_closed_display_is_left_alone(void)
{
    open_x();
    EGLSurface surface = use_with_egl(new_window());
    XCloseDisplay(display);
    EXPECT(eglSwapBuffers(egl, surface) && eglTerminate(egl));
}

static void *swap_while_cancelled(void *has_swapped)
{
    Window window = new_window();
    pthread_cancel(pthread_self());
    use_with_glx(window);
    glXSwapBuffers(display, window);
    *(int *)has_swapped = 1;
    pthread_testcancel();
    return NULL;
}

static void a_thread_is_not_cancelled_inside_a_call(void)
{
    open_x();
    pthread_t thread;
    int has_swapped = 0;
    void *result = NULL;
    pthread_create(&thread, NULL, swap_while_cancelled, &has_swapped);
    pthread_join(thread, &result);
    EXPECT(has_swapped && result == PTHREAD_CANCELED);
}

static int end_thread(Display *from, XErrorEvent *event)
{
    (void)event;
    pthread_exit(from);
}

static void *make_a_mistake(void *unused)
{
    glXCreateNewContext(display, NULL, GLX_RGBA_TYPE, NULL, True);
    return unused;
}

static void the_error_handler_may_unwind(void)
{
    open_x();
    XSetErrorHandler(end_thread);
    pthread_t thread;
    void *result = NULL;
    pthread_create(&thread, NULL, make_a_mistake, NULL);
    pthread_join(thread, &result);
    EXPECT(result == display);
    use_with_glx(new_window());
}

RUN_CASES(CASE(a_dead_window_is_an_egl_error), CASE(only_the_programs_own_x_errors_reach_it),
          CASE(a_closed_display_is_left_alone), CASE(a_thread_is_not_cancelled_inside_a_call),
          CASE(the_error_handler_may_unwind))
