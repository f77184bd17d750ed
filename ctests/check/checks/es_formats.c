/* Which formats OpenGL ES takes in which call, renders to, and copies between. */
#include "images.h"

#define TEN_BITS "EXT_texture_type_2_10_10_10_REV"
#define BGRA "EXT_texture_format_BGRA8888"

static const GLubyte zeros[256];

static struct texture image_of(GLenum internal, GLenum format, GLenum type)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    define_level(texture, 0, internal, SIZE(4, 4, 1), format, type, NULL);
    return texture;
}

static bool is_rendered_to(struct texture texture)
{
    new_framebuffer();
    attach(GL_COLOR_ATTACHMENT0, texture, 0, 0);
    return gl.CheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

static void renderbuffer_of(GLenum format)
{
    gl.BindRenderbuffer(GL_RENDERBUFFER, NEW(Renderbuffers));
    gl.RenderbufferStorage(GL_RENDERBUFFER, format, 1, 1);
}

/* Leaves a new texture bound, and a buffer of the format to be read. */
static struct texture copy_from(GLenum source, GLenum internal)
{
    expect(is_rendered_to(stored_2d(source, 4, 4)), true);
    struct texture texture = new_texture(GL_TEXTURE_2D);
    gl.CopyTexImage2D(GL_TEXTURE_2D, 0, internal, 0, 0, 4, 4, 0);
    return texture;
}

CHECK(es_copy, sized_formats_keep_their_sizes, "OpenGL ES 3.2, section 8.6", "es3.0")
{
    static const struct { GLenum from, to; unsigned errors; } rows[] = {
        {GL_RGBA8, GL_RGBA8, ACCEPTED},     {GL_RGBA8, GL_RGB8, ACCEPTED},    {GL_RGBA8, GL_R8, ACCEPTED},
        {GL_RGBA16UI, GL_RG16UI, ACCEPTED}, {GL_RGB565, GL_RGB565, ACCEPTED}, {GL_RGB10_A2, GL_RGB10_A2, ACCEPTED},
        {GL_RGBA8, GL_RGB565, OPERATION},   {GL_RGBA8, GL_RGBA4, OPERATION},  {GL_RGB565, GL_RGB8, OPERATION},
        {GL_R8UI, GL_R16UI, OPERATION},     {GL_R32I, GL_R8I, OPERATION},     {GL_RGB10_A2, GL_RGBA8, OPERATION},
        {GL_RGB5_A1, GL_RGB565, OPERATION}, {GL_RG8, GL_RGB8, OPERATION},     {GL_R8UI, GL_R8I, OPERATION},
    };
    EACH(row, rows) {
        struct texture texture = copy_from(row->from, row->to);
        if (!raises(row->errors))
            expect_no_level(texture, 0);
    }
}

CHECK(es_copy, unsized_formats_follow_the_buffer, "OpenGL ES 3.2, table 8.15", "es3.0")
{
    static const struct { GLenum from, to; GLint red, alpha; } rows[] = {
        {GL_RGBA8, GL_RGBA, 8, 8}, {GL_RGBA4, GL_RGBA, 4, 4}, {GL_RGB5_A1, GL_RGBA, 5, 1},
        {GL_RGBA8, GL_RGB, 8, 0},  {GL_RGB565, GL_RGB, 5, 0}, {GL_RGBA4, GL_RGB, 5, 0},
    };
    EACH(row, rows) {
        expect(is_rendered_to(copy_from(row->from, row->to)), true);
        expect(get_integer(GL_RED_BITS), row->red);
        expect(get_integer(GL_ALPHA_BITS), row->alpha);
    }
    static const GLenum unsized[] = {GL_RGBA, GL_RGB, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_ALPHA};
    EACH(format, unsized) {
        copy_from(GL_RGBA4, *format);
        REFUSED(OPERATION, copy_from(GL_RGB10_A2, *format));
        REFUSED(OPERATION, copy_from(GL_RGBA8UI, *format));
    }
}

CHECK(es_copy, sub_images_convert, "OpenGL ES 3.2, section 8.6", "es3.0")
{
    expect(is_rendered_to(texture_of(solid(SIZE(4, 4, 1), BYTES(255, 0, 255, 255)))), true);
    struct texture narrow = stored_2d(GL_RGB565, 4, 4);
    gl.CopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 4, 4);
    expect_image(narrow, 0, solid(SIZE(4, 4, 1), BYTES(255, 0, 255, 255)));
}

CHECK(es_render, not_to_unsized_ten_bits, TEN_BITS, "es" AND TEN_BITS)
{
    expect(is_rendered_to(image_of(GL_RGBA, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV)), false);
    expect(is_rendered_to(image_of(GL_RGB, GL_RGB, GL_UNSIGNED_INT_2_10_10_10_REV)), false);
    renderbuffer_of(GL_RGB10_A2);
    raises(has("es3.0") ? ACCEPTED : ENUM);
}

