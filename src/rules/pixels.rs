//! The `format` and `type` of client pixels, and which images they may go to and come from.

pub use super::es_pixels::pixel_format as es_pixel_format;
use super::foreign::bad_format;
use super::request::PixelType;
use super::{Error, Image, Result, bad_enum, define, ensure, es_pixels, require};
use crate::format::{DataType, Group, Kind, Layout};
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::*;

/// Table 8.3, and table 8.5 of ES 3.2.
#[inline]
pub(super) fn format_needs(profile: &Profile, format: GLenum) -> Features {
    let by_api = |desktop, es| profile.api().pick(desktop, es);
    match format {
        GL_RGB | GL_RGBA => Features::NONE,
        GL_RED => by_api(DESKTOP, RG),
        GL_RG => RG,
        GL_BGRA => by_api(DESKTOP, BGRA8),
        GL_ABGR_EXT => ABGR,
        GL_ALPHA | GL_LUMINANCE | GL_LUMINANCE_ALPHA => by_api(LEGACY, Features::NONE),
        GL_RED_INTEGER | GL_RGB_INTEGER | GL_RGBA_INTEGER => INTEGER,
        GL_RG_INTEGER => INTEGER.and(RG),
        GL_GREEN_INTEGER | GL_BLUE_INTEGER | GL_BGR_INTEGER | GL_BGRA_INTEGER => INTEGER.and(DESKTOP),
        GL_ALPHA_INTEGER => INTEGER.and(LEGACY),
        GL_LUMINANCE_INTEGER_EXT | GL_LUMINANCE_ALPHA_INTEGER_EXT => LUMINANCE_INTEGER.and(LEGACY),
        GL_COLOR_INDEX => LEGACY,
        GL_DEPTH_COMPONENT => DEPTH,
        GL_DEPTH_STENCIL => DEPTH_STENCIL,
        GL_STENCIL_INDEX => by_api(DESKTOP, STENCIL8),
        _ => DESKTOP,
    }
}

/// Table 8.2, and table 8.4 of ES 3.2.
fn type_needs(profile: &Profile, data_type: GLenum) -> Option<Features> {
    Some(match data_type {
        GL_UNSIGNED_BYTE | GL_UNSIGNED_SHORT_5_6_5 | GL_UNSIGNED_SHORT_4_4_4_4 | GL_UNSIGNED_SHORT_5_5_5_1 => {
            Features::NONE
        }
        GL_BYTE | GL_SHORT | GL_INT => SIZED_IMAGES,
        GL_UNSIGNED_SHORT | GL_UNSIGNED_INT => DEPTH,
        GL_FLOAT => profile.api().pick(DESKTOP, FLOAT32),
        GL_HALF_FLOAT => HALF_FLOAT_PIXELS,
        GL_HALF_FLOAT_OES => profile.is_es().then_some(LUMINANCE_FLOAT16)?,
        GL_UNSIGNED_INT_2_10_10_10_REV => RGB10_A2,
        GL_UNSIGNED_INT_10F_11F_11F_REV => PACKED_FLOAT,
        GL_UNSIGNED_INT_5_9_9_9_REV => SHARED_EXPONENT,
        GL_UNSIGNED_INT_24_8 => DEPTH_STENCIL,
        GL_FLOAT_32_UNSIGNED_INT_24_8_REV => DEPTH_FLOAT,
        _ => DESKTOP,
    })
}

/// Section 8.4.4 and table 8.5.
#[inline]
pub fn layout(profile: &Profile, PixelType { format, data_type }: PixelType) -> Result<Layout> {
    // A colour index lies in memory as a stencil index does.
    let stored_as = if format == GL_COLOR_INDEX { GL_STENCIL_INDEX } else { format };
    let group = Group::of(stored_as).ok_or_else(|| bad_format(profile, format, "a pixel format"))?;
    require(profile, format_needs(profile, format), format)?;
    let unknown_type = || bad_format(profile, data_type, "a pixel type");
    let DataType { kind, packing, .. } = DataType::of(data_type).ok_or_else(unknown_type)?;
    require(profile, type_needs(profile, data_type).ok_or_else(unknown_type)?, data_type)?;

    let is_float = kind == Kind::Float;
    let pairs = match packing.len() {
        2 => format == GL_DEPTH_STENCIL,
        _ if format == GL_DEPTH_STENCIL && !profile.is_es() => {
            return Err(Error::DepthStencilType { data_type: Enum(data_type) }.into());
        }
        // EXT_texture_integer makes this an enum error, which later versions of the specification changed.
        0 if group.integer && is_float && profile.has(LEGACY.and(LUMINANCE_INTEGER)) => {
            return Err(bad_enum(data_type, "a type of integer pixels").into());
        }
        _ if group.integer && is_float => false,
        0 => true,
        _ if group.integer && !profile.has(RGB10_A2UI) => false,
        3 => matches!(format, GL_RGB | GL_RGB_INTEGER),
        // EXT_texture_type_2_10_10_10_REV lets ES leave the alpha bits unused.
        _ => {
            group.channels.len() == 4
                || (profile.is_es() && (format, data_type) == (GL_RGB, GL_UNSIGNED_INT_2_10_10_10_REV))
        }
    };
    let mismatch = Error::TypeForFormat { format: Enum(format), data_type: Enum(data_type) };
    Ok(*Layout::find(stored_as, data_type).filter(|_| pairs).ok_or(mismatch)?)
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
#[inline]
pub fn check_kind(image: &Image, format: GLenum, direction: Direction) -> Result {
    let stored = image.format;
    let color_with = |integer| Group::of(format).is_some_and(|group| group.is_color() && group.integer == integer);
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
    if profile.is_es() { es_pixels::check_upload(profile, image, pixels, defines) } else { Ok(()) }
}
