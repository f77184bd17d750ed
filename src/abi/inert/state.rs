//! Inert commands whose values `glGet` returns, for programs that save and restore them, and fixed-function queries.

use crate::client::Out;
use crate::context::Gl;
use crate::context::inert::property;
use crate::context::matrices::{IDENTITY, frustum, orthographic, rotation, scaling, translation, transposed};
use crate::gl::*;
use crate::rules::values::Queried;
use crate::rules::{Breach, Error, Result, ensure, fixed};
use crate::words::serve;

fn keep<T: Into<f64>, const N: usize>(gl: &mut Gl, pname: GLenum, values: [T; N]) -> Result {
    gl.remember(pname, values);
    Ok(())
}

fn keep_each<const N: usize>(gl: &mut Gl, index: Option<u32>, pnames: [GLenum; N], values: [u32; N]) -> Result {
    gl.remember_each(index, &std::array::from_fn::<_, N, _>(|at| (pnames[at], values[at])))
}

fn blend_factors(gl: &mut Gl, buffer: Option<u32>, factors: [GLenum; 4]) -> Result {
    keep_each(gl, buffer, [GL_BLEND_SRC_RGB, GL_BLEND_DST_RGB, GL_BLEND_SRC_ALPHA, GL_BLEND_DST_ALPHA], factors)?;
    if buffer.is_none() { keep_each(gl, None, [GL_BLEND_SRC, GL_BLEND_DST], [factors[0], factors[1]]) } else { Ok(()) }
}

const EQUATIONS: [GLenum; 2] = [GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA];
const STENCIL_TESTS: [[GLenum; 3]; 2] = [
    [GL_STENCIL_FUNC, GL_STENCIL_REF, GL_STENCIL_VALUE_MASK],
    [GL_STENCIL_BACK_FUNC, GL_STENCIL_BACK_REF, GL_STENCIL_BACK_VALUE_MASK],
];
const STENCIL_ACTIONS: [[GLenum; 3]; 2] = [
    [GL_STENCIL_FAIL, GL_STENCIL_PASS_DEPTH_FAIL, GL_STENCIL_PASS_DEPTH_PASS],
    [GL_STENCIL_BACK_FAIL, GL_STENCIL_BACK_PASS_DEPTH_FAIL, GL_STENCIL_BACK_PASS_DEPTH_PASS],
];

fn stencil(gl: &mut Gl, face: GLenum, pnames: [[GLenum; 3]; 2], values: [u32; 3]) -> Result {
    let mut faces = pnames.into_iter().zip([GL_BACK, GL_FRONT]).filter(|&(_, other)| face != other);
    faces.try_for_each(|(pnames, _)| keep_each(gl, None, pnames, values))
}

fn initial<T: Queried>(pname: GLenum, out: Out<T>) -> Result {
    Ok(out.set_all(property(pname).as_slice().iter().map(|&number| T::from_float(number)))?)
}

fn length(pname: GLenum) -> usize {
    property(pname).as_slice().len()
}

fn write<T>(numbers: &[f64], convert: impl Fn(f64) -> T, out: Out<T>) -> Result {
    Ok(out.set_all(numbers.iter().copied().map(convert))?)
}

fn unscaled(pname: GLenum, value: i32) -> f64 {
    if fixed::is_enum(pname) { value.into() } else { fixed::number(value) }
}

fn scaled(pname: GLenum) -> impl Fn(f64) -> i32 {
    move |number| i32::from_float(number / unscaled(pname, 1))
}

/// A scalar form cannot set a colour, which would then read back short.
fn set_environment(gl: &mut Gl, pname: GLenum, values: impl Iterator<Item = f64>) -> Result {
    let values: Vec<_> = values.collect();
    ensure(values.len() == length(pname), || Error::NotScalar { pname: Enum(pname) })?;
    gl.set_environment(pname, &values);
    Ok(())
}

