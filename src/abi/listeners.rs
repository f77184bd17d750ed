//! Tells those who listen what a standalone call did: the error queue, the log and the debug callback.

use std::cell::Cell;
use std::ffi::{c_char, c_void};

use crate::context::Gl;
use crate::gl::{Call, GLenum};
use crate::guard;
use crate::report::debug::{Callback, Message};
use crate::report::{self, Rejection};
use crate::rules::Error;
use crate::standalone::holding::Hold;

pub fn reject(gl: &mut Gl, call: Call, error: Error) {
    let context = &mut *gl.context;
    context.reject(call, error);
    if context.debug.enabled || context.observer.is_on() {
        guard::catch(|| {
            let rejection = Rejection::new(call, error);
            report::error(&rejection);
            if context.debug.enabled {
                context.debug.emit(Message::error(rejection.message_id(), rejection.to_string()));
            }
        });
    }
}

pub fn have_news(gl: &Gl) -> bool {
    !gl.context.debug.outbox.is_empty() | !gl.context.observer.warnings.is_empty()
}

/// Lets go of the context before any callback, which may call GL or even destroy the context.
#[cold]
#[inline(never)]
pub fn tell(mut hold: Hold, call: Call) {
    let warnings = &mut hold.gl().context.observer.warnings;
    guard::catch(|| warnings.drain(..).for_each(|warning| report::warning(call, warning)));
    let debug = &mut hold.gl().context.debug;
    let (callback, messages) = (debug.callback, std::mem::take(&mut debug.outbox));
    drop(hold);
    call_back(callback, messages);
}

pub fn call_back(Callback { function, user }: Callback, messages: Vec<Message>) {
    type DebugProc = unsafe extern "C" fn(GLenum, GLenum, u32, GLenum, i32, *const c_char, *const c_void);
    thread_local!(static IN_CALLBACK: Cell<bool> = const { Cell::new(false) });
    // A callback that makes a mistake of its own would otherwise recurse without end.
    if function == 0 || IN_CALLBACK.replace(true) {
        return;
    }
    for Message { source, kind, id, severity, mut text } in messages {
        let length = text.len() as i32;
        text.push(0);
        // SAFETY: the program gave this address to `glDebugMessageCallback` as a function of this type.
        unsafe {
            let function = std::mem::transmute::<*const c_void, DebugProc>(std::ptr::with_exposed_provenance(function));
            function(source, kind, id, severity, length, text.as_ptr().cast(), std::ptr::with_exposed_provenance(user));
        }
    }
    IN_CALLBACK.set(false);
}
