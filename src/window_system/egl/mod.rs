//! EGL 1.5. Section numbers in this folder are its specification's.

mod configs;
mod contexts;
mod displays;
mod images;
mod surfaces;
mod syncs;

use std::cell::Cell;

pub use displays::Display;

use super::attributes::{Pairs, pairs};
use super::system::{Binding, Owner, system};
use super::{BAD_ATTRIBUTE, Failure, Result, ensure};
use crate::client::{In, Out};
use crate::gl::*;
use crate::report::log;
use crate::words::serve;

thread_local! {
    static ERROR: Cell<u32> = const { Cell::new(EGL_SUCCESS) };
    static API: Cell<u32> = const { Cell::new(EGL_OPENGL_ES_API) };
}

/// Every failure returns 0, which is `EGL_FALSE` and each `EGL_NO_*`.
///
/// # Safety
/// The arguments are those that a program gave to this command.
pub unsafe fn run(call: Call) -> Option<u64> {
    // SAFETY: the caller's promise.
    let result = unsafe { serve(call) }?;
    ERROR.set(result.map_or_else(|failure| failure.code, |_| EGL_SUCCESS));
    Some(result.unwrap_or_else(|Failure { name, why, .. }| {
        log::line(format_args!("{}: {name}: {why}", call.command));
        0
    }))
}

fn listed<T: Copy + Into<i64>>(list: In<T>) -> impl Pairs {
    pairs(list, EGL_NONE)
}

fn current() -> Option<Binding> {
    system().current().filter(|binding| binding.owner != Owner::Glx)
}

fn answer<T: From<i32>>(out: Out<T>, value: u32) -> Result<bool> {
    Ok(out.set(value.cast_signed().into()).map(|()| true)?)
}

