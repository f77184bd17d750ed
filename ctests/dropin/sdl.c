/* An SDL2 program, on GLX, on EGL with a window, and on EGL with no display. */
#include "dropin.h"

#include <SDL.h>

static void run(const char *driver, int profile, int major, int minor, const char *version)
{
    setenv("SDL_VIDEODRIVER", driver, 1);
    EXPECT_EQ(SDL_Init(SDL_INIT_VIDEO), 0);
    if (profile) {
        SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, profile);
        SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, major);
        SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, minor);
    }
    SDL_Window *window = SDL_CreateWindow("test", 0, 0, 100, 60, SDL_WINDOW_OPENGL);
    SDL_GLContext context = SDL_GL_CreateContext(window);
    if (!context)
        fprintf(stderr, "%s\n", SDL_GetError());
    EXPECT(context);
    EXPECT_STRING(GL_VERSION, version);
    expect_texshim_to_keep_texels();
    expect_window(100, 60);
    SDL_GL_SwapWindow(window);
    SDL_GL_DeleteContext(context);
    SDL_DestroyWindow(window);
    SDL_Quit();
}

static void default_attributes(void) { run("x11", 0, 0, 0, "4.6 (Compat"); }
static void core(void) { run("x11", SDL_GL_CONTEXT_PROFILE_CORE, 4, 1, "4.1 (Core"); }
static void es(void) { run("x11", SDL_GL_CONTEXT_PROFILE_ES, 3, 1, "OpenGL ES 3.1"); }
static void offscreen(void) { run("offscreen", SDL_GL_CONTEXT_PROFILE_CORE, 3, 3, "3.3 (Core"); }

static void es_on_egl(void)
{
    setenv("SDL_VIDEO_X11_FORCE_EGL", "1", 1);
    es();
}

RUN_CASES(CASE(default_attributes), CASE(core), CASE(es), CASE(offscreen), CASE(es_on_egl))
