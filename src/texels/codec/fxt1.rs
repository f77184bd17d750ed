//! FXT1 (3DFX_texture_compression_FXT1, appendix). A block is two 4x4 halves, and has one of four modes.

use std::array::from_fn;

use super::line::{self, Plane};

type Color = [u8; 4];
/// The texels of a block, in rows of eight.
pub type Texels = [Color; 32];

const TRANSPARENT: Color = [0; 4];

fn widen(code: u32, bits: u32) -> u8 {
    (code << (8 - bits) | code >> (2 * bits - 8)) as u8
}

/// Point `index` of those from 0 to `last` between two colours.
fn between(start: Color, end: Color, index: u32, last: u32) -> Color {
    let rounding = if last == 2 { 0 } else { last / 2 };
    from_fn(|channel| {
        (((last - index) * u32::from(start[channel]) + index * u32::from(end[channel]) + rounding) / last) as u8
    })
}

pub fn decode(block: &[u8], texels: &mut [Color]) {
    let block = u128::from_le_bytes(from_fn(|index| block[index]));
    let field = |at: u32, bits: u32| (block >> at) as u32 & ((1 << bits) - 1);
    let color_at = |at: u32| [widen(field(at + 10, 5), 5), widen(field(at + 5, 5), 5), widen(field(at, 5), 5), u8::MAX];
    let color = |number: u32| color_at(64 + 15 * number);
    let with_alpha = |number: u32| {
        from_fn(|channel| if channel == 3 { widen(field(109 + 5 * number, 5), 5) } else { color(number)[channel] })
    };
    let with_green_bit = |number: u32, bit: u32| {
        from_fn(
            |channel| {
                if channel == 1 { widen(field(69 + 15 * number, 5) << 1 | bit, 6) } else { color(number)[channel] }
            },
        )
    };

    for (position, texel) in (0..32).zip(texels) {
        let half = position / 4 % 2;
        let number = half * 16 + position / 8 * 4 + position % 4;
        let index = field(2 * number, 2);
        *texel = match (field(125, 3), field(124, 1) == 1) {
            // CC_HI
            (0 | 1, _) => match field(3 * number, 3) {
                7 => TRANSPARENT,
                index => between(color_at(96), color_at(111), index, 6),
            },
            // CC_CHROMA
            (2, _) => color(index),
            // CC_ALPHA
            (3, true) => between(with_alpha(2 * half), with_alpha(1), index, 3),
            (3, false) if index < 3 => with_alpha(index),
            // CC_MIXED
            (_, has_holes) => {
                let green_bit = field(125 + half, 1);
                let end = with_green_bit(2 * half + 1, green_bit);
                match (field(127, 1), has_holes) {
                    (1, false) => between(with_green_bit(2 * half, field(32 * half + 1, 1) ^ green_bit), end, index, 3),
                    (1, true) if index < 3 => between(color(2 * half), end, index, 2),
                    _ => TRANSPARENT,
                }
            }
        };
    }
}

/// Opaque blocks become CC_MIXED, and the others CC_ALPHA with interpolation.
pub fn encode(texels: &Texels, has_alpha: bool) -> u128 {
    let halves = [0, 4].map(|left| line::planes(&from_fn(|number| texels[number / 4 * 8 + left + number % 4])));
    if has_alpha && texels.iter().any(|texel| texel[3] != u8::MAX) {
        encode_alpha(&halves)
    } else {
        encode_mixed(&halves)
    }
}

fn quantize<const N: usize>(color: [f32; N], most: [u32; N]) -> ([u32; N], [f32; N]) {
    let codes = from_fn(|channel| line::round(color[channel] * most[channel] as f32 / 255.0, most[channel]));
    (codes, from_fn(|channel| codes[channel] as f32 * 255.0 / most[channel] as f32))
}

fn color_bits(number: usize, red: u32, green: u32, blue: u32) -> u128 {
    u128::from(red << 10 | green << 5 | blue) << (64 + 15 * number)
}

fn encode_mixed(halves: &[[Plane; 4]; 2]) -> u128 {
    halves.iter().enumerate().fold(1 << 127, |block, (half, &[red, green, blue, _])| {
        let planes = [red, green, blue];
        let [(mut start, from), (mut end, to)] = line::fit(&planes).map(|color| quantize(color, [31, 63, 31]));
        let mut indices = line::pack(line::nearest(&planes, [from, to], 3.0), 2) as u32;
        // The first texel's upper index bit doubles as the difference of the ends' lowest green bits.
        if indices >> 1 & 1 != (start[1] ^ end[1]) & 1 {
            (start, end, indices) = (end, start, !indices);
        }
        let ends = color_bits(2 * half, start[0], start[1] >> 1, start[2])
            | color_bits(2 * half + 1, end[0], end[1] >> 1, end[2]);
        block | ends | u128::from(end[1] & 1) << (125 + half) | u128::from(indices) << (32 * half)
    })
}

fn encode_alpha(halves: &[[Plane; 4]; 2]) -> u128 {
    // The halves' lines share an end, so they meet where they are closest.
    let [left, right] = halves.each_ref().map(line::fit);
    let gap = |&(a, b): &(usize, usize)| {
        (0..4).map(|channel| (left[a][channel] - right[b][channel]).powi(2)).sum::<f32>() as u32
    };
    let (a, b) = [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().min_by_key(gap).unwrap_or_default();
    let shared = from_fn(|channel| left[a][channel].midpoint(right[b][channel]));
    let colors = [left[1 - a], shared, right[1 - b]].map(|color| quantize(color, [31; 4]));

    let ends = colors.iter().enumerate().fold(0b0111 << 124, |block, (number, &([red, green, blue, alpha], _))| {
        block | color_bits(number, red, green, blue) | u128::from(alpha) << (109 + 5 * number)
    });
    let indices =
        |half: usize| u128::from(line::pack(line::nearest(&halves[half], [colors[2 * half].1, colors[1].1], 3.0), 2));
    ends | indices(0) | indices(1) << 32
}
