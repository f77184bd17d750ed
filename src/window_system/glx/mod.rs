//! GLX 1.4. It uses only the core of the X protocol, so the server needs no GLX of its own.

mod configs;
mod contexts;
mod drawables;
mod errors;
mod pixmaps;
mod visuals;

use std::ffi::{CStr, c_char};
use std::iter;

pub use errors::XError;

use super::attributes::{Pairs, pairs};
use super::surface::Kind;
use super::system::{Binding, Owner, system};
use super::xlib::Connection;
use super::{Failure, Result, pixmap, text};
use crate::client::{In, Out};
use crate::gl::*;
use crate::words::serve;

/// A failure returns 0, which is `False`, `None` or null.
///
/// # Safety
/// The arguments are those that a program gave to this command.
pub unsafe fn run(call: Call) -> Option<u64> {
    // SAFETY: the caller's promise.
    let result = unsafe { serve(call) }?;
    Some(result.inspect_err(|&failure| errors::report(call, failure)).unwrap_or(0))
}

const EXTENSIONS: &CStr = c"GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_create_context_robustness \
    GLX_ARB_framebuffer_sRGB GLX_ARB_get_proc_address GLX_ARB_multisample GLX_EXT_create_context_es2_profile \
    GLX_EXT_create_context_es_profile GLX_EXT_framebuffer_sRGB GLX_EXT_swap_control GLX_EXT_texture_from_pixmap \
    GLX_EXT_visual_info GLX_EXT_visual_rating";

fn string(name: i32) -> Result<*const c_char> {
    match name as u32 {
        GLX_VENDOR => text(c"texshim"),
        GLX_VERSION => text(c"1.4"),
        GLX_EXTENSIONS => text(EXTENSIONS),
        _ => Ok(std::ptr::null()),
    }
}

fn listed(list: In<i32>) -> impl Pairs {
    pairs(list, 0)
}

fn current_binding() -> Option<Binding> {
    system().current().filter(|binding| binding.owner == Owner::Glx)
}

fn current(part: fn(Binding) -> usize) -> Result<usize> {
    Ok(current_binding().map_or(0, part))
}

fn set_both(outputs: [Out<i32>; 2], values: [i32; 2]) -> Result<bool> {
    for (out, value) in outputs.into_iter().zip(values) {
        out.optional_slots(1)?.push(value);
    }
    Ok(true)
}

/// For the queries that return 0 on success and otherwise a code.
fn status(out: Out<i32>, value: std::result::Result<u32, u32>) -> Result<u32> {
    value.map_or_else(Ok, |value| Ok(out.set(value.cast_signed()).map_or(GLX_BAD_VALUE, |()| 0)))
}

serve! {
    () -> Failure;
    glXQueryExtension(display, errors, events) => {
        let [_, first_event, first_error] = errors::codes(Connection(display));
        set_both([errors, events], [first_error, first_event])
    };
    glXQueryVersion(_, major, minor) => set_both([major, minor], [1, 4]);
    glXQueryExtensionsString(_, _) => text(EXTENSIONS);
    glXQueryServerString(_, _, name) => string(name);
    glXGetClientString(_, name) => string(name);
    glXWaitGL() => pixmap::synchronize_all(current_binding());
    glXWaitX() => pixmap::synchronize_all(current_binding());

    glXGetFBConfigs(_, _, count) => configs::array(configs::offered(), count);
    glXChooseFBConfig(display, _, list, count) => configs::list_chosen(Connection(display), listed(list), count);
    glXGetFBConfigAttrib(display, config, name, out) =>
        status(out, configs::query(Connection(display), configs::find(config).ok(), name as u32));
    glXGetVisualFromFBConfig(display, config) =>
        Ok(configs::find(config).map_or(std::ptr::null_mut(), |it| visuals::info_for(Connection(display), it)));
    glXChooseVisual(display, _, list) => visuals::choose(Connection(display), list);
    glXGetConfig(display, visual, name, out) => status(out, visuals::query(Connection(display), visual, name as u32));

    glXCreateContext(display, visual, share, _) =>
        contexts::create(visuals::config_of(Connection(display), visual)?, share, iter::empty());
    glXCreateNewContext(_, config, kind, share, _) =>
        contexts::create(configs::find(config)?, share, iter::once((GLX_RENDER_TYPE, kind.into())));
    glXCreateContextAttribsARB(_, config, share, _, list) =>
        contexts::create(configs::find(config)?, share, listed(list));
    glXDestroyContext(_, context) => contexts::destroy(context);
    glXIsDirect(_, context) => system().context(Owner::Glx, context).map(|_| true);
    glXQueryContext(_, context, name, out) => status(out, contexts::query(context, name as u32));
    glXMakeCurrent(display, drawable, context) => contexts::make_current(display, drawable, drawable, context);
    glXMakeContextCurrent(display, draw, read, context) => contexts::make_current(display, draw, read, context);
    glXGetCurrentContext() => current(|binding| binding.context);
    glXGetCurrentDisplay() => current(|binding| binding.display);
    glXGetCurrentDrawable() => current(|binding| binding.draw);
    glXGetCurrentReadDrawable() => current(|binding| binding.read);

    glXCreateWindow(display, config, window, _) => drawables::create_window(display, configs::find(config)?, window);
    glXCreatePixmap(display, config, pixmap, list) =>
        pixmaps::create(display, configs::find(config)?, pixmap, listed(list));
    glXCreateGLXPixmap(display, visual, pixmap) =>
        pixmaps::create(display, visuals::config_of(Connection(display), visual)?, pixmap, iter::empty());
    glXCreatePbuffer(_, config, list) => drawables::create_pbuffer(configs::find(config)?, listed(list));
    glXDestroyWindow(_, window) => drawables::destroy(window, Kind::Window);
    glXDestroyPixmap(_, pixmap) => drawables::destroy(pixmap, Kind::Pixmap);
    glXDestroyGLXPixmap(_, pixmap) => drawables::destroy(pixmap, Kind::Pixmap);
    glXDestroyPbuffer(_, pbuffer) => drawables::destroy(pbuffer, Kind::Pbuffer);
    glXBindTexImageEXT(_, pixmap, buffer, _) => pixmaps::bind(pixmap, buffer as u32);
    glXReleaseTexImageEXT(_, pixmap, buffer) => pixmaps::release(pixmap, buffer as u32);
    glXQueryDrawable(display, drawable, name, out) => Ok(out.set(drawables::query(display, drawable, name as u32)?)?);
    glXSwapBuffers(_, drawable) => drawables::swap_buffers(drawable);
    glXSwapIntervalEXT(display, drawable, interval) => drawables::set_swap_interval(display, drawable, interval);
    glXSelectEvent(display, drawable, mask) => drawables::set(display, drawable, GLX_EVENT_MASK, mask as i64);
    glXGetSelectedEvent(display, drawable, out) =>
        Ok(out.set(drawables::query(display, drawable, GLX_EVENT_MASK)? as usize)?);
}
