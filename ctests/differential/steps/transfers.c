/* Uploads and read-backs, of pixels and of compressed blocks. */
#include "steps.h"

/* No test texture has this level, but every target that has mipmaps allows it. */
enum { ABSENT_LEVEL = 9 };

enum mistake random_mistake(void)
{
    return one_in(4) ? (enum mistake)between(BAD_LEVEL, SHORT_BUFFER) : NO_MISTAKE;
}

void spoil_place(struct place *place, enum mistake mistake, unsigned outside)
{
    const struct texture *texture = place->texture;
    const struct block_format *block = texture->format->block;
    int axis = between(0, texture->target->dimensions - 1);
    int unit = !block || axis == 2 ? 1 : axis ? block->height : block->width;
    int *offset = &place->area.offset[axis], *size = &place->area.size[axis];
    int length = whole_level(texture, place->level).size[axis];
    if (mistake == BAD_LEVEL) {
        place->level = ONE_OF(-1, 20, INT_MAX);
        breaks(true, VALUE);
    } else if (mistake == UNDEFINED_LEVEL && texture->target->name != GL_TEXTURE_RECTANGLE) {
        /* The area is outside an image of size zero, too. */
        place->level = ABSENT_LEVEL;
        breaks(true, OPERATION | outside);
    } else if (mistake == OUTSIDE) {
        /* Mesa crashes on an offset near INT_MAX. */
        *offset = one_in(3) ? -unit : (length - *size + unit) / unit * unit;
        breaks(true, outside | (*size % unit ? OPERATION : 0));
    } else if (mistake == NEGATIVE_SIZE) {
        /* Some calls have no depth. */
        place->area.size[axis % 2] = -ONE_OF(1, INT_MAX);
        breaks(true, VALUE);
    } else if (mistake == SPLIT_BLOCK && unit > 1 && *size > 1) {
        ++*offset, --*size;
        breaks(true, OPERATION | VALUE);
    }
}

void expect_pixel_errors(const struct layout *layout, const struct internal *format, enum use use)
{
    bool is_float_type = layout_of(GL_RGB, layout->type).fields[0].type == GL_FLOAT;
    breaks(true, transfer_errors(layout, format, use));
    mesa_may_give(FLOAT_TYPE_PAIR, layout->errors && is_float_type, ENUM);
    mesa_may_give(FOREIGN_PIXELS, layout->foreign, ACCEPTED);
    mesa_may_give(STENCIL_PIXELS,
                  format->base == GL_STENCIL_INDEX && layout->format != format->base && use != FOR_READ, ACCEPTED);
}

static void shorten_buffer(const struct place *place, struct transfer *transfer)
{
    bool whole_cube = face_count(place->texture) > 1 && place->form == NAMED;
    bool reads_layers = transfer->direction == PACK && transfer->dimensions == 3;
    if (transfer->end == 1
        || allow(LOOSE_BOUNDS, whole_cube || (is_windowed(transfer) && (transfer->layout.compressed || reads_layers))))
        return;
    transfer->through_buffer = true;
    transfer->bytes = transfer->end - 1;
    breaks(true, OPERATION);
}

void finish_write(struct texture *texture, int level, enum outcome outcome, struct slack slack)
{
    if (outcome == BOTH_ACCEPT)
        settle_level(texture, level, slack);
    if (outcome != ONE_ACCEPTS) {
        compare_storage(texture);
        return;
    }
    int storage = texture->storage;
    EACH(other, textures)
        if (other->storage == storage)
            delete_texture(other);
}

void finish_read(const struct transfer *read, const struct internal *format, enum outcome outcome)
{
    if (outcome != ONE_ACCEPTS)
        require_rest_untouched(read, outcome == BOTH_REFUSE);
    if (outcome == BOTH_ACCEPT)
        compare_pixels(read, format, EXACT);
}

struct slack upload_slack(const struct internal *format, const struct layout *layout)
{
    /* The coarsest end points have 4 bits. */
    if (format->block && !layout->compressed)
        return (struct slack){.reason = BLOCK_ENCODING, .absolute = 1.0 / 15};
    struct layout native = native_layout(format);
    /* No type holds the texels of GL_RGB10 as they are: its native pixels have 16 bits. */
    bool is_native = layout->format == native.format && layout->type == native.type;
    struct slack slack = is_native && (format->name != GL_RGB10 || is_es()) ? EXACT : ROUNDED;
    const struct field *first = &layout->fields[0];
    if (first->component == DEPTH && first->type == GL_SIGNED_NORMALIZED)
        slack = (struct slack){OLD_SIGNED_DEPTH, 1, NULL, 1.0 / ((1u << (first->bits - 1)) - 1)};
    if (format->base == GL_DEPTH_STENCIL && layout->format == GL_DEPTH_COMPONENT)
        slack.reason = UNDEFINED_STENCIL;
    return slack;
}

