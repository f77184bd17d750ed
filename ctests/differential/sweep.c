/* One storage call, with any entry point, target, format, size and level count, on a texture in any state. */
#include "commands.h"
#include "differences.h"
#include "random.h"
#include "state.h"
#include "tests.h"

/* llvmpipe takes memory at once, and answers a proxy by its own budget, so legal sizes stay small in total. */
enum { MOST_TEXELS = 1 << 16 };

enum subject { FRESH, MUTABLE, IMMUTABLE, DEFAULT, NEVER_BOUND, UNKNOWN_NAME, PROXY };

struct attempt {
    struct storage call;
    const struct target *target;
    const struct internal *format; /* null if the call's is no format */
    enum subject subject;
};

static int random_length(int limit)
{
    if (one_in(7))
        return ONE_OF(0, -1, INT_MIN, limit + 1, limit + 1, 2 * limit, INT_MAX, limit, limit, limit - 1);
    return one_in(2) ? 1 << between(0, 6) : between(1, 40);
}

static bool is_within_limits(const struct attempt *attempt)
{
    for (int axis = 0; axis < attempt->target->dimensions; axis++)
        if (attempt->call.size[axis] > axis_limit(attempt->target, axis))
            return false;
    return true;
}

static void choose_size(struct attempt *attempt)
{
    GLsizei *size = attempt->call.size;
    do {
        for (int axis = 0; axis < 3; axis++)
            size[axis] = axis < attempt->call.dimensions ? random_length(axis_limit(attempt->target, axis)) : 1;
        if (is_cube(attempt->target) && attempt->call.dimensions > 1 && !one_in(5))
            size[1] = size[0];
        if (is_cube(attempt->target) && attempt->call.dimensions > 2 && !one_in(5))
            size[2] = size[2] / FACES * FACES;
    } while (is_within_limits(attempt) && (double)size[0] * size[1] * size[2] > MOST_TEXELS);
}

static void choose_count(struct attempt *attempt)
{
    struct storage *call = &attempt->call;
    int most = call->multisample ? limit_of(GL_MAX_SAMPLES) : chain_length(attempt->target, call->size);
    if (one_in(6))
        call->levels_or_samples = ONE_OF(0, -1, INT_MIN, most + 1, most + 1, INT_MAX);
    else
        call->levels_or_samples = most < 2 || one_in(4) ? 1 : one_in(2) ? most : between(1, most);
}

static void choose_format(struct attempt *attempt, const struct internal *format)
{
    attempt->format = one_in(10) ? random_format_of_any_context() : format;
    attempt->call.format = attempt->format->name;
    if (one_in(30)) {
        attempt->format = NULL;
        attempt->call.format = (GLenum)ONE_OF(GL_NONE, NOT_AN_ENUM, GL_BGR, GL_RGBA_INTEGER, GL_COMPRESSED_RGB,
                                              GL_COMPRESSED_RGBA, GL_COMPRESSED_SRGB, GL_UNSIGNED_BYTE);
    }
}

static struct attempt choose_attempt(const struct internal *format)
{
    struct attempt attempt = {.call.form = random_form(), .call.fixed_locations = one_in(2)};
    struct storage *call = &attempt.call;
    const struct target *entry;
    do {
        attempt.target = &PICK(targets);
        entry = one_in(12) ? &PICK(targets) : attempt.target;
    } while (!has(attempt.target->needs) || !has(entry->needs));
    call->dimensions = entry->dimensions;
    call->multisample = entry->multisample;

    attempt.subject = ONE_OF(FRESH, FRESH, FRESH, FRESH, FRESH, MUTABLE, MUTABLE, IMMUTABLE, DEFAULT);
    if (call->form == NAMED && one_in(15))
        attempt.subject = ONE_OF(NEVER_BOUND, UNKNOWN_NAME);
    if (call->form != NAMED && one_in(is_es() ? 30 : 3))
        attempt.subject = PROXY;
    call->target = attempt.subject == PROXY ? attempt.target->proxy : attempt.target->name;
    choose_format(&attempt, format);
    choose_size(&attempt);
    choose_count(&attempt);
    return attempt;
}

