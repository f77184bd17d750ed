#include "measure.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "worker.h"

void fail(const char *what)
{
    fprintf(stderr, "texshim-bench: %s\n", what);
    exit(2);
}

void *allocate(size_t bytes)
{
    void *memory = calloc(bytes, 1);
    if (!memory)
        fail("out of memory");
    return memory;
}

static EGLContext open_sharing(enum profile profile, EGLContext partner)
{
    const EGLint attributes[] = {
        EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 5, EGL_CONTEXT_OPENGL_PROFILE_MASK,
        profile == CORE ? EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT : EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT, EGL_NONE,
    };
    EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API))
        fail("no surfaceless EGL display");
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, partner, attributes);
    if (!context || !eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context))
        fail("no OpenGL 4.5 context");
    return context;
}

void open_context(enum profile profile)
{
    open_sharing(profile, EGL_NO_CONTEXT);
}

struct loader {
    enum profile profile;
    EGLContext partner;
    pthread_barrier_t loaded;
};

static void *load_and_idle(void *argument)
{
    struct loader *loader = argument;
    open_sharing(loader->profile, loader->partner);
    new_texture(GL_RGBA8, 1, false);
    pthread_barrier_wait(&loader->loaded);
    pause();
    return NULL;
}

void open_shared_context(enum profile profile)
{
    static struct loader loader;
    pthread_t thread;
    loader = (struct loader){.profile = profile, .partner = open_sharing(profile, EGL_NO_CONTEXT)};
    pthread_barrier_init(&loader.loaded, NULL, 2);
    if (pthread_create(&thread, NULL, load_and_idle, &loader))
        fail("cannot start a thread");
    pthread_barrier_wait(&loader.loaded);
}

void expect_error(GLenum error)
{
    if (glGetError() != error)
        fail("a call had an unexpected outcome");
}

void expect_immutable(GLenum target)
{
    GLint immutable = GL_FALSE;
    glGetTexParameteriv(target, GL_TEXTURE_IMMUTABLE_FORMAT, &immutable);
    if (!immutable)
        fail("a texture has no storage");
}

int level_count(int size)
{
    return 32 - __builtin_clz(size);
}

GLuint new_texture(GLenum format, int size, bool mipmapped)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, mipmapped ? level_count(size) : 1, format, size, size);
    return texture;
}

double now_ns(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e9 + time.tv_nsec;
}

/* How long this thread has been kept waiting for a processor, or zero if the kernel does not say. */
static double queued_ns(int schedstat)
{
    char text[64] = "";
    const char *second_field = pread(schedstat, text, sizeof text - 1, 0) > 0 ? strchr(text, ' ') : NULL;
    return second_field ? atol(second_field) : 0;
}

/* Less any time that other processes held the processor. */
static double batch_ns(steps_function *steps, const void *argument, long count)
{
    int schedstat = open("/proc/thread-self/schedstat", O_RDONLY);
    double start = now_ns();
    double queued_before = queued_ns(schedstat);
    steps(argument, count);
    double queued = queued_ns(schedstat) - queued_before;
    double elapsed = now_ns() - start - queued;
    close(schedstat);
    return elapsed;
}

static long fixed_count;

void set_fixed_count(long count)
{
    fixed_count = count;
}

double best_ns(steps_function *steps, const void *argument)
{
    if (fixed_count)
        return batch_ns(steps, argument, fixed_count) / fixed_count;
    steps(argument, 1); /* The first step may compile code. */
    double best = INFINITY;
    long count = 1;
    for (double shortest_ns; await_turn(&shortest_ns);) {
        double elapsed;
        while ((elapsed = batch_ns(steps, argument, count)) < shortest_ns)
            count *= 2;
        best = least(best, elapsed / count);
    }
    return best;
}

/* Without stdio, whose buffers would be counted. Unlike statm, this file is exact. */
static double memory_total(const char *field)
{
    char text[2048] = "";
    int file = open("/proc/self/smaps_rollup", O_RDONLY);
    const char *line = read(file, text, sizeof text - 1) > 0 ? strstr(text, field) : NULL;
    if (!line)
        fail("cannot read /proc/self/smaps_rollup");
    close(file);
    return 1024.0 * atol(line + strlen(field));
}

double resident_bytes(void)
{
    return memory_total("\nRss:");
}

double anonymous_bytes(void)
{
    return memory_total("\nAnonymous:");
}

void fill_pixels(void *pixels, size_t bytes, GLenum type)
{
    uint64_t state = 1;
    for (size_t at = 0; at < bytes; at += 4) {
        state = state * 6364136223846793005u + 1442695040888963407u;
        uint32_t word = state >> 32;
        float fraction = word / 4294967296.0f;
        if (type == GL_FLOAT || type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV)
            memcpy(&word, &fraction, sizeof word);
        else if (type == GL_HALF_FLOAT)
            word = (word & 0x0bff0bff) | 0x30003000;
        memcpy((char *)pixels + at, &word, sizeof word);
    }
}
