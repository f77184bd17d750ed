//! Binding a texture to an image unit (section 8.26).

use super::{Error, Result, Target, TextureState, bad_enum, ensure};
use crate::format::Format;
use crate::gl::*;
use crate::profile::Profile;

/// `GL_MAX_IMAGE_UNITS`.
pub const UNITS: u32 = 32;

/// Table 8.26, and table 8.27 of ES 3.2.
#[inline]
pub fn is_image_format(profile: &Profile, format: &Format) -> bool {
    let fields = format.layout.fields();
    let is_plain = format.view_class != GL_NONE && !format.srgb && !format.is_compressed();
    match (fields.len(), fields[0].bits) {
        _ if !is_plain => false,
        (4, 8 | 32) | (1, 32) => true,
        (4, 16) if profile.is_es() => matches!(format.gl, GL_RGBA16F | GL_RGBA16I | GL_RGBA16UI),
        _ => !profile.is_es() && (fields.len() != 3 || format.gl == GL_R11F_G11F_B10F),
    }
}

#[inline]
pub fn check_format(profile: &Profile, gl: GLenum) -> Result {
    let is_listed = Format::find(gl).is_some_and(|format| is_image_format(profile, format));
    ensure(is_listed, || Error::NotAnImageFormat { format: Enum(gl) })
}

#[inline]
pub fn check_access(access: GLenum) -> Result {
    ensure(matches!(access, GL_READ_ONLY | GL_WRITE_ONLY | GL_READ_WRITE), || bad_enum(access, "a kind of access"))
}

/// ES 3.2, section 8.23.
#[inline]
pub fn check_texture(profile: &Profile, texture: &TextureState) -> Result {
    let fits = !profile.is_es() || texture.immutable().is_some() || texture.target == Target::Buffer;
    ensure(fits, || Error::MutableImageTexture { name: texture.name })
}

/// The format that `glBindImageTextures` takes from level 0, or from a buffer texture.
pub fn own_format(profile: &Profile, name: u32, format: Option<&Format>) -> Result<GLenum> {
    let format = format.ok_or(Error::UndefinedLevel { name, level: 0 })?;
    ensure(is_image_format(profile, format), || Error::TextureNotForImages { name, format: Enum(format.gl) })?;
    Ok(format.gl)
}
