//! The names that `glGet` takes which are rows of other tables: bindings, pixel-store modes and limits.

use super::pixel_store::{MODES, Mode, Side};
use super::{Target, buffer};
use crate::gl::*;
use crate::profile::features::{Features, SAMPLER_OBJECTS};
use crate::profile::{Limit, Profile};

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum StateName {
    ActiveUnit,
    Sampler,
    Texture(Target),
    /// A row of [`buffer::TARGETS`].
    Buffer(u8),
    Store(Mode, Side),
    Limit(Limit),
}

const COUNT: usize = 2 + Target::COUNT + buffer::TARGETS.len() + 2 * MODES.len() + Limit::ALL.len();

static ROWS: [(GLenum, StateName); COUNT] = {
    let (mut rows, mut count) = ([(GL_ACTIVE_TEXTURE, StateName::ActiveUnit); _], 1);
    macro_rules! add {
        ($table:expr, |$at:ident| $row:expr) => {
            let mut $at = 0;
            while $at < $table.len() {
                rows[count] = $row;
                (count, $at) = (count + 1, $at + 1);
            }
        };
    }
    add!([()], |_at| (GL_SAMPLER_BINDING, StateName::Sampler));
    add!(Target::ALL, |at| (Target::ALL[at].binding(), StateName::Texture(Target::ALL[at])));
    add!(buffer::TARGETS, |at| (buffer::TARGETS[at].1, StateName::Buffer(at as u8)));
    add!(MODES, |at| (MODES[at].1, StateName::Store(MODES[at].0, Side::Unpack)));
    add!(MODES, |at| (MODES[at].2, StateName::Store(MODES[at].0, Side::Pack)));
    add!(Limit::ALL, |at| (Limit::ALL[at].pname(), StateName::Limit(Limit::ALL[at])));
    rows
};

const SLOT_COUNT: usize = 512;

const fn slot_of(pname: GLenum, multiplier: u32) -> usize {
    (pname.wrapping_mul(multiplier) >> (32 - SLOT_COUNT.ilog2())) as usize
}

/// The first that gives each name a slot of its own.
const MULTIPLIER: u32 = {
    let (mut multiplier, mut is_taken, mut row) = (1_u32, [false; SLOT_COUNT], 0);
    while row < COUNT {
        if std::mem::replace(&mut is_taken[slot_of(ROWS[row].0, multiplier)], true) {
            (multiplier, is_taken, row) = (multiplier.wrapping_mul(0x9E37_79B1), [false; _], 0);
        } else {
            row += 1;
        }
    }
    multiplier
};

/// The rows with their numbers. A slot without a name has a copy of the first row, which no look-up there can match.
static SLOTS: [(GLenum, StateName, u8); SLOT_COUNT] = {
    let (mut slots, mut row) = ([(ROWS[0].0, ROWS[0].1, 0); _], 0);
    while row < COUNT {
        slots[slot_of(ROWS[row].0, MULTIPLIER)] = (ROWS[row].0, ROWS[row].1, row as u8);
        row += 1;
    }
    slots
};

#[inline]
fn with_row(pname: GLenum) -> Option<(StateName, u8)> {
    let &(known, name, row) = &SLOTS[slot_of(pname, MULTIPLIER)];
    (known == pname).then_some((name, row))
}

impl StateName {
    #[inline]
    pub fn find(pname: GLenum) -> Option<Self> {
        with_row(pname).map(|(name, _)| name)
    }

    /// What a profile must have in order to be asked for it.
    #[inline]
    pub fn needs(self) -> Features {
        match self {
            Self::ActiveUnit => Features::NONE,
            Self::Sampler => SAMPLER_OBJECTS,
            Self::Texture(target) => target.needs(),
            Self::Buffer(row) => buffer::TARGETS[usize::from(row)].2,
            Self::Store(mode, side) => mode.needs(side),
            Self::Limit(limit) => limit.needs(),
        }
    }
}

/// Which of the names a profile has.
pub struct OfferedNames([bool; COUNT]);

impl OfferedNames {
    pub fn new(profile: &Profile) -> Self {
        Self(std::array::from_fn(|row| profile.has(ROWS[row].1.needs())))
    }

    #[inline]
    pub fn find(&self, pname: GLenum) -> Option<StateName> {
        with_row(pname).filter(|&(_, row)| self.0.get(usize::from(row)) == Some(&true)).map(|(name, _)| name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_each_name_and_nothing_else() {
        for pname in 0..=0x1_FFFF {
            let listed = ROWS.iter().position(|row| row.0 == pname);
            assert_eq!(with_row(pname).map(|(_, row)| usize::from(row)), listed);
        }
    }
}
