/* Work on the texels of one texture, `amount` texels wide. */
#include <stdlib.h>
#include <string.h>

#include "work.h"

enum { LARGEST_PIXEL = 16, BPTC_BLOCK_BYTES = 16 };

static char *pixels;
static GLuint texture;

static void create(const struct work *work, GLsizei levels)
{
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, levels, work->internal_format, work->amount, work->height);
}

static void upload(const struct work *work)
{
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, work->amount, work->height, work->format, work->type, pixels);
}

void memcpys(const void *argument, long count)
{
    const struct work *work = argument;
    size_t bytes = work->amount * work->height * 4;
    while (count--)
        memcpy(pixels + bytes, pixels, bytes);
}

void uploads(const void *work, long count)
{
    while (count--)
        upload(work);
    glFinish();
}

void named_uploads(const void *argument, long count)
{
    const struct work *work = argument;
    while (count--)
        glTextureSubImage2D(texture, 0, 0, 0, work->amount, work->height, work->format, work->type, pixels);
    glFinish();
}

void first_uploads(const void *work, long count)
{
    while (count--) {
        create(work, 1);
        uploads(work, 1);
        glDeleteTextures(1, &texture);
    }
}

void reads(const void *argument, long count)
{
    const struct work *work = argument;
    while (count--)
        glGetTexImage(GL_TEXTURE_2D, 0, work->format, work->type, pixels);
}

void mipmaps(const void *unused, long count)
{
    (void)unused;
    while (count--)
        glGenerateMipmap(GL_TEXTURE_2D);
    glFinish();
}

void whole_lives(const void *argument, long count)
{
    const struct work *work = argument;
    while (count--) {
        create(work, level_count(work->amount));
        upload(work);
        mipmaps(NULL, 1);
        glDeleteTextures(1, &texture);
    }
}

void compressed_lives(const void *argument, long count)
{
    const struct work *work = argument;
    while (count--) {
        create(work, level_count(work->amount));
        for (int level = 0, size = work->amount; size; level++, size /= 2) {
            int blocks = (size + 3) / 4;
            glCompressedTexSubImage2D(GL_TEXTURE_2D, level, 0, 0, size, size, work->internal_format,
                                      blocks * blocks * BPTC_BLOCK_BYTES, pixels);
        }
        glDeleteTextures(1, &texture);
    }
}

double texel_time(const struct work *work)
{
    size_t bytes = work->amount * work->height * LARGEST_PIXEL;
    pixels = allocate(bytes);
    fill_pixels(pixels, bytes, work->type);
    open_context(CORE);
    create(work, level_count(work->amount));
    uploads(work, 1);
    double time = best_ns(work->steps, work);
    expect_error(GL_NO_ERROR);
    free(pixels);
    return time;
}
