//! The EGL and GLX functions that begin, switch and end a driver's contexts.

use std::ffi::c_int;

use crate::gl::Command;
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

    [eglMakeCurrent, glXMakeContextCurrent, glXMakeCurrentReadSGI]
        (display: Handle, draw: Opaque, read: Opaque, context: Handle) -> c_int => make_current(context, next);
    [glXMakeCurrent](display: Handle, drawable: Opaque, context: Handle) -> c_int => make_current(context, next);
    [eglReleaseThread]() -> c_int => make_current(0, next);

    [eglDestroyContext](display: Handle, context: Handle) -> c_int =>
        followed::destroy(context, || in_driver(next) != 0).into();
    [glXDestroyContext](display: Handle, context: Handle) -> () => _ = followed::destroy(context, || {
        in_driver(next);
        true
    });
    [eglTerminate](display: Handle) -> c_int => {
        followed::display_terminated(display);
        in_driver(next)
    };
}

fn create(display: Handle, share: Handle, next: impl FnOnce() -> Handle) -> Handle {
    let context = in_driver(next);
    followed::created(context, display, share);
    context
}

fn make_current(context: Handle, next: impl FnOnce() -> c_int) -> c_int {
    let succeeded = in_driver(next);
    if succeeded != 0 {
        if context != 0 {
            // Releasing cannot be refused.
            let _ = contexts::make_current(None);
            contexts::note_window_system();
        }
        followed::made_current(context);
    }
    succeeded
}
