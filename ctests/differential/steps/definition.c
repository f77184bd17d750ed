/* Making textures: storage, mutable images and views. */
#include "state.h"
#include "steps.h"

void send_level(const struct texture *texture, int level, enum content content, bool defining)
{
    const struct internal *format = texture->format;
    struct layout layout = native_layout(format);
    if (defining && format->sized && !format->block && format->name != GL_DEPTH32F_STENCIL8 && one_in(2))
        layout = random_layout(format, FOR_UPLOAD, true);
    struct area area = whole_level(texture, level);
    bind(texture);
    for (; area.offset[2] < face_count(texture); area.offset[2]++) {
        struct place place = make_place(texture, BOUND, level, area);
        struct transfer pixels = (defining ? random_transfer : plain_transfer)(UNPACK, layout, dimensions_of(&place),
                                                                               place.area.size);
        fill_pixels(&pixels, content);
        open_transfer(&pixels);
        MUST(defining ? call_image(&place, &pixels) : call_sub_image(&place, &pixels));
        close_transfer(&pixels);
    }
    settle_level(texture, level, upload_slack(format, &layout));
}

void tame_level(const struct texture *texture, int level)
{
    if (!is_tame(texture, level))
        send_level(texture, level, NOISE, false);
}

static void compare_state(const struct texture *texture, int first_reset)
{
    bind(texture);
    compare_immutability(texture->target);
    compare_levels(texture->target, false, first_reset);
}

static void define(struct texture *texture, const struct internal *format)
{
    choose_shape(texture, format);
    bool immutable = format->sized && !one_in(3) && has(STORAGE);
    if (immutable)
        allocate(texture);
    else if (allow(MUTABLE_ROW_ARRAY, texture->target->name == GL_TEXTURE_1D_ARRAY && texture->levels > 1))
        texture->levels = 1;
    for (int level = 0; level < texture->levels; level++)
        send_level(texture, level, NOISE, !immutable);
    compare_state(texture, immutable ? texture->levels : NONE_RESET);
}

/* With these filters, a texture of any format and level count is complete. */
static void set_nearest_filters(const struct texture *texture)
{
    MUST(gl.TexParameteri(texture->target->name, GL_TEXTURE_MIN_FILTER, GL_NEAREST));
    MUST(gl.TexParameteri(texture->target->name, GL_TEXTURE_MAG_FILTER, GL_NEAREST));
}

struct texture *create_texture(const struct internal *format, const struct texture *keep)
{
    struct texture *texture = new_texture(keep);
    define(texture, format);
    set_nearest_filters(texture);
    return texture;
}

/* A mutable texture takes a new format and size. An immutable one must refuse even its own (section 8.19.1). */
void step_redefine(struct texture *texture)
{
    if (!texture->immutable) {
        const struct internal *format = random_format();
        if (!target_errors(texture->target, format))
            define(texture, format);
        return;
    }
    struct place place = make_place(texture, BOUND, 0, whole_level(texture, 0));
    struct transfer pixels = plain_transfer(UNPACK, native_layout(texture->format), 3, place.area.size);
    bind(texture);
    breaks(true, OPERATION);
    BOTH call_image(&place, &pixels);
    judge();
    compare_state(texture, texture->levels);
    compare_storage(texture);
}

/* Table 8.21. */
static bool is_viewable_as(const struct target *original, const struct target *view)
{
    if (original->name == GL_TEXTURE_RECTANGLE || view->name == GL_TEXTURE_RECTANGLE)
        return original == view;
    return original->texel_axes == view->texel_axes && !view->multisample
        && !(original->name == GL_TEXTURE_2D && is_cube(view));
}

static int layer_count(const struct texture *texture)
{
    return texture->target->texel_axes < 3 ? texture->size[texture->target->texel_axes] : 1;
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

void expect_view_classes(const struct internal *a, const struct internal *b)
{
    mesa_may_give(ES_VIEW_CLASSES, !is_es() && a != b && (is_emulated(a) || is_emulated(b)), OPERATION);
}

/* Section 8.18. */
void step_view(struct texture *original)
{
    const struct target *target;
    const struct internal *format;
    do
        target = &PICK(targets);
    while (!has(target->needs) || !(is_viewable_as(original->target, target) || one_in(40)));
    do
        format = random_format();
    while (!(share_view_class(original->format, format) || one_in(1000)));
    bool is_array = target->dimensions > target->texel_axes;
    int first_level = one_in(20) ? original->levels : random_level(original);
    int first_layer = one_in(20) ? layer_count(original) : one_in(2) ? 0 : between(0, layer_count(original) - 1);
    int asked_levels = between(1, original->levels + 1);
    int asked_layers = is_cube(target) ? FACES * between(1, 1 + is_array) : is_array ? between(1, 8) : 1 + one_in(20);
    int levels = least(asked_levels, original->levels - first_level);
    int layers = least(asked_layers, layer_count(original) - first_layer);

    breaks(!original->immutable || !is_viewable_as(original->target, target), OPERATION);
    breaks(!share_view_class(original->format, format), OPERATION);
    expect_view_classes(original->format, format);
    breaks(levels < 1 || layers < 1, VALUE);
    breaks(is_cube(target) ? layers % FACES : !is_array && asked_layers != 1, VALUE);
    breaks(is_cube(target) && original->size[0] != original->size[1], OPERATION);
    struct texture *view = new_texture(original);
    BOTH gl.TextureView(view->name[side], target->name, original->name[side], format->name, (GLuint)first_level,
                        (GLuint)asked_levels, (GLuint)first_layer, (GLuint)asked_layers);
    if (judge() != BOTH_ACCEPT) {
        delete_texture(view);
        return;
    }
    view->target = target;
    view->format = format;
    view->levels = levels;
    view->immutable = view->is_view = true;
    view->storage = original->storage;
    struct area first = whole_level(original, first_level);
    for (int axis = 0; axis < 3; axis++)
        view->size[axis] = axis < target->texel_axes ? first.size[axis] : axis == target->texel_axes ? layers : 1;
    compare_state(view, levels);
    if (allow(EMULATED_VIEW, is_emulated(format))) {
        delete_texture(view);
        return;
    }
    set_nearest_filters(view);
    compare_storage(view);
    if (one_in(4))
        delete_texture(original);
}
