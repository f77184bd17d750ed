/* Texture and sampler parameters, and internal-format queries. */
#include <math.h>

#include "state.h"
#include "steps.h"

enum values { ENUMS, LEVEL, REAL, COLOR };

#define WRAPS GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_CLAMP
#define SOURCES GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_ONE, GL_ZERO

/* `choices` are legal values, or ones that only some contexts and targets take; the rest of the array is zero. */
static const struct parameter {
    GLenum name;
    const char *needs;
    bool of_samplers;
    enum values values;
    GLenum choices[6];
} parameters[] = {
    {GL_TEXTURE_WRAP_S, ANY, true, ENUMS, {WRAPS}},
    {GL_TEXTURE_WRAP_T, ANY, true, ENUMS, {WRAPS}},
    {GL_TEXTURE_WRAP_R, TEXTURE_3D, true, ENUMS, {WRAPS}},
    {GL_TEXTURE_MIN_FILTER, ANY, true, ENUMS,
     {GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_NEAREST,
      GL_LINEAR_MIPMAP_LINEAR}},
    {GL_TEXTURE_MAG_FILTER, ANY, true, ENUMS, {GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST, GL_LINEAR}},
    {GL_TEXTURE_COMPARE_MODE, DESKTOP_OR_ES3, true, ENUMS,
     {GL_COMPARE_REF_TO_TEXTURE, GL_COMPARE_REF_TO_TEXTURE, GL_LESS}},
    {GL_TEXTURE_COMPARE_FUNC, DESKTOP_OR_ES3, true, ENUMS, {GL_NEVER, GL_LESS, GL_EQUAL, GL_GEQUAL, GL_ALWAYS}},
    {GL_TEXTURE_SRGB_DECODE_EXT, "EXT_texture_sRGB_decode", true, ENUMS, {GL_DECODE_EXT, GL_SKIP_DECODE_EXT}},
    {GL_TEXTURE_MIN_LOD, DESKTOP_OR_ES3, true, REAL, {0}},
    {GL_TEXTURE_MAX_LOD, DESKTOP_OR_ES3, true, REAL, {0}},
    {GL_TEXTURE_LOD_BIAS, DESKTOP, true, REAL, {0}},
    {GL_TEXTURE_MAX_ANISOTROPY, "EXT_texture_filter_anisotropic", true, REAL, {0}},
    {GL_TEXTURE_BORDER_COLOR, "gl es3.2 OES_texture_border_clamp", true, COLOR, {0}},
    {GL_TEXTURE_BASE_LEVEL, DESKTOP_OR_ES3, false, LEVEL, {0}},
    {GL_TEXTURE_MAX_LEVEL, MAX_LEVEL, false, LEVEL, {0}},
    {GL_TEXTURE_SWIZZLE_R, SWIZZLES, false, ENUMS, {SOURCES}},
    {GL_TEXTURE_SWIZZLE_G, SWIZZLES, false, ENUMS, {SOURCES}},
    {GL_TEXTURE_SWIZZLE_B, SWIZZLES, false, ENUMS, {SOURCES}},
    {GL_TEXTURE_SWIZZLE_A, SWIZZLES, false, ENUMS, {SOURCES}},
    {GL_DEPTH_STENCIL_TEXTURE_MODE, "4.3 es3.1 ARB_stencil_texturing", false, ENUMS,
     {GL_DEPTH_COMPONENT, GL_STENCIL_INDEX, GL_DEPTH_STENCIL}},
    {GL_DEPTH_TEXTURE_MODE, "compat", false, ENUMS, {GL_RED, GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RGB}},
    {GL_TEXTURE_IMMUTABLE_FORMAT, STORAGE, false, LEVEL, {0}},
};

/* The texture that is bound to `target`, or else a sampler. */
struct holder {
    GLenum target;
    int immutable_levels;
    GLuint sampler[SIDES];
};

static void get(const struct holder *holder, GLenum name, GLint *integers, GLfloat *reals)
{
    if (holder->target) {
        gl.GetTexParameteriv(holder->target, name, integers);
        gl.GetTexParameterfv(holder->target, name, reals);
    } else {
        gl.GetSamplerParameteriv(holder->sampler[side], name, integers);
        gl.GetSamplerParameterfv(holder->sampler[side], name, reals);
    }
}

