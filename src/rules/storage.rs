//! `glTexStorage*` (section 8.19).

use super::request::{Samples, Storage};
use super::select::{Selected, TextureRef};
use super::{Error, Image, Immutable, Result, Size, Target, TextureState, ensure, formats};
use crate::gl::Enum;
use crate::profile::Profile;
use crate::profile::features::{MAX_LEVEL, NON_POWER_OF_TWO};

/// The storage to make, or `None` for a proxy that cannot have it.
#[inline(always)]
pub fn check(
    profile: &Profile,
    selected: Selected,
    texture: &TextureState,
    request: &Storage,
) -> Result<Option<Immutable>> {
    let target = selected.target;
    let format = formats::sized(profile, request.format)?;
    if request.samples.is_some() {
        ensure(formats::is_renderable(profile, format), || Error::NotRenderable { format: Enum(format.gl) })?;
    }
    let size = Size::positive(request.size)?;
    formats::check_target(profile, format, target)?;
    target.check_power_of_two(profile, size)?;
    let levels = check_levels(profile, target, size, request.levels)?;
    if !selected.proxy {
        // ARB_texture_storage gives the `EXT` forms their own error for texture 0.
        ensure(!matches!(request.texture, TextureRef::Ext(0, _)), || Error::ZeroName)?;
        ensure(texture.name != 0, || Error::DefaultTexture { target: target.name() })?;
        texture.check_mutable()?;
    }
    let first = supported(profile, selected, 0, Image::new(format, size), request.samples)?;
    Ok(first.map(|first| Immutable::new(first, levels)))
}

#[inline(always)]
fn check_levels(profile: &Profile, target: Target, size: Size, levels: i32) -> Result<u32> {
    ensure(levels >= 1, || Error::LessThanOne { what: "levels", value: levels.into() })?;
    let (levels, most, shape) = (levels.cast_unsigned(), target.chain_length(size), target.shape(size));
    ensure(levels <= most, || match most {
        1 => Error::OnlyOneLevel { size: shape },
        _ => Error::TooManyLevels { size: shape, most },
    })?;
    if levels > 1 {
        ensure(target != Target::Rectangle, || Error::RectangleLevels)?;
        // ARB_texture_storage, "Dependencies on OpenGL ES" and "Dependencies on OES_texture_npot".
        ensure(profile.has(MAX_LEVEL) || levels == most, || Error::PartialChain { size: shape, full: most })?;
        ensure(profile.has(NON_POWER_OF_TWO) || size.is_power_of_two(), || Error::NonPowerOfTwoMipmaps {
            size: shape,
        })?;
    }
    Ok(levels)
}

/// Holds an image against the implementation's limits, which a proxy answers with `None`, not an error (section 8.22).
#[inline(always)]
pub(super) fn supported(
    profile: &Profile,
    selected: Selected,
    level: u32,
    image: Image,
    samples: Option<Samples>,
) -> Result<Option<Image>> {
    let target = selected.target;
    // Section 8.5.3 names the array's proxy in its error, but not the plain cube map's.
    if target == Target::CubeMapArray {
        target.check_cube(image.size)?;
    }
    if let Some(Samples { count, .. }) = samples {
        ensure(count >= 1, || Error::LessThanOne { what: "samples", value: count.into() })?;
    }
    match within_limits(profile, target, level, image, samples) {
        Ok(image) => Ok(Some(image)),
        Err(_) if selected.proxy => Ok(None),
        Err(error) => Err(error),
    }
}

#[inline(always)]
fn within_limits(
    profile: &Profile,
    target: Target,
    level: u32,
    mut image: Image,
    samples: Option<Samples>,
) -> Result<Image> {
    if let Some(Samples { count, fixed_locations }) = samples {
        image.samples = formats::sample_count(profile, image.format, count.cast_unsigned(), true)?;
        image.fixed_sample_locations = fixed_locations;
    }
    target.check_cube(image.size)?;
    target.check_limits(profile, level, image.size_without_border(target)).map(|()| image)
}
