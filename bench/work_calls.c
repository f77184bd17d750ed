/* Work that moves no texels. */
#include <math.h>
#include <pthread.h>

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

enum { VISITED = 100 };

/* Notes textures from all over the crowd, but few enough that visiting them is not a figure of cache misses. */
static void open_crowd(long count, GLuint visited[VISITED])
{
    long spacing = count / VISITED - 1;
    open_context(CORE);
    for (long i = 0; i < count; i++) {
        GLuint texture = new_texture(GL_RGBA8, 1, false);
        if (i % spacing == 0 && i / spacing < VISITED)
            visited[i / spacing] = texture;
    }
    expect_error(GL_NO_ERROR);
}

double crowded_cycle_time(const struct work *work)
{
    open_crowd(work->amount, (GLuint[VISITED]){0});
    return best_ns(cycles, &(long){SMALL});
}

static void binds(const void *visited, long count)
{
    while (count--) {
        glBindTexture(GL_TEXTURE_2D, ((const GLuint *)visited)[count % VISITED]);
        expect_immutable();
    }
}

double crowded_bind_time(const struct work *work)
{
    GLuint visited[VISITED];
    open_crowd(work->amount, visited);
    return best_ns(binds, visited);
}

enum { BATCHES = 30, BATCH_CYCLES = 20000 };

static pthread_barrier_t everyone;

struct cycler {
    pthread_t thread;
    double began[BATCHES], ended[BATCHES];
};

static void *cycle_in_step(void *argument)
{
    struct cycler *cycler = argument;
    open_context(CORE);
    for (int batch = 0; batch < BATCHES; batch++) {
        pthread_barrier_wait(&everyone);
        cycler->began[batch] = now_ns();
        cycles(&(long){SMALL}, BATCH_CYCLES);
        cycler->ended[batch] = now_ns();
    }
    return NULL;
}

/* A batch lasts from the first start to the last end. A thread's own best would be one that the others sat out. */
double threaded_cycle_time(const struct work *work)
{
    struct cycler cyclers[work->amount], *end = cyclers + work->amount;
    pthread_barrier_init(&everyone, NULL, work->amount);
    for (struct cycler *cycler = cyclers; cycler < end; cycler++)
        if (pthread_create(&cycler->thread, NULL, cycle_in_step, cycler))
            fail("cannot start a thread");
    for (struct cycler *cycler = cyclers; cycler < end; cycler++)
        pthread_join(cycler->thread, NULL);
    double best = INFINITY;
    for (int batch = 0; batch < BATCHES; batch++) {
        double began = INFINITY, ended = 0;
        for (const struct cycler *cycler = cyclers; cycler < end; cycler++) {
            began = least(began, cycler->began[batch]);
            ended = cycler->ended[batch] > ended ? cycler->ended[batch] : ended;
        }
        best = least(best, ended - began);
    }
    return best / BATCH_CYCLES;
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
