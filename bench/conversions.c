#include "conversions.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "gl_names.h"
#include "measure.h"
#include "worker.h"

enum { SIZE = 64, LARGEST_PIXEL = 16, ENUMS = 0x10000 };

static const GLenum formats[] = {
    GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_RG, GL_RGB, GL_BGR, GL_RGBA, GL_BGRA, GL_LUMINANCE, GL_LUMINANCE_ALPHA,
    GL_RED_INTEGER, GL_GREEN_INTEGER, GL_BLUE_INTEGER, GL_RG_INTEGER, GL_RGB_INTEGER, GL_BGR_INTEGER, GL_RGBA_INTEGER,
    GL_BGRA_INTEGER, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX, GL_DEPTH_STENCIL,
};

static const GLenum types[] = {
    GL_UNSIGNED_BYTE, GL_BYTE, GL_UNSIGNED_SHORT, GL_SHORT, GL_UNSIGNED_INT, GL_INT, GL_HALF_FLOAT, GL_FLOAT,
    GL_UNSIGNED_BYTE_3_3_2, GL_UNSIGNED_BYTE_2_3_3_REV, GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT_5_6_5_REV,
    GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_4_4_4_4_REV, GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_SHORT_1_5_5_5_REV,
    GL_UNSIGNED_INT_8_8_8_8, GL_UNSIGNED_INT_8_8_8_8_REV, GL_UNSIGNED_INT_10_10_10_2, GL_UNSIGNED_INT_2_10_10_10_REV,
    GL_UNSIGNED_INT_10F_11F_11F_REV, GL_UNSIGNED_INT_5_9_9_9_REV, GL_UNSIGNED_INT_24_8,
    GL_FLOAT_32_UNSIGNED_INT_24_8_REV,
};

struct conversion {
    GLenum internal_format, format, type;
    bool is_upload;
    double best[2]; /* for TEXSHIM and LLVMPIPE; infinity if the GL refuses it */
};

/* Writes, for every enum, whether it is an internal format. */
void formats_worker(void)
{
    open_context(COMPATIBILITY);
    for (GLenum format = 0; format < ENUMS; format++) {
        GLuint texture = new_texture(format, SIZE, false);
        putchar(glGetError() == GL_NO_ERROR);
        glDeleteTextures(1, &texture);
    }
}

static _Alignas(64) char bytes[SIZE * SIZE * LARGEST_PIXEL], halves[sizeof bytes], floats[sizeof bytes],
    astc_blocks[sizeof bytes], results[sizeof bytes];

static void make_noise(void)
{
    fill_pixels(bytes, sizeof bytes, GL_UNSIGNED_BYTE);
    fill_pixels(halves, sizeof halves, GL_HALF_FLOAT);
    fill_pixels(floats, sizeof floats, GL_FLOAT);
    /* Most noise is illegal as ASTC. These blocks start with 4x4 weights and one pair of RGB or RGBA endpoints. */
    memcpy(astc_blocks, bytes, sizeof bytes);
    for (size_t at = 0; at < sizeof astc_blocks; at += 16)
        memcpy(astc_blocks + at, "\x42\x80\x01", 3);
}

/* Gives the bound texture noise, unless it is compressed: then returns the size of its blocks. */
static GLsizei fill_unless_compressed(void)
{
    GLint compressed_size = 0;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE, &compressed_size);
    if (glGetError() == GL_NO_ERROR)
        return compressed_size;
    /* The format takes at least one of these. */
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, GL_RGBA, GL_FLOAT, floats);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, GL_RGBA_INTEGER, GL_INT, bytes);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, GL_DEPTH_COMPONENT, GL_FLOAT, floats);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, bytes);
    while (glGetError() != GL_NO_ERROR)
        continue;
    return 0;
}

static void convert(const struct conversion *conversion, GLsizei compressed_size)
{
    GLenum internal_format = conversion->internal_format, type = conversion->type;
    if (conversion->is_upload) {
        bool has_floats = type == GL_FLOAT || type == GL_FLOAT_32_UNSIGNED_INT_24_8_REV;
        const char *pixels = has_floats ? floats : type == GL_HALF_FLOAT ? halves : bytes;
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, conversion->format, type, pixels);
        return;
    }
    /* A GL may decode blocks when it gets them or when they are read, so both steps count. */
    if (compressed_size) {
        bool is_astc = internal_format >= GL_COMPRESSED_RGBA_ASTC_4x4_KHR &&
                       internal_format <= GL_COMPRESSED_SRGB8_ALPHA8_ASTC_12x12_KHR;
        glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, SIZE, SIZE, internal_format, compressed_size,
                                  is_astc ? astc_blocks : bytes);
    }
    glGetTexImage(GL_TEXTURE_2D, 0, conversion->format, type, results);
}

/* The first call may compile code or find cold caches, so there is always a second. */
static double time_conversion(const struct conversion *conversion, GLsizei compressed_size)
{
    double best = INFINITY, began = now_ns();
    for (int calls = 0; calls < 2 || now_ns() - began < 3e4; calls++) {
        double start = now_ns();
        convert(conversion, compressed_size);
        double elapsed = now_ns() - start;
        if (glGetError() != GL_NO_ERROR)
            return INFINITY;
        best = least(best, elapsed);
    }
    return best;
}

