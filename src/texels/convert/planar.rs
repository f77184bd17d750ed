//! The conversion that serves every pair of layouts: split pixels into planes of words, convert one component at a
//! time, and join the planes again.

use super::number::{self, LANES, Lanes};
use super::plan::{Plan, Side, Step};

type Planes = [Lanes; 4];

#[inline(always)]
pub fn convert(plan: &Plan, from: &[u8], to: &mut [u8]) {
    let (mut source, mut target) = ([[0; LANES]; 4], [[0; LANES]; 4]);
    let (from_word, to_word) = (word_bits(plan.from), word_bits(plan.to));
    let (constant, kept) = (words(plan.constant, to_word), words(plan.kept, to_word));
    let target_words = if plan.to.shared_exponent { 3 } else { usize::from(plan.to.bytes * 8 / to_word) };
    let runs = from.chunks(LANES * usize::from(plan.from.bytes)).zip(to.chunks_mut(LANES * usize::from(plan.to.bytes)));
    for (from, to) in runs {
        split(plan.from, from, &mut source);
        if plan.kept != 0 {
            split(plan.to, to, &mut target);
        }
        for (word, plane) in target[..target_words].iter_mut().enumerate() {
            for lane in plane {
                *lane = *lane & kept[word] | constant[word];
            }
        }
        for step in plan.steps() {
            let mut lanes =
                extract(step, &source[usize::from(step.from_shift / from_word)], step.from_shift % from_word);
            number::convert(&mut lanes, step.from, step.to, step.limit);
            for (word, lane) in target[usize::from(step.to_shift / to_word)].iter_mut().zip(&lanes) {
                *word |= (lane & step.to.mask()) << (step.to_shift % to_word);
            }
        }
        join(plan.to, &mut target, to);
    }
}

/// The widest word of up to 32 bits that divides the pixel. No component straddles two.
fn word_bits(side: Side) -> u8 {
    8 << side.bytes.trailing_zeros().min(2)
}

fn words(pixel: u128, word_bits: u8) -> [u32; 4] {
    [0, 1, 2, 3].map(|word| (pixel >> (word * word_bits)) as u32)
}

#[inline(always)]
fn extract(step: &Step, plane: &Lanes, shift: u8) -> Lanes {
    let mut lanes = [0; LANES];
    let sign = if step.from.is_twos_complement() { step.from.max() + 1 } else { 0 };
    for (lane, word) in lanes.iter_mut().zip(plane) {
        *lane = ((word >> shift) & step.from.mask() ^ sign).wrapping_sub(sign);
    }
    lanes
}

/// Calls a function with the bytes of a word and the words of a pixel as constants.
macro_rules! with_pixel_shape {
    ($side:expr, $function:ident $arguments:tt) => {
        match $side.bytes {
            1 => $function::<1, 1> $arguments,
            2 => $function::<2, 1> $arguments,
            3 => $function::<1, 3> $arguments,
            4 => $function::<4, 1> $arguments,
            6 => $function::<2, 3> $arguments,
            8 => $function::<4, 2> $arguments,
            12 => $function::<4, 3> $arguments,
            _ => $function::<4, 4> $arguments,
        }
    };
}

#[inline(always)]
fn split(side: Side, pixels: &[u8], planes: &mut Planes) {
    with_pixel_shape!(side, split_words(pixels, planes));
    swap_bytes(side, planes);
    if side.shared_exponent {
        number::split_shared_exponent(planes);
    }
}

#[inline(always)]
fn join(side: Side, planes: &mut Planes, pixels: &mut [u8]) {
    if side.shared_exponent {
        number::share_exponent(planes);
    }
    swap_bytes(side, planes);
    with_pixel_shape!(side, join_words(planes, pixels));
}

#[inline(always)]
fn split_words<const BYTES: usize, const WORDS: usize>(pixels: &[u8], planes: &mut Planes) {
    let pixels = pixels.as_chunks::<BYTES>().0.as_chunks::<WORDS>().0;
    for lane in 0..pixels.len().min(LANES) {
        for (plane, bytes) in planes.iter_mut().zip(&pixels[lane]) {
            let mut word = [0; 4];
            word[..BYTES].copy_from_slice(bytes);
            plane[lane] = u32::from_le_bytes(word);
        }
    }
}

#[inline(always)]
fn join_words<const BYTES: usize, const WORDS: usize>(planes: &Planes, pixels: &mut [u8]) {
    let pixels = pixels.as_chunks_mut::<BYTES>().0.as_chunks_mut::<WORDS>().0;
    for lane in 0..pixels.len().min(LANES) {
        for (plane, bytes) in planes.iter().zip(&mut pixels[lane]) {
            bytes.copy_from_slice(&plane[lane].to_le_bytes()[..BYTES]);
        }
    }
}

#[inline(always)]
fn swap_bytes(side: Side, planes: &mut Planes) {
    let words = planes[..usize::from(side.bytes * 8 / word_bits(side))].as_flattened_mut();
    match side.reversed_bytes {
        2 => words.iter_mut().for_each(|word| *word = word.swap_bytes().rotate_left(16)),
        4 => words.iter_mut().for_each(|word| *word = word.swap_bytes()),
        _ => {}
    }
}
