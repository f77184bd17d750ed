//! GLSL's types, and the layout qualifiers that their members carry.

use std::rc::Rc;

use glsl_lang::ast::SmolStr;

use super::opaque::Opaque;
use super::{Result, limits};
use crate::gl::*;

/// In the order of implicit conversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scalar {
    Bool,
    Int,
    Uint,
    Int64,
    Uint64,
    Float,
    Double,
}

impl Scalar {
    pub fn bytes(self) -> usize {
        if matches!(self, Self::Int64 | Self::Uint64 | Self::Double) { 8 } else { 4 }
    }

    /// The nearest number of this type. An `f64` holds every value of every type but the 64-bit integers.
    pub fn convert(self, number: f64) -> f64 {
        match self {
            Self::Bool => (number != 0.0).into(),
            Self::Int => (number as i64 as i32).into(),
            Self::Uint => (number as i64 as u32).into(),
            Self::Int64 | Self::Uint64 => number.trunc(),
            Self::Float => (number as f32).into(),
            Self::Double => number,
        }
    }
}

/// A type that is neither a struct nor an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basic {
    /// A vector has one column.
    Numbers {
        scalar: Scalar,
        columns: u8,
        rows: u8,
    },
    Opaque(Opaque),
}

impl Basic {
    pub const fn vector(scalar: Scalar, rows: u8) -> Self {
        Self::Numbers { scalar, columns: 1, rows }
    }

    pub fn named(name: &str) -> Option<Self> {
        let scalar = |name: &str| match name {
            "bool" | "b" => Some(Scalar::Bool),
            "int" | "i" => Some(Scalar::Int),
            "uint" | "u" => Some(Scalar::Uint),
            "int64_t" | "i64" => Some(Scalar::Int64),
            "uint64_t" | "u64" => Some(Scalar::Uint64),
            "float" | "" => Some(Scalar::Float),
            "double" | "d" => Some(Scalar::Double),
            _ => None,
        };
        let (prefix, columns, rows) = match *name.as_bytes() {
            [ref prefix @ .., b'v', b'e', b'c', rows @ b'2'..=b'4'] => (prefix, b'1', rows),
            [ref prefix @ .., b'm', b'a', b't', side @ b'2'..=b'4'] => (prefix, side, side),
            [ref prefix @ .., b'm', b'a', b't', columns @ b'2'..=b'4', b'x', rows @ b'2'..=b'4'] => {
                (prefix, columns, rows)
            }
            [.., b'l' | b't' | b'e'] if name != "atomic_uint" && scalar(name).is_some() => {
                return scalar(name).map(|scalar| Self::vector(scalar, 1));
            }
            _ => return Opaque::named(name).map(Self::Opaque),
        };
        let scalar = scalar(&name[..prefix.len()]).filter(|&scalar| columns == b'1' || scalar >= Scalar::Float)?;
        Some(Self::Numbers { scalar, columns: columns - b'0', rows: rows - b'0' })
    }

    /// The scalar, columns and rows. A sampler or image holds one integer, its unit.
    pub fn shape(self) -> (Scalar, usize, usize) {
        match self {
            Self::Numbers { scalar, columns, rows } => (scalar, columns.into(), rows.into()),
            Self::Opaque(_) => (Scalar::Int, 1, 1),
        }
    }

    pub fn components(self) -> usize {
        let (_, columns, rows) = self.shape();
        columns * rows
    }

    #[rustfmt::skip]
    pub fn gl_type(self) -> GLenum {
        if let Self::Opaque(opaque) = self {
            return opaque.gl_type;
        }
        let (scalar, columns, rows) = self.shape();
        let by_rows = match (scalar, columns) {
            (Scalar::Bool, _) => [GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4],
            (Scalar::Int, _) => [GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4],
            (Scalar::Uint, _) => [GL_UNSIGNED_INT, GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT_VEC3, GL_UNSIGNED_INT_VEC4],
            (Scalar::Int64, _) => [GL_INT64_ARB, GL_INT64_VEC2_ARB, GL_INT64_VEC3_ARB, GL_INT64_VEC4_ARB],
            (Scalar::Uint64, _) => [GL_UNSIGNED_INT64_ARB, GL_UNSIGNED_INT64_VEC2_ARB, GL_UNSIGNED_INT64_VEC3_ARB,
                GL_UNSIGNED_INT64_VEC4_ARB],
            (Scalar::Float, 1) => [GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4],
            (Scalar::Float, 2) => [GL_NONE, GL_FLOAT_MAT2, GL_FLOAT_MAT2x3, GL_FLOAT_MAT2x4],
            (Scalar::Float, 3) => [GL_NONE, GL_FLOAT_MAT3x2, GL_FLOAT_MAT3, GL_FLOAT_MAT3x4],
            (Scalar::Float, _) => [GL_NONE, GL_FLOAT_MAT4x2, GL_FLOAT_MAT4x3, GL_FLOAT_MAT4],
            (Scalar::Double, 1) => [GL_DOUBLE, GL_DOUBLE_VEC2, GL_DOUBLE_VEC3, GL_DOUBLE_VEC4],
            (Scalar::Double, 2) => [GL_NONE, GL_DOUBLE_MAT2, GL_DOUBLE_MAT2x3, GL_DOUBLE_MAT2x4],
            (Scalar::Double, 3) => [GL_NONE, GL_DOUBLE_MAT3x2, GL_DOUBLE_MAT3, GL_DOUBLE_MAT3x4],
            (Scalar::Double, _) => [GL_NONE, GL_DOUBLE_MAT4x2, GL_DOUBLE_MAT4x3, GL_DOUBLE_MAT4],
        };
        by_rows[rows - 1]
    }
}

