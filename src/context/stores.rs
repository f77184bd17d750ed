//! Texel memory and its budget. A store backs one mutable image, or all of an immutable texture and its views.

use std::ops::Range;

use super::objects::{Id, Slab};
use crate::format::Format;
use crate::rules::{ByteCount, Error, Immutable, Result, Size, Target, ensure};
use crate::texels::{Bytes, Slice, SliceMut, SliceRef};

pub struct Store {
    target: Target,
    storage: Immutable,
    /// What it counts against the budget, written or not.
    charge: u64,
    /// Empty until the first write; then an entry for each level, itself `None` until that level is written.
    levels: Vec<Option<Bytes>>,
}

impl Store {
    /// Stacked, with a cube's faces as its depth. Nothing is drawn, so one sample stands for all of a texel's.
    fn level_size(&self, level: u32) -> Size {
        self.target.stacked_level(self.storage.first.shrunk(self.target, level).size)
    }

    fn bytes(&self, level: u32) -> Option<&[u8]> {
        self.levels.get(level as usize)?.as_deref()
    }
}

/// A run of slices in a store, and the format that they are seen as.
#[derive(Clone, Copy)]
pub struct Place {
    pub store: Id<Store>,
    pub level: u32,
    pub slice: u32,
    pub count: u32,
    pub format: &'static Format,
}

impl Place {
    pub fn first_of(store: Id<Store>, format: &'static Format) -> Self {
        Self { store, level: 0, slice: 0, count: 1, format }
    }
}

pub struct Stores {
    slab: Slab<Store>,
    budget: u64,
    used: u64,
    /// How many allocations from now one is to fail; 0 for none.
    pub failure_countdown: u64,
}

impl Stores {
    pub fn new(budget: u64) -> Self {
        Self { slab: Slab::default(), budget, used: 0, failure_countdown: 0 }
    }

    pub fn budget(&self) -> u64 {
        self.budget
    }

    /// Counts one allocating call, which asks for `bytes` and will give back `freed`.
    #[inline]
    pub fn admit(&mut self, bytes: u64, freed: u64) -> Result {
        let is_chosen = self.failure_countdown == 1;
        self.failure_countdown = self.failure_countdown.saturating_sub(1);
        ensure(!is_chosen, || Error::InjectedFailure)?;
        ensure(bytes <= self.budget.saturating_sub(self.used - freed), || Error::OverBudget {
            bytes: ByteCount(bytes),
            used: ByteCount(self.used),
            budget: ByteCount(self.budget),
        })
    }

    /// The caller has had `charge` admitted.
    #[inline(always)]
    pub fn create(&mut self, target: Target, storage: Immutable, charge: u64) -> Result<Id<Store>> {
        let id = self.slab.insert(|| Store { target, storage, charge, levels: Vec::new() })?;
        self.used = self.used.wrapping_add(charge);
        Ok(id)
    }

    pub fn retain(&mut self, id: Id<Store>) -> Id<Store> {
        self.slab.retain(id)
    }

    #[inline]
    pub fn release(&mut self, id: Id<Store>) {
        self.slab.release(id, |store| self.used = self.used.wrapping_sub(store.charge));
    }

    pub fn charge(&self, id: Id<Store>) -> u64 {
        self.slab[id].charge
    }

    pub fn is_written(&self, place: Place) -> bool {
        self.slab[place.store].bytes(place.level).is_some()
    }

    /// Takes the memory of a level, so that writing to it cannot fail.
    pub fn commit(&mut self, place: Place) -> Result {
        if !self.is_written(place) {
            let Size { width, height, depth } = self.slab[place.store].level_size(place.level);
            let bytes = Bytes::zeroed(place.format.slice_bytes(width, height) * u64::from(depth))?;
            self.put(place, Some(bytes))?;
        }
        Ok(())
    }

    /// Takes a level's texels away, and leaves it unwritten.
    pub fn take(&mut self, place: Place) -> Option<Bytes> {
        self.slab[place.store].levels.get_mut(place.level as usize)?.take()
    }

    pub fn put(&mut self, place: Place, bytes: Option<Bytes>) -> Result {
        let store = &mut self.slab[place.store];
        store.levels.try_reserve_exact(store.storage.levels as usize - store.levels.len())?;
        store.levels.resize_with(store.storage.levels as usize, || None);
        store.levels[place.level as usize] = bytes;
        Ok(())
    }

    /// A place's size, and its bytes within its level.
    fn frame(&self, place: Place) -> Slice<Range<usize>> {
        let Size { width, height, .. } = self.slab[place.store].level_size(place.level);
        let at = |slice: u32| (place.format.slice_bytes(width, height) * u64::from(slice)) as usize;
        Slice { format: place.format, width, height, bytes: at(place.slice)..at(place.slice + place.count) }
    }

    pub fn read(&self, place: Place) -> SliceRef<'_> {
        let frame = self.frame(place);
        frame.with(self.slab[place.store].bytes(place.level).map(|bytes| &bytes[frame.bytes.clone()]))
    }

    pub fn write(&mut self, place: Place) -> Result<SliceMut<'_>> {
        self.commit(place)?;
        let frame = self.frame(place);
        let level = self.slab[place.store].levels[place.level as usize].as_mut().ok_or(Error::Internal)?;
        Ok(frame.with(&mut level[frame.bytes.clone()]))
    }

    /// Runs `work` on a source and a destination, which may lie in one level or even overlap.
    pub fn read_and_write<R>(
        &mut self,
        from: Place,
        to: Place,
        work: impl FnOnce(SliceRef, SliceMut) -> R,
    ) -> Result<R> {
        self.commit(to)?;
        let (source, destination) = (self.frame(from), self.frame(to));
        let (read, written) = (source.bytes.clone(), destination.bytes.clone());
        let same_level = from.store == to.store && from.level == to.level;
        let overlaps = same_level && read.start < written.end && written.start < read.end;
        let mut copy = overlaps.then(|| Bytes::zeroed(read.len() as u64)).transpose()?;

        let mut level = self.take(to).ok_or(Error::Internal)?;
        let (input, output) = match &mut copy {
            Some(copy) => {
                copy.copy_from_slice(&level[read]);
                (Some(&copy[..]), &mut level[written])
            }
            None if same_level => {
                let [input, output] = level.get_disjoint_mut([read, written]).map_err(|_| Error::Internal)?;
                (Some(&*input), output)
            }
            None => (self.read(from).bytes, &mut level[written]),
        };
        let result = work(source.with(input), destination.with(output));
        self.put(to, Some(level)).map(|()| result)
    }
}
