//! `glGenerateMipmap` (section 8.14.4).

use std::ops::RangeInclusive;

use super::{Error, Image, Result, TextureState, define, ensure, formats};
use crate::format::Format;
use crate::gl::Enum;
use crate::profile::Profile;
use crate::profile::features::{NON_POWER_OF_TWO, SIZED_IMAGES};

pub struct Chain {
    pub base: Image,
    /// The base level, and then those to replace.
    pub levels: RangeInclusive<u32>,
}

/// `None` if there is no base image, which is no error on the desktop.
pub fn check(profile: &Profile, texture: &TextureState) -> Result<Option<Chain>> {
    let first = texture.level_range().0;
    texture.check_cube_complete(first)?;
    if profile.is_es() {
        texture.defined_image(first, 0)?;
    }
    // An empty image has no mipmaps, but its format must still be one that could have them.
    texture.image(first, 0).map_or(Ok(()), |base| check_format(profile, &base))?;
    texture.base_image().map(|base| chain_from(profile, texture, base)).transpose()
}

fn check_format(profile: &Profile, base: &Image) -> Result {
    let is_sized = base.internal_format == base.format.gl;
    ensure(can_generate(profile, base.format, is_sized), || Error::NoMipmapsFor { format: Enum(base.internal_format) })
}

pub fn chain_from(profile: &Profile, texture: &TextureState, base: Image) -> Result<Chain> {
    let (target, first) = (texture.target, texture.level_range().0);
    check_format(profile, &base)?;
    // ES 2.0, section 3.7.11.
    let size = target.shape(base.size);
    ensure(profile.has(NON_POWER_OF_TWO) || base.size.is_power_of_two(), || Error::NonPowerOfTwoMipmaps { size })?;
    let last = texture.last_level(&base).min(target.level_count(profile) - 1).max(first);
    Ok(Chain { base, levels: first..=last })
}

/// Integers and stencil cannot be averaged. ES 3.2 (section 8.14.4) also wants a sized format to be renderable.
pub fn can_generate(profile: &Profile, format: &Format, is_sized: bool) -> bool {
    if format.kind().is_integer() || format.has_stencil() || define::check_encoder(profile, format).is_err() {
        return false;
    }
    let es_sized = is_sized && profile.has(SIZED_IMAGES) && !format.is_legacy();
    let es_allows = || formats::is_color_renderable(profile, format) && formats::is_filterable(profile, format);
    !profile.is_es() || (format.is_color() && (!es_sized || es_allows()))
}
