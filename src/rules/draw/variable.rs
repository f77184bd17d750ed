//! The types of sampler and image variables (table 7.3).

use crate::format::{Format, Kind};
use crate::gl::*;
use crate::rules::Target::{self, *};

/// What a look-up returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Returns {
    Float,
    Int,
    Uint,
}

impl Returns {
    pub fn of(format: &Format) -> Self {
        match format.kind() {
            Kind::Int => Self::Int,
            Kind::Uint => Self::Uint,
            _ => Self::Float,
        }
    }
}

/// It prints as GLSL spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable {
    pub target: Target,
    pub returns: Returns,
    pub is_shadow: bool,
    pub is_image: bool,
}

macro_rules! variables {
    ($($target:ident $name:literal: $float:ident $int:ident $uint:ident $($shadow:ident)?,
        $float_image:ident $int_image:ident $uint_image:ident;)*) => {
        impl Variable {
            /// `None` for any other type, such as `samplerExternalOES`.
            #[inline]
            pub fn of(gl_type: GLenum) -> Option<Self> {
                let (target, returns, is_shadow, is_image) = match gl_type {
                    $(
                        $float => ($target, Returns::Float, false, false),
                        $int => ($target, Returns::Int, false, false),
                        $uint => ($target, Returns::Uint, false, false),
                        $($shadow => ($target, Returns::Float, true, false),)?
                        $float_image => ($target, Returns::Float, false, true),
                        $int_image => ($target, Returns::Int, false, true),
                        $uint_image => ($target, Returns::Uint, false, true),
                    )*
                    _ => return None,
                };
                Some(Self { target, returns, is_shadow, is_image })
            }

            /// `None` for an image too.
            pub fn of_sampler(gl_type: GLenum) -> Option<Self> {
                Self::of(gl_type).filter(|variable| !variable.is_image)
            }

            fn shape(self) -> &'static str {
                match self.target { $($target => $name,)* }
            }
        }

        pub(super) fn plain_sampler(target: Target) -> GLenum {
            match target { $($target => $float,)* }
        }
    };
}

variables! {
    D1 "1D": GL_SAMPLER_1D GL_INT_SAMPLER_1D GL_UNSIGNED_INT_SAMPLER_1D GL_SAMPLER_1D_SHADOW,
        GL_IMAGE_1D GL_INT_IMAGE_1D GL_UNSIGNED_INT_IMAGE_1D;
    D2 "2D": GL_SAMPLER_2D GL_INT_SAMPLER_2D GL_UNSIGNED_INT_SAMPLER_2D GL_SAMPLER_2D_SHADOW,
        GL_IMAGE_2D GL_INT_IMAGE_2D GL_UNSIGNED_INT_IMAGE_2D;
    D3 "3D": GL_SAMPLER_3D GL_INT_SAMPLER_3D GL_UNSIGNED_INT_SAMPLER_3D,
        GL_IMAGE_3D GL_INT_IMAGE_3D GL_UNSIGNED_INT_IMAGE_3D;
    D1Array "1DArray": GL_SAMPLER_1D_ARRAY GL_INT_SAMPLER_1D_ARRAY GL_UNSIGNED_INT_SAMPLER_1D_ARRAY
        GL_SAMPLER_1D_ARRAY_SHADOW, GL_IMAGE_1D_ARRAY GL_INT_IMAGE_1D_ARRAY GL_UNSIGNED_INT_IMAGE_1D_ARRAY;
    D2Array "2DArray": GL_SAMPLER_2D_ARRAY GL_INT_SAMPLER_2D_ARRAY GL_UNSIGNED_INT_SAMPLER_2D_ARRAY
        GL_SAMPLER_2D_ARRAY_SHADOW, GL_IMAGE_2D_ARRAY GL_INT_IMAGE_2D_ARRAY GL_UNSIGNED_INT_IMAGE_2D_ARRAY;
    Rectangle "2DRect": GL_SAMPLER_2D_RECT GL_INT_SAMPLER_2D_RECT GL_UNSIGNED_INT_SAMPLER_2D_RECT
        GL_SAMPLER_2D_RECT_SHADOW, GL_IMAGE_2D_RECT GL_INT_IMAGE_2D_RECT GL_UNSIGNED_INT_IMAGE_2D_RECT;
    CubeMap "Cube": GL_SAMPLER_CUBE GL_INT_SAMPLER_CUBE GL_UNSIGNED_INT_SAMPLER_CUBE GL_SAMPLER_CUBE_SHADOW,
        GL_IMAGE_CUBE GL_INT_IMAGE_CUBE GL_UNSIGNED_INT_IMAGE_CUBE;
    CubeMapArray "CubeArray": GL_SAMPLER_CUBE_MAP_ARRAY GL_INT_SAMPLER_CUBE_MAP_ARRAY
        GL_UNSIGNED_INT_SAMPLER_CUBE_MAP_ARRAY GL_SAMPLER_CUBE_MAP_ARRAY_SHADOW,
        GL_IMAGE_CUBE_MAP_ARRAY GL_INT_IMAGE_CUBE_MAP_ARRAY GL_UNSIGNED_INT_IMAGE_CUBE_MAP_ARRAY;
    Multisample "2DMS": GL_SAMPLER_2D_MULTISAMPLE GL_INT_SAMPLER_2D_MULTISAMPLE GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE,
        GL_IMAGE_2D_MULTISAMPLE GL_INT_IMAGE_2D_MULTISAMPLE GL_UNSIGNED_INT_IMAGE_2D_MULTISAMPLE;
    MultisampleArray "2DMSArray": GL_SAMPLER_2D_MULTISAMPLE_ARRAY GL_INT_SAMPLER_2D_MULTISAMPLE_ARRAY
        GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE_ARRAY,
        GL_IMAGE_2D_MULTISAMPLE_ARRAY GL_INT_IMAGE_2D_MULTISAMPLE_ARRAY GL_UNSIGNED_INT_IMAGE_2D_MULTISAMPLE_ARRAY;
    Buffer "Buffer": GL_SAMPLER_BUFFER GL_INT_SAMPLER_BUFFER GL_UNSIGNED_INT_SAMPLER_BUFFER,
        GL_IMAGE_BUFFER GL_INT_IMAGE_BUFFER GL_UNSIGNED_INT_IMAGE_BUFFER;
}

impl std::fmt::Display for Variable {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let prefix = match self.returns {
            Returns::Float => "",
            Returns::Int => "i",
            Returns::Uint => "u",
        };
        let kind = if self.is_image { "image" } else { "sampler" };
        write!(out, "{prefix}{kind}{}{}", self.shape(), if self.is_shadow { "Shadow" } else { "" })
    }
}
