//! RGTC, to and from floats, since its interpolated values lie between those of 8 bits. Each half of a block holds
//! one channel: two endpoints and sixteen 3-bit indices.

use std::array;

use crate::texels::convert::clamp;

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
        let mut numerators: [i32; 8] = array::from_fn(|index| first * steps + (last - first) * (index as i32 - 1));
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

pub fn encode(texels: &[f32], signed: bool, block: &mut [u8]) {
    let (halves, (lowest, highest)) = (block.as_chunks_mut::<8>().0, range(signed));
    let channels = halves.len();
    for (channel, half) in halves.iter_mut().enumerate() {
        let code =
            |texel: usize| clamp(texels[texel * channels + channel] * highest as f32, lowest as f32, highest as f32);
        *half = encode_channel(&array::from_fn(code));
    }
}

/// Spreads eight values evenly over the range of the codes, which need not be whole.
pub fn encode_channel(codes: &[f32; 16]) -> [u8; 8] {
    let (low, high) = codes.iter().fold((codes[0], codes[0]), |(low, high), &code| (low.min(code), high.max(code)));
    let [low, high] = [low, high].map(|code| (code + 128.5) as i32 - 128);
    let steps_per_code = if high > low { 7.0 / (high - low) as f32 } else { 0.0 };
    let mut bits = u64::from(high as u8) | u64::from(low as u8) << 8;
    for (texel, code) in codes.iter().enumerate() {
        let step = (((high as f32 - code) * steps_per_code + 0.5) as u8).min(7);
        bits |= [0, 2, 3, 4, 5, 6, 7, 1][usize::from(step)] << (16 + 3 * texel);
    }
    bits.to_le_bytes()
}
