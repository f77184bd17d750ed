//! Telling a forked child from its parent without a system call.

use std::ptr;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use once_cell::race::OnceBox;

static WORD: OnceBox<Option<&AtomicU32>> = OnceBox::new();

/// Never zero, and different from that of every process whose memory this one has inherited.
#[inline]
pub fn generation() -> u32 {
    static LAST: AtomicU32 = AtomicU32::new(0);
    let Some(word) = WORD.get_or_init(|| Box::new(super::unnoticed(word_that_fork_clears))) else {
        return std::process::id();
    };
    if word.load(Relaxed) == 0 {
        _ = word.compare_exchange(0, LAST.fetch_add(1, Relaxed) + 1, Relaxed, Relaxed);
    }
    word.load(Relaxed)
}

/// Unlike a fork handler alone, this also sees `_Fork` and `clone`. It needs Linux 4.14.
#[cold]
fn word_that_fork_clears() -> Option<&'static AtomicU32> {
    /// QEMU's user mode accepts the advice and ignores it.
    extern "C" fn clear() {
        WORD.get().into_iter().flatten().for_each(|word| word.store(0, Relaxed));
    }

    let (size, access) = (size_of::<AtomicU32>(), libc::PROT_READ | libc::PROT_WRITE);
    // SAFETY: the page is new, zeroed and never unmapped, and neither is the library.
    unsafe {
        libc::pthread_atfork(None, None, Some(clear));
        let page = libc::mmap(ptr::null_mut(), size, access, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS, -1, 0);
        (page != libc::MAP_FAILED && libc::madvise(page, size, libc::MADV_WIPEONFORK) == 0).then(|| &*page.cast())
    }
}
