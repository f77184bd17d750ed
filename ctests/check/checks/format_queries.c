/* glGetInternalformativ, held against the format tables. */
#include "formats.h"
#include "textures.h"

static GLint query(GLenum target, GLenum format, GLenum name)
{
    GLint value = UNWRITTEN;
    gl.GetInternalformativ(target, format, name, 1, &value);
    return value;
}

CHECK(format_queries, sample_counts, "22.3", FORMAT_QUERIES)
{
    GLint count = query(GL_RENDERBUFFER, GL_RGBA8, GL_NUM_SAMPLE_COUNTS), samples[33];
    expect_between(count, 1, 32);
    if (count < 1 || count > 32)
        return;
    samples[0] = samples[count] = UNWRITTEN;
    gl.GetInternalformativ(GL_RENDERBUFFER, GL_RGBA8, GL_SAMPLES, 0, samples);
    expect(samples[0], UNWRITTEN);
    gl.GetInternalformativ(GL_RENDERBUFFER, GL_RGBA8, GL_SAMPLES, COUNT(samples), samples);
    expect(samples[count], UNWRITTEN);
    for (int i = 1; i < count; i++)
        expect_between(samples[i], 1, samples[i - 1] - 1);
    REFUSED(VALUE, gl.GetInternalformativ(GL_RENDERBUFFER, GL_RGBA8, GL_SAMPLES, -1, samples));
    REFUSED(ENUM, query(NOT_AN_ENUM, GL_RGBA8, GL_SAMPLES));
    REFUSED(ENUM, query(GL_RENDERBUFFER, GL_RGBA8, NOT_AN_ENUM));
}

CHECK(format_queries, components, "22.3", FORMAT_QUERIES_2)
{
    static const struct { enum component component; GLenum size, type; } queries[] = {
        {RED, GL_INTERNALFORMAT_RED_SIZE, GL_INTERNALFORMAT_RED_TYPE},
        {GREEN, GL_INTERNALFORMAT_GREEN_SIZE, GL_INTERNALFORMAT_GREEN_TYPE},
        {BLUE, GL_INTERNALFORMAT_BLUE_SIZE, GL_INTERNALFORMAT_BLUE_TYPE},
        {ALPHA, GL_INTERNALFORMAT_ALPHA_SIZE, GL_INTERNALFORMAT_ALPHA_TYPE},
        {DEPTH, GL_INTERNALFORMAT_DEPTH_SIZE, GL_INTERNALFORMAT_DEPTH_TYPE},
    };
    EACH_AVAILABLE(format, formats) {
        if (!format->required)
            continue;
        expect(query(GL_TEXTURE_2D, format->name, GL_INTERNALFORMAT_SUPPORTED), GL_TRUE);
        expect(query(GL_TEXTURE_2D, format->name, GL_COLOR_COMPONENTS), is_colour(format));
        expect(query(GL_TEXTURE_2D, format->name, GL_STENCIL_COMPONENTS), format->bits[STENCIL] > 0);
        EACH(row, queries) {
            int bits = format->bits[row->component];
            expect_between(query(GL_TEXTURE_2D, format->name, row->size), bits, bits ? INT_MAX : 0);
            expect(query(GL_TEXTURE_2D, format->name, row->type), bits ? format->type : GL_NONE);
        }
    }
}

CHECK(format_queries, blocks, "22.3", FORMAT_QUERIES_2)
{
    EACH_AVAILABLE(format, block_formats) {
        expect(query(GL_TEXTURE_2D, format->name, GL_TEXTURE_COMPRESSED), GL_TRUE);
        expect(query(GL_TEXTURE_2D, format->name, GL_TEXTURE_COMPRESSED_BLOCK_WIDTH), format->width);
        expect(query(GL_TEXTURE_2D, format->name, GL_TEXTURE_COMPRESSED_BLOCK_HEIGHT), format->height);
        expect(query(GL_TEXTURE_2D, format->name, GL_TEXTURE_COMPRESSED_BLOCK_SIZE), format->bytes);
    }
}

