/* Programs that have frames, debug groups and wrappers, as games do. */
#define _GNU_SOURCE
#include <EGL/egl.h>
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <texshim.h>
#include <unistd.h>

#include "stage.h"

enum { FRAMES = 600 };

static void open_window(void)
{
    static const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_NONE},
                        size[] = {EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_NONE},
                        version[] = {EGL_CONTEXT_MAJOR_VERSION, 4, EGL_CONTEXT_MINOR_VERSION, 5, EGL_NONE};
    EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    EGLConfig config;
    EGLint count;
    REQUIRE(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    REQUIRE(eglChooseConfig(display, wanted, &config, 1, &count) && count == 1);
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    REQUIRE(eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, version)));
}

static void close_window(void)
{
    EGLDisplay display = eglGetCurrentDisplay();
    EGLContext context = eglGetCurrentContext();
    REQUIRE(eglMakeCurrent(display, NULL, NULL, NULL) && eglDestroyContext(display, context));
}

static void swap(void)
{
    REQUIRE(eglSwapBuffers(eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW)));
}

static GLuint make_texture(GLsizei side)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, side, side);
    return texture;
}

static void load_sprites(void)
{
    for (int i = 0; i < 40; i++)
        make_texture(16);
}

static void load_fonts(void)
{
    for (int i = 0; i < 2; i++)
        make_texture(32);
}

static GLuint draw_score(void)
{
    return make_texture(4);
}

static void leaks_each_second(void)
{
    load_sprites();
    for (int frame = 1; frame <= FRAMES; frame++, swap())
        if (frame % 60 == 0)
            draw_score();
}

static void tidies_up_at_exit(void)
{
    GLuint scores[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++, swap())
        scores[frame] = draw_score();
    glDeleteTextures(FRAMES, scores);
}

/* A loading screen, a cache that fills up, and a texture that is replaced in each frame. */
static void steady(void)
{
    GLuint score = 0;
    for (int frame = 0; frame < FRAMES; frame++, swap()) {
        if (frame < 5)
            load_sprites();
        if (frame < 200 && frame % 10 == 0)
            load_fonts();
        glDeleteTextures(1, &score);
        score = draw_score();
    }
    glDeleteTextures(1, &score);
}

static void three_ends(void)
{
    GLuint deleted = make_texture(16);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    swap();
    usleep(50 * 1000);
    glDeleteTextures(1, &deleted); /* the deleting line */
    make_texture(8);
    swap();
    close_window();
    open_window();
    make_texture(4);
}

static void killed(void)
{
    load_fonts();
    swap();
    raise(SIGKILL);
}

static void set_row_length(void)
{
    glPixelStorei(GL_UNPACK_ROW_LENGTH, -1);
}

static void set_filter(void)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_REPEAT);
}

static void errs_in_groups(void)
{
    set_filter();
    swap();
    swap();
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "shadows");
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "sky");
    glPopDebugGroup();
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "terrain");
    set_row_length();
}

static void mipmap_icon(void)
{
    static const GLubyte pixels[2 * 2 * 4];
    GLuint icon = make_texture(2);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    glGenerateMipmap(GL_TEXTURE_2D);
    glDeleteTextures(1, &icon);
}

static void small_culprit(void)
{
    mipmap_icon();
    for (int i = 0; i < 1000; i++) {
        GLuint larger = make_texture(8);
        glDeleteTextures(1, &larger);
    }
}

/* Two errors, a warning and two leaks. With an argument, the first error is also made from a new function. */
static void mistakes(void)
{
    set_row_length();
    set_filter();
    mipmap_icon();
    load_fonts();
    if (*scene_arguments)
        glPixelStorei(GL_UNPACK_ROW_LENGTH, -1);
    puts("finished");
}

static void err_from_every_path(int depth)
{
    static int length;
    if (depth == 0) {
        glPixelStorei(GL_UNPACK_ROW_LENGTH, --length);
        return;
    }
    err_from_every_path(depth - 1);
    err_from_every_path(depth - 1);
    err_from_every_path(depth - 1);
    err_from_every_path(depth - 1);
}

/* More distinct errors than a report lists, and then one of another kind. */
static void many_mistakes(void)
{
    err_from_every_path(4);
    set_filter();
}

static void *erring_thread(void *unused)
{
    open_window();
    set_row_length();
    return unused;
}

static void errs_on_a_thread(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, erring_thread, NULL);
    pthread_join(thread, NULL);
}

/* With an argument, it makes the error once more than it said. */
static void negative_test(void)
{
    __typeof__(&texshim_expect_error) expect_error;
    REQUIRE((*(void **)&expect_error = dlsym(RTLD_DEFAULT, "texshim_expect_error")) != NULL);
    expect_error(GL_INVALID_VALUE);
    set_row_length();
    REQUIRE(glGetError() == GL_INVALID_VALUE);
    if (*scene_arguments)
        set_row_length();
}

/* Named as a loader names its functions. */
static void glad_debug_impl_glPixelStorei(GLenum name, GLint value)
{
    glPixelStorei(name, value);
}

static void glPixelStorex(GLenum name, GLint value)
{
    glad_debug_impl_glPixelStorei(name, value);
}

/* The user's own, though it looks like a GL command. */
static void glResetUnpacking(void)
{
    glPixelStorex(GL_UNPACK_ROW_LENGTH, -1);
}

static void through_wrappers(void)
{
    glResetUnpacking();
}

int main(int argc, char **argv)
{
    static const struct scene scenes[] = {
        SCENE(leaks_each_second), SCENE(tidies_up_at_exit), SCENE(steady),        SCENE(three_ends),
        SCENE(killed),            SCENE(errs_in_groups),    SCENE(small_culprit), SCENE(mistakes),
        SCENE(many_mistakes),     SCENE(errs_on_a_thread),  SCENE(negative_test), SCENE(through_wrappers),
    };
    open_window();
    return argc > 0 ? play_scene(argv, scenes, sizeof scenes / sizeof *scenes) : 98;
}
