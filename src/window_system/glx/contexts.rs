//! Contexts (GLX 1.4, section 3.3.7, and GLX_ARB_create_context).

use super::{current_binding, drawables};
use crate::gl::*;
use crate::window_system::attributes::Pairs;
use crate::window_system::configs::Config;
use crate::window_system::request::{self, Request};
use crate::window_system::system::{Binding, Object, Owner, system};
use crate::window_system::{BAD_ATTRIBUTE, Result, ensure, pixmap};

pub fn create(config: Config, share: usize, list: impl Pairs) -> Result<usize> {
    let mut request = Request::new(false);
    for (name, value) in list {
        match (name, value as u32) {
            (GLX_CONTEXT_MAJOR_VERSION_ARB, _) => request.major = value,
            (GLX_CONTEXT_MINOR_VERSION_ARB, _) => request.minor = value,
            (GLX_CONTEXT_FLAGS_ARB, _) => request.flags = request::flags_of(value)?,
            (GLX_CONTEXT_PROFILE_MASK_ARB, mask) => {
                (request.is_es, request.profile_mask) = (mask == GLX_CONTEXT_ES_PROFILE_BIT_EXT, value);
            }
            // The strategies have GL's values.
            (
                GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB,
                strategy @ (GLX_NO_RESET_NOTIFICATION_ARB | GLX_LOSE_CONTEXT_ON_RESET_ARB),
            ) => request.reset_strategy = strategy,
            (GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB, _) => {
                return Err(failure!(EGL_BAD_MATCH, "texshim does not have this reset notification strategy"));
            }
            (GLX_RENDER_TYPE, GLX_RGBA_TYPE) | (GLX_SCREEN, _) => {}
            (GLX_RENDER_TYPE, GLX_COLOR_INDEX_TYPE) => return Err(failure!(EGL_BAD_MATCH, "every config is RGBA")),
            _ => return Err(BAD_ATTRIBUTE),
        }
    }
    system().create_context(Owner::Glx, Some(config), share, request)
}

pub fn destroy(context: usize) -> Result {
    // Drivers let programs destroy a context that they never made.
    if context == 0 {
        return Ok(());
    }
    let mut system = system();
    system.context(Owner::Glx, context)?;
    system.destroy(context);
    // Nothing tells of the end of a plain X window, so the surfaces made for those go with the last context.
    if !system.objects(Owner::Glx).any(|(_, object)| matches!(object, Object::Context(_))) {
        let handles = system.objects(Owner::Glx).map(|(handle, _)| handle);
        let plain: Vec<_> = handles.filter(|&handle| drawables::is_plain(handle)).collect();
        plain.into_iter().for_each(|handle| system.destroy(handle));
    }
    Ok(())
}

pub fn query(context: usize, name: u32) -> std::result::Result<u32, u32> {
    let config = system().context(Owner::Glx, context).map_err(|_| GLX_BAD_CONTEXT)?.config;
    match name {
        GLX_FBCONFIG_ID => Ok(config.map_or(0, Config::id)),
        GLX_RENDER_TYPE => Ok(GLX_RGBA_TYPE),
        GLX_SCREEN => Ok(0),
        _ => Err(GLX_BAD_ATTRIBUTE),
    }
}

pub fn make_current(display: usize, draw: usize, read: usize, context: usize) -> Result<bool> {
    pixmap::synchronize_all(current_binding())?;
    if context == 0 {
        ensure([draw, read] == [0, 0], failure!(EGL_BAD_MATCH, "there are drawables but no context"))?;
        if current_binding().is_some() {
            system().release();
        }
        return Ok(true);
    }
    let config = system().context(Owner::Glx, context)?.config;
    for drawable in [draw, read].into_iter().filter(|&drawable| drawable != 0) {
        drawables::prepare(display, drawable, config)?;
        pixmap::synchronize(Owner::Glx, drawable)?;
    }
    system().make_current(Binding { owner: Owner::Glx, display, context, draw, read }).map(|()| true)
}
