/* What the tests that need an X server share. */
#ifndef DROPIN_X11_H
#define DROPIN_X11_H

#include "dropin.h"

#include <GL/glx.h>

#define GLX_LIST(...) ((int[]){__VA_ARGS__, None})
#define GLX_FUNCTION(type, name) type name = (type)glXGetProcAddress((const GLubyte *)#name)
#define EXPECT_X_ERROR(code) EXPECT_EQ(take_x_error(), code)

/* GLX's errors, counted from its first. */
enum { BAD_CONTEXT = 0, BAD_PIXMAP = 3, BAD_PBUFFER = 10, BAD_PROFILE = 13 };

static Display *display;
static int x_error, first_glx_error;

static inline int note_x_error(Display *from, XErrorEvent *event)
{
    (void)from;
    x_error = event->error_code;
    return 0;
}

static inline int take_x_error(void)
{
    XSync(display, False);
    int code = x_error;
    x_error = Success;
    return code;
}

static inline void open_x(void)
{
    display = XOpenDisplay(NULL);
    EXPECT(display && glXQueryExtension(display, &first_glx_error, &(int){0}));
    XSetErrorHandler(note_x_error);
}

static inline Window new_window(void)
{
    return XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 30, 20, 0, 0, 0);
}

static inline GLXFBConfig choose_fbconfig(const int *wishes)
{
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, wishes, &(int){0});
    EXPECT(configs);
    GLXFBConfig best = configs[0];
    XFree(configs);
    return best;
}

#endif
