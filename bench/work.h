/* The pieces of work. Each runs in a process of its own, and returns nanoseconds, bytes or a number of calls. */
#ifndef WORK_H
#define WORK_H

#include "measure.h"

struct work;
typedef double work_function(const struct work *work);

struct work {
    work_function *run;
    steps_function *steps; /* what `run` repeats, if it takes that */
    long amount;           /* a size or a count */
    long height;           /* of an image that is not square */
    GLenum internal_format, format, type, target;
    bool shared;       /* whether a context on another thread shares the textures */
    const char *scene; /* of glmark2 */
};

/* work_start.c */
work_function start_time, start_memory, untouched_memory;
/* Of 1000 textures whose names are `amount` apart. */
work_function name_memory;

/* work_cycles.c: create, storage, query, delete, for `target` at size `amount`. */
work_function cycle_time;
steps_function bound_cycles, named_cycles, ext_cycles, mutable_cycles;
/* With `amount` textures alive. */
work_function crowded_cycle_time, crowded_bind_time;
/* On each of `amount` threads at once. */
work_function threaded_cycle_time;

/* work_calls.c: single calls among a few small objects. */
work_function call_time;
steps_function queries, named_queries, level_queries, named_level_queries, format_queries, name_tests, rejections,
    parameter_changes, parameter_repeats, named_parameter_changes, border_changes, unit_binds, named_binds,
    multiple_binds, image_binds, binding_queries, limit_queries, pixel_stores, sampler_cycles, sampler_changes,
    sampler_queries, sampler_binds, views, copies, clears, framebuffer_copies, attachments, buffer_cycles,
    buffer_uploads, texel_reads;

/* work_texels.c: the texels of one texture. */
work_function texel_time;
steps_function memcpys, uploads, named_uploads, first_uploads, reads, mipmaps, whole_lives, compressed_lives;

/* work_draws.c: tiny draws, each after a switch of one texture, or of the program, a uniform and three textures. */
work_function draw_time;
steps_function texture_switches, material_switches;
/* The calls that reach the driver for one such draw, beyond the `amount` that the program makes. */
work_function added_draw_calls;
/* Of one frame. Not a number if glmark2 or an X display is missing. */
work_function glmark2_time;

#endif
