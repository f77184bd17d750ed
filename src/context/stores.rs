//! Texel memory and its budget. A store backs one mutable image, or all of an immutable texture and its views.

use std::ops::Range;

use super::foreign::{Access, Link, Role};
use super::objects::{Id, Slab};
use crate::format::{Codec, Format};
use crate::host::rarely;
use crate::rules::{ByteCount, Error, Immutable, Result, Size, Target, ensure};
use crate::texels::{Bytes, Rect, Slice, SliceMut, SliceRef};

pub struct Store {
    format: &'static Format,
    /// Of level 0: stacked, with a cube's faces as its depth. Nothing is drawn, so one sample stands for all of a texel's.
    size: Size,
    depth_shrinks: bool,
    level_count: u8,
    /// What it counts against the budget, written or not.
    charge: u64,
    /// Empty until the first write; then an entry for each level.
    levels: Vec<Texels>,
}

/// The contents of one level.
#[derive(Default)]
pub(super) enum Texels {
    #[default]
    Unwritten,
    Own(Bytes),
    Shared(Box<Link>),
}

impl From<Link> for Texels {
    fn from(link: Link) -> Self {
        Self::Shared(Box::new(link))
    }
}

impl Store {
    #[inline]
    fn level_size(&self, level: u32) -> Size {
        if level == 0 {
            return self.size;
        }
        let (Size { width, height, depth }, shrunk) = (self.size, |length: u32| (length >> level).max(1));
        Size {
            width: shrunk(width),
            height: shrunk(height),
            depth: if self.depth_shrinks { shrunk(depth) } else { depth },
        }
    }

    /// A place's size, and its bytes within its level.
    #[inline]
    fn frame(&self, place: Place) -> Slice<Range<usize>> {
        let Size { width, height, .. } = self.level_size(place.level);
        let bytes = place.format.slice_blocks(width, height) as usize * usize::from(place.format.block.bytes);
        let at = |slice: u32| bytes * slice as usize;
        Slice { format: place.format, width, height, bytes: at(place.slice)..at(place.slice + place.count) }
    }

    fn link(&self, level: u32) -> Option<&Link> {
        if let Texels::Shared(link) = self.levels.get(level as usize)? { Some(link) } else { None }
    }

    fn level_bytes(&self, level: u32) -> u64 {
        let Size { width, height, depth } = self.level_size(level);
        self.format.slice_bytes(width, height) * u64::from(depth)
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
    /// To shared levels, for the rest of the call that touches one.
    access: Access,
    has_ever_shared: bool,
}

impl Stores {
    pub fn new(budget: u64) -> Self {
        Self {
            slab: Slab::default(),
            budget,
            used: 0,
            failure_countdown: 0,
            access: Access::default(),
            has_ever_shared: false,
        }
    }

    pub fn budget(&self) -> u64 {
        self.budget
    }

    /// Counts one allocating call, which asks for `bytes` and will give back `freed`.
    #[inline]
    pub fn admit(&mut self, bytes: u64, freed: u64) -> Result {
        if self.failure_countdown > 0 {
            rarely();
            self.failure_countdown -= 1;
            ensure(self.failure_countdown > 0, || Error::InjectedFailure)?;
        }
        ensure(bytes <= self.budget.saturating_sub(self.used - freed), || Error::OverBudget {
            bytes: ByteCount(bytes),
            used: ByteCount(self.used),
            budget: ByteCount(self.budget),
        })
    }

    /// The caller has had `charge` admitted.
    #[inline(always)]
    pub fn create(&mut self, target: Target, storage: Immutable, charge: u64) -> Result<Id<Store>> {
        let id = self.slab.insert(|| Store {
            format: storage.first.format,
            size: target.stacked_level(storage.first.size),
            depth_shrinks: target == Target::D3,
            level_count: storage.levels as u8,
            charge,
            levels: Vec::new(),
        })?;
        self.used = self.used.wrapping_add(charge);
        Ok(id)
    }

