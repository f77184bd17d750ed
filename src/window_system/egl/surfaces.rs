//! Surfaces (sections 3.5, 3.8 and 3.10).

use std::ffi::c_void;

use super::displays::{self, Platform};
use super::{BAD_ATTRIBUTE, answer, configs, current};
use crate::client::{In, Out};
use crate::context::WindowConfig;
use crate::gl::*;
use crate::standalone::contexts;
use crate::window_system::attributes::{Pairs, is_one_of};
use crate::window_system::surface::{Kind, Surface, pbuffer_size};
use crate::window_system::system::{self, Binding, Owner, system};
use crate::window_system::xlib::Drawable;
use crate::window_system::{Attributes, Failure, NO_MEMORY, Result, ensure, pixmap};

const NO_WINDOWS: Failure = failure!(EGL_BAD_NATIVE_WINDOW, "this is not a window of the display's platform");
const NO_PIXMAPS: Failure = failure!(EGL_BAD_NATIVE_PIXMAP, "only an X11 display has pixmaps");
const NOT_IN_CONFIG: Failure = failure!(EGL_BAD_MATCH, "the config does not support this attribute's value");

/// The values that an attribute can have, the initial one first; and those that need what no config has.
fn choices(name: u32) -> (&'static [u32], &'static [u32]) {
    match name {
        EGL_GL_COLORSPACE => (&[EGL_GL_COLORSPACE_LINEAR, EGL_GL_COLORSPACE_SRGB], &[]),
        EGL_RENDER_BUFFER => (&[EGL_BACK_BUFFER, EGL_SINGLE_BUFFER], &[]),
        EGL_SWAP_BEHAVIOR => (&[EGL_BUFFER_PRESERVED, EGL_BUFFER_DESTROYED], &[]),
        EGL_MULTISAMPLE_RESOLVE => (&[EGL_MULTISAMPLE_RESOLVE_DEFAULT], &[EGL_MULTISAMPLE_RESOLVE_BOX]),
        EGL_TEXTURE_FORMAT => (&[EGL_NO_TEXTURE, EGL_TEXTURE_RGB, EGL_TEXTURE_RGBA], &[]),
        EGL_TEXTURE_TARGET => (&[EGL_NO_TEXTURE, EGL_TEXTURE_2D], &[]),
        EGL_VG_COLORSPACE => (&[EGL_VG_COLORSPACE_sRGB], &[EGL_VG_COLORSPACE_LINEAR]),
        EGL_VG_ALPHA_FORMAT => (&[EGL_VG_ALPHA_FORMAT_NONPRE], &[EGL_VG_ALPHA_FORMAT_PRE]),
        _ => (&[], &[]),
    }
}

fn check_choice(name: u32, value: i64) -> Result {
    let (supported, unsupported) = choices(name);
    ensure(!is_one_of(value, unsupported), NOT_IN_CONFIG)?;
    ensure(is_one_of(value, supported), BAD_ATTRIBUTE)
}

fn choice(attributes: &Attributes, name: u32) -> Option<u32> {
    choices(name).0.first().map(|&initial| attributes.get(name).map_or(initial, |value| value as u32))
}

fn creation_attributes(kind: Kind, list: impl Pairs) -> Result<Attributes> {
    Attributes::checked(list, |name, value| match (name, kind) {
        (EGL_GL_COLORSPACE | EGL_VG_COLORSPACE | EGL_VG_ALPHA_FORMAT, _)
        | (EGL_RENDER_BUFFER, Kind::Window)
        | (EGL_TEXTURE_FORMAT | EGL_TEXTURE_TARGET, Kind::Pbuffer) => check_choice(name, value),
        (EGL_LARGEST_PBUFFER | EGL_MIPMAP_TEXTURE, Kind::Pbuffer) => Ok(()),
        (EGL_WIDTH | EGL_HEIGHT, Kind::Pbuffer) => {
            ensure(value >= 0, failure!(EGL_BAD_PARAMETER, "the width or height is negative"))
        }
        _ => Err(BAD_ATTRIBUTE),
    })
}

