/* The checks run in a worker process. When it crashes or hangs, a new one starts at the next check. */
#define _GNU_SOURCE
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "runner.h"

/* Smaller than PIPE_BUF, so it is written and read whole. */
struct event {
    enum { OPENED, CANNOT_OPEN, FAILURE, FINISHED, NOT_APPLICABLE, WORKER_ENDED, WORKER_HUNG } kind;
    char text[1024];
};

struct shared {
    struct progress progress;
    struct gl_version version;
    char extensions[1 << 16];
};

static struct shared *shared;
static int to_parent;

static void send_event(int kind, const char *text)
{
    struct event event = {.kind = kind};
    snprintf(event.text, sizeof event.text, "%s", text);
    if (write(to_parent, &event, sizeof event) != sizeof event)
        _exit(EXIT_FAILURE);
}

static void send_failure(const char *message)
{
    send_event(FAILURE, message);
}

static struct gl_context *open_or_exit(const struct gl_request *request)
{
    struct gl_context *context = gl_open(request);
    if (!context) {
        send_event(CANNOT_OPEN, gl_open_error());
        _exit(EXIT_FAILURE);
    }
    char description[512];
    snprintf(description, sizeof description, "%s, %s", (const char *)context->gl.GetString(GL_RENDERER),
             (const char *)context->gl.GetString(GL_VERSION));
    shared->version = context->version;
    snprintf(shared->extensions, sizeof shared->extensions, "%s", context->extensions);
    send_event(OPENED, description);
    return context;
}

static void work(const struct run *run, size_t first, const struct gl_request *request)
{
    dup2(STDERR_FILENO, STDOUT_FILENO); /* a driver's chatter must not land in a report */
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    struct gl_context *context = open_or_exit(request);
    for (size_t i = first; i < run->count; i++) {
        const struct check *check = run->results[i].check;
        if (!gl_meets(context, check->needs)) {
            send_event(NOT_APPLICABLE, "");
            continue;
        }
        /* A failed check may leave state that would fail the next one. */
        if (!run_check(check, context, &shared->progress, send_failure)) {
            gl_close(context);
            context = open_or_exit(request);
        }
        send_event(FINISHED, "");
    }
    gl_close(context);
    exit(EXIT_SUCCESS);
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static struct event next_event(int from_worker, double deadline)
{
    struct event event = {.kind = WORKER_HUNG};
    struct pollfd waiting = {.fd = from_worker, .events = POLLIN};
    int ready = 0;
    for (double left; ready <= 0 && (left = deadline - now()) > 0;)
        ready = poll(&waiting, 1, left > 1 ? 1000 : (int)(left * 1000) + 1);
    if (ready > 0 && read(from_worker, &event, sizeof event) != sizeof event)
        event.kind = WORKER_ENDED;
    return event;
}

void add_failure(struct result *result, const char *message)
{
    struct failure **end = &result->failures;
    for (; *end; end = &(*end)->next)
        if (!strcmp((*end)->message, message))
            return;
    *end = calloc(1, sizeof **end);
    (*end)->message = strdup(message);
    result->verdict = FAILED;
}

static void print_ending(FILE *out, bool hung, int status)
{
    if (hung)
        fputs("a hang", out);
    else if (WIFSIGNALED(status))
        fprintf(out, "a crash (%s)", strsignal(WTERMSIG(status)));
    else
        fprintf(out, "an exit with status %d", WEXITSTATUS(status));
}

static void blame(struct result *result, bool hung, int status)
{
    char message[1024] = "";
    FILE *out = fmemopen(message, sizeof message - 1, "w");
    if (shared->progress.latest.name)
        print_call(out, &shared->progress.latest);
    fputs(": expected a return, got ", out);
    print_ending(out, hung, status);
    print_section(out, shared->progress.section ? shared->progress.section : result->check->section);
    fclose(out);
    add_failure(result, message);
}

/* Collects one worker's results, from `*next` on. False if it could not open the GL. */
static bool supervise(struct run *run, size_t *next, pid_t worker, int from_worker, double timeout)
{
    bool opened = false;
    double start = now();
    struct event event;
    while ((event = next_event(from_worker, start + timeout)).kind < WORKER_ENDED && event.kind != CANNOT_OPEN) {
        struct result *result = &run->results[*next];
        if (event.kind == FAILURE) {
            add_failure(result, event.text);
        } else if (event.kind == OPENED) {
            strcpy(run->description, event.text);
            start = opened ? start : now();
            opened = true;
        } else {
            result->verdict = event.kind == NOT_APPLICABLE ? SKIPPED : result->verdict;
            result->seconds = now() - start;
            start = now();
            ++*next;
        }
    }
    bool hung = event.kind == WORKER_HUNG;
    int status = 0;
    if (hung)
        kill(worker, SIGKILL);
    waitpid(worker, &status, 0);

    if (event.kind == CANNOT_OPEN) {
        fprintf(stderr, "texshim-check: cannot open the GL: %s\n", event.text);
        return false;
    }
    if (opened && *next < run->count) {
        blame(&run->results[(*next)++], hung, status);
    } else if (!opened || status) {
        fprintf(stderr, "texshim-check: %s the GL ended in ", opened ? "closing" : "opening");
        print_ending(stderr, hung, status);
        fputc('\n', stderr);
        return false;
    }
    return true;
}

bool run_checks(struct run *run, const struct gl_request *request, double timeout_seconds)
{
    shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    signal(SIGCHLD, SIG_DFL); /* if inherited as ignored, waitpid would lose the status */
    for (size_t next = 0; next < run->count;) {
        int ends[2];
        pid_t worker;
        if (shared == MAP_FAILED || pipe(ends) || (worker = fork()) < 0) {
            fprintf(stderr, "texshim-check: cannot start a process: %s\n", strerror(errno));
            return false;
        }
        if (worker == 0) {
            close(ends[0]);
            to_parent = ends[1];
            work(run, next, request);
        }
        close(ends[1]);
        bool going = supervise(run, &next, worker, ends[0], timeout_seconds);
        close(ends[0]);
        if (!going)
            return false;
    }
    run->gl.version = shared->version;
    run->gl.extensions = shared->extensions;
    return true;
}
