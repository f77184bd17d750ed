#include "texels.h"

#include <math.h>

#include "commands.h"

/* Section 2.1 asks for about one part in 10^5; both sides do better. */
#define FLOAT_PRECISION 1e-6

/* The distance between neighbouring values near `size`. A GL may flush denormals (section 2.3.4). */
static double last_place(GLenum type, int bits, double size)
{
    switch (bits ? type : GL_NONE) {
    case GL_UNSIGNED_NORMALIZED: return 1 / (ldexp(1, bits) - 1);
    case GL_SIGNED_NORMALIZED: return 1 / (ldexp(1, bits - 1) - 1);
    case GL_FLOAT: return bits == 32 ? 0 : ldexp(size, bits == 16 ? -10 : bits == 9 ? -8 : 5 - bits) + ldexp(1, -14);
    default: return 0;
    }
}

/* In the coarser of the two sides' resolutions. A shared exponent follows the `largest` component. */
static double stored_place(const struct internal *format, enum component component, double size, double largest)
{
    if (component == STENCIL)
        return 0;
    if (format->bits[INTENSITY])
        component = INTENSITY;
    else if (format->bits[LUMINANCE] && component != ALPHA)
        component = LUMINANCE;
    else if (component == LUMINANCE)
        component = RED;
    int bits = format->bits[component], mesa_bits = format->block ? bits : format->mesa_bits[component];
    return last_place(format->type, mesa_bits < bits ? mesa_bits : bits, format->name == GL_RGB9_E5 ? largest : size);
}

static double tolerance(const struct field *field, const struct internal *format, struct slack slack, double size,
                        double largest)
{
    if (field->type == GL_INT || field->type == GL_UNSIGNED_INT)
        return 0;
    int steps = slack.steps + (!format->block && !stored_alike(format));
    double sum = slack.absolute + steps * stored_place(format, field->component, size, largest);
    if (slack.source && !stored_alike(slack.source))
        sum += stored_place(slack.source, field->component, size, largest);
    /* glReadPixels adds red, green and blue. */
    if (field->component == LUMINANCE)
        sum *= 3;
    sum += last_place(field->type, field->bits, field->bits == 9 ? largest : size);
    return sum + FLOAT_PRECISION * fmax(1, size);
}

/* S3TC and RGTC give their interpolations as real numbers; llvmpipe makes them with 8-bit weights.
 * It keeps 8 bits of what ASTC decodes to 16, and widens FXT1's colours by rounding. */
static double decoding_slack(const struct internal *format)
{
    if (name_has(format, "ASTC") || name_has(format, "FXT1"))
        return 1.0 / 255;
    return name_has(format, "S3TC") || name_has(format, "RGTC") ? 2 * last_place(format->type, 8, 1) : 0;
}

static bool is_mesa_fault(const struct field *field, const struct internal *format, double ours, double mesa,
                          double allowed)
{
    bool has_sign = format->type == GL_SIGNED_NORMALIZED || field->type == GL_SIGNED_NORMALIZED;
    bool normalized = field->type == GL_UNSIGNED_NORMALIZED || field->type == GL_SIGNED_NORMALIZED;
    return allow(LOWEST_SNORM, format->type == GL_SIGNED_NORMALIZED && ours == -1 && mesa < -1 && mesa > -1.01)
        || allow(SNORM_FLOOR, has_sign && mesa < ours && ours <= 0 && ours - mesa <= 2 * allowed)
        || allow(ONE_OVERFLOWS, normalized && field->bits == 32 && ours == 1 && (mesa == 0 || mesa == -1));
}

/* Each side masks a stencil index to the bits that it stores. */
static double stencil_span(const struct internal *format, struct slack slack)
{
    if (slack.reason == UNDEFINED_STENCIL)
        return 1;
    if (slack.source && stored_alike(format))
        format = slack.source;
    return stored_alike(format) ? INFINITY : ldexp(1, (int)fmin(format->bits[STENCIL], format->mesa_bits[STENCIL]));
}

static bool pixel_differs(const struct transfer *read, int number, const struct internal *format, struct slack slack)
{
    const struct layout *layout = &read->layout;
    GLubyte pixels[SIDES][MOST_PIXEL_BYTES];
    get_pixel(read, OURS, number, pixels[OURS]);
    get_pixel(read, MESA, number, pixels[MESA]);
    if (!memcmp(pixels[OURS], pixels[MESA], (size_t)layout->bytes))
        return false;
    if (layout->compressed)
        fail("block %d differs [%s]", number, format->text);
    double largest = 0;
    for (int i = 0; i < layout->field_count; i++)
        largest = fmax(largest, fabs(field_value(layout, pixels[MESA], i)));
    bool differs = false;
    for (int i = 0; i < layout->field_count; i++) {
        double ours = field_value(layout, pixels[OURS], i), mesa = field_value(layout, pixels[MESA], i);
        if (ours == mesa || (isnan(ours) && isnan(mesa)))
            continue;
        differs = true;
        if (layout->fields[i].component == STENCIL && fmod(ours - mesa, stencil_span(format, slack)) == 0)
            continue;
        double allowed = tolerance(&layout->fields[i], format, slack, fmax(fabs(ours), fabs(mesa)), largest);
        if (!(fabs(ours - mesa) <= allowed) && !is_mesa_fault(&layout->fields[i], format, ours, mesa, allowed))
            fail("component %d of pixel %d is %.10g in texshim and %.10g in Mesa, more than %.3g apart "
                 "[%s%s%s as %s, %s]",
                 i, number, ours, mesa, allowed, slack.source ? slack.source->text : "", slack.source ? " to " : "",
                 format->text, value_name(layout->format), value_name(layout->type));
    }
    return differs;
}

