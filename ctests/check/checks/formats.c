/* Every sized format: its components, the targets that take it, and the GLs that have it. */
#include "formats.h"
#include "textures.h"

static const struct { GLenum size, type; const char *needs; } queries[COMPONENTS] = {
    {GL_TEXTURE_RED_SIZE, GL_TEXTURE_RED_TYPE, ANY},
    {GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_GREEN_TYPE, ANY},
    {GL_TEXTURE_BLUE_SIZE, GL_TEXTURE_BLUE_TYPE, ANY},
    {GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_ALPHA_TYPE, ANY},
    {GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_LUMINANCE_TYPE, "compat"},
    {GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_INTENSITY_TYPE, "compat"},
    {GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_DEPTH_TYPE, ANY},
    {GL_TEXTURE_STENCIL_SIZE, 0, PACKED_DEPTH},
};

CHECK(formats, components, "8.5.1", STORAGE AND LEVEL_QUERIES)
{
    EACH_AVAILABLE(format, formats) {
        struct texture texture = stored_2d(format->name, 4, 4);
        expect(level_parameter(texture, 0, GL_TEXTURE_INTERNAL_FORMAT), format->name);
        expect(level_parameter(texture, 0, GL_TEXTURE_COMPRESSED), GL_FALSE);
        if (has(MODERN))
            expect(level_parameter(texture, 0, GL_TEXTURE_SHARED_SIZE), format->name == GL_RGB9_E5 ? 5 : 0);
        for (int component = 0; component < COMPONENTS; component++) {
            int bits = format->bits[component];
            if (!has(queries[component].needs))
                continue;
            if (bits)
                expect_between(level_parameter(texture, 0, queries[component].size), format->required ? bits : 1,
                               INT_MAX);
            else
                expect(level_parameter(texture, 0, queries[component].size), 0);
            if (queries[component].type && has(TYPE_QUERIES))
                expect(level_parameter(texture, 0, queries[component].type), bits ? format->type : GL_NONE);
        }
    }
}

static unsigned depth_verdict(const struct target *target)
{
    if (target->name == GL_TEXTURE_CUBE_MAP)
        return has(MODERN " EXT_gpu_shader4 OES_depth_texture_cube_map") ? ACCEPTED : OPERATION;
    return target->name == GL_TEXTURE_3D ? OPERATION : ACCEPTED;
}

CHECK(formats, targets, "8.5", STORAGE)
{
    EACH_AVAILABLE(format, formats)
        EACH_IMAGE_TARGET(target) {
            struct texture texture = stored(target->name, 1, format->name, smallest_size(target));
            bool accepted = raises(is_colour(format) ? ACCEPTED : depth_verdict(target));
            expect(parameter(texture, GL_TEXTURE_IMMUTABLE_FORMAT), accepted);
        }
}

CHECK(formats, that_this_gl_lacks, "8.19", STORAGE)
{
    EACH_ROW(format, formats)
        if (!has(format->needs))
            REFUSED(ENUM | VALUE, stored_2d(format->name, 4, 4));
    EACH_ROW(format, block_formats)
        if (!has(format->needs))
            REFUSED(ENUM | VALUE, stored_2d(format->name, 4, 4));
}

CHECK(formats, compressed_components, "8.11.3", STORAGE AND LEVEL_QUERIES)
{
    EACH_AVAILABLE(format, block_formats) {
        struct texture texture = stored(GL_TEXTURE_2D, 5, format->name, SIZE(25, 13, 1));
        expect(level_parameter(texture, 0, GL_TEXTURE_INTERNAL_FORMAT), format->name);
        expect(level_parameter(texture, 0, GL_TEXTURE_COMPRESSED), GL_TRUE);
        for (int channel = RED; channel <= ALPHA; channel++) {
            bool present = channel < format->channels;
            expect_between(level_parameter(texture, 0, queries[channel].size), present, present ? INT_MAX : 0);
            if (has(TYPE_QUERIES))
                expect(level_parameter(texture, 0, queries[channel].type), present ? format->type : GL_NONE);
        }
        for (int level = 0; level < 5 && has(DESKTOP); level++) {
            struct size size = level_size(texture.kind, SIZE(25, 13, 1), level);
            expect(level_parameter(texture, level, GL_TEXTURE_COMPRESSED_IMAGE_SIZE),
                   image_size(format, size.width, size.height));
        }
    }
}

static unsigned compressed_verdict(const struct block_format *format, const struct target *target)
{
    if (target->name == GL_TEXTURE_3D)
        return has(format->needs_for_3d) ? ACCEPTED : OPERATION;
    if (target->name == GL_TEXTURE_CUBE_MAP_ARRAY && has("es+!es3.2"))
        return ACCEPTED | OPERATION; /* the extensions leave it open */
    /* glTexImage* calls a target without blocks an invalid operation, and glCompressedTexImage* an invalid enum. */
    return target->image_axes == 1 || target->name == GL_TEXTURE_RECTANGLE ? OPERATION | ENUM : ACCEPTED;
}

CHECK(formats, compressed_targets, "8.7", STORAGE)
{
    EACH_AVAILABLE(format, block_formats)
        EACH_IMAGE_TARGET(target) {
            struct texture texture = stored(target->name, target->levels, format->name, target->usual);
            bool accepted = raises(compressed_verdict(format, target));
            expect(parameter(texture, GL_TEXTURE_IMMUTABLE_FORMAT), accepted);
        }
}

CHECK_FORMS(formats, compressed_rectangle, "8.19", STORAGE AND RECTANGLES AND RGTC)
{
    REFUSED(OPERATION, stored(GL_TEXTURE_RECTANGLE, 1, GL_COMPRESSED_RED_RGTC1, SIZE(4, 4, 1)));
    if (has(ETC2))
        REFUSED(OPERATION, stored(GL_TEXTURE_RECTANGLE, 1, GL_COMPRESSED_RGB8_ETC2, SIZE(4, 4, 1)));
}
