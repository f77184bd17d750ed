//! Telling the program's calls from those that come back to texshim while it is calling the driver.

use std::cell::Cell;
use std::ffi::{c_int, c_void};

thread_local! {
    /// An address in the innermost frame of [`enter`], or 0. A `longjmp` leaves it behind.
    static MARK: Cell<usize> = const { Cell::new(0) };
}

#[inline(never)]
fn enter(work: &mut dyn FnMut()) {
    struct Restore(usize);
    impl Drop for Restore {
        fn drop(&mut self) {
            MARK.set(self.0);
        }
    }
    let here = 0u8;
    let _restore = Restore(MARK.replace((&raw const here).addr()));
    work();
}

/// Runs `work` with every GL call that comes back to texshim passed straight to the driver.
#[inline]
pub fn in_driver<R>(work: impl FnOnce() -> R) -> R {
    let (mut work, mut result) = (Some(work), None);
    enter(&mut || result = work.take().map(|work| work()));
    result.expect("`enter` runs the work once")
}

/// Whether whatever calls GL now is the driver, or a callback that the driver runs.
#[inline]
pub fn is_in_driver() -> bool {
    MARK.get() != 0 && is_mark_live()
}

/// An X error handler or a debug callback may have jumped out of the driver, so the stack has to show the call.
#[cold]
fn is_mark_live() -> bool {
    let (here, mut is_stack_whole) = (0u8, false);
    let is_entered = |frame: Frame| {
        is_stack_whole = frame.returns_to == 0;
        frame.function == enter as *const () as usize
    };
    // Code without unwind tables hides the frames above it, and then only the depth can tell.
    let is_live = (&raw const here).addr() < MARK.get() && (any_frame(is_entered) || !is_stack_whole);
    if !is_live {
        MARK.set(0);
    }
    is_live
}

pub(super) struct Frame {
    /// Zero past the outermost frame.
    pub returns_to: usize,
    function: usize,
}

// libgcc's unwinder, which the Rust runtime links already.
unsafe extern "C" {
    fn _Unwind_Backtrace(step: unsafe extern "C" fn(*mut c_void, *mut c_void) -> c_int, state: *mut c_void) -> c_int;
    fn _Unwind_GetIP(frame: *mut c_void) -> usize;
    fn _Unwind_GetRegionStart(frame: *mut c_void) -> usize;
}

/// From the innermost outwards.
pub(super) fn any_frame(mut is_wanted: impl FnMut(Frame) -> bool) -> bool {
    type Search<'a> = (&'a mut dyn FnMut(Frame) -> bool, bool);
    unsafe extern "C" fn step(frame: *mut c_void, search: *mut c_void) -> c_int {
        // SAFETY: the unwinder passes its frame, and the `Search` that it was given.
        let (returns_to, function, (is_wanted, is_found)) =
            unsafe { (_Unwind_GetIP(frame), _Unwind_GetRegionStart(frame), &mut *search.cast::<Search>()) };
        *is_found = is_wanted(Frame { returns_to, function });
        c_int::from(*is_found)
    }
    let mut search: Search = (&mut is_wanted, false);
    // SAFETY: `step` takes a `Search`.
    unsafe { _Unwind_Backtrace(step, (&raw mut search).cast()) };
    search.1
}
