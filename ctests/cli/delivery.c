/* Programs that make it hard for their findings to reach the command. */
#define _GNU_SOURCE
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <texshim.h>
#include <unistd.h>

#include "stage.h"

enum { NOBODY = 65534 };

static void error(void)
{
    glPixelStorei(GL_UNPACK_ROW_LENGTH, -1);
}

/* Only the first is waited for. */
static void hundred_errors(void)
{
    for (int i = 0; i < 100; i++)
        error();
}

static void killed(void)
{
    hundred_errors();
    raise(SIGKILL);
}

/* Signals the whole group, as a terminal does. */
static void interrupted(void)
{
    signal(SIGINT, SIG_DFL);
    hundred_errors();
    kill(0, SIGINT);
    pause();
}

static void replaced(void)
{
    hundred_errors();
    execl("/proc/self/exe", "again", "hundred_errors", NULL);
    REQUIRE(!"exec returns");
}

static void no_free_descriptor(void)
{
    REQUIRE(setrlimit(RLIMIT_NOFILE, &(struct rlimit){16, 16}) == 0);
    while (open("/dev/null", O_RDONLY) >= 0)
        continue;
    error();
}

static void no_streams(void)
{
    closefrom(0);
    error();
    REQUIRE(open("/dev/null", O_RDONLY) == 0 && dup(0) == 1 && dup(0) == 2 && dup(0) == 3);
    error();
}

static void no_environment(void)
{
    clearenv();
    error();
}

static void other_user(void)
{
    REQUIRE(setuid(NOBODY) == 0);
    error();
}

/* The rest run their arguments. */
static void run_arguments(void)
{
    execvp(scene_arguments[0], scene_arguments);
    REQUIRE(!"exec returns");
}

static void close_and_run(void)
{
    closefrom(3);
    run_arguments();
}

static void reuse_and_run(void)
{
    for (int descriptor = 3; descriptor < 256; descriptor++)
        dup2(STDOUT_FILENO, descriptor);
    run_arguments();
}

static void close_and_run_as_other_user(void)
{
    REQUIRE(setuid(NOBODY) == 0);
    close_and_run();
}

/* As a daemon would. It keeps stdout, so that a pipe tells when it has ended. */
static void orphan_as_other_user(void)
{
    pid_t parent = getpid();
    if (fork() != 0)
        return;
    while (getppid() == parent)
        usleep(1000);
    close_and_run_as_other_user();
}

/* Many times what the ring holds. */
static void churn(void)
{
    for (int i = 0; i < 50000; i++) {
        GLuint texture;
        glCreateTextures(GL_TEXTURE_2D, 1, &texture);
        glTextureStorage2D(texture, 1, GL_RGBA8, 4, 4);
        glDeleteTextures(1, &texture);
    }
}

static void outlive_the_command(void)
{
    pid_t command = getppid();
    if (fork() != 0) {
        wait(NULL);
        return;
    }
    error();
    kill(command, SIGKILL);
    churn();
    puts("done");
}

int main(int argc, char **argv)
{
    static const struct scene scenes[] = {
        SCENE(error),         SCENE(hundred_errors),       SCENE(killed),
        SCENE(interrupted),   SCENE(replaced),             SCENE(no_free_descriptor),
        SCENE(no_streams),    SCENE(no_environment),       SCENE(other_user),
        SCENE(close_and_run), SCENE(reuse_and_run),        SCENE(close_and_run_as_other_user),
        SCENE(churn),         SCENE(orphan_as_other_user), SCENE(outlive_the_command),
    };
    return argc > 0 ? play_scene(argv, scenes, sizeof scenes / sizeof *scenes) : 98;
}
