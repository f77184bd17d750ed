/* Textures as framebuffer attachments: clears, reads, copies and blits. */
#include "state.h"
#include "steps.h"

struct attachment {
    GLuint framebuffer[SIDES];
    int level, width, height;
    GLbitfield buffers;
    bool complete, agreed;
};

static GLbitfield buffers_of(const struct internal *format)
{
    return (holds_color(format) ? GL_COLOR_BUFFER_BIT : 0) | (format->bits[DEPTH] ? GL_DEPTH_BUFFER_BIT : 0)
         | (format->bits[STENCIL] ? GL_STENCIL_BUFFER_BIT : 0);
}

static GLenum attachment_point(const struct internal *format)
{
    switch (format->base) {
    case GL_DEPTH_COMPONENT: return GL_DEPTH_ATTACHMENT;
    case GL_STENCIL_INDEX: return GL_STENCIL_ATTACHMENT;
    case GL_DEPTH_STENCIL: return GL_DEPTH_STENCIL_ATTACHMENT;
    default: return GL_COLOR_ATTACHMENT0;
    }
}

static void compare_status(GLenum binding, const struct internal *format, struct attachment *attachment)
{
    GLint statuses[SIDES];
    MUST(statuses[side] = (GLint)gl.CheckFramebufferStatus(binding));
    attachment->complete = statuses[OURS] == GL_FRAMEBUFFER_COMPLETE;
    attachment->agreed = statuses[OURS] == statuses[MESA];
    if (attachment->complete != is_renderable(format) && format->sized)
        fail("the status is %s in texshim [%s]", value_name(statuses[OURS]), format->text);
    bool is_rgb16 = format->name == GL_RGB16 || format->name == GL_RGB16_SNORM;
    if (!attachment->agreed && !allow(UNSUPPORTED_FRAMEBUFFER, statuses[MESA] == GL_FRAMEBUFFER_UNSUPPORTED)
        && !allow(SHARED_EXPONENT_RENDERS, format->name == GL_RGB9_E5) && !allow(ES_RGB16_RENDERS, is_es() && is_rgb16))
        fail("the status is %s in texshim and %s in Mesa [%s]", value_name(statuses[OURS]), value_name(statuses[MESA]),
             format->text);
}

static struct attachment attach(GLenum binding, const struct texture *texture, bool layered)
{
    const struct target *target = texture->target;
    struct attachment attachment = {.level = random_complete_level(texture), .buffers = buffers_of(texture->format)};
    struct area area = whole_level(texture, attachment.level);
    attachment.width = area.size[0];
    attachment.height = target->texel_axes > 1 ? area.size[1] : 1;
    int layer = between(0, area.size[target->texel_axes > 1 ? 2 : 1] - 1);
    GLenum point = attachment_point(texture->format);
    tame_level(texture, attachment.level);

    binding = has(DESKTOP_OR_ES3) ? binding : GL_FRAMEBUFFER;
    MUST(gl.GenFramebuffers(1, &attachment.framebuffer[side]));
    MUST(gl.BindFramebuffer(binding, attachment.framebuffer[side]));
    if ((layered || target->dimensions == 1) && has("3.2 es3.2"))
        MUST(gl.FramebufferTexture(binding, point, texture->name[side], attachment.level));
    else if (target->dimensions == 1)
        MUST(gl.FramebufferTexture1D(binding, point, target->name, texture->name[side], attachment.level));
    else if (target->dimensions == 3 && !has(DESKTOP_OR_ES3))
        MUST(gl.FramebufferTexture3D(binding, point, target->name, texture->name[side], attachment.level, layer));
    else if (target->dimensions == 2 && target->texel_axes == 2)
        MUST(gl.FramebufferTexture2D(binding, point, image_target(texture, layer), texture->name[side],
                                     attachment.level));
    else
        MUST(gl.FramebufferTextureLayer(binding, point, texture->name[side], attachment.level, layer));
    compare_status(binding, texture->format, &attachment);
    return attachment;
}

static void detach(const struct attachment *attachment)
{
    MUST(gl.DeleteFramebuffers(1, attachment->framebuffer + side));
}

struct rectangle { int x, y, width, height; };

static struct rectangle random_rectangle(int width, int height)
{
    struct rectangle part = {.x = between(0, width - 1), .y = between(0, height - 1)};
    part.width = between(1, width - part.x);
    part.height = between(1, height - part.y);
    return one_in(3) ? (struct rectangle){0, 0, width, height} : part;
}

