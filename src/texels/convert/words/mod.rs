//! Conversions that stay within 16-bit words. They need no planes, and a vector holds twice as many components.

mod packed;
mod spread;

pub use packed::Packed;
pub use spread::{Factors, Spread};

use super::number::Limit;
use super::plan::{Plan, Step};
use crate::format::Kind;

/// A step that multiplies the low `bits` of a field by `to / from`, and rounds to nearest.
#[derive(Clone, Copy)]
struct Scaling {
    bits: u8,
    from: u32,
    to: u32,
}

impl Scaling {
    fn of(&Step { from, to, limit, .. }: &Step) -> Option<Self> {
        match (from.kind, to.kind, limit) {
            _ if from.bits.max(to.bits) > 16 => None,
            (Kind::Unorm, Kind::Unorm, _) => Some(Self { bits: from.bits, from: from.max(), to: to.max() }),
            (Kind::Uint, Kind::Uint, _) if limit == Limit::Wrap || from.bits <= to.bits => {
                Some(Self { bits: from.bits.min(to.bits), from: 1, to: 1 })
            }
            _ => None,
        }
    }

    fn mask(self) -> u32 {
        (1 << self.bits) - 1
    }
}

fn is_simple(plan: &Plan) -> bool {
    plan.is_plain() && plan.constant == 0 && plan.from.reversed_bytes == 1 && plan.to.reversed_bytes == 1
}
