/* What becomes of a pixel's value on its way into a format and back out. */
#include <math.h>

#include "formats.h"
#include "images.h"

#define READ_BACK STORAGE AND DESKTOP

static const struct size texel = {1, 1, 1};

static void through(GLenum internal, GLenum format, GLenum type, const void *in, GLenum out_format, GLenum out_type,
                    void *out)
{
    struct texture texture = stored_2d(internal, 1, 1);
    upload(texture, 0, ORIGIN, texel, format, type, in);
    download(texture, 0, out_format, out_type, 16, out);
}

/* Luminance and intensity come from red, and go back to it. */
static int channel_bits(const struct format *format, int channel)
{
    return format->bits[channel] + (channel == RED ? format->bits[LUMINANCE] + format->bits[INTENSITY] : 0);
}

static double clamp(double value, double least, double most)
{
    return fmin(fmax(value, least), most);
}

/* The greatest error of a channel that holds a value up to 2. */
static double precision(const struct format *format, int bits)
{
    if (format->type == GL_FLOAT)
        return bits >= 16 ? 0 : 1.0 / 32;
    bits = format->required || bits < 8 ? bits : 8;
    return 1 / (ldexp(1, bits - (format->type == GL_SIGNED_NORMALIZED)) - 1);
}

/* Values are clamped to the format's range, and missing channels read as 0, 0, 0, 1. */
CHECK(conversion, every_colour_format, "8.5", READ_BACK)
{
    static const GLfloat colours[][4] = {{0.25f, 0.5f, 0.875f, 0.625f}, {2, -0.5f, 1, 0}, {-2, 1.5f, 0, 1}};
    EACH_AVAILABLE(format, formats) {
        if (!is_colour(format) || is_integer(format))
            continue;
        bool floating = format->type == GL_FLOAT;
        bool packed = format->name == GL_R11F_G11F_B10F || format->name == GL_RGB9_E5;
        bool is_signed = floating ? !packed : format->type == GL_SIGNED_NORMALIZED;
        double most = floating ? INFINITY : 1;
        EACH(colour, colours) {
            GLfloat actual[4], expected[4] = {0, 0, 0, 1};
            through(format->name, GL_RGBA, GL_FLOAT, *colour, GL_RGBA, GL_FLOAT, actual);
            for (int channel = RED; channel <= ALPHA; channel++) {
                int bits = channel_bits(format, channel);
                if (bits)
                    expected[channel] = (GLfloat)clamp((*colour)[channel], is_signed ? -most : 0, most);
                if (bits && fabs(actual[channel] - expected[channel]) <= precision(format, bits))
                    actual[channel] = expected[channel];
            }
            expect_floats(actual, expected, 4, 0);
        }
    }
}

CHECK(conversion, every_integer_format, "8.5", READ_BACK AND INTEGER)
{
    static const GLint colours[][4] = {{1, 100, 27, 2}, {INT_MAX, -3, INT_MIN, 70000}};
    EACH_AVAILABLE(format, formats)
        for (size_t i = 0; i < COUNT(colours) && is_integer(format); i++) {
            bool is_signed = format->type == GL_INT;
            GLint actual[4], expected[4] = {0, 0, 0, 1};
            for (int channel = RED; channel <= ALPHA; channel++) {
                double range = ldexp(1, channel_bits(format, channel) - is_signed);
                if (channel_bits(format, channel))
                    expected[channel] = (GLint)clamp(colours[i][channel], is_signed ? -range : 0, range - 1);
            }
            through(format->name, GL_RGBA_INTEGER, GL_INT, colours[i], GL_RGBA_INTEGER, GL_INT, actual);
            expect_ints(actual, expected, 4);
        }
}

