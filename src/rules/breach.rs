//! An error on its way out of a call.

use std::ops::Deref;

use super::Error;

/// The details lie on the heap. Inside every `Result` they would double the work of calls that succeed.
#[derive(Clone, Debug, PartialEq)]
pub struct Breach(Option<Box<[Error; 1]>>);

impl Breach {
    /// Without memory for the details, that becomes the error.
    #[cold]
    #[inline(never)]
    fn new(error: &Error) -> Self {
        let mut room = Vec::new();
        Self(room.try_reserve_exact(1).ok().and_then(|()| {
            room.push(*error);
            room.try_into().ok()
        }))
    }
}

impl<E: Into<Error>> From<E> for Breach {
    #[inline(always)]
    fn from(error: E) -> Self {
        Self::new(&error.into())
    }
}

impl Deref for Breach {
    type Target = Error;

    #[inline]
    fn deref(&self) -> &Error {
        self.0.as_deref().map_or(&Error::NoMemory, |[error]| error)
    }
}
