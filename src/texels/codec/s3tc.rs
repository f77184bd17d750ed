//! The S3TC encoder (EXT_texture_compression_s3tc).

use std::array::from_fn;

use super::line::{self, Plane};
use super::rgtc;
use crate::format::Codec;

/// The largest code of red, green and blue.
const MAX_CODES: [u32; 3] = [31, 63, 31];

pub fn encode(codec: Codec, texels: &[[u8; 4]; 16]) -> u128 {
    let [red, green, blue, alpha] = line::planes(texels);
    let holes = if codec == Codec::Dxt1Alpha { alpha.simd_lt(Plane::splat(128.0)) } else { Plane::ZERO };
    let colors = u128::from(encode_colors([red, green, blue], holes));
    match codec {
        Codec::Dxt3 => colors << 64 | u128::from(line::pack(line::nearest(&[alpha], [[0.0], [255.0]], 15.0), 4)),
        Codec::Dxt5 => colors << 64 | u128::from(rgtc::encode_channel(alpha)),
        _ => colors,
    }
}

/// `holes` is a mask. A block with holes has three colours, and says so by having its lower endpoint first.
fn encode_colors(mut planes: [Plane; 3], holes: Plane) -> u64 {
    let has_holes = holes.any();
    let last = if has_holes { 2.0 } else { 3.0 };
    if has_holes {
        // The colours of holes must not pull the line towards them.
        let first_solid = holes.to_bitmask().trailing_ones() as usize % 16;
        planes = planes.map(|plane| holes.bitselect(Plane::splat(plane.to_array()[first_solid]), plane));
    }
    let [start, mut end] = line::fit(&planes);
    if start == end {
        // One colour is met more closely by the first point after its nearest code than by that code.
        let nearest = decode(quantize(start));
        end = from_fn(|channel| nearest[channel] + (start[channel] - nearest[channel]) * last);
    }
    let mut ends = [quantize(start), quantize(end)];
    if (packed(ends[0]) > packed(ends[1])) == has_holes {
        ends.reverse();
    }
    let indices = line::ends_first(line::nearest(&planes, [decode(ends[0]), decode(ends[1])], last), last);
    let indices = holes.bitselect(Plane::splat(3.0), indices);
    packed(ends[0]) | packed(ends[1]) << 16 | line::pack(indices, 2) << 32
}

fn quantize(color: [f32; 3]) -> [u32; 3] {
    from_fn(|channel| line::round(color[channel] * (MAX_CODES[channel] as f32 / 255.0), MAX_CODES[channel]))
}

fn decode(codes: [u32; 3]) -> [f32; 3] {
    from_fn(|channel| codes[channel] as f32 * (255.0 / MAX_CODES[channel] as f32))
}

fn packed([red, green, blue]: [u32; 3]) -> u64 {
    (red << 11 | green << 5 | blue).into()
}
