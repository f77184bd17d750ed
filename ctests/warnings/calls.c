/* Framebuffers that are not complete (section 9.4), names that lead nowhere, and read-backs that overrun. */
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "stage.h"

static void check(void)
{
    glCheckFramebufferStatus(GL_FRAMEBUFFER);
}

static void attachment_without_image(bool is_wrong)
{
    attach(GL_COLOR_ATTACHMENT0, is_wrong ? bind_new(GL_TEXTURE_2D) : sound_texture(), 0);
    check();
}

static void renderbuffer_without_storage(bool is_wrong)
{
    GLuint depth;
    glGenRenderbuffers(1, &depth);
    glBindRenderbuffer(GL_RENDERBUFFER, depth);
    if (!is_wrong)
        glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, SIDE, SIDE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth);
    check();
}

static void color_as_depth(bool is_wrong)
{
    attach(is_wrong ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0, sound_texture(), 0);
    check();
}

static void samples_differ(bool is_wrong)
{
    GLuint depth;
    glCreateRenderbuffers(1, &depth);
    glNamedRenderbufferStorageMultisample(depth, is_wrong ? 4 : 0, GL_DEPTH_COMPONENT24, SIDE, SIDE);
    glNamedFramebufferRenderbuffer(1, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth);
    glCheckNamedFramebufferStatus(1, GL_FRAMEBUFFER);
}

static void drawn_to_with_nothing_attached(bool is_wrong)
{
    attach(GL_COLOR_ATTACHMENT0, is_wrong ? 0 : sound_texture(), 0);
    shade("", "1");
    draw();
}

static void unrenderable_and_read(bool is_wrong)
{
    uint32_t pixel;
    attach(GL_COLOR_ATTACHMENT0, storage(is_wrong ? GL_SRGB8 : GL_SRGB8_ALPHA8, 1), 0);
    check();
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
}

static void unrenderable_and_given_up_on(bool is_wrong)
{
    attach(GL_COLOR_ATTACHMENT0, storage(is_wrong ? GL_RGB9_E5 : GL_RGBA8, 1), 0);
    check();
}

static void probing(bool unused)
{
    (void)unused;
    static const GLenum formats[] = {GL_RGB9_E5, GL_RGBA8, GL_SRGB8};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        GLuint framebuffer = attach(GL_COLOR_ATTACHMENT0, storage(formats[i], 1), 0);
        check();
        if (i > 0)
            glDeleteFramebuffers(1, &framebuffer);
    }
}

static void bind_and_draw(GLuint texture)
{
    glBindTexture(GL_TEXTURE_2D, texture);
    shade_plainly();
    draw();
}

static void deleted_and_bound(bool is_wrong)
{
    GLuint texture = sound_texture();
    glBindTexture(GL_TEXTURE_2D, 0);
    glDeleteTextures(is_wrong, &texture);
    bind_and_draw(texture);
}

static void deleted_and_bound_on_es(bool is_wrong)
{
    deleted_and_bound(is_wrong);
}

static void deleted_while_bound(bool is_wrong)
{
    GLuint texture = sound_texture();
    shade_plainly();
    draw();
    glDeleteTextures(is_wrong, &texture);
    draw();
}

static void deleted_and_attached(bool is_wrong)
{
    GLuint texture = sound_texture();
    glDeleteTextures(is_wrong, &texture);
    attach(GL_COLOR_ATTACHMENT0, texture, 0);
}

static void own_name_used_again(bool unused)
{
    (void)unused;
    for (GLuint texture = 7, turn = 0; turn < 2; turn++) {
        glBindTexture(GL_TEXTURE_2D, texture);
        define(GL_TEXTURE_2D, 0, 1);
        bind_and_draw(texture);
        glDeleteTextures(1, &texture);
    }
}

static void from_another_context(enum api api, bool shares)
{
    GLuint texture = sound_texture();
    EGLContext first = eglGetCurrentContext(), second = open_stage(api, shares ? first : EGL_NO_CONTEXT);
    bind_and_draw(texture);
    close_stage(second);
    enter_stage(first);
}

static void not_shared(bool is_wrong)
{
    from_another_context(CORE, !is_wrong);
}

static void not_shared_on_es(bool is_wrong)
{
    from_another_context(ES3, !is_wrong);
}

static void deleted_after_its_context(bool is_wrong)
{
    EGLContext first = eglGetCurrentContext(), second = open_stage(CORE, EGL_NO_CONTEXT);
    GLuint texture = sound_texture();
    close_stage(second);
    is_wrong ? glBindTexture(GL_TEXTURE_2D, texture) : glDeleteTextures(1, &texture);
    enter_stage(first);
}

static void padded_screenshot(bool is_wrong)
{
    GLubyte pixels[SIDE * SIDE * 3];
    if (!is_wrong)
        glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, SIDE - 1, SIDE, GL_RGB, GL_UNSIGNED_BYTE, pixels);
}

