/* The pixel transfer operations of compatibility profiles. Each check restores the modes through the attribute stack. */
#include "images.h"

#define MODES "OpenGL 4.6 compatibility, section 8.4.3"
#define OPERATIONS "OpenGL 4.6 compatibility, section 8.4.5"
#define TRANSFER "compat" AND STORAGE

static const GLubyte colour[] = {40, 100, 200, 255}, adjusted[] = {80, 151, 255, 51};

/* Turns `colour` into `adjusted`; blue is clamped. */
static void scale_and_bias(void)
{
    gl.PushAttrib(GL_PIXEL_MODE_BIT);
    gl.PixelTransferi(GL_RED_SCALE, 2);
    gl.PixelTransferf(GL_GREEN_BIAS, 0.2f);
    gl.PixelTransferf(GL_BLUE_SCALE, 1.5f);
    gl.PixelTransferf(GL_ALPHA_SCALE, 0.2f);
}

static void reset_maps(void)
{
    for (GLenum map = GL_PIXEL_MAP_I_TO_I; map <= GL_PIXEL_MAP_A_TO_A; map++)
        gl.PixelMapfv(map, 1, FLOATS(0));
}

CHECK(pixel_transfer, modes, MODES, "compat")
{
    GLfloat value = 0;
    gl.PushAttrib(GL_PIXEL_MODE_BIT);
    gl.PixelTransferf(GL_DEPTH_BIAS, -0.25f);
    gl.PixelTransferi(GL_INDEX_SHIFT, -3);
    gl.PixelTransferf(GL_MAP_COLOR, 0.5f);
    REFUSED(ENUM, gl.PixelTransferi(GL_UNPACK_ALIGNMENT, 1));
    gl.GetFloatv(GL_DEPTH_BIAS, &value);
    expect_floats(&value, FLOATS(-0.25f), 1, 0);
    expect(get_integer(GL_INDEX_SHIFT), -3);
    expect(get_integer(GL_MAP_COLOR), GL_TRUE);
    gl.PopAttrib();
    expect(get_integer(GL_INDEX_SHIFT), 0);
    expect(get_integer(GL_MAP_COLOR), GL_FALSE);
    expect(get_integer(GL_RED_SCALE), 1);
}

CHECK(pixel_transfer, maps, MODES, "compat")
{
    static const GLfloat many[4096];
    GLfloat floats[3];
    GLushort shorts[3];
    REFUSED(ENUM, gl.PixelMapfv(GL_RED_SCALE, 1, many));
    REFUSED(VALUE, gl.PixelMapfv(GL_PIXEL_MAP_R_TO_R, 0, many));
    REFUSED(VALUE, gl.PixelMapfv(GL_PIXEL_MAP_S_TO_S, 3, many));
    REFUSED(VALUE, gl.PixelMapfv(GL_PIXEL_MAP_R_TO_R, get_integer(GL_MAX_PIXEL_MAP_TABLE) + 1, many));
    expect(get_integer(GL_PIXEL_MAP_G_TO_G_SIZE), 1);

    gl.PixelMapfv(GL_PIXEL_MAP_G_TO_G, 3, FLOATS(-1, 0.2f, 2));
    expect(get_integer(GL_PIXEL_MAP_G_TO_G_SIZE), 3);
    gl.GetPixelMapusv(GL_PIXEL_MAP_G_TO_G, shorts);
    expect_ints(INTS(shorts[0], shorts[1], shorts[2]), INTS(0, 13107, 65535), 3);
    new_buffer(GL_PIXEL_UNPACK_BUFFER, 6, (GLushort[]){9, 700, 65535});
    REFUSED(OPERATION, gl.PixelMapusv(GL_PIXEL_MAP_S_TO_S, 4, NULL));
    gl.PixelMapusv(GL_PIXEL_MAP_S_TO_S, 2, (const GLushort *)2);
    gl.BindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    gl.GetPixelMapfv(GL_PIXEL_MAP_S_TO_S, floats);
    expect_floats(floats, FLOATS(700, 65535), 2, 0);
    reset_maps();
}

CHECK(pixel_transfer, uploads, OPERATIONS, TRANSFER)
{
    EACH_IMAGE_TARGET(target) {
        struct texture texture = usual_texture(target->name);
        scale_and_bias();
        write_image(texture, 0, ORIGIN, solid(target->usual, colour));
        /* A texture is read back as it is. */
        expect_image_near(texture, 0, solid(target->usual, adjusted), 1);
        gl.PopAttrib();
    }
}

CHECK(pixel_transfer, floats_are_not_clamped, OPERATIONS, TRANSFER AND FLOATING)
{
    GLfloat texel[4];
    struct texture texture = new_texture(GL_TEXTURE_2D);
    scale_and_bias();
    define_level(texture, 0, GL_RGBA32F, SIZE(1, 1, 1), GL_LUMINANCE, GL_FLOAT, FLOATS(2));
    gl.PopAttrib();
    download(texture, 0, GL_RGBA, GL_FLOAT, sizeof texel, texel);
    expect_floats(texel, FLOATS(4, 2.2f, 3, 0.2f), 4, 1e-6);
}