fn add(display: usize, mut surface: Surface) -> Result<usize> {
    if surface.attributes.word(EGL_GL_COLORSPACE) == EGL_GL_COLORSPACE_SRGB {
        // Section 3.5.1: a format with no sRGB form stays linear.
        surface.shape.color = match surface.shape.color {
            GL_RGBA8 => GL_SRGB8_ALPHA8,
            GL_RGB8 => GL_SRGB8,
            other => other,
        };
    }
    if choice(&surface.attributes, EGL_TEXTURE_FORMAT) != Some(EGL_NO_TEXTURE) {
        surface.share_colors(surface.attributes.word(EGL_MIPMAP_TEXTURE) != 0)?;
    }
    Ok(system().add_surface(Owner::Egl { display }, surface))
}

pub fn create_pbuffer(display: usize, config: usize, list: impl Pairs) -> Result<usize> {
    let config = displays::platform(display).and(configs::find(config))?;
    let attributes = creation_attributes(Kind::Pbuffer, list)?;
    let [has_format, has_target] =
        [EGL_TEXTURE_FORMAT, EGL_TEXTURE_TARGET].map(|name| choice(&attributes, name) != Some(EGL_NO_TEXTURE));
    ensure(has_format == has_target, failure!(EGL_BAD_MATCH, "a texture needs both a format and a target"))?;
    let wanted = [EGL_WIDTH, EGL_HEIGHT].map(|name| attributes.word(name));
    let size = pbuffer_size(wanted, attributes.word(EGL_LARGEST_PBUFFER) != 0, has_format)?;
    add(display, Surface::new(Kind::Pbuffer, config, size, None, attributes))
}

pub fn create_window(display: usize, config: usize, window: usize, list: impl Pairs) -> Result<usize> {
    let platform = displays::platform(display)?;
    ensure(platform.has_windows(), NO_WINDOWS)?;
    let (config, attributes) = (configs::find(config)?, creation_attributes(Kind::Window, list)?);
    ensure(window != 0, NO_WINDOWS)?;
    let native = platform.connection().map(|connection| Drawable(connection, window));
    let (size, native) = match native.map(system::window_size) {
        Some(size) if size.is_ok() || matches!(platform, Platform::X11(_)) => (size?, native),
        _ => ([WindowConfig::BUILT_IN.width, WindowConfig::BUILT_IN.height], None),
    };
    let is_taken = native.is_some_and(|native| system().has_surface_on(Owner::Egl { display }, native));
    ensure(!is_taken, failure!(EGL_BAD_ALLOC, "the window already has a surface"))?;
    add(display, Surface::new(Kind::Window, config, size, native, attributes))
}

/// The window or pixmap that the `Platform` functions are given, or 0. Only X11 has any, and passes a pointer.
pub fn native_id(display: usize, native: Out<c_void>) -> Result<usize> {
    // SAFETY: EGL_KHR_platform_x11 defines an `XID` there.
    let id = unsafe { In::<usize>::new(std::ptr::with_exposed_provenance(native.address())) };
    Ok(displays::platform(display)?.connection().and_then(|_| id.first().ok()).unwrap_or(0))
}

pub fn create_pixmap(display: usize, config: usize, id: usize, list: impl Pairs) -> Result<usize> {
    let platform = displays::platform(display)?;
    ensure(platform.has_windows(), NO_PIXMAPS)?;
    let config = configs::find(config)?;
    ensure(configs::has_pixmaps(platform, config), failure!(EGL_BAD_MATCH, "the config lacks EGL_PIXMAP_BIT"))?;
    let mut attributes = creation_attributes(Kind::Pixmap, list)?;
    attributes.set(EGL_RENDER_BUFFER, EGL_SINGLE_BUFFER);
    let native = Drawable(platform.connection().ok_or(NO_PIXMAPS)?, id);
    let mut surface = pixmap::surface(native, config, attributes)?;
    let is_taken = system().has_surface_on(Owner::Egl { display }, native);
    ensure(!is_taken, failure!(EGL_BAD_ALLOC, "the pixmap already has a surface"))?;
    surface.shape.double_buffered = false;
    add(display, surface)
}

/// The calling thread's binding, if `surface` is its draw surface (section 3.10.3).
fn posting(display: usize, surface: usize) -> Result<(Binding, Kind)> {
    let owner = displays::owner(display)?;
    let kind = system().surface(owner, surface)?.kind;
    let binding = current().filter(|binding| binding.draw == surface);
    Ok((binding.ok_or(failure!(EGL_BAD_SURFACE, "the surface is not this thread's draw surface"))?, kind))
}

