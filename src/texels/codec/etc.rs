//! The ETC2 and EAC decoders (appendix C.1 of OpenGL ES 3.0). Every valid ETC1 block is an ETC2 block.

use std::array;

type Rgb = [i32; 3];

/// The small and the large step of each table codeword.
const INTENSITIES: [[i32; 2]; 8] = [[2, 8], [5, 17], [9, 29], [13, 42], [18, 60], [24, 80], [33, 106], [47, 183]];
/// Of the T and H modes.
const DISTANCES: [i32; 8] = [3, 6, 11, 16, 23, 32, 41, 64];
/// The modifiers of indices 4 to 7. Those of 0 to 3 are their complements.
#[rustfmt::skip]
const EAC_MODIFIERS: [[i8; 4]; 16] = [
    [2, 5, 8, 14], [2, 6, 9, 12], [1, 4, 7, 12], [1, 3, 5, 12],
    [2, 5, 7, 11], [2, 6, 8, 10], [3, 6, 7, 10], [2, 4, 7, 10],
    [1, 5, 7, 9], [1, 4, 7, 9], [1, 3, 7, 9], [1, 4, 6, 9],
    [2, 3, 6, 9], [0, 1, 2, 9], [3, 5, 7, 8], [2, 4, 6, 8],
];

/// Sixty-four bits, numbered as in the specification.
#[derive(Clone, Copy)]
struct Word(u64);

impl Word {
    fn at(bytes: &[u8]) -> Self {
        Self(u64::from_be_bytes(bytemuck::pod_read_unaligned(&bytes[..8])))
    }

    /// The `count` bits from bit `high` down.
    fn bits(self, high: usize, count: usize) -> i32 {
        (self.0 >> (high + 1 - count)) as i32 & ((1 << count) - 1)
    }

    /// A number whose bits lie in several places, the highest first.
    fn scattered(self, pieces: &[(usize, usize)]) -> i32 {
        pieces.iter().fold(0, |value, &(high, count)| value << count | self.bits(high, count))
    }

    fn color_index(self, texel: usize) -> usize {
        let bit = by_columns(texel);
        self.scattered(&[(bit + 16, 1), (bit, 1)]) as usize
    }

    /// The modifier of a texel of an EAC word.
    fn modifier(self, texel: usize) -> i32 {
        let index = self.bits(47 - 3 * by_columns(texel), 3) as usize;
        let modifier = i32::from(EAC_MODIFIERS[self.bits(51, 4) as usize][index & 3]);
        if index < 4 { !modifier } else { modifier }
    }
}

fn by_columns(texel: usize) -> usize {
    texel % 4 * 4 + texel / 4
}

fn widen(value: i32, bits: u32) -> i32 {
    value << (8 - bits) | value >> (2 * bits - 8)
}

fn opaque(color: Rgb, brighter: i32) -> [u8; 4] {
    let [red, green, blue] = color.map(|component| (component + brighter).clamp(0, 255) as u8);
    [red, green, blue, u8::MAX]
}

pub fn decode_color(block: &[u8], punchthrough: bool, texels: &mut [[u8; 4]]) {
    let word = Word::at(block);
    let flag = word.bits(33, 1) == 1;
    let (differential, has_holes) = (flag || punchthrough, punchthrough && !flag);
    let first: Rgb = array::from_fn(|channel| word.bits(63 - 8 * channel, 5));
    let second: Rgb = array::from_fn(|channel| first[channel] + (word.bits(58 - 8 * channel, 3) ^ 4) - 4);
    let halves = |bases: [Rgb; 2]| {
        [0, 1].map(|half| {
            let [small, large] = INTENSITIES[word.bits(39 - 3 * half, 3) as usize];
            [if has_holes { 0 } else { small }, large, -small, -large].map(|step| opaque(bases[half], step))
        })
    };
    // A difference that overflows selects one of the modes that ETC2 added.
    let mut palettes = match second.map(|component| (0..32).contains(&component)) {
        _ if !differential => {
            halves([63, 59].map(|high| array::from_fn(|channel| word.bits(high - 8 * channel, 4) * 17)))
        }
        [false, _, _] => [t_palette(word); 2],
        [_, false, _] => [h_palette(word); 2],
        [_, _, false] => return decode_planar(word, texels),
        _ => halves([first, second].map(|base| base.map(|component| widen(component, 5)))),
    };
    if has_holes {
        (palettes[0][2], palettes[1][2]) = ([0; 4], [0; 4]);
    }
    let flipped = word.bits(32, 1) == 1;
    for (texel, color) in texels[..16].iter_mut().enumerate() {
        let half = if flipped { texel / 8 } else { texel % 4 / 2 };
        *color = palettes[half][word.color_index(texel)];
    }
}

