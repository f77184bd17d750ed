/* Whether each call takes an internal format, and whether the result can be rendered to or given mipmaps.
 *
 * The other tests draw their calls from a model of what is legal, so they cannot see where that model is too narrow.
 * This one has no model: it offers every enum and every pair of a format and a type, and Mesa alone judges. */
#include "gl_names.h"
#include "tests.h"
#include "texels.h"

enum { SIDE = 4 };

/* What the sides were last asked, for the exceptions and the message. */
static struct question {
    enum { RENDERBUFFER, IMAGE, COPY, BLOCKS, STATUS, MIPMAPS_OF } call;
    GLenum internal, format, type, source;
} asked;

static bool named(GLenum name, const char *part)
{
    return strstr(value_name(name), part);
}

static bool is_legacy_name(GLenum name)
{
    return named(name, "GL_ALPHA") || named(name, "LUMINANCE") || named(name, "INTENSITY");
}

static bool is_srgb_name(GLenum name)
{
    return named(name, "_SR") || named(name, "_SLUMINANCE");
}

static bool is_unsized_name(GLenum name)
{
    return !strpbrk(value_name(name), "0123456789");
}

static bool mesa_takes_more_pixels(void)
{
    bool is_later_type = asked.type == GL_HALF_FLOAT || (named(asked.format, "DEPTH") && named(asked.type, "FLOAT"));
    return allow(FOREIGN_PIXELS, layout_of(asked.format, asked.type).foreign)
        || allow(STENCIL_PIXELS, named(asked.internal, "STENCIL_INDEX"))
        || allow(ES_BGRA_CONVERTS, is_es() && (asked.internal == GL_BGRA || asked.format == GL_BGRA))
        || allow(ES_UNSIZED_TYPES, is_es() && asked.internal == asked.format && is_later_type)
        || allow(ES_ENCODES, is_es() && named(asked.internal, "COMPRESSED"));
}

static bool mesa_may_accept(void)
{
    GLenum internal = asked.internal;
    bool is_desktop_size = internal == GL_RGB4 || internal == GL_RGB5 || internal == GL_RGBA2;
    switch (asked.call) {
    case RENDERBUFFER:
        return allow(SHARED_EXPONENT_RENDERS, internal == GL_RGB9_E5)
            || allow(FOREIGN_FORMAT, has("core") && is_legacy_name(internal) && named(internal, "SNORM"));
    case IMAGE: return mesa_takes_more_pixels();
    case COPY:
        return allow(COPY_ENCODING, !is_es() && is_srgb_name(internal) != is_srgb_name(asked.source))
            || allow(ES_COPY_SIZES, has("es3.0") && is_legacy_name(internal))
            || allow(FOREIGN_FORMAT, is_es() && (is_desktop_size || named(internal, "COMPRESSED")))
            || allow(FOREIGN_FORMAT, has(ES1) && named(internal, "RGB10"));
    case STATUS:
        return allow(ES_RGB16_RENDERS, is_es() && (internal == GL_RGB16 || internal == GL_RGB16_SNORM))
            || allow(ES_UNSIZED_FLOAT_RENDERS, is_es() && (internal == GL_RED || internal == GL_RG) && asked.type == GL_FLOAT);
    case MIPMAPS_OF:
        return allow(STENCIL_MIPMAPS, named(internal, "STENCIL_INDEX"))
            || allow(ES_DEPTH_MIPMAPS, has("es+!es3.0") && named(internal, "DEPTH"));
    default: return false;
    }
}

