//! The layer's versions of GL, EGL and GLX functions.

#![allow(non_snake_case, non_upper_case_globals, clippy::too_many_arguments)]

/// Functions that texshim has only as thunks. Each body gets the `call`, and `next`, which makes it on the driver.
///
/// A cancelled thread or an exception may unwind out of `next`, which `guard` would turn into an abort. So a body
/// guards its own work only.
macro_rules! hooks {
    ($next:ident, $call:ident; $([$($name:ident),+] $parameters:tt -> $result:ty => $body:expr;)*) => {
        pub(super) fn hook(command: Command) -> Option<Address> {
            $($(hooks!(@one command, $next, $call, $name $parameters -> $result => $body);)+)*
            None
        }
    };
    (@one $command:ident, $next:ident, $call:ident,
        $name:ident($($argument:ident: $type:ty),*) -> $result:ty => $body:expr
    ) => {
        unsafe extern "C-unwind" fn $name($($argument: $type),*) -> $result {
            let arguments = &[$(crate::gl::Word::word($argument)),*];
            #[allow(unused_variables)]
            let $call = crate::gl::Call { command: Command::$name, arguments };
            let $next = || -> $result {
                crate::layer::function(Command::$name).map_or_else(Default::default, |function| {
                    type Function = unsafe extern "C-unwind" fn($($type),*) -> $result;
                    // SAFETY: this is the function's signature, and the arguments are the program's.
                    unsafe { std::mem::transmute::<Address, Function>(function)($($argument),*) }
                })
            };
            $body
        }
        if $command == Command::$name {
            return Address::new($name as *mut std::ffi::c_void);
        }
    };
}

pub(super) use hooks;

/// A table of what the layer does about some commands, for their aliases too. `codegen` reads it as it reads `serve!`.
macro_rules! layered {
    ($table:ident($layer:ident) -> $result:ty; $($name:ident($($argument:pat),*) => $body:expr;)*) => {
        pub fn $table(command: crate::gl::Command) -> Option<super::Entry<$result>> {
            Some(match command.original() {
                $(crate::gl::Command::$name => |$layer, words| {
                    // SAFETY: an entry is only called with the arguments that a program gave to its command.
                    let ($($argument,)*) = unsafe { crate::words::decode::$name(words) };
                    $body
                },)*
                _ => return None,
            })
        }
    };
}

mod accepted;
mod answered;
mod explained;
mod frames;
mod images;
mod window_system;

#[allow(clippy::undocumented_unsafe_blocks)]
mod of_commands {
    use super::Entry;
    use crate::abi::commands::*;
    use crate::abi::signatures::FromWords;
    use crate::gl::Command;
    use crate::profile::{Extensions, Source};

    include!(concat!(env!("OUT_DIR"), "/gl_in_layer.rs"));
    include!(concat!(env!("OUT_DIR"), "/gl_texture_sources.rs"));
}

use crate::gl::{Call, Command};
use crate::layer::linker::Address;
use crate::layer::{self, Intercept};
use crate::{guard, report};

type Entry<R = ()> = unsafe fn(&Intercept, &[u64]) -> R;

/// The layer's version of a function of EGL or GLX.
pub fn hook(command: Command) -> Option<Address> {
    let of_frames = || frames::hook(command).filter(|_| report::is_listening());
    window_system::hook(command).or_else(|| images::hook(command)).or_else(of_frames)
}

/// The entry of a GL command that the layer may answer or change, and so has to forward itself.
fn entry(command: Command) -> Option<Entry> {
    of_commands::entry(command).or_else(|| answered::entry(command))
}

/// Whether the layer has to see a GL command even while nobody listens.
pub fn is_intercepted(command: Command) -> bool {
    entry(command).is_some()
}

/// Whether a GL call on this thread's driver context has to go through [`through_layer`].
#[inline]
pub fn takes(command: Command) -> bool {
    layer::contexts::is_active() && (report::is_listening() || is_intercepted(command))
}

/// `forward` makes the call on the driver. A debug callback may throw or `longjmp` out of this.
///
/// # Safety
/// The arguments are those that a program gave to this command.
#[inline]
pub unsafe fn through_layer(call: Call, forward: &dyn Fn() -> u64) -> u64 {
    let words = call.arguments;
    layer::intercept(call, forward, |layer| match entry(call.command) {
        _ if layer.is_missing_on_device(|| of_commands::source(call.command)) => {}
        // SAFETY: the caller's promise.
        Some(entry) => guard::quietly(|| unsafe { entry(layer, words) }),
        None => layer.pass_by(
            // SAFETY: the caller's promise.
            || explained::reason(call.command).map_or(Ok(()), |reason| unsafe { reason(layer, words) }),
            // SAFETY: the caller's promise.
            || accepted::effect(call.command).into_iter().for_each(|effect| unsafe { effect(layer, words) }),
        ),
    })
}