#[derive(Clone, Default, PartialEq)]
pub enum Type {
    /// Void, or what we have not worked out.
    #[default]
    Unknown,
    Basic(Basic),
    Struct(Rc<Struct>),
    /// Without a length if it is unsized.
    Array(Rc<Type>, Option<usize>),
}

pub struct Struct {
    pub name: SmolStr,
    pub fields: Vec<Field>,
    /// These sum up the fields, since structs of structs can be exponentially large.
    depth: usize,
    members: usize,
    components: usize,
    has_opaque: bool,
}

impl PartialEq for Struct {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

#[derive(Clone)]
pub struct Field {
    pub name: SmolStr,
    pub ty: Type,
    pub layout: Layout,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Packing {
    /// And `shared`, which may have any layout.
    #[default]
    Std140,
    Std430,
    /// Laid out like `Std140`, but inactive unless used.
    Packed,
}

#[derive(Clone, Copy, Default)]
pub struct Layout {
    pub location: Option<u32>,
    pub component: Option<u32>,
    pub index: Option<u32>,
    pub binding: Option<u32>,
    pub offset: Option<u32>,
    pub align: Option<u32>,
    pub xfb_buffer: Option<u32>,
    pub xfb_offset: Option<u32>,
    pub xfb_stride: Option<u32>,
    pub packing: Option<Packing>,
    pub is_row_major: Option<bool>,
    pub is_patch: bool,
    pub is_bindless: bool,
    pub format: GLenum,
}

impl Type {
    pub const fn vector(scalar: Scalar, rows: u8) -> Self {
        Self::Basic(Basic::vector(scalar, rows))
    }

    pub fn array(self, length: Option<usize>) -> Result<Self> {
        limits::TYPE_DEPTH.check(self.depth() + 1)?;
        Ok(Self::Array(self.into(), length))
    }

    pub fn of_fields(name: SmolStr, fields: Vec<Field>) -> Result<Self> {
        let types = || fields.iter().map(|field| &field.ty);
        let depth = types().map(Self::depth).max().unwrap_or(0) + 1;
        let members = types().map(Self::members).sum::<usize>() + 1;
        let components = types().map(Self::components).fold(0, usize::saturating_add);
        let has_opaque = types().any(Self::has_opaque);
        limits::TYPE_DEPTH.check(depth)?;
        limits::TYPE_MEMBERS.check(members)?;
        Ok(Self::Struct(Rc::new(Struct { name, fields, depth, members, components, has_opaque })))
    }

    fn depth(&self) -> usize {
        match self {
            Self::Struct(inner) => inner.depth,
            Self::Array(element, _) => element.depth() + 1,
            _ => 0,
        }
    }

    fn members(&self) -> usize {
        if let Self::Struct(inner) = self.innermost() { inner.members } else { 1 }
    }

    pub fn components(&self) -> usize {
        match self {
            Self::Unknown => 0,
            Self::Basic(basic) => basic.components(),
            Self::Struct(inner) => inner.components,
            Self::Array(element, length) => element.components().saturating_mul(length.unwrap_or(1)),
        }
    }

    pub fn has_opaque(&self) -> bool {
        match self.innermost() {
            Self::Struct(inner) => inner.has_opaque,
            other => matches!(other, Self::Basic(Basic::Opaque(_))),
        }
    }

    /// What an array, or an array of arrays, is made of.
    pub fn innermost(&self) -> &Self {
        if let Self::Array(element, _) = self { element.innermost() } else { self }
    }

    pub fn fields(&self) -> &[Field] {
        if let Self::Struct(inner) = self { &inner.fields } else { &[] }
    }

    /// The scalar, columns and rows of a scalar, vector or matrix.
    pub fn numbers(&self) -> Option<(Scalar, u8, u8)> {
        match *self {
            Self::Basic(Basic::Numbers { scalar, columns, rows }) => Some((scalar, columns, rows)),
            _ => None,
        }
    }

    /// The same shape of other numbers.
    pub fn with_scalar(&self, scalar: Scalar) -> Self {
        self.numbers().map_or(Self::Unknown, |(_, columns, rows)| Self::Basic(Basic::Numbers { scalar, columns, rows }))
    }
}
