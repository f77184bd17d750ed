#include "catalogue.h"

#include "differences.h"
#include "random.h"

#define UNORM GL_UNSIGNED_NORMALIZED
#define SNORM GL_SIGNED_NORMALIZED
#define LEGACY_SNORM "compat+EXT_texture_snorm"

const GLenum size_queries[COMPONENTS] = {
    GL_TEXTURE_RED_SIZE,       GL_TEXTURE_GREEN_SIZE,     GL_TEXTURE_BLUE_SIZE,  GL_TEXTURE_ALPHA_SIZE,
    GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_STENCIL_SIZE,
};
const GLenum type_queries[COMPONENTS] = {
    GL_TEXTURE_RED_TYPE,       GL_TEXTURE_GREEN_TYPE,     GL_TEXTURE_BLUE_TYPE,  GL_TEXTURE_ALPHA_TYPE,
    GL_TEXTURE_LUMINANCE_TYPE, GL_TEXTURE_INTENSITY_TYPE, GL_TEXTURE_DEPTH_TYPE, GL_NONE,
};

/* Formats of extensions, beside those of the conformance suite. */
static const struct format more_formats[] = {
    /* Mesa has these two on ES through OES_required_internalformat, and texshim through its storage extension. */
    {GL_RGB10, UNORM, {10, 10, 10}, false, "gl EXT_texture_type_2_10_10_10_REV"},
    {GL_DEPTH_COMPONENT32, UNORM, {[DEPTH] = 32}, false, "gl OES_depth_texture"},
    {GL_SR8_EXT, UNORM, {8}, true, "EXT_texture_sRGB_R8"},
    {GL_SRG8_EXT, UNORM, {8, 8}, true, "EXT_texture_sRGB_RG8"},
    {GL_ALPHA8_SNORM, SNORM, {[ALPHA] = 8}, false, LEGACY_SNORM},
    {GL_ALPHA16_SNORM, SNORM, {[ALPHA] = 16}, false, LEGACY_SNORM},
    {GL_LUMINANCE8_SNORM, SNORM, {[LUMINANCE] = 8}, false, LEGACY_SNORM},
    {GL_LUMINANCE16_SNORM, SNORM, {[LUMINANCE] = 16}, false, LEGACY_SNORM},
    {GL_LUMINANCE8_ALPHA8_SNORM, SNORM, {[ALPHA] = 8, 8}, false, LEGACY_SNORM},
    {GL_LUMINANCE16_ALPHA16_SNORM, SNORM, {[ALPHA] = 16, 16}, false, LEGACY_SNORM},
    {GL_INTENSITY8_SNORM, SNORM, {[INTENSITY] = 8}, false, LEGACY_SNORM},
    {GL_INTENSITY16_SNORM, SNORM, {[INTENSITY] = 16}, false, LEGACY_SNORM},
    {0},
};

static const struct block_format more_block_formats[] = {
    {GL_ETC1_RGB8_OES, UNORM, 3, 4, 4, 8, "OES_compressed_ETC1_RGB8_texture", "gl+es"},
    {GL_COMPRESSED_RGB_FXT1_3DFX, UNORM, 3, 8, 4, 16, "3DFX_texture_compression_FXT1", "gl+es"},
    {GL_COMPRESSED_RGBA_FXT1_3DFX, UNORM, 4, 8, 4, 16, "3DFX_texture_compression_FXT1", "gl+es"},
    {0},
};

static const struct format unsized_formats[] = {
    {GL_RED, UNORM, {8}, false, DESKTOP},
    {GL_RG, UNORM, {8, 8}, false, DESKTOP},
    {GL_RGB, UNORM, {8, 8, 8}, false, ANY},
    {GL_RGBA, UNORM, {8, 8, 8, 8}, false, ANY},
    {GL_SRGB, UNORM, {8, 8, 8}, false, DESKTOP},
    {GL_SRGB_ALPHA, UNORM, {8, 8, 8, 8}, false, DESKTOP},
    {GL_ALPHA, UNORM, {[ALPHA] = 8}, false, "compat es"},
    {GL_LUMINANCE, UNORM, {[LUMINANCE] = 8}, false, "compat es"},
    {GL_LUMINANCE_ALPHA, UNORM, {[ALPHA] = 8, 8}, false, "compat es"},
    {GL_INTENSITY, UNORM, {[INTENSITY] = 8}, false, "compat"},
    {GL_DEPTH_COMPONENT, UNORM, {[DEPTH] = 24}, false, DESKTOP},
    {GL_DEPTH_STENCIL, UNORM, {[DEPTH] = 24, 8}, false, DESKTOP},
    {0},
};

