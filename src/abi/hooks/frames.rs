//! The functions that end a frame. They are hooked only while someone listens.

use std::ffi::c_int;

use crate::gl::{Call, Command};
use crate::guard::quietly;
use crate::layer::linker::Address;
use crate::{layer, report};

hooks! {
    next, call;
    [eglSwapBuffers](display: usize, surface: usize) -> c_int => swap(call, next);
    [eglSwapBuffersWithDamageKHR, eglSwapBuffersWithDamageEXT]
        (display: usize, surface: usize, rectangles: usize, count: c_int) -> c_int => swap(call, next);
    [glXSwapBuffers](display: usize, drawable: usize) -> () => swap(call, next);
    [glXSwapBuffersMscOML](display: usize, drawable: usize, target: i64, divisor: i64, remainder: i64) -> i64 =>
        swap(call, next);
}

fn swap<R>(call: Call, next: impl FnOnce() -> R) -> R {
    if !layer::contexts::is_in_driver() {
        take_pictures(call);
        quietly(report::frame_ended);
    }
    next()
}

/// For a function of a window system that ends a stretch of drawing.
pub fn take_pictures(call: Call) {
    if report::wishes().thumbnails {
        quietly(|| layer::intercept(|| call, &|| 0, |layer| layer.take_pictures()));
    }
}
