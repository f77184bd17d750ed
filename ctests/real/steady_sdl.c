/* Preloaded into a game that uses SDL 2: its clock ticks by being read, and it saves its fifth frame and quits. */
#define _GNU_SOURCE
#include <GL/gl.h>
#include <SDL2/SDL.h>
#include <dlfcn.h>

#define NEXT(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

Uint32 SDL_GetTicks(void)
{
    static __thread Uint32 now;
    return now += 100;
}

void SDL_GL_SwapWindow(SDL_Window *window)
{
    enum { WIDTH = 320, HEIGHT = 240 };
    static unsigned char pixels[HEIGHT][WIDTH][3];
    static int frames;
    if (++frames == 5) {
        __typeof__(&glReadPixels) read = NEXT(SDL_GL_GetProcAddress)("glReadPixels");
        read(0, 0, WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_BYTE, pixels);
        FILE *file = fopen("picture.ppm", "w");
        fprintf(file, "P6 %d %d 255\n", WIDTH, HEIGHT);
        fwrite(pixels, sizeof pixels, 1, file);
        fclose(file);
        NEXT(SDL_PushEvent)(&(SDL_Event){.type = SDL_QUIT});
    }
    NEXT(SDL_GL_SwapWindow)(window);
}
