//! Which pixels go with which internal formats in OpenGL ES, which converts almost nothing. Section and table numbers
//! are those of ES 3.2.

use super::foreign::bad_internal_format;
use super::pixels::format_needs;
use super::request::PixelType;
use super::{Breach, Error, Image, Result, ensure};
use crate::format::{Channel, Codec, Format, Kind};
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::*;

pub fn pixel_format(format: &Format) -> GLenum {
    if format.gl == GL_BGRA8_EXT { GL_BGRA } else { format.pixel_format() }
}

/// A pair that fills an image.
fn natural_pixels(profile: &Profile, image: &Image) -> PixelType {
    let is_unsized = !profile.has(SIZED_IMAGES) || image.internal_format != image.format.gl;
    let data_type = match (image.format.gl, image.format.data_type) {
        (GL_RGB10, _) => GL_UNSIGNED_INT_2_10_10_10_REV,
        (_, GL_HALF_FLOAT) if is_unsized => GL_HALF_FLOAT_OES,
        (_, own) => own,
    };
    PixelType { format: pixel_format(image.format), data_type }
}

/// Adds a pair that would work to a complaint about the format or type of pixels.
#[cold]
pub fn advise(error: Error, given: PixelType, internal: GLenum, working: PixelType) -> Error {
    let (good_format, good_type) = (Enum(working.format), Enum(working.data_type));
    let (format, data_type, internal) = (Enum(given.format), Enum(given.data_type), Enum(internal));
    match error {
        Error::EnumUnavailable { value, lack } => Error::PixelsUnavailable { value, lack, good_format, good_type },
        Error::TypeForFormat { .. } | Error::PixelsForTexture { .. } => {
            Error::EsCombination { format, data_type, internal, good_format, good_type }
        }
        other => other,
    }
}

pub fn mismatch(given: PixelType, internal: GLenum, working: PixelType) -> Error {
    let error = Error::TypeForFormat { format: Enum(given.format), data_type: Enum(given.data_type) };
    advise(error, given, internal, working)
}

/// [`advise`] for an upload into `image`, if the profile is ES and the image takes pixels.
#[cold]
pub fn advise_upload(profile: &Profile, breach: Breach, given: PixelType, image: Option<Image>) -> Error {
    let image = image.filter(|image| profile.is_es() && !image.format.is_compressed());
    image.map_or(*breach, |image| advise(*breach, given, image.internal_format, natural_pixels(profile, &image)))
}

/// What a new image of this internal format would be, with the pixels that it most plainly takes.
pub fn plainest_image(profile: &Profile, internal: GLenum) -> Option<Image> {
    let types = [GL_UNSIGNED_BYTE, GL_UNSIGNED_INT, GL_UNSIGNED_INT_24_8];
    let format = match is_base_format(profile, internal) {
        true => {
            types.into_iter().find_map(|data_type| from_unsized(profile, PixelType { format: internal, data_type }))
        }
        false => sized_image_format(profile, internal).ok(),
    };
    format.map(|format| Image { internal_format: internal, ..Image::new(format, Default::default()) })
}

/// Whether these pixels may be stored in an image. `defines` tells `glTexImage*` from `glTexSubImage*`.
pub fn check_upload(profile: &Profile, image: &Image, pixels: PixelType, defines: bool) -> Result {
    // ES 2.0 keeps only the base format of an image, even of one that was made with a sized format.
    let fits = if (defines || profile.has(SIZED_IMAGES)) && image.internal_format == image.format.gl {
        sized_takes(profile, image.format, pixels)
    } else {
        from_unsized(profile, pixels).is_some_and(|format| pixel_format(format) == pixel_format(image.format))
    };
    ensure(fits, || mismatch(pixels, image.internal_format, natural_pixels(profile, image)))
}

