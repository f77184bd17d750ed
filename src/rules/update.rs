//! Changing the texels of an image that exists: `glTexSubImage*` and its compressed and copying forms (sections 8.6
//! and 8.7), clearing (8.21) and invalidating (8.20).

use super::pixel_store::{Encoding, PixelPath, Placement};
use super::pixels::Direction;
use super::region::{Level, Region};
use super::request::{Area, PixelType, Source, Update};
use super::select::Selected;
use super::{
    Error, Image, Result, Shape, Size, Target, TextureState, define, ensure, es_pixels, formats, paletted, pixels,
};
use crate::format::{Codec, Format, Layout};
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::{ETC1_SUB_IMAGE, STORAGE, VERSION_3};
use crate::texels::Rect;

pub struct Change {
    pub image: Image,
    pub region: Region,
    /// Present if the texels come from client or buffer memory.
    pub placement: Option<Placement>,
}

#[inline(always)]
pub fn check(
    profile: &Profile,
    selected: Selected,
    texture: &TextureState,
    unpack: PixelPath,
    request: &Update,
) -> Result<Change> {
    let level = selected.target.check_level(profile, request.level)?;
    let size = Size::non_negative(request.area.size)?;
    let data = match request.source {
        Source::Pixels(pixel_type, data) => {
            let layout = pixels::known_layout(profile, pixel_type).map_err(|error| {
                es_pixels::advise_upload(profile, error, pixel_type, texture.image(level, selected.first_face()))
            })?;
            Some((Encoding::Pixels(*layout), data))
        }
        Source::Blocks { format, image_size, data } => {
            let format = block_format(profile, format)?;
            formats::check_target(profile, format, selected.target)?;
            define::check_image_size(format, Shape(size, request.dimensions), image_size)?;
            Some((Encoding::Blocks(format), data))
        }
        Source::Framebuffer { .. } | Source::Samples(_) => None,
    };

    let image = texture.defined_image(level, selected.first_face())?;
    if selected.is_whole_cube() {
        texture.check_cube_complete(level)?;
    }
    let level = Level { selected, level, image };
    match request.source {
        Source::Pixels(pixel_type, _) => pixels::check_upload(profile, &image, pixel_type, false),
        Source::Blocks { format, .. } => ensure(format == image.format.gl, || Error::BlockFormatMismatch {
            format: Enum(format),
            internal: Enum(image.internal_format),
        }),
        _ if paletted::FORMATS.contains(&image.internal_format) => {
            Err(Error::PalettedPart { format: Enum(image.internal_format) }.into())
        }
        Source::Framebuffer { .. } | Source::Samples(_) => define::check_encoder(profile, image.format),
    }?;
    let region = level.part(request.area)?;
    if image.format.is_compressed() {
        check_blocks(&{ level }, region.rect, matches!(request.source, Source::Blocks { .. }))?;
    }

    let Some((encoding, data)) = data else { return Ok(Change { image, region, placement: None }) };
    let placement = unpack.place(encoding, size, request.dimensions, data.address(), None)?;
    if unpack.buffer.is_none() && data.is_null() && !size.is_empty() {
        // Section 8.6 says that a null pointer does not mean "unspecified contents" here. In OpenGL 2.1 (section
        // 3.8.2) and ES 2.0 (3.7.2) it means what it means to `glTexImage*`.
        ensure(!profile.has(VERSION_3), || Error::NullPointer)?;
        return Ok(Change { image, region, placement: None });
    }
    let transfer = level.transfer(region, placement);
    Ok(Change { image, region: transfer.region, placement: Some(transfer.placement) })
}

/// Section 8.7: only a generic format is an enum error here. Any other that is wrong just fails to match the image.
fn block_format(profile: &Profile, gl: GLenum) -> Result<&'static Format> {
    let format = Enum(gl);
    let found = define::block_format(profile, gl).map_err(|error| match *error {
        _ if !profile.is_es() && formats::is_generic_compressed(gl) => *error,
        _ if paletted::FORMATS.contains(&gl) => Error::PalettedPart { format },
        Error::EnumUnavailable { lack, .. } => Error::BlockFormatUnavailable { format, lack },
        Error::ForeignFormat { origin, .. } => Error::ForeignBlockFormat { format, origin },
        _ => Error::NotBlocks { format },
    })?;
    // The extensions of these codecs forbid sub-images, and ARB_texture_storage lifts that.
    let takes_parts = match found.block.codec {
        Some(Codec::Etc1) => profile.has(STORAGE) || profile.has(ETC1_SUB_IMAGE),
        codec => profile.has(STORAGE) || !codec.is_some_and(Codec::is_atc_or_3dc),
    };
    ensure(takes_parts, || Error::WholeImagesOnly { format }).map(|()| found)
}

fn check_blocks(level: &Level, rect: Rect, from_blocks: bool) -> Result {
    let Format { gl, block, .. } = *level.image.format;
    // Section 8.6 lets plain pixels end inside a block if they start at the origin. The S3TC extension does not.
    let excused = !from_blocks && (rect.x, rect.y) == (0, 0) && !block.codec.is_some_and(Codec::is_s3tc);
    ensure(excused || level.covers_whole_blocks(rect), || Error::UnalignedBlocks {
        format: Enum(gl),
        width: block.width,
        height: block.height,
    })
}

/// `glClearTexImage`, or with an area `glClearTexSubImage`.
pub fn check_clear(
    profile: &Profile,
    texture: &TextureState,
    level: i32,
    area: Option<Area>,
    pixel_type: PixelType,
) -> Result<&'static Layout> {
    clear_regions(profile, texture, level, area, pixel_type, drop)
}

/// Like [`check_clear`], and hands over the region of each face.
#[inline]
pub fn clear_regions(
    profile: &Profile,
    texture: &TextureState,
    level: i32,
    area: Option<Area>,
    pixel_type: PixelType,
    mut each: impl FnMut(Region),
) -> Result<&'static Layout> {
    let level = texture.target.check_level(profile, level)?;
    let layout = pixels::known_layout(profile, pixel_type)?;
    // The faces of a cube map need not match, so each is checked and cleared by itself.
    let mut faces = 0..texture.target.faces();
    let mut face_area = area;
    if let (Target::CubeMap, Some(area)) = (texture.target, &mut face_area) {
        let image = texture.defined_image(level, area.offset[2].clamp(0, 5).cast_unsigned())?;
        faces = Level { selected: Selected::whole(Target::CubeMap), level, image }.part_to_clear(Some(*area))?.slices;
        (area.offset[2], area.size[2]) = (0, 1);
    }
    for face in faces {
        let image = texture.defined_image(level, face)?;
        ensure(!image.format.is_compressed(), || Error::ClearCompressed { format: Enum(image.internal_format) })?;
        pixels::check_kind(&image, pixel_type.format, Direction::Clear)?;
        let selected = Selected::face(texture.target, face);
        each(Level { selected, level, image }.part_to_clear(face_area)?);
    }
    Ok(layout)
}

/// `glInvalidateTexImage`, or with an area `glInvalidateTexSubImage`. An undefined image has size zero.
pub fn check_invalidate(profile: &Profile, texture: &TextureState, level: i32, area: Option<Area>) -> Result {
    let level = texture.target.check_level(profile, level)?;
    let image = texture.image(level, 0).unwrap_or_else(|| Image::undefined(texture.target));
    Level { selected: Selected::whole(texture.target), level, image }.part_to_clear(area).map(drop)
}
