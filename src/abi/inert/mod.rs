//! The rest of GL: functions that exist so that programs load, and that draw nothing. EGL and GLX enter here too.

mod objects;
mod outputs;
mod state;
pub mod table;
#[allow(non_snake_case)]
mod thunk;

use std::ffi::c_void;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::route::{self, Route};
use super::{exports, guard, hooks, window_system};
use crate::context::Gl;
use crate::gl::{Call, Command, GL_WAIT_FAILED};
use crate::profile::Source;
use crate::report::log;
use crate::rules::{Error, Result};
use crate::settings;
use thunk::{Outcome, Registers};

/// texshim's function for any command of GL, EGL or GLX.
pub fn address(command: Command) -> Option<*mut c_void> {
    exports::address(command).or_else(|| Some(thunk::address(command)))
}

/// # Safety
/// `registers` and `stack` hold the arguments of a call to `command`.
unsafe extern "C" fn dispatch(command: Command, registers: &Registers, stack: *const u64) -> Outcome {
    // SAFETY: the caller's promise.
    let arguments = || unsafe { registers.arguments(command, stack) };
    let returning = |value| Outcome { destination: 0, value };
    let driver =
        || hooks::destination(command).map(|function| Outcome { destination: function.addr().get(), value: 0 });
    guard::quietly(|| {
        if command.is_window_system() {
            // SAFETY: the arguments are the program's.
            let own = || unsafe { window_system::serve(Call { command, arguments: &arguments() }) };
            return (!window_system::is_in_use(command)).then(driver).flatten().unwrap_or_else(|| returning(own()));
        }
        match route::of(command) {
            // SAFETY: the arguments are the program's.
            Route::Standalone => returning(unsafe { standalone(command, arguments()) }),
            Route::Layer => driver().unwrap_or_default(),
            Route::Nowhere => Outcome::default(),
        }
    })
}

/// # Safety
/// The arguments are those that a program gave to this command.
unsafe fn standalone(command: Command, arguments: [u64; Call::MOST_ARGUMENTS]) -> u64 {
    // SAFETY: the caller's promise.
    unsafe {
        let call = Call { command, arguments: &arguments };
        route::standalone(call, &Source::EVERYWHERE, |gl| run(gl, call).map(Some)).unwrap_or_else(|| failed(command))
    }
}

/// # Safety
/// The arguments are those that a program gave to this command.
unsafe fn run(gl: &mut Gl, call: Call) -> Result<u64> {
    name_once(call.command, "is inert: texshim draws nothing");
    let served = if settings::environment().strict {
        Some(Err(Error::Inert))
    } else {
        // SAFETY: the caller's promise.
        unsafe { objects::serve(gl, call).or_else(|| state::serve(gl, call)) }
    };
    if !matches!(served, Some(Ok(_))) {
        // SAFETY: the caller's promise.
        unsafe { outputs::fill(gl, call, served.is_none()) };
    }
    served.unwrap_or(Ok(0))
}

/// What a rejected call returns. Zero would be a location, or would keep a program waiting for ever.
fn failed(command: Command) -> u64 {
    match command.original() {
        Command::glClientWaitSync => GL_WAIT_FAILED.into(),
        _ if command.name().contains("Location") || command.name().ends_with("Index") => u64::MAX,
        _ => 0,
    }
}

/// Logs a function that does not do its work, the first time that the process calls it.
pub fn name_once(command: Command, remark: &str) {
    static NAMED: [AtomicBool; Command::COUNT] = [const { AtomicBool::new(false) }; _];
    if log::is_on() && !NAMED[command.index()].swap(true, Relaxed) {
        log::line(format_args!("{command} {remark}"));
    }
}
