/* How pixels lie in memory, and buffer objects as that memory. */
#include "images.h"

CHECK(pixel_store, modes, "8.4.1", ANY)
{
    static const struct { GLenum name; const char *needs; } lengths[] = {
        {GL_UNPACK_ROW_LENGTH, DESKTOP_OR_ES3},  {GL_UNPACK_SKIP_ROWS, DESKTOP_OR_ES3},
        {GL_UNPACK_SKIP_PIXELS, DESKTOP_OR_ES3}, {GL_UNPACK_IMAGE_HEIGHT, DESKTOP_OR_ES3},
        {GL_UNPACK_SKIP_IMAGES, DESKTOP_OR_ES3}, {GL_PACK_ROW_LENGTH, DESKTOP_OR_ES3},
        {GL_PACK_SKIP_ROWS, DESKTOP_OR_ES3},     {GL_PACK_SKIP_PIXELS, DESKTOP_OR_ES3},
        {GL_PACK_IMAGE_HEIGHT, DESKTOP},         {GL_PACK_SKIP_IMAGES, DESKTOP},
        {GL_UNPACK_COMPRESSED_BLOCK_SIZE, "4.2"}, {GL_PACK_COMPRESSED_BLOCK_WIDTH, "4.2"},
    };
    static const GLenum alignments[] = {GL_UNPACK_ALIGNMENT, GL_PACK_ALIGNMENT};
    EACH(mode, lengths) {
        if (!has(mode->needs))
            continue;
        expect(get_integer(mode->name), 0);
        pixel_store(mode->name, 5);
        REFUSED(VALUE, gl.PixelStorei(mode->name, -1));
        expect(get_integer(mode->name), 5);
    }
    EACH(name, alignments) {
        expect(get_integer(*name), 4);
        for (GLint value = -1; value <= 16; value++) {
            pixel_store(*name, value);
            raises(value == 1 || value == 2 || value == 4 || value == 8 ? ACCEPTED : VALUE);
        }
        expect(get_integer(*name), 8);
    }
    REFUSED(ENUM, gl.PixelStorei(NOT_AN_ENUM, 0));
}

/* Rows of three RGB bytes are padded to the alignment, whether or not the caller padded them. */
CHECK(pixel_store, alignment, "8.4.4.1", STORAGE)
{
    static const struct { int alignment, stride; } layouts[] = {{1, 9}, {2, 10}, {4, 12}, {8, 16}};
    GLubyte source[48];
    fill_pattern(source, sizeof source, 1);
    struct texture texture = stored_2d(GL_RGB8, 3, 3);
    EACH(layout, layouts) {
        struct image expected = solid(SIZE(3, 3, 1), BYTES(0, 0, 0, 255));
        for (int i = 0; i < 9; i++)
            memcpy(texel_at(&expected, i % 3, i / 3, 0), source + i / 3 * layout->stride + i % 3 * 3, 3);
        pixel_store(GL_UNPACK_ALIGNMENT, layout->alignment);
        upload(texture, 0, ORIGIN, expected.size, GL_RGB, GL_UNSIGNED_BYTE, source);
        pixel_store(GL_UNPACK_ALIGNMENT, 4);
        expect_image(texture, 0, expected);
    }
}

CHECK(pixel_store, pack_alignment, "18.2.9", STORAGE AND DESKTOP)
{
    enum { U = UNTOUCHED };
    struct texture texture = stored_2d(GL_RGBA8, 1, 2);
    upload(texture, 0, ORIGIN, SIZE(1, 2, 1), GL_RGBA, GL_UNSIGNED_BYTE, BYTES(1, 2, 3, 4, 5, 6, 7, 8));
    GLubyte actual[12];
    memset(actual, U, sizeof actual);
    pixel_store(GL_PACK_ALIGNMENT, 8);
    download(texture, 0, GL_RGB, GL_UNSIGNED_BYTE, 11, actual);
    expect_bytes(actual, BYTES(1, 2, 3, U, U, U, U, U, 5, 6, 7, U), sizeof actual);
}

