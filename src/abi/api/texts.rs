//! The C strings that functions have returned to this thread.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::mem::ManuallyDrop;

/// Each function has its own, so that one call does not end the life of another's result.
#[derive(Clone, Copy)]
pub enum Text {
    Status,
    LastError,
    Errors,
    TestFindings,
    Warnings,
    Incompleteness,
    LiveTextures,
    Config,
}

struct Cleaner;

thread_local! {
    /// Without a destructor of its own, so that it stays usable from exit handlers.
    static TEXTS: ManuallyDrop<RefCell<Vec<CString>>> = const { ManuallyDrop::new(RefCell::new(Vec::new())) };
    static CLEANER: Cleaner = const { Cleaner };
}

impl Drop for Cleaner {
    fn drop(&mut self) {
        TEXTS.with(|texts| texts.take());
    }
}

impl Text {
    pub fn get(self) -> *const c_char {
        TEXTS.with(|texts| texts.borrow().get(self as usize).map_or(c"".as_ptr(), |text| text.as_ptr()))
    }

    /// The same words keep their address, as when an assertion asks for them twice.
    pub fn set(self, words: String) -> *const c_char {
        let _ = CLEANER.try_with(|_| ());
        let text = CString::new(words.replace('\0', " ")).unwrap_or_default();
        TEXTS.with(|texts| {
            let (mut texts, index) = (texts.borrow_mut(), self as usize);
            let count = texts.len().max(index + 1);
            texts.resize_with(count, CString::default);
            if texts[index] != text {
                texts[index] = text;
            }
        });
        self.get()
    }
}
