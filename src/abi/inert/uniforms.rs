//! The commands that set and read uniforms. Like those of [`super::programs`], they are not inert.

use crate::context::Gl;
use crate::rules::Breach;
use crate::words::serve;

/// A float arrives widened.
fn single(number: f64) -> f32 {
    number as f32
}

serve! {
    (gl: &mut Gl) -> Breach;
    glGetUniformfv(program, at, out) => gl.get_uniform(program, at, None, out);
    glGetnUniformfv(program, at, capacity, out) => gl.get_uniform(program, at, Some(capacity), out);
    glGetnUniformfvARB(program, at, capacity, out) => gl.get_uniform(program, at, Some(capacity), out);
    glGetUniformdv(program, at, out) => gl.get_uniform(program, at, None, out);
    glGetnUniformdv(program, at, capacity, out) => gl.get_uniform(program, at, Some(capacity), out);
    glGetnUniformdvARB(program, at, capacity, out) => gl.get_uniform(program, at, Some(capacity), out);
    glGetUniformiv(program, at, out) => gl.get_uniform(program, at, None, out);
    glGetnUniformiv(program, at, capacity, out) => gl.get_uniform(program, at, Some(capacity), out);
    glGetnUniformivARB(program, at, capacity, out) => gl.get_uniform(program, at, Some(capacity), out);
    glGetUniformuiv(program, at, out) => gl.get_uniform(program, at, None, out);
    glGetnUniformuiv(program, at, capacity, out) => gl.get_uniform(program, at, Some(capacity), out);
    glGetnUniformuivARB(program, at, capacity, out) => gl.get_uniform(program, at, Some(capacity), out);

    glUniform1f(at, x) => gl.set_uniform(None, at, [x].map(single));
    glUniform2f(at, x, y) => gl.set_uniform(None, at, [x, y].map(single));
    glUniform3f(at, x, y, z) => gl.set_uniform(None, at, [x, y, z].map(single));
    glUniform4f(at, x, y, z, w) => gl.set_uniform(None, at, [x, y, z, w].map(single));
    glUniform1fv(at, n, from) => gl.set_vectors(None, at, 1, n, from);
    glUniform2fv(at, n, from) => gl.set_vectors(None, at, 2, n, from);
    glUniform3fv(at, n, from) => gl.set_vectors(None, at, 3, n, from);
    glUniform4fv(at, n, from) => gl.set_vectors(None, at, 4, n, from);
    glUniform1d(at, x) => gl.set_uniform(None, at, [x]);
    glUniform2d(at, x, y) => gl.set_uniform(None, at, [x, y]);
    glUniform3d(at, x, y, z) => gl.set_uniform(None, at, [x, y, z]);
    glUniform4d(at, x, y, z, w) => gl.set_uniform(None, at, [x, y, z, w]);
    glUniform1dv(at, n, from) => gl.set_vectors(None, at, 1, n, from);
    glUniform2dv(at, n, from) => gl.set_vectors(None, at, 2, n, from);
    glUniform3dv(at, n, from) => gl.set_vectors(None, at, 3, n, from);
    glUniform4dv(at, n, from) => gl.set_vectors(None, at, 4, n, from);
    glUniform1i(at, x) => gl.set_uniform(None, at, [x]);
    glUniform2i(at, x, y) => gl.set_uniform(None, at, [x, y]);
    glUniform3i(at, x, y, z) => gl.set_uniform(None, at, [x, y, z]);
    glUniform4i(at, x, y, z, w) => gl.set_uniform(None, at, [x, y, z, w]);
    glUniform1iv(at, n, from) => gl.set_vectors(None, at, 1, n, from);
    glUniform2iv(at, n, from) => gl.set_vectors(None, at, 2, n, from);
    glUniform3iv(at, n, from) => gl.set_vectors(None, at, 3, n, from);
    glUniform4iv(at, n, from) => gl.set_vectors(None, at, 4, n, from);
    glUniform1ui(at, x) => gl.set_uniform(None, at, [x]);
    glUniform2ui(at, x, y) => gl.set_uniform(None, at, [x, y]);
    glUniform3ui(at, x, y, z) => gl.set_uniform(None, at, [x, y, z]);
    glUniform4ui(at, x, y, z, w) => gl.set_uniform(None, at, [x, y, z, w]);
    glUniform1uiv(at, n, from) => gl.set_vectors(None, at, 1, n, from);
    glUniform2uiv(at, n, from) => gl.set_vectors(None, at, 2, n, from);
    glUniform3uiv(at, n, from) => gl.set_vectors(None, at, 3, n, from);
    glUniform4uiv(at, n, from) => gl.set_vectors(None, at, 4, n, from);
    glUniformMatrix2fv(at, n, flip, from) => gl.set_matrices(None, at, [2, 2], n, flip, from);
    glUniformMatrix2x3fv(at, n, flip, from) => gl.set_matrices(None, at, [2, 3], n, flip, from);
    glUniformMatrix2x4fv(at, n, flip, from) => gl.set_matrices(None, at, [2, 4], n, flip, from);
    glUniformMatrix3x2fv(at, n, flip, from) => gl.set_matrices(None, at, [3, 2], n, flip, from);
    glUniformMatrix3fv(at, n, flip, from) => gl.set_matrices(None, at, [3, 3], n, flip, from);
    glUniformMatrix3x4fv(at, n, flip, from) => gl.set_matrices(None, at, [3, 4], n, flip, from);
    glUniformMatrix4x2fv(at, n, flip, from) => gl.set_matrices(None, at, [4, 2], n, flip, from);
    glUniformMatrix4x3fv(at, n, flip, from) => gl.set_matrices(None, at, [4, 3], n, flip, from);
    glUniformMatrix4fv(at, n, flip, from) => gl.set_matrices(None, at, [4, 4], n, flip, from);
    glUniformMatrix2dv(at, n, flip, from) => gl.set_matrices(None, at, [2, 2], n, flip, from);
    glUniformMatrix2x3dv(at, n, flip, from) => gl.set_matrices(None, at, [2, 3], n, flip, from);
    glUniformMatrix2x4dv(at, n, flip, from) => gl.set_matrices(None, at, [2, 4], n, flip, from);
    glUniformMatrix3x2dv(at, n, flip, from) => gl.set_matrices(None, at, [3, 2], n, flip, from);
    glUniformMatrix3dv(at, n, flip, from) => gl.set_matrices(None, at, [3, 3], n, flip, from);
    glUniformMatrix3x4dv(at, n, flip, from) => gl.set_matrices(None, at, [3, 4], n, flip, from);
    glUniformMatrix4x2dv(at, n, flip, from) => gl.set_matrices(None, at, [4, 2], n, flip, from);
    glUniformMatrix4x3dv(at, n, flip, from) => gl.set_matrices(None, at, [4, 3], n, flip, from);
    glUniformMatrix4dv(at, n, flip, from) => gl.set_matrices(None, at, [4, 4], n, flip, from);

    glProgramUniform1f(name, at, x) => gl.set_uniform(Some(name), at, [x].map(single));
    glProgramUniform2f(name, at, x, y) => gl.set_uniform(Some(name), at, [x, y].map(single));
    glProgramUniform3f(name, at, x, y, z) => gl.set_uniform(Some(name), at, [x, y, z].map(single));
    glProgramUniform4f(name, at, x, y, z, w) => gl.set_uniform(Some(name), at, [x, y, z, w].map(single));
    glProgramUniform1fv(name, at, n, from) => gl.set_vectors(Some(name), at, 1, n, from);
    glProgramUniform2fv(name, at, n, from) => gl.set_vectors(Some(name), at, 2, n, from);
    glProgramUniform3fv(name, at, n, from) => gl.set_vectors(Some(name), at, 3, n, from);
    glProgramUniform4fv(name, at, n, from) => gl.set_vectors(Some(name), at, 4, n, from);
    glProgramUniform1d(name, at, x) => gl.set_uniform(Some(name), at, [x]);
    glProgramUniform2d(name, at, x, y) => gl.set_uniform(Some(name), at, [x, y]);
    glProgramUniform3d(name, at, x, y, z) => gl.set_uniform(Some(name), at, [x, y, z]);
    glProgramUniform4d(name, at, x, y, z, w) => gl.set_uniform(Some(name), at, [x, y, z, w]);
    glProgramUniform1dv(name, at, n, from) => gl.set_vectors(Some(name), at, 1, n, from);
    glProgramUniform2dv(name, at, n, from) => gl.set_vectors(Some(name), at, 2, n, from);
    glProgramUniform3dv(name, at, n, from) => gl.set_vectors(Some(name), at, 3, n, from);
    glProgramUniform4dv(name, at, n, from) => gl.set_vectors(Some(name), at, 4, n, from);
    glProgramUniform1i(name, at, x) => gl.set_uniform(Some(name), at, [x]);
    glProgramUniform2i(name, at, x, y) => gl.set_uniform(Some(name), at, [x, y]);
    glProgramUniform3i(name, at, x, y, z) => gl.set_uniform(Some(name), at, [x, y, z]);
    glProgramUniform4i(name, at, x, y, z, w) => gl.set_uniform(Some(name), at, [x, y, z, w]);
    glProgramUniform1iv(name, at, n, from) => gl.set_vectors(Some(name), at, 1, n, from);
    glProgramUniform2iv(name, at, n, from) => gl.set_vectors(Some(name), at, 2, n, from);
    glProgramUniform3iv(name, at, n, from) => gl.set_vectors(Some(name), at, 3, n, from);
    glProgramUniform4iv(name, at, n, from) => gl.set_vectors(Some(name), at, 4, n, from);
    glProgramUniform1ui(name, at, x) => gl.set_uniform(Some(name), at, [x]);
    glProgramUniform2ui(name, at, x, y) => gl.set_uniform(Some(name), at, [x, y]);
    glProgramUniform3ui(name, at, x, y, z) => gl.set_uniform(Some(name), at, [x, y, z]);
    glProgramUniform4ui(name, at, x, y, z, w) => gl.set_uniform(Some(name), at, [x, y, z, w]);
    glProgramUniform1uiv(name, at, n, from) => gl.set_vectors(Some(name), at, 1, n, from);
    glProgramUniform2uiv(name, at, n, from) => gl.set_vectors(Some(name), at, 2, n, from);
    glProgramUniform3uiv(name, at, n, from) => gl.set_vectors(Some(name), at, 3, n, from);
    glProgramUniform4uiv(name, at, n, from) => gl.set_vectors(Some(name), at, 4, n, from);
    glProgramUniformMatrix2fv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [2, 2], n, flip, from);
    glProgramUniformMatrix2x3fv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [2, 3], n, flip, from);
    glProgramUniformMatrix2x4fv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [2, 4], n, flip, from);
    glProgramUniformMatrix3x2fv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [3, 2], n, flip, from);
    glProgramUniformMatrix3fv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [3, 3], n, flip, from);
    glProgramUniformMatrix3x4fv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [3, 4], n, flip, from);
    glProgramUniformMatrix4x2fv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [4, 2], n, flip, from);
    glProgramUniformMatrix4x3fv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [4, 3], n, flip, from);
    glProgramUniformMatrix4fv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [4, 4], n, flip, from);
    glProgramUniformMatrix2dv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [2, 2], n, flip, from);
    glProgramUniformMatrix2x3dv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [2, 3], n, flip, from);
    glProgramUniformMatrix2x4dv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [2, 4], n, flip, from);
    glProgramUniformMatrix3x2dv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [3, 2], n, flip, from);
    glProgramUniformMatrix3dv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [3, 3], n, flip, from);
    glProgramUniformMatrix3x4dv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [3, 4], n, flip, from);
    glProgramUniformMatrix4x2dv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [4, 2], n, flip, from);
    glProgramUniformMatrix4x3dv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [4, 3], n, flip, from);
    glProgramUniformMatrix4dv(name, at, n, flip, from) => gl.set_matrices(Some(name), at, [4, 4], n, flip, from);
}
