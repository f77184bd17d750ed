#include "state.h"

#include "differences.h"

void fail_on_values(GLenum name, const GLint values[SIDES])
{
    fail("%s is %s in texshim and %s in Mesa", value_name(name), value_name(values[OURS]), value_name(values[MESA]));
}

void compare_immutability(const struct target *target)
{
    static const struct { GLenum name; const char *needs; } rows[] = {
        {GL_TEXTURE_IMMUTABLE_FORMAT, STORAGE}, {GL_TEXTURE_IMMUTABLE_LEVELS, LEVELS_QUERY},
        {GL_TEXTURE_VIEW_MIN_LEVEL, VIEWS},     {GL_TEXTURE_VIEW_NUM_LEVELS, VIEWS},
        {GL_TEXTURE_VIEW_MIN_LAYER, VIEWS},     {GL_TEXTURE_VIEW_NUM_LAYERS, VIEWS},
    };
    EACH(row, rows) {
        GLint values[SIDES] = {UNWRITTEN, UNWRITTEN};
        if (!has(row->needs))
            continue;
        QUIETLY gl.GetTexParameteriv(target->name, row->name, &values[side]);
        require_no_error("glGetTexParameteriv");
        if (values[OURS] != values[MESA])
            fail_on_values(row->name, values);
    }
}

struct query {
    GLenum target, name;
    int level;
    GLint values[SIDES];
};

static bool differs(struct query *query, GLenum name)
{
    query->name = name;
    query->values[OURS] = query->values[MESA] = UNWRITTEN;
    QUIETLY gl.GetTexLevelParameteriv(query->target, query->level, name, &query->values[side]);
    require_no_error("glGetTexLevelParameteriv");
    return query->values[OURS] != query->values[MESA];
}

static _Noreturn void fail_on(const struct query *query)
{
    BOTH gl.GetTexLevelParameteriv(query->target, query->level, query->name, &(GLint){0});
    fail_on_values(query->name, query->values);
}

bool sizes_may_differ(const struct internal *format, enum component component, const GLint sizes[SIDES])
{
    if (!format || !sizes[OURS] || !sizes[MESA])
        return false;
    return allow(BLOCK_RESOLUTION, format->block)
        || allow(RESOLUTION, !format->required || sizes[OURS] >= format->bits[component]);
}

static void compare_components(struct query *query, const struct internal *format)
{
    for (int component = 0; component < COMPONENTS; component++) {
        if (!has_component_query(component))
            continue;
        if (differs(query, size_queries[component]) && !sizes_may_differ(format, component, query->values))
            fail_on(query);
        if (type_queries[component] && differs(query, type_queries[component]))
            fail_on(query);
    }
}

static void compare_level(GLenum target, int level, bool proxy, bool reset)
{
    static const GLenum exact[] = {
        GL_TEXTURE_WIDTH,       GL_TEXTURE_HEIGHT,     GL_TEXTURE_DEPTH,           GL_TEXTURE_FIXED_SAMPLE_LOCATIONS,
        GL_TEXTURE_SHARED_SIZE, GL_TEXTURE_COMPRESSED, GL_TEXTURE_INTERNAL_FORMAT,
    };
    struct query query = {.target = target, .level = level};
    bool widths_differ = differs(&query, GL_TEXTURE_WIDTH);
    if (reset && query.values[OURS])
        fail_on(&query);
    if (allow(STALE_LEVELS, reset && widths_differ))
        return;
    EACH(name, exact)
        if (differs(&query, *name) && !allow(INITIAL_FORMAT, query.values[OURS] == 1 && query.values[MESA] == GL_RGBA))
            fail_on(&query);
    const struct internal *format = find_format((GLenum)query.values[OURS]);
    compare_components(&query, format);
    if (differs(&query, GL_TEXTURE_SAMPLES) && !allow(SAMPLE_COUNT, query.values[OURS] && query.values[MESA]))
        fail_on(&query);
    if (format && format->block && !proxy && !is_es() && differs(&query, GL_TEXTURE_COMPRESSED_IMAGE_SIZE))
        fail_on(&query);
}

static void compare_bound_levels(const struct target *target, bool proxy, int first_reset)
{
    const struct texture texture = {.target = target};
    bool one_level = target->multisample || target->name == GL_TEXTURE_RECTANGLE;
    int levels = one_level ? 1 : chain_length(target, INTS(axis_limit(target, 0), 1, 1));
    for (int face = 0; face < (proxy ? 1 : face_count(&texture)); face++)
        for (int level = 0; level < levels; level++)
            compare_level(proxy ? target->proxy : image_target(&texture, face), level, proxy, level >= first_reset);
}

void compare_levels(const struct target *target, bool proxy, int first_reset)
{
    GLint names[SIDES];
    if (has(LEVEL_QUERIES)) {
        compare_bound_levels(target, proxy, first_reset);
        return;
    }
    /* The desktop contexts can ask, about any texture but a default one. */
    QUIETLY gl.GetIntegerv(target->binding, &names[side]);
    if (!names[OURS])
        return;
    begin_inspection();
    QUIETLY gl.BindTexture(target->name, (GLuint)names[side]);
    compare_bound_levels(target, proxy, first_reset);
    end_inspection();
}
