//! A lock that costs nothing while one user has it to itself, as a context mostly has its share group.
//!
//! That user is the favourite: it announces each use with a plain store and then reads `is_favourite`. Anyone else takes
//! the mutex, clears that flag, has the kernel order the memory of every running thread, and waits for any use that was
//! announced. A user becomes the favourite by taking the mutex many times in a row.
//!
//! A favourite that has found nothing else to attend to can end its turn ready. The next is then a quick one, for which
//! the tests of the lock stand in for the user's own. Any other kind of turn leaves it not ready.

use std::cell::UnsafeCell;
use std::ops::{Deref, DerefMut};
use std::ptr::null;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicU8, compiler_fence, fence};

use parking_lot::RawMutex;
use parking_lot::lock_api::RawMutex as _;

/// This many locks cost more than the barrier that ends a favourite's time.
const USES_TO_BECOME_FAVOURITE: u32 = 1024;

/// Without the kernel's help, a barrier takes milliseconds.
static ARE_BARRIERS_SLOW: AtomicBool = AtomicBool::new(false);

/// Idle, and its next turn may be a quick one.
const READY: u8 = 0;
const IDLE: u8 = 1;
const QUICK_USE: u8 = 2;
const UNLOCKED_USE: u8 = 3;
const LOCKED_USE: u8 = 4;

pub struct Turns<T> {
    /// Whether anyone but the first user may have taken the mutex.
    is_shared: AtomicBool,
    /// Boxed so that a forked child can have a new address, at which no thread of its parent is queued.
    mutex: UnsafeCell<Box<RawMutex>>,
    latest: UnsafeCell<Latest<T>>,
    value: UnsafeCell<T>,
}

/// The only user that can be the favourite.
struct Latest<T> {
    user: *const User<T>,
    uses: u32,
}

// SAFETY: `value` is reached only through a `Turn` or the mutex, `latest` only under the mutex, and `mutex` is replaced
// only while the process has one thread.
unsafe impl<T> Sync for Turns<T> {}
// SAFETY: as for `Sync`. Neither kind of share group holds anything that is tied to a thread.
unsafe impl<T> Send for Turns<T> {}

impl<T> Turns<T> {
    pub fn new(value: T) -> Arc<Self> {
        let (mutex, latest) = (Box::new(RawMutex::INIT).into(), Latest { user: null(), uses: 0 }.into());
        Arc::new(Self { is_shared: false.into(), mutex, latest, value: value.into() })
    }

    pub fn is_shared(&self) -> bool {
        self.is_shared.load(Relaxed)
    }

    /// Comes before there is a second user.
    pub fn share(self: &Arc<Self>) -> Arc<Self> {
        self.is_shared.store(true, Relaxed);
        self.clone()
    }

    fn mutex(&self) -> &RawMutex {
        // SAFETY: see `Sync`.
        unsafe { &*self.mutex.get() }
    }

    /// Returns how many times in a row it has been locked for `user`.
    fn lock_for(&self, user: *const User<T>) -> u32 {
        self.mutex().lock();
        // SAFETY: the mutex is held, and a user takes it to give up its place before it is freed.
        let (latest, previous) = unsafe { (&mut *self.latest.get(), (*self.latest.get()).user.as_ref()) };
        if latest.user != user {
            previous.inspect(|previous| previous.lose_favour());
            *latest = Latest { user, uses: 0 };
        }
        latest.uses = latest.uses.saturating_add(1);
        latest.uses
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
    /// The process has just been forked, and the forking thread has no turn.
    pub unsafe fn renew_lock(&self) {
        // SAFETY: there is no other thread, and no reference to the old one. It is leaked to keep its address unused.
        unsafe { self.mutex.get().write(Box::new(RawMutex::INIT)) }
    }

    /// For one who is no user. `work` must not unwind.
    pub fn with_lock<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        self.is_shared.store(true, Relaxed);
        self.lock();
        // SAFETY: there is no favourite now, so every use takes the mutex, which is held until the last line.
        unsafe {
            let result = work(&mut *self.value.get());
            self.unlock();
            result
        }
    }
}

pub struct User<T> {
    activity: AtomicU8,
    is_favourite: AtomicBool,
    pub turns: Arc<Turns<T>>,
}

impl<T> User<T> {
    pub fn new(turns: Arc<Turns<T>>) -> Self {
        Self { activity: IDLE.into(), is_favourite: false.into(), turns }
    }