CHECK(es_render, not_to_unsized_floats, "EXT_color_buffer_float", "es" AND "OES_texture_float")
{
    expect(is_rendered_to(image_of(GL_RGBA, GL_RGBA, GL_FLOAT)), false);
    if (has("es3.2 EXT_color_buffer_float"))
        expect(is_rendered_to(image_of(GL_RGBA32F, GL_RGBA, GL_FLOAT)), true);
}

CHECK(es_render, to_unsized_halves, "EXT_color_buffer_half_float", "es" AND "OES_texture_half_float")
{
    expect(is_rendered_to(image_of(GL_RGBA, GL_RGBA, GL_HALF_FLOAT_OES)), has("EXT_color_buffer_half_float"));
}

CHECK(es_render, renderbuffer_formats, "OpenGL ES 2.0, table 4.5", "es" AND FRAMEBUFFERS)
{
    static const struct { GLenum name; const char *needs; } rows[] = {
        {GL_RGBA4, ANY},
        {GL_RGB5_A1, ANY},
        {GL_RGB565, ANY},
        {GL_DEPTH_COMPONENT16, ANY},
        {GL_RGB8, "es3.0 OES_rgb8_rgba8"},
        {GL_DEPTH_COMPONENT24, "es3.0 OES_depth24"},
        {GL_DEPTH_COMPONENT32, "OES_depth32"},
        {GL_R8, "es3.0 EXT_texture_rg"},
        {GL_SRGB8_ALPHA8, "es3.0 EXT_sRGB"},
        {GL_RGBA, DESKTOP},
        {GL_LUMINANCE8, DESKTOP},
    };
    EACH(row, rows) {
        renderbuffer_of(row->name);
        raises(has(row->needs) ? ACCEPTED : ENUM);
    }
}

CHECK(es_render, more_attachments, "NV_fbo_color_attachments", "es+!es3.0" AND FRAMEBUFFERS)
{
    bool several = has("NV_fbo_color_attachments EXT_draw_buffers NV_draw_buffers");
    get_integer(GL_MAX_COLOR_ATTACHMENTS);
    raises(several ? ACCEPTED : ENUM);
    if (several && get_integer(GL_MAX_COLOR_ATTACHMENTS) < 2)
        return;
    struct texture texture = image_of(GL_RGB, GL_RGB, GL_UNSIGNED_SHORT_5_6_5);
    new_framebuffer();
    attach(GL_COLOR_ATTACHMENT1, texture, 0, 0);
    if (raises(several ? ACCEPTED : ENUM))
        expect(gl.CheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
}

CHECK(es_formats, bgra, BGRA ", revision 1.4", "es2.0" AND BGRA)
{
    static const GLenum names[] = {GL_BGRA, GL_BGRA8_EXT};
    EACH(name, names) {
        renderbuffer_of(*name);
        struct texture texture = new_texture(GL_TEXTURE_2D);
        define_level(texture, 0, *name, SIZE(1, 1, 1), GL_BGRA, GL_UNSIGNED_BYTE, BYTES(1, 2, 3, 4));
        if (raises(ACCEPTED))
            expect_image(texture, 0, solid(SIZE(1, 1, 1), BYTES(3, 2, 1, 4)));
    }
    if (has(STORAGE)) {
        cite("EXT_texture_storage");
        stored_2d(GL_BGRA8_EXT, 4, 4);
        raises(has("EXT_texture_storage") ? ACCEPTED : ENUM);
    }
}

CHECK(es_formats, sized_images, "OpenGL ES 3.2, section 8.5", "es2.0")
{
    static const struct { GLenum internal, format, type; const char *pixels_need, *needs; } rows[] = {
        {GL_R8, GL_RED, GL_UNSIGNED_BYTE, RG, RG},
        {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, ANY, "es3.0 OES_required_internalformat"},
        {GL_RGB565, GL_RGB, GL_UNSIGNED_BYTE, ANY, "es3.0 OES_required_internalformat"},
        {GL_ALPHA8, GL_ALPHA, GL_UNSIGNED_BYTE, ANY, "OES_required_internalformat"},
        {GL_LUMINANCE4_ALPHA4, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, ANY, "OES_required_internalformat"},
        {GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, "es3.0 OES_depth_texture", "OES_depth32"},
        {GL_COMPRESSED_R11_EAC, GL_RED, GL_UNSIGNED_BYTE, RG, DESKTOP},
        {GL_COMPRESSED_RGB8_ETC2, GL_RGB, GL_UNSIGNED_BYTE, ANY, DESKTOP},
        {GL_COMPRESSED_RGBA_ASTC_4x4_KHR, GL_RGBA, GL_UNSIGNED_BYTE, ANY, DESKTOP},
    };
    EACH(row, rows)
        if (has(row->pixels_need)) {
            image_of(row->internal, row->format, row->type);
            raises(has(row->needs) ? ACCEPTED : VALUE);
        }
}

CHECK(es_formats, mipmaps_of_empty_images, "OpenGL ES 3.2, section 8.14.4", "es3.0")
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    define_level(texture, 0, GL_R8I, SIZE(0, 0, 1), GL_RED_INTEGER, GL_BYTE, NULL);
    REFUSED(OPERATION, generate_mipmap(texture));
    define_level(texture, 0, GL_RGB8_SNORM, SIZE(0, 0, 1), GL_RGB, GL_BYTE, NULL);
    REFUSED(OPERATION, generate_mipmap(texture));
    gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGBA8_ETC2_EAC, 0, 0, 0, 0, NULL);
    REFUSED(OPERATION, generate_mipmap(texture));
    define_level(texture, 0, GL_RGBA8, SIZE(0, 0, 1), GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    generate_mipmap(texture);
}

