/* The ends of threads and processes, and their children. libearly has made a context current. */
#include <pthread.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "linked.h"

extern int early_calls;
static int late_calls;

static void at_exit(void)
{
    EXPECT_LAYER(BY_NAME);
    _exit(0);
}

static void constructor_and_exit_handler(void)
{
    EXPECT_EQUAL(early_calls, 1);
    atexit(at_exit);
    exit(1);
}

static void at_thread_end(void *unused)
{
    (void)unused;
    EXPECT_LAYER(BY_NAME);
    late_calls++;
}

static void *end_with_a_context(void *key)
{
    use_new_context();
    pthread_setspecific(*(pthread_key_t *)key, key);
    return NULL;
}

static void thread_destructor(void)
{
    pthread_key_t key;
    pthread_t thread;
    pthread_key_create(&key, at_thread_end);
    pthread_create(&thread, NULL, end_with_a_context, &key);
    pthread_join(thread, NULL);
    EXPECT_EQUAL(late_calls, 1);
}

static void children(void)
{
    enum { CALLS = 100 };
    EXPECT_EQUAL(system("ls / | sort >/dev/null"), 0);
    EXPECT_NOTHING_LOGGED();

    int status = -1, lines = 0;
    new_texture(GL_TEXTURE_2D);
    pid_t child = fork();
    for (int i = 0; i < CALLS; i++)
        glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200);
    if (!child)
        _exit(0);
    waitpid(child, &status, 0);
    EXPECT_EQUAL(status, 0);
    for (const char *line = read_log(); *line; line += sizeof TOO_MANY_LEVELS, lines++)
        EXPECT(!strncmp(line, TOO_MANY_LEVELS "\n", sizeof TOO_MANY_LEVELS));
    EXPECT_EQUAL(lines, 2 * CALLS);
}

int main(int count, char **arguments)
{
    static const struct test_case cases[] = {
        CASE(constructor_and_exit_handler), CASE(thread_destructor), CASE(children),
    };
    read_log();
    return RUN_NAMED_CASE(arguments[count > 0], cases);
}
