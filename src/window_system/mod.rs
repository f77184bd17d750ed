//! texshim's own EGL and GLX, which serve when no driver is loaded.

#![allow(unsafe_code)]

/// The reason for a failure, with EGL's code for it. GLX has an X error for each code.
macro_rules! failure {
    ($code:ident, $why:literal) => {
        crate::window_system::Failure { code: crate::gl::$code, name: stringify!($code), why: $why, in_glx: None }
    };
}

mod attributes;
mod configs;
mod egl;
mod glx;
mod pixmap;
mod request;
mod surface;
mod system;
mod threads;
mod xlib;

use std::ffi::c_char;
use std::sync::atomic::Ordering::Relaxed;

use crate::client::BadPointer;
use crate::gl::{Call, Command};
use crate::report::log;
use crate::texels::OutOfMemory;
use attributes::Attributes;
use glx::XError;
pub use xlib::deliver_error;

#[derive(Clone, Copy)]
pub struct Failure {
    code: u32,
    name: &'static str,
    why: &'static str,
    in_glx: Option<XError>,
}

impl Failure {
    /// For where GLX's error is not the usual one for EGL's code.
    const fn in_glx(self, error: XError) -> Self {
        Self { in_glx: Some(error), ..self }
    }
}

type Result<T = ()> = std::result::Result<T, Failure>;

const NO_MEMORY: Failure = failure!(EGL_BAD_ALLOC, "the system has no memory for this");
const BAD_ATTRIBUTE: Failure = failure!(EGL_BAD_ATTRIBUTE, "an attribute or its value is not one that this call takes");

impl From<BadPointer> for Failure {
    fn from(_: BadPointer) -> Self {
        failure!(EGL_BAD_PARAMETER, "a pointer that this call has to follow is null")
    }
}

impl From<OutOfMemory> for Failure {
    fn from(_: OutOfMemory) -> Self {
        NO_MEMORY
    }
}

fn is_egl(command: Command) -> bool {
    command.name().starts_with("egl")
}

/// Whether texshim's own EGL or GLX, as the command is, has made a context. A driver that is loaded after that would
/// not know the program's handles.
pub fn is_in_use(command: Command) -> bool {
    system::has_made_context(is_egl(command)).load(Relaxed)
}

/// # Safety
/// The arguments are those that a program gave to this command.
pub unsafe fn serve(call: Call) -> u64 {
    // SAFETY: the caller's promise.
    let value = unsafe { if is_egl(call.command) { egl::run(call) } else { glx::run(call) } };
    value.unwrap_or_else(|| {
        log::once_for(call.command, "is inert: texshim's EGL and GLX do not have it");
        0
    })
}

fn text(string: &'static std::ffi::CStr) -> Result<*const c_char> {
    Ok(string.as_ptr())
}

fn ensure(holds: bool, failure: Failure) -> Result {
    if holds { Ok(()) } else { Err(failure) }
}
