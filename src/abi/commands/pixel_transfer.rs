//! The pixel transfer modes and maps of compatibility profiles.

use std::ffi::c_void;

use crate::client::{In, Out};
use crate::gl::{GL_FLOAT, GL_UNSIGNED_INT, GL_UNSIGNED_SHORT};
use crate::rules::values::Argument::{Float, Int};

commands! {
    gl;
    glPixelTransferi(pname, value) => gl.pixel_transfer(pname, Int(value));
    glPixelTransferf(pname, value) => gl.pixel_transfer(pname, Float(value));
    glPixelMapfv(map, size, entries) => gl.pixel_map(map, size, GL_FLOAT, untyped(entries));
    glPixelMapuiv(map, size, entries) => gl.pixel_map(map, size, GL_UNSIGNED_INT, untyped(entries));
    glPixelMapusv(map, size, entries) => gl.pixel_map(map, size, GL_UNSIGNED_SHORT, untyped(entries));
    glGetPixelMapfv(map, out) => gl.get_pixel_map(map, GL_FLOAT, None, untyped_out(out));
    glGetPixelMapuiv(map, out) => gl.get_pixel_map(map, GL_UNSIGNED_INT, None, untyped_out(out));
    glGetPixelMapusv(map, out) => gl.get_pixel_map(map, GL_UNSIGNED_SHORT, None, untyped_out(out));
    glGetnPixelMapfv(map, size, out) => gl.get_pixel_map(map, GL_FLOAT, Some(size), untyped_out(out));
    glGetnPixelMapuiv(map, size, out) => gl.get_pixel_map(map, GL_UNSIGNED_INT, Some(size), untyped_out(out));
    glGetnPixelMapusv(map, size, out) => gl.get_pixel_map(map, GL_UNSIGNED_SHORT, Some(size), untyped_out(out));
    glGetnPixelMapfvARB(map, size, out) => gl.get_pixel_map(map, GL_FLOAT, Some(size), untyped_out(out));
    glGetnPixelMapuivARB(map, size, out) => gl.get_pixel_map(map, GL_UNSIGNED_INT, Some(size), untyped_out(out));
    glGetnPixelMapusvARB(map, size, out) => gl.get_pixel_map(map, GL_UNSIGNED_SHORT, Some(size), untyped_out(out));
}

fn untyped<T>(entries: In<T>) -> In<c_void> {
    // SAFETY: the same pointer, whose extent the type that goes with it gives in bytes.
    unsafe { In::new(std::ptr::with_exposed_provenance(entries.address())) }
}

fn untyped_out<T>(out: Out<T>) -> Out<c_void> {
    // SAFETY: as for `untyped`.
    unsafe { Out::new(std::ptr::with_exposed_provenance_mut(out.address())) }
}
