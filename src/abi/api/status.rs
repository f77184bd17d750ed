//! How `texshim_*` functions fail.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_int};

use crate::abi::contexts::Refusal;
use crate::abi::guard;

/// `TEXSHIM_OK` or an error. Later releases may add errors.
pub type texshim_status = c_int;

pub const TEXSHIM_OK: texshim_status = 0;
/// A null pointer, a wrong setting, or a context that does not exist.
pub const TEXSHIM_ERROR_ARGUMENT: texshim_status = 1;
/// The context is current on another thread.
pub const TEXSHIM_ERROR_BUSY: texshim_status = 2;
pub const TEXSHIM_ERROR_MEMORY: texshim_status = 3;
/// A bug in texshim.
pub const TEXSHIM_ERROR_INTERNAL: texshim_status = 4;

pub struct Failure(pub texshim_status, pub String);

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self(TEXSHIM_ERROR_ARGUMENT, message)
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        let (status, message) = match refusal {
            Refusal::NoSuchContext => (TEXSHIM_ERROR_ARGUMENT, "there is no such context"),
            Refusal::CurrentElsewhere => (TEXSHIM_ERROR_BUSY, "the context is current on another thread"),
            Refusal::OutOfMemory => (TEXSHIM_ERROR_MEMORY, "there is no memory for a context"),
        };
        Self(status, message.into())
    }
}

const MESSAGE_BYTES: usize = 512;

thread_local! {
    /// Fixed in size, so that it needs no destructor and stays usable while its thread ends.
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

/// Runs the body of a `texshim_*` function, and keeps the reason if it fails.
pub fn attempt<T>(body: impl FnOnce() -> Result<T, Failure>) -> Result<T, texshim_status> {
    let outcome = guard::quietly(|| Some(body()))
        .unwrap_or_else(|| Err(Failure(TEXSHIM_ERROR_INTERNAL, "internal error".into())));
    outcome.map_err(|Failure(status, message)| {
        let end = (0..MESSAGE_BYTES).rev().find(|&end| message.is_char_boundary(end)).unwrap_or(0);
        MESSAGE.set(std::array::from_fn(|index| if index < end { message.as_bytes()[index] } else { 0 }));
        status
    })
}

pub fn status_of(body: impl FnOnce() -> Result<(), Failure>) -> texshim_status {
    attempt(body).err().unwrap_or(TEXSHIM_OK)
}

/// # Safety
/// `text` is null or a C string.
pub unsafe fn text_argument(what: &str, text: *const c_char) -> Result<String, Failure> {
    if text.is_null() {
        return Err(format!("the {what} is null").into());
    }
    // SAFETY: the caller's promise.
    Ok(unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
}

/// Why this thread's last failing `texshim_*` call failed, or "". Valid until the next one fails.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_status_message() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

/// The library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn texshim_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
