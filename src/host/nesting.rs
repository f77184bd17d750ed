//! Keeps the program's callback from being called from within itself, even though it may never return.

use std::cell::Cell;
use std::ffi::{c_int, c_void};

unsafe extern "C" {
    fn _Unwind_Backtrace(step: unsafe extern "C" fn(*mut c_void, *mut c_void) -> c_int, state: *mut c_void) -> c_int;
    fn _Unwind_GetCFA(frame: *mut c_void) -> usize;
    fn _Unwind_GetRegionStart(frame: *mut c_void) -> usize;
}

thread_local! {
    /// An address in the frame of the last [`marked`] that has not been seen to return.
    static MARK: Cell<usize> = const { Cell::new(0) };
}

/// Does nothing if this thread is already inside `work`. `work` may throw or `longjmp`.
pub fn unless_nested(work: &mut dyn FnMut()) {
    if MARK.get() == 0 || has_been_left(MARK.get()) {
        marked(work);
    }
}

#[inline(never)]
fn marked(work: &mut dyn FnMut()) {
    let here = 0_u8;
    MARK.set((&raw const here).addr());
    work();
    MARK.set(0);
}

/// Whether the stack leads past the mark without meeting its frame. One that cannot be walked so far does not.
fn has_been_left(mark: usize) -> bool {
    unsafe extern "C" fn step(frame: *mut c_void, walk: *mut c_void) -> c_int {
        // SAFETY: the unwinder passes its frame, and the state that it was given.
        let (function, bottom, (mark, is_past)) =
            unsafe { (_Unwind_GetRegionStart(frame), _Unwind_GetCFA(frame), &mut *walk.cast::<(usize, bool)>()) };
        let is_marked = function == marked as *const () as usize;
        *is_past = !is_marked && bottom > *mark;
        c_int::from(is_marked || *is_past)
    }
    let mut walk = (mark, false);
    // SAFETY: `step` takes this state.
    unsafe { _Unwind_Backtrace(step, (&raw mut walk).cast()) };
    walk.1
}