/* Sets a scissor box at times, and stops dithering, which has no stated pattern (section 17.3.8). */
static void begin_drawing(const struct attachment *attachment)
{
    MUST(gl.Disable(GL_DITHER));
    if (one_in(2))
        return;
    struct rectangle box = random_rectangle(attachment->width + 2, attachment->height + 2);
    MUST(gl.Enable(GL_SCISSOR_TEST));
    MUST(gl.Scissor(box.x - 1, box.y - 1, box.width, box.height));
}

static void set_masks(unsigned bits)
{
    MUST(gl.ColorMask(bits & 1, bits >> 1 & 1, bits >> 2 & 1, bits >> 3 & 1));
    MUST(gl.DepthMask(bits >> 4 & 1));
    MUST(gl.StencilMask(bits >> 5));
}

/* Section 17.4.3. */
static void clear_buffers(const struct internal *format)
{
    GLfloat color[4], depth = (GLfloat)real_between(0, 1);
    GLint integers[4], stencil = between(0, 1023);
    for (int i = 0; i < 4; i++) {
        color[i] = (GLfloat)real_between(-0.5, 1.5);
        /* An integer that the buffer cannot hold has no defined result. */
        integers[i] = between(0, format->name == GL_RGB10_A2UI ? 3 : 127);
        integers[i] *= format->type == GL_INT && one_in(2) ? -1 : 1;
    }
    if (holds_integers(format)) {
        BOTH format->type == GL_INT ? gl.ClearBufferiv(GL_COLOR, 0, integers)
                                    : gl.ClearBufferuiv(GL_COLOR, 0, (const GLuint *)integers);
    } else if (one_in(2) && has(MODERN)) {
        BOTH holds_color(format) ? gl.ClearBufferfv(GL_COLOR, 0, color)
                                 : gl.ClearBufferfi(GL_DEPTH_STENCIL, 0, depth, stencil);
    } else {
        GLbitfield mask = (one_in(4) ? 0 : GL_DEPTH_BUFFER_BIT) | (one_in(4) ? 0 : GL_STENCIL_BUFFER_BIT);
        MUST(gl.ClearColor(color[0], color[1], color[2], color[3]));
        MUST(gl.ClearDepthf(depth));
        MUST(gl.ClearStencil(stencil));
        BOTH gl.Clear(GL_COLOR_BUFFER_BIT | mask);
    }
}

void step_framebuffer_clear(struct texture *texture)
{
    struct attachment attachment = attach(GL_DRAW_FRAMEBUFFER, texture, one_in(4));
    if (attachment.agreed && (has(MODERN) || !holds_integers(texture->format))) {
        bool masked = one_in(3);
        begin_drawing(&attachment);
        if (masked)
            set_masks(random_bits());
        clear_buffers(texture->format);
        breaks(!attachment.complete, FRAMEBUFFER);
        enum outcome outcome = judge();
        if (masked)
            set_masks(UINT_MAX);
        MUST(gl.Disable(GL_SCISSOR_TEST));
        finish_write(texture, attachment.level, outcome, ROUNDED);
    }
    detach(&attachment);
}

/* The one pair that section 16.1.2 of ES 3.2 promises for each kind of color buffer. */
static struct layout es_read_layout(const struct internal *format)
{
    if (holds_color(format) && (holds_integers(format) || format->type == GL_FLOAT))
        return wide_layout(format);
    return layout_of(GL_RGBA, format->bits[RED] == 16 ? GL_UNSIGNED_SHORT : GL_UNSIGNED_BYTE);
}

static bool mesa_can_read_pixels(const struct internal *format, const struct layout *layout)
{
    bool sums = layout->fields[0].component == LUMINANCE;
    return !allow(SHARED_EXPONENT_READ, layout->type == GL_UNSIGNED_INT_5_9_9_9_REV && format->type == GL_FLOAT)
        && !allow(RESOLUTION, format->mesa_bits[STENCIL] < format->bits[STENCIL] && layout->type == GL_HALF_FLOAT)
        && !allow(SIGNED_LUMINANCE_SUM, sums && format->type != GL_UNSIGNED_NORMALIZED);
}

