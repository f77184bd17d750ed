//! Tells those who listen what a call did: the error queue, the log and the debug callback.

use crate::context::Gl;
use crate::gl::Call;
use crate::report::debug::Message;
use crate::report::{Rejection, expectations};
use crate::rules::Error;
use crate::standalone::holding::Hold;
use crate::{guard, host};

#[inline(always)]
pub fn reject(gl: Gl, call: Call, error: &Error) {
    let was_expected = expectations::meet(error.code());
    gl.context.reject(call, error, was_expected);
    if gl.context.debug.enabled || gl.context.observer.is_on() {
        announce(gl, call, error, was_expected);
    }
}

#[cold]
#[inline(never)]
fn announce(mut gl: Gl, call: Call, error: &Error, was_expected: bool) {
    guard::catch(|| {
        gl.report_rejection(call, error, was_expected);
        if gl.context.debug.enabled {
            let rejection = Rejection::new(call, *error);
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
