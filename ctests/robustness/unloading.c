/* dlopen and dlclose. This program is not linked with texshim. */
#include <dlfcn.h>
#include <pthread.h>

#include "expect.h"

static pthread_barrier_t meeting;

static void *open_and_use(void)
{
    void *library = dlopen(TEXSHIM_LIBRARY, RTLD_NOW | RTLD_LOCAL);
    EXPECT(library != NULL);
    void (*gen_textures)(GLsizei, GLuint *) = (void (*)(GLsizei, GLuint *))dlsym(library, "glGenTextures");
    GLenum (*get_error)(void) = (GLenum (*)(void))dlsym(library, "glGetError");
    gen_textures(-1, NULL);
    EXPECT_EQ(get_error(), GL_INVALID_VALUE);
    return library;
}

static void *use_and_linger(void *unused)
{
    EXPECT_EQ(dlclose(open_and_use()), 0);
    pthread_barrier_wait(&meeting);
    pthread_barrier_wait(&meeting);
    return unused;
}

static void a_thread_ends_and_the_process_forks_after_dlclose(void)
{
    pthread_t thread;
    pthread_barrier_init(&meeting, NULL, 2);
    pthread_create(&thread, NULL, use_and_linger, NULL);
    pthread_barrier_wait(&meeting);
    EXPECT_EQ(dlclose(open_and_use()), 0);
    pthread_barrier_wait(&meeting);
    pthread_join(thread, NULL);

    pid_t child = fork();
    if (child == 0)
        _exit(0);
    EXPECT(succeeded(child));
}

static void it_can_be_opened_again_and_again(void)
{
    for (int round = 0; round < 2000; round++) /* more than there are thread keys */
        EXPECT_EQ(dlclose(open_and_use()), 0);
}

RUN_CASES(CASE(a_thread_ends_and_the_process_forks_after_dlclose), CASE(it_can_be_opened_again_and_again))
