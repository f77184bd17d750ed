//! Parts of images.

use std::ops::Range;

use super::pixel_store::Placement;
use super::request::Area;
use super::select::Selected;
use super::{Error, Image, Result, Shape, Size, Target, ensure};
use crate::format::Format;
use crate::gl::Enum;
use crate::host::rarely;
use crate::texels::Rect;

/// A box inside one level, in [stacked](Target::stacked) form: the same rectangle of a run of slices.
/// Slices count layers and cube faces alike, and coordinates start at the border's corner.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub level: u32,
    pub rect: Rect,
    pub slices: Range<u32>,
}

impl Region {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.rect.is_empty() || self.slices.is_empty()
    }
}

/// A checked copy between a region and client or buffer memory.
#[derive(Clone, Debug)]
pub struct Transfer {
    pub region: Region,
    /// Its `image_stride` leads from one slice to the next.
    pub placement: Placement,
}

/// One level of a texture, as a call addresses it.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    pub selected: Selected,
    pub level: u32,
    pub image: Image,
}

impl Level {
    /// A whole cube map is six deep.
    #[inline]
    pub fn size(&self) -> Size {
        if self.selected.is_whole_cube() { Size { depth: 6, ..self.image.size } } else { self.image.size }
    }

    #[inline]
    pub fn dimensions(&self) -> u8 {
        if self.selected.is_whole_cube() { 3 } else { self.selected.target.dimensions() }
    }

    #[inline]
    pub fn whole(&self) -> Region {
        self.region([0; 3], self.size())
    }

    #[inline]
    fn region(&self, [x, y, z]: [u32; 3], size: Size) -> Region {
        let (y, z) = if self.selected.target == Target::D1Array { (0, y) } else { (y, z + self.selected.first_face()) };
        let Size { width, height, depth } = self.selected.target.stacked(size);
        // A 1D array has no third axis, but a call that has one can still ask for none of it.
        let depth = if size.depth == 0 { 0 } else { depth };
        Region { level: self.level, rect: Rect { x, y, width, height }, slices: z..z + depth }
    }

    /// Equations 8.4 to 8.6.
    #[inline(always)]
    pub fn part(&self, area: Area) -> Result<Region> {
        let (size, edges) = (Size::non_negative(area.size)?, self.size());
        let mut corner = area.offset.map(i32::cast_unsigned);
        if self.image.border != 0 {
            rarely();
            let border = |axis| u32::from(axis < self.selected.target.texel_axes());
            corner = [corner[0].wrapping_add(1), corner[1].wrapping_add(border(1)), corner[2].wrapping_add(border(2))];
        }
        // A start that is negative has wrapped to more than any size.
        let fits = |start: u32, length: u32, edge: u32| u64::from(start) + u64::from(length) <= edge.into();
        let [x, y, z] = corner;
        let outside = |axis, offset: i32, length| {
            let (level, size) = (self.level, Shape(edges, self.dimensions()));
            Error::OutsideImage { axis, offset: offset.into(), length, level, size }
        };
        ensure(fits(x, size.width, edges.width), || outside('x', area.offset[0], size.width))?;
        ensure(fits(y, size.height, edges.height), || outside('y', area.offset[1], size.height))?;
        ensure(fits(z, size.depth, edges.depth), || outside('z', area.offset[2], size.depth))?;
        Ok(self.region(corner, size))
    }

    /// Like [`Self::part`], with the error that sections 8.20 and 8.21 name.
    pub fn part_to_clear(&self, area: Option<Area>) -> Result<Region> {
        let Some(area) = area else { return Ok(self.whole()) };
        self.part(area).map_err(|error| match *error {
            Error::OutsideImage { axis, offset, length, level, size } => {
                Error::OutsideClearedImage { axis, offset, length, level, size }.into()
            }
            _ => error,
        })
    }

    /// Section 8.7: a region starts on a block, and ends on one or at the image's edge.
    pub fn covers_whole_blocks(&self, rect: Rect) -> bool {
        let Image { format: Format { block, .. }, size, .. } = self.image;
        let aligned = |start: u32, length: u32, block: u8, edge: u32| {
            start.is_multiple_of(block.into()) && (length.is_multiple_of(block.into()) || start + length == edge)
        };
        aligned(rect.x, rect.width, block.width, size.width) && aligned(rect.y, rect.height, block.height, size.height)
    }

    /// The `GL_INVALID_VALUE` form of [`Self::covers_whole_blocks`], for reading and copying.
    pub fn check_whole_blocks(&self, rect: Rect) -> Result {
        let Format { gl, block, .. } = *self.image.format;
        ensure(self.covers_whole_blocks(rect), || Error::SplitsBlocks {
            format: Enum(gl),
            width: block.width,
            height: block.height,
        })
    }

    #[inline]
    pub fn transfer(&self, region: Region, mut placement: Placement) -> Transfer {
        if self.selected.target == Target::D1Array {
            placement.image_stride = placement.row_stride;
        }
        Transfer { region, placement }
    }
}