CHECK_FORMS(pixel_store, unpack_window, "8.4.4.1", TEXELS)
{
    static const GLenum names[] = {GL_TEXTURE_2D, GL_TEXTURE_3D};
    struct image source = pattern(SIZE(9, 11, 10), 1);
    pixel_store(GL_UNPACK_ROW_LENGTH, 9);
    pixel_store(GL_UNPACK_IMAGE_HEIGHT, 11);
    pixel_store(GL_UNPACK_SKIP_PIXELS, 3);
    pixel_store(GL_UNPACK_SKIP_ROWS, 2);
    pixel_store(GL_UNPACK_SKIP_IMAGES, 1);
    EACH(name, names) {
        struct texture texture = usual_texture(*name);
        upload(texture, 0, ORIGIN, texture.kind->usual, GL_RGBA, GL_UNSIGNED_BYTE, source.bytes);
        /* Two-dimensional commands skip no images. */
        expect_image(texture, 0, crop(source, AT(3, 2, *name == GL_TEXTURE_3D), texture.kind->usual));
    }
}

CHECK_FORMS(pixel_store, pack_window, "18.2.9", STORAGE AND DESKTOP)
{
    struct texture texture = usual_texture(GL_TEXTURE_3D);
    struct image actual = pattern(SIZE(7, 5, 10), 2), expected = actual;
    paste(&expected, AT(2, 3, 1), paint(texture, 0, 1));
    pixel_store(GL_PACK_ROW_LENGTH, 7);
    pixel_store(GL_PACK_IMAGE_HEIGHT, 5);
    pixel_store(GL_PACK_SKIP_PIXELS, 2);
    pixel_store(GL_PACK_SKIP_ROWS, 3);
    pixel_store(GL_PACK_SKIP_IMAGES, 1);
    download(texture, 0, GL_RGBA, GL_UNSIGNED_BYTE, sizeof actual.bytes, actual.bytes);
    expect_bytes(actual.bytes, expected.bytes, image_bytes(&expected));
}

CHECK(pixel_store, swap_bytes, "8.4.4.1", STORAGE AND DESKTOP)
{
    const GLubyte *source = BYTES(1, 2, 3, 4, 5, 6, 7, 8);
    GLubyte actual[8];
    struct texture shorts = stored_2d(GL_RGBA16, 1, 1);
    pixel_store(GL_UNPACK_SWAP_BYTES, GL_TRUE);
    upload(shorts, 0, ORIGIN, SIZE(1, 1, 1), GL_RGBA, GL_UNSIGNED_SHORT, source);
    download(shorts, 0, GL_RGBA, GL_UNSIGNED_SHORT, sizeof actual, actual);
    expect_bytes(actual, BYTES(2, 1, 4, 3, 6, 5, 8, 7), sizeof actual);

    struct texture packed = stored_2d(GL_RGBA8, 2, 1);
    upload(packed, 0, ORIGIN, SIZE(2, 1, 1), GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, source);
    download(packed, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, sizeof actual, actual);
    expect_bytes(actual, BYTES(4, 3, 2, 1, 8, 7, 6, 5), sizeof actual);
    pixel_store(GL_PACK_SWAP_BYTES, GL_TRUE);
    download(packed, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, sizeof actual, actual);
    expect_bytes(actual, source, sizeof actual);
}

static void expect_buffer(GLenum target, const void *expected, size_t bytes)
{
    const void *actual = has(MODERN) ? gl.MapBufferRange(target, 0, (GLsizeiptr)bytes, GL_MAP_READ_BIT)
                                     : gl.MapBuffer(target, GL_READ_ONLY);
    expect(actual != NULL, true);
    if (actual)
        expect_bytes(actual, expected, bytes);
    expect(gl.UnmapBuffer(target), GL_TRUE);
}

