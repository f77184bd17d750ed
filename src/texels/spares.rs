//! The memory of the levels that were deleted last, kept for the next ones. New pages cost several times as much as
//! the upload that fills them.

use std::ops::RangeInclusive;
use std::sync::Mutex;

use super::memory::Block;

const MOST_BYTES: usize = 16 << 20;
const MOST_BLOCKS: usize = 16;
/// Smaller blocks are as quick to get from `malloc` and to clear.
pub const SIZES: RangeInclusive<usize> = 4096..=MOST_BYTES;

/// The newest first. Nobody waits for the lock, because a forked child may inherit it held.
static SPARES: Mutex<[Option<Block>; MOST_BLOCKS]> = Mutex::new([const { None }; _]);

/// Whether a block holds `len` bytes with little to waste.
pub fn fits(capacity: usize, len: usize) -> bool {
    (len..=len + len / 8).contains(&capacity)
}

pub fn take(len: usize) -> Option<Block> {
    let mut spares = SPARES.try_lock().ok()?;
    spares.iter_mut().find_map(|spare| spare.take_if(|block| fits(block.capacity(), len)))
}

/// Releases the oldest blocks to make room.
pub fn keep(block: Block) {
    let Ok(mut spares) = SPARES.try_lock() else { return };
    let (mut moving, mut bytes) = (Some(block), 0);
    for spare in spares.iter_mut() {
        if moving.is_some() {
            std::mem::swap(spare, &mut moving);
        }
        bytes += spare.as_ref().map_or(0, Block::capacity);
        if bytes > MOST_BYTES {
            *spare = None;
        }
    }
}

#[cold]
pub fn release_all() {
    if let Ok(mut spares) = SPARES.try_lock() {
        spares.fill_with(|| None);
    }
}
