//! Conversion of single components (sections 2.3.4 and 2.3.5), a run at a time.
//!
//! Every loop has a fixed length and no branch, so that the compiler turns it into vector code. Every function is
//! inlined, so that it is compiled for the instruction set of its caller.

use crate::format::{Field, Kind};

pub const LANES: usize = 64;

/// One component of each of a run of pixels. Signed kinds are sign-extended.
pub type Lanes = [u32; LANES];

/// How a component is encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    pub kind: Kind,
    pub bits: u8,
}

/// What happens to a value on its way to another encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// It is clamped to what the destination can hold.
    Range,
    /// It is clamped to [0, 1].
    Unit,
    /// It is a stencil index, which loses its high bits.
    Wrap,
}

const INFINITY: u32 = f32::INFINITY.to_bits();
const SIGN: u32 = 1 << 31;
/// The difference between the exponent biases of a 32-bit and a small float, in a 32-bit float's exponent field.
const REBIAS: u32 = (127 - 15) << 23;

impl Number {
    pub const FLOAT: Self = Self { kind: Kind::Float, bits: 32 };
    pub const HALF: Self = Self { kind: Kind::Float, bits: 16 };
    pub const UNORM8: Self = Self { kind: Kind::Unorm, bits: 8 };

    pub fn of(field: &Field) -> Self {
        Self { kind: field.kind, bits: field.bits }
    }

    pub fn mask(self) -> u32 {
        u32::MAX >> (32 - self.bits)
    }

    pub fn is_twos_complement(self) -> bool {
        matches!(self.kind, Kind::Snorm | Kind::Int)
    }

    /// The largest code of any kind but a float.
    pub fn max(self) -> u32 {
        self.mask() >> u32::from(self.is_twos_complement())
    }

    pub fn one(self) -> u32 {
        match self.kind {
            Kind::Unorm | Kind::Snorm => self.max(),
            Kind::Uint | Kind::Int => 1,
            Kind::Float if self.bits == 32 => 1f32.to_bits(),
            Kind::Float => 15 << self.mantissa_bits(),
        }
    }

    /// Of a small float, which has five bits of exponent, and a sign only at 16 bits.
    fn mantissa_bits(self) -> u32 {
        u32::from(self.bits.min(15)) - 5
    }
}

#[inline(always)]
fn map(lanes: &mut Lanes, convert: impl Fn(u32) -> u32) {
    for lane in lanes {
        *lane = convert(*lane);
    }
}

/// Changes the encoding of each lane. Bits above `to.bits` are left arbitrary.
#[inline(always)]
pub fn convert(lanes: &mut Lanes, from: Number, to: Number, limit: Limit) {
    use Kind::*;
    match (from.kind, to.kind, limit) {
        (_, _, Limit::Range) if from == to => {}
        (_, _, Limit::Wrap) => convert_index(lanes, from, to),
        (Uint | Int, _, _) => clamp_integer(lanes, from, to),
        (Unorm | Snorm, Unorm | Snorm, _) => convert_normalized(lanes, from, to, limit),
        _ => {
            decode_float(lanes, from);
            if limit == Limit::Unit {
                map(lanes, |bits| clamp(f32::from_bits(bits), 0.0, 1.0).to_bits());
            }
            encode_float(lanes, to);
        }
    }
}

/// NaN becomes zero.
#[inline(always)]
pub fn clamp(value: f32, low: f32, high: f32) -> f32 {
    let value = if value.is_nan() { 0.0 } else { value };
    let value = if value > low { value } else { low };
    if value < high { value } else { high }
}

#[inline(always)]
fn convert_index(lanes: &mut Lanes, from: Number, to: Number) {
    if from.kind == Kind::Float {
        decode_float(lanes, from);
        map(lanes, |bits| f32::from_bits(bits) as i64 as u32);
    }
    if to.kind == Kind::Float {
        map(lanes, |index| (index as i32 as f32).to_bits());
        encode_float(lanes, to);
    } else {
        map(lanes, |index| index & to.max());
    }
}