CHECK_FORMS(buffers, unpack, "8.4.4.1", TEXELS)
{
    struct image rows = pattern(SIZE(2, 3, 1), 1), other = pattern(SIZE(2, 2, 1), 2);
    struct texture texture = stored_2d(GL_RGBA8, 2, 2);
    new_buffer(GL_PIXEL_UNPACK_BUFFER, image_bytes(&rows), rows.bytes);
    upload(texture, 0, ORIGIN, other.size, GL_RGBA, GL_UNSIGNED_BYTE, (void *)8);
    REFUSED(OPERATION, upload(texture, 0, ORIGIN, other.size, GL_RGBA, GL_UNSIGNED_BYTE, (void *)9));
    /* While the buffer stays bound, a pointer to client memory is an offset far past its end. */
    REFUSED(OPERATION, upload(texture, 0, ORIGIN, other.size, GL_RGBA, GL_UNSIGNED_BYTE, other.bytes));
    expect_image(texture, 0, crop(rows, AT(0, 1, 0), other.size));
    gl.BindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    write_image(texture, 0, ORIGIN, other);
    expect_image(texture, 0, other);
}

CHECK(buffers, unusable_for_unpack, "8.4.4.1", STORAGE AND MODERN)
{
    struct texture texture = stored_2d(GL_R32F, 1, 3);
    new_buffer(GL_PIXEL_UNPACK_BUFFER, 64, NULL);
    REFUSED(OPERATION, upload(texture, 0, ORIGIN, SIZE(1, 1, 1), GL_RED, GL_FLOAT, (void *)2));
    cite("6.3.2");
    gl.MapBufferRange(GL_PIXEL_UNPACK_BUFFER, 0, 4, GL_MAP_READ_BIT);
    REFUSED(OPERATION, upload(texture, 0, ORIGIN, SIZE(1, 1, 1), GL_RED, GL_FLOAT, NULL));
    gl.UnmapBuffer(GL_PIXEL_UNPACK_BUFFER);
}

