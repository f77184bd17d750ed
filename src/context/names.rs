//! The names that lead to GL objects.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use super::objects::{Id, Slab};
use crate::client::{In, Out};
use crate::rules::{Breach, Error, Result, ensure, non_negative};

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

const FEWEST_SLOTS: usize = 128;

/// `None` for a name that is generated but has no object yet.
type Entry<T> = Option<Id<T>>;

struct Slot<T> {
    /// An empty slot has a number whose lowest bit differs from that of its position, so that no name matches it.
    name: u32,
    entry: Entry<T>,
}

/// The name space of one kind of object. Names are not reused, so a stale one is an error and not another object.
pub struct Names<T> {
    kind: &'static str,
    /// Names mostly come in a row, so the low bits of each are its position. The length is a power of two.
    slots: Vec<Slot<T>>,
    /// Those whose slot was taken.
    others: HashMap<u32, Entry<T>, BuildHasherDefault<NameHasher>>,
    count: usize,
    last: u32,
    /// No name above this has ever been in use.
    highest: u32,
}

impl<T> Names<T> {
    pub fn new(kind: &'static str) -> Self {
        Self { kind, slots: Vec::new(), others: HashMap::default(), count: 0, last: 0, highest: 0 }
    }

    #[inline]
    fn position(&self, name: u32) -> usize {
        name as usize & self.slots.len().wrapping_sub(1)
    }

    #[inline]
    fn entry(&self, name: u32) -> Option<Entry<T>> {
        match self.slots.get(self.position(name)) {
            Some(slot) if slot.name == name => Some(slot.entry),
            _ => self.other_entry(name),
        }
    }

    #[cold]
    #[inline(never)]
    fn other_entry(&self, name: u32) -> Option<Entry<T>> {
        self.others.get(&name).copied()
    }

    #[inline]
    fn entry_mut(&mut self, name: u32) -> Option<&mut Entry<T>> {
        let position = self.position(name);
        match self.slots.get_mut(position) {
            Some(slot) if slot.name == name => Some(&mut slot.entry),
            _ => self.others.get_mut(&name),
        }
    }

    /// After this, adding so many new names in a row cannot fail.
    #[inline]
    fn reserve(&mut self, count: usize) -> Result {
        // Each needs a place among the others only if an older name has its slot.
        let has_room = 2 * (self.count + count) <= self.slots.len()
            && self.others.capacity() - self.others.len() >= count.min(self.count);
        if has_room { Ok(()) } else { self.grow(count) }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, count: usize) -> Result {
        let len = (2 * (self.count + count)).next_power_of_two().max(FEWEST_SLOTS);
        if len > self.slots.len() {
            let mut slots = Vec::new();
            slots.try_reserve_exact(len)?;
            slots.extend((0..len).map(|position| Slot { name: !position as u32, entry: None }));
            // Names that had a slot each still have.
            for (name, entry) in self.in_slots() {
                slots[name as usize % len] = Slot { name, entry };
            }
            self.others.retain(|&name, &mut entry| !slots[name as usize % len].offer(name, entry));
            self.slots = slots;
        }
        Ok(self.others.try_reserve(count.min(self.count))?)
    }

    fn in_slots(&self) -> impl Iterator<Item = (u32, Entry<T>)> {
        let used = self.slots.iter().zip(0..).filter(|&(slot, position)| slot.is_taken(position));
        used.map(|(slot, _)| (slot.name, slot.entry))
    }

    /// The name is new, and room has been reserved.
    #[inline]
    fn add(&mut self, name: u32, entry: Entry<T>) {
        let position = self.position(name);
        if !self.slots[position].offer(name, entry) {
            self.add_other(name, entry);
        }
        (self.count, self.highest) = (self.count + 1, self.highest.max(name));
    }

    #[cold]
    #[inline(never)]
    fn add_other(&mut self, name: u32, entry: Entry<T>) {
        self.others.insert(name, entry);
    }

    #[inline]
    fn next_name(&mut self) -> u32 {
        let name = self.last.wrapping_add(1);
        self.last = if name > self.highest { name } else { self.unused_from(name) };
        self.last
    }

    #[cold]
    #[inline(never)]
    fn unused_from(&self, mut name: u32) -> u32 {
        while name == 0 || self.entry(name).is_some() {
            name = name.wrapping_add(1);
        }
        name
    }

    #[inline(always)]
    fn add_many(&mut self, count: usize, out: Out<u32>, mut entry: impl FnMut(u32) -> Result<Entry<T>>) -> Result {
        let mut slots = out.slots(count)?;
        self.reserve(count)?;
        for _ in 0..count {
            let name = self.next_name();
            self.add(name, entry(name)?);
            slots.push(name);
        }
        Ok(())
    }

    /// `glGen*`.
    #[inline]
    pub fn generate(&mut self, count: i32, out: Out<u32>) -> Result {
        self.add_many(non_negative("n", count)? as usize, out, |_| Ok(None))
    }