#[inline(always)]
fn clamp_integer(lanes: &mut Lanes, from: Number, to: Number) {
    if from.is_twos_complement() {
        let low = if to.is_twos_complement() { !to.max() as i32 } else { 0 };
        let high = i32::try_from(to.max()).unwrap_or(i32::MAX);
        map(lanes, |value| (value as i32).max(low).min(high) as u32);
    } else {
        map(lanes, |value| value.min(to.max()));
    }
}

#[inline(always)]
fn convert_normalized(lanes: &mut Lanes, from: Number, to: Number, limit: Limit) {
    if !from.is_twos_complement() {
        rescale(lanes, from.max(), to.max());
    } else if !to.is_twos_complement() || limit == Limit::Unit {
        map(lanes, |value| (value as i32).max(0) as u32);
        rescale(lanes, from.max(), to.max());
    } else {
        let signed = *lanes;
        map(lanes, |value| (value as i32).unsigned_abs().min(from.max()));
        rescale(lanes, from.max(), to.max());
        for (lane, signed) in lanes.iter_mut().zip(&signed) {
            *lane = if signed & SIGN == 0 { *lane } else { lane.wrapping_neg() };
        }
    }
}

/// Rounds `value * to / from` to nearest. As `from` is 2^n - 1, two shifts divide any product up to its square.
#[inline(always)]
fn rescale(lanes: &mut Lanes, from: u32, to: u32) {
    let (whole, rest, bits) = (to / from, to % from, from.count_ones());
    if rest == 0 {
        map(lanes, |value| value * whole);
    } else if bits <= 16 {
        map(lanes, |value| {
            let product = value * rest + (1 << (bits - 1));
            value * whole + ((product + (product >> bits)) >> bits)
        });
    } else {
        map(lanes, |value| {
            let product = u64::from(value) * u64::from(rest) + (1 << (bits - 1));
            value * whole + ((product + (product >> bits)) >> bits) as u32
        });
    }
}

/// From a normalized number or a float of any size to a 32-bit float.
#[inline(always)]
fn decode_float(lanes: &mut Lanes, from: Number) {
    let max = from.max();
    match (from.kind, from.bits) {
        (Kind::Float, 32) => {}
        (Kind::Float, _) => map(lanes, |bits| widen_float(bits, from)),
        (_, ..=24) => map(lanes, |code| ((code as i32).max(-(max as i32)) as f32 / max as f32).to_bits()),
        (Kind::Unorm, _) => map(lanes, |code| ((f64::from(code) / f64::from(max)) as f32).to_bits()),
        _ => map(lanes, |code| ((f64::from(code as i32) / f64::from(max)) as f32).to_bits()),
    }
}

/// From a 32-bit float to a normalized number or a float of any size.
#[inline(always)]
fn encode_float(lanes: &mut Lanes, to: Number) {
    // Adding 1.5 * 2^(mantissa bits) in a fused step rounds once, and leaves the integer in the sum's low bits.
    const ROUND_F32: f32 = (3 << 22) as f32;
    const ROUND_F64: f64 = (3u64 << 51) as f64;
    let low = if to.is_twos_complement() { -1.0 } else { 0.0 };
    let clamped = |bits| clamp(f32::from_bits(bits), low, 1.0);
    match (to.kind, to.bits) {
        (Kind::Float, 32) => {}
        (Kind::Float, 16) => map(lanes, narrow_to_half),
        (Kind::Float, _) => map(lanes, |bits| narrow_to_unsigned(bits, to.mantissa_bits())),
        (_, ..=16) => map(lanes, |bits| clamped(bits).mul_add(to.max() as f32, ROUND_F32).to_bits()),
        _ => map(lanes, |bits| f64::from(clamped(bits)).mul_add(to.max().into(), ROUND_F64).to_bits() as u32),
    }
}

