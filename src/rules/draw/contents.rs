//! Which of a texture's levels hold texels that the program means.

use std::cell::Cell;
use std::ops::RangeInclusive;

fn bit(level: u32) -> u32 {
    1_u32.unbounded_shl(level)
}

fn bits(levels: RangeInclusive<u32>) -> u32 {
    levels.take(u32::BITS as usize).map(bit).fold(0, |all, bit| all | bit)
}

/// Each field has a bit for each level. What was not seen to happen counts as sound.
#[derive(Default)]
pub struct Contents {
    /// Seen to be defined without texels, and not written since.
    blank: u32,
    /// May be written at any time.
    exposed: u32,
    /// Generated from `source`, and not written since.
    generated: u32,
    source: u32,
    stale: u32,
    /// Written since the texture was last sampled. A program may well upload its smallest level first.
    recent: Cell<u32>,
}

impl Contents {
    /// `None` is every level, here and in [`Self::expose`].
    pub fn define_blank(&mut self, level: Option<u32>) {
        self.blank |= level.map_or(u32::MAX, bit);
    }

    pub fn write(&mut self, level: u32, is_base: bool) {
        if is_base {
            let from_it = if level == self.source { self.generated } else { 0 };
            let left_behind = if self.blank & bit(level) == 0 { !self.recent.get() } else { 0 };
            self.stale |= (from_it | left_behind) & u32::MAX.unbounded_shl(level + 1);
        }
        for levels in [&mut self.blank, &mut self.generated, &mut self.stale] {
            *levels &= !bit(level);
        }
        *self.recent.get_mut() |= bit(level);
    }

    /// The first of `levels` is the source of the others.
    pub fn generate(&mut self, levels: RangeInclusive<u32>) {
        let made = bits(levels.start() + 1..=*levels.end());
        (self.source, self.generated) = (*levels.start(), made);
        for levels in [&mut self.blank, &mut self.stale, self.recent.get_mut()] {
            *levels &= !made;
        }
    }

    pub fn expose(&mut self, level: Option<u32>) {
        self.exposed |= level.map_or(u32::MAX, bit);
    }

    pub fn sampled(&self) {
        self.recent.set(0);
    }

    pub fn is_blank(&self, level: u32) -> bool {
        self.blank & !self.exposed & bit(level) != 0
    }

    pub fn is_stale(&self, level: u32) -> bool {
        self.stale & !self.exposed & bit(level) != 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(levels: &[u32]) -> Contents {
        let mut contents = Contents::default();
        contents.define_blank(None);
        levels.iter().for_each(|&level| contents.write(level, level == 0));
        contents
    }

    #[test]
    fn levels_may_be_uploaded_in_any_order_and_again() {
        let mut contents = written(&[2, 1, 0, 0]);
        assert!(!contents.is_stale(1));
        contents.sampled();
        [2, 1, 0].into_iter().for_each(|level| contents.write(level, level == 0));
        assert!(!contents.is_stale(1) && !contents.is_stale(2));
    }

    #[test]
    fn a_new_base_alone_leaves_the_others_stale() {
        let mut contents = written(&[0, 1, 2]);
        contents.sampled();
        contents.write(0, true);
        contents.write(1, false);
        assert!(!contents.is_stale(1) && contents.is_stale(2));
        contents.generate(0..=2);
        assert!(!contents.is_stale(2));
        contents.write(0, true);
        assert!(contents.is_stale(1));
    }

    #[test]
    fn streaming_in_a_larger_level_leaves_nothing_stale() {
        let mut contents = written(&[2, 1]);
        contents.sampled();
        assert!(contents.is_blank(0));
        contents.write(0, true);
        assert!(!contents.is_blank(0) && !contents.is_stale(1));
    }
}