/* Each pixel becomes its colour, and the colour becomes the pixel again. */
CHECK(conversion, types, "8.4.4", READ_BACK AND "3.0")
{
    static const struct {
        GLenum format, type;
        size_t bytes;
        union { GLubyte u8[4]; GLbyte i8[4]; GLushort u16[4]; GLshort i16[4]; GLuint u32[2]; GLint i32[2]; } pixel;
        GLfloat colour[4];
    } rows[] = {
        {GL_RED, GL_UNSIGNED_BYTE, 1, {.u8 = {51}}, {0.2f, 0, 0, 1}},
        {GL_GREEN, GL_UNSIGNED_BYTE, 1, {.u8 = {51}}, {0, 0.2f, 0, 1}},
        {GL_BLUE, GL_UNSIGNED_BYTE, 1, {.u8 = {51}}, {0, 0, 0.2f, 1}},
        {GL_BGR, GL_UNSIGNED_BYTE, 3, {.u8 = {51, 102, 255}}, {1, 0.4f, 0.2f, 1}},
        {GL_BGRA, GL_UNSIGNED_BYTE, 4, {.u8 = {51, 102, 255, 0}}, {1, 0.4f, 0.2f, 0}},
        {GL_RG, GL_UNSIGNED_SHORT, 4, {.u16 = {13107, 65535}}, {0.2f, 1, 0, 1}},
        {GL_RG, GL_UNSIGNED_INT, 8, {.u32 = {0, UINT_MAX}}, {0, 1, 0, 1}},
        {GL_RGB, GL_BYTE, 3, {.i8 = {-127, 127, 50}}, {-1, 1, 50 / 127.f, 1}},
        {GL_RGB, GL_SHORT, 6, {.i16 = {-32767, 32767, 1000}}, {-1, 1, 1000 / 32767.f, 1}},
        {GL_RG, GL_INT, 8, {.i32 = {INT_MAX, 0}}, {1, 0, 0, 1}},
        {GL_RGBA, GL_HALF_FLOAT, 8, {.u16 = {0x3C00, 0xC100, 0x7BFF, 0x0001}}, {1, -2.5f, 65504, 0x1p-24f}},
        {GL_RGB, GL_UNSIGNED_BYTE_3_3_2, 1, {.u8 = {1 << 5 | 5 << 2 | 2}}, {1 / 7.f, 5 / 7.f, 2 / 3.f, 1}},
        {GL_RGB, GL_UNSIGNED_BYTE_2_3_3_REV, 1, {.u8 = {1 | 5 << 3 | 2 << 6}}, {1 / 7.f, 5 / 7.f, 2 / 3.f, 1}},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5, 2, {.u16 = {1 << 11 | 40 << 5 | 9}}, {1 / 31.f, 40 / 63.f, 9 / 31.f, 1}},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5_REV, 2, {.u16 = {1 | 40 << 5 | 9 << 11}}, {1 / 31.f, 40 / 63.f, 9 / 31.f, 1}},
        {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, 2, {.u16 = {0x369C}}, {0.2f, 0.4f, 0.6f, 0.8f}},
        {GL_BGRA, GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, {.u16 = {0x369C}}, {0.4f, 0.6f, 0.8f, 0.2f}},
        {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, 2, {.u16 = {1 << 11 | 20 << 6 | 9 << 1}},
         {1 / 31.f, 20 / 31.f, 9 / 31.f, 0}},
        {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, {.u16 = {9 | 1 << 10 | 1 << 15}}, {1 / 31.f, 0, 9 / 31.f, 1}},
        {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, 4, {.u32 = {0x336699CC}}, {0.2f, 0.4f, 0.6f, 0.8f}},
        {GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV, 4, {.u32 = {0x336699CC}}, {0.8f, 0.6f, 0.4f, 0.2f}},
        {GL_RGBA, GL_UNSIGNED_INT_10_10_10_2, 4, {.u32 = {341 << 22 | 1023 << 2 | 2}}, {1 / 3.f, 0, 1, 2 / 3.f}},
        {GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, 4, {.u32 = {341 | 1023 << 20 | 2u << 30}}, {1 / 3.f, 0, 1, 2 / 3.f}},
        {GL_RGB, GL_UNSIGNED_INT_10F_11F_11F_REV, 4, {.u32 = {15 << 6 | (16 << 6 | 32) << 11 | 14 << 5 << 22}},
         {1, 3, 0.5f, 1}},
        {GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV, 4, {.u32 = {256 | 128 << 9 | 384 << 18 | 17u << 27}}, {2, 1, 3, 1}},
    };
    EACH(row, rows) {
        GLfloat colour[4];
        GLuint pixel[4];
        /* Before 4.2, signed pixels had no exact zero. */
        if ((row->type == GL_BYTE || row->type == GL_SHORT || row->type == GL_INT) && !has("4.2"))
            continue;
        through(GL_RGBA32F, row->format, row->type, &row->pixel, GL_RGBA, GL_FLOAT, colour);
        expect_floats(colour, row->colour, 4, 1e-6);
        through(GL_RGBA32F, GL_RGBA, GL_FLOAT, row->colour, row->format, row->type, pixel);
        expect_bytes(pixel, &row->pixel, row->bytes);
    }
}

