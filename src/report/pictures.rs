//! Texels as 8-bit RGBA, for people to look at.

use std::ops::Range;

use texshim_journal::{Thumbnail, thumbnail_side};

use crate::format::Format;
use crate::format::{Channel, Layout};
use crate::gl::*;
use crate::rules::pixel_store::{Encoding, Placement};
use crate::rules::{Error, Result, formats};
use crate::texels::{self, Bytes, Pixels, ReadOptions, Rect, Slice, SliceRef};

/// A cube's faces, and as many of an array's layers.
pub const PICTURED_SLICES: u32 = 6;

/// Fills `rgba` with the pixels of `rect`.
pub fn read(from: SliceRef, rect: Rect, rgba: &mut [u8]) -> Result {
    let format = from.format;
    let group = match format.is_color() {
        true if format.is_integer_color() => GL_RGBA_INTEGER,
        true => GL_RGBA,
        false if format.has_depth() => GL_DEPTH_COMPONENT,
        false => GL_STENCIL_INDEX,
    };
    let layout = Layout::of(group, GL_UNSIGNED_BYTE).ok_or(Error::Internal)?;
    let (count, step) = (rgba.len() / 4, usize::from(layout.bytes));
    let to =
        Pixels { layout, swap_bytes: false, row_stride: rect.width as usize * step, bytes: &mut rgba[..count * step] };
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

/// A rectangle that has changed in one face or layer of a level.
#[derive(Clone, Copy)]
pub struct Patch {
    pub level: u32,
    pub slice: u32,
    /// The level's width and height.
    pub size: [u32; 2],
    pub rect: Rect,
}

impl Patch {
    /// Each pixel is the texel nearest to its centre. `read_row` gives a row of the rectangle, counted from its first.
    fn thumbnail(self, mut read_row: impl FnMut(u32, &mut [u8]) -> Result) -> Option<Thumbnail> {
        let (Self { level, slice, size, rect }, side) = (self, thumbnail_side(self.level));
        let longest = size[0].max(size[1]).max(side);
        let [width, height] = size.map(|length| (length * side).div_ceil(longest));
        // The pixels along one axis that show any of these texels, and which texel each shows.
        let shown = |count: u32, length: u32, texels: Range<u32>| -> Vec<_> {
            let centres = (0..count).map(|index| (index, (2 * index + 1) * length / (2 * count)));
            centres.filter(|(_, at)| texels.contains(at)).map(|(index, at)| (index, at - texels.start)).collect()
        };
        let columns = shown(width, size[0], rect.x..rect.x + rect.width);
        let rows = shown(height, size[1], rect.y..rect.y + rect.height);
        let (first_column, first_row) = (columns.first()?.0, rows.first()?.0);
        let (mut texels, mut rgba) = (vec![0; rect.width as usize * 4], Vec::new());
        for (_, y) in rows {
            read_row(y, &mut texels).ok()?;
            columns.iter().for_each(|&(_, x)| rgba.extend_from_slice(&texels[x as usize * 4..][..4]));
        }
        Some(Thumbnail { level, slice, width, height, first_column, first_row, columns: columns.len() as u32, rgba })
    }

    pub fn of_texels(self, from: SliceRef) -> Option<Thumbnail> {
        self.thumbnail(|y, rgba| read(from, Rect { y: self.rect.y + y, height: 1, ..self.rect }, rgba))
    }

    /// What a texture of this format makes of the pixels or blocks that start at `bytes`.
    pub fn of_upload(self, format: &'static Format, placement: &Placement, bytes: &[u8]) -> Option<Thumbnail> {
        let (width, row) = (self.rect.width, Rect { x: 0, y: 0, width: self.rect.width, height: 1 });
        let row_of = |index: u32, length: u64| {
            let start = u64::from(index).checked_mul(placement.row_stride).ok_or(Error::Internal)?;
            bytes.get(start as usize..).and_then(|rest| rest.get(..length as usize)).ok_or(Error::Internal)
        };
        match placement.encoding {
            Encoding::Blocks(format) => self.thumbnail(|y, rgba| {
                let height = u32::from(format.block.height);
                let bytes = Some(row_of(y / height, format.row_bytes(width))?);
                read(Slice { format, width, height, bytes }, Rect { y: y % height, ..row }, rgba)
            }),
            Encoding::Pixels(layout) => {
                let format = if format.is_compressed() { formats::effective(format.base)? } else { format };
                let (mut stored, swap_bytes) = (Bytes::zeroed(format.row_bytes(width)).ok()?, placement.swap_bytes);
                self.thumbnail(|y, rgba| {
                    let bytes = row_of(y, u64::from(width) * u64::from(layout.bytes))?;
                    let pixels = Pixels { layout, swap_bytes, row_stride: bytes.len(), bytes };
                    texels::write(Slice { format, width, height: 1, bytes: &mut stored }, row, pixels);
                    read(Slice { format, width, height: 1, bytes: Some(&stored) }, row, rgba)
                })
            }
        }
    }
}
