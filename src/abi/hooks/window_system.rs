//! The EGL, GLX and OSMesa functions that begin, switch and end a driver's contexts.

use std::ffi::c_int;

use super::frames::take_pictures;
use crate::gl::{Call, Command};
use crate::guard::quietly;
use crate::layer::contexts::{self as followed, Handle, in_driver};
use crate::layer::linker::Address;
use crate::standalone::contexts;

/// A pointer or an X resource that only the driver looks at.
type Opaque = usize;

hooks! {
    next, call;
    [eglCreateContext](display: Handle, config: Opaque, share: Handle, attributes: Opaque) -> Handle =>
        create(display, share, next);
    [glXCreateContext](display: Handle, visual: Opaque, share: Handle, direct: c_int) -> Handle =>
        create(display, share, next);
    [glXCreateNewContext, glXCreateContextWithConfigSGIX]
        (display: Handle, config: Opaque, render_type: c_int, share: Handle, direct: c_int) -> Handle =>
        create(display, share, next);
    [glXCreateContextAttribsARB]
        (display: Handle, config: Opaque, share: Handle, direct: c_int, attributes: Opaque) -> Handle =>
        create(display, share, next);
    [OSMesaCreateContext, OSMesaCreateContextAttribs](format: Opaque, share: Handle) -> Handle =>
        create(0, share, next);
    [OSMesaCreateContextExt](format: u32, depth: c_int, stencil: c_int, accum: c_int, share: Handle) -> Handle =>
        create(0, share, next);

    [eglMakeCurrent, glXMakeContextCurrent, glXMakeCurrentReadSGI]
        (display: Handle, draw: Opaque, read: Opaque, context: Handle) -> c_int => make_current(call, context, next);
    [glXMakeCurrent](display: Handle, drawable: Opaque, context: Handle) -> c_int =>
        make_current(call, context, next);
    [eglReleaseThread]() -> c_int => make_current(call, 0, next);
    [OSMesaMakeCurrent](context: Handle, buffer: Opaque, data_type: u32, width: c_int, height: c_int) -> u8 =>
        make_current(call, context, next);

    [eglDestroyContext](display: Handle, context: Handle) -> c_int =>
        followed::destroy(context, || in_driver(next) != 0).into();
    [glXDestroyContext](display: Handle, context: Handle) -> () => destroy(context, next);
    [OSMesaDestroyContext](context: Handle) -> () => {
        destroy(context, next);
        // Unlike the others, OSMesa does not wait for a current context to be released.
        quietly(|| followed::is_current(context).then(|| followed::made_current(0)));
    };
    [eglTerminate](display: Handle) -> c_int => {
        quietly(|| followed::display_terminated(display));
        in_driver(next)
    };
}

fn create(display: Handle, share: Handle, next: impl FnOnce() -> Handle) -> Handle {
    let context = in_driver(next);
    quietly(|| followed::created(context, display, share));
    context
}

fn make_current<Success: Default + PartialEq>(call: Call, context: Handle, next: impl FnOnce() -> Success) -> Success {
    take_pictures(call);
    let success = followed::switch(next);
    if success != Success::default() {
        quietly(|| {
            if context != 0 {
                // Releasing cannot be refused.
                let _ = contexts::make_current(None);
                contexts::note_window_system();
            }
            followed::made_current(context);
        });
    }
    success
}

fn destroy(context: Handle, next: impl FnOnce()) {
    followed::destroy(context, || {
        in_driver(next);
        true
    });
}
