/* Programs for `texshim run` to watch: `scenes NAME` plays one. With WITH_EGL it makes a context first. */
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <texshim.h>
#include <unistd.h>

#include "stage.h"

enum { SIDE = 31, PADDED_ROW = (SIDE * 3 + 3) / 4 * 4, ATLAS = 64 };

static GLubyte pixels[ATLAS * ATLAS * 4], other_pixels[ATLAS * ATLAS * 4];

static GLuint make_texture(GLsizei levels, GLenum format, GLsizei side)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, levels, format, side, side); /* the storage line */
    return texture;
}

static void upload(GLint level, GLsizei side, GLenum format, const GLubyte *from)
{
    glTexSubImage2D(GL_TEXTURE_2D, level, 0, 0, side, side, format, GL_UNSIGNED_BYTE, from);
}

/* Diagonal bands, with rows `stride` bytes apart. */
static void paint(GLubyte *to, int side, int channels, int stride)
{
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side * channels; x++)
            to[y * stride + x] = (GLubyte)((x / channels + y) * (x % channels + 1) + 60 * (x % channels));
}

static void too_many_levels(void)
{
    glTexStorage2D(GL_TEXTURE_2D, 10, GL_RGBA8, 300, 200); /* the wrong line */
}

static void errors(long count)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    for (long i = 0; i < count; i++)
        too_many_levels();
    glDeleteTextures(1, &texture);
}

static void one_error(void)
{
    fputs("before\n", stderr);
    errors(1);
    fputs("after\n", stderr);
}

static void repeated_errors(void)
{
    errors(1000);
}

static void million_errors(void)
{
    for (GLint i = 1; i <= 1000000; i++)
        glPixelStorei(GL_UNPACK_ROW_LENGTH, -i);
}

static void leak(void)
{
    GLuint deleted = make_texture(1, GL_RGBA8, 512);
    glObjectLabel(GL_TEXTURE, make_texture(9, GL_RGBA8, 256), -1, "grass");
    glDeleteTextures(1, &deleted);
}

static void leaked_view(void)
{
    GLuint view, original = make_texture(1, GL_RGBA8, 16);
    glGenTextures(1, &view);
    glTextureView(view, GL_TEXTURE_2D, original, GL_RGBA8UI, 0, 1, 0, 1);
    glDeleteTextures(1, &original);
}

static void hostile_label(void)
{
    glObjectLabel(GL_TEXTURE, make_texture(1, GL_RGBA8, 4), -1, "<script>\"\033[2J\n\xff");
}

static void crash(void)
{
    leak();
    errors(3);
    raise(SIGSEGV);
}

static void sudden_exit(void)
{
    errors(3);
    _exit(7);
}

static void family(void)
{
    GLuint inherited = make_texture(1, GL_RGBA8, 16);
    errors(2);
    if (fork() == 0) {
        errors(5);
        _exit(0);
    }
    wait(NULL);
    glDeleteTextures(1, &inherited);
}

static void *erring_thread(void *unused)
{
    errors(500);
    return unused;
}

static void threads(void)
{
    pthread_t started[4];
    for (int i = 0; i < 4; i++)
        pthread_create(&started[i], NULL, erring_thread, NULL);
    for (int i = 0; i < 4; i++)
        pthread_join(started[i], NULL);
}

static void closed_descriptors(void)
{
    errors(1);
    for (int descriptor = 3; descriptor < 64; descriptor++)
        dup2(STDOUT_FILENO, descriptor);
    errors(1);
}

static void tight_rows(void)
{
    paint(pixels, SIDE, 3, SIDE * 3);
    make_texture(1, GL_RGB8, SIDE);
    upload(0, SIDE, GL_RGB, pixels);
}

static void stale_row_length(void)
{
    paint(pixels, ATLAS, 4, ATLAS * 4);
    paint(other_pixels, 8, 4, 8 * 4);
    make_texture(1, GL_RGBA8, 16);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, ATLAS);
    upload(0, 16, GL_RGBA, pixels);
    make_texture(1, GL_RGBA8, 8);
    upload(0, 8, GL_RGBA, other_pixels);
}

