//! Parameters of textures, samplers, pixel storage and formats.

use crate::rules::select::TextureRef::{Bound, Ext, Named, Unit};
use crate::rules::values::Argument::{Float, Floats, Int, Ints, PureInts, PureUints};
use crate::rules::values::Reply;

watched! {
    gl;
    glTexParameteri(target, pname, value) => gl.texture_parameter(Bound(target), pname, Int(value));
    glTexParameterf(target, pname, value) => gl.texture_parameter(Bound(target), pname, Float(value));
    glTexParameteriv(target, pname, value) => gl.texture_parameter(Bound(target), pname, Ints(value));
    glTexParameterfv(target, pname, value) => gl.texture_parameter(Bound(target), pname, Floats(value));
    glTexParameterIiv(target, pname, value) => gl.texture_parameter(Bound(target), pname, PureInts(value));
    glTexParameterIuiv(target, pname, value) => gl.texture_parameter(Bound(target), pname, PureUints(value));
    glGetTexParameteriv(target, pname, out) => gl.query_parameter(Bound(target), pname, Reply::Ints(out));
    glGetTexParameterfv(target, pname, out) => gl.query_parameter(Bound(target), pname, Reply::Floats(out));
    glGetTexParameterIiv(target, pname, out) => gl.query_parameter(Bound(target), pname, Reply::PureInts(out));
    glGetTexParameterIuiv(target, pname, out) => gl.query_parameter(Bound(target), pname, Reply::PureUints(out));
    glGetTexLevelParameteriv(target, level, pname, out) =>
        gl.query_level(Bound(target), level, pname, Reply::Ints(out));
    glGetTexLevelParameterfv(target, level, pname, out) =>
        gl.query_level(Bound(target), level, pname, Reply::Floats(out));

    glTextureParameteri(texture, pname, value) => gl.texture_parameter(Named(texture), pname, Int(value));
    glTextureParameterf(texture, pname, value) => gl.texture_parameter(Named(texture), pname, Float(value));
    glTextureParameteriv(texture, pname, value) => gl.texture_parameter(Named(texture), pname, Ints(value));
    glTextureParameterfv(texture, pname, value) => gl.texture_parameter(Named(texture), pname, Floats(value));
    glTextureParameterIiv(texture, pname, value) => gl.texture_parameter(Named(texture), pname, PureInts(value));
    glTextureParameterIuiv(texture, pname, value) => gl.texture_parameter(Named(texture), pname, PureUints(value));
    glGetTextureParameteriv(texture, pname, out) => gl.query_parameter(Named(texture), pname, Reply::Ints(out));
    glGetTextureParameterfv(texture, pname, out) => gl.query_parameter(Named(texture), pname, Reply::Floats(out));
    glGetTextureParameterIiv(texture, pname, out) => gl.query_parameter(Named(texture), pname, Reply::PureInts(out));
    glGetTextureParameterIuiv(texture, pname, out) => gl.query_parameter(Named(texture), pname, Reply::PureUints(out));
    glGetTextureLevelParameteriv(texture, level, pname, out) =>
        gl.query_level(Named(texture), level, pname, Reply::Ints(out));
    glGetTextureLevelParameterfv(texture, level, pname, out) =>
        gl.query_level(Named(texture), level, pname, Reply::Floats(out));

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
        gl.query_parameter(Ext(texture, target), pname, Reply::Ints(out));
    glGetTextureParameterfvEXT(texture, target, pname, out) =>
        gl.query_parameter(Ext(texture, target), pname, Reply::Floats(out));
    glGetTextureParameterIivEXT(texture, target, pname, out) =>
        gl.query_parameter(Ext(texture, target), pname, Reply::PureInts(out));
    glGetTextureParameterIuivEXT(texture, target, pname, out) =>
        gl.query_parameter(Ext(texture, target), pname, Reply::PureUints(out));
    glGetTextureLevelParameterivEXT(texture, target, level, pname, out) =>
        gl.query_level(Ext(texture, target), level, pname, Reply::Ints(out));
    glGetTextureLevelParameterfvEXT(texture, target, level, pname, out) =>
        gl.query_level(Ext(texture, target), level, pname, Reply::Floats(out));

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
        gl.query_parameter(Unit(unit, target), pname, Reply::Ints(out));
    glGetMultiTexParameterfvEXT(unit, target, pname, out) =>
        gl.query_parameter(Unit(unit, target), pname, Reply::Floats(out));
    glGetMultiTexParameterIivEXT(unit, target, pname, out) =>
        gl.query_parameter(Unit(unit, target), pname, Reply::PureInts(out));
    glGetMultiTexParameterIuivEXT(unit, target, pname, out) =>
        gl.query_parameter(Unit(unit, target), pname, Reply::PureUints(out));
    glGetMultiTexLevelParameterivEXT(unit, target, level, pname, out) =>
        gl.query_level(Unit(unit, target), level, pname, Reply::Ints(out));
    glGetMultiTexLevelParameterfvEXT(unit, target, level, pname, out) =>
        gl.query_level(Unit(unit, target), level, pname, Reply::Floats(out));
}

commands! {
    gl;
    glSamplerParameteri(sampler, pname, value) => gl.sampler_parameter(sampler, pname, Int(value));
    glSamplerParameterf(sampler, pname, value) => gl.sampler_parameter(sampler, pname, Float(value));
    glSamplerParameteriv(sampler, pname, value) => gl.sampler_parameter(sampler, pname, Ints(value));
    glSamplerParameterfv(sampler, pname, value) => gl.sampler_parameter(sampler, pname, Floats(value));
    glSamplerParameterIiv(sampler, pname, value) => gl.sampler_parameter(sampler, pname, PureInts(value));
    glSamplerParameterIuiv(sampler, pname, value) => gl.sampler_parameter(sampler, pname, PureUints(value));
    glGetSamplerParameteriv(sampler, pname, out) => gl.query_sampler(sampler, pname, Reply::Ints(out));
    glGetSamplerParameterfv(sampler, pname, out) => gl.query_sampler(sampler, pname, Reply::Floats(out));
    glGetSamplerParameterIiv(sampler, pname, out) => gl.query_sampler(sampler, pname, Reply::PureInts(out));
    glGetSamplerParameterIuiv(sampler, pname, out) => gl.query_sampler(sampler, pname, Reply::PureUints(out));

    glPixelStorei(pname, value) => gl.pixel_store(pname, Int(value));
    glPixelStoref(pname, value) => gl.pixel_store(pname, Float(value));
    glGetInternalformativ(target, format, pname, count, out) =>
        gl.get_internal_format(target, format, pname, count, out);
    glGetInternalformati64v(target, format, pname, count, out) =>
        gl.get_internal_format(target, format, pname, count, out);
}
