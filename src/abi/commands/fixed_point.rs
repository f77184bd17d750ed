//! The fixed-point commands of OpenGL ES 1.1 that reach textures, clears or queries.

use crate::client::{In, Out};
use crate::rules::fixed::{self, Fixed};
use crate::rules::select::TextureRef::Bound;
use crate::rules::values::{Argument, Reply};

watched! {
    gl;
    glTexParameterx(target, pname, value) => gl.texture_parameter(Bound(target), pname, fixed::argument(pname, value));
    glTexParameterxv(target, pname, values) => gl.texture_parameter(Bound(target), pname, vector(pname, values));
    glGetTexParameterxv(target, pname, out) => gl.query_parameter(Bound(target), pname, reply(pname, out));
}

commands! {
    gl;
    glGetFixedv(pname, out) => if fixed::is_enum(pname) { gl.get(pname, out) } else { gl.get(pname, scaled(out)) };
    glClearColorx(red, green, blue, alpha) => gl.clear_color([red, green, blue, alpha].map(fixed::number));
    glClearDepthx(depth) => gl.clear_depth(fixed::number(depth));
}

fn vector(pname: u32, values: In<i32>) -> Argument {
    if fixed::is_enum(pname) { Argument::Ints(values) } else { Argument::Fixeds(values) }
}

fn reply(pname: u32, out: Out<i32>) -> Reply {
    if fixed::is_enum(pname) { Reply::Ints(out) } else { Reply::Fixeds(scaled(out)) }
}

fn scaled(out: Out<i32>) -> Out<Fixed> {
    // SAFETY: the same pointer, to a type of the same layout.
    unsafe { Out::new(std::ptr::with_exposed_provenance_mut(out.address())) }
}
