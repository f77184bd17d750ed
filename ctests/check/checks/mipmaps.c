/* glGenerateMipmap. The filter is the GL's own choice, so the images are ones on which sound filters agree. */
#include "images.h"

#define GENERATED TEXELS AND MIPMAPS

static const GLubyte orange[4] = {250, 120, 10, 200}, teal[4] = {0, 128, 128, 255};

/* Each layer or face is one colour of its own. */
static struct image striped(const struct target *target, struct size size)
{
    struct image image = {.size = size};
    for (int i = 0; i < size.width * size.height * size.depth; i++) {
        int y = i / size.width % size.height, z = i / size.width / size.height;
        int layer = target->image_axes == 1 ? y : target->image_axes == 2 ? z : 0;
        memcpy(image.bytes + 4 * i, BYTES((GLubyte)(12 * layer), 100, 200, 255), 4);
    }
    return image;
}

CHECK_FORMS(mipmaps, every_target, "8.14.4", GENERATED)
{
    EACH_TARGET(target) {
        struct texture texture = usual_texture(target->name);
        if (target->levels == 1) {
            REFUSED(wrong_target(), generate_mipmap(texture));
            continue;
        }
        write_image(texture, 0, ORIGIN, striped(target, target->usual));
        generate_mipmap(texture);
        for (int level = 0; level < target->levels; level++)
            expect_image_near(texture, level, striped(target, level_size(target, target->usual, level)), 1);
    }
}

static struct texture black_and_white_averaged(GLenum format)
{
    struct texture texture = stored(GL_TEXTURE_2D, 2, format, SIZE(2, 1, 1));
    upload(texture, 0, ORIGIN, SIZE(2, 1, 1), GL_RGBA, GL_UNSIGNED_BYTE, BYTES(0, 0, 0, 0, 255, 255, 255, 255));
    generate_mipmap(texture);
    return texture;
}

CHECK(mipmaps, average, "8.14.4", GENERATED)
{
    expect_image_near(black_and_white_averaged(GL_RGBA8), 1, solid(SIZE(1, 1, 1), BYTES(128, 128, 128, 128)), 1);
}

/* Half of full light is 188 in sRGB; alpha is linear. */
CHECK(mipmaps, srgb_in_linear_light, "8.24", GENERATED)
{
    expect_image_near(black_and_white_averaged(GL_SRGB8_ALPHA8), 1, solid(SIZE(1, 1, 1), BYTES(188, 188, 188, 128)), 1);
}

CHECK_FORMS(mipmaps, defines_mutable_levels, "8.14.4", GENERATED)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    struct image image = solid(SIZE(13, 5, 1), orange);
    define_level(texture, 0, GL_RGBA8, image.size, GL_RGBA, GL_UNSIGNED_BYTE, image.bytes);
    generate_mipmap(texture);
    for (int level = 1; level < 4; level++) {
        struct size size = level_size(texture.kind, image.size, level);
        expect_image_near(texture, level, solid(size, orange), 1);
        expect_level(texture, level, size);
    }
    expect_no_level(texture, 4);
}

CHECK_FORMS(mipmaps, adds_no_level_to_storage, "8.17", STORAGE AND MIPMAPS)
{
    for (int levels = 1; levels <= (has(MAX_LEVEL) ? 2 : 1); levels++) {
        struct texture texture = stored(GL_TEXTURE_2D, levels, GL_RGBA8, SIZE(8, 8, 1));
        generate_mipmap(texture);
        expect_no_level(texture, levels);
    }
}

CHECK(mipmaps, base_and_max_level, "8.14.4", GENERATED)
{
    /* The second range lies past the storage, and is clamped to its last level. */
    static const struct { int base, max, replaced; } ranges[] = {{1, 2, 2}, {9, 20, -1}, {2, 0, -1}};
    EACH(range, ranges) {
        struct texture texture = usual_texture(GL_TEXTURE_2D);
        struct size size = texture.kind->usual;
        for (int level = 0; level < 4; level++)
            write_image(texture, level, ORIGIN, solid(level_size(texture.kind, size, level),
                                                      level % 2 ? orange : teal));
        set_parameter(texture, GL_TEXTURE_BASE_LEVEL, range->base);
        set_parameter(texture, GL_TEXTURE_MAX_LEVEL, range->max);
        generate_mipmap(texture);
        set_parameter(texture, GL_TEXTURE_BASE_LEVEL, 0);
        set_parameter(texture, GL_TEXTURE_MAX_LEVEL, 1000);
        for (int level = 0; level < 4; level++) {
            const GLubyte *colour = level % 2 || level == range->replaced ? orange : teal;
            expect_image_near(texture, level, solid(level_size(texture.kind, size, level), colour), 1);
        }
    }
}

CHECK_FORMS(mipmaps, incomplete_cube, "8.14.4", MIPMAPS AND CUBE_MAPS)
{
    struct texture cube = new_texture(GL_TEXTURE_CUBE_MAP);
    define_level(cube, 0, GL_RGBA, SIZE(4, 4, 1), GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    REFUSED(OPERATION, generate_mipmap(cube));
}

/* Desktop GL names no error here, but integers cannot be filtered, and ES says so. */
CHECK_FORMS(mipmaps, integer_format, "OpenGL ES 3.2, section 8.14.4", GENERATED AND INTEGER)
{
    REFUSED(OPERATION, generate_mipmap(stored(GL_TEXTURE_2D, 2, GL_RGBA8UI, SIZE(2, 2, 1))));
}

CHECK(mipmaps, automatic, "OpenGL 4.6 compatibility, section 8.14.5", STORAGE AND "compat")
{
    struct texture texture = stored(GL_TEXTURE_2D, 2, GL_RGBA8, SIZE(8, 8, 1));
    set_parameter(texture, GL_GENERATE_MIPMAP, GL_TRUE);
    write_image(texture, 0, ORIGIN, solid(SIZE(8, 8, 1), teal));
    expect_image_near(texture, 1, solid(SIZE(4, 4, 1), teal), 1);
    expect_no_level(texture, 2);
}