void upload(struct texture *texture, struct layout layout, enum mistake mistake)
{
    const struct internal *format = texture->format;
    if (allow(FLOAT_DEPTH_ALONE, format->name == GL_DEPTH32F_STENCIL8 && layout.format == GL_DEPTH_COMPONENT))
        return;
    int level = random_level(texture);
    struct place place = make_place(texture, random_form(), level, random_area(texture, level));
    bool misreads_edges = name_has(format, "S3TC") || (name_has(format, "BPTC") && format->type == GL_FLOAT);
    if (allow(NARROW_BLOCK_ENCODING, !layout.compressed && misreads_edges && place.area.size[0] % 4))
        return;
    if (allow(CUBE_BLOCK_WINDOW, layout.compressed && face_count(texture) > 1 && place.area.size[2] > 1))
        place.area.size[2] = 1;
    struct transfer pixels = transfer_for(&place, UNPACK, layout);
    fill_pixels(&pixels, format->block && !layout.compressed ? FLAT : NOISE);
    spoil_place(&place, mistake, VALUE);
    if (mistake == SHORT_BUFFER)
        shorten_buffer(&place, &pixels);
    if (layout.compressed)
        breaks(layout.compressed != format, OPERATION | target_errors(texture->target, layout.compressed));
    else
        expect_pixel_errors(&layout, format, FOR_UPLOAD);

    select_texture(texture, place.form);
    open_transfer(&pixels);
    BOTH call_sub_image(&place, &pixels);
    enum outcome outcome = judge();
    close_transfer(&pixels);
    finish_write(texture, level, outcome, upload_slack(format, &layout));
}

void read_back(struct texture *texture, struct layout layout, enum mistake mistake)
{
    if (!mesa_can_read(texture, &layout))
        return;
    int level = random_level(texture);
    bool whole = one_in(2) && (mistake == NO_MISTAKE || mistake == BAD_LEVEL || mistake >= BAD_PIXELS);
    struct place place = whole ? make_place(texture, random_form(), level, whole_level(texture, level))
                               : make_place(texture, NAMED, level, random_area(texture, level));
    if (!texture->format->block)
        tame_level(texture, level);
    struct transfer pixels = transfer_for(&place, PACK, layout);
    if (mistake != SPLIT_BLOCK || layout.compressed)
        spoil_place(&place, mistake, VALUE);
    if (mistake == SHORT_BUFFER)
        shorten_buffer(&place, &pixels);
    if (layout.compressed)
        breaks(!texture->format->block, OPERATION);
    else
        expect_pixel_errors(&layout, texture->format, FOR_READ);

    select_texture(texture, place.form);
    open_transfer(&pixels);
    BOTH whole ? call_get_image(&place, &pixels) : call_get_sub_image(&place, &pixels);
    enum outcome outcome = judge();
    close_transfer(&pixels);
    finish_read(&pixels, texture->format, outcome);
}

static const struct internal *random_compressed_format(void)
{
    const struct internal *format;
    do
        format = random_format();
    while (!format->block);
    return format;
}

void step_upload(struct texture *texture)
{
    const struct internal *format = texture->format;
    enum mistake mistake = random_mistake();
    if (mistake == BAD_PIXELS && format->block && one_in(2))
        upload(texture, native_layout(random_compressed_format()), mistake);
    else if (mistake != BAD_PIXELS && format->block && (!takes_pixels(format) || one_in(2)))
        upload(texture, native_layout(format), mistake);
    else
        upload(texture, random_layout(format, FOR_UPLOAD, mistake != BAD_PIXELS), mistake);
}

void step_read(struct texture *texture)
{
    const struct internal *format = texture->format;
    enum mistake mistake = random_mistake();
    if ((mistake == BAD_PIXELS) == !format->block && one_in(2))
        read_back(texture, native_layout(format->block ? format : random_compressed_format()), mistake);
    else
        read_back(texture, random_layout(format, FOR_READ, mistake != BAD_PIXELS), mistake);
}
