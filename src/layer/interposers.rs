//! Tracers, overlays and lazy stubs that stand between texshim and the driver.

use std::ffi::c_void;
use std::mem::transmute;

use once_cell::race::OnceBox;

use super::libraries::{self, WindowSystem, function};
use super::linker::{self, Address, Dlsym};
use super::thread::in_driver;
use super::vendor::{self, Kind, Module};
use crate::gl::Command;
use crate::host::any_frame;

fn interposer_at(function: Address) -> Option<Module> {
    Module::at(function.addr().get()).filter(|module| module.kind == Kind::Other)
}

fn wrapped_dlsym() -> Option<Address> {
    Address::new(linker::next_dlsym())
        .filter(|next| Some(next.addr().get()) != linker::libc_dlsym().map(|it| it as usize))
}

/// Where those are loaded that answer look-ups, and so can hand out functions that they do not export.
fn answering_look_ups() -> &'static [usize] {
    static FOUND: OnceBox<Vec<usize>> = OnceBox::new();
    FOUND.get_or_init(|| {
        let of_gl = WindowSystem::ALL.map(|system| vendor::global(system.get_proc_address().c_name()));
        let functions = of_gl.into_iter().chain([wrapped_dlsym()]).flatten();
        Box::new(functions.filter_map(interposer_at).map(|module| module.bias).collect())
    })
}

/// Whether one of them is looking for the real function. texshim's would lead back to it, for ever.
pub fn is_asking_for(command: Command) -> bool {
    let answering = answering_look_ups();
    if answering.is_empty() && vendor::global(command.c_name()).and_then(interposer_at).is_none() {
        return false;
    }
    let mut callers = Vec::new();
    any_frame(|frame| {
        callers.extend(Address::new(frame.returns_to as *mut c_void).and_then(interposer_at));
        false
    });
    callers.dedup_by_key(|module| module.bias);
    let is_interposer =
        |module: &Module| answering.contains(&module.bias) || module.own_function(command.c_name()).is_some();
    callers.iter().any(|module| !module.path.is_empty() && is_interposer(module))
}

/// If a look-up gave an interposer's wrapper, the layer's calls go through that too.
pub fn keep_in_chain(command: Command, found: Address) {
    let answering = answering_look_ups();
    let is_wrapper = || interposer_at(found).is_some_and(|module| answering.contains(&module.bias));
    if !answering.is_empty() && is_wrapper() && function(command).and_then(interposer_at).is_none() {
        libraries::remember(command, found);
    }
}

/// Lets an interposer of `dlsym` see a look-up that texshim is about to answer.
///
/// # Safety
/// `handle` came from `dlopen`.
pub unsafe fn offer_dlsym(handle: *mut c_void, command: Command) {
    // SAFETY: this is a `dlsym`, and the caller's promise.
    let ask = |next| linker::quiet(unsafe { transmute::<Address, Dlsym>(next)(handle, command.c_name().as_ptr()) });
    if let Some(found) = wrapped_dlsym().and_then(|next| in_driver(|| ask(next))) {
        keep_in_chain(command, found);
    }
}
