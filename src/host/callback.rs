//! The program's debug callback (section 20.2).

use std::ffi::{c_char, c_void};

use crate::gl::*;

#[derive(Clone, Debug)]
pub struct Message {
    pub source: GLenum,
    pub kind: GLenum,
    pub id: u32,
    pub severity: GLenum,
    /// Without a terminator.
    pub text: Vec<u8>,
}

impl Message {
    /// Section 20.2.
    pub fn error(id: u32, text: String) -> Self {
        Self {
            source: GL_DEBUG_SOURCE_API,
            kind: GL_DEBUG_TYPE_ERROR,
            id,
            severity: GL_DEBUG_SEVERITY_HIGH,
            text: text.into(),
        }
    }
}

pub type DebugProc = unsafe extern "C-unwind" fn(GLenum, GLenum, u32, GLenum, i32, *const c_char, *const c_void);

/// The addresses given to `glDebugMessageCallback`; a zero function is none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Callback {
    pub function: usize,
    pub user: usize,
}

impl Callback {
    /// The function may throw or `longjmp`, so no lock may be held and no panic guard may be on the stack.
    pub fn call(self, Message { source, kind, id, severity, mut text }: Message) {
        let length = text.len() as i32;
        text.push(0);
        // SAFETY: the program gave this address to `glDebugMessageCallback` as a function of this type, or null.
        unsafe {
            let address = std::ptr::with_exposed_provenance::<c_void>(self.function);
            if let Some(function) = std::mem::transmute::<*const c_void, Option<DebugProc>>(address) {
                let user = std::ptr::with_exposed_provenance(self.user);
                function(source, kind, id, severity, length, text.as_ptr().cast(), user);
            }
        }
    }
}
