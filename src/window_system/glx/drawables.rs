//! Windows and pbuffers, and what all drawables have (GLX 1.4, sections 3.3.4 to 3.3.6).

use super::{XError, current_binding, visuals};
use crate::gl::*;
use crate::window_system::attributes::Pairs;
use crate::window_system::configs::Config;
use crate::window_system::surface::{Kind, Surface, pbuffer_size};
use crate::window_system::system::{self, FIRST_HANDLE, Object, Owner, System, system};
use crate::window_system::xlib::{Connection, Drawable};
use crate::window_system::{Attributes, Result, ensure};

/// Whether this is an X window that is used without a `GLXWindow`.
pub fn is_plain(drawable: usize) -> bool {
    drawable < FIRST_HANDLE
}

fn surface_on(window: Drawable, config: Config) -> Result<Surface> {
    Ok(Surface::new(Kind::Window, config, system::window_size(window)?, Some(window), Attributes::default()))
}

pub fn create_window(display: usize, config: Config, id: usize) -> Result<usize> {
    surface_on(Drawable(Connection(display), id), config).map(|surface| system().add_surface(Owner::Glx, surface))
}

pub fn create_pbuffer(config: Config, list: impl Pairs) -> Result<usize> {
    const NAMES: [u32; 4] = [GLX_PBUFFER_WIDTH, GLX_PBUFFER_HEIGHT, GLX_LARGEST_PBUFFER, GLX_PRESERVED_CONTENTS];
    let attributes = Attributes::checked(list.filter(|pair| NAMES.contains(&pair.0)), |_, value| {
        ensure(value >= 0, failure!(EGL_BAD_PARAMETER, "an attribute's value is negative"))
    })?;
    let wanted = [GLX_PBUFFER_WIDTH, GLX_PBUFFER_HEIGHT].map(|name| attributes.word(name));
    let size = pbuffer_size(wanted, attributes.word(GLX_LARGEST_PBUFFER) != 0, false)?;
    Ok(system().add_surface(Owner::Glx, Surface::new(Kind::Pbuffer, config, size, None, attributes)))
}

pub fn find(system: &mut System, handle: usize, kind: Kind) -> Result<&mut Surface> {
    let error = match kind {
        Kind::Window => XError::BadWindow,
        Kind::Pbuffer => XError::BadPbuffer,
        Kind::Pixmap => XError::BadPixmap,
    };
    let surface = system.surface(Owner::Glx, handle).ok().filter(|surface| surface.kind == kind);
    surface.ok_or(failure!(EGL_BAD_SURFACE, "there is no such drawable of this kind").in_glx(error))
}

pub fn destroy(drawable: usize, kind: Kind) -> Result {
    // Drivers let programs destroy what they never made.
    if !is_plain(drawable) {
        let mut system = system();
        find(&mut system, drawable, kind)?;
        system.destroy(drawable);
    }
    Ok(())
}

/// Brings a drawable's size up to date. A plain window gets a surface, and the `config` of its first context.
pub fn prepare(display: usize, drawable: usize, config: Option<Config>) -> Result {
    if is_plain(drawable) {
        let window = Drawable(Connection(display), drawable);
        if system().surface(Owner::Glx, drawable).is_err() {
            let surface = surface_on(window, config.unwrap_or_else(|| visuals::config_of_window(window)))?;
            system().add_as(drawable, Owner::Glx, Object::Surface(surface.into()));
            return Ok(());
        }
        let mut system = system();
        let surface = system.surface(Owner::Glx, drawable)?;
        surface.native = Some(window);
        if let Some(config) = config.filter(|_| !surface.was_current) {
            (surface.config, surface.shape) = (config, config.window(surface.size()));
        }
    }
    system::follow_size(Owner::Glx, drawable)
}

pub fn query(display: usize, drawable: usize, name: u32) -> Result<u32> {
    ensure(drawable != 0, failure!(EGL_BAD_SURFACE, "the drawable is None"))?;
    prepare(display, drawable, None)?;
    let mut system = system();
    let surface = system.surface(Owner::Glx, drawable)?;
    Ok(match name {
        GLX_WIDTH => surface.shape.width,
        GLX_HEIGHT => surface.shape.height,
        GLX_FBCONFIG_ID => surface.config.id(),
        GLX_MAX_SWAP_INTERVAL_EXT => i32::MAX as u32,
        GLX_PRESERVED_CONTENTS | GLX_SWAP_INTERVAL_EXT => surface.attributes.get(name).unwrap_or(1) as u32,
        _ => surface.attributes.word(name),
    })
}

/// Keeps a value for [`query`]. Nothing is shown, so no swap waits and no event is sent.
pub fn set(display: usize, drawable: usize, name: u32, value: i64) -> Result {
    prepare(display, drawable, None)?;
    system().surface(Owner::Glx, drawable).map(|surface| surface.attributes.set(name, value))
}

pub fn set_swap_interval(display: usize, drawable: usize, interval: i32) -> Result {
    ensure(interval >= 0, failure!(EGL_BAD_PARAMETER, "the interval is negative"))?;
    set(display, drawable, GLX_SWAP_INTERVAL_EXT, interval.into())
}

/// A pixmap is never swapped (section 3.3.10).
pub fn swap_buffers(drawable: usize) -> Result {
    let is_swapped = is_plain(drawable) || system().surface(Owner::Glx, drawable)?.kind != Kind::Pixmap;
    crate::report::frame_ended();
    current_binding().filter(|binding| is_swapped && binding.draw == drawable).map_or(Ok(()), system::swap_buffers)
}
