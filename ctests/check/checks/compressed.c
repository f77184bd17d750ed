/* Compressed images: blocks in and out, and the texels that they stand for. */
#include "formats.h"
#include "images.h"

static GLubyte source[1024], actual[1024];

CHECK_FORMS(compressed, blocks_read_back, "8.7", STORAGE AND DESKTOP)
{
    EACH_AVAILABLE(format, block_formats) {
        /* Two blocks by two, of which the last row and column are partial. */
        struct size size = SIZE(format->width + 1, format->height + 2, 1);
        struct texture texture = stored_2d(format->name, size.width, size.height);
        size_t block = (size_t)format->bytes;
        fill_pattern(source, 5 * block, 1);
        upload_blocks(texture, 0, ORIGIN, size, format->name, 4 * format->bytes, source);
        upload_blocks(texture, 0, AT(0, format->height, 0), SIZE(format->width, 2, 1), format->name, format->bytes,
                      source + 4 * block);
        memcpy(source + 2 * block, source + 4 * block, block);
        download_blocks(texture, 0, 4 * block, actual);
        expect_bytes(actual, source, 4 * block);
    }
}

CHECK(compressed, special_formats_are_not_listed, "8.5", DESKTOP)
{
    GLint count = 0, listed[256];
    gl.GetIntegerv(GL_NUM_COMPRESSED_TEXTURE_FORMATS, &count);
    expect_between(count, 0, COUNT(listed));
    if (count > (GLint)COUNT(listed))
        return;
    gl.GetIntegerv(GL_COMPRESSED_TEXTURE_FORMATS, listed);
    /* Each one's extension says so. */
    static const GLint special[] = {
        GL_COMPRESSED_RED_RGTC1, GL_COMPRESSED_RGBA_BPTC_UNORM, GL_COMPRESSED_RGBA_ASTC_4x4_KHR,
    };
    int found = 0;
    for (int i = 0; i < count; i++)
        EACH(format, special)
            found += listed[i] == *format;
    expect(found, 0);
}

CHECK_FORMS(compressed, wrong_region, "8.7", STORAGE AND DESKTOP_OR_ES3)
{
    EACH_AVAILABLE(format, block_formats) {
        int w = format->width, h = format->height, bytes = format->bytes;
        struct texture texture = stored_2d(format->name, 2 * w, 2 * h);
        GLenum other = format->name ^ 1; /* formats come in neighbouring pairs */
        upload_blocks(texture, 0, AT(w, h, 0), SIZE(w, h, 1), format->name, bytes, source);
        REFUSED(VALUE, upload_blocks(texture, 0, ORIGIN, SIZE(w, h, 1), format->name, bytes - 1, source));
        REFUSED(VALUE, upload_blocks(texture, 0, ORIGIN, SIZE(w, h, 1), format->name, 2 * bytes, source));
        REFUSED(OPERATION, upload_blocks(texture, 0, AT(1, 0, 0), SIZE(w, h, 1), format->name, bytes, source));
        REFUSED(OPERATION, upload_blocks(texture, 0, AT(0, 1, 0), SIZE(w, h, 1), format->name, bytes, source));
        REFUSED(OPERATION, upload_blocks(texture, 0, ORIGIN, SIZE(w - 1, h, 1), format->name, bytes, source));
        REFUSED(VALUE, upload_blocks(texture, 0, AT(2 * w, 0, 0), SIZE(w, h, 1), format->name, bytes, source));
        REFUSED(OPERATION | VALUE | ENUM, upload_blocks(texture, 0, ORIGIN, SIZE(w, h, 1), other, bytes, source));
    }
}

CHECK(compressed, tex_image, "8.7", DESKTOP_OR_ES3)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    EACH_AVAILABLE(format, block_formats) {
        int bytes = image_size(format, 16, 8);
        gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, format->name, 16, 8, 0, bytes, source);
        REFUSED(VALUE, gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, format->name, 16, 8, 0, bytes + 1, source));
        if (has(LEVEL_QUERIES))
            expect(level_parameter(texture, 0, GL_TEXTURE_INTERNAL_FORMAT), format->name);
    }
    REFUSED(ENUM, gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, 64, source));
    REFUSED(ENUM, gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA, 4, 4, 0, 16, source));
}

