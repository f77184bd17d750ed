//! The X errors of GLX (section 3.2).

use crate::gl::*;
use crate::report::log;
use crate::window_system::Failure;
use crate::window_system::xlib::Connection;

#[derive(Clone, Copy, Debug)]
#[allow(clippy::enum_variant_names)]
pub enum XError {
    BadValue,
    BadMatch,
    BadAccess,
    BadAlloc,
    BadContext,
    BadDrawable,
    BadPixmap,
    BadFbConfig,
    BadPbuffer,
    BadWindow,
    BadProfile,
}

/// GLX's opcode, first event and first error: the server's, or else numbers that no extension of it is likely to have.
pub fn codes(connection: Connection) -> [i32; 3] {
    connection.glx_codes().unwrap_or([255, 110, 240])
}

impl XError {
    /// `None` for a window or pixmap that has gone, which is often no fault of the program's.
    fn of(failure: Failure) -> Option<Self> {
        failure.in_glx.or(match failure.code {
            EGL_BAD_ATTRIBUTE | EGL_BAD_PARAMETER => Some(Self::BadValue),
            EGL_BAD_MATCH => Some(Self::BadMatch),
            EGL_BAD_ACCESS => Some(Self::BadAccess),
            EGL_BAD_ALLOC => Some(Self::BadAlloc),
            EGL_BAD_CONTEXT => Some(Self::BadContext),
            EGL_BAD_SURFACE => Some(Self::BadDrawable),
            EGL_BAD_CONFIG => Some(Self::BadFbConfig),
            _ => None,
        })
    }

    /// The numbers of the X protocol, and of GLX's from its `first`.
    fn code(self, first: i32) -> i32 {
        match self {
            Self::BadValue => 2,
            Self::BadMatch => 8,
            Self::BadAccess => 10,
            Self::BadAlloc => 11,
            Self::BadContext => first,
            Self::BadDrawable => first + 2,
            Self::BadPixmap => first + 3,
            Self::BadFbConfig => first + 9,
            Self::BadPbuffer => first + 10,
            Self::BadWindow => first + 12,
            Self::BadProfile => first + 13,
        }
    }
}

/// Every GLX function that has arguments and can fail takes the display first.
pub fn report(call: Call, failure: Failure) {
    let Some((error, &display)) = XError::of(failure).zip(call.arguments.first()) else {
        return log::line(format_args!("{}: {}", call.command, failure.why));
    };
    log::line(format_args!("{}: {error:?}: {}", call.command, failure.why));
    let connection = Connection(display as usize);
    let [request, _, first] = codes(connection);
    connection.raise(error.code(first) as u8, request as u8);
}
