//! What block encoders have in common: sixteen texels stand for evenly spaced points on a line between two colours.

use std::array::from_fn;

/// One channel of the texels of a block.
pub type Plane = [f32; 16];

#[inline(always)]
fn reduce(plane: Plane, combine: impl Fn(f32, f32) -> f32) -> f32 {
    // In pairs, so that the steps are independent and become vector code.
    let eight: [f32; 8] = from_fn(|index| combine(plane[index], plane[index + 8]));
    let four: [f32; 4] = from_fn(|index| combine(eight[index], eight[index + 4]));
    combine(combine(four[0], four[2]), combine(four[1], four[3]))
}

#[inline(always)]
fn sum(plane: Plane) -> f32 {
    reduce(plane, |a, b| a + b)
}

/// The lowest and the highest value.
#[inline(always)]
pub fn bounds(plane: Plane) -> [f32; 2] {
    [reduce(plane, |a, b| if a < b { a } else { b }), reduce(plane, |a, b| if a > b { a } else { b })]
}

/// How far each texel lies from `origin`, in multiples of `direction`.
#[inline(always)]
fn project<const N: usize>(planes: &[Plane; N], origin: [f32; N], direction: [f32; N]) -> Plane {
    let square_length: f32 = direction.iter().map(|component| component * component).sum();
    let scale = if square_length > 0.0 { 1.0 / square_length } else { 0.0 };
    let mut distances = [0.0; 16];
    for channel in 0..N {
        let weight = direction[channel] * scale;
        distances = from_fn(|texel| distances[texel] + (planes[channel][texel] - origin[channel]) * weight);
    }
    distances
}

/// The ends of a line through the texels: each channel regressed on the one that varies most.
#[inline(always)]
pub fn fit<const N: usize>(planes: &[Plane; N]) -> [[f32; N]; 2] {
    let mean: [f32; N] = from_fn(|channel| sum(planes[channel]) / 16.0);
    let covariance =
        |a: usize, b: usize| sum(from_fn(|texel| (planes[a][texel] - mean[a]) * (planes[b][texel] - mean[b])));
    let variances: [f32; N] = from_fn(|channel| covariance(channel, channel));
    let widest = (1..N).fold(0, |best, channel| if variances[channel] > variances[best] { channel } else { best });
    let direction: [f32; N] = from_fn(|channel| covariance(channel, widest));
    let [low, high] = bounds(project(planes, mean, direction));
    [from_fn(|c| mean[c] + direction[c] * low), from_fn(|c| mean[c] + direction[c] * high)]
}

/// For each texel, the nearest of the points 0 to `last` between the ends.
#[inline(always)]
pub fn nearest<const N: usize>(planes: &[Plane; N], [start, end]: [[f32; N]; 2], last: u32) -> [u32; 16] {
    let distances = project(planes, start, from_fn(|channel| end[channel] - start[channel]));
    from_fn(|texel| round(distances[texel] * last as f32, last))
}

/// The sum of the squared distances from the texels to their points.
#[inline(always)]
pub fn error<const N: usize>(planes: &[Plane; N], [start, end]: [[f32; N]; 2], points: &[u32; 16], last: u32) -> f32 {
    let mut errors = [0.0; 16];
    for channel in 0..N {
        let step = (end[channel] - start[channel]) / last as f32;
        let miss = |texel: usize| start[channel] + step * points[texel] as i32 as f32 - planes[channel][texel];
        errors = from_fn(|texel| errors[texel] + miss(texel) * miss(texel));
    }
    sum(errors)
}

/// The nearest of the integers 0 to `last`.
#[inline(always)]
pub fn round(value: f32, last: u32) -> u32 {
    let value = if value > 0.0 { value } else { 0.0 };
    let value = if value < last as f32 { value } else { last as f32 };
    (value + (1 << 23) as f32).to_bits() & 0xffff
}

#[inline(always)]
pub fn planes<const N: usize>(texels: &[[u8; 4]; 16], first_channel: usize) -> [Plane; N] {
    let channel = |texel: usize, channel: usize| (u32::from_le_bytes(texels[texel]) >> (8 * channel) & 0xff) as i32;
    from_fn(|index| from_fn(|texel| channel(texel, first_channel + index) as f32))
}

/// Sixteen values of `bits` bits each, the first lowest.
#[inline(always)]
pub fn pack(values: [u32; 16], bits: u32) -> u64 {
    let half =
        |from: usize| u64::from((0..8).fold(0, |all, index| all | values[from + index] << (bits * index as u32)));
    half(0) | half(8) << (8 * bits)
}
