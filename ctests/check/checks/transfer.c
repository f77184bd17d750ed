/* Moving texels in and out: where they land, and which calls are refused. */
#include "images.h"

static const struct size texel = {1, 1, 1};
static GLubyte scratch[8192];

CHECK_FORMS(upload, every_level, "8.6", TEXELS)
{
    EACH_IMAGE_TARGET(target) {
        struct texture texture = usual_texture(target->name);
        struct image images[4];
        for (int level = 0; level < target->levels; level++)
            images[level] = paint(texture, level, (unsigned)level);
        for (int level = 0; level < target->levels; level++)
            expect_image(texture, level, images[level]);
    }
}

CHECK_FORMS(upload, region, "8.6", TEXELS)
{
    EACH_IMAGE_TARGET(target) {
        struct texture texture = usual_texture(target->name);
        struct image image = paint(texture, 0, 1);
        struct size size = SIZE(2, (image.size.height + 1) / 2, (image.size.depth + 2) / 3);
        struct offset at = AT(1, image.size.height / 2, image.size.depth / 2);
        write_image(texture, 0, at, pattern(size, 2));
        paste(&image, at, pattern(size, 2));
        upload(texture, 0, ORIGIN, SIZE(0, 1, 1), GL_RGBA, GL_UNSIGNED_BYTE, scratch);
        expect_image(texture, 0, image);
    }
}

CHECK_FORMS(upload, outside_the_level, "8.6", STORAGE)
{
    EACH_IMAGE_TARGET(target) {
        struct texture texture = usual_texture(target->name);
        int level = target->levels > 1;
        for (int axis = 0; axis < target->dimensions; axis++) {
            struct size whole = level_size(target, target->usual, level);
            int length = *axis_of(&whole, axis);
            const struct { int start, count; } spans[] = {{-1, 1}, {0, -1}, {length, 1}, {0, length + 1}, {1, length}};
            EACH(span, spans) {
                struct size start = SIZE(0, 0, 0), size = texel;
                *axis_of(&start, axis) = span->start;
                *axis_of(&size, axis) = span->count;
                REFUSED(VALUE, upload(texture, level, AT(start.width, start.height, start.depth), size, GL_RGBA,
                                      GL_UNSIGNED_BYTE, scratch));
            }
        }
    }
}

/* The offset plus the size wraps round in 32 bits. */
CHECK(upload, offset_overflow, "8.6", STORAGE)
{
    struct texture texture = stored_2d(GL_RGBA8, 4, 4);
    REFUSED(VALUE, upload(texture, 0, AT(INT_MAX, 0, 0), SIZE(4, 4, 1), GL_RGBA, GL_UNSIGNED_BYTE, scratch));
    REFUSED(VALUE, upload(texture, 0, AT(0, INT_MAX, 0), SIZE(4, 4, 1), GL_RGBA, GL_UNSIGNED_BYTE, scratch));
    REFUSED(VALUE, upload(texture, 0, AT(1, 0, 0), SIZE(INT_MAX, 1, 1), GL_RGBA, GL_UNSIGNED_BYTE, scratch));
}

CHECK_FORMS(upload, wrong_level_or_target, "8.6", STORAGE)
{
    struct texture texture = stored_2d(GL_RGBA8, 4, 4);
    REFUSED(VALUE, upload(texture, -1, ORIGIN, texel, GL_RGBA, GL_UNSIGNED_BYTE, scratch));
    REFUSED(VALUE, upload(texture, 32, ORIGIN, texel, GL_RGBA, GL_UNSIGNED_BYTE, scratch));
    REFUSED(OPERATION | VALUE, upload(texture, 1, ORIGIN, texel, GL_RGBA, GL_UNSIGNED_BYTE, scratch));
    texture.kind = find_target(GL_TEXTURE_3D);
    if (has(TEXTURE_3D))
        REFUSED(wrong_target(), upload(texture, 0, ORIGIN, texel, GL_RGBA, GL_UNSIGNED_BYTE, scratch));
}

