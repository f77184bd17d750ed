//! What reports need from the process that texshim is a guest in.

#![allow(unsafe_code)]

mod socket;
mod stack;

pub use socket::Socket;
pub use stack::Stack;

pub fn at_exit(handler: extern "C" fn()) {
    // SAFETY: the handler stays mapped, because the library is linked with `-z nodelete`.
    unsafe { libc::atexit(handler) };
}
