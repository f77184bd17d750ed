/* Programs that TEXSHIM_LOG could harm. */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <texshim.h>
#include <unistd.h>

#include "stage.h"

static volatile sig_atomic_t broken_pipes;

static void error(void)
{
    errno = EDOM;
    glPixelStorei(GL_UNPACK_ROW_LENGTH, -1);
    REQUIRE(errno == EDOM && glGetError() == GL_INVALID_VALUE);
}

static void count_broken_pipe(int signal)
{
    broken_pipes += signal == SIGPIPE;
}

static void write_own_line(void)
{
    REQUIRE(write(STDERR_FILENO, "\n", 1) == -1);
}

static void send_to_process(void)
{
    kill(getpid(), SIGPIPE);
}

static void do_nothing(void)
{
}

static int broken_pipes_after_blocked_error(void (*beforehand)(void))
{
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, SIGPIPE);
    broken_pipes = 0;
    sigprocmask(SIG_BLOCK, &only, NULL);
    beforehand();
    error();
    REQUIRE(broken_pipes == 0);
    sigprocmask(SIG_UNBLOCK, &only, NULL);
    return broken_pipes;
}

static void reader_gone(void)
{
    int ends[2];
    REQUIRE(pipe(ends) == 0 && close(ends[0]) == 0 && dup2(ends[1], STDERR_FILENO) >= 0);
    signal(SIGPIPE, count_broken_pipe);
    error();
    REQUIRE(broken_pipes == 0);
    write_own_line();
    REQUIRE(broken_pipes == 1);
    REQUIRE(broken_pipes_after_blocked_error(do_nothing) == 0);
    REQUIRE(broken_pipes_after_blocked_error(write_own_line) == 1);
    REQUIRE(broken_pipes_after_blocked_error(send_to_process) == 1);
}

static void closed_streams(void)
{
    closefrom(0);
    error();
    REQUIRE(open("/dev/null", O_RDONLY) == 0);
}

static void no_free_descriptor(void)
{
    glGetError();
    REQUIRE(setrlimit(RLIMIT_NOFILE, &(struct rlimit){3, 3}) == 0);
    error();
}

static void no_room_in_files(void)
{
    REQUIRE(setrlimit(RLIMIT_FSIZE, &(struct rlimit){0, 0}) == 0);
    error();
}

static void *err_while_cancelled(void *returned)
{
    pthread_cancel(pthread_self());
    glPixelStorei(GL_UNPACK_ROW_LENGTH, -1);
    *(int *)returned = 1;
    pthread_testcancel();
    return NULL;
}

/* The thread makes the process's first call, which also reads the settings and their files. */
static void cancelled(void)
{
    pthread_t thread;
    void *result;
    int returned = 0;
    REQUIRE(pthread_create(&thread, NULL, err_while_cancelled, &returned) == 0 && pthread_join(thread, &result) == 0);
    REQUIRE(returned && result == PTHREAD_CANCELED);
    error();
}

int main(int argc, char **argv)
{
    static const struct scene scenes[] = {
        SCENE(reader_gone), SCENE(closed_streams), SCENE(no_free_descriptor), SCENE(no_room_in_files), SCENE(cancelled),
    };
    return argc > 0 ? play_scene(argv, scenes, sizeof scenes / sizeof *scenes) : 98;
}