/* Section 18.2. */
void step_read_pixels(struct texture *texture)
{
    const struct internal *format = texture->format;
    struct attachment attachment = attach(GL_READ_FRAMEBUFFER, texture, false);
    struct layout layout = is_es() ? es_read_layout(format) : random_layout(format, FOR_READ, !one_in(10));
    if (attachment.agreed && mesa_can_read_pixels(format, &layout)) {
        struct rectangle box = random_rectangle(attachment.width, attachment.height);
        struct transfer pixels = random_transfer(PACK, layout, 2, INTS(box.width, box.height, 1));
        breaks(!attachment.complete, FRAMEBUFFER);
        expect_pixel_errors(&layout, format, FOR_READ);
        open_transfer(&pixels);
        BOTH gl.ReadPixels(box.x, box.y, box.width, box.height, layout.format, layout.type, pointer_to(&pixels));
        enum outcome outcome = judge();
        close_transfer(&pixels);
        finish_read(&pixels, format, outcome);
    }
    detach(&attachment);
}

/* Section 8.6, and table 8.13 of ES 3.2. */
static bool can_copy_pixels(const struct internal *from, const struct internal *to)
{
    if ((buffers_of(to) & ~buffers_of(from)) || holds_integers(from) != holds_integers(to))
        return false;
    if (!is_es())
        return true;
    for (int component = RED; component <= ALPHA; component++)
        if (to->bits[component] && !from->bits[component])
            return false;
    return holds_color(to) && to->name != GL_RGB9_E5 && from->type == to->type && from->srgb == to->srgb;
}

/* Section 8.6 of ES 3.2, for glCopyTexImage2D. */
static bool keeps_sizes(const struct internal *from, const struct internal *to)
{
    for (int component = RED; component <= LUMINANCE && has("es3.0"); component++) {
        int bits = from->bits[component == LUMINANCE ? RED : component];
        if (to->bits[component] && (to->sized ? bits != to->bits[component] : bits > 8))
            return false;
    }
    return true;
}

/* Section 18.3.1. */
static bool can_blit(const struct internal *from, const struct internal *to)
{
    GLbitfield common = buffers_of(from) & buffers_of(to);
    if (common & GL_COLOR_BUFFER_BIT)
        return from->type == to->type || !(holds_integers(from) || holds_integers(to));
    bool depths_match = from->bits[DEPTH] == to->bits[DEPTH] && from->type == to->type;
    return common && (!(common & GL_DEPTH_BUFFER_BIT) || depths_match)
        && (!(common & GL_STENCIL_BUFFER_BIT) || from->bits[STENCIL] == to->bits[STENCIL]);
}

/* An uncompressed texture whose format, as a rule, `fits` the source's. */
static struct texture *create_partner(const struct texture *source,
                                      bool (*fits)(const struct internal *, const struct internal *))
{
    const struct internal *format;
    bool any = one_in(12);
    for (int tries = 0;; tries++) {
        format = random_format();
        if (!format->block && (any || tries > 500 || fits(source->format, format)))
            return create_texture(format, source);
    }
}

static struct slack conversion_slack(const struct internal *from)
{
    if (from->srgb)
        return (struct slack){SRGB_SAMPLING, 1, from, 1.0 / 255};
    bool narrow = false;
    for (int component = RED; component < DEPTH; component++)
        narrow |= from->mesa_bits[component] > 0 && from->mesa_bits[component] < 8;
    return (struct slack){narrow ? EIGHT_BIT_SAMPLING : ROUNDING, 1, from, narrow ? 1.0 / 255 : 0};
}

static void copy_image(const struct internal *from, const struct attachment *attachment, struct texture *texture)
{
    const struct internal *format = texture->format;
    struct rectangle box = random_rectangle(attachment->width, attachment->height);
    bind(texture);
    breaks(!attachment->complete, FRAMEBUFFER);
    breaks(texture->immutable || !can_copy_pixels(from, format), OPERATION);
    /* The rule came with OpenGL 4.5, and texshim ties it to that version's direct state access. */
    breaks(from->srgb != format->srgb && has(DSA), OPERATION);
    breaks(!keeps_sizes(from, format), OPERATION);
    mesa_may_give(ES_COPY_SIZES, is_es() && is_legacy(format), ACCEPTED);
    mesa_may_give(COPY_ENCODING, !texture->immutable && from->srgb != format->srgb, ACCEPTED);
    BOTH gl.CopyTexImage2D(GL_TEXTURE_2D, 0, format->name, box.x, box.y, box.width, box.height, 0);
    enum outcome outcome = judge();
    if (outcome == BOTH_ACCEPT) {
        texture->size[0] = box.width;
        texture->size[1] = box.height;
        texture->levels = 1;
        compare_levels(texture->target, false, NONE_RESET);
    }
    finish_write(texture, 0, outcome, conversion_slack(from));
}

