//! The matrix stacks of compatibility profiles and ES 1.1 (4.6 compatibility, section 12.1.1). Nothing is transformed;
//! they are kept because programs read them back. A stack that is full or empty stays as it is.

use std::array::from_fn;
use std::collections::BTreeMap;

use super::Gl;
use crate::gl::*;
use crate::rules::Result;

pub const STACK_DEPTH: usize = 32;

/// Column by column.
pub type Matrix = [f64; 16];

pub const IDENTITY: Matrix = scaling([1.0; 3]);

/// By matrix mode and texture unit. A stack is made on first use, and its last matrix is the current one.
#[derive(Default)]
pub struct Stacks(BTreeMap<(GLenum, u32), Vec<Matrix>>);

pub const fn scaling([x, y, z]: [f64; 3]) -> Matrix {
    [x, 0.0, 0.0, 0.0, 0.0, y, 0.0, 0.0, 0.0, 0.0, z, 0.0, 0.0, 0.0, 0.0, 1.0]
}

pub fn translation(offset: [f64; 3]) -> Matrix {
    from_fn(|cell| if (12..15).contains(&cell) { offset[cell - 12] } else { IDENTITY[cell] })
}

pub fn transposed(matrix: Matrix) -> Matrix {
    from_fn(|cell| matrix[cell % 4 * 4 + cell / 4])
}

pub fn rotation([degrees, x, y, z]: [f64; 4]) -> Matrix {
    let (length, (sine, cosine)) = ((x * x + y * y + z * z).sqrt(), libm::sincos(degrees.to_radians()));
    let axis = [x, y, z].map(|part| part / length);
    let cross = [[0.0, axis[2], -axis[1]], [-axis[2], 0.0, axis[0]], [axis[1], -axis[0], 0.0]];
    from_fn(|cell| match (cell / 4, cell % 4) {
        (column @ 0..3, row @ 0..3) if length > 0.0 => {
            axis[column] * axis[row] * (1.0 - cosine) + IDENTITY[cell] * cosine + cross[column][row] * sine
        }
        _ => IDENTITY[cell],
    })
}

pub fn orthographic([left, right, bottom, top, near, far]: [f64; 6]) -> Matrix {
    let (width, height, depth) = (right - left, top - bottom, far - near);
    let mut matrix = scaling([2.0 / width, 2.0 / height, -2.0 / depth]);
    matrix[12..15].copy_from_slice(&[-(right + left) / width, -(top + bottom) / height, -(far + near) / depth]);
    matrix
}

pub fn frustum([left, right, bottom, top, near, far]: [f64; 6]) -> Matrix {
    let (width, height, depth) = (right - left, top - bottom, far - near);
    let mut matrix = scaling([2.0 * near / width, 2.0 * near / height, 0.0]);
    matrix[8..12].copy_from_slice(&[(right + left) / width, (top + bottom) / height, -(far + near) / depth, -1.0]);
    matrix[14..].copy_from_slice(&[-2.0 * far * near / depth, 0.0]);
    matrix
}

impl Gl<'_> {
    fn matrix_mode(&self) -> GLenum {
        Some(self.inert_word(GL_MATRIX_MODE)).filter(|&mode| mode != 0).unwrap_or(GL_MODELVIEW)
    }

    fn stack(&mut self, mode: GLenum, unit: u32) -> &mut Vec<Matrix> {
        let unit = if mode == GL_TEXTURE { unit } else { 0 };
        self.context.matrices.0.entry((mode, unit)).or_insert_with(|| vec![IDENTITY])
    }

    fn current_stack(&mut self) -> &mut Vec<Matrix> {
        self.stack(self.matrix_mode(), self.context.active_unit)
    }

    pub fn load_matrix(&mut self, matrix: Matrix) -> Result {
        self.current_stack().last_mut().into_iter().for_each(|current| *current = matrix);
        Ok(())
    }

    pub fn multiply_matrix(&mut self, right: Matrix) -> Result {
        let left = self.current_stack().last().copied().unwrap_or(IDENTITY);
        self.load_matrix(from_fn(|cell| {
            (0..4).map(|step| left[step * 4 + cell % 4] * right[cell / 4 * 4 + step]).sum()
        }))
    }

    pub fn push_matrix(&mut self) -> Result {
        let stack = self.current_stack();
        if stack.len() < STACK_DEPTH {
            stack.extend_from_within(stack.len() - 1..);
        }
        Ok(())
    }

    pub fn pop_matrix(&mut self) -> Result {
        let stack = self.current_stack();
        stack.truncate((stack.len() - 1).max(1));
        Ok(())
    }

    /// A matrix in the form that `pname` asks for, or the depth of its stack.
    pub(super) fn matrix_state(&mut self, pname: GLenum, unit: u32) -> Vec<f64> {
        const NAMES: [[GLenum; 4]; 4] = [
            [GL_MODELVIEW_MATRIX, GL_PROJECTION_MATRIX, GL_TEXTURE_MATRIX, GL_CURRENT_MATRIX_ARB],
            [
                GL_TRANSPOSE_MODELVIEW_MATRIX,
                GL_TRANSPOSE_PROJECTION_MATRIX,
                GL_TRANSPOSE_TEXTURE_MATRIX,
                GL_TRANSPOSE_CURRENT_MATRIX_ARB,
            ],
            [
                GL_MODELVIEW_MATRIX_FLOAT_AS_INT_BITS_OES,
                GL_PROJECTION_MATRIX_FLOAT_AS_INT_BITS_OES,
                GL_TEXTURE_MATRIX_FLOAT_AS_INT_BITS_OES,
                GL_NONE,
            ],
            [
                GL_MODELVIEW_STACK_DEPTH,
                GL_PROJECTION_STACK_DEPTH,
                GL_TEXTURE_STACK_DEPTH,
                GL_CURRENT_MATRIX_STACK_DEPTH_ARB,
            ],
        ];
        let place = NAMES.as_flattened().iter().position(|&name| name == pname).unwrap_or(0);
        let stack = match place % 4 {
            3 => self.current_stack(),
            mode => self.stack(GL_MODELVIEW + mode as u32, unit),
        };
        let matrix = stack.last().copied().unwrap_or(IDENTITY);
        match place / 4 {
            0 => matrix.to_vec(),
            1 => transposed(matrix).to_vec(),
            2 => matrix.map(|cell| f64::from((cell as f32).to_bits().cast_signed())).to_vec(),
            _ => vec![stack.len() as f64],
        }
    }
}
