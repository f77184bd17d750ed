//! Internal formats: one table that drives validation, queries, sizes and conversion.

mod client_layouts;
mod layout;
mod table;

pub(crate) use client_layouts::for_each_known;
pub use client_layouts::{KnownFormat, KnownType};
pub use layout::{Channel, DataType, Field, Group, Kind, Layout};

use crate::gl::*;
use crate::profile::Features;

/// A sized or specific compressed internal format.
#[derive(Debug)]
pub struct Format {
    pub gl: GLenum,
    /// The base internal format (table 8.11).
    pub base: GLenum,
    pub needs: Features,
    pub srgb: bool,
    /// How a texel is stored. For a compressed format: the channels, kinds and rough resolution after decoding.
    pub layout: Layout,
    pub block: Block,
    /// The format's row of table 8.22, or `GL_NONE`.
    pub view_class: GLenum,
    /// A `type` that holds the texels without loss.
    pub data_type: GLenum,
    /// What an ES extension makes of unsized pixels. It is stored as the sized format, but is less often renderable.
    pub es_unsized: bool,
}

/// The unit of storage: one texel, or one compressed block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    pub width: u8,
    pub height: u8,
    pub bytes: u8,
    pub codec: Option<Codec>,
}

/// A block encoding. Signedness is the format's `kind`, and the colour space its `srgb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Codec {
    Dxt1,
    Dxt1Alpha,
    Dxt3,
    Dxt5,
    Rgtc1,
    Rgtc2,
    BptcUnorm,
    BptcSignedFloat,
    BptcUnsignedFloat,
    Etc1,
    Etc2,
    Etc2Punchthrough,
    Etc2Eac,
    EacR11,
    EacRg11,
    Astc,
    Fxt1,
    Atc,
    AtcExplicitAlpha,
    AtcInterpolatedAlpha,
    /// The blocks of RGTC, under rules of their own.
    ThreeDcX,
    ThreeDcXy,
}

impl Codec {
    /// Whether GL compresses plain pixels into it: the "Copyable" column of table 8.14.
    pub fn has_encoder(self) -> bool {
        self.is_s3tc() || self.is_bptc() || matches!(self, Self::Rgtc1 | Self::Rgtc2 | Self::Fxt1)
    }

    pub fn is_s3tc(self) -> bool {
        matches!(self, Self::Dxt1 | Self::Dxt1Alpha | Self::Dxt3 | Self::Dxt5)
    }

    pub fn is_atc_or_3dc(self) -> bool {
        matches!(
            self,
            Self::Atc | Self::AtcExplicitAlpha | Self::AtcInterpolatedAlpha | Self::ThreeDcX | Self::ThreeDcXy
        )
    }

    pub fn is_bptc(self) -> bool {
        matches!(self, Self::BptcUnorm | Self::BptcSignedFloat | Self::BptcUnsignedFloat)
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.gl == other.gl
    }
}

impl Format {
    pub fn all() -> &'static [Self] {
        &table::FORMATS
    }

    #[inline]
    pub fn find(gl: GLenum) -> Option<&'static Self> {
        table::find(gl)
    }

    /// Its twin with [`Self::es_unsized`] set, where that makes a difference.
    pub fn as_es_unsized(&'static self) -> &'static Self {
        table::ES_UNSIZED.iter().find(|twin| twin.gl == self.gl).unwrap_or(self)
    }

    /// Of the colour, or else the depth, or else the stencil.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.layout.first_field().kind
    }

    /// Zero if the format lacks the channel.
    #[inline]
    pub fn bits(&self, channel: Channel) -> u8 {
        self.layout.field(channel).map_or(0, |field| field.bits)
    }

    #[inline]
    pub fn is_compressed(&self) -> bool {
        self.block.codec.is_some()
    }

    #[inline]
    pub fn is_color(&self) -> bool {
        !self.has_depth() && !self.has_stencil()
    }

    pub fn is_integer_color(&self) -> bool {
        self.is_color() && self.kind().is_integer()
    }

    #[inline]
    pub fn has_depth(&self) -> bool {
        matches!(self.base, GL_DEPTH_COMPONENT | GL_DEPTH_STENCIL)
    }

    #[inline]
    pub fn has_stencil(&self) -> bool {
        matches!(self.base, GL_STENCIL_INDEX | GL_DEPTH_STENCIL)
    }

    /// Alpha, luminance or intensity.
    pub fn is_legacy(&self) -> bool {
        matches!(self.base, GL_ALPHA | GL_LUMINANCE | GL_LUMINANCE_ALPHA | GL_INTENSITY)
    }

    /// The format with the same bits and no sRGB encoding.
    pub fn linear(&'static self) -> &'static Self {
        let twin = |other: &&Self| !other.srgb && (other.layout, other.block) == (self.layout, self.block);
        Self::all().iter().find(twin).filter(|_| self.srgb).unwrap_or(self)
    }

    /// A `format` that carries every channel, to go with `data_type`.
    pub fn pixel_format(&self) -> GLenum {
        match (self.base, self.is_integer_color()) {
            (GL_RED | GL_INTENSITY, true) => GL_RED_INTEGER,
            (GL_RG, true) => GL_RG_INTEGER,
            (GL_RGB, true) => GL_RGB_INTEGER,
            (GL_RGBA, true) => GL_RGBA_INTEGER,
            (GL_ALPHA, true) => GL_ALPHA_INTEGER,
            (GL_LUMINANCE, true) => GL_LUMINANCE_INTEGER_EXT,
            (GL_LUMINANCE_ALPHA, true) => GL_LUMINANCE_ALPHA_INTEGER_EXT,
            (GL_INTENSITY, false) => GL_RED,
            (base, _) => base,
        }
    }

    /// The blocks across and down that cover this many texels.
    #[inline]
    pub fn blocks(&self, width: u32, height: u32) -> (u32, u32) {
        match self.block {
            Block { codec: None, .. } => (width, height),
            block => (width.div_ceil(block.width.into()), height.div_ceil(block.height.into())),
        }
    }

    /// The bytes of one tightly packed row of blocks.
    #[inline]
    pub fn row_bytes(&self, width: u32) -> u64 {
        u64::from(self.blocks(width, 1).0) * u64::from(self.block.bytes)
    }

    /// The bytes of one tightly packed two-dimensional slice, or `u64::MAX` if there are more.
    #[inline]
    pub fn slice_bytes(&self, width: u32, height: u32) -> u64 {
        self.slice_blocks(width, height).saturating_mul(self.block.bytes.into())
    }

    #[inline]
    pub fn slice_blocks(&self, width: u32, height: u32) -> u64 {
        let (across, down) = self.blocks(width, height);
        u64::from(across) * u64::from(down)
    }
}
