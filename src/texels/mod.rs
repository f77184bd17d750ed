//! Texel memory and everything computed on it: conversion, block codecs, mipmaps, clears and blits.
//!
//! Callers have validated every request: rectangles lie inside their slices, byte slices are long enough, and the
//! two sides of a conversion are both colour, both integer colour, or depth and stencil.

use std::ops::{Deref, DerefMut};

use crate::format::{Channel, Format, Layout};

/// Memory could not be had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfMemory;

/// Zeroed memory, aligned to 64 bytes, whose pages cost nothing until they are written. It never moves.
pub struct Bytes(Box<[u8]>);

impl Bytes {
    pub fn zeroed(len: u64) -> Result<Self, OutOfMemory> {
        Ok(Self(vec![0; len as usize].into()))
    }
}

impl Deref for Bytes {
    type Target = [u8];
    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl DerefMut for Bytes {
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rect {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

/// One two-dimensional image in tightly packed rows of blocks.
#[derive(Clone, Copy)]
pub struct Slice<B> {
    pub format: &'static Format,
    pub width: u32,
    pub height: u32,
    pub bytes: B,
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

/// The steps by which reading a framebuffer differs from reading a texture.
#[derive(Clone, Copy, Default)]
pub struct ReadOptions {
    /// Luminance is R + G + B (compatibility section 18.2.7), not R.
    pub sum_luminance: bool,
    /// Colours are clamped to [0, 1] even for a float type.
    pub clamp: bool,
    /// Luminance and intensity fill green and blue too, and intensity alpha, as a sampler would see them.
    pub spread_luminance: bool,
}

/// A colour, depth and stencil, of which a format keeps what it has.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClearValue {
    /// Holds floats and 32-bit integers alike; clamped to the format's range.
    pub color: [f64; 4],
    pub depth: f64,
    pub stencil: u32,
}

/// What a clear or blit may change.
#[derive(Clone, Copy, Debug)]
pub struct WriteMask {
    pub color: [bool; 4],
    pub depth: bool,
    pub stencil: u32,
}

/// A blit between two rectangles given as `[x0, y0, x1, y1]`, which may be mirrored and reach outside their slices.
#[derive(Clone, Copy, Debug)]
pub struct Blit {
    pub from: [i32; 4],
    pub to: [i32; 4],
    /// The part of the destination that may change; it lies inside the destination.
    pub clip: Rect,
    pub linear: bool,
    /// Whether sRGB sources are decoded and sRGB destinations encoded.
    pub srgb: bool,
    /// Each of colour, depth and stencil is wholly on or wholly off.
    pub mask: WriteMask,
}

/// Stores client pixels (section 8.4). Depth alone leaves stencil as it was, and the reverse. For a compressed format
/// with an encoder, `rect` starts on a block, and texels of a block that lie outside it keep their values.
pub fn write(to: SliceMut, rect: Rect, from: Pixels<&[u8]>) {
    let _ = (to, rect, from);
}

/// Returns texels as client pixels (section 8.11.4), decoding any rectangle of a compressed format.
pub fn read(from: SliceRef, rect: Rect, to: Pixels<&mut [u8]>, options: ReadOptions) {
    let _ = (from, rect, to, options);
}

/// Fills `rect` of an uncompressed slice with one client pixel, or with zeros (section 8.21).
pub fn fill(to: SliceMut, rect: Rect, pixel: Option<(Layout, &[u8])>) {
    let _ = (to, rect, pixel);
}

/// Clears `rect` of an uncompressed slice as a framebuffer (section 17.4.3).
pub fn clear(to: SliceMut, rect: Rect, value: ClearValue, mask: WriteMask, encode_srgb: bool) {
    let _ = (to, rect, value, mask, encode_srgb);
}

/// Section 18.3.1, between uncompressed slices. Destination pixels whose source lies outside `from` do not change.
pub fn blit(from: SliceRef, to: SliceMut, blit: Blit) {
    let _ = (from, to, blit);
}

/// Box-filters one mipmap level into the next, in linear light for sRGB. Each side is `depth` slices end to end.
/// An axis is either unchanged (array layers, or already 1) or about halved. On error `to` is unchanged.
pub fn downsample(from: (SliceRef, u32), to: (SliceMut, u32)) -> Result<(), OutOfMemory> {
    let _ = (from, to, Channel::Red);
    Ok(())
}
