//! Exclusive access to a context and its share group for the length of a call.

use std::cell::UnsafeCell;
use std::sync::Arc;

use crate::context::{Context, Gl, Shared};
use crate::guard;
use crate::host::turns::{Turn, Turns, User};

pub type Group = Turns<Shared>;

/// For a thread that has none of the group's contexts. `None` if `work` panicked.
pub fn with_lock<R>(group: &Group, work: impl FnOnce(&mut Shared) -> R) -> Option<R> {
    group.with_lock(|objects| {
        let result = guard::catch(|| work(objects));
        objects.end_call();
        result
    })
}

/// A standalone context and its group.
pub struct Handle {
    pub user: User<Shared>,
    context: UnsafeCell<Context>,
}

// SAFETY: `context` is reached only through a `Hold`, which needs the claim.
unsafe impl Sync for Handle {}
// SAFETY: nothing in it is tied to a thread.
unsafe impl Send for Handle {}

impl Handle {
    pub fn new(context: Context, group: Arc<Group>) -> Arc<Self> {
        Arc::new(Self { user: User::new(group), context: context.into() })
    }

    /// `None` if this thread is already inside a call, as a signal handler may be.
    ///
    /// # Safety
    /// No other thread can claim this context while the hold lasts.
    #[inline(always)]
    pub unsafe fn hold(&self) -> Option<Hold<'_>> {
        // SAFETY: the caller's promise; and a handle stays in its `Arc`.
        Some(Hold { objects: unsafe { self.user.turn() }?, context: &self.context })
    }
}

pub struct Hold<'a> {
    objects: Turn<'a, Shared>,
    context: &'a UnsafeCell<Context>,
}

impl Hold<'_> {
    #[inline]
    pub fn gl(&mut self) -> Gl<'_> {
        // SAFETY: the claim excludes other threads from the context, and the turn excludes this one.
        Gl { context: unsafe { &mut *self.context.get() }, shared: &mut self.objects }
    }
}

impl Drop for Hold<'_> {
    #[inline]
    fn drop(&mut self) {
        self.objects.end_call();
    }
}
