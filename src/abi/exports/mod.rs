//! Every exported GL, EGL and GLX function, and the look-ups that hand them out.
//!
//! The commands of [`super::commands`] have their signatures. All others are thunks, whose arguments arrive as words.

#[cfg_attr(test, allow(dead_code))]
mod dlsym;
mod lookup;
#[allow(non_snake_case)]
mod thunk;
pub mod typed;

use std::ffi::c_void;

use super::route::{self, Route, Shortcut};
use super::{hooks, inert};
use crate::gl::{Call, Command};
use crate::layer::libraries::WindowSystem;
use crate::layer::linker::Address;
use crate::{guard, layer, window_system};
use thunk::{Outcome, Passing, Registers};

/// texshim's function for any command of GL, EGL or GLX.
pub fn address(command: Command) -> *mut c_void {
    typed::address(command).unwrap_or_else(|| thunk::address(command))
}

/// Where a function of `typed` sends a call that is the driver's.
#[inline(always)]
fn in_layer(command: Command) -> Option<Address> {
    if layer::contexts::is_active() { Address::new(thunk::address(command)) } else { layer::function(command) }
}

/// What every thunk calls. A debug callback may throw out of it, and a cancelled thread may unwind.
///
/// # Safety
/// `registers` and `stack` hold the arguments of a call to `command`.
unsafe extern "C-unwind" fn dispatch(command: Command, registers: &Registers, stack: *const u64) -> Outcome {
    if WindowSystem::of(command).is_some() {
        // SAFETY: the caller's promise.
        return unsafe { dispatch_window_system(command, registers, stack) };
    }
    // SAFETY: the caller's promise.
    let arguments = || unsafe { registers.arguments(command, stack) };
    match route::of_gl(command) {
        Route::Layer if hooks::takes(command) && Passing::of(command) != Passing::Impossible => {
            let gathered;
            let (arguments, on_stack) = match Passing::of(command) {
                Passing::InRegisters => (&registers.integers[..], 0),
                _ => {
                    gathered = arguments();
                    (&gathered.words[..], gathered.on_stack)
                }
            };
            // SAFETY: the caller's promise.
            Outcome::value(unsafe {
                let forward = || layer::function(command).map_or(0, |it| registers.call(it, stack, on_stack));
                hooks::through_layer(Call { command, arguments }, &forward)
            })
        }
        Route::Layer => Outcome::jump(layer::function(command)),
        // SAFETY: the caller's promise.
        Route::Standalone => Outcome::value(unsafe { inert::serve(Call { command, arguments: &arguments().words }) }),
        Route::Nowhere => Outcome::value(0),
    }
}

/// # Safety
/// As for [`dispatch`].
#[inline(never)]
unsafe fn dispatch_window_system(command: Command, registers: &Registers, stack: *const u64) -> Outcome {
    // SAFETY: the caller's promise.
    match guard::quietly(|| route::shortcut(command, unsafe { thunk::caller(stack) })) {
        Some(Shortcut::Jump(function)) => return Outcome::jump(Some(function)),
        Some(Shortcut::Return(value)) => return Outcome::value(value),
        None => {}
    }
    match guard::quietly(|| route::of(command)) {
        Route::Standalone => {
            // SAFETY: the caller's promise.
            let value = guard::quietly(|| unsafe {
                let call = Call { command, arguments: &registers.arguments(command, stack).words };
                lookup::in_own_window_system(call).unwrap_or_else(|| window_system::serve(call))
            });
            window_system::deliver_error();
            Outcome::value(value)
        }
        Route::Layer => {
            let hook = || lookup::hook(command).or_else(|| hooks::hook(command));
            Outcome::jump(layer::function(command).map(|function| hook().unwrap_or(function)))
        }
        Route::Nowhere => Outcome::value(0),
    }
}
