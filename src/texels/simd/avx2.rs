//! Kernels for x86-64 with AVX2, FMA and F16C.

use std::arch::asm;
use std::arch::x86_64::*;

use bytemuck::{Pod, bytes_of, pod_read_unaligned};

use super::{Factors, Kernel, Shuffle};

#[inline]
fn load<T: Pod>(bytes: &[u8]) -> T {
    pod_read_unaligned(&bytes[..size_of::<T>()])
}

#[inline]
fn store<T: Pod>(bytes: &mut [u8], value: T) {
    bytes[..size_of::<T>()].copy_from_slice(bytes_of(&value));
}

/// The processor's own prefetching stops at the end of each page.
#[inline]
pub fn prefetch(bytes: &[u8]) {
    const AHEAD: usize = 2048;
    bytes.chunks(64).for_each(|line| prefetch_line(line.as_ptr().wrapping_add(AHEAD)));
}

#[inline]
pub fn prefetch_line(address: *const u8) {
    // SAFETY: a prefetch may name any address.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) };
}

/// Turns each whole `A` of `from` into a `B` of `to`, and returns how many there were.
#[inline]
fn map<A: Pod, B: Pod>(from: &[u8], to: &mut [u8], convert: impl Fn(A) -> B) -> usize {
    let pairs = from.chunks_exact(size_of::<A>()).zip(to.chunks_exact_mut(size_of::<B>()));
    let count = pairs.len();
    for (from, to) in pairs {
        prefetch(from);
        prefetch(to);
        store(to, convert(load(from)));
    }
    count
}

#[target_feature(enable = "avx2,fma,f16c")]
pub fn run(work: impl FnOnce()) {
    work();
}

#[target_feature(enable = "avx2,fma,f16c")]
pub fn shuffle(shuffle: &Shuffle, from: &[u8], to: &mut [u8]) -> usize {
    let Shuffle { from_bytes, to_bytes, group, .. } = *shuffle;
    let (sources, constant) = (load(&shuffle.sources), load(&shuffle.constant));
    let (from_step, to_step) = (group * from_bytes, group * to_bytes);
    // A window holds four groups wherever they lie in it, so that one bounds check serves them all.
    const WINDOW: usize = 4 * 16;
    assert!(from_step <= 16 && to_step <= 16);
    // Each store spills into the next group, which then overwrites the spill.
    let shuffle_group =
        |from: &[u8], to: &mut [u8]| store(to, _mm_or_si128(_mm_shuffle_epi8(load(from), sources), constant));
    let (mut from, mut to, mut done) = (from, to, 0);
    while from.len() >= WINDOW && to.len() >= WINDOW {
        prefetch(&from[..WINDOW]);
        prefetch(&to[..WINDOW]);
        for index in 0..4 {
            shuffle_group(&from[..WINDOW][index * from_step..], &mut to[..WINDOW][index * to_step..]);
        }
        (from, to, done) = (&from[4 * from_step..], &mut to[4 * to_step..], done + 4 * group);
    }
    while from.len() >= 16 && to.len() >= 16 {
        shuffle_group(from, to);
        (from, to, done) = (&from[from_step..], &mut to[to_step..], done + group);
    }
    done
}

#[target_feature(enable = "avx2,fma,f16c")]
pub fn convert(kernel: Kernel, from: &[u8], to: &mut [u8]) -> usize {
    match kernel {
        Kernel::FloatToUnorm8 => 32 * map(from, to, |floats| floats_to_unorm8(floats)),
        Kernel::Unorm8ToFloat => {
            16 * map(from, to, |[low, high]: [u64; 2]| [unorm8_to_floats(low), unorm8_to_floats(high)])
        }
        Kernel::FloatToHalf => {
            32 * map(from, to, |[a, b, c, d]: [__m256; 4]| [halves(a), halves(b), halves(c), halves(d)])
        }
        Kernel::HalfToFloat => 8 * map(from, to, |halves| _mm256_cvtph_ps(halves)),
    }
}

