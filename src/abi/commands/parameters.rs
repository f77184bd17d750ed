//! Parameters of textures, samplers, pixel storage and formats.

use crate::client::Out;
use crate::rules::Result;
use crate::rules::select::TextureRef::{Bound, Ext, Named, Unit};
use crate::rules::values::Argument::{Float, Floats, Int, Ints, PureInts, PureUints};
use crate::rules::values::{Answer, Queried};

commands! {
    gl;
    glTexParameteri(target, pname, value) => gl.texture_parameter(Bound(target), pname, Int(value));
    glTexParameterf(target, pname, value) => gl.texture_parameter(Bound(target), pname, Float(value));
    glTexParameteriv(target, pname, value) => gl.texture_parameter(Bound(target), pname, Ints(value));
    glTexParameterfv(target, pname, value) => gl.texture_parameter(Bound(target), pname, Floats(value));
    glTexParameterIiv(target, pname, value) => gl.texture_parameter(Bound(target), pname, PureInts(value));
    glTexParameterIuiv(target, pname, value) => gl.texture_parameter(Bound(target), pname, PureUints(value));
    glGetTexParameteriv(target, pname, out) => gl.get_texture_parameter(Bound(target), pname, converted(out));
    glGetTexParameterfv(target, pname, out) => gl.get_texture_parameter(Bound(target), pname, converted(out));
    glGetTexParameterIiv(target, pname, out) => gl.get_texture_parameter(Bound(target), pname, pure(out));
    glGetTexParameterIuiv(target, pname, out) => gl.get_texture_parameter(Bound(target), pname, pure(out));
    glGetTexLevelParameteriv(target, level, pname, out) => gl.get_level_parameter(Bound(target), level, pname, out);
    glGetTexLevelParameterfv(target, level, pname, out) => gl.get_level_parameter(Bound(target), level, pname, out);

    glTextureParameteri(texture, pname, value) => gl.texture_parameter(Named(texture), pname, Int(value));
    glTextureParameterf(texture, pname, value) => gl.texture_parameter(Named(texture), pname, Float(value));
    glTextureParameteriv(texture, pname, value) => gl.texture_parameter(Named(texture), pname, Ints(value));
    glTextureParameterfv(texture, pname, value) => gl.texture_parameter(Named(texture), pname, Floats(value));
    glTextureParameterIiv(texture, pname, value) => gl.texture_parameter(Named(texture), pname, PureInts(value));
    glTextureParameterIuiv(texture, pname, value) => gl.texture_parameter(Named(texture), pname, PureUints(value));
    glGetTextureParameteriv(texture, pname, out) => gl.get_texture_parameter(Named(texture), pname, converted(out));
    glGetTextureParameterfv(texture, pname, out) => gl.get_texture_parameter(Named(texture), pname, converted(out));
    glGetTextureParameterIiv(texture, pname, out) => gl.get_texture_parameter(Named(texture), pname, pure(out));
    glGetTextureParameterIuiv(texture, pname, out) => gl.get_texture_parameter(Named(texture), pname, pure(out));
    glGetTextureLevelParameteriv(texture, level, pname, out) =>
        gl.get_level_parameter(Named(texture), level, pname, out);
    glGetTextureLevelParameterfv(texture, level, pname, out) =>
        gl.get_level_parameter(Named(texture), level, pname, out);

    glTextureParameteriEXT(texture, target, pname, value) =>
        gl.texture_parameter(Ext(texture, target), pname, Int(value));
    glTextureParameterfEXT(texture, target, pname, value) =>
        gl.texture_parameter(Ext(texture, target), pname, Float(value));
    glTextureParameterivEXT(texture, target, pname, value) =>
        gl.texture_parameter(Ext(texture, target), pname, Ints(value));
    glTextureParameterfvEXT(texture, target, pname, value) =>
        gl.texture_parameter(Ext(texture, target), pname, Floats(value));
    glTextureParameterIivEXT(texture, target, pname, value) =>
        gl.texture_parameter(Ext(texture, target), pname, PureInts(value));
    glTextureParameterIuivEXT(texture, target, pname, value) =>
        gl.texture_parameter(Ext(texture, target), pname, PureUints(value));
    glGetTextureParameterivEXT(texture, target, pname, out) =>
        gl.get_texture_parameter(Ext(texture, target), pname, converted(out));
    glGetTextureParameterfvEXT(texture, target, pname, out) =>
        gl.get_texture_parameter(Ext(texture, target), pname, converted(out));
    glGetTextureParameterIivEXT(texture, target, pname, out) =>
        gl.get_texture_parameter(Ext(texture, target), pname, pure(out));
    glGetTextureParameterIuivEXT(texture, target, pname, out) =>
        gl.get_texture_parameter(Ext(texture, target), pname, pure(out));
    glGetTextureLevelParameterivEXT(texture, target, level, pname, out) =>
        gl.get_level_parameter(Ext(texture, target), level, pname, out);
    glGetTextureLevelParameterfvEXT(texture, target, level, pname, out) =>
        gl.get_level_parameter(Ext(texture, target), level, pname, out);

    glMultiTexParameteriEXT(unit, target, pname, value) => gl.texture_parameter(Unit(unit, target), pname, Int(value));
    glMultiTexParameterfEXT(unit, target, pname, value) =>
        gl.texture_parameter(Unit(unit, target), pname, Float(value));
    glMultiTexParameterivEXT(unit, target, pname, value) =>
        gl.texture_parameter(Unit(unit, target), pname, Ints(value));
    glMultiTexParameterfvEXT(unit, target, pname, value) =>
        gl.texture_parameter(Unit(unit, target), pname, Floats(value));
    glMultiTexParameterIivEXT(unit, target, pname, value) =>
        gl.texture_parameter(Unit(unit, target), pname, PureInts(value));
    glMultiTexParameterIuivEXT(unit, target, pname, value) =>
        gl.texture_parameter(Unit(unit, target), pname, PureUints(value));
    glGetMultiTexParameterivEXT(unit, target, pname, out) =>
        gl.get_texture_parameter(Unit(unit, target), pname, converted(out));
    glGetMultiTexParameterfvEXT(unit, target, pname, out) =>
        gl.get_texture_parameter(Unit(unit, target), pname, converted(out));
    glGetMultiTexParameterIivEXT(unit, target, pname, out) =>
        gl.get_texture_parameter(Unit(unit, target), pname, pure(out));
    glGetMultiTexParameterIuivEXT(unit, target, pname, out) =>
        gl.get_texture_parameter(Unit(unit, target), pname, pure(out));
    glGetMultiTexLevelParameterivEXT(unit, target, level, pname, out) =>
        gl.get_level_parameter(Unit(unit, target), level, pname, out);
    glGetMultiTexLevelParameterfvEXT(unit, target, level, pname, out) =>
        gl.get_level_parameter(Unit(unit, target), level, pname, out);

    glSamplerParameteri(sampler, pname, value) => gl.sampler_parameter(sampler, pname, Int(value));
    glSamplerParameterf(sampler, pname, value) => gl.sampler_parameter(sampler, pname, Float(value));
    glSamplerParameteriv(sampler, pname, value) => gl.sampler_parameter(sampler, pname, Ints(value));
    glSamplerParameterfv(sampler, pname, value) => gl.sampler_parameter(sampler, pname, Floats(value));
    glSamplerParameterIiv(sampler, pname, value) => gl.sampler_parameter(sampler, pname, PureInts(value));
    glSamplerParameterIuiv(sampler, pname, value) => gl.sampler_parameter(sampler, pname, PureUints(value));
    glGetSamplerParameteriv(sampler, pname, out) => gl.get_sampler_parameter(sampler, pname).and_then(converted(out));
    glGetSamplerParameterfv(sampler, pname, out) => gl.get_sampler_parameter(sampler, pname).and_then(converted(out));
    glGetSamplerParameterIiv(sampler, pname, out) => gl.get_sampler_parameter(sampler, pname).and_then(pure(out));
    glGetSamplerParameterIuiv(sampler, pname, out) => gl.get_sampler_parameter(sampler, pname).and_then(pure(out));

    glPixelStorei(pname, value) => gl.pixel_store(pname, Int(value));
    glPixelStoref(pname, value) => gl.pixel_store(pname, Float(value));
    glGetInternalformativ(target, format, pname, count, out) =>
        gl.get_internal_format(target, format, pname, count, out);
    glGetInternalformati64v(target, format, pname, count, out) =>
        gl.get_internal_format(target, format, pname, count, out);
}

#[inline(always)]
fn converted<T: Queried>(out: Out<T>) -> impl FnOnce(Answer) -> Result {
    std::convert::identity(
        #[inline(always)]
        move |answer: Answer| answer.write(out),
    )
}

fn pure<T: Queried>(out: Out<T>) -> impl FnOnce(Answer) -> Result {
    move |answer| answer.pure().write(out)
}
