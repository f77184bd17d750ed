//! The conversion that serves every pair of layouts: split pixels into planes of words, convert one component at a
//! time, and join the planes again.

use super::number::{self, Pass};
use super::plan::{Plan, Side, Step};
use crate::texels::memory::Scratch;

/// What the planes of one side hold together.
const SIDE_WORDS: usize = 1024;

/// Each has one word of every pixel of a run. Those that a pixel has no word for are empty.
type Planes<'a> = [&'a mut [u32]; 4];

/// Pixels that are converted together: part of a row, or several short rows.
#[derive(Clone, Copy)]
struct Run {
    width: usize,
    height: usize,
    /// At least the number of pixels.
    lanes: usize,
}

impl Run {
    fn new(width: usize, height: usize) -> Self {
        // Whole vectors are quicker than more than a few odd lanes.
        let pixels = width * height;
        Self { width, height, lanes: if pixels <= 4 { pixels } else { pixels.next_multiple_of(32) } }
    }
}

#[inline(always)]
pub fn convert(plan: &Plan, from: (&[u8], usize), to: (&mut [u8], usize), [width, height]: [usize; 2]) {
    let ((from, from_stride), (to, to_stride)) = (from, to);
    let most = SIDE_WORDS / plane_count(plan.from).max(plane_count(plan.to)).next_power_of_two();
    let largest = Run::new(width.min(most), if height > 1 { (most / width).clamp(1, height) } else { 1 });
    let (mut source, mut target) = (Scratch::new(), Scratch::new());
    let source = &mut planes(plan.from, &mut source, largest.lanes);
    let target = &mut planes(plan.to, &mut target, largest.lanes);
    let (from_word, to_word) = (word_size(plan.from), word_size(plan.to));
    let join_spoils_target = plan.to.shared_exponent || plan.to.reversed_bytes > 1;
    let (mut x, mut y) = (0, 0);
    while y < height {
        let run @ Run { lanes, .. } = Run::new(largest.width.min(width - x), largest.height.min(height - y));
        let to = &mut to[y * to_stride + x * usize::from(plan.to.bytes)..];
        split(plan.from, (&from[y * from_stride + x * usize::from(plan.from.bytes)..], from_stride), source, run);
        if plan.keeps_some {
            split(plan.to, (to, to_stride), target, run);
        } else if plan.constant != 0 && (x, y) == (0, 0) || join_spoils_target {
            for (word, plane) in target.iter_mut().enumerate() {
                plane.fill((plan.constant >> (word << to_word)) as u32);
            }
        }
        for step in plan.steps() {
            let pass = FieldPass {
                step: Step {
                    from_shift: step.from_shift % (1 << from_word),
                    to_shift: step.to_shift % (1 << to_word),
                    ..*step
                },
                source: &source[usize::from(step.from_shift >> from_word)][..lanes],
                target: &mut target[usize::from(step.to_shift >> to_word)][..lanes],
            };
            number::convert(pass, step.from, step.to, step.limit);
        }
        join(plan.to, target, (to, to_stride), run);
        (x, y) = if x + run.width < width { (x + run.width, y) } else { (0, y + run.height) };
    }
}

#[inline]
fn planes(side: Side, scratch: &mut Scratch<u32, SIDE_WORDS>, lanes: usize) -> Planes<'_> {
    let mut words = scratch.zeroed(plane_count(side) * lanes);
    let mut next = || words.split_off_mut(..lanes).unwrap_or_default();
    [next(), next(), next(), next()]
}

