/* Errors from under many kinds of frame. Optimised, so most frames have no frame pointer. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <signal.h>
#include <stdlib.h>
#include <texshim.h>
#include <ucontext.h>

#include "stage.h"

#define FRAME __attribute__((noinline)) static

static volatile int rounds = 3, calls;

/* Its message differs every time, so only the place can make two errors one. */
FRAME void wrapper(void)
{
    glPixelStorei(GL_UNPACK_ROW_LENGTH, -++calls);
}

static void two_callers(void)
{
    for (int i = 0; i < rounds; i++) {
        wrapper(); /* the first caller */
        wrapper(); /* the second caller */
    }
}

FRAME void growing(int bytes)
{
    volatile char frame[bytes];
    frame[0] = 0;
    wrapper();
    (void)frame[0];
}

FRAME void realigned(int bytes)
{
    _Alignas(256) volatile char aligned[8];
    volatile char frame[bytes];
    aligned[0] = frame[0] = 0;
    wrapper();
    (void)(aligned[0] + frame[0]);
}

static void changing_frames(void)
{
    for (int i = 1; i <= rounds; i++) {
        growing(i * 100);
        realigned(i * 100);
    }
}

static void handler(int signal)
{
    (void)signal;
    wrapper();
}

FRAME void coroutine(void)
{
    wrapper();
}

static void other_stacks(void)
{
    static ucontext_t outside, inside;
    signal(SIGUSR1, handler);
    for (int i = 0; i < rounds; i++)
        raise(SIGUSR1);
    for (volatile int i = 0; i < rounds; i++) {
        getcontext(&inside);
        inside.uc_stack = (stack_t){.ss_sp = malloc(1 << 20), .ss_size = 1 << 20};
        inside.uc_link = &outside;
        makecontext(&inside, coroutine, 0);
        swapcontext(&outside, &inside);
        free(inside.uc_stack.ss_sp);
    }
}

/* Each is loaded where the last one was. */
static void plugins(void)
{
    for (char **path = scene_arguments; *path; path++) {
        void *plugin = dlopen(*path, RTLD_NOW);
        int (*call_back)(void (*)(void));
        REQUIRE(plugin && (*(void **)&call_back = dlsym(plugin, "call_back")));
        for (int i = 0; i < rounds; i++)
            call_back(wrapper);
        dlclose(plugin);
    }
}

int main(int argc, char **argv)
{
    static const struct scene scenes[] = {
        SCENE(two_callers),
        SCENE(changing_frames),
        SCENE(other_stacks),
        SCENE(plugins),
    };
    return argc > 0 ? play_scene(argv, scenes, sizeof scenes / sizeof *scenes) : 98;
}
