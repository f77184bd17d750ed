#include "pixels.h"

#include <math.h>

#include "differences.h"
#include "random.h"

#define UNORM GL_UNSIGNED_NORMALIZED
#define SNORM GL_SIGNED_NORMALIZED
#define OLD_INTEGERS "compat+EXT_texture_integer"

static const struct pixel_format {
    GLenum name, integer_name;
    int count;
    enum component components[4];
    const char *needs, *integer_needs;
} pixel_formats[] = {
    {GL_RED, GL_RED_INTEGER, 1, {RED}, "gl " RG, INTEGER},
    {GL_GREEN, GL_GREEN_INTEGER, 1, {GREEN}, DESKTOP, DESKTOP},
    {GL_BLUE, GL_BLUE_INTEGER, 1, {BLUE}, DESKTOP, DESKTOP},
    {GL_ALPHA, GL_ALPHA_INTEGER, 1, {ALPHA}, "compat es", "compat"},
    {GL_RG, GL_RG_INTEGER, 2, {RED, GREEN}, RG, INTEGER},
    {GL_RGB, GL_RGB_INTEGER, 3, {RED, GREEN, BLUE}, ANY, INTEGER},
    {GL_BGR, GL_BGR_INTEGER, 3, {BLUE, GREEN, RED}, DESKTOP, DESKTOP},
    {GL_RGBA, GL_RGBA_INTEGER, 4, {RED, GREEN, BLUE, ALPHA}, ANY, INTEGER},
    {GL_BGRA, GL_BGRA_INTEGER, 4, {BLUE, GREEN, RED, ALPHA}, "gl EXT_texture_format_BGRA8888", DESKTOP},
    {GL_ABGR_EXT, GL_NONE, 4, {ALPHA, BLUE, GREEN, RED}, "compat+EXT_abgr", NULL},
    {GL_LUMINANCE, GL_LUMINANCE_INTEGER_EXT, 1, {LUMINANCE}, "compat es", OLD_INTEGERS},
    {GL_LUMINANCE_ALPHA, GL_LUMINANCE_ALPHA_INTEGER_EXT, 2, {LUMINANCE, ALPHA}, "compat es", OLD_INTEGERS},
    {GL_DEPTH_COMPONENT, GL_NONE, 1, {DEPTH}, ANY, NULL},
    {GL_STENCIL_INDEX, GL_NONE, 1, {STENCIL}, "gl es3.2 OES_texture_stencil8", NULL},
    {GL_DEPTH_STENCIL, GL_NONE, 2, {DEPTH, STENCIL}, ANY, NULL},
};

static const struct pixel_type {
    GLenum name, type;
    int word_bytes;
    int bits[4];   /* of a packed type, from its first component */
    bool reversed; /* the first component has the lowest bits */
    bool desktop_only;
} pixel_types[] = {
    {GL_UNSIGNED_BYTE, UNORM, 1, {0}, false, false},
    {GL_BYTE, SNORM, 1, {0}, false, false},
    {GL_UNSIGNED_SHORT, UNORM, 2, {0}, false, false},
    {GL_SHORT, SNORM, 2, {0}, false, false},
    {GL_UNSIGNED_INT, UNORM, 4, {0}, false, false},
    {GL_INT, SNORM, 4, {0}, false, false},
    {GL_HALF_FLOAT, GL_FLOAT, 2, {0}, false, false},
    {GL_FLOAT, GL_FLOAT, 4, {0}, false, false},
    {GL_UNSIGNED_BYTE_3_3_2, UNORM, 1, {3, 3, 2}, false, true},
    {GL_UNSIGNED_BYTE_2_3_3_REV, UNORM, 1, {3, 3, 2}, true, true},
    {GL_UNSIGNED_SHORT_5_6_5, UNORM, 2, {5, 6, 5}, false, false},
    {GL_UNSIGNED_SHORT_5_6_5_REV, UNORM, 2, {5, 6, 5}, true, true},
    {GL_UNSIGNED_SHORT_4_4_4_4, UNORM, 2, {4, 4, 4, 4}, false, false},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, UNORM, 2, {4, 4, 4, 4}, true, true},
    {GL_UNSIGNED_SHORT_5_5_5_1, UNORM, 2, {5, 5, 5, 1}, false, false},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, UNORM, 2, {5, 5, 5, 1}, true, true},
    {GL_UNSIGNED_INT_8_8_8_8, UNORM, 4, {8, 8, 8, 8}, false, true},
    {GL_UNSIGNED_INT_8_8_8_8_REV, UNORM, 4, {8, 8, 8, 8}, true, true},
    {GL_UNSIGNED_INT_10_10_10_2, UNORM, 4, {10, 10, 10, 2}, false, true},
    {GL_UNSIGNED_INT_2_10_10_10_REV, UNORM, 4, {10, 10, 10, 2}, true, false},
    {GL_UNSIGNED_INT_10F_11F_11F_REV, GL_FLOAT, 4, {11, 11, 10}, true, false},
    {GL_UNSIGNED_INT_5_9_9_9_REV, GL_FLOAT, 4, {9, 9, 9}, true, false},
    {GL_UNSIGNED_INT_24_8, UNORM, 4, {24, 8}, false, false},
    {GL_FLOAT_32_UNSIGNED_INT_24_8_REV, GL_FLOAT, 4, {32, 8}, true, false},
};

