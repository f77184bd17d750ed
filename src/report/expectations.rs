//! The errors that a test has said its thread is about to make. They are no findings.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use texshim_journal::Event;

use super::journal;
use crate::gl::{GL_CONTEXT_LOST, GL_DONT_CARE, GL_INVALID_ENUM, GLenum};

const CODES: usize = (GL_CONTEXT_LOST - GL_INVALID_ENUM + 1) as usize;
const ANY: usize = CODES;

static HAS_BEEN_USED: AtomicBool = AtomicBool::new(false);

thread_local! {
    /// How many of each code are still to come, and then how many of any.
    static COUNTS: RefCell<[u32; CODES + 1]> = const { RefCell::new([0; _]) };
}

fn index_of(code: GLenum) -> Option<usize> {
    Some(code.wrapping_sub(GL_INVALID_ENUM) as usize).filter(|&index| index < CODES)
}

/// `None` if `code` is neither an error nor `GL_DONT_CARE`.
pub fn add(code: GLenum) -> Option<()> {
    let index = if code == GL_DONT_CARE { ANY } else { index_of(code)? };
    HAS_BEEN_USED.store(true, Relaxed);
    COUNTS.with_borrow_mut(|counts| counts[index] = counts[index].saturating_add(1));
    Some(())
}

/// Returns how many were unmet.
pub fn drop_all() -> i64 {
    COUNTS.take().into_iter().map(i64::from).sum()
}

#[inline]
pub fn may_be_any() -> bool {
    HAS_BEEN_USED.load(Relaxed)
}

/// Whether this error was expected. It uses the expectation up.
#[inline]
pub fn meet(code: GLenum) -> bool {
    may_be_any() && use_up(code)
}

#[cold]
fn use_up(code: GLenum) -> bool {
    let was_expected = COUNTS.with_borrow_mut(|counts| {
        let index = index_of(code).into_iter().chain([ANY]).find(|&index| counts[index] > 0);
        index.map(|index| counts[index] -= 1).is_some()
    });
    if was_expected {
        journal::send(&Event::Expected);
    }
    was_expected
}
