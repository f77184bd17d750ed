//! Sizes, and how messages print them.

use std::fmt;

pub use texshim_journal::ByteCount;

use super::{Error, Result, non_negative};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Size {
    pub width: u32,
    pub height: u32,
    pub depth: u32,
}

pub(super) const AXES: [&str; 3] = ["width", "height", "depth"];

impl Size {
    #[inline]
    pub fn non_negative([width, height, depth]: [i32; 3]) -> Result<Self> {
        Ok(Self {
            width: non_negative(AXES[0], width)?,
            height: non_negative(AXES[1], height)?,
            depth: non_negative(AXES[2], depth)?,
        })
    }

    #[inline]
    pub fn positive(size: [i32; 3]) -> Result<Self> {
        let checked = |axis: usize| match size[axis] {
            length @ 1.. => Ok(length.cast_unsigned()),
            length => Err(Error::LessThanOne { what: AXES[axis], value: length.into() }),
        };
        Ok(Self { width: checked(0)?, height: checked(1)?, depth: checked(2)? })
    }

    #[inline]
    pub fn array(self) -> [u32; 3] {
        [self.width, self.height, self.depth]
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0 || self.depth == 0
    }

    pub fn is_power_of_two(self) -> bool {
        self.array().iter().all(|&length| length == 0 || length.is_power_of_two())
    }
}

impl From<[u32; 3]> for Size {
    #[inline]
    fn from([width, height, depth]: [u32; 3]) -> Self {
        Self { width, height, depth }
    }
}

/// A size with the number of axes worth printing: `300x200`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape(pub Size, pub u8);

impl fmt::Display for Shape {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Size { width, height, depth } = self.0;
        match self.1 {
            1 => write!(out, "{width}-texel"),
            2 => write!(out, "{width}x{height}"),
            _ => write!(out, "{width}x{height}x{depth}"),
        }
    }
}
