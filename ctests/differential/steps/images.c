/* Mipmaps, clears and copies of texture images. */
#include "state.h"
#include "steps.h"

/* Section 8.14.4 of each specification. */
static bool has_mipmaps(const struct internal *format)
{
    if (holds_integers(format) || format->bits[STENCIL] || !takes_pixels(format))
        return false;
    bool filterable = holds_color(format) && (format->bits[RED] < 32 || has("OES_texture_float_linear"));
    return !is_es() || !format->sized || (filterable && is_renderable(format));
}

static bool halves_evenly(const struct texture *texture, int base)
{
    struct area area = whole_level(texture, base);
    for (int axis = 0; axis < texture->target->texel_axes; axis++)
        if (area.size[axis] & (area.size[axis] - 1))
            return false;
    return true;
}

static void set_level_range(const struct texture *texture, int base, int most)
{
    if (texture->target->name == GL_TEXTURE_RECTANGLE || !has(DESKTOP_OR_ES3))
        return;
    bind(texture);
    MUST(gl.TexParameteri(texture->target->name, GL_TEXTURE_BASE_LEVEL, base));
    MUST(gl.TexParameteri(texture->target->name, GL_TEXTURE_MAX_LEVEL, most));
}

void step_mipmaps(struct texture *texture)
{
    enum { INITIAL_MAX_LEVEL = 1000 };
    const struct internal *format = texture->format;
    GLenum target = texture->target->name;
    /* Random blocks are no image to filter, and the encoders differ. */
    if (format->block && takes_pixels(format))
        return;
    if (allow(EMULATED_MIPMAPS, is_emulated(format) && !is_es()) || allow(VIEW_MIPMAPS, texture->is_view)
        || allow(MUTABLE_ROW_ARRAY, target == GL_TEXTURE_1D_ARRAY && !texture->immutable))
        return;
    bool redefines = allow(MUTABLE_MIPMAPS, !texture->immutable);
    int base = redefines ? 0 : random_level(texture), chain = chain_length(texture->target, texture->size);
    int most = one_in(2) || !has(DESKTOP_OR_ES3) ? INITIAL_MAX_LEVEL : between(base, chain);
    int levels = texture->immutable ? texture->levels : chain, last = most < levels ? most : levels - 1;
    enum form form = random_form();
    bool flat = !halves_evenly(texture, base) || allow(NARROW_SRGB_MIPMAPS, format->srgb && !format->bits[BLUE]);
    send_level(texture, base, flat ? FLAT : NOISE, redefines);
    /* Mesa may have lost the other levels. */
    texture->levels = redefines ? 1 : texture->levels;
    set_level_range(texture, base, most);
    select_texture(texture, form);

    breaks(target == GL_TEXTURE_RECTANGLE, form == NAMED ? OPERATION : ENUM);
    mesa_may_give(NAMED_MIPMAP_TARGET, target == GL_TEXTURE_RECTANGLE && form == NAMED, ENUM);
    mesa_may_give(IDLE_MIPMAPS, !has_mipmaps(format) && last <= base, ACCEPTED);
    mesa_may_give(ES_HALF_RGB_MIPMAPS, is_es() && format->name == GL_RGB16F, OPERATION);
    mesa_may_give(STENCIL_MIPMAPS, format->base == GL_STENCIL_INDEX, ACCEPTED);
    breaks(!has_mipmaps(format), OPERATION);
    BOTH form == BOUND ? gl.GenerateMipmap(target)
       : form == NAMED ? gl.GenerateTextureMipmap(texture->name[side])
                       : gl.GenerateTextureMipmapEXT(texture->name[side], target);
    enum outcome outcome = judge();
    set_level_range(texture, 0, INITIAL_MAX_LEVEL);
    if (outcome == BOTH_ACCEPT) {
        texture->levels = last < texture->levels ? texture->levels : last + 1;
        compare_levels(texture->target, false, texture->immutable ? texture->levels : NONE_RESET);
        /* Each level is filtered from the one before, and adds its own rounding. */
        for (int level = base + 1; level <= last; level++)
            settle_level(texture, level, (struct slack){FILTERING, 2 * (level - base), NULL, 0.002 * (level - base)});
    }
    finish_write(texture, base, outcome, EXACT);
}

static bool holds_other_depth(const struct internal *format, const struct layout *layout)
{
    return format->bits[DEPTH] && layout->fields[0].component == DEPTH && layout->format != format->base;
}

