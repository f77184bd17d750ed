//! `glPixelStore*`, and where it puts an image's pixels in client or buffer memory (sections 8.4.4.1 and 8.7).

use super::buffer::BufferState;
use super::state_names::StateName;
use super::values::Argument;
use super::{Breach, Error, Result, Size, bad_enum, ensure, non_negative, require};
use crate::format::{Format, Layout};
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    SwapBytes,
    LsbFirst,
    RowLength,
    SkipRows,
    SkipPixels,
    Alignment,
    ImageHeight,
    SkipImages,
    BlockWidth,
    BlockHeight,
    BlockDepth,
    BlockSize,
}
use Mode::*;

/// Tables 8.1 and 18.1: each mode with its unpack and pack names.
pub const MODES: [(Mode, GLenum, GLenum); 12] = [
    (SwapBytes, GL_UNPACK_SWAP_BYTES, GL_PACK_SWAP_BYTES),
    (LsbFirst, GL_UNPACK_LSB_FIRST, GL_PACK_LSB_FIRST),
    (RowLength, GL_UNPACK_ROW_LENGTH, GL_PACK_ROW_LENGTH),
    (SkipRows, GL_UNPACK_SKIP_ROWS, GL_PACK_SKIP_ROWS),
    (SkipPixels, GL_UNPACK_SKIP_PIXELS, GL_PACK_SKIP_PIXELS),
    (Alignment, GL_UNPACK_ALIGNMENT, GL_PACK_ALIGNMENT),
    (ImageHeight, GL_UNPACK_IMAGE_HEIGHT, GL_PACK_IMAGE_HEIGHT),
    (SkipImages, GL_UNPACK_SKIP_IMAGES, GL_PACK_SKIP_IMAGES),
    (BlockWidth, GL_UNPACK_COMPRESSED_BLOCK_WIDTH, GL_PACK_COMPRESSED_BLOCK_WIDTH),
    (BlockHeight, GL_UNPACK_COMPRESSED_BLOCK_HEIGHT, GL_PACK_COMPRESSED_BLOCK_HEIGHT),
    (BlockDepth, GL_UNPACK_COMPRESSED_BLOCK_DEPTH, GL_PACK_COMPRESSED_BLOCK_DEPTH),
    (BlockSize, GL_UNPACK_COMPRESSED_BLOCK_SIZE, GL_PACK_COMPRESSED_BLOCK_SIZE),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Unpack,
    Pack,
}

impl Mode {
    pub fn pname(self, side: Side) -> GLenum {
        let (_, unpack, pack) = MODES[self as usize];
        if side == Side::Pack { pack } else { unpack }
    }

    #[inline]
    pub fn find(pname: GLenum) -> Option<(Self, Side)> {
        if let StateName::Store(mode, side) = StateName::find(pname)? { Some((mode, side)) } else { None }
    }

    #[inline]
    pub fn needs(self, side: Side) -> Features {
        match (self, side) {
            (Alignment, _) => Features::NONE,
            (RowLength | SkipRows | SkipPixels, Side::Unpack) => UNPACK_SUBIMAGE,
            (RowLength | SkipRows | SkipPixels, Side::Pack) => PACK_SUBIMAGE,
            (ImageHeight | SkipImages, Side::Unpack) => SIZED_IMAGES,
            (BlockWidth | BlockHeight | BlockDepth | BlockSize, _) => COMPRESSED_PIXEL_STORE,
            _ => DESKTOP,
        }
    }
}

/// The pack or the unpack modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PixelStore {
    pub side: Side,
    values: [u32; MODES.len()],
}

/// Section 8.4.1.
pub fn check_setting(profile: &Profile, pname: GLenum, argument: Argument) -> Result<(Mode, Side, u32)> {
    let (mode, side) = check_mode(profile, pname)?;
    Ok((mode, side, check_value(mode, argument)?))
}

fn check_mode(profile: &Profile, pname: GLenum) -> Result<(Mode, Side)> {
    let (mode, side) = Mode::find(pname).ok_or_else(|| bad_enum(pname, "a pixel-store mode"))?;
    require(profile, mode.needs(side), pname).map(|()| (mode, side))
}

/// For a name that is no mode of this profile.
#[cold]
#[inline(never)]
pub fn refused_mode(profile: &Profile, pname: GLenum) -> Breach {
    check_mode(profile, pname).err().unwrap_or_else(|| Error::Internal.into())
}

#[inline(always)]
pub fn check_value(mode: Mode, argument: Argument) -> Result<u32> {
    match (mode, argument.int()?) {
        (Alignment, value @ (1 | 2 | 4 | 8)) => Ok(value.cast_unsigned()),
        (Alignment, value) => Err(Error::BadAlignment { value }.into()),
        (SwapBytes | LsbFirst, _) => Ok(u32::from(argument.float()? != 0.0)),
        (_, value) => non_negative("the value", value),
    }
}

impl PixelStore {
    pub fn new(side: Side) -> Self {
        let mut store = Self { side, values: [0; _] };
        store.set(Alignment, 4);
        store
    }

    pub fn get(&self, mode: Mode) -> u32 {
        self.values[mode as usize]
    }

    pub fn set(&mut self, mode: Mode, value: u32) {
        self.values[mode as usize] = value;
    }

    fn or(&self, mode: Mode, unset: u32) -> u32 {
        if self.get(mode) == 0 { unset } else { self.get(mode) }
    }