fn plane_count(side: Side) -> usize {
    if side.shared_exponent { 3 } else { usize::from((side.bytes * 8) >> word_size(side)) }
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
fn split(side: Side, (pixels, stride): (&[u8], usize), planes: &mut Planes, run: Run) {
    for row in 0..run.height {
        let pixels = &pixels[row * stride..][..run.width * usize::from(side.bytes)];
        with_pixel_shape!(side, split_words(pixels, lanes_from(planes, row * run.width)));
    }
    swap_bytes(side, planes, run.lanes);
    if side.shared_exponent {
        let [red, green, blue, _] = planes;
        for ((red, green), blue) in red[..run.lanes].iter_mut().zip(&mut **green).zip(&mut **blue) {
            [*red, *green, *blue] = number::split_shared_exponent(*red);
        }
    }
}

#[inline(always)]
fn join(side: Side, planes: &mut Planes, (pixels, stride): (&mut [u8], usize), run: Run) {
    if side.shared_exponent {
        let [red, green, blue, _] = planes;
        for ((red, green), blue) in red[..run.lanes].iter_mut().zip(&**green).zip(&**blue) {
            *red = number::share_exponent([*red, *green, *blue]);
        }
    }
    swap_bytes(side, planes, run.lanes);
    for row in 0..run.height {
        let pixels = &mut pixels[row * stride..][..run.width * usize::from(side.bytes)];
        with_pixel_shape!(side, join_words(lanes_from(planes, row * run.width), pixels));
    }
}

/// Runs `visit` for each word of each pixel, with its index and its lane. Indexing the planes instead would
/// leave the ends of the loops unvectorized.
macro_rules! for_each_word {
    ($pixels:expr, $planes:expr, $words:expr, |$pixel:ident, $index:ident, $lane:ident| $visit:expr) => {{
        let [a, b, c, d] = $planes;
        macro_rules! visit {
            ($each:ident, $at:literal, $word:ident) => {{
                let ($pixel, $index, $lane) = (&mut $each, $at % $words, $word);
                $visit
            }};
        }
        match $words {
            1 => {
                for (mut pixel, a) in $pixels.zip(a) {
                    visit!(pixel, 0, a);
                }
            }
            2 => {
                for ((mut pixel, a), b) in $pixels.zip(a).zip(b) {
                    visit!(pixel, 0, a);
                    visit!(pixel, 1, b);
                }
            }
            3 => {
                for (((mut pixel, a), b), c) in $pixels.zip(a).zip(b).zip(c) {
                    visit!(pixel, 0, a);
                    visit!(pixel, 1, b);
                    visit!(pixel, 2, c);
                }
            }
            _ => {
                for ((((mut pixel, a), b), c), d) in $pixels.zip(a).zip(b).zip(c).zip(d) {
                    visit!(pixel, 0, a);
                    visit!(pixel, 1, b);
                    visit!(pixel, 2, c);
                    visit!(pixel, 3, d);
                }
            }
        }
    }};
}

/// The lanes of each plane from `first` on.
#[inline]
fn lanes_from<'a>([a, b, c, d]: &'a mut Planes, first: usize) -> Planes<'a> {
    let rest = |plane: &'a mut [u32]| plane.get_mut(first..).unwrap_or_default();
    [rest(a), rest(b), rest(c), rest(d)]
}

#[inline]
fn split_words<const BYTES: usize, const WORDS: usize>(pixels: &[u8], planes: Planes) {
    let pixels = pixels.as_chunks::<BYTES>().0.as_chunks::<WORDS>().0;
    for_each_word!(pixels.iter(), planes, WORDS, |pixel, index, lane| {
        let mut word = [0; 4];
        word[..BYTES].copy_from_slice(&pixel[index]);
        *lane = u32::from_le_bytes(word);
    });
}

#[inline]
fn join_words<const BYTES: usize, const WORDS: usize>(planes: Planes, pixels: &mut [u8]) {
    let pixels = pixels.as_chunks_mut::<BYTES>().0.as_chunks_mut::<WORDS>().0;
    for_each_word!(pixels.iter_mut(), planes, WORDS, |pixel, index, lane| {
        pixel[index].copy_from_slice(&lane.to_le_bytes()[..BYTES]);
    });
}

#[inline]
fn swap_bytes(side: Side, planes: &mut Planes, lanes: usize) {
    if side.reversed_bytes == 1 {
        return;
    }
    let rotation = if side.reversed_bytes == 2 { 16 } else { 0 };
    for words in &mut planes[..usize::from((side.bytes * 8) >> word_size(side))] {
        for word in &mut words[..lanes] {
            *word = word.swap_bytes().rotate_left(rotation);
        }
    }
}
