//! Tells those who listen what a call did: the error queue, the log and the debug callback.

use crate::context::{Context, Gl};
use crate::report::debug::Message;
use crate::report::expectations;
use crate::rules::Breach;
use crate::standalone::holding::Hold;
use crate::{guard, host};

/// The context has noted the call.
#[inline]
pub fn reject(gl: Gl, breach: Breach) {
    let Context { errors, rejections, debug, observer, .. } = gl.context;
    errors.push(breach.code());
    rejections.note_error(&breach);
    drop(breach);
    if debug.enabled || observer.is_on() || expectations::may_be_any() { announce(gl) } else { rejections.list_last() }
}

#[cold]
#[inline(never)]
fn announce(mut gl: Gl) {
    let Some(rejection) = gl.context.rejections.last() else { return };
    let was_expected = expectations::meet(rejection.error.code());
    if !was_expected {
        gl.context.rejections.list_last();
    }
    guard::catch(|| {
        gl.report_rejection(rejection.call(), &rejection.error, was_expected);
        if gl.context.debug.enabled {
            gl.context.debug.emit(Message::error(rejection.message_id(), rejection.to_string()));
        }
    });
}

#[inline]
pub fn have_news(gl: &Gl) -> bool {
    !gl.context.debug.outbox.is_empty()
}

/// Lets go of the context before any callback, which may call GL, destroy the context, throw or `longjmp`.
#[cold]
#[inline(never)]
pub fn tell(mut hold: Hold) {
    let debug = &mut hold.gl().context.debug;
    let (callback, mut messages) = (debug.callback, std::mem::take(&mut debug.outbox));
    drop(hold);
    // A callback that makes a mistake of its own would otherwise recurse without end.
    host::unless_nested(&mut || messages.drain(..).for_each(|message| callback.call(message)));
}
