//! Pointers into the calling program's memory.
//!
//! How much lies behind a GL pointer is known only after validation, so the pointer travels inward wrapped. Whoever
//! wraps one promises that it is good for the extent that its command defines, and only for the length of that call;
//! whoever unwraps one asks for that extent and no more.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_void};

/// A pointer that cannot be followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BadPointer {
    Null,
    Unmapped { address: usize, bytes: u64 },
}

/// Nothing is ever mapped below this. Such a pointer is a buffer offset that has lost its buffer.
const FIRST_ADDRESS: usize = 4096;
/// From this reach on, asking the kernel about the memory costs nothing beside touching it.
const WORTH_ASKING: u64 = 1 << 24;

#[inline]
fn check(address: usize, start: u64, len: u64) -> Result<(), BadPointer> {
    let reach = start.saturating_add(len);
    match address {
        FIRST_ADDRESS.. if reach < WORTH_ASKING || ends_are_mapped(address, start, reach) => Ok(()),
        0 => Err(BadPointer::Null),
        _ => Err(BadPointer::Unmapped { address, bytes: reach }),
    }
}

/// Catches the wild strides and counts that would otherwise crash the program inside texshim.
#[cold]
fn ends_are_mapped(address: usize, start: u64, reach: u64) -> bool {
    // SAFETY: `sysconf` has no preconditions.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
    let is_mapped = |offset: u64| {
        let Some(byte) = address.checked_add(offset as usize).filter(|&byte| byte < isize::MAX as usize) else {
            return false;
        };
        let mut resident = 0;
        // SAFETY: `mincore` only inspects the address, and writes one byte for the one page.
        let failed = unsafe { libc::mincore(std::ptr::without_provenance_mut(byte / page * page), 1, &mut resident) };
        failed == 0 || std::io::Error::last_os_error().raw_os_error() != Some(libc::ENOMEM)
    };
    is_mapped(start) && is_mapped(reach - 1)
}

/// Memory that a command reads.
#[derive(Debug)]
pub struct In<T>(*const T);

/// Memory that a command writes.
#[derive(Debug)]
pub struct Out<T>(*mut T);

macro_rules! pointer_basics {
    ($wrapper:ident, $pointer:ty) => {
        impl<T> Clone for $wrapper<T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T> Copy for $wrapper<T> {}

        impl<T> $wrapper<T> {
            /// # Safety
            /// The promise in this module's documentation.
            #[inline]
            pub unsafe fn new(pointer: $pointer) -> Self {
                Self(pointer)
            }

            #[inline]
            pub fn is_null(self) -> bool {
                self.0.is_null()
            }

            /// Also the offset, when a buffer object stands in for client memory.
            #[inline]
            pub fn address(self) -> usize {
                self.0.expose_provenance()
            }

            #[inline]
            fn check_elements(self, count: usize) -> Result<(), BadPointer> {
                if count == 0 { Ok(()) } else { check(self.address(), 0, count as u64 * size_of::<T>() as u64) }
            }
        }
    };
}
pointer_basics!(In, *const T);
pointer_basics!(Out, *mut T);

impl<T: Copy> In<T> {
    #[inline]
    pub fn iter(self, count: usize) -> Result<impl Iterator<Item = T> + Clone, BadPointer> {
        self.check_elements(count)?;
        // SAFETY: the command defines `count` elements here.
        Ok((0..count).map(move |index| unsafe { self.0.add(index).read_unaligned() }))
    }

    #[inline]
    pub fn array<const N: usize>(self) -> Result<[T; N], BadPointer> {
        self.check_elements(N)?;
        // SAFETY: the command defines `N` elements here.
        Ok(unsafe { self.0.cast::<[T; N]>().read_unaligned() })
    }

    #[inline]
    pub fn first(self) -> Result<T, BadPointer> {
        self.array().map(|[value]| value)
    }
}

impl In<c_void> {
    #[inline]
    pub fn bytes(&self, start: u64, len: u64) -> Result<&[u8], BadPointer> {
        if len == 0 {
            return Ok(&[]);
        }
        check(self.address(), start, len)?;
        // SAFETY: the command defines these bytes, and `check` has ruled out a range that wraps.
        Ok(unsafe { std::slice::from_raw_parts(self.0.cast::<u8>().wrapping_add(start as usize), len as usize) })
    }
}

impl In<c_char> {
    /// `length` bytes or, if it is negative, those before the terminator.
    pub fn text(&self, length: i32) -> Result<&[u8], BadPointer> {
        if let Ok(len) = usize::try_from(length) {
            self.check_elements(len)?;
            // SAFETY: the command defines `length` bytes here, and the pointer is not null unless there are none.
            return Ok(if len == 0 { &[] } else { unsafe { std::slice::from_raw_parts(self.0.cast(), len) } });
        }
        self.check_elements(1)?;
        // SAFETY: a negative length promises a terminator.
        Ok(unsafe { CStr::from_ptr(self.0) }.to_bytes())
    }
}

/// Elements of client memory, known to be writable, that are filled in turn.
pub struct Slots<T> {
    next: *mut T,
    left: usize,
}

impl<T> Slots<T> {
    /// Does nothing once the slots are full.
    #[inline]
    pub fn push(&mut self, value: T) {
        if self.left > 0 {
            // SAFETY: `Out::slots` vouched for `left` more elements from `next`.
            unsafe { self.next.write_unaligned(value) };
            self.next = self.next.wrapping_add(1);
            self.left -= 1;
        }
    }
}

impl<T> Out<T> {
    #[inline]
    pub fn slots(self, count: usize) -> Result<Slots<T>, BadPointer> {
        self.check_elements(count)?;
        Ok(Slots { next: self.0, left: count })
    }

    /// For an output that the caller may decline with a null pointer.
    pub fn optional_slots(self, count: usize) -> Result<Slots<T>, BadPointer> {
        self.slots(if self.is_null() { 0 } else { count })
    }

    #[inline]
    pub fn set(self, value: T) -> Result<(), BadPointer> {
        self.slots(1).map(|mut slots| slots.push(value))
    }

    #[inline]
    pub fn set_all(self, values: impl ExactSizeIterator<Item = T>) -> Result<(), BadPointer> {
        let mut slots = self.slots(values.len())?;
        values.for_each(|value| slots.push(value));
        Ok(())
    }
}

impl Out<c_void> {
    #[inline]
    pub fn bytes(&mut self, start: u64, len: u64) -> Result<&mut [u8], BadPointer> {
        if len == 0 {
            return Ok(&mut []);
        }
        check(self.address(), start, len)?;
        // SAFETY: the command defines these bytes, and `check` has ruled out a range that wraps.
        Ok(unsafe { std::slice::from_raw_parts_mut(self.0.cast::<u8>().wrapping_add(start as usize), len as usize) })
    }
}

impl Out<c_char> {
    /// Writes as much of `text` as fits with a terminator, and returns how much that was.
    pub fn set_text(self, capacity: usize, text: &[u8]) -> Result<usize, BadPointer> {
        let kept = &text[..text.len().min(capacity.saturating_sub(1))];
        let mut slots = self.slots(capacity.min(kept.len() + 1))?;
        kept.iter().chain(&[0]).for_each(|&byte| slots.push(byte as c_char));
        Ok(kept.len())
    }
}
