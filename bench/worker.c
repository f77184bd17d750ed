#include "worker.h"

#include <limits.h>
#include <math.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "measure.h"

static char library_path[PATH_MAX + 32], preload[PATH_MAX + 32];

void set_texshim_folder(const char *folder)
{
    snprintf(library_path, sizeof library_path, "LD_LIBRARY_PATH=%s", folder);
    snprintf(preload, sizeof preload, "LD_PRELOAD=%s/libtexshim.so", folder);
}

double run_worker(enum gl gl, const char *mode, struct exchange exchange)
{
    /* The whole environment, so that the user's settings for either GL do not change the figures. */
    char *environments[][4] = {
        [TEXSHIM] = {library_path},
        [LLVMPIPE] = {"LIBGL_ALWAYS_SOFTWARE=1", "GALLIUM_DRIVER=llvmpipe"},
        [NOOP] = {"LIBGL_ALWAYS_SOFTWARE=1", "GALLIUM_DRIVER=llvmpipe", "GALLIUM_NOOP=1"},
        [LAYER] = {"LIBGL_ALWAYS_SOFTWARE=1", "GALLIUM_DRIVER=llvmpipe", preload},
    };
    char *arguments[] = {"texshim-bench", (char *)mode, NULL};
    int input = memfd_create("input", MFD_CLOEXEC), output = memfd_create("output", MFD_CLOEXEC);
    if (output < 0 || pwrite(input, exchange.input, exchange.input_bytes, 0) != (ssize_t)exchange.input_bytes)
        fail("cannot make the files for a worker");
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);

    pid_t worker;
    int status = -1;
    double began = now_ns();
    if (posix_spawn(&worker, "/proc/self/exe", &files, NULL, arguments, environments[gl]) == 0)
        waitpid(worker, &status, 0);
    double elapsed = now_ns() - began;

    ssize_t received = pread(output, exchange.output, exchange.output_bytes, 0);
    posix_spawn_file_actions_destroy(&files);
    close(input);
    close(output);
    return status == 0 && received == (ssize_t)exchange.output_bytes ? elapsed : INFINITY;
}
