//! Texel memory and everything computed on it: conversion, block codecs, mipmaps, clears and blits.
//!
//! Callers have validated every request: rectangles lie inside their slices, byte slices are long enough, and the
//! two sides of a conversion are both colour, both integer colour, or depth and stencil.

mod adjust;
mod blit;
mod blocks;
mod clear;
mod codec;
mod convert;
mod memory;
mod mipmap;
mod simd;
mod spares;
mod srgb;
#[cfg(test)]
mod tests;
mod transfer;

pub use adjust::{Adjustments, Groups, Modes};
pub use blit::{Blit, blit};
pub use blocks::{copy_blocks, read_blocks, write_blocks};
pub use clear::{ClearValue, clear, fill};
pub use memory::{Bytes, OutOfMemory};
pub use mipmap::downsample;
pub use transfer::{ReadOptions, read, write};

use crate::format::{Format, Layout};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rect {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

impl Rect {
    pub fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0
    }
}

/// One two-dimensional image in tightly packed rows of blocks.
#[derive(Clone, Copy)]
pub struct Slice<B> {
    pub format: &'static Format,
    pub width: u32,
    pub height: u32,
    pub bytes: B,
}

impl<B> Slice<B> {
    fn row_bytes(&self) -> usize {
        self.format.row_bytes(self.width) as usize
    }

    /// Where the block in column `x` and row `y` of blocks starts.
    fn offset(&self, x: u32, y: u32) -> usize {
        y as usize * self.row_bytes() + x as usize * usize::from(self.format.block.bytes)
    }

    pub fn with<T>(&self, bytes: T) -> Slice<T> {
        Slice { format: self.format, width: self.width, height: self.height, bytes }
    }
}

/// `None` stands for texels that were never written, which read as zero.
pub type SliceRef<'a> = Slice<Option<&'a [u8]>>;
pub type SliceMut<'a> = Slice<&'a mut [u8]>;

/// Client pixels. `bytes` starts at the first pixel, ends with the last, and has any alignment.
/// Rows overlap if `row_stride` is less than a row.
pub struct Pixels<B> {
    pub layout: Layout,
    pub swap_bytes: bool,
    pub row_stride: usize,
    pub bytes: B,
}

impl<B> Pixels<B> {
    fn tight(layout: Layout, width: u32, bytes: B) -> Self {
        Self { layout, swap_bytes: false, row_stride: width as usize * usize::from(layout.bytes), bytes }
    }
}

/// What a clear or blit may change.
#[derive(Clone, Copy, Debug)]
pub struct WriteMask {
    pub color: [bool; 4],
    pub depth: bool,
    pub stencil: u32,
}