static void define_mutable_level(const struct texture *texture, GLenum target, int level)
{
    if (texture->target->multisample && texture->target->dimensions == 2)
        MUST(gl.TexImage2DMultisample(target, 4, GL_RG8, 4, 4, GL_FALSE));
    else if (texture->target->multisample)
        MUST(gl.TexImage3DMultisample(target, 4, GL_RG8, 4, 4, 2, GL_FALSE));
    else {
        struct place place = make_place(texture, BOUND, level, whole_level(texture, level));
        struct transfer pixels = plain_transfer(UNPACK, native_layout(texture->format), 3, place.area.size);
        MUST(call_image(&place, &pixels));
    }
}

/* Gives the subject an earlier state, which a refused call must keep and an accepted one replace. */
static struct texture *prepare(const struct attempt *attempt)
{
    const struct target *target = attempt->target;
    struct texture *texture = new_texture(NULL);
    texture->target = target;
    texture->format = find_format(GL_RG8);
    texture->size[0] = 8;
    texture->size[1] = target->dimensions > 1 ? 8 : 1;
    texture->size[2] = target->dimensions > 2 ? FACES : 1;
    int levels = target->name == GL_TEXTURE_RECTANGLE ? 1 : between(1, 4);
    struct storage earlier = {BOUND, target->dimensions, target->multisample, false, target->name, GL_RG8, levels, {0}};
    memcpy(earlier.size, texture->size, sizeof earlier.size);

    if (attempt->subject == FRESH || attempt->subject == MUTABLE || attempt->subject == IMMUTABLE)
        bind(texture);
    if (attempt->subject == IMMUTABLE)
        MUST(call_storage(&earlier, 0));
    if (attempt->subject == MUTABLE && !(is_es() && target->multisample))
        for (int level = 0; level < levels; level++)
            define_mutable_level(texture, target->name, level);
    if (attempt->subject == PROXY && !is_es() && target->multisample) {
        define_mutable_level(texture, target->proxy, 0);
    } else if (attempt->subject == PROXY && !is_es()) {
        /* A size past the limit clears what other cases left. */
        struct storage too_large = earlier;
        too_large.target = earlier.target = target->proxy;
        too_large.size[0] = too_large.size[1] = 2 * axis_limit(target, 0);
        MUST(call_storage(&too_large, 0));
        MUST(call_storage(&earlier, 0));
    }
    return texture;
}

static void expect_object_errors(const struct attempt *attempt)
{
    const struct storage *call = &attempt->call;
    const struct target *target = attempt->target;
    bool wrong_entry = target->dimensions != call->dimensions || target->multisample != call->multisample;
    breaks(wrong_entry, call->form == NAMED ? OPERATION : ENUM);
    breaks(attempt->subject == PROXY && is_es(), ENUM);
    breaks(attempt->subject == IMMUTABLE, OPERATION);
    breaks(attempt->subject == NEVER_BOUND || attempt->subject == UNKNOWN_NAME, OPERATION);
    /* ARB_texture_storage gives the EXT forms their own error for texture 0. */
    breaks(attempt->subject == DEFAULT, call->form == NAMED_EXT ? VALUE | OPERATION : OPERATION);
    mesa_may_give(EXT_TARGET, call->form == NAMED_EXT && wrong_entry, OPERATION);
    mesa_may_give(EXT_PROXY, call->form == NAMED_EXT && attempt->subject == PROXY,
                  call->multisample ? ENUM : OPERATION);
    mesa_may_give(MULTISAMPLE_PROXY, attempt->subject == PROXY && call->multisample, OPERATION);
}

