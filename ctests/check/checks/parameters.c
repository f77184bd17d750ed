/* The parameters of textures, of their levels, and of sampler objects. */
#include "textures.h"

#define COMPARISONS "gl es3.0 EXT_shadow_samplers"
#define BORDERS "gl es3.2 OES_texture_border_clamp EXT_texture_border_clamp"
#define ANISOTROPY "4.6 EXT_texture_filter_anisotropic ARB_texture_filter_anisotropic"

/* `refusal` is the error for the value `wrong`, or 0 if every value is legal. */
static const struct row {
    GLenum name;
    bool of_samplers;
    GLint initial, other, wrong;
    unsigned refusal;
    const char *needs;
} rows[] = {
    {GL_TEXTURE_MIN_FILTER, true, GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_NEAREST, GL_REPEAT, ENUM, ANY},
    {GL_TEXTURE_MAG_FILTER, true, GL_LINEAR, GL_NEAREST, GL_LINEAR_MIPMAP_LINEAR, ENUM, ANY},
    {GL_TEXTURE_WRAP_S, true, GL_REPEAT, GL_MIRRORED_REPEAT, GL_LINEAR, ENUM, "gl es2.0 OES_texture_mirrored_repeat"},
    {GL_TEXTURE_WRAP_T, true, GL_REPEAT, GL_CLAMP_TO_EDGE, 0, ENUM, ANY},
    {GL_TEXTURE_WRAP_R, true, GL_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP, ENUM, "core es3.0"},
    {GL_TEXTURE_WRAP_R, true, GL_REPEAT, GL_CLAMP, 0, ENUM, "compat"},
    {GL_TEXTURE_WRAP_S, true, GL_REPEAT, GL_CLAMP_TO_BORDER, 0, ENUM, BORDERS},
    {GL_TEXTURE_WRAP_S, true, GL_REPEAT, GL_MIRROR_CLAMP_TO_EDGE, 0, ENUM, "4.4 ARB_texture_mirror_clamp_to_edge"},
    {GL_TEXTURE_MIN_LOD, true, -1000, -3, 0, 0, DESKTOP_OR_ES3},
    {GL_TEXTURE_MAX_LOD, true, 1000, 5, 0, 0, DESKTOP_OR_ES3},
    {GL_TEXTURE_LOD_BIAS, true, 0, -2, 0, 0, DESKTOP},
    {GL_TEXTURE_COMPARE_MODE, true, GL_NONE, GL_COMPARE_REF_TO_TEXTURE, GL_LESS, ENUM, COMPARISONS},
    {GL_TEXTURE_COMPARE_FUNC, true, GL_LEQUAL, GL_NOTEQUAL, GL_NONE, ENUM, COMPARISONS},
    {GL_TEXTURE_MAX_ANISOTROPY, true, 1, 2, 0, VALUE, ANISOTROPY},
    {GL_TEXTURE_BASE_LEVEL, false, 0, 3, -1, VALUE, DESKTOP_OR_ES3},
    {GL_TEXTURE_MAX_LEVEL, false, 1000, 7, -1, VALUE, MAX_LEVEL},
    {GL_TEXTURE_SWIZZLE_R, false, GL_RED, GL_ONE, GL_RGB, ENUM, SWIZZLES},
    {GL_TEXTURE_SWIZZLE_G, false, GL_GREEN, GL_ZERO, GL_RGB, ENUM, SWIZZLES},
    {GL_TEXTURE_SWIZZLE_B, false, GL_BLUE, GL_ALPHA, GL_RGB, ENUM, SWIZZLES},
    {GL_TEXTURE_SWIZZLE_A, false, GL_ALPHA, GL_RED, GL_RGB, ENUM, SWIZZLES},
    {GL_DEPTH_STENCIL_TEXTURE_MODE, false, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX, GL_DEPTH_STENCIL, ENUM,
     "4.3 es3.1 ARB_stencil_texturing"},
    {GL_GENERATE_MIPMAP, false, GL_FALSE, GL_TRUE, 0, 0, "compat"},
    {GL_DEPTH_TEXTURE_MODE, false, GL_LUMINANCE, GL_INTENSITY, GL_RGB, ENUM, "compat"},
};

