//! Kernels for x86-64 with AVX-512 VBMI, whose permutations move or look up 64 bytes at once.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::avx2::{prefetch, prefetch_line};
use super::{Shuffle, Weights};
use crate::texels::srgb::{BOUNDARY_BYTES, LEVEL_BYTES, LINEAR_STEP, LevelBytes, TOP_LEVEL};

#[target_feature(enable = "avx512bw,avx512vbmi")]
pub fn shuffle(shuffle: &Shuffle, mut from: &[u8], mut to: &mut [u8]) -> usize {
    let Shuffle { from_bytes, to_bytes, group, .. } = *shuffle;
    let [sources, constant]: [__m512i; 2] = cast([shuffle.sources, shuffle.constant]);
    let has_source = !_mm512_movepi8_mask(sources);
    let shuffled = |bytes| _mm512_mask_permutexvar_epi8(constant, has_source, sources, bytes);
    let (from_step, to_step, mut done) = (4 * group * from_bytes, 4 * group * to_bytes, 0);
    // Each store spills into the next groups, which then overwrite the spill.
    while from.len() >= 64 && to.len() >= 64 {
        prefetch(&from[..64]);
        prefetch(&to[..64]);
        // SAFETY: both slices are as long as a vector.
        unsafe { _mm512_storeu_si512(to.as_mut_ptr().cast(), shuffled(_mm512_loadu_si512(from.as_ptr().cast()))) };
        (from, to, done) = (&from[from_step..], &mut to[to_step..], done + 4 * group);
    }
    let first = |count: usize| u64::MAX.unbounded_shr(64_u32.saturating_sub(count.min(64) as u32));
    while from.len() >= from_bytes && to.len() >= to_bytes {
        let pixels = (4 * group).min(from.len() / from_bytes).min(to.len() / to_bytes);
        let (read, written) = (pixels * from_bytes, pixels * to_bytes);
        // SAFETY: the masks cover bytes of the slices alone.
        unsafe {
            let bytes = _mm512_maskz_loadu_epi8(first(read), from.as_ptr().cast());
            _mm512_mask_storeu_epi8(to.as_mut_ptr().cast(), first(written), shuffled(bytes));
        }
        (from, to, done) = (&from[read..], &mut to[written..], done + pixels);
    }
    done
}

/// Packing and unpacking work within quarters of a vector. This exchange of words makes up for either.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn transposed(bytes: __m512i) -> __m512i {
    _mm512_permutexvar_epi32(_mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15), bytes)
}

/// The levels of 64 transposed codes. A lane that is not sRGB keeps its code in all three bytes, which is its level.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn look_up(table: &LevelBytes, codes: __m512i, srgb: __mmask64) -> [__m512i; 4] {
    let zero = _mm512_setzero_si512();
    let upper = _mm512_mask_cmplt_epi8_mask(srgb, codes, zero);
    let lower = _kandn_mask64(upper, srgb);
    let byte = |index: usize| {
        let [a, b, c, d]: [__m512i; 4] = cast(table[index]);
        _mm512_mask2_permutex2var_epi8(c, _mm512_mask2_permutex2var_epi8(a, codes, lower, b), upper, d)
    };
    let (low, middle, high) = (byte(0), byte(1), byte(2));
    let (a, b) = (_mm512_unpacklo_epi8(low, middle), _mm512_unpacklo_epi8(high, zero));
    let (c, d) = (_mm512_unpackhi_epi8(low, middle), _mm512_unpackhi_epi8(high, zero));
    [_mm512_unpacklo_epi16(a, b), _mm512_unpackhi_epi16(a, b), _mm512_unpacklo_epi16(c, d), _mm512_unpackhi_epi16(c, d)]
}

#[target_feature(enable = "avx512bw,avx512vbmi")]
pub fn sum_srgb(lanes: u8, rows: &[(&[u8], f32)], sums: &mut [f32]) -> usize {
    let srgb = u64::from(lanes) * 0x1111_1111_1111_1111;
    // The next row of the new level comes from two rows further on.
    let ahead = if let [(a, _), (b, _), ..] = rows { 2 * b.as_ptr().addr().abs_diff(a.as_ptr().addr()) } else { 0 };
    for (index, sums) in sums.chunks_mut(64).enumerate() {
        let present = u64::MAX >> (64 - sums.len());
        let mut totals = [_mm512_setzero_ps(); 4];
        for &(row, weight) in rows {
            let row = &row[64 * index..][..sums.len()];
            prefetch_line(row.as_ptr().wrapping_add(ahead));
            // SAFETY: the mask covers the bytes of the slice alone.
            let codes = unsafe { _mm512_maskz_loadu_epi8(present, row.as_ptr().cast()) };
            for (total, level) in totals.iter_mut().zip(look_up(&LEVEL_BYTES, transposed(codes), srgb)) {
                *total = _mm512_add_ps(*total, _mm512_mul_ps(_mm512_cvtepi32_ps(level), _mm512_set1_ps(weight)));
            }
        }
        for (quarter, total) in totals.into_iter().enumerate() {
            let (start, present) = (sums.as_mut_ptr().wrapping_add(16 * quarter), (present >> (16 * quarter)) as u16);
            // SAFETY: the mask covers the floats of the slice alone.
            unsafe { _mm512_mask_storeu_ps(start, present, total) };
        }
    }
    sums.len()
}

