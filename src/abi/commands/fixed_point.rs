//! The fixed-point commands of OpenGL ES 1.1 that reach textures, clears or queries.

use crate::client::Out;
use crate::rules::Result;
use crate::rules::fixed::{self, Fixed};
use crate::rules::select::TextureRef::Bound;
use crate::rules::values::Answer;

commands! {
    gl;
    glTexParameterx(target, pname, value) => gl.texture_parameter(Bound(target), pname, fixed::argument(pname, value));
    glTexParameterxv(target, pname, values) =>
        gl.texture_parameter(Bound(target), pname, fixed::argument(pname, values.first()?));
    glGetTexParameterxv(target, pname, out) => gl.get_texture_parameter(Bound(target), pname, delivery(pname, out));
    glGetFixedv(pname, out) => if fixed::is_enum(pname) { gl.get(pname, out) } else { gl.get(pname, scaled(out)) };
    glClearColorx(red, green, blue, alpha) => gl.clear_color([red, green, blue, alpha].map(fixed::number));
    glClearDepthx(depth) => gl.clear_depth(fixed::number(depth));
}

fn delivery(pname: u32, out: Out<i32>) -> impl FnOnce(Answer) -> Result {
    move |answer| if fixed::is_enum(pname) { answer.write(out) } else { answer.write(scaled(out)) }
}

fn scaled(out: Out<i32>) -> Out<Fixed> {
    // SAFETY: the same pointer, to a type of the same layout.
    unsafe { Out::new(std::ptr::with_exposed_provenance_mut(out.address())) }
}
