//! Exclusive access to a context and its share group for the length of a call.

use std::cell::UnsafeCell;
use std::mem::{ManuallyDrop, forget};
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
    #[inline]
    pub unsafe fn hold(&self) -> Option<Hold<'_>> {
        // SAFETY: the caller's promise; and a handle stays in its `Arc`.
        unsafe { self.user.turn() }.map(forget).map(|()| Hold(self))
    }

    /// `None` unless the hold before it [ended ready](Hold::end_ready), and no other context has had the group since.
    ///
    /// # Safety
    /// As for [`Self::hold`].
    #[inline]
    pub unsafe fn quick_hold(&self) -> Option<Hold<'_>> {
        // SAFETY: the caller's promise; and a handle stays in its `Arc`.
        unsafe { self.user.quick_turn() }.map(forget).map(|()| Hold(self))
    }
}

/// It stands for the handle's turn, so that a call carries one pointer.
pub struct Hold<'a>(&'a Handle);

impl<'a> Hold<'a> {
    #[inline]
    fn turn(&mut self) -> ManuallyDrop<Turn<'a, Shared>> {
        // SAFETY: the turn was forgotten when the hold began, and only the hold's methods resume it.
        ManuallyDrop::new(unsafe { self.0.user.resume() })
    }

    #[inline]
    pub fn gl(&mut self) -> Gl<'_> {
        let shared = &raw mut **self.turn();
        // SAFETY: the claim excludes other threads from the context, and the turn, which outlasts the borrow of `self`,
        // excludes this one from it and everyone from the group.
        unsafe { Gl { context: &mut *self.0.context.get(), shared: &mut *shared } }
    }

    /// Ends a quick hold that has left nothing to tidy, and gives any other back.
    #[inline]
    pub fn end_quickly(mut self) -> Option<Self> {
        let turn = self.turn();
        if !turn.is_quick() || turn.needs_end_call() {
            return Some(self);
        }
        forget(self);
        // SAFETY: it was just found to be quick.
        unsafe { ManuallyDrop::into_inner(turn).end_quickly() };
        None
    }

    /// Lets the next hold be a quick one.
    #[inline]
    pub fn end_ready(self) {
        ManuallyDrop::new(self).last_use().end_ready();
    }

    #[inline]
    fn last_use(&mut self) -> Turn<'a, Shared> {
        let mut turn = ManuallyDrop::into_inner(self.turn());
        turn.end_call();
        turn
    }
}

impl Drop for Hold<'_> {
    fn drop(&mut self) {
        self.last_use();
    }
}
