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
use thunk::{Outcome, Registers};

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
    // SAFETY: the caller's promise.
    let arguments = || unsafe { registers.arguments(command, stack) };
    let jump = |function: Option<Address>| Outcome { destination: function.map_or(0, |it| it.addr().get()), value: 0 };
    let is_window_system = WindowSystem::of(command).is_some();
    // SAFETY: the caller's promise.
    let shortcut = || guard::quietly(|| route::shortcut(command, unsafe { thunk::caller(stack) }));
    match is_window_system.then(shortcut).flatten() {
        Some(Shortcut::Jump(function)) => return jump(Some(function)),
        Some(Shortcut::Return(value)) => return Outcome { destination: 0, value },
        None => {}
    }
    let route = if is_window_system { guard::quietly(|| route::of(command)) } else { route::of_gl(command) };
    // SAFETY: the caller's promise.
    let value = unsafe {
        match route {
            Route::Standalone if is_window_system => {
                let value = guard::quietly(|| {
                    let call = Call { command, arguments: &arguments().words };
                    lookup::in_own_window_system(call).unwrap_or_else(|| window_system::serve(call))
                });
                window_system::deliver_error();
                value
            }
            Route::Standalone => inert::serve(Call { command, arguments: &arguments().words }),
            Route::Layer if is_window_system => {
                let hook = || lookup::hook(command).or_else(|| hooks::hook(command));
                return jump(layer::function(command).map(|function| hook().unwrap_or(function)));
            }
            Route::Layer if hooks::takes(command) && thunk::can_call(command) => {
                let arguments = arguments();
                let forward = || layer::function(command).map_or(0, |function| registers.call(function, &arguments));
                hooks::through_layer(Call { command, arguments: &arguments.words }, &forward)
            }
            Route::Layer => return jump(layer::function(command)),
            Route::Nowhere => 0,
        }
    };
    Outcome { destination: 0, value }
}
