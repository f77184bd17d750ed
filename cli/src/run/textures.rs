//! A process's textures and their memory.

use std::cmp::Reverse;
use std::collections::hash_map::Entry::{Occupied, Vacant};

use texshim_journal::{Map, Set, Shape, SiteId, TextureId, Thumbnail};

use super::glossary::{ChainId, Glossary};
use super::ledger::Shared;
use super::pictures::Pictures;
use super::places::{Counts, Places};
use crate::report::{End, Life, Moment, Place, Sampling, Texture, Totals};

const MOST_LISTED_LEAKS: usize = 500;
const MOST_LISTED_OTHERS: usize = 200;
/// Each site's first leak is listed, however small, until so many textures are cited.
const MOST_EXAMPLES: usize = 100;

#[derive(Default)]
struct Entry {
    /// `None` until it is defined.
    site: Option<SiteId>,
    shape: Shape<u32>,
    label: Option<String>,
    sampling: Option<texshim_journal::Sampling<u32>>,
    made: Moment,
    /// For a view, the texture whose memory it shows.
    owner: Option<TextureId>,
    pictures: Pictures,
}

#[derive(Clone, Copy)]
pub enum Fate {
    DeletedAt(SiteId),
    Outlived(End),
}

struct Ended {
    id: TextureId,
    entry: Box<Entry>,
    fate: Fate,
    moment: Moment,
    is_leak: bool,
}

struct Memory {
    bytes: u64,
    /// The texture and its views.
    users: u64,
}

#[derive(Default)]
pub struct Textures {
    pub places: Places,
    /// Boxed, since moving entries about would be much of the cost of an event.
    live: Map<TextureId, Box<Entry>>,
    memory: Map<TextureId, Memory>,
    bytes: u64,
    totals: Counts,
    suppressed: u64,
    /// The largest, in order of size.
    leaked: Vec<Ended>,
    others: Vec<Ended>,
    cited: Set<TextureId>,
    /// The cited ones that are too small for those lists.
    spared: Vec<Ended>,
}

pub struct Listing {
    pub totals: Totals,
    pub places: Vec<Place>,
    /// Leaks come first.
    pub textures: Vec<Texture>,
    pub positions: Map<TextureId, usize>,
}

impl Ended {
    fn into_texture(self, places: &[ChainId], glossary: &mut Glossary) -> Texture {
        let Entry { site, shape, label, sampling, made, owner, pictures } = *self.entry;
        let Shape { name, target, format, width, height, depth, levels, immutable, bytes } =
            shape.map_enums(|value| glossary.name(value));
        let sampling = sampling.map(|sampling| {
            let texshim_journal::Sampling { min_filter, mag_filter, wrap, base_level, max_level, compares } =
                sampling.map_enums(|value| glossary.name(value));
            Sampling { min_filter, mag_filter, wrap, base_level, max_level, compares }
        });
        let (end, deleted_at) = match self.fate {
            Fate::DeletedAt(site) => (End::Deleted, glossary.stack(site).to_vec()),
            Fate::Outlived(end) => (end, Vec::new()),
        };
        let chain = glossary.chain(site.unwrap_or_default());
        Texture {
            name,
            label,
            target,
            format,
            width,
            height,
            depth,
            levels,
            immutable,
            view: owner.is_some(),
            bytes,
            leaked: self.is_leak,
            stack: glossary.calls_of(chain).to_vec(),
            place: places.iter().position(|&place| place == chain),
            sampling,
            life: Some(Life { made, ended: self.moment, end, deleted_at }),
            pictures: pictures.into_list(),
        }
    }
}

impl Textures {
    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub fn define(&mut self, id: TextureId, site: SiteId, mut shape: Shape<u32>, now: Moment, room: &mut usize) {
        let entry = self.live.entry(id).or_default();
        if entry.owner.is_none() {
            let memory = self.memory.entry(id).or_insert(Memory { bytes: 0, users: 1 });
            let old = std::mem::replace(&mut memory.bytes, shape.bytes);
            self.bytes = self.bytes.saturating_sub(old).saturating_add(shape.bytes);
        } else {
            shape.bytes = 0;
        }
        if shape.immutable && shape != entry.shape {
            entry.pictures.forget(room);
        }
        entry.shape = shape;
        match entry.site.replace(site) {
            Some(old) if old == site => return,
            Some(old) => _ = self.places.change_live(old, -1),
            None => entry.made = now,
        }
        self.places.change_live(site, 1);
    }

