//! X errors: keeping those of texshim's own requests from the program, and telling it of its mistakes with GLX.

use std::cell::Cell;
use std::ffi::{c_int, c_ulong};

use super::{Connection, Xlib};
use crate::guard;
use crate::host::unnoticed;
use crate::window_system::system::system;

/// The start of `xError`.
#[repr(C)]
pub struct WireError {
    kind: u8,
    code: u8,
    sequence: u16,
    resource: u32,
    minor_request: u16,
    request: u8,
}

/// `XErrorEvent`.
#[repr(C)]
pub struct ErrorEvent {
    kind: c_int,
    display: usize,
    resource: c_ulong,
    serial: c_ulong,
    code: u8,
    request: u8,
    minor_request: u8,
}

pub type Handler = unsafe extern "C-unwind" fn(usize, &mut ErrorEvent) -> c_int;
pub type ErrorHook = extern "C" fn(usize, &WireError, usize, &mut c_int) -> c_int;
pub type CloseHook = extern "C" fn(usize, usize) -> c_int;

thread_local! {
    /// The connection that this thread is asking, and the sequence number of its first request.
    static ASKING: Cell<Option<(Connection, u16)>> = const { Cell::new(None) };
    /// The code and request of a mistake in the call in progress.
    static RAISED: Cell<Option<(Connection, u8, u8)>> = const { Cell::new(None) };
}

/// Xlib offers an error to its extensions first, on the thread that awaits a reply. Unlike a change of handler, this
/// leaves the errors of other requests and other threads to the program.
extern "C" fn claim_error(display: usize, error: &WireError, _: usize, status: &mut c_int) -> c_int {
    /// GetWindowAttributes, GetGeometry, CreateGC, FreeGC, PutImage and GetImage.
    const REQUESTS: [u8; 6] = [3, 14, 55, 60, 72, 73];
    let is_recent = |first: u16| error.sequence.wrapping_sub(first).cast_signed() >= 0;
    let is_own = ASKING.get().is_some_and(|(connection, first)| connection.0 == display && is_recent(first))
        && REQUESTS.contains(&error.request);
    if is_own {
        *status = 0;
    }
    is_own.into()
}

extern "C" fn display_closes(display: usize, _: usize) -> c_int {
    guard::quietly(|| system().forget(Connection(display)));
    0
}

impl Connection {
    /// Runs requests that end with one that has a reply, and whose errors only make them fail.
    pub(super) fn ask<R>(self, requests: impl FnOnce(&Xlib) -> Option<R>) -> Option<R> {
        let xlib = self.xlib()?;
        let is_hooked = system().hooked_connections.contains(&self);
        // SAFETY: the program's display is open, and the hooks stay mapped. `XExtCodes` begins with the number.
        let first = unsafe {
            if !is_hooked {
                let extension = *(xlib.XAddExtension)(self.0).as_ref()?;
                (xlib.XESetError)(self.0, extension, claim_error);
                (xlib.XESetCloseDisplay)(self.0, extension, display_closes);
                system().hooked_connections.push(self);
            }
            (xlib.XNextRequest)(self.0)
        };
        let outer = ASKING.replace(Some((self, first as u16)));
        let result = unnoticed(|| requests(xlib));
        ASKING.set(outer);
        result
    }

    /// Keeps an error for [`deliver_error`].
    pub fn raise(self, code: u8, request: u8) {
        RAISED.set(Some((self, code, request)));
    }
}

/// Gives a raised error to the program's own handler, which may throw or `longjmp`. Xlib's default one is not called,
/// since it would end the process.
pub fn deliver_error() {
    let Some((connection @ Connection(display), code, request)) = RAISED.take() else { return };
    let Some(xlib) = connection.xlib() else { return };
    // SAFETY: the variable holds a handler or null.
    let handler = unsafe { std::ptr::with_exposed_provenance::<Option<Handler>>(xlib.handler).read_volatile() };
    let Some(handler) = handler.filter(|&it| !std::ptr::fn_addr_eq(it, xlib.default_handler)) else { return };
    // SAFETY: the program's display is open. The error needs a request of its own, as toolkits go by its serial.
    unnoticed(|| unsafe {
        let serial = (xlib.XNextRequest)(display);
        (xlib.XNoOp)(display);
        handler(display, &mut ErrorEvent { kind: 0, display, resource: 0, serial, code, request, minor_request: 0 })
    });
}
