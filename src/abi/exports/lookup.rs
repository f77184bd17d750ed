//! Which names a program gets texshim's function for, when it looks them up in the driver.

#![allow(non_snake_case)]

use std::ffi::{CStr, c_char, c_void};

use super::typed;
use crate::abi::hooks::{self, hooks};
use crate::abi::route;
use crate::client::In;
use crate::gl::{Call, Command};
use crate::layer::linker::{self, Address};
use crate::layer::{self, libraries};
use crate::settings;

hooks! {
    next, call;
    [eglGetProcAddress, glXGetProcAddress, glXGetProcAddressARB](name: *const c_char) -> Option<Address> => {
        let found = layer::contexts::in_driver(next);
        // SAFETY: a name that is not null is a C string.
        let command = (!name.is_null()).then(|| Command::find(unsafe { CStr::from_ptr(name) }.to_bytes())).flatten();
        command.filter(|&command| is_substituted(command) && (found.is_some() || is_supplied(command)))
            .map_or(found, own)
    };
}

/// The answer of texshim's own `eglGetProcAddress` or `glXGetProcAddress`; `None` for any other call.
///
/// # Safety
/// The arguments are those that a program gave to this command.
pub unsafe fn in_own_window_system(call: Call) -> Option<u64> {
    hook(call.command)?;
    // SAFETY: the caller's promise.
    let name = unsafe { In::<c_char>::new(std::ptr::with_exposed_provenance(call.arguments[0] as usize)) };
    let command = name.text(-1).ok().and_then(Command::find);
    Some(command.map_or(0, |command| super::address(command).expose_provenance() as u64))
}

fn own(command: Command) -> Option<Address> {
    Address::new(super::address(command))
}

/// What the layer cares about and, while calls would go to an implicit context, all that such a context implements.
fn is_substituted(command: Command) -> bool {
    if layer::contexts::is_in_driver() {
        return false;
    }
    typed::is_intercepted(command)
        || hook(command).or_else(|| hooks::hook(command)).is_some()
        || (typed::address(command).is_some() && route::is_without_window_system())
}

/// Whether the layer may serve it on a driver that has no such function.
fn is_supplied(command: Command) -> bool {
    const FAMILIES: [&str; 4] =
        ["glTexStorage", "glTextureStorage", "glGetTextureParameter", "glGetTextureLevelParameter"];
    FAMILIES.iter().any(|family| command.name().starts_with(family)) && settings::environment().storage != Some(false)
}

/// texshim's answer to `dlsym`, if it has one.
///
/// # Safety
/// `handle` came from `dlopen`.
pub unsafe fn in_library(handle: *mut c_void, name: &CStr, caller: *const c_void) -> Option<Address> {
    let command = Command::find(name.to_bytes()).filter(|&command| is_substituted(command))?;
    // SAFETY: the caller's promise.
    let is_drivers = match unsafe { linker::symbol(handle, name) } {
        Some(found) => libraries::exports(name, found),
        None => is_supplied(command) && libraries::is_gl_library(handle),
    };
    own(command).filter(|_| is_drivers && !libraries::is_driver_code(caller))
}
