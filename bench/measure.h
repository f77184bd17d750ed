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
void expect_error(GLenum error);
/* Generates and binds a square 2D texture, and gives it storage. */
GLuint new_texture(GLenum format, int size, bool mipmapped);

double now_ns(void);
/* The time of one of the `count` steps that `steps` takes, in the fastest of many batches, less any time that other
 * processes held the processor. */
double best_ns(void (*steps)(const void *argument, long count), const void *argument);

double resident_bytes(void);
/* Leaves out the pages of libraries. */
double anonymous_bytes(void);

/* Noise, or for float types noise between 0 and 1. */
void fill_pixels(void *pixels, size_t bytes, GLenum type);

#endif
