//! Attachment points, and attaching textures to them (section 9.2.8).

use std::ops::Range;

use super::{BACK_POINT, Binding, DEPTH_POINT, FRONT_POINT, Framebuffer, POINTS, STENCIL_POINT};
use crate::gl::*;
use crate::profile::features::*;
use crate::profile::{Limit, Profile};
use crate::rules::foreign::bad_target;
use crate::rules::select::{Selected, same_target};
use crate::rules::{Error, Result, Target, Targets, TextureState, bad_enum, ensure, index_below, require};

/// `m` of `GL_COLOR_ATTACHMENTm`, if that is what the enum is.
pub(super) fn color_attachment(profile: &Profile, gl: GLenum) -> Option<Result<usize>> {
    let index = (GL_COLOR_ATTACHMENT0..=GL_COLOR_ATTACHMENT31).contains(&gl).then(|| gl - GL_COLOR_ATTACHMENT0)?;
    let exists = || {
        ensure(index < profile.limits[Limit::ColorAttachments], || Error::BadAttachmentPoint { attachment: Enum(gl) })
    };
    Some(if index == 0 {
        Ok(0)
    } else {
        require(profile, COLOR_ATTACHMENTS, gl).and_then(|()| exists()).map(|()| index as usize)
    })
}

/// Table 9.2.
pub fn object_points(profile: &Profile, attachment: GLenum) -> Result<Range<usize>> {
    let point = match attachment {
        GL_DEPTH_STENCIL_ATTACHMENT => {
            return require(profile, FRAMEBUFFER_BLIT, attachment).map(|()| DEPTH_POINT..POINTS);
        }
        GL_DEPTH_ATTACHMENT => DEPTH_POINT,
        GL_STENCIL_ATTACHMENT => STENCIL_POINT,
        _ => color_attachment(profile, attachment).ok_or_else(|| bad_enum(attachment, "an attachment point"))??,
    };
    Ok(point..point + 1)
}

impl Framebuffer<'_> {
    /// Table 9.1 or 9.2. The right-hand buffers of the default framebuffer are valid, and have no points.
    pub fn points_of(&self, profile: &Profile, attachment: GLenum) -> Result<Range<usize>> {
        if !self.is_default() {
            return object_points(profile, attachment);
        }
        let point = match (attachment, profile.is_es()) {
            (GL_DEPTH, _) => DEPTH_POINT,
            (GL_STENCIL, _) => STENCIL_POINT,
            (GL_BACK, _) => self.color_points(GL_BACK).next().unwrap_or(FRONT_POINT),
            (GL_BACK_LEFT, false) => BACK_POINT,
            (GL_FRONT | GL_FRONT_LEFT, false) => FRONT_POINT,
            (GL_FRONT_RIGHT | GL_BACK_RIGHT, false) => return Ok(0..0),
            _ => return Err(bad_enum(attachment, "a buffer of the default framebuffer").into()),
        };
        Ok(point..point + 1)
    }
}

/// How a `glFramebufferTexture*` call picks its image.
#[derive(Clone, Copy, Debug)]
pub enum Pick {
    /// `glFramebufferTexture`.
    AllLayers,
    /// `glFramebufferTextureLayer`.
    Layer(i32),
    /// `glFramebufferTexture1D`, `2D` and `3D`.
    Image { dimensions: u8, target: GLenum, layer: i32 },
}

pub fn check_texture(profile: &Profile, texture: &TextureState, level: i32, pick: Pick) -> Result<Binding> {
    use Target::*;
    let (name, target) = (texture.name, texture.target);
    let not_attachable = || Error::NotAttachable { name, actual: target.name() };
    let has_layers = target.is_array() || matches!(target, D3 | CubeMap);
    let layer = match pick {
        Pick::AllLayers => {
            ensure(target != Buffer, not_attachable)?;
            (!has_layers).then_some(0)
        }
        Pick::Layer(layer) => {
            ensure(has_layers && (target != CubeMap || profile.has(NAMED_ACCESS)), not_attachable)?;
            Some(check_layer(profile, target, layer)?)
        }
        Pick::Image { dimensions, target: gl, layer } => {
            let spelled = Selected::of(gl).filter(|spelled| !spelled.proxy);
            let spelled = spelled.ok_or_else(|| bad_target(profile, gl, bad_enum(gl, "a texture target")))?;
            require(profile, spelled.target.needs(), gl)?;
            let accepted = match dimensions {
                1 => const { Targets::of(&[D1]) },
                2 => const { Targets::of(&[D2, Rectangle, CubeMap, Multisample]) },
                _ => const { Targets::of(&[D3]) },
            };
            let fits = accepted.contains(spelled.target) && !spelled.is_whole_cube();
            // ES 3.2 (section 9.2.8) counts this among the enum errors.
            ensure(fits, || {
                if profile.is_es() { bad_enum(gl, "a target that this call attaches") } else { not_attachable() }
            })?;
            same_target(name, target, spelled.target)?;
            Some(if target == D3 { check_layer(profile, target, layer)? } else { spelled.first_face() })
        }
    };
    let levels = texture.immutable().map_or_else(|| target.level_count(profile), |storage| storage.levels);
    Ok(Binding { object_type: GL_TEXTURE, level: index_below("level", level.into(), levels)?, layer })
}

fn check_layer(profile: &Profile, target: Target, layer: i32) -> Result<u32> {
    let count = match target {
        Target::CubeMap => 6,
        Target::D3 => profile.limits[Limit::Texture3DSize],
        _ => profile.limits[Limit::ArrayLayers],
    };
    index_below("layer", layer.into(), count)
}
