//! The table of internal formats. A row names the base format and the pixel type that its texels are stored as.

use super::{Block, Channel, Codec, Format, Group, Layout};
use crate::gl::*;
use crate::profile::features::*;

#[rustfmt::skip]
pub(super) static FORMATS: [Format; 199] = [
    // Table 8.12, the formats with a view class.
    plain(GL_R8, GL_RED, GL_UNSIGNED_BYTE, &[RG]).viewable(),
    plain(GL_RG8, GL_RG, GL_UNSIGNED_BYTE, &[RG]).viewable(),
    plain(GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE, &[]).viewable(),
    plain(GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, &[]).viewable(),
    plain(GL_R16, GL_RED, GL_UNSIGNED_SHORT, &[NORM16, RG]).viewable(),
    plain(GL_RG16, GL_RG, GL_UNSIGNED_SHORT, &[NORM16, RG]).viewable(),
    plain(GL_RGB16, GL_RGB, GL_UNSIGNED_SHORT, &[NORM16]).viewable(),
    plain(GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT, &[NORM16]).viewable(),
    plain(GL_R8_SNORM, GL_RED, GL_BYTE, &[SNORM, RG]).viewable(),
    plain(GL_RG8_SNORM, GL_RG, GL_BYTE, &[SNORM, RG]).viewable(),
    plain(GL_RGB8_SNORM, GL_RGB, GL_BYTE, &[SNORM]).viewable(),
    plain(GL_RGBA8_SNORM, GL_RGBA, GL_BYTE, &[SNORM]).viewable(),
    plain(GL_R16_SNORM, GL_RED, GL_SHORT, &[SNORM, NORM16, RG]).viewable(),
    plain(GL_RG16_SNORM, GL_RG, GL_SHORT, &[SNORM, NORM16, RG]).viewable(),
    plain(GL_RGB16_SNORM, GL_RGB, GL_SHORT, &[SNORM, NORM16]).viewable(),
    plain(GL_RGBA16_SNORM, GL_RGBA, GL_SHORT, &[SNORM, NORM16]).viewable(),
    plain(GL_R16F, GL_RED, GL_HALF_FLOAT, &[FLOAT16, RG]).viewable(),
    plain(GL_RG16F, GL_RG, GL_HALF_FLOAT, &[FLOAT16, RG]).viewable(),
    plain(GL_RGB16F, GL_RGB, GL_HALF_FLOAT, &[FLOAT16]).viewable(),
    plain(GL_RGBA16F, GL_RGBA, GL_HALF_FLOAT, &[FLOAT16]).viewable(),
    plain(GL_R32F, GL_RED, GL_FLOAT, &[FLOAT32, RG]).viewable(),
    plain(GL_RG32F, GL_RG, GL_FLOAT, &[FLOAT32, RG]).viewable(),
    plain(GL_RGB32F, GL_RGB, GL_FLOAT, &[FLOAT32]).viewable(),
    plain(GL_RGBA32F, GL_RGBA, GL_FLOAT, &[FLOAT32]).viewable(),
    integer(GL_R8UI, GL_RED, GL_UNSIGNED_BYTE, &[INTEGER, RG]).viewable(),
    integer(GL_RG8UI, GL_RG, GL_UNSIGNED_BYTE, &[INTEGER, RG]).viewable(),
    integer(GL_RGB8UI, GL_RGB, GL_UNSIGNED_BYTE, &[INTEGER]).viewable(),
    integer(GL_RGBA8UI, GL_RGBA, GL_UNSIGNED_BYTE, &[INTEGER]).viewable(),
    integer(GL_R8I, GL_RED, GL_BYTE, &[INTEGER, RG]).viewable(),
    integer(GL_RG8I, GL_RG, GL_BYTE, &[INTEGER, RG]).viewable(),
    integer(GL_RGB8I, GL_RGB, GL_BYTE, &[INTEGER]).viewable(),
    integer(GL_RGBA8I, GL_RGBA, GL_BYTE, &[INTEGER]).viewable(),
    integer(GL_R16UI, GL_RED, GL_UNSIGNED_SHORT, &[INTEGER, RG]).viewable(),
    integer(GL_RG16UI, GL_RG, GL_UNSIGNED_SHORT, &[INTEGER, RG]).viewable(),
    integer(GL_RGB16UI, GL_RGB, GL_UNSIGNED_SHORT, &[INTEGER]).viewable(),
    integer(GL_RGBA16UI, GL_RGBA, GL_UNSIGNED_SHORT, &[INTEGER]).viewable(),
    integer(GL_R16I, GL_RED, GL_SHORT, &[INTEGER, RG]).viewable(),
    integer(GL_RG16I, GL_RG, GL_SHORT, &[INTEGER, RG]).viewable(),
    integer(GL_RGB16I, GL_RGB, GL_SHORT, &[INTEGER]).viewable(),
    integer(GL_RGBA16I, GL_RGBA, GL_SHORT, &[INTEGER]).viewable(),
    integer(GL_R32UI, GL_RED, GL_UNSIGNED_INT, &[INTEGER, RG]).viewable(),
    integer(GL_RG32UI, GL_RG, GL_UNSIGNED_INT, &[INTEGER, RG]).viewable(),
    integer(GL_RGB32UI, GL_RGB, GL_UNSIGNED_INT, &[INTEGER]).viewable(),
    integer(GL_RGBA32UI, GL_RGBA, GL_UNSIGNED_INT, &[INTEGER]).viewable(),
    integer(GL_R32I, GL_RED, GL_INT, &[INTEGER, RG]).viewable(),
    integer(GL_RG32I, GL_RG, GL_INT, &[INTEGER, RG]).viewable(),
    integer(GL_RGB32I, GL_RGB, GL_INT, &[INTEGER]).viewable(),
    integer(GL_RGBA32I, GL_RGBA, GL_INT, &[INTEGER]).viewable(),
    plain(GL_SRGB8, GL_RGB, GL_UNSIGNED_BYTE, &[SRGB]).srgb().viewable(),
    plain(GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, &[SRGB]).srgb().viewable(),
    plain(GL_SR8_EXT, GL_RED, GL_UNSIGNED_BYTE, &[SRGB_R8]).srgb().viewable(),
    plain(GL_SRG8_EXT, GL_RG, GL_UNSIGNED_BYTE, &[SRGB_RG8]).srgb().viewable(),
    plain(GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, &[RGB10_A2]).viewable(),
    integer(GL_RGB10_A2UI, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, &[INTEGER, RGB10_A2UI]).viewable(),
    plain(GL_R11F_G11F_B10F, GL_RGB, GL_UNSIGNED_INT_10F_11F_11F_REV, &[PACKED_FLOAT]).viewable(),
    plain(GL_RGB9_E5, GL_RGB, GL_UNSIGNED_INT_5_9_9_9_REV, &[SHARED_EXPONENT]).viewable(),
    // The rest of table 8.12.
    plain(GL_R3_G3_B2, GL_RGB, GL_UNSIGNED_BYTE_3_3_2, &[DESKTOP]),
    plain(GL_RGB4, GL_RGB, GL_UNSIGNED_SHORT_4_4_4_4, &[DESKTOP]).sent_as(GL_UNSIGNED_BYTE),
    plain(GL_RGB5, GL_RGB, GL_UNSIGNED_SHORT_5_5_5_1, &[DESKTOP]).sent_as(GL_UNSIGNED_BYTE),
    plain(GL_RGB565, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, &[RGB565]),
    plain(GL_RGB10, GL_RGB, GL_UNSIGNED_INT_2_10_10_10_REV, &[RGB10]).sent_as(GL_UNSIGNED_SHORT),
    plain(GL_RGB12, GL_RGB, GL_UNSIGNED_SHORT, &[DESKTOP]).with_bits(&[12, 12, 12]),
    plain(GL_RGBA2, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, &[DESKTOP]).with_bits(&[2, 2, 2, 2]),
    plain(GL_RGBA4, GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4, &[]),
    plain(GL_RGB5_A1, GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1, &[]),
    plain(GL_RGBA12, GL_RGBA, GL_UNSIGNED_SHORT, &[DESKTOP]).with_bits(&[12, 12, 12, 12]),
    Format { base: GL_RGBA, ..plain(GL_BGRA8_EXT, GL_BGRA, GL_UNSIGNED_BYTE, &[BGRA8, EXT_STORAGE]) },
    // Table 8.13.
    plain(GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, &[DEPTH]),
    plain(GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, &[SIZED_IMAGES]).with_bits(&[24]),
    plain(GL_DEPTH_COMPONENT32, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, &[DEPTH32]),
    plain(GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT, &[DEPTH_FLOAT]),
    plain(GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &[DEPTH, DEPTH_STENCIL]),
    plain(GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV, &[DEPTH_FLOAT]),
    plain(GL_STENCIL_INDEX1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &[STENCIL8, DESKTOP]).with_bits(&[1]),
    plain(GL_STENCIL_INDEX4, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &[STENCIL8, DESKTOP]).with_bits(&[4]),
    plain(GL_STENCIL_INDEX8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &[STENCIL8]),
    plain(GL_STENCIL_INDEX16, GL_STENCIL_INDEX, GL_UNSIGNED_SHORT, &[STENCIL8, DESKTOP]),
    // Alpha, luminance and intensity: table 8.20 of the compatibility profile, and the extensions that add to it.
    plain(GL_ALPHA4, GL_ALPHA, GL_UNSIGNED_BYTE, &[LEGACY]).with_bits(&[4]),
    plain(GL_ALPHA8, GL_ALPHA, GL_UNSIGNED_BYTE, &[LUMINANCE]),
    plain(GL_ALPHA12, GL_ALPHA, GL_UNSIGNED_SHORT, &[LEGACY]).with_bits(&[12]),
    plain(GL_ALPHA16, GL_ALPHA, GL_UNSIGNED_SHORT, &[LEGACY]),
    plain(GL_LUMINANCE4, GL_LUMINANCE, GL_UNSIGNED_BYTE, &[LEGACY]).with_bits(&[4]),
    plain(GL_LUMINANCE8, GL_LUMINANCE, GL_UNSIGNED_BYTE, &[LUMINANCE]),
    plain(GL_LUMINANCE12, GL_LUMINANCE, GL_UNSIGNED_SHORT, &[LEGACY]).with_bits(&[12]),
    plain(GL_LUMINANCE16, GL_LUMINANCE, GL_UNSIGNED_SHORT, &[LEGACY]),
    plain(GL_INTENSITY4, GL_INTENSITY, GL_UNSIGNED_BYTE, &[LEGACY]).with_bits(&[4]),
    plain(GL_INTENSITY8, GL_INTENSITY, GL_UNSIGNED_BYTE, &[LEGACY]),
    plain(GL_INTENSITY12, GL_INTENSITY, GL_UNSIGNED_SHORT, &[LEGACY]).with_bits(&[12]),
    plain(GL_INTENSITY16, GL_INTENSITY, GL_UNSIGNED_SHORT, &[LEGACY]),
    plain(GL_LUMINANCE4_ALPHA4, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, &[LEGACY]).with_bits(&[4, 4]),
    plain(GL_LUMINANCE6_ALPHA2, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, &[LEGACY]).with_bits(&[6, 2]),
    plain(GL_LUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, &[LUMINANCE]),
    plain(GL_LUMINANCE12_ALPHA4, GL_LUMINANCE_ALPHA, GL_UNSIGNED_SHORT, &[LEGACY]).with_bits(&[12, 4]),
    plain(GL_LUMINANCE12_ALPHA12, GL_LUMINANCE_ALPHA, GL_UNSIGNED_SHORT, &[LEGACY]).with_bits(&[12, 12]),
    plain(GL_LUMINANCE16_ALPHA16, GL_LUMINANCE_ALPHA, GL_UNSIGNED_SHORT, &[LEGACY]),
    plain(GL_SLUMINANCE8, GL_LUMINANCE, GL_UNSIGNED_BYTE, &[LEGACY]).srgb(),
    plain(GL_SLUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, &[LEGACY]).srgb(),
    plain(GL_ALPHA8_SNORM, GL_ALPHA, GL_BYTE, &[LEGACY, LUMINANCE_SNORM]),
    plain(GL_LUMINANCE8_SNORM, GL_LUMINANCE, GL_BYTE, &[LEGACY, LUMINANCE_SNORM]),
    plain(GL_LUMINANCE8_ALPHA8_SNORM, GL_LUMINANCE_ALPHA, GL_BYTE, &[LEGACY, LUMINANCE_SNORM]),
    plain(GL_INTENSITY8_SNORM, GL_INTENSITY, GL_BYTE, &[LEGACY, LUMINANCE_SNORM]),
    plain(GL_ALPHA16_SNORM, GL_ALPHA, GL_SHORT, &[LEGACY, LUMINANCE_SNORM]),
    plain(GL_LUMINANCE16_SNORM, GL_LUMINANCE, GL_SHORT, &[LEGACY, LUMINANCE_SNORM]),
    plain(GL_LUMINANCE16_ALPHA16_SNORM, GL_LUMINANCE_ALPHA, GL_SHORT, &[LEGACY, LUMINANCE_SNORM]),
    plain(GL_INTENSITY16_SNORM, GL_INTENSITY, GL_SHORT, &[LEGACY, LUMINANCE_SNORM]),
    plain(GL_ALPHA16F_ARB, GL_ALPHA, GL_HALF_FLOAT, &[LUMINANCE, LUMINANCE_FLOAT16]),
    plain(GL_LUMINANCE16F_ARB, GL_LUMINANCE, GL_HALF_FLOAT, &[LUMINANCE, LUMINANCE_FLOAT16]),
    plain(GL_LUMINANCE_ALPHA16F_ARB, GL_LUMINANCE_ALPHA, GL_HALF_FLOAT, &[LUMINANCE, LUMINANCE_FLOAT16]),
    plain(GL_INTENSITY16F_ARB, GL_INTENSITY, GL_HALF_FLOAT, &[LEGACY, LUMINANCE_FLOAT16]),
    plain(GL_ALPHA32F_ARB, GL_ALPHA, GL_FLOAT, &[LUMINANCE, LUMINANCE_FLOAT32]),
    plain(GL_LUMINANCE32F_ARB, GL_LUMINANCE, GL_FLOAT, &[LUMINANCE, LUMINANCE_FLOAT32]),
    plain(GL_LUMINANCE_ALPHA32F_ARB, GL_LUMINANCE_ALPHA, GL_FLOAT, &[LUMINANCE, LUMINANCE_FLOAT32]),
    plain(GL_INTENSITY32F_ARB, GL_INTENSITY, GL_FLOAT, &[LEGACY, LUMINANCE_FLOAT32]),
    integer(GL_ALPHA8UI_EXT, GL_ALPHA, GL_UNSIGNED_BYTE, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_LUMINANCE8UI_EXT, GL_LUMINANCE, GL_UNSIGNED_BYTE, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_LUMINANCE_ALPHA8UI_EXT, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_INTENSITY8UI_EXT, GL_INTENSITY, GL_UNSIGNED_BYTE, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_ALPHA8I_EXT, GL_ALPHA, GL_BYTE, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_LUMINANCE8I_EXT, GL_LUMINANCE, GL_BYTE, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_LUMINANCE_ALPHA8I_EXT, GL_LUMINANCE_ALPHA, GL_BYTE, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_INTENSITY8I_EXT, GL_INTENSITY, GL_BYTE, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_ALPHA16UI_EXT, GL_ALPHA, GL_UNSIGNED_SHORT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_LUMINANCE16UI_EXT, GL_LUMINANCE, GL_UNSIGNED_SHORT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_LUMINANCE_ALPHA16UI_EXT, GL_LUMINANCE_ALPHA, GL_UNSIGNED_SHORT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_INTENSITY16UI_EXT, GL_INTENSITY, GL_UNSIGNED_SHORT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_ALPHA16I_EXT, GL_ALPHA, GL_SHORT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_LUMINANCE16I_EXT, GL_LUMINANCE, GL_SHORT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_LUMINANCE_ALPHA16I_EXT, GL_LUMINANCE_ALPHA, GL_SHORT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_INTENSITY16I_EXT, GL_INTENSITY, GL_SHORT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_ALPHA32UI_EXT, GL_ALPHA, GL_UNSIGNED_INT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_LUMINANCE32UI_EXT, GL_LUMINANCE, GL_UNSIGNED_INT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_LUMINANCE_ALPHA32UI_EXT, GL_LUMINANCE_ALPHA, GL_UNSIGNED_INT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_INTENSITY32UI_EXT, GL_INTENSITY, GL_UNSIGNED_INT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_ALPHA32I_EXT, GL_ALPHA, GL_INT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_LUMINANCE32I_EXT, GL_LUMINANCE, GL_INT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_LUMINANCE_ALPHA32I_EXT, GL_LUMINANCE_ALPHA, GL_INT, &[LEGACY, LUMINANCE_INTEGER]),
    integer(GL_INTENSITY32I_EXT, GL_INTENSITY, GL_INT, &[LEGACY, LUMINANCE_INTEGER]),
    // Table 8.14 and the compression extensions.
    plain(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_RGB, GL_UNSIGNED_BYTE, &[DXT1]).with_bits(&[5, 6, 5]).blocks_of(Codec::Dxt1, GL_VIEW_CLASS_S3TC_DXT1_RGB),
    plain(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_RGBA, GL_UNSIGNED_BYTE, &[DXT1]).with_bits(&[5, 6, 5, 1]).blocks_of(Codec::Dxt1Alpha, GL_VIEW_CLASS_S3TC_DXT1_RGBA),
    plain(GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_RGBA, GL_UNSIGNED_BYTE, &[S3TC]).with_bits(&[5, 6, 5, 4]).blocks_of(Codec::Dxt3, GL_VIEW_CLASS_S3TC_DXT3_RGBA),
    plain(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_RGBA, GL_UNSIGNED_BYTE, &[S3TC]).with_bits(&[5, 6, 5, 8]).blocks_of(Codec::Dxt5, GL_VIEW_CLASS_S3TC_DXT5_RGBA),
    plain(GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, GL_RGB, GL_UNSIGNED_BYTE, &[S3TC, S3TC_SRGB]).with_bits(&[5, 6, 5]).srgb().blocks_of(Codec::Dxt1, GL_VIEW_CLASS_S3TC_DXT1_RGB),
    plain(GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, GL_RGBA, GL_UNSIGNED_BYTE, &[S3TC, S3TC_SRGB]).with_bits(&[5, 6, 5, 1]).srgb().blocks_of(Codec::Dxt1Alpha, GL_VIEW_CLASS_S3TC_DXT1_RGBA),
    plain(GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, GL_RGBA, GL_UNSIGNED_BYTE, &[S3TC, S3TC_SRGB]).with_bits(&[5, 6, 5, 4]).srgb().blocks_of(Codec::Dxt3, GL_VIEW_CLASS_S3TC_DXT3_RGBA),
    plain(GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, GL_RGBA, GL_UNSIGNED_BYTE, &[S3TC, S3TC_SRGB]).with_bits(&[5, 6, 5, 8]).srgb().blocks_of(Codec::Dxt5, GL_VIEW_CLASS_S3TC_DXT5_RGBA),
    plain(GL_COMPRESSED_RED_RGTC1, GL_RED, GL_UNSIGNED_BYTE, &[RGTC]).blocks_of(Codec::Rgtc1, GL_VIEW_CLASS_RGTC1_RED),
    plain(GL_COMPRESSED_RG_RGTC2, GL_RG, GL_UNSIGNED_BYTE, &[RGTC]).blocks_of(Codec::Rgtc2, GL_VIEW_CLASS_RGTC2_RG),
    plain(GL_COMPRESSED_SIGNED_RED_RGTC1, GL_RED, GL_BYTE, &[RGTC]).blocks_of(Codec::Rgtc1, GL_VIEW_CLASS_RGTC1_RED),
    plain(GL_COMPRESSED_SIGNED_RG_RGTC2, GL_RG, GL_BYTE, &[RGTC]).blocks_of(Codec::Rgtc2, GL_VIEW_CLASS_RGTC2_RG),
    plain(GL_COMPRESSED_RGBA_BPTC_UNORM, GL_RGBA, GL_UNSIGNED_BYTE, &[BPTC]).blocks_of(Codec::BptcUnorm, GL_VIEW_CLASS_BPTC_UNORM),
    plain(GL_COMPRESSED_SRGB_ALPHA_BPTC_UNORM, GL_RGBA, GL_UNSIGNED_BYTE, &[BPTC]).srgb().blocks_of(Codec::BptcUnorm, GL_VIEW_CLASS_BPTC_UNORM),
    plain(GL_COMPRESSED_RGB_BPTC_SIGNED_FLOAT, GL_RGB, GL_HALF_FLOAT, &[BPTC]).blocks_of(Codec::BptcSignedFloat, GL_VIEW_CLASS_BPTC_FLOAT),
    plain(GL_COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, GL_RGB, GL_HALF_FLOAT, &[BPTC]).blocks_of(Codec::BptcUnsignedFloat, GL_VIEW_CLASS_BPTC_FLOAT),
    plain(GL_ETC1_RGB8_OES, GL_RGB, GL_UNSIGNED_BYTE, &[ETC1]).blocks_of(Codec::Etc1, GL_NONE),
    plain(GL_COMPRESSED_RGB8_ETC2, GL_RGB, GL_UNSIGNED_BYTE, &[ETC2]).blocks_of(Codec::Etc2, GL_VIEW_CLASS_ETC2_RGB),
    plain(GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, GL_RGBA, GL_UNSIGNED_BYTE, &[ETC2]).with_bits(&[8, 8, 8, 1]).blocks_of(Codec::Etc2Punchthrough, GL_VIEW_CLASS_ETC2_RGBA),
    plain(GL_COMPRESSED_RGBA8_ETC2_EAC, GL_RGBA, GL_UNSIGNED_BYTE, &[ETC2]).blocks_of(Codec::Etc2Eac, GL_VIEW_CLASS_ETC2_EAC_RGBA),
    plain(GL_COMPRESSED_SRGB8_ETC2, GL_RGB, GL_UNSIGNED_BYTE, &[ETC2]).srgb().blocks_of(Codec::Etc2, GL_VIEW_CLASS_ETC2_RGB),
    plain(GL_COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2, GL_RGBA, GL_UNSIGNED_BYTE, &[ETC2]).with_bits(&[8, 8, 8, 1]).srgb().blocks_of(Codec::Etc2Punchthrough, GL_VIEW_CLASS_ETC2_RGBA),
    plain(GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC, GL_RGBA, GL_UNSIGNED_BYTE, &[ETC2]).srgb().blocks_of(Codec::Etc2Eac, GL_VIEW_CLASS_ETC2_EAC_RGBA),
    plain(GL_COMPRESSED_R11_EAC, GL_RED, GL_UNSIGNED_SHORT, &[ETC2]).with_bits(&[11]).blocks_of(Codec::EacR11, GL_VIEW_CLASS_EAC_R11),
    plain(GL_COMPRESSED_RG11_EAC, GL_RG, GL_UNSIGNED_SHORT, &[ETC2]).with_bits(&[11, 11]).blocks_of(Codec::EacRg11, GL_VIEW_CLASS_EAC_RG11),
    plain(GL_COMPRESSED_SIGNED_R11_EAC, GL_RED, GL_SHORT, &[ETC2]).with_bits(&[11]).blocks_of(Codec::EacR11, GL_VIEW_CLASS_EAC_R11),
    plain(GL_COMPRESSED_SIGNED_RG11_EAC, GL_RG, GL_SHORT, &[ETC2]).with_bits(&[11, 11]).blocks_of(Codec::EacRg11, GL_VIEW_CLASS_EAC_RG11),
    plain(GL_COMPRESSED_RGB_FXT1_3DFX, GL_RGB, GL_UNSIGNED_BYTE, &[FXT1]).with_bits(&[5, 5, 5]).blocks_of(Codec::Fxt1, GL_NONE),
    plain(GL_COMPRESSED_RGBA_FXT1_3DFX, GL_RGBA, GL_UNSIGNED_BYTE, &[FXT1]).with_bits(&[5, 5, 5, 5]).blocks_of(Codec::Fxt1, GL_NONE),
    astc(GL_COMPRESSED_RGBA_ASTC_4x4, 4, 4, GL_VIEW_CLASS_ASTC_4x4_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_4x4, 4, 4, GL_VIEW_CLASS_ASTC_4x4_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_5x4, 5, 4, GL_VIEW_CLASS_ASTC_5x4_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_5x4, 5, 4, GL_VIEW_CLASS_ASTC_5x4_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_5x5, 5, 5, GL_VIEW_CLASS_ASTC_5x5_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_5x5, 5, 5, GL_VIEW_CLASS_ASTC_5x5_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_6x5, 6, 5, GL_VIEW_CLASS_ASTC_6x5_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_6x5, 6, 5, GL_VIEW_CLASS_ASTC_6x5_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_6x6, 6, 6, GL_VIEW_CLASS_ASTC_6x6_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_6x6, 6, 6, GL_VIEW_CLASS_ASTC_6x6_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_8x5, 8, 5, GL_VIEW_CLASS_ASTC_8x5_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_8x5, 8, 5, GL_VIEW_CLASS_ASTC_8x5_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_8x6, 8, 6, GL_VIEW_CLASS_ASTC_8x6_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_8x6, 8, 6, GL_VIEW_CLASS_ASTC_8x6_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_8x8, 8, 8, GL_VIEW_CLASS_ASTC_8x8_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_8x8, 8, 8, GL_VIEW_CLASS_ASTC_8x8_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_10x5, 10, 5, GL_VIEW_CLASS_ASTC_10x5_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_10x5, 10, 5, GL_VIEW_CLASS_ASTC_10x5_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_10x6, 10, 6, GL_VIEW_CLASS_ASTC_10x6_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_10x6, 10, 6, GL_VIEW_CLASS_ASTC_10x6_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_10x8, 10, 8, GL_VIEW_CLASS_ASTC_10x8_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_10x8, 10, 8, GL_VIEW_CLASS_ASTC_10x8_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_10x10, 10, 10, GL_VIEW_CLASS_ASTC_10x10_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_10x10, 10, 10, GL_VIEW_CLASS_ASTC_10x10_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_12x10, 12, 10, GL_VIEW_CLASS_ASTC_12x10_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_12x10, 12, 10, GL_VIEW_CLASS_ASTC_12x10_RGBA).srgb(),
    astc(GL_COMPRESSED_RGBA_ASTC_12x12, 12, 12, GL_VIEW_CLASS_ASTC_12x12_RGBA),
    astc(GL_COMPRESSED_SRGB8_ALPHA8_ASTC_12x12, 12, 12, GL_VIEW_CLASS_ASTC_12x12_RGBA).srgb(),
    plain(GL_ATC_RGB_AMD, GL_RGB, GL_UNSIGNED_BYTE, &[ATC]).with_bits(&[5, 6, 5]).blocks_of(Codec::Atc, GL_NONE),
    plain(GL_ATC_RGBA_EXPLICIT_ALPHA_AMD, GL_RGBA, GL_UNSIGNED_BYTE, &[ATC]).with_bits(&[5, 6, 5, 4]).blocks_of(Codec::AtcExplicitAlpha, GL_NONE),
    plain(GL_ATC_RGBA_INTERPOLATED_ALPHA_AMD, GL_RGBA, GL_UNSIGNED_BYTE, &[ATC]).with_bits(&[5, 6, 5, 8]).blocks_of(Codec::AtcInterpolatedAlpha, GL_NONE),
    Format { base: GL_RGB, ..plain(GL_3DC_X_AMD, GL_RED, GL_UNSIGNED_BYTE, &[THREE_DC]).blocks_of(Codec::ThreeDcX, GL_NONE) },
    Format { base: GL_RGB, ..plain(GL_3DC_XY_AMD, GL_RG, GL_UNSIGNED_BYTE, &[THREE_DC]).blocks_of(Codec::ThreeDcXy, GL_NONE) },
];