    /// `glCreate*`.
    #[inline]
    pub fn create(&mut self, slab: &mut Slab<T>, count: i32, out: Out<u32>, mut make: impl FnMut(u32) -> T) -> Result {
        let count = non_negative("n", count)? as usize;
        // One insertion fails or succeeds as a whole.
        if count > 1 {
            out.slots(count)?;
            slab.reserve(count)?;
        }
        self.add_many(count, out, |name| slab.insert(|| make(name)).map(Some))
    }

    /// The object of a name, made now if the name has none yet. `any_name` allows one that was never generated.
    #[inline]
    pub fn get_or_make(
        &mut self,
        slab: &mut Slab<T>,
        name: u32,
        any_name: bool,
        make: impl FnOnce() -> T,
    ) -> Result<Id<T>> {
        let generated = match self.entry_mut(name) {
            Some(Some(id)) => return Ok(*id),
            Some(generated) => generated,
            None => self.adopt(slab, name, any_name)?,
        };
        Ok(*generated.insert(slab.insert(make)?))
    }

    /// Takes a name that was never generated, and makes room for its object.
    #[inline(never)]
    fn adopt(&mut self, slab: &mut Slab<T>, name: u32, any_name: bool) -> Result<&mut Entry<T>> {
        ensure(any_name && name != 0, || Error::NotGenerated { kind: self.kind, name })?;
        slab.reserve(1)?;
        self.reserve(1)?;
        self.add(name, None);
        Ok(self.entry_mut(name).ok_or(Error::Internal)?)
    }

    #[inline]
    pub fn find(&self, name: u32) -> Option<Id<T>> {
        self.entry(name)?
    }

    /// The object that a named command needs.
    #[inline]
    pub fn get(&self, name: u32) -> Result<Id<T>> {
        self.find(name).ok_or_else(|| self.absence(name))
    }

    #[cold]
    #[inline(never)]
    fn absence(&self, name: u32) -> Breach {
        let kind = self.kind;
        if self.is_reserved(name) { Error::NeverBound { kind, name } } else { Error::NoSuchObject { kind, name } }
            .into()
    }

    /// Like [`Self::get`], for the commands whose error is `GL_INVALID_VALUE`.
    #[inline]
    pub fn get_value(&self, name: u32) -> Result<Id<T>> {
        self.find(name).ok_or_else(|| Error::UnknownObject { kind: self.kind, name }.into())
    }

    /// Whether the name was generated and still waits for its object.
    #[inline]
    pub fn is_reserved(&self, name: u32) -> bool {
        matches!(self.entry(name), Some(None))
    }

    /// Frees a name, and hands over its reference to the object.
    #[inline]
    pub fn remove(&mut self, name: u32) -> Option<Id<T>> {
        let position = self.position(name);
        let entry = match self.slots.get_mut(position) {
            Some(slot) if slot.name == name => std::mem::replace(slot, Slot { name: !name, entry: None }).entry,
            _ => self.remove_other(name)?,
        };
        self.count -= 1;
        entry
    }

    #[cold]
    #[inline(never)]
    fn remove_other(&mut self, name: u32) -> Option<Entry<T>> {
        self.others.remove(&name)
    }

    /// Like [`Self::remove`], but the name stays generated.
    pub fn vacate(&mut self, name: u32) -> Option<Id<T>> {
        self.entry_mut(name)?.take()
    }

    pub fn objects(&self) -> impl Iterator<Item = Id<T>> {
        self.slots.iter().map(|slot| &slot.entry).chain(self.others.values()).flatten().copied()
    }
}

impl<T> Slot<T> {
    /// `position` need be right only in its lowest bit.
    #[inline]
    fn is_taken(&self, position: u32) -> bool {
        (self.name ^ position) & 1 == 0
    }

    /// Takes a name that belongs here unless it has one, and returns whether it did.
    #[inline]
    fn offer(&mut self, name: u32, entry: Entry<T>) -> bool {
        let is_empty = !self.is_taken(name);
        if is_empty {
            *self = Self { name, entry };
        }
        is_empty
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
        names.last = u32::MAX - 1;
        assert_eq!([(); 3].map(|()| generate(&mut names)), [u32::MAX, 1, 4]);
        assert!(names.is_reserved(u32::MAX) && names.is_reserved(4) && names.find(2).is_some());
    }

    #[test]
    fn names_that_want_one_slot_are_told_apart_while_the_table_grows_and_they_go() {
        let (mut names, mut slab) = (Names::new("thing"), Slab::default());
        let all: Vec<u32> = (1..=4 * FEWEST_SLOTS as u32).flat_map(|it| [it, it << 16, !it]).collect();
        for &name in &all {
            names.get_or_make(&mut slab, name, true, || name).unwrap();
        }
        for &name in all.iter().step_by(2) {
            assert_eq!(names.remove(name).map(|id| slab[id]), Some(name));
        }
        for (position, &name) in all.iter().enumerate() {
            assert_eq!(names.find(name).map(|id| slab[id]), (position % 2 == 1).then_some(name));
            assert!(!names.is_reserved(name));
        }
        assert!(names.find(0).is_none() && !names.is_reserved(0));
        assert_eq!(names.objects().count(), all.len() / 2);
    }
}
