/* Proxy targets: they answer whether storage would succeed, and hold nothing. */
#include "textures.h"

#define PROXIES STORAGE AND DESKTOP

static void expect_zeroed(struct texture proxy, int level)
{
    static const GLenum names[] = {
        GL_TEXTURE_WIDTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_DEPTH, GL_TEXTURE_RED_SIZE, GL_TEXTURE_ALPHA_SIZE,
    };
    EACH(name, names)
        expect(level_parameter(proxy, level, *name), 0);
    if (has(TYPE_QUERIES))
        expect(level_parameter(proxy, level, GL_TEXTURE_RED_TYPE), GL_NONE);
}

CHECK(proxy, records_levels, "8.22", PROXIES)
{
    EACH_TARGET(target) {
        struct texture proxy = proxy_of(target);
        storage(proxy, target->levels, GL_RGBA8, target->usual);
        for (int level = 0; level < target->levels; level++) {
            expect_level(proxy, level, level_size(target, target->usual, level));
            expect(level_parameter(proxy, level, GL_TEXTURE_INTERNAL_FORMAT), GL_RGBA8);
            expect_between(level_parameter(proxy, level, GL_TEXTURE_RED_SIZE), 8, INT_MAX);
        }
    }
}

CHECK(proxy, never_immutable, "8.19", PROXIES)
{
    EACH_TARGET(target) {
        struct texture bound = new_texture(target->name), proxy = proxy_of(target);
        storage(proxy, 1, GL_RGBA8, target->usual);
        storage(proxy, 1, GL_RGBA8, smallest_size(target));
        expect_level(proxy, 0, smallest_size(target));
        expect_no_storage(bound);
        storage(bound, 1, GL_RGBA8, smallest_size(target));
        if (target->multisample)
            storage(proxy, 1, GL_RGBA8, target->usual);
        else
            define_rgba(proxy, 0, target->usual);
        expect_level(proxy, 0, target->usual);
    }
}

CHECK(proxy, resets_deeper_levels, "8.19", PROXIES)
{
    EACH_TARGET(target) {
        storage(proxy_of(target), target->levels, GL_RGBA8, target->usual);
        storage(proxy_of(target), 1, GL_RGBA8, target->usual);
        for (int level = 1; level < target->levels; level++)
            expect_no_level(proxy_of(target), level);
    }
}

CHECK(proxy, too_large, "8.22", PROXIES)
{
    EACH_TARGET(target)
        for (int axis = 0; axis < target->dimensions; axis++) {
            const int lengths[] = {axis_limit(target, axis) + 1, INT_MAX};
            EACH(length, lengths) {
                storage(proxy_of(target), target->levels, GL_RGBA8, target->usual);
                storage(proxy_of(target), 1, GL_RGBA8, stretched_size(target, axis, *length));
                expect_zeroed(proxy_of(target), 0);
                expect_zeroed(proxy_of(target), target->levels - 1);
            }
        }
}

CHECK(proxy, tex_image_too_large, "8.22", DESKTOP)
{
    EACH_IMAGE_TARGET(target) {
        define_rgba(proxy_of(target), 0, target->usual);
        define_rgba(proxy_of(target), 0, stretched_size(target, 0, axis_limit(target, 0) + 1));
        expect_zeroed(proxy_of(target), 0);
    }
}

/* Only "too large" is answered in silence. */
CHECK(proxy, wrong_arguments, "8.19", PROXIES)
{
    EACH_IMAGE_TARGET(target) {
        struct texture proxy = proxy_of(target);
        storage(proxy, 1, GL_RGBA8, target->usual);
        REFUSED(VALUE, storage(proxy, 0, GL_RGBA8, target->usual));
        REFUSED(VALUE, storage(proxy, 1, GL_RGBA8, SIZE(0, 0, 6)));
        REFUSED(ENUM, storage(proxy, 1, GL_RGBA, target->usual));
        REFUSED(OPERATION, storage(proxy, 5, GL_RGBA8, target->usual));
        expect_level(proxy, 0, target->usual);
    }
}

CHECK(proxy, cube_array_shape, "8.5.3", PROXIES AND CUBE_ARRAYS)
{
    struct texture proxy = proxy_of(find_target(GL_TEXTURE_CUBE_MAP_ARRAY));
    REFUSED(VALUE, storage(proxy, 1, GL_RGBA8, SIZE(8, 4, 6)));
    REFUSED(VALUE, storage(proxy, 1, GL_RGBA8, SIZE(4, 4, 7)));
}

CHECK(proxy, is_not_a_texture, "8.22", DESKTOP)
{
    GLubyte pixels[256];
    EACH_TARGET(target) {
        REFUSED(ENUM, gl.BindTexture(target->proxy, 0));
        REFUSED(ENUM, parameter(proxy_of(target), GL_TEXTURE_IMMUTABLE_FORMAT));
        REFUSED(ENUM, set_parameter(proxy_of(target), GL_TEXTURE_BASE_LEVEL, 0));
        REFUSED(ENUM, gl.GetTexImage(target->proxy, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels));
    }
}
