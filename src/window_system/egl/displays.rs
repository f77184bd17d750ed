//! Displays and the one device (sections 3.2 and 3.3).

use std::ffi::{CStr, c_char};

use super::BAD_ATTRIBUTE;
use crate::client::Out;
use crate::gl::*;
use crate::window_system::attributes::Pairs;
use crate::window_system::system::{Owner, System, system};
use crate::window_system::xlib::Connection;
use crate::window_system::{Failure, Result, ensure, text};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Platform {
    Surfaceless,
    Device,
    X11(Connection),
    /// The default display, or that of a window system which texshim does not know.
    Native(usize),
}

impl Platform {
    pub fn has_windows(self) -> bool {
        matches!(self, Self::X11(_) | Self::Native(_))
    }

    /// The default display is the X server's too, in a program that uses Xlib.
    pub fn connection(self) -> Option<Connection> {
        match self {
            Self::X11(connection) => Some(connection),
            Self::Native(0) => Connection::of_x_program(),
            _ => None,
        }
    }
}

pub struct Display {
    platform: Platform,
    is_initialized: bool,
}

const FIRST_DISPLAY: usize = 0x3000_0000;
const DEVICE: usize = FIRST_DISPLAY - 1;

const CLIENT_EXTENSIONS: &CStr = c"EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration \
    EGL_EXT_device_query EGL_EXT_platform_base EGL_EXT_platform_device EGL_EXT_platform_x11 \
    EGL_KHR_client_get_all_proc_addresses EGL_KHR_platform_x11 EGL_MESA_platform_surfaceless";
const DISPLAY_EXTENSIONS: &CStr = c"EGL_EXT_create_context_robustness EGL_EXT_pixel_format_float \
    EGL_KHR_create_context EGL_KHR_fence_sync EGL_KHR_get_all_proc_addresses EGL_KHR_gl_colorspace \
    EGL_KHR_gl_renderbuffer_image EGL_KHR_gl_texture_2D_image EGL_KHR_gl_texture_3D_image \
    EGL_KHR_gl_texture_cubemap_image EGL_KHR_image_base EGL_KHR_no_config_context EGL_KHR_surfaceless_context \
    EGL_KHR_wait_sync EGL_MESA_configless_context";

const NO_SUCH_STRING: Failure = failure!(EGL_BAD_PARAMETER, "there is no such string");

fn handle_for(platform: Platform) -> usize {
    let displays = &mut system().egl_displays;
    let known = displays.iter().position(|display| display.platform == platform);
    FIRST_DISPLAY
        + known.unwrap_or_else(|| {
            displays.push(Display { platform, is_initialized: false });
            displays.len() - 1
        })
}

pub fn of_native(native: usize) -> Result<usize> {
    // SAFETY: `eglGetDisplay` takes a window system's display.
    Ok(handle_for(unsafe { Connection::recognise(native) }.map_or(Platform::Native(native), Platform::X11)))
}

pub fn of_platform(platform: u32, native: usize, mut attributes: impl Pairs) -> Result<usize> {
    let platform = match (platform, native) {
        (EGL_PLATFORM_SURFACELESS_MESA, 0) => Platform::Surfaceless,
        (EGL_PLATFORM_DEVICE_EXT, DEVICE) => Platform::Device,
        (EGL_PLATFORM_X11_KHR, 0) => Connection::to_default_server().map_or(Platform::Native(0), Platform::X11),
        (EGL_PLATFORM_X11_KHR, _) => Platform::X11(Connection(native)),
        _ => {
            return Err(failure!(EGL_BAD_PARAMETER, "texshim has no such platform or device"));
        }
    };
    let screens = if let Platform::X11(connection) = platform { connection.screen_count() } else { 0 };
    let is_valid = |(name, screen)| name == EGL_PLATFORM_X11_SCREEN_KHR && (0..screens.into()).contains(&screen);
    ensure(attributes.all(is_valid), BAD_ATTRIBUTE).map(|()| handle_for(platform))
}

pub fn find(system: &mut System, handle: usize) -> Result<&mut Display> {
    let display = system.egl_displays.get_mut(handle.wrapping_sub(FIRST_DISPLAY));
    display.ok_or(failure!(EGL_BAD_DISPLAY, "there is no such display"))
}

pub fn platform(handle: usize) -> Result<Platform> {
    let &mut Display { platform, is_initialized } = find(&mut system(), handle)?;
    ensure(is_initialized, failure!(EGL_NOT_INITIALIZED, "the display is not initialized")).map(|()| platform)
}

/// The scope of an initialized display's handles.
pub fn owner(display: usize) -> Result<Owner> {
    platform(display).map(|_| Owner::Egl { display })
}

pub fn initialize(handle: usize, major: Out<i32>, minor: Out<i32>) -> Result<bool> {
    find(&mut system(), handle)?.is_initialized = true;
    major.optional_slots(1)?.push(1);
    minor.optional_slots(1)?.push(5);
    Ok(true)
}

pub fn terminate(display: usize) -> Result<bool> {
    let mut system = system();
    find(&mut system, display)?.is_initialized = false;
    system.destroy_all(Owner::Egl { display });
    Ok(true)
}

pub fn string(display: usize, name: u32) -> Result<*const c_char> {
    match (display, name) {
        (0, EGL_EXTENSIONS) => text(CLIENT_EXTENSIONS),
        (0, EGL_VERSION) => text(c"1.5 texshim"),
        _ => platform(display).and(match name {
            EGL_CLIENT_APIS => text(c"OpenGL OpenGL_ES"),
            EGL_EXTENSIONS => text(DISPLAY_EXTENSIONS),
            EGL_VENDOR => text(c"texshim"),
            EGL_VERSION => text(c"1.5 texshim"),
            _ => Err(NO_SUCH_STRING),
        }),
    }
}

pub fn attribute(display: usize, name: u32, out: Out<i64>) -> Result<bool> {
    platform(display).and(ensure(name == EGL_DEVICE_EXT, BAD_ATTRIBUTE))?;
    super::answer(out, DEVICE as u32)
}

pub fn list_devices(capacity: i32, out: Out<usize>, count: Out<i32>) -> Result<bool> {
    ensure(out.is_null() || capacity > 0, failure!(EGL_BAD_PARAMETER, "there is no room for a device"))?;
    count.set(1)?;
    out.optional_slots(1)?.push(DEVICE);
    Ok(true)
}

pub fn check_device(device: usize) -> Result {
    ensure(device == DEVICE, failure!(EGL_BAD_DEVICE_EXT, "there is no such device"))
}

pub fn device_string(device: usize, name: u32) -> Result<*const c_char> {
    check_device(device).and(ensure(name == EGL_EXTENSIONS, NO_SUCH_STRING)).and(text(c""))
}