static void expect_format_errors(const struct attempt *attempt)
{
    const struct internal *format = attempt->format;
    bool usable = format && format->legal && format->sized;
    breaks(!usable, ENUM);
    if (!format)
        return;
    mesa_may_give(FOREIGN_FORMAT, !usable, ACCEPTED);
    breaks(true, target_errors(attempt->target, format));
    mesa_may_give(COMPRESSED_TARGET, format->block && target_errors(attempt->target, format), ENUM | OPERATION);
    mesa_may_give(COMPRESSED_3D_PROXY, format->block && attempt->call.target == GL_PROXY_TEXTURE_3D, ENUM);
    mesa_may_give(ETC1_ARRAY, format->name == GL_ETC1_RGB8_OES && attempt->target->dimensions == 3, ACCEPTED);
    mesa_may_give(ES_DEPTH32, attempt->call.multisample && is_es() && format->name == GL_DEPTH_COMPONENT32, ENUM);
    mesa_may_give(NARROW_SRGB_SAMPLES, attempt->call.multisample && format->srgb && !format->bits[BLUE], ENUM);
    breaks(attempt->call.multisample && !is_renderable(format), ENUM);
    mesa_may_give(SHARED_EXPONENT_RENDERS, attempt->call.multisample && format->name == GL_RGB9_E5, ACCEPTED);
}

/* True if the size or sample count is one that a proxy answers with zeroed state. */
static bool expect_size_errors(const struct attempt *attempt)
{
    const struct storage *call = &attempt->call;
    const struct target *target = attempt->target;
    const GLsizei *size = call->size, count = call->levels_or_samples;
    bool proxy = attempt->subject == PROXY, is_cube_array = target->name == GL_TEXTURE_CUBE_MAP_ARRAY;
    bool bad_cube = is_cube(target) && (size[0] != size[1] || (is_cube_array && size[2] % FACES));
    bool too_many_samples = call->multisample && count > limit_of(GL_MAX_SAMPLES);

    breaks(count < 1 || size[0] < 1 || size[1] < 1 || size[2] < 1, VALUE);
    breaks(!proxy && !is_within_limits(attempt), VALUE);
    breaks(bad_cube && (!proxy || is_cube_array), VALUE);
    mesa_may_give(CUBE_ARRAY_PROXY, bad_cube && proxy && is_cube_array, ACCEPTED);
    breaks(too_many_samples && !proxy, OPERATION);
    if (!call->multisample) {
        breaks(count > chain_length(target, size), OPERATION);
        breaks(count > 1 && target->name == GL_TEXTURE_RECTANGLE, OPERATION | VALUE);
        mesa_may_give(LEVELS_PAST_LIMIT, count > chain_length(target, INTS(axis_limit(target, 0), 1, 1)), OPERATION);
        mesa_may_give(TALL_CUBE, is_cube(target) && count > chain_length(target, INTS(size[0], 1, 1)), OPERATION);
    }
    return bad_cube || too_many_samples || !is_within_limits(attempt);
}

void sweep_case(const struct internal *format)
{
    const struct attempt attempt = choose_attempt(format);
    const struct texture *texture = prepare(&attempt);
    bool proxy = attempt.subject == PROXY;
    expect_object_errors(&attempt);
    expect_format_errors(&attempt);
    bool unsupported = expect_size_errors(&attempt);

    BOTH {
        GLuint name = attempt.subject == UNKNOWN_NAME ? NOT_A_NAME : texture->name[side];
        call_storage(&attempt.call, proxy || attempt.subject == DEFAULT ? 0 : name);
    }
    enum outcome outcome = judge();
    if (outcome == ONE_ACCEPTS || (proxy && is_es()))
        return;
    int levels = unsupported ? 0 : attempt.call.multisample ? 1 : attempt.call.levels_or_samples;
    compare_levels(attempt.target, proxy, outcome == BOTH_ACCEPT ? levels : NONE_RESET);
    compare_immutability(attempt.target);
    /* Storage must refuse an unsized format, and make the others. */
    if (attempt.format && (outcome == BOTH_ACCEPT) == attempt.format->sized)
        mark_covered(attempt.format);
}