enum { MOST_FORMATS = 256 };

static struct internal catalogue[MOST_FORMATS];
static const struct internal *shared[MOST_FORMATS];
static bool covered[MOST_FORMATS];
static int format_count, shared_count;

static GLenum base_of(const int *bits)
{
    if (bits[DEPTH] || bits[STENCIL])
        return !bits[STENCIL] ? GL_DEPTH_COMPONENT : bits[DEPTH] ? GL_DEPTH_STENCIL : GL_STENCIL_INDEX;
    if (bits[LUMINANCE])
        return bits[ALPHA] ? GL_LUMINANCE_ALPHA : GL_LUMINANCE;
    if (!bits[RED])
        return bits[ALPHA] ? GL_ALPHA : GL_INTENSITY;
    return bits[ALPHA] ? GL_RGBA : bits[BLUE] ? GL_RGB : bits[GREEN] ? GL_RG : GL_RED;
}

/* Makes a texture on each side, and notes the resolution that Mesa gave it. */
static bool both_make(struct internal *format)
{
    QUIETLY {
        GLuint name;
        gl.GenTextures(1, &name);
        gl.BindTexture(GL_TEXTURE_2D, name);
        GLenum pixels = format->base == GL_INTENSITY || format->srgb ? GL_RGBA : format->base;
        GLenum type = format->base == GL_DEPTH_STENCIL ? GL_UNSIGNED_INT_24_8 : GL_UNSIGNED_BYTE;
        if (format->block && !has(STORAGE))
            gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, format->name, 4, 4, 0, format->block->bytes, NULL);
        else if (format->sized)
            gl.TexStorage2D(GL_TEXTURE_2D, 1, format->name, 4, 4);
        else
            gl.TexImage2D(GL_TEXTURE_2D, 0, format->name, 4, 4, 0, pixels, type, NULL);
        for (int component = 0; format->text && component < COMPONENTS; component++)
            if (has_component_query(component) && has(LEVEL_QUERIES))
                gl.GetTexLevelParameteriv(GL_TEXTURE_2D, 0, size_queries[component], &format->mesa_bits[component]);
            else
                format->mesa_bits[component] = format->bits[component];
        gl.DeleteTextures(1, &name);
    }
    return !raised[OURS] && !raised[MESA];
}

static void add(const struct format *row, const struct block_format *block, bool sized)
{
    if (find_format(row->name))
        return;
    struct internal *format = &catalogue[format_count++];
    *format = (struct internal){
        .name = row->name, .base = base_of(row->bits), .type = row->type, .text = value_name(row->name),
        .block = block, .sized = sized, .required = row->required,
        .legal = has(row->needs) && (has(STORAGE) || block || !sized),
    };
    memcpy(format->bits, row->bits, sizeof row->bits);
    format->srgb = name_has(format, "_SR") || name_has(format, "_SLUMINANCE");
    format->shared = format->legal && both_make(format);
    if (format->legal && raised[OURS])
        fail("texshim refuses %s, which this context has", format->text);
    if (format->shared && !allow(ES_DEPTH32, is_es() && format->name == GL_DEPTH_COMPONENT32))
        shared[shared_count++] = format;
}

static void add_compressed(const struct block_format *block)
{
    struct format row = {block->name, block->type, {0}, false, block->needs};
    for (int channel = 0; channel < block->channels; channel++)
        row.bits[channel] = 8;
    add(&row, block, true);
}