static const struct { GLenum name; const char *needs; } read_only[] = {
    {GL_TEXTURE_IMMUTABLE_FORMAT, STORAGE}, {GL_TEXTURE_IMMUTABLE_LEVELS, LEVELS_QUERY},
    {GL_TEXTURE_VIEW_MIN_LEVEL, VIEWS},     {GL_TEXTURE_VIEW_NUM_LEVELS, VIEWS},
    {GL_TEXTURE_VIEW_MIN_LAYER, VIEWS},     {GL_TEXTURE_VIEW_NUM_LAYERS, VIEWS},
};

CHECK_FORMS(parameters, values, "8.10", ANY)
{
    EACH(row, rows) {
        if (!has(row->needs))
            continue;
        struct texture texture = new_texture(GL_TEXTURE_2D);
        expect(parameter(texture, row->name), row->initial);
        set_parameter(texture, row->name, row->other);
        if (row->refusal)
            REFUSED(row->refusal, set_parameter(texture, row->name, row->wrong));
        expect(parameter(texture, row->name), row->other);
    }
}

CHECK_FORMS(parameters, read_only, "8.10", STORAGE)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    EACH(row, read_only) {
        REFUSED(ENUM, set_parameter(texture, row->name, 1));
        if (has(row->needs))
            expect(parameter(texture, row->name), 0);
    }
}

CHECK_FORMS(parameters, wrong_name, "8.11.2", ANY)
{
    struct texture texture = new_texture(GL_TEXTURE_2D);
    REFUSED(ENUM, set_parameter(texture, NOT_AN_ENUM, 0));
    REFUSED(ENUM, set_parameter(texture, GL_TEXTURE_BORDER_COLOR, 0));
    REFUSED(ENUM, set_parameter(texture, GL_TEXTURE_SWIZZLE_RGBA, GL_RED));
    GLint result = parameter(texture, GL_TEXTURE_WIDTH);
    raises(ENUM);
    cite("2.3.1");
    expect(result, UNWRITTEN);
    if (!has("compat " ES1))
        REFUSED(ENUM, parameter(texture, GL_GENERATE_MIPMAP));
}

CHECK(parameters, wrong_target, "8.10", ANY)
{
    static const GLenum others[] = {GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL_TEXTURE_BUFFER, NOT_AN_ENUM};
    GLint value;
    EACH(target, others) {
        REFUSED(ENUM, gl.TexParameteri(*target, GL_TEXTURE_MIN_FILTER, GL_LINEAR));
        REFUSED(ENUM, gl.GetTexParameteriv(*target, GL_TEXTURE_MIN_FILTER, &value));
    }
    if (has(DSA)) {
        REFUSED(OPERATION, gl.TextureParameteri(NOT_A_NAME, GL_TEXTURE_MIN_FILTER, GL_LINEAR));
        REFUSED(OPERATION, gl.GetTextureParameteriv(NOT_A_NAME, GL_TEXTURE_MIN_FILTER, &value));
        REFUSED(OPERATION, gl.GetTextureLevelParameteriv(NOT_A_NAME, 0, GL_TEXTURE_WIDTH, &value));
    }
}

CHECK_FORMS(parameters, rectangle, "8.10", RECTANGLES)
{
    struct texture texture = new_texture(GL_TEXTURE_RECTANGLE);
    REFUSED(ENUM, set_parameter(texture, GL_TEXTURE_WRAP_S, GL_REPEAT));
    REFUSED(ENUM, set_parameter(texture, GL_TEXTURE_WRAP_T, GL_MIRRORED_REPEAT));
    REFUSED(ENUM, set_parameter(texture, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR));
    /* Before 4.5 this was an invalid value. */
    REFUSED(OPERATION | (has("4.5") ? 0 : VALUE), set_parameter(texture, GL_TEXTURE_BASE_LEVEL, 1));
    expect(parameter(texture, GL_TEXTURE_WRAP_S), GL_CLAMP_TO_EDGE);
    expect(parameter(texture, GL_TEXTURE_MIN_FILTER), GL_LINEAR);
}

