//! What the layer does with the commands that are not requests. `codegen` reads this table as it reads the commands'.

use crate::abi::signatures::{arguments, returned};
use crate::gl::Command;
use crate::layer::Intercept;
use crate::rules::request::{Area, PixelType};
use crate::rules::select::TextureRef::{Bound, Ext, Named, Unit};
use crate::rules::values::Argument::{Float, Floats, Int, Ints, PureInts, PureUints};
use crate::rules::view::View;

macro_rules! layered {
    ($layer:ident; $($name:ident($($argument:pat),*) => $body:expr;)*) => {$(
        pub fn $name($layer: &Intercept<returned::$name>, ($($argument,)*): arguments::$name) -> returned::$name {
            $body
        }
    )*};
}

layered! {
    layer;
    glGetError() => layer.get_error();
    glGetString(name) => layer.get_string(name);
    glGetStringi(name, index) => layer.get_indexed_string(name, index);
    glGetIntegerv(pname, out) => layer.get(pname, out);
    glGetInteger64v(pname, out) => layer.get(pname, out);
    glGetFloatv(pname, out) => layer.get(pname, out);
    glGetDoublev(pname, out) => layer.get(pname, out);
    glPixelStorei(pname, _) => layer.pixel_store(pname);
    glPixelStoref(pname, _) => layer.pixel_store(pname);

    glGenTextures(n, names) => layer.generate_textures(n, names);
    glGenTexturesEXT(n, names) => layer.generate_textures(n, names);
    glCreateTextures(target, n, names) => layer.create_textures(target, n, names);
    glDeleteTextures(n, names) => layer.delete_textures(n, names);
    glDeleteTexturesEXT(n, names) => layer.delete_textures(n, names);
    glBindTexture(target, texture) => layer.bind_texture(target, texture);
    glBindMultiTextureEXT(_, target, texture) => layer.bind_texture(target, texture);
    glBindSampler(_, sampler) => layer.bind_samplers(sampler != 0);
    glBindSamplers(_, _, samplers) => layer.bind_samplers(!samplers.is_null());
    glTextureView(texture, target, original, format, min_level, levels, min_layer, layers) =>
        layer.view_texture(texture, original, View { target, format, min_level, levels, min_layer, layers });
    glObjectLabel(identifier, name, length, text) => layer.label(identifier, name, length, text);

    glClearTexImage(texture, level, format, data_type, _) =>
        layer.clear_level(texture, level, None, PixelType { format, data_type });
    glClearTexSubImage(texture, level, x, y, z, w, h, d, format, data_type, _) => {
        let area = Area { offset: [x, y, z], size: [w, h, d] };
        layer.clear_level(texture, level, Some(area), PixelType { format, data_type });
    };
    glCopyImageSubData(_, _, _, _, _, _, name, target, level, _, _, _, _, _, _) =>
        layer.copy_into(name, target, level);
    glCopyImageSubDataNV(_, _, _, _, _, _, name, target, level, _, _, _, _, _, _) =>
        layer.copy_into(name, target, level);
    glFramebufferTexture(_, _, texture, _) => layer.expose(texture);
    glNamedFramebufferTexture(_, _, texture, _) => layer.expose(texture);
    glNamedFramebufferTextureEXT(_, _, texture, _) => layer.expose(texture);
    glFramebufferTextureLayer(_, _, texture, _, _) => layer.expose(texture);
    glNamedFramebufferTextureLayer(_, _, texture, _, _) => layer.expose(texture);
    glNamedFramebufferTextureLayerEXT(_, _, texture, _, _) => layer.expose(texture);
    glFramebufferTexture1D(_, _, _, texture, _) => layer.expose(texture);
    glFramebufferTexture2D(_, _, _, texture, _) => layer.expose(texture);
    glFramebufferTexture3D(_, _, _, texture, _, _) => layer.expose(texture);
    glFramebufferTexture3DOES(_, _, _, texture, _, _) => layer.expose(texture);
    glNamedFramebufferTexture1DEXT(_, _, _, texture, _) => layer.expose(texture);
    glNamedFramebufferTexture2DEXT(_, _, _, texture, _) => layer.expose(texture);
    glNamedFramebufferTexture3DEXT(_, _, _, texture, _, _) => layer.expose(texture);

    glTexParameteri(target, pname, value) => layer.set_parameter(Bound(target), pname, Int(value));
    glTexParameterf(target, pname, value) => layer.set_parameter(Bound(target), pname, Float(value));
    glTexParameteriv(target, pname, value) => layer.set_parameter(Bound(target), pname, Ints(value));
    glTexParameterfv(target, pname, value) => layer.set_parameter(Bound(target), pname, Floats(value));
    glTexParameterIiv(target, pname, value) => layer.set_parameter(Bound(target), pname, PureInts(value));
    glTexParameterIuiv(target, pname, value) => layer.set_parameter(Bound(target), pname, PureUints(value));
    glGetTexParameteriv(target, pname, out) =>
        layer.get_parameter(Bound(target), pname, out, Command::glGetTexParameteriv);
    glGetTexParameterfv(target, pname, out) =>
        layer.get_parameter(Bound(target), pname, out, Command::glGetTexParameterfv);
    glGetTexParameterIiv(target, pname, out) =>
        layer.get_parameter(Bound(target), pname, out, Command::glGetTexParameterIiv);
    glGetTexParameterIuiv(target, pname, out) =>
        layer.get_parameter(Bound(target), pname, out, Command::glGetTexParameterIuiv);

    glTextureParameteri(texture, pname, value) => layer.set_parameter(Named(texture), pname, Int(value));
    glTextureParameterf(texture, pname, value) => layer.set_parameter(Named(texture), pname, Float(value));
    glTextureParameteriv(texture, pname, value) => layer.set_parameter(Named(texture), pname, Ints(value));
    glTextureParameterfv(texture, pname, value) => layer.set_parameter(Named(texture), pname, Floats(value));
    glTextureParameterIiv(texture, pname, value) => layer.set_parameter(Named(texture), pname, PureInts(value));
    glTextureParameterIuiv(texture, pname, value) => layer.set_parameter(Named(texture), pname, PureUints(value));
    glGetTextureParameteriv(texture, pname, out) =>
        layer.get_parameter(Named(texture), pname, out, Command::glGetTexParameteriv);
    glGetTextureParameterfv(texture, pname, out) =>
        layer.get_parameter(Named(texture), pname, out, Command::glGetTexParameterfv);
    glGetTextureParameterIiv(texture, pname, out) =>
        layer.get_parameter(Named(texture), pname, out, Command::glGetTexParameterIiv);
    glGetTextureParameterIuiv(texture, pname, out) =>
        layer.get_parameter(Named(texture), pname, out, Command::glGetTexParameterIuiv);
    glGetTextureLevelParameteriv(texture, level, pname, out) =>
        layer.get_level_parameter(Named(texture), level, pname, out, Command::glGetTexLevelParameteriv);
    glGetTextureLevelParameterfv(texture, level, pname, out) =>
        layer.get_level_parameter(Named(texture), level, pname, out, Command::glGetTexLevelParameterfv);

    glTextureParameteriEXT(texture, target, pname, value) =>
        layer.set_parameter(Ext(texture, target), pname, Int(value));
    glTextureParameterfEXT(texture, target, pname, value) =>
        layer.set_parameter(Ext(texture, target), pname, Float(value));
    glTextureParameterivEXT(texture, target, pname, value) =>
        layer.set_parameter(Ext(texture, target), pname, Ints(value));
    glTextureParameterfvEXT(texture, target, pname, value) =>
        layer.set_parameter(Ext(texture, target), pname, Floats(value));
    glTextureParameterIivEXT(texture, target, pname, value) =>
        layer.set_parameter(Ext(texture, target), pname, PureInts(value));
    glTextureParameterIuivEXT(texture, target, pname, value) =>
        layer.set_parameter(Ext(texture, target), pname, PureUints(value));
    glGetTextureParameterivEXT(texture, target, pname, out) =>
        layer.get_parameter(Ext(texture, target), pname, out, Command::glGetTexParameteriv);
    glGetTextureParameterfvEXT(texture, target, pname, out) =>
        layer.get_parameter(Ext(texture, target), pname, out, Command::glGetTexParameterfv);
    glGetTextureParameterIivEXT(texture, target, pname, out) =>
        layer.get_parameter(Ext(texture, target), pname, out, Command::glGetTexParameterIiv);
    glGetTextureParameterIuivEXT(texture, target, pname, out) =>
        layer.get_parameter(Ext(texture, target), pname, out, Command::glGetTexParameterIuiv);
    glGetTextureLevelParameterivEXT(texture, target, level, pname, out) =>
        layer.get_level_parameter(Ext(texture, target), level, pname, out, Command::glGetTexLevelParameteriv);
    glGetTextureLevelParameterfvEXT(texture, target, level, pname, out) =>
        layer.get_level_parameter(Ext(texture, target), level, pname, out, Command::glGetTexLevelParameterfv);

    glMultiTexParameteriEXT(unit, target, pname, value) => layer.set_parameter(Unit(unit, target), pname, Int(value));
    glMultiTexParameterfEXT(unit, target, pname, value) => layer.set_parameter(Unit(unit, target), pname, Float(value));
    glMultiTexParameterivEXT(unit, target, pname, value) => layer.set_parameter(Unit(unit, target), pname, Ints(value));
    glMultiTexParameterfvEXT(unit, target, pname, value) =>
        layer.set_parameter(Unit(unit, target), pname, Floats(value));
    glMultiTexParameterIivEXT(unit, target, pname, value) =>
        layer.set_parameter(Unit(unit, target), pname, PureInts(value));
    glMultiTexParameterIuivEXT(unit, target, pname, value) =>
        layer.set_parameter(Unit(unit, target), pname, PureUints(value));
    glGetMultiTexParameterivEXT(unit, target, pname, out) =>
        layer.get_parameter(Unit(unit, target), pname, out, Command::glGetTexParameteriv);
    glGetMultiTexParameterfvEXT(unit, target, pname, out) =>
        layer.get_parameter(Unit(unit, target), pname, out, Command::glGetTexParameterfv);
    glGetMultiTexParameterIivEXT(unit, target, pname, out) =>
        layer.get_parameter(Unit(unit, target), pname, out, Command::glGetTexParameterIiv);
    glGetMultiTexParameterIuivEXT(unit, target, pname, out) =>
        layer.get_parameter(Unit(unit, target), pname, out, Command::glGetTexParameterIuiv);
}
