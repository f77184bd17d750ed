#include "input.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

static const uint8_t *next, *end;

/* Far from every other mapping, so that a wild stride ends in unmapped memory, where texshim has to notice it. */
static void *isolated(uintptr_t address)
{
    void *memory = mmap((void *)address, 1 << 25, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
        abort();
    return memory;
}

static GLint *scratch;

void input_start(const uint8_t *bytes, size_t count)
{
    if (!scratch)
        scratch = isolated(1UL << 45);
    /* As much as the longest list of names, so that an input does the same each time. */
    memset(scratch, 0, 4096 * sizeof *scratch);
    next = bytes;
    end = bytes + count;
}

bool input_left(void)
{
    return next != end;
}

size_t any_below(size_t count)
{
    size_t value = input_left() ? *next++ : 0;
    if (count > 256 && input_left())
        value |= (size_t)*next++ << 8;
    return value % count;
}

/* The enums that suit parameters whose name contains `word`: those for which `probe` raises no error of this code. */
static struct pool {
    const char *word;
    void (*probe)(GLenum);
    GLenum refusal;
    size_t count;
    GLenum members[400];
} pools[10];

static GLint sink[256];

static void probe_internal_format(GLenum e) { glTexImage2D(GL_PROXY_TEXTURE_2D, 0, (GLint)e, 4, 4, 0, GL_RGBA, GL_BYTE, NULL); }
static void probe_pixel_format(GLenum e) { glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, e, GL_UNSIGNED_INT_24_8, NULL); }
static void probe_type(GLenum e) { glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, GL_RGBA, e, NULL); }
static void probe_attachment(GLenum e) { glDrawBuffer(e); }
static void probe_value(GLenum e) { glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, (GLint)e); }

static void probe_target(GLenum e)
{
    glGetTexLevelParameteriv(e, 0, GL_TEXTURE_WIDTH, sink);
    if (glGetError())
        glBindBuffer(e, 0);
}

static void probe_pname(GLenum e)
{
    glGetTexParameteriv(GL_TEXTURE_2D, e, sink);
    if (glGetError())
        glPixelStorei(e, 4);
    if (glGetError())
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, e, sink);
}

void input_learn_enums(void)
{
    static const struct pool wanted[] = {
        {"internalformat", probe_internal_format, GL_INVALID_VALUE, 0, {0}},
        {"format", probe_pixel_format, GL_INVALID_ENUM, 0, {0}},
        {"type", probe_type, GL_INVALID_ENUM, 0, {0}},
        {"target", probe_target, GL_INVALID_ENUM, 4, {GL_TEXTURE_CUBE_MAP, GL_RENDERBUFFER, GL_FRAMEBUFFER, GL_READ_FRAMEBUFFER}},
        {"pname", probe_pname, GL_INVALID_ENUM, 0, {0}},
        {"attachment", probe_attachment, GL_INVALID_ENUM, 3, {GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT, GL_DEPTH_STENCIL_ATTACHMENT}},
        {"buf", probe_attachment, GL_INVALID_ENUM, 4, {GL_COLOR, GL_DEPTH, GL_STENCIL, GL_DEPTH_STENCIL}},
        {"filter", probe_value, GL_INVALID_ENUM, 0, {0}},
        {"tex", NULL, 0, 3, {GL_TEXTURE0, GL_TEXTURE1, GL_TEXTURE31}},
        {"", NULL, 0, 8, {GL_STATIC_DRAW, GL_READ_WRITE, GL_SCISSOR_TEST, GL_FRAMEBUFFER_SRGB, GL_TEXTURE, GL_DONT_CARE,
                          GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_SEVERITY_HIGH}},
    };
    memcpy(pools, wanted, sizeof pools);
    for (struct pool *pool = pools; pool->probe; pool++) {
        for (size_t i = 0; i < all_enum_count && pool->count < COUNT(pool->members); i++) {
            if (pool->count && pool->members[pool->count - 1] == all_enums[i])
                continue;
            pool->probe(all_enums[i]);
            if (glGetError() != pool->refusal)
                pool->members[pool->count++] = all_enums[i];
        }
    }
}

GLenum any_enum(const char *parameter_name)
{
    const struct pool *pool = pools;
    while (!strstr(parameter_name, pool->word))
        pool++;
    switch (any_below(16)) {
    case 14: pool = &pools[0]; break; /* compressed uploads call their internal format "format" */
    case 15: return all_enums[any_below(all_enum_count)];
    }
    return pool->members[any_below(pool->count)];
}

GLint any_int(void)
{
    static const GLint common[] = {0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 4, 4, 4, 5, 6, 7, 8, 8, 9, 10, 11, 12, 16, 17, 32, 64, -1,
                                   4096, 1 << 29, INT_MAX - 1, INT_MAX, INT_MIN};
    return ONE_OF(common);
}

GLint any_value(void)
{
    return any_below(2) ? (GLint)any_enum("filter") : any_int();
}

GLintptr any_offset(void)
{
    /* Nothing between, so that no buffer is granted that would take long to fill. */
    static const GLintptr common[] = {0, 0, 0, 1, 4, 16, 16, 32, 64, 256, 1024, 4096, -1, 1L << 55, LONG_MAX, LONG_MIN};
    return ONE_OF(common);
}

GLfloat any_float(void)
{
    static const GLfloat common[] = {0, 1, 0.5f, -1, 2, 4, 1e30f, -1e30f, INFINITY, NAN, GL_LINEAR};
    return ONE_OF(common);
}

GLbitfield any_bits(void)
{
    return (GLbitfield)any_below(256) << (any_below(2) ? 8 : 0);
}

void *any_pointer(void)
{
    size_t choice = any_below(16);
    if (choice >= 13)
        return (void *)((choice - 13) * 6); /* null, or an offset for a pixel buffer */
    /* Lists and parameter vectors read the first words; the rest is texels. */
    GLint *words = scratch;
    uint32_t noise = (uint32_t)any_below(256) * 0x01010101u;
    for (size_t i = 0; i < 256; i++)
        words[i] = i < choice % 5 ? any_value() : (GLint)(noise = noise * 1664525u + (uint32_t)choice);
    words[256] = 0; /* ends a string */
    return words;
}

const GLchar *const *any_strings(void)
{
    static const char *const texts[] = {"a", "b", "a[1]", "color", "", "uniform sampler2D a; void main() { texture2D(a, vec2(0)); }"};
    static const GLchar **strings;
    static char *text;
    if (!strings)
        strings = isolated(3UL << 44), text = isolated(5UL << 43);
    strcpy(text, ONE_OF(texts));
    for (size_t i = 0; i < 4; i++)
        strings[i] = text; /* the rest are null */
    return strings;
}

static void call_gl_again(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length, const GLchar *text, const void *user)
{
    (void)source, (void)type, (void)id, (void)severity, (void)user;
    if (text[length] != 0)
        abort();
    glIsTexture(1);
}

GLDEBUGPROC any_callback(void)
{
    return any_below(2) ? call_gl_again : NULL;
}
