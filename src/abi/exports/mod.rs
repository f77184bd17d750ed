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
use crate::{guard, layer, window_system};
use thunk::{Outcome, Registers};

/// texshim's function for any command of GL, EGL or GLX.
pub fn address(command: Command) -> *mut c_void {
    typed::address(command).unwrap_or_else(|| thunk::address(command))
}

/// What every thunk calls.
///
/// # Safety
/// `registers` and `stack` hold the arguments of a call to `command`.
unsafe extern "C" fn dispatch(command: Command, registers: &Registers, stack: *const u64) -> Outcome {
    // SAFETY: the caller's promise.
    let caller = unsafe { thunk::caller(stack) };
    match guard::quietly(|| route::shortcut(command, caller)) {
        Some(Shortcut::Jump(function)) => return Outcome { destination: function.addr().get(), value: 0 },
        Some(Shortcut::Return(value)) => return Outcome { destination: 0, value },
        None => {}
    }
    guard::quietly(|| match route::of(command) {
        // SAFETY: the caller's promise.
        Route::Standalone => unsafe {
            let call = Call { command, arguments: &registers.arguments(command, stack) };
            let value = match command.is_window_system() {
                true => lookup::in_own_window_system(call).unwrap_or_else(|| window_system::serve(call)),
                false => inert::serve(call),
            };
            Outcome { destination: 0, value }
        },
        Route::Layer => {
            let hook = || lookup::hook(command).or_else(|| hooks::hook(command));
            let function = layer::function(command).map(|function| hook().unwrap_or(function));
            Outcome { destination: function.map_or(0, |function| function.addr().get()), value: 0 }
        }
        Route::Nowhere => Outcome::default(),
    })
}