enum { SHARED_EXPONENT_SHIFT = 27, SMALL_BIAS = 15 };

/* Section 8.4.4 and table 8.5. */
static unsigned pair_errors(const struct pixel_format *format, bool integer, const struct pixel_type *type)
{
    int packed = !!type->bits[0] + !!type->bits[1] + !!type->bits[2] + !!type->bits[3];
    unsigned errors = 0;
    if (format->name == GL_DEPTH_STENCIL && packed != 2)
        errors |= is_es() ? OPERATION : ENUM;
    /* EXT_texture_type_2_10_10_10_REV lets ES leave the alpha bits unused. */
    if (is_es() && format->name == GL_RGB && !integer && type->name == GL_UNSIGNED_INT_2_10_10_10_REV)
        return errors;
    bool can_pack = format->count == 2 ? format->name == GL_DEPTH_STENCIL : format->name != GL_BGR;
    if (packed && (packed != format->count || !can_pack))
        errors |= OPERATION;
    /* EXT_texture_integer and section 8.4.4.2 name different errors for this. */
    if (integer && type->type == GL_FLOAT)
        errors |= has(OLD_INTEGERS) ? ENUM | OPERATION : OPERATION;
    return errors;
}

static bool came_with_es3(const struct pixel_type *type)
{
    return type->type == SNORM || (type->type == GL_FLOAT && type->name != GL_FLOAT);
}

static struct layout make_layout(const struct pixel_format *format, bool integer, const struct pixel_type *type)
{
    struct layout layout = {
        .format = integer ? format->integer_name : format->name, .type = type->name, .integer = integer,
        .errors = pair_errors(format, integer, type), .word_bytes = type->word_bytes, .field_count = format->count,
    };
    layout.foreign = !has(integer ? format->integer_needs : format->needs) || (type->desktop_only && is_es())
        || (came_with_es3(type) && !has(DESKTOP_OR_ES3));
    layout.errors |= layout.foreign ? ENUM : 0;
    int word_bits = 8 * type->word_bytes, used = 0;
    for (int i = 0; i < format->count; i++) {
        struct field *field = &layout.fields[i];
        *field = (struct field){format->components[i], type->type, used / word_bits, used % word_bits, type->bits[i]};
        if (!field->bits)
            field->bits = word_bits;
        if (!type->reversed && !layout.errors)
            field->shift = word_bits - field->shift - field->bits;
        if (integer || (field->component == STENCIL && (type->type != GL_FLOAT || type->bits[0])))
            field->type = type->type == SNORM ? GL_INT : GL_UNSIGNED_INT;
        used += field->bits;
    }
    layout.bytes = (used + word_bits - 1) / word_bits * type->word_bytes;
    return layout;
}

static bool mesa_lacks(const struct pixel_format *format, const struct pixel_type *type)
{
    bool unequal_fields = type->bits[3] && type->bits[3] != type->bits[0];
    return allow(PACKED_ABGR, has_mesa() && format->name == GL_ABGR_EXT && unequal_fields);
}

static const struct layout *pairs(int *count)
{
    static struct layout all[2 * COUNT(pixel_formats) * COUNT(pixel_types)];
    static int made;
    if (!made)
        EACH(format, pixel_formats)
            EACH(type, pixel_types)
                for (int integer = 0; integer <= !!format->integer_name; integer++)
                    if (!mesa_lacks(format, type))
                        all[made++] = make_layout(format, integer, type);
    *count = made;
    return all;
}

int pair_count(void)
{
    int count;
    pairs(&count);
    return count;
}

struct layout layout_of_pair(int index)
{
    return pairs(&(int){0})[index];
}

struct layout layout_of(GLenum format, GLenum type)
{
    int count;
    for (const struct layout *layout = pairs(&count); count--; layout++)
        if (layout->format == format && layout->type == type)
            return *layout;
    fail("%s and %s are not in the tables", value_name(format), value_name(type));
}

