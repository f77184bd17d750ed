//! Surfaces (sections 3.5, 3.6 and 3.10).

use std::ffi::c_void;

use super::displays::{self, Platform};
use super::{BAD_ATTRIBUTE, answer, configs, current};
use crate::client::{In, Out};
use crate::context::WindowConfig;
use crate::gl::*;
use crate::window_system::configs::LARGEST;
use crate::window_system::system::{self, Object, Owner, Surface, system};
use crate::window_system::xlib::Drawable;
use crate::window_system::{Attributes, Failure, Result, ensure, value_of};

const NO_WINDOWS: Failure = failure!(EGL_BAD_NATIVE_WINDOW, "this is not a window of the display's platform");
pub const NO_PIXMAPS: Failure = failure!(EGL_BAD_NATIVE_PIXMAP, "texshim has no pixmap surfaces");
const NOT_IN_CONFIG: Failure = failure!(EGL_BAD_MATCH, "the config does not support this attribute's value");

/// The values that an attribute can have, the initial one first.
fn choices(name: u32) -> &'static [u32] {
    match name {
        EGL_GL_COLORSPACE => &[EGL_GL_COLORSPACE_LINEAR, EGL_GL_COLORSPACE_SRGB],
        EGL_RENDER_BUFFER => &[EGL_BACK_BUFFER, EGL_SINGLE_BUFFER],
        EGL_SWAP_BEHAVIOR => &[EGL_BUFFER_PRESERVED, EGL_BUFFER_DESTROYED],
        EGL_MULTISAMPLE_RESOLVE => &[EGL_MULTISAMPLE_RESOLVE_DEFAULT],
        EGL_LARGEST_PBUFFER | EGL_MIPMAP_TEXTURE => &[EGL_FALSE, EGL_TRUE],
        EGL_TEXTURE_FORMAT | EGL_TEXTURE_TARGET => &[EGL_NO_TEXTURE],
        EGL_VG_COLORSPACE => &[EGL_VG_COLORSPACE_sRGB],
        EGL_VG_ALPHA_FORMAT => &[EGL_VG_ALPHA_FORMAT_NONPRE],
        EGL_MIPMAP_LEVEL => &[0],
        _ => &[],
    }
}

fn add(display: usize, mut surface: Surface, attributes: Attributes) -> Result<usize> {
    let is_valid = |&(name, value): &(u32, i64)| match name {
        EGL_WIDTH | EGL_HEIGHT => !surface.is_window,
        _ => choices(name).iter().any(|&choice| i64::from(choice) == value),
    };
    ensure(attributes.iter().all(is_valid), BAD_ATTRIBUTE)?;
    if value_of(&attributes, EGL_GL_COLORSPACE) == Some(EGL_GL_COLORSPACE_SRGB.into()) {
        surface.shape.color = match surface.shape.color {
            GL_RGBA8 => GL_SRGB8_ALPHA8,
            GL_RGB8 => GL_SRGB8,
            _ => return Err(NOT_IN_CONFIG),
        };
    }
    surface.attributes = attributes;
    Ok(system().add(Owner::Egl { display }, Object::Surface(surface)))
}

pub fn create_pbuffer(display: usize, config: usize, attributes: Attributes) -> Result<usize> {
    let config = displays::platform(display).and(configs::find(config))?;
    let may_shrink = value_of(&attributes, EGL_LARGEST_PBUFFER).is_some_and(|value| value != 0);
    let length = |name| match u32::try_from(value_of(&attributes, name).unwrap_or(0)) {
        Ok(length) if length <= LARGEST || may_shrink => Ok(length.min(LARGEST)),
        Ok(_) => Err(failure!(EGL_BAD_ALLOC, "the pbuffer is larger than EGL_MAX_PBUFFER_WIDTH or _HEIGHT")),
        Err(_) => Err(failure!(EGL_BAD_PARAMETER, "the width or height is negative")),
    };
    add(display, Surface::new(config, [length(EGL_WIDTH)?, length(EGL_HEIGHT)?], false, None), attributes)
}