fn t_palette(word: Word) -> [[u8; 4]; 4] {
    let first = [word.scattered(&[(60, 2), (57, 2)]), word.bits(55, 4), word.bits(51, 4)].map(|value| value * 17);
    let second = [47, 43, 39].map(|high| word.bits(high, 4) * 17);
    let distance = DISTANCES[word.scattered(&[(35, 2), (32, 1)]) as usize];
    [opaque(first, 0), opaque(second, distance), opaque(second, 0), opaque(second, -distance)]
}

fn h_palette(word: Word) -> [[u8; 4]; 4] {
    let first = [word.bits(62, 4), word.scattered(&[(58, 3), (52, 1)]), word.scattered(&[(51, 1), (49, 3)])];
    let first = first.map(|value| value * 17);
    let second = [46, 42, 38].map(|high| word.bits(high, 4) * 17);
    let distance = DISTANCES[word.scattered(&[(34, 1), (32, 1)]) as usize * 2 + usize::from(first >= second)];
    [opaque(first, distance), opaque(first, -distance), opaque(second, distance), opaque(second, -distance)]
}

fn decode_planar(word: Word, texels: &mut [[u8; 4]]) {
    let color = |red, green, blue| [widen(red, 6), widen(green, 7), widen(blue, 6)];
    let origin =
        color(word.bits(62, 6), word.scattered(&[(56, 1), (54, 6)]), word.scattered(&[(48, 1), (44, 2), (41, 3)]));
    let across = color(word.scattered(&[(38, 5), (32, 1)]), word.bits(31, 7), word.bits(24, 6));
    let down = color(word.bits(18, 6), word.bits(12, 7), word.bits(5, 6));
    for (color, texel) in texels[..16].iter_mut().zip(0..) {
        let (x, y) = (texel % 4, texel / 4);
        let component = |c: usize| (x * (across[c] - origin[c]) + y * (down[c] - origin[c]) + 4 * origin[c] + 2) >> 2;
        *color = opaque(array::from_fn(component), 0);
    }
}

pub fn decode_color_and_alpha(block: &[u8], texels: &mut [[u8; 4]]) {
    decode_color(&block[8..], false, texels);
    let word = Word::at(block);
    for (texel, [.., alpha]) in texels[..16].iter_mut().enumerate() {
        *alpha = (word.bits(63, 8) + word.bits(55, 4) * word.modifier(texel)).clamp(0, 255) as u8;
    }
}

/// R11 and RG11, widened to 16 bits.
pub fn decode_eleven_bits(block: &[u8], signed: bool, texels: &mut [u16]) {
    let channels = block.len() / 8;
    for (channel, word) in block.chunks_exact(8).map(Word::at).enumerate() {
        let multiplier = (word.bits(55, 4) * 8).max(1);
        for texel in 0..16 {
            let (base, offset) = (word.bits(63, 8), multiplier * word.modifier(texel));
            texels[texel * channels + channel] = if signed {
                let value = (i32::from(base as i8).max(-127) * 8 + offset).clamp(-1023, 1023);
                (value.signum() * (value.abs() << 5 | value.abs() >> 5)) as u16
            } else {
                let value = (base * 8 + 4 + offset).clamp(0, 2047);
                (value << 5 | value >> 6) as u16
            };
        }
    }
}