CHECK_FORMS(compressed, uncompressed_level, "8.11.4", STORAGE AND DESKTOP AND RGTC)
{
    struct texture texture = stored_2d(GL_RGBA8, 4, 4);
    REFUSED(OPERATION, download_blocks(texture, 0, sizeof actual, actual));
    cite("8.7");
    REFUSED(OPERATION, upload_blocks(texture, 0, ORIGIN, SIZE(4, 4, 1), GL_COMPRESSED_RED_RGTC1, 8, source));
}

/* Each face or layer gets a flat RGTC1 block of its own red. */
CHECK_FORMS(compressed, faces_and_layers, "8.7", STORAGE AND DESKTOP AND RGTC)
{
    EACH_IMAGE_TARGET(target) {
        if (!is_cube(target) && target->name != GL_TEXTURE_2D_ARRAY)
            continue;
        struct image expected = {.size = SIZE(4, 4, 6)};
        struct texture texture = stored(target->name, 1, GL_COMPRESSED_RED_RGTC1, expected.size);
        for (int z = 5; z >= 0; z--) {
            GLubyte red = (GLubyte)(17 + 40 * z), block[8] = {red, red};
            upload_blocks(texture, 0, AT(0, 0, z), SIZE(4, 4, 1), GL_COMPRESSED_RED_RGTC1, sizeof block, block);
            paste(&expected, AT(0, 0, z), solid(SIZE(4, 4, 1), BYTES(red, 0, 0, 255)));
        }
        expect_image(texture, 0, expected);
    }
}

/* Blocks put together from each format's definition, with the first two texels that they decode to. */
CHECK(compressed, decoding, "Khronos Data Format Specification", STORAGE AND DESKTOP)
{
    static const struct { GLenum name; const char *needs; GLubyte block[16], texels[8]; } rows[] = {
        /* Red and blue end points; indices 1 and 2. */
        {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, S3TC, {0x00, 0xF8, 0x1F, 0x00, 0x09}, {0, 0, 255, 255, 170, 0, 85, 255}},
        /* End points in rising order make index 3 transparent. */
        {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, S3TC, {0x1F, 0x00, 0x00, 0xF8, 0x07}, {0, 0, 0, 0, 255, 0, 0, 255}},
        {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, S3TC, {0xC3, [8] = 0xE0, 0x07}, {0, 255, 0, 51, 0, 255, 0, 204}},
        {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, S3TC, {210, 70, 1 | 2 << 3, [8] = 0xE0, 0x07},
         {0, 255, 0, 70, 0, 255, 0, 190}},
        /* End points in rising order make indices 6 and 7 the extremes. */
        {GL_COMPRESSED_RED_RGTC1, RGTC, {70, 210, 6 | 7 << 3}, {0, 0, 0, 255, 255, 0, 0, 255}},
        {GL_COMPRESSED_RG_RGTC2, RGTC, {210, 70, 2 << 3, [8] = 9, 5, 1}, {210, 5, 0, 255, 190, 9, 0, 255}},
        /* Mode 6: the first end point is all ones, the second all zeros, and the second texel's index is 15. */
        {GL_COMPRESSED_RGBA_BPTC_UNORM, BPTC, {0xC0, 0x3F, 0xE0, 0x0F, 0xF8, 0x03, 0xFE, 0x80, 0xF0},
         {255, 255, 255, 255}},
        /* Individual mode: base colour 0x88, 0x44, 0x22, and the first table's +2. */
        {GL_COMPRESSED_RGB8_ETC2, ETC2, {0x88, 0x44, 0x22}, {138, 70, 36, 255, 138, 70, 36, 255}},
        /* Base 100, multiplier 1, and the first table's -3. */
        {GL_COMPRESSED_RGBA8_ETC2_EAC, ETC2, {100, 0x10, [8] = 0x88, 0x44, 0x22}, {138, 70, 36, 97, 138, 70, 36, 97}},
        /* A void-extent block. */
        {GL_COMPRESSED_RGBA_ASTC_4x4_KHR, "KHR_texture_compression_astc_ldr",
         {0xFC, 0xFD, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 10, 10, 20, 20, 30, 30, 40, 40},
         {10, 20, 30, 40, 10, 20, 30, 40}},
    };
    EACH(row, rows)
        EACH_ROW(format, block_formats) {
            if (format->name != row->name || !has(row->needs))
                continue;
            struct texture texture = stored_2d(row->name, 4, 4);
            upload_blocks(texture, 0, ORIGIN, SIZE(4, 4, 1), row->name, format->bytes, row->block);
            download(texture, 0, GL_RGBA, GL_UNSIGNED_BYTE, sizeof actual, actual);
            expect_bytes_near(actual, row->texels, sizeof row->texels, 1);
        }
}

