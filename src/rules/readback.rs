//! `glGetTexImage` and its compressed, sized and partial forms (section 8.11.4).

use super::pixel_store::{Encoding, PixelPath};
use super::pixels::Direction;
use super::region::{Level, Transfer};
use super::request::Read;
use super::select::Selected;
use super::{Error, Image, Result, Size, TextureState, bad_enum, ensure, non_negative, pixels};
use crate::gl::*;
use crate::profile::Profile;

/// What to copy, or `None` if there is no image, which is no error.
#[inline]
pub fn check(
    profile: &Profile,
    selected: Selected,
    texture: &TextureState,
    pack: PixelPath,
    request: &Read,
) -> Result<Option<Transfer>> {
    let target = selected.target;
    let level = target.check_level(profile, request.level)?;
    let is_index = request.pixel_type.is_some_and(|pixels| pixels.format == GL_COLOR_INDEX);
    ensure(!is_index, || bad_enum(GL_COLOR_INDEX, "a format that textures are read in"))?;
    let layout = request.pixel_type.map(|pixel_type| pixels::known_layout(profile, pixel_type)).transpose()?;
    request.capacity.map(|capacity| non_negative("bufSize", capacity)).transpose()?;
    if selected.is_whole_cube() {
        texture.check_cube_complete(level)?;
    }
    let defined = texture.image(level, selected.first_face());
    let image = defined.unwrap_or_else(|| Image::undefined(target));
    let source = Level { selected, level, image };
    let (region, size) = match request.area {
        None => (source.whole(), source.size()),
        Some(area) => {
            check_missing_axes(&source, area.size)?;
            (source.part(area)?, Size::non_negative(area.size)?)
        }
    };

    let encoding = match (request.pixel_type, layout) {
        (Some(_), _) if defined.is_none() => return Ok(None),
        (Some(pixel_type), Some(layout)) => {
            pixels::check_kind(&image, pixel_type.format, Direction::Read)?;
            Encoding::Pixels(*layout)
        }
        _ => {
            let format = Enum(defined.map_or(GL_RGBA, |image| image.internal_format));
            ensure(image.format.is_compressed(), || Error::NotCompressed { format })?;
            { source }.check_whole_blocks(region.rect)?;
            Encoding::Blocks(image.format)
        }
    };
    let placement = pack.place(encoding, size, source.dimensions(), request.out.address(), request.capacity)?;
    Ok(Some(source.transfer(region, placement)))
}

/// An axis that the texture lacks must be asked for with size 1, not 0.
#[inline]
fn check_missing_axes(source: &Level, size: [i32; 3]) -> Result {
    let check = |axis: u8| {
        let fits = size[usize::from(axis)] != 0 || axis < source.dimensions();
        ensure(fits, || Error::LessThanOne { what: super::size::AXES[usize::from(axis)], value: 0 })
    };
    check(1).and_then(|()| check(2))
}
