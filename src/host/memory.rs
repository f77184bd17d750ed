//! Looks at the program's memory where GL itself would not.

use std::ops::Range;

/// A copy of each range in turn. The kernel makes it, so memory that is unmapped cannot crash the program, and memory
/// that is undefined or poisoned cannot upset Valgrind or a sanitizer.
pub fn peek(ranges: &[Range<usize>]) -> Option<Vec<u8>> {
    let vector = |range: &Range<usize>| libc::iovec {
        iov_base: std::ptr::without_provenance_mut(range.start),
        iov_len: range.len(),
    };
    let sources: Vec<_> = ranges.iter().map(vector).collect();
    let mut copy = vec![0_u8; ranges.iter().map(Range::len).sum()];
    let destination = libc::iovec { iov_base: copy.as_mut_ptr().cast(), iov_len: copy.len() };
    // SAFETY: the kernel writes only to `copy`, and checks every source.
    let copied =
        unsafe { libc::process_vm_readv(libc::getpid(), &destination, 1, sources.as_ptr(), sources.len() as _, 0) };
    (copied as usize == copy.len()).then_some(copy)
}

/// Whether `address` looks like the start of a block for which glibc's `malloc` was asked for more than `least` bytes
/// and about `most` at the most. Such a block follows a word that holds its size.
pub fn is_heap_block_between(address: usize, least: u64, most: u64) -> bool {
    const IS_MAPPED: u64 = 2;
    let header =
        address.is_multiple_of(16).then(|| peek(std::slice::from_ref(&(address.wrapping_sub(8)..address)))).flatten();
    header.and_then(|bytes| bytes.try_into().ok()).map(u64::from_ne_bytes).is_some_and(|header| {
        let (extra, step) = if header & IS_MAPPED != 0 { (16, 4096) } else { (8, 16) };
        let size_for = |bytes: u64| (bytes.saturating_add(extra + step - 1) / step * step).max(32);
        (size_for(least) + 1..=size_for(most)).contains(&(header & !7))
    })
}