#[target_feature(enable = "avx512bw,avx512vbmi")]
pub fn filter_across(components: usize, sums: &[f32], weights: Weights, means: &mut [i32], len: usize) -> usize {
    /// For each size of texel, which of them each lane is in.
    static TEXELS: [[i32; 16]; 4] = {
        let (mut texels, mut at) = ([[0; 16]; 4], 0);
        while at < 64 {
            texels[at / 16][at % 16] = (at % 16 / (at / 16 + 1)) as i32;
            at += 1;
        }
        texels
    };
    let [left, middle, step, first] =
        [weights.left, weights.middle, weights.step, weights.first].map(|it| _mm512_set1_ps(it));
    let (lanes, texels) = (cast(TEXELS[0]), cast(TEXELS[components - 1]));
    let sources = _mm512_add_epi32(lanes, _mm512_mullo_epi32(texels, _mm512_set1_epi32(components as i32)));
    let every_other = |sums: &[f32]| {
        let [low, high]: [__m512; 2] = cast(*sums.first_chunk::<32>().unwrap());
        _mm512_permutex2var_ps(low, sources, high)
    };
    let (mut columns, at_a_time) = (_mm512_add_ps(_mm512_cvtepi32_ps(texels), first), 16 / components);
    for start in (0..len).step_by(at_a_time * components) {
        let (sums, passed) = (&sums[2 * start..], _mm512_mul_ps(columns, step));
        let lefts = _mm512_mul_ps(every_other(sums), _mm512_sub_ps(left, passed));
        let middles = _mm512_mul_ps(every_other(&sums[components..]), middle);
        let rights = _mm512_mul_ps(every_other(&sums[2 * components..]), _mm512_add_ps(passed, step));
        let mean = _mm512_cvtps_epi32(_mm512_add_ps(_mm512_add_ps(lefts, middles), rights));
        means[start..][..16].copy_from_slice(&cast::<_, [i32; 16]>(mean));
        columns = _mm512_add_ps(columns, _mm512_set1_ps(at_a_time as f32));
    }
    len
}

/// The nearest code to each level, or the one below it.
#[inline]
#[target_feature(enable = "avx512bw,avx512vbmi")]
fn guess(levels: __m512i, srgb: __mmask16) -> __m512i {
    // The weights of 1, the fourth root, the square root and the light, fitted to the curve within a tenth of a code.
    const FIT: [f32; 4] = [-19.61, 76.02, 212.61, -14.11];
    let all = |value| _mm512_set1_ps(value);
    let light = _mm512_mul_ps(_mm512_cvtepi32_ps(levels), all(1.0 / TOP_LEVEL as f32));
    let curved = _mm512_max_ps(light, all(0.003_130_8));
    let inverse_root = _mm512_rsqrt14_ps(curved);
    let from_roots = _mm512_fmadd_ps(_mm512_rsqrt14_ps(inverse_root), all(FIT[1]), all(FIT[0]));
    let curve = _mm512_fmadd_ps(_mm512_fmadd_ps(inverse_root, all(FIT[2]), all(FIT[3])), curved, from_roots);
    let straight = _mm512_mul_ps(light, _mm512_mask_blend_ps(srgb, all(255.0), all(255.0 * 12.92)));
    _mm512_cvttps_epi32(_mm512_mask_min_ps(straight, srgb, straight, curve))
}

#[target_feature(enable = "avx512bw,avx512vbmi")]
pub fn encode_srgb(lanes: u8, levels: &[i32], codes: &mut [u8]) -> usize {
    let srgb = u64::from(lanes) * 0x1111_1111_1111_1111;
    let half_steps = _mm512_maskz_set1_epi32(!srgb as u16, LINEAR_STEP as i32 / 2);
    let pack = |[a, b, c, d]: [__m512i; 4]| _mm512_packus_epi16(_mm512_packus_epi32(a, b), _mm512_packus_epi32(c, d));
    for (levels, codes) in levels[..codes.len()].chunks(64).zip(codes.chunks_mut(64)) {
        let present = u64::MAX >> (64 - codes.len());
        let load = |quarter: usize| {
            let (start, present) = (levels.as_ptr().wrapping_add(16 * quarter), (present >> (16 * quarter)) as u16);
            // SAFETY: the mask covers the levels of the slice alone, which are as many as the codes.
            unsafe { _mm512_maskz_loadu_epi32(present, start) }
        };
        let (levels, mut guesses) = ([load(0), load(1), load(2), load(3)], [_mm512_setzero_si512(); 4]);
        for (code, level) in guesses.iter_mut().zip(levels) {
            *code = guess(level, srgb as u16);
        }
        let boundaries = look_up(&BOUNDARY_BYTES, pack(guesses), srgb);
        for ((code, level), boundary) in guesses.iter_mut().zip(levels).zip(boundaries) {
            let is_beyond = _mm512_cmpgt_epi32_mask(level, _mm512_add_epi32(boundary, half_steps));
            *code = _mm512_mask_add_epi32(*code, is_beyond, *code, _mm512_set1_epi32(1));
        }
        // SAFETY: the mask covers the bytes of the slice alone.
        unsafe { _mm512_mask_storeu_epi8(codes.as_mut_ptr().cast(), present, transposed(pack(guesses))) };
    }
    codes.len()
}
