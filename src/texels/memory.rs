//! Memory whose allocation may fail, and scratch space on the stack.

#![allow(unsafe_code)]

use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut};
use std::ptr::{self, NonNull};

use super::spares;

/// Memory could not be had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfMemory;

const ALIGNMENT: usize = 64;
/// From this size on, memory is mapped. Below it, the system calls would cost more than the pages that they save.
const MAPPED_FROM: usize = 128 << 10;
const HUGE_PAGE: usize = 2 << 20;

/// Initialised memory from the system, with `capacity` bytes from its first multiple of `ALIGNMENT`.
pub(super) struct Block {
    base: NonNull<u8>,
    capacity: usize,
}

// SAFETY: a block owns its memory alone, as a `Box<[u8]>` does.
unsafe impl Send for Block {}
// SAFETY: a shared reference only reads.
unsafe impl Sync for Block {}

impl Block {
    fn zeroed(capacity: usize) -> Result<Self, OutOfMemory> {
        let get = || if capacity < MAPPED_FROM { allocate(capacity) } else { map(capacity) };
        let base = get().or_else(|| {
            spares::release_all();
            get()
        });
        Ok(Self { base: base.ok_or(OutOfMemory)?, capacity })
    }

    pub fn capacity(&self) -> usize {
        self.capacity
    }

    #[inline]
    fn start(&self) -> *mut u8 {
        self.base.as_ptr().map_addr(|address| address.next_multiple_of(ALIGNMENT))
    }
}

/// With room to align by hand, since glibc's `aligned_alloc` takes several times as long as its `malloc`.
fn allocate(len: usize) -> Option<NonNull<u8>> {
    // SAFETY: any size may be asked for.
    let base = NonNull::new(unsafe { libc::malloc(len + ALIGNMENT) }.cast::<u8>())?;
    // SAFETY: fewer than `ALIGNMENT` bytes are skipped, so `len` more were allocated.
    unsafe { base.add(base.addr().get().wrapping_neg() % ALIGNMENT).write_bytes(0, len) };
    Some(base)
}

fn map(len: usize) -> Option<NonNull<u8>> {
    let (access, flags) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: an anonymous mapping at an address of the kernel's choice disturbs nothing.
    let start = unsafe { libc::mmap(ptr::null_mut(), len, access, flags, -1, 0) };
    NonNull::new(start.cast()).filter(|_| start != libc::MAP_FAILED)
}

impl Drop for Block {
    fn drop(&mut self) {
        let base = self.base.as_ptr().cast();
        if self.capacity < MAPPED_FROM {
            // SAFETY: memory of this capacity came from `allocate`.
            unsafe { libc::free(base) };
        } else {
            // SAFETY: memory of this capacity came from `map`.
            unsafe { libc::munmap(base, self.capacity) };
        }
    }
}

/// Memory aligned to 64 bytes, which never moves.
pub struct Bytes {
    /// `None` only while it is dropped.
    block: Option<Block>,
    len: usize,
    becomes_spare: bool,
}

impl Bytes {
    /// If it is large, its pages cost nothing until they are written, and go back to the system when it is dropped.
    pub fn zeroed(len: u64) -> Result<Self, OutOfMemory> {
        let len = checked(len)?;
        Ok(Self { block: Some(Block::zeroed(len)?), len, becomes_spare: false })
    }

    /// For a caller that writes every byte before any is read. Until then it may hold the texels of a deleted level.
    pub fn to_overwrite(len: u64) -> Result<Self, OutOfMemory> {
        let len = checked(len)?;
        let becomes_spare = spares::SIZES.contains(&len);
        let spare = if becomes_spare { spares::take(len) } else { None };
        let block = spare.map_or_else(|| resident_block(len), Ok)?;
        Ok(Self { block: Some(block), len, becomes_spare })
    }

    pub fn copy_of(bytes: &[u8]) -> Result<Self, OutOfMemory> {
        let mut copy = Self::to_overwrite(bytes.len() as u64)?;
        copy.copy_from_slice(bytes);
        Ok(copy)
    }

    #[inline]
    fn start(&self) -> *mut u8 {
        self.block.as_ref().map_or(ptr::dangling_mut(), Block::start)
    }
}

fn checked(len: u64) -> Result<usize, OutOfMemory> {
    Ok(isize::try_from(len).map_err(|_| OutOfMemory)?.cast_unsigned())
}

/// Asks for all pages at once, and for huge ones, which costs a small part of what a fault for each page would.
fn resident_block(len: usize) -> Result<Block, OutOfMemory> {
    if len < MAPPED_FROM {
        return Block::zeroed(len);
    }
    // The kernel aligns a mapping of whole huge pages.
    let rounded = len.next_multiple_of(HUGE_PAGE);
    let block = Block::zeroed(if spares::fits(rounded, len) { rounded } else { len })?;
    for (advice, len) in [(libc::MADV_HUGEPAGE, block.capacity), (libc::MADV_POPULATE_WRITE, len)] {
        // SAFETY: the range lies in the mapping, and neither advice changes its contents. A refusal does no harm.
        unsafe { libc::madvise(block.start().cast(), len, advice) };
    }
    Ok(block)
}

impl Drop for Bytes {
    #[inline]
    fn drop(&mut self) {
        if let Some(block) = self.block.take_if(|_| self.becomes_spare) {
            spares::keep(block);
        }
    }
}

impl Deref for Bytes {
    type Target = [u8];

    #[inline]
    fn deref(&self) -> &[u8] {
        // SAFETY: the block has at least `len` initialised bytes, and lives as long as `self`.
        unsafe { std::slice::from_raw_parts(self.start(), self.len) }
    }
}

impl DerefMut for Bytes {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u8] {
        // SAFETY: as in `deref`, and `self` is borrowed uniquely.
        unsafe { std::slice::from_raw_parts_mut(self.start(), self.len) }
    }
}

/// Says that all of these bytes are about to be written, so that the kernel may supply them in huge pages, at a small
/// part of the cost in page faults. Memory that is written sparsely keeps its small pages.
#[inline]
pub(super) fn will_write(bytes: &mut [u8]) {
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

/// Room for `N` values, of which a small job pays only for those that it uses.
#[repr(align(64))]
pub(super) struct Scratch<T, const N: usize>([MaybeUninit<T>; N]);

impl<T: Copy + Default, const N: usize> Scratch<T, N> {
    #[inline]
    pub fn new() -> Self {
        Self([const { MaybeUninit::uninit() }; N])
    }

    #[inline]
    pub fn zeroed(&mut self, len: usize) -> &mut [T] {
        let values = &mut self.0[..len];
        values.fill(MaybeUninit::new(T::default()));
        // SAFETY: these `len` values were just initialised.
        unsafe { std::slice::from_raw_parts_mut(values.as_mut_ptr().cast(), len) }
    }
}