/// The initial state of a light, or of the material of a face (4.6 compatibility, table 12.1).
fn lighting(owner: GLenum, pname: GLenum) -> [f64; 4] {
    match (owner, pname) {
        (GL_LIGHT0, GL_DIFFUSE | GL_SPECULAR) => [1.0; 4],
        (GL_FRONT | GL_BACK, GL_AMBIENT) => [0.2, 0.2, 0.2, 1.0],
        (GL_FRONT | GL_BACK, GL_DIFFUSE) => [0.8, 0.8, 0.8, 1.0],
        _ => std::array::from_fn(|index| property(pname).as_slice().get(index).copied().unwrap_or_default()),
    }
}

/// An evaluator's initial order and domain, and zeros for its one control point.
fn evaluator<T: Queried>(target: GLenum, query: GLenum, out: Out<T>) -> Result {
    let (dimensions, first) = if target >= GL_MAP2_COLOR_4 { (2, GL_MAP2_COLOR_4) } else { (1, GL_MAP1_COLOR_4) };
    let values: &[i64] = match query {
        GL_ORDER => &[1, 1][..dimensions],
        GL_DOMAIN => &[0, 1, 0, 1][..2 * dimensions],
        _ => &[0; 4][..*[4, 1, 3, 1, 2, 3, 4, 3, 4].get(target.wrapping_sub(first) as usize).unwrap_or(&1)],
    };
    Ok(out.set_all(values.iter().copied().map(T::from_int))?)
}

