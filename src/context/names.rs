//! The names that lead to GL objects.

use super::objects::{Id, Slab};
use crate::client::{In, Out};
use crate::name_table::NameTable;
use crate::rules::{Breach, Error, Result, ensure, non_negative};

/// `None` for a name that is generated but has no object yet.
type Entry<T> = Option<Id<T>>;

/// The name space of one kind of object. Names are not reused, so a stale one is an error and not another object.
pub struct Names<T> {
    kind: &'static str,
    entries: NameTable<Entry<T>>,
    last: u32,
    /// No name above this has ever been in use.
    highest: u32,
}

impl<T> Names<T> {
    pub fn new(kind: &'static str) -> Self {
        Self { kind, entries: NameTable::default(), last: 0, highest: 0 }
    }

    #[inline]
    fn entry(&self, name: u32) -> Option<Entry<T>> {
        self.entries.get(name).copied()
    }

    /// The name is new, and room has been reserved.
    #[inline]
    fn add(&mut self, name: u32, entry: Entry<T>) {
        self.entries.add(name, entry);
        self.highest = self.highest.max(name);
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

    #[inline]
    fn add_many(&mut self, count: usize, out: Out<u32>, mut entry: impl FnMut(u32) -> Result<Entry<T>>) -> Result {
        let mut slots = out.slots(count)?;
        self.entries.reserve(count)?;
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
        let generated = match self.entries.get_mut(name) {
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
        self.entries.reserve(1)?;
        self.add(name, None);
        Ok(self.entries.get_mut(name).ok_or(Error::Internal)?)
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
        self.entries.remove(name)?
    }

    /// Like [`Self::remove`], but the name stays generated.
    pub fn vacate(&mut self, name: u32) -> Option<Id<T>> {
        self.entries.get_mut(name)?.take()
    }

    pub fn objects(&self) -> impl Iterator<Item = Id<T>> {
        self.entries.values().flatten().copied()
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
        let all: Vec<u32> = (1..=512_u32).flat_map(|it| [it, it << 16, !it]).collect();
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
