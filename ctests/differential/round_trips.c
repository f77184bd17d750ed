/* Upload then read-back gives the same pixels, whatever the pixel-store state of each, and touches nothing else. */
#include <math.h>

#include "commands.h"
#include "random.h"
#include "tests.h"

static int stored_bits(const struct internal *format, enum component component)
{
    bool first_channel = component == RED || component == LUMINANCE;
    const int *bits = format->bits;
    return first_channel ? bits[RED] + bits[LUMINANCE] + bits[INTENSITY] : bits[component];
}

/* Whether the format holds every value of the field, after make_storable(). */
static bool holds_field(const struct internal *format, const struct field *field)
{
    int bits = stored_bits(format, field->component);
    bool has_sign = field->type == GL_SIGNED_NORMALIZED;
    if (field->type == GL_INT || field->type == GL_UNSIGNED_INT)
        return bits > 0;
    if (field->component == STENCIL || (field->component == DEPTH && has_sign))
        return false;
    if (field->type == GL_FLOAT)
        return format->type == GL_FLOAT && bits >= field->bits && (bits >= 16 || bits == field->bits);
    if (format->type == GL_FLOAT)
        return bits >= 16 && field->bits <= (bits == 32 ? 16 : 10);
    /* Section 2.1 asks for no more precision than a float has. */
    if (field->bits > 24)
        return false;
    if (format->type == GL_SIGNED_NORMALIZED)
        return bits - 1 >= field->bits - has_sign;
    return !has_sign && bits >= field->bits;
}

static bool is_lossless(const struct layout *layout, const struct internal *format)
{
    if (transfer_errors(layout, format, FOR_UPLOAD) || transfer_errors(layout, format, FOR_READ))
        return false;
    /* One colour has several shared-exponent encodings, so only a plain copy keeps the bytes. */
    if (layout->type == GL_UNSIGNED_INT_5_9_9_9_REV)
        return format->name == GL_RGB9_E5;
    for (int i = 0; i < layout->field_count; i++)
        if (!holds_field(format, &layout->fields[i]))
            return false;
    return true;
}

static bool choose_layout(const struct internal *format, struct layout *chosen)
{
    int found = 0;
    *chosen = native_layout(format);
    for (int i = 0; !format->block && i < pair_count(); i++) {
        struct layout layout = layout_of_pair(i);
        if (is_lossless(&layout, format) && one_in(++found))
            *chosen = layout;
    }
    return format->block || found;
}

/* Moves each value into the range that the format has. */
static void make_storable(const struct internal *format, const struct layout *layout, GLubyte *pixel)
{
    for (int i = 0; i < layout->field_count; i++) {
        const struct field *field = &layout->fields[i];
        double value = field_value(layout, pixel, i);
        if (field->type == GL_INT || field->type == GL_UNSIGNED_INT) {
            bool has_sign = format->type == GL_INT;
            double span = ldexp(1, stored_bits(format, field->component) - has_sign);
            set_field_bits(layout, pixel, i, (uint32_t)(int64_t)fmod(has_sign ? value : fmax(value, 0), span));
        } else if (field->type == GL_SIGNED_NORMALIZED && value == -1) {
            /* The two lowest values both mean -1. */
            set_field_bits(layout, pixel, i, field_bits(layout, pixel, i) | 1);
        } else if (field->component == DEPTH && (value < 0 || value > 1)) {
            set_field_bits(layout, pixel, i, 0);
        }
    }
}

/* What the level must hold, as pixels of the chosen layout. */
static GLubyte expected[MOST_TRANSFER_BYTES];

/* The place in `expected` of a pixel of the transfer. */
static GLubyte *expected_pixel(const struct place *place, const struct transfer *transfer, int number)
{
    const struct block_format *block = place->texture->format->block;
    const int unit[] = {block ? block->width : 1, block ? block->height : 1, 1};
    struct area whole = whole_level(place->texture, place->level);
    int index = 0, stride = 1;
    for (int axis = 0; axis < 3; axis++) {
        index += (place->area.offset[axis] / unit[axis] + number % transfer->size[axis]) * stride;
        number /= transfer->size[axis];
        stride *= (whole.size[axis] + unit[axis] - 1) / unit[axis];
    }
    return expected + index * transfer->layout.bytes;
}

static void upload(const struct place *place, struct layout layout, bool defining)
{
    struct transfer transfer = transfer_for(place, UNPACK, layout);
    for (int number = 0; number < pixel_count(&transfer); number++) {
        GLubyte *pixel = expected_pixel(place, &transfer, number);
        random_pixel(&layout, pixel);
        make_storable(place->texture->format, &layout, pixel);
        put_pixel(&transfer, number, pixel);
    }
    select_texture(place->texture, place->form);
    open_transfer(&transfer);
    MUST(defining ? call_image(place, &transfer) : call_sub_image(place, &transfer));
    close_transfer(&transfer);
    require_rest_untouched(&transfer, false);
}

static void read_back(const struct place *place, struct layout layout, bool whole)
{
    struct transfer transfer = transfer_for(place, PACK, layout);
    select_texture(place->texture, place->form);
    open_transfer(&transfer);
    MUST(whole ? call_get_image(place, &transfer) : call_get_sub_image(place, &transfer));
    close_transfer(&transfer);
    require_rest_untouched(&transfer, false);
    for (int number = 0; number < pixel_count(&transfer); number++) {
        GLubyte pixel[MOST_PIXEL_BYTES], *sent = expected_pixel(place, &transfer, number);
        get_pixel(&transfer, OURS, number, pixel);
        if (layout.compressed && memcmp(pixel, sent, (size_t)layout.bytes))
            fail("block %d came back changed", number);
        for (int i = 0; i < layout.field_count; i++)
            if (field_value(&layout, pixel, i) != field_value(&layout, sent, i))
                fail("component %d of pixel %d was sent as %.9g and came back as %.9g", i, number,
                     field_value(&layout, sent, i), field_value(&layout, pixel, i));
    }
}

static void define_level(struct texture *texture, int level, struct layout layout)
{
    struct area area = whole_level(texture, level);
    bool immutable = texture->format->sized && one_in(2);
    if (immutable)
        allocate(texture);
    for (; area.offset[2] < face_count(texture); area.offset[2]++) {
        struct place place = make_place(texture, BOUND, level, area);
        upload(&place, layout, !immutable);
    }
}

void round_trip_case(const struct internal *format)
{
    struct layout layout;
    /* No client type is as narrow as the likes of GL_RGBA2. Bytes that it has rounded must survive instead. */
    bool exact = choose_layout(format, &layout);
    struct texture *texture = new_texture(NULL);
    choose_shape(texture, format);
    int level = between(0, texture->levels - 1);
    define_level(texture, level, layout);
    struct place whole = make_place(texture, NAMED, level, whole_level(texture, level));
    if (exact) {
        for (int parts = between(0, 2); parts; parts--) {
            struct place part = make_place(texture, random_form(), level, random_area(texture, level));
            upload(&part, layout, false);
        }
    } else {
        struct transfer rounded = plain_transfer(PACK, layout, dimensions_of(&whole), whole.area.size);
        MUST(call_get_image(&whole, &rounded));
        MUST(call_sub_image(&whole, &rounded));
        for (int number = 0; number < pixel_count(&rounded); number++)
            get_pixel(&rounded, OURS, number, expected_pixel(&whole, &rounded, number));
    }
    whole = make_place(texture, random_form(), level, whole.area);
    read_back(&whole, layout, true);
    struct place part = make_place(texture, NAMED, level, random_area(texture, level));
    read_back(&part, layout, false);
    mark_covered(format);
}
