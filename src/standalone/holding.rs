//! Exclusive access to a context and its share group for the length of a call.
//!
//! A context is claimed by one thread at a time, so a group of one needs no lock. The hard moment is when a second
//! context joins while the first is in a call on another thread. The first pays nothing for it: it announces each call
//! with a plain store and then reads `is_shared`. The joiner sets `is_shared`, has the kernel order the memory of every
//! running thread, and waits for any call that was announced without the lock.

use std::cell::UnsafeCell;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicU8, compiler_fence};

use parking_lot::RawMutex;
use parking_lot::lock_api::RawMutex as _;

use crate::context::{Context, Gl, Shared};

pub struct Group {
    is_shared: AtomicBool,
    /// Boxed so that a forked child can have a new address, at which no thread of its parent is queued.
    lock: UnsafeCell<Box<RawMutex>>,
    objects: UnsafeCell<Shared>,
}

// SAFETY: `objects` is reached only through a `Hold`, and `lock` is replaced only while the process has one thread.
unsafe impl Sync for Group {}
// SAFETY: nothing in it is tied to a thread.
unsafe impl Send for Group {}

impl Group {
    pub fn new(objects: Shared) -> Arc<Self> {
        Arc::new(Self {
            is_shared: AtomicBool::new(false),
            lock: Box::new(RawMutex::INIT).into(),
            objects: objects.into(),
        })
    }

    #[inline]
    pub fn is_shared(&self) -> bool {
        self.is_shared.load(Relaxed)
    }

    fn mutex(&self) -> &RawMutex {
        // SAFETY: see `Sync`.
        unsafe { &*self.lock.get() }
    }

    pub fn lock(&self) {
        self.mutex().lock();
    }

    /// # Safety
    /// This thread called [`Self::lock`].
    pub unsafe fn unlock(&self) {
        // SAFETY: the caller's promise.
        unsafe { self.mutex().unlock() }
    }

    /// # Safety
    /// The process has just been forked, and no call was in progress on the forking thread.
    pub unsafe fn renew_lock(&self) {
        // SAFETY: there is no other thread, and no reference to the old lock. It is leaked to keep its address unused.
        unsafe { self.lock.get().write(Box::new(RawMutex::INIT)) }
    }

    /// Runs `work` on the objects of a group that is already shared.
    pub fn with_lock<R>(&self, work: impl FnOnce(&mut Shared) -> R) -> Option<R> {
        assert!(self.is_shared());
        self.lock();
        // SAFETY: every call on a shared group takes the lock.
        let result = crate::guard::catch(|| work(unsafe { &mut *self.objects.get() }));
        // SAFETY: locked above.
        unsafe { self.unlock() };
        result
    }
}

const IDLE: u8 = 0;
const UNLOCKED_CALL: u8 = 1;
const LOCKED_CALL: u8 = 2;

/// A standalone context and its group.
pub struct Handle {
    activity: AtomicU8,
    pub group: Arc<Group>,
    context: UnsafeCell<Context>,
}

// SAFETY: `context` is reached only through a `Hold`, which needs the claim.
unsafe impl Sync for Handle {}
// SAFETY: nothing in it is tied to a thread.
unsafe impl Send for Handle {}

impl Handle {
    pub fn new(context: Context, group: Arc<Group>) -> Self {
        Self { activity: AtomicU8::new(IDLE), group, context: context.into() }
    }

    /// `None` if this thread is already inside a call, as a signal handler may be.
    ///
    /// # Safety
    /// No other thread can claim this context while the hold lasts.
    pub unsafe fn hold(&self) -> Option<Hold<'_>> {
        let is_locked = self.announce_call()?;
        if is_locked {
            self.activity.store(LOCKED_CALL, Release);
            self.group.lock();
        }
        Some(Hold { handle: self, is_locked })
    }

    /// Like [`Self::hold`], but also `None` if the group is shared.
    ///
    /// # Safety
    /// The same.
    #[inline(always)]
    pub unsafe fn hold_unshared(&self) -> Option<Hold<'_>> {
        let is_shared = self.announce_call()?;
        Some(Hold { handle: self, is_locked: false }).filter(|_| !is_shared)
    }

    /// Returns whether the group is shared.
    #[inline(always)]
    fn announce_call(&self) -> Option<bool> {
        if self.activity.load(Relaxed) != IDLE {
            return None;
        }
        self.activity.store(UNLOCKED_CALL, Relaxed);
        compiler_fence(SeqCst);
        Some(self.group.is_shared())
    }

    /// Makes every later call take the group's lock. `is_elsewhere` says that another thread has the claim.
    pub fn start_sharing(&self, is_elsewhere: bool) {
        if !self.group.is_shared.swap(true, SeqCst) && is_elsewhere {
            order_all_threads();
            while self.activity.load(Acquire) == UNLOCKED_CALL {
                std::thread::yield_now();
            }
        }
    }

    /// In a forked child: forgets the thread that had the claim, or returns false if it left the objects half changed.
    pub fn survive_fork(&self) -> bool {
        self.activity.swap(IDLE, Relaxed) != UNLOCKED_CALL || self.group.is_shared()
    }
}

/// A memory barrier on every running thread of the process.
fn order_all_threads() {
    // SAFETY: `membarrier` takes no pointers.
    let membarrier = |command: libc::c_int| unsafe { libc::syscall(libc::SYS_membarrier, command, 0, 0) } == 0;
    let expedited = || {
        membarrier(libc::MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED)
            && membarrier(libc::MEMBARRIER_CMD_PRIVATE_EXPEDITED)
    };
    if !expedited() && !membarrier(libc::MEMBARRIER_CMD_GLOBAL) {
        // A sandbox may forbid the call. Scheduler ticks are barriers too, and this outlasts one on every processor.
        std::thread::sleep(std::time::Duration::from_millis(25));
    }
}

pub struct Hold<'a> {
    handle: &'a Handle,
    is_locked: bool,
}

impl Hold<'_> {
    #[inline(always)]
    pub fn gl(&mut self) -> Gl<'_> {
        // SAFETY: the claim excludes other threads from the context, `activity` excludes this one, and the group is
        // locked or has no other member.
        unsafe { Gl { context: &mut *self.handle.context.get(), shared: &mut *self.handle.group.objects.get() } }
    }
}

impl Drop for Hold<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.is_locked {
            // SAFETY: `Handle::hold` locked it.
            unsafe { self.handle.group.unlock() };
        }
        self.handle.activity.store(IDLE, Release);
    }
}
