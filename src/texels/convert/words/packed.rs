//! Pixels of one or two bytes, whose fields are moved and rescaled within a word.

use super::{Plan, Scaling, Step, is_simple};
use crate::texels::simd::Cpu;

impl Scaling {
    /// The `[factor, bias, shift]` with the least shift that make `(value * factor + bias) >> shift` right for every
    /// value.
    fn as_product(self) -> Option<[u32; 3]> {
        let Self { from, to, .. } = self;
        if to % from == 0 {
            return Some([to / from, 0, 0]);
        }
        (1..to.leading_zeros() - 15).find_map(|shift| {
            let factor = ((to << shift) + from / 2) / from;
            let (least, _) = (0..=from).try_fold((0, i64::MAX), |(least, most), value| {
                let needed = i64::from(((value * to + from / 2) / from) << shift) - i64::from(value * factor);
                Some((least.max(needed), most.min(needed + (1 << shift) - 1))).filter(|(least, most)| least <= most)
            })?;
            Some([factor, least as u32, shift])
        })
    }
}

/// Makes one or more fields of a word.
#[derive(Clone, Copy, Default)]
struct Term {
    from_shift: u16,
    from_mask: u16,
    factor: u16,
    bias: u16,
    to_shift: u16,
    to_mask: u16,
    /// The bits that the sum may reach.
    reach: u16,
}

impl Term {
    fn new(step: &Step, offset: u8) -> Option<Self> {
        let scaling = Scaling::of(step)?;
        let [factor, bias, shift] = scaling.as_product()?;
        let place = u32::from(step.to_shift + offset);
        let raised = |number: u32| u16::try_from(number << place.saturating_sub(shift)).ok();
        let largest = scaling.mask() * factor + bias;
        Some(Self {
            from_shift: (step.from_shift + offset).into(),
            from_mask: scaling.mask() as u16,
            factor: raised(factor)?,
            bias: raised(bias)?,
            to_shift: shift.saturating_sub(place) as u16,
            to_mask: (step.to.mask() << place) as u16,
            reach: raised(u32::MAX >> largest.leading_zeros())?,
        })
    }

    /// Takes on a field further up the word that is scaled and moved alike, if their sums fit side by side.
    fn joined(self, step: &Step, offset: u8) -> Option<Self> {
        let gap = u16::from(step.from_shift + offset).checked_sub(self.from_shift)?;
        let to_shift = (step.to_shift + offset).checked_sub(gap as u8)?;
        let lowered = Self::new(&Step { from_shift: 0, to_shift, ..*step }, 0)?;
        let raised = |number: u16| u16::try_from(u32::from(number) << gap).ok();
        let reach = raised(lowered.reach)?;
        let joined = Self {
            from_mask: self.from_mask | raised(lowered.from_mask)?,
            bias: self.bias | raised(lowered.bias)?,
            to_mask: self.to_mask | raised(lowered.to_mask)?,
            reach: self.reach | reach,
            ..self
        };
        let alike = (lowered.factor, lowered.to_shift) == (self.factor, self.to_shift);
        let apart = self.reach & reach == 0 && (self.reach >> self.to_shift) & raised(lowered.to_mask)? == 0;
        (alike && apart && (reach >> self.to_shift) & self.to_mask == 0).then_some(joined)
    }

    #[inline]
    fn apply(self, word: u16) -> u16 {
        let value = word.wrapping_shr(self.from_shift.into()) & self.from_mask;
        value.wrapping_mul(self.factor).wrapping_add(self.bias).wrapping_shr(self.to_shift.into()) & self.to_mask
    }
}

/// For pixels of one or two bytes on both sides: each word is the union of a few terms.
#[derive(Clone, Copy)]
pub struct Packed {
    terms: [Term; 4],
    count: usize,
}

impl Packed {
    pub fn of(plan: &Plan) -> Option<Self> {
        if !is_simple(plan) || plan.from.bytes != plan.to.bytes || plan.to.bytes > 2 {
            return None;
        }
        let steps = (0..16).flat_map(|shift| plan.steps().iter().filter(move |step| step.from_shift == shift));
        let mut packed = Self { terms: Default::default(), count: 0 };
        for offset in (0..16).step_by(8 * usize::from(plan.to.bytes)) {
            for step in steps.clone() {
                let joined = (0..packed.count).find_map(|at| Some((at, packed.terms[at].joined(step, offset)?)));
                let (at, term) = joined.or_else(|| Some((packed.count, Term::new(step, offset)?)))?;
                *packed.terms.get_mut(at)? = term;
                packed.count = packed.count.max(at + 1);
            }
        }
        Some(packed)
    }

    /// Converts the whole words, and returns how many bytes they are.
    pub fn convert(&self, cpu: Cpu, from: &[u8], to: &mut [u8]) -> usize {
        match self.count {
            1 => self.convert_with::<1>(cpu, from, to),
            2 => self.convert_with::<2>(cpu, from, to),
            3 => self.convert_with::<3>(cpu, from, to),
            _ => self.convert_with::<4>(cpu, from, to),
        }
        to.len() & !1
    }

    fn convert_with<const TERMS: usize>(&self, cpu: Cpu, from: &[u8], to: &mut [u8]) {
        cpu.vectorize(
            #[inline(always)]
            || {
                let terms = self.terms;
                for (from, to) in from.as_chunks().0.iter().zip(to.as_chunks_mut().0) {
                    let word = u16::from_le_bytes(*from);
                    *to = terms[..TERMS].iter().fold(0, |fields, term| fields | term.apply(word)).to_le_bytes();
                }
            },
        );
    }
}