static const struct { GLenum internal, format, type; unsigned errors; const char *needs; } mismatches[] = {
    {GL_RGBA8, NOT_AN_ENUM, GL_UNSIGNED_BYTE, ENUM, ANY},
    {GL_RGBA8, GL_RGBA8, GL_UNSIGNED_BYTE, ENUM, ANY},
    {GL_RGBA8, GL_RGBA, NOT_AN_ENUM, ENUM, ANY},
    {GL_RGBA8, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, OPERATION, ANY},
    {GL_RGB8, GL_RGB, GL_UNSIGNED_SHORT_4_4_4_4, OPERATION, ANY},
    {GL_RGBA8, GL_RGBA, GL_UNSIGNED_INT_10F_11F_11F_REV, OPERATION, MODERN},
    {GL_RGBA8, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, OPERATION, INTEGER},
    {GL_RGBA8UI, GL_RGBA, GL_UNSIGNED_BYTE, OPERATION, INTEGER},
    {GL_RGBA32I, GL_RGBA_INTEGER, GL_FLOAT, OPERATION | ENUM, INTEGER},
    {GL_RGBA8, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, OPERATION, DESKTOP_OR_ES3},
    {GL_DEPTH_COMPONENT16, GL_RGBA, GL_UNSIGNED_BYTE, OPERATION, DESKTOP_OR_ES3},
    {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT, OPERATION | ENUM, MODERN},
    {GL_RGBA8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, OPERATION, "4.4"},
    {GL_STENCIL_INDEX8, GL_RED, GL_UNSIGNED_BYTE, OPERATION, "4.4"},
};

CHECK_FORMS(upload, wrong_format_or_type, "8.4.4", STORAGE)
{
    EACH(row, mismatches)
        if (has(row->needs))
            REFUSED(row->errors, upload(stored_2d(row->internal, 1, 1), 0, ORIGIN, texel, row->format, row->type,
                                        scratch));
}

CHECK(upload, refusal_keeps_texels, "2.3.1", STORAGE AND DESKTOP AND INTEGER)
{
    struct texture texture = stored_2d(GL_RGBA8UI, 1, 1);
    upload(texture, 0, ORIGIN, texel, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, BYTES(9, 8, 7, 6));
    REFUSED(OPERATION, upload(texture, 0, ORIGIN, texel, GL_RGBA, GL_UNSIGNED_BYTE, BYTES(1, 2, 3, 4)));
    download(texture, 0, GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, 4, scratch);
    expect_bytes(scratch, BYTES(9, 8, 7, 6), 4);
}

CHECK(tex_image, defines_and_redefines, "8.5", DESKTOP_OR_ES3)
{
    EACH_IMAGE_TARGET(target) {
        struct texture texture = new_texture(target->name);
        struct image image = pattern(target->usual, 3);
        define_rgba(texture, 0, smallest_size(target));
        if (target->name == GL_TEXTURE_CUBE_MAP) {
            define_rgba(texture, 0, image.size);
            write_image(texture, 0, ORIGIN, image);
        } else {
            define_level(texture, 0, GL_RGBA8, image.size, GL_RGBA, GL_UNSIGNED_BYTE, image.bytes);
        }
        expect_image(texture, 0, image);
    }
}

