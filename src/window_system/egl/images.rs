//! What shares its texels with textures: bound pbuffers and EGL images (sections 3.6 and 3.9).

use super::{current, displays};
use crate::context::foreign::{self, ImageSource, Unexportable};
use crate::gl::*;
use crate::rules::Target;
use crate::standalone::contexts;
use crate::window_system::attributes::{Pairs, is_one_of};
use crate::window_system::surface::{Kind, Surface};
use crate::window_system::system::{Object, system};
use crate::window_system::{Attributes, Failure, NO_MEMORY, Result, ensure};

impl From<Unexportable> for Failure {
    fn from(reason: Unexportable) -> Self {
        match reason {
            Unexportable::NoSuchObject => {
                failure!(EGL_BAD_PARAMETER, "the context has no texture or renderbuffer of this name and target")
            }
            Unexportable::Incomplete => failure!(EGL_BAD_PARAMETER, "the texture or renderbuffer is not complete"),
            Unexportable::Multisampled => failure!(EGL_BAD_PARAMETER, "the renderbuffer is multisampled"),
            Unexportable::Bordered => failure!(EGL_BAD_PARAMETER, "the texture has a border"),
            Unexportable::NoSuchLevel => failure!(EGL_BAD_MATCH, "the texture has no such level"),
            Unexportable::NoSuchSlice => failure!(EGL_BAD_PARAMETER, "the z offset is outside the level"),
            Unexportable::Taken => failure!(EGL_BAD_ACCESS, "it already belongs to an EGL image or a bound pbuffer"),
            Unexportable::NoMemory => NO_MEMORY,
        }
    }
}

/// Tables 3.10 and 3.11. Texels are always preserved.
fn source(kind: u32, buffer: usize, list: impl Pairs) -> Result<ImageSource> {
    let (target, face) = match kind {
        EGL_GL_TEXTURE_2D => (Some(Target::D2), 0),
        EGL_GL_TEXTURE_3D => (Some(Target::D3), 0),
        EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X..=EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Z => {
            (Some(Target::CubeMap), kind - EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X)
        }
        EGL_GL_RENDERBUFFER => (None, 0),
        _ => return Err(failure!(EGL_BAD_PARAMETER, "an image can only be made of a GL texture or renderbuffer")),
    };
    const NOT_FOR_TARGET: Failure = failure!(EGL_BAD_MATCH, "an attribute is not one of this target's");
    let attributes = Attributes::checked(list, |name, value| match name {
        EGL_IMAGE_PRESERVED if is_one_of(value, &[EGL_FALSE, EGL_TRUE]) => Ok(()),
        // Programs that list every attribute leave the others at 0, and drivers let them.
        EGL_GL_TEXTURE_LEVEL => ensure(target.is_some() || value == 0, NOT_FOR_TARGET),
        EGL_GL_TEXTURE_ZOFFSET => ensure(target == Some(Target::D3) || value == 0, NOT_FOR_TARGET),
        _ => Err(failure!(EGL_BAD_PARAMETER, "an attribute or its value is not one that an image takes")),
    })?;
    let index = |name| u32::try_from(attributes.get(name).unwrap_or(0)).unwrap_or(u32::MAX);
    let (level, slice) = (index(EGL_GL_TEXTURE_LEVEL).min(u32::BITS), face + index(EGL_GL_TEXTURE_ZOFFSET));
    Ok(ImageSource { target, name: u32::try_from(buffer).unwrap_or(0), level, slice })
}

pub fn create(display: usize, context: usize, target: u32, buffer: usize, list: impl Pairs) -> Result<usize> {
    let (owner, mut system) = (displays::owner(display)?, system());
    if context != 0 {
        system.context(owner, context)?;
    }
    let source = source(target, buffer, list)?;
    let image = contexts::with_objects(system.context(owner, context)?.id, |objects| objects.export_image(source))??;
    let handle = system.add(owner, Object::Image);
    foreign::register_image(handle, image);
    Ok(handle)
}

pub fn destroy(display: usize, image: usize) -> Result<bool> {
    let (owner, mut system) = (displays::owner(display)?, system());
    let is_image = matches!(system.object(owner, image), Some(Object::Image));
    ensure(is_image, failure!(EGL_BAD_PARAMETER, "there is no such image"))?;
    system.destroy(image);
    Ok(true)
}

fn check_bindable(surface: &Surface, buffer: u32) -> Result {
    ensure(surface.kind == Kind::Pbuffer, failure!(EGL_BAD_SURFACE, "only a pbuffer can be bound to a texture"))?;
    ensure(!surface.colors.is_empty(), failure!(EGL_BAD_MATCH, "the surface's texture format is EGL_NO_TEXTURE"))?;
    ensure(buffer == EGL_BACK_BUFFER, failure!(EGL_BAD_PARAMETER, "the buffer must be EGL_BACK_BUFFER"))
}

pub fn bind_pbuffer(display: usize, surface: usize, buffer: u32) -> Result<bool> {
    let (owner, binding, mut system) = (displays::owner(display)?, current(), system());
    let context = binding.and_then(|binding| system.id_of(binding));
    let surface = system.surface(owner, surface)?;
    check_bindable(surface, buffer)?;
    let has_alpha = surface.attributes.word(EGL_TEXTURE_FORMAT) == EGL_TEXTURE_RGBA;
    let lacks_alpha = failure!(EGL_BAD_SURFACE, "the surface's config lacks EGL_BIND_TO_TEXTURE_RGBA");
    ensure(!has_alpha || surface.config.color_bits()[3] > 0, lacks_alpha)?;
    ensure(!surface.is_bound(), failure!(EGL_BAD_ACCESS, "the surface is already bound to a texture"))?;
    let Some(context) = context else { return Ok(true) };

    let format = surface.texture_format(has_alpha)?;
    let levels = surface.colors.iter().map(|level| level.in_format(format));
    let levels = levels.collect::<std::result::Result<Vec<_>, _>>()?;
    let drawn = (levels.len() > 1).then_some(surface.drawn_level as u32);
    surface.bind(context, Target::D2, &levels, drawn).map(|()| true)
}

pub fn release_pbuffer(display: usize, surface: usize, buffer: u32) -> Result<bool> {
    let (owner, mut system) = (displays::owner(display)?, system());
    let surface = system.surface(owner, surface)?;
    check_bindable(surface, buffer)?;
    surface.release();
    Ok(true)
}
