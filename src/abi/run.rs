//! A command in the thread's standalone context.

use super::{listeners, lists};
use crate::context::Gl;
use crate::gl::{Call, Command};
use crate::guard;
use crate::profile::{Name, Source};
use crate::rules::request::Request;
use crate::rules::{Error, Result};
use crate::standalone::contexts::current_handle;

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
    gl.context.observer.begin(call);
    let profile = &gl.context.profile;
    let outcome = match profile.offers(source) {
        true => guard::catch(|| {
            // SAFETY: `call` is what the program made.
            let runs_now = gl.context.list_mode().is_none() || unsafe { lists::record(gl, call) }?;
            if runs_now { run(gl) } else { Ok(()) }
        })
        .unwrap_or(Err(Error::Internal)),
        false => Err(Error::CommandUnavailable { context: Name(profile.api(), profile.version()) }),
    };
    if let Err(error) = outcome {
        listeners::reject(gl, call, error);
    }
    gl.end_call();
    if listeners::have_news(gl) {
        listeners::tell(hold);
    }
}

/// A short cut for the commands that programs call most: `run` is inlined, with no lock and no one to tell.
/// `None` means that nothing has changed, and that the call has to go the long way.
#[inline(always)]
pub fn hurry<R>(source: &Source, run: impl FnOnce(&mut Gl) -> Option<R>) -> Option<R> {
    // SAFETY: this thread has the claim on its current context, which keeps it alive.
    let mut hold = unsafe { current_handle().as_ref()?.hold_unshared() }?;
    let gl = &mut hold.gl();
    if gl.context.observer.is_on() || gl.context.list_mode().is_some() || !gl.context.profile.offers(source) {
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
