/* Rules that only OpenGL ES has. */
#include "images.h"

#define ES2_STORAGE "es+!es3.0" AND STORAGE
#define DEPENDENCIES "EXT_texture_storage, Dependencies"

CHECK(es, one_level_or_all, DEPENDENCIES, ES2_STORAGE AND "!APPLE_texture_max_level")
{
    EACH_TARGET(target)
        for (int levels = 2; levels < target->levels; levels++) {
            struct texture texture = new_texture(target->name);
            REFUSED(OPERATION, storage(texture, levels, GL_RGBA8, target->usual));
            expect_no_storage(texture);
        }
}

CHECK(es, mipmaps_need_powers_of_two, DEPENDENCIES, ES2_STORAGE AND "!OES_texture_npot")
{
    EACH_TARGET(target)
        for (int axis = 0; axis < target->dimensions; axis++) {
            /* ES 1.1 has such sizes only by an extension, and never for cube maps. */
            if (has(ES1) && (is_cube(target) || !has("APPLE_texture_2D_limited_npot")))
                continue;
            struct size size = stretched_size(target, axis, 6);
            struct texture texture = new_texture(target->name);
            REFUSED(OPERATION, storage(texture, 3, GL_RGBA8, size));
            storage(texture, 1, GL_RGBA8, size);
            expect_level(texture, 0, size);
        }
}

CHECK(es, paletted_formats, DEPENDENCIES, "es" AND STORAGE)
{
    enum { PALETTE4_RGB8 = 0x8B90, PALETTE8_RGB5_A1 = 0x8B99 };
    for (GLenum format = PALETTE4_RGB8; format <= PALETTE8_RGB5_A1; format++)
        REFUSED(ENUM, stored_2d(format, 4, 4));
}

static const GLubyte zeros[16];

CHECK(es, storage_implies_format_and_type, DEPENDENCIES, ES2_STORAGE)
{
    static const struct { GLenum internal, format, type; const char *needs; } rows[] = {
        {GL_RGB565, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, ANY},
        {GL_RGBA4, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, ANY},
        {GL_RGB5_A1, GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, ANY},
        {GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE, ANY},
        {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, ANY},
        {GL_LUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, ANY},
        {GL_LUMINANCE8, GL_LUMINANCE, GL_UNSIGNED_BYTE, ANY},
        {GL_ALPHA8, GL_ALPHA, GL_UNSIGNED_BYTE, ANY},
        {GL_RGBA32F, GL_RGBA, GL_FLOAT, "OES_texture_float"},
        {GL_RGBA16F, GL_RGBA, GL_HALF_FLOAT_OES, "OES_texture_half_float"},
        {GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, "EXT_texture_type_2_10_10_10_REV"},
        {GL_BGRA8_EXT, GL_BGRA, GL_UNSIGNED_BYTE, "EXT_texture_format_BGRA8888"},
        {GL_RG8, GL_RG, GL_UNSIGNED_BYTE, "EXT_texture_rg"},
    };
    EACH(row, rows) {
        if (!has(row->needs))
            continue;
        struct texture texture = stored_2d(row->internal, 1, 1);
        GLenum other = row->format == GL_RGBA ? GL_RGB : GL_RGBA;
        upload(texture, 0, ORIGIN, SIZE(1, 1, 1), row->format, row->type, zeros);
        REFUSED(OPERATION, upload(texture, 0, ORIGIN, SIZE(1, 1, 1), other, GL_UNSIGNED_BYTE, zeros));
    }
}

