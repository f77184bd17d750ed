//! Where each component of a destination pixel comes from (sections 8.4.4, 8.5, 8.11.4 and 18.2).

use super::number::{Limit, Number};
use crate::format::{Channel, Field, Kind, Layout};
use crate::gl::{GL_FLOAT, GL_RGB};

/// The choices in which uploads, read-backs and blits differ. The default is that of reading a texture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    /// Luminance and intensity fill green and blue too, and intensity alpha.
    pub spread_luminance: bool,
    pub clamp_color: bool,
    pub clamp_depth: bool,
    /// The destination keeps its depth, as it does anyway if the source has none.
    pub keep_depth: bool,
    pub keep_stencil: bool,
    pub swap_source: bool,
    pub swap_destination: bool,
}

impl Rules {
    pub const UPLOAD: Self = Self {
        spread_luminance: true,
        clamp_color: false,
        clamp_depth: true,
        keep_depth: false,
        keep_stencil: false,
        swap_source: false,
        swap_destination: false,
    };

    fn source(self, from: &Layout, channel: Channel) -> Option<&Field> {
        use Channel::*;
        from.fields().iter().find(|field| match (field.channel, channel) {
            (Red | Luminance | Intensity, Red | Luminance | Intensity) => true,
            (Luminance | Intensity, Green | Blue) | (Intensity, Alpha) => self.spread_luminance,
            (Depth, Depth) => !self.keep_depth,
            (Stencil, Stencil) => !self.keep_stencil,
            (source, _) => source == channel,
        })
    }

    fn limit(self, source: &Field) -> Limit {
        match (source.channel, source.kind) {
            (Channel::Stencil, _) => Limit::Wrap,
            (_, Kind::Unorm | Kind::Uint | Kind::Int) => Limit::Range,
            (Channel::Depth, _) if self.clamp_depth => Limit::Unit,
            (Channel::Depth, _) => Limit::Range,
            _ if self.clamp_color => Limit::Unit,
            _ => Limit::Range,
        }
    }

    /// Whether pixels that keep their layout keep their bytes.
    pub fn changes_nothing_in(self, layout: &Layout) -> bool {
        let idle = Self { spread_luminance: self.spread_luminance, clamp_depth: self.clamp_depth, ..Self::default() };
        self == idle && self.limit(&layout.fields()[0]) != Limit::Unit
    }

    /// A different number for each set of rules.
    #[inline]
    pub fn bits(self) -> u64 {
        let Self {
            spread_luminance,
            clamp_color,
            clamp_depth,
            keep_depth,
            keep_stencil,
            swap_source,
            swap_destination,
        } = self;
        let flags =
            [spread_luminance, clamp_color, clamp_depth, keep_depth, keep_stencil, swap_source, swap_destination];
        flags.into_iter().fold(0, |bits, flag| bits << 1 | u64::from(flag))
    }
}

/// How the pixels at one end of a conversion lie in memory.
#[derive(Clone, Copy)]
pub struct Side {
    pub bytes: u8,
    /// The size of the units whose bytes are reversed: 1 if none are.
    pub reversed_bytes: u8,
    /// Steps see such a pixel as three 32-bit floats.
    pub shared_exponent: bool,
}

impl Side {
    fn new(layout: &Layout, swap: bool) -> Self {
        let reversed_bytes = if swap { layout.word_bytes } else { 1 };
        Self { bytes: layout.bytes, reversed_bytes, shared_exponent: layout.shared_exponent }
    }

    /// Where the byte that holds a bit of the pixel lies in memory.
    pub fn byte_of(self, bit: u8) -> u8 {
        (bit / 8) ^ (self.reversed_bytes - 1)
    }
}

/// Makes one destination component from one source component.
#[derive(Clone, Copy)]
pub struct Step {
    pub from: Number,
    pub from_shift: u8,
    pub to: Number,
    pub to_shift: u8,
    pub limit: Limit,
}

#[derive(Clone, Copy)]
pub struct Plan {
    pub from: Side,
    pub to: Side,
    steps: [Step; 4],
    step_count: usize,
    /// The bits of components that the source lacks.
    pub constant: u128,
    /// Whether the destination has a depth or stencil that does not change.
    pub keeps_some: bool,
}

impl Plan {
    pub fn new(from: &Layout, to: &Layout, rules: Rules) -> Self {
        let unused = Step { from: Number::FLOAT, from_shift: 0, to: Number::FLOAT, to_shift: 0, limit: Limit::Range };
        let mut plan = Self {
            from: Side::new(from, rules.swap_source),
            to: Side::new(to, rules.swap_destination),
            steps: [unused; 4],
            step_count: 0,
            constant: 0,
            keeps_some: false,
        };
        for field in as_steps_see(to).fields() {
            let (to, to_shift) = (Number::of(field), field.shift);
            match (rules.source(as_steps_see(from), field.channel), field.channel) {
                (Some(source), _) => {
                    let limit = rules.limit(source);
                    plan.steps[plan.step_count] =
                        Step { from: Number::of(source), from_shift: source.shift, to, to_shift, limit };
                    plan.step_count += 1;
                }
                (None, Channel::Alpha) => plan.constant |= u128::from(to.one()) << to_shift,
                (None, Channel::Depth | Channel::Stencil) => plan.keeps_some = true,
                (None, _) => {}
            }
        }
        plan
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps[..self.step_count]
    }

    pub fn with_steps(&self, change: impl Fn(Step) -> Step) -> Self {
        Self { steps: self.steps.map(change), ..*self }
    }

    /// Whether the steps alone say what becomes of a pixel.
    pub fn is_plain(&self) -> bool {
        !self.keeps_some && !self.from.shared_exponent && !self.to.shared_exponent
    }

    /// If every component is converted alike and stays in its place: the same work on pixels of one component.
    pub fn flattened(&self) -> Option<Self> {
        let (first, count) = (self.steps().first()?, self.step_count as u8);
        let narrow = |side: Side| {
            let bytes = side.bytes.checked_div(count).filter(|bytes| bytes * count == side.bytes)?;
            (matches!(bytes, 1 | 2 | 4) && side.reversed_bytes <= bytes).then_some(Side { bytes, ..side })
        };
        let (from, to) = (narrow(self.from)?, narrow(self.to)?);
        let alike = self.steps().iter().zip(0..).all(|(step, index)| {
            (step.from, step.to, step.limit) == (first.from, first.to, first.limit)
                && (step.from_shift, step.to_shift) == (index * from.bytes * 8, index * to.bytes * 8)
        });
        (alike && self.is_plain() && self.constant == 0).then_some(Self { from, to, step_count: 1, ..*self })
    }
}

fn as_steps_see(layout: &Layout) -> &Layout {
    const THREE_FLOATS: Layout = Layout::of(GL_RGB, GL_FLOAT).unwrap();
    if layout.shared_exponent { &THREE_FLOATS } else { layout }
}
