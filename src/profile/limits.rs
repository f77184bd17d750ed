//! The numbers that a GL implementation chooses.

use std::ops::{Index, RangeInclusive};

use super::features::*;
use super::{Api, Version};
use crate::gl::*;

/// No texture has more levels, because no size limit can be set above 65536.
pub const MOST_LEVELS: usize = 17;
/// No framebuffer has more colour attachments or draw buffers.
pub const MOST_COLOR_ATTACHMENTS: usize = 16;
/// `GL_MAX_TEXTURE_UNITS`, which is all the units that ES 1.1 has.
pub const FIXED_FUNCTION_UNITS: u32 = 8;

const SIZES: RangeInclusive<u32> = 1..=1 << (MOST_LEVELS - 1);
const SAMPLES: RangeInclusive<u32> = 0..=64;
const ATTACHMENTS: RangeInclusive<u32> = 1..=MOST_COLOR_ATTACHMENTS as u32;

/// The specification's minimum, as (version, value) from the oldest version on.
type Minimums = &'static [(u8, u32)];

macro_rules! limits {
    ($($name:ident: $pname:ident, $usual:expr, $range:expr, $desktop:expr, $es:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Limit { $($name),* }

        impl Limit {
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub const fn pname(self) -> GLenum {
                match self { $(Self::$name => $pname),* }
            }

            /// The values that texshim can honour.
            pub const fn range(self) -> RangeInclusive<u32> {
                match self { $(Self::$name => $range),* }
            }

            fn minimums(self, api: Api) -> Minimums {
                match self { $(Self::$name => api.pick::<Minimums>(&$desktop, &$es)),* }
            }
        }

        impl Limits {
            pub const USUAL: Self = Self([$($usual),*]);
        }
    };
}

// Name: query, texshim's value, range, desktop minimums, ES minimums (the state tables of each specification).
limits! {
    TextureSize: GL_MAX_TEXTURE_SIZE, 16384, SIZES, [(21, 64), (30, 1024), (41, 16384)], [(20, 64), (30, 2048)];
    Texture3DSize: GL_MAX_3D_TEXTURE_SIZE, 2048, SIZES, [(21, 16), (30, 256), (41, 2048)], [(20, 16), (30, 256)];
    CubeMapSize: GL_MAX_CUBE_MAP_TEXTURE_SIZE, 16384, SIZES, [(21, 16), (30, 1024), (41, 16384)], [(20, 16), (30, 2048)];
    RectangleSize: GL_MAX_RECTANGLE_TEXTURE_SIZE, 16384, SIZES, [(21, 64), (31, 1024), (41, 16384)], [(20, 64)];
    ArrayLayers: GL_MAX_ARRAY_TEXTURE_LAYERS, 2048, SIZES, [(21, 64), (30, 256), (41, 2048)], [(20, 256)];
    BufferTexels: GL_MAX_TEXTURE_BUFFER_SIZE, 1 << 27, 1..=i32::MAX as u32, [(21, 65536)], [(20, 65536)];
    BufferOffsetAlignment: GL_TEXTURE_BUFFER_OFFSET_ALIGNMENT, 16, 1..=256, [(21, 256)], [(20, 256)];
    TextureUnits: GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, 192, 1..=1024,
        [(21, 2), (30, 16), (31, 32), (32, 48), (40, 80), (43, 96)], [(11, 2), (20, 8), (30, 32), (31, 48), (32, 96)];
    Anisotropy: GL_MAX_TEXTURE_MAX_ANISOTROPY, 16, 1..=128, [(21, 2), (46, 16)], [(20, 2)];
    LodBias: GL_MAX_TEXTURE_LOD_BIAS, 16, 0..=256, [(21, 2)], [(20, 2)];
    Samples: GL_MAX_SAMPLES, 8, SAMPLES, [(21, 4)], [(20, 4)];
    ColorSamples: GL_MAX_COLOR_TEXTURE_SAMPLES, 8, SAMPLES, [(21, 1)], [(20, 1)];
    DepthSamples: GL_MAX_DEPTH_TEXTURE_SAMPLES, 8, SAMPLES, [(21, 1)], [(20, 1)];
    IntegerSamples: GL_MAX_INTEGER_SAMPLES, 8, SAMPLES, [(21, 1)], [(20, 1)];
    RenderbufferSize: GL_MAX_RENDERBUFFER_SIZE, 16384, SIZES, [(21, 1), (30, 1024), (41, 16384)], [(20, 1), (30, 2048)];
    ColorAttachments: GL_MAX_COLOR_ATTACHMENTS, 8, ATTACHMENTS, [(21, 1), (30, 8)], [(20, 1), (30, 4)];
    DrawBuffers: GL_MAX_DRAW_BUFFERS, 8, ATTACHMENTS, [(21, 1), (30, 8)], [(20, 1), (30, 4)];
}

impl Limit {
    /// What a profile must have in order to be asked for the limit.
    #[inline]
    pub fn needs(self) -> Features {
        match self {
            Self::TextureSize => Features::NONE,
            Self::CubeMapSize => CUBE_MAP,
            Self::TextureUnits => VERSION_2,
            Self::Texture3DSize => TEXTURE_3D,
            Self::RectangleSize => RECTANGLE,
            Self::ArrayLayers => TEXTURE_ARRAY,
            Self::BufferTexels => BUFFER_TEXTURE,
            Self::BufferOffsetAlignment => BUFFER_TEXTURE_RANGE,
            Self::Anisotropy => ANISOTROPY,
            Self::LodBias => LEVEL_RANGE,
            Self::Samples => FRAMEBUFFER_BLIT,
            Self::ColorSamples | Self::DepthSamples | Self::IntegerSamples => MULTISAMPLE,
            Self::RenderbufferSize => FRAMEBUFFER,
            Self::ColorAttachments => COLOR_ATTACHMENTS,
            Self::DrawBuffers => DRAW_BUFFERS,
        }
    }

    pub fn find(pname: GLenum) -> Option<Self> {
        Self::ALL.iter().copied().find(|limit| limit.pname() == pname)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([u32; Limit::ALL.len()]);

impl Limits {
    /// The least that the specification lets this version offer.
    pub fn minimum(api: Api, version: Version) -> Self {
        Self(std::array::from_fn(|index| {
            let steps = Limit::ALL[index].minimums(api);
            steps.iter().rev().find(|&&(since, _)| since <= version.0).unwrap_or(&steps[0]).1
        }))
    }

    /// Sets a limit, or the nearest value that texshim can honour.
    pub fn set(&mut self, limit: Limit, value: u32) {
        self.0[limit as usize] = value.clamp(*limit.range().start(), *limit.range().end());
    }
}

impl Index<Limit> for Limits {
    type Output = u32;

    #[inline]
    fn index(&self, limit: Limit) -> &u32 {
        &self.0[limit as usize]
    }
}
