/* Runs this program again on a chosen GL. */
#ifndef WORKER_H
#define WORKER_H

#include <stddef.h>

enum gl { TEXSHIM, LLVMPIPE, NOOP, LAYER };

/* `folder` holds libEGL.so.1 and libOpenGL.so.0 as links to texshim. */
void set_texshim_folder(const char *folder);

/* The worker gets the input on its standard input, and must write `output_bytes` bytes. */
struct exchange {
    const void *input;
    size_t input_bytes;
    void *output;
    size_t output_bytes;
};

/* Runs `texshim-bench MODE`. Returns the nanoseconds that the process took, or infinity if it failed. */
double run_worker(enum gl gl, const char *mode, struct exchange exchange);

#endif
