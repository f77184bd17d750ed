//! Making, sharing and ending contexts.

use std::ffi::{CStr, c_char, c_void};
use std::num::NonZeroUsize;

use super::config::texshim_config;
use super::status::{Failure, attempt, status_of, texshim_status};
use crate::abi::exports;
use crate::abi::route::{self, Route};
use crate::gl::Command;
use crate::guard;
use crate::report::expectations;
use crate::settings;
use crate::standalone::contexts::{self, ContextId, Plan, Refusal};

/// A standalone GL context. A thread that has none gets one of its own with its first GL call.
pub struct texshim_context {
    _opaque: (),
}

fn id_of(context: *mut texshim_context) -> Option<ContextId> {
    NonZeroUsize::new(context.addr()).map(ContextId)
}

fn pointer_to(id: Option<ContextId>) -> *mut texshim_context {
    std::ptr::without_provenance_mut(id.map_or(0, |id| id.0.get()))
}

/// The given context or, for null, the one that a GL call on this thread would use.
pub(super) fn given_or_current(context: *mut texshim_context, caller: &str) -> Result<ContextId, Failure> {
    let implicit = || (route::of_gl(caller) == Route::Standalone).then(contexts::current).flatten();
    id_of(context)
        .or_else(contexts::current)
        .or_else(implicit)
        .ok_or_else(|| String::from("no texshim context is current").into())
}

/// # Safety
/// `config` is null or came from `texshim_config_create`.
unsafe fn plan_of(config: *const texshim_config) -> Option<Plan> {
    // SAFETY: the caller's promise.
    unsafe { config.as_ref() }.map(|config| Plan::from(&config.0))
}

/// A new context, or NULL on failure. A NULL `config` takes the environment's settings. With `share`, the two have
/// their textures, buffers, samplers, renderbuffers and memory budget in common, and may be used on different threads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_context_create(
    config: *const texshim_config,
    share: *mut texshim_context,
) -> *mut texshim_context {
    // SAFETY: the pointer is null or what the header says.
    let plan = || unsafe { plan_of(config) }.unwrap_or_else(|| Plan::from(&settings::environment().config));
    pointer_to(attempt(|| Ok(contexts::create(plan(), id_of(share))?)).ok())
}

/// Sends this thread's GL calls to `context`. NULL goes back to the driver's context or the thread's own.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_make_current(context: *mut texshim_context) -> texshim_status {
    status_of(|| Ok(contexts::make_current(id_of(context))?))
}

/// This thread's texshim context, or NULL if it has none yet.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_current_context() -> *mut texshim_context {
    pointer_to(contexts::current())
}

/// Makes a context as new: no objects, no errors, and shared with no other. A NULL `context` is this thread's, and a
/// NULL `config` keeps the settings that it has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_context_reset(
    context: *mut texshim_context,
    config: *const texshim_config,
) -> texshim_status {
    expectations::drop_all();
    // SAFETY: the pointer is null or what the header says.
    status_of(|| Ok(contexts::reset(given_or_current(context, "texshim_context_reset")?, unsafe { plan_of(config) })?))
}

/// Ends a context. If it is current on another thread, it lasts until that thread lets go of it. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn texshim_context_destroy(context: *mut texshim_context) -> texshim_status {
    let destroy = |id| -> Result<(), Refusal> {
        contexts::destroy(id)?;
        contexts::make_current(contexts::current().filter(|&current| current != id))
    };
    status_of(|| Ok(id_of(context).map_or(Ok(()), destroy)?))
}

/// texshim's own GL, EGL or GLX function of this name, or NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn texshim_get_proc_address(name: *const c_char) -> *mut c_void {
    // SAFETY: a name that is not null is a C string.
    let name = (!name.is_null()).then(|| unsafe { CStr::from_ptr(name) });
    guard::quietly(|| name.and_then(|name| Command::find(name.to_bytes()).map(exports::address)).unwrap_or_default())
}
