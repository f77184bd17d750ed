/* Clearing, copying and invalidating images. */
#include "images.h"

static const GLubyte colour[4] = {11, 22, 33, 44}, zero[16];

static void clear_region(struct texture texture, struct offset at, struct size size)
{
    gl.ClearTexSubImage(texture.name, 0, at.x, at.y, at.z, size.width, size.height, size.depth, GL_RGBA,
                        GL_UNSIGNED_BYTE, colour);
}

CHECK(clear, every_target, "8.21", STORAGE AND CLEARS)
{
    EACH_IMAGE_TARGET(target) {
        struct texture texture = usual_texture(target->name);
        struct image image = paint(texture, 0, 1);
        struct offset at = AT(1, image.size.height / 2, image.size.depth / 2);
        struct size size = SIZE(2, 1, (image.size.depth + 2) / 3);
        clear_region(texture, at, size);
        paste(&image, at, solid(size, colour));
        expect_image(texture, 0, image);
        gl.ClearTexImage(texture.name, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        expect_image(texture, 0, solid(image.size, zero));
    }
}

CHECK(clear, converts_the_value, "8.21", STORAGE AND CLEARS AND DESKTOP)
{
    struct texture texture = stored_2d(GL_RGBA8, 3, 2);
    gl.ClearTexImage(texture.name, 0, GL_BGRA, GL_FLOAT, FLOATS(1, 0.2f, 0, 2));
    expect_image(texture, 0, solid(SIZE(3, 2, 1), BYTES(0, 51, 255, 255)));
}

CHECK(clear, ignores_unpack_state, "8.21", STORAGE AND CLEARS)
{
    struct texture texture = stored_2d(GL_RGBA8, 2, 2);
    new_buffer(GL_PIXEL_UNPACK_BUFFER, sizeof zero, zero);
    pixel_store(GL_UNPACK_SKIP_PIXELS, 1);
    gl.ClearTexImage(texture.name, 0, GL_RGBA, GL_UNSIGNED_BYTE, colour);
    expect_image(texture, 0, solid(SIZE(2, 2, 1), colour));
}

CHECK(clear, wrong_arguments, "8.21", STORAGE AND CLEARS AND "3.0")
{
    static const struct { GLenum internal, format, type; } mismatches[] = {
        {GL_COMPRESSED_RED_RGTC1, GL_RED, GL_UNSIGNED_BYTE},
        {GL_DEPTH_COMPONENT16, GL_RED, GL_FLOAT},
        {GL_DEPTH24_STENCIL8, GL_DEPTH_COMPONENT, GL_FLOAT},
        {GL_RGBA8, GL_DEPTH_COMPONENT, GL_FLOAT},
        {GL_RGBA8, GL_RGBA_INTEGER, GL_INT},
        {GL_RGBA8I, GL_RGBA, GL_BYTE},
    };
    EACH(row, mismatches)
        REFUSED(OPERATION, gl.ClearTexImage(stored_2d(row->internal, 4, 4).name, 0, row->format, row->type, zero));
    struct texture texture = stored_2d(GL_RGBA8, 4, 4);
    REFUSED(OPERATION, gl.ClearTexImage(0, 0, GL_RGBA, GL_UNSIGNED_BYTE, zero));
    REFUSED(OPERATION, gl.ClearTexImage(NOT_A_NAME, 0, GL_RGBA, GL_UNSIGNED_BYTE, zero));
    REFUSED(OPERATION, gl.ClearTexImage(texture.name, 1, GL_RGBA, GL_UNSIGNED_BYTE, zero));
    REFUSED(OPERATION, clear_region(texture, AT(3, 0, 0), SIZE(2, 1, 1)));
    REFUSED(OPERATION, clear_region(texture, AT(0, 0, 1), SIZE(1, 1, 1)));
    REFUSED(VALUE, clear_region(texture, ORIGIN, SIZE(-1, 1, 1)));
}

static void copy(struct texture from, struct offset source, struct texture to, struct offset destination,
                 struct size size)
{
    gl.CopyImageSubData(from.name, from.target, 0, source.x, source.y, source.z, to.name, to.target, 0, destination.x,
                        destination.y, destination.z, size.width, size.height, size.depth);
}

CHECK(copy, between_targets, "18.3.2", STORAGE AND COPIES)
{
    EACH_IMAGE_TARGET(source)
        EACH_IMAGE_TARGET(destination) {
            if (source->name == GL_TEXTURE_1D_ARRAY || destination->name == GL_TEXTURE_1D_ARRAY)
                continue; /* versions differ on whether y or z picks its layer */
            struct texture from = usual_texture(source->name), to = usual_texture(destination->name);
            struct image original = paint(from, 0, 1), expected = paint(to, 0, 2);
            bool deep = original.size.depth > 1 && expected.size.depth > 1;
            struct size size = SIZE(2, 1, deep ? 3 : 1);
            struct offset out = AT(1, original.size.height - 1, original.size.depth / 2);
            struct offset in = AT(2, expected.size.height / 2, expected.size.depth / 3);
            copy(from, out, to, in, size);
            paste(&expected, in, crop(original, out, size));
            expect_image(to, 0, expected);
        }
}

/* A block is as large as one texel of the other format, and the bits are copied as they are. */
CHECK(copy, blocks_to_texels, "18.3.2", STORAGE AND COPIES AND DESKTOP AND "3.0")
{
    GLubyte blocks[16], actual[16];
    fill_pattern(blocks, sizeof blocks, 1);
    struct texture compressed = stored_2d(GL_COMPRESSED_RED_RGTC1, 8, 4);
    upload_blocks(compressed, 0, ORIGIN, SIZE(8, 4, 1), GL_COMPRESSED_RED_RGTC1, sizeof blocks, blocks);
    struct texture plain = stored_2d(GL_RG32UI, 2, 1);
    copy(compressed, ORIGIN, plain, ORIGIN, SIZE(8, 4, 1));
    download(plain, 0, GL_RG_INTEGER, GL_UNSIGNED_INT, sizeof actual, actual);
    expect_bytes(actual, blocks, sizeof blocks);
    copy(plain, AT(1, 0, 0), compressed, ORIGIN, SIZE(1, 1, 1));
    bind(compressed);
    download_blocks(compressed, 0, sizeof actual, actual);
    expect_bytes(actual, blocks + 8, 8);
    REFUSED(VALUE, copy(compressed, AT(2, 0, 0), plain, ORIGIN, SIZE(4, 4, 1)));
}

CHECK(copy, wrong_arguments, "18.3.2", STORAGE AND COPIES AND MODERN)
{
    const struct size texel = {1, 1, 1};
    struct texture from = stored_2d(GL_RGBA8, 4, 4), to = stored_2d(GL_R32F, 4, 4);
    struct texture incomplete = new_texture(GL_TEXTURE_2D);
    define_rgba(incomplete, 0, SIZE(4, 4, 1));
    copy(from, ORIGIN, to, ORIGIN, texel);
    REFUSED(OPERATION, copy(from, ORIGIN, incomplete, ORIGIN, texel));
    REFUSED(OPERATION, copy(from, ORIGIN, stored_2d(GL_RG8, 4, 4), ORIGIN, texel));
    REFUSED(VALUE, copy(from, AT(4, 0, 0), to, ORIGIN, texel));
    REFUSED(VALUE, copy(from, ORIGIN, to, AT(0, -1, 0), texel));
    REFUSED(VALUE, copy(from, ORIGIN, to, ORIGIN, SIZE(1, 1, 2)));
    REFUSED(VALUE, copy(from, ORIGIN, (struct texture){to.kind, GL_TEXTURE_2D, NOT_A_NAME}, ORIGIN, texel));
    REFUSED(ENUM, copy(from, ORIGIN, (struct texture){to.kind, GL_TEXTURE_3D, to.name}, ORIGIN, texel));
    REFUSED(ENUM, copy(from, ORIGIN, (struct texture){to.kind, GL_TEXTURE_BUFFER, to.name}, ORIGIN, texel));
    REFUSED(VALUE, gl.CopyImageSubData(from.name, from.target, 1, 0, 0, 0, to.name, to.target, 0, 0, 0, 0, 1, 1, 1));
}

/* Where 4.6 says an invalid operation, ARB_invalidate_subdata says an invalid value. */
CHECK(invalidate, arguments, "8.20", STORAGE AND "4.3 ARB_invalidate_subdata")
{
    struct texture texture = usual_texture(GL_TEXTURE_2D);
    struct image image = paint(texture, 0, 1);
    gl.InvalidateTexImage(texture.name, 1);
    gl.InvalidateTexSubImage(texture.name, 2, 0, 1, 0, 1, 1, 1);
    REFUSED(OPERATION | VALUE, gl.InvalidateTexImage(0, 0));
    REFUSED(OPERATION | VALUE, gl.InvalidateTexSubImage(texture.name, 0, 3, 0, 0, 2, 1, 1));
    REFUSED(VALUE, gl.InvalidateTexImage(texture.name, -1));
    REFUSED(VALUE, gl.InvalidateTexImage(texture.name, 32));
    expect_image(texture, 0, image);
}
