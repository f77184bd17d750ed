/* Programs that fault in a transfer, or seem to. */
#define _GNU_SOURCE
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <texshim.h>
#include <unistd.h>

#include "stage.h"

enum { SIDE = 256, RGB_BYTES = SIDE * SIDE * 3, RGBA_BYTES = SIDE * SIDE * 4 };

static char *pixels;
static struct sigaction earlier;
static sigjmp_buf recovery;
static volatile sig_atomic_t faults;

static void upload(const void *from)
{
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, from); /* the upload line */
}

/* A written texture, and memory that holds only its RGB. */
static void prepare(void)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, SIDE, SIDE);
    pixels = mmap(NULL, RGBA_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    upload(pixels);
    REQUIRE(mprotect(pixels + RGB_BYTES, RGBA_BYTES - RGB_BYTES, PROT_NONE) == 0);
}

static void handle_with(void (*handler)(int, siginfo_t *, void *))
{
    sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = handler, .sa_flags = SA_SIGINFO}, &earlier);
}

static void short_upload(void)
{
    prepare();
    upload(pixels);
}

static void short_read(void)
{
    prepare();
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static void offset_without_buffer(void)
{
    prepare();
    upload((void *)64);
}

/* A driver's context does not survive a fork, so the child starts afresh. */
static void in_a_child(void)
{
    if (fork() == 0)
        execl("/proc/self/exe", "child", "short_upload", NULL);
    wait(NULL);
}

static void after_a_transfer(void)
{
    prepare();
    *(volatile char *)(pixels + RGB_BYTES) = 1;
}

static void report_and_exit(int signal, siginfo_t *info, void *context)
{
    char *address = info->si_addr;
    _exit(signal == SIGSEGV && context && address >= pixels + RGB_BYTES && address < pixels + RGBA_BYTES ? 42 : 43);
}

static void crash_reporter(void)
{
    handle_with(report_and_exit);
    short_upload();
}

static void count_and_pass_on(int signal, siginfo_t *info, void *context)
{
    REQUIRE(++faults == 1 && write(STDOUT_FILENO, "seen\n", 5) == 5);
    if (earlier.sa_flags & SA_SIGINFO)
        earlier.sa_sigaction(signal, info, context);
    else
        sigaction(signal, &earlier, NULL);
}

static void late_handler(void)
{
    prepare();
    handle_with(count_and_pass_on);
    upload(pixels);
}

static void jump_out(int signal)
{
    siglongjmp(recovery, signal);
}

static void test_framework(void)
{
    signal(SIGSEGV, jump_out);
    if (!sigsetjmp(recovery, 1))
        short_upload();
    _exit(0);
}

static void open_page(int signal, siginfo_t *info, void *context)
{
    size_t size = (size_t)getpagesize();
    faults += signal == SIGSEGV && context;
    mprotect((void *)((size_t)info->si_addr / size * size), size, PROT_READ | PROT_WRITE);
}

static void write_barrier(void)
{
    handle_with(open_page);
    short_read();
    REQUIRE(faults == (RGBA_BYTES - RGB_BYTES) / getpagesize());
}

static void *kill_soon(void *signal)
{
    usleep(200000);
    kill(getpid(), *(int *)signal);
    return NULL;
}

static void signalled_while_uploading(int signal)
{
    pthread_t thread;
    prepare();
    mprotect(pixels, RGBA_BYTES, PROT_READ);
    pthread_create(&thread, NULL, kill_soon, &signal);
    for (;;)
        upload(pixels);
}

static void killed(void)
{
    signalled_while_uploading(SIGKILL);
}

static void sent_sigsegv(void)
{
    signalled_while_uploading(SIGSEGV);
}

int main(int argc, char **argv)
{
    static const struct scene scenes[] = {
        SCENE(short_upload),     SCENE(short_read),     SCENE(offset_without_buffer), SCENE(in_a_child),
        SCENE(after_a_transfer), SCENE(crash_reporter), SCENE(late_handler),          SCENE(test_framework),
        SCENE(write_barrier),    SCENE(killed),         SCENE(sent_sigsegv),
    };
    return argc > 0 ? play_scene(argv, scenes, sizeof scenes / sizeof *scenes) : 98;
}
