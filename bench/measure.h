/* What a worker process needs: a context, a clock and its memory use. Each ends the process if it fails. */
#ifndef MEASURE_H
#define MEASURE_H

#include <stdbool.h>
#include <stddef.h>

#include <GL/gl.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Not fmin, which would add libm to the start of every process. */
static inline double least(double a, double b)
{
    return a < b ? a : b;
}

enum profile { CORE, COMPATIBILITY };

_Noreturn void fail(const char *what);
void *allocate(size_t bytes);

/* Makes a new OpenGL 4.5 context current. */
void open_context(enum profile profile);
/* The same, with a second context that shares its objects and is current on an idle thread. */
void open_shared_context(enum profile profile);
void expect_error(GLenum error);
/* Checks that the texture bound to `target` has storage. */
void expect_immutable(GLenum target);
int level_count(int size);
/* Generates and binds a square 2D texture, and gives it storage. */
GLuint new_texture(GLenum format, int size, bool mipmapped);

double now_ns(void);

typedef void steps_function(const void *argument, long count);
/* Runs a batch of steps in each turn that the parent gives, and returns the time of one step in the fastest batch. */
double best_ns(steps_function *steps, const void *argument);
/* Makes best_ns run one batch of `count` steps, with no parent. */
void set_fixed_count(long count);

double resident_bytes(void);
/* Leaves out the pages of libraries. */
double anonymous_bytes(void);

/* Noise, or for float types noise between 0 and 1. */
void fill_pixels(void *pixels, size_t bytes, GLenum type);

#endif