static void one_level_mipmap(void)
{
    make_texture(1, GL_RGBA8, 16);
    upload(0, 16, GL_RGBA, pixels);
    glGenerateMipmap(GL_TEXTURE_2D);
}

static void unwritten_read(void)
{
    make_texture(2, GL_RGBA8, 16);
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static void unwritten_mipmap(void)
{
    make_texture(5, GL_RGBA8, 16);
    upload(0, 16, GL_RGBA, pixels);
}

/* Each part comes close to a warning, and is right. */
static void correct(void)
{
    GLuint textures[16], framebuffer, *next = textures;

    paint(pixels, SIDE, 3, PADDED_ROW);
    *next++ = make_texture(5, GL_RGB8, SIDE);
    upload(0, SIDE, GL_RGB, pixels);
    glGenerateMipmap(GL_TEXTURE_2D);
    glGetTexImage(GL_TEXTURE_2D, 4, GL_RGBA, GL_UNSIGNED_BYTE, pixels);

    paint(pixels, ATLAS, 4, ATLAS * 4);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, ATLAS);
    for (int tile = 0; tile < 4; tile++) {
        *next++ = make_texture(1, GL_RGBA8, 32);
        upload(0, 32, GL_RGBA, pixels + (tile / 2 * ATLAS + tile % 2) * 32 * 4);
    }
    glPixelStorei(GL_UNPACK_ROW_LENGTH, ATLAS);
    *next++ = make_texture(1, GL_RGBA8, 8);
    upload(0, 8, GL_RGBA, other_pixels);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);

    *next++ = make_texture(5, GL_RGBA8, 16);
    upload(0, 16, GL_RGBA, pixels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);

    *next = make_texture(1, GL_RGBA8, 16);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, *next++, 0);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);

    glDeleteTextures((GLsizei)(next - textures), textures);
}

/* One level of two, and six faces of one. */
static void gallery(void)
{
    paint(pixels, ATLAS, 4, ATLAS * 4);
    make_texture(2, GL_RGB8, ATLAS);
    upload(0, ATLAS, GL_RGBA, pixels);
    GLuint cube;
    glCreateTextures(GL_TEXTURE_CUBE_MAP, 1, &cube);
    glTextureStorage2D(cube, 1, GL_RGB8, 16, 16);
    glTextureSubImage3D(cube, 0, 0, 0, 0, 16, 16, 6, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glDeleteTextures(1, &cube);
}

static void killed_with_unwritten_mipmaps(void)
{
    make_texture(2, GL_RGBA8, 2);
    upload(0, 2, GL_RGBA, pixels);
    glGenerateMipmap(GL_TEXTURE_2D);
    make_texture(2, GL_RGBA8, 2);
    upload(0, 2, GL_RGBA, pixels);
    raise(SIGKILL);
}

static void identify(void)
{
    GLint size = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &size);
    printf("%s; %d\n", (const char *)glGetString(GL_VERSION), size);
}

int main(int argc, char **argv)
{
    static const struct scene scenes[] = {
        SCENE(one_error),        SCENE(repeated_errors),  SCENE(million_errors),     SCENE(leak),
        SCENE(leaked_view),      SCENE(hostile_label),    SCENE(crash),              SCENE(sudden_exit),
        SCENE(family),           SCENE(threads),          SCENE(closed_descriptors), SCENE(tight_rows),
        SCENE(stale_row_length), SCENE(one_level_mipmap), SCENE(unwritten_read),     SCENE(unwritten_mipmap),
        SCENE(correct),          SCENE(gallery),          SCENE(identify),           SCENE(killed_with_unwritten_mipmaps),
    };
    return argc > 0 ? play_scene(argv, scenes, sizeof scenes / sizeof *scenes) : 98;
}
