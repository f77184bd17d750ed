//! Telling whether a thread is inside some call, even though the program may leave it by `longjmp`.

use std::cell::Cell;
use std::ffi::{c_int, c_void};

/// For a thread-local: where the innermost frame of [`Self::enter`] is. A jump leaves it behind.
pub struct Mark {
    /// In that frame, or 0.
    address: Cell<usize>,
    function: Cell<usize>,
}

impl Mark {
    pub const fn new() -> Self {
        Self { address: Cell::new(0), function: Cell::new(0) }
    }

    #[inline(never)]
    pub fn enter<R, F: FnOnce() -> R>(&self, work: F) -> R {
        struct Restore<'a>(&'a Mark, usize, usize);
        impl Drop for Restore<'_> {
            fn drop(&mut self) {
                self.0.address.set(self.1);
                self.0.function.set(self.2);
            }
        }
        let (here, function) = (0_u8, Self::enter::<R, F> as *const ());
        let _restore =
            Restore(self, self.address.replace((&raw const here).addr()), self.function.replace(function.addr()));
        work()
    }

    #[inline]
    pub fn is_inside(&self) -> bool {
        self.address.get() != 0 && self.is_live()
    }

    /// Code without unwind tables hides the frames above it, and then only the depth can tell.
    #[cold]
    fn is_live(&self) -> bool {
        let (here, mark, mut holder) = (0_u8, self.address.get(), 0);
        let is_past = |frame: Frame| {
            holder = if frame.bottom > mark { holder } else { frame.function };
            frame.bottom > mark
        };
        let is_live = (&raw const here).addr() < mark && (!any_frame(is_past) || holder == self.function.get());
        if !is_live {
            self.address.set(0);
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
