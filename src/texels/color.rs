//! Colours as floats, and the sRGB transfer function (sections 8.24 and 17.3.7).

use super::convert::clamp;
use crate::format::Layout;
use crate::gl::{GL_FLOAT, GL_RGBA};

pub type Color = [f32; 4];

/// The layout of a `Color`.
pub const COLOR: Layout = Layout::of(GL_RGBA, GL_FLOAT).unwrap();

/// The value of each 8-bit sRGB code.
static LINEAR: [f32; 256] = {
    let mut table = [0.0; 256];
    let mut code = 0;
    while code < 256 {
        table[code] = srgb_to_linear(code as f64 / 255.0) as f32;
        code += 1;
    }
    table
};

pub const fn srgb_to_linear(encoded: f64) -> f64 {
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

pub fn linear_to_srgb(linear: f32) -> f32 {
    let linear = clamp(linear, 0.0, 1.0);
    if linear < 0.003_130_8 { linear * 12.92 } else { 1.055 * linear.powf(1.0 / 2.4) - 0.055 }
}

/// Every sRGB format decodes to 8 bits, so the colours are multiples of 1/255.
pub fn decode_srgb(colors: &mut [Color]) {
    for color in colors {
        for component in &mut color[..3] {
            *component = LINEAR[usize::from((*component * 255.0 + 0.5) as u8)];
        }
    }
}

pub fn encode_srgb(colors: &mut [Color]) {
    for color in colors {
        for component in &mut color[..3] {
            *component = linear_to_srgb(*component);
        }
    }
}

#[inline(always)]
pub fn add_weighted<const N: usize>(sum: &mut [f32; N], color: [f32; N], weight: f32) {
    for (sum, component) in sum.iter_mut().zip(color) {
        *sum += component * weight;
    }
}
