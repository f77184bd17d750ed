//! How `texshim_*` functions fail.

use std::ffi::{CStr, OsStr, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use super::texts::Text;
use crate::rules::{Breach, Error};
use crate::standalone::contexts::Refusal;
use crate::{guard, host};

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
/// A file could not be written.
pub const TEXSHIM_ERROR_FILE: texshim_status = 5;

pub struct Failure(pub texshim_status, pub String);

impl Failure {
    pub fn writing(path: &Path, error: std::io::Error) -> Self {
        Self(TEXSHIM_ERROR_FILE, format!("cannot write {}: {error}", path.display()))
    }
}

impl From<Breach> for Failure {
    fn from(error: Breach) -> Self {
        Self(if *error == Error::NoMemory { TEXSHIM_ERROR_MEMORY } else { TEXSHIM_ERROR_ARGUMENT }, error.to_string())
    }
}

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

/// Runs the body of a `texshim_*` function, and keeps the reason if it fails.
pub fn attempt<T>(body: impl FnOnce() -> Result<T, Failure>) -> Result<T, texshim_status> {
    let outcome = host::unnoticed(|| guard::quietly(|| Some(body())))
        .unwrap_or_else(|| Err(Failure(TEXSHIM_ERROR_INTERNAL, "internal error".into())));
    outcome.map_err(|Failure(status, message)| {
        Text::Status.set(message);
        status
    })
}

pub fn status_of(body: impl FnOnce() -> Result<(), Failure>) -> texshim_status {
    attempt(body).err().unwrap_or(TEXSHIM_OK)
}

/// The body of a function that returns text, or null on failure.
pub fn text_of(slot: Text, body: impl FnOnce() -> Result<String, Failure>) -> *const c_char {
    attempt(body).map_or(std::ptr::null(), |text| slot.set(text))
}

/// # Safety
/// `text` is null or a C string.
pub unsafe fn bytes_argument<'a>(what: &str, text: *const c_char) -> Result<&'a OsStr, Failure> {
    if text.is_null() {
        return Err(format!("the {what} is null").into());
    }
    // SAFETY: the caller's promise.
    Ok(OsStr::from_bytes(unsafe { CStr::from_ptr(text) }.to_bytes()))
}

/// Why this thread's last failing `texshim_*` call failed, or "". Valid until the next one fails.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_status_message() -> *const c_char {
    Text::Status.get()
}

/// The library's version, such as "0.1.0".
#[unsafe(no_mangle)]
pub extern "C" fn texshim_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