pub fn create_window(display: usize, config: usize, window: usize, attributes: Attributes) -> Result<usize> {
    let (platform, config) = (displays::platform(display)?, configs::find(config)?);
    let (size, native) = match platform {
        Platform::X11(connection) => {
            let drawable = Drawable(connection, window);
            ensure(!system().has_surface_on(drawable), failure!(EGL_BAD_ALLOC, "the window already has a surface"))?;
            (drawable.size().ok_or(NO_WINDOWS)?, Some(drawable))
        }
        Platform::Native(_) if window != 0 => ([WindowConfig::BUILT_IN.width, WindowConfig::BUILT_IN.height], None),
        _ => return Err(NO_WINDOWS),
    };
    add(display, Surface::new(config, size, true, native), attributes)
}

/// Only X11 has such windows, and passes a pointer to one.
pub fn create_platform_window(
    display: usize,
    config: usize,
    window: Out<c_void>,
    attributes: Attributes,
) -> Result<usize> {
    ensure(matches!(displays::platform(display)?, Platform::X11(_)), NO_WINDOWS)?;
    // SAFETY: EGL_KHR_platform_x11 defines a `Window` there.
    let window = unsafe { In::<usize>::new(std::ptr::with_exposed_provenance(window.address())) };
    create_window(display, config, window.first().map_err(|_| NO_WINDOWS)?, attributes)
}

pub fn refuse(display: usize, failure: Failure) -> Result<usize> {
    displays::platform(display).and(Err(failure))
}

pub fn refuse_texture(display: usize, surface: usize) -> Result<bool> {
    let owner = displays::owner(display)?;
    system().surface(owner, surface).and(Err(failure!(EGL_BAD_MATCH, "the surface's texture format is EGL_NO_TEXTURE")))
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
    system::follow_size(owner, handle)?;
    let mut system = system();
    let surface = system.surface(owner, handle)?;
    let value = match name {
        EGL_WIDTH => surface.shape.width,
        EGL_HEIGHT => surface.shape.height,
        EGL_CONFIG_ID => surface.config.id(),
        EGL_HORIZONTAL_RESOLUTION | EGL_VERTICAL_RESOLUTION | EGL_PIXEL_ASPECT_RATIO => UNKNOWN,
        _ => {
            let initial = *choices(name).first().ok_or(BAD_ATTRIBUTE)?;
            value_of(&surface.attributes, name).map_or(initial, |value| value as u32)
        }
    };
    answer(out, value)
}

pub fn set(display: usize, surface: usize, name: u32, value: i32) -> Result<bool> {
    let (owner, mut system) = (displays::owner(display)?, system());
    let surface = system.surface(owner, surface)?;
    ensure(matches!(name, EGL_SWAP_BEHAVIOR | EGL_MULTISAMPLE_RESOLVE | EGL_MIPMAP_LEVEL), BAD_ATTRIBUTE)?;
    ensure(choices(name).contains(&value.cast_unsigned()), NOT_IN_CONFIG)?;
    surface.set(name, value.into());
    Ok(true)
}

pub fn swap_buffers(display: usize, surface: usize) -> Result<bool> {
    let owner = displays::owner(display)?;
    let is_window = system().surface(owner, surface)?.is_window;
    let binding = current().filter(|binding| binding.draw == surface);
    let binding = binding.ok_or(failure!(EGL_BAD_SURFACE, "the surface is not this thread's draw surface"))?;
    if is_window {
        system::swap_buffers(binding)?;
    }
    Ok(true)
}

/// Nothing is shown, so nothing waits.
pub fn swap_interval(display: usize) -> Result<bool> {
    displays::platform(display)?;
    let binding = current().ok_or(failure!(EGL_BAD_CONTEXT, "no context is current"))?;
    ensure(binding.draw != 0, failure!(EGL_BAD_SURFACE, "the current context has no surface")).map(|()| true)
}