    pub fn retain(&mut self, id: Id<Store>) -> Id<Store> {
        self.slab.retain(id)
    }

    #[inline(always)]
    pub fn release(&mut self, id: Id<Store>) {
        if let Some(Store { charge, levels, .. }) = self.slab.release(id) {
            self.used = self.used.wrapping_sub(charge);
            // Spares a call for a store that was never written.
            if levels.capacity() == 0 {
                std::mem::forget(levels);
            }
        }
    }

    #[cold]
    #[inline(never)]
    pub fn total_charge(&self, ids: impl Iterator<Item = Id<Store>>) -> u64 {
        ids.map(|id| self.charge(id)).sum()
    }

    pub fn charge(&self, id: Id<Store>) -> u64 {
        self.slab[id].charge
    }

    #[inline]
    pub fn is_written(&self, place: Place) -> bool {
        matches!(self.slab[place.store].levels.get(place.level as usize), Some(Texels::Own(_) | Texels::Shared(_)))
    }

    /// Takes the memory of a level, so that writing to it cannot fail.
    #[inline]
    pub fn commit(&mut self, place: Place) -> Result {
        if self.is_written(place) { Ok(()) } else { self.commit_zeros(place) }
    }

    #[inline(never)]
    fn commit_zeros(&mut self, place: Place) -> Result {
        self.put(place, Texels::Own(Bytes::zeroed(self.slab[place.store].level_bytes(place.level))?))
    }

    /// As `commit`, for a caller that next writes all of `rect` in each slice of the place, or else calls `take`.
    /// If that is the whole level, its memory need not be cleared.
    #[inline]
    pub fn commit_to_overwrite(&mut self, place: Place, rect: Rect) -> Result {
        if self.is_written(place) { Ok(()) } else { self.commit_for(place, rect) }
    }

    #[inline(never)]
    fn commit_for(&mut self, place: Place, rect: Rect) -> Result {
        let (store, format) = (&self.slab[place.store], place.format);
        let Size { width, height, depth } = store.level_size(place.level);
        // Depth may be written without stencil, and pixels leave alone the blocks that they cannot be encoded to.
        let sets_every_bit = !format.has_stencil() && format.block.codec.is_none_or(Codec::has_encoder);
        if !sets_every_bit || (rect.width, rect.height, place.count) != (width, height, depth) {
            return self.commit_zeros(place);
        }
        self.put(place, Texels::Own(Bytes::to_overwrite(store.level_bytes(place.level))?))
    }

    /// Takes a level's texels away, and leaves it unwritten.
    pub(super) fn take(&mut self, place: Place) -> Texels {
        self.slab[place.store].levels.get_mut(place.level as usize).map(std::mem::take).unwrap_or_default()
    }

    pub(super) fn put(&mut self, place: Place, texels: Texels) -> Result {
        let store = &mut self.slab[place.store];
        if store.levels.is_empty() {
            store.levels.try_reserve_exact(store.level_count.into())?;
            store.levels.resize_with(store.level_count.into(), Texels::default);
        }
        self.has_ever_shared |= matches!(texels, Texels::Shared(_));
        store.levels[place.level as usize] = texels;
        Ok(())
    }

    #[inline]
    pub fn read(&self, place: Place) -> SliceRef<'_> {
        let store = &self.slab[place.store];
        let frame = store.frame(place);
        let level = match store.levels.get(place.level as usize) {
            Some(Texels::Own(bytes)) => Some(&bytes[..]),
            Some(Texels::Shared(link)) => Some(&self.access.read(&link.memory)[link.offset..]),
            _ => None,
        };
        frame.with(level.map(|bytes| &bytes[frame.bytes.clone()]))
    }

