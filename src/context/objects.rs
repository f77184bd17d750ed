//! Containers for GL objects: reference-counted slots, and the names that lead to them.

use std::collections::HashMap;

use std::hash::{BuildHasherDefault, Hash, Hasher};
use std::marker::PhantomData;
use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

use crate::client::{In, Out};
use crate::rules::{Error, Result, ensure, non_negative};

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
        Ok(self.slots.try_reserve(count)?)
    }

    /// The new object has one reference.
    #[inline(always)]
    pub fn insert(&mut self, make: impl FnOnce() -> T) -> Result<Id<T>> {
        let id = match self.free {
            Some(id) => id,
            None => self.grow()?,
        };
        let slot = &mut self.slots[id.index()];
        if let Slot::Free { next } = *slot {
            self.free = next;
            // A free slot has nothing to drop.
            std::mem::forget(std::mem::replace(slot, Slot::Used { references: 1, value: make() }));
        }
        Ok(id)
    }

    #[cold]
    fn grow(&mut self) -> Result<Id<T>> {
        self.reserve(1)?;
        let id = Id(NonZeroU32::MIN.saturating_add(self.slots.len() as u32), PhantomData);
        self.slots.push(Slot::Free { next: None });
        Ok(id)
    }

    #[inline]
    pub fn retain(&mut self, id: Id<T>) -> Id<T> {
        if let Slot::Used { references, .. } = &mut self.slots[id.index()] {
            *references += 1;
        }
        id
    }

    /// Drops a reference. If it was the last, `finish` sees the object before it goes.
    #[inline(always)]
    pub fn release(&mut self, id: Id<T>, finish: impl FnOnce(&mut T)) {
        let slot = &mut self.slots[id.index()];
        if let Slot::Used { references, value } = slot {
            *references -= 1;
            if *references == 0 {
                finish(value);
                *slot = Slot::Free { next: self.free.replace(id) };
            }
        }
    }

    /// Drops a reference that is known not to be the last.
    #[inline]
    pub fn release_shared(&mut self, id: Id<T>) {
        if let Slot::Used { references, .. } = &mut self.slots[id.index()] {
            *references -= 1;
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
        if let Some(old) = std::mem::replace(binding, to.map(|id| self.retain(id))) {
            self.release(old, |_| ());
        }
    }
}

impl<T> Index<Id<T>> for Slab<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: Id<T>) -> &T {
        match &self.slots[id.index()] {
            Slot::Used { value, .. } => value,
            Slot::Free { .. } => unreachable!("an id outlived its reference"),
        }
    }
}

impl<T> IndexMut<Id<T>> for Slab<T> {
    #[inline]
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        match &mut self.slots[id.index()] {
            Slot::Used { value, .. } => value,
            Slot::Free { .. } => unreachable!("an id outlived its reference"),
        }
    }
}

/// Keeps runs of 16 names side by side, so that a table of millions costs a cache miss per run, not per name.
#[derive(Default)]
struct NameHasher(u64);

