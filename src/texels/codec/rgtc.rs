//! RGTC, to and from floats, since its interpolated values lie between those of 8 bits. Each half of a block holds
//! one channel: two endpoints and sixteen 3-bit indices.

use std::array::from_fn;

use super::line::{self, Plane};

/// The codes of the lowest and the highest value.
fn range(signed: bool) -> (i32, i32) {
    if signed { (-127, 127) } else { (0, 255) }
}

pub fn decode(block: &[u8], signed: bool, texels: &mut [f32]) {
    let (halves, (lowest, highest)) = (block.as_chunks::<8>().0, range(signed));
    for (channel, half) in halves.iter().enumerate() {
        let codes = [half[0], half[1]].map(|byte| if signed { i32::from(byte as i8) } else { byte.into() });
        let [first, last] = codes.map(|code| code.max(lowest));
        let steps = if codes[0] > codes[1] { 7 } else { 5 };
        let mut numerators: [i32; 8] = from_fn(|index| first * steps + (last - first) * (index as i32 - 1));
        (numerators[0], numerators[1]) = (first * steps, last * steps);
        if steps == 5 {
            (numerators[6], numerators[7]) = (lowest * steps, highest * steps);
        }
        let palette = numerators.map(|numerator| numerator as f32 / (highest * steps) as f32);
        let indices = u64::from_le_bytes(*half) >> 16;
        for texel in 0..16 {
            texels[texel * halves.len() + channel] = palette[(indices >> (3 * texel)) as usize & 7];
        }
    }
}

pub fn encode<const CHANNELS: usize>(texels: &[[f32; CHANNELS]; 16], signed: bool) -> u128 {
    let (lowest, highest) = range(signed);
    let mut block = 0;
    for channel in (0..CHANNELS).rev() {
        let values = Plane::new(from_fn(|texel| texels[texel][channel]));
        let codes = (values & !values.is_nan()) * highest as f32;
        let codes = codes.fast_max(Plane::splat(lowest as f32)).fast_min(Plane::splat(highest as f32));
        block = block << 64 | u128::from(encode_channel(codes));
    }
    block
}

/// Spreads eight values evenly over the range of the codes, which need not be whole.
pub fn encode_channel(codes: Plane) -> u64 {
    let [low, high] = line::bounds(codes).map(|code| line::round(code + 128.0, 383) as i32 - 128);
    let ends = u64::from(high as u8) | u64::from(low as u8) << 8;
    if low == high {
        return ends;
    }
    let points = line::nearest(&[codes], [[high as f32], [low as f32]], 7.0);
    ends | line::pack(line::ends_first(points, 7.0), 3) << 16
}