    #[inline]
    pub fn write(&mut self, place: Place) -> Result<SliceMut<'_>> {
        self.commit(place)?;
        self.committed(place)
    }

    /// Like [`Self::write`], for a level whose memory has been taken.
    #[inline(always)]
    pub fn committed(&mut self, place: Place) -> Result<SliceMut<'_>> {
        let store = &mut self.slab[place.store];
        let frame = store.frame(place);
        let level = match &mut store.levels[place.level as usize] {
            Texels::Own(bytes) => &mut bytes[..],
            Texels::Shared(link) => &mut self.access.write(&link.memory)[link.offset..],
            Texels::Unwritten => return Err(Error::Internal.into()),
        };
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
        let (source, destination) = (self.slab[from.store].frame(from), self.slab[to.store].frame(to));
        let (read, written) = (source.bytes.clone(), destination.bytes.clone());
        if let Some([input, output]) = self.slab.pair_mut([from.store, to.store])
            && let Some(Texels::Own(input)) = input.levels.get(from.level as usize)
            && let Texels::Own(output) = &mut output.levels[to.level as usize]
        {
            return Ok(work(source.with(Some(&input[read])), destination.with(&mut output[written])));
        }
        let same_level = from.store == to.store && from.level == to.level;
        let overlaps = same_level && read.start < written.end && written.start < read.end;
        let is_shared = |place: Place| self.slab[place.store].link(place.level).is_some();
        if overlaps || (is_shared(from) && is_shared(to)) {
            let copy = Bytes::copy_of(self.read(from).bytes.unwrap_or_default())?;
            return Ok(work(source.with(Some(&copy)), self.write(to)?));
        }

        // One side is lifted out of its store, so that both can be borrowed.
        let lifted = if is_shared(to) { from } else { to };
        let writes_lifted = !is_shared(to);
        let mut texels = self.take(lifted);
        let result = match &mut texels {
            Texels::Own(level) if same_level => {
                (level.get_disjoint_mut([read, written]).map_err(|_| Error::Internal.into()))
                    .map(|[input, output]| work(source.with(Some(input)), destination.with(output)))
            }
            Texels::Own(level) if writes_lifted => Ok(work(self.read(from), destination.with(&mut level[written]))),
            Texels::Own(level) => self.write(to).map(|output| work(source.with(Some(&level[read])), output)),
            _ => return self.write(to).map(|output| work(source.with(None), output)),
        };
        self.put(lifted, texels).and(result)
    }
}

/// Levels whose memory is shared beyond the share group.
impl Stores {
    #[inline]
    pub fn has_ever_shared(&self) -> bool {
        self.has_ever_shared
    }

    pub fn access(&self) -> &Access {
        &self.access
    }

    /// Lets other threads reach shared levels again.
    #[inline]
    pub fn end_access(&mut self) {
        self.access.end();
    }

    /// Of a mutable image's store; `None` if its texels are its own.
    pub(super) fn role(&self, id: Id<Store>) -> Option<&Role> {
        self.slab[id].link(0).map(|link| &link.role)
    }

    /// Moves a level to shared memory, unless it is there already.
    pub(super) fn share(&mut self, place: Place) -> Result<&mut Link> {
        self.commit(place)?;
        let texels = match self.take(place) {
            Texels::Own(bytes) => Link::source(bytes).into(),
            shared => shared,
        };
        self.put(place, texels)?;
        match &mut self.slab[place.store].levels[place.level as usize] {
            Texels::Shared(link) => Ok(link),
            _ => Err(Error::Internal.into()),
        }
    }

    /// Gives a mutable image that is an EGL image's sibling a copy of its own. Without memory, it loses its texels.
    #[cold]
    pub fn orphan(&mut self, id: Id<Store>) {
        let store = &mut self.slab[id];
        let Some(link) = store.link(0).filter(|link| !matches!(link.role, Role::Bound(_))) else { return };
        let bytes = store.level_bytes(0);
        let copy = Bytes::copy_of(&self.access.read(&link.memory)[link.offset..][..bytes as usize]);
        store.levels[0] = copy.map_or(Texels::Unwritten, Texels::Own);
        self.used = self.used.wrapping_sub(std::mem::replace(&mut store.charge, bytes)).wrapping_add(bytes);
    }
}