CHECK(pixel_transfer, not_for_integers, OPERATIONS, TRANSFER AND INTEGER)
{
    GLubyte texel[4];
    struct texture texture = stored_2d(GL_RGBA8UI, 1, 1);
    scale_and_bias();
    upload(texture, 0, ORIGIN, SIZE(1, 1, 1), GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, colour);
    gl.PopAttrib();
    download(texture, 0, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, sizeof texel, texel);
    expect_bytes(texel, colour, 4);
}

CHECK(pixel_transfer, copies_and_reads, OPERATIONS, TRANSFER AND FRAMEBUFFERS)
{
    struct image read = {.size = SIZE(70, 2, 1)};
    struct texture source = texture_of(solid(read.size, colour)), copy = new_texture(GL_TEXTURE_2D);
    new_framebuffer();
    attach(GL_COLOR_ATTACHMENT0, source, 0, 0);
    scale_and_bias();
    gl.CopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 0, 0, 70, 2, 0);
    gl.ReadPixels(0, 0, 70, 2, GL_RGBA, GL_UNSIGNED_BYTE, read.bytes);
    gl.PopAttrib();
    expect_bytes_near(read.bytes, solid(read.size, adjusted).bytes, image_bytes(&read), 1);
    expect_image_near(copy, 0, solid(read.size, adjusted), 1);
}

CHECK(pixel_transfer, colour_maps, OPERATIONS, TRANSFER)
{
    gl.PushAttrib(GL_PIXEL_MODE_BIT);
    gl.PixelTransferi(GL_MAP_COLOR, GL_TRUE);
    gl.PixelTransferi(GL_RED_SCALE, 3);
    for (GLenum map = GL_PIXEL_MAP_R_TO_R; map <= GL_PIXEL_MAP_B_TO_B; map++)
        gl.PixelMapfv(map, 3, FLOATS(1, 0.2f, 0.6f));
    /* Twice 120, 100 and 200 of 255 round to 1, 1 and 2; alpha's map still has its one zero. */
    struct texture texture = texture_of(solid(SIZE(1, 1, 1), colour));
    gl.PopAttrib();
    reset_maps();
    expect_image(texture, 0, solid(SIZE(1, 1, 1), BYTES(51, 51, 153, 0)));
}

CHECK(pixel_transfer, colour_indices, OPERATIONS, TRANSFER)
{
    struct texture texture = stored_2d(GL_RGBA8, 2, 1);
    gl.PushAttrib(GL_PIXEL_MODE_BIT);
    gl.PixelTransferi(GL_INDEX_SHIFT, 1);
    gl.PixelTransferi(GL_INDEX_OFFSET, 1);
    gl.PixelMapfv(GL_PIXEL_MAP_I_TO_R, 4, FLOATS(0, 0.2f, 0, 0.6f));
    gl.PixelMapfv(GL_PIXEL_MAP_I_TO_A, 2, FLOATS(0, 1));
    upload(texture, 0, ORIGIN, SIZE(2, 1, 1), GL_COLOR_INDEX, GL_UNSIGNED_BYTE, BYTES(1, 2));
    gl.PopAttrib();
    reset_maps();
    expect_image(texture, 0, (struct image){SIZE(2, 1, 1), {153, 0, 0, 255, 51, 0, 0, 255}});
}

CHECK(pixel_transfer, depth_and_stencil, OPERATIONS, TRANSFER AND FRAMEBUFFERS)
{
    GLuint packed = 0, index = 0;
    GLfloat depth = 0;
    struct texture texture = stored_2d(GL_DEPTH24_STENCIL8, 1, 1);
    gl.PushAttrib(GL_PIXEL_MODE_BIT);
    gl.PixelTransferf(GL_DEPTH_SCALE, 0.5f);
    gl.PixelTransferf(GL_DEPTH_BIAS, 0.25f);
    gl.PixelTransferi(GL_INDEX_SHIFT, 2);
    gl.PixelTransferi(GL_INDEX_OFFSET, -1);
    upload(texture, 0, ORIGIN, SIZE(1, 1, 1), GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, (GLuint[]){0xFFFFFF05});
    download(texture, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, sizeof packed, &packed);
    expect_between(packed >> 8, 0xBFFFFE, 0xC00000);
    expect(packed & 255, 19);

    new_framebuffer();
    attach(GL_DEPTH_STENCIL_ATTACHMENT, texture, 0, 0);
    gl.DrawBuffer(GL_NONE);
    gl.ReadBuffer(GL_NONE);
    gl.ReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    expect_floats(&depth, FLOATS(0.625f), 1, 1e-6);
    gl.ReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_INT, &index);
    expect(index, 75);
    gl.PixelTransferi(GL_MAP_STENCIL, GL_TRUE);
    gl.PixelMapfv(GL_PIXEL_MAP_S_TO_S, 4, FLOATS(10, 11, 12, 13));
    gl.ReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_INT, &index);
    expect(index, 13);
    gl.BindFramebuffer(GL_FRAMEBUFFER, 0);
    gl.PopAttrib();
    reset_maps();
}
