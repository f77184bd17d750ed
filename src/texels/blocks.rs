//! Moving blocks as they are. A texel of a plain format is a block too.

use super::{Rect, Slice, SliceMut, SliceRef};

/// Where a rectangle that starts on a block lies in its slice.
#[derive(Clone, Copy)]
struct Rows {
    start: usize,
    stride: usize,
    len: usize,
    count: usize,
}

impl<B> Slice<B> {
    #[inline]
    fn rows_of(&self, rect: Rect) -> Rows {
        let ((x, y), (across, down)) =
            (self.format.blocks(rect.x, rect.y), self.format.blocks(rect.width, rect.height));
        let len = across as usize * usize::from(self.format.block.bytes);
        Rows { start: self.offset(x, y), stride: self.row_bytes(), len, count: down as usize }
    }
}

/// Copies `count` rows of `len` bytes. Each side is its bytes and the distance between its rows.
#[inline(always)]
pub(super) fn copy_rows(
    (from, from_stride): (&[u8], usize),
    (to, to_stride): (&mut [u8], usize),
    len: usize,
    count: usize,
) {
    if count == 1 || (from_stride == len && to_stride == len) {
        return to[..len * count].copy_from_slice(&from[..len * count]);
    }
    for row in 0..count {
        to[row * to_stride..][..len].copy_from_slice(&from[row * from_stride..][..len]);
    }
}

pub fn write_blocks(to: SliceMut, rect: Rect, from: (&[u8], usize)) {
    let Rows { start, stride, len, count } = to.rows_of(rect);
    copy_rows(from, (&mut to.bytes[start..], stride), len, count);
}

pub fn read_blocks(from: SliceRef, rect: Rect, (to, to_stride): (&mut [u8], usize)) {
    let Rows { start, stride, len, count } = from.rows_of(rect);
    match from.bytes {
        Some(bytes) => copy_rows((&bytes[start..], stride), (to, to_stride), len, count),
        None => (0..count).for_each(|row| to[row * to_stride..][..len].fill(0)),
    }
}

/// The rectangles cover as many blocks as each other, of one size.
pub fn copy_blocks((from, read): (SliceRef, Rect), (to, written): (SliceMut, Rect)) {
    let Rows { start, stride, .. } = to.rows_of(written);
    read_blocks(from, read, (&mut to.bytes[start..], stride));
}