static void expect_name_errors(const struct holder *holder, const struct parameter *parameter)
{
    breaks(!has(parameter->needs) || (!holder->target && !parameter->of_samplers), ENUM);
    mesa_may_give(LATER_PARAMETER, !has(parameter->needs) && is_es() && !has("es3.2"), ACCEPTED);
    mesa_may_give(ES_LOD_BIAS, is_es() && !holder->target && parameter->name == GL_TEXTURE_LOD_BIAS, ACCEPTED);
}

/* Down to the last level, or up to the base level. */
static bool is_clamped(const struct holder *holder, GLint ours, GLint mesa)
{
    int last = holder->immutable_levels - 1;
    return ours > last ? mesa == last : ours < mesa && mesa <= last;
}

static void compare_parameters(const struct holder *holder)
{
    EACH(parameter, parameters) {
        GLint integers[SIDES][4] = {0};
        GLfloat reals[SIDES][4] = {0};
        QUIETLY get(holder, parameter->name, integers[side], reals[side]);
        expect_name_errors(holder, parameter);
        if (judge() != BOTH_ACCEPT)
            continue;
        bool may_clamp = parameter->values == LEVEL && holder->immutable_levels;
        if (allow(CLAMPED_LEVELS, may_clamp && is_clamped(holder, integers[OURS][0], integers[MESA][0])))
            continue;
        for (int i = 0; i < 4; i++) {
            double apart = fabs((double)integers[OURS][i] - integers[MESA][i]);
            if (reals[OURS][i] != reals[MESA][i])
                fail("%s is %g in texshim and %g in Mesa", value_name(parameter->name), reals[OURS][i], reals[MESA][i]);
            if (apart && !allow(ROUNDING, parameter->values == COLOR && apart <= 1))
                fail_on_values(parameter->name, INTS(integers[OURS][i], integers[MESA][i]));
        }
    }
}

static GLfloat random_value(const struct parameter *parameter)
{
    switch (parameter->values) {
    case ENUMS: return (GLfloat)PICK(parameter->choices);
    case LEVEL: return (GLfloat)between(-1, 6);
    case REAL: return (GLfloat)between(-8, 40) / 4 + 0.125f;
    default: return (GLfloat)between(0, 256) / 256;
    }
}

static void set(const struct holder *holder, const struct parameter *parameter)
{
    GLenum name = parameter->name, target = holder->target;
    GLfloat reals[4];
    EACH(real, reals)
        *real = random_value(parameter);
    const GLint integer = (GLint)reals[0];
    bool vector = parameter->values == COLOR ? !one_in(8) : one_in(3), as_integer = !vector && one_in(2);
    expect_name_errors(holder, parameter);
    breaks(parameter->values == COLOR && !vector, ENUM);
    if (name == GL_TEXTURE_BASE_LEVEL) {
        breaks(integer < 0, VALUE);
        breaks(integer && target == GL_TEXTURE_RECTANGLE, OPERATION);
    }
    mesa_may_give(RECTANGLE_MAX_LEVEL, target == GL_TEXTURE_RECTANGLE && name == GL_TEXTURE_MAX_LEVEL && integer > 0,
                  VALUE);
    if (target)
        BOTH vector     ? gl.TexParameterfv(target, name, reals)
           : as_integer ? gl.TexParameteri(target, name, integer)
                        : gl.TexParameterf(target, name, reals[0]);
    else
        BOTH vector     ? gl.SamplerParameterfv(holder->sampler[side], name, reals)
           : as_integer ? gl.SamplerParameteri(holder->sampler[side], name, integer)
                        : gl.SamplerParameterf(holder->sampler[side], name, reals[0]);
}

static void exercise(const struct holder *holder)
{
    compare_parameters(holder);
    for (int count = between(1, 5); count; count--) {
        set(holder, &PICK(parameters));
        if (judge() == ONE_ACCEPTS)
            return;
        compare_parameters(holder);
    }
}

/* On a texture of its own, since parameters change what other steps may do with one. */
void step_parameter(struct texture *like)
{
    struct texture *texture = create_texture(like->format, like);
    bind(texture);
    exercise(&(struct holder){texture->target->name, texture->immutable ? texture->levels : 0, {0}});
    delete_texture(texture);
}