/* The encoder is the GL's own choice, but a flat colour must come back close. */
CHECK(compressed, encoding, "8.5", STORAGE AND DESKTOP)
{
    enum { TOLERANCE = 8 };
    EACH_AVAILABLE(format, block_formats) {
        if (!strstr(format->needs, "rgtc") && !strstr(format->needs, "bptc") && !strstr(format->needs, "s3tc"))
            continue;
        GLubyte colour[4] = {200, 100, 50, 255};
        struct texture texture = stored_2d(format->name, 8, 4);
        write_image(texture, 0, ORIGIN, solid(SIZE(8, 4, 1), colour));
        REFUSED(OPERATION, upload(texture, 0, AT(2, 0, 0), SIZE(4, 4, 1), GL_RGBA, GL_UNSIGNED_BYTE, source));
        for (int channel = format->channels; channel < ALPHA; channel++)
            colour[channel] = 0;
        expect_image_near(texture, 0, solid(SIZE(8, 4, 1), colour), TOLERANCE);
    }
}

CHECK(compressed, block_windows, "8.7", "4.5")
{
    const GLenum format = GL_COMPRESSED_RED_RGTC1;
    struct texture texture = stored_2d(format, 8, 4);
    fill_pattern(source, sizeof source, 1);
    pixel_store(GL_UNPACK_ROW_LENGTH, 16);
    pixel_store(GL_UNPACK_SKIP_PIXELS, 4);
    pixel_store(GL_UNPACK_SKIP_ROWS, 4);
    upload_blocks(texture, 0, ORIGIN, SIZE(8, 4, 1), format, 16, source);
    download_blocks(texture, 0, 16, actual);
    expect_bytes(actual, source, 16);

    /* The modes above apply only once the block's shape is given. */
    pixel_store(GL_UNPACK_COMPRESSED_BLOCK_SIZE, 8);
    pixel_store(GL_UNPACK_COMPRESSED_BLOCK_WIDTH, 4);
    pixel_store(GL_UNPACK_COMPRESSED_BLOCK_HEIGHT, 4);
    upload_blocks(texture, 0, ORIGIN, SIZE(8, 4, 1), format, 16, source);
    cite("8.11.4");
    gl.GetCompressedTextureSubImage(texture.name, 0, 4, 0, 0, 4, 4, 1, 8, actual);
    expect_bytes(actual, source + 6 * 8, 8);
    REFUSED(VALUE, gl.GetCompressedTextureSubImage(texture.name, 0, 2, 0, 0, 4, 4, 1, 8, actual));
    REFUSED(OPERATION, gl.GetCompressedTextureImage(texture.name, 0, 15, actual));
    REFUSED(OPERATION, gl.GetnCompressedTexImage(GL_TEXTURE_2D, 0, 15, actual));
}
