//! Contexts (section 3.7).

use super::{BAD_ATTRIBUTE, configs, current, displays};
use crate::gl::*;
use crate::window_system::attributes::{Pairs, is_one_of};
use crate::window_system::configs::Config;
use crate::window_system::request::{self, Request};
use crate::window_system::system::{self, Binding, system};
use crate::window_system::{Attributes, Result, ensure, pixmap};

/// The attributes that each ask for one of `GL_CONTEXT_FLAGS`. They add to those of `EGL_CONTEXT_FLAGS_KHR`.
const SWITCHES: [(u32, u32); 4] = [
    (EGL_CONTEXT_OPENGL_DEBUG, GL_CONTEXT_FLAG_DEBUG_BIT),
    (EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT),
    (EGL_CONTEXT_OPENGL_ROBUST_ACCESS, GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT),
    (EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT, GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT),
];

fn request(is_es: bool, list: impl Pairs) -> Result<Request> {
    let is_strategy = |value| is_one_of(value, &[EGL_NO_RESET_NOTIFICATION, EGL_LOSE_CONTEXT_ON_RESET]);
    let attributes = Attributes::checked(list, |name, value| {
        let is_valid = match name {
            EGL_CONTEXT_MAJOR_VERSION | EGL_CONTEXT_MINOR_VERSION => true,
            EGL_CONTEXT_FLAGS_KHR => !is_es || value & !i64::from(EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR) == 0,
            EGL_CONTEXT_OPENGL_PROFILE_MASK => !is_es,
            EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY => is_strategy(value),
            EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT => is_es && is_strategy(value),
            _ => SWITCHES.iter().any(|switch| switch.0 == name) && is_one_of(value, &[EGL_FALSE, EGL_TRUE]),
        };
        ensure(is_valid, BAD_ATTRIBUTE)
    })?;
    let mut request = Request::new(is_es);
    for (name, value) in attributes.iter() {
        match (name, value as u32) {
            (EGL_CONTEXT_MAJOR_VERSION, _) => request.major = value,
            (EGL_CONTEXT_MINOR_VERSION, _) => request.minor = value,
            (EGL_CONTEXT_OPENGL_PROFILE_MASK, _) => request.profile_mask = value,
            (EGL_CONTEXT_FLAGS_KHR, _) => request.flags |= request::flags_of(value)?,
            (_, EGL_LOSE_CONTEXT_ON_RESET) => request.reset_strategy = GL_LOSE_CONTEXT_ON_RESET,
            (_, EGL_TRUE) => request.flags |= SWITCHES.iter().find(|switch| switch.0 == name).map_or(0, |it| it.1),
            _ => {}
        }
    }
    ensure(!is_es || request.flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT == 0, BAD_ATTRIBUTE).map(|()| request)
}

pub fn create(display: usize, config: usize, share: usize, api: u32, list: impl Pairs) -> Result<usize> {
    let owner = displays::owner(display)?;
    let config = (config != 0).then(|| configs::find(config)).transpose()?;
    let request = request(api == EGL_OPENGL_ES_API, list)?;
    system().create_context(owner, config, share, request)
}

pub fn destroy(display: usize, context: usize) -> Result<bool> {
    let (owner, mut system) = (displays::owner(display)?, system());
    system.context(owner, context)?;
    system.destroy(context);
    Ok(true)
}

pub fn query(display: usize, handle: usize, name: u32) -> Result<u32> {
    let (owner, mut system) = (displays::owner(display)?, system());
    let draw = system.binding_of(handle).and_then(|binding| system.bound_surface(binding.draw));
    let render_buffer = draw
        .map_or(EGL_NONE, |surface| if surface.shape.double_buffered { EGL_BACK_BUFFER } else { EGL_SINGLE_BUFFER });
    let context = system.context(owner, handle)?;
    match name {
        EGL_CONFIG_ID => Ok(context.config.map_or(0, Config::id)),
        EGL_CONTEXT_CLIENT_TYPE => Ok(context.profile.api().pick(EGL_OPENGL_API, EGL_OPENGL_ES_API)),
        EGL_CONTEXT_CLIENT_VERSION => Ok(context.profile.version().major().into()),
        EGL_RENDER_BUFFER => Ok(render_buffer),
        _ => Err(BAD_ATTRIBUTE),
    }
}

pub fn release() -> Result<bool> {
    if current().is_some() {
        pixmap::synchronize_all(current())?;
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
    let binding = Binding { owner, display, context, draw, read };
    [current(), Some(binding)].into_iter().try_for_each(pixmap::synchronize_all)?;
    system().make_current(binding).map(|()| true)
}
