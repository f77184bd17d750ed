//! Sorts a process's textures by the place that made them.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::words::sum;
use crate::report::{Growth, Location, Place, Process, Texture};

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub textures: u64,
    pub bytes: u64,
    pub leaks: u64,
    pub leaked_bytes: u64,
}

/// One chain of calls, and what it made.
#[derive(Default)]
pub struct Chain<'a> {
    /// Unique in its process.
    pub number: usize,
    /// Its position in its group, from 1, unless it is alone there.
    pub ordinal: Option<usize>,
    pub stack: &'a [Location],
    pub growth: Option<Growth>,
    pub tally: Tally,
    /// Indices into the process's textures.
    pub listed: Vec<usize>,
}

/// The chains that share their innermost line, or a growing one alone. It is never empty.
pub struct Group<'a> {
    pub chains: Vec<Chain<'a>>,
}

impl Tally {
    fn plus(self, other: Self) -> Self {
        Self {
            textures: self.textures.saturating_add(other.textures),
            bytes: self.bytes.saturating_add(other.bytes),
            leaks: self.leaks.saturating_add(other.leaks),
            leaked_bytes: self.leaked_bytes.saturating_add(other.leaked_bytes),
        }
    }
}

impl<'a> Group<'a> {
    pub fn growth(&self) -> Option<Growth> {
        self.chains[0].growth
    }

    pub fn tally(&self) -> Tally {
        self.chains.iter().map(|chain| chain.tally).fold(Tally::default(), Tally::plus)
    }

    pub fn unlisted(&self) -> u64 {
        sum(self.chains.iter().map(|chain| chain.tally.textures.saturating_sub(chain.listed.len() as u64)))
    }

    /// The largest first, and then by name.
    pub fn listed(&self, textures: &[Texture]) -> Vec<(&Chain<'a>, usize)> {
        let chains = self.chains.iter();
        let mut listed: Vec<_> =
            chains.flat_map(|chain| chain.listed.iter().map(move |&index| (chain, index))).collect();
        listed.sort_by_key(|&(_, index)| (Reverse(textures[index].bytes), textures[index].name));
        listed
    }

    /// The innermost calls that all of its chains have.
    pub fn shared_calls(&self) -> &'a [Location] {
        let first = self.chains[0].stack;
        let shared = |chain: &Chain| first.iter().zip(chain.stack).take_while(|(a, b)| a.is_same_line(b)).count();
        &first[..self.chains.iter().map(shared).min().unwrap_or(0)]
    }
}

fn lines(stack: &[Location]) -> Vec<(&str, u64)> {
    stack.iter().map(Location::spot).collect()
}

/// A texture with no listed place, as in an older report, is counted under its own stack.
fn chains(process: &Process) -> Vec<Chain<'_>> {
    let of_place = |(number, place)| {
        let &Place { ref stack, textures, bytes, leaks, leaked_bytes, growth } = place;
        let tally = Tally { textures, bytes, leaks, leaked_bytes };
        Chain { number, stack, growth, tally, ..Chain::default() }
    };
    let mut chains: Vec<_> = process.places.iter().enumerate().map(of_place).collect();
    let mut by_stack = HashMap::new();
    for (index, texture) in process.textures.iter().enumerate() {
        let &Texture { ref stack, bytes, leaked, place, .. } = texture;
        let number = place.filter(|&place| place < process.places.len()).unwrap_or_else(|| {
            let number = *by_stack.entry(lines(stack)).or_insert(chains.len());
            if number == chains.len() {
                chains.push(Chain { number, stack, ..Chain::default() });
            }
            let (leaks, leaked_bytes) = if leaked { (1, bytes) } else { (0, 0) };
            let own = Tally { textures: 1, bytes, leaks, leaked_bytes };
            chains[number].tally = chains[number].tally.plus(own);
            number
        });
        chains[number].listed.push(index);
    }
    chains
}

/// Those with the most leaked bytes come first, and then the largest.
pub fn groups(process: &Process) -> Vec<Group<'_>> {
    let weight = |tally: Tally| Reverse((tally.leaked_bytes, tally.bytes));
    let mut chains = chains(process);
    chains.sort_by_key(|chain| weight(chain.tally));
    let (mut groups, mut by_line) = (Vec::<Group>::new(), HashMap::new());
    for chain in chains {
        let line = (chain.stack.first().map(Location::spot), chain.growth.map(|_| chain.number));
        let position = *by_line.entry(line).or_insert(groups.len());
        match groups.get_mut(position) {
            Some(group) => group.chains.push(chain),
            None => groups.push(Group { chains: vec![chain] }),
        }
    }
    for group in groups.iter_mut().filter(|group| group.chains.len() > 1) {
        group.chains.iter_mut().zip(1..).for_each(|(chain, ordinal)| chain.ordinal = Some(ordinal));
    }
    groups.sort_by_cached_key(|group| weight(group.tally()));
    groups
}
