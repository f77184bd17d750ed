//! The sRGB transfer function (sections 8.24 and 17.3.7), as tables made at compile time. Every sRGB format decodes to
//! 8 bits, and leaves alpha linear.

use super::convert::{Color, clamp};

/// From multiples of 1/255.
pub fn decode(colors: &mut [Color]) {
    for_each_rgb(colors, |encoded| {
        let code = (encoded * 255.0 + (1 << 23) as f32).to_bits() as u8;
        (f64::from(LIGHT[usize::from(code)]) * (4.0 / WHITE)) as f32
    });
}

/// To the nearest multiples of 1/255.
pub fn encode(colors: &mut [Color]) {
    for_each_rgb(colors, |linear| f32::from(nearest_code((clamp(linear, 0.0, 1.0) * WHITE as f32) as u32)) / 255.0);
}

/// In linear light.
#[inline]
pub fn average([a, b, c, d]: [u8; 4]) -> u8 {
    let light = |code| LIGHT[usize::from(code)];
    nearest_code(light(a) + light(b) + light(c) + light(d))
}

/// Full light in `LEVELS`.
pub const TOP_LEVEL: u32 = (1 << 24) - 1;
/// The levels from one linear code to the next.
pub const LINEAR_STEP: u32 = TOP_LEVEL / 255;

/// The light of each linear code and of each sRGB code, in whole numbers that a float holds.
pub static LEVELS: [[f32; 256]; 2] = {
    let mut tables = [[0.0; 256]; 2];
    let mut code = 0;
    while code < 256 {
        tables[0][code] = (code as u32 * LINEAR_STEP) as f32;
        tables[1][code] = ((LIGHT[code] + 2) / 4) as f32;
        code += 1;
    }
    tables
};

/// A level for each code, as a table of low bytes, one of middle bytes and one of high bytes.
#[cfg(target_arch = "x86_64")]
pub type LevelBytes = [[u8; 256]; 3];

#[cfg(target_arch = "x86_64")]
macro_rules! level_bytes {
    (|$code:ident| $level:expr) => {{
        let mut tables = [[0; 256]; 3];
        let mut $code = 0;
        while $code < 256 {
            [tables[0][$code], tables[1][$code], tables[2][$code], _] = ($level as u32).to_le_bytes();
            $code += 1;
        }
        tables
    }};
}

#[cfg(target_arch = "x86_64")]
pub static LEVEL_BYTES: LevelBytes = level_bytes!(|code| LEVELS[1][code]);

/// The last level that is nearest to each code.
#[cfg(target_arch = "x86_64")]
pub static BOUNDARY_BYTES: LevelBytes =
    level_bytes!(|code| if code < 255 { (boundary_above(code) - 1) >> 4 } else { TOP_LEVEL as usize });

/// The nearest code to a mean of `LEVELS`, which rounding may have taken a little over the top.
#[inline]
pub fn code_of_level(level: u32, is_srgb: bool) -> u8 {
    if is_srgb { nearest_code(level.min(TOP_LEVEL) << 4) } else { ((level + LINEAR_STEP / 2) / LINEAR_STEP) as u8 }
}

fn for_each_rgb(colors: &mut [Color], convert: impl Fn(f32) -> f32) {
    for [red, green, blue, _] in colors {
        (*red, *green, *blue) = (convert(*red), convert(*green), convert(*blue));
    }
}

#[inline]
fn nearest_code(light: u32) -> u8 {
    ((CODES[(light >> BUCKET_BITS) as usize % BUCKETS] + light) >> BUCKET_BITS) as u8
}

const BUCKET_BITS: u32 = 16;
/// So many that no bucket holds two boundaries between codes.
const BUCKETS: usize = 4096;
/// Full light: a whole number that a 32-bit float can hold, in the last bucket.
const WHITE: f64 = ((BUCKETS << BUCKET_BITS) - 16) as f64;

/// A quarter of the light of each code.
static LIGHT: [u32; 256] = {
    let mut table = [0; 256];
    let mut code = 0;
    while code < 256 {
        table[code] = (srgb_to_linear(code as f64 / 255.0) * WHITE / 4.0 + 0.5) as u32;
        code += 1;
    }
    table
};

/// For each bucket, what to add to its light so that the byte above its `BUCKET_BITS` is the nearest code. The low
/// bits carry into that byte from the boundary between two codes on.
static CODES: [u32; BUCKETS] = {
    let mut table = [0; BUCKETS];
    let (mut bucket, mut code, mut boundary) = (0, 0usize, boundary_above(0));
    while bucket < BUCKETS {
        let end = (bucket + 1) << BUCKET_BITS;
        table[bucket] = (((code.wrapping_sub(bucket) & 0xff) << BUCKET_BITS) + end.saturating_sub(boundary)) as u32;
        if boundary < end {
            code += 1;
            boundary = boundary_above(code);
        }
        bucket += 1;
    }
    table
};

const fn boundary_above(code: usize) -> usize {
    (srgb_to_linear((code as f64 + 0.5) / 255.0) * WHITE) as usize
}

const fn srgb_to_linear(encoded: f64) -> f64 {
    if encoded <= 0.04045 {
        return encoded / 12.92;
    }
    // `powf` cannot run at compile time, so x^2.4 is x^2 times its fifth root by Newton's method.
    let base = (encoded + 0.055) / 1.055;
    let square = base * base;
    let (mut root, mut round) = (1.0, 0);
    while round < 12 {
        root = (4.0 * root + square / (root * root * root * root)) / 5.0;
        round += 1;
    }
    square * root
}
