//! `glTexImage*`, `glCompressedTexImage*` and `glCopyTexImage*` (sections 8.5 to 8.8).

use super::foreign::bad_format;
use super::paletted::Paletted;
use super::pixel_store::{Encoding, PixelPath};
use super::region::{Level, Transfer};
use super::request::{Define, PixelType, Source};
use super::select::Selected;
use super::{
    Breach, Error, Image, Result, Shape, Size, Target, TextureState, bad_enum, ensure, es_pixels, formats,
    non_negative, paletted, pixels, storage,
};
use crate::format::Format;
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::*;

pub struct Definition {
    pub level: u32,
    /// `None` for a proxy that cannot have the image.
    pub image: Option<Image>,
    /// Present if the texels come from client or buffer memory.
    pub upload: Option<Transfer>,
    /// For a paletted image, of which the other fields describe only the first level.
    pub paletted: Option<Paletted>,
}

pub fn check(
    profile: &Profile,
    selected: Selected,
    texture: &TextureState,
    unpack: PixelPath,
    request: &Define,
) -> Result<Definition> {
    if let Some(paletted) = paletted::check(profile, selected, texture, unpack, request)? {
        return Ok(Definition { level: 0, image: Some(paletted.first), upload: None, paletted: Some(paletted) });
    }
    let target = selected.target;
    let level = target.check_level(profile, request.level)?;
    let size = Size::non_negative(request.size)?;
    let (image, encoding) = describe(profile, target, size, request)?;
    formats::check_target(profile, image.format, target)?;
    let image = Image { border: check_border(profile, target, &image, request.border)?, ..image };
    target.check_power_of_two(profile, size)?;
    // ES 2.0, section 3.7.1.
    let mipmappable = profile.has(NON_POWER_OF_TWO) || size.is_power_of_two();
    ensure(level == 0 || mipmappable, || Error::NonPowerOfTwoLevel { size: target.shape(size) })?;
    if let Source::Blocks { image_size, .. } = request.source {
        check_image_size(image.format, target.shape(size), image_size)?;
    }
    if !selected.proxy {
        texture.check_mutable()?;
    }

    let samples = if let Source::Samples(samples) = request.source { Some(samples) } else { None };
    let image = storage::supported(profile, selected, level, image, samples)?;
    let upload = match (image, encoding, request.source) {
        (Some(image), Some(encoding), Source::Pixels(_, data) | Source::Blocks { data, .. })
            if !selected.proxy && (unpack.buffer.is_some() || !data.is_null()) =>
        {
            let whole = Level { selected, level, image };
            Some(whole.transfer(whole.whole(), unpack.place(encoding, size, request.dimensions, data.address(), None)?))
        }
        _ => None,
    };
    Ok(Definition { level, image, upload, paletted: None })
}