    #[inline]
    fn pixel_grid(&self, layout: &Layout, size: Size, dimensions: u8) -> Grid {
        let (image_height, skip_images) =
            if dimensions == 3 { (self.or(ImageHeight, size.height), self.get(SkipImages)) } else { (size.height, 0) };
        let (unit, padding) = (u64::from(layout.bytes), u64::from(self.get(Alignment).max(1) - 1));
        Grid {
            unit,
            row: (u64::from(self.or(RowLength, size.width)) * unit + padding) & !padding,
            rows_per_image: image_height,
            skip: [self.get(SkipPixels), self.get(SkipRows), skip_images],
            size,
        }
    }

    /// The block modes switch the others on, axis by axis. The blocks themselves are always the format's.
    fn block_grid(&self, format: &Format, size: Size, dimensions: u8) -> Result<Grid> {
        let (across, down) = format.blocks(size.width, size.height);
        let (mut row_blocks, mut rows_per_image, mut skip) = (across, down, [0; 3]);
        let axes = [(BlockWidth, SkipPixels), (BlockHeight, SkipRows), (BlockDepth, SkipImages)];
        let active = axes
            .into_iter()
            .take(dimensions.into())
            .take_while(|&(block, _)| self.get(BlockSize) != 0 && self.get(block) != 0);
        for (axis, (block, skip_mode)) in active.enumerate() {
            let (value, block) = (self.get(skip_mode), self.get(block));
            ensure(value % block == 0, || Error::UnalignedSkip {
                pname: Enum(skip_mode.pname(self.side)),
                value,
                block,
            })?;
            skip[axis] = value / block;
            match skip_mode {
                SkipPixels if self.get(RowLength) != 0 => row_blocks = self.get(RowLength).div_ceil(block),
                SkipRows if self.get(ImageHeight) != 0 => rows_per_image = self.get(ImageHeight).div_ceil(block),
                _ => {}
            }
        }
        let unit = u64::from(format.block.bytes);
        let size = Size { width: across, height: down, depth: size.depth };
        Ok(Grid { unit, row: u64::from(row_blocks) * unit, rows_per_image, skip, size })
    }
}

/// Pixels or blocks in memory. With 32-bit modes and sizes, a row fits 64 bits and the whole 128.
struct Grid {
    unit: u64,
    row: u64,
    rows_per_image: u32,
    skip: [u32; 3],
    size: Size,
}

/// What is being moved.
#[derive(Clone, Copy, Debug)]
// A tag that is hidden inside the layout would have it moved in overlapping pieces, which stalls the processor.
#[repr(u64)]
pub enum Encoding {
    Pixels(Layout),
    Blocks(&'static Format),
}

impl Encoding {
    /// The bytes in a row of pixels or blocks, and the number of rows in a slice.
    pub fn rows(self, size: Size) -> (u64, u32) {
        match self {
            Self::Pixels(layout) => (u64::from(size.width) * u64::from(layout.bytes), size.height),
            Self::Blocks(format) => (format.row_bytes(size.width), format.blocks(size.width, size.height).1),
        }
    }
}

/// The bytes that a transfer touches, counted from its pointer or buffer offset.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    pub encoding: Encoding,
    pub swap_bytes: bool,
    pub start: u64,
    /// From the first byte of the first pixel to the last byte of the last; zero if there are none.
    pub len: u64,
    pub row_stride: u64,
    pub image_stride: u64,
}

/// The state that stands between a pixel pointer and memory.
#[derive(Clone, Copy)]
pub struct PixelPath<'a> {
    pub store: &'a PixelStore,
    pub buffer: Option<&'a BufferState>,
}

impl PixelPath<'_> {
    /// Sections 8.4.4.1 and 8.11.4. `capacity` is `bufSize`, for the commands that have one.
    #[inline(always)]
    pub fn place(
        &self,
        encoding: Encoding,
        size: Size,
        dimensions: u8,
        address: usize,
        capacity: Option<i32>,
    ) -> Result<Placement> {
        let (grid, step) = match encoding {
            Encoding::Pixels(layout) => (self.store.pixel_grid(&layout, size, dimensions), layout.word_bytes),
            Encoding::Blocks(format) => (self.store.block_grid(format, size, dimensions)?, 1),
        };
        let image = u128::from(grid.row) * u128::from(grid.rows_per_image);
        let offset_of = |[x, y, z]: [u32; 3]| {
            let rows = u64::from(y) + u64::from(z) * u64::from(grid.rows_per_image);
            u128::from(u64::from(x) * grid.unit) + u128::from(rows) * u128::from(grid.row)
        };
        let (start, len) = match size.is_empty() {
            true => (0, 0),
            false => {
                (offset_of(grid.skip), offset_of(grid.size.array().map(|length| length - 1)) + u128::from(grid.unit))
            }
        };
        let (needed, offset) = (start + len, address as u64);

        if let Some(capacity) = capacity {
            let capacity = non_negative("bufSize", capacity)?;
            ensure(needed <= capacity.into(), || Error::OutputTooSmall { needed, capacity })?;
        }
        if let Some(buffer @ &BufferState { name, size, .. }) = self.buffer {
            let fits = len == 0 || u128::from(offset) + needed <= size.into();
            ensure(fits, || Error::PixelsPastBuffer { buffer: name, offset, bytes: needed, size })?;
            ensure(offset % u64::from(step) == 0, || Error::UnalignedOffset { offset, step })?;
            buffer.check_usable()?;
        }

        // Whatever saturates here is turned away as unmapped memory before it is touched.
        let narrow = |bytes: u128| u64::try_from(bytes).unwrap_or(u64::MAX);
        Ok(Placement {
            encoding,
            swap_bytes: self.store.get(SwapBytes) != 0,
            start: narrow(start),
            len: narrow(len),
            row_stride: grid.row,
            image_stride: narrow(image),
        })
    }
}
