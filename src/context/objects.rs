//! Reference-counted slots for GL objects.

use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

pub use super::names::{Names, listed};
use crate::rules::{Error, Result, ensure};

/// A place in a [`Slab`]. It stays valid while its holder has a reference.
#[derive(Debug)]
pub struct Id<T>(NonZeroU32, PhantomData<fn() -> T>);

impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Id<T> {}

impl<T> PartialEq for Id<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Id<T> {}

impl<T> Hash for Id<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T> Id<T> {
    #[inline]
    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

enum Slot<T> {
    Free { next: Option<Id<T>> },
    Used { references: u32, value: T },
}

/// An object lives while a name, a binding, an attachment or a view refers to it (section 5.1.3).
pub struct Slab<T> {
    slots: Vec<Slot<T>>,
    free: Option<Id<T>>,
}

impl<T> Default for Slab<T> {
    fn default() -> Self {
        Self { slots: Vec::new(), free: None }
    }
}

impl<T> Slab<T> {
    /// After this, `count` insertions cannot fail.
    #[inline]
    pub fn reserve(&mut self, count: usize) -> Result {
        ensure(self.slots.len() + count < u32::MAX as usize, || Error::NoMemory)?;
        if self.slots.capacity() - self.slots.len() < count { self.enlarge(count) } else { Ok(()) }
    }

    /// Each move within the heap leaves a hole behind. So a slab of some size goes straight to one that `malloc` maps by
    /// itself, and whose pages count only once they are used.
    #[cold]
    fn enlarge(&mut self, count: usize) -> Result {
        let [some, mapped] = [32 << 10, 128 << 10].map(|bytes: usize| bytes.div_ceil(size_of::<Slot<T>>()));
        let len = self.slots.len();
        Ok(self.slots.try_reserve(if len + count > some { count.max(mapped.saturating_sub(len)) } else { count })?)
    }

    /// The new object has one reference.
    #[inline(always)]
    pub fn insert(&mut self, make: impl FnOnce() -> T) -> Result<Id<T>> {
        let id = match self.free {
            Some(id) => id,
            None => self.grow()?,
        };
        let slot = &mut self.slots[id.index()];
        let Slot::Free { next } = *slot else { outlived() };
        self.free = next;
        // A free slot has nothing to drop.
        std::mem::forget(std::mem::replace(slot, Slot::Used { references: 1, value: make() }));
        Ok(id)
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) -> Result<Id<T>> {
        self.reserve(1)?;
        let id = Id(NonZeroU32::MIN.saturating_add(self.slots.len() as u32), PhantomData);
        self.slots.push(Slot::Free { next: None });
        Ok(id)
    }

    #[inline]
    pub fn retain(&mut self, id: Id<T>) -> Id<T> {
        let Slot::Used { references, .. } = &mut self.slots[id.index()] else { outlived() };
        *references += 1;
        id
    }

    /// Drops a reference, and hands over the object if it was the last.
    #[inline]
    pub fn release(&mut self, id: Id<T>) -> Option<T> {
        if self.release_if_shared(id) { None } else { Some(self.remove(id)) }
    }

    /// Drops a reference unless it is the last, and returns whether it did.
    #[inline]
    pub fn release_if_shared(&mut self, id: Id<T>) -> bool {
        let Slot::Used { references, .. } = &mut self.slots[id.index()] else { outlived() };
        let is_shared = *references > 1;
        if is_shared {
            *references -= 1;
        }
        is_shared
    }

    /// For a caller that has the last reference.
    #[inline]
    pub fn remove(&mut self, id: Id<T>) -> T {
        let slot = &mut self.slots[id.index()];
        match std::mem::replace(slot, Slot::Free { next: self.free.replace(id) }) {
            Slot::Used { value, .. } => value,
            Slot::Free { .. } => outlived(),
        }
    }

    /// `None` if they are one object.
    #[inline]
    pub fn pair_mut(&mut self, ids: [Id<T>; 2]) -> Option<[&mut T; 2]> {
        match self.slots.get_disjoint_mut(ids.map(Id::index)) {
            Ok([Slot::Used { value: first, .. }, Slot::Used { value: second, .. }]) => Some([first, second]),
            _ => None,
        }
    }

    #[inline]
    pub fn references(&self, id: Id<T>) -> u32 {
        match self.slots[id.index()] {
            Slot::Used { references, .. } => references,
            Slot::Free { .. } => 0,
        }
    }

    /// Moves a binding from one object to another, for objects that hold nothing else.
    #[inline]
    pub fn rebind(&mut self, binding: &mut Option<Id<T>>, to: Option<Id<T>>) {
        if let Some(old) = std::mem::replace(binding, to.map(|id| self.retain(id)))
            && !self.release_if_shared(old)
        {
            self.remove_unbound(old);
        }
    }

    #[cold]
    #[inline(never)]
    fn remove_unbound(&mut self, id: Id<T>) {
        self.remove(id);
    }
}

#[cold]
#[inline(never)]
fn outlived() -> ! {
    unreachable!("an id outlived its reference")
}

impl<T> Index<Id<T>> for Slab<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: Id<T>) -> &T {
        match &self.slots[id.index()] {
            Slot::Used { value, .. } => value,
            Slot::Free { .. } => outlived(),
        }
    }
}

impl<T> IndexMut<Id<T>> for Slab<T> {
    #[inline]
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        match &mut self.slots[id.index()] {
            Slot::Used { value, .. } => value,
            Slot::Free { .. } => outlived(),
        }
    }
}
