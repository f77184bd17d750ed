//! Where a pixel's components lie in memory. One description serves client pixels and stored texels.

use crate::gl::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    Red,
    Green,
    Blue,
    Alpha,
    Luminance,
    Intensity,
    Depth,
    Stencil,
}
use Channel::*;

/// What a component's bits mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Unorm,
    Snorm,
    /// IEEE at 32 and 16 bits, the unsigned floats of section 2.3.4 at 11 and 10.
    Float,
    Uint,
    Int,
}

impl Kind {
    pub const fn is_integer(self) -> bool {
        matches!(self, Self::Uint | Self::Int)
    }

    pub const fn gl(self) -> GLenum {
        match self {
            Self::Unorm => GL_UNSIGNED_NORMALIZED,
            Self::Snorm => GL_SIGNED_NORMALIZED,
            Self::Float => GL_FLOAT,
            Self::Uint => GL_UNSIGNED_INT,
            Self::Int => GL_INT,
        }
    }
}

/// One component: `bits` bits from bit `shift` of the pixel, read as one little-endian number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    pub channel: Channel,
    pub kind: Kind,
    pub bits: u8,
    pub shift: u8,
}

/// A `format` argument: the components of a group (table 8.3).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group {
    pub channels: &'static [Channel],
    pub integer: bool,
}

impl Group {
    #[inline]
    pub const fn of(format: GLenum) -> Option<Self> {
        let (channels, integer): (&[Channel], bool) = match format {
            GL_RED | GL_RED_INTEGER => (&[Red], format != GL_RED),
            GL_GREEN | GL_GREEN_INTEGER => (&[Green], format != GL_GREEN),
            GL_BLUE | GL_BLUE_INTEGER => (&[Blue], format != GL_BLUE),
            GL_ALPHA | GL_ALPHA_INTEGER => (&[Alpha], format != GL_ALPHA),
            GL_RG | GL_RG_INTEGER => (&[Red, Green], format != GL_RG),
            GL_RGB | GL_RGB_INTEGER => (&[Red, Green, Blue], format != GL_RGB),
            GL_BGR | GL_BGR_INTEGER => (&[Blue, Green, Red], format != GL_BGR),
            GL_RGBA | GL_RGBA_INTEGER => (&[Red, Green, Blue, Alpha], format != GL_RGBA),
            GL_BGRA | GL_BGRA_INTEGER => (&[Blue, Green, Red, Alpha], format != GL_BGRA),
            GL_ABGR_EXT => (&[Alpha, Blue, Green, Red], false),
            GL_LUMINANCE | GL_LUMINANCE_INTEGER_EXT => (&[Luminance], format != GL_LUMINANCE),
            GL_LUMINANCE_ALPHA | GL_LUMINANCE_ALPHA_INTEGER_EXT => (&[Luminance, Alpha], format != GL_LUMINANCE_ALPHA),
            GL_DEPTH_COMPONENT => (&[Depth], false),
            GL_STENCIL_INDEX => (&[Stencil], false),
            GL_DEPTH_STENCIL => (&[Depth, Stencil], false),
            _ => return None,
        };
        Some(Self { channels, integer })
    }

    #[inline]
    pub const fn is_color(&self) -> bool {
        !matches!(self.channels[0], Depth | Stencil)
    }
}

/// A `type` argument (tables 8.2 and 8.5 to 8.9).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DataType {
    /// The size of the unit that `GL_*_SWAP_BYTES` reverses and buffer offsets must be a multiple of.
    pub word_bytes: u8,
    /// What a word is when it holds a colour that is not an integer.
    pub kind: Kind,
    /// For a packed type, the bits and shift of each component in turn.
    pub packing: &'static [(u8, u8)],
}