CHECK(tex_image, wrong_size_or_level, "8.5.3", ANY)
{
    EACH_IMAGE_TARGET(target) {
        struct texture texture = new_texture(target->name);
        struct size too_wide = stretched_size(target, 0, axis_limit(target, 0) + 1);
        REFUSED(VALUE, define_level(texture, -1, GL_RGBA, target->usual, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
        REFUSED(VALUE, define_level(texture, 0, GL_RGBA, SIZE(-1, -1, 6), GL_RGBA, GL_UNSIGNED_BYTE, NULL));
        REFUSED(VALUE, define_level(texture, 0, GL_RGBA, too_wide, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
        if (is_cube(target))
            REFUSED(VALUE, define_level(texture, 0, GL_RGBA, SIZE(4, 2, 6), GL_RGBA, GL_UNSIGNED_BYTE, NULL));
        if (target->name == GL_TEXTURE_RECTANGLE)
            REFUSED(VALUE, define_level(texture, 1, GL_RGBA, texel, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
        expect_no_level(texture, 0);
    }
}

CHECK(tex_image, wrong_arguments, "8.5.3", ANY)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    REFUSED(ENUM, gl.TexImage2D(GL_TEXTURE_CUBE_MAP, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    REFUSED(VALUE, gl.TexImage2D(GL_TEXTURE_2D, 0, NOT_AN_ENUM, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    REFUSED(VALUE, gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, has("compat") ? 2 : 1, GL_RGBA, GL_UNSIGNED_BYTE,
                                 NULL));
    expect_no_level(texture, 0);
    EACH(row, mismatches)
        if (has(row->needs) && has(DESKTOP_OR_ES3))
            REFUSED(row->errors, define_level(texture, 0, row->internal, texel, row->format, row->type, NULL));
}

CHECK_FORMS(read, wrong_format_or_type, "8.11.4", STORAGE AND DESKTOP)
{
    EACH(row, mismatches)
        if (has(row->needs))
            REFUSED(row->errors, download(stored_2d(row->internal, 1, 1), 0, row->format, row->type, 16, scratch));
}

CHECK_FORMS(read, wrong_level_or_target, "8.11.4", STORAGE AND DESKTOP)
{
    EACH_TARGET(target) {
        struct texture texture = usual_texture(target->name);
        if (target->multisample) {
            REFUSED(wrong_target(), download(texture, 0, GL_RGBA, GL_UNSIGNED_BYTE, sizeof scratch, scratch));
            continue;
        }
        REFUSED(VALUE, download(texture, -1, GL_RGBA, GL_UNSIGNED_BYTE, sizeof scratch, scratch));
        REFUSED(VALUE, download(texture, target->levels > 1 ? 32 : 1, GL_RGBA, GL_UNSIGNED_BYTE, sizeof scratch,
                                scratch));
    }
    REFUSED(ENUM, gl.GetTexImage(GL_TEXTURE_CUBE_MAP, 0, GL_RGBA, GL_UNSIGNED_BYTE, scratch));
}

CHECK(read, bounded, "8.11.4", "4.5")
{
    struct image image = pattern(SIZE(3, 2, 1), 1);
    GLuint name = texture_of(image).name;
    memset(scratch, UNTOUCHED, sizeof scratch);
    REFUSED(OPERATION, gl.GetnTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, 23, scratch));
    REFUSED(OPERATION, gl.GetTextureImage(name, 0, GL_RGBA, GL_UNSIGNED_BYTE, 23, scratch));
    expect(scratch[0], UNTOUCHED);
    gl.GetnTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, 24, scratch);
    expect_bytes(scratch, image.bytes, 24);
}

CHECK(read, incomplete_cube, "8.11.4", DSA)
{
    struct texture cube = new_texture(GL_TEXTURE_CUBE_MAP);
    define_level(cube, 0, GL_RGBA8, texel, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    REFUSED(OPERATION, gl.GetTextureImage(cube.name, 0, GL_RGBA, GL_UNSIGNED_BYTE, sizeof scratch, scratch));
    cite("8.6");
    REFUSED(OPERATION, gl.TextureSubImage3D(cube.name, 0, 0, 0, 0, 1, 1, 6, GL_RGBA, GL_UNSIGNED_BYTE, scratch));
}

static void read_part(struct texture texture, struct offset at, struct size size, size_t room)
{
    gl.GetTextureSubImage(texture.name, 0, at.x, at.y, at.z, size.width, size.height, size.depth, GL_RGBA,
                          GL_UNSIGNED_BYTE, (GLsizei)room, scratch);
}

CHECK(read, region, "8.11.4", STORAGE AND SUB_IMAGE_READS)
{
    EACH_IMAGE_TARGET(target) {
        struct texture texture = usual_texture(target->name);
        struct size whole = target->usual;
        struct offset at = AT(1, whole.height / 2, whole.depth / 2);
        struct image part = crop(paint(texture, 0, 1), at, SIZE(2, whole.height - at.y, whole.depth - at.z));
        read_part(texture, at, part.size, image_bytes(&part));
        expect_bytes(scratch, part.bytes, image_bytes(&part));
        REFUSED(OPERATION, read_part(texture, at, part.size, image_bytes(&part) - 1));
        REFUSED(VALUE, read_part(texture, AT(-1, 0, 0), texel, sizeof scratch));
        REFUSED(VALUE, read_part(texture, AT(whole.width, 0, 0), texel, sizeof scratch));
        REFUSED(VALUE, read_part(texture, AT(0, whole.height, 0), texel, sizeof scratch));
        REFUSED(VALUE, read_part(texture, AT(0, 0, whole.depth), texel, sizeof scratch));
    }
}
