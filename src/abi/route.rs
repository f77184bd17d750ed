//! Where a GL call goes: to the thread's standalone context, to a driver, or nowhere.

use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::holding::Handle;
use super::{contexts, guard, listeners};
use crate::context::Gl;
use crate::gl::{Call, Command};
use crate::layer;
use crate::profile::{Name, Source};
use crate::report::{self, Warning};
use crate::rules::{Error, Result};

pub use contexts::current_handle;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Route {
    Standalone,
    Layer,
    #[default]
    Nowhere,
}

/// Once a program manages contexts through EGL or GLX, an implicit one would only hide its bugs.
static WINDOW_SYSTEM_IN_USE: AtomicBool = AtomicBool::new(false);

/// Called when any EGL or GLX context, texshim's or a driver's, is made current.
pub fn note_window_system() {
    WINDOW_SYSTEM_IN_USE.store(true, Relaxed);
}

/// Whether a GL call on this thread would go to a standalone context that no window system made.
pub fn is_without_window_system() -> bool {
    !WINDOW_SYSTEM_IN_USE.load(Relaxed) && !layer::contexts::driver_has_thread()
}

/// The route of a thread that has no standalone context. If it is `Standalone`, the thread has one now.
#[inline(always)]
pub fn decide(command: impl Display) -> Route {
    if layer::contexts::is_followed() { Route::Layer } else { decide_by_asking(command) }
}

#[cold]
#[inline(never)]
fn decide_by_asking(command: impl Display) -> Route {
    guard::quietly(|| {
        if layer::contexts::driver_has_thread() {
            note_window_system();
            Route::Layer
        } else if !WINDOW_SYSTEM_IN_USE.load(Relaxed) && contexts::make_implicit_current().is_ok() {
            Route::Standalone
        } else {
            report::warning(command, Warning::NoContext);
            Route::Nowhere
        }
    })
}

/// Runs a command in the thread's standalone context. A rejected one returns zero or null.
///
/// # Safety
/// `handle` is this thread's [`current_handle`], and is not null.
#[inline(always)]
pub unsafe fn standalone<R: Default, const N: usize>(
    handle: *const Handle,
    command: Command,
    source: &Source,
    arguments: impl Fn() -> [u64; N],
    run: impl FnOnce(&mut Gl) -> Result<R>,
) -> R {
    // SAFETY: this thread has the claim, which keeps the context alive.
    let Some(mut hold) = (unsafe { (*handle).hold() }) else { return R::default() };
    let gl = &mut hold.gl();
    let outcome = guard::catch(
        #[inline(always)]
        || if gl.context.profile.offers(source) { run(gl) } else { Err(unavailable(gl)) },
    );
    let result = outcome.unwrap_or(Err(Error::Internal)).unwrap_or_else(|error| {
        listeners::reject(gl, Call { command, arguments: &arguments() }, error);
        R::default()
    });
    if listeners::have_news(gl) {
        listeners::tell(hold, Call { command, arguments: &arguments() });
    }
    result
}

#[cold]
fn unavailable(gl: &Gl) -> Error {
    Error::CommandUnavailable { context: Name(gl.context.profile.api(), gl.context.profile.version()) }
}
