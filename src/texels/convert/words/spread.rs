//! Pixels that have a word for each field.

use super::{Kind, Limit, Plan, Scaling, Step, is_simple};
use crate::texels::convert::{Number, Shuffle};
use crate::texels::memory::Scratch;
use crate::texels::simd::Cpu;

/// Rescales a word to `value * whole`, plus a fraction of the value that is rounded in fixed point.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Factors<T> {
    pub mask: T,
    pub whole: T,
    pub fraction: T,
    pub half: T,
    /// Multiplying by this and keeping the high word shifts each lane by its own amount.
    pub reciprocal: T,
}

impl Factors<u16> {
    fn of(step: &Step) -> Option<Self> {
        let scaling = Scaling::of(step)?;
        let (from, to) = (u64::from(scaling.from), u64::from(scaling.to));
        let (whole, rest) = (to / from, to % from);
        // `from` is odd, so no true result is nearer to a tie than one over twice its reduced denominator.
        let denominator = from / greatest_common_divisor(from, rest);
        (1..16).find_map(|shift| {
            let (scaled, half) = (rest << (16 + shift), 1 << (shift - 1));
            let fraction = (scaled + from / 2) / from;
            let is_exact = (fraction * from).abs_diff(scaled) * 2 * denominator < 1 << (16 + shift);
            let fits = fraction.max(((fraction * from) >> 16) + half) <= u16::MAX.into();
            let [mask, whole, fraction, half] =
                [scaling.mask().into(), whole, fraction, half].map(|factor| factor as u16);
            (is_exact && fits).then_some(Self { mask, whole, fraction, half, reciprocal: 1 << (16 - shift) })
        })
    }

    fn apply(self, word: u16) -> u16 {
        let high = |a: u16, b: u16| ((u32::from(a) * u32::from(b)) >> 16) as u16;
        let value = word & self.mask;
        value * self.whole + high(high(value, self.fraction) + self.half, self.reciprocal)
    }
}

/// For a destination with one field in each word.
#[derive(Clone, Copy)]
pub struct Spread {
    /// Brings each source field to the word of its destination, if it is not there already.
    gather: Option<Shuffle>,
    /// They repeat after four words.
    factors: [Factors<u16>; 4],
    /// The same, with the four words of each factor together.
    lanes: Factors<u64>,
}

impl Spread {
    pub fn of(plan: &Plan) -> Option<Self> {
        let steps = plan.steps();
        let in_place = steps.iter().zip(0..).all(|(step, word)| step.to_shift == 16 * word);
        if !is_simple(plan) || !in_place || usize::from(plan.to.bytes) != 2 * steps.len() {
            return None;
        }
        let mut factors = [Factors::default(); 4];
        for (factors, step) in factors.iter_mut().zip(steps.iter().cycle()) {
            *factors = Factors::of(step)?;
        }
        if steps.len() == 3 && factors != [factors[0]; 4] {
            return None;
        }
        let gather = Shuffle::of(&plan.with_steps(|step| {
            let bytes = Number { kind: Kind::Uint, bits: step.from.bits.next_multiple_of(8) };
            Step { from: bytes, to: bytes, limit: Limit::Range, ..step }
        }))?;
        let is_gathered = plan.from.bytes == plan.to.bytes && steps.iter().all(|step| step.from_shift == step.to_shift);
        let lanes = |factor: fn(Factors<u16>) -> u16| bytemuck::cast(factors.map(factor));
        let lanes = Factors {
            mask: lanes(|word| word.mask),
            whole: lanes(|word| word.whole),
            fraction: lanes(|word| word.fraction),
            half: lanes(|word| word.half),
            reciprocal: lanes(|word| word.reciprocal),
        };
        Some(Self { gather: (!is_gathered).then_some(gather), factors, lanes })
    }

    pub fn convert(&self, cpu: Cpu, from: &[u8], to: &mut [u8]) {
        /// A multiple of a vector and of every pixel.
        const RUN: usize = 3072;
        let Some(gather) = &self.gather else { return self.rescale(cpu, from, to) };
        let mut scratch = Scratch::<u8, RUN>::new();
        let words = scratch.zeroed(to.len().min(RUN));
        for (from, to) in from.chunks(RUN / gather.to_bytes * gather.from_bytes).zip(to.chunks_mut(RUN)) {
            gather.convert(cpu, from, &mut words[..to.len()]);
            self.rescale(cpu, &words[..to.len()], to);
        }
    }

    fn rescale(&self, cpu: Cpu, from: &[u8], to: &mut [u8]) {
        let done = cpu.rescale_words(&self.lanes, from, to);
        let words = from.as_chunks().0[done..].iter().zip(&mut to.as_chunks_mut().0[done..]);
        for (index, (from, to)) in words.enumerate() {
            *to = self.factors[index % 4].apply(u16::from_le_bytes(*from)).to_le_bytes();
        }
    }
}

fn greatest_common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}
