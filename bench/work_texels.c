/* Work on the texels of one texture, `amount` texels square. */
#include <stdlib.h>
#include <string.h>

#include "measure.h"
#include "work.h"

enum { LARGEST_PIXEL = 16 };

struct job {
    const struct work *work;
    char *pixels;
};

static void copies(const void *argument, long count)
{
    const struct job *job = argument;
    size_t bytes = job->work->amount * job->work->amount * 4;
    while (count--)
        memcpy(job->pixels + bytes, job->pixels, bytes);
}

static void uploads(const void *argument, long count)
{
    const struct job *job = argument;
    const struct work *work = job->work;
    while (count--)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, work->amount, work->amount, work->format, work->type, job->pixels);
    glFinish();
}

static void first_uploads(const void *argument, long count)
{
    const struct work *work = ((const struct job *)argument)->work;
    while (count--) {
        GLuint texture = new_texture(work->internal_format, work->amount, false);
        uploads(argument, 1);
        glDeleteTextures(1, &texture);
    }
}

static void reads(const void *argument, long count)
{
    const struct job *job = argument;
    while (count--)
        glGetTexImage(GL_TEXTURE_2D, 0, job->work->format, job->work->type, job->pixels);
}

static void mipmaps(const void *unused, long count)
{
    (void)unused;
    while (count--)
        glGenerateMipmap(GL_TEXTURE_2D);
    glFinish();
}

static double time_on_texture(const struct work *work, void (*steps)(const void *, long))
{
    size_t bytes = work->amount * work->amount * LARGEST_PIXEL;
    struct job job = {work, allocate(bytes)};
    fill_pixels(job.pixels, bytes, work->type);
    open_context(CORE);
    new_texture(work->internal_format, work->amount, true);
    uploads(&job, 1);
    double time = best_ns(steps, &job);
    expect_error(GL_NO_ERROR);
    free(job.pixels);
    return time;
}

double memcpy_time(const struct work *work)
{
    return time_on_texture(work, copies);
}

double upload_time(const struct work *work)
{
    return time_on_texture(work, uploads);
}

double first_upload_time(const struct work *work)
{
    return time_on_texture(work, first_uploads);
}

double read_time(const struct work *work)
{
    return time_on_texture(work, reads);
}

double mipmap_time(const struct work *work)
{
    return time_on_texture(work, mipmaps);
}
