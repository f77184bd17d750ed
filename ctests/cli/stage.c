#include "stage.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef WITH_EGL
#include <EGL/egl.h>
#endif

char **scene_arguments;

static void open_context(void)
{
#ifdef WITH_EGL
    static const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 5, EGL_NONE};
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, NULL, NULL, version))) {
        fprintf(stderr, "no context: EGL error 0x%x\n", eglGetError());
        exit(99);
    }
#endif
}

int play_scene(char **argv, const struct scene *scenes, size_t count)
{
    for (size_t i = 0; argv[1] && i < count; i++) {
        if (strcmp(argv[1], scenes[i].name) == 0) {
            scene_arguments = argv + 2;
            open_context();
            scenes[i].play();
            return 0;
        }
    }
    fprintf(stderr, "usage: %s SCENE\n", argv[0]);
    return 98;
}

void require(int holds, const char *condition, int line)
{
    if (!holds) {
        printf("line %d: not true: %s\n", line, condition);
        exit(97);
    }
}
