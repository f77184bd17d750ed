//! An error on its way out of a call.

use std::ops::Deref;

use super::Error;

/// The details lie on the heap. Inside every `Result` they would double the work of calls that succeed.
#[derive(Clone, Debug, PartialEq)]
pub struct Breach(Option<Box<Error>>);

impl Breach {
    /// Running out of memory takes none.
    #[cold]
    #[inline(never)]
    fn new(error: &Error) -> Self {
        Self((!matches!(error, Error::NoMemory)).then(|| Box::new(*error)))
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
        self.0.as_deref().unwrap_or(&Error::NoMemory)
    }
}
