//! Exclusive access to a context and its share group for the length of a call.
//!
//! A context is claimed by one thread at a time, and most groups are used by one context for long stretches. That one
//! is the group's favourite, and takes no lock: it announces each call with a plain store and then reads `is_favourite`.
//! Anyone else takes the lock, clears that flag, has the kernel order the memory of every running thread, and waits for
//! any call that was announced. A context becomes the favourite again by making many calls in a row.

use std::cell::UnsafeCell;
use std::ptr::null;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicU8, compiler_fence, fence};

use parking_lot::RawMutex;
use parking_lot::lock_api::RawMutex as _;

use super::thread_slot;
use crate::context::{Context, Gl, Shared};

/// This many locks cost more than the barrier that ends a favourite's time.
const CALLS_TO_BECOME_FAVOURITE: u32 = 1024;

/// Without the kernel's help, a barrier takes milliseconds.
static ARE_BARRIERS_SLOW: AtomicBool = AtomicBool::new(false);

pub struct Group {
    /// Whether anyone but its first context may have taken the lock.
    is_shared: AtomicBool,
    /// Boxed so that a forked child can have a new address, at which no thread of its parent is queued.
    lock: UnsafeCell<Box<RawMutex>>,
    turn: UnsafeCell<Turn>,
    objects: UnsafeCell<Shared>,
}

/// The context that made the latest calls, which is the only one that can be the favourite.
struct Turn {
    handle: *const Handle,
    calls: u32,
}

// SAFETY: `objects` is reached only through a `Hold` or the lock, `turn` only under the lock, and `lock` is replaced
// only while the process has one thread.
unsafe impl Sync for Group {}
// SAFETY: nothing in it is tied to a thread.
unsafe impl Send for Group {}

impl Group {
    pub fn is_shared(&self) -> bool {
        self.is_shared.load(Relaxed)
    }

    fn mutex(&self) -> &RawMutex {
        // SAFETY: see `Sync`.
        unsafe { &*self.lock.get() }
    }

    /// Returns how many times in a row it has been locked for `handle`.
    fn lock_for(&self, handle: *const Handle) -> u32 {
        self.mutex().lock();
        // SAFETY: the lock is held, and a handle takes it to give up its turn before it is freed.
        let (turn, previous) = unsafe { (&mut *self.turn.get(), (*self.turn.get()).handle.as_ref()) };
        if turn.handle != handle {
            previous.inspect(|previous| previous.lose_favour());
            *turn = Turn { handle, calls: 0 };
        }
        turn.calls = turn.calls.saturating_add(1);
        turn.calls
    }

    pub fn lock(&self) {
        self.lock_for(null());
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

    pub fn with_lock<R>(&self, work: impl FnOnce(&mut Shared) -> R) -> Option<R> {
        self.is_shared.store(true, Relaxed);
        self.lock();
        // SAFETY: there is no favourite now, so every call takes the lock.
        let objects = unsafe { &mut *self.objects.get() };
        let result = crate::guard::catch(|| work(objects));
        objects.end_call();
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
    is_favourite: AtomicBool,
    pub group: Arc<Group>,
    context: UnsafeCell<Context>,
}

// SAFETY: `context` is reached only through a `Hold`, which needs the claim.
unsafe impl Sync for Handle {}
// SAFETY: nothing in it is tied to a thread.
unsafe impl Send for Handle {}

impl Handle {
    pub fn joining(context: Context, group: Arc<Group>) -> Arc<Self> {
        Arc::new(Self { activity: IDLE.into(), is_favourite: false.into(), group, context: context.into() })
    }

    /// The first of a new group, and its favourite.
    pub fn founding(context: Context, objects: Shared) -> Arc<Self> {
        let (lock, turn) = (Box::new(RawMutex::INIT).into(), Turn { handle: null(), calls: 0 }.into());
        let group = Group { is_shared: false.into(), lock, turn, objects: objects.into() };
        let handle = Self::joining(context, Arc::new(group));
        // SAFETY: no other thread knows of the group yet.
        unsafe { (*handle.group.turn.get()).handle = Arc::as_ptr(&handle) };
        handle.is_favourite.store(true, Relaxed);
        handle
    }

    /// `None` if this thread is already inside a call, as a signal handler may be.
    ///
    /// # Safety
    /// No other thread can claim this context while the hold lasts.
    #[inline(always)]
    pub unsafe fn hold(&self) -> Option<Hold<'_>> {
        if self.activity.load(Relaxed) != IDLE {
            return None;
        }
        self.activity.store(UNLOCKED_CALL, Relaxed);
        compiler_fence(SeqCst);
        if !self.is_favourite.load(Relaxed) {
            self.lock();
        }
        Some(Hold(self))
    }

    #[cold]
    #[inline(never)]
    extern "C" fn lock(&self) {
        self.activity.store(LOCKED_CALL, Release);
        if self.group.lock_for(self) >= CALLS_TO_BECOME_FAVOURITE && !ARE_BARRIERS_SLOW.load(Relaxed) {
            self.is_favourite.store(true, Relaxed);
        }
    }

    #[cold]
    #[inline(never)]
    extern "C" fn unlock(&self) {
        // SAFETY: only a locked call comes here.
        unsafe { self.group.unlock() };
    }

    /// For a context that no thread is using. It spares the next one a barrier.
    pub fn resign(&self) {
        self.is_favourite.store(false, Release);
    }

    fn lose_favour(&self) {
        if !self.is_favourite.load(Acquire) {
            return;
        }
        self.is_favourite.store(false, Relaxed);
        if thread_slot::with(|current| current.get() != self) {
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

impl Drop for Handle {
    fn drop(&mut self) {
        self.group.mutex().lock();
        // SAFETY: the lock is held until the last line.
        unsafe {
            let turn = &mut *self.group.turn.get();
            if std::ptr::eq(turn.handle, self) {
                turn.handle = null();
            }
            self.group.unlock();
        }
    }
}

/// A memory barrier on every running thread of the process.
fn order_all_threads() {
    // SAFETY: `membarrier` takes no pointers.
    let membarrier = |command: libc::c_int| unsafe { libc::syscall(libc::SYS_membarrier, command, 0, 0) } == 0;
    let expedited = || membarrier(libc::MEMBARRIER_CMD_PRIVATE_EXPEDITED);
    fence(SeqCst);
    if expedited() || (membarrier(libc::MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED) && expedited()) {
        return;
    }
    ARE_BARRIERS_SLOW.store(true, Relaxed);
    if !membarrier(libc::MEMBARRIER_CMD_GLOBAL) {
        // A sandbox may forbid the call. Scheduler ticks are barriers too, and this outlasts one on every processor.
        crate::host::unnoticed(|| std::thread::sleep(std::time::Duration::from_millis(25)));
    }
}

pub struct Hold<'a>(&'a Handle);

impl Hold<'_> {
    #[inline(always)]
    pub fn gl(&mut self) -> Gl<'_> {
        // SAFETY: the claim excludes other threads from the context, `activity` excludes this one, and the group is
        // locked or has this context as its favourite.
        unsafe { Gl { context: &mut *self.0.context.get(), shared: &mut *self.0.group.objects.get() } }
    }
}

impl Drop for Hold<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        self.gl().shared.end_call();
        if self.0.activity.load(Relaxed) == LOCKED_CALL {
            self.0.unlock();
        }
        self.0.activity.store(IDLE, Release);
    }
}
