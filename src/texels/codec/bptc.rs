//! The BPTC encoders (ARB_texture_compression_bptc). They use the modes that have one pair of endpoints.

use std::array::from_fn;

use super::line::{self, Plane};

/// Fills a block from its lowest bit up.
#[derive(Default)]
struct Writer {
    bits: u128,
    len: u32,
}

impl Writer {
    #[inline(always)]
    fn put(&mut self, value: impl Into<u64>, count: u32) {
        self.bits |= u128::from(value.into() & (u64::MAX >> (64 - count))) << self.len;
        self.len += count;
    }

    #[inline(always)]
    fn put_endpoints<const N: usize>(&mut self, ends: [[u32; N]; 2], bits: u32) {
        for (start, end) in ends[0].into_iter().zip(ends[1]) {
            self.put(start | end << bits, 2 * bits);
        }
    }

    /// The top bit of the first index is not stored.
    #[inline(always)]
    fn put_indices(&mut self, indices: [u32; 16], bits: u32) {
        self.put(indices[0], bits - 1);
        self.put(line::pack(indices, bits) >> bits, 15 * bits);
    }
}

/// Quantized endpoints, ordered so that the first index has no top bit.
struct Fit<const N: usize> {
    ends: [[u32; N]; 2],
    indices: [u32; 16],
    error: f32,
}

impl<const N: usize> Fit<N> {
    #[inline(always)]
    fn new(planes: &[Plane; N], mut ends: [[u32; N]; 2], decode: impl Fn(u32) -> f32, last: u32) -> Self {
        let decoded = from_fn(|end| from_fn(|channel| decode(ends[end][channel])));
        let mut indices = line::nearest(planes, decoded, last);
        let error = line::error(planes, decoded, &indices, last);
        if indices[0] > last / 2 {
            ends.reverse();
            indices = from_fn(|texel| last - indices[texel]);
        }
        Self { ends, indices, error }
    }
}

#[inline(always)]
pub fn encode_unorm(texels: &[[u8; 4]; 16]) -> u128 {
    let (separate, separate_error) = with_separate_alpha(texels);
    if separate_error == 0.0 {
        return separate;
    }
    let (joint, joint_error) = with_joint_alpha(texels);
    if joint_error < separate_error { joint } else { separate }
}

/// Mode 5: 7-bit colours and 8-bit alphas, each with 2-bit indices.
#[inline(always)]
fn with_separate_alpha(texels: &[[u8; 4]; 16]) -> (u128, f32) {
    let quantize = |value: f32| line::round(value * (127.0 / 255.0), 127);
    let decode = |code: u32| (code << 1 | code >> 6) as f32;
    let (colors, alphas) = (line::planes::<3>(texels, 0), line::planes::<1>(texels, 3));
    let [start, end] = line::fit(&colors);
    let color = if start == end {
        // Any 8-bit colour lies a third of the way from its nearest code to some other.
        let beyond = |value: f32| quantize(3.0 * value - 2.0 * decode(quantize(value)));
        Fit { ends: [start.map(quantize), start.map(beyond)], indices: [1; 16], error: 0.0 }
    } else {
        Fit::new(&colors, [start.map(quantize), end.map(quantize)], decode, 3)
    };
    let alpha =
        Fit::new(&alphas, line::bounds(alphas[0]).map(|alpha| [line::round(alpha, 255)]), |code| code as f32, 3);
    let mut block = Writer::default();
    block.put(1u8 << 5, 8);
    block.put_endpoints(color.ends, 7);
    block.put_endpoints(alpha.ends, 8);
    block.put_indices(color.indices, 2);
    block.put_indices(alpha.indices, 2);
    (block.bits, color.error + alpha.error)
}

/// Mode 6: 4-bit indices. The components of an endpoint share their lowest bit.
#[inline(always)]
fn with_joint_alpha(texels: &[[u8; 4]; 16]) -> (u128, f32) {
    // Alpha chooses that bit, so that what is opaque or invisible stays so.
    let quantize = |color: [f32; 4]| {
        let low = line::round(color[3], 255) & 1;
        color.map(|value| line::round((value - low as f32) / 2.0, 127) << 1 | low)
    };
    let planes = line::planes(texels, 0);
    let fit = Fit::new(&planes, line::fit(&planes).map(quantize), |code| code as f32, 15);
    let mut block = Writer::default();
    block.put(1u8 << 6, 7);
    block.put_endpoints(fit.ends.map(|end| end.map(|code| code >> 1)), 7);
    block.put(fit.ends[0][0] & 1 | fit.ends[1][0] << 1, 2);
    block.put_indices(fit.indices, 4);
    (block.bits, fit.error)
}

/// Takes the finest mode whose second endpoint can be given as a difference from the first.
#[inline(always)]
pub fn encode_float(texels: &[[u16; 3]; 16], signed: bool) -> u128 {
    let planes: [Plane; 3] = from_fn(|channel| from_fn(|texel| unscaled(texels[texel][channel], signed)));
    let ends = line::fit(&planes);
    let (lowest, highest) = if signed { (-0x7fff, 0x7fff) } else { (0, 0xffff) };
    let ends = ends.map(|end| end.map(|value| (value as i32).clamp(lowest, highest)));
    let span = (0..3).map(|channel| ends[0][channel].abs_diff(ends[1][channel])).fold(0, u32::max);
    let fits = |&(_, bits): &(u8, u32)| (span >> (16 - bits)) + 1 < 1 << (19 - bits);
    let (mode, bits) = [(15, 16), (11, 12), (7, 11)].into_iter().find(fits).unwrap_or((3, 10));
    let step = 1 << (16 - bits);
    // A code stands for the middle of its step, except that zero is zero.
    let decode = |code: u32| (code as i32 * step + (code as i32).signum() * (step / 2)) as f32;
    let quantize = |value: i32| (value.signum() * (value.abs() >> (16 - bits))) as u32;
    let Fit { ends: [start, end], indices, .. } = Fit::new(&planes, ends.map(|end| end.map(quantize)), decode, 15);
    let mut block = Writer::default();
    block.put(mode, 5);
    start.into_iter().for_each(|code| block.put(code, 10));
    for (start, end) in start.into_iter().zip(end) {
        // The first endpoint's bits from 10 up follow the difference, highest first.
        let second = if bits == 10 { end } else { end.wrapping_sub(start) };
        let high_bits = (start << (32 - bits)).reverse_bits() << (20 - bits);
        block.put(second & ((1 << (20 - bits)) - 1) | high_bits, 10);
    }
    block.put_indices(indices, 4);
    block.bits
}

/// The least number that the decoder's last step scales to this half float. NaN becomes zero and infinity finite.
#[inline(always)]
fn unscaled(half: u16, signed: bool) -> f32 {
    let magnitude = u32::from(half & 0x7fff);
    let magnitude = if magnitude > 0x7c00 { 0 } else { magnitude.min(0x7bff) };
    let number = (magnitude << if signed { 5 } else { 6 }).div_ceil(31) as i32;
    (if half < 0x8000 { number } else { -number * i32::from(signed) }) as f32
}
