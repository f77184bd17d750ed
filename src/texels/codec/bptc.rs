//! The BPTC encoders (ARB_texture_compression_bptc). They use the modes that have one pair of endpoints.

use std::array::from_fn;

use wide::i32x16;

use super::line::{self, Plane};

/// Fills a block from its lowest bit up.
#[derive(Default)]
struct Writer {
    bits: u128,
    len: u32,
}

impl Writer {
    #[inline]
    fn put(&mut self, value: impl Into<u64>, count: u32) {
        self.bits |= u128::from(value.into() & (u64::MAX >> (64 - count))) << self.len;
        self.len += count;
    }

    #[inline]
    fn put_endpoints<const N: usize>(&mut self, ends: [[u32; N]; 2], bits: u32) {
        for (start, end) in ends[0].into_iter().zip(ends[1]) {
            self.put(start | end << bits, 2 * bits);
        }
    }

    /// The top bit of the first index is not stored.
    #[inline]
    fn put_indices(&mut self, indices: Plane, bits: u32) {
        let packed = line::pack(indices, bits);
        self.put(packed, bits - 1);
        self.put(packed >> bits, 15 * bits);
    }
}

/// Quantized endpoints, ordered so that the first index has no top bit.
struct Fit<const N: usize> {
    ends: [[u32; N]; 2],
    indices: Plane,
    error: f32,
}

impl<const N: usize> Fit<N> {
    #[inline]
    fn new(planes: &[Plane; N], mut ends: [[u32; N]; 2], decode: impl Fn(u32) -> f32, last: f32) -> Self {
        let decoded = [from_fn(|channel| decode(ends[0][channel])), from_fn(|channel| decode(ends[1][channel]))];
        let mut indices = line::nearest(planes, decoded, last);
        let error = line::error(planes, decoded, indices, last);
        if indices.to_array()[0] > last / 2.0 {
            ends.reverse();
            indices = last - indices;
        }
        Self { ends, indices, error }
    }
}

/// Takes the better of two modes.
pub fn encode_unorm(texels: &[[u8; 4]; 16]) -> u128 {
    let planes @ [red, green, blue, alpha] = line::planes(texels);
    let (colors, alphas) = (line::fit(&[red, green, blue]), line::bounds(alpha));
    let (separate, separate_error) = with_separate_alpha(&planes, colors, alphas);
    if separate_error == 0.0 {
        return separate;
    }
    let with_alpha = |[red, green, blue]: [f32; 3], alpha| [red, green, blue, alpha];
    let ends = if alphas[0] == alphas[1] || colors[0] == colors[1] {
        [with_alpha(colors[0], alphas[0]), with_alpha(colors[1], alphas[1])]
    } else {
        line::fit(&planes)
    };
    let (joint, joint_error) = with_joint_alpha(&planes, ends);
    if joint_error < separate_error { joint } else { separate }
}

/// Mode 5: 7-bit colours and 8-bit alphas, each with 2-bit indices.
fn with_separate_alpha(
    &[red, green, blue, alpha]: &[Plane; 4],
    [start, end]: [[f32; 3]; 2],
    alphas: [f32; 2],
) -> (u128, f32) {
    let quantize = |value: f32| line::round(value * (127.0 / 255.0), 127);
    let decode = |code: u32| (code << 1 | code >> 6) as f32;
    let color = if start == end {
        // Any 8-bit colour lies a third of the way from its nearest code to some other.
        let beyond = |value: f32| quantize(3.0 * value - 2.0 * decode(quantize(value)));
        Fit { ends: [start.map(quantize), start.map(beyond)], indices: Plane::ONE, error: 0.0 }
    } else {
        Fit::new(&[red, green, blue], [start.map(quantize), end.map(quantize)], decode, 3.0)
    };
    let ends = alphas.map(|alpha| [alpha as u32]);
    let alpha = if ends[0] == ends[1] {
        Fit { ends, indices: Plane::ZERO, error: 0.0 }
    } else {
        Fit::new(&[alpha], ends, |code| code as f32, 3.0)
    };
    let mut block = Writer::default();
    block.put(1u8 << 5, 8);
    block.put_endpoints(color.ends, 7);
    block.put_endpoints(alpha.ends, 8);
    block.put_indices(color.indices, 2);
    block.put_indices(alpha.indices, 2);
    (block.bits, color.error + alpha.error)
}

/// Mode 6: 4-bit indices. The components of an endpoint share their lowest bit.
fn with_joint_alpha(planes: &[Plane; 4], ends: [[f32; 4]; 2]) -> (u128, f32) {
    // Alpha chooses that bit, so that what is opaque or invisible stays so.
    let quantize = |color: [f32; 4]| {
        let low = line::round(color[3], 255) & 1;
        color.map(|value| line::round((value - low as f32) / 2.0, 127) << 1 | low)
    };
    let fit = Fit::new(planes, ends.map(quantize), |code| code as f32, 15.0);
    let mut block = Writer::default();
    block.put(1u8 << 6, 7);
    block.put_endpoints(fit.ends.map(|end| end.map(|code| code >> 1)), 7);
    block.put(fit.ends[0][0] & 1 | fit.ends[1][0] << 1, 2);
    block.put_indices(fit.indices, 4);
    (block.bits, fit.error)
}

/// Takes the finest mode whose second endpoint can be given as a difference from the first.
pub fn encode_float(texels: &[[u16; 3]; 16], signed: bool) -> u128 {
    let planes: [Plane; 3] = from_fn(|channel| unscaled(from_fn(|texel| texels[texel][channel].into()).into(), signed));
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
    let Fit { ends: [start, end], indices, .. } = Fit::new(&planes, ends.map(|end| end.map(quantize)), decode, 15.0);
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

/// The least numbers that the decoder's last step scales to these half floats. NaN becomes zero and infinity finite.
fn unscaled(halves: i32x16, signed: bool) -> Plane {
    let magnitudes = (halves & i32x16::splat(0x7fff)).round_float();
    let finite = magnitudes.fast_min(Plane::splat(0x7bff as f32)) & magnitudes.simd_le(Plane::splat(0x7c00 as f32));
    let numbers = ((finite * if signed { 32.0 } else { 64.0 } + 30.5) * (1.0 / 31.0)).fast_trunc_int().round_float();
    let negative = halves.round_float().simd_ge(Plane::splat(0x8000 as f32));
    negative.bitselect(if signed { -numbers } else { Plane::ZERO }, numbers)
}
