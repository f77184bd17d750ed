/* Built as a library that needs GL, and as a program that needs only that library. The C library then comes first. */
#ifdef LIBRARY
#include <GL/glx.h>
#include <string.h>

int has_texshim_for_glx(void)
{
    Display *display = XOpenDisplay(NULL);
    XVisualInfo *visual = glXChooseVisual(display, 0, (int[]){GLX_RGBA, None});
    return visual && glXCreateContext(display, visual, NULL, True) &&
           !strcmp(glXGetClientString(display, GLX_VENDOR), "texshim");
}
#else
int has_texshim_for_glx(void);

int main(void)
{
    return !has_texshim_for_glx();
}
#endif
