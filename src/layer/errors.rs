//! Errors that the layer has read from the driver or raised itself, kept for the program's `glGetError`.

use super::driver;
use crate::context::ErrorQueue;
use crate::gl::*;
use crate::rules::{Breach, Error};

/// Why a call failed: a rule that it broke, or a code for which texshim knows no reason.
pub enum Failure {
    Rule(Breach),
    Code(GLenum),
}

impl Failure {
    /// The layer cannot learn the state that the call depends on.
    pub const UNKNOWN_STATE: Self = Self::Code(GL_INVALID_OPERATION);

    pub fn code(&self) -> GLenum {
        match self {
            Self::Rule(error) => error.code(),
            Self::Code(code) => *code,
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Rule(error.into())
    }
}

impl From<Breach> for Failure {
    fn from(breach: Breach) -> Self {
        Self::Rule(breach)
    }
}

pub type Outcome<T = ()> = Result<T, Failure>;

/// The driver's error flags, cleared.
#[inline]
pub fn take_from_driver() -> ErrorQueue {
    /// There are only so many codes, and a lost context may repeat its own for ever.
    #[cold]
    fn with_the_rest(first: GLenum) -> ErrorQueue {
        let mut all = ErrorQueue::default();
        let codes = [first].into_iter().chain((GL_INVALID_ENUM..GL_CONTEXT_LOST).map(|_| driver::error()));
        codes.take_while(|&code| code != GL_NO_ERROR).for_each(|code| all.push(code));
        all
    }
    match driver::error() {
        GL_NO_ERROR => ErrorQueue::default(),
        first => with_the_rest(first),
    }
}

pub fn first_from_driver() -> Outcome {
    take_from_driver().first().map_or(Ok(()), |code| Err(Failure::Code(code)))
}

/// Raises two different errors, by a command that no display list records, and sees whether both can be read.
pub fn has_many_flags() -> bool {
    driver::pixel_store(GL_NONE, 0);
    driver::pixel_store(GL_UNPACK_ALIGNMENT, 3);
    take_from_driver().count() > 1
}

#[derive(Default)]
pub struct Errors {
    queue: ErrorQueue,
    /// The driver's error in the queue. A driver with one flag would have dropped later ones while it was unread.
    from_driver: Option<GLenum>,
    /// `None` until it matters.
    pub has_many_flags: Option<bool>,
    pub is_lost: bool,
    pub was_loss_told: bool,
}

impl Errors {
    /// Whether a driver with one flag would drop one of these, and it is not known whether this one would.
    pub fn depends_on_flags(&self, codes: ErrorQueue) -> bool {
        self.has_many_flags.is_none() && self.from_driver.is_some_and(|held| { codes }.any(|code| code != held))
    }

    pub fn keep_drivers(&mut self, codes: ErrorQueue) {
        if codes.count() > 1 {
            self.has_many_flags = Some(true);
        }
        for code in codes {
            self.is_lost |= code == GL_CONTEXT_LOST;
            if self.from_driver.is_none() || self.has_many_flags == Some(true) || code == GL_CONTEXT_LOST {
                self.from_driver = Some(code);
                self.queue.push(code);
            }
        }
    }

    pub fn raise(&mut self, code: GLenum) {
        self.queue.push(code);
    }

    pub fn is_empty(&self) -> bool {
        self.queue.is_empty()
    }

    pub fn pop(&mut self) -> GLenum {
        let code = self.queue.pop();
        self.from_driver.take_if(|held| *held == code);
        code
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn queue(codes: &[GLenum]) -> ErrorQueue {
        let mut queue = ErrorQueue::default();
        codes.iter().for_each(|&code| queue.push(code));
        queue
    }

    fn read_all(mut errors: Errors) -> Vec<GLenum> {
        std::iter::repeat_with(|| errors.pop()).take_while(|&code| code != GL_NO_ERROR).collect()
    }

    #[test]
    fn a_driver_with_one_flag_keeps_only_its_first_error() {
        let mut errors = Errors::default();
        errors.keep_drivers(queue(&[GL_INVALID_ENUM]));
        errors.raise(GL_INVALID_OPERATION);
        errors.keep_drivers(queue(&[GL_INVALID_VALUE]));
        assert_eq!(read_all(errors), [GL_INVALID_ENUM, GL_INVALID_OPERATION]);
    }

    #[test]
    fn a_driver_with_many_flags_keeps_them_all() {
        let mut errors = Errors::default();
        errors.keep_drivers(queue(&[GL_INVALID_ENUM, GL_OUT_OF_MEMORY]));
        errors.keep_drivers(queue(&[GL_INVALID_VALUE]));
        assert_eq!(read_all(errors), [GL_INVALID_ENUM, GL_OUT_OF_MEMORY, GL_INVALID_VALUE]);
    }
}