impl DataType {
    #[inline]
    pub const fn of(gl: GLenum) -> Option<Self> {
        use Kind::*;
        let (word_bytes, kind, packing): (u8, Kind, &[(u8, u8)]) = match gl {
            GL_UNSIGNED_BYTE => (1, Unorm, &[]),
            GL_BYTE => (1, Snorm, &[]),
            GL_UNSIGNED_SHORT => (2, Unorm, &[]),
            GL_SHORT => (2, Snorm, &[]),
            GL_UNSIGNED_INT => (4, Unorm, &[]),
            GL_INT => (4, Snorm, &[]),
            GL_HALF_FLOAT | GL_HALF_FLOAT_OES => (2, Float, &[]),
            GL_FLOAT => (4, Float, &[]),
            GL_UNSIGNED_BYTE_3_3_2 => (1, Unorm, &[(3, 5), (3, 2), (2, 0)]),
            GL_UNSIGNED_BYTE_2_3_3_REV => (1, Unorm, &[(3, 0), (3, 3), (2, 6)]),
            GL_UNSIGNED_SHORT_5_6_5 => (2, Unorm, &[(5, 11), (6, 5), (5, 0)]),
            GL_UNSIGNED_SHORT_5_6_5_REV => (2, Unorm, &[(5, 0), (6, 5), (5, 11)]),
            GL_UNSIGNED_SHORT_4_4_4_4 => (2, Unorm, &[(4, 12), (4, 8), (4, 4), (4, 0)]),
            GL_UNSIGNED_SHORT_4_4_4_4_REV => (2, Unorm, &[(4, 0), (4, 4), (4, 8), (4, 12)]),
            GL_UNSIGNED_SHORT_5_5_5_1 => (2, Unorm, &[(5, 11), (5, 6), (5, 1), (1, 0)]),
            GL_UNSIGNED_SHORT_1_5_5_5_REV => (2, Unorm, &[(5, 0), (5, 5), (5, 10), (1, 15)]),
            GL_UNSIGNED_INT_8_8_8_8 => (4, Unorm, &[(8, 24), (8, 16), (8, 8), (8, 0)]),
            GL_UNSIGNED_INT_8_8_8_8_REV => (4, Unorm, &[(8, 0), (8, 8), (8, 16), (8, 24)]),
            GL_UNSIGNED_INT_10_10_10_2 => (4, Unorm, &[(10, 22), (10, 12), (10, 2), (2, 0)]),
            GL_UNSIGNED_INT_2_10_10_10_REV => (4, Unorm, &[(10, 0), (10, 10), (10, 20), (2, 30)]),
            GL_UNSIGNED_INT_10F_11F_11F_REV => (4, Float, &[(11, 0), (11, 11), (10, 22)]),
            GL_UNSIGNED_INT_5_9_9_9_REV => (4, Float, &[(9, 0), (9, 9), (9, 18)]),
            GL_UNSIGNED_INT_24_8 => (4, Unorm, &[(24, 8), (8, 0)]),
            GL_FLOAT_32_UNSIGNED_INT_24_8_REV => (4, Float, &[(32, 0), (8, 32)]),
            _ => return None,
        };
        Some(Self { word_bytes, kind, packing })
    }
}

/// In this order and alignment it is copied as one vector and one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, align(4))]
pub struct Layout {
    fields: [Field; 4],
    /// Of one pixel, at most 16. Bits that no field covers are zero when texshim writes them.
    pub bytes: u8,
    pub word_bytes: u8,
    /// The fields are 9-bit mantissas, and bits 27 to 31 their exponent (section 8.5.2).
    pub shared_exponent: bool,
    count: u8,
}

impl Layout {
    /// The layout of client pixels, or `None` if an enum is unknown or the type packs too few components.
    /// Whether GL allows the pair is for the rules to say.
    pub const fn of(format: GLenum, data_type: GLenum) -> Option<Self> {
        match Group::of(format) {
            Some(group) => Self::new(group, data_type),
            None => None,
        }
    }

    pub(super) const fn new(group: Group, gl_type: GLenum) -> Option<Self> {
        let Some(DataType { word_bytes, kind, packing }) = DataType::of(gl_type) else { return None };
        let count = group.channels.len();
        if !packing.is_empty() && packing.len() < count {
            return None;
        }
        let mut fields = [Field { channel: Red, kind, bits: 0, shift: 0 }; 4];
        let mut index = 0;
        while index < count {
            let channel = group.channels[index];
            let (bits, shift) =
                if packing.is_empty() { (word_bytes * 8, word_bytes * 8 * index as u8) } else { packing[index] };
            let kind = match (kind, group.integer || matches!(channel, Stencil)) {
                (Kind::Unorm, true) => Kind::Uint,
                (Kind::Snorm, true) => Kind::Int,
                (Kind::Float, true) if !packing.is_empty() => Kind::Uint,
                _ => kind,
            };
            fields[index] = Field { channel, kind, bits, shift };
            index += 1;
        }
        let words = match gl_type {
            GL_FLOAT_32_UNSIGNED_INT_24_8_REV => 2,
            _ if packing.is_empty() => count as u8,
            _ => 1,
        };
        let shared_exponent = gl_type == GL_UNSIGNED_INT_5_9_9_9_REV;
        Some(Self { bytes: words * word_bytes, word_bytes, shared_exponent, fields, count: count as u8 })
    }

    /// The same slots with only their lowest `bits` in use.
    pub(super) const fn narrowed(mut self, bits: &[u8]) -> Self {
        let mut index = 0;
        while index < bits.len() {
            self.fields[index].bits = bits[index];
            index += 1;
        }
        self
    }

    #[inline]
    pub const fn fields(&self) -> &[Field] {
        self.fields.split_at(self.count as usize).0
    }

    #[inline]
    pub fn first_field(&self) -> &Field {
        &self.fields[0]
    }

    pub fn exponent_bits(&self) -> u32 {
        if self.shared_exponent { 5 } else { 0 }
    }

    pub fn field(&self, channel: Channel) -> Option<&Field> {
        self.fields().iter().find(|field| field.channel == channel)
    }
}
