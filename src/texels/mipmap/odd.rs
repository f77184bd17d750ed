//! 8-bit components in a level with an odd side, or that is filtered in depth. Source rows are weighed and summed in
//! floats, a run at a time, and the sums are then filtered across.

use wide::f32x4;

use super::{Level, Texel, taps};
use crate::texels::memory::Scratch;
use crate::texels::simd::Cpu;
use crate::texels::srgb;

/// The components that are made at a time: a multiple of every texel, and few enough for the nearest cache.
const RUN: usize = 768;
/// Components are made up to 16 at a time, from 32, and a run reaches one texel into the next.
const MARGIN: usize = 32;

/// Returns false, having done nothing, unless every axis is unchanged or halved.
pub fn halve(cpu: Cpu, texel: Texel, from: &Level<&[u8]>, to: &mut Level<&mut [u8]>) -> bool {
    let (source, width, height) = (from.slice, to.slice.width, to.slice.height);
    let axes = [(source.width, width), (source.height, height), (from.depth, to.depth)];
    if axes.iter().any(|&(from, to)| from != to && from / 2 != to) || (source.width == width && width > 1) {
        return false;
    }
    let shape = to.shape();
    to.in_bands(to.threads(if texel.srgb == 0 { 700 } else { 1400 }), |first, band| {
        make_rows(cpu, texel, from, &shape, first, band)
    });
    true
}

/// Fills `band` with the rows of `to` from `first` on.
fn make_rows(cpu: Cpu, texel: Texel, from: &Level<&[u8]>, to: &Level<()>, first: usize, band: &mut [u8]) {
    let (source, height) = (from.slice, to.slice.height);
    let (size, source_bytes, row_bytes) = (texel.components, source.row_bytes(), to.slice.row_bytes());
    let (mut sums, mut means) = (Scratch::<f32, { 2 * RUN + MARGIN }>::new(), Scratch::<i32, { RUN + MARGIN }>::new());
    let (sums, means) = (sums.zeroed(2 * row_bytes.min(RUN) + MARGIN), means.zeroed(row_bytes.min(RUN) + MARGIN));
    let places = (first..).map(|row| ((row % height as usize) as u32, (row / height as usize) as u32));
    for ((y, z), row) in places.zip(band.chunks_exact_mut(row_bytes)) {
        let (mut rows, mut count) = ([(0, 0.0); 9], 0);
        for (source_z, z_weight) in taps(z, from.depth, to.depth) {
            for (source_y, y_weight) in taps(y, source.height, height) {
                let index = source_z as usize * source.height as usize + source_y as usize;
                (rows[count], count) = ((index * source_bytes, z_weight * y_weight), count + 1);
            }
        }
        for (start, codes) in (0..).step_by(RUN).zip(row.chunks_mut(RUN)) {
            let len = (2 * codes.len() + size).min(source_bytes - 2 * start);
            let mut runs = [(&[][..], 0.0); 9];
            for (run, &(at, weight)) in runs.iter_mut().zip(&rows[..count]) {
                *run = (&source.bytes[at + 2 * start..][..len], weight);
            }
            sum_rows(cpu, texel, &runs[..count], &mut sums[..len]);
            let weights = Weights::new(source.width, start / size);
            let is_filtered = cpu.filter_across(size, sums, weights, means, codes.len()) == codes.len();
            cpu.vectorize(
                #[inline(always)]
                || {
                    match size {
                        _ if is_filtered => {}
                        1 => filter_across::<1>(sums, weights, means, codes.len()),
                        2 => filter_across::<2>(sums, weights, means, codes.len()),
                        3 => filter_across::<3>(sums, weights, means, codes.len()),
                        _ => filter_across::<4>(sums, weights, means, codes.len()),
                    }
                    encode(cpu, texel, &means[..codes.len()], codes);
                },
            );
        }
    }
}

/// In codes, or for an sRGB format in `srgb::LEVELS`.
fn sum_rows(cpu: Cpu, texel: Texel, rows: &[(&[u8], f32)], sums: &mut [f32]) {
    if texel.srgb == 0 {
        return cpu.vectorize(
            #[inline(always)]
            || sum_codes(rows, sums),
        );
    }
    let lanes = texel.srgb_lanes;
    let done = cpu.sum_srgb(lanes, rows, sums);
    if done == sums.len() {
        return;
    }
    let tables = [0, 1, 2, 3].map(|lane| &srgb::LEVELS[usize::from(lanes >> lane & 1)]);
    let (fours, rest) = sums[done..].as_chunks_mut::<4>();
    fours.fill([0.0; 4]);
    rest.fill(0.0);
    for &(row, weight) in rows {
        let row = &row[done..];
        for (sums, codes) in fours.iter_mut().zip(row.as_chunks::<4>().0) {
            let levels = f32x4::new(std::array::from_fn(|lane| tables[lane][usize::from(codes[lane])]));
            *sums = (f32x4::new(*sums) + levels * weight).to_array();
        }
        for ((sum, &code), table) in rest.iter_mut().zip(&row[4 * fours.len()..]).zip(tables) {
            *sum += table[usize::from(code)] * weight;
        }
    }
}