static GLenum native_type(const struct internal *format)
{
    if (format->name == GL_RGB10 && is_es())
        return GL_UNSIGNED_INT_2_10_10_10_REV;
    switch (format->name) {
    case GL_RGB565: return GL_UNSIGNED_SHORT_5_6_5;
    case GL_RGBA4: return GL_UNSIGNED_SHORT_4_4_4_4;
    case GL_RGB5_A1: return GL_UNSIGNED_SHORT_5_5_5_1;
    case GL_RGB10_A2:
    case GL_RGB10_A2UI: return GL_UNSIGNED_INT_2_10_10_10_REV;
    case GL_R11F_G11F_B10F: return GL_UNSIGNED_INT_10F_11F_11F_REV;
    case GL_RGB9_E5: return GL_UNSIGNED_INT_5_9_9_9_REV;
    case GL_DEPTH_STENCIL:
    case GL_DEPTH24_STENCIL8: return GL_UNSIGNED_INT_24_8;
    case GL_DEPTH32F_STENCIL8: return GL_FLOAT_32_UNSIGNED_INT_24_8_REV;
    }
    int bits = 0;
    EACH(size, format->bits)
        bits = *size > bits ? *size : bits;
    if (format->type == GL_FLOAT)
        return bits == 16 ? GL_HALF_FLOAT : GL_FLOAT;
    if (format->type == SNORM || format->type == GL_INT)
        return bits <= 8 ? GL_BYTE : bits <= 16 ? GL_SHORT : GL_INT;
    return bits <= 8 ? GL_UNSIGNED_BYTE : bits <= 16 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT;
}

struct layout native_layout(const struct internal *format)
{
    if (format->block)
        return (struct layout){.compressed = format, .bytes = format->block->bytes, .word_bytes = 1};
    GLenum name = format->base == GL_INTENSITY ? GL_RED : format->base;
    EACH(row, pixel_formats)
        if (row->name == name && holds_integers(format))
            name = row->integer_name;
    return layout_of(name, native_type(format));
}

struct layout wide_layout(const struct internal *format)
{
    switch (format->base) {
    case GL_DEPTH_COMPONENT: return layout_of(format->base, GL_FLOAT);
    case GL_STENCIL_INDEX: return layout_of(format->base, GL_UNSIGNED_BYTE);
    case GL_DEPTH_STENCIL: return native_layout(format);
    }
    return holds_integers(format) ? layout_of(GL_RGBA_INTEGER, format->type) : layout_of(GL_RGBA, GL_FLOAT);
}

/* Tables 8.2 and 8.3 of ES 3.2. */
static bool es_takes(const struct layout *layout, const struct internal *format)
{
    struct layout native = native_layout(format);
    if (layout->format != native.format || layout->type == native.type)
        return layout->format == native.format;
    switch (layout->type) {
    case GL_UNSIGNED_BYTE: return format->name == GL_RGB565 || format->name == GL_RGBA4 || format->name == GL_RGB5_A1;
    case GL_UNSIGNED_INT: return format->name == GL_DEPTH_COMPONENT16;
    case GL_UNSIGNED_INT_2_10_10_10_REV:
        return format->name == GL_RGB5_A1
            || ((format->name == GL_RGB8 || format->name == GL_RGB565) && has("OES_required_internalformat"));
    case GL_HALF_FLOAT: return format->name == GL_R11F_G11F_B10F || format->name == GL_RGB9_E5;
    case GL_FLOAT: return format->type == GL_FLOAT && holds_color(format);
    }
    return false;
}

/* Sections 8.5.3, 8.11.4 and 8.21. */
static bool kinds_agree(const struct layout *layout, const struct internal *format, enum use use)
{
    bool depth = layout->fields[0].component == DEPTH, stencil = layout->format == GL_STENCIL_INDEX;
    if (holds_color(format))
        return !depth && !stencil && layout->integer == holds_integers(format);
    if (use == FOR_UPLOAD && format->bits[DEPTH])
        return depth;
    if (use == FOR_READ && format->base == GL_DEPTH_STENCIL)
        return depth || stencil;
    return layout->format == format->base;
}

unsigned transfer_errors(const struct layout *layout, const struct internal *format, enum use use)
{
    bool fits = kinds_agree(layout, format, use);
    if (use == FOR_UPLOAD)
        fits = fits && takes_pixels(format) && (!is_es() || es_takes(layout, format));
    return layout->errors | (fits ? 0 : OPERATION);
}

struct layout random_layout(const struct internal *format, enum use use, bool legal)
{
    for (;;) {
        struct layout layout = layout_of_pair(between(0, pair_count() - 1));
        if (!transfer_errors(&layout, format, use) == legal)
            return layout;
    }
}

static uint32_t mask_of(const struct field *field)
{
    return UINT32_MAX >> (32 - field->bits);
}

