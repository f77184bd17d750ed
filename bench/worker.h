/* Runs this program again on a chosen GL. */
#ifndef WORKER_H
#define WORKER_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/types.h>

enum gl { TEXSHIM, LLVMPIPE, NOOP, LAYER, WATCHED_LLVMPIPE, WATCHED_NOOP, GLS };

/* `folder` holds the command texshim, and libtexshim.so with libEGL.so.1 and libOpenGL.so.0 as links to it. */
void set_texshim_folder(const char *folder);

/* Becomes this program on `gl`, with the arguments given. */
_Noreturn void restart_on(enum gl gl, char **arguments);

/* The worker gets the input on its standard input, and must write `output_bytes` bytes. */
struct exchange {
    const void *input;
    size_t input_bytes;
    void *output;
    size_t output_bytes;
};

/* Runs `texshim-bench MODE` to its end, and says whether it succeeded. */
bool run_worker(enum gl gl, const char *mode, struct exchange exchange);

/* A worker that stays alive between its turns, and ends by sending one figure. */
struct worker {
    pid_t process; /* zero once it has ended */
    int socket;
    double began, lived_ns;
    double figure; /* infinity if it failed */
};

/* Each of these returns when the worker waits for a turn or has ended. */
struct worker start_worker(enum gl gl, const char *mode, const void *order, size_t bytes);
void give_turn(struct worker *worker, double batch_ns);
void finish_worker(struct worker *worker);

/* The worker's side. */
void receive_order(void *order, size_t bytes);
bool await_turn(double *batch_ns);
void send_figure(double figure);

#endif
