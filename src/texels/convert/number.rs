//! Conversion of single components (sections 2.3.4 and 2.3.5).
//!
//! The choice of formula is made outside the loop, and no formula branches, so that the compiler makes vector code of
//! each. Every function has to be inlined, so that it is compiled for the instruction set of its caller.

use crate::format::{Field, Kind};

/// A loop over components, which holds signed kinds sign-extended and ignores the excess bits of a result.
pub trait Pass {
    fn map(self, convert: impl Fn(u32) -> u32);
}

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

/// Runs the pass with the formula that changes one encoding into the other.
#[inline(always)]
pub fn convert(pass: impl Pass, from: Number, to: Number, limit: Limit) {
    use Kind::*;
    let max = from.max();
    match (from.kind, to.kind, limit) {
        (_, _, Limit::Range) if from == to => pass.map(|code| code),
        (_, _, Limit::Wrap) => convert_index(pass, from, to),
        (Uint, _, _) => pass.map(|value| value.min(to.max())),
        (Int, _, _) => {
            let low = if to.is_twos_complement() { !to.max() as i32 } else { 0 };
            let high = i32::try_from(to.max()).unwrap_or(i32::MAX);
            pass.map(|value| (value as i32).max(low).min(high) as u32);
        }
        (Unorm, Unorm | Snorm, _) => rescale(pass, max, to.max()),
        (Snorm, Unorm | Snorm, _) => {
            let lowest = if to.kind == Snorm && limit == Limit::Range { -(max as i32) } else { 0 };
            rescale(Magnitudes { pass, lowest }, max, to.max());
        }
        (Float, _, _) if from.bits == 32 => encode(pass, to, limit, f32::from_bits),
        (Float, _, _) => encode(pass, to, limit, |bits| widen_float(bits, from)),
        _ if from.bits <= 24 => {
            encode_float(pass, to, limit, |code| (code as i32).max(-(max as i32)) as f32 / max as f32)
        }
        (Unorm, _, _) => encode_float(pass, to, limit, |code| (f64::from(code) * f64::from(max).recip()) as f32),
        (Snorm, _, _) => encode_float(pass, to, limit, |code| (f64::from(code as i32) * f64::from(max).recip()) as f32),
    }
}

/// NaN becomes zero.
#[inline]
pub fn clamp(value: f32, low: f32, high: f32) -> f32 {
    let value = if value.is_nan() { 0.0 } else { value };
    let value = if value > low { value } else { low };
    if value < high { value } else { high }
}

/// A stencil index is a float only on the client's side.
#[inline(always)]
fn convert_index(pass: impl Pass, from: Number, to: Number) {
    match (from, to) {
        (Number::FLOAT, _) => pass.map(|bits| whole_part(f32::from_bits(bits))),
        (Number::HALF, _) => pass.map(|bits| whole_part(widen_float(bits, from))),
        (_, Number::FLOAT) => pass.map(|index| (index as i32 as f32).to_bits()),
        (_, Number::HALF) => pass.map(|index| narrow_to_half((index as i32 as f32).to_bits())),
        _ => pass.map(|index| index & to.max()),
    }
}

/// Modulo 2^32. Unlike a cast, this becomes vector code.
#[inline]
fn whole_part(value: f32) -> u32 {
    let (mantissa, exponent) = (value.to_bits() << 8 | SIGN, value.to_bits() >> 23 & 0xff);
    let magnitude = mantissa.unbounded_shr((127u32 + 31).wrapping_sub(exponent))
        | mantissa.unbounded_shl(exponent.wrapping_sub(127 + 31));
    if value < 0.0 { magnitude.wrapping_neg() } else { magnitude }
}

/// Converts the magnitudes of signed codes, which are first raised to `lowest`.
struct Magnitudes<P> {
    pass: P,
    lowest: i32,
}

impl<P: Pass> Pass for Magnitudes<P> {
    #[inline(always)]
    fn map(self, convert: impl Fn(u32) -> u32) {
        self.pass.map(|code| {
            let code = (code as i32).max(self.lowest);
            let magnitude = convert(code.unsigned_abs());
            if code < 0 { magnitude.wrapping_neg() } else { magnitude }
        });
    }
}

/// Rounds `value * to / from` to nearest. As `from` is 2^n - 1, two shifts divide any product up to its square.
#[inline(always)]
fn rescale(pass: impl Pass, from: u32, to: u32) {
    let (whole, rest, bits) = (to / from, to % from, from.count_ones());
    if rest == 0 {
        pass.map(|value| value * whole);
    } else if bits <= 16 {
        pass.map(|value| {
            let product = value * rest + (1 << (bits - 1));
            value * whole + ((product + (product >> bits)) >> bits)
        });
    } else {
        pass.map(|value| {
            let product = u64::from(value) * u64::from(rest) + (1 << (bits - 1));
            value * whole + ((product + (product >> bits)) >> bits) as u32
        });
    }
}