/* In 32 bits these strides wrap round to a size that fits the buffer. */
CHECK(buffers, stride_overflow, "8.4.4.1", TEXELS)
{
    struct texture texture = stored_2d(GL_RGBA8, 1, 3);
    new_buffer(GL_PIXEL_UNPACK_BUFFER, 64, NULL);
    pixel_store(GL_UNPACK_ROW_LENGTH, 1 << 30);
    REFUSED(OPERATION, upload(texture, 0, ORIGIN, SIZE(1, 3, 1), GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    pixel_store(GL_UNPACK_ROW_LENGTH, INT_MAX);
    pixel_store(GL_UNPACK_SKIP_ROWS, INT_MAX);
    REFUSED(OPERATION, upload(texture, 0, ORIGIN, SIZE(1, 3, 1), GL_RGBA, GL_UNSIGNED_BYTE, NULL));
}

CHECK_FORMS(buffers, pack, "8.11.4", STORAGE AND DESKTOP)
{
    struct image rows = pattern(SIZE(2, 4, 1), 1), image = pattern(SIZE(2, 2, 1), 2);
    struct texture texture = texture_of(image);
    new_buffer(GL_PIXEL_PACK_BUFFER, image_bytes(&rows), rows.bytes);
    download(texture, 0, GL_RGBA, GL_UNSIGNED_BYTE, INT_MAX, (void *)8);
    REFUSED(OPERATION, download(texture, 0, GL_RGBA, GL_UNSIGNED_BYTE, INT_MAX, (void *)17));
    REFUSED(OPERATION, download(texture, 0, GL_RED, GL_UNSIGNED_SHORT, INT_MAX, (void *)1));
    paste(&rows, AT(0, 1, 0), image);
    expect_buffer(GL_PIXEL_PACK_BUFFER, rows.bytes, image_bytes(&rows));
}

CHECK(buffers, data_and_mapping, "6.3", MODERN)
{
    const GLenum target = GL_PIXEL_UNPACK_BUFFER;
    GLint size = UNWRITTEN;
    REFUSED(OPERATION, gl.BufferData(target, 4, NULL, GL_STATIC_DRAW));
    GLuint buffer = new_buffer(target, 4, BYTES(1, 2, 3, 4));
    gl.BufferSubData(target, 1, 1, BYTES(20));
    REFUSED(VALUE, gl.BufferSubData(target, 3, 2, BYTES(0, 0)));
    REFUSED(VALUE, gl.BufferData(target, -1, NULL, GL_STATIC_DRAW));
    REFUSED(VALUE, gl.MapBufferRange(target, 2, 3, GL_MAP_READ_BIT));
    REFUSED(OPERATION, gl.MapBufferRange(target, 0, 4, GL_MAP_READ_BIT | GL_MAP_INVALIDATE_RANGE_BIT));
    REFUSED(OPERATION, gl.UnmapBuffer(target));
    GLubyte *mapped = gl.MapBufferRange(target, 2, 1, GL_MAP_WRITE_BIT);
    if (mapped)
        *mapped = 30;
    REFUSED(OPERATION, gl.MapBufferRange(target, 0, 1, GL_MAP_READ_BIT));
    gl.UnmapBuffer(target);
    expect_buffer(target, BYTES(1, 20, 30, 4), 4);
    gl.GetBufferParameteriv(target, GL_BUFFER_SIZE, &size);
    expect(size, 4);
    gl.DeleteBuffers(1, &buffer);
    expect(get_integer(GL_PIXEL_UNPACK_BUFFER_BINDING), 0);
}

CHECK(buffers, persistent_storage, "6.2", TEXELS AND "4.4 ARB_buffer_storage")
{
    const GLenum target = GL_PIXEL_UNPACK_BUFFER;
    const GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
    struct image image = pattern(SIZE(2, 2, 1), 1);
    gl.BindBuffer(target, NEW(Buffers));
    REFUSED(VALUE, gl.BufferStorage(target, 16, NULL, GL_MAP_PERSISTENT_BIT));
    gl.BufferStorage(target, 16, NULL, access);
    REFUSED(OPERATION, gl.BufferData(target, 16, NULL, GL_STATIC_DRAW));
    REFUSED(OPERATION, gl.BufferSubData(target, 0, 16, image.bytes));
    void *mapped = gl.MapBufferRange(target, 0, 16, access);
    if (mapped)
        memcpy(mapped, image.bytes, 16);
    struct texture texture = stored_2d(GL_RGBA8, 2, 2);
    upload(texture, 0, ORIGIN, image.size, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    expect_image(texture, 0, image);
}

CHECK(buffers, buffer_texture, "8.9", "4.3 es3.2")
{
    GLint step = get_integer(GL_TEXTURE_BUFFER_OFFSET_ALIGNMENT);
    GLuint buffer = new_buffer(GL_TEXTURE_BUFFER, (size_t)step + 64, NULL);
    struct texture texture = {find_target(GL_TEXTURE_2D), GL_TEXTURE_BUFFER, NEW(Textures)};
    bind(texture);
    gl.TexBufferRange(GL_TEXTURE_BUFFER, GL_RG32F, buffer, step, 64);
    REFUSED(ENUM, gl.TexBuffer(GL_TEXTURE_BUFFER, GL_RGB8, buffer));
    REFUSED(ENUM, gl.TexBuffer(GL_TEXTURE_2D, GL_R8, buffer));
    REFUSED(OPERATION, gl.TexBuffer(GL_TEXTURE_BUFFER, GL_R8, NOT_A_NAME));
    REFUSED(VALUE, gl.TexBufferRange(GL_TEXTURE_BUFFER, GL_R8, buffer, step, 65));
    REFUSED(VALUE, gl.TexBufferRange(GL_TEXTURE_BUFFER, GL_R8, buffer, 0, 0));
    expect(level_parameter(texture, 0, GL_TEXTURE_INTERNAL_FORMAT), GL_RG32F);
    expect(level_parameter(texture, 0, GL_TEXTURE_BUFFER_DATA_STORE_BINDING), buffer);
    expect(level_parameter(texture, 0, GL_TEXTURE_BUFFER_OFFSET), step);
    expect(level_parameter(texture, 0, GL_TEXTURE_BUFFER_SIZE), 64);
    expect(level_parameter(texture, 0, GL_TEXTURE_WIDTH), 8);
    gl.TexBuffer(GL_TEXTURE_BUFFER, GL_R8, buffer);
    expect(level_parameter(texture, 0, GL_TEXTURE_WIDTH), step + 64);
    gl.TexBuffer(GL_TEXTURE_BUFFER, GL_R8, 0);
    expect(level_parameter(texture, 0, GL_TEXTURE_BUFFER_SIZE), 0);
}