static bool mesa_may_refuse(void)
{
    GLenum internal = asked.internal;
    bool is_rg = internal == GL_RED || internal == GL_RG || internal == GL_R8 || internal == GL_RG8;
    if (allow(ES_OLD_BGRA, is_es() && (internal == GL_BGRA8_EXT || (internal == GL_BGRA && asked.call != IMAGE))))
        return true;
    switch (asked.call) {
    case RENDERBUFFER: return allow(NARROW_SRGB_SAMPLES, is_srgb_name(internal) && !named(internal, "SRGB8"));
    case IMAGE: return allow(ES_ENCODES, is_es() && named(internal, "COMPRESSED"));
    case COPY: return allow(ES_COPY_RG, is_es() && (is_rg || internal == GL_SR8_EXT || internal == GL_SRG8_EXT));
    case STATUS: return allow(GENERIC_CHOICE, named(internal, "COMPRESSED") && is_unsized_name(internal));
    case MIPMAPS_OF:
        return allow(ES_HALF_RGB_MIPMAPS, is_es() && internal == GL_RGB16F)
            || allow(ES_EXTENSION_MIPMAPS, has("es3.0") && (is_unsized_name(internal) || is_legacy_name(internal)));
    default: return false;
    }
}

/* True if both sides said yes. */
static bool agree(bool ours, bool mesa)
{
    static const char *const calls[] = {
        "glRenderbufferStorage", "glTexImage2D", "glCopyTexImage2D", "glCompressedTexSubImage2D", "a framebuffer",
        "glGenerateMipmap",
    };
    if (ours != mesa && !(ours ? mesa_may_refuse() : mesa_may_accept()))
        fail("only %s takes %s in %s [%s, %s, from %s]", ours ? "texshim" : "Mesa", value_name(asked.internal),
             calls[asked.call], value_name(asked.format), value_name(asked.type), value_name(asked.source));
    return ours && mesa;
}

static bool both_accept(void)
{
    return agree(!raised[OURS], !raised[MESA]);
}

static struct { GLuint texture, framebuffer, renderbuffer; } own[SIDES];

static void renew_texture(void)
{
    QUIETLY {
        gl.DeleteTextures(1, &own[side].texture);
        gl.GenTextures(1, &own[side].texture);
        gl.BindTexture(GL_TEXTURE_2D, own[side].texture);
    }
}

static void renew_framebuffer(void)
{
    QUIETLY {
        gl.DeleteFramebuffers(1, &own[side].framebuffer);
        gl.GenFramebuffers(1, &own[side].framebuffer);
        gl.BindFramebuffer(GL_FRAMEBUFFER, own[side].framebuffer);
    }
}

static bool renders_as_color(bool is_texture)
{
    GLenum statuses[SIDES];
    renew_framebuffer();
    QUIETLY {
        if (is_texture)
            gl.FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, own[side].texture, 0);
        else
            gl.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, own[side].renderbuffer);
        statuses[side] = gl.CheckFramebufferStatus(GL_FRAMEBUFFER);
    }
    asked.call = STATUS;
    return !allow(UNSUPPORTED_FRAMEBUFFER, statuses[MESA] == GL_FRAMEBUFFER_UNSUPPORTED)
        && agree(statuses[OURS] == GL_FRAMEBUFFER_COMPLETE, statuses[MESA] == GL_FRAMEBUFFER_COMPLETE);
}

static bool offer_renderbuffer(GLenum internal)
{
    asked = (struct question){RENDERBUFFER, internal, 0, 0, 0};
    QUIETLY {
        gl.DeleteRenderbuffers(1, &own[side].renderbuffer);
        gl.GenRenderbuffers(1, &own[side].renderbuffer);
        gl.BindRenderbuffer(GL_RENDERBUFFER, own[side].renderbuffer);
        gl.RenderbufferStorage(GL_RENDERBUFFER, internal, SIDE, SIDE);
    }
    return both_accept() && renders_as_color(false);
}

