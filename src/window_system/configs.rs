//! The kinds of default framebuffer on offer, and how a program's wishes choose among them.

use super::{Attributes, Result, ensure};
use crate::context::WindowConfig;
use crate::gl::*;

/// Each format with its red, green, blue and alpha bits.
const COLORS: [(GLenum, [u32; 4]); 6] = [
    (GL_RGBA8, [8; 4]),
    (GL_RGB8, [8, 8, 8, 0]),
    (GL_RGB565, [5, 6, 5, 0]),
    (GL_SRGB8_ALPHA8, [8; 4]),
    (GL_RGB10_A2, [10, 10, 10, 2]),
    (GL_RGBA16F, [16; 4]),
];
/// Each format with its depth and stencil bits.
const DEPTHS: [(GLenum, [u32; 2]); 4] = [
    (GL_DEPTH24_STENCIL8, [24, 8]),
    (GL_DEPTH_COMPONENT24, [24, 0]),
    (GL_DEPTH_COMPONENT16, [16, 0]),
    (GL_NONE, [0; 2]),
];
const SAMPLES: [u8; 2] = [0, 4];

/// The longest side of a surface.
pub const LARGEST: u32 = 16384;

/// One of every combination of depth, samples, colour, buffering and accumulation, which vary in that order; and
/// after those, [`Self::TRANSLUCENT`].
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Config(usize);

impl Config {
    const PER_COLOR: usize = DEPTHS.len() * SAMPLES.len();
    const PER_BUFFERING: usize = Self::PER_COLOR * COLORS.len();
    const PER_ACCUMULATION: usize = 2 * Self::PER_BUFFERING;
    const FIRST_HANDLE: usize = 0x2000_0000;

    /// The first config again, for an X visual that has alpha.
    pub const TRANSLUCENT: Self = Self(2 * Self::PER_ACCUMULATION);

    pub fn all() -> impl Iterator<Item = Self> {
        (0..=Self::TRANSLUCENT.0).map(Self)
    }

    pub fn handle(self) -> usize {
        Self::FIRST_HANDLE + self.0
    }

    pub fn of_handle(handle: usize, is_offered: fn(&Self) -> bool) -> Result<Self> {
        let config = Self(handle.wrapping_sub(Self::FIRST_HANDLE));
        let exists = config.0 <= Self::TRANSLUCENT.0 && is_offered(&config);
        ensure(exists, failure!(EGL_BAD_CONFIG, "there is no such config")).map(|()| config)
    }

    pub fn id(self) -> u32 {
        self.0 as u32 + 1
    }

    pub fn color(self) -> GLenum {
        COLORS[self.0 / Self::PER_COLOR % COLORS.len()].0
    }

    pub fn color_bits(self) -> [u32; 4] {
        COLORS[self.0 / Self::PER_COLOR % COLORS.len()].1
    }

    pub fn buffer_bits(self) -> u32 {
        self.color_bits().iter().sum()
    }

    pub fn is_srgb(self) -> bool {
        self.color() == GL_SRGB8_ALPHA8
    }

    pub fn depth_stencil_bits(self) -> [u32; 2] {
        DEPTHS[self.0 % DEPTHS.len()].1
    }

    pub fn samples(self) -> u8 {
        SAMPLES[self.0 / DEPTHS.len() % SAMPLES.len()]
    }

    pub fn is_double_buffered(self) -> bool {
        self.0 % Self::PER_ACCUMULATION < Self::PER_BUFFERING
    }

    /// Of each channel. Only queries see the accumulation buffer, since `glAccum` is inert.
    pub fn accumulation_bits(self) -> u32 {
        if self.0 / Self::PER_ACCUMULATION == 1 { 16 } else { 0 }
    }

    pub fn window(self, [width, height]: [u32; 2]) -> WindowConfig {
        WindowConfig {
            width,
            height,
            color: self.color(),
            depth_stencil: DEPTHS[self.0 % DEPTHS.len()].0,
            samples: self.samples(),
            double_buffered: self.is_double_buffered(),
        }
    }

    /// The bits of the channels that the program asked for, by which both EGL and GLX sort.
    pub fn wanted_bits(self, wishes: &Attributes, channels: [u32; 4]) -> u32 {
        let is_wanted = |name| wishes.get(name).is_some_and(|bits| bits > 0);
        self.color_bits().into_iter().zip(channels).filter(|&(_, name)| is_wanted(name)).map(|(bits, _)| bits).sum()
    }
}

/// `EGL_DONT_CARE` and `GLX_DONT_CARE`.
pub const ANY: i64 = -1;

#[derive(Clone, Copy)]
pub enum Criterion {
    AtLeast,
    Exact,
    Mask,
    Ignored,
}

/// An attribute of a config, with the rule for matching it.
#[derive(Clone, Copy)]
pub struct Attribute {
    pub value: u32,
    pub criterion: Criterion,
}

impl Attribute {
    pub fn meets(self, wish: i64) -> bool {
        let value = i64::from(self.value);
        wish == ANY
            || match self.criterion {
                Criterion::AtLeast => value >= wish,
                Criterion::Exact => value == wish,
                Criterion::Mask => value & wish == wish,
                Criterion::Ignored => true,
            }
    }
}

/// Whether a config meets every wish. One for an id, by the name `id`, overrides the others.
pub fn meets_all(wishes: &Attributes, id: u32, attribute: impl Fn(u32) -> Option<Attribute>) -> bool {
    let is_by_id = wishes.get(id).is_some_and(|wish| wish != ANY);
    let mut counted = wishes.iter().filter(|&(name, _)| !is_by_id || name == id);
    counted.all(|(name, wish)| attribute(name).is_some_and(|it| it.meets(wish)))
}
