//! Conversion of pixels from any `Layout` to any other.

mod cache;
mod number;
mod plan;
mod planar;
mod shuffle;
mod words;

use std::borrow::Cow;

pub use number::{Number, clamp};
pub use plan::Rules;
pub use shuffle::Shuffle;
pub use words::Factors;

use super::blocks::copy_rows;
use super::simd::{Cpu, Kernel};
use crate::format::Layout;
use crate::gl::{GL_FLOAT, GL_RGBA};
use number::Limit;
use plan::Plan;
use words::{Packed, Spread};

/// The size of the largest pixel.
pub const MAX_PIXEL_BYTES: usize = 16;

pub type Color = [f32; 4];

/// The layout of a `Color`.
pub const COLOR: Layout = Layout::of(GL_RGBA, GL_FLOAT).unwrap();

#[derive(Clone)]
pub struct Converter {
    pub from_bytes: usize,
    pub to_bytes: usize,
    cpu: Cpu,
    method: Method,
    /// Converts what the method leaves at the end of a row. It may see each component as a pixel.
    plan: Plan,
    plan_pixels: usize,
}

/// From the fastest to the most general. All give the same bytes.
#[derive(Clone)]
enum Method {
    Copy,
    Shuffle(Shuffle),
    Kernel(Kernel),
    Packed(Packed),
    Spread(Spread),
    Planar,
}

impl Converter {
    #[inline(always)]
    pub fn between(from: &Layout, to: &Layout, rules: Rules) -> Cow<'static, Self> {
        cache::converter(from, to, rules)
    }

    pub(super) fn new(from: &Layout, to: &Layout, rules: Rules) -> Self {
        let whole = Plan::new(from, to, rules);
        let flat = whole.flattened();
        let method = match Shuffle::of(&whole) {
            _ if from == to && rules.changes_nothing_in(from) => Method::Copy,
            Some(shuffle) if shuffle.is_copy() => Method::Copy,
            Some(shuffle) => Method::Shuffle(shuffle),
            None => (flat.as_ref().and_then(kernel_for).map(Method::Kernel))
                .or_else(|| Packed::of(&whole).map(Method::Packed))
                .or_else(|| Spread::of(&whole).map(Method::Spread))
                .unwrap_or(Method::Planar),
        };
        let plan = flat.unwrap_or(whole);
        let (from_bytes, to_bytes, plan_pixels) =
            (from.bytes.into(), to.bytes.into(), (to.bytes / plan.to.bytes).into());
        Self { from_bytes, to_bytes, cpu: Cpu::detect(), method, plan, plan_pixels }
    }

    /// The most general method, without vector instructions: what tests hold the others to.
    #[cfg(test)]
    pub fn general(from: &Layout, to: &Layout, rules: Rules) -> Self {
        let plan = Plan::new(from, to, rules);
        Self { cpu: Cpu::PORTABLE, method: Method::Planar, plan, plan_pixels: 1, ..Self::new(from, to, rules) }
    }

    #[cfg(test)]
    pub fn on(self, cpu: Cpu) -> Self {
        Self { cpu, ..self }
    }

    #[cfg(test)]
    pub fn stays_within_words(&self) -> bool {
        matches!(self.method, Method::Packed(_) | Method::Spread(_))
    }

    /// Both slices hold the same number of pixels.
    pub fn convert(&self, from: &[u8], to: &mut [u8]) {
        if matches!(self.method, Method::Copy) {
            return to.copy_from_slice(&from[..to.len()]);
        }
        let width = to.len() / self.to_bytes;
        self.convert_area((from, 0), (to, 0), [width, 1]);
    }

    /// Converts `height` rows of `width` pixels. Each side is its bytes and the distance between its rows.
    #[inline(always)]
    pub fn convert_rows(&self, from: (&[u8], usize), to: (&mut [u8], usize), width: u32, height: u32) {
        let (width, height) = (width as usize, height as usize);
        if matches!(self.method, Method::Copy) {
            return copy_rows(from, to, width * self.to_bytes, height);
        }
        let gapless = from.1 == width * self.from_bytes && to.1 == width * self.to_bytes;
        self.convert_area(from, to, if gapless { [width * height, 1] } else { [width, height] });
    }

    fn convert_area(&self, from: (&[u8], usize), to: (&mut [u8], usize), [width, height]: [usize; 2]) {
        let ((from, from_stride), (to, to_stride), plan) = (from, to, &self.plan);
        let (from_len, to_len) = (width * self.from_bytes, width * self.to_bytes);
        let mut done = 0;
        if !matches!(self.method, Method::Planar) {
            for row in 0..height {
                done = self.begin_row(&from[row * from_stride..][..from_len], &mut to[row * to_stride..][..to_len]);
            }
        }
        if done < to_len && height > 0 {
            let pixels = done / usize::from(plan.to.bytes);
            let (from, to) =
                ((&from[pixels * usize::from(plan.from.bytes)..], from_stride), (&mut to[done..], to_stride));
            self.cpu.vectorize(
                #[inline(always)]
                || planar::convert(plan, from, to, [width * self.plan_pixels - pixels, height]),
            );
        }
    }

    /// Returns how many bytes it wrote, which is the same for all rows of one length.
    fn begin_row(&self, from: &[u8], to: &mut [u8]) -> usize {
        match &self.method {
            Method::Shuffle(shuffle) => shuffle.convert(self.cpu, from, to),
            Method::Kernel(kernel) => return self.cpu.convert(*kernel, from, to) * usize::from(self.plan.to.bytes),
            Method::Packed(packed) => return packed.convert(self.cpu, from, to),
            Method::Spread(spread) => spread.convert(self.cpu, from, to),
            Method::Copy | Method::Planar => return 0,
        }
        to.len()
    }
}

fn kernel_for(flat: &Plan) -> Option<Kernel> {
    let step = flat.steps()[0];
    let whole = |side: plan::Side, number: Number| side.reversed_bytes == 1 && side.bytes * 8 == number.bits;
    if step.limit != Limit::Range || !whole(flat.from, step.from) || !whole(flat.to, step.to) {
        return None;
    }
    match (step.from, step.to) {
        (Number::FLOAT, Number::UNORM8) => Some(Kernel::FloatToUnorm8),
        (Number::UNORM8, Number::FLOAT) => Some(Kernel::Unorm8ToFloat),
        (Number::FLOAT, Number::HALF) => Some(Kernel::FloatToHalf),
        (Number::HALF, Number::FLOAT) => Some(Kernel::HalfToFloat),
        _ => None,
    }
}