static void offer_images(GLenum internal)
{
    int accepted = 0;
    for (int pair = 0; pair < pair_count(); pair++) {
        struct layout layout = layout_of_pair(pair);
        asked = (struct question){IMAGE, internal, layout.format, layout.type, 0};
        QUIETLY gl.TexImage2D(GL_TEXTURE_2D, 0, (GLint)internal, SIDE, SIDE, 0, layout.format, layout.type, NULL);
        /* On the desktop the pair does not change the image. */
        if (!both_accept() || (accepted++ && !is_es()))
            continue;
        renders_as_color(true);
        renew_texture();
        asked.call = MIPMAPS_OF;
        /* An empty image shows the rule without making llvmpipe compile a filter. */
        QUIETLY gl.TexImage2D(GL_TEXTURE_2D, 0, (GLint)internal, 0, 0, 0, layout.format, layout.type, NULL);
        QUIETLY gl.GenerateMipmap(GL_TEXTURE_2D);
        both_accept();
    }
}

static void offer_copies(GLenum internal)
{
    static const GLenum sources[] = {
        GL_RGBA8, GL_RGB8, GL_RG8, GL_R8, GL_RGB565, GL_RGBA4, GL_RGB5_A1, GL_RGB10_A2, GL_SRGB8_ALPHA8, GL_RGBA16F,
        GL_RGBA32F, GL_R11F_G11F_B10F, GL_RGBA8UI, GL_RGBA16UI, GL_RGBA8I, GL_RG32I, GL_RGB10_A2UI,
    };
    EACH(source, sources) {
        if (!offer_renderbuffer(*source))
            continue;
        renew_texture();
        asked = (struct question){COPY, internal, 0, 0, *source};
        QUIETLY gl.CopyTexImage2D(GL_TEXTURE_2D, 0, internal, 0, 0, 0, 0, 0);
        both_accept();
    }
}

/* Whatever the format is, it has to match the image's, and the sides must say so in the same way. */
static void offer_blocks(GLenum internal)
{
    GLenum own_format = has(S3TC) ? GL_COMPRESSED_RGB_S3TC_DXT1_EXT : GL_ETC1_RGB8_OES;
    renew_texture();
    MUST(gl.CompressedTexImage2D(GL_TEXTURE_2D, 0, own_format, SIDE, SIDE, 0, 8, (GLubyte[8]){0}));
    asked = (struct question){BLOCKS, internal, 0, 0, 0};
    BOTH gl.CompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, internal, 0, (GLubyte[8]){0});
    if (raised[OURS] != raised[MESA] && !allow(SEVERAL_RULES, raised[OURS] && raised[MESA] == GL_INVALID_VALUE))
        fail("texshim gives %s and Mesa %s", error_name(raised[OURS]), error_name(raised[MESA]));
}

static bool may_be_format(GLenum name)
{
    static const char *const parts[] = {
        "RED", "GL_R1", "GL_R3", "GL_R8", "RG", "BGR", "ALPHA", "LUMINANCE", "INTENSITY", "DEPTH", "STENCIL", "SR8",
    };
    EACH(part, parts)
        if (named(name, *part))
            return true;
    return name <= 4;
}

static GLenum named_enum(unsigned long index)
{
    static GLenum names[LAST_ENUM];
    static unsigned long count;
    for (GLenum name = count ? LAST_ENUM : 0; name < LAST_ENUM; name++)
        if (name <= 4 || gl_enum_name(name))
            names[count++] = name;
    return index < count ? names[index] : NOT_AN_ENUM;
}

/* Each case takes the next enum that has a name, or is a number of components. */
void acceptance_case(unsigned long seed)
{
    GLenum internal = named_enum(seed - 1);
    memset(own, 0, sizeof own);
    renew_texture();
    offer_renderbuffer(internal);
    offer_blocks(internal);
    if (may_be_format(internal)) {
        renew_texture();
        offer_images(internal);
        offer_copies(internal);
    }
    QUIETLY {
        gl.DeleteTextures(1, &own[side].texture);
        gl.DeleteFramebuffers(1, &own[side].framebuffer);
        gl.DeleteRenderbuffers(1, &own[side].renderbuffer);
    }
}
