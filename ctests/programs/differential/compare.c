#include "compare.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "gl_names.h"

#define KINDS(KIND)                                                                                                    \
    KIND(DEAD_CODE, "we keep a variable or an element that Mesa's optimiser removes")                                  \
    KIND(DEAD_IN_STAGE, "we count a stage's use of a resource, and Mesa does not")                                     \
    KIND(FREE_LOCATION, "a location that the shader leaves to GL is another")                                          \
    KIND(FREE_LAYOUT, "a shared or packed block is laid out by std140, and by std430 on Mesa")                         \
    KIND(WHOLE_BLOCK, "Mesa counts a use of a block for other members or elements than those used")                    \
    KIND(MESA_NAMES, "Mesa lists a built-in variable under a name of its own making")                                  \
    KIND(COUNTED_TWICE, "Mesa lists an atomic counter in its buffer once for each stage")                              \
    KIND(SUBROUTINES, "we list no subroutines")                                                                        \
    KIND(NOT_OFFERED, "the shader depends on an extension that we do not offer")                                       \
    KIND(UNEXPLAINED, "UNEXPLAINED")

#define NAME(name, reason) name,
#define REASON(name, reason) reason,
enum kind { KINDS(NAME) KIND_COUNT };
static const char *const reasons[] = {KINDS(REASON)};

static struct {
    const char *path, *text;
    bool is_verbose, has[KIND_COUNT];
} now;

static void note(enum kind kind, const struct resource *resource, const char *what, double ours, double mesa)
{
    if (now.is_verbose || (kind == UNEXPLAINED && !now.has[kind]))
        printf("%s: %s \"%s\": %s is %.9g, on Mesa %.9g [%s]\n", now.path, gl_enum_name(resource->interface),
               resource->name, what, ours, mesa, reasons[kind]);
    now.has[kind] = true;
}

static const struct resource *find(const struct interface *all, const struct resource *like)
{
    for (const struct resource *other = all->resources; other < all->resources + all->count; other++)
        if (other->interface == like->interface && !strcmp(other->name, like->name))
            return other;
    return NULL;
}

static bool is_letter(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_';
}

/* Whether some statement has both `word` and the first part of `path`. */
static bool is_declared_with(const char *path, const char *word)
{
    size_t length = strcspn(path, ".[");
    for (const char *at = now.text; (at = strstr(at, word)); at++)
        for (const char *name = at; *name && *name != ';'; name++)
            if (!strncmp(name, path, length) && !is_letter(name[-1]) && !is_letter(name[length]))
                return true;
    return false;
}

static enum kind kind_of_other(void)
{
    bool needs_more = strstr(now.text, "GL_ARB_gpu_shader_int64") || strstr(now.text, "GL_ARB_geometry_shader4");
    return needs_more ? NOT_OFFERED : UNEXPLAINED;
}

static enum kind kind_of_missing(const struct resource *mesa)
{
    if (mesa->interface == GL_VERTEX_SUBROUTINE_UNIFORM || mesa->interface == GL_FRAGMENT_SUBROUTINE_UNIFORM)
        return SUBROUTINES;
    if (!strncmp(mesa->name, "gl_in_", 6) || !strncmp(mesa->name, "gl_out_", 7) || strstr(mesa->name, "MESA"))
        return MESA_NAMES;
    return UNEXPLAINED;
}

static enum kind kind_of_property(const struct resource *resource, GLenum property, GLint ours, GLint mesa)
{
    bool is_block = resource->interface == GL_UNIFORM_BLOCK || resource->interface == GL_SHADER_STORAGE_BLOCK;
    bool is_in_block = *resource->owner && strncmp(resource->owner, "binding ", 8);
    const char *block = is_block ? resource->name : resource->owner;
    switch (property) {
    case GL_REFERENCED_BY_VERTEX_SHADER ... GL_REFERENCED_BY_COMPUTE_SHADER:
        if (ours > mesa)
            return DEAD_IN_STAGE;
        return is_in_block || (is_block && strchr(block, '[')) ? WHOLE_BLOCK : UNEXPLAINED;
    case GL_ARRAY_SIZE:
        return resource->interface == GL_UNIFORM && !*resource->owner && ours > mesa ? DEAD_CODE : UNEXPLAINED;
    case GL_LOCATION:
        return ours >= 0 && mesa >= 0 && !is_declared_with(resource->name, "location") ? FREE_LOCATION : UNEXPLAINED;
    case GL_OFFSET:
    case GL_ARRAY_STRIDE:
    case GL_MATRIX_STRIDE:
    case GL_TOP_LEVEL_ARRAY_STRIDE:
    case GL_BUFFER_DATA_SIZE: {
        bool is_standard = is_declared_with(block, "std140") || is_declared_with(block, "std430")
            || strstr(now.text, "std140) uniform;") || strstr(now.text, "std430) buffer;");
        return (is_block || is_in_block) && !is_standard && ours > mesa ? FREE_LAYOUT : UNEXPLAINED;
    }
    case GL_NUM_ACTIVE_VARIABLES:
        return resource->interface == GL_ATOMIC_COUNTER_BUFFER && mesa > ours ? COUNTED_TWICE : UNEXPLAINED;
    default:
        return kind_of_other();
    }
}

static void compare_resources(const struct resource *ours, const struct resource *mesa)
{
    if (strcmp(ours->owner, mesa->owner))
        note(UNEXPLAINED, mesa, "being in Mesa's block", 0, 1);
    for (int i = 0; i < mesa->count; i++) {
        GLenum property = mesa->properties[i];
        if (ours->values[i] != mesa->values[i])
            note(kind_of_property(mesa, property, ours->values[i], mesa->values[i]), mesa, gl_enum_name(property),
                 ours->values[i], mesa->values[i]);
    }
    for (int i = 0; i < 16; i++)
        if (ours->initial[i] != mesa->initial[i] && !(fabsf(ours->initial[i] / mesa->initial[i] - 1) < 1e-6f))
            note(kind_of_other(), mesa, "the initial value", ours->initial[i], mesa->initial[i]);
}

bool compare(const char *path, const struct script *script, const struct interface *ours, const struct interface *mesa,
             bool is_verbose, struct tally *tally)
{
    now = (__typeof__(now)){.path = path, .text = script->text, .is_verbose = is_verbose};
    if (!ours->is_linked || ours->error)
        note(UNEXPLAINED, &(struct resource){.interface = GL_PROGRAM}, "the error", ours->error, mesa->error);
    for (const struct resource *theirs = mesa->resources; theirs < mesa->resources + mesa->count; theirs++) {
        const struct resource *mine = find(ours, theirs);
        if (mine)
            compare_resources(mine, theirs);
        else
            note(kind_of_missing(theirs), theirs, "being listed", 0, 1);
    }
    for (const struct resource *mine = ours->resources; mine < ours->resources + ours->count; mine++)
        if (!find(mesa, mine))
            note(DEAD_CODE, mine, "being listed", 1, 0);
    bool is_alike = true;
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        tally->with_kind[kind] += now.has[kind];
        is_alike &= !now.has[kind];
    }
    tally->alike += is_alike;
    return !now.has[UNEXPLAINED];
}

bool keeps_too_much(const struct tally *tally, int programs)
{
    return tally->with_kind[DEAD_CODE] + tally->with_kind[DEAD_IN_STAGE] > 5 + programs / 10;
}

void print_tally(const struct tally *tally)
{
    printf("%6d programs are alike in every way\n", tally->alike);
    for (int kind = 0; kind < KIND_COUNT; kind++)
        printf("%6d where %s\n", tally->with_kind[kind], reasons[kind]);
}
