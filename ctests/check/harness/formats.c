#include "formats.h"

#define UNORM GL_UNSIGNED_NORMALIZED
#define SNORM GL_SIGNED_NORMALIZED

#define NORM16 "gl EXT_texture_norm16"
#define SIGNED "3.1 es3.0 EXT_texture_snorm"
#define HALVES FLOATING " OES_texture_half_float"
#define SINGLES FLOATING " OES_texture_float"
#define TEN_BITS "EXT_texture_type_2_10_10_10_REV"
#define STENCILS "4.4 ARB_texture_stencil8"
#define LEGACY "compat"
#define ES_LEGACY "es+EXT_texture_storage"

/* R, RG, RGB and RGBA with the same bits in each component. */
#define FAMILY(suffix, type, n, needs)                         \
    {GL_R##suffix, type, {n}, true, needs AND RG},             \
    {GL_RG##suffix, type, {n, n}, true, needs AND RG},         \
    {GL_RGB##suffix, type, {n, n, n}, true, needs},            \
    {GL_RGBA##suffix, type, {n, n, n, n}, true, needs}

/* Alpha, luminance, both together, and intensity. */
#define LEGACY_FAMILY(suffix, both, type, n, needs, intensity_needs)     \
    {GL_ALPHA##suffix, type, {[ALPHA] = n}, false, needs},               \
    {GL_LUMINANCE##suffix, type, {[LUMINANCE] = n}, false, needs},       \
    {GL_LUMINANCE##both, type, {[ALPHA] = n, n}, false, needs},          \
    {GL_INTENSITY##suffix, type, {[INTENSITY] = n}, false, intensity_needs}

#define LEGACY_INTEGERS(suffix, type, n) \
    LEGACY_FAMILY(suffix, _ALPHA##suffix, type, n, "compat+EXT_texture_integer", "compat+EXT_texture_integer")

const struct format formats[] = {
    FAMILY(8, UNORM, 8, ANY),
    FAMILY(16, UNORM, 16, NORM16),
    FAMILY(8_SNORM, SNORM, 8, SIGNED),
    FAMILY(16_SNORM, SNORM, 16, SIGNED AND NORM16),
    FAMILY(16F, GL_FLOAT, 16, HALVES),
    FAMILY(32F, GL_FLOAT, 32, SINGLES),
    FAMILY(8I, GL_INT, 8, INTEGER),
    FAMILY(16I, GL_INT, 16, INTEGER),
    FAMILY(32I, GL_INT, 32, INTEGER),
    FAMILY(8UI, GL_UNSIGNED_INT, 8, INTEGER),
    FAMILY(16UI, GL_UNSIGNED_INT, 16, INTEGER),
    FAMILY(32UI, GL_UNSIGNED_INT, 32, INTEGER),
    {GL_R3_G3_B2, UNORM, {3, 3, 2}, false, DESKTOP},
    {GL_RGB4, UNORM, {4, 4, 4}, false, DESKTOP},
    {GL_RGB5, UNORM, {5, 5, 5}, false, DESKTOP},
    {GL_RGB565, UNORM, {5, 6, 5}, true, "4.1 es ARB_ES2_compatibility"},
    {GL_RGB10, UNORM, {10, 10, 10}, false, "gl EXT_texture_storage+" TEN_BITS},
    {GL_RGB12, UNORM, {12, 12, 12}, false, DESKTOP},
    {GL_RGBA2, UNORM, {2, 2, 2, 2}, false, DESKTOP},
    {GL_RGBA4, UNORM, {4, 4, 4, 4}, true, ANY},
    {GL_RGB5_A1, UNORM, {5, 5, 5, 1}, true, ANY},
    {GL_RGB10_A2, UNORM, {10, 10, 10, 2}, true, "gl es3.0 " TEN_BITS},
    {GL_RGB10_A2UI, GL_UNSIGNED_INT, {10, 10, 10, 2}, true, "3.3 es3.0 ARB_texture_rgb10_a2ui"},
    {GL_RGBA12, UNORM, {12, 12, 12, 12}, false, DESKTOP},
    {GL_SRGB8, UNORM, {8, 8, 8}, true, DESKTOP_OR_ES3},
    {GL_SRGB8_ALPHA8, UNORM, {8, 8, 8, 8}, true, DESKTOP_OR_ES3},
    {GL_R11F_G11F_B10F, GL_FLOAT, {11, 11, 10}, true, MODERN " EXT_packed_float"},
    {GL_RGB9_E5, GL_FLOAT, {9, 9, 9}, true, MODERN " EXT_texture_shared_exponent"},

    {GL_DEPTH_COMPONENT16, UNORM, {[DEPTH] = 16}, true, "gl es3.0 OES_depth_texture"},
    {GL_DEPTH_COMPONENT24, UNORM, {[DEPTH] = 24}, true, DESKTOP_OR_ES3},
    {GL_DEPTH_COMPONENT32, UNORM, {[DEPTH] = 32}, false, "gl EXT_texture_storage+OES_depth_texture"},
    {GL_DEPTH_COMPONENT32F, GL_FLOAT, {[DEPTH] = 32}, true, MODERN " ARB_depth_buffer_float"},
    {GL_DEPTH24_STENCIL8, UNORM, {[DEPTH] = 24, 8}, true, PACKED_DEPTH AND "gl es3.0 OES_depth_texture"},
    {GL_DEPTH32F_STENCIL8, GL_FLOAT, {[DEPTH] = 32, 8}, true, MODERN " ARB_depth_buffer_float"},
    {GL_STENCIL_INDEX1, GL_NONE, {[STENCIL] = 1}, false, STENCILS},
    {GL_STENCIL_INDEX4, GL_NONE, {[STENCIL] = 4}, false, STENCILS},
    {GL_STENCIL_INDEX8, GL_NONE, {[STENCIL] = 8}, true, STENCILS " es3.2 OES_texture_stencil8"},
    {GL_STENCIL_INDEX16, GL_NONE, {[STENCIL] = 16}, false, STENCILS},

    LEGACY_FAMILY(4, 4_ALPHA4, UNORM, 4, LEGACY, LEGACY),
    LEGACY_FAMILY(8, 8_ALPHA8, UNORM, 8, LEGACY " " ES_LEGACY, LEGACY),
    LEGACY_FAMILY(12, 12_ALPHA12, UNORM, 12, LEGACY, LEGACY),
    LEGACY_FAMILY(16, 16_ALPHA16, UNORM, 16, LEGACY, LEGACY),
    LEGACY_FAMILY(16F_ARB, _ALPHA16F_ARB, GL_FLOAT, 16, "compat+ARB_texture_float " ES_LEGACY "+OES_texture_half_float",
                  "compat+ARB_texture_float"),
    LEGACY_FAMILY(32F_ARB, _ALPHA32F_ARB, GL_FLOAT, 32, "compat+ARB_texture_float " ES_LEGACY "+OES_texture_float",
                  "compat+ARB_texture_float"),
    LEGACY_INTEGERS(8I_EXT, GL_INT, 8),
    LEGACY_INTEGERS(16I_EXT, GL_INT, 16),
    LEGACY_INTEGERS(32I_EXT, GL_INT, 32),
    LEGACY_INTEGERS(8UI_EXT, GL_UNSIGNED_INT, 8),
    LEGACY_INTEGERS(16UI_EXT, GL_UNSIGNED_INT, 16),
    LEGACY_INTEGERS(32UI_EXT, GL_UNSIGNED_INT, 32),
    {GL_LUMINANCE6_ALPHA2, UNORM, {[ALPHA] = 2, 6}, false, LEGACY},
    {GL_LUMINANCE12_ALPHA4, UNORM, {[ALPHA] = 4, 12}, false, LEGACY},
    {GL_SLUMINANCE8, UNORM, {[LUMINANCE] = 8}, false, LEGACY},
    {GL_SLUMINANCE8_ALPHA8, UNORM, {[ALPHA] = 8, 8}, false, LEGACY},
    {0},
};

#define NEVER "gl+es"
#define S3TC_3D "NV_texture_compression_vtc"
#define S3TC_SRGB "gl+EXT_texture_sRGB+" S3TC " EXT_texture_compression_s3tc_srgb"
#define ASTC(w, h)                                                                        \
    ASTC_FORMAT(GL_COMPRESSED_RGBA_ASTC_##w##x##h##_KHR, w, h),                           \
    ASTC_FORMAT(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_##w##x##h##_KHR, w, h)
#define ASTC_FORMAT(name, w, h)                                                           \
    {name, UNORM, 4, w, h, 16, "es3.2 KHR_texture_compression_astc_ldr",                  \
     "KHR_texture_compression_astc_hdr KHR_texture_compression_astc_sliced_3d"}

const struct block_format block_formats[] = {
    {GL_COMPRESSED_RED_RGTC1, UNORM, 1, 4, 4, 8, RGTC, NEVER},
    {GL_COMPRESSED_SIGNED_RED_RGTC1, SNORM, 1, 4, 4, 8, RGTC, NEVER},
    {GL_COMPRESSED_RG_RGTC2, UNORM, 2, 4, 4, 16, RGTC, NEVER},
    {GL_COMPRESSED_SIGNED_RG_RGTC2, SNORM, 2, 4, 4, 16, RGTC, NEVER},
    {GL_COMPRESSED_RGBA_BPTC_UNORM, UNORM, 4, 4, 4, 16, BPTC, ANY},
    {GL_COMPRESSED_SRGB_ALPHA_BPTC_UNORM, UNORM, 4, 4, 4, 16, BPTC, ANY},
    {GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT, GL_FLOAT, 3, 4, 4, 16, BPTC, ANY},
    {GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, GL_FLOAT, 3, 4, 4, 16, BPTC, ANY},
    {GL_COMPRESSED_RGB8_ETC2, UNORM, 3, 4, 4, 8, ETC2, NEVER},
    {GL_COMPRESSED_SRGB8_ETC2, UNORM, 3, 4, 4, 8, ETC2, NEVER},
    {GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, UNORM, 4, 4, 4, 8, ETC2, NEVER},
    {GL_COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2, UNORM, 4, 4, 4, 8, ETC2, NEVER},
    {GL_COMPRESSED_RGBA8_ETC2_EAC, UNORM, 4, 4, 4, 16, ETC2, NEVER},
    {GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC, UNORM, 4, 4, 4, 16, ETC2, NEVER},
    {GL_COMPRESSED_R11_EAC, UNORM, 1, 4, 4, 8, ETC2, NEVER},
    {GL_COMPRESSED_SIGNED_R11_EAC, SNORM, 1, 4, 4, 8, ETC2, NEVER},
    {GL_COMPRESSED_RG11_EAC, UNORM, 2, 4, 4, 16, ETC2, NEVER},
    {GL_COMPRESSED_SIGNED_RG11_EAC, SNORM, 2, 4, 4, 16, ETC2, NEVER},
    {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, UNORM, 3, 4, 4, 8, S3TC " EXT_texture_compression_dxt1", S3TC_3D},
    {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, UNORM, 4, 4, 4, 8, S3TC " EXT_texture_compression_dxt1", S3TC_3D},
    {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, UNORM, 4, 4, 4, 16, S3TC, S3TC_3D},
    {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, UNORM, 4, 4, 4, 16, S3TC, S3TC_3D},
    {GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, UNORM, 3, 4, 4, 8, S3TC_SRGB, S3TC_3D},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, UNORM, 4, 4, 4, 8, S3TC_SRGB, S3TC_3D},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, UNORM, 4, 4, 4, 16, S3TC_SRGB, S3TC_3D},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, UNORM, 4, 4, 4, 16, S3TC_SRGB, S3TC_3D},
    ASTC(4, 4), ASTC(5, 4), ASTC(5, 5), ASTC(6, 5), ASTC(6, 6), ASTC(8, 5), ASTC(8, 6), ASTC(8, 8),
    ASTC(10, 5), ASTC(10, 6), ASTC(10, 8), ASTC(10, 10), ASTC(12, 10), ASTC(12, 12),
    {0},
};

bool is_colour(const struct format *format)
{
    return !format->bits[DEPTH] && !format->bits[STENCIL];
}

bool is_integer(const struct format *format)
{
    return format->type == GL_INT || format->type == GL_UNSIGNED_INT;
}

int image_size(const struct block_format *format, int width, int height)
{
    int across = (width + format->width - 1) / format->width, down = (height + format->height - 1) / format->height;
    return across * down * format->bytes;
}
