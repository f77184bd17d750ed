//! Telling whether a thread is inside some call, even though the program may leave it by `longjmp`.

use std::cell::Cell;
use std::ffi::{c_int, c_void};

/// For a thread-local: an address in the innermost frame of [`Self::enter`], or 0. A jump leaves it behind.
pub struct Mark(Cell<usize>);

impl Mark {
    pub const fn new() -> Self {
        Self(Cell::new(0))
    }

    #[inline(never)]
    pub fn enter(&self, work: &mut dyn FnMut()) {
        struct Restore<'a>(&'a Mark, usize);
        impl Drop for Restore<'_> {
            fn drop(&mut self) {
                self.0.0.set(self.1);
            }
        }
        let here = 0_u8;
        let _restore = Restore(self, self.0.replace((&raw const here).addr()));
        work();
    }

    #[inline]
    pub fn is_inside(&self) -> bool {
        self.0.get() != 0 && self.is_live()
    }

    /// Code without unwind tables hides the frames above it, and then only the depth can tell.
    #[cold]
    fn is_live(&self) -> bool {
        let (here, mark, mut holder) = (0_u8, self.0.get(), 0);
        let is_past = |frame: Frame| {
            holder = if frame.bottom > mark { holder } else { frame.function };
            frame.bottom > mark
        };
        let is_live =
            (&raw const here).addr() < mark && (!any_frame(is_past) || holder == Self::enter as *const () as usize);
        if !is_live {
            self.0.set(0);
        }
        is_live
    }
}

/// Keeps the program's callback from being called from within itself: does nothing if this thread is inside `work`.
pub fn unless_nested(work: &mut dyn FnMut()) {
    thread_local!(static MARK: Mark = const { Mark::new() });
    if !MARK.with(Mark::is_inside) {
        MARK.with(|mark| mark.enter(work));
    }
}

pub struct Frame {
    /// Zero past the outermost frame.
    pub returns_to: usize,
    function: usize,
    bottom: usize,
}

// libgcc's unwinder, which the Rust runtime links already.
unsafe extern "C" {
    fn _Unwind_Backtrace(step: unsafe extern "C" fn(*mut c_void, *mut c_void) -> c_int, state: *mut c_void) -> c_int;
    fn _Unwind_GetIP(frame: *mut c_void) -> usize;
    fn _Unwind_GetCFA(frame: *mut c_void) -> usize;
    fn _Unwind_GetRegionStart(frame: *mut c_void) -> usize;
}

/// From the innermost outwards.
pub fn any_frame(mut is_wanted: impl FnMut(Frame) -> bool) -> bool {
    type Search<'a> = (&'a mut dyn FnMut(Frame) -> bool, bool);
    unsafe extern "C" fn step(it: *mut c_void, search: *mut c_void) -> c_int {
        // SAFETY: the unwinder passes its frame, and the `Search` that it was given.
        let (frame, (is_wanted, is_found)) = unsafe {
            let frame = Frame {
                returns_to: _Unwind_GetIP(it),
                function: _Unwind_GetRegionStart(it),
                bottom: _Unwind_GetCFA(it),
            };
            (frame, &mut *search.cast::<Search>())
        };
        *is_found = is_wanted(frame);
        c_int::from(*is_found)
    }
    let mut search: Search = (&mut is_wanted, false);
    // SAFETY: `step` takes a `Search`.
    unsafe { _Unwind_Backtrace(step, (&raw mut search).cast()) };
    search.1
}