CHECK_FORMS(compressed, sub_image_in_another_format, "8.7", STORAGE AND "es3.0 " RGTC)
{
    static const GLenum others[] = {GL_NONE, GL_RGB, GL_RGBA8, GL_COMPRESSED_RGB_FXT1_3DFX, NOT_AN_ENUM};
    struct texture texture = stored_2d(has("es3.0") ? GL_COMPRESSED_RG11_EAC : GL_COMPRESSED_RG_RGTC2, 8, 4);
    EACH(other, others)
        REFUSED(OPERATION | (*other == GL_COMPRESSED_RGB_FXT1_3DFX ? VALUE : 0),
                upload_blocks(texture, 0, ORIGIN, SIZE(8, 4, 1), *other, 32, zeros));
    REFUSED(has("es") ? OPERATION : ENUM, upload_blocks(texture, 0, ORIGIN, SIZE(8, 4, 1), GL_COMPRESSED_RG, 32, zeros));
}

/* These codecs' own extensions forbid sub-images. */
CHECK(es_formats, parts_of_blocks, "ARB_texture_storage, Additions to OES_compressed_ETC1_RGB8_texture", "es")
{
    enum { ATC_RGB = 0x8C92, ATC_EXPLICIT = 0x8C93, ATC_INTERPOLATED = 0x87EE, X_3DC = 0x87F9, XY_3DC = 0x87FA };
    static const struct { GLenum name, base; int bytes; const char *needs; } rows[] = {
        {GL_ETC1_RGB8_OES, GL_RGB, 8, "OES_compressed_ETC1_RGB8_texture"},
        {ATC_RGB, GL_RGB, 8, "AMD_compressed_ATC_texture"},
        {ATC_EXPLICIT, GL_RGBA, 16, "AMD_compressed_ATC_texture"},
        {ATC_INTERPOLATED, GL_RGBA, 16, "AMD_compressed_ATC_texture"},
        {X_3DC, GL_RGB, 8, "AMD_compressed_3DC_texture"},
        {XY_3DC, GL_RGB, 16, "AMD_compressed_3DC_texture"},
    };
    EACH(row, rows) {
        struct texture texture = new_texture(GL_TEXTURE_2D);
        gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, row->name, 8, 8, 0, 4 * row->bytes, zeros);
        if (!raises(has(row->needs) ? ACCEPTED : ENUM))
            continue;
        bool is_etc1 = row->name == GL_ETC1_RGB8_OES;
        upload_blocks(texture, 0, AT(4, 4, 0), SIZE(4, 4, 1), row->name, row->bytes, zeros);
        raises(has(STORAGE) || (is_etc1 && has("EXT_compressed_ETC1_RGB8_sub_texture")) ? ACCEPTED : OPERATION);
        REFUSED(OPERATION, upload_blocks(texture, 0, AT(2, 0, 0), SIZE(4, 4, 1), row->name, row->bytes, zeros));
        REFUSED(OPERATION, upload_blocks(texture, 0, ORIGIN, SIZE(4, 3, 1), row->name, row->bytes, zeros));
        REFUSED(OPERATION, upload(texture, 0, ORIGIN, SIZE(4, 4, 1), row->base, GL_UNSIGNED_BYTE, zeros));
        REFUSED(VALUE, gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, row->name, 8, 8, 0, 3 * row->bytes, zeros));
        REFUSED(is_etc1 ? VALUE | OPERATION : OPERATION, image_of(row->name, row->base, GL_UNSIGNED_BYTE));
        if (has(STORAGE))
            upload_blocks(stored_2d(row->name, 8, 8), 0, ORIGIN, SIZE(8, 8, 1), row->name, 4 * row->bytes, zeros);
    }
}
