//! Conversions that only move whole bytes about.

use super::plan::Plan;

/// Marks a byte that has no source. It is what the x86 shuffle instruction takes to mean zero.
pub const NO_SOURCE: u8 = 0x80;

#[derive(Clone, Copy)]
pub struct Shuffle {
    pub from_bytes: usize,
    pub to_bytes: usize,
    /// For each byte of a destination pixel, a byte of the source pixel.
    pub sources: [u8; 16],
    /// The values of the bytes that have no source.
    pub constant: [u8; 16],
}

impl Shuffle {
    pub fn of(plan: &Plan) -> Option<Self> {
        let mut sources = [NO_SOURCE; 16];
        for step in plan.steps() {
            if !step.keeps_bits() || !(step.from.bits | step.from_shift | step.to_shift).is_multiple_of(8) {
                return None;
            }
            for bit in (0..step.from.bits).step_by(8) {
                sources[usize::from(plan.to.byte_of(step.to_shift + bit))] = plan.from.byte_of(step.from_shift + bit);
            }
        }
        let unswapped = plan.constant.to_le_bytes();
        let constant = std::array::from_fn(|byte| unswapped[usize::from(plan.to.byte_of(byte as u8 * 8))]);
        plan.is_plain().then_some(Self {
            from_bytes: plan.from.bytes.into(),
            to_bytes: plan.to.bytes.into(),
            sources,
            constant,
        })
    }

    pub fn is_copy(&self) -> bool {
        self.from_bytes == self.to_bytes && self.sources[..self.to_bytes].iter().zip(0..).all(|(&from, to)| from == to)
    }

    pub fn apply(&self, from: &[u8], to: &mut [u8]) {
        for (from, to) in from.chunks_exact(self.from_bytes).zip(to.chunks_exact_mut(self.to_bytes)) {
            for ((byte, &source), &constant) in to.iter_mut().zip(&self.sources).zip(&self.constant) {
                *byte = from.get(usize::from(source)).copied().unwrap_or(constant);
            }
        }
    }
}
