//! Rules that may say why the driver has rejected some other calls, or why an imitated device would. The
//! rest get the driver's own words.

use crate::layer::Outcome;
use crate::rules::framebuffer::attach::Pick::{AllLayers, Image, Layer};
use crate::rules::values::Argument::{Float, Floats, Int, Ints};

layered! {
    reason(layer) -> Outcome;
    glPixelStorei(pname, value) => layer.check_mode(pname, Int(value));
    glPixelStoref(pname, value) => layer.check_mode(pname, Float(value as f32));
    glSamplerParameteri(_, pname, value) => layer.check_sampler_parameter(pname, Int(value));
    glSamplerParameterf(_, pname, value) => layer.check_sampler_parameter(pname, Float(value as f32));
    glSamplerParameteriv(_, pname, value) => layer.check_sampler_parameter(pname, Ints(value));
    glSamplerParameterfv(_, pname, value) => layer.check_sampler_parameter(pname, Floats(value));
    glTexBuffer(_, format, _) => layer.check_buffer_format(format);
    glTextureBuffer(_, format, _) => layer.check_buffer_format(format);
    glRenderbufferStorage(_, format, w, h) => layer.check_renderbuffer(None, 0, format, [w, h]);
    glRenderbufferStorageMultisample(_, samples, format, w, h) => layer.check_renderbuffer(None, samples, format, [w, h]);
    glNamedRenderbufferStorage(name, format, w, h) => layer.check_renderbuffer(Some(name), 0, format, [w, h]);
    glNamedRenderbufferStorageMultisample(name, samples, format, w, h) =>
        layer.check_renderbuffer(Some(name), samples, format, [w, h]);
    glActiveTexture(unit) => layer.check_unit(unit);
    glBindTextureUnit(_, texture) => layer.check_exists(texture);
    glBindTextures(_, count, textures) => layer.check_each_exists(count, textures);
    glBindImageTexture(_, texture, _, _, _, _, format) => layer.check_image_binding(texture, format);
    glBindImageTextures(_, count, textures) => layer.check_each_exists(count, textures);
    glInvalidateTexImage(texture, _) => layer.check_exists(texture);
    glFramebufferTexture(_, _, texture, level) => layer.check_attachment(texture, level, AllLayers);
    glNamedFramebufferTexture(_, _, texture, level) => layer.check_attachment(texture, level, AllLayers);
    glFramebufferTextureLayer(_, _, texture, level, index) => layer.check_attachment(texture, level, Layer(index));
    glNamedFramebufferTextureLayer(_, _, texture, level, index) => layer.check_attachment(texture, level, Layer(index));
    glFramebufferTexture2D(_, _, target, texture, level) =>
        layer.check_attachment(texture, level, Image { dimensions: 2, target, layer: 0 });
}
