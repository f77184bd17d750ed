//! Pixmaps (GLX 1.4, section 3.3.5), and textures from them (GLX_EXT_texture_from_pixmap).
//!
//! A pixmap's pixels are in the server. One that has been current also has them in its front buffer, and the two are
//! brought together wherever GLX orders GL's work with X's.

use super::{current_binding, drawables};
use crate::context::foreign::SharedImage;
use crate::format::Layout;
use crate::gl::*;
use crate::rules::Target;
use crate::texels::Bytes;
use crate::window_system::attributes::{Pairs, is_one_of};
use crate::window_system::configs::{Config, LARGEST};
use crate::window_system::surface::{self, Kind, Surface};
use crate::window_system::system::{Owner, System, system};
use crate::window_system::xlib::{Connection, Drawable, Picture};
use crate::window_system::{Attributes, BAD_ATTRIBUTE, Failure, Result, ensure};

const X_LAYOUT: Layout = Layout::of(GL_BGRA, GL_UNSIGNED_BYTE).unwrap();
const NO_PIXMAP: Failure = failure!(EGL_BAD_NATIVE_PIXMAP, "the X pixmap does not exist");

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

    let pixmap = Drawable(Connection(display), id);
    let (size, depth) = pixmap.size_and_depth().ok_or(NO_PIXMAP)?;
    ensure(matches!(depth, 24 | 32), failure!(EGL_BAD_MATCH, "the pixmap's depth is neither 24 nor 32"))?;
    ensure(size.iter().all(|&length| length <= LARGEST), failure!(EGL_BAD_ALLOC, "the pixmap is too large"))?;
    let is_row = format != GLX_TEXTURE_FORMAT_NONE_EXT && attributes.word(GLX_TEXTURE_TARGET_EXT) == GLX_TEXTURE_1D_EXT;
    ensure(!is_row || size[1] == 1, failure!(EGL_BAD_PARAMETER, "a pixmap for a 1D texture must have one row"))?;
    Ok(system().add_surface(Owner::Glx, Surface::new(Kind::Pixmap, config, size, Some(pixmap), attributes)))
}

fn make_opaque(picture: &mut Picture) {
    if !picture.has_alpha {
        picture.bytes.chunks_exact_mut(4).for_each(|pixel| pixel[3] = u8::MAX);
    }
}

/// Gives X the pixels that GL has changed since they last `agreed`, and leaves all of X's in `drawn`, whose rows run
/// from the bottom. Returns whether there were any.
fn merge(mut picture: Picture, drawn: &mut [u8], agreed: Option<&[u8]>, row_bytes: usize) -> bool {
    let mut has_changed = false;
    let rows = drawn.chunks_exact(row_bytes).zip(agreed.unwrap_or_default().chunks_exact(row_bytes));
    for ((now, before), in_x) in rows.zip(picture.bytes.rchunks_exact_mut(row_bytes)) {
        let pixels = now.chunks_exact(4).zip(before.chunks_exact(4)).zip(in_x.chunks_exact_mut(4));
        for ((now, _), in_x) in pixels.filter(|((now, before), _)| now != before) {
            in_x.copy_from_slice(now);
            has_changed = true;
        }
    }
    make_opaque(&mut picture);
    let rows = drawn.chunks_exact_mut(row_bytes).zip(picture.bytes.rchunks_exact(row_bytes));
    rows.for_each(|(row, in_x)| row.copy_from_slice(in_x));
    has_changed
}

/// Makes a pixmap's front buffer and its X pixmap agree. Other drawables are left alone.
pub fn synchronize(handle: usize) -> Result {
    let (pixmap, color, agreed): (_, _, Option<Bytes>) = {
        let mut system = system();
        let Ok(surface) = drawables::find(&mut system, handle, Kind::Pixmap) else { return Ok(()) };
        let Some(pixmap) = surface.native else { return Ok(()) };
        if surface.colors.is_empty() {
            surface.share_colors(false)?;
        }
        (pixmap, surface.colors[0].clone(), surface.agreed.take())
    };
    let (mut drawn, size) = (color.pixels(X_LAYOUT)?, color.size());
    // A program may free the X pixmap and go on drawing.
    if pixmap.with_pixels(size, |it| merge(it, &mut drawn, agreed.as_deref(), size[0] as usize * 4)).is_some() {
        color.set_pixels(X_LAYOUT, &drawn);
    }
    let agreed = color.pixels(X_LAYOUT)?;
    drawables::find(&mut system(), handle, Kind::Pixmap).map(|surface| surface.agreed = Some(agreed))
}

/// `glXWaitGL` and `glXWaitX`.
pub fn synchronize_current() -> Result {
    let Some(binding) = current_binding() else { return Ok(()) };
    synchronize(binding.draw)?;
    if binding.read == binding.draw { Ok(()) } else { synchronize(binding.read) }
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
    let (pixmap, image, target) = {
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
        synchronize(handle)?;
    }
    let copy = |mut picture: Picture| {
        make_opaque(&mut picture);
        image.set_pixels(X_LAYOUT, picture.bytes);
        false
    };
    pixmap.with_pixels(image.size(), copy).ok_or(NO_PIXMAP)?;
    let mut system = system();
    let Some(context) = system.id_of(binding) else { return Ok(()) };
    bindable(&mut system, handle, buffer)?.bind(context, target, &[image], None)
}

pub fn release(handle: usize, buffer: u32) -> Result {
    bindable(&mut system(), handle, buffer).map(Surface::release)
}
