//! A texture's thumbnails. Those of a whole run share one allowance of bytes, which is called `room`.

use std::collections::BTreeMap;

use texshim_journal::{Thumbnail, thumbnail_side};

use crate::report::Picture;

pub const ROOM: usize = 32 << 20;
const PIXEL_BYTES: usize = 4;

/// By level and slice.
#[derive(Default)]
pub struct Pictures(BTreeMap<(u32, u32), Picture>);

impl Pictures {
    pub fn paint(&mut self, patch: &Thumbnail, room: &mut usize) {
        let &Thumbnail { level, slice, width, height, first_column, first_row, columns, .. } = patch;
        if width.max(height) > thumbnail_side(level) || columns == 0 || first_column.saturating_add(columns) > width {
            return;
        }
        let old = self.0.remove(&(level, slice)).inspect(|old| *room += old.rgba.len());
        let [row_bytes, start, patch_bytes] =
            [width, first_column, columns].map(|pixels| pixels as usize * PIXEL_BYTES);
        let size = row_bytes * height as usize;
        let Some(left) = room.checked_sub(size) else { return };
        *room = left;
        let old = old.filter(|old| (old.width, old.height) == (width, height));
        let mut picture = old.unwrap_or_else(|| Picture { level, slice, width, height, rgba: vec![0; size] });
        let rows = picture.rgba.chunks_exact_mut(row_bytes).skip(first_row as usize);
        for (row, new) in rows.zip(patch.rgba.chunks_exact(patch_bytes)) {
            row[start..start + patch_bytes].copy_from_slice(new);
        }
        self.0.insert((level, slice), picture);
    }

    pub fn forget(&mut self, room: &mut usize) {
        while let Some((_, picture)) = self.0.pop_first() {
            *room += picture.rgba.len();
        }
    }

    pub fn into_list(self) -> Vec<Picture> {
        self.0.into_values().collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_patch_changes_only_its_rectangle() {
        let patch = |first_column, first_row, columns, rgba| Thumbnail {
            level: 0,
            slice: 0,
            width: 3,
            height: 3,
            first_column,
            first_row,
            columns,
            rgba,
        };
        let (mut pictures, mut room) = (Pictures::default(), 100);
        pictures.paint(&patch(0, 0, 3, vec![1; 36]), &mut room);
        pictures.paint(&patch(1, 1, 1, vec![2; 8]), &mut room);
        pictures.paint(&patch(2, 0, 2, vec![3; 8]), &mut room);
        let reds: Vec<_> = pictures.into_list()[0].rgba.iter().copied().step_by(4).collect();
        assert_eq!((reds, room), (vec![1, 1, 1, 1, 2, 1, 1, 2, 1], 64));
    }
}