/// No step meets a denormal 32-bit float, which the host program may have told the processor to flush.
#[inline(always)]
fn widen_float(bits: u32, from: Number) -> u32 {
    let mantissa_bits = from.mantissa_bits();
    let (sign, magnitude) = ((bits & 0x8000) << 16, bits & 0x7fff);
    let aligned = magnitude << (23 - mantissa_bits);
    let denormal = magnitude as i32 as f32 * f32::from_bits((127 - 14 - mantissa_bits) << 23);
    let quiet = if aligned > 31 << 23 { 1 << 22 } else { 0 };
    let finite = if aligned < 1 << 23 { denormal.to_bits() } else { aligned + REBIAS };
    sign | if aligned >= 31 << 23 { aligned | INFINITY | quiet } else { finite }
}

/// Rounds a magnitude to nearest even. The exponent of the result may overflow its five bits.
#[inline(always)]
fn narrow_magnitude(magnitude: u32, mantissa_bits: u32) -> u32 {
    let dropped = 23 - mantissa_bits;
    // The last bit of this float is worth as much as that of a denormal result.
    let rounder = (127 - 14 + dropped) << 23;
    let denormal = (f32::from_bits(magnitude) + f32::from_bits(rounder)).to_bits().wrapping_sub(rounder);
    let half_step = (1 << (dropped - 1)) - 1 + ((magnitude >> dropped) & 1);
    let normal = (magnitude + half_step).wrapping_sub(REBIAS) >> dropped;
    if magnitude < REBIAS + (1 << 23) { denormal } else { normal }
}

#[inline(always)]
fn narrow_to_half(bits: u32) -> u32 {
    let (sign, magnitude) = ((bits & SIGN) >> 16, bits & !SIGN);
    let nan = 0x7e00 | ((magnitude >> 13) & 0x3ff);
    sign | if magnitude > INFINITY { nan } else { narrow_magnitude(magnitude, 10).min(0x7c00) }
}

/// Section 2.3.4.3: negative values become zero, and finite ones stay finite.
#[inline(always)]
fn narrow_to_unsigned(bits: u32, mantissa_bits: u32) -> u32 {
    let infinity = 31 << mantissa_bits;
    let largest = infinity - u32::from(bits != INFINITY);
    let number = if bits & SIGN == 0 { narrow_magnitude(bits & !SIGN, mantissa_bits).min(largest) } else { 0 };
    if bits & !SIGN > INFINITY { infinity | 1 << (mantissa_bits - 1) } else { number }
}

/// Section 8.25: turns the shared-exponent words of the first plane into three planes of floats.
#[inline(always)]
pub fn split_shared_exponent([red, green, blue, _]: &mut [Lanes; 4]) {
    for lane in 0..LANES {
        let word = red[lane];
        let step = f32::from_bits(((word >> 27) + 127 - 24) << 23);
        let component = |shift: u32| (((word >> shift) & 0x1ff) as i32 as f32 * step).to_bits();
        (red[lane], green[lane], blue[lane]) = (component(0), component(9), component(18));
    }
}

/// Section 8.5.2: turns three planes of floats into shared-exponent words in the first.
#[inline(always)]
pub fn share_exponent([red, green, blue, _]: &mut [Lanes; 4]) {
    const LARGEST: f32 = 65408.0;
    for lane in 0..LANES {
        // Floats that are not negative are ordered as their bits are.
        let clamped = |bits| clamp(f32::from_bits(bits), 0.0, LARGEST).to_bits();
        let (r, g, b) = (clamped(red[lane]), clamped(green[lane]), clamped(blue[lane]));
        // Rounding the largest component to nine bits may carry into its exponent.
        let exponent = ((r.max(g).max(b) + (1 << 14)) >> 23).max(127 - 16) - (127 - 16);
        let mantissa = |bits: u32| {
            let halves = (bits & 0x7f_ffff | 1 << 23) >> (exponent + 125 - (bits >> 23)).min(31);
            (halves + 1) >> 1
        };
        red[lane] = mantissa(r) | mantissa(g) << 9 | mantissa(b) << 18 | exponent << 27;
    }
}