static void copy_sub_image(const struct internal *from, const struct attachment *attachment, struct texture *texture)
{
    int level = random_level(texture);
    enum form form = random_form() == NAMED ? NAMED : BOUND;
    struct place place = make_place(texture, form, level, random_area(texture, level));
    int *size = place.area.size;
    size[0] = size[0] < attachment->width ? size[0] : attachment->width;
    size[1] = size[1] < attachment->height ? size[1] : attachment->height;
    size[2] = 1;
    int x = between(0, attachment->width - size[0]), y = between(0, attachment->height - size[1]);
    spoil_place(&place, random_mistake(), VALUE);
    breaks(!attachment->complete, FRAMEBUFFER);
    mesa_may_give(ES_COPY_FORMATS, is_es() && !can_copy_pixels(from, texture->format), ACCEPTED);
    breaks(!can_copy_pixels(from, texture->format), OPERATION);
    select_texture(texture, place.form);
    BOTH call_copy_sub_image(&place, x, y);
    finish_write(texture, level, judge(), conversion_slack(from));
}

void step_copy_pixels(struct texture *source)
{
    struct texture *texture = create_partner(source, can_copy_pixels);
    struct attachment attachment = attach(GL_READ_FRAMEBUFFER, source, false);
    if (attachment.agreed && !allow(STENCIL_COPY, texture->format->base == GL_STENCIL_INDEX)) {
        bool defines = texture->target->name == GL_TEXTURE_2D && one_in(2);
        (defines ? copy_image : copy_sub_image)(source->format, &attachment, texture);
    }
    detach(&attachment);
}

/* Scales by 1 or 2, where no destination pixel's centre falls on the edge between two source pixels. */
static void choose_spans(int source_length, int length, int from[2], int to[2])
{
    int scale = length > 1 && one_in(3) ? 2 : 1, room = length / scale;
    int count = between(1, room < source_length ? room : source_length);
    bool mirrored = one_in(4);
    from[0] = between(0, source_length - count);
    from[1] = from[0] + count;
    to[mirrored] = between(0, length - scale * count);
    to[!mirrored] = to[mirrored] + scale * count;
}

static void blit(struct texture *source, const struct attachment *read, struct texture *texture,
                 const struct attachment *draw)
{
    int from_x[2], to_x[2], from_y[2], to_y[2];
    choose_spans(read->width, draw->width, from_x, to_x);
    choose_spans(read->height, draw->height, from_y, to_y);
    GLbitfield mask = read->buffers == (GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT) && one_in(2)
                    ? (GLbitfield)ONE_OF(GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT) : read->buffers;
    GLenum filter = one_in(4) ? GL_LINEAR : GL_NEAREST;
    struct slack slack = conversion_slack(source->format);
    if (filter == GL_LINEAR)
        slack = (struct slack){FILTERING, 1, source->format, 2.0 / 255};

    begin_drawing(draw);
    breaks(!read->complete || !draw->complete, FRAMEBUFFER);
    bool filters_integers = filter == GL_LINEAR && holds_integers(source->format);
    breaks(filter == GL_LINEAR && mask != GL_COLOR_BUFFER_BIT, OPERATION);
    breaks(filters_integers && (mask & draw->buffers), OPERATION);
    mesa_may_give(IGNORED_BUFFER, filters_integers && !(mask & draw->buffers), OPERATION);
    breaks((mask & draw->buffers) && !can_blit(source->format, texture->format), OPERATION);
    BOTH gl.BlitFramebuffer(from_x[0], from_y[0], from_x[1], from_y[1], to_x[0], to_y[0], to_x[1], to_y[1], mask,
                            filter);
    enum outcome outcome = judge();
    MUST(gl.Disable(GL_SCISSOR_TEST));
    finish_write(texture, draw->level, outcome, slack);
}

static bool has_chosen_depth(const struct internal *format)
{
    return !holds_color(format) && !format->required;
}

void step_blit(struct texture *source)
{
    struct texture *texture = create_partner(source, can_blit);
    const struct target *rows = find_target(GL_TEXTURE_1D_ARRAY);
    if (allow(ARRAY_ROW_BLIT, source->target == rows || texture->target == rows) || allow(VIEW_BLIT, source->is_view)
        || allow(DEPTH_CHOICE, has_chosen_depth(source->format) || has_chosen_depth(texture->format)))
        return;
    struct attachment read = attach(GL_READ_FRAMEBUFFER, source, false);
    struct attachment draw = attach(GL_DRAW_FRAMEBUFFER, texture, false);
    if (read.agreed && draw.agreed)
        blit(source, &read, texture, &draw);
    detach(&read);
    detach(&draw);
}
