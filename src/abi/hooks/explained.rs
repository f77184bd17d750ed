//! Rules that may say why the driver has rejected some other calls. The rest get the driver's own words.

use crate::layer::Outcome;
use crate::rules::framebuffer::attach::Pick::{AllLayers, Image, Layer};

layered! {
    reason(layer) -> Outcome;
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
