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

mod images;
pub mod layered;
mod window_system;

use super::listeners;
use crate::gl::{Call, Command};
use crate::guard;
use crate::layer::linker::Address;
use crate::layer::{self, Intercept};
use crate::profile::Source;

pub fn hook(command: Command) -> Option<Address> {
    window_system::hook(command).or_else(|| images::hook(command))
}

/// Sends a call through the layer, or straight to the driver if the layer has nothing to do in this context.
#[inline(always)]
pub fn intercept<R: Default, const N: usize>(
    command: Command,
    source: &Source,
    arguments: impl FnOnce() -> [u64; N],
    forward: impl Fn() -> R,
    work: impl Fn(&Intercept<R>) -> R,
) -> R {
    if !layer::contexts::is_active() {
        return forward();
    }
    through_layer(Call { command, arguments: &arguments() }, source, &forward, &work)
}

#[inline(never)]
fn through_layer<R: Default>(
    call: Call,
    source: &Source,
    forward: &dyn Fn() -> R,
    work: &dyn Fn(&Intercept<R>) -> R,
) -> R {
    let (result, for_callback) = guard::quietly(|| layer::intercept(call, source, forward, work));
    if let Some((callback, message)) = for_callback {
        listeners::call_back(callback, vec![message]);
    }
    result
}
