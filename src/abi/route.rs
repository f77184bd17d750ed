//! Where a GL call goes: to the thread's standalone context, to a driver, or nowhere.

use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{contexts, guard, listeners};
use crate::context::Gl;
use crate::gl::{Call, Command};
use crate::layer;
use crate::profile::{Name, Source};
use crate::report::{self, Warning};
use crate::rules::request::Request;
use crate::rules::{Error, Result};

use contexts::current_handle;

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

/// Where this thread's calls go. If it is `Standalone`, the thread has its context now.
#[inline]
pub fn of(command: impl Display) -> Route {
    match current_handle().is_null() {
        false => Route::Standalone,
        true if layer::contexts::is_followed() => Route::Layer,
        true => decide_by_asking(command),
    }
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
#[inline]
pub fn standalone<R: Default>(call: Call, source: &Source, run: impl Fn(&mut Gl) -> Result<R>) -> R {
    let mut result = R::default();
    run_held(call, source, &mut |gl| run(gl).map(|value| result = value));
    result
}

/// One copy serves every command, which keeps the library small and quick to build.
#[inline(never)]
fn run_held(call: Call, source: &Source, run: &mut dyn FnMut(&mut Gl) -> Result) {
    // SAFETY: this thread has the claim on its current context, which keeps it alive.
    let Some(mut hold) = (unsafe { current_handle().as_ref().and_then(|handle| handle.hold()) }) else { return };
    let gl = &mut hold.gl();
    let profile = &gl.context.profile;
    let outcome = match profile.offers(source) {
        true => guard::catch(|| run(gl)).unwrap_or(Err(Error::Internal)),
        false => Err(Error::CommandUnavailable { context: Name(profile.api(), profile.version()) }),
    };
    if let Err(error) = outcome {
        listeners::reject(gl, call, error);
    }
    if listeners::have_news(gl) {
        listeners::tell(hold, call);
    }
}

/// A short cut for the commands that programs call most: `run` is inlined, with no lock and no one to tell.
/// `None` means that nothing has changed, and that the call has to go the long way.
#[inline(always)]
pub fn hurry<R>(source: &Source, run: impl FnOnce(&mut Gl) -> Option<R>) -> Option<R> {
    // SAFETY: this thread has the claim on its current context, which keeps it alive.
    let mut hold = unsafe { current_handle().as_ref()?.hold_unshared() }?;
    let gl = &mut hold.gl();
    if gl.context.observer.is_on() || !gl.context.profile.offers(source) {
        return None;
    }
    guard::catch(
        #[inline(always)]
        || run(gl),
    )?
}

/// [`hurry`] for a request, which cannot be tried twice because it counts towards an injected failure.
#[inline(always)]
pub fn hurry_request<const N: usize>(
    command: Command,
    source: &Source,
    arguments: [u64; N],
    request: Request,
) -> Option<()> {
    hurry(
        source,
        #[inline(always)]
        |gl| {
            if gl.context.debug.enabled {
                return None;
            }
            if let Err(error) = gl.execute_inline(&request) {
                gl.context.reject(Call { command, arguments: &arguments }, error);
            }
            Some(())
        },
    )
}