pub(super) static ES_UNSIZED: [Format; 7] = [
    es_unsized(GL_RGB10_A2),
    es_unsized(GL_R16F),
    es_unsized(GL_RG16F),
    es_unsized(GL_RGBA16F),
    es_unsized(GL_R32F),
    es_unsized(GL_RG32F),
    es_unsized(GL_RGBA32F),
];

const fn es_unsized(gl: GLenum) -> Format {
    let mut row = 0;
    while FORMATS[row].gl != gl {
        row += 1;
    }
    Format { es_unsized: true, ..FORMATS[row] }
}

const fn row(gl: GLenum, base: GLenum, data_type: GLenum, features: &[Features], integer: bool) -> Format {
    let channels: &[Channel] = match Group::of(base) {
        Some(group) => group.channels,
        None => &[Channel::Intensity],
    };
    let layout = Layout::new(Group { channels, integer }, data_type).expect("the type holds the base format");
    let block = Block { width: 1, height: 1, bytes: layout.bytes, codec: None };
    let needs = Features::all_of(features);
    Format { gl, base, needs, srgb: false, layout, block, view_class: GL_NONE, data_type, es_unsized: false }
}

const fn plain(gl: GLenum, base: GLenum, data_type: GLenum, needs: &[Features]) -> Format {
    row(gl, base, data_type, needs, false)
}

