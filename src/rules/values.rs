//! Conversions between state and the types that commands set and query it in (sections 2.2.1 and 2.2.2).

use super::Result;
use super::fixed::{self, Fixed};
use crate::client::{In, Out};
use crate::gl::GLenum;

/// The value argument of a `*Parameter*` or `glPixelStore*` call.
#[derive(Clone, Copy, Debug)]
pub enum Argument {
    Int(i32),
    Float(f32),
    Ints(In<i32>),
    Floats(In<f32>),
    /// From the `Iiv` and `Iuiv` forms, which store a border colour unconverted.
    PureInts(In<i32>),
    PureUints(In<u32>),
    Fixeds(In<i32>),
}

impl Argument {
    #[inline]
    pub fn is_scalar(self) -> bool {
        matches!(self, Self::Int(_) | Self::Float(_))
    }

    #[inline]
    fn numbers<const N: usize>(self) -> Result<[f64; N]> {
        Ok(match self {
            Self::Int(value) => [value.into(); N],
            Self::Float(value) => [value.into(); N],
            Self::Ints(values) | Self::PureInts(values) => values.array()?.map(f64::from),
            Self::Floats(values) => values.array()?.map(f64::from),
            Self::PureUints(values) => values.array()?.map(f64::from),
            Self::Fixeds(values) => values.array()?.map(fixed::number),
        })
    }

    #[inline]
    pub fn int(self) -> Result<i32> {
        match self {
            Self::Int(value) => Ok(value),
            Self::Ints(values) => Ok(values.first()?),
            _ => self.numbers().map(|[value]| i32::from_float(value)),
        }
    }

    #[inline]
    pub fn float(self) -> Result<f32> {
        match self {
            Self::Int(value) => Ok(value as f32),
            Self::Float(value) => Ok(value),
            _ => self.numbers().map(|[value]| value as f32),
        }
    }

    #[inline]
    pub fn gl_enum(self) -> Result<GLenum> {
        self.int().map(i32::cast_unsigned)
    }

    pub fn four_enums(self) -> Result<[GLenum; 4]> {
        Ok(self.numbers()?.map(|value| i32::from_float(value).cast_unsigned()))
    }

    /// Like [`Self::float`], but an integer is a fraction of its range (equation 2.2).
    #[inline]
    pub fn fractions<const N: usize>(self) -> Result<[f32; N]> {
        let is_float = matches!(self, Self::Float(_) | Self::Floats(_) | Self::Fixeds(_));
        Ok(self.numbers()?.map(|value| if is_float { value } else { (value / f64::from(i32::MAX)).max(-1.0) } as f32))
    }

    /// The bits of a border colour, which are floats unless they came from a pure integer form.
    #[inline]
    pub fn read_border_color(self, bits: &mut [u32; 4]) -> Result {
        *bits = match self {
            Self::PureInts(values) => values.array()?.map(i32::cast_unsigned),
            Self::PureUints(values) => values.array()?,
            Self::Floats(values) => values.array()?.map(f32::to_bits),
            _ => self.fractions()?.map(f32::to_bits),
        };
        Ok(())
    }
}

/// A piece of state, before it is converted to the type of the query.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Answer {
    Int(i64),
    Float(f64),
    /// The first so many of the values.
    Ints([i64; 4], usize),

    /// Colours and depths, which integer queries spread over their whole range.
    Fractions([f64; 4], usize),
    BorderColor([u32; 4]),
}

impl<T: Into<i64>> From<T> for Answer {
    #[inline]
    fn from(value: T) -> Self {
        Self::Int(value.into())
    }
}

/// Where a `glGetTex*Parameter*` call wants its answer.
#[derive(Clone, Copy, Debug)]
pub enum Reply {
    Ints(Out<i32>),
    Floats(Out<f32>),
    PureInts(Out<i32>),
    PureUints(Out<u32>),
    Fixeds(Out<Fixed>),
}

impl Reply {
    #[inline(always)]
    pub fn send(self, answer: Answer) -> Result {
        match self {
            Self::Ints(out) => answer.write(out),
            Self::Floats(out) => answer.write(out),
            Self::Fixeds(out) => answer.write(out),
            Self::PureInts(out) => answer.pure().write(out),
            Self::PureUints(out) => answer.pure().write(out),
        }
    }
}

/// A type that state can be queried in.
pub trait Queried: Copy {
    fn from_int(value: i64) -> Self;
    fn from_float(value: f64) -> Self;

    fn from_fraction(value: f64) -> Self {
        Self::from_float(value)
    }
}

macro_rules! queried {
    (integers $($integer:ty),*; floats $($float:ty),*) => {
        $(impl Queried for $integer {
            #[inline]
            fn from_int(value: i64) -> Self {
                Self::try_from(value).unwrap_or(if value < 0 { Self::MIN } else { Self::MAX })
            }

            fn from_float(value: f64) -> Self {
                value.round() as Self
            }

            fn from_fraction(value: f64) -> Self {
                Self::from_float(value.clamp(-1.0, 1.0) * f64::from(i32::MAX))
            }
        })*
        $(impl Queried for $float {
            fn from_int(value: i64) -> Self {
                value as Self
            }

            fn from_float(value: f64) -> Self {
                value as Self
            }
        })*
    };
}
queried!(integers i32, i64; floats f32, f64);

/// The `Iuiv` forms return the same bits as the `Iiv` forms.
impl Queried for u32 {
    fn from_int(value: i64) -> Self {
        value as Self
    }

    fn from_float(value: f64) -> Self {
        i32::from_float(value).cast_unsigned()
    }
}

/// `GLboolean`.
impl Queried for u8 {
    fn from_int(value: i64) -> Self {
        (value != 0).into()
    }

    fn from_float(value: f64) -> Self {
        (value != 0.0).into()
    }
}

impl Answer {
    #[inline]
    pub fn write<T: Queried>(self, out: Out<T>) -> Result {
        match self {
            Self::Int(value) => Ok(out.set(T::from_int(value))?),
            _ => self.write_wide(out),
        }
    }

    fn write_wide<T: Queried>(self, out: Out<T>) -> Result {
        let (values, count) = match self {
            Self::Int(value) => ([T::from_int(value); 4], 1),
            Self::Float(value) => ([T::from_float(value); 4], 1),
            Self::Ints(values, count) => (values.map(T::from_int), count),

            Self::Fractions(values, count) => (values.map(T::from_fraction), count),
            Self::BorderColor(bits) => (bits.map(|bits| T::from_fraction(f32::from_bits(bits).into())), 4),
        };
        Ok(out.set_all(values.into_iter().take(count))?)
    }

    /// For the `Iiv` and `Iuiv` forms, which return a border colour unconverted.
    #[inline]
    pub fn pure(self) -> Self {
        match self {
            Self::BorderColor(bits) => Self::Ints(bits.map(|bits| bits.cast_signed().into()), 4),
            other => other,
        }
    }
}
