//! What the layer keeps for each thread. It is one thread-local, because finding each costs a call into the loader.

use std::cell::Cell;

use super::context::Context;
use super::debug::Inbox;
use crate::host::Mark;

/// It has no destructor, so it stays usable from exit handlers and other thread-local destructors.
pub(super) struct Thread {
    /// From `Arc::into_raw`, or null: a context that is destroyed while current lasts until it is released.
    pub context: Cell<*const Context>,
    /// Whether a hook saw the context made current, and so will see it released.
    pub is_followed: Cell<bool>,
    pub is_active: Cell<bool>,
    /// [`Self::with_context`] is running, or was left by a jump.
    pub is_lent: Cell<bool>,
    /// How many calls the layer has made to the driver. While it stands still, they have raised no error.
    pub own_calls: Cell<u64>,
    pub inbox: Inbox,
    driver_mark: Mark,
}

#[inline]
pub(super) fn with<R>(work: impl FnOnce(&Thread) -> R) -> R {
    thread_local! {
        static THREAD: Thread = const {
            Thread {
                context: Cell::new(std::ptr::null()),
                is_followed: Cell::new(false),
                is_active: Cell::new(false),
                is_lent: Cell::new(false),
                own_calls: Cell::new(0),
                inbox: Inbox::new(),
                driver_mark: Mark::new(),
            }
        };
    }
    // SAFETY: it lasts as long as the thread. Outside `LocalKey::with`, `work` can be inlined.
    work(unsafe { &*THREAD.with(std::ptr::from_ref) })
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
    pub fn in_driver(&self, work: &mut dyn FnMut()) {
        self.driver_mark.enter(work);
    }

    #[inline]
    pub fn is_in_driver(&self) -> bool {
        self.driver_mark.is_inside()
    }
}

/// Runs `work` with every GL call that comes back to texshim passed straight to the driver.
pub fn in_driver<R>(work: impl FnOnce() -> R) -> R {
    let (mut work, mut result) = (Some(work), None);
    with(|thread| thread.in_driver(&mut || result = work.take().map(|work| work())));
    result.expect("`enter` runs the work once")
}

/// Whether whatever calls GL now is the driver, or a callback that the driver runs.
pub fn is_in_driver() -> bool {
    with(Thread::is_in_driver)
}
