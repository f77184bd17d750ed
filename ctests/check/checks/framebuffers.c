/* Framebuffers as holders of texels: nothing here draws. */
#include "images.h"

#define ATTACHED TEXELS AND FRAMEBUFFERS

static const GLubyte violet[4] = {102, 51, 255, 204};

static struct texture framed(struct image image)
{
    struct texture texture = texture_of(image);
    new_framebuffer();
    attach(GL_COLOR_ATTACHMENT0, texture, 0, 0);
    return texture;
}

static GLuint attach_renderbuffer(GLenum attachment, GLsizei samples, GLenum format)
{
    GLuint renderbuffer = NEW(Renderbuffers);
    gl.BindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    gl.RenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, 4, 4);
    gl.FramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
    return renderbuffer;
}

static void expect_status(GLenum status)
{
    expect(gl.CheckFramebufferStatus(GL_FRAMEBUFFER), status);
}

static void clear_to_violet(void)
{
    gl.ClearColor(0.4f, 0.2f, 1, 0.8f);
    gl.Clear(GL_COLOR_BUFFER_BIT);
}

CHECK(framebuffers, completeness, "9.4.2", ATTACHED)
{
    GLubyte pixel[4];
    new_framebuffer();
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    REFUSED(FRAMEBUFFER, gl.Clear(GL_COLOR_BUFFER_BIT));
    REFUSED(FRAMEBUFFER | OPERATION, gl.ReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel));
    attach(GL_COLOR_ATTACHMENT0, stored_2d(GL_DEPTH_COMPONENT16, 4, 4), 0, 0);
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);

    struct texture texture = new_texture(GL_TEXTURE_2D);
    attach(GL_COLOR_ATTACHMENT0, texture, 0, 0);
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    storage(texture, 1, GL_RGBA8, SIZE(4, 4, 1));
    expect_status(GL_FRAMEBUFFER_COMPLETE);
    GLuint depth = attach_renderbuffer(GL_DEPTH_ATTACHMENT, 4, GL_DEPTH_COMPONENT16);
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
    gl.DeleteRenderbuffers(1, &depth);
    expect_status(GL_FRAMEBUFFER_COMPLETE);
}

CHECK(framebuffers, clear_one_level_and_layer, "17.4.3", ATTACHED)
{
    new_framebuffer();
    EACH_IMAGE_TARGET(target) {
        if (target->image_axes == 1)
            continue;
        int level = target->levels > 1;
        struct texture texture = usual_texture(target->name);
        struct image image = paint(texture, level, 1);
        int layer = image.size.depth - 1;
        attach(GL_COLOR_ATTACHMENT0, texture, level, layer);
        clear_to_violet();
        paste(&image, AT(0, 0, layer), solid(SIZE(image.size.width, image.size.height, 1), violet));
        expect_image(texture, level, image);
    }
}

CHECK(framebuffers, clear_every_layer, "9.8", STORAGE AND "3.2 es3.2")
{
    struct texture texture = usual_texture(GL_TEXTURE_2D_ARRAY);
    new_framebuffer();
    gl.FramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture.name, 0);
    clear_to_violet();
    expect_image(texture, 0, solid(texture.kind->usual, violet));
    cite("9.4.2");
    attach(GL_COLOR_ATTACHMENT1, stored_2d(GL_RGBA8, 8, 4), 0, 0);
    expect_status(GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS);
}

CHECK(framebuffers, scissor_and_mask, "17.4.3", ATTACHED)
{
    struct image image = pattern(SIZE(4, 4, 1), 1);
    struct texture texture = framed(image);
    gl.Enable(GL_SCISSOR_TEST);
    gl.Scissor(3, 1, 5, 2);
    gl.ColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
    clear_to_violet();
    gl.ColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    gl.Disable(GL_SCISSOR_TEST);
    texel_at(&image, 3, 1, 0)[1] = texel_at(&image, 3, 2, 0)[1] = violet[1];
    expect_image(texture, 0, image);
}

CHECK(framebuffers, clear_buffers, "17.4.3.1", ATTACHED AND MODERN)
{
    GLint integers[4];
    GLuint packed = 0;
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, 0, GL_RGBA16I);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, 0, GL_DEPTH24_STENCIL8);
    gl.ClearBufferiv(GL_COLOR, 0, INTS(-300, 0, 7, 32767));
    gl.ReadPixels(1, 1, 1, 1, GL_RGBA_INTEGER, GL_INT, integers);
    expect_ints(integers, INTS(-300, 0, 7, 32767), 4);
    gl.ClearBufferfi(GL_DEPTH_STENCIL, 0, 1, 0x5A);
    if (has(DESKTOP)) {
        gl.ReadPixels(1, 1, 1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &packed);
        expect(packed, 0xFFFFFF5A);
    }
    cite("18.2.2");
    REFUSED(OPERATION, gl.ReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, integers));
}

CHECK(framebuffers, copy_to_texture, "8.6", ATTACHED)
{
    struct image source = pattern(SIZE(4, 4, 1), 1), expected = crop(source, AT(1, 0, 0), SIZE(3, 4, 1));
    framed(source);
    struct texture texture = new_texture(GL_TEXTURE_2D);
    gl.CopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 0, 3, 4, 0);
    gl.CopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 2, 0, 1, 2, 2);
    paste(&expected, AT(1, 2, 0), crop(source, AT(0, 1, 0), SIZE(2, 2, 1)));
    REFUSED(VALUE, gl.CopyTexSubImage2D(GL_TEXTURE_2D, 0, 2, 0, 0, 0, 2, 2));
    expect_image(texture, 0, expected);
}

CHECK(framebuffers, blit_flips_and_scales, "18.3.1", ATTACHED)
{
    struct image source = pattern(SIZE(2, 2, 1), 1), expected = pattern(SIZE(4, 4, 1), 2);
    framed(source);
    GLuint reading = (GLuint)get_integer(GL_FRAMEBUFFER_BINDING);
    struct texture texture = framed(expected);
    gl.BindFramebuffer(GL_READ_FRAMEBUFFER, reading);
    gl.BlitFramebuffer(0, 0, 2, 2, 0, 4, 4, 0, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    REFUSED(OPERATION, gl.BlitFramebuffer(0, 0, 2, 2, 0, 0, 2, 2, GL_DEPTH_BUFFER_BIT, GL_LINEAR));
    for (int i = 0; i < 16; i++)
        memcpy(texel_at(&expected, i % 4, i / 4, 0), texel_at(&source, i % 4 / 2, 1 - i / 8, 0), 4);
    expect_image(texture, 0, expected);
}

CHECK(framebuffers, blit_resolves, "18.3.1", ATTACHED)
{
    GLuint samples = new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, 4, GL_RGBA8);
    clear_to_violet();
    struct texture texture = framed(pattern(SIZE(4, 4, 1), 1));
    gl.BindFramebuffer(GL_READ_FRAMEBUFFER, samples);
    gl.BlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    expect_image(texture, 0, solid(SIZE(4, 4, 1), violet));
}
