/* OpenGL ES 1.1, and the paletted formats that come from it. */
#include "images.h"

#define PALETTED "OES_compressed_paletted_texture"

enum { ONE = 1 << 16, PALETTE4_RGB8 = 0x8B90, PALETTE_FORMATS = 10 };

CHECK(es1, powers_of_two, "OpenGL ES 1.1, section 3.7.1", ES1)
{
    EACH_AVAILABLE_TARGET(target) {
        bool allowed = has("OES_texture_npot") || (!is_cube(target) && has("APPLE_texture_2D_limited_npot"));
        define_level(new_texture(target->name), 0, GL_RGBA, SIZE(6, 6, 1), GL_RGBA, GL_UNSIGNED_BYTE, NULL);
        raises(allowed ? ACCEPTED : VALUE);
        if (has(STORAGE)) {
            stored(target->name, 1, GL_RGBA8, SIZE(6, 6, 1));
            raises(allowed ? ACCEPTED : VALUE);
        }
    }
}

CHECK(es1, what_needs_an_extension, "OpenGL ES 1.1, section 3.7", ES1)
{
    gl.BindTexture(GL_TEXTURE_CUBE_MAP, 0);
    raises(has("OES_texture_cube_map") ? ACCEPTED : ENUM);
    set_parameter(new_texture(GL_TEXTURE_2D), GL_TEXTURE_WRAP_S, GL_MIRRORED_REPEAT);
    raises(has("OES_texture_mirrored_repeat") ? ACCEPTED : ENUM);
    REFUSED(ENUM, gl.BindTexture(GL_TEXTURE_3D, 0));
    REFUSED(ENUM, gl.GetString(GL_SHADING_LANGUAGE_VERSION));
    REFUSED(ENUM, get_integer(GL_MAX_VERTEX_ATTRIBS));
    REFUSED(ENUM, gl.ActiveTexture(GL_TEXTURE0 + (GLenum)get_integer(GL_MAX_TEXTURE_UNITS)));
}

CHECK(es1, fixed_point, "OpenGL ES 1.1, sections 2.3 and 6.1.2", ES1)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    GLint values[4] = {0};
    gl.TexParameterx(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    expect(parameter(texture, GL_TEXTURE_MIN_FILTER), GL_LINEAR);
    gl.TexParameterxv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, INTS(GL_CLAMP_TO_EDGE));
    gl.GetTexParameterxv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, values);
    expect(values[0], GL_CLAMP_TO_EDGE);
    REFUSED(ENUM, gl.TexParameterx(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR * ONE));
    if (has("EXT_texture_filter_anisotropic")) {
        gl.TexParameterx(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, 2 * ONE);
        expect(parameter(texture, GL_TEXTURE_MAX_ANISOTROPY), 2);
    }
    gl.ClearColorx(ONE, ONE / 2, ONE / 4, 0);
    gl.GetFixedv(GL_COLOR_CLEAR_VALUE, values);
    expect_ints(values, INTS(ONE, ONE / 2, ONE / 4, 0), 4);
    gl.ClearColorx(0, 0, 0, 0);
    gl.GetFixedv(GL_UNPACK_ALIGNMENT, values);
    expect(values[0], 4 * ONE);
    gl.GetFixedv(GL_MATRIX_MODE, values);
    expect(values[0], GL_MODELVIEW);
}

CHECK(es1, fixed_function_state, "OpenGL ES 1.1, section 6.2", ES1 " compat")
{
    GLint mode = UNWRITTEN;
    expect_between(get_integer(GL_MAX_TEXTURE_UNITS), 2, INT_MAX);
    expect_between(get_integer(GL_MAX_LIGHTS), 8, INT_MAX);
    expect_between(get_integer(GL_MAX_MODELVIEW_STACK_DEPTH), 16, INT_MAX);
    gl.ActiveTexture(GL_TEXTURE1);
    gl.Enable(GL_TEXTURE_2D);
    gl.TexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
    gl.GetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mode);
    expect(mode, GL_DECAL);
    expect(gl.IsEnabled(GL_TEXTURE_2D), GL_TRUE);
    gl.ActiveTexture(GL_TEXTURE0);
    gl.GetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mode);
    expect(mode, GL_MODULATE);
    expect(gl.IsEnabled(GL_TEXTURE_2D), GL_FALSE);
    gl.ActiveTexture(GL_TEXTURE1);
    gl.Disable(GL_TEXTURE_2D);
    gl.TexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
}