#[inline]
fn sum_codes(rows: &[(&[u8], f32)], sums: &mut [f32]) {
    match *rows {
        [(a, a_weight), (b, b_weight), (c, c_weight)] => {
            for (((sum, &a), &b), &c) in sums.iter_mut().zip(a).zip(b).zip(c) {
                *sum = f32::from(a) * a_weight + f32::from(b) * b_weight + f32::from(c) * c_weight;
            }
        }
        _ => {
            sums.fill(0.0);
            for &(row, weight) in rows {
                for (sum, &code) in sums.iter_mut().zip(row) {
                    *sum += f32::from(code) * weight;
                }
            }
        }
    }
}

/// Of the three texels of a row that a new one covers.
#[derive(Clone, Copy)]
pub struct Weights {
    pub left: f32,
    pub middle: f32,
    /// What moves from the left texel to the right one with each step along the row.
    pub step: f32,
    /// The column at which the run starts.
    pub first: f32,
}

impl Weights {
    fn new(source_width: u32, first: usize) -> Self {
        let (left, middle, step) = match source_width {
            1 => (1.0, 0.0, 0.0),
            even if even % 2 == 0 => (0.5, 0.5, 0.0),
            odd => ((odd / 2) as f32 / odd as f32, (odd / 2) as f32 / odd as f32, 1.0 / odd as f32),
        };
        Self { left, middle, step, first: first as f32 }
    }
}

/// Makes `len` rounded means, and spoils a few after them.
#[inline]
fn filter_across<const N: usize>(sums: &[f32], weights: Weights, means: &mut [i32], len: usize) {
    // Each round makes four texels. Their weights are worked out together.
    let Weights { left, middle, step, first } = weights;
    let mut columns = f32x4::new([0.0, 1.0, 2.0, 3.0]) + first;
    for round in 0..len.div_ceil(4 * N) {
        let (sums, means) = (&sums[8 * N * round..][..8 * N + 4], &mut means[4 * N * round..][..3 * N + 4]);
        let at = |texel: usize| f32x4::new(*sums[texel * N..].first_chunk().unwrap());
        let (lefts, rights) = ((left - columns * step).to_array(), (columns * step + step).to_array());
        if N == 1 {
            let every_other = |at: usize| f32x4::new([sums[at], sums[at + 2], sums[at + 4], sums[at + 6]]);
            let mean =
                every_other(0) * f32x4::new(lefts) + every_other(1) * middle + every_other(2) * f32x4::new(rights);
            means[..4].copy_from_slice(&mean.fast_round_int().to_array());
        } else {
            for x in 0..4 {
                let mean = at(2 * x) * lefts[x] + at(2 * x + 1) * middle + at(2 * x + 2) * rights[x];
                means[x * N..][..4].copy_from_slice(&mean.fast_round_int().to_array());
            }
        }
        columns += f32x4::splat(4.0);
    }
}

#[inline(always)]
fn encode(cpu: Cpu, texel: Texel, means: &[i32], codes: &mut [u8]) {
    match texel.srgb_lanes {
        0 => codes.iter_mut().zip(means).for_each(|(code, &mean)| *code = mean as u8),
        lanes if cpu.encode_srgb(lanes, means, codes) == codes.len() => {}
        0b1111 => encode_srgb::<1>(means, codes),
        0b0101 => encode_srgb::<2>(means, codes),
        _ => encode_srgb::<4>(means, codes),
    }
}

/// The last of several components is alpha.
#[inline]
fn encode_srgb<const N: usize>(means: &[i32], codes: &mut [u8]) {
    for (codes, means) in codes.as_chunks_mut::<N>().0.iter_mut().zip(means.as_chunks::<N>().0) {
        for index in 0..N {
            codes[index] = srgb::code_of_level(means[index].cast_unsigned(), N == 1 || index < N - 1);
        }
    }
}