/* Words are taken as little-endian, as they are on every machine that the tests run on. */
static uint32_t word_of(const struct layout *layout, const GLubyte *pixel, int index)
{
    uint32_t word = 0;
    memcpy(&word, pixel + index * layout->word_bytes, (size_t)layout->word_bytes);
    return word;
}

uint32_t field_bits(const struct layout *layout, const GLubyte *pixel, int index)
{
    const struct field *field = &layout->fields[index];
    return word_of(layout, pixel, field->word) >> field->shift & mask_of(field);
}

void set_field_bits(const struct layout *layout, GLubyte *pixel, int index, uint32_t bits)
{
    const struct field *field = &layout->fields[index];
    uint32_t word = word_of(layout, pixel, field->word) & ~(mask_of(field) << field->shift);
    word |= (bits & mask_of(field)) << field->shift;
    memcpy(pixel + field->word * layout->word_bytes, &word, (size_t)layout->word_bytes);
}

static int mantissa_bits(const struct field *field)
{
    return field->bits == 32 ? 23 : field->bits == 16 ? 10 : field->bits - 5;
}

/* Sections 2.3.4.1 to 2.3.4.4. */
static double float_value(const struct field *field, uint32_t bits)
{
    int mantissa = mantissa_bits(field), bias = field->bits == 32 ? 127 : SMALL_BIAS;
    int exponent = (int)(bits >> mantissa) & (2 * bias + 1);
    double fraction = ldexp(bits & ((1u << mantissa) - 1), -mantissa);
    double size = exponent > 2 * bias ? (fraction ? NAN : INFINITY)
                : exponent            ? ldexp(1 + fraction, exponent - bias)
                                      : ldexp(fraction, 1 - bias);
    return field->bits >= 16 && bits >> (field->bits - 1) ? -size : size;
}

double field_value(const struct layout *layout, const GLubyte *pixel, int index)
{
    const struct field *field = &layout->fields[index];
    uint32_t bits = field_bits(layout, pixel, index);
    double with_sign = bits >> (field->bits - 1) ? bits - ldexp(1, field->bits) : bits;
    if (layout->type == GL_UNSIGNED_INT_5_9_9_9_REV)
        return ldexp(bits, (int)(word_of(layout, pixel, 0) >> SHARED_EXPONENT_SHIFT) - SMALL_BIAS - field->bits);
    switch (field->type) {
    case UNORM: return (double)bits / mask_of(field);
    case SNORM: return fmax(-1, with_sign / (mask_of(field) >> 1));
    case GL_FLOAT: return float_value(field, bits);
    case GL_INT: return with_sign;
    default: return bits;
    }
}

static uint32_t random_field(const struct field *field)
{
    uint32_t bits = random_bits(), mask = mask_of(field);
    if (field->type != GL_FLOAT)
        return one_in(8) ? (uint32_t)ONE_OF(0, 1, (int)mask, (int)(mask >> 1), (int)~(mask >> 1))
             : one_in(4) ? bits >> between(0, 31) : bits;
    int mantissa = mantissa_bits(field), bias = field->bits == 32 ? 127 : SMALL_BIAS;
    uint32_t sign = field->bits >= 16 && one_in(5) ? ~(mask >> 1) : 0;
    if (one_in(8))
        return one_in(2) ? 0 : (uint32_t)bias << mantissa;
    return sign | (uint32_t)(bias - between(0, 5)) << mantissa | (bits & ((1u << mantissa) - 1));
}

void random_pixel(const struct layout *layout, GLubyte *pixel)
{
    random_bytes(pixel, (size_t)layout->bytes);
    /* ETC1 leaves a differential block undefined if its colors overflow, so only individual blocks are made. */
    if (layout->compressed && layout->compressed->name == GL_ETC1_RGB8_OES)
        pixel[3] &= (GLubyte)~2;
    if (layout->errors)
        return;
    if (layout->type == GL_UNSIGNED_INT_5_9_9_9_REV)
        pixel[3] = (GLubyte)((pixel[3] & 7) | (SMALL_BIAS + between(-4, 1)) << SHARED_EXPONENT_SHIFT % 8);
    else
        for (int i = 0; i < layout->field_count; i++)
            set_field_bits(layout, pixel, i, random_field(&layout->fields[i]));
}

void swap_words(const struct layout *layout, GLubyte *pixel)
{
    for (GLubyte *word = pixel; word < pixel + layout->bytes; word += layout->word_bytes)
        for (GLubyte *low = word, *high = word + layout->word_bytes - 1; low < high; low++, high--) {
            GLubyte kept = *low;
            *low = *high;
            *high = kept;
        }
}