CHECK(conversion, most_negative_is_minus_one, "2.3.5.1", READ_BACK AND "4.2")
{
    GLfloat actual[4];
    through(GL_RG8_SNORM, GL_RG, GL_BYTE, (const GLbyte[]){-128, -127}, GL_RG, GL_FLOAT, actual);
    expect_floats(actual, FLOATS(-1, -1), 2, 0);
}

CHECK(conversion, read_back_clamps, "18.2.8", READ_BACK AND "3.0")
{
    GLubyte actual[16];
    through(GL_RGBA32F, GL_RGBA, GL_FLOAT, FLOATS(-1, 2, 0.2f, 1), GL_RGBA, GL_UNSIGNED_BYTE, actual);
    expect_bytes(actual, BYTES(0, 255, 51, 255), 4);
    through(GL_RGBA32I, GL_RGBA_INTEGER, GL_INT, INTS(-1, 256, 51, 1), GL_RGBA_INTEGER, GL_UNSIGNED_BYTE, actual);
    expect_bytes(actual, BYTES(0, 255, 51, 1), 4);
}

/* Only sampling decodes sRGB. */
CHECK(conversion, srgb_is_not_decoded, "8.24", TEXELS)
{
    struct image image = pattern(SIZE(8, 8, 1), 1);
    struct texture texture = stored_2d(GL_SRGB8_ALPHA8, 8, 8);
    write_image(texture, 0, ORIGIN, image);
    expect_image(texture, 0, image);
}

CHECK(conversion, luminance_and_alpha, "OpenGL 4.6 compatibility, section 8.4.4", READ_BACK AND "compat")
{
    GLubyte actual[16];
    through(GL_RGBA8, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, BYTES(10, 20), GL_RGBA, GL_UNSIGNED_BYTE, actual);
    expect_bytes(actual, BYTES(10, 10, 10, 20), 4);
    through(GL_RGBA8, GL_ALPHA, GL_UNSIGNED_BYTE, BYTES(10), GL_RGBA, GL_UNSIGNED_BYTE, actual);
    expect_bytes(actual, BYTES(0, 0, 0, 10), 4);
    through(GL_LUMINANCE8, GL_LUMINANCE, GL_UNSIGNED_BYTE, BYTES(10), GL_LUMINANCE, GL_UNSIGNED_BYTE, actual);
    expect_bytes(actual, BYTES(10), 1);
}

CHECK(conversion, depth, "8.5", READ_BACK)
{
    static const GLfloat depths[] = {0, 0.3f, 1, -1, 2};
    EACH_AVAILABLE(format, formats)
        for (size_t i = 0; i < COUNT(depths) && format->bits[DEPTH]; i++) {
            GLfloat actual[4];
            through(format->name, GL_DEPTH_COMPONENT, GL_FLOAT, &depths[i], GL_DEPTH_COMPONENT, GL_FLOAT, actual);
            expect_floats(actual, FLOATS((GLfloat)clamp(depths[i], 0, 1)), 1, 1.0 / 65535);
        }
}

CHECK(conversion, depth_and_stencil, "8.4.4.2", READ_BACK AND "3.0")
{
    const GLuint packed = 0x40000000 | 0xA5;
    union { struct { GLfloat depth; GLuint stencil; }; GLuint words[4]; GLubyte bytes[16]; } actual;
    through(GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &packed, GL_DEPTH_STENCIL,
            GL_UNSIGNED_INT_24_8, &actual);
    expect(actual.words[0], packed);
    through(GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &packed, GL_DEPTH_STENCIL,
            GL_FLOAT_32_UNSIGNED_INT_24_8_REV, &actual);
    expect_floats(&actual.depth, FLOATS(0.25f), 1, 1e-6);
    expect(actual.stencil & 0xFF, 0xA5);
    if (!has("4.4"))
        return;
    through(GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &packed, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE,
            &actual);
    expect(actual.bytes[0], 0xA5);
    cite("8.5");
    through(GL_STENCIL_INDEX8, GL_STENCIL_INDEX, GL_INT, INTS(0x1A5), GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &actual);
    expect(actual.bytes[0], 0xA5);
}
