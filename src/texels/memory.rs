//! Zeroed memory whose allocation may fail.

#![allow(unsafe_code)]

use std::ops::{Deref, DerefMut};
use std::ptr::{self, NonNull};

/// Memory could not be had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfMemory;

const ALIGNMENT: usize = 64;
/// From this size on, memory is mapped. Below it, the system calls would cost more than the pages that they save.
const MAPPED_FROM: usize = 128 << 10;

/// Zeroed memory, aligned to 64 bytes. It never moves. If it is large, its pages cost nothing until they are written,
/// and go back to the system when it is dropped.
pub struct Bytes {
    start: NonNull<u8>,
    len: usize,
}

// SAFETY: `Bytes` owns its memory alone, as a `Box<[u8]>` does.
unsafe impl Send for Bytes {}
// SAFETY: a shared reference only reads.
unsafe impl Sync for Bytes {}

impl Bytes {
    pub fn zeroed(len: u64) -> Result<Self, OutOfMemory> {
        let len = isize::try_from(len).map_err(|_| OutOfMemory)?.cast_unsigned();
        let start = if len < MAPPED_FROM { allocate(len) } else { map(len) };
        Ok(Self { start: start.ok_or(OutOfMemory)?, len })
    }
}

fn allocate(len: usize) -> Option<NonNull<u8>> {
    // SAFETY: the alignment is a power of two, and the size a multiple of it.
    let start = unsafe { libc::aligned_alloc(ALIGNMENT, len.max(1).next_multiple_of(ALIGNMENT)) };
    let start = NonNull::new(start.cast::<u8>())?;
    // SAFETY: at least `len` bytes were just allocated.
    unsafe { start.write_bytes(0, len) };
    Some(start)
}

fn map(len: usize) -> Option<NonNull<u8>> {
    let (access, flags) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: an anonymous mapping at an address of the kernel's choice disturbs nothing.
    let start = unsafe { libc::mmap(ptr::null_mut(), len, access, flags, -1, 0) };
    NonNull::new(start.cast()).filter(|_| start != libc::MAP_FAILED)
}

impl Drop for Bytes {
    fn drop(&mut self) {
        let start = self.start.as_ptr().cast();
        if self.len < MAPPED_FROM {
            // SAFETY: memory of this length came from `allocate`.
            unsafe { libc::free(start) };
        } else {
            // SAFETY: memory of this length came from `map`.
            unsafe { libc::munmap(start, self.len) };
        }
    }
}

impl Deref for Bytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        // SAFETY: `start` points to `len` initialised bytes that live as long as `self`.
        unsafe { std::slice::from_raw_parts(self.start.as_ptr(), self.len) }
    }
}

impl DerefMut for Bytes {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: as in `deref`, and `self` is borrowed uniquely.
        unsafe { std::slice::from_raw_parts_mut(self.start.as_ptr(), self.len) }
    }
}

/// Says that all of these bytes are about to be written, so that the kernel may supply them in huge pages, at a small
/// part of the cost in page faults. Memory that is written sparsely keeps its small pages.
#[inline]
pub(super) fn will_write(bytes: &mut [u8]) {
    const HUGE_PAGE: usize = 2 << 20;
    let skipped = bytes.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
    let len = bytes.len().saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if len > 0 {
        // SAFETY: the range lies in the slice, and the advice changes no contents.
        unsafe { libc::madvise(bytes[skipped..].as_mut_ptr().cast(), len, libc::MADV_HUGEPAGE) };
    }
}

/// A vector of `len` default values.
pub(super) fn try_vec<T: Clone + Default>(len: usize) -> Result<Vec<T>, OutOfMemory> {
    let mut values = Vec::new();
    values.try_reserve_exact(len).map_err(|_| OutOfMemory)?;
    values.resize(len, T::default());
    Ok(values)
}
