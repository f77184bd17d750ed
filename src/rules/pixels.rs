//! The `format` and `type` of client pixels, and which images they may go to and come from.

pub use super::es_pixels::pixel_format as es_pixel_format;
use super::foreign::bad_format;
use super::request::PixelType;
use super::{Error, Image, Result, bad_enum, define, ensure, es_pixels, require};
use crate::format::{DataType, Group, Kind, KnownFormat, KnownType, Layout, for_each_known};
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::*;

/// Table 8.3, and table 8.5 of ES 3.2.
pub(super) const fn format_needs(is_es: bool, format: GLenum) -> Features {
    match format {
        GL_RGB | GL_RGBA => Features::NONE,
        GL_RED => [DESKTOP, RG][is_es as usize],
        GL_RG => RG,
        GL_BGRA => [DESKTOP, BGRA8][is_es as usize],
        GL_ABGR_EXT => ABGR,
        GL_ALPHA | GL_LUMINANCE | GL_LUMINANCE_ALPHA => [LEGACY, Features::NONE][is_es as usize],
        GL_RED_INTEGER | GL_RGB_INTEGER | GL_RGBA_INTEGER => INTEGER,
        GL_RG_INTEGER => INTEGER.and(RG),
        GL_GREEN_INTEGER | GL_BLUE_INTEGER | GL_BGR_INTEGER | GL_BGRA_INTEGER => INTEGER.and(DESKTOP),
        GL_ALPHA_INTEGER => INTEGER.and(LEGACY),
        GL_LUMINANCE_INTEGER_EXT | GL_LUMINANCE_ALPHA_INTEGER_EXT => LUMINANCE_INTEGER.and(LEGACY),
        GL_COLOR_INDEX => LEGACY,
        GL_DEPTH_COMPONENT => DEPTH,
        GL_DEPTH_STENCIL => DEPTH_STENCIL,
        GL_STENCIL_INDEX => [DESKTOP, STENCIL8][is_es as usize],
        _ => DESKTOP,
    }
}

/// Table 8.2, and table 8.4 of ES 3.2.
const fn type_needs(is_es: bool, data_type: GLenum) -> Option<Features> {
    Some(match data_type {
        GL_UNSIGNED_BYTE | GL_UNSIGNED_SHORT_5_6_5 | GL_UNSIGNED_SHORT_4_4_4_4 | GL_UNSIGNED_SHORT_5_5_5_1 => {
            Features::NONE
        }
        GL_BYTE | GL_SHORT | GL_INT => SIZED_IMAGES,
        GL_UNSIGNED_SHORT | GL_UNSIGNED_INT => DEPTH,
        GL_FLOAT => [DESKTOP, FLOAT32][is_es as usize],
        GL_HALF_FLOAT => HALF_FLOAT_PIXELS,
        GL_HALF_FLOAT_OES if is_es => LUMINANCE_FLOAT16,
        GL_HALF_FLOAT_OES => return None,
        GL_UNSIGNED_INT_2_10_10_10_REV => RGB10_A2,
        GL_UNSIGNED_INT_10F_11F_11F_REV => PACKED_FLOAT,
        GL_UNSIGNED_INT_5_9_9_9_REV => SHARED_EXPONENT,
        GL_UNSIGNED_INT_24_8 => DEPTH_STENCIL,
        GL_FLOAT_32_UNSIGNED_INT_24_8_REV => DEPTH_FLOAT,
        _ => DESKTOP,
    })
}

/// What the rules ask of a pixel format, worked out when the library is built.
#[derive(Clone, Copy)]
struct FormatFacts {
    /// On the desktop, and in ES.
    needs: [Features; 2],
    channels: u8,
    is_color: bool,
    is_integer: bool,
}

#[derive(Clone, Copy)]
struct TypeFacts {
    needs: [Option<Features>; 2],
    /// How many components it packs.
    packed: u8,
    is_float: bool,
}

static FORMATS: [FormatFacts; KnownFormat::ALL.len()] = for_each_known!(KnownFormat::ALL, |gl| {
    let (channels, is_color, is_integer) = match Group::of(gl) {
        Some(group) => (group.channels.len() as u8, group.is_color(), group.integer),
        None => (0, false, false),
    };
    FormatFacts { needs: [format_needs(false, gl), format_needs(true, gl)], channels, is_color, is_integer }
});

static TYPES: [TypeFacts; KnownType::ALL.len()] = for_each_known!(KnownType::ALL, |gl| {
    let (packed, is_float) = match DataType::of(gl) {
        Some(DataType { kind, packing, .. }) => (packing.len() as u8, matches!(kind, Kind::Float)),
        None => (0, false),
    };
    TypeFacts { needs: [type_needs(false, gl), type_needs(true, gl)], packed, is_float }
});

/// Section 8.4.4 and table 8.5.
pub fn layout(profile: &Profile, pixel_type: PixelType) -> Result<Layout> {
    known_layout(profile, pixel_type).copied()
}

