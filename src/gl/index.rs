//! Finds the row of a constant table that has some enum, without searching the table.

use super::GLenum;

const EMPTY: u8 = u8::MAX;

/// A hash table of row numbers with linear probing, built at compile time. `SLOTS` is a power of two.
pub struct EnumIndex<const SLOTS: usize>([u8; SLOTS]);

impl<const SLOTS: usize> EnumIndex<SLOTS> {
    pub const EMPTY: Self = Self([EMPTY; SLOTS]);

    const fn first_slot(gl: GLenum) -> usize {
        (gl.wrapping_mul(0x9E37_79B1) >> (32 - SLOTS.ilog2())) as usize
    }

    pub const fn insert(&mut self, gl: GLenum, row: usize) {
        assert!(row < EMPTY as usize && 2 * row < SLOTS);
        let mut slot = Self::first_slot(gl);
        while self.0[slot] != EMPTY {
            slot = (slot + 1) % SLOTS;
        }
        self.0[slot] = row as u8;
    }

    #[inline]
    pub fn position<Row>(&self, rows: &[Row], gl: GLenum, key: impl Fn(&Row) -> GLenum) -> Option<usize> {
        let mut slot = Self::first_slot(gl);
        loop {
            let row = usize::from(self.0[slot]);
            if key(rows.get(row)?) == gl {
                return Some(row);
            }
            slot = (slot + 1) % SLOTS;
        }
    }

    #[inline]
    pub fn find<'a, Row>(&self, rows: &'a [Row], gl: GLenum, key: impl Fn(&Row) -> GLenum) -> Option<&'a Row> {
        self.position(rows, gl, key).map(|row| &rows[row])
    }
}
