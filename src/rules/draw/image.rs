//! An image variable and what its image unit holds (section 8.26).

use super::completeness::{Incomplete, Sampler, incompleteness};
use super::sampler::check_kind;
use super::variable::{Returns, Variable};
use super::{Fault, Sampled};
use crate::format::Format;
use crate::gl::*;
use crate::glsl::TextureUse;
use crate::profile::Profile;
use crate::rules::image_unit::is_image_format;
use crate::rules::{Target, TextureState};

/// The arguments of `glBindImageTexture` after the texture.
#[derive(Clone, Copy)]
pub struct ImageBinding {
    pub level: u32,
    /// `None` if it is layered.
    pub layer: Option<u32>,
    pub access: GLenum,
    pub format: GLenum,
}

pub fn check_image(
    profile: &Profile,
    (used, declared): (&TextureUse, Variable),
    &Sampled { texture, buffer_format, .. }: &Sampled,
    binding: ImageBinding,
) -> Result<(), Fault> {
    let stored = match texture.target {
        Target::Buffer => buffer_format.map(|format| (format, format.gl)),
        _ => check_storage(profile, texture, binding)?,
    };
    let needed = Variable { target: seen_as(texture.target, binding), ..declared };
    if needed != declared {
        let (target, is_layered) = (texture.target.name(), binding.layer.is_none());
        return Err(Fault::ImageShape { target, is_layered, declared, needed });
    }
    let Some(bound) = Format::find(binding.format).filter(|_| used.reads || used.writes) else { return Ok(()) };
    if let Some((format, name)) = stored {
        // Extensions give ES more formats, which a driver then accepts as that of the unit.
        if format != bound && !is_image_format(profile, format) && !(profile.is_es() && format.view_class != GL_NONE) {
            return Err(Fault::NoImageFormat { format: Enum(name) });
        }
        let (bytes, bound_bytes) = (format.block.bytes, bound.block.bytes);
        if bytes != bound_bytes {
            return Err(Fault::ImageTexelSize { format: Enum(format.gl), bytes, bound: Enum(bound.gl), bound_bytes });
        }
    }
    check_kind(declared, Returns::of(bound), bound.gl)?;
    // On the desktop a store converts to the unit's format, whatever the qualifier says.
    if used.format != GL_NONE && used.format != bound.gl && (used.reads || profile.is_es()) {
        return Err(Fault::ImageQualifier { bound: Enum(bound.gl), declared: Enum(used.format) });
    }
    match binding.access {
        GL_READ_ONLY if used.writes => Err(Fault::ImageAccess { access: Enum(GL_READ_ONLY), verb: "stores to" }),
        GL_WRITE_ONLY if used.reads => Err(Fault::ImageAccess { access: Enum(GL_WRITE_ONLY), verb: "loads from" }),
        _ => Ok(()),
    }
}

/// The effective and the named format of the bound level.
fn check_storage(
    profile: &Profile,
    texture: &TextureState,
    ImageBinding { level, layer, .. }: ImageBinding,
) -> Result<Option<(&'static Format, GLenum)>, Fault> {
    let (target, base) = (texture.target, texture.level_range().0);
    // Drivers differ on whether filters, which images do not use, can make one incomplete. All want the levels.
    let mut sampler = Sampler::of(texture);
    sampler.sampling.mag_filter = GL_NEAREST;
    sampler.sampling.min_filter = if level == base { GL_NEAREST } else { GL_NEAREST_MIPMAP_NEAREST };
    let first = match incompleteness(profile, texture, &sampler) {
        None | Some(Incomplete::OneLevel(_) | Incomplete::MissingLevel { .. }) => texture.image(base, 0),
        Some(reason) => return Err(Fault::Incomplete(reason)),
    };
    let Some(first) = first else { return Ok(None) };
    let defined = (base..=texture.last_level(&first)).take_while(|&level| texture.image(level, 0).is_some());
    let last = defined.last().unwrap_or(base);
    let image = texture.image(level, 0).filter(|_| (base..=last).contains(&level));
    let image = image.ok_or(Fault::ImageLevel { level, base, last })?;
    let layers = target.stacked_level(image.size).depth;
    match layer.filter(|&layer| layer >= layers && one_layer_of(target) != target) {
        Some(layer) => Err(Fault::ImageLayer { layer, layers }),
        None => Ok(Some((image.format, image.internal_format))),
    }
}

fn one_layer_of(target: Target) -> Target {
    match target {
        Target::D1Array => Target::D1,
        Target::D3 | Target::D2Array | Target::CubeMap | Target::CubeMapArray => Target::D2,
        Target::MultisampleArray => Target::Multisample,
        other => other,
    }
}

fn seen_as(target: Target, binding: ImageBinding) -> Target {
    if binding.layer.is_some() { one_layer_of(target) } else { target }
}