/// Table 8.2: each sized format takes its own type, and a few take wider ones.
fn sized_takes(profile: &Profile, format: &Format, pixels: PixelType) -> bool {
    let data_type = if pixels.data_type == GL_HALF_FLOAT_OES { GL_HALF_FLOAT } else { pixels.data_type };
    let type_fits = match (format.gl, data_type) {
        (GL_RGB10, _) => data_type == GL_UNSIGNED_INT_2_10_10_10_REV,
        (GL_RGB8 | GL_RGB565, GL_UNSIGNED_INT_2_10_10_10_REV) => profile.has(REQUIRED_FORMATS.and(RGB10)),
        (GL_RGBA4 | GL_RGB5_A1 | GL_RGB565, GL_UNSIGNED_BYTE)
        | (GL_RGB5_A1, GL_UNSIGNED_INT_2_10_10_10_REV)
        | (GL_R11F_G11F_B10F | GL_RGB9_E5, GL_HALF_FLOAT | GL_FLOAT)
        | (GL_DEPTH_COMPONENT16, GL_UNSIGNED_INT) => true,
        _ => data_type == format.data_type || (format.data_type, data_type) == (GL_HALF_FLOAT, GL_FLOAT),
    };
    type_fits && pixels.format == pixel_format(format)
}

/// Tables 8.3 and 8.9, and the extensions that add rows: the format that unsized pixels make.
pub fn from_unsized(profile: &Profile, PixelType { format, data_type }: PixelType) -> Option<&'static Format> {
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
    Format::find(sized).filter(|_| profile.has(needs)).map(Format::as_es_unsized)
}

fn is_base_format(profile: &Profile, internal: GLenum) -> bool {
    let is_color = matches!(internal, GL_RGBA | GL_RGB | GL_RG | GL_RED | GL_BGRA);
    let is_other =
        matches!(internal, GL_LUMINANCE_ALPHA | GL_LUMINANCE | GL_ALPHA | GL_DEPTH_COMPONENT | GL_DEPTH_STENCIL);
    // Without depth textures, OES_packed_depth_stencil is only for renderbuffers.
    (is_color || is_other)
        && (internal != GL_DEPTH_STENCIL || profile.has(DEPTH))
        && profile.has(format_needs(profile.is_es(), internal))
}

/// Section 8.4.2: the effective format of a new image.
pub fn image_format(profile: &Profile, internal: GLenum, pixels: PixelType) -> Result<&'static Format> {
    if !is_base_format(profile, internal) {
        return sized_image_format(profile, internal);
    }
    let format = from_unsized(profile, pixels).filter(|_| internal == pixels.format);
    format.ok_or_else(|| unsized_mismatch(profile, internal, pixels).into())
}

/// Whoever has pixels wants to keep them, so this looks for another internal format before another pair.
#[cold]
fn unsized_mismatch(profile: &Profile, internal: GLenum, pixels: PixelType) -> Error {
    let takes = |format: &&Format| {
        !format.is_compressed()
            && sized_image_format(profile, format.gl).is_ok()
            && sized_takes(profile, format, pixels)
    };
    let sized = Format::all().iter().filter(takes).min_by_key(|format| format.data_type != pixels.data_type);
    let (format, data_type) = (Enum(pixels.format), Enum(pixels.data_type));
    match (from_unsized(profile, pixels).map(|_| pixels.format).or(sized.map(|sized| sized.gl)), internal) {
        (Some(good), internal) => {
            Error::EsInternalFormat { format, data_type, internal: Enum(internal), good_internal: Enum(good) }
        }
        (None, _) => {
            let error = Error::TypeForFormat { format, data_type };
            advise_upload(profile, error.into(), pixels, plainest_image(profile, internal))
        }
    }
}

