/* glTexStorage* and its named forms: the shape that they make, and the arguments that they refuse. */
#include "images.h"

static void expect_chain(struct texture texture, int levels, struct size size)
{
    expect(parameter(texture, GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);
    if (has(LEVELS_QUERY))
        expect(parameter(texture, GL_TEXTURE_IMMUTABLE_LEVELS), levels);
    for (int level = 0; level < levels; level++) {
        expect_level(texture, level, level_size(texture.kind, size, level));
        if (has(LEVEL_QUERIES))
            expect(level_parameter(texture, level, GL_TEXTURE_INTERNAL_FORMAT), GL_RGBA8);
    }
    if (texture.kind->levels > 1)
        expect_no_level(texture, levels);
}

/* The call must fail and leave the texture as new. */
static void expect_refusal(unsigned errors, const struct target *target, int levels, GLenum format, struct size size)
{
    struct texture texture = new_texture(target->name);
    storage(texture, levels, format, size);
    if (!raises(errors))
        expect_no_storage(texture);
}

/* Images halve at each level, and layers do not. */
CHECK_FORMS(storage, full_chain, "8.19", STORAGE)
{
    EACH_TARGET(target)
        expect_chain(usual_texture(target->name), target->levels, target->usual);
}

CHECK_FORMS(storage, one_level, "8.19", STORAGE)
{
    EACH_TARGET(target) {
        expect_chain(stored(target->name, 1, GL_RGBA8, target->usual), 1, target->usual);
        expect_chain(stored(target->name, 1, GL_RGBA8, smallest_size(target)), 1, smallest_size(target));
    }
}

CHECK_FORMS(storage, partial_chain, "8.19", STORAGE AND MAX_LEVEL)
{
    EACH_TARGET(target)
        if (target->levels > 1)
            expect_chain(stored(target->name, 2, GL_RGBA8, target->usual), 2, target->usual);
}

/* Sizes and the logarithm are both rounded down, and the longest image axis sets the limit. */
CHECK_FORMS(storage, level_limit, "8.19", STORAGE AND NPOT)
{
    static const struct { int length, levels; } chains[] = {{1, 1}, {3, 2}, {7, 3}, {8, 4}, {15, 4}};
    EACH_IMAGE_TARGET(target)
        for (int axis = 0; axis < target->image_axes && target->levels > 1; axis++)
            EACH(chain, chains) {
                struct size size = stretched_size(target, axis, chain->length);
                expect_refusal(OPERATION, target, chain->levels + 1, GL_RGBA8, size);
                expect_chain(stored(target->name, chain->levels, GL_RGBA8, size), chain->levels, size);
            }
}

CHECK_FORMS(storage, too_many_levels, "8.19", STORAGE)
{
    EACH_IMAGE_TARGET(target) {
        /* A level that no texture can have is also an invalid value to glTexImage*. */
        unsigned rectangle = target->name == GL_TEXTURE_RECTANGLE ? VALUE : 0;
        expect_refusal(OPERATION | rectangle, target, target->levels + 1, GL_RGBA8, target->usual);
        expect_refusal(OPERATION | VALUE, target, INT_MAX, GL_RGBA8, target->usual);
    }
}

/* "No mipmaps" is one level, not none. */
CHECK_FORMS(storage, levels_below_one, "8.19", STORAGE)
{
    static const int counts[] = {0, -1, INT_MIN};
    EACH_IMAGE_TARGET(target)
        EACH(levels, counts)
            expect_refusal(VALUE, target, *levels, GL_RGBA8, target->usual);
}

CHECK_FORMS(storage, size_below_one, "8.19", STORAGE)
{
    static const int lengths[] = {0, -1, -6, INT_MIN};
    EACH_TARGET(target)
        for (int axis = 0; axis < target->dimensions; axis++)
            EACH(length, lengths) {
                struct size size = target->usual;
                *axis_of(&size, axis) = *length;
                expect_refusal(VALUE, target, 1, GL_RGBA8, size);
            }
}

CHECK_FORMS(storage, size_over_limit, "8.5.3", STORAGE)
{
    EACH_TARGET(target)
        for (int axis = 0; axis < target->dimensions; axis++) {
            expect_refusal(VALUE, target, 1, GL_RGBA8, stretched_size(target, axis, axis_limit(target, axis) + 1));
            expect_refusal(VALUE, target, 1, GL_RGBA8, stretched_size(target, axis, INT_MAX));
        }
}

/* Cube maps are left out: six faces at the limit may exhaust memory. */
CHECK(storage, size_at_limit, "8.5.3", STORAGE)
{
    EACH_IMAGE_TARGET(target)
        for (int axis = 0; axis < target->dimensions && !is_cube(target); axis++) {
            struct size size = stretched_size(target, axis, axis_limit(target, axis));
            expect_level(stored(target->name, 1, GL_RGBA8, size), 0, size);
        }
}

CHECK_FORMS(storage, cube_shape, "8.5.3", STORAGE)
{
    EACH_TARGET(target) {
        if (!is_cube(target))
            continue;
        expect_refusal(VALUE, target, 1, GL_RGBA8, SIZE(32, 6, 6));
        expect_refusal(VALUE, target, 1, GL_RGBA8, SIZE(4, 8, 6));
        for (int depth = 1; depth < 12 && target->dimensions == 3; depth++)
            if (depth != 6)
                expect_refusal(VALUE, target, 1, GL_RGBA8, SIZE(4, 4, depth));
    }
}

/* The levels are within log2(max(width, height)) + 1, so the only fault is the shape. */
CHECK(storage, tall_cube_with_levels, "8.19", STORAGE)
{
    EACH_TARGET(target)
        if (is_cube(target))
            expect_refusal(VALUE, target, 5, GL_RGBA8, SIZE(2, 16, 6));
}

CHECK_FORMS(storage, unsized_format, "8.19", STORAGE)
{
    static const GLenum unsized[] = {
        GL_RED, GL_RG, GL_RGB, GL_RGBA, GL_DEPTH_COMPONENT, GL_DEPTH_STENCIL, GL_STENCIL_INDEX, GL_ALPHA, GL_LUMINANCE,
        GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_SRGB, GL_SRGB_ALPHA, GL_COMPRESSED_RED, GL_COMPRESSED_RG,
        GL_COMPRESSED_RGB, GL_COMPRESSED_RGBA, GL_COMPRESSED_SRGB, GL_COMPRESSED_SRGB_ALPHA, GL_COMPRESSED_ALPHA,
        GL_COMPRESSED_LUMINANCE,
    };
    EACH(format, unsized)
        expect_refusal(ENUM, find_target(GL_TEXTURE_2D), 1, *format, SIZE(4, 4, 1));
    EACH_TARGET(target)
        expect_refusal(ENUM, target, 1, GL_RGBA, target->usual);
}

/* glTexImage* calls an unknown format an invalid value; section 2.3.1 calls it an invalid enum. */
CHECK_FORMS(storage, not_a_format, "8.19", STORAGE)
{
    static const GLenum others[] = {0, 1, 2, 3, 4, GL_BGR, GL_RGBA_INTEGER, GL_FLOAT, NOT_AN_ENUM, UINT_MAX};
    EACH(format, others)
        expect_refusal(ENUM | VALUE, find_target(GL_TEXTURE_2D), 1, *format, SIZE(4, 4, 1));
}

CHECK_FORMS(storage, target_of_another_command, "8.19", STORAGE)
{
    EACH_TARGET(target)
        EACH_TARGET(command) {
            if (command->dimensions == target->dimensions && command->multisample == target->multisample)
                continue;
            struct texture texture = new_texture(target->name);
            REFUSED(wrong_target(),
                    storage((struct texture){command, target->name, texture.name}, 1, GL_RGBA8, SIZE(4, 4, 6)));
            expect_no_storage(texture);
        }
}

CHECK(storage, not_a_target, "8.19", STORAGE)
{
    static const GLenum others[] = {
        0, GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, GL_TEXTURE_BUFFER, GL_RENDERBUFFER,
        NOT_AN_ENUM,
    };
    new_texture(GL_TEXTURE_CUBE_MAP);
    EACH_TARGET(command)
        EACH(other, others)
            REFUSED(ENUM, storage((struct texture){command, *other, 0}, 1, GL_RGBA8, SIZE(4, 4, 6)));
}

CHECK(storage, target_that_this_gl_lacks, "8.19", STORAGE)
{
    EACH_TARGET(command)
        EACH(target, targets) {
            if (!has(target->needs))
                REFUSED(ENUM, storage((struct texture){command, target->name, 0}, 1, GL_RGBA8, target->usual));
            if (!has(target->needs) || has("es"))
                REFUSED(ENUM, storage((struct texture){command, target->proxy, 0}, 1, GL_RGBA8, target->usual));
        }
}

CHECK(storage, default_texture, "8.19", STORAGE)
{
    EACH_TARGET(target) {
        struct texture zero = {target, target->name, 0};
        REFUSED(OPERATION, storage(zero, 1, GL_RGBA8, target->usual));
        expect_no_storage(zero);
    }
}

CHECK(storage, name_of_no_texture, "8.19", STORAGE AND DSA)
{
    GLuint deleted = new_texture(GL_TEXTURE_2D).name;
    GLuint never_bound = NEW(Textures);
    gl.DeleteTextures(1, &deleted);
    /* The last is what a call meant for glTexStorage* passes. */
    const GLuint names[] = {0, NOT_A_NAME, deleted, never_bound, GL_TEXTURE_2D_MULTISAMPLE};
    EACH(name, names) {
        REFUSED(OPERATION, gl.TextureStorage1D(*name, 1, GL_RGBA8, 4));
        REFUSED(OPERATION, gl.TextureStorage2D(*name, 1, GL_RGBA8, 4, 4));
        REFUSED(OPERATION, gl.TextureStorage3D(*name, 1, GL_RGBA8, 4, 4, 4));
        REFUSED(OPERATION, gl.TextureStorage2DMultisample(*name, 1, GL_RGBA8, 4, 4, GL_TRUE));
        REFUSED(OPERATION, gl.TextureStorage3DMultisample(*name, 1, GL_RGBA8, 4, 4, 4, GL_TRUE));
    }
}

CHECK_FORMS(storage, resets_other_levels, "8.19", STORAGE)
{
    EACH_IMAGE_TARGET(target) {
        struct texture texture = new_texture(target->name);
        for (int level = 0; level < target->levels; level++)
            define_rgba(texture, level, level_size(target, target->usual, level));
        storage(texture, 1, GL_RGBA8, smallest_size(target));
        expect_chain(texture, 1, smallest_size(target));
        for (int level = 1; level < target->levels; level++)
            expect_no_level(texture, level);
    }
}

CHECK_FORMS(storage, refusal_keeps_texels, "8.19", TEXELS)
{
    EACH_IMAGE_TARGET(target) {
        struct texture texture = new_texture(target->name);
        define_rgba(texture, 0, target->usual);
        struct image image = paint(texture, 0, 1);
        REFUSED(OPERATION | VALUE, storage(texture, 9, GL_RGBA8, target->usual));
        REFUSED(VALUE, storage(texture, 1, GL_RGBA8, stretched_size(target, 0, axis_limit(target, 0) + 1)));
        expect(parameter(texture, GL_TEXTURE_IMMUTABLE_FORMAT), GL_FALSE);
        expect_image(texture, 0, image);
    }
}

/* The buffer is too small for the image, so reading it would be an error. */
CHECK_FORMS(storage, ignores_unpack_buffer, "8.19", STORAGE AND DESKTOP_OR_ES3)
{
    GLuint buffer = new_buffer(GL_PIXEL_UNPACK_BUFFER, 1, NULL);
    EACH_TARGET(target) {
        expect(parameter(usual_texture(target->name), GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);
        expect(get_integer(GL_PIXEL_UNPACK_BUFFER_BINDING), buffer);
    }
}

CHECK_FORMS(storage, keeps_bindings_and_parameters, "8.19", STORAGE)
{
    struct texture bystander = new_texture(GL_TEXTURE_2D);
    gl.ActiveTexture(GL_TEXTURE1);
    struct texture texture = new_texture(GL_TEXTURE_2D);
    set_parameter(texture, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    storage(texture, 1, GL_RGBA8, SIZE(4, 4, 1));
    expect(get_integer(GL_ACTIVE_TEXTURE), GL_TEXTURE1);
    expect(parameter(texture, GL_TEXTURE_WRAP_S), GL_CLAMP_TO_EDGE);
    expect(parameter(texture, GL_TEXTURE_MIN_FILTER), GL_NEAREST_MIPMAP_LINEAR);
    if (has(DESKTOP_OR_ES3))
        expect(parameter(texture, GL_TEXTURE_MAX_LEVEL), 1000);
    gl.ActiveTexture(GL_TEXTURE0);
    expect(get_integer(GL_TEXTURE_BINDING_2D), bystander.name);
    expect_no_storage(bystander);
}

CHECK_FORMS(storage, view_state, "8.19", STORAGE AND VIEWS)
{
    EACH_TARGET(target) {
        struct texture texture = usual_texture(target->name);
        expect(parameter(texture, GL_TEXTURE_VIEW_MIN_LEVEL), 0);
        expect(parameter(texture, GL_TEXTURE_VIEW_NUM_LEVELS), target->levels);
        expect(parameter(texture, GL_TEXTURE_VIEW_MIN_LAYER), 0);
        expect(parameter(texture, GL_TEXTURE_VIEW_NUM_LAYERS), layer_count(target, target->usual));
    }
}

/* Every size is at its limit. A GL may find the memory, but if not it must say so and carry on. */
CHECK(storage, out_of_memory, "2.3.1", TEXELS AND ARRAYS AND FLOATING)
{
    const struct target *target = find_target(GL_TEXTURE_2D_ARRAY);
    struct image image = pattern(SIZE(4, 4, 1), 1);
    struct texture earlier = texture_of(image), huge = new_texture(target->name);
    storage(huge, 1, GL_RGBA32F, SIZE(axis_limit(target, 0), axis_limit(target, 1), axis_limit(target, 2)));
    if (raises(MEMORY | ACCEPTED))
        expect(parameter(huge, GL_TEXTURE_IMMUTABLE_FORMAT), GL_TRUE);
    expect_image(earlier, 0, image);
}
