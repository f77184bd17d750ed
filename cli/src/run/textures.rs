//! A process's textures and their memory.

use std::collections::BTreeMap;

use texshim_journal::{Map, Shape, SiteId, TextureId, Thumbnail, thumbnail_side};

use super::glossary::Glossary;
use crate::report::{Picture, Texture, Totals};

const MOST_LISTED_LEAKS: usize = 500;
const MOST_LISTED_OTHERS: usize = 200;

#[derive(Default)]
struct Entry {
    site: SiteId,
    shape: Shape<u32>,
    label: Option<String>,
    /// For a view, the texture whose memory it shows.
    owner: Option<TextureId>,
    pictures: BTreeMap<(u32, u32), Picture>,
}

struct Memory {
    bytes: u64,
    /// The texture and its views.
    users: u64,
}

#[derive(Default)]
pub struct Textures {
    live: Map<TextureId, Entry>,
    memory: Map<TextureId, Memory>,
    bytes: u64,
    totals: Totals,
    leaked: Vec<Entry>,
    others: Vec<Entry>,
}

impl Entry {
    fn forget_pictures(&mut self, room: &mut usize) {
        while let Some((_, picture)) = self.pictures.pop_first() {
            *room += picture.rgba.len();
        }
    }

    fn into_texture(self, leaked: bool, glossary: &mut Glossary) -> Texture {
        let stack = glossary.stack(self.site);
        let Shape { name, target, format, width, height, depth, levels, immutable, bytes } =
            self.shape.map_enums(|value| glossary.name(value));
        let (label, view, pictures) = (self.label, self.owner.is_some(), self.pictures.into_values().collect());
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
            view,
            bytes,
            leaked,
            stack,
            place: None,
            sampling: None,
            life: None,
            pictures,
        }
    }
}

impl Textures {
    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub fn define(&mut self, id: TextureId, site: SiteId, mut shape: Shape<u32>, thumbnail_room: &mut usize) {
        let entry = self.live.entry(id).or_default();
        if entry.owner.is_none() {
            let memory = self.memory.entry(id).or_insert(Memory { bytes: 0, users: 1 });
            self.bytes = (self.bytes - std::mem::replace(&mut memory.bytes, shape.bytes)).saturating_add(shape.bytes);
        } else {
            shape.bytes = 0;
        }
        if shape.immutable {
            entry.forget_pictures(thumbnail_room);
        }
        (entry.site, entry.shape) = (site, shape);
    }

    pub fn share(&mut self, view: TextureId, original: TextureId) {
        let owner = self.live.get(&original).and_then(|original| original.owner).unwrap_or(original);
        self.memory.entry(owner).and_modify(|memory| memory.users += 1);
        self.live.entry(view).or_default().owner = Some(owner);
    }

    pub fn label(&mut self, id: TextureId, label: String) {
        self.live.entry(id).and_modify(|entry| entry.label = Some(label).filter(|label| !label.is_empty()));
    }

    pub fn paint(&mut self, id: TextureId, rows: &Thumbnail, room: &mut usize) {
        let &Thumbnail { level, slice, width, height, first_row, .. } = rows;
        let Some(entry) = self.live.get_mut(&id).filter(|_| width.max(height) <= thumbnail_side(level)) else { return };
        let old = entry.pictures.remove(&(level, slice)).inspect(|old| *room += old.rgba.len());
        let size = (width * height * 4) as usize;
        let Some(left) = room.checked_sub(size) else { return };
        *room = left;
        let old = old.filter(|old| (old.width, old.height) == (width, height));
        let mut picture = old.unwrap_or_else(|| Picture { level, slice, width, height, rgba: vec![0; size] });
        let bytes = picture.rgba.iter_mut().skip(first_row as usize * width as usize * 4);
        bytes.zip(&rows.rgba).for_each(|(byte, new)| *byte = *new);
        entry.pictures.insert((level, slice), picture);
    }

    /// A forked child also ends textures that it inherited, which are unknown here and are its parent's to answer for.
    pub fn end(&mut self, id: TextureId, is_deleted: bool, thumbnail_room: &mut usize) {
        let Some(mut entry) = self.live.remove(&id) else { return };
        let (owner, mut freed) = (entry.owner.unwrap_or(id), 0);
        if let Some(Memory { bytes, users }) = self.memory.remove(&owner) {
            match users {
                1 => freed = bytes,
                _ => drop(self.memory.insert(owner, Memory { bytes, users: users - 1 })),
            }
        }
        self.bytes = self.bytes.saturating_sub(freed);
        self.totals.textures += 1;
        // A default texture cannot be deleted.
        let (list, most) = if is_deleted || entry.shape.name == 0 {
            (&mut self.others, MOST_LISTED_OTHERS)
        } else {
            self.totals.leaks += 1;
            self.totals.leaked_bytes = self.totals.leaked_bytes.saturating_add(freed);
            (&mut self.leaked, MOST_LISTED_LEAKS)
        };
        // The list stays in order of size, so the smallest is what falls off its end.
        if list.get(most - 1).is_some_and(|smallest| smallest.shape.bytes >= entry.shape.bytes) {
            return entry.forget_pictures(thumbnail_room);
        }
        list.insert(list.partition_point(|other| other.shape.bytes >= entry.shape.bytes), entry);
        list.drain(most.min(list.len())..).for_each(|mut smallest| smallest.forget_pictures(thumbnail_room));
    }

    /// Leaks come first.
    pub fn close(mut self, glossary: &mut Glossary) -> (Totals, Vec<Texture>) {
        let mut oldest_first: Vec<_> = self.live.keys().copied().collect();
        oldest_first.sort_unstable();
        for id in oldest_first {
            self.end(id, false, &mut 0);
        }
        let entries = self
            .leaked
            .into_iter()
            .map(|entry| (entry, true))
            .chain(self.others.into_iter().map(|entry| (entry, false)));
        (self.totals, entries.map(|(entry, leaked)| entry.into_texture(leaked, glossary)).collect())
    }
}
