//! Texture and sampler objects, and the commands on whole textures.

use super::images::area;
use crate::context::{Gl, ImageUse};
use crate::rules::copy::{End, Formats};
use crate::rules::request::PixelType;
use crate::rules::select::TextureRef::{Bound, Ext, Named, Unit};
use crate::rules::view::View;

watched! {
    gl;
    glGenTextures(n, names) => gl.gen_textures(n, names);
    glGenTexturesEXT(n, names) => gl.gen_textures(n, names);
    glCreateTextures(target, n, names) => gl.create_textures(target, n, names);
    glDeleteTextures(n, names) => gl.delete_textures(n, names);
    glDeleteTexturesEXT(n, names) => gl.delete_textures(n, names);
    glBindTexture(target, texture) => gl.bind_texture(None, target, texture);
    glBindMultiTextureEXT(unit, target, texture) => gl.bind_texture(Some(unit), target, texture);
    glTextureView(texture, target, original, format, min_level, levels, min_layer, layers) =>
        gl.texture_view(texture, original, View { target, format, min_level, levels, min_layer, layers });
    glClearTexImage(texture, level, format, data_type, data) =>
        gl.clear_texture(texture, level, None, PixelType { format, data_type }, data);
    glClearTexSubImage(texture, level, x, y, z, w, h, d, format, data_type, data) =>
        gl.clear_texture(texture, level, area([x, y, z], [w, h, d]), PixelType { format, data_type }, data);
}

commands! {
    gl;
    glIsTexture(texture) => Ok(gl.is_texture(texture));
    glIsTextureEXT(texture) => Ok(gl.is_texture(texture));
    glActiveTexture(unit) => gl.active_texture(unit);
    glBindTextureUnit(unit, texture) => gl.bind_texture_unit(unit, texture);
    glBindTextures(first, count, textures) => gl.bind_each(first, count, textures, Gl::bind_texture_unit);
    glBindImageTexture(unit, texture, level, layered, layer, access, format) =>
        gl.bind_image(unit, texture, ImageUse { level, layered, layer, access, format });
    glBindImageTextures(first, count, textures) => gl.bind_images(first, count, textures);

    glGenSamplers(n, names) => gl.create_samplers(n, names);
    glCreateSamplers(n, names) => gl.create_samplers(n, names);
    glDeleteSamplers(n, names) => gl.delete_samplers(n, names);
    glIsSampler(sampler) => Ok(gl.is_sampler(sampler));
    glBindSampler(unit, sampler) => gl.bind_sampler(unit, sampler);
    glBindSamplers(first, count, samplers) => gl.bind_each(first, count, samplers, Gl::bind_sampler);

    glTexBuffer(target, format, buffer) => gl.texture_buffer(Bound(target), format, buffer, None);
    glTextureBuffer(texture, format, buffer) => gl.texture_buffer(Named(texture), format, buffer, None);
    glTextureBufferEXT(texture, target, format, buffer) =>
        gl.texture_buffer(Ext(texture, target), format, buffer, None);
    glMultiTexBufferEXT(unit, target, format, buffer) => gl.texture_buffer(Unit(unit, target), format, buffer, None);
    glTexBufferRange(target, format, buffer, offset, size) =>
        gl.texture_buffer(Bound(target), format, buffer, Some((offset, size)));
    glTextureBufferRange(texture, format, buffer, offset, size) =>
        gl.texture_buffer(Named(texture), format, buffer, Some((offset, size)));
    glTextureBufferRangeEXT(texture, target, format, buffer, offset, size) =>
        gl.texture_buffer(Ext(texture, target), format, buffer, Some((offset, size)));

    glInvalidateTexImage(texture, level) => gl.invalidate_texture(texture, level, None);
    glInvalidateTexSubImage(texture, level, x, y, z, w, h, d) =>
        gl.invalidate_texture(texture, level, area([x, y, z], [w, h, d]));
    glCopyImageSubData(name, target, level, x, y, z, to_name, to_target, to_level, to_x, to_y, to_z, w, h, d) => {
        let to = End { name: to_name, target: to_target, level: to_level, offset: [to_x, to_y, to_z] };
        gl.copy_image(End { name, target, level, offset: [x, y, z] }, to, [w, h, d], Formats::Compatible)
    };
    glCopyImageSubDataNV(name, target, level, x, y, z, to_name, to_target, to_level, to_x, to_y, to_z, w, h, d) => {
        let to = End { name: to_name, target: to_target, level: to_level, offset: [to_x, to_y, to_z] };
        gl.copy_image(End { name, target, level, offset: [x, y, z] }, to, [w, h, d], Formats::Identical)
    };
}
