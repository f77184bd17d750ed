//! Compressed formats: rectangles of texels to and from blocks.

mod astc;
mod atc;
mod bptc;
mod etc;
mod fxt1;
mod line;
mod rgtc;
mod s3tc;

use bytemuck::{cast_slice, cast_slice_mut};

use super::convert::Converter;
use super::{Rect, Slice, SliceMut};
use crate::format::{Codec, Format, Kind, Layout};
use crate::gl::*;

/// The texels of one block in rows, as `decoded_layout` says. The largest is 12x12 of four half floats.
type Tile = [u32; 12 * 12 * 2];
/// Decoded blocks side by side, so that rows are long enough to convert quickly.
const STRIP_BYTES: usize = 8192;

/// How texels lie once they are decoded.
#[inline]
pub fn decoded_layout(format: &Format) -> &Layout {
    macro_rules! layout {
        ($format:expr, $data_type:expr) => {
            &const { Layout::of($format, $data_type).unwrap() }
        };
    }
    let Some(codec) = format.block.codec else { return &format.layout };
    match (codec, format.kind()) {
        (Codec::Dxt1 | Codec::Etc1 | Codec::Etc2 | Codec::Atc, _) => layout!(GL_RGB, GL_UNSIGNED_INT_8_8_8_8_REV),
        (Codec::Fxt1, _) if format.base == GL_RGB => layout!(GL_RGB, GL_UNSIGNED_INT_8_8_8_8_REV),
        (Codec::Rgtc1 | Codec::ThreeDcX, _) => layout!(GL_RED, GL_FLOAT),
        (Codec::Rgtc2 | Codec::ThreeDcXy, _) => layout!(GL_RG, GL_FLOAT),
        (Codec::BptcSignedFloat | Codec::BptcUnsignedFloat, _) => layout!(GL_RGB, GL_HALF_FLOAT),
        (Codec::EacR11, Kind::Snorm) => layout!(GL_RED, GL_SHORT),
        (Codec::EacR11, _) => layout!(GL_RED, GL_UNSIGNED_SHORT),
        (Codec::EacRg11, Kind::Snorm) => layout!(GL_RG, GL_SHORT),
        (Codec::EacRg11, _) => layout!(GL_RG, GL_UNSIGNED_SHORT),
        (Codec::Astc, _) if !format.srgb => layout!(GL_RGBA, GL_HALF_FLOAT),
        _ => layout!(GL_RGBA, GL_UNSIGNED_BYTE),
    }
}

fn decode_block(format: &Format, block: &[u8], tile: &mut Tile) {
    let signed = format.kind() == Kind::Snorm;
    let Some(codec) = format.block.codec else { return };
    match codec {
        Codec::Dxt1 | Codec::Dxt1Alpha => bcdec_rs::bc1(block, cast_slice_mut(tile), 16),
        Codec::Dxt3 => bcdec_rs::bc2(block, cast_slice_mut(tile), 16),
        Codec::Dxt5 => bcdec_rs::bc3(block, cast_slice_mut(tile), 16),
        Codec::Atc => atc::decode_color(block, cast_slice_mut(tile)),
        Codec::AtcExplicitAlpha | Codec::AtcInterpolatedAlpha => {
            let with_alpha = if codec == Codec::AtcExplicitAlpha { bcdec_rs::bc2 } else { bcdec_rs::bc3 };
            with_alpha(block, cast_slice_mut(tile), 16);
            atc::decode_color(block, cast_slice_mut(tile));
        }
        Codec::Rgtc1 | Codec::Rgtc2 | Codec::ThreeDcX | Codec::ThreeDcXy => {
            rgtc::decode(block, signed, cast_slice_mut(tile))
        }
        Codec::BptcUnorm => bcdec_rs::bc7(block, cast_slice_mut(tile), 16),
        Codec::BptcSignedFloat => bcdec_rs::bc6h_half(block, cast_slice_mut(tile), 12, true),
        Codec::BptcUnsignedFloat => bcdec_rs::bc6h_half(block, cast_slice_mut(tile), 12, false),
        Codec::Etc1 | Codec::Etc2 => etc::decode_color(block, false, cast_slice_mut(tile)),
        Codec::Etc2Punchthrough => etc::decode_color(block, true, cast_slice_mut(tile)),
        Codec::Etc2Eac => etc::decode_color_and_alpha(block, cast_slice_mut(tile)),
        Codec::EacR11 | Codec::EacRg11 => etc::decode_eleven_bits(block, signed, cast_slice_mut(tile)),
        Codec::Fxt1 => fxt1::decode(block, cast_slice_mut(tile)),
        Codec::Astc => astc::decode(block, format, cast_slice_mut(tile)),
    }
}