CHECK(es1, matrices, "OpenGL ES 1.1, section 2.10.2", ES1 " compat")
{
    GLfloat matrix[16];
    gl.PushMatrix();
    gl.Translatef(1, 2, 3);
    gl.Rotatef(90, 0, 0, 2);
    gl.Scalef(4, 5, 6);
    gl.GetFloatv(GL_MODELVIEW_MATRIX, matrix);
    expect_floats(matrix, FLOATS(0, 4, 0, 0, -5, 0, 0, 0, 0, 0, 6, 0, 1, 2, 3, 1), 16, 1e-5);
    expect(get_integer(GL_MODELVIEW_STACK_DEPTH), 2);
    gl.PopMatrix();
    gl.GetFloatv(GL_MODELVIEW_MATRIX, matrix);
    expect_floats(matrix, FLOATS(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1), 16, 0);
}

CHECK(es1, automatic_mipmaps, "OpenGL ES 1.1, section 3.7.7", ES1 AND FRAMEBUFFERS AND "OES_fbo_render_mipmap")
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    struct image image = solid(SIZE(2, 2, 1), BYTES(10, 20, 30, 40));
    set_parameter(texture, GL_GENERATE_MIPMAP, GL_TRUE);
    define_level(texture, 0, GL_RGBA, image.size, GL_RGBA, GL_UNSIGNED_BYTE, image.bytes);
    expect_image(texture, 1, solid(SIZE(1, 1, 1), BYTES(10, 20, 30, 40)));
}

/* Entries of the five kinds, in the order of the formats: magenta, and green that is as transparent as it can be. */
static const struct { int bytes; GLubyte magenta[4], green[4], green_alpha; } entries[] = {
    {3, {255, 0, 255}, {0, 255, 0}, 255},    {4, {255, 0, 255, 255}, {0, 255, 0, 0}, 0},
    {2, {0x1F, 0xF8}, {0xE0, 0x07}, 255},    {2, {0xFF, 0xF0}, {0x00, 0x0F}, 0},
    {2, {0x3F, 0xF8}, {0xC0, 0x07}, 0},
};

CHECK(paletted, levels, PALETTED, PALETTED AND FRAMEBUFFERS AND "es3.0 OES_fbo_render_mipmap")
{
    for (int kind = 0; kind < PALETTE_FORMATS; kind++) {
        __typeof__(&entries[0]) entry = &entries[kind % 5];
        int last = kind < 5 ? 15 : 255, palette_bytes = (last + 1) * entry->bytes;
        GLubyte data[1100] = {0};
        memcpy(data + entry->bytes, entry->magenta, (size_t)entry->bytes);
        memcpy(data + last * entry->bytes, entry->green, (size_t)entry->bytes);
        /* Level 0 is 2x2 and green in its second texel alone; level 1 is green. */
        int index_bytes = kind < 5 ? 3 : 5;
        memcpy(data + palette_bytes, kind < 5 ? BYTES(0x1F, 0x11, 0xF1) : BYTES(1, 255, 1, 1, 255), (size_t)index_bytes);

        struct texture texture = new_texture(GL_TEXTURE_2D);
        gl.CompressedTexImage2D(GL_TEXTURE_2D, -1, PALETTE4_RGB8 + (GLenum)kind, 2, 2, 0, palette_bytes + index_bytes, data);
        struct image green = solid(SIZE(1, 1, 1), BYTES(0, 255, 0, entry->green_alpha));
        struct image first = solid(SIZE(2, 2, 1), BYTES(255, 0, 255, 255));
        paste(&first, AT(1, 0, 0), green);
        expect_image(texture, 0, first);
        expect_image(texture, 1, green);
    }
}

CHECK(paletted, wrong_arguments, PALETTED, PALETTED)
{
    enum { BYTES_4X4 = 16 * 3 + 8 };
    static const GLubyte data[128];
    struct texture texture = new_texture(GL_TEXTURE_2D);
    REFUSED(VALUE, gl.CompressedTexImage2D(GL_TEXTURE_2D, 1, PALETTE4_RGB8, 4, 4, 0, BYTES_4X4, data));
    REFUSED(VALUE, gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, PALETTE4_RGB8, 4, 4, 0, BYTES_4X4 + 1, data));
    REFUSED(VALUE, gl.CompressedTexImage2D(GL_TEXTURE_2D, -1, PALETTE4_RGB8, 4, 4, 0, BYTES_4X4, data));
    REFUSED(VALUE | OPERATION, gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, PALETTE4_RGB8, 4, 4, 1, BYTES_4X4, data));
    gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, PALETTE4_RGB8, 4, 4, 0, BYTES_4X4, data);
    REFUSED(OPERATION, upload_blocks(texture, 0, ORIGIN, SIZE(4, 4, 1), PALETTE4_RGB8, BYTES_4X4, data));
    if (has(STORAGE)) {
        cite("EXT_texture_storage");
        stored_2d(GL_RGB8, 4, 4);
        REFUSED(OPERATION, gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, PALETTE4_RGB8, 4, 4, 0, BYTES_4X4, data));
    }
}
