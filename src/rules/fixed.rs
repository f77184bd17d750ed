//! `GLfixed`, a number with 16 bits after the point (ES 1.1, sections 2.3 and 6.1.2).

use super::values::{Argument, Queried};
use crate::gl::*;

const ONE: f64 = 65536.0;

#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct Fixed(i32);

impl Queried for Fixed {
    fn from_int(value: i64) -> Self {
        Self::from_float(value as f64)
    }

    fn from_float(value: f64) -> Self {
        Self(i32::from_float(value * ONE))
    }
}

pub fn number(fixed: i32) -> f64 {
    f64::from(fixed) / ONE
}

/// Whether the value of this state or parameter is an enum, which is never scaled.
pub fn is_enum(pname: GLenum) -> bool {
    #[rustfmt::skip]
    const NAMES: [GLenum; 36] = [
        GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER, GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_ENV_MODE,
        GL_COMBINE_RGB, GL_COMBINE_ALPHA, GL_TEXTURE_GEN_MODE, GL_ACTIVE_TEXTURE, GL_CLIENT_ACTIVE_TEXTURE,
        GL_MATRIX_MODE, GL_SHADE_MODEL, GL_FOG_MODE, GL_CULL_FACE_MODE, GL_FRONT_FACE, GL_ALPHA_TEST_FUNC,
        GL_DEPTH_FUNC, GL_STENCIL_FUNC, GL_STENCIL_FAIL, GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_PASS_DEPTH_PASS,
        GL_BLEND_SRC, GL_BLEND_DST, GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA, GL_LOGIC_OP_MODE,
        GL_VERTEX_ARRAY_TYPE, GL_NORMAL_ARRAY_TYPE, GL_COLOR_ARRAY_TYPE, GL_TEXTURE_COORD_ARRAY_TYPE,
        GL_POINT_SIZE_ARRAY_TYPE_OES, GL_GENERATE_MIPMAP_HINT, GL_COMPRESSED_TEXTURE_FORMATS,
        GL_IMPLEMENTATION_COLOR_READ_FORMAT, GL_IMPLEMENTATION_COLOR_READ_TYPE, GL_RESET_NOTIFICATION_STRATEGY,
    ];
    let runs = [
        GL_PERSPECTIVE_CORRECTION_HINT..=GL_FOG_HINT,
        GL_BLEND_DST_RGB..=GL_BLEND_SRC_ALPHA,
        GL_SRC0_RGB..=GL_OPERAND2_ALPHA,
    ];
    NAMES.contains(&pname) || runs.iter().any(|run| run.contains(&pname))
}

pub fn argument(pname: GLenum, value: i32) -> Argument {
    if is_enum(pname) { Argument::Int(value) } else { Argument::Float(number(value) as f32) }
}
