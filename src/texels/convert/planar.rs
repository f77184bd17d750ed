//! The conversion that serves every pair of layouts: split pixels into planes of words, convert one component at a
//! time, and join the planes again.

#![allow(clippy::needless_range_loop, reason = "with `enumerate`, the ends of the loops are not vectorized")]

use super::number::{self, Pass};
use super::plan::{Plan, Side, Step};

/// The pixels that are converted at a time.
const LANES: usize = 256;

/// One word of each pixel of a run.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Plane([u32; LANES]);

type Planes = [Plane; 4];

#[inline(always)]
pub fn convert(plan: &Plan, from: &[u8], to: &mut [u8]) {
    let [source, target] = &mut [[Plane([0; LANES]); 4]; 2];
    let (from_word, to_word) = (word_size(plan.from), word_size(plan.to));
    let (from_bytes, to_bytes) = (usize::from(plan.from.bytes), usize::from(plan.to.bytes));
    let join_spoils_target = plan.to.shared_exponent || plan.to.reversed_bytes > 1;
    let total = to.len() / to_bytes;
    for start in (0..total).step_by(LANES) {
        let count = LANES.min(total - start);
        // Whole vectors are quicker than a few odd lanes.
        let lanes = count.next_multiple_of(32).min(LANES);
        let to = &mut to[start * to_bytes..][..count * to_bytes];
        split(plan.from, &from[start * from_bytes..][..count * from_bytes], source, lanes);
        if plan.keeps_some {
            split(plan.to, to, target, lanes);
        } else if start == 0 || join_spoils_target {
            for (word, plane) in target.iter_mut().enumerate() {
                plane.0[..lanes].fill((plan.constant >> (word << to_word)) as u32);
            }
        }
        for step in plan.steps() {
            let pass = FieldPass {
                step: Step {
                    from_shift: step.from_shift % (1 << from_word),
                    to_shift: step.to_shift % (1 << to_word),
                    ..*step
                },
                source: &source[usize::from(step.from_shift >> from_word)].0[..lanes],
                target: &mut target[usize::from(step.to_shift >> to_word)].0[..lanes],
            };
            number::convert(pass, step.from, step.to, step.limit);
        }
        join(plan.to, target, to, lanes);
    }
}

/// The logarithm of the widest word of up to 32 bits that divides the pixel. No component straddles two words.
fn word_size(side: Side) -> u32 {
    3 + side.bytes.trailing_zeros().min(2)
}

/// From a field of the words of one plane to a field of those of another.
struct FieldPass<'a> {
    step: Step,
    source: &'a [u32],
    target: &'a mut [u32],
}

impl Pass for FieldPass<'_> {
    #[inline(always)]
    fn map(self, convert: impl Fn(u32) -> u32) {
        let Step { from, from_shift, to, to_shift, .. } = self.step;
        let sign = if from.is_twos_complement() { from.max() + 1 } else { 0 };
        let (from_mask, field) = (from.mask(), to.mask() << to_shift);
        for (target, source) in self.target.iter_mut().zip(self.source) {
            let code = ((source >> from_shift) & from_mask ^ sign).wrapping_sub(sign);
            *target = *target & !field | convert(code) << to_shift & field;
        }
    }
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
fn split(side: Side, pixels: &[u8], planes: &mut Planes, lanes: usize) {
    with_pixel_shape!(side, split_words(pixels, planes));
    swap_bytes(side, planes, lanes);
    if side.shared_exponent {
        let [Plane(red), Plane(green), Plane(blue), _] = planes;
        for lane in 0..lanes {
            [red[lane], green[lane], blue[lane]] = number::split_shared_exponent(red[lane]);
        }
    }
}

#[inline(always)]
fn join(side: Side, planes: &mut Planes, pixels: &mut [u8], lanes: usize) {
    if side.shared_exponent {
        let [Plane(red), Plane(green), Plane(blue), _] = planes;
        for lane in 0..lanes {
            red[lane] = number::share_exponent([red[lane], green[lane], blue[lane]]);
        }
    }
    swap_bytes(side, planes, lanes);
    with_pixel_shape!(side, join_words(planes, pixels));
}

#[inline(always)]
fn split_words<const BYTES: usize, const WORDS: usize>(pixels: &[u8], planes: &mut Planes) {
    let pixels = pixels.as_chunks::<BYTES>().0.as_chunks::<WORDS>().0;
    for lane in 0..pixels.len().min(LANES) {
        for (plane, bytes) in planes.iter_mut().zip(&pixels[lane]) {
            let mut word = [0; 4];
            word[..BYTES].copy_from_slice(bytes);
            plane.0[lane] = u32::from_le_bytes(word);
        }
    }
}

#[inline(always)]
fn join_words<const BYTES: usize, const WORDS: usize>(planes: &Planes, pixels: &mut [u8]) {
    let pixels = pixels.as_chunks_mut::<BYTES>().0.as_chunks_mut::<WORDS>().0;
    for lane in 0..pixels.len().min(LANES) {
        for (plane, bytes) in planes.iter().zip(&mut pixels[lane]) {
            bytes.copy_from_slice(&plane.0[lane].to_le_bytes()[..BYTES]);
        }
    }
}

#[inline(always)]
fn swap_bytes(side: Side, planes: &mut Planes, lanes: usize) {
    if side.reversed_bytes == 1 {
        return;
    }
    let rotation = if side.reversed_bytes == 2 { 16 } else { 0 };
    for Plane(words) in &mut planes[..usize::from((side.bytes * 8) >> word_size(side))] {
        for word in &mut words[..lanes] {
            *word = word.swap_bytes().rotate_left(rotation);
        }
    }
}
