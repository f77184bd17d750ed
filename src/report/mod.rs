//! What texshim tells people: the log, debug messages and the text of errors.

pub mod debug;
pub mod log;
mod rejection;

pub use rejection::Rejection;
