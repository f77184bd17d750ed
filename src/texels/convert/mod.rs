//! Conversion of pixels from any `Layout` to any other.

mod number;
mod plan;
mod planar;
mod shuffle;

pub use number::{Number, clamp};
pub use plan::Rules;
pub use shuffle::Shuffle;

use super::simd::{Cpu, Kernel};
use crate::format::Layout;
use crate::gl::{GL_FLOAT, GL_RGBA};
use number::Limit;
use plan::Plan;

/// The size of the largest pixel.
pub const MAX_PIXEL_BYTES: usize = 16;

pub type Color = [f32; 4];

/// The layout of a `Color`.
pub const COLOR: Layout = Layout::of(GL_RGBA, GL_FLOAT).unwrap();

pub struct Converter {
    pub from_bytes: usize,
    pub to_bytes: usize,
    cpu: Cpu,
    method: Method,
}

/// From the fastest to the most general. All give the same bytes.
enum Method {
    Copy,
    Shuffle(Shuffle),
    /// The plan converts what is left after the kernel's last whole vector.
    Kernel(Kernel, Plan),
    Planar(Plan),
}

impl Converter {
    #[inline]
    pub fn new(from: &Layout, to: &Layout, rules: Rules) -> Self {
        let (cpu, method) = if from == to && rules.changes_nothing_in(from) {
            (Cpu::PORTABLE, Method::Copy)
        } else {
            (Cpu::detect(), Method::fastest(Plan::new(from, to, rules)))
        };
        Self { from_bytes: from.bytes.into(), to_bytes: to.bytes.into(), cpu, method }
    }

    /// The most general method, without vector instructions: what tests hold the others to.
    #[cfg(test)]
    pub fn general(from: &Layout, to: &Layout, rules: Rules) -> Self {
        Self { cpu: Cpu::PORTABLE, method: Method::Planar(Plan::new(from, to, rules)), ..Self::new(from, to, rules) }
    }

    #[cfg(test)]
    pub fn on(self, cpu: Cpu) -> Self {
        Self { cpu, ..self }
    }

    /// Both slices hold the same number of pixels.
    pub fn convert(&self, from: &[u8], to: &mut [u8]) {
        let (plan, done) = match &self.method {
            Method::Copy => return to.copy_from_slice(from),
            Method::Shuffle(shuffle) => {
                let done = self.cpu.shuffle(shuffle, from, to);
                return shuffle.apply(&from[done * self.from_bytes..], &mut to[done * self.to_bytes..]);
            }
            Method::Kernel(kernel, plan) => (plan, self.cpu.convert(*kernel, from, to)),
            Method::Planar(plan) => (plan, 0),
        };
        let (from, to) = (&from[done * usize::from(plan.from.bytes)..], &mut to[done * usize::from(plan.to.bytes)..]);
        if !to.is_empty() {
            self.cpu.vectorize(
                #[inline(always)]
                || planar::convert(plan, from, to),
            );
        }
    }

    /// Converts `height` rows of `width` pixels. Each side is its bytes and the distance between its rows.
    pub fn convert_rows(&self, from: (&[u8], usize), to: (&mut [u8], usize), width: u32, height: u32) {
        let ((from, from_stride), (to, to_stride)) = (from, to);
        let (width, height) = (width as usize, height as usize);
        let gapless = from_stride == width * self.from_bytes && to_stride == width * self.to_bytes;
        let (pixels, rows) = if gapless { (width * height, 1) } else { (width, height) };
        for row in 0..rows {
            let from = &from[row * from_stride..][..pixels * self.from_bytes];
            self.convert(from, &mut to[row * to_stride..][..pixels * self.to_bytes]);
        }
    }
}

impl Method {
    fn fastest(plan: Plan) -> Self {
        if let Some(shuffle) = Shuffle::of(&plan) {
            return if shuffle.is_copy() { Self::Copy } else { Self::Shuffle(shuffle) };
        }
        match plan.flattened() {
            Some(flat) => kernel_for(&flat).map_or(Self::Planar(flat), |kernel| Self::Kernel(kernel, flat)),
            None => Self::Planar(plan),
        }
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
