//! A real driver beneath texshim.

#![allow(unsafe_code)]

use std::ffi::c_void;
use std::ptr::NonNull;

use crate::gl::Command;

/// The driver's own function of this name.
pub fn function(command: Command) -> Option<NonNull<c_void>> {
    // SAFETY: the name is a C string.
    NonNull::new(unsafe { libc::dlsym(libc::RTLD_NEXT, command.c_name().as_ptr()) })
}

/// What a function that texshim does not implement for drivers should jump to: the layer's hook for it, or else the
/// driver's own. `None` if no driver is loaded that has it.
pub fn destination(command: Command) -> Option<NonNull<c_void>> {
    function(command)
}

/// Whether a driver's context is current on this thread.
pub fn has_context() -> bool {
    [c"eglGetCurrentContext", c"glXGetCurrentContext"].into_iter().any(|name| {
        // SAFETY: both functions take nothing and return a pointer.
        unsafe {
            let query: Option<extern "C" fn() -> *mut c_void> =
                std::mem::transmute(libc::dlsym(libc::RTLD_NEXT, name.as_ptr()));
            query.is_some_and(|query| !query().is_null())
        }
    })
}
