//! What the rest needs from the process that texshim is a guest in.

#![allow(unsafe_code)]

mod callback;
pub mod faults;
mod generation;
mod helpers;
mod invitation;
mod memory;
mod nesting;
pub mod output;
mod per_thread;
mod python;
pub mod thread_slot;
pub mod turns;

use std::ffi::c_int;

pub use callback::{Callback, DebugProc, Message};
pub use generation::generation;
pub use helpers::{share_out, threads_for};
pub use invitation::journal;
pub use memory::{is_heap_block_between, peek};
pub use nesting::{Mark, any_frame, unless_nested};
pub use per_thread::PerThread;
pub use python::python_frames;
pub use texshim_journal::{Stack, StackId};

/// Tells the compiler that the branch which calls it is seldom taken.
#[cold]
#[inline]
pub fn rarely() {}

pub fn at_exit(handler: extern "C" fn()) {
    // SAFETY: the handler stays mapped, because the library is linked with `-z nodelete`.
    unsafe { libc::atexit(handler) };
}

/// Stops in the debugger, or ends the process if it has none.
pub fn trap() {
    // SAFETY: the user has asked for this.
    unsafe { libc::raise(libc::SIGTRAP) };
}

/// Where only ancestors may debug a process, this also lets in `ancestor`'s other descendants.
pub fn allow_debuggers_of(ancestor: u32) {
    // SAFETY: it takes no pointer.
    unnoticed(|| unsafe { libc::prctl(libc::PR_SET_PTRACER, libc::c_ulong::from(ancestor)) });
}

/// For work with files. It leaves `errno` alone, and a cancellation of the thread waits until the program's own next
/// cancellation point: unwinding through texshim's frames would abort the process.
pub fn unnoticed<R>(work: impl FnOnce() -> R) -> R {
    const PTHREAD_CANCEL_DISABLE: c_int = 1;
    unsafe extern "C" {
        fn pthread_setcancelstate(state: c_int, old: *mut c_int) -> c_int;
    }

    struct Saved {
        errno: c_int,
        cancel_state: c_int,
    }

    impl Drop for Saved {
        fn drop(&mut self) {
            // SAFETY: both are this thread's own.
            unsafe {
                pthread_setcancelstate(self.cancel_state, &mut self.cancel_state);
                *libc::__errno_location() = self.errno;
            }
        }
    }

    // SAFETY: both are this thread's own.
    let _saved = unsafe {
        let mut saved = Saved { errno: *libc::__errno_location(), cancel_state: 0 };
        pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &mut saved.cancel_state);
        saved
    };
    work()
}