/// To a normalized number or a float of any size.
#[inline(always)]
fn encode(pass: impl Pass, to: Number, limit: Limit, decode: impl Fn(u32) -> f32) {
    // Adding 1.5 * 2^(mantissa bits) in a fused step rounds once, and leaves the integer in the sum's low bits.
    const ROUND_F32: f32 = (3 << 22) as f32;
    const ROUND_F64: f64 = (3u64 << 51) as f64;
    let low = if to.kind == Kind::Snorm && limit == Limit::Range { -1.0 } else { 0.0 };
    let max = to.max();
    match (to.kind, to.bits) {
        (Kind::Float, _) => encode_float(pass, to, limit, decode),
        (_, ..=16) => pass.map(|code| clamp(decode(code), low, 1.0).mul_add(max as f32, ROUND_F32).to_bits()),
        _ => pass.map(|code| f64::from(clamp(decode(code), low, 1.0)).mul_add(max.into(), ROUND_F64).to_bits() as u32),
    }
}

#[inline(always)]
fn encode_float(pass: impl Pass, to: Number, limit: Limit, decode: impl Fn(u32) -> f32) {
    let limited = |value: f32| if limit == Limit::Unit { clamp(value, 0.0, 1.0) } else { value }.to_bits();
    match to.bits {
        32 => pass.map(|code| limited(decode(code))),
        16 => pass.map(|code| narrow_to_half(limited(decode(code)))),
        _ => pass.map(|code| narrow_to_unsigned(limited(decode(code)), to.mantissa_bits())),
    }
}

/// No step meets a denormal 32-bit float, which the host program may have told the processor to flush.
#[inline]
fn widen_float(bits: u32, from: Number) -> f32 {
    let mantissa_bits = from.mantissa_bits();
    let (sign, magnitude) = ((bits & 0x8000) << 16, bits & 0x7fff);
    let aligned = magnitude << (23 - mantissa_bits);
    let denormal = magnitude as i32 as f32 * f32::from_bits((127 - 14 - mantissa_bits) << 23);
    let quiet = if aligned > 31 << 23 { 1 << 22 } else { 0 };
    let finite = if aligned < 1 << 23 { denormal.to_bits() } else { aligned + REBIAS };
    f32::from_bits(sign | if aligned >= 31 << 23 { aligned | INFINITY | quiet } else { finite })
}

/// Rounds a magnitude to nearest even. The exponent of the result may overflow its five bits.
#[inline]
fn narrow_magnitude(magnitude: u32, mantissa_bits: u32) -> u32 {
    let dropped = 23 - mantissa_bits;
    // The last bit of this float is worth as much as that of a denormal result.
    let rounder = (127 - 14 + dropped) << 23;
    let denormal = (f32::from_bits(magnitude) + f32::from_bits(rounder)).to_bits().wrapping_sub(rounder);
    let half_step = (1 << (dropped - 1)) - 1 + ((magnitude >> dropped) & 1);
    let normal = (magnitude + half_step).wrapping_sub(REBIAS) >> dropped;
    if magnitude < REBIAS + (1 << 23) { denormal } else { normal }
}

#[inline]
fn narrow_to_half(bits: u32) -> u32 {
    let (sign, magnitude) = ((bits & SIGN) >> 16, bits & !SIGN);
    let nan = 0x7e00 | ((magnitude >> 13) & 0x3ff);
    sign | if magnitude > INFINITY { nan } else { narrow_magnitude(magnitude, 10).min(0x7c00) }
}

/// Section 2.3.4.3: negative values become zero, and finite ones stay finite.
#[inline]
fn narrow_to_unsigned(bits: u32, mantissa_bits: u32) -> u32 {
    let infinity = 31 << mantissa_bits;
    let largest = infinity - u32::from(bits != INFINITY);
    let number = if bits & SIGN == 0 { narrow_magnitude(bits & !SIGN, mantissa_bits).min(largest) } else { 0 };
    if bits & !SIGN > INFINITY { infinity | 1 << (mantissa_bits - 1) } else { number }
}

/// Section 8.25: the bits of the three floats that a shared-exponent word stands for.
#[inline]
pub fn split_shared_exponent(word: u32) -> [u32; 3] {
    let step = f32::from_bits(((word >> 27) + 127 - 24) << 23);
    let component = |shift: u32| (((word >> shift) & 0x1ff) as i32 as f32 * step).to_bits();
    [component(0), component(9), component(18)]
}

/// Section 8.5.2: the shared-exponent word for the bits of three floats.
#[inline]
pub fn share_exponent([red, green, blue]: [u32; 3]) -> u32 {
    const LARGEST: f32 = 65408.0;
    // Floats that are not negative are ordered as their bits are.
    let clamped = |bits| clamp(f32::from_bits(bits), 0.0, LARGEST).to_bits();
    let (red, green, blue) = (clamped(red), clamped(green), clamped(blue));
    // Rounding the largest component to nine bits may carry into its exponent.
    let exponent = ((red.max(green).max(blue) + (1 << 14)) >> 23).max(127 - 16) - (127 - 16);
    let mantissa = |bits: u32| {
        let halves = (bits & 0x7f_ffff | 1 << 23) >> (exponent + 125 - (bits >> 23)).min(31);
        (halves + 1) >> 1
    };
    mantissa(red) | mantissa(green) << 9 | mantissa(blue) << 18 | exponent << 27
}