/// Leaves the block alone if its codec has no encoder.
fn encode_block(format: &Format, tile: &Tile, block: &mut [u8]) {
    let Some(codec) = format.block.codec else { return };
    let bits = match codec {
        Codec::Dxt1 | Codec::Dxt1Alpha | Codec::Dxt3 | Codec::Dxt5 => s3tc::encode(codec, first_texels(tile)),
        Codec::Rgtc1 => rgtc::encode::<1>(first_texels(tile), format.kind() == Kind::Snorm),
        Codec::Rgtc2 => rgtc::encode::<2>(first_texels(tile), format.kind() == Kind::Snorm),
        Codec::BptcUnorm => bptc::encode_unorm(first_texels(tile)),
        Codec::BptcSignedFloat | Codec::BptcUnsignedFloat => {
            bptc::encode_float(first_texels(tile), codec == Codec::BptcSignedFloat)
        }
        Codec::Fxt1 => fxt1::encode(first_texels(tile), format.base == GL_RGBA),
        _ => return,
    };
    for (half, shift) in block.as_chunks_mut().0.iter_mut().zip([0, 64]) {
        *half = ((bits >> shift) as u64).to_le_bytes();
    }
}

fn first_texels<T: bytemuck::Pod, const N: usize>(tile: &Tile) -> &[T; N]
where
    [T; N]: bytemuck::Pod,
{
    bytemuck::from_bytes(&cast_slice(tile)[..N * size_of::<T>()])
}

/// One row of whole blocks that the rectangle of a call touches, or as much of it as fits a buffer.
#[derive(Clone, Copy)]
struct Strip {
    /// The texels of the blocks, some of which may lie outside the slice.
    area: Rect,
    /// The part of them that the call is about.
    wanted: Rect,
    texel_bytes: usize,
}

impl Strip {
    fn all(format: &Format, rect: Rect) -> impl Iterator<Item = Self> {
        let (block_width, height) = (u32::from(format.block.width), u32::from(format.block.height));
        let texel_bytes = usize::from(decoded_layout(format).bytes);
        let widest = (STRIP_BYTES / texel_bytes) as u32 / (block_width * height) * block_width;
        let (right, bottom) = (rect.x + rect.width, rect.y + rect.height);
        (rect.y - rect.y % height..bottom).step_by(height as usize).flat_map(move |y| {
            (rect.x - rect.x % block_width..right).step_by(widest as usize).map(move |x| {
                let area = Rect { x, y, width: widest.min((right - x).next_multiple_of(block_width)), height };
                let (x, y) = (x.max(rect.x), y.max(rect.y));
                let (width, height) = (right.min(area.x + area.width) - x, bottom.min(area.y + height) - y);
                Self { area, wanted: Rect { x, y, width, height }, texel_bytes }
            })
        })
    }

    fn stride(&self) -> usize {
        self.area.width as usize * self.texel_bytes
    }

    /// Where the wanted texels start in an image of `outer`.
    fn start_in(&self, outer: Rect, pixel_bytes: usize, stride: usize) -> usize {
        (self.wanted.y - outer.y) as usize * stride + (self.wanted.x - outer.x) as usize * pixel_bytes
    }

    /// Where the blocks lie in their slice.
    fn blocks<B>(&self, slice: &Slice<B>) -> std::ops::Range<usize> {
        let (column, row) = slice.format.blocks(self.area.x, self.area.y);
        let start = slice.offset(column, row);
        start..start + slice.format.row_bytes(self.area.width) as usize
    }

