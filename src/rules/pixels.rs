//! The `format` and `type` of client pixels, and which images they may go to and come from.

use super::request::PixelType;
use super::{Error, Image, Result, bad_enum, define, ensure, formats, require};
use crate::format::{DataType, Format, Group, Kind, Layout};
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::*;

/// Table 8.3, and table 8.5 of ES 3.2.
fn format_needs(profile: &Profile, format: GLenum) -> Features {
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
pub fn layout(profile: &Profile, PixelType { format, data_type }: PixelType) -> Result<Layout> {
    let group = Group::of(format).ok_or_else(|| bad_enum(format, "a pixel format"))?;
    require(profile, format_needs(profile, format), format)?;
    let unknown_type = || bad_enum(data_type, "a pixel type");
    let DataType { kind, packing, .. } = DataType::of(data_type).ok_or_else(unknown_type)?;
    require(profile, type_needs(profile, data_type).ok_or_else(unknown_type)?, data_type)?;

    let is_float = kind == Kind::Float;
    let pairs = match packing.len() {
        2 => format == GL_DEPTH_STENCIL,
        _ if format == GL_DEPTH_STENCIL && !profile.is_es() => {
            return Err(Error::DepthStencilType { data_type: Enum(data_type) });
        }
        // EXT_texture_integer makes this an enum error, which later versions of the specification changed.
        0 if group.integer && is_float && profile.has(LEGACY.and(LUMINANCE_INTEGER)) => {
            return Err(bad_enum(data_type, "a type of integer pixels"));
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
    Layout::of(format, data_type).filter(|_| pairs).ok_or(mismatch)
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
        _ => (color_with(false), "a color pixel format without _INTEGER"),
    };
    ensure(fits, || Error::PixelsForTexture { format: Enum(format), internal: Enum(image.internal_format), needed })
}

/// Whether these pixels may be stored in an image that exists.
pub fn check_upload(profile: &Profile, image: &Image, pixels: PixelType) -> Result {
    check_kind(image, pixels.format, Direction::Upload)?;
    define::check_encoder(profile, image.format)?;
    if !profile.is_es() {
        return Ok(());
    }
    // ES 2.0 keeps only the base format of an image, even of one that was made with a sized format.
    let fits = if profile.has(SIZED_IMAGES) && image.internal_format == image.format.gl {
        es_sized_takes(image.format, pixels)
    } else {
        es_unsized(profile, pixels).is_some_and(|format| es_pixel_format(format) == es_pixel_format(image.format))
    };
    ensure(fits, || es_combination(pixels, image.internal_format))
}

pub(super) fn es_combination(pixels: PixelType, internal: GLenum) -> Error {
    Error::EsCombination { format: Enum(pixels.format), data_type: Enum(pixels.data_type), internal: Enum(internal) }
}

pub fn es_pixel_format(format: &Format) -> GLenum {
    if format.gl == GL_BGRA8_EXT { GL_BGRA } else { format.pixel_format() }
}

/// Table 8.2 of ES 3.2: each sized format takes its own type, and a few take wider ones.
fn es_sized_takes(format: &Format, pixels: PixelType) -> bool {
    let data_type = if pixels.data_type == GL_HALF_FLOAT_OES { GL_HALF_FLOAT } else { pixels.data_type };
    let type_fits = match (format.gl, data_type) {
        (GL_RGB10, _) => data_type == GL_UNSIGNED_INT_2_10_10_10_REV,
        (GL_RGBA4 | GL_RGB5_A1 | GL_RGB565, GL_UNSIGNED_BYTE)
        | (GL_RGB5_A1, GL_UNSIGNED_INT_2_10_10_10_REV)
        | (GL_R11F_G11F_B10F | GL_RGB9_E5, GL_HALF_FLOAT | GL_FLOAT)
        | (GL_DEPTH_COMPONENT16, GL_UNSIGNED_INT) => true,
        _ => data_type == format.data_type || (format.data_type, data_type) == (GL_HALF_FLOAT, GL_FLOAT),
    };
    type_fits && pixels.format == es_pixel_format(format)
}

/// Tables 8.3 and 8.9 of ES 3.2, and the extensions that add rows: the format that unsized pixels make.
pub fn es_unsized(profile: &Profile, PixelType { format, data_type }: PixelType) -> Option<&'static Format> {
    let [bytes, halves, floats] = match format {
        GL_RGBA => [GL_RGBA8, GL_RGBA16F, GL_RGBA32F],
        GL_RGB => [GL_RGB8, GL_RGB16F, GL_RGB32F],
        GL_RG if profile.has(UNSIZED_RG) => [GL_RG8, GL_RG16F, GL_RG32F],
        GL_RED if profile.has(UNSIZED_RG) => [GL_R8, GL_R16F, GL_R32F],
        GL_LUMINANCE_ALPHA => [GL_LUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA16F_EXT, GL_LUMINANCE_ALPHA32F_EXT],
        GL_LUMINANCE => [GL_LUMINANCE8, GL_LUMINANCE16F_EXT, GL_LUMINANCE32F_EXT],
        GL_ALPHA => [GL_ALPHA8, GL_ALPHA16F_EXT, GL_ALPHA32F_EXT],
        GL_BGRA => [GL_BGRA8_EXT, GL_NONE, GL_NONE],
        _ => [GL_NONE; 3],
    };
    let (sized, needs) = match (format, data_type) {
        (_, GL_UNSIGNED_BYTE) => (bytes, Features::NONE),
        (_, GL_HALF_FLOAT_OES) => (halves, LUMINANCE_FLOAT16),
        (_, GL_FLOAT) => (floats, LUMINANCE_FLOAT32),
        (GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4) => (GL_RGBA4, Features::NONE),
        (GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1) => (GL_RGB5_A1, Features::NONE),
        (GL_RGB, GL_UNSIGNED_SHORT_5_6_5) => (GL_RGB565, Features::NONE),
        (GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV) => (GL_RGB10_A2, RGB10),
        (GL_RGB, GL_UNSIGNED_INT_2_10_10_10_REV) => (GL_RGB10, RGB10),
        (GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT) => (GL_DEPTH_COMPONENT16, DEPTH32),
        (GL_DEPTH_COMPONENT, GL_UNSIGNED_INT) => (GL_DEPTH_COMPONENT32, DEPTH32),
        (GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8) => (GL_DEPTH24_STENCIL8, DEPTH32),
        _ => return None,
    };
    Format::find(sized).filter(|_| profile.has(needs))
}

/// Section 8.4.2 of ES 3.2: the effective format of a new image.
pub fn es_image_format(profile: &Profile, internal: GLenum, pixels: PixelType) -> Result<&'static Format> {
    let is_base = matches!(
        internal,
        GL_RGBA
            | GL_RGB
            | GL_RG
            | GL_RED
            | GL_BGRA
            | GL_LUMINANCE_ALPHA
            | GL_LUMINANCE
            | GL_ALPHA
            | GL_DEPTH_COMPONENT
            | GL_DEPTH_STENCIL
    );
    if is_base && profile.has(format_needs(profile, internal)) {
        return es_unsized(profile, pixels)
            .filter(|_| internal == pixels.format)
            .ok_or(es_combination(pixels, internal));
    }
    let unknown = Error::BadInternalFormat { format: Enum(internal) };
    ensure(Format::find(internal).is_some(), || unknown)?;
    let lack = profile.lack(SIZED_IMAGES);
    ensure(profile.has(SIZED_IMAGES), || Error::InternalFormatUnavailable { format: Enum(internal), lack })?;
    formats::for_image(profile, internal, |_| false).map(|(format, _)| format)
}
