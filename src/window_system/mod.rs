//! texshim's own EGL and GLX, which serve when no driver is loaded.

#![allow(unsafe_code)]

/// The reason for a failure, with EGL's code for it. GLX reports only that the call failed.
macro_rules! failure {
    ($code:ident, $why:literal) => {
        crate::window_system::Failure { code: crate::gl::$code, name: stringify!($code), why: $why }
    };
}

mod configs;
mod egl;
mod glx;
mod request;
mod system;
mod xlib;

use std::ffi::c_char;
use std::sync::atomic::Ordering::Relaxed;

use crate::client::{BadPointer, In};
use crate::gl::{Call, Command};
use crate::report::log;

#[derive(Clone, Copy)]
pub struct Failure {
    code: u32,
    name: &'static str,
    why: &'static str,
}

type Result<T = ()> = std::result::Result<T, Failure>;

impl From<BadPointer> for Failure {
    fn from(_: BadPointer) -> Self {
        failure!(EGL_BAD_PARAMETER, "a pointer that this call has to follow is null")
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

/// Names and values.
type Attributes = Vec<(u32, i64)>;

/// The elements of a list that has no length. A null list is empty.
fn elements<T: Copy + Into<i64>>(list: In<T>) -> impl Iterator<Item = i64> {
    (0..).map_while(move |index| {
        let address = (!list.is_null()).then(|| list.address() + index * size_of::<T>())?;
        // SAFETY: callers stop at the list's terminator.
        unsafe { In::<T>::new(std::ptr::with_exposed_provenance(address)) }.first().ok().map(T::into)
    })
}

fn attributes<T: Copy + Into<i64>>(list: In<T>, terminator: u32) -> Attributes {
    let mut elements = elements(list);
    let pair = || Some((elements.next().filter(|&name| name != terminator.into())? as u32, elements.next()?));
    std::iter::from_fn(pair).collect()
}

/// The last mention wins.
fn value_of(attributes: &[(u32, i64)], name: u32) -> Option<i64> {
    attributes.iter().rfind(|attribute| attribute.0 == name).map(|attribute| attribute.1)
}

fn text(string: &'static std::ffi::CStr) -> Result<*const c_char> {
    Ok(string.as_ptr())
}

fn ensure(holds: bool, failure: Failure) -> Result {
    if holds { Ok(()) } else { Err(failure) }
}