/// The image that the request's formats make, and how its data is encoded.
fn describe(profile: &Profile, target: Target, size: Size, request: &Define) -> Result<(Image, Option<Encoding>)> {
    let internal = request.internal_format;
    let may_compress = |format: &Format| request.border == 0 && formats::check_target(profile, format, target).is_ok();
    let image_of = |(format, internal_format)| Image { internal_format, ..Image::new(format, size) };
    match request.source {
        Source::Pixels(..) if paletted::FORMATS.contains(&internal) && profile.has(PALETTED) => {
            Err(Error::NoEncoder { format: Enum(internal) }.into())
        }
        Source::Pixels(pixel_type, _) => {
            let layout = pixels::known_layout(profile, pixel_type)
                .map_err(|error| unknown_pixels(profile, internal, pixel_type, error))?;
            let image = image_of(match profile.is_es() {
                true => (es_pixels::image_format(profile, internal, pixel_type)?, internal),
                false => formats::for_image(profile, internal, may_compress)?,
            });
            pixels::check_upload(profile, &image, pixel_type, true)?;
            Ok((image, Some(Encoding::Pixels(*layout))))
        }
        Source::Blocks { .. } => {
            let format = block_format(profile, internal)?;
            Ok((Image::new(format, size), Some(Encoding::Blocks(format))))
        }
        Source::Framebuffer { .. } => {
            let bytes = PixelType { format: internal, data_type: GL_UNSIGNED_BYTE };
            let chosen = match profile.is_es() {
                true => es_pixels::image_format(profile, internal, bytes).map(|format| (format, internal)),
                false => formats::for_image(profile, internal, may_compress),
            };
            // Section 8.6 makes this an enum error, and the component counts 1 to 4 are not enums.
            ensure(internal > 4, || bad_enum(internal, "an internal format to copy into"))?;
            let image = image_of(chosen.map_err(|error| match *error {
                Error::InternalFormatUnavailable { format, lack } => Error::EnumUnavailable { value: format, lack },
                _ => bad_format(profile, internal, "an internal format to copy into"),
            })?);
            check_encoder(profile, image.format)?;
            Ok((image, None))
        }
        Source::Samples(_) => {
            Ok((image_of((formats::renderable(profile, internal, |_, needs| needs)?, internal)), None))
        }
    }
}

/// ES programs often pass one enum as both formats, so a compressed one makes both wrong. The internal format's error
/// says what to call instead.
#[cold]
fn unknown_pixels(profile: &Profile, internal: GLenum, pixels: PixelType, error: Breach) -> Breach {
    let is_blocks = profile.is_es() && Format::find(internal).is_some_and(Format::is_compressed);
    let of_blocks = is_blocks.then(|| es_pixels::image_format(profile, internal, pixels).err()).flatten();
    of_blocks.unwrap_or_else(|| {
        es_pixels::advise_upload(profile, error, pixels, es_pixels::plainest_image(profile, internal)).into()
    })
}

/// The "Copyable" column of table 8.14. ES 2.0 compresses nothing.
#[inline]
pub(super) fn check_encoder(profile: &Profile, format: &Format) -> Result {
    let encodable = format.block.codec.is_none_or(|codec| codec.has_encoder() && profile.has(SIZED_IMAGES));
    ensure(encodable, || Error::NoEncoder { format: Enum(format.gl) })
}

/// Section 8.7: blocks have a specific compressed format.
pub(super) fn block_format(profile: &Profile, gl: GLenum) -> Result<&'static Format> {
    let what = "a specific compressed format";
    let format = Format::find(gl).ok_or_else(|| match formats::effective(gl) {
        Some(_) => bad_enum(gl, what),
        None => bad_format(profile, gl, what),
    })?;
    ensure(format.is_compressed(), || bad_enum(gl, what))?;
    formats::sized(profile, gl)
}

pub(super) fn check_image_size(format: &Format, shape @ Shape(size, _): Shape, given: i32) -> Result {
    let needed = format.slice_bytes(size.width, size.height).saturating_mul(size.depth.into());
    ensure(u64::from(non_negative("imageSize", given)?) == needed, || Error::WrongImageSize {
        given,
        format: Enum(format.gl),
        size: shape,
        needed,
    })
}

/// Only compatibility profiles keep borders (section 8.5.3 of that profile).
fn check_border(profile: &Profile, target: Target, image: &Image, border: i32) -> Result<u8> {
    let may_have_one = profile.has(LEGACY) && target != Target::Rectangle;
    match border {
        0 => Ok(0),
        1 if may_have_one => {
            ensure(!image.format.is_compressed(), || Error::CompressedBorder { format: Enum(image.format.gl) })?;
            let has_room = image.size.array()[..target.texel_axes()].iter().all(|&length| length >= 2);
            ensure(has_room, || Error::SmallerThanBorder { size: target.shape(image.size) })?;
            Ok(1)
        }
        _ => Err(Error::BadBorder { border, allowed: if may_have_one { "0 or 1" } else { "0" } }.into()),
    }
}