/// Like [`layout`], for a caller that can leave it where it is.
pub(super) fn known_layout(profile: &Profile, PixelType { format, data_type }: PixelType) -> Result<&'static Layout> {
    let (api, is_index) = (usize::from(profile.is_es()), format == GL_COLOR_INDEX);
    // A colour index lies in memory as a stencil index does.
    let stored_as = KnownFormat::find(if is_index { GL_STENCIL_INDEX } else { format });
    let stored_as = stored_as.ok_or_else(|| bad_format(profile, format, "a pixel format"))?;
    let FormatFacts { ref needs, is_integer, .. } = FORMATS[stored_as.0];
    require(profile, if is_index { format_needs(profile.is_es(), GL_COLOR_INDEX) } else { needs[api] }, format)?;
    let unknown_type = || bad_format(profile, data_type, "a pixel type");
    let known_type = KnownType::find(data_type).ok_or_else(unknown_type)?;
    let TypeFacts { ref needs, packed, is_float } = TYPES[known_type.0];
    require(profile, needs[api].ok_or_else(unknown_type)?, data_type)?;

    match stored_as.layout(known_type) {
        Some(layout) if packed == 0 && format != GL_DEPTH_STENCIL && !(is_integer && is_float) => Ok(layout),
        _ => check_pair(profile, PixelType { format, data_type }, stored_as, known_type),
    }
}

/// Table 8.5, and the other pairs that are not simply a word for each component.
#[inline(never)]
fn check_pair(
    profile: &Profile,
    PixelType { format, data_type }: PixelType,
    stored_as: KnownFormat,
    known_type: KnownType,
) -> Result<&'static Layout> {
    let (FormatFacts { channels, is_integer, .. }, TypeFacts { packed, is_float, .. }) =
        (FORMATS[stored_as.0], TYPES[known_type.0]);
    let pairs = match packed {
        2 => format == GL_DEPTH_STENCIL,
        _ if format == GL_DEPTH_STENCIL && !profile.is_es() => {
            return Err(Error::DepthStencilType { data_type: Enum(data_type) }.into());
        }
        // EXT_texture_integer makes this an enum error, which later versions of the specification changed.
        0 if is_integer && is_float && profile.has(LEGACY.and(LUMINANCE_INTEGER)) => {
            return Err(bad_enum(data_type, "a type of integer pixels").into());
        }
        _ if is_integer && is_float => false,
        0 => true,
        _ if is_integer && !profile.has(RGB10_A2UI) => false,
        3 => matches!(format, GL_RGB | GL_RGB_INTEGER),
        // EXT_texture_type_2_10_10_10_REV lets ES leave the alpha bits unused.
        _ => channels == 4 || (profile.is_es() && (format, data_type) == (GL_RGB, GL_UNSIGNED_INT_2_10_10_10_REV)),
    };
    let mismatch = || Error::TypeForFormat { format: Enum(format), data_type: Enum(data_type) }.into();
    stored_as.layout(known_type).filter(|_| pairs).ok_or_else(mismatch)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// Section 8.5.3.
    Upload,
    /// Section 8.11.4.
    Read,
    /// Section 8.21.
    Clear,
}

/// Colour goes with colour, integers with integers, depth and stencil with their own.
#[inline(always)]
pub fn check_kind(image: &Image, format: GLenum, direction: Direction) -> Result {
    let stored = image.format;
    let color_with = |integer| {
        KnownFormat::find(format)
            .is_some_and(|KnownFormat(row)| FORMATS[row].is_color && FORMATS[row].is_integer == integer)
    };
    let (fits, needed) = match (stored.base, direction) {
        (GL_STENCIL_INDEX, _) => (format == GL_STENCIL_INDEX, "GL_STENCIL_INDEX pixels"),
        (GL_DEPTH_COMPONENT | GL_DEPTH_STENCIL, Direction::Upload) => {
            (matches!(format, GL_DEPTH_COMPONENT | GL_DEPTH_STENCIL), "GL_DEPTH_COMPONENT or GL_DEPTH_STENCIL pixels")
        }
        (GL_DEPTH_COMPONENT, _) => (format == GL_DEPTH_COMPONENT, "GL_DEPTH_COMPONENT pixels"),
        (GL_DEPTH_STENCIL, Direction::Clear) => (format == GL_DEPTH_STENCIL, "GL_DEPTH_STENCIL pixels"),
        (GL_DEPTH_STENCIL, _) => {
            (matches!(format, GL_DEPTH_COMPONENT | GL_DEPTH_STENCIL | GL_STENCIL_INDEX), "depth or stencil pixels")
        }
        _ if stored.kind().is_integer() => (color_with(true), "a pixel format that ends in _INTEGER"),
        (_, Direction::Upload) if format == GL_COLOR_INDEX => (true, ""),
        _ => (color_with(false), "a color pixel format without _INTEGER"),
    };
    ensure(fits, || Error::PixelsForTexture { format: Enum(format), internal: Enum(image.internal_format), needed })
}

/// Whether these pixels may be stored in an image. `defines` tells `glTexImage*` from `glTexSubImage*`.
#[inline]
pub fn check_upload(profile: &Profile, image: &Image, pixels: PixelType, defines: bool) -> Result {
    check_kind(image, pixels.format, Direction::Upload)
        .map_err(|error| es_pixels::advise_upload(profile, error, pixels, Some(*image)))?;
    define::check_encoder(profile, image.format)?;
    if profile.is_es() { es_pixels::check_upload(profile, &{ *image }, pixels, defines) } else { Ok(()) }
}
