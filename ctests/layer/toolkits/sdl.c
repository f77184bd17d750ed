/* SDL2 makes the context, through GLX or with the argument "egl" through EGL, and loads GL. */
#define GL_GLEXT_PROTOTYPES
#include <SDL.h>
#include <SDL_opengl.h>

#include "expect.h"

#define FROM_SDL(name) ((__typeof__(&gl##name))SDL_GL_GetProcAddress("gl" #name))

int main(int count, char **arguments)
{
    SDL_SetHint(SDL_HINT_VIDEO_X11_FORCE_EGL, count > 1 && !strcmp(arguments[1], "egl") ? "1" : "0");
    EXPECT_EQUAL(SDL_Init(SDL_INIT_VIDEO), 0);
    SDL_Window *window = SDL_CreateWindow("layer", 0, 0, 16, 16, SDL_WINDOW_OPENGL);
    SDL_GLContext context = SDL_GL_CreateContext(window);
    EXPECT(context);
    EXPECT(SDL_GL_ExtensionSupported("GL_ARB_texture_storage"));
    /* SDL asks even OpenGL 2.1 for GL_MAJOR_VERSION. */
    FROM_SDL(GetError)();
    EXPECT_LAYER(FROM_SDL);
    SDL_GL_SwapWindow(window);
    SDL_GL_DeleteContext(context);
    SDL_Quit();
}
