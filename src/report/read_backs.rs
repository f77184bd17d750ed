//! Finds read-backs whose rows GL pads, in a program that seems not to know.

use super::Warning;
use crate::host;
use crate::rules::footprint::Footprint;
use crate::rules::pixel_store::{Encoding, Mode, PixelStore};

pub(super) fn check(store: &PixelStore, &Footprint { address, placement, size }: &Footprint) -> Option<Warning> {
    let (width, rows) = (size.width, u64::from(size.height) * u64::from(size.depth));
    let Encoding::Pixels(layout) = placement.encoding else { return None };
    let row_bytes = u64::from(width) * u64::from(layout.bytes);
    let (tight, written) = (row_bytes.saturating_mul(rows), placement.len);
    let is_plain = store.get(Mode::Alignment) == 4 && store.get(Mode::RowLength) == 0 && placement.start == 0;
    // Those who write BMP files, whose rows are padded too, rely on the default.
    let was_sized_for_more =
        || host::is_heap_block_between(address, tight, placement.row_stride.saturating_mul(2 * rows));
    let is_padded = is_plain && store.get(Mode::ImageHeight) == 0 && written > tight;
    (is_padded && !was_sized_for_more()).then_some(Warning::PaddedReadBack {
        row_bytes,
        stride: placement.row_stride,
        tight,
        written,
    })
}