CHECK(parameters, conversions, "2.2.1", STORAGE AND DESKTOP_OR_ES3)
{
    struct texture texture = stored_2d(GL_RGBA8, 4, 4);
    GLfloat value = 0;
    gl.TexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    expect(parameter(texture, GL_TEXTURE_MAG_FILTER), GL_NEAREST);
    gl.TexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, FLOATS(2.75f));
    expect(parameter(texture, GL_TEXTURE_MIN_LOD), 3);
    gl.GetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, &value);
    expect_floats(&value, FLOATS(2.75f), 1, 0);
    gl.GetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_FORMAT, &value);
    expect_floats(&value, FLOATS(1), 1, 0);
    if (has(LEVEL_QUERIES)) {
        gl.GetTexLevelParameterfv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &value);
        expect_floats(&value, FLOATS(4), 1, 0);
    }
    if (has("3.0 es3.2")) {
        GLint integer = 0;
        gl.GetTexParameterIiv(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_FORMAT, &integer);
        expect(integer, GL_TRUE);
    }
}

CHECK(parameters, border_colour, "8.10", "3.0 es3.2")
{
    GLfloat floats[4];
    GLint ints[4];
    /* The compatibility profile may clamp the query as it does fragment colours. */
    const GLfloat *colour = has("compat") ? FLOATS(0.25f, 0, 0.5f, 1) : FLOATS(0.25f, -2, 3, 1);
    new_texture(GL_TEXTURE_2D);
    gl.TexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, colour);
    gl.GetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, floats);
    expect_floats(floats, colour, 4, 0);
    gl.TexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, INTS(INT_MAX, 0, INT_MAX / 2, 0));
    gl.GetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, floats);
    expect_floats(floats, FLOATS(1, 0, 0.5f, 0), 4, 1e-6);
    gl.TexParameterIiv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, INTS(-5, INT_MAX, 0, 70000));
    gl.GetTexParameterIiv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, ints);
    expect_ints(ints, INTS(-5, INT_MAX, 0, 70000), 4);
}

CHECK(parameters, named_floats_and_vectors, "8.10", DSA AND "3.0")
{
    GLuint name = new_texture(GL_TEXTURE_2D).name, unsigneds[4];
    GLfloat value = 0;
    GLint ints[4];
    gl.BindTexture(GL_TEXTURE_2D, 0);
    gl.TextureParameterf(name, GL_TEXTURE_LOD_BIAS, 0.5f);
    gl.GetTextureParameterfv(name, GL_TEXTURE_LOD_BIAS, &value);
    expect_floats(&value, FLOATS(0.5f), 1, 0);
    gl.TextureParameterfv(name, GL_TEXTURE_MAX_LEVEL, FLOATS(6));
    gl.GetTextureParameterIiv(name, GL_TEXTURE_MAX_LEVEL, ints);
    expect(ints[0], 6);
    gl.TextureParameterIuiv(name, GL_TEXTURE_BORDER_COLOR, (const GLuint[]){0, UINT_MAX, 2, 3});
    gl.GetTextureParameterIuiv(name, GL_TEXTURE_BORDER_COLOR, unsigneds);
    expect(unsigneds[1], UINT_MAX);
}

CHECK(parameters, four_swizzles, "8.10", DESKTOP AND SWIZZLES)
{
    GLint swizzles[4];
    struct texture texture = new_texture(GL_TEXTURE_2D);
    gl.TexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, INTS(GL_BLUE, GL_ZERO, GL_RED, GL_ONE));
    expect(parameter(texture, GL_TEXTURE_SWIZZLE_B), GL_RED);
    cite("2.3.1");
    REFUSED(ENUM, gl.TexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, INTS(GL_RED, GL_RED, GL_RED, GL_RGB)));
    gl.GetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA, swizzles);
    expect_ints(swizzles, INTS(GL_BLUE, GL_ZERO, GL_RED, GL_ONE), 4);
}

CHECK_FORMS(parameters, of_an_empty_level, "8.22", LEVEL_QUERIES AND MODERN)
{
    static const GLenum zeros[] = {
        GL_TEXTURE_WIDTH,      GL_TEXTURE_HEIGHT,       GL_TEXTURE_DEPTH,    GL_TEXTURE_RED_SIZE,
        GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_STENCIL_SIZE, GL_TEXTURE_RED_TYPE, GL_TEXTURE_COMPRESSED,
    };
    EACH_TARGET(target) {
        struct texture texture = new_texture(target->name);
        EACH(name, zeros)
            expect(level_parameter(texture, 0, *name), 0);
        if (!has("compat")) /* where older versions say 1 */
            expect(level_parameter(texture, 0, GL_TEXTURE_INTERNAL_FORMAT), GL_RGBA);
    }
}