/// The sized formats of `glTexImage*` and `glCopyTexImage*`, which are not quite those of storage.
fn sized_image_format(profile: &Profile, gl: GLenum) -> Result<&'static Format> {
    let format = Format::find(gl).ok_or_else(|| bad_internal_format(profile, gl))?;
    let sized_or = |extension| if profile.has(extension) { Features::NONE } else { SIZED_IMAGES };
    let needs = match gl {
        // Revision 1.4 of EXT_texture_format_BGRA8888.
        GL_BGRA8_EXT => BGRA8.and(VERSION_2),
        GL_R8 | GL_RG8 => format.needs.and(sized_or(UNSIZED_RG)),
        // Table 3.4.x of OES_required_internalformat.
        GL_ALPHA8 | GL_LUMINANCE8 | GL_LUMINANCE8_ALPHA8 | GL_LUMINANCE4_ALPHA4 => REQUIRED_FORMATS,
        GL_RGB10 => REQUIRED_FORMATS.and(RGB10),
        GL_DEPTH_COMPONENT24 => DEPTH.and(DEPTH24_BUFFERS).and(sized_or(REQUIRED_FORMATS)),
        GL_RGBA8 | GL_RGB8 | GL_RGB565 | GL_RGBA4 | GL_RGB5_A1 | GL_RGB10_A2 | GL_DEPTH_COMPONENT16
        | GL_DEPTH24_STENCIL8 => format.needs.and(sized_or(REQUIRED_FORMATS)),
        _ if !profile.has(format.needs) => format.needs,
        _ if gl == GL_DEPTH_COMPONENT32 || format.is_legacy() => {
            return Err(Error::OnlyForStorage { format: Enum(gl) }.into());
        }
        _ => match format.block.codec {
            // Their extensions name another error.
            Some(codec) if codec.is_atc_or_3dc() => return Err(Error::NoEncoder { format: Enum(gl) }.into()),
            Some(codec) if !Codec::has_encoder(codec) => return Err(Error::OnlyAsBlocks { format: Enum(gl) }.into()),
            _ => SIZED_IMAGES,
        },
    };
    let lack = || Error::InternalFormatUnavailable { format: Enum(gl), lack: profile.lack(needs) };
    ensure(profile.has(needs), lack).map(|()| format)
}

/// Section 16.1.2: the pair that can always be read from this kind of colour buffer.
pub fn readable_pixels(buffer: &Format) -> PixelType {
    let (format, data_type) = match buffer.kind() {
        Kind::Float => (GL_RGBA, GL_FLOAT),
        Kind::Int => (GL_RGBA_INTEGER, GL_INT),
        Kind::Uint => (GL_RGBA_INTEGER, GL_UNSIGNED_INT),
        Kind::Unorm | Kind::Snorm => (GL_RGBA, GL_UNSIGNED_BYTE),
    };
    PixelType { format, data_type }
}

/// Section 8.6: the effective format that `glCopyTexImage2D` gives `image` from a buffer that has its components.
pub fn copied_format(profile: &Profile, source: &Image, image: &Image) -> Result<&'static Format> {
    let (from, to) = (Enum(source.internal_format), Enum(image.internal_format));
    let source_bits = |channel| source.format.bits(if channel == Channel::Luminance { Channel::Red } else { channel });
    let all = |format: &Format, holds: fn(u8, u8) -> bool| {
        format.layout.fields().iter().all(|field| holds(source_bits(field.channel), field.bits))
    };
    // ES 2.0 converts between any sizes.
    if !profile.has(SIZED_IMAGES) {
        return Ok(image.format);
    }
    if image.internal_format == image.format.gl {
        let same_sizes = all(image.format, |source, own| source == own);
        return ensure(same_sizes, || Error::CopyChangesSizes { from, to }).map(|()| image.format);
    }
    // Table 8.15: the smallest format that loses nothing.
    let smaller: &[GLenum] = match image.internal_format {
        GL_RGB => &[GL_RGB565],
        GL_RGBA => &[GL_RGBA4, GL_RGB5_A1],
        _ => &[],
    };
    let mut candidates = smaller.iter().filter_map(|&gl| Format::find(gl)).chain([image.format]);
    let fits = |format: &&Format| source.format.bits(Channel::Red) <= 8 && all(format, |source, own| source <= own);
    candidates.find(fits).ok_or_else(|| Error::CopyNeedsSizedFormat { from, to }.into())
}
