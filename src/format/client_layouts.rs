//! The layout of every pair of `format` and `type`, worked out when the library is built.

use super::{DataType, Group, Layout};
use crate::gl::{EnumIndex, GLenum};

/// The enums, of the two runs that hold pixel formats and types, that `$of` knows.
macro_rules! known {
    ($of:path) => {{
        let (mut found, mut index, mut count, mut gl) = ([0; MOST], EnumIndex::EMPTY, 0, 0x1400);
        while gl < 0x8E00 {
            if $of(gl).is_some() {
                found[count] = gl;
                index.insert(gl, count);
                count += 1;
            }
            gl = if gl == 0x1910 { 0x8000 } else { gl + 1 };
        }
        (found, index)
    }};
}

const MOST: usize = 28;
type Known = ([GLenum; MOST], EnumIndex<256>);

static FORMATS: Known = known!(Group::of);
static TYPES: Known = known!(DataType::of);

static LAYOUTS: [[Option<Layout>; MOST]; MOST] = {
    let (mut layouts, mut pair) = ([[None; MOST]; MOST], 0);
    while pair < MOST * MOST {
        layouts[pair / MOST][pair % MOST] = Layout::of(FORMATS.0[pair / MOST], TYPES.0[pair % MOST]);
        pair += 1;
    }
    layouts
};

impl Layout {
    /// A quicker [`Self::of`].
    #[inline]
    pub fn find(format: GLenum, data_type: GLenum) -> Option<&'static Self> {
        let row = |(enums, index): &Known, gl| index.position(enums, gl, |&known| known);
        LAYOUTS[row(&FORMATS, format)?][row(&TYPES, data_type)?].as_ref()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_has_every_pair() {
        let types: Vec<_> = (0..=0xFFFF).filter(|&gl| DataType::of(gl).is_some()).collect();
        for format in (0..=0xFFFF).filter(|&gl| Group::of(gl).is_some()) {
            types.iter().for_each(|&it| assert_eq!(Layout::find(format, it).copied(), Layout::of(format, it)));
        }
    }
}
