/* Work that moves no texels. */
#include <pthread.h>
#include <stdlib.h>

#include "measure.h"
#include "work.h"

enum { SMALL = 16 };

static void expect_immutable(void)
{
    GLint immutable = GL_FALSE;
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_FORMAT, &immutable);
    if (!immutable)
        fail("a texture has no storage");
}

static void start(void)
{
    open_context(CORE);
    new_texture(GL_RGBA8, SMALL, true);
    expect_immutable();
}

static double growth_at_start(double (*meter)(void))
{
    meter(); /* The meter's own first use must not count. */
    double before = meter();
    start();
    return meter() - before;
}

double start_time(const struct work *work)
{
    (void)work;
    return growth_at_start(now_ns);
}

double start_memory(const struct work *work)
{
    (void)work;
    return growth_at_start(resident_bytes);
}

static void queries(const void *unused, long count)
{
    (void)unused;
    while (count--)
        expect_immutable();
}

double query_time(const struct work *work)
{
    start();
    return best_ns(queries, work);
}

static void rejections(const void *unused, long count)
{
    (void)unused;
    while (count--) {
        glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200);
        expect_error(GL_INVALID_OPERATION);
    }
}

double rejection_time(const struct work *work)
{
    GLuint texture;
    open_context(CORE);
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    return best_ns(rejections, work);
}

static void cycles(const void *size, long count)
{
    while (count--) {
        GLuint texture = new_texture(GL_RGBA8, *(const long *)size, true);
        expect_immutable();
        glDeleteTextures(1, &texture);
    }
}

double cycle_time(const struct work *work)
{
    open_context(CORE);
    return best_ns(cycles, &work->amount);
}

struct crowd {
    GLuint *names;
    long count;
};

static struct crowd open_crowd(long count)
{
    struct crowd crowd = {allocate(count * sizeof(GLuint)), count};
    open_context(CORE);
    for (long i = 0; i < count; i++)
        crowd.names[i] = new_texture(GL_RGBA8, 1, false);
    expect_error(GL_NO_ERROR);
    return crowd;
}

double crowded_cycle_time(const struct work *work)
{
    free(open_crowd(work->amount).names);
    return best_ns(cycles, &(long){SMALL});
}

/* The same number of textures in any crowd, spread over all of it, so that the processor's caches do as well. */
static void binds(const void *argument, long count)
{
    enum { VISITED = 1000 };
    const struct crowd *crowd = argument;
    long spacing = crowd->count / VISITED - 1;
    while (count--) {
        glBindTexture(GL_TEXTURE_2D, crowd->names[count % VISITED * spacing]);
        expect_immutable();
    }
}

double crowded_bind_time(const struct work *work)
{
    struct crowd crowd = open_crowd(work->amount);
    double time = best_ns(binds, &crowd);
    free(crowd.names);
    return time;
}

static pthread_barrier_t all_ready;

/* One long batch: the fastest of many short ones would be one that the other threads sat out. */
static void *cycle_on_thread(void *time)
{
    enum { CYCLES = 200000 };
    open_context(CORE);
    pthread_barrier_wait(&all_ready);
    double began = now_ns();
    cycles(&(long){SMALL}, CYCLES);
    *(double *)time = (now_ns() - began) / CYCLES;
    return NULL;
}

double threaded_cycle_time(const struct work *work)
{
    pthread_t threads[work->amount];
    double times[work->amount], slowest = 0;
    pthread_barrier_init(&all_ready, NULL, work->amount);
    for (long i = 0; i < work->amount; i++)
        if (pthread_create(&threads[i], NULL, cycle_on_thread, &times[i]))
            fail("cannot start a thread");
    for (long i = 0; i < work->amount; i++) {
        pthread_join(threads[i], NULL);
        if (times[i] > slowest)
            slowest = times[i];
    }
    return slowest;
}

double untouched_memory(const struct work *work)
{
    start();
    double before = anonymous_bytes();
    for (long i = 0; i < work->amount; i++)
        new_texture(GL_RGBA8, 1024, true);
    expect_error(GL_NO_ERROR);
    return anonymous_bytes() - before;
}

double name_memory(const struct work *work)
{
    open_context(COMPATIBILITY);
    double before = anonymous_bytes();
    for (GLuint i = 1; i <= 1000; i++) {
        glBindTexture(GL_TEXTURE_2D, i * work->amount);
        glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 1);
    }
    expect_error(GL_NO_ERROR);
    return anonymous_bytes() - before;
}
