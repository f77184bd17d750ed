//! X pixmaps as surfaces of EGL and GLX.
//!
//! A pixmap's pixels are in the server. One that has been current also has them in its front buffer, and the two are
//! brought together wherever EGL or GLX orders GL's work with X's.

use super::configs::{Config, LARGEST};
use super::surface::{Kind, Surface};
use super::system::{Binding, Owner, system};
use super::xlib::{Drawable, Picture};
use super::{Attributes, Failure, Result, ensure};
use crate::context::foreign::SharedImage;
use crate::format::Layout;
use crate::gl::*;

pub const X_LAYOUT: Layout = Layout::of(GL_BGRA, GL_UNSIGNED_BYTE).unwrap();
pub const NO_PIXMAP: Failure = failure!(EGL_BAD_NATIVE_PIXMAP, "the X pixmap does not exist");

/// Of a pixmap that has eight bits a channel.
pub fn size(pixmap: Drawable) -> Result<[u32; 2]> {
    let (size, depth) = pixmap.size_and_depth().ok_or(NO_PIXMAP)?;
    ensure(matches!(depth, 24 | 32), failure!(EGL_BAD_MATCH, "the pixmap's depth is neither 24 nor 32"))?;
    ensure(size.iter().all(|&length| length <= LARGEST), failure!(EGL_BAD_ALLOC, "the pixmap is too large"))?;
    Ok(size)
}

pub fn surface(pixmap: Drawable, config: Config, attributes: Attributes) -> Result<Surface> {
    Ok(Surface::new(Kind::Pixmap, config, size(pixmap)?, Some(pixmap), attributes))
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

/// Fills an image of the pixmap's size, top row first.
pub fn read(pixmap: Drawable, into: &SharedImage) -> Result {
    let copy = |mut picture: Picture| {
        make_opaque(&mut picture);
        into.set_pixels(X_LAYOUT, picture.bytes);
        false
    };
    pixmap.with_pixels(into.size(), copy).ok_or(NO_PIXMAP)
}

/// Replaces all of a pixmap with `pixels`, whose rows run from the bottom.
pub fn write(pixmap: Drawable, size: [u32; 2], pixels: &[u8]) -> Result {
    let row_bytes = size[0] as usize * 4;
    let copy = |picture: Picture| {
        let rows = picture.bytes.rchunks_exact_mut(row_bytes).zip(pixels.chunks_exact(row_bytes));
        rows.for_each(|(in_x, row)| in_x.copy_from_slice(row));
        true
    };
    pixmap.with_pixels(size, copy).ok_or(NO_PIXMAP)
}

/// Makes a pixmap's front buffer and its X pixmap agree. Any other handle is left alone.
pub fn synchronize(owner: Owner, handle: usize) -> Result {
    let (pixmap, color, agreed) = {
        let mut system = system();
        let Ok(surface) = system.surface(owner, handle) else { return Ok(()) };
        let Some(pixmap) = surface.native.filter(|_| surface.kind == Kind::Pixmap) else { return Ok(()) };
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
    system().surface(owner, handle).map(|surface| surface.agreed = Some(agreed))
}

/// [`synchronize`] for the surfaces of a binding, if there is one.
pub fn synchronize_all(binding: Option<Binding>) -> Result {
    let Some(Binding { owner, draw, read, .. }) = binding.filter(|binding| binding.draw != 0) else { return Ok(()) };
    synchronize(owner, draw)?;
    if read == draw { Ok(()) } else { synchronize(owner, read) }
}
