//! Vector instructions, chosen at run time.
//!
//! A kernel does the start of its work and returns how many items that was: none, on a processor that it was not
//! written for. The caller's portable code does the rest, with the same result.

#![allow(unsafe_code)]
#![cfg_attr(not(target_arch = "x86_64"), allow(unused_variables, dead_code))]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod vbmi;

#[cfg(target_arch = "x86_64")]
use std::arch::is_x86_feature_detected as has;

use super::convert::{Factors, Shuffle};
use super::mipmap::Weights;

/// A conversion of an array of components.
#[derive(Clone, Copy)]
pub enum Kernel {
    FloatToUnorm8,
    Unorm8ToFloat,
    FloatToHalf,
    HalfToFloat,
}

/// What this processor can run.
#[derive(Clone, Copy)]
pub struct Cpu {
    /// With FMA and F16C.
    avx2: bool,
    /// With BW, DQ and VL.
    avx512: bool,
    vbmi: bool,
}

/// Returns the result of a function of a module if the processor can run that.
macro_rules! try_kernel {
    ($cpu:expr, $module:ident :: $($call:tt)+) => {
        #[cfg(target_arch = "x86_64")]
        if $cpu.$module {
            // SAFETY: `detect` found the features that the module is compiled for.
            return unsafe { $module::$($call)+ };
        }
    };
}

impl Cpu {
    pub const PORTABLE: Self = Self { avx2: false, avx512: false, vbmi: false };

    #[inline]
    pub fn detect() -> Self {
        #[cfg(target_arch = "x86_64")]
        if has!("avx2") && has!("fma") && has!("f16c") {
            let avx512 = has!("avx512bw") && has!("avx512dq") && has!("avx512vl");
            return Self { avx2: true, avx512, vbmi: avx512 && has!("avx512vbmi") };
        }
        Self::PORTABLE
    }

    /// From the portable to the best that this processor can run.
    #[cfg(test)]
    pub fn levels() -> [Self; 3] {
        [Self::PORTABLE, Self { avx512: false, vbmi: false, ..Self::detect() }, Self::detect()]
    }

    /// Runs portable code as compiled for this processor. That reaches only as far as `work` is inlined.
    #[inline]
    pub fn vectorize(self, work: impl FnOnce()) {
        #[cfg(target_arch = "x86_64")]
        if self.avx512 {
            // SAFETY: `detect` found the features that the function is compiled for.
            return unsafe { run_avx512(work) };
        }
        try_kernel!(self, avx2::run(work));
        run_portable(work);
    }

    /// Counts pixels.
    pub fn shuffle(self, shuffle: &Shuffle, from: &[u8], to: &mut [u8]) -> usize {
        try_kernel!(self, vbmi::shuffle(shuffle, from, to));
        try_kernel!(self, avx2::shuffle(shuffle, from, to));
        0
    }

    /// Counts components.
    pub fn convert(self, kernel: Kernel, from: &[u8], to: &mut [u8]) -> usize {
        try_kernel!(self, avx2::convert(kernel, from, to));
        0
    }

    /// Counts words, in fours.
    pub fn rescale_words(self, factors: &Factors<u64>, from: &[u8], to: &mut [u8]) -> usize {
        try_kernel!(self, avx2::rescale_words(factors, from, to));
        0
    }

    /// Averages each 2x2 square of two rows of texels of `N` bytes. Counts averages.
    pub fn halve<const N: usize>(self, rows: [&[u8]; 2], to: &mut [u8]) -> usize {
        try_kernel!(self, avx2::halve::<N>(rows, to));
        0
    }

    /// What averages each 2x2 square of two whole rows, of texels that are so many half floats.
    pub fn half_float_halver(self, components: usize) -> Option<impl Fn([&[u8]; 2], &mut [u8]) + Sync> {
        (self.avx2 && components.is_power_of_two()).then_some(move |rows: [&[u8]; 2], to: &mut [u8]| {
            try_kernel!(self, avx2::halve_half_floats(components, rows, to));
        })
    }

    /// Does as the function of this name in `mipmap::odd`. Counts components.
    pub fn filter_across(self, components: usize, sums: &[f32], by: Weights, means: &mut [i32], len: usize) -> usize {
        try_kernel!(self, vbmi::filter_across(components, sums, by, means, len));
        0
    }

    /// Sums the `srgb::LEVELS` of rows of codes, each times its weight. `lanes` has a bit for each of four components
    /// in a row, set if it is sRGB. Counts components.
    pub fn sum_srgb(self, lanes: u8, rows: &[(&[u8], f32)], sums: &mut [f32]) -> usize {
        try_kernel!(self, vbmi::sum_srgb(lanes, rows, sums));
        0
    }

    /// Does as `srgb::code_of_level`, with `lanes` as above. Counts components.
    pub fn encode_srgb(self, lanes: u8, levels: &[i32], codes: &mut [u8]) -> usize {
        try_kernel!(self, vbmi::encode_srgb(lanes, levels, codes));
        0
    }
}

/// A function of its own, so that its stack frame is not that of every caller.
#[inline(never)]
fn run_portable(work: impl FnOnce()) {
    work();
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512bw,avx512dq,avx512vl")]
fn run_avx512(work: impl FnOnce()) {
    work();
}