CHECK(format_queries, properties, "22.3", FORMAT_QUERIES_2 AND "4.3")
{
    static const struct { GLenum target, format, name; GLint value; } rows[] = {
        {GL_TEXTURE_2D, NOT_AN_ENUM, GL_INTERNALFORMAT_SUPPORTED, GL_FALSE},
        {GL_TEXTURE_2D, NOT_AN_ENUM, GL_MAX_WIDTH, 0},
        {GL_TEXTURE_2D, GL_RGBA8, GL_NUM_SAMPLE_COUNTS, 0},
        {GL_TEXTURE_2D, GL_RGBA8, GL_SAMPLES, UNWRITTEN},
        {GL_TEXTURE_2D, GL_RGBA8, GL_MAX_DEPTH, 0},
        {GL_TEXTURE_2D, GL_RGBA8, GL_MAX_LAYERS, 0},
        {GL_TEXTURE_2D, GL_RGBA8, GL_MIPMAP, GL_TRUE},
        {GL_TEXTURE_RECTANGLE, GL_RGBA8, GL_MIPMAP, GL_FALSE},
        {GL_TEXTURE_2D, GL_RGBA8, GL_COLOR_RENDERABLE, GL_TRUE},
        {GL_TEXTURE_2D, GL_RGBA8, GL_DEPTH_RENDERABLE, GL_FALSE},
        {GL_TEXTURE_2D, GL_RGBA8, GL_COLOR_ENCODING, GL_LINEAR},
        {GL_TEXTURE_2D, GL_SRGB8_ALPHA8, GL_COLOR_ENCODING, GL_SRGB},
        {GL_TEXTURE_2D, GL_RGBA8UI, GL_FILTER, GL_NONE},
        {GL_TEXTURE_2D, GL_RGBA8, GL_TEXTURE_COMPRESSED_BLOCK_SIZE, 0},
        {GL_TEXTURE_2D, GL_RGB9_E5, GL_INTERNALFORMAT_SHARED_SIZE, 5},
        {GL_TEXTURE_2D, GL_RG16F, GL_VIEW_COMPATIBILITY_CLASS, GL_VIEW_CLASS_32_BITS},
        {GL_TEXTURE_2D, GL_COMPRESSED_RG_RGTC2, GL_VIEW_COMPATIBILITY_CLASS, GL_VIEW_CLASS_RGTC2_RG},
        {GL_TEXTURE_3D, GL_DEPTH_COMPONENT16, GL_MAX_WIDTH, 0},
    };
    EACH(row, rows)
        expect(query(row->target, row->format, row->name), row->value);

    /* These are GL_NONE for what is not supported as an image. */
    bool is_image = query(GL_TEXTURE_2D, GL_RG16F, GL_SHADER_IMAGE_LOAD) != GL_NONE;
    expect(query(GL_TEXTURE_2D, GL_RG16F, GL_IMAGE_COMPATIBILITY_CLASS), is_image ? GL_IMAGE_CLASS_2_X_16 : GL_NONE);
    expect(query(GL_TEXTURE_2D, GL_RG16F, GL_IMAGE_PIXEL_TYPE), is_image ? GL_HALF_FLOAT : GL_NONE);
}

CHECK(format_queries, limits, "22.3", FORMAT_QUERIES_2)
{
    EACH_TARGET(target) {
        GLint64 width = 0, limit = axis_limit(target, 0);
        gl.GetInternalformati64v(target->name, GL_RGBA8, GL_MAX_WIDTH, 1, &width);
        expect(width, limit);
        if (target->dimensions > target->image_axes) {
            limit = get_integer(GL_MAX_ARRAY_TEXTURE_LAYERS);
            expect(query(target->name, GL_RGBA8, GL_MAX_LAYERS), limit);
        }
    }
}
