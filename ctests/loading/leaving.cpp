// A call into the driver's EGL or GLX does not return. The process lives, and the layer still sees that thread's calls.
#include <pthread.h>
#include <unistd.h>

#include <csetjmp>
#include <cstring>

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/glx.h>

extern "C" {
#include "expect.h"
}

namespace {

// A mark that the layer left on the stack lies above this function's calls.
void expect_layer_from_deeper_down()
{
    volatile char untouched[1 << 16];
    untouched[0] = 0;
    EXPECT_LAYER(BY_NAME);
    EXPECT_EQUAL(untouched[0], 0);
}

void use_glx_window()
{
    Display *display = XOpenDisplay(nullptr);
    EXPECT(display);
    int needs[] = {GLX_RGBA, None};
    XVisualInfo *visual = glXChooseVisual(display, 0, needs);
    XSetWindowAttributes attributes{};
    attributes.colormap = XCreateColormap(display, DefaultRootWindow(display), visual->visual, AllocNone);
    Window window = XCreateWindow(display, DefaultRootWindow(display), 0, 0, 4, 4, 0, visual->depth, InputOutput,
                                  visual->visual, CWColormap, &attributes);
    EXPECT(glXMakeCurrent(display, window, glXCreateContext(display, visual, nullptr, True)));
}

// A drawable without a context is BadMatch, and the current context stays (GLX 1.4 section 3.3.7). Xlib keeps a
// pointer into the stack of a handler that does not return, so the connection is a spare, and exit must not close it.
void raise_x_error()
{
    glXMakeCurrent(XOpenDisplay(nullptr), glXGetCurrentDrawable(), nullptr);
    EXPECT(!"the handler was called");
}

void handler_throws()
{
    use_glx_window();
    XSetErrorHandler([](Display *, XErrorEvent *error) -> int { throw error->error_code; });
    try {
        raise_x_error();
    } catch (unsigned char code) {
        EXPECT_EQUAL(code, BadMatch);
    }
    expect_layer_from_deeper_down();
}

void handler_jumps()
{
    static std::jmp_buf back;
    use_glx_window();
    XSetErrorHandler([](Display *, XErrorEvent *) -> int { std::longjmp(back, 1); });
    if (!setjmp(back))
        raise_x_error();
    expect_layer_from_deeper_down();
}

void cancelled()
{
    void (*calls[])() = {
        [] { eglSwapBuffers(nullptr, nullptr); },
        [] { eglMakeCurrent(nullptr, nullptr, nullptr, nullptr); },
        [] { eglCreateContext(nullptr, nullptr, nullptr, nullptr); },
        [] { eglDestroyContext(nullptr, nullptr); },
    };
    static int cleaned_up;
    auto run = [](void *call) -> void * {
        struct Cleanup {
            ~Cleanup() { cleaned_up++; }
        } cleanup;
        pthread_cancel(pthread_self());
        reinterpret_cast<void (*)()>(call)();
        return nullptr;
    };
    for (auto call : calls) {
        pthread_t thread;
        void *result = nullptr;
        pthread_create(&thread, nullptr, run, reinterpret_cast<void *>(call));
        pthread_join(thread, &result);
        EXPECT(result == PTHREAD_CANCELED);
    }
    EXPECT_EQUAL(cleaned_up, 4);
    use_glx_window();
    EXPECT_LAYER(BY_NAME);
}

} // namespace

int main(int count, char **arguments)
{
    static const test_case cases[] = {CASE(handler_throws), CASE(handler_jumps), CASE(cancelled)};
    _exit(RUN_NAMED_CASE(arguments[count > 0], cases));
}