CHECK(es, format_and_type_pairs, "OpenGL ES 3.0, table 3.2", "es3.0")
{
#define FAMILY(suffix, integer, ...)                    \
    {GL_R##suffix, GL_RED##integer, {__VA_ARGS__}},     \
    {GL_RG##suffix, GL_RG##integer, {__VA_ARGS__}},     \
    {GL_RGB##suffix, GL_RGB##integer, {__VA_ARGS__}},   \
    {GL_RGBA##suffix, GL_RGBA##integer, {__VA_ARGS__}}
    static const struct { GLenum internal, format, types[3]; } rows[] = {
        FAMILY(8, , GL_UNSIGNED_BYTE),
        FAMILY(8_SNORM, , GL_BYTE),
        FAMILY(16F, , GL_HALF_FLOAT, GL_FLOAT),
        FAMILY(32F, , GL_FLOAT),
        FAMILY(8UI, _INTEGER, GL_UNSIGNED_BYTE),
        FAMILY(8I, _INTEGER, GL_BYTE),
        FAMILY(16UI, _INTEGER, GL_UNSIGNED_SHORT),
        FAMILY(16I, _INTEGER, GL_SHORT),
        FAMILY(32UI, _INTEGER, GL_UNSIGNED_INT),
        FAMILY(32I, _INTEGER, GL_INT),
        {GL_SRGB8, GL_RGB, {GL_UNSIGNED_BYTE}},
        {GL_SRGB8_ALPHA8, GL_RGBA, {GL_UNSIGNED_BYTE}},
        {GL_RGB565, GL_RGB, {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT_5_6_5}},
        {GL_RGBA4, GL_RGBA, {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT_4_4_4_4}},
        {GL_RGB5_A1, GL_RGBA, {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_INT_2_10_10_10_REV}},
        {GL_RGB10_A2, GL_RGBA, {GL_UNSIGNED_INT_2_10_10_10_REV}},
        {GL_RGB10_A2UI, GL_RGBA_INTEGER, {GL_UNSIGNED_INT_2_10_10_10_REV}},
        {GL_R11F_G11F_B10F, GL_RGB, {GL_UNSIGNED_INT_10F_11F_11F_REV, GL_HALF_FLOAT, GL_FLOAT}},
        {GL_RGB9_E5, GL_RGB, {GL_UNSIGNED_INT_5_9_9_9_REV, GL_HALF_FLOAT, GL_FLOAT}},
        {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, {GL_UNSIGNED_SHORT, GL_UNSIGNED_INT}},
        {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, {GL_UNSIGNED_INT}},
        {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, {GL_FLOAT}},
        {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, {GL_UNSIGNED_INT_24_8}},
        {GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, {GL_FLOAT_32_UNSIGNED_INT_24_8_REV}},
    };
    /* Each type that a row lists is tried on every row. */
    GLenum types[32];
    size_t type_count = 0;
    EACH(row, rows)
        EACH(type, row->types) {
            size_t i = 0;
            for (types[type_count] = *type; types[i] != *type;)
                i++;
            type_count += *type && i == type_count;
        }
    EACH(row, rows) {
        struct texture texture = stored_2d(row->internal, 1, 1);
        for (const GLenum *type = types; type < types + type_count; type++) {
            bool listed = *type == row->types[0] || *type == row->types[1] || *type == row->types[2];
            if (*type == GL_UNSIGNED_INT_2_10_10_10_REV && (row->internal == GL_RGB8 || row->internal == GL_RGB565))
                listed = has("OES_required_internalformat+EXT_texture_type_2_10_10_10_REV");
            upload(texture, 0, ORIGIN, SIZE(1, 1, 1), row->format, *type, zeros);
            raises(listed ? ACCEPTED : OPERATION);
        }
        GLenum other = row->format == GL_RGBA ? GL_RGB : GL_RGBA;
        REFUSED(OPERATION, upload(texture, 0, ORIGIN, SIZE(1, 1, 1), other, GL_UNSIGNED_BYTE, zeros));
    }
}

CHECK(es, texels_read_back, "OpenGL ES 2.0, section 3.7.2", "es" AND STORAGE)
{
    struct image image = pattern(SIZE(4, 2, 1), 1);
    expect_image(texture_of(image), 0, image);
}

CHECK(es, no_desktop_parameters, "OpenGL ES 3.2, section 8.10", "es")
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    REFUSED(ENUM, set_parameter(texture, GL_TEXTURE_LOD_BIAS, 0));
    REFUSED(ENUM, parameter(texture, GL_TEXTURE_SWIZZLE_RGBA));
    REFUSED(ENUM, gl.PixelStorei(GL_UNPACK_SWAP_BYTES, GL_FALSE));
    REFUSED(ENUM, gl.PixelStorei(GL_PACK_IMAGE_HEIGHT, 0));
    if (!has("es3.0"))
        REFUSED(ENUM, set_parameter(texture, GL_TEXTURE_BASE_LEVEL, 0));
}