#[inline]
#[target_feature(enable = "f16c")]
fn halves(floats: __m256) -> __m128i {
    _mm256_cvtps_ph::<_MM_FROUND_TO_NEAREST_INT>(floats)
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn floats_to_unorm8([a, b, c, d]: [__m256; 4]) -> __m256i {
    let round = |floats| {
        // The maximum is its second operand if the first is NaN.
        let clamped = _mm256_min_ps(_mm256_max_ps(floats, _mm256_setzero_ps()), _mm256_set1_ps(1.0));
        let sum = _mm256_fmadd_ps(clamped, _mm256_set1_ps(255.0), _mm256_set1_ps((1 << 23) as f32));
        _mm256_and_si256(_mm256_castps_si256(sum), _mm256_set1_epi32(0xff))
    };
    let bytes = _mm256_packus_epi16(_mm256_packus_epi32(round(a), round(b)), _mm256_packus_epi32(round(c), round(d)));
    _mm256_permutevar8x32_epi32(bytes, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7))
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn unorm8_to_floats(bytes: u64) -> __m256 {
    // With 1/255 in two parts, a fused step rounds as a division would.
    const HIGH: f32 = 1.0 / 255.0;
    const LOW: f32 = (1.0 / 255.0 - HIGH as f64) as f32;
    let codes = _mm256_cvtepi32_ps(_mm256_cvtepu8_epi32(_mm_cvtsi64_si128(bytes.cast_signed())));
    _mm256_fmadd_ps(codes, _mm256_set1_ps(HIGH), _mm256_mul_ps(codes, _mm256_set1_ps(LOW)))
}

/// `_mm256_mulhi_epu16`, of which the compiler makes six instructions if a factor stays the same in a loop.
#[inline]
#[target_feature(enable = "avx2")]
fn high_words(mut words: __m256i, factors: __m256i) -> __m256i {
    // SAFETY: the instruction is part of AVX2, and touches only these registers.
    unsafe { asm!("vpmulhuw {0}, {0}, {1}", inout(ymm_reg) words, in(ymm_reg) factors, options(pure, nomem, nostack)) };
    words
}

#[target_feature(enable = "avx2,fma,f16c")]
pub fn rescale_words(factors: &Factors<u64>, from: &[u8], to: &mut [u8]) -> usize {
    let lanes = |four: u64| _mm256_set1_epi64x(four.cast_signed());
    let (mask, whole, fraction) = (lanes(factors.mask), lanes(factors.whole), lanes(factors.fraction));
    let (half, reciprocal) = (lanes(factors.half), lanes(factors.reciprocal));
    let runs = from.chunks_exact(32).zip(to.chunks_exact_mut(32));
    let count = runs.len();
    for (from, to) in runs {
        let values = _mm256_and_si256(load(from), mask);
        let parts = high_words(_mm256_add_epi16(high_words(values, fraction), half), reciprocal);
        store(to, _mm256_add_epi16(_mm256_mullo_epi16(values, whole), parts));
    }
    16 * count
}

#[target_feature(enable = "avx2,fma,f16c")]
pub fn halve<const N: usize>([upper, lower]: [&[u8]; 2], to: &mut [u8]) -> usize {
    // The bytes of whole pairs of texels in half a vector.
    let part = 16 / (2 * N) * 2 * N;
    let side_by_side: [u8; 16] = std::array::from_fn(|at| (at / (2 * N) * 2 * N + at % 2 * N + at / 2 % N) as u8);
    let side_by_side = _mm256_broadcastsi128_si256(load(&side_by_side));
    let pair_sums = |row: &[u8]| {
        let texels = _mm256_set_m128i(load(&row[part..]), load(row));
        _mm256_maddubs_epi16(_mm256_shuffle_epi8(texels, side_by_side), _mm256_set1_epi8(1))
    };
    let average = |upper, lower| {
        let sums = _mm256_add_epi16(pair_sums(upper), pair_sums(lower));
        _mm256_srli_epi16::<2>(_mm256_add_epi16(sums, _mm256_set1_epi16(2)))
    };
    let mut done = 0;
    while let (Some(upper), Some(lower), Some(to)) =
        (upper[2 * done..].get(..64), lower[2 * done..].get(..64), to[done..].get_mut(..32))
    {
        prefetch(upper);
        prefetch(lower);
        let bytes = _mm256_packus_epi16(average(upper, lower), average(&upper[2 * part..], &lower[2 * part..]));
        let bytes = _mm256_permute4x64_epi64::<0b11_01_10_00>(bytes);
        if part == 16 {
            store(to, bytes);
        } else {
            let closed = load(&[0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13, 0, 0, 0, 0]);
            store(to, _mm_shuffle_epi8(_mm256_castsi256_si128(bytes), closed));
            store(&mut to[part..], _mm_shuffle_epi8(_mm256_extracti128_si256::<1>(bytes), closed));
        }
        done += 2 * part;
    }
    done / N
}

/// Adds in the order of `mipmap::floats`, whose sums start from a positive zero, and so rounds as that does.
#[target_feature(enable = "avx2,fma,f16c")]
pub fn halve_half_floats(components: usize, [upper, lower]: [&[u8]; 2], to: &mut [u8]) {
    let size = 2 * components;
    let lefts_first: [u8; 16] = std::array::from_fn(|at| (at % 8 + ((at % 8) & !(size - 1)) + at / 8 * size) as u8);
    let lefts_first = _mm256_broadcastsi128_si256(load(&lefts_first));
    let pair_sums = |row: &[u8]| {
        let texels = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_shuffle_epi8(load(row), lefts_first));
        let (lefts, rights) = (_mm256_castsi256_si128(texels), _mm256_extracti128_si256::<1>(texels));
        _mm256_add_ps(_mm256_cvtph_ps(lefts), _mm256_cvtph_ps(rights))
    };
    let average = |upper: &[u8], lower: &[u8]| {
        let sums = _mm256_add_ps(pair_sums(upper), pair_sums(lower));
        halves(_mm256_fmadd_ps(sums, _mm256_set1_ps(0.25), _mm256_setzero_ps()))
    };
    let (whole, rest) = to.as_chunks_mut::<16>();
    for ((to, upper), lower) in whole.iter_mut().zip(upper.chunks_exact(32)).zip(lower.chunks_exact(32)) {
        prefetch(upper);
        prefetch(lower);
        store(to, average(upper, lower));
    }
    if !rest.is_empty() {
        let [mut upper_rest, mut lower_rest, mut means] = [[0; 32]; 3];
        upper_rest[..2 * rest.len()].copy_from_slice(&upper[32 * whole.len()..]);
        lower_rest[..2 * rest.len()].copy_from_slice(&lower[32 * whole.len()..]);
        store(&mut means, average(&upper_rest, &lower_rest));
        rest.copy_from_slice(&means[..rest.len()]);
    }
}
