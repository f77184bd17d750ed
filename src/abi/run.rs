//! A command in the thread's standalone context. Every one takes this route.
//!
//! It is inlined into each export, so that a call which nobody watches pays for a few tests, and its arguments stay in
//! registers. All else is done out of line.

use super::{listeners, lists};
use crate::context::Gl;
use crate::gl::{Call, Command};
use crate::guard;
use crate::profile::{Name, Source};
use crate::rules::{Breach, Error, Result};
use crate::standalone::holding::Handle;

/// A rejected command returns zero or null. `words` is called only if someone needs the arguments.
///
/// # Safety
/// `handle` is this thread's current one, and the words are those that a program gave to this command.
#[inline(always)]
pub unsafe fn standalone<R: Default, Words: AsRef<[u64]>>(
    handle: &Handle,
    command: Command,
    source: &Source,
    words: impl Fn() -> Words,
    run: impl FnOnce(&mut Gl) -> Result<R>,
) -> R {
    // SAFETY: this thread has the claim on its current context.
    let Some(mut hold) = (unsafe { handle.hold() }) else { return R::default() };
    let context = hold.gl().context;
    let is_plain = !context.observer.is_on() && context.list_mode().is_none() && context.profile.offers(source);
    // SAFETY: the caller's promise.
    let runs_now = is_plain || unsafe { prepare(hold.gl(), Call { command, arguments: words().as_ref() }, source) };
    let mut value = R::default();
    if runs_now {
        let mut gl = hold.gl();
        match guard::catch(
            #[inline(always)]
            move || run(&mut gl),
        ) {
            Some(Ok(result)) => value = result,
            failure => refuse(hold.gl(), Call { command, arguments: words().as_ref() }, failure.and_then(Result::err)),
        }
    }
    if listeners::have_news(&hold.gl()) {
        listeners::tell(hold);
    }
    value
}

/// Without a breach, the command has panicked.
#[cold]
#[inline(never)]
fn refuse(gl: Gl, call: Call, breach: Option<Breach>) {
    listeners::reject(gl, call, breach.as_deref().unwrap_or(&Error::Internal));
}

/// Returns whether the command is to run now.
///
/// # Safety
/// The arguments are those that a program gave to this command.
#[cold]
#[inline(never)]
unsafe fn prepare(mut gl: Gl, call: Call, source: &Source) -> bool {
    gl.context.observer.begin(call);
    let profile = &gl.context.profile;
    let runs_now = match (profile.offers(source), gl.context.list_mode()) {
        (false, _) => Err(Error::CommandUnavailable { context: Name(profile.api(), profile.version()) }.into()),
        (true, Some(_)) => {
            // SAFETY: the caller's promise.
            guard::catch(|| unsafe { lists::record(&mut gl, call) }).unwrap_or_else(|| Err(Error::Internal.into()))
        }
        (true, None) => Ok(true),
    };
    runs_now.inspect_err(|error| listeners::reject(gl, call, error)).unwrap_or(false)
}
