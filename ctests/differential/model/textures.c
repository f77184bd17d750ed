#include "textures.h"

#include "random.h"

#define TARGET(name, limit, ...) \
    {GL_TEXTURE_##name, GL_PROXY_TEXTURE_##name, GL_TEXTURE_BINDING_##name, GL_MAX_##limit##_SIZE, __VA_ARGS__}

const struct target targets[TARGET_COUNT] = {
    TARGET(1D, TEXTURE, 1, 1, false, DESKTOP),
    TARGET(1D_ARRAY, TEXTURE, 2, 1, false, DESKTOP),
    TARGET(2D, TEXTURE, 2, 2, false, ANY),
    TARGET(RECTANGLE, RECTANGLE_TEXTURE, 2, 2, false, RECTANGLES),
    TARGET(CUBE_MAP, CUBE_MAP_TEXTURE, 2, 2, false, ANY),
    TARGET(3D, 3D_TEXTURE, 3, 3, false, TEXTURE_3D),
    TARGET(2D_ARRAY, TEXTURE, 3, 2, false, ARRAYS),
    TARGET(CUBE_MAP_ARRAY, CUBE_MAP_TEXTURE, 3, 2, false, CUBE_ARRAYS),
    TARGET(2D_MULTISAMPLE, TEXTURE, 2, 2, true, MULTISAMPLE),
    TARGET(2D_MULTISAMPLE_ARRAY, TEXTURE, 3, 2, true, MULTISAMPLE_ARRAYS),
};

struct texture textures[MOST_TEXTURES];

const struct target *find_target(GLenum name)
{
    EACH(target, targets)
        if (target->name == name)
            return target;
    return NULL;
}

bool is_cube(const struct target *target)
{
    return target->size_limit == GL_MAX_CUBE_MAP_TEXTURE_SIZE;
}

GLint limit_of(GLenum name)
{
    GLint value = 0;
    functions_of(has_mesa() ? MESA : OURS)->GetIntegerv(name, &value);
    return value;
}

GLint axis_limit(const struct target *target, int axis)
{
    return limit_of(axis < target->texel_axes ? target->size_limit : GL_MAX_ARRAY_TEXTURE_LAYERS);
}

int chain_length(const struct target *target, const int size[3])
{
    int levels = 0;
    for (int axis = 0; axis < target->texel_axes; axis++)
        while (size[axis] >> levels > 0)
            levels++;
    return levels;
}

/* Sections 8.5.3, 8.7 and 8.19. */
unsigned target_errors(const struct target *target, const struct internal *format)
{
    bool takes_depth = target->name == GL_TEXTURE_CUBE_MAP ? has(MODERN " OES_depth_texture_cube_map")
                                                           : target->name != GL_TEXTURE_3D;
    if (!format->block)
        return takes_depth || holds_color(format) ? 0 : OPERATION;
    if (format->name == GL_ETC1_RGB8_OES && target->dimensions == 3)
        return OPERATION;
    switch (target->name) {
    case GL_TEXTURE_1D:
    case GL_TEXTURE_1D_ARRAY: return ENUM | OPERATION;
    case GL_TEXTURE_RECTANGLE:
        return name_has(format, "RGTC") || name_has(format, "ETC2") || name_has(format, "EAC") ? OPERATION : ENUM;
    case GL_TEXTURE_3D: return has(format->block->needs_for_3d) ? 0 : OPERATION;
    case GL_TEXTURE_CUBE_MAP_ARRAY:
        return (name_has(format, "ETC2") || name_has(format, "EAC")) && !has("gl es3.2") ? OPERATION : 0;
    default: return 0;
    }
}

struct texture *new_texture(const struct texture *keep)
{
    static int storages;
    struct texture *texture = textures;
    while (texture < textures + MOST_TEXTURES - 1 && texture->name[OURS])
        texture++;
    while (texture->name[OURS] && (texture == keep || !one_in(MOST_TEXTURES)))
        texture = &PICK(textures);
    delete_texture(texture);
    MUST(gl.GenTextures(1, &texture->name[side]));
    texture->storage = ++storages;
    return texture;
}

void delete_texture(struct texture *texture)
{
    if (texture->name[OURS])
        MUST(gl.DeleteTextures(1, &texture->name[side]));
    *texture = (struct texture){0};
}

void delete_textures(void)
{
    EACH(texture, textures)
        QUIETLY gl.DeleteTextures(1, &texture->name[side]);
    forget_textures();
}

void forget_textures(void)
{
    memset(textures, 0, sizeof textures);
}

void bind(const struct texture *texture)
{
    MUST(gl.BindTexture(texture->target->name, texture->name[side]));
}

void choose_shape(struct texture *texture, const struct internal *format)
{
    const struct target *target = texture->target;
    while (!target || target->multisample || !has(target->needs) || target_errors(target, format))
        target = &PICK(targets);
    int *size = texture->size, most = format->block ? 2 * format->block->width + 1 : 12;
    bool power_of_two = one_in(2);
    for (int axis = 0; axis < 3; axis++) {
        int length = power_of_two ? 1 << between(0, axis < 2 ? 4 : 2) : between(1, axis < 2 ? most : 5);
        size[axis] = axis < target->dimensions ? length : 1;
    }
    if (is_cube(target)) {
        size[1] = size[0];
        size[2] = target->dimensions == 3 ? FACES * between(1, 2) : FACES;
    }
    texture->target = target;
    texture->format = format;
    texture->levels = target->name == GL_TEXTURE_RECTANGLE ? 1 : between(1, chain_length(target, size));
}

struct area whole_level(const struct texture *texture, int level)
{
    struct area area = {0};
    for (int axis = 0; axis < 3; axis++) {
        int length = texture->size[axis] >> (axis < texture->target->texel_axes ? level : 0);
        area.size[axis] = length ? length : 1;
    }
    return area;
}

struct area random_area(const struct texture *texture, int level)
{
    const struct block_format *block = texture->format->block;
    struct area area = whole_level(texture, level);
    for (int axis = 0; axis < 3; axis++) {
        int unit = !block || axis == 2 ? 1 : axis ? block->height : block->width, length = area.size[axis];
        int units = (length + unit - 1) / unit, first = one_in(3) ? 0 : between(0, units - 1);
        int end = (one_in(3) ? units : between(first + 1, units)) * unit;
        area.offset[axis] = first * unit;
        area.size[axis] = (end < length ? end : length) - first * unit;
    }
    return area;
}

GLenum image_target(const struct texture *texture, int face)
{
    return face_count(texture) > 1 ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + (GLenum)face : texture->target->name;
}

int face_count(const struct texture *texture)
{
    return texture->target->name == GL_TEXTURE_CUBE_MAP ? FACES : 1;
}
