//! Parts of images.

use std::ops::Range;

use super::pixel_store::Placement;
use super::request::Area;
use super::select::Selected;
use super::{Error, Image, Result, Shape, Size, Target, ensure};
use crate::format::Format;
use crate::gl::Enum;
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

    pub fn shape(&self) -> Shape {
        Shape(self.size(), self.dimensions())
    }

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
    #[inline]
    pub fn part(&self, area: Area) -> Result<Region> {
        let size = Size::non_negative(area.size)?;
        let mut corner = [0; 3];
        for (axis, name) in ['x', 'y', 'z'].into_iter().enumerate() {
            let border = if axis < self.selected.target.texel_axes() { self.image.border } else { 0 };
            let (offset, length) = (i64::from(area.offset[axis]), size.array()[axis]);
            let start = offset + i64::from(border);
            let inside = start >= 0 && start + i64::from(length) <= self.size().array()[axis].into();
            ensure(inside, || Error::OutsideImage {
                axis: name,
                offset,
                length,
                level: self.level,
                size: self.shape(),
            })?;
            corner[axis] = start as u32;
        }
        Ok(self.region(corner, size))
    }

    /// Like [`Self::part`], with the error that sections 8.20 and 8.21 name.
    pub fn part_to_clear(&self, area: Option<Area>) -> Result<Region> {
        area.map_or(Ok(self.whole()), |area| self.part(area)).map_err(|error| match *error {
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