/* Section 8.21. */
void step_clear(struct texture *texture)
{
    if (allow(VIEW_CLEAR, texture->is_view))
        return;
    enum mistake mistake = random_mistake();
    int level = random_level(texture);
    bool whole = one_in(2) && (mistake < OUTSIDE || mistake > SPLIT_BLOCK);
    struct place place = make_place(texture, NAMED, level, random_area(texture, level));
    const int *at = place.area.offset, *size = place.area.size;
    struct layout layout = random_layout(texture->format, is_es() && !texture->format->block ? FOR_UPLOAD : FOR_CLEAR,
                                         mistake != BAD_PIXELS);
    GLubyte pixel[MOST_PIXEL_BYTES];
    random_pixel(&layout, pixel);
    const void *data = one_in(8) ? NULL : pixel;
    spoil_place(&place, mistake, OPERATION);
    breaks(mistake == BAD_LEVEL, OPERATION);
    mesa_may_give(CLEAR_SIZE, mistake == NEGATIVE_SIZE, OPERATION);
    expect_pixel_errors(&layout, texture->format, FOR_CLEAR);
    mesa_may_give(DEPTH_CLEAR, holds_other_depth(texture->format, &layout), ACCEPTED);
    breaks(texture->format->block, OPERATION);
    BOTH whole ? gl.ClearTexImage(texture->name[side], place.level, layout.format, layout.type, data)
               : gl.ClearTexSubImage(texture->name[side], place.level, at[0], at[1], at[2], size[0], size[1], size[2],
                                     layout.format, layout.type, data);
    finish_write(texture, level, judge(), upload_slack(texture->format, &layout));
}

/* Tables 8.22 and 18.4. */
static bool can_copy(const struct internal *a, const struct internal *b)
{
    if (!a->block == !b->block)
        return share_view_class(a, b);
    return a->block ? 8 * a->block->bytes == view_bits(b) : can_copy(b, a);
}

/* One end of a copy, counted in blocks, with the layers of a 1D array along the third axis. */
struct end {
    const struct texture *texture;
    int level, unit[3], room[3], offset[3];
};

static struct end choose_end(const struct texture *texture)
{
    const struct block_format *block = texture->format->block;
    struct end end = {
        .level = random_complete_level(texture), .texture = texture,
        .unit = {block ? block->width : 1, block ? block->height : 1, 1},
    };
    struct area area = whole_level(texture, end.level);
    const int *size = texture->target->texel_axes == 1 ? INTS(area.size[0], 1, area.size[1]) : area.size;
    for (int axis = 0; axis < 3; axis++)
        end.room[axis] = size[axis] / end.unit[axis];
    return end;
}

/* Section 18.3.2. */
void step_copy_image(struct texture *texture)
{
    const struct internal *format;
    do
        format = random_format();
    while (!can_copy(texture->format, format) && !one_in(1000));
    if (allow(FXT1_COPY, name_has(format, "FXT1") || name_has(texture->format, "FXT1")))
        return;
    struct texture *destination = create_texture(format, texture);
    struct end from = choose_end(texture), to = choose_end(destination);
    int size[3];
    for (int axis = 0; axis < 3; axis++) {
        int room = from.room[axis] < to.room[axis] ? from.room[axis] : to.room[axis];
        int blocks = room ? between(1, room) : 0;
        from.offset[axis] = between(0, from.room[axis] - blocks) * from.unit[axis];
        to.offset[axis] = between(0, to.room[axis] - blocks) * to.unit[axis];
        size[axis] = blocks * from.unit[axis];
    }
    if (one_in(10)) {
        struct end *end = one_in(2) ? &from : &to;
        int axis = between(0, allow(COPY_OUTSIDE_CUBE, face_count(end->texture) > 1) ? 1 : 2);
        end->offset[axis] = one_in(2) ? -end->unit[axis] : (end->room[axis] + 2) * end->unit[axis];
        breaks(true, VALUE);
    }
    breaks(!can_copy(texture->format, format), OPERATION);
    expect_view_classes(texture->format, format);
    BOTH gl.CopyImageSubData(texture->name[side], texture->target->name, from.level, from.offset[0], from.offset[1],
                             from.offset[2], destination->name[side], destination->target->name, to.level,
                             to.offset[0], to.offset[1], to.offset[2], size[0], size[1], size[2]);
    finish_write(destination, to.level, judge(), EXACT);
}
