//! The converters that the process has needed so far. Each is made once and kept, at some 300 bytes for a pair of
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

/// Two layouts and the rules as whole words, which are far quicker to hash and compare than their fields.
#[derive(Clone, Copy)]
struct Key([u64; 6]);

impl Key {
    #[inline]
    #[allow(unsafe_code)]
    fn new(from: &Layout, to: &Layout, rules: Rules) -> Self {
        // SAFETY: a layout is twenty fields of one byte, so at this size it has no padding.
        let [from, to] = [from, to].map(|layout| unsafe { std::mem::transmute::<Layout, [u8; 20]>(*layout) });
        let word = |bytes: &[u8]| {
            let mut word = [0; 8];
            word[..bytes.len()].copy_from_slice(bytes);
            u64::from_le_bytes(word)
        };
        let ends = word(&from[16..]) | word(&to[16..]) << 32;
        Self([word(&from[..8]), word(&from[8..16]), word(&to[..8]), word(&to[8..16]), ends, rules.bits()])
    }

    #[inline]
    fn hash(self) -> u64 {
        let [a, b, c, d, e, f] = self.0;
        let mix = |word: u64| word.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mix((mix(a ^ b.rotate_left(5) ^ f) ^ mix(c ^ d.rotate_left(5)).rotate_left(21)).rotate_left(21) ^ e)
    }

    #[inline]
    fn is(self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(0, |differences, (a, b)| differences | a ^ b) == 0
    }
}

/// Without memory to keep a converter, makes one for the call.
#[inline]
pub fn converter(from: &Layout, to: &Layout, rules: Rules) -> Cow<'static, Converter> {
    find(from, to, rules).map_or_else(|| Cow::Owned(Converter::new(from, to, rules)), Cow::Borrowed)
}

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
fn fill(slot: &'static Slot, from: &Layout, to: &Layout, rules: Rules) -> Option<&'static [Node; 1]> {
    let mut node = Vec::new();
    node.try_reserve_exact(1).ok()?;
    let (key, converter) = (Key::new(from, to, rules), Converter::new(from, to, rules));
    node.push(Node { key, branches: Default::default(), converter });
    slot.get_or_try_init(|| node.try_into()).ok()
}
