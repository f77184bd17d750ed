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
use thunk::{Arguments, Outcome, Passing, Registers};

/// texshim's function for any command of GL, EGL or GLX.
pub fn address(command: Command) -> *mut c_void {
    typed::address(command).unwrap_or_else(|| thunk::address(command))
}

/// Where a function of `typed` sends a call when the thread has no standalone context.
#[inline]
fn without_context(command: Command) -> *mut c_void {
    route::past_layer(command).map_or_else(|| thunk::address(command), Address::as_ptr)
}

/// What every thunk calls. A debug callback may throw out of it, and a cancelled thread may unwind.
///
/// # Safety
/// `registers` and `stack` hold the arguments of a call to `command`.
unsafe extern "C-unwind" fn dispatch(command: Command, registers: &Registers, stack: *const u64) -> Outcome {
    // SAFETY: the caller's promise.
    unsafe {
        if WindowSystem::of(command).is_some() {
            return dispatch_window_system(command, registers, stack);
        }
        match route::of_gl(command) {
            Route::Layer => dispatch_layer(command, registers, stack),
            Route::Standalone => dispatch_standalone(command, registers, stack),
            Route::Nowhere => Outcome::value(0),
        }
    }
}

/// # Safety
/// As for [`dispatch`].
#[inline]
unsafe fn dispatch_layer(command: Command, registers: &Registers, stack: *const u64) -> Outcome {
    if !hooks::takes(command) {
        return Outcome::jump(layer::function(command));
    }
    // SAFETY: the caller's promise.
    unsafe {
        match (Passing::of(command), layer::function(command)) {
            (Passing::InRegisters, Some(function)) => {
                let call = move || Call { command, arguments: &registers.integers };
                Outcome::value(hooks::through_layer(call, &move || registers.call_with_integers(function)))
            }
            (Passing::Impossible, function) => Outcome::jump(function),
            (_, function) => gather_for_layer(command, function, registers, stack),
        }
    }
}

/// # Safety
/// As for [`dispatch`], and `function` is the driver's.
#[inline(never)]
unsafe fn gather_for_layer(
    command: Command,
    function: Option<Address>,
    registers: &Registers,
    stack: *const u64,
) -> Outcome {
    // SAFETY: the caller's promise.
    Outcome::value(unsafe {
        let Arguments { words, on_stack } = &registers.arguments(command, stack);
        let forward = || function.map_or(0, |function| registers.call(function, stack, *on_stack));
        hooks::through_layer(|| Call { command, arguments: words }, &forward)
    })
}

/// # Safety
/// As for [`dispatch`].
#[inline(never)]
unsafe fn dispatch_standalone(command: Command, registers: &Registers, stack: *const u64) -> Outcome {
    match typed::address(command) {
        // The thread has just been given its implicit context.
        Some(function) => Outcome::jump(Address::new(function)),
        // SAFETY: the caller's promise.
        None => Outcome::value(unsafe {
            inert::serve(Call { command, arguments: &registers.arguments(command, stack).words })
        }),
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
