//! The error flags of section 2.3.1.

use crate::gl::*;

/// Each distinct code once, oldest first. The eight codes are consecutive enums, so a byte holds each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ErrorQueue {
    /// One-based offsets from `GL_INVALID_ENUM`, the oldest in the lowest byte.
    codes: u64,
}

impl ErrorQueue {
    pub const EMPTY: Self = Self { codes: 0 };

    #[inline]
    pub fn push(&mut self, code: GLenum) {
        let entry @ 1..=8 = u64::from(code.wrapping_sub(GL_INVALID_ENUM)) + 1 else { return };
        let mut shift = 0;
        while self.codes >> shift != 0 {
            if self.codes >> shift & 0xFF == entry {
                return;
            }
            shift += 8;
        }
        self.codes |= entry << shift;
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.codes == 0
    }

    #[inline]
    pub fn first(mut self) -> Option<GLenum> {
        self.next()
    }

    /// `glGetError`.
    #[inline]
    pub fn pop(&mut self) -> GLenum {
        let oldest = (self.codes & 0xFF) as GLenum;
        self.codes >>= 8;
        if oldest == 0 { GL_NO_ERROR } else { GL_INVALID_ENUM + oldest - 1 }
    }
}

impl Iterator for ErrorQueue {
    type Item = GLenum;

    #[inline]
    fn next(&mut self) -> Option<GLenum> {
        (!self.is_empty()).then(|| self.pop())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_each_code_once_and_oldest_first() {
        let all: Vec<_> = (GL_INVALID_ENUM..=GL_CONTEXT_LOST).rev().collect();
        let mut queue = ErrorQueue::default();
        all.iter().chain(&all).for_each(|&code| queue.push(code));
        let read: Vec<_> = queue.collect();
        assert_eq!(read, all);
    }
}
