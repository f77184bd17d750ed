/* The first context, and memory. */
#include "work.h"

static void start(void)
{
    open_context(CORE);
    new_texture(GL_RGBA8, 16, true);
    expect_immutable(GL_TEXTURE_2D);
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
