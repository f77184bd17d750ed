//! Locking and waiting between processes, any of which may die. Nothing here is a cancellation point or sets `errno`.

use std::cell::UnsafeCell;
use std::sync::atomic::AtomicU32;
use std::time::Duration;
use std::{io, mem};

/// A mutex in shared memory, which the kernel frees if its holder dies.
#[repr(transparent)]
pub struct RobustLock(UnsafeCell<libc::pthread_mutex_t>);

// SAFETY: a mutex is made to be shared.
unsafe impl Sync for RobustLock {}

impl RobustLock {
    /// # Safety
    /// Nobody else is using it yet, and it never moves.
    pub unsafe fn initialise(&self) -> io::Result<()> {
        // SAFETY: the attributes are initialised before use, and the caller vouches for the mutex.
        let status = unsafe {
            let mut attributes = mem::zeroed();
            libc::pthread_mutexattr_init(&mut attributes);
            libc::pthread_mutexattr_setpshared(&mut attributes, libc::PTHREAD_PROCESS_SHARED);
            libc::pthread_mutexattr_setrobust(&mut attributes, libc::PTHREAD_MUTEX_ROBUST);
            match libc::pthread_mutex_init(self.0.get(), &attributes) {
                // QEMU's user mode has no robust mutexes. There, a holder that dies leaves the others waiting.
                libc::ENOTSUP => {
                    libc::pthread_mutexattr_setrobust(&mut attributes, libc::PTHREAD_MUTEX_STALLED);
                    libc::pthread_mutex_init(self.0.get(), &attributes)
                }
                status => status,
            }
        };
        if status == 0 { Ok(()) } else { Err(io::Error::from_raw_os_error(status)) }
    }

    fn guard(&self, status: libc::c_int) -> Option<Guard<'_>> {
        // SAFETY: after `EOWNERDEAD` this thread holds the mutex.
        let is_held =
            status == 0 || (status == libc::EOWNERDEAD && unsafe { libc::pthread_mutex_consistent(self.0.get()) } == 0);
        is_held.then(|| Guard(self))
    }

    /// `None` if it has been overwritten.
    pub fn lock(&self) -> Option<Guard<'_>> {
        // SAFETY: the mutex was initialised.
        self.guard(unsafe { libc::pthread_mutex_lock(self.0.get()) })
    }

    pub fn is_held(&self) -> bool {
        // SAFETY: the mutex was initialised.
        let status = unsafe { libc::pthread_mutex_trylock(self.0.get()) };
        drop(self.guard(status));
        status == libc::EBUSY
    }
}

pub struct Guard<'a>(&'a RobustLock);

impl Drop for Guard<'_> {
    fn drop(&mut self) {
        // SAFETY: this thread holds the mutex.
        unsafe { libc::pthread_mutex_unlock(self.0.0.get()) };
    }
}

fn futex(word: &AtomicU32, operation: libc::c_int, value: u32, timeout: Duration) {
    let timeout = libc::timespec { tv_sec: timeout.as_secs() as _, tv_nsec: timeout.subsec_nanos().into() };
    // SAFETY: the word and the timeout outlive the call, and `errno` is this thread's.
    unsafe {
        let errno = *libc::__errno_location();
        libc::syscall(libc::SYS_futex, word.as_ptr(), operation, value, &raw const timeout);
        *libc::__errno_location() = errno;
    }
}

/// Sleeps while `word` is `seen`, but may return early.
pub fn wait(word: &AtomicU32, seen: u32, timeout: Duration) {
    futex(word, libc::FUTEX_WAIT, seen, timeout);
}

pub fn wake_all(word: &AtomicU32) {
    futex(word, libc::FUTEX_WAKE, i32::MAX.cast_unsigned(), Duration::ZERO);
}

/// A hint to the cache.
#[inline]
pub fn prepare_to_write(address: *const u8) {
    // SAFETY: a prefetch changes nothing, and never faults.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        std::arch::asm!("prefetchw [{}]", in(reg) address, options(nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        std::arch::asm!("prfm pstl1keep, [{}]", in(reg) address, options(nostack, preserves_flags));
    }
}

/// Nanoseconds, counted alike in every process.
pub fn clock() -> u64 {
    let mut now = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the time is written to `now`, and this clock always exists.
    unsafe { libc::clock_gettime(libc::CLOCK_MONOTONIC, &mut now) };
    now.tv_sec as u64 * 1_000_000_000 + now.tv_nsec as u64
}