    pub fn share(&mut self, view: TextureId, original: TextureId) {
        let owner = self.live.get(&original).and_then(|original| original.owner).unwrap_or(original);
        self.memory.entry(owner).and_modify(|memory| memory.users += 1);
        self.live.entry(view).or_default().owner = Some(owner);
    }

    pub fn label(&mut self, id: TextureId, label: String) {
        self.live.entry(id).and_modify(|entry| entry.label = Some(label).filter(|label| !label.is_empty()));
    }

    pub fn set_sampling(&mut self, id: TextureId, sampling: texshim_journal::Sampling<u32>) {
        self.live.entry(id).and_modify(|entry| entry.sampling = Some(sampling));
    }

    pub fn paint(&mut self, id: TextureId, patch: &Thumbnail, room: &mut usize) {
        self.live.entry(id).and_modify(|entry| entry.pictures.paint(patch, room));
    }

    /// It will be listed whatever its size.
    pub fn cite(&mut self, id: TextureId) {
        self.cited.insert(id);
    }

    /// Returns the bytes that this frees.
    fn release(&mut self, owner: TextureId) -> u64 {
        let freed = match self.memory.entry(owner) {
            Occupied(memory) if memory.get().users == 1 => memory.remove().bytes,
            Occupied(memory) => {
                memory.into_mut().users -= 1;
                0
            }
            Vacant(_) => 0,
        };
        self.bytes = self.bytes.saturating_sub(freed);
        freed
    }

    /// A forked child also ends textures that it inherited, which are unknown here and are its parent's to answer for.
    pub fn end(&mut self, id: TextureId, fate: Fate, moment: Moment, shared: &mut Shared) {
        let Some(entry) = self.live.remove(&id) else { return };
        let (site, freed) = (entry.site.unwrap_or_default(), self.release(entry.owner.unwrap_or(id)));
        // A default texture cannot be deleted.
        let is_left = matches!(fate, Fate::Outlived(_)) && entry.shape.name != 0;
        let is_leak = is_left && !self.places.suppresses_leaks(site, &mut shared.glossary, &shared.suppressions);
        self.suppressed += u64::from(is_left && !is_leak);

        let leaked_bytes = if is_leak { freed } else { 0 };
        let counts = Counts { textures: 1, bytes: entry.shape.bytes, leaks: is_leak.into(), leaked_bytes };
        let of_site = self.places.change_live(site, -1);
        if is_leak && of_site.leaks == 0 && self.cited.len() < MOST_EXAMPLES {
            self.cited.insert(id);
        }
        of_site.add(counts);
        self.totals.add(counts);
        self.list(Ended { id, entry, fate, moment, is_leak }, &mut shared.thumbnail_room);
    }

    fn list(&mut self, new: Ended, room: &mut usize) {
        let (list, most) =
            if new.is_leak { (&mut self.leaked, MOST_LISTED_LEAKS) } else { (&mut self.others, MOST_LISTED_OTHERS) };
        let comes_before = |other: &Ended| other.entry.shape.bytes >= new.entry.shape.bytes;
        let unlisted = if list.get(most - 1).is_some_and(comes_before) {
            Some(new)
        } else {
            list.insert(list.partition_point(comes_before), new);
            if list.len() > most { list.pop() } else { None }
        };
        match unlisted {
            Some(small) if self.cited.contains(&small.id) => self.spared.push(small),
            Some(mut small) => small.entry.pictures.forget(room),
            None => {}
        }
    }

    pub fn close(mut self, end: Moment, frames: u64, shared: &mut Shared) -> Listing {
        let mut oldest_first: Vec<_> = self.live.keys().copied().collect();
        oldest_first.sort_unstable();
        for id in oldest_first {
            self.end(id, Fate::Outlived(End::Process), end, shared);
        }
        let (chains, places) = self.places.close(frames, &mut shared.glossary, &mut shared.suppressions);
        let mut listed: Vec<_> = [self.leaked, self.others, self.spared].into_iter().flatten().collect();
        listed.sort_by_key(|ended| Reverse((ended.is_leak, ended.entry.shape.bytes)));
        let Counts { textures, leaks, leaked_bytes, .. } = self.totals;
        Listing {
            totals: Totals { textures, leaks, leaked_bytes, suppressed: self.suppressed, ..Totals::default() },
            places,
            positions: listed.iter().map(|ended| ended.id).zip(0..).collect(),
            textures: listed.into_iter().map(|ended| ended.into_texture(&chains, &mut shared.glossary)).collect(),
        }
    }
}
