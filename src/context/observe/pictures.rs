//! Texels as 8-bit RGBA, for people to look at.

use texshim_journal::{THUMBNAIL_SIDE, Thumbnail};

use crate::context::Gl;
use crate::context::objects::Id;
use crate::context::texture::Texture;
use crate::format::{Channel, Layout};
use crate::gl::*;
use crate::rules::region::Region;
use crate::rules::{self, Error, Result, index_below, non_negative};
use crate::texels::{self, Bytes, Pixels, ReadOptions, Rect, SliceRef};

/// A cube's faces, and as many of an array's layers.
const PICTURED_SLICES: u32 = 6;

pub struct Picture {
    pub width: u32,
    pub height: u32,
    pub rgba: Bytes,
}

/// Fills `rgba` with whole rows, starting at `y`.
fn read_rows(from: SliceRef, y: u32, rgba: &mut [u8]) -> Result {
    let format = from.format;
    let group = match format.is_color() {
        true if format.is_integer_color() => GL_RGBA_INTEGER,
        true => GL_RGBA,
        false if format.has_depth() => GL_DEPTH_COMPONENT,
        false => GL_STENCIL_INDEX,
    };
    let layout = Layout::of(group, GL_UNSIGNED_BYTE).ok_or(Error::Internal)?;
    let (count, step) = (rgba.len() / 4, usize::from(layout.bytes));
    let rect = Rect { x: 0, y, width: from.width, height: (count / from.width as usize) as u32 };
    let to =
        Pixels { layout, swap_bytes: false, row_stride: from.width as usize * step, bytes: &mut rgba[..count * step] };
    texels::read(from, rect, to, ReadOptions { spread_luminance: true, ..ReadOptions::default() });
    if !format.is_color() {
        for index in (0..count).rev() {
            let grey = rgba[index];
            rgba[4 * index..][..4].copy_from_slice(&[grey, grey, grey, u8::MAX]);
        }
    } else if format.is_integer_color() && format.bits(Channel::Alpha) == 0 {
        rgba.iter_mut().skip(3).step_by(4).for_each(|alpha| *alpha = u8::MAX);
    }
    Ok(())
}

/// The rows of the thumbnail that show `changed`, or all of them; each pixel is the texel nearest to its centre.
fn thumbnail(from: SliceRef, level: u32, slice: u32, changed: Option<Rect>) -> Result<Thumbnail> {
    let longest = from.width.max(from.height).max(THUMBNAIL_SIDE);
    let [width, height] = [from.width, from.height].map(|length| (length * THUMBNAIL_SIDE).div_ceil(longest));
    let centre = |index: u32, count: u32, length: u32| (2 * index + 1) * length / (2 * count);
    let is_changed = |row: &u32| {
        changed.is_none_or(|rect| (rect.y..rect.y + rect.height).contains(&centre(*row, height, from.height)))
    };
    let (mut texels, mut rgba) = (vec![0; from.width as usize * 4], Vec::new());
    for row in (0..height).filter(is_changed) {
        read_rows(from, centre(row, height, from.height), &mut texels)?;
        rgba.extend((0..width).flat_map(|column| &texels[centre(column, width, from.width) as usize * 4..][..4]));
    }
    Ok(Thumbnail { level, slice, width, height, first_row: (0..height).find(is_changed).unwrap_or(0), rgba })
}

impl Gl<'_> {
    /// Zero for a level that is undefined or empty.
    fn slice_count(&self, id: Id<Texture>, level: u32) -> u32 {
        let state = &self.shared.textures[id].state;
        let image = (0..state.target.faces()).find_map(|face| state.image(level, face));
        let size = image.map(|image| state.target.stacked_level(image.size)).filter(|size| !size.is_empty());
        size.map_or(0, |size| size.depth)
    }

    fn texels(&self, id: Id<Texture>, level: u32, slice: u32) -> Option<SliceRef<'_>> {
        let texels = self.shared.stores.read(self.shared.textures[id].place(level, slice).ok()?);
        (texels.width > 0 && texels.height > 0).then_some(texels)
    }

    /// `changed` is `None` if all of the level may have.
    pub(super) fn send_thumbnails(&mut self, id: Id<Texture>, level: u32, changed: Option<&Region>) {
        if !self.shared.textures[id].record.wants_thumbnails() {
            return;
        }
        let slices = 0..self.slice_count(id, level).min(PICTURED_SLICES);
        for slice in slices.filter(|slice| changed.is_none_or(|region| region.slices.contains(slice))) {
            let written = self.texels(id, level, slice).filter(|texels| texels.bytes.is_some());
            if let Some(Ok(rows)) =
                written.map(|texels| thumbnail(texels, level, slice, changed.map(|region| region.rect)))
            {
                self.shared.textures[id].record.pictured(rows);
            }
        }
    }

    pub fn picture(&self, name: u32, level: i32, slice: i32) -> Result<Picture> {
        let (id, level) = (self.shared.texture_names.get(name)?, non_negative("level", level)?);
        let undefined = || Error::UndefinedLevel { name, level };
        let count = self.slice_count(id, level);
        rules::ensure(count > 0, undefined)?;
        let from = self.texels(id, level, index_below("slice", slice.into(), count)?).ok_or_else(undefined)?;
        let mut rgba = Bytes::zeroed(u64::from(from.width) * u64::from(from.height) * 4)?;
        read_rows(from, 0, &mut rgba)?;
        Ok(Picture { width: from.width, height: from.height, rgba })
    }
}
