//! The converters that the process has needed so far. Each is made once and kept, at some 400 bytes for a pair of
//! layouts. Nothing locks, so a thread or a forked child never waits for another.

use std::borrow::Cow;

use once_cell::race::OnceBox;

use super::{Converter, Rules};
use crate::format::Layout;

const ROOT_BITS: u32 = 6;
const BRANCH_BITS: u32 = 2;

/// A trie on the bits of the keys' hashes, from the top down.
static ROOTS: [Slot; 1 << ROOT_BITS] = [const { OnceBox::new() }; _];

/// An array, because only a vector can be allocated fallibly.
type Slot = OnceBox<[Node; 1]>;

struct Node {
    key: Key,
    branches: [Slot; 1 << BRANCH_BITS],
    converter: Converter,
}

/// Two layouts as bytes, which are far quicker to hash and compare than their fields, and the rules.
#[derive(Clone, Copy)]
struct Key<Bytes = [u8; 20]>(Bytes, Bytes, u64);

impl<'a> Key<&'a [u8; 20]> {
    #[inline]
    #[allow(unsafe_code)]
    fn new(from: &'a Layout, to: &'a Layout, rules: Rules) -> Self {
        const { assert!(size_of::<Layout>() == 20) };
        // SAFETY: a layout is twenty fields of one byte, so at this size it has no padding.
        let bytes = |layout: &'a Layout| unsafe { &*std::ptr::from_ref(layout).cast() };
        Self(bytes(from), bytes(to), rules.bits())
    }

    #[inline]
    fn hash(self) -> u64 {
        let mix = |bytes: &[u8; 20]| {
            let word = |at: usize| bytemuck::pod_read_unaligned::<u64>(&bytes[at..at + 8]);
            let end = bytemuck::pod_read_unaligned::<u32>(&bytes[16..]);
            (word(0) ^ word(8).rotate_left(5)).wrapping_add(end.into())
        };
        let scatter = |word: u64| word.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        scatter(scatter(mix(self.0) ^ self.2).rotate_left(21) ^ mix(self.1))
    }

    #[inline]
    fn is(self, other: &Key) -> bool {
        *self.0 == other.0 && *self.1 == other.1 && self.2 == other.2
    }
}

/// Without memory to keep a converter, makes one for the call.
#[inline(always)]
pub fn converter(from: &Layout, to: &Layout, rules: Rules) -> Cow<'static, Converter> {
    find(from, to, rules).map_or_else(|| Cow::Owned(unkept(from, to, rules)), Cow::Borrowed)
}

#[cold]
#[inline(never)]
fn unkept(from: &Layout, to: &Layout, rules: Rules) -> Converter {
    Converter::new(from, to, rules)
}

#[inline(always)]
fn find(from: &Layout, to: &Layout, rules: Rules) -> Option<&'static Converter> {
    let key = Key::new(from, to, rules);
    let mut hash = key.hash();
    let mut slot = &ROOTS[(hash >> (64 - ROOT_BITS)) as usize];
    hash <<= ROOT_BITS;
    loop {
        let [node] = slot.get().or_else(|| fill(slot, from, to, rules))?;
        if key.is(&node.key) {
            return Some(&node.converter);
        }
        slot = &node.branches[(hash >> (64 - BRANCH_BITS)) as usize];
        hash <<= BRANCH_BITS;
    }
}

/// Another thread may win the slot for another key.
#[cold]
#[inline(never)]
fn fill(slot: &'static Slot, from: &Layout, to: &Layout, rules: Rules) -> Option<&'static [Node; 1]> {
    let mut node = Vec::new();
    node.try_reserve_exact(1).ok()?;
    let (key, converter) = (Key::new(from, to, rules), Converter::new(from, to, rules));
    node.push(Node { key: Key(*key.0, *key.1, key.2), branches: Default::default(), converter });
    slot.get_or_try_init(|| node.try_into()).ok()
}