void build_catalogue(void)
{
    EACH_ROW(row, more_formats)
        add(row, NULL, true);
    EACH_ROW(row, formats)
        add(row, NULL, true);
    EACH_ROW(row, unsized_formats)
        add(row, NULL, false);
    EACH_ROW(block, block_formats)
        add_compressed(block);
    EACH_ROW(block, more_block_formats)
        add_compressed(block);
    for (GLenum name = 0; name <= LAST_ENUM && has(STORAGE); name++) {
        const struct internal *known = find_format(name);
        if (!(known && known->shared) && both_make(&(struct internal){.name = name, .sized = true}))
            fail("storage takes %s, which the tables do not give this context", value_name(name));
    }
}

const struct internal *find_format(GLenum name)
{
    for (int i = 0; i < format_count; i++)
        if (catalogue[i].name == name)
            return &catalogue[i];
    return NULL;
}

const struct internal *format_in_turn(unsigned long turn)
{
    return shared[turn % (unsigned)shared_count];
}

const struct internal *random_format(void)
{
    return format_in_turn(random_bits());
}

const struct internal *random_format_of_any_context(void)
{
    return &catalogue[between(0, format_count - 1)];
}

void mark_covered(const struct internal *format)
{
    covered[format - catalogue] = true;
}

bool report_coverage(void)
{
    int count = 0;
    for (int i = 0; i < shared_count; i++)
        if (covered[shared[i] - catalogue])
            count++;
        else
            printf("FAILED: no case covered %s\n", shared[i]->text);
    printf("covered %d of %d formats\n", count, shared_count);
    return count == shared_count;
}

bool name_has(const struct internal *format, const char *part)
{
    return strstr(format->text, part);
}

bool holds_color(const struct internal *format)
{
    return !format->bits[DEPTH] && !format->bits[STENCIL];
}

bool holds_integers(const struct internal *format)
{
    return format->type == GL_INT || format->type == GL_UNSIGNED_INT;
}

bool is_legacy(const struct internal *format)
{
    return holds_color(format) && !format->bits[RED];
}

/* Section 9.4, and table 8.10 of ES 3.2 with EXT_texture_norm16 and EXT_color_buffer_half_float. */
bool is_renderable(const struct internal *format)
{
    if (format->block || format->name == GL_RGB9_E5)
        return false;
    if (!is_es() || !holds_color(format))
        return true;
    if (format->type == SNORM)
        return false;
    if (is_legacy(format) || format->srgb)
        return format->name == GL_SRGB8_ALPHA8;
    return format->base != GL_RGB || (format->type == UNORM && format->bits[RED] <= 8)
        || format->name == GL_R11F_G11F_B10F || (format->name == GL_RGB16F && has("EXT_color_buffer_half_float"));
}

bool is_emulated(const struct internal *format)
{
    return name_has(format, "ETC") || name_has(format, "EAC") || name_has(format, "ASTC");
}

bool takes_pixels(const struct internal *format)
{
    return !format->block || (!is_es() && !is_emulated(format));
}

bool stored_alike(const struct internal *format)
{
    return !memcmp(format->bits, format->mesa_bits, sizeof format->bits);
}

int view_bits(const struct internal *format)
{
    if (!format->required || !holds_color(format) || format->bits[RED] < 8)
        return 0;
    int bits = format->bits[RED] + format->bits[GREEN] + format->bits[BLUE] + format->bits[ALPHA];
    return format->name == GL_RGB9_E5 ? 32 : bits;
}

/* A compressed format's only partner is its sRGB or signed twin. */
static bool are_twins(const struct internal *a, const struct internal *b)
{
    static const char *const marks[] = {"RGTC", "BPTC", "DXT1", "DXT3", "DXT5", "PUNCHTHROUGH", "ETC2", "EAC", "ASTC"};
    EACH(mark, marks)
        if (name_has(a, *mark) != name_has(b, *mark))
            return false;
    return a->base == b->base && a->block->width == b->block->width && a->block->height == b->block->height;
}

bool share_view_class(const struct internal *a, const struct internal *b)
{
    return a == b || (a->block && b->block ? are_twins(a, b) : view_bits(a) && view_bits(a) == view_bits(b));
}

bool has_component_query(enum component component)
{
    static int compatibility = -1;
    if (compatibility < 0)
        compatibility = has("compat");
    return compatibility || (component != LUMINANCE && component != INTENSITY);
}