serve! {
    (gl: &mut Gl) -> Breach;
    glBlendFunc(from, to) => blend_factors(gl, None, [from, to, from, to]);
    glBlendFunci(buffer, from, to) => blend_factors(gl, Some(buffer), [from, to, from, to]);
    glBlendFuncSeparate(a, b, c, d) => blend_factors(gl, None, [a, b, c, d]);
    glBlendFuncSeparatei(buffer, a, b, c, d) => blend_factors(gl, Some(buffer), [a, b, c, d]);
    glBlendEquation(mode) => keep_each(gl, None, EQUATIONS, [mode; 2]);
    glBlendEquationi(buffer, mode) => keep_each(gl, Some(buffer), EQUATIONS, [mode; 2]);
    glBlendEquationSeparate(color, alpha) => keep_each(gl, None, EQUATIONS, [color, alpha]);
    glBlendEquationSeparatei(buffer, color, alpha) => keep_each(gl, Some(buffer), EQUATIONS, [color, alpha]);
    glBlendColor(red, green, blue, alpha) => keep(gl, GL_BLEND_COLOR, [red, green, blue, alpha]);
    glLogicOp(mode) => keep(gl, GL_LOGIC_OP_MODE, [mode]);
    glAlphaFunc(test, value) => keep(gl, GL_ALPHA_TEST_FUNC, [test]).and(keep(gl, GL_ALPHA_TEST_REF, [value]));
    glDepthFunc(test) => keep(gl, GL_DEPTH_FUNC, [test]);
    glDepthRange(near, far) => keep(gl, GL_DEPTH_RANGE, [near, far]);
    glDepthRangef(near, far) => keep(gl, GL_DEPTH_RANGE, [near, far]);
    glStencilFunc(test, value, mask) =>
        stencil(gl, GL_FRONT_AND_BACK, STENCIL_TESTS, [test, value.max(0) as u32, mask]);
    glStencilFuncSeparate(face, test, value, mask) =>
        stencil(gl, face, STENCIL_TESTS, [test, value.max(0) as u32, mask]);
    glStencilOp(fail, depth_fail, pass) => stencil(gl, GL_FRONT_AND_BACK, STENCIL_ACTIONS, [fail, depth_fail, pass]);
    glStencilOpSeparate(face, fail, depth_fail, pass) => stencil(gl, face, STENCIL_ACTIONS, [fail, depth_fail, pass]);
    glCullFace(face) => keep(gl, GL_CULL_FACE_MODE, [face]);
    glFrontFace(winding) => keep(gl, GL_FRONT_FACE, [winding]);
    glPolygonMode(_, mode) => keep(gl, GL_POLYGON_MODE, [mode; 2]);
    glPolygonOffset(factor, units) =>
        gl.remember_each(None, &[(GL_POLYGON_OFFSET_FACTOR, factor), (GL_POLYGON_OFFSET_UNITS, units)]);
    glLineWidth(width) => keep(gl, GL_LINE_WIDTH, [width]);
    glPointSize(size) => keep(gl, GL_POINT_SIZE, [size]);
    glClipControl(origin, depth) => keep_each(gl, None, [GL_CLIP_ORIGIN, GL_CLIP_DEPTH_MODE], [origin, depth]);
    glProvokingVertex(mode) => keep(gl, GL_PROVOKING_VERTEX, [mode]);
    glPrimitiveRestartIndex(index) => keep(gl, GL_PRIMITIVE_RESTART_INDEX, [index]);
    glSampleMaski(word, mask) => gl.remember_each(Some(word), &[(GL_SAMPLE_MASK_VALUE, mask.cast_signed())]);
    glTextureBarrier() => gl.texture_barrier();
    glTextureBarrierNV() => gl.texture_barrier();
    glMatrixMode(mode) => keep(gl, GL_MATRIX_MODE, [mode]);
    glShadeModel(mode) => keep(gl, GL_SHADE_MODEL, [mode]);
    glClientActiveTexture(unit) => keep(gl, GL_CLIENT_ACTIVE_TEXTURE, [unit]);
    glEnableClientState(array) => gl.set_enabled(array, None, true);
    glDisableClientState(array) => gl.set_enabled(array, None, false);

    glAlphaFuncx(test, value) =>
        keep(gl, GL_ALPHA_TEST_FUNC, [test]).and(keep(gl, GL_ALPHA_TEST_REF, [fixed::number(value)]));
    glDepthRangex(near, far) => keep(gl, GL_DEPTH_RANGE, [near, far].map(fixed::number));
    glLineWidthx(width) => keep(gl, GL_LINE_WIDTH, [fixed::number(width)]);
    glPointSizex(size) => keep(gl, GL_POINT_SIZE, [fixed::number(size)]);
    glPolygonOffsetx(factor, units) => keep(gl, GL_POLYGON_OFFSET_FACTOR, [fixed::number(factor)])
        .and(keep(gl, GL_POLYGON_OFFSET_UNITS, [fixed::number(units)]));

    glLoadIdentity() => gl.load_matrix(IDENTITY);
    glPushMatrix() => gl.push_matrix();
    glPopMatrix() => gl.pop_matrix();
    glTranslatef(x, y, z) => gl.multiply_matrix(translation([x, y, z]));
    glTranslated(x, y, z) => gl.multiply_matrix(translation([x, y, z]));
    glTranslatex(x, y, z) => gl.multiply_matrix(translation([x, y, z].map(fixed::number)));
    glScalef(x, y, z) => gl.multiply_matrix(scaling([x, y, z]));
    glScaled(x, y, z) => gl.multiply_matrix(scaling([x, y, z]));
    glScalex(x, y, z) => gl.multiply_matrix(scaling([x, y, z].map(fixed::number)));
    glRotatef(angle, x, y, z) => gl.multiply_matrix(rotation([angle, x, y, z]));
    glRotated(angle, x, y, z) => gl.multiply_matrix(rotation([angle, x, y, z]));
    glRotatex(angle, x, y, z) => gl.multiply_matrix(rotation([angle, x, y, z].map(fixed::number)));
    glOrtho(l, r, b, t, n, f) => gl.multiply_matrix(orthographic([l, r, b, t, n, f]));
    glOrthof(l, r, b, t, n, f) => gl.multiply_matrix(orthographic([l, r, b, t, n, f]));
    glOrthox(l, r, b, t, n, f) => gl.multiply_matrix(orthographic([l, r, b, t, n, f].map(fixed::number)));
    glFrustum(l, r, b, t, n, f) => gl.multiply_matrix(frustum([l, r, b, t, n, f]));
    glFrustumf(l, r, b, t, n, f) => gl.multiply_matrix(frustum([l, r, b, t, n, f]));
    glFrustumx(l, r, b, t, n, f) => gl.multiply_matrix(frustum([l, r, b, t, n, f].map(fixed::number)));
    glLoadMatrixf(cells) => gl.load_matrix(cells.array::<16>()?.map(f64::from));
    glLoadMatrixd(cells) => gl.load_matrix(cells.array()?);
    glLoadMatrixx(cells) => gl.load_matrix(cells.array::<16>()?.map(fixed::number));
    glLoadTransposeMatrixf(cells) => gl.load_matrix(transposed(cells.array::<16>()?.map(f64::from)));
    glLoadTransposeMatrixd(cells) => gl.load_matrix(transposed(cells.array()?));
    glMultMatrixf(cells) => gl.multiply_matrix(cells.array::<16>()?.map(f64::from));
    glMultMatrixd(cells) => gl.multiply_matrix(cells.array()?);
    glMultMatrixx(cells) => gl.multiply_matrix(cells.array::<16>()?.map(fixed::number));
    glMultTransposeMatrixf(cells) => gl.multiply_matrix(transposed(cells.array::<16>()?.map(f64::from)));
    glMultTransposeMatrixd(cells) => gl.multiply_matrix(transposed(cells.array()?));

    glTexEnvi(_, pname, value) => set_environment(gl, pname, [value.into()].into_iter());
    glTexEnvf(_, pname, value) => set_environment(gl, pname, [value].into_iter());
    glTexEnvx(_, pname, value) => set_environment(gl, pname, [unscaled(pname, value)].into_iter());
    glTexEnvfv(_, pname, values) => set_environment(gl, pname, values.iter(length(pname))?.map(f64::from));
    glTexEnviv(_, pname, values) => {
        let one = if pname == GL_TEXTURE_ENV_COLOR { i32::MAX.into() } else { 1.0 };
        set_environment(gl, pname, values.iter(length(pname))?.map(|value| f64::from(value) / one))
    };
    glTexEnvxv(_, pname, values) =>
        set_environment(gl, pname, values.iter(length(pname))?.map(|value| unscaled(pname, value)));
    glGetTexEnviv(_, pname, out) => {
        let convert = if pname == GL_TEXTURE_ENV_COLOR { i32::from_fraction } else { i32::from_float };
        write(gl.environment(pname).as_slice(), convert, out)
    };
    glGetTexEnvfv(_, pname, out) => write(gl.environment(pname).as_slice(), f32::from_float, out);
    glGetTexEnvxv(_, pname, out) => write(gl.environment(pname).as_slice(), scaled(pname), out);
    glGetLightfv(light, pname, out) => write(&lighting(light, pname)[..length(pname)], f32::from_float, out);
    glGetLightxv(light, pname, out) => write(&lighting(light, pname)[..length(pname)], scaled(pname), out);
    glGetMaterialfv(face, pname, out) => write(&lighting(face, pname)[..length(pname)], f32::from_float, out);
    glGetMaterialxv(face, pname, out) => write(&lighting(face, pname)[..length(pname)], scaled(pname), out);
    glGetProgramivARB(_, pname, out) => initial(pname, out);
    glAreTexturesResidentEXT(_, _, _) => Ok(true);
    glGetTexGeniv(_, pname, out) => initial(pname, out);
    glGetTexGenfv(_, pname, out) => initial(pname, out);
    glGetTexGendv(_, pname, out) => initial(pname, out);
    glGetMapiv(target, query, out) => evaluator(target, query, out);
    glGetMapfv(target, query, out) => evaluator(target, query, out);
    glGetMapdv(target, query, out) => evaluator(target, query, out);
    glGetPolygonStipple(out) => {
        let bytes = if gl.has_buffer(GL_PIXEL_PACK_BUFFER) { 0 } else { 32 * 32 / 8 };
        Ok(out.set_all(std::iter::repeat_n(u8::MAX, bytes))?)
    };
}
