//! Contexts, and the syncs and images that are made from them (sections 3.7 to 3.9).

use super::{BAD_ATTRIBUTE, configs, current, displays};
use crate::gl::*;
use crate::profile::Api;
use crate::standalone::contexts;
use crate::window_system::configs::Config;
use crate::window_system::request::Request;
use crate::window_system::system::{self, Binding, Object, system};
use crate::window_system::{Attributes, Result, ensure};

fn request(is_es: bool, attributes: Attributes) -> Result<Request> {
    let mut request = Request::new(is_es);
    for (name, value) in attributes {
        match (name, value as u32) {
            (EGL_CONTEXT_MAJOR_VERSION, _) => request.major = Some(value),
            (EGL_CONTEXT_MINOR_VERSION, _) => request.minor = value,
            (EGL_CONTEXT_FLAGS_KHR, _) => request.set_flags(value)?,
            (EGL_CONTEXT_OPENGL_PROFILE_MASK, mask) if !is_es => {
                request.api = match mask {
                    EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT => Api::Core,
                    EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT => Api::Compatibility,
                    _ => return Err(failure!(EGL_BAD_MATCH, "the profile mask must name one profile")),
                }
            }
            (EGL_CONTEXT_OPENGL_DEBUG, on @ 0..=1) => request.set_flag(GL_CONTEXT_FLAG_DEBUG_BIT, on == 1),
            (EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, on @ 0..=1) => {
                request.set_flag(GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT, on == 1);
            }
            (EGL_CONTEXT_OPENGL_ROBUST_ACCESS | EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT, on @ 0..=1) => {
                request.set_flag(GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT, on == 1);
            }
            (
                EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY | EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT,
                strategy @ (EGL_NO_RESET_NOTIFICATION | EGL_LOSE_CONTEXT_ON_RESET),
            ) => request.loses_context_on_reset = strategy == EGL_LOSE_CONTEXT_ON_RESET,
            _ => return Err(BAD_ATTRIBUTE),
        }
    }
    ensure(!is_es || request.flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT == 0, BAD_ATTRIBUTE).map(|()| request)
}

pub fn create(display: usize, config: usize, share: usize, api: u32, attributes: Attributes) -> Result<usize> {
    let owner = displays::owner(display)?;
    let config = (config != 0).then(|| configs::find(config)).transpose()?;
    let request = request(api == EGL_OPENGL_ES_API, attributes)?;
    system().create_context(owner, config, share, request)
}

pub fn destroy(display: usize, context: usize) -> Result<bool> {
    let (owner, mut system) = (displays::owner(display)?, system());
    system.context(owner, context)?;
    system.destroy(context);
    Ok(true)
}

pub fn query(display: usize, handle: usize, name: u32) -> Result<u32> {
    let has_surface = current().is_some_and(|binding| binding.context == handle && binding.draw != 0);
    let (owner, mut system) = (displays::owner(display)?, system());
    let context = system.context(owner, handle)?;
    match name {
        EGL_CONFIG_ID => Ok(context.config.map_or(0, Config::id)),
        EGL_CONTEXT_CLIENT_TYPE => Ok(context.profile.api().pick(EGL_OPENGL_API, EGL_OPENGL_ES_API)),
        EGL_CONTEXT_CLIENT_VERSION => Ok(context.profile.version().major().into()),
        EGL_RENDER_BUFFER => Ok(if has_surface { EGL_BACK_BUFFER } else { EGL_NONE }),
        _ => Err(BAD_ATTRIBUTE),
    }
}

pub fn release() -> Result<bool> {
    if current().is_some() {
        system().release();
    }
    Ok(true)
}

pub fn make_current(display: usize, draw: usize, read: usize, context: usize) -> Result<bool> {
    if [draw, read, context] == [0; 3] {
        // Section 3.7.3: a terminated display can still release.
        displays::find(&mut system(), display)?;
        return release();
    }
    let owner = displays::owner(display)?;
    ensure(context != 0, failure!(EGL_BAD_MATCH, "there are surfaces but no context"))?;
    let config = system().context(owner, context)?.config;
    for surface in [draw, read].into_iter().filter(|&surface| surface != 0) {
        system::follow_size(owner, surface)?;
        let has = system().surface(owner, surface)?.config;
        let fits = config.is_none_or(|config| config == has);
        ensure(fits, failure!(EGL_BAD_MATCH, "the surface and the context have different configs"))?;
    }
    system().make_current(Binding { owner, display, context, draw, read }).map(|()| true)
}

pub fn create_sync(display: usize, kind: u32, attributes: Attributes) -> Result<usize> {
    let owner = displays::owner(display)?;
    ensure(kind == EGL_SYNC_FENCE, failure!(EGL_BAD_PARAMETER, "the only type of sync is EGL_SYNC_FENCE"))?;
    ensure(attributes.is_empty(), BAD_ATTRIBUTE)?;
    let has_context = current().is_some_and(|binding| binding.owner == owner);
    ensure(has_context, failure!(EGL_BAD_MATCH, "no context of this display is current"))?;
    Ok(system().add(owner, Object::Sync))
}

pub fn check_sync(display: usize, sync: usize) -> Result {
    let owner = displays::owner(display)?;
    let is_sync = matches!(system().object(owner, sync), Some(Object::Sync));
    ensure(is_sync, failure!(EGL_BAD_PARAMETER, "there is no such sync"))
}

pub fn query_sync(display: usize, sync: usize, name: u32) -> Result<u32> {
    check_sync(display, sync).and(match name {
        EGL_SYNC_TYPE => Ok(EGL_SYNC_FENCE),
        EGL_SYNC_STATUS => Ok(EGL_SIGNALED),
        EGL_SYNC_CONDITION => Ok(EGL_SYNC_PRIOR_COMMANDS_COMPLETE),
        _ => Err(BAD_ATTRIBUTE),
    })
}

pub fn destroy_sync(display: usize, sync: usize) -> Result<bool> {
    check_sync(display, sync)?;
    system().destroy(sync);
    Ok(true)
}

/// An image is only a handle: texshim advertises none of the GL extensions that would take one.
pub fn create_image(display: usize, context: usize, target: u32, name: u32) -> Result<usize> {
    let (owner, mut system) = (displays::owner(display)?, system());
    let exists = contexts::with(system.context(owner, context)?.id, |gl| match target {
        EGL_GL_RENDERBUFFER => gl.is_renderbuffer(name),
        EGL_GL_TEXTURE_2D..=EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Z => gl.is_texture(name),
        _ => false,
    })?;
    ensure(exists, failure!(EGL_BAD_PARAMETER, "the context has no such texture or renderbuffer"))?;
    Ok(system.add(owner, Object::Image))
}

pub fn destroy_image(display: usize, image: usize) -> Result<bool> {
    let (owner, mut system) = (displays::owner(display)?, system());
    let is_image = matches!(system.object(owner, image), Some(Object::Image));
    ensure(is_image, failure!(EGL_BAD_PARAMETER, "there is no such image"))?;
    system.destroy(image);
    Ok(true)
}
