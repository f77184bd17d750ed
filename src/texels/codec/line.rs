//! What block encoders have in common: sixteen texels stand for evenly spaced points on a line between two colours.

use std::array::from_fn;

use bytemuck::cast;
use wide::{f32x4, f32x16, i32x16};

/// One number for each texel of a block.
pub type Plane = f32x16;

/// The red, green, blue and alpha of 8-bit texels.
#[inline]
pub fn planes(texels: &[[u8; 4]; 16]) -> [Plane; 4] {
    let channel = |shift: u32| ((cast::<_, i32x16>(*texels) >> shift) & i32x16::splat(0xff)).round_float();
    [channel(0), channel(8), channel(16), channel(24)]
}

#[inline]
fn reduce(plane: Plane, combine: impl Fn(f32x4, f32x4) -> f32x4) -> f32 {
    let [a, b, c, d]: [f32x4; 4] = cast(plane);
    let four = combine(combine(a, b), combine(c, d));
    let [a, b, c, d] = four.to_array();
    let two = combine(four, [c, d, a, b].into());
    combine(two, f32x4::splat(two.to_array()[1])).to_array()[0]
}

#[inline]
fn sum(plane: Plane) -> f32 {
    reduce(plane, |a, b| a + b)
}

/// The lowest and the highest value.
#[inline]
pub fn bounds(plane: Plane) -> [f32; 2] {
    [reduce(plane, f32x4::fast_min), reduce(plane, f32x4::fast_max)]
}

/// How far each texel lies from `origin`, in multiples of `direction`.
#[inline]
fn project<const N: usize>(planes: &[Plane; N], origin: [f32; N], direction: [f32; N]) -> Plane {
    let square_length: f32 = direction.iter().map(|component| component * component).sum();
    let distances = (0..N).fold(Plane::ZERO, |sum, c| sum + (planes[c] - origin[c]) * direction[c]);
    distances * if square_length > 0.0 { 1.0 / square_length } else { 0.0 }
}

/// The ends of a line through the texels: each channel regressed on the one that varies most.
#[inline]
pub fn fit<const N: usize>(planes: &[Plane; N]) -> [[f32; N]; 2] {
    let mean: [f32; N] = from_fn(|channel| sum(planes[channel]) / 16.0);
    let covariance = |a: usize, b: usize| sum((planes[a] - mean[a]) * (planes[b] - mean[b]));
    let variances: [f32; N] = from_fn(|channel| covariance(channel, channel));
    let widest = (1..N).fold(0, |best, channel| if variances[channel] > variances[best] { channel } else { best });
    if variances[widest] == 0.0 {
        return [mean; 2];
    }
    let direction: [f32; N] = from_fn(|channel| covariance(channel, widest));
    bounds(project(planes, mean, direction)).map(|distance| from_fn(|c| mean[c] + direction[c] * distance))
}

/// For each texel, the nearest of the points 0 to `last` between the ends.
#[inline]
pub fn nearest<const N: usize>(planes: &[Plane; N], [start, end]: [[f32; N]; 2], last: f32) -> Plane {
    let distances = project(planes, start, from_fn(|channel| end[channel] - start[channel]));
    (distances.fast_max(Plane::ZERO).fast_min(Plane::ONE) * last).fast_round_int().round_float()
}

/// The sum of the squared distances from the texels to their points.
#[inline]
pub fn error<const N: usize>(planes: &[Plane; N], [start, end]: [[f32; N]; 2], points: Plane, last: f32) -> f32 {
    sum((0..N).fold(Plane::ZERO, |sum, channel| {
        let miss = points * ((end[channel] - start[channel]) / last) + start[channel] - planes[channel];
        sum + miss * miss
    }))
}

/// The nearest of the integers 0 to `last`, which is less than 2^16.
#[inline]
pub fn round(value: f32, last: u32) -> u32 {
    (value.max(0.0).min(last as f32) + (1 << 23) as f32).to_bits() & 0xffff
}

/// S3TC and RGTC number the two ends first, and then the points between them.
#[inline]
pub fn ends_first(points: Plane, last: f32) -> Plane {
    points.simd_eq(Plane::splat(last)).bitselect(Plane::ONE, points + points.fast_min(Plane::ONE))
}

/// Sixteen whole numbers of up to four bits each, the first lowest.
#[inline]
pub fn pack(values: Plane, bits: u32) -> u64 {
    let places = f32x4::new([0, 1, 2, 3].map(|place| (1 << (place * bits)) as f32));
    let mut rows = cast::<_, [f32x4; 4]>(values);
    rows.iter_mut().for_each(|row| *row *= places);
    let [a, b, c, d] = f32x4::transpose(rows);
    let rows = (a + b + c + d).fast_round_int().to_array();
    rows.into_iter().rfold(0, |all, row| all << (4 * bits) | row as u64)
}
