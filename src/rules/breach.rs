//! An error on its way out of a call.

use std::cell::Cell;
use std::ops::Deref;
use std::rc::Rc;

use super::Error;

/// The details lie on the heap. Inside every `Result` they would double the work of calls that succeed.
#[derive(Clone, Debug, PartialEq)]
pub struct Breach(Option<Rc<Error>>);

thread_local! {
    /// The thread's last error, whose memory serves its next.
    static LAST: Cell<Option<Rc<Error>>> = const { Cell::new(None) };
}

impl Breach {
    /// Running out of memory takes none.
    #[cold]
    #[inline(never)]
    fn new(error: &Error) -> Self {
        if matches!(error, Error::NoMemory) {
            return Self(None);
        }
        let reuse = |last: &Cell<Option<Rc<Error>>>| {
            let mut spare = last.take()?;
            *Rc::get_mut(&mut spare)? = *error;
            last.set(Some(spare.clone()));
            Some(spare)
        };
        Self(Some(LAST.try_with(reuse).ok().flatten().unwrap_or_else(|| Self::allocate(error))))
    }

    #[cold]
    #[inline(never)]
    fn allocate(error: &Error) -> Rc<Error> {
        let new = Rc::new(*error);
        _ = LAST.try_with(|last| last.set(Some(new.clone())));
        new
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_that_is_kept_outlasts_later_ones() {
        let errors = [Error::NullPointer, Error::ZeroName, Error::NoMemory, Error::Internal];
        drop(Breach::from(Error::Inert));
        let kept = errors.map(Breach::from);
        drop(Breach::from(Error::Inert));
        assert_eq!(kept.map(|breach| *breach), errors);
    }
}
