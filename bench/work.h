/* The pieces of work. Each runs in a process of its own, and returns nanoseconds or bytes. */
#ifndef WORK_H
#define WORK_H

#include <GL/gl.h>

struct work;
typedef double work_function(const struct work *work);

struct work {
    work_function *run;
    long amount; /* a size or a count */
    GLenum internal_format, format, type;
};

work_function start_time, start_memory, query_time, rejection_time;
/* Generate, bind, storage, query, delete, at size `amount`. */
work_function cycle_time;
/* With `amount` textures alive. */
work_function crowded_cycle_time, crowded_bind_time;
/* On each of `amount` threads at once. */
work_function threaded_cycle_time;
work_function untouched_memory;
/* Of 1000 textures whose names are `amount` apart. */
work_function name_memory;

work_function memcpy_time, upload_time, first_upload_time, read_time, mipmap_time;

#endif
