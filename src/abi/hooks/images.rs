//! Functions that give a texture an image from a window system.

use std::cell::Cell;
use std::ffi::{c_int, c_uint, c_ulong, c_void};
use std::mem::transmute;

use crate::gl::*;
use crate::layer;
use crate::layer::linker::{Address, Library};
use crate::report::log;

type Pointer = *mut c_void;

hooks! {
    next, call;
    [eglBindTexImage](display: Pointer, surface: Pointer, buffer: c_int) -> c_uint =>
        if is_refused(call, GL_TEXTURE_2D, "EGL_BAD_MATCH") { raise_egl_bad_match(display) } else { next() };
    [eglGetError]() -> c_uint => match (next(), OWES_BAD_MATCH.take()) {
        (EGL_BAD_SURFACE, true) => EGL_BAD_MATCH,
        (code, _) => code,
    };
    [glXBindTexImageEXT](display: Pointer, drawable: c_ulong, buffer: c_int, attributes: Pointer) -> () =>
        if layer::contexts::is_active() && is_refused(call, pixmap_target(display, drawable), "BadMatch") {
            raise_x_bad_match(display, drawable);
        } else {
            next();
        };
}

/// Whether the texture that is bound to `target` has supplied storage.
fn is_refused(call: Call, target: GLenum, error_name: &str) -> bool {
    let refusal = Cell::new(None);
    layer::intercept(
        || call,
        &|| 0,
        |layer| refusal.set(layer.admit_foreign_image(target).err().map(|breach| *breach)),
    );
    refusal.take().inspect(|reason| log::line(format_args!("{}: {error_name}: {reason}", call.command))).is_some()
}

thread_local! {
    static OWES_BAD_MATCH: Cell<bool> = const { Cell::new(false) };
}

/// The driver is made to hold an error in its place, so that the next EGL call clears it as it would any other.
fn raise_egl_bad_match(display: Pointer) -> c_uint {
    if let Some(bind) = layer::function(Command::eglBindTexImage) {
        // SAFETY: this is the function's signature, and EGL rejects a null surface.
        unsafe {
            transmute::<Address, unsafe extern "C" fn(Pointer, usize, c_uint) -> c_uint>(bind)(
                display,
                0,
                EGL_BACK_BUFFER,
            )
        };
    }
    OWES_BAD_MATCH.set(true);
    EGL_FALSE
}

fn pixmap_target(display: Pointer, drawable: c_ulong) -> GLenum {
    let mut target = 0;
    if let Some(query) = layer::function(Command::glXQueryDrawable) {
        type Query = unsafe extern "C" fn(Pointer, c_ulong, c_uint, &mut c_uint);
        // SAFETY: this is the function's signature.
        unsafe { transmute::<Address, Query>(query)(display, drawable, GLX_TEXTURE_TARGET_EXT, &mut target) };
    }
    match target {
        GLX_TEXTURE_1D_EXT => GL_TEXTURE_1D,
        GLX_TEXTURE_RECTANGLE_EXT => GL_TEXTURE_RECTANGLE,
        _ => GL_TEXTURE_2D,
    }
}

/// Xlib's `XErrorEvent`.
#[repr(C)]
struct XError {
    kind: c_int,
    display: Pointer,
    resource: c_ulong,
    serial: c_ulong,
    code: u8,
    request: u8,
    minor_request: u8,
}

/// Calls the program's X error handler, or Xlib's default one, as an error from the server would.
fn raise_x_bad_match(display: Pointer, resource: c_ulong) -> Option<()> {
    type Handler = unsafe extern "C" fn(Pointer, &XError) -> c_int;
    const BAD_MATCH: u8 = 8;
    let xlib = Library::pin(c"libX11.so.6")?;
    let error = XError { kind: 0, display, resource, serial: 0, code: BAD_MATCH, request: 0, minor_request: 0 };
    // SAFETY: these are Xlib's signatures. It returns its default handler if the program has set none.
    unsafe {
        let set_handler = transmute::<Address, unsafe extern "C" fn(Option<Handler>) -> Option<Handler>>(
            xlib.symbol(c"XSetErrorHandler")?,
        );
        let handler = set_handler(None);
        set_handler(handler);
        handler?(display, &error);
    }
    Some(())
}
