//! A map whose keys are the names of GL objects.

use std::collections::{HashMap, TryReserveError};
use std::hash::{BuildHasherDefault, Hasher};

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

struct Slot<V> {
    /// An empty slot has a number whose lowest bit differs from that of its position, so that no name matches it.
    name: u32,
    value: V,
}

#[derive(Default)]
pub struct NameTable<V> {
    /// Names mostly come in a row, so the low bits of each are its position. The length is a power of two.
    slots: Vec<Slot<V>>,
    /// Those whose slot was taken.
    others: HashMap<u32, V, BuildHasherDefault<NameHasher>>,
    count: usize,
}

impl<V: Default> NameTable<V> {
    #[inline]
    fn position(&self, name: u32) -> usize {
        name as usize & self.slots.len().wrapping_sub(1)
    }

    #[inline]
    pub fn get(&self, name: u32) -> Option<&V> {
        match self.slots.get(self.position(name)) {
            Some(slot) if slot.name == name => Some(&slot.value),
            _ => self.other(name),
        }
    }

    #[cold]
    #[inline(never)]
    fn other(&self, name: u32) -> Option<&V> {
        self.others.get(&name)
    }

    #[inline]
    pub fn get_mut(&mut self, name: u32) -> Option<&mut V> {
        #[cold]
        #[inline(never)]
        fn other<V>(others: &mut HashMap<u32, V, BuildHasherDefault<NameHasher>>, name: u32) -> Option<&mut V> {
            others.get_mut(&name)
        }
        let position = self.position(name);
        match self.slots.get_mut(position) {
            Some(slot) if slot.name == name => Some(&mut slot.value),
            _ => other(&mut self.others, name),
        }
    }

    /// A new name gets the default value. Without memory for it the process ends, so a command uses [`Self::reserve`].
    #[inline]
    pub fn entry(&mut self, name: u32) -> &mut V {
        let (position, is_spacious) = (self.position(name), self.is_spacious(1));
        match self.slots.get_mut(position) {
            Some(slot) if slot.name == name => {}
            Some(slot) if !slot.is_taken(name) && self.others.is_empty() && is_spacious => {
                (slot.name, self.count) = (name, self.count + 1);
            }
            _ => return self.crowded_entry(name),
        }
        &mut self.slots[position].value
    }

    #[cold]
    #[inline(never)]
    fn crowded_entry(&mut self, name: u32) -> &mut V {
        if !self.others.contains_key(&name) {
            _ = self.reserve(1);
            self.add(name, V::default());
        }
        self.get_mut(name).expect("it was just added")
    }

    #[inline]
    fn is_spacious(&self, count: usize) -> bool {
        2 * (self.count + count) <= self.slots.len()
    }

    /// After this, adding so many new names in a row cannot fail.
    #[inline]
    pub fn reserve(&mut self, count: usize) -> Result<(), TryReserveError> {
        // Each needs a place among the others only if an older name has its slot.
        let has_room = self.is_spacious(count) && self.others.capacity() - self.others.len() >= count.min(self.count);
        if has_room { Ok(()) } else { self.grow(count) }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, count: usize) -> Result<(), TryReserveError> {
        let len = (2 * (self.count + count)).next_power_of_two().max(FEWEST_SLOTS);
        if len > self.slots.len() {
            let mut slots = Vec::new();
            slots.try_reserve_exact(len)?;
            slots.extend((0..len).map(|position| Slot::empty(position as u32)));
            // Names that had a slot each still have.
            for (slot, position) in std::mem::take(&mut self.slots).into_iter().zip(0..) {
                if slot.is_taken(position) {
                    let position = slot.name as usize % len;
                    slots[position] = slot;
                }
            }
            self.others.retain(|&name, value| {
                let slot = &mut slots[name as usize % len];
                slot.is_taken(name) || {
                    *slot = Slot { name, value: std::mem::take(value) };
                    false
                }
            });
            self.slots = slots;
        }
        self.others.try_reserve(count.min(self.count))
    }

    /// The name is new, and room has been reserved.
    #[inline]
    pub fn add(&mut self, name: u32, value: V) {
        let position = self.position(name);
        match self.slots.get_mut(position) {
            Some(slot) if !slot.is_taken(name) => *slot = Slot { name, value },
            _ => self.add_other(name, value),
        }
        self.count += 1;
    }

    #[cold]
    #[inline(never)]
    fn add_other(&mut self, name: u32, value: V) {
        self.others.insert(name, value);
    }

    #[inline]
    pub fn remove(&mut self, name: u32) -> Option<V> {
        let position = self.position(name);
        let value = match self.slots.get_mut(position) {
            Some(slot) if slot.name == name => std::mem::replace(slot, Slot::empty(name)).value,
            _ => self.remove_other(name)?,
        };
        self.count -= 1;
        Some(value)
    }

    #[cold]
    #[inline(never)]
    fn remove_other(&mut self, name: u32) -> Option<V> {
        self.others.remove(&name)
    }

    pub fn values(&self) -> impl Iterator<Item = &V> {
        let used = self.slots.iter().zip(0..).filter(|(slot, position)| slot.is_taken(*position));
        used.map(|(slot, _)| &slot.value).chain(self.others.values())
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        let used = self.slots.iter_mut().zip(0..).filter(|(slot, position)| slot.is_taken(*position));
        used.map(|(slot, _)| &mut slot.value).chain(self.others.values_mut())
    }
}

/// In both, `position` need be right only in its lowest bit.
impl<V: Default> Slot<V> {
    #[inline]
    fn empty(position: u32) -> Self {
        Self { name: !position, value: V::default() }
    }

    #[inline]
    fn is_taken(&self, position: u32) -> bool {
        (self.name ^ position) & 1 == 0
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn agrees_with_a_plain_map_while_names_collide_and_go() {
        let (mut table, mut plain, mut state) = (NameTable::default(), BTreeMap::new(), 1_u64);
        for step in 1..20_000_u32 {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            let number = (state >> 40) as u32 % (step / 8 + 1);
            let name = [number, number << 16, !number][(state >> 32) as usize % 3];
            match state >> 62 {
                0 => assert_eq!(table.remove(name), plain.remove(&name)),
                1 if !plain.contains_key(&name) => {
                    table.reserve(1).unwrap();
                    table.add(name, step);
                    plain.insert(name, step);
                }
                2 => {
                    *table.entry(name) += step;
                    *plain.entry(name).or_default() += step;
                }
                _ => assert_eq!(table.get(name), plain.get(&name)),
            }
        }
        assert!(plain.iter().all(|(&name, value)| table.get_mut(name).is_some_and(|own| own == value)));
        let mut values = [table.values().collect::<Vec<_>>(), plain.values().collect()];
        values.iter_mut().for_each(|values| values.sort());
        assert_eq!(values[0], values[1]);
        assert_eq!((table.count, table.values_mut().count()), (plain.len(), plain.len()));
    }
}
