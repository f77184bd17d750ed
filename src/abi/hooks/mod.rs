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
use crate::report;

type Entry<R = ()> = unsafe fn(&Intercept, &[u64]) -> R;

/// The layer's version of a function of EGL or GLX.
pub fn hook(command: Command) -> Option<Address> {
    let of_frames = || frames::hook(command).filter(|_| report::is_listening());
    window_system::hook(command).or_else(|| images::hook(command)).or_else(of_frames)
}

/// Whether the layer may answer or change a GL command, and so has to see it even while nobody listens.
pub fn is_intercepted(command: Command) -> bool {
    of_commands::entry(command).is_some() || answered::entry(command).is_some()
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
    let Call { command, arguments: words } = call;
    layer::intercept(call, forward, |layer| {
        if layer.is_missing_on_device(|| of_commands::source(command)) {
            return;
        }
        // SAFETY: the caller's promise.
        unsafe {
            if let Some(entry) = of_commands::entry(command) {
                entry(layer, words);
            } else if let Some(entry) = answered::entry(command) {
                layer.guarded(|| entry(layer, words));
            } else {
                layer.pass_by(
                    || explained::reason(command).map_or(Ok(()), |reason| reason(layer, words)),
                    || accepted::effect(command).into_iter().for_each(|effect| effect(layer, words)),
                );
            }
        }
    })
}
