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

static INDEX: EnumIndex<512> = {
    let (mut index, mut row) = (EnumIndex::EMPTY, 0);
    while row < COUNT {
        index.insert(ROWS[row].0, row);
        row += 1;
    }
    index
};

impl StateName {
    #[inline]
    pub fn find(pname: GLenum) -> Option<Self> {
        INDEX.find(&ROWS, pname, |row| row.0).map(|row| row.1)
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
        INDEX.position(&ROWS, pname, |row| row.0).filter(|&row| self.0[row]).map(|row| ROWS[row].1)
    }
}