const fn integer(gl: GLenum, base: GLenum, data_type: GLenum, needs: &[Features]) -> Format {
    row(gl, base, data_type, needs, true)
}

const fn astc(gl: GLenum, width: u8, height: u8, view_class: GLenum) -> Format {
    let format = plain(gl, GL_RGBA, GL_UNSIGNED_BYTE, &[ASTC]).blocks_of(Codec::Astc, view_class);
    Format { block: Block { width, height, ..format.block }, ..format }
}

impl Format {
    const fn srgb(self) -> Self {
        Self { srgb: true, ..self }
    }

    const fn with_bits(self, bits: &[u8]) -> Self {
        Self { layout: self.layout.narrowed(bits), ..self }
    }

    /// For a format stored in a packed type that GL does not pair with its base format.
    const fn sent_as(self, data_type: GLenum) -> Self {
        Self { data_type, ..self }
    }

    const fn viewable(self) -> Self {
        let view_class = match self.block.bytes * 8 {
            8 => GL_VIEW_CLASS_8_BITS,
            16 => GL_VIEW_CLASS_16_BITS,
            24 => GL_VIEW_CLASS_24_BITS,
            32 => GL_VIEW_CLASS_32_BITS,
            48 => GL_VIEW_CLASS_48_BITS,
            64 => GL_VIEW_CLASS_64_BITS,
            96 => GL_VIEW_CLASS_96_BITS,
            _ => GL_VIEW_CLASS_128_BITS,
        };
        Self { view_class, ..self }
    }

    const fn blocks_of(self, codec: Codec, view_class: GLenum) -> Self {
        use Codec::*;
        let bytes = match codec {
            Dxt1 | Dxt1Alpha | Rgtc1 | Etc1 | Etc2 | Etc2Punchthrough | EacR11 | Atc | ThreeDcX => 8,
            _ => 16,
        };
        let width = if matches!(codec, Fxt1) { 8 } else { 4 };
        Self { block: Block { width, height: 4, bytes, codec: Some(codec) }, view_class, ..self }
    }
}

static INDEX: EnumIndex<1024> = {
    let (mut index, mut row) = (EnumIndex::EMPTY, 0);
    while row < FORMATS.len() {
        index.insert(FORMATS[row].gl, row);
        row += 1;
    }
    index
};

#[inline]
pub(super) fn find(gl: GLenum) -> Option<&'static Format> {
    INDEX.find(&FORMATS, gl, |format| format.gl)
}
