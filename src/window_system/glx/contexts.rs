//! Contexts (GLX 1.4, section 3.3.7, and GLX_ARB_create_context).

use super::drawables;
use crate::gl::*;
use crate::profile::Api;
use crate::window_system::configs::Config;
use crate::window_system::request::Request;
use crate::window_system::system::{Binding, Object, Owner, system};
use crate::window_system::{Attributes, Result, ensure};

pub fn create(config: Config, share: usize, attributes: Attributes) -> Result<usize> {
    let mut request = Request::new(false);
    for (name, value) in attributes {
        match (name, value as u32) {
            (GLX_CONTEXT_MAJOR_VERSION_ARB, _) => request.major = Some(value),
            (GLX_CONTEXT_MINOR_VERSION_ARB, _) => request.minor = value,
            (GLX_CONTEXT_FLAGS_ARB, _) => request.set_flags(value)?,
            (GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_CORE_PROFILE_BIT_ARB) => request.api = Api::Core,
            (GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB) => {
                request.api = Api::Compatibility
            }
            (GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_ES_PROFILE_BIT_EXT) => request.api = Api::Es,
            (
                GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB,
                strategy @ (GLX_NO_RESET_NOTIFICATION_ARB | GLX_LOSE_CONTEXT_ON_RESET_ARB),
            ) => request.loses_context_on_reset = strategy == GLX_LOSE_CONTEXT_ON_RESET_ARB,
            (GLX_RENDER_TYPE, GLX_RGBA_TYPE) | (GLX_SCREEN, _) => {}
            _ => return Err(failure!(EGL_BAD_ATTRIBUTE, "an attribute or its value is not one that a context takes")),
        }
    }
    system().create_context(Owner::Glx, Some(config), share, request)
}

pub fn destroy(context: usize) -> Result {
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
    if context == 0 {
        ensure([draw, read] == [0, 0], failure!(EGL_BAD_MATCH, "there are drawables but no context"))?;
        let mut system = system();
        if system.current().is_some_and(|binding| binding.owner == Owner::Glx) {
            system.release();
        }
        return Ok(true);
    }
    let config = system().context(Owner::Glx, context)?.config;
    for drawable in [draw, read].into_iter().filter(|&drawable| drawable != 0) {
        drawables::prepare(display, drawable, config)?;
    }
    system().make_current(Binding { owner: Owner::Glx, display, context, draw, read }).map(|()| true)
}
