//! What the layer keeps for each thread.

use std::cell::Cell;

use super::context::Context;
use super::debug::Inbox;
use crate::context::ErrorQueue;
use crate::host::Mark;
use crate::host::thread_slot::{OF_LAYER, ThreadSlot};

/// It has no destructor, so it stays usable from exit handlers and other thread-local destructors.
pub(super) struct Thread {
    /// From `Arc::into_raw`, or null: a context that is destroyed while current lasts until it is released.
    pub context: Cell<*const Context>,
    pub is_active: Cell<bool>,
    /// [`Self::with_context`] is running, or was left by a jump.
    pub is_lent: Cell<bool>,
    /// During a call: the driver has had no other since it was seen to hold no error.
    pub is_clean: Cell<bool>,
    /// The driver's errors from that call.
    pub raised: Cell<ErrorQueue>,
    pub inbox: Inbox,
    driver_mark: Mark,
}

/// Set while the context is one that a hook saw made current, and so will see released.
type Followed = ThreadSlot<Thread, OF_LAYER>;

#[inline(never)]
fn find() -> *const Thread {
    thread_local! {
        static THREAD: Thread = const {
            Thread {
                context: Cell::new(std::ptr::null()),
                is_active: Cell::new(false),
                is_lent: Cell::new(false),
                is_clean: Cell::new(false),
                raised: Cell::new(ErrorQueue::EMPTY),
                inbox: Inbox::new(),
                driver_mark: Mark::new(),
            }
        };
    }
    THREAD.with(std::ptr::from_ref)
}

#[inline]
pub(super) fn with<R>(work: impl FnOnce(&Thread) -> R) -> R {
    let followed = Followed::get();
    // SAFETY: it lasts as long as the thread.
    work(unsafe { &*if followed.is_null() { find() } else { followed } })
}

/// Whether a driver's context is known to be current, without asking the driver.
#[inline]
pub fn is_followed() -> bool {
    !Followed::get().is_null()
}

pub(super) fn set_followed(is_followed: bool) {
    Followed::set(if is_followed { find() } else { std::ptr::null() });
}

/// Whether the current context has calls watched or storage supplied.
#[inline]
pub fn is_active() -> bool {
    with(|thread| thread.is_active.get())
}

/// Whether the current context is followed, and its calls are all the driver's.
#[inline]
pub fn is_passive() -> bool {
    // SAFETY: it lasts as long as the thread.
    unsafe { Followed::get().as_ref() }.is_some_and(|thread| !thread.is_active.get())
}

impl Thread {
    #[inline]
    pub fn with_context<R>(&self, work: impl FnOnce(Option<&Context>) -> R) -> R {
        let was_lent = self.is_lent.replace(true);
        // SAFETY: the thread holds a count, which it does not give up while the context is lent.
        let result = work(unsafe { self.context.get().as_ref() });
        self.is_lent.set(was_lent);
        result
    }

    /// See [`in_driver`].
    #[inline]
    pub fn in_driver<R>(&self, work: impl FnOnce() -> R) -> R {
        self.driver_mark.enter(work)
    }

    #[inline]
    pub fn is_in_driver(&self) -> bool {
        self.driver_mark.is_inside()
    }
}

/// Runs `work` with every GL call that comes back to texshim passed straight to the driver.
pub fn in_driver<R>(work: impl FnOnce() -> R) -> R {
    with(|thread| thread.in_driver(work))
}

/// Whether whatever calls GL now is the driver, or a callback that the driver runs.
pub fn is_in_driver() -> bool {
    with(Thread::is_in_driver)
}
