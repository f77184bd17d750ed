//! Memory that several share groups reach, and the one lock that guards all of it.
//!
//! A call takes the lock when it first touches such memory, and keeps it to its end. Other calls never meet it. With
//! a lock for each image, two calls that each copy from one image to the other could wait for ever. This lock is taken
//! after every other.

#![allow(unsafe_code)]

use std::cell::{OnceCell, UnsafeCell};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::SharedImage;
use crate::texels::Bytes;

pub struct Memory(UnsafeCell<Bytes>);

// SAFETY: the bytes are reached only through the `Access` that has the lock.
unsafe impl Sync for Memory {}

impl Memory {
    pub fn new(bytes: Bytes) -> Arc<Self> {
        Arc::new(Self(bytes.into()))
    }
}

type Handles = BTreeMap<usize, SharedImage>;

/// The EGL images that have a handle. Its lock is also that of every [`Memory`].
static HANDLES: Mutex<Handles> = Mutex::new(BTreeMap::new());

/// The right to touch shared memory, which is taken on first use and lasts until it is ended or dropped.
#[derive(Default)]
pub struct Access(OnceCell<MutexGuard<'static, Handles>>);

impl Access {
    /// One that has the lock already.
    pub fn taken() -> Self {
        let access = Self::default();
        access.handles();
        access
    }

    #[inline]
    pub fn is_taken(&self) -> bool {
        self.0.get().is_some()
    }

    #[inline]
    pub fn end(&mut self) {
        if self.is_taken() {
            self.0.take();
        }
    }

    pub(super) fn handles(&self) -> &Handles {
        self.0.get_or_init(|| HANDLES.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(super) fn change_handles<R>(change: impl FnOnce(&mut Handles) -> R) -> Option<R> {
        Self::taken().0.get_mut().map(|handles| change(handles))
    }

    pub fn read<'a>(&'a self, memory: &'a Memory) -> &'a [u8] {
        self.handles();
        // SAFETY: only this `Access` has the lock, and it can neither write nor let go while it is borrowed.
        unsafe { &*memory.0.get() }
    }

    pub fn write<'a>(&'a mut self, memory: &'a Memory) -> &'a mut [u8] {
        self.handles();
        // SAFETY: only this `Access` has the lock, and it is borrowed uniquely.
        unsafe { &mut *memory.0.get() }
    }
}
