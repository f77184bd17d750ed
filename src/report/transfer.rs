//! Says which call it was, and how many bytes GL had to touch, if the program crashes inside a transfer.

use crate::gl::Call;

/// The part of the program's memory that a call reads or writes.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The pointer that the program gave.
    pub address: usize,
    /// From `address` to the first byte that is touched.
    pub start: u64,
    /// From the first byte to the last.
    pub len: u64,
    /// GL steps over what lies between rows.
    pub has_gaps: bool,
    pub is_written: bool,
}

/// Runs the transfer. Only for when someone listens.
pub fn during<R>(_call: Call, _span: Span, transfer: impl FnOnce() -> R) -> R {
    transfer()
}
