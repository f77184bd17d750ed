#include "worker.h"

#include <limits.h>
#include <math.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "measure.h"

static char self[PATH_MAX], command[PATH_MAX + 32], library_path[PATH_MAX + 32], preload[PATH_MAX + 32];

void set_texshim_folder(const char *folder)
{
    if (readlink("/proc/self/exe", self, sizeof self - 1) < 0)
        fail("cannot find this program");
    snprintf(command, sizeof command, "%s/texshim", folder);
    snprintf(library_path, sizeof library_path, "LD_LIBRARY_PATH=%s", folder);
    snprintf(preload, sizeof preload, "LD_PRELOAD=%s/libtexshim.so", folder);
}

struct launch {
    char *arguments[16], *environment[16];
};

static void append(char **list, char *entry)
{
    while (*list)
        list++;
    *list = entry;
}

/* Of the environment only what glmark2 needs is kept, so that the user's settings do not change the figures. */
static struct launch launch_on(enum gl gl, char **arguments)
{
    static const char *const kept[] = {"PATH=", "DISPLAY=", "XAUTHORITY="};
    struct launch launch = {{self}, {"LIBGL_ALWAYS_SOFTWARE=1", "GALLIUM_DRIVER=llvmpipe"}};
    if (gl == WATCHED_LLVMPIPE || gl == WATCHED_NOOP)
        memcpy(launch.arguments, (char *[]){command, "run", "--quiet", "--", self}, sizeof(char *[5]));
    while (*arguments)
        append(launch.arguments, *arguments++);
    if (gl == TEXSHIM || gl == LAYER)
        append(launch.environment, gl == TEXSHIM ? library_path : preload);
    if (gl == NOOP || gl == WATCHED_NOOP)
        append(launch.environment, "GALLIUM_NOOP=1");
    for (size_t i = 0; i < COUNT(kept); i++)
        for (char **entry = environ; *entry; entry++)
            if (strncmp(*entry, kept[i], strlen(kept[i])) == 0) {
                append(launch.environment, *entry);
                break;
            }
    return launch;
}

void restart_on(enum gl gl, char **arguments)
{
    struct launch launch = launch_on(gl, arguments);
    execve(launch.arguments[0], launch.arguments, launch.environment);
    fail("cannot start a worker");
}

static pid_t spawn(enum gl gl, const char *mode, int input, int output)
{
    struct launch launch = launch_on(gl, (char *[]){(char *)mode, NULL});
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    pid_t process;
    if (posix_spawn(&process, launch.arguments[0], &files, NULL, launch.arguments, launch.environment))
        fail("cannot start a worker");
    posix_spawn_file_actions_destroy(&files);
    return process;
}

static bool succeeds(pid_t process)
{
    int status = -1;
    waitpid(process, &status, 0);
    return status == 0;
}

bool run_worker(enum gl gl, const char *mode, struct exchange exchange)
{
    int input = memfd_create("input", MFD_CLOEXEC), output = memfd_create("output", MFD_CLOEXEC);
    if (output < 0 || pwrite(input, exchange.input, exchange.input_bytes, 0) != (ssize_t)exchange.input_bytes)
        fail("cannot make the files for a worker");
    bool succeeded = succeeds(spawn(gl, mode, input, output)) &&
                     pread(output, exchange.output, exchange.output_bytes, 0) == (ssize_t)exchange.output_bytes;
    close(input);
    close(output);
    return succeeded;
}

/* A worker's messages are one byte when it wants a turn, and a double when it is done. */
static void listen_to(struct worker *worker)
{
    ssize_t received = read(worker->socket, &worker->figure, sizeof worker->figure);
    if (received == 1)
        return;
    if (!succeeds(worker->process) || received != sizeof worker->figure)
        worker->figure = INFINITY;
    worker->lived_ns = now_ns() - worker->began;
    worker->process = 0;
    close(worker->socket);
}

struct worker start_worker(enum gl gl, const char *mode, const void *order, size_t bytes)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends) || write(ends[0], order, bytes) < 0)
        fail("cannot make the socket for a worker");
    struct worker worker = {.socket = ends[0], .began = now_ns()};
    worker.process = spawn(gl, mode, ends[1], ends[1]);
    close(ends[1]);
    listen_to(&worker);
    return worker;
}

void give_turn(struct worker *worker, double batch_ns)
{
    if (!worker->process)
        return;
    send(worker->socket, &batch_ns, sizeof batch_ns, MSG_NOSIGNAL);
    listen_to(worker);
}

void finish_worker(struct worker *worker)
{
    give_turn(worker, 0);
}

void receive_order(void *order, size_t bytes)
{
    if (read(STDIN_FILENO, order, bytes) != (ssize_t)bytes)
        fail("a worker got no order");
}

static void tell_parent(const void *message, size_t bytes)
{
    if (write(STDOUT_FILENO, message, bytes) < 0)
        fail("a worker lost its parent");
}

bool await_turn(double *batch_ns)
{
    tell_parent("?", 1);
    receive_order(batch_ns, sizeof *batch_ns);
    return *batch_ns > 0;
}

void send_figure(double figure)
{
    tell_parent(&figure, sizeof figure);
}
