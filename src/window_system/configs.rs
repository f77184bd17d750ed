//! The kinds of default framebuffer on offer, and how a program's wishes choose among them.

use super::value_of;
use crate::context::WindowConfig;
use crate::gl::*;

/// Each format with its red, green, blue and alpha bits.
const COLORS: [(GLenum, [u32; 4]); 4] =
    [(GL_RGBA8, [8; 4]), (GL_RGB8, [8, 8, 8, 0]), (GL_RGB565, [5, 6, 5, 0]), (GL_SRGB8_ALPHA8, [8; 4])];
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

/// One of every combination of depth, samples, colour and buffering, which vary in that order.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Config(usize);

impl Config {
    const PER_COLOR: usize = DEPTHS.len() * SAMPLES.len();
    const PER_BUFFERING: usize = Self::PER_COLOR * COLORS.len();
    const FIRST_HANDLE: usize = 0x2000_0000;

    pub fn all() -> impl Iterator<Item = Self> {
        (0..2 * Self::PER_BUFFERING).map(Self)
    }

    pub fn handle(self) -> usize {
        Self::FIRST_HANDLE + self.0
    }

    pub fn id(self) -> u32 {
        self.0 as u32 + 1
    }

    fn color(self) -> (GLenum, [u32; 4]) {
        COLORS[self.0 / Self::PER_COLOR % COLORS.len()]
    }

    pub fn color_bits(self) -> [u32; 4] {
        self.color().1
    }

    pub fn buffer_bits(self) -> u32 {
        self.color_bits().iter().sum()
    }

    pub fn is_srgb(self) -> bool {
        self.color().0 == GL_SRGB8_ALPHA8
    }

    pub fn depth_stencil_bits(self) -> [u32; 2] {
        DEPTHS[self.0 % DEPTHS.len()].1
    }

    pub fn samples(self) -> u8 {
        SAMPLES[self.0 / DEPTHS.len() % SAMPLES.len()]
    }

    pub fn is_double_buffered(self) -> bool {
        self.0 < Self::PER_BUFFERING
    }

    pub fn window(self, [width, height]: [u32; 2]) -> WindowConfig {
        WindowConfig {
            width,
            height,
            color: self.color().0,
            depth_stencil: DEPTHS[self.0 % DEPTHS.len()].0,
            samples: self.samples(),
            double_buffered: self.is_double_buffered(),
        }
    }

    /// The bits of the channels that the program asked for, by which both EGL and GLX sort first.
    pub fn wanted_bits(self, wishes: &[(u32, i64)], channels: [u32; 4]) -> u32 {
        let is_wanted = |name| value_of(wishes, name).is_some_and(|bits| bits > 0);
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
