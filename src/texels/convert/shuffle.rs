//! Conversions that only move whole bytes about.

use super::number::Limit;
use super::plan::{Plan, Step};
use crate::format::Kind;
use crate::texels::simd::Cpu;

/// Marks a byte that has no source. It is what the x86 shuffle instruction takes to mean zero.
pub const NO_SOURCE: u8 = 0x80;

#[derive(Clone, Copy)]
pub struct Shuffle {
    pub from_bytes: usize,
    pub to_bytes: usize,
    /// The pixels of which both sides fit in 16 bytes.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    pub group: usize,
    /// For each byte of four groups of destination pixels, a byte of the source pixels.
    pub sources: [u8; 64],
    /// The values of the bytes that have no source.
    pub constant: [u8; 64],
}

impl Shuffle {
    pub fn of(plan: &Plan) -> Option<Self> {
        let mut sources = [NO_SOURCE; 64];
        for step in plan.steps() {
            for bit in (0..filled_bits(step)?).step_by(8) {
                let source = plan.from.byte_of(step.from_shift + bit % step.from.bits);
                sources[usize::from(plan.to.byte_of(step.to_shift + bit))] = source;
            }
        }
        let unswapped = plan.constant.to_le_bytes();
        let mut constant = std::array::from_fn(|byte| unswapped[usize::from(plan.to.byte_of(byte as u8 % 16 * 8))]);
        let (from_bytes, to_bytes) = (usize::from(plan.from.bytes), usize::from(plan.to.bytes));
        let group = 16 / from_bytes.max(to_bytes);
        for byte in to_bytes..4 * group * to_bytes {
            sources[byte] = sources[byte - to_bytes] + plan.from.bytes;
            constant[byte] = constant[byte - to_bytes];
        }
        plan.is_plain().then_some(Self { from_bytes, to_bytes, group, sources, constant })
    }

    pub fn is_copy(&self) -> bool {
        self.from_bytes == self.to_bytes && self.sources[..self.to_bytes].iter().zip(0..).all(|(&from, to)| from == to)
    }

    pub fn convert(&self, cpu: Cpu, from: &[u8], to: &mut [u8]) {
        let done = cpu.shuffle(self, from, to);
        let (mut from, mut to) = (&from[done * self.from_bytes..], &mut to[done * self.to_bytes..]);
        while let Some((from, to)) = from.split_off(..self.from_bytes).zip(to.split_off_mut(..self.to_bytes)) {
            for ((byte, &source), &constant) in to.iter_mut().zip(&self.sources).zip(&self.constant) {
                *byte = from.get(usize::from(source)).copied().unwrap_or(constant);
            }
        }
    }
}

/// How many bits of its result a step fills with the source's bytes, repeated as needed. The rest are zero.
fn filled_bits(&Step { from, from_shift, to, to_shift, limit }: &Step) -> Option<u8> {
    if limit == Limit::Unit || !(from.bits | from_shift | to.bits | to_shift).is_multiple_of(8) {
        return None;
    }
    match (from.kind, to.kind) {
        _ if from == to => Some(to.bits),
        (Kind::Unorm, Kind::Unorm) if to.bits.is_multiple_of(from.bits) => Some(to.bits),
        (Kind::Uint, Kind::Uint | Kind::Int) if to.bits > from.bits => Some(from.bits),
        (Kind::Uint | Kind::Int, Kind::Uint) if limit == Limit::Wrap && to.bits <= from.bits => Some(to.bits),
        _ => None,
    }
}