void compare_pixels(const struct transfer *read, const struct internal *format, struct slack slack)
{
    if (format->block && slack.reason == ROUNDING)
        slack = (struct slack){.reason = BLOCK_DECODING, .absolute = decoding_slack(format)};
    else if (!stored_alike(format) && slack.reason == ROUNDING)
        slack.reason = RESOLUTION;
    bool differs = false;
    for (int number = 0; number < pixel_count(read); number++)
        differs |= pixel_differs(read, number, format, slack);
    allow(slack.reason, differs);
}

static bool mesa_spreads(const struct internal *format, const struct layout *layout)
{
    struct layout wide = wide_layout(format);
    bool is_wide = layout->format == wide.format && layout->type == wide.type;
    if (is_wide || !(format->bits[LUMINANCE] || format->bits[INTENSITY]))
        return false;
    for (int i = 0; i < layout->field_count; i++) {
        enum component component = layout->fields[i].component;
        if (component == GREEN || component == BLUE || (component == ALPHA && format->bits[INTENSITY]))
            return true;
    }
    return false;
}

bool mesa_can_read(const struct texture *texture, const struct layout *layout)
{
    const struct internal *format = texture->format;
    if (layout->compressed || transfer_errors(layout, format, FOR_READ))
        return true;
    bool decodes = texture->immutable && layout->format == GL_RGBA && layout->type == GL_FLOAT;
    return !allow(EMULATED_READ, is_emulated(format) && !decodes)
        && !allow(LUMINANCE_READ, mesa_spreads(format, layout))
        && !allow(WIDE_STENCIL_READ, layout->format == GL_STENCIL_INDEX && layout->type != GL_UNSIGNED_BYTE);
}

static struct place face_of(const struct texture *texture, int level, int face)
{
    struct place place = make_place(texture, BOUND, level, whole_level(texture, level));
    place.area.offset[2] = face;
    return place;
}

static struct transfer inspect(const struct place *place, struct layout layout)
{
    struct transfer read = plain_transfer(PACK, layout, dimensions_of(place), place->area.size);
    QUIETLY {
        gl.BindTexture(place->texture->target->name, place->texture->name[side]);
        call_get_image(place, &read);
    }
    require_no_error("reading the texture back");
    return read;
}

/* In a void-extent block the low nine bits are 0x1FC, and bits 10 and 11 must be set. */
static bool has_illegal_void_extent(const struct transfer *blocks)
{
    for (int number = 0; number < pixel_count(blocks); number++) {
        GLubyte block[MOST_PIXEL_BYTES];
        get_pixel(blocks, OURS, number, block);
        if (block[0] == 0xFC && (block[1] & 1) && (block[1] & 0x0C) != 0x0C)
            return true;
    }
    return false;
}

static void compare_face(const struct place *place, struct slack slack)
{
    const struct internal *format = place->texture->format;
    if (format->block && slack.reason == ROUNDING) {
        struct transfer blocks = inspect(place, native_layout(format));
        compare_pixels(&blocks, format, slack);
        if (allow(RESERVED_VOID_EXTENT, name_has(format, "ASTC") && has_illegal_void_extent(&blocks)))
            return;
    }
    struct layout wide = wide_layout(format);
    if (!mesa_can_read(place->texture, &wide))
        return;
    struct transfer read = inspect(place, wide);
    compare_pixels(&read, format, slack);
}

static void copy_to_mesa(const struct place *place)
{
    /* Views and copies see the very bits of these formats. */
    const struct internal *format = place->texture->format;
    bool raw = format->block || view_bits(format);
    struct transfer read = inspect(place, raw ? native_layout(format) : wide_layout(format));
    memcpy(read.memory[MESA], read.memory[OURS], read.end);
    QUIETLY
        if (side == MESA)
            call_sub_image(place, &read);
    require_no_error("giving Mesa texshim's texels");
}

void settle_level(const struct texture *texture, int level, struct slack slack)
{
    begin_inspection();
    for (int face = 0; face < face_count(texture); face++) {
        struct place place = face_of(texture, level, face);
        compare_face(&place, slack);
        if (slack.steps || slack.absolute || (!texture->format->block && !stored_alike(texture->format)))
            copy_to_mesa(&place);
    }
    end_inspection();
    mark_covered(texture->format);
}

void compare_storage(const struct texture *texture)
{
    begin_inspection();
    EACH(other, textures)
        for (int level = 0; other->storage == texture->storage && level < other->levels; level++)
            for (int face = 0; face < face_count(other); face++) {
                struct place place = face_of(other, level, face);
                compare_face(&place, EXACT);
            }
    end_inspection();
}

bool is_tame(const struct texture *texture, int level)
{
    enum { LARGEST = 4 };
    bool tame = true;
    if (texture->format->type != GL_FLOAT)
        return true;
    begin_inspection();
    for (int face = 0; face < face_count(texture); face++) {
        struct place place = face_of(texture, level, face);
        struct transfer read = inspect(&place, wide_layout(texture->format));
        for (int number = 0; number < pixel_count(&read); number++) {
            GLubyte pixel[MOST_PIXEL_BYTES];
            get_pixel(&read, MESA, number, pixel);
            for (int i = 0; i < read.layout.field_count; i++)
                tame &= read.layout.fields[i].type != GL_FLOAT || fabs(field_value(&read.layout, pixel, i)) <= LARGEST;
        }
    }
    end_inspection();
    return tame;
}
