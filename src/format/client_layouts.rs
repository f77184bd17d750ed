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

/// A static array with what `$value` gives for each of `$enums`.
macro_rules! for_each_known {
    ($enums:expr, |$gl:ident| $value:expr) => {{
        let $gl = $enums[0];
        let (mut table, mut row) = ([$value; _], 1);
        while row < $enums.len() {
            let $gl = $enums[row];
            table[row] = $value;
            row += 1;
        }
        table
    }};
}
pub(crate) use for_each_known;

static LAYOUTS: [[Option<Layout>; MOST]; MOST] =
    for_each_known!(FORMATS.0, |format| for_each_known!(TYPES.0, |data_type| Layout::of(format, data_type)));

/// A `format` argument, as its row in tables that are made from [`Self::ALL`].
#[derive(Clone, Copy)]
pub struct KnownFormat(pub usize);

/// A `type` argument, likewise.
#[derive(Clone, Copy)]
pub struct KnownType(pub usize);

impl KnownFormat {
    /// Padded with zeros.
    pub const ALL: [GLenum; MOST] = FORMATS.0;

    #[inline]
    pub fn find(gl: GLenum) -> Option<Self> {
        FORMATS.1.position(&FORMATS.0, gl, |&known| known).map(Self)
    }

    #[inline]
    pub fn layout(self, data_type: KnownType) -> Option<&'static Layout> {
        LAYOUTS[self.0][data_type.0].as_ref()
    }
}

impl KnownType {
    /// Padded with zeros.
    pub const ALL: [GLenum; MOST] = TYPES.0;

    #[inline]
    pub fn find(gl: GLenum) -> Option<Self> {
        TYPES.1.position(&TYPES.0, gl, |&known| known).map(Self)
    }
}

impl Layout {
    /// A quicker [`Self::of`].
    pub fn find(format: GLenum, data_type: GLenum) -> Option<&'static Self> {
        KnownFormat::find(format)?.layout(KnownType::find(data_type)?)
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