CHECK_FORMS(parameters, of_a_wrong_level, "8.11.3", LEVEL_QUERIES)
{
    EACH_TARGET(target) {
        struct texture texture = new_texture(target->name);
        int deepest = 0;
        for (int size = axis_limit(target, 0); size > 1 && target->levels > 1; size /= 2)
            deepest++;
        expect(level_parameter(texture, deepest, GL_TEXTURE_WIDTH), 0);
        REFUSED(VALUE, level_parameter(texture, -1, GL_TEXTURE_WIDTH));
        if (has(DESKTOP) || !target->multisample)
            REFUSED(VALUE, level_parameter(texture, deepest + 1, GL_TEXTURE_WIDTH));
    }
}

CHECK(parameters, wrong_level_query, "8.11.3", STORAGE AND LEVEL_QUERIES)
{
    GLint value;
    struct texture texture = stored_2d(GL_RGBA8, 4, 4);
    REFUSED(ENUM, level_parameter(texture, 0, GL_TEXTURE_MIN_FILTER));
    REFUSED(ENUM, gl.GetTexLevelParameteriv(GL_TEXTURE_CUBE_MAP, 0, GL_TEXTURE_WIDTH, &value));
    REFUSED(has(DESKTOP) ? OPERATION : ENUM, level_parameter(texture, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE));
    if (!has("compat"))
        REFUSED(ENUM, level_parameter(texture, 0, GL_TEXTURE_LUMINANCE_SIZE));
}

static GLint sampler_parameter(GLuint sampler, GLenum name)
{
    GLint value = UNWRITTEN;
    gl.GetSamplerParameteriv(sampler, name, &value);
    return value;
}

CHECK(samplers, values, "8.2", SAMPLERS)
{
    EACH(row, rows) {
        GLuint sampler = NEW(Samplers);
        if (!row->of_samplers) {
            REFUSED(ENUM, gl.SamplerParameteri(sampler, row->name, row->other));
            REFUSED(ENUM, sampler_parameter(sampler, row->name));
        } else if (has(row->needs)) {
            expect(sampler_parameter(sampler, row->name), row->initial);
            gl.SamplerParameteri(sampler, row->name, row->other);
            if (row->refusal)
                REFUSED(row->refusal, gl.SamplerParameteri(sampler, row->name, row->wrong));
            expect(sampler_parameter(sampler, row->name), row->other);
        }
    }
}

CHECK(samplers, bindings, "8.2", SAMPLERS)
{
    GLuint sampler = NEW(Samplers), units = (GLuint)get_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);
    expect(gl.IsSampler(sampler), GL_TRUE);
    gl.BindSampler(1, sampler);
    REFUSED(VALUE, gl.BindSampler(units, sampler));
    REFUSED(OPERATION, gl.BindSampler(1, NOT_A_NAME));
    REFUSED(OPERATION | (has("4.5 es3.0") ? 0 : VALUE), gl.SamplerParameteri(NOT_A_NAME, GL_TEXTURE_MIN_LOD, 0));
    expect(get_integer(GL_SAMPLER_BINDING), 0);
    gl.ActiveTexture(GL_TEXTURE1);
    expect(get_integer(GL_SAMPLER_BINDING), sampler);

    set_parameter(new_texture(GL_TEXTURE_2D), GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    expect(sampler_parameter(sampler, GL_TEXTURE_MAG_FILTER), GL_LINEAR);
    gl.DeleteSamplers(1, &sampler);
    expect(get_integer(GL_SAMPLER_BINDING), 0);
    expect(gl.IsSampler(sampler), GL_FALSE);
}

CHECK(samplers, several_at_once, "8.2", SAMPLERS AND DSA AND "4.4 ARB_multi_bind")
{
    const GLuint names[] = {NOT_A_NAME, new_name(gl.CreateSamplers, raw.DeleteSamplers)};
    REFUSED(OPERATION, gl.BindSamplers(0, 2, names));
    gl.ActiveTexture(GL_TEXTURE1);
    expect(get_integer(GL_SAMPLER_BINDING), names[1]);
    gl.BindSamplers(0, 2, NULL);
    expect(get_integer(GL_SAMPLER_BINDING), 0);
}
