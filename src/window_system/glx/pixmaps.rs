//! Pixmaps (GLX 1.4, section 3.3.5), and textures from them (GLX_EXT_texture_from_pixmap).

use super::{current_binding, drawables};
use crate::context::foreign::SharedImage;
use crate::gl::*;
use crate::rules::Target;
use crate::window_system::attributes::{Pairs, is_one_of};
use crate::window_system::configs::Config;
use crate::window_system::pixmap::{self, NO_PIXMAP};
use crate::window_system::surface::{self, Kind, Surface};
use crate::window_system::system::{Owner, System, system};
use crate::window_system::xlib::{Connection, Drawable};
use crate::window_system::{Attributes, BAD_ATTRIBUTE, Result, ensure};

const FORMATS: [u32; 3] = [GLX_TEXTURE_FORMAT_NONE_EXT, GLX_TEXTURE_FORMAT_RGB_EXT, GLX_TEXTURE_FORMAT_RGBA_EXT];
const TARGETS: [u32; 3] = [GLX_TEXTURE_1D_EXT, GLX_TEXTURE_2D_EXT, GLX_TEXTURE_RECTANGLE_EXT];

pub fn create(display: usize, config: Config, id: usize, list: impl Pairs) -> Result<usize> {
    const NAMES: [u32; 3] = [GLX_TEXTURE_FORMAT_EXT, GLX_TEXTURE_TARGET_EXT, GLX_MIPMAP_TEXTURE_EXT];
    let mut attributes = Attributes::checked(list.filter(|pair| NAMES.contains(&pair.0)), |name, value| match name {
        GLX_TEXTURE_FORMAT_EXT => ensure(is_one_of(value, &FORMATS), BAD_ATTRIBUTE),
        GLX_TEXTURE_TARGET_EXT => ensure(is_one_of(value, &TARGETS), BAD_ATTRIBUTE),
        _ => Ok(()),
    })?;
    attributes.default_to(GLX_TEXTURE_FORMAT_EXT, GLX_TEXTURE_FORMAT_NONE_EXT);
    attributes.default_to(GLX_TEXTURE_TARGET_EXT, GLX_TEXTURE_2D_EXT);
    let format = attributes.word(GLX_TEXTURE_FORMAT_EXT);
    ensure(
        format != GLX_TEXTURE_FORMAT_RGBA_EXT || config.color_bits()[3] > 0,
        failure!(EGL_BAD_CONFIG, "the config lacks GLX_BIND_TO_TEXTURE_RGBA_EXT"),
    )?;

    let is_row = format != GLX_TEXTURE_FORMAT_NONE_EXT && attributes.word(GLX_TEXTURE_TARGET_EXT) == GLX_TEXTURE_1D_EXT;
    let surface = pixmap::surface(Drawable(Connection(display), id), config, attributes)?;
    ensure(!is_row || surface.size()[1] == 1, failure!(EGL_BAD_PARAMETER, "a 1D texture has only one row"))?;
    Ok(system().add_surface(Owner::Glx, surface))
}

fn bindable(system: &mut System, handle: usize, buffer: u32) -> Result<&mut Surface> {
    let surface = drawables::find(system, handle, Kind::Pixmap)?;
    let has_format = surface.attributes.word(GLX_TEXTURE_FORMAT_EXT) != GLX_TEXTURE_FORMAT_NONE_EXT;
    ensure(has_format, failure!(EGL_BAD_MATCH, "the pixmap's texture format is GLX_TEXTURE_FORMAT_NONE_EXT"))?;
    let has_buffer = buffer == GLX_FRONT_LEFT_EXT || (buffer == GLX_BACK_LEFT_EXT && surface.shape.double_buffered);
    ensure(has_buffer, failure!(EGL_BAD_PARAMETER, "the pixmap has no such buffer"))?;
    Ok(surface)
}

/// The texture gets a copy of the pixmap, top row first, as `GLX_Y_INVERTED_EXT` says.
pub fn bind(handle: usize, buffer: u32) -> Result {
    let Some(binding) = current_binding() else { return Ok(()) };
    let (native, image, target) = {
        let mut system = system();
        let surface = bindable(&mut system, handle, buffer)?;
        let has_alpha = surface.attributes.word(GLX_TEXTURE_FORMAT_EXT) == GLX_TEXTURE_FORMAT_RGBA_EXT;
        let target = match surface.attributes.word(GLX_TEXTURE_TARGET_EXT) {
            GLX_TEXTURE_1D_EXT => Target::D1,
            GLX_TEXTURE_RECTANGLE_EXT => Target::Rectangle,
            _ => Target::D2,
        };
        // An sRGB config only says how drawing encodes.
        let format = surface::format(if has_alpha { GL_RGBA8 } else { GL_RGB8 })?;
        (surface.native.ok_or(NO_PIXMAP)?, SharedImage::zeroed(format, surface.size())?, target)
    };
    if binding.draw == handle {
        pixmap::synchronize(Owner::Glx, handle)?;
    }
    pixmap::read(native, &image)?;
    let mut system = system();
    let Some(context) = system.id_of(binding) else { return Ok(()) };
    bindable(&mut system, handle, buffer)?.bind(context, target, &[image], None)
}

pub fn release(handle: usize, buffer: u32) -> Result {
    bindable(&mut system(), handle, buffer).map(Surface::release)
}