    /// `None` if it already has its turn, as when a signal handler calls GL.
    ///
    /// # Safety
    /// One thread at a time acts for this user, which does not move after its first turn.
    #[inline]
    pub unsafe fn turn(&self) -> Option<Turn<'_, T>> {
        if !self.is_idle() {
            return None;
        }
        if !self.announce(UNLOCKED_USE) {
            self.lock();
        }
        Some(Turn(self))
    }

    /// `None` unless it is ready, and still the favourite.
    ///
    /// # Safety
    /// As for [`Self::turn`].
    #[inline]
    pub unsafe fn quick_turn(&self) -> Option<Turn<'_, T>> {
        if self.activity.load(Relaxed) != READY {
            return None;
        }
        if !self.announce(QUICK_USE) {
            self.activity.store(IDLE, Release);
            return None;
        }
        Some(Turn(self))
    }

    /// # Safety
    /// It has its turn, and the [`Turn`] was forgotten. No two are used at once.
    #[inline]
    pub unsafe fn resume(&self) -> Turn<'_, T> {
        Turn(self)
    }

    /// Returns whether the use may go ahead without the mutex.
    #[inline]
    fn announce(&self, activity: u8) -> bool {
        self.activity.store(activity, Relaxed);
        compiler_fence(SeqCst);
        self.is_favourite.load(Relaxed)
    }

    #[inline]
    fn is_idle(&self) -> bool {
        self.activity.load(Relaxed) <= IDLE
    }

    #[cold]
    #[inline(never)]
    extern "C" fn lock(&self) {
        self.activity.store(LOCKED_USE, Release);
        let is_steady = self.turns.lock_for(self) >= USES_TO_BECOME_FAVOURITE && !ARE_BARRIERS_SLOW.load(Relaxed);
        self.is_favourite.store(is_steady || !self.turns.is_shared(), Relaxed);
    }

    #[cold]
    #[inline(never)]
    extern "C" fn unlock(&self) {
        // SAFETY: only a locked use comes here.
        unsafe { self.turns.unlock() };
    }

    /// For a user that no other thread can act for. It spares the next one a barrier.
    pub fn resign(&self) {
        if self.is_idle() {
            self.is_favourite.store(false, Release);
        }
    }

    fn lose_favour(&self) {
        if self.is_favourite.load(Acquire) {
            self.is_favourite.store(false, Relaxed);
            order_all_threads();
            while matches!(self.activity.load(Acquire), QUICK_USE | UNLOCKED_USE) {
                std::thread::yield_now();
            }
        }
    }

    /// In a forked child, whose parent held every shared lock: whether a lost thread has left the value whole.
    pub fn survive_fork(&self) -> bool {
        self.activity.swap(IDLE, Relaxed) <= IDLE || self.turns.is_shared()
    }
}

impl<T> Drop for User<T> {
    fn drop(&mut self) {
        self.turns.mutex().lock();
        // SAFETY: the mutex is held until the last line.
        unsafe {
            let latest = &mut *self.turns.latest.get();
            if std::ptr::eq(latest.user, self) {
                latest.user = null();
            }
            self.turns.unlock();
        }
    }
}

/// A memory barrier on every running thread of the process.
fn order_all_threads() {
    // SAFETY: `membarrier` takes no pointers.
    let membarrier = |command: libc::c_int| unsafe { libc::syscall(libc::SYS_membarrier, command, 0, 0) } == 0;
    let expedited = || membarrier(libc::MEMBARRIER_CMD_PRIVATE_EXPEDITED);
    fence(SeqCst);
    super::unnoticed(|| {
        if !(expedited() || (membarrier(libc::MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED) && expedited())) {
            ARE_BARRIERS_SLOW.store(true, Relaxed);
            if !membarrier(libc::MEMBARRIER_CMD_GLOBAL) {
                // A sandbox may forbid the call. Scheduler ticks are barriers too, and this outlasts one everywhere.
                std::thread::sleep(std::time::Duration::from_millis(25));
            }
        }
    });
}

pub struct Turn<'a, T>(&'a User<T>);

impl<T> Turn<'_, T> {
    #[inline]
    pub fn is_quick(&self) -> bool {
        self.0.activity.load(Relaxed) == QUICK_USE
    }

    #[inline]
    pub fn end_ready(self) {
        if self.0.activity.load(Relaxed) != LOCKED_USE {
            self.0.activity.store(READY, Release);
            std::mem::forget(self);
        }
    }

    /// # Safety
    /// It [is quick](Self::is_quick).
    #[inline]
    pub unsafe fn end_quickly(self) {
        self.0.activity.store(READY, Release);
        std::mem::forget(self);
    }
}

impl<T> Deref for Turn<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        // SAFETY: `activity` excludes this user's other turns, and it holds the mutex or is the favourite.
        unsafe { &*self.0.turns.value.get() }
    }
}

impl<T> DerefMut for Turn<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: as for `deref`.
        unsafe { &mut *self.0.turns.value.get() }
    }
}

impl<T> Drop for Turn<'_, T> {
    #[inline]
    fn drop(&mut self) {
        if self.0.activity.load(Relaxed) == LOCKED_USE {
            self.0.unlock();
        }
        self.0.activity.store(IDLE, Release);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_update_is_lost_as_the_favourite_changes() {
        const ROUNDS: u64 = 40;
        const USES: u64 = 3 * USES_TO_BECOME_FAVOURITE as u64;
        let turns = Turns::new(0_u64);
        std::thread::scope(|scope| {
            for user in [turns.share(), turns.share(), turns.share()].map(User::new) {
                scope.spawn(move || {
                    for _ in 0..ROUNDS {
                        for count in 0..USES {
                            // SAFETY: the user is this thread's, and stays where it is.
                            let mut turn = unsafe { user.quick_turn().or_else(|| user.turn()) }.unwrap();
                            *turn += 1;
                            if count % 8 != 0 {
                                turn.end_ready();
                            }
                        }
                        std::thread::yield_now();
                    }
                });
            }
        });
        assert_eq!(turns.with_lock(|count| *count), 3 * ROUNDS * USES);
    }
}
