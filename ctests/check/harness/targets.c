#include <stdlib.h>

#include "textures.h"

#define TARGET(name, limit) GL_TEXTURE_##name, GL_PROXY_TEXTURE_##name, GL_TEXTURE_BINDING_##name, GL_MAX_##limit##_SIZE

const struct target targets[TARGET_COUNT] = {
    {TARGET(1D, TEXTURE), 1, 1, false, 4, {8, 1, 1}, DESKTOP},
    {TARGET(1D_ARRAY, TEXTURE), 2, 1, false, 4, {8, 20, 1}, DESKTOP AND ARRAYS},
    {TARGET(2D, TEXTURE), 2, 2, false, 4, {4, 8, 1}, ANY},
    {TARGET(RECTANGLE, RECTANGLE_TEXTURE), 2, 2, false, 1, {4, 8, 1}, RECTANGLES},
    {TARGET(CUBE_MAP, CUBE_MAP_TEXTURE), 2, 2, false, 4, {8, 8, 6}, CUBE_MAPS},
    {TARGET(3D, 3D_TEXTURE), 3, 3, false, 4, {4, 2, 8}, TEXTURE_3D},
    {TARGET(2D_ARRAY, TEXTURE), 3, 2, false, 4, {8, 4, 20}, ARRAYS},
    {TARGET(CUBE_MAP_ARRAY, CUBE_MAP_TEXTURE), 3, 2, false, 4, {8, 8, 18}, CUBE_ARRAYS},
    {TARGET(2D_MULTISAMPLE, TEXTURE), 2, 2, true, 1, {4, 8, 1}, MULTISAMPLE},
    {TARGET(2D_MULTISAMPLE_ARRAY, TEXTURE), 3, 2, true, 1, {4, 8, 3}, MULTISAMPLE_ARRAYS},
};

const struct target *find_target(GLenum name)
{
    EACH(target, targets)
        if (target->name == name)
            return target;
    abort();
}

bool has_storage(const struct target *target)
{
    return has(target->needs) && (!target->multisample || has(MULTISAMPLE_STORAGE));
}

bool is_cube(const struct target *target)
{
    return target->name == GL_TEXTURE_CUBE_MAP || target->name == GL_TEXTURE_CUBE_MAP_ARRAY;
}

int *axis_of(struct size *size, int axis)
{
    return axis == 0 ? &size->width : axis == 1 ? &size->height : &size->depth;
}

int layer_count(const struct target *target, struct size size)
{
    return target->image_axes == 3 ? 1 : *axis_of(&size, target->image_axes);
}

struct size level_size(const struct target *target, struct size base, int level)
{
    for (int axis = 0; axis < target->image_axes; axis++) {
        int *length = axis_of(&base, axis);
        *length = *length >> level ? *length >> level : 1;
    }
    return base;
}

struct size smallest_size(const struct target *target)
{
    return SIZE(1, 1, is_cube(target) ? 6 : 1);
}

struct size stretched_size(const struct target *target, int axis, int length)
{
    struct size size = smallest_size(target);
    *axis_of(&size, axis) = length;
    if (is_cube(target) && axis < 2)
        size.width = size.height = length;
    else if (is_cube(target))
        size.depth = length > INT_MAX - 6 ? length / 6 * 6 : (length + 5) / 6 * 6;
    return size;
}

int axis_limit(const struct target *target, int axis)
{
    return get_integer(axis < target->image_axes ? target->size_limit : GL_MAX_ARRAY_TEXTURE_LAYERS);
}