impl Hasher for NameHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u32(self.0 as u32 ^ u32::from(byte)));
    }

    #[inline]
    fn write_u32(&mut self, name: u32) {
        let scatter = |value: u32| u64::from(value).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        // The table takes its position from the low bits, and its tag from the top seven.
        self.0 = scatter(name) >> 57 << 57 | scatter(name >> 4) >> 32 << 4 | u64::from(name & 15);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

/// The name space of one kind of object. Names are not reused, so a stale one is an error and not another object.
pub struct Names<T> {
    kind: &'static str,
    /// `None` for a name that is generated but has no object yet.
    entries: HashMap<u32, Option<Id<T>>, BuildHasherDefault<NameHasher>>,
    last: u32,
    /// Whether `last` is in use, and its entry. A program mostly goes on with the name that it has just made, so that
    /// one stays out of the table until the next is made.
    newest: Option<Option<Id<T>>>,
    /// No name above this has ever been in use.
    highest: u32,
}

impl<T> Names<T> {
    pub fn new(kind: &'static str) -> Self {
        Self { kind, entries: HashMap::default(), last: 0, newest: None, highest: 0 }
    }

    #[inline(always)]
    fn entry(&self, name: u32) -> Option<Option<Id<T>>> {
        if name == self.last { self.newest } else { self.entries.get(&name).copied() }
    }

    #[inline(always)]
    fn entry_mut(&mut self, name: u32) -> Option<&mut Option<Id<T>>> {
        if name == self.last { self.newest.as_mut() } else { self.entries.get_mut(&name) }
    }

    #[inline(always)]
    fn add_many(
        &mut self,
        count: usize,
        out: Out<u32>,
        mut object: impl FnMut(u32) -> Result<Option<Id<T>>>,
    ) -> Result {
        let mut slots = out.slots(count)?;
        self.entries.try_reserve(count)?;
        for _ in 0..count {
            let mut name = self.last.checked_add(1).unwrap_or(1);
            while name <= self.highest && self.entry(name).is_some() {
                name = name.checked_add(1).unwrap_or(1);
            }
            if let Some(previous) = self.newest.replace(object(name)?) {
                self.entries.insert(self.last, previous);
            }
            (self.last, self.highest) = (name, self.highest.max(name));
            slots.push(name);
        }
        Ok(())
    }

    /// `glGen*`.
    #[inline(always)]
    pub fn generate(&mut self, count: i32, out: Out<u32>) -> Result {
        self.add_many(non_negative("n", count)? as usize, out, |_| Ok(None))
    }

    /// `glCreate*`.
    #[inline]
    pub fn create(&mut self, slab: &mut Slab<T>, count: i32, out: Out<u32>, mut make: impl FnMut(u32) -> T) -> Result {
        let count = non_negative("n", count)? as usize;
        out.slots(count)?;
        slab.reserve(count)?;
        self.add_many(count, out, |name| slab.insert(|| make(name)).map(Some))
    }

    /// The object of a name, made now if the name has none yet. `any_name` allows one that was never generated.
    #[inline(always)]
    pub fn get_or_make(
        &mut self,
        slab: &mut Slab<T>,
        name: u32,
        any_name: bool,
        make: impl FnOnce() -> T,
    ) -> Result<Id<T>> {
        match self.entry_mut(name) {
            Some(Some(id)) => Ok(*id),
            Some(generated) => Ok(*generated.insert(slab.insert(make)?)),
            None => {
                ensure(any_name && name != 0, || Error::NotGenerated { kind: self.kind, name })?;
                self.entries.try_reserve(1)?;
                let id = slab.insert(make)?;
                if name == self.last {
                    self.newest = Some(Some(id))
                } else {
                    self.entries.insert(name, Some(id));
                }
                self.highest = self.highest.max(name);
                Ok(id)
            }
        }
    }

    #[inline]
    pub fn find(&self, name: u32) -> Option<Id<T>> {
        self.entry(name)?
    }

    /// The object that a named command needs.
    #[inline]
    pub fn get(&self, name: u32) -> Result<Id<T>> {
        match self.entry(name) {
            Some(Some(id)) => Ok(id),
            Some(None) => Err(Error::NeverBound { kind: self.kind, name }.into()),
            None => Err(Error::NoSuchObject { kind: self.kind, name }.into()),
        }
    }

    /// Like [`Self::get`], for the commands whose error is `GL_INVALID_VALUE`.
    pub fn get_value(&self, name: u32) -> Result<Id<T>> {
        self.find(name).ok_or(Error::UnknownObject { kind: self.kind, name }.into())
    }

    /// Whether the name was generated and still waits for its object.
    #[inline]
    pub fn is_reserved(&self, name: u32) -> bool {
        matches!(self.entry(name), Some(None))
    }

    /// Frees a name, and hands over its reference to the object.
    #[inline]
    pub fn remove(&mut self, name: u32) -> Option<Id<T>> {
        if name == self.last { self.newest.take()? } else { self.entries.remove(&name)? }
    }

    /// Like [`Self::remove`], but the name stays generated.
    pub fn vacate(&mut self, name: u32) -> Option<Id<T>> {
        self.entry_mut(name)?.take()
    }

    pub fn objects(&self) -> impl Iterator<Item = Id<T>> {
        self.entries.values().chain(&self.newest).flatten().copied()
    }
}

/// The names that a `glDelete*` call lists.
#[inline]
pub fn listed(count: i32, names: In<u32>) -> Result<impl Iterator<Item = u32>> {
    Ok(names.iter(non_negative("n", count)? as usize)?)
}

#[cfg(test)]
#[allow(unsafe_code)]
mod tests {
    use super::*;

    fn generate(names: &mut Names<()>) -> u32 {
        let mut name = 0;
        // SAFETY: one name is asked for.
        names.generate(1, unsafe { Out::new(&raw mut name) }).unwrap();
        name
    }

    #[test]
    fn generated_names_step_over_those_in_use_and_wrap_past_zero() {
        let (mut names, mut slab) = (Names::new("thing"), Slab::default());
        names.get_or_make(&mut slab, 2, true, || ()).unwrap();
        assert_eq!([(); 2].map(|()| generate(&mut names)), [1, 3]);
        names.remove(1);
        names.entries.insert(names.last, names.newest.take().unwrap());
        names.last = u32::MAX - 1;
        assert_eq!([(); 3].map(|()| generate(&mut names)), [u32::MAX, 1, 4]);
        assert!(names.is_reserved(u32::MAX) && names.is_reserved(4) && names.find(2).is_some());
    }
}