    /// The words in a row of a tile, and in a row of the strip.
    fn words_across(&self, format: &Format) -> (usize, usize) {
        (usize::from(format.block.width) * self.texel_bytes / 4, self.stride() / 4)
    }

    fn decode(&self, format: &Format, blocks: &[u8], texels: &mut [u32]) {
        let (mut tile, (width, stride)) = ([0; _], self.words_across(format));
        for (index, block) in blocks.chunks_exact(format.block.bytes.into()).enumerate() {
            decode_block(format, block, &mut tile);
            copy_rows((&tile, width), (&mut texels[index * width..], stride), width, self.area.height);
        }
    }

    fn encode(&self, format: &Format, texels: &[u32], blocks: &mut [u8]) {
        let (mut tile, (width, stride)) = ([0; _], self.words_across(format));
        for (index, block) in blocks.chunks_exact_mut(format.block.bytes.into()).enumerate() {
            copy_rows((&texels[index * width..], stride), (&mut tile, width), width, self.area.height);
            encode_block(format, &tile, block);
        }
    }

    /// Repeats the last column and row of the slice, so that texels beyond them cost the encoder no precision.
    fn extend_edges(&self, texels: &mut [u8], width: u32, height: u32) {
        let (stride, size) = (self.stride(), self.texel_bytes);
        for row in texels.chunks_exact_mut(stride).take(height as usize) {
            for x in width as usize..self.area.width as usize {
                row.copy_within((x - 1) * size..x * size, x * size);
            }
        }
        for y in height as usize..self.area.height as usize {
            texels.copy_within((y - 1) * stride..y * stride, y * stride);
        }
    }
}

/// Rows of 4x4 blocks are too short to be worth a call of `memcpy`, so their lengths are spelled out.
#[inline]
fn copy_rows((from, from_stride): (&[u32], usize), (to, to_stride): (&mut [u32], usize), width: usize, height: u32) {
    for y in 0..height as usize {
        let (from, to) = (&from[y * from_stride..], &mut to[y * to_stride..]);
        match width {
            4 => to[..4].copy_from_slice(&from[..4]),
            8 => to[..8].copy_from_slice(&from[..8]),
            _ => to[..width].copy_from_slice(&from[..width]),
        }
    }
}

/// Decodes any rectangle. The converter starts from `decoded_layout`.
pub fn decode(from: Slice<&[u8]>, rect: Rect, converter: &Converter, (to, stride): (&mut [u8], usize)) {
    let mut texels = [0; STRIP_BYTES / 4];
    for strip in Strip::all(from.format, rect) {
        strip.decode(from.format, &from.bytes[strip.blocks(&from)], &mut texels);
        let source = &cast_slice(&texels)[strip.start_in(strip.area, strip.texel_bytes, strip.stride())..];
        let target = &mut to[strip.start_in(rect, converter.to_bytes, stride)..];
        converter.convert_rows((source, strip.stride()), (target, stride), strip.wanted.width, strip.wanted.height);
    }
}

/// Encodes any rectangle. The converter ends in `decoded_layout`.
pub fn encode(to: SliceMut, rect: Rect, converter: &Converter, (from, stride): (&[u8], usize)) {
    let mut texels = [0; STRIP_BYTES / 4];
    for strip in Strip::all(to.format, rect) {
        let (Strip { area, wanted, .. }, blocks) = (strip, strip.blocks(&to));
        let inside =
            Rect { width: area.width.min(to.width - area.x), height: area.height.min(to.height - area.y), ..area };
        if wanted != inside {
            strip.decode(to.format, &to.bytes[blocks.clone()], &mut texels);
        }
        let source = &from[strip.start_in(rect, converter.from_bytes, stride)..];
        let target = &mut cast_slice_mut(&mut texels)[strip.start_in(area, strip.texel_bytes, strip.stride())..];
        converter.convert_rows((source, stride), (target, strip.stride()), wanted.width, wanted.height);
        strip.extend_edges(cast_slice_mut(&mut texels), inside.width, inside.height);
        strip.encode(to.format, &texels, &mut to.bytes[blocks]);
    }
}
