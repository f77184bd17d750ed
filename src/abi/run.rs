//! A command in the thread's standalone context. Every one takes this route.
//!
//! It is inlined into each export. While nobody watches and no display list is open, a call has a quick hold, and pays
//! for a few tests. All else is done out of line, before and after the same body.

use std::any::Any;
use std::hint::black_box;
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::{listeners, lists};
use crate::context::Gl;
use crate::gl::{Call, Command, Word};
use crate::guard;
use crate::profile::{Name, Source};
use crate::rules::{Breach, Error, Result};
use crate::standalone::holding::{Handle, Hold};

/// A call's arguments, which are made into words only if someone needs them.
pub trait Arguments: Copy {
    fn words(self) -> impl AsRef<[u64]>;
}

impl Arguments for &[u64] {
    fn words(self) -> impl AsRef<[u64]> {
        self
    }
}

macro_rules! tuples {
    ($($first:ident $($rest:ident)*)?) => {
        impl$(<$first: Word, $($rest: Word),*>)? Arguments for ($($first, $($rest),*)?) {
            #[allow(non_snake_case)]
            fn words(self) -> impl AsRef<[u64]> {
                let ($($first, $($rest),*)?) = self;
                [$($first.word(), $($rest.word()),*)?] as [u64; _]
            }
        }
        $(tuples!($($rest)*);)?
    };
}
tuples!(A B C D E F G H I J K L M N O);

/// A rejected command returns zero or null. `leaves_work` is for one that may open a display list, or may have a message
/// for the debug callback although it succeeds.
///
/// # Safety
/// `handle` is this thread's current one, and the arguments are those that a program gave to this command.
#[inline]
pub unsafe fn standalone<A: Arguments, R: Default>(
    handle: &Handle,
    command: Command,
    source: &Source,
    leaves_work: bool,
    arguments: A,
    run: impl FnOnce(&mut Gl, A) -> Result<R>,
) -> R {
    // The rare paths take the arguments from this copy in memory, so that no register has to be saved for their sake.
    let mut kept = arguments;
    // SAFETY: this thread has the claim on its current context.
    let mut quick = unsafe { handle.quick_hold() };
    let is_offered = quick.as_mut().is_some_and(|hold| hold.gl().context.profile.offers(source));
    let (hold, arguments) = match quick {
        Some(hold) if is_offered => (hold, arguments),
        // SAFETY: the caller's promise.
        quick => match unsafe { prepare(handle, quick, command, source, &mut kept) } {
            Some(hold) => (hold, kept),
            None => return R::default(),
        },
    };
    // Nothing below unwinds, and a landing pad would need registers.
    let mut hold = ManuallyDrop::new(hold);
    let Gl { context, shared } = hold.gl();
    match catch_unwind(AssertUnwindSafe(move || run(&mut Gl { context, shared }, arguments))) {
        Ok(Ok(value)) => {
            debug_assert!(leaves_work || hold.gl().context.observer.is_on() || !listeners::have_news(&hold.gl()));
            let hold = ManuallyDrop::into_inner(hold);
            if let Some(hold) = if leaves_work { Some(hold) } else { hold.end_quickly() } {
                finish(hold);
            }
            return value;
        }
        Ok(Err(breach)) => refuse(ManuallyDrop::into_inner(hold), command, &kept, breach),
        Err(panic) => {
            let breach = internal_error(panic);
            refuse(ManuallyDrop::into_inner(hold), command, &kept, breach);
        }
    }
    R::default()
}

#[cold]
#[inline(never)]
fn internal_error(_panic: Box<dyn Any + Send>) -> Breach {
    Error::Internal.into()
}

/// A hold, if the command is to run now.
///
/// # Safety
/// As for [`standalone`].
#[cold]
#[inline(never)]
unsafe fn prepare<'a>(
    handle: &'a Handle,
    quick: Option<Hold<'a>>,
    command: Command,
    source: &Source,
    arguments: &mut impl Arguments,
) -> Option<Hold<'a>> {
    // SAFETY: the caller's promise.
    unsafe { admit(handle, quick, Call { command, arguments: black_box(arguments).words().as_ref() }, source) }
}

/// # Safety
/// As for [`standalone`].
#[inline(never)]
unsafe fn admit<'a>(handle: &'a Handle, quick: Option<Hold<'a>>, call: Call, source: &Source) -> Option<Hold<'a>> {
    // SAFETY: this thread has the claim on its current context.
    let mut hold = quick.or_else(|| unsafe { handle.hold() })?;
    let mut gl = hold.gl();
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
    match runs_now {
        Ok(true) => return Some(hold),
        Ok(false) => finish(hold),
        Err(breach) => refuse(hold, call.command, &call.arguments, breach),
    }
    None
}

#[cold]
#[inline(never)]
fn refuse(mut hold: Hold, command: Command, arguments: &impl Arguments, breach: Breach) {
    hold.gl().context.rejections.note_call(Call { command, arguments: black_box(arguments).words().as_ref() });
    end_refused(hold, breach);
}

#[inline(never)]
fn end_refused(mut hold: Hold, breach: Breach) {
    listeners::reject(hold.gl(), breach);
    if let Some(hold) = if listeners::have_news(&hold.gl()) { Some(hold) } else { hold.end_quickly() } {
        finish(hold);
    }
}

/// Ends a call in any way but the quickest, and decides whether the next has a quick hold.
#[cold]
#[inline(never)]
fn finish(mut hold: Hold) {
    let gl = hold.gl();
    if listeners::have_news(&gl) {
        listeners::tell(hold);
    } else if !gl.context.observer.is_on() && gl.context.list_mode().is_none() {
        hold.end_ready();
    }
}
