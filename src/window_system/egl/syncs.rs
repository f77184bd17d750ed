//! Fences (section 3.8.1). Every command is complete when it returns, so each is signalled from the start.

use super::{BAD_ATTRIBUTE, current, displays};
use crate::gl::*;
use crate::window_system::attributes::Pairs;
use crate::window_system::system::{Object, Owner, system};
use crate::window_system::{Failure, Result, ensure};

pub const NO_SUCH_TYPE: Failure = failure!(EGL_BAD_PARAMETER, "the only type of sync is EGL_SYNC_FENCE");
/// EGL_KHR_fence_sync has another code for it.
pub const NO_SUCH_TYPE_KHR: Failure = failure!(EGL_BAD_ATTRIBUTE, "the only type of sync is EGL_SYNC_FENCE_KHR");

fn check_context(owner: Owner) -> Result {
    let has_context = current().is_some_and(|binding| binding.owner == owner);
    ensure(has_context, failure!(EGL_BAD_MATCH, "no context of this display is current"))
}

pub fn create(display: usize, kind: u32, mut attributes: impl Pairs, no_such_type: Failure) -> Result<usize> {
    let owner = displays::owner(display)?;
    ensure(kind == EGL_SYNC_FENCE, no_such_type)?;
    ensure(attributes.next().is_none(), BAD_ATTRIBUTE)?;
    check_context(owner)?;
    Ok(system().add(owner, Object::Sync))
}

pub fn check(display: usize, sync: usize) -> Result {
    let owner = displays::owner(display)?;
    let is_sync = matches!(system().object(owner, sync), Some(Object::Sync));
    ensure(is_sync, failure!(EGL_BAD_PARAMETER, "there is no such sync"))
}

pub fn wait(display: usize, sync: usize, flags: i32) -> Result<bool> {
    check(display, sync)?;
    check_context(Owner::Egl { display })?;
    ensure(flags == 0, failure!(EGL_BAD_PARAMETER, "the flags must be 0")).map(|()| true)
}

pub fn query(display: usize, sync: usize, name: u32) -> Result<u32> {
    check(display, sync).and(match name {
        EGL_SYNC_TYPE => Ok(EGL_SYNC_FENCE),
        EGL_SYNC_STATUS => Ok(EGL_SIGNALED),
        EGL_SYNC_CONDITION => Ok(EGL_SYNC_PRIOR_COMMANDS_COMPLETE),
        _ => Err(BAD_ATTRIBUTE),
    })
}

pub fn destroy(display: usize, sync: usize) -> Result<bool> {
    check(display, sync)?;
    system().destroy(sync);
    Ok(true)
}