void step_sampler(struct texture *texture)
{
    struct holder holder = {0};
    MUST(gl.GenSamplers(1, &holder.sampler[side]));
    MUST(gl.BindSampler(0, holder.sampler[side]));
    exercise(&holder);
    /* A sampler changes no texel that is read back. */
    compare_storage(texture);
    MUST(gl.DeleteSamplers(1, &holder.sampler[side]));
}

static bool query_differs(const struct texture *texture, GLenum name, GLint values[SIDES])
{
    values[OURS] = values[MESA] = UNWRITTEN;
    BOTH gl.GetInternalformativ(texture->target->name, texture->format->name, name, 1, &values[side]);
    breaks(is_es(), ENUM);
    return judge() == BOTH_ACCEPT && values[OURS] != values[MESA];
}

static bool is_mesa_fault(const struct internal *format, GLenum fact, const GLint values[SIDES])
{
    const struct block_format *block = format->block;
    switch (fact) {
    case GL_MIPMAP:
        return allow(MIPMAP_QUERY, values[OURS] && (holds_integers(format) || format->bits[STENCIL] || block));
    case GL_STENCIL_COMPONENTS: return allow(STENCIL_QUERY, format->base == GL_STENCIL_INDEX && values[OURS]);
    case GL_COLOR_ENCODING:
        return allow(LUMINANCE_ENCODING, format->srgb && is_legacy(format) && values[OURS] == GL_SRGB);
    case GL_VIEW_COMPATIBILITY_CLASS: return allow(ES_VIEW_CLASSES, is_emulated(format) && !values[MESA]);
    case GL_TEXTURE_COMPRESSED_BLOCK_WIDTH: return allow(BLOCK_QUERY, block && values[OURS] == block->width);
    case GL_TEXTURE_COMPRESSED_BLOCK_HEIGHT: return allow(BLOCK_QUERY, block && values[OURS] == block->height);
    default: return false;
    }
}

/* The questions of section 22.3 whose answers follow from the format and the limits. */
void step_format_query(struct texture *texture)
{
    static const GLenum facts[] = {
        GL_INTERNALFORMAT_SUPPORTED, GL_INTERNALFORMAT_SHARED_SIZE, GL_INTERNALFORMAT_RED_TYPE,
        GL_INTERNALFORMAT_GREEN_TYPE, GL_INTERNALFORMAT_BLUE_TYPE, GL_INTERNALFORMAT_ALPHA_TYPE,
        GL_INTERNALFORMAT_DEPTH_TYPE, GL_COLOR_COMPONENTS, GL_DEPTH_COMPONENTS, GL_STENCIL_COMPONENTS,
        GL_DEPTH_RENDERABLE, GL_STENCIL_RENDERABLE, GL_COLOR_ENCODING, GL_MIPMAP, GL_NUM_SAMPLE_COUNTS,
        GL_MAX_WIDTH, GL_MAX_HEIGHT, GL_MAX_DEPTH, GL_MAX_LAYERS, GL_VIEW_COMPATIBILITY_CLASS, GL_TEXTURE_COMPRESSED,
        GL_TEXTURE_COMPRESSED_BLOCK_WIDTH, GL_TEXTURE_COMPRESSED_BLOCK_HEIGHT, GL_TEXTURE_COMPRESSED_BLOCK_SIZE,
    };
    static const struct { enum component component; GLenum name; } sizes[] = {
        {RED, GL_INTERNALFORMAT_RED_SIZE},     {GREEN, GL_INTERNALFORMAT_GREEN_SIZE},
        {BLUE, GL_INTERNALFORMAT_BLUE_SIZE},   {ALPHA, GL_INTERNALFORMAT_ALPHA_SIZE},
        {DEPTH, GL_INTERNALFORMAT_DEPTH_SIZE}, {STENCIL, GL_INTERNALFORMAT_STENCIL_SIZE},
    };
    GLint values[SIDES];
    for (int count = 0; count < 4; count++) {
        GLenum fact = PICK(facts);
        if (query_differs(texture, fact, values) && !is_mesa_fault(texture->format, fact, values))
            fail_on_values(fact, values);
    }
    __typeof__(&sizes[0]) size = &PICK(sizes);
    if (query_differs(texture, size->name, values) && !sizes_may_differ(texture->format, size->component, values))
        fail_on_values(size->name, values);
}