serve! {
    () -> Failure;
    eglGetError() => Ok(ERROR.get());
    eglQueryAPI() => Ok(API.get());
    eglBindAPI(api) => {
        let is_gl = matches!(api, EGL_OPENGL_API | EGL_OPENGL_ES_API);
        ensure(is_gl, failure!(EGL_BAD_PARAMETER, "the API is neither OpenGL nor OpenGL ES"))?;
        API.set(api);
        Ok(true)
    };
    eglReleaseThread() => {
        API.set(EGL_OPENGL_ES_API);
        contexts::release()
    };
    eglWaitClient() => surfaces::wait();
    eglWaitGL() => surfaces::wait();
    eglWaitNative(engine) =>
        ensure(engine as u32 == EGL_CORE_NATIVE_ENGINE, failure!(EGL_BAD_PARAMETER, "no such engine"))
            .and_then(|()| surfaces::wait());

    eglGetDisplay(native) => displays::of_native(native);
    eglGetPlatformDisplay(platform, native, list) => displays::of_platform(platform, native.address(), listed(list));
    eglGetPlatformDisplayEXT(platform, native, list) => displays::of_platform(platform, native.address(), listed(list));
    eglInitialize(display, major, minor) => displays::initialize(display, major, minor);
    eglTerminate(display) => displays::terminate(display);
    eglQueryString(display, name) => displays::string(display, name as u32);
    eglQueryDisplayAttribKHR(display, name, out) => displays::attribute(display, name as u32, out);
    eglQueryDevicesEXT(capacity, out, count) => displays::list_devices(capacity, out, count);
    eglQueryDeviceStringEXT(device, name) => displays::device_string(device, name as u32);
    eglQueryDeviceAttribEXT(device, _, _) => displays::check_device(device).and(Err::<bool, _>(BAD_ATTRIBUTE));

    eglGetConfigs(display, out, capacity, count) => configs::list(configs::all(display)?, out, capacity, count);
    eglChooseConfig(display, list, out, capacity, count) =>
        configs::list(configs::choose(display, listed(list))?, out, capacity, count);
    eglGetConfigAttrib(display, config, name, out) => answer(out, configs::query(display, config, name as u32)?);

    eglCreatePbufferSurface(display, config, list) => surfaces::create_pbuffer(display, config, listed(list));
    eglCreateWindowSurface(display, config, window, list) =>
        surfaces::create_window(display, config, window, listed(list));
    eglCreatePlatformWindowSurface(display, config, window, list) =>
        surfaces::create_window(display, config, surfaces::native_id(display, window)?, listed(list));
    eglCreatePlatformWindowSurfaceEXT(display, config, window, list) =>
        surfaces::create_window(display, config, surfaces::native_id(display, window)?, listed(list));
    eglCreatePixmapSurface(display, config, pixmap, list) =>
        surfaces::create_pixmap(display, config, pixmap, listed(list));
    eglCreatePlatformPixmapSurface(display, config, pixmap, list) =>
        surfaces::create_pixmap(display, config, surfaces::native_id(display, pixmap)?, listed(list));
    eglCreatePlatformPixmapSurfaceEXT(display, config, pixmap, list) =>
        surfaces::create_pixmap(display, config, surfaces::native_id(display, pixmap)?, listed(list));
    eglCopyBuffers(display, surface, pixmap) => surfaces::copy_to_pixmap(display, surface, pixmap);
    eglCreatePbufferFromClientBuffer(display, _, _, config, _) => surfaces::refuse_client_buffer(display, config);
    eglDestroySurface(display, surface) => surfaces::destroy(display, surface);
    eglQuerySurface(display, surface, name, out) => surfaces::query(display, surface, name as u32, out);
    eglSurfaceAttrib(display, surface, name, value) => surfaces::set(display, surface, name as u32, value);
    eglBindTexImage(display, surface, buffer) => images::bind_pbuffer(display, surface, buffer as u32);
    eglReleaseTexImage(display, surface, buffer) => images::release_pbuffer(display, surface, buffer as u32);
    eglSwapBuffers(display, surface) => surfaces::swap_buffers(display, surface);
    eglSwapInterval(display, _) => surfaces::swap_interval(display);

    eglCreateContext(display, config, share, list) => contexts::create(display, config, share, API.get(), listed(list));
    eglDestroyContext(display, context) => contexts::destroy(display, context);
    eglQueryContext(display, context, name, out) => answer(out, contexts::query(display, context, name as u32)?);
    eglMakeCurrent(display, draw, read, context) => contexts::make_current(display, draw, read, context);
    eglGetCurrentContext() => Ok(current().map_or(0, |binding| binding.context));
    eglGetCurrentDisplay() => Ok(current().map_or(0, |binding| binding.display));
    eglGetCurrentSurface(which) => match which as u32 {
        EGL_DRAW => Ok(current().map_or(0, |binding| binding.draw)),
        EGL_READ => Ok(current().map_or(0, |binding| binding.read)),
        _ => Err(failure!(EGL_BAD_PARAMETER, "this takes EGL_DRAW or EGL_READ")),
    };

    eglCreateSync(display, kind, list) => syncs::create(display, kind, listed(list), syncs::NO_SUCH_TYPE);
    eglCreateSyncKHR(display, kind, list) => syncs::create(display, kind, listed(list), syncs::NO_SUCH_TYPE_KHR);
    eglDestroySync(display, sync) => syncs::destroy(display, sync);
    eglClientWaitSync(display, sync, _, _) => syncs::check(display, sync).map(|()| EGL_CONDITION_SATISFIED);
    eglWaitSync(display, sync, flags) => syncs::wait(display, sync, flags);
    eglWaitSyncKHR(display, sync, flags) => syncs::wait(display, sync, flags);
    eglGetSyncAttrib(display, sync, name, out) => answer(out, syncs::query(display, sync, name as u32)?);
    eglGetSyncAttribKHR(display, sync, name, out) => answer(out, syncs::query(display, sync, name as u32)?);

    eglCreateImage(display, context, target, name, list) =>
        images::create(display, context, target, name, listed(list));
    eglCreateImageKHR(display, context, target, name, list) =>
        images::create(display, context, target, name, listed(list));
    eglDestroyImage(display, image) => images::destroy(display, image);
}
