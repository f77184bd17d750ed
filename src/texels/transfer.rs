//! Uploads and read-backs.

use bytemuck::{cast_slice, cast_slice_mut};

use super::clear::Pattern;
use super::convert::{COLOR, Converter, MAX_PIXEL_BYTES, Rules};
use super::{Pixels, Rect, SliceMut, SliceRef};
use super::{codec, memory};
use crate::format::{Channel, Kind, Layout};
use crate::gl::{GL_INT, GL_RGBA_INTEGER, GL_UNSIGNED_INT};

/// The pixels that pass through a buffer on the stack at a time.
const RUN: usize = 64;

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

/// Stores client pixels (section 8.4). Depth alone leaves stencil as it was, and the reverse. For a compressed format
/// with an encoder, `rect` starts on a block, and texels of a block that lie outside it are encoded again with it.
pub fn write(to: SliceMut, rect: Rect, from: Pixels<&[u8]>) {
    if rect.is_empty() {
        return;
    }
    let rules = Rules { swap_source: from.swap_bytes, ..Rules::UPLOAD };
    let converter = Converter::between(&from.layout, codec::decoded_layout(to.format), rules);
    if to.format.is_compressed() {
        return codec::encode(to, rect, &converter, (from.bytes, from.row_stride));
    }
    let (start, stride) = (to.offset(rect.x, rect.y), to.row_bytes());
    if rect.width == to.width {
        memory::will_write(&mut to.bytes[start..][..stride * rect.height as usize]);
    }
    converter.convert_rows((from.bytes, from.row_stride), (&mut to.bytes[start..], stride), rect.width, rect.height);
}

/// Returns texels as client pixels (section 8.11.4), decoding any rectangle of a compressed format.
pub fn read(from: SliceRef, rect: Rect, to: Pixels<&mut [u8]>, options: ReadOptions) {
    if rect.is_empty() {
        return;
    }
    if options.sum_luminance && to.layout.field(Channel::Luminance).is_some() {
        return read_summed_luminance(from, rect, to, options);
    }
    let converter = Converter::between(codec::decoded_layout(from.format), &to.layout, options.rules(to.swap_bytes));
    let to = (to.bytes, to.row_stride);
    match from.bytes {
        None => read_zeros(&converter, rect, to),
        Some(bytes) if from.format.is_compressed() => codec::decode(from.with(bytes), rect, &converter, to),
        Some(bytes) => {
            let from = (&bytes[from.offset(rect.x, rect.y)..], from.row_bytes());
            converter.convert_rows(from, to, rect.width, rect.height);
        }
    }
}

impl ReadOptions {
    fn rules(self, swap_destination: bool) -> Rules {
        Rules { spread_luminance: self.spread_luminance, clamp_color: self.clamp, swap_destination, ..Rules::default() }
    }
}

fn read_zeros(converter: &Converter, rect: Rect, (to, stride): (&mut [u8], usize)) {
    let mut pixel = [0; MAX_PIXEL_BYTES];
    converter.convert(&[0; MAX_PIXEL_BYTES][..converter.from_bytes], &mut pixel[..converter.to_bytes]);
    let pattern = Pattern::of(u128::from_le_bytes(pixel), converter.to_bytes);
    for row in 0..rect.height as usize {
        pattern.fill(&mut to[row * stride..][..rect.width as usize * converter.to_bytes]);
    }
}

fn read_summed_luminance(from: SliceRef, rect: Rect, to: Pixels<&mut [u8]>, options: ReadOptions) {
    let (layout, add): (Layout, fn(u32, u32) -> u32) = match from.format.kind() {
        Kind::Uint => (const { Layout::of(GL_RGBA_INTEGER, GL_UNSIGNED_INT).unwrap() }, u32::saturating_add),
        Kind::Int => {
            (const { Layout::of(GL_RGBA_INTEGER, GL_INT).unwrap() }, |a, b| (a as i32).saturating_add(b as i32) as u32)
        }
        _ => (COLOR, |a, b| (f32::from_bits(a) + f32::from_bits(b)).to_bits()),
    };
    let converter = Converter::between(&layout, &to.layout, options.rules(to.swap_bytes));
    let options = ReadOptions { sum_luminance: false, clamp: false, ..options };
    let mut colors = [[0u32; 4]; RUN];
    for row in 0..rect.height {
        let bytes = &mut to.bytes[row as usize * to.row_stride..][..rect.width as usize * converter.to_bytes];
        for (x, pixels) in (rect.x..).step_by(RUN).zip(bytes.chunks_mut(RUN * converter.to_bytes)) {
            let colors = &mut colors[..pixels.len() / converter.to_bytes];
            let run = Rect { x, y: rect.y + row, width: colors.len() as u32, height: 1 };
            read(from, run, Pixels::tight(layout, run.width, cast_slice_mut(colors)), options);
            for [red, green, blue, _] in colors.iter_mut() {
                *red = add(add(*red, *green), *blue);
            }
            converter.convert(cast_slice(colors), pixels);
        }
    }
}
