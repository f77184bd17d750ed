//! `glGetTexLevelParameter*` (sections 8.11.3 and 8.22).

use super::select::Selected;
use super::{Error, Image, Result, Target, bad_enum, ensure, require};
use crate::format::Channel;
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::*;

/// What backs a buffer texture.
#[derive(Clone, Copy, Debug, Default)]
pub struct BufferRange {
    pub buffer: u32,
    pub offset: u64,
    pub size: u64,
}

/// The size or internal format of the level that lies `steps` down the chain from an image; `None` for any other
/// question. Every profile has these.
#[inline]
pub fn basic(target: Target, (image, steps): (&Image, u32), pname: GLenum) -> Option<u32> {
    let length =
        |axis, length: u32| if steps > 0 && axis < target.texel_axes() { (length >> steps).max(1) } else { length };
    match pname {
        GL_TEXTURE_WIDTH => Some(length(0, image.size.width)),
        GL_TEXTURE_HEIGHT => Some(length(1, image.size.height)),
        GL_TEXTURE_DEPTH => Some(length(2, image.size.depth)),
        GL_TEXTURE_INTERNAL_FORMAT => Some(image.internal_format),
        _ => None,
    }
}

/// `image` is `None` for an undefined level, which has the initial values of table 23.16.
pub fn get(
    profile: &Profile,
    selected: Selected,
    image: Option<Image>,
    range: BufferRange,
    pname: GLenum,
) -> Result<i64> {
    let of = |value: fn(&Image) -> u32| image.as_ref().map_or(0, value);
    let size = |channel| image.map_or(0, |image| image.format.bits(channel).into());
    let kind =
        |channel| image.and_then(|image| image.format.layout.field(channel)).map_or(GL_NONE, |field| field.kind.gl());
    let legacy_types = LEGACY.and(COMPONENT_TYPES);
    let (needs, value) = match pname {
        GL_TEXTURE_WIDTH | GL_TEXTURE_HEIGHT | GL_TEXTURE_DEPTH | GL_TEXTURE_INTERNAL_FORMAT => {
            let initial =
                if pname == GL_TEXTURE_INTERNAL_FORMAT { initial_format(profile, selected.target) } else { 0 };
            (Features::NONE, image.and_then(|image| basic(selected.target, (&image, 0), pname)).unwrap_or(initial))
        }
        GL_TEXTURE_BORDER => (LEGACY, of(|image| image.border.into())),
        GL_TEXTURE_SAMPLES => (MULTISAMPLE, of(|image| image.samples.into())),
        GL_TEXTURE_FIXED_SAMPLE_LOCATIONS => {
            (MULTISAMPLE, image.is_none_or(|image| image.fixed_sample_locations).into())
        }
        GL_TEXTURE_RED_SIZE => (Features::NONE, size(Channel::Red)),
        GL_TEXTURE_GREEN_SIZE => (Features::NONE, size(Channel::Green)),
        GL_TEXTURE_BLUE_SIZE => (Features::NONE, size(Channel::Blue)),
        GL_TEXTURE_ALPHA_SIZE => (Features::NONE, size(Channel::Alpha)),
        GL_TEXTURE_LUMINANCE_SIZE => (LEGACY, size(Channel::Luminance)),
        GL_TEXTURE_INTENSITY_SIZE => (LEGACY, size(Channel::Intensity)),
        GL_TEXTURE_DEPTH_SIZE => (Features::NONE, size(Channel::Depth)),
        GL_TEXTURE_STENCIL_SIZE => (DEPTH_STENCIL, size(Channel::Stencil)),
        GL_TEXTURE_SHARED_SIZE => (SHARED_EXPONENT, of(|image| image.format.layout.exponent_bits())),
        GL_TEXTURE_RED_TYPE => (COMPONENT_TYPES, kind(Channel::Red)),
        GL_TEXTURE_GREEN_TYPE => (COMPONENT_TYPES, kind(Channel::Green)),
        GL_TEXTURE_BLUE_TYPE => (COMPONENT_TYPES, kind(Channel::Blue)),
        GL_TEXTURE_ALPHA_TYPE => (COMPONENT_TYPES, kind(Channel::Alpha)),
        GL_TEXTURE_LUMINANCE_TYPE => (legacy_types, kind(Channel::Luminance)),
        GL_TEXTURE_INTENSITY_TYPE => (legacy_types, kind(Channel::Intensity)),
        GL_TEXTURE_DEPTH_TYPE => (COMPONENT_TYPES, kind(Channel::Depth)),
        GL_TEXTURE_COMPRESSED => (Features::NONE, of(|image| image.format.is_compressed().into())),
        GL_TEXTURE_BUFFER_DATA_STORE_BINDING => (BUFFER_TEXTURE, range.buffer),
        GL_TEXTURE_BUFFER_OFFSET => {
            return require(profile, BUFFER_TEXTURE_RANGE, pname).map(|()| range.offset.cast_signed());
        }
        GL_TEXTURE_BUFFER_SIZE => {
            return require(profile, BUFFER_TEXTURE_RANGE, pname).map(|()| range.size.cast_signed());
        }
        GL_TEXTURE_COMPRESSED_IMAGE_SIZE => {
            require(profile, DESKTOP, pname)?;
            ensure(!selected.proxy, || Error::ProxyImageSize)?;
            let format = Enum(image.map_or(GL_RGBA, |image| image.internal_format));
            let compressed =
                image.filter(|image| image.format.is_compressed()).ok_or(Error::NotCompressed { format })?;
            return Ok(compressed.bytes().cast_signed());
        }
        _ => return Err(bad_enum(pname, "a level parameter").into()),
    };
    require(profile, needs, pname).map(|()| value.into())
}

pub fn initial_format(profile: &Profile, target: Target) -> GLenum {
    match target {
        Target::Buffer if profile.has(LEGACY) => GL_LUMINANCE8,
        Target::Buffer => GL_R8,
        // Before 3.0 the initial format is the component count 1 (OpenGL 2.1, section 3.8.11).
        _ if !profile.has(VERSION_3) => 1,
        _ => GL_RGBA,
    }
}
