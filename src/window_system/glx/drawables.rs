//! Windows, pixmaps and pbuffers (GLX 1.4, sections 3.3.4 to 3.3.6).

use crate::gl::*;
use crate::window_system::configs::{Config, LARGEST};
use crate::window_system::system::{self, FIRST_HANDLE, Object, Owner, Surface, system};
use crate::window_system::xlib::{Connection, Drawable};
use crate::window_system::{Attributes, Result, value_of};

/// Whether this is an X window that is used without a `GLXWindow`.
pub fn is_plain(drawable: usize) -> bool {
    drawable < FIRST_HANDLE
}

fn surface_on(display: usize, config: Config, id: usize, is_window: bool) -> Result<Object> {
    let drawable = Drawable(Connection(display), id);
    let size = drawable.size().ok_or(failure!(EGL_BAD_NATIVE_WINDOW, "there is no such window or pixmap"))?;
    Ok(Object::Surface(Surface::new(config, size, is_window, Some(drawable))))
}

pub fn create_on(display: usize, config: Config, id: usize, is_window: bool) -> Result<usize> {
    surface_on(display, config, id, is_window).map(|surface| system().add(Owner::Glx, surface))
}

pub fn create_pbuffer(config: Config, attributes: Attributes) -> Result<usize> {
    let may_shrink = value_of(&attributes, GLX_LARGEST_PBUFFER).is_some_and(|value| value != 0);
    let length = |name| {
        let length = u32::try_from(value_of(&attributes, name).unwrap_or(0)).ok();
        let length = length.filter(|&length| length <= LARGEST || may_shrink).map(|length| length.min(LARGEST));
        length.ok_or(failure!(EGL_BAD_ALLOC, "a pbuffer cannot have this size"))
    };
    let mut surface = Surface::new(config, [length(GLX_PBUFFER_WIDTH)?, length(GLX_PBUFFER_HEIGHT)?], false, None);
    surface.attributes = attributes;
    Ok(system().add(Owner::Glx, Object::Surface(surface)))
}

pub fn destroy(drawable: usize) -> Result {
    let mut system = system();
    system.surface(Owner::Glx, drawable)?;
    system.destroy(drawable);
    Ok(())
}

/// Brings a drawable's size up to date. A plain window gets a surface, of `config` if one is given.
pub fn prepare(display: usize, drawable: usize, config: Option<Config>) -> Result {
    if is_plain(drawable) {
        let native = Some(Drawable(Connection(display), drawable));
        let is_known = system().surface(Owner::Glx, drawable).map(|surface| surface.native = native).is_ok();
        if !is_known {
            let config = config.or_else(|| system().visual_config).unwrap_or_default();
            let surface = surface_on(display, config, drawable, true)?;
            system().add_as(drawable, Owner::Glx, surface);
            return Ok(());
        }
    }
    system::follow_size(Owner::Glx, drawable)
}

pub fn query(display: usize, drawable: usize, name: u32) -> Result<u32> {
    prepare(display, drawable, None)?;
    let mut system = system();
    let surface = system.surface(Owner::Glx, drawable)?;
    Ok(match name {
        GLX_WIDTH => surface.shape.width,
        GLX_HEIGHT => surface.shape.height,
        GLX_FBCONFIG_ID => surface.config.id(),
        GLX_PRESERVED_CONTENTS => 1,
        GLX_MAX_SWAP_INTERVAL_EXT => i32::MAX as u32,
        _ => value_of(&surface.attributes, name).unwrap_or(0) as u32,
    })
}

/// Keeps a value for [`query`]. Nothing is shown, so no swap waits and no event is sent.
pub fn set(display: usize, drawable: usize, name: u32, value: i64) -> Result {
    prepare(display, drawable, None)?;
    system().surface(Owner::Glx, drawable).map(|surface| surface.set(name, value))
}

pub fn swap_buffers(drawable: usize) -> Result {
    let binding = system().current().filter(|binding| binding.owner == Owner::Glx && binding.draw == drawable);
    binding.map_or(Ok(()), system::swap_buffers)
}