pub fn copy_to_pixmap(display: usize, surface: usize, id: usize) -> Result<bool> {
    let (binding, _) = posting(display, surface)?;
    let native = Drawable(displays::platform(display)?.connection().ok_or(NO_PIXMAPS)?, id);
    let size = pixmap::size(native)?;
    let context = system().id_of(binding).ok_or(NO_MEMORY)?;
    let (has, pixels) = contexts::with(context, |gl| gl.window_pixels(pixmap::X_LAYOUT))?.map_err(|_| NO_MEMORY)?;
    ensure(has == size, failure!(EGL_BAD_MATCH, "the pixmap and the surface differ in size"))?;
    pixmap::write(native, size, &pixels).map(|()| true)
}

pub fn refuse_client_buffer(display: usize, config: usize) -> Result<usize> {
    displays::platform(display).and(configs::find(config))?;
    Err(failure!(EGL_BAD_PARAMETER, "only OpenVG has client buffers"))
}

pub fn destroy(display: usize, surface: usize) -> Result<bool> {
    let (owner, mut system) = (displays::owner(display)?, system());
    system.surface(owner, surface)?;
    system.destroy(surface);
    Ok(true)
}

pub fn query(display: usize, handle: usize, name: u32, out: Out<i32>) -> Result<bool> {
    /// `EGL_UNKNOWN`.
    const UNKNOWN: u32 = u32::MAX;
    let owner = displays::owner(display)?;
    if matches!(name, EGL_WIDTH | EGL_HEIGHT) {
        // A window that is gone keeps its last size.
        _ = system::follow_size(owner, handle);
    }
    let mut system = system();
    let surface = system.surface(owner, handle)?;
    let value = match name {
        EGL_WIDTH => surface.shape.width,
        EGL_HEIGHT => surface.shape.height,
        EGL_CONFIG_ID => surface.config.id(),
        EGL_HORIZONTAL_RESOLUTION | EGL_VERTICAL_RESOLUTION | EGL_PIXEL_ASPECT_RATIO => UNKNOWN,
        EGL_LARGEST_PBUFFER | EGL_TEXTURE_FORMAT | EGL_TEXTURE_TARGET | EGL_MIPMAP_TEXTURE | EGL_MIPMAP_LEVEL
            if surface.kind != Kind::Pbuffer =>
        {
            return Ok(true);
        }
        EGL_LARGEST_PBUFFER | EGL_MIPMAP_TEXTURE => (surface.attributes.word(name) != 0).into(),
        EGL_MIPMAP_LEVEL => surface.attributes.word(name),
        _ => choice(&surface.attributes, name).ok_or(BAD_ATTRIBUTE)?,
    };
    answer(out, value)
}

pub fn set(display: usize, handle: usize, name: u32, value: i32) -> Result<bool> {
    let (owner, mut system) = (displays::owner(display)?, system());
    let surface = system.surface(owner, handle)?;
    match name {
        EGL_SWAP_BEHAVIOR | EGL_MULTISAMPLE_RESOLVE => check_choice(name, value.into())?,
        // The nearest level that exists is drawn to.
        EGL_MIPMAP_LEVEL => surface.drawn_level = (value.max(0) as usize).min(surface.colors.len().saturating_sub(1)),
        _ => return Err(BAD_ATTRIBUTE),
    }
    surface.attributes.set(name, value);
    system.refresh(handle).map(|()| true)
}

pub fn swap_buffers(display: usize, surface: usize) -> Result<bool> {
    let (binding, kind) = posting(display, surface)?;
    if kind == Kind::Window {
        system::swap_buffers(binding)?;
    }
    crate::report::frame_ended();
    Ok(true)
}

/// Nothing is shown, so nothing waits.
pub fn swap_interval(display: usize) -> Result<bool> {
    let owner = displays::owner(display)?;
    let binding = current().filter(|binding| binding.owner == owner);
    let binding = binding.ok_or(failure!(EGL_BAD_CONTEXT, "no context of this display is current"))?;
    system().surface(owner, binding.draw).map(|_| true)
}

/// Every command is complete when it returns, so only a pixmap has anything to wait for.
pub fn wait() -> Result<bool> {
    let Some(binding) = current().filter(|binding| binding.draw != 0) else { return Ok(true) };
    let is_valid = [binding.draw, binding.read].into_iter().all(|it| system::follow_size(binding.owner, it).is_ok());
    ensure(is_valid, failure!(EGL_BAD_CURRENT_SURFACE, "a current surface or its window is gone"))?;
    pixmap::synchronize_all(Some(binding)).map(|()| true)
}
