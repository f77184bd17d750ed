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
        pub const fn $table(command: crate::gl::Command) -> Option<super::Entry<$result>> {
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
mod wrapped;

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
use crate::rules::draw::Work;

type Entry<R = ()> = unsafe fn(&Intercept, &[u64]) -> R;

/// The layer's version of a function of EGL or GLX.
pub fn hook(command: Command) -> Option<Address> {
    let of_frames = || frames::hook(command).filter(|_| report::is_listening());
    window_system::hook(command).or_else(|| images::hook(command)).or_else(of_frames)
}

/// Which table has a GL command, so that a call looks in no other.
#[derive(Clone, Copy)]
enum Listing {
    Commands,
    Answered,
    Wrapped,
    Draws,
    /// [`accepted`], and perhaps [`explained`].
    Accepted,
    /// At most [`explained`].
    Other,
}

impl Listing {
    const fn find(command: Command) -> Self {
        match () {
            () if of_commands::entry(command).is_some() => Self::Commands,
            () if answered::entry(command).is_some() => Self::Answered,
            () if wrapped::entry(command).is_some() => Self::Wrapped,
            () if Work::may_be_done_by(command) => Self::Draws,
            () if accepted::effect(command).is_some() => Self::Accepted,
            () => Self::Other,
        }
    }

    #[inline]
    fn of(command: Command) -> Self {
        static ALL: [Listing; Command::COUNT] = {
            let (mut all, mut index) = ([Listing::Other; _], 0);
            while index < all.len() {
                all[index] = Listing::find(Command::at(index));
                index += 1;
            }
            all
        };
        ALL[command.index()]
    }
}

/// Whether the layer may answer or change a GL command, and so has to see it even while nobody listens.
#[inline]
pub fn is_intercepted(command: Command) -> bool {
    matches!(Listing::of(command), Listing::Commands | Listing::Answered)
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
pub unsafe fn through_layer<'a>(call: impl Fn() -> Call<'a>, forward: &impl Fn() -> u64) -> u64 {
    layer::intercept(call, forward, |layer| {
        let command = layer.call.command;
        if layer.is_missing_on_device(move || of_commands::source(command)) {
            return;
        }
        // SAFETY: the caller's promise.
        unsafe {
            match Listing::of(command) {
                Listing::Commands => run(layer, of_commands::entry(command)),
                Listing::Answered => layer.guarded(|| run(layer, answered::entry(command))),
                Listing::Wrapped => run(layer, wrapped::entry(command)),
                Listing::Draws => layer.watch_draw(),
                Listing::Accepted => watch(layer, accepted::effect(command)),
                Listing::Other => watch(layer, None),
            }
        }
    })
}

/// # Safety
/// The entry is that of the call, whose arguments are those that a program gave.
#[inline]
unsafe fn run(layer: &Intercept, entry: Option<Entry>) {
    // SAFETY: the caller's promise.
    entry.into_iter().for_each(|entry| unsafe { entry(layer, layer.call.arguments) });
}

/// # Safety
/// As for [`run`].
#[inline(never)]
unsafe fn watch(layer: &Intercept, effect: Option<Entry>) {
    // SAFETY: the caller's promise.
    unsafe {
        let Call { command, arguments } = &layer.call;
        let explain = || explained::reason(*command).map_or(Ok(()), |reason| reason(layer, arguments));
        layer.watch(explain, || run(layer, effect));
    }
}
