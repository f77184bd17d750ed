//! The program's unread EGL error, which any EGL call of the layer's own would reset (EGL 1.5 section 3.1).

use std::cell::Cell;
use std::mem::transmute;

use super::libraries::function;
use super::linker::Address;
use crate::gl::{Command, EGL_SUCCESS};

thread_local! {
    static KEPT: Cell<Option<u32>> = const { Cell::new(None) };
}

fn take_from_driver() -> Option<u32> {
    // SAFETY: this is the function's signature.
    let code = unsafe { transmute::<Address, unsafe extern "C" fn() -> u32>(function(Command::eglGetError)?)() };
    (code != EGL_SUCCESS).then_some(code)
}

pub(super) fn kept_across<R>(call: impl FnOnce() -> R) -> R {
    let code = take_from_driver().or(KEPT.get());
    let result = call();
    // The call may have raised an error of its own.
    take_from_driver();
    KEPT.set(code);
    result
}

/// What the driver would still hold. Each of the program's EGL calls ends it.
pub fn take() -> Option<u32> {
    KEPT.take().map(|kept| take_from_driver().unwrap_or(kept))
}
