//! Textures and renderbuffers that take their texels from EGL images.

use crate::rules::select::TextureRef::{Bound, Named};

commands! {
    gl;
    glEGLImageTargetTexture2DOES(target, image) => gl.egl_image_texture(target, image.addr());
    glEGLImageTargetRenderbufferStorageOES(target, image) => gl.egl_image_renderbuffer(target, image.addr());
    glEGLImageTargetTexStorageEXT(target, image, list) => gl.egl_image_storage(Bound(target), image.addr(), list);
    glEGLImageTargetTextureStorageEXT(texture, image, list) => gl.egl_image_storage(Named(texture), image.addr(), list);
}
