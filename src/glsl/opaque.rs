//! Sampler and image types, and the format qualifiers of images.

use super::types::{Scalar, Type};
use crate::gl::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OpaqueKind {
    Sampler,
    Image,
    Counter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Opaque {
    pub kind: OpaqueKind,
    pub gl_type: GLenum,
    /// Whether look-ups can name a level.
    pub has_levels: bool,
    is_shadow: bool,
    scalar: Scalar,
}

/// In the order in which the image types are numbered, each with its float, signed and unsigned sampler.
#[rustfmt::skip]
const SHAPES: [(&[u8], [GLenum; 3]); 11] = [
    (b"1D", [GL_SAMPLER_1D, GL_INT_SAMPLER_1D, GL_UNSIGNED_INT_SAMPLER_1D]),
    (b"2D", [GL_SAMPLER_2D, GL_INT_SAMPLER_2D, GL_UNSIGNED_INT_SAMPLER_2D]),
    (b"3D", [GL_SAMPLER_3D, GL_INT_SAMPLER_3D, GL_UNSIGNED_INT_SAMPLER_3D]),
    (b"2DRect", [GL_SAMPLER_2D_RECT, GL_INT_SAMPLER_2D_RECT, GL_UNSIGNED_INT_SAMPLER_2D_RECT]),
    (b"Cube", [GL_SAMPLER_CUBE, GL_INT_SAMPLER_CUBE, GL_UNSIGNED_INT_SAMPLER_CUBE]),
    (b"Buffer", [GL_SAMPLER_BUFFER, GL_INT_SAMPLER_BUFFER, GL_UNSIGNED_INT_SAMPLER_BUFFER]),
    (b"1DArray", [GL_SAMPLER_1D_ARRAY, GL_INT_SAMPLER_1D_ARRAY, GL_UNSIGNED_INT_SAMPLER_1D_ARRAY]),
    (b"2DArray", [GL_SAMPLER_2D_ARRAY, GL_INT_SAMPLER_2D_ARRAY, GL_UNSIGNED_INT_SAMPLER_2D_ARRAY]),
    (b"CubeArray",
        [GL_SAMPLER_CUBE_MAP_ARRAY, GL_INT_SAMPLER_CUBE_MAP_ARRAY, GL_UNSIGNED_INT_SAMPLER_CUBE_MAP_ARRAY]),
    (b"2DMS", [GL_SAMPLER_2D_MULTISAMPLE, GL_INT_SAMPLER_2D_MULTISAMPLE, GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE]),
    (b"2DMSArray", [GL_SAMPLER_2D_MULTISAMPLE_ARRAY, GL_INT_SAMPLER_2D_MULTISAMPLE_ARRAY,
        GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE_ARRAY]),
];

impl Opaque {
    pub(super) fn named(name: &str) -> Option<Self> {
        if name == "atomic_uint" {
            let (kind, gl_type) = (OpaqueKind::Counter, GL_UNSIGNED_INT_ATOMIC_COUNTER);
            return Some(Self { kind, gl_type, has_levels: false, is_shadow: false, scalar: Scalar::Uint });
        }
        let (kind, (prefix, shape)) = match name.split_once("sampler") {
            Some(parts) => (OpaqueKind::Sampler, parts),
            None => (OpaqueKind::Image, name.split_once("image")?),
        };
        let numbers = ["", "i", "u"].iter().position(|&known| known == prefix)?;
        let gl_type = match (kind, SHAPES.iter().position(|(known, _)| *known == shape.as_bytes())) {
            (OpaqueKind::Sampler, Some(row)) => SHAPES[row].1[numbers],
            (_, Some(row)) => [GL_IMAGE_1D, GL_INT_IMAGE_1D, GL_UNSIGNED_INT_IMAGE_1D][numbers] + row as GLenum,
            (_, None) => match name {
                "sampler1DShadow" => GL_SAMPLER_1D_SHADOW,
                "sampler2DShadow" => GL_SAMPLER_2D_SHADOW,
                "sampler2DRectShadow" => GL_SAMPLER_2D_RECT_SHADOW,
                "samplerCubeShadow" => GL_SAMPLER_CUBE_SHADOW,
                "sampler1DArrayShadow" => GL_SAMPLER_1D_ARRAY_SHADOW,
                "sampler2DArrayShadow" => GL_SAMPLER_2D_ARRAY_SHADOW,
                "samplerCubeArrayShadow" => GL_SAMPLER_CUBE_MAP_ARRAY_SHADOW,
                "samplerExternalOES" => GL_SAMPLER_EXTERNAL_OES,
                _ => return None,
            },
        };
        let has_levels = !["Rect", "Buffer", "MS", "External"].iter().any(|part| shape.contains(part));
        let scalar = [Scalar::Float, Scalar::Int, Scalar::Uint][numbers];
        Some(Self { kind, gl_type, has_levels, is_shadow: shape.ends_with("Shadow"), scalar })
    }

    /// The type of what a look-up function returns.
    pub(super) fn texel(self, function: &str) -> Type {
        let is_one_number = self.is_shadow
            && !function.contains("Gather")
            && (!function.starts_with("shadow") || function.ends_with("EXT"));
        Type::vector(self.scalar, if is_one_number { 1 } else { 4 })
    }
}

/// The format that a layout qualifier names (GLSL section 4.4.7).
#[rustfmt::skip]
pub fn image_format(qualifier: &str) -> Option<GLenum> {
    Some(match qualifier {
        "rgba32f" => GL_RGBA32F, "rgba16f" => GL_RGBA16F, "rg32f" => GL_RG32F, "rg16f" => GL_RG16F,
        "r32f" => GL_R32F, "r16f" => GL_R16F, "r11f_g11f_b10f" => GL_R11F_G11F_B10F,
        "rgba16" => GL_RGBA16, "rgba8" => GL_RGBA8, "rg16" => GL_RG16, "rg8" => GL_RG8, "r16" => GL_R16, "r8" => GL_R8,
        "rgb10_a2" => GL_RGB10_A2, "rgb10_a2ui" => GL_RGB10_A2UI,
        "rgba16_snorm" => GL_RGBA16_SNORM, "rgba8_snorm" => GL_RGBA8_SNORM, "rg16_snorm" => GL_RG16_SNORM,
        "rg8_snorm" => GL_RG8_SNORM, "r16_snorm" => GL_R16_SNORM, "r8_snorm" => GL_R8_SNORM,
        "rgba32i" => GL_RGBA32I, "rgba16i" => GL_RGBA16I, "rgba8i" => GL_RGBA8I, "rg32i" => GL_RG32I,
        "rg16i" => GL_RG16I, "rg8i" => GL_RG8I, "r32i" => GL_R32I, "r16i" => GL_R16I, "r8i" => GL_R8I,
        "rgba32ui" => GL_RGBA32UI, "rgba16ui" => GL_RGBA16UI, "rgba8ui" => GL_RGBA8UI, "rg32ui" => GL_RG32UI,
        "rg16ui" => GL_RG16UI, "rg8ui" => GL_RG8UI, "r32ui" => GL_R32UI, "r16ui" => GL_R16UI, "r8ui" => GL_R8UI,
        _ => return None,
    })
}