/* llvmpipe takes 25 ms to compile each way of reading each compressed format, so only the usual ones are timed. */
static bool is_rare_read(const struct conversion *conversion)
{
    GLenum format = conversion->format, type = conversion->type;
    bool is_usual = (format == GL_RGBA || format == GL_RED) && (type == GL_UNSIGNED_BYTE || type == GL_FLOAT);
    return !conversion->is_upload && !is_usual;
}

/* Reads conversions, and writes the time of each. */
void conversions_worker(void)
{
    make_noise();
    open_context(COMPATIBILITY);
    /* Mesa prints a complaint about some of these. */
    if (!freopen("/dev/null", "w", stderr))
        exit(2);
    GLuint texture = 0;
    GLsizei compressed_size = 0;
    for (struct conversion next, last = {0}; fread(&next, sizeof next, 1, stdin) == 1; last = next) {
        if (next.internal_format != last.internal_format) {
            glDeleteTextures(1, &texture);
            texture = new_texture(next.internal_format, SIZE, false);
            compressed_size = fill_unless_compressed();
        }
        double time = compressed_size && is_rare_read(&next) ? INFINITY : time_conversion(&next, compressed_size);
        fwrite(&time, sizeof time, 1, stdout);
    }
}

/* Every upload and read-back of the internal formats that both GLs have, legal or not. */
static struct conversion *list_candidates(size_t *count)
{
    static bool is_format[2][ENUMS];
    for (enum gl gl = TEXSHIM; gl <= LLVMPIPE; gl++)
        if (!run_worker(gl, FORMATS_MODE, (struct exchange){"", 0, is_format[gl], ENUMS}))
            return NULL;
    size_t format_count = 0, pairs = COUNT(formats) * COUNT(types);
    for (GLenum format = 0; format < ENUMS; format++)
        format_count += is_format[TEXSHIM][format] && is_format[LLVMPIPE][format];
    struct conversion *list = allocate(format_count * 2 * pairs * sizeof *list);
    *count = 0;
    for (GLenum format = 0; format < ENUMS; format++)
        for (size_t i = 0; is_format[TEXSHIM][format] && is_format[LLVMPIPE][format] && i < 2 * pairs; i++)
            list[(*count)++] = (struct conversion){
                format, formats[i % pairs / COUNT(types)], types[i % COUNT(types)], i < pairs, {INFINITY, INFINITY}};
    return list;
}

/* Improves the best times, and drops from the list what a GL refuses. */
static bool measure(enum gl gl, struct conversion *list, size_t *count)
{
    double *times = allocate(*count * sizeof *times);
    struct exchange exchange = {list, *count * sizeof *list, times, *count * sizeof *times};
    bool succeeded = run_worker(gl, CONVERSIONS_MODE, exchange);
    size_t kept = 0;
    for (size_t i = 0; succeeded && i < *count; i++) {
        list[i].best[gl] = least(list[i].best[gl], times[i]);
        if (!isinf(list[i].best[gl]))
            list[kept++] = list[i];
    }
    *count = kept;
    free(times);
    return kept > 0;
}

static double speed_ratio(const struct conversion *conversion)
{
    return conversion->best[LLVMPIPE] / conversion->best[TEXSHIM];
}

static int by_speed_ratio(const void *a, const void *b)
{
    return (speed_ratio(a) > speed_ratio(b)) - (speed_ratio(a) < speed_ratio(b));
}

static void print_conversions(const struct conversion *list, size_t count, size_t listed)
{
    size_t slower = 0, below_half = 0;
    for (; slower < count && speed_ratio(&list[slower]) < 1; slower++)
        below_half += speed_ratio(&list[slower]) < 0.5;
    printf("Of %zu conversions at %d square, %zu are slower than on llvmpipe, and %zu are below half its speed "
           "(goal: none; %s).\nThe median is %.1f times faster. The slowest:\n\n",
           count, SIZE, slower, below_half, below_half ? "**missed**" : "met", speed_ratio(&list[count / 2]));
    puts("| Conversion | texshim | llvmpipe | Times faster |\n|---|--:|--:|--:|");
    for (const struct conversion *at = list; at < list + count && at < list + listed; at++)
        printf("| %s `%s` %s `%s`, `%s` | %.2f µs | %.2f µs | %.2f |\n", at->is_upload ? "Upload" : "Read",
               gl_enum_name(at->internal_format), at->is_upload ? "from" : "as", gl_enum_name(at->format),
               gl_enum_name(at->type), at->best[TEXSHIM] / 1e3, at->best[LLVMPIPE] / 1e3, speed_ratio(at));
}

bool compare_conversions(int listed)
{
    enum { WHOLE_ROUNDS = 3, ROUNDS = 8 };
    size_t count = 0;
    struct conversion *list = list_candidates(&count);
    bool succeeded = list;
    for (int round = 0; succeeded && round < WHOLE_ROUNDS; round++)
        succeeded = measure(TEXSHIM, list, &count) && measure(LLVMPIPE, list, &count);
    /* The further rounds settle the order of those that look worst. */
    for (int round = WHOLE_ROUNDS; succeeded && round < ROUNDS; round++) {
        qsort(list, count, sizeof *list, by_speed_ratio);
        size_t suspects = count / 8 + 1;
        succeeded = measure(TEXSHIM, list, &suspects) && measure(LLVMPIPE, list, &suspects);
    }
    if (succeeded) {
        qsort(list, count, sizeof *list, by_speed_ratio);
        print_conversions(list, count, listed);
    }
    free(list);
    return succeeded;
}