static void padded_texture(bool is_wrong)
{
    GLubyte pixels[SIDE * SIDE * 4];
    sound_texture();
    define(GL_TEXTURE_2D, 0, 5);
    glGetTexImage(GL_TEXTURE_2D, 0, is_wrong ? GL_RED : GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

static void room_for_the_padding(bool unused)
{
    (void)unused;
    GLubyte *bitmap = malloc(24 * SIDE);
    glReadPixels(0, 0, 7, SIDE, GL_BGR, GL_UNSIGNED_BYTE, bitmap);
    free(bitmap);
}

static void one_color_in_odd_rows(bool is_wrong)
{
    GLubyte pixels[64];
    for (int i = 0; i < 64; i++)
        pixels[i] = is_wrong ? i % 15 * 17 : 255;
    sound_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 5, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, pixels);
}

/* As gluBuild2DMipmaps does for its last levels, which are too small to show their stride. */
static void rows_padded_as_asked(bool is_wrong)
{
    GLubyte pixels[] = {10, 20, 200, 90, 120, 130, 0, 0};
    GLint alignment = 0;
    if (!is_wrong)
        glGetIntegerv(GL_UNPACK_ALIGNMENT, &alignment);
    sound_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RED, 2, 2, 0, GL_RED, GL_UNSIGNED_BYTE, pixels);
}

/* As Qt does with glyphs: what lies between the rows is arbitrary, and the smallest have no other sign of padding. */
static void rows_allocated_with_padding(bool is_wrong)
{
    enum { WIDTH = 5, STRIDE = 8, ROWS = 9 };
    GLubyte *glyph = malloc(STRIDE * ROWS), elsewhere[STRIDE * ROWS + 1];
    for (int i = 0; i < STRIDE * ROWS; i++)
        glyph[i] = elsewhere[i + 1] = (GLubyte)(i * 3);
    sound_texture();
    if (!is_wrong)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RED, WIDTH, ROWS, 0, GL_RED, GL_UNSIGNED_BYTE, glyph);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RED, WIDTH, ROWS, 0, GL_RED, GL_UNSIGNED_BYTE, elsewhere + 1);
    free(glyph);
}

static void nothing_mapped_between_rows(bool is_wrong)
{
    enum { ROW = 1 << 16 };
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 2 * ROW / 4);
    for (int image = 0; image < 1 + is_wrong; image++) {
        char *rows = mmap(NULL, 4 * ROW, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        mprotect(rows + ROW, ROW, PROT_NONE);
        bind_new(GL_TEXTURE_2D);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, ROW / 4, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, rows);
    }
}

int main(int count, char **arguments)
{
    static const struct scene scenes[] = {
        SCENE(attachment_without_image, ES2,
              "framebuffer 2 is not complete: GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT: GL_COLOR_ATTACHMENT0 (texture 1) has no image"),
        SCENE(renderbuffer_without_storage, CORE, "GL_DEPTH_ATTACHMENT (renderbuffer 2) has no image"),
        SCENE(color_as_depth, CORE, "GL_DEPTH_ATTACHMENT (texture 1) is GL_RGBA, which has no depth"),
        SCENE(samples_differ, CORE, "(renderbuffer 1) has 0 samples, but GL_DEPTH_ATTACHMENT (renderbuffer 2) has 4"),
        SCENE(drawn_to_with_nothing_attached, CORE, "MISSING_ATTACHMENT: nothing is attached"),
        SCENE(unrenderable_and_read, ES3, "is GL_SRGB8, which is not color-renderable here; use one such as GL_SRGB8_ALPHA8"),
        SCENE(unrenderable_and_given_up_on, ES3, "glCheckFramebufferStatus(GL_FRAMEBUFFER): warning: framebuffer 2"),
        SCENE(probing, ES3, NULL),
        SCENE(deleted_and_bound, CORE, "texture 1 was deleted; delete it only after its last use\n[unbound]"),
        SCENE(deleted_and_bound_on_es, ES2, "texture 1 was deleted, so binding that name made a new, empty one"),
        SCENE(deleted_while_bound, CORE, "the unit lost its texture when texture 1 was deleted"),
        SCENE(deleted_and_attached, ES3, "1 is not the name of an existing texture; texture 1 was deleted"),
        SCENE(own_name_used_again, COMPAT, NULL),
        SCENE(not_shared, CORE, "a context that does not share with this one has a texture 1\n[unbound]"),
        SCENE(not_shared_on_es, ES3, "a context that does not share with this one has a texture 1, so binding"),
        SCENE(deleted_after_its_context, CORE, "[no-context]"),
        SCENE(padded_screenshot, CORE, "each 21-byte row is padded to 24, and GL writes 189 bytes, not 168"),
        SCENE(padded_texture, CORE, "[pack-alignment]"),
        SCENE(room_for_the_padding, CORE, NULL),
        SCENE(one_color_in_odd_rows, CORE, "[alignment]"),
        SCENE(rows_padded_as_asked, CORE, "[alignment]"),
        SCENE(rows_allocated_with_padding, CORE, "[alignment]"),
        SCENE(nothing_mapped_between_rows, CORE, "[stale-unpack]"),
    };
    return PLAY_ALL(scenes);
}
