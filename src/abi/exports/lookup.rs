//! Which names a program gets texshim's function for, when it looks them up.

#![allow(non_snake_case)]

use std::ffi::{CStr, c_char, c_void};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::typed;
use crate::abi::hooks::{self, hooks};
use crate::abi::route;
use crate::client::In;
use crate::gl::{Call, Command};
use crate::layer::libraries::{self, WindowSystem};
use crate::layer::linker::{self, Address, Library};
use crate::layer::vendor::{self, Kind, Module};
use crate::layer::{self, bindings, elf, interposers, role};
use crate::report::{self, log};
use crate::{guard, settings};

hooks! {
    next, call;
    [eglGetProcAddress, glXGetProcAddress, glXGetProcAddressARB, OSMesaGetProcAddress]
        (name: *const c_char) -> Option<Address> => {
        let found = layer::contexts::in_driver(next);
        // SAFETY: a name that is not null is a C string.
        let command = || Command::find((!name.is_null()).then(|| unsafe { CStr::from_ptr(name) })?.to_bytes());
        guard::quietly(|| in_place_of(command()?, found)).or(found)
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
    let command = name.text(-1).ok().and_then(Command::find).filter(|&command| is_provided(command));
    Some(command.map_or(0, |command| super::address(command).expose_provenance() as u64))
}

fn is_provided(command: Command) -> bool {
    WindowSystem::of(command).map_or_else(|| !role::is_guest(), WindowSystem::is_provided)
}

fn own(command: Command) -> Option<Address> {
    Address::new(super::address(command))
}

/// Whether the layer has to see its calls.
fn is_watched(command: Command) -> bool {
    let is_hooked = || hook(command).or_else(|| hooks::hook(command)).is_some();
    match WindowSystem::of(command) {
        // Any EGL call ends an error that the layer is keeping for the program.
        Some(system) => system == WindowSystem::Egl || is_hooked(),
        None => report::is_listening() || hooks::is_intercepted(command) || is_hooked(),
    }
}

/// While calls would go to an implicit context, so is all that such a context implements.
fn is_substituted(command: Command) -> bool {
    is_watched(command) || (typed::address(command).is_some() && route::is_without_window_system())
}

/// Whether the layer may serve it on a driver that has no such function.
fn is_supplied(command: Command) -> bool {
    const FAMILIES: [&str; 4] =
        ["glTexStorage", "glTextureStorage", "glGetTextureParameter", "glGetTextureLevelParameter"];
    FAMILIES.iter().any(|family| command.name().starts_with(family)) && settings::environment().storage != Some(false)
}

/// texshim's function, if the program is to have it in place of what the driver's `GetProcAddress` found.
fn in_place_of(command: Command, found: Option<Address>) -> Option<Address> {
    // A function that no GL library exports is the driver's, since the driver gave it.
    let is_drivers = |found| !matches!(vendor::kind_at(found), Kind::Gl { .. }) || libraries::leads_to(command, found);
    if layer::contexts::is_in_driver()
        || !is_substituted(command)
        || !found.map_or_else(|| is_supplied(command), is_drivers)
        || interposers::is_asking_for(command)
    {
        return None;
    }
    found.inspect(|&found| interposers::keep_in_chain(command, found));
    own(command)
}

/// What `dlsym` gives, where that is not what the dynamic linker would say.
pub enum Answer {
    Function(Address),
    /// Only texshim has it.
    Absent,
}

/// # Safety
/// `handle` is one that `dlsym` takes.
pub unsafe fn for_dlsym(handle: *mut c_void, name: &CStr, caller: usize) -> Option<Answer> {
    let command = Command::find(name.to_bytes())?;
    let is_program = || Library::pin(c"").map(Library::handle) == Some(handle);
    if handle == libc::RTLD_DEFAULT || handle == libc::RTLD_NEXT || is_program() {
        in_global_scope(handle, command, caller)
    } else {
        // SAFETY: the caller's promise.
        unsafe { in_library(handle, command, caller) }
    }
}

/// # Safety
/// `handle` came from `dlopen`.
unsafe fn in_library(handle: *mut c_void, command: Command, caller: usize) -> Option<Answer> {
    if WindowSystem::of(command).is_none() && typed::address(command).is_none() && !is_watched(command) {
        return None;
    }
    // A driver may be built on another GL, and must get that one's own functions.
    let is_driver_code = Module::at(caller).is_some_and(|it| matches!(it.kind, Kind::Gl { .. } | Kind::BackEnd));
    if is_driver_code || layer::contexts::is_in_driver() {
        return None;
    }
    // SAFETY: the caller's promise.
    let exported = |command: Command| Some((command, unsafe { linker::symbol(handle, command.c_name()) }?));
    // A function that the layer supplies belongs in any library that has GL's own.
    let (sample, found) =
        exported(command).or_else(|| is_supplied(command).then(|| exported(Command::glGetError))?)?;
    if vendor::kind_at(found) == Kind::Texshim {
        role::note_wanted();
        return (!is_provided(command)).then_some(Answer::Absent);
    }
    vendor::choose_unless_shipped(sample.c_name(), found);
    if !libraries::leads_to(sample, found) {
        if command.name().contains("Make") && matches!(vendor::kind_at(found), Kind::Gl { .. }) {
            log::once_for(
                command,
                "comes from a GL that the program ships, or a second one: its calls are not watched",
            );
        }
        return None;
    }
    if !is_substituted(command) || interposers::is_asking_for(command) {
        return None;
    }
    // SAFETY: the caller's promise.
    unsafe { interposers::offer_dlsym(handle, command) };
    own(command).map(Answer::Function)
}

/// A program that asks whether a GL is loaded, so as to open one if not, must not take a preloaded texshim for it.
fn in_global_scope(handle: *mut c_void, command: Command, caller: usize) -> Option<Answer> {
    /// GL's own names are always found, for the implicit context. A program that has one thinks that it has a GL.
    static HAS_GIVEN_GL: AtomicBool = AtomicBool::new(false);
    if is_provided(command) || !finds_texshim(command, (handle == libc::RTLD_NEXT).then_some(caller)) {
        return None;
    }
    match bindings::without_texshim(command, Module::at(caller).as_ref().filter(|_| handle == libc::RTLD_DEFAULT)) {
        Some(function) => (!libraries::leads_to(command, function)).then_some(Answer::Function(function)),
        None if WindowSystem::of(command).is_some() => (!HAS_GIVEN_GL.load(Relaxed)).then_some(Answer::Absent),
        None => {
            HAS_GIVEN_GL.fetch_or(handle != libc::RTLD_NEXT, Relaxed);
            None
        }
    }
}

/// Whether a search of the global scope comes to texshim's export. With `RTLD_NEXT` it starts after the caller.
fn finds_texshim(command: Command, after: Option<usize>) -> bool {
    let mut has_started = after.is_none();
    let first = elf::find(|object| {
        if object.is_this_library() {
            return Some(has_started);
        }
        let is_found = has_started && object.symbol(command.c_name()).is_some();
        has_started |= after.is_some_and(|caller| object.contains(caller));
        is_found.then_some(false)
    });
    first == Some(true)
}
