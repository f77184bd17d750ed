//! An error on its way out of a call.

use std::cell::Cell;
use std::ops::Deref;

use super::Error;

/// The details lie on the heap. Inside every `Result` they would double the work of calls that succeed.
#[derive(Clone, Debug, PartialEq)]
pub struct Breach(Option<Box<Error>>);

thread_local! {
    /// The box of the thread's last error, for its next.
    static SPARE: Cell<Option<Box<Error>>> = const { Cell::new(None) };
}

impl Breach {
    /// Running out of memory takes none.
    #[cold]
    #[inline(never)]
    fn new(error: &Error) -> Self {
        Self((!matches!(error, Error::NoMemory)).then(|| match SPARE.try_with(Cell::take) {
            Ok(Some(mut spare)) => {
                *spare = *error;
                spare
            }
            _ => Box::new(*error),
        }))
    }

    /// Ends it, and keeps its memory.
    #[inline]
    pub fn recycle(self) {
        if self.0.is_some() {
            _ = SPARE.try_with(|spare| spare.set(self.0));
        }
    }
}

impl<E: Into<Error>> From<E> for Breach {
    #[inline]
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
