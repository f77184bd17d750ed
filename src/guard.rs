//! No panic crosses the ABI, and none prints into the program's output.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::report::log;

/// `None` if `work` panicked.
#[inline]
pub fn catch<R>(work: impl FnOnce() -> R) -> Option<R> {
    panic::catch_unwind(AssertUnwindSafe(work)).ok()
}

/// For code off the hot path: the result is zero or null if `work` panicked.
#[inline]
pub fn quietly<R: Default>(work: impl FnOnce() -> R) -> R {
    send_panics_to_the_log();
    catch(work).unwrap_or_default()
}

/// The hook belongs to this library's own copy of the Rust runtime, so a Rust host keeps its own.
#[inline]
fn send_panics_to_the_log() {
    static INSTALLED: Once = Once::new();
    if !cfg!(test) {
        INSTALLED.call_once(|| {
            panic::set_hook(Box::new(|panic| log::line(format_args!("texshim: internal error: {panic}"))))
        });
    }
}
