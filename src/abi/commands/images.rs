//! Storage, uploads, read-backs and mipmaps. Every form of a command decodes to the same request.

use std::ffi::c_void;

use crate::client::{In, Out};
use crate::gl::GLenum;
use crate::rules::request::{Area, Define, PixelType, Read, Request, Samples, Source, Storage, Update};
use crate::rules::select::TextureRef::{self, Bound, Ext, Named, Unit};

requests! {
    glTexStorage1D(target, levels, format, w) => storage(Bound(target), levels, format, [w], None);
    glTexStorage2D(target, levels, format, w, h) => storage(Bound(target), levels, format, [w, h], None);
    glTexStorage3D(target, levels, format, w, h, d) => storage(Bound(target), levels, format, [w, h, d], None);
    glTextureStorage1D(texture, levels, format, w) => storage(Named(texture), levels, format, [w], None);
    glTextureStorage2D(texture, levels, format, w, h) => storage(Named(texture), levels, format, [w, h], None);
    glTextureStorage3D(texture, levels, format, w, h, d) => storage(Named(texture), levels, format, [w, h, d], None);
    glTextureStorage1DEXT(texture, target, levels, format, w) =>
        storage(Ext(texture, target), levels, format, [w], None);
    glTextureStorage2DEXT(texture, target, levels, format, w, h) =>
        storage(Ext(texture, target), levels, format, [w, h], None);
    glTextureStorage3DEXT(texture, target, levels, format, w, h, d) =>
        storage(Ext(texture, target), levels, format, [w, h, d], None);

    glTexStorage2DMultisample(target, count, format, w, h, fixed_locations) =>
        storage(Bound(target), 1, format, [w, h], Some(Samples { count, fixed_locations }));
    glTexStorage3DMultisample(target, count, format, w, h, d, fixed_locations) =>
        storage(Bound(target), 1, format, [w, h, d], Some(Samples { count, fixed_locations }));
    glTextureStorage2DMultisample(texture, count, format, w, h, fixed_locations) =>
        storage(Named(texture), 1, format, [w, h], Some(Samples { count, fixed_locations }));
    glTextureStorage3DMultisample(texture, count, format, w, h, d, fixed_locations) =>
        storage(Named(texture), 1, format, [w, h, d], Some(Samples { count, fixed_locations }));
    glTextureStorage2DMultisampleEXT(texture, target, count, format, w, h, fixed_locations) =>
        storage(Ext(texture, target), 1, format, [w, h], Some(Samples { count, fixed_locations }));
    glTextureStorage3DMultisampleEXT(texture, target, count, format, w, h, d, fixed_locations) =>
        storage(Ext(texture, target), 1, format, [w, h, d], Some(Samples { count, fixed_locations }));

    glTexImage1D(target, level, internal, w, border, format, ty, data) =>
        define(Bound(target), level, internal.cast_unsigned(), [w], border, pixels(format, ty, data));
    glTexImage2D(target, level, internal, w, h, border, format, ty, data) =>
        define(Bound(target), level, internal.cast_unsigned(), [w, h], border, pixels(format, ty, data));
    glTexImage3D(target, level, internal, w, h, d, border, format, ty, data) =>
        define(Bound(target), level, internal.cast_unsigned(), [w, h, d], border, pixels(format, ty, data));
    glTextureImage1DEXT(texture, target, level, internal, w, border, format, ty, data) =>
        define(Ext(texture, target), level, internal.cast_unsigned(), [w], border, pixels(format, ty, data));
    glTextureImage2DEXT(texture, target, level, internal, w, h, border, format, ty, data) =>
        define(Ext(texture, target), level, internal.cast_unsigned(), [w, h], border, pixels(format, ty, data));
    glTextureImage3DEXT(texture, target, level, internal, w, h, d, border, format, ty, data) =>
        define(Ext(texture, target), level, internal.cast_unsigned(), [w, h, d], border, pixels(format, ty, data));
    glMultiTexImage1DEXT(unit, target, level, internal, w, border, format, ty, data) =>
        define(Unit(unit, target), level, internal.cast_unsigned(), [w], border, pixels(format, ty, data));
    glMultiTexImage2DEXT(unit, target, level, internal, w, h, border, format, ty, data) =>
        define(Unit(unit, target), level, internal.cast_unsigned(), [w, h], border, pixels(format, ty, data));
    glMultiTexImage3DEXT(unit, target, level, internal, w, h, d, border, format, ty, data) =>
        define(Unit(unit, target), level, internal.cast_unsigned(), [w, h, d], border, pixels(format, ty, data));

    glTexImage2DMultisample(target, count, internal, w, h, fixed_locations) =>
        define(Bound(target), 0, internal, [w, h], 0, Source::Samples(Samples { count, fixed_locations }));
    glTexImage3DMultisample(target, count, internal, w, h, d, fixed_locations) =>
        define(Bound(target), 0, internal, [w, h, d], 0, Source::Samples(Samples { count, fixed_locations }));

    glCompressedTexImage1D(target, level, format, w, border, bytes, data) =>
        define(Bound(target), level, format, [w], border, blocks(format, bytes, data));
    glCompressedTexImage2D(target, level, format, w, h, border, bytes, data) =>
        define(Bound(target), level, format, [w, h], border, blocks(format, bytes, data));
    glCompressedTexImage3D(target, level, format, w, h, d, border, bytes, data) =>
        define(Bound(target), level, format, [w, h, d], border, blocks(format, bytes, data));
    glCompressedTextureImage1DEXT(texture, target, level, format, w, border, bytes, data) =>
        define(Ext(texture, target), level, format, [w], border, blocks(format, bytes, data));
    glCompressedTextureImage2DEXT(texture, target, level, format, w, h, border, bytes, data) =>
        define(Ext(texture, target), level, format, [w, h], border, blocks(format, bytes, data));
    glCompressedTextureImage3DEXT(texture, target, level, format, w, h, d, border, bytes, data) =>
        define(Ext(texture, target), level, format, [w, h, d], border, blocks(format, bytes, data));
    glCompressedMultiTexImage1DEXT(unit, target, level, format, w, border, bytes, data) =>
        define(Unit(unit, target), level, format, [w], border, blocks(format, bytes, data));
    glCompressedMultiTexImage2DEXT(unit, target, level, format, w, h, border, bytes, data) =>
        define(Unit(unit, target), level, format, [w, h], border, blocks(format, bytes, data));
    glCompressedMultiTexImage3DEXT(unit, target, level, format, w, h, d, border, bytes, data) =>
        define(Unit(unit, target), level, format, [w, h, d], border, blocks(format, bytes, data));

    glCopyTexImage1D(target, level, internal, left, bottom, w, border) =>
        define(Bound(target), level, internal, [w], border, framebuffer(left, bottom));
    glCopyTexImage2D(target, level, internal, left, bottom, w, h, border) =>
        define(Bound(target), level, internal, [w, h], border, framebuffer(left, bottom));
    glCopyTextureImage1DEXT(texture, target, level, internal, left, bottom, w, border) =>
        define(Ext(texture, target), level, internal, [w], border, framebuffer(left, bottom));
    glCopyTextureImage2DEXT(texture, target, level, internal, left, bottom, w, h, border) =>
        define(Ext(texture, target), level, internal, [w, h], border, framebuffer(left, bottom));
    glCopyMultiTexImage1DEXT(unit, target, level, internal, left, bottom, w, border) =>
        define(Unit(unit, target), level, internal, [w], border, framebuffer(left, bottom));
    glCopyMultiTexImage2DEXT(unit, target, level, internal, left, bottom, w, h, border) =>
        define(Unit(unit, target), level, internal, [w, h], border, framebuffer(left, bottom));

    glTexSubImage1D(target, level, x, w, format, ty, data) =>
        update(Bound(target), level, [x], [w], pixels(format, ty, data));
    glTexSubImage2D(target, level, x, y, w, h, format, ty, data) =>
        update(Bound(target), level, [x, y], [w, h], pixels(format, ty, data));
    glTexSubImage3D(target, level, x, y, z, w, h, d, format, ty, data) =>
        update(Bound(target), level, [x, y, z], [w, h, d], pixels(format, ty, data));
    glTextureSubImage1D(texture, level, x, w, format, ty, data) =>
        update(Named(texture), level, [x], [w], pixels(format, ty, data));
    glTextureSubImage2D(texture, level, x, y, w, h, format, ty, data) =>
        update(Named(texture), level, [x, y], [w, h], pixels(format, ty, data));
    glTextureSubImage3D(texture, level, x, y, z, w, h, d, format, ty, data) =>
        update(Named(texture), level, [x, y, z], [w, h, d], pixels(format, ty, data));
    glTextureSubImage1DEXT(texture, target, level, x, w, format, ty, data) =>
        update(Ext(texture, target), level, [x], [w], pixels(format, ty, data));
    glTextureSubImage2DEXT(texture, target, level, x, y, w, h, format, ty, data) =>
        update(Ext(texture, target), level, [x, y], [w, h], pixels(format, ty, data));
    glTextureSubImage3DEXT(texture, target, level, x, y, z, w, h, d, format, ty, data) =>
        update(Ext(texture, target), level, [x, y, z], [w, h, d], pixels(format, ty, data));
    glMultiTexSubImage1DEXT(unit, target, level, x, w, format, ty, data) =>
        update(Unit(unit, target), level, [x], [w], pixels(format, ty, data));
    glMultiTexSubImage2DEXT(unit, target, level, x, y, w, h, format, ty, data) =>
        update(Unit(unit, target), level, [x, y], [w, h], pixels(format, ty, data));
    glMultiTexSubImage3DEXT(unit, target, level, x, y, z, w, h, d, format, ty, data) =>
        update(Unit(unit, target), level, [x, y, z], [w, h, d], pixels(format, ty, data));

    glCompressedTexSubImage1D(target, level, x, w, format, bytes, data) =>
        update(Bound(target), level, [x], [w], blocks(format, bytes, data));
    glCompressedTexSubImage2D(target, level, x, y, w, h, format, bytes, data) =>
        update(Bound(target), level, [x, y], [w, h], blocks(format, bytes, data));
    glCompressedTexSubImage3D(target, level, x, y, z, w, h, d, format, bytes, data) =>
        update(Bound(target), level, [x, y, z], [w, h, d], blocks(format, bytes, data));
    glCompressedTextureSubImage1D(texture, level, x, w, format, bytes, data) =>
        update(Named(texture), level, [x], [w], blocks(format, bytes, data));
    glCompressedTextureSubImage2D(texture, level, x, y, w, h, format, bytes, data) =>
        update(Named(texture), level, [x, y], [w, h], blocks(format, bytes, data));
    glCompressedTextureSubImage3D(texture, level, x, y, z, w, h, d, format, bytes, data) =>
        update(Named(texture), level, [x, y, z], [w, h, d], blocks(format, bytes, data));
    glCompressedTextureSubImage1DEXT(texture, target, level, x, w, format, bytes, data) =>
        update(Ext(texture, target), level, [x], [w], blocks(format, bytes, data));
    glCompressedTextureSubImage2DEXT(texture, target, level, x, y, w, h, format, bytes, data) =>
        update(Ext(texture, target), level, [x, y], [w, h], blocks(format, bytes, data));
    glCompressedTextureSubImage3DEXT(texture, target, level, x, y, z, w, h, d, format, bytes, data) =>
        update(Ext(texture, target), level, [x, y, z], [w, h, d], blocks(format, bytes, data));
    glCompressedMultiTexSubImage1DEXT(unit, target, level, x, w, format, bytes, data) =>
        update(Unit(unit, target), level, [x], [w], blocks(format, bytes, data));
    glCompressedMultiTexSubImage2DEXT(unit, target, level, x, y, w, h, format, bytes, data) =>
        update(Unit(unit, target), level, [x, y], [w, h], blocks(format, bytes, data));
    glCompressedMultiTexSubImage3DEXT(unit, target, level, x, y, z, w, h, d, format, bytes, data) =>
        update(Unit(unit, target), level, [x, y, z], [w, h, d], blocks(format, bytes, data));

    glCopyTexSubImage1D(target, level, x, left, bottom, w) =>
        update(Bound(target), level, [x], [w], framebuffer(left, bottom));
    glCopyTexSubImage2D(target, level, x, y, left, bottom, w, h) =>
        update(Bound(target), level, [x, y], [w, h], framebuffer(left, bottom));
    glCopyTexSubImage3D(target, level, x, y, z, left, bottom, w, h) =>
        update(Bound(target), level, [x, y, z], [w, h, 1], framebuffer(left, bottom));
    glCopyTextureSubImage1D(texture, level, x, left, bottom, w) =>
        update(Named(texture), level, [x], [w], framebuffer(left, bottom));
    glCopyTextureSubImage2D(texture, level, x, y, left, bottom, w, h) =>
        update(Named(texture), level, [x, y], [w, h], framebuffer(left, bottom));
    glCopyTextureSubImage3D(texture, level, x, y, z, left, bottom, w, h) =>
        update(Named(texture), level, [x, y, z], [w, h, 1], framebuffer(left, bottom));
    glCopyTextureSubImage1DEXT(texture, target, level, x, left, bottom, w) =>
        update(Ext(texture, target), level, [x], [w], framebuffer(left, bottom));
    glCopyTextureSubImage2DEXT(texture, target, level, x, y, left, bottom, w, h) =>
        update(Ext(texture, target), level, [x, y], [w, h], framebuffer(left, bottom));
    glCopyTextureSubImage3DEXT(texture, target, level, x, y, z, left, bottom, w, h) =>
        update(Ext(texture, target), level, [x, y, z], [w, h, 1], framebuffer(left, bottom));
    glCopyMultiTexSubImage1DEXT(unit, target, level, x, left, bottom, w) =>
        update(Unit(unit, target), level, [x], [w], framebuffer(left, bottom));
    glCopyMultiTexSubImage2DEXT(unit, target, level, x, y, left, bottom, w, h) =>
        update(Unit(unit, target), level, [x, y], [w, h], framebuffer(left, bottom));
    glCopyMultiTexSubImage3DEXT(unit, target, level, x, y, z, left, bottom, w, h) =>
        update(Unit(unit, target), level, [x, y, z], [w, h, 1], framebuffer(left, bottom));

    glGetTexImage(target, level, format, data_type, out) =>
        read(Bound(target), level, None, Some(PixelType { format, data_type }), None, out);
    glGetCompressedTexImage(target, level, out) => read(Bound(target), level, None, None, None, out);
    glGetnTexImage(target, level, format, data_type, capacity, out) =>
        read(Bound(target), level, None, Some(PixelType { format, data_type }), Some(capacity), out);
    glGetnCompressedTexImage(target, level, capacity, out) =>
        read(Bound(target), level, None, None, Some(capacity), out);
    glGetnTexImageARB(target, level, format, data_type, capacity, out) =>
        read(Bound(target), level, None, Some(PixelType { format, data_type }), Some(capacity), out);
    glGetnCompressedTexImageARB(target, level, capacity, out) =>
        read(Bound(target), level, None, None, Some(capacity), out);
    glGetTextureImage(texture, level, format, data_type, capacity, out) =>
        read(Named(texture), level, None, Some(PixelType { format, data_type }), Some(capacity), out);
    glGetCompressedTextureImage(texture, level, capacity, out) =>
        read(Named(texture), level, None, None, Some(capacity), out);
    glGetTextureImageEXT(texture, target, level, format, data_type, out) =>
        read(Ext(texture, target), level, None, Some(PixelType { format, data_type }), None, out);
    glGetCompressedTextureImageEXT(texture, target, level, out) =>
        read(Ext(texture, target), level, None, None, None, out);
    glGetMultiTexImageEXT(unit, target, level, format, data_type, out) =>
        read(Unit(unit, target), level, None, Some(PixelType { format, data_type }), None, out);
    glGetCompressedMultiTexImageEXT(unit, target, level, out) => read(Unit(unit, target), level, None, None, None, out);
    glGetTextureSubImage(texture, level, x, y, z, w, h, d, format, data_type, capacity, out) =>
        read(Named(texture), level, area([x, y, z], [w, h, d]), Some(PixelType { format, data_type }), Some(capacity), out);
    glGetCompressedTextureSubImage(texture, level, x, y, z, w, h, d, capacity, out) =>
        read(Named(texture), level, area([x, y, z], [w, h, d]), None, Some(capacity), out);

    // The registry does not list OES_texture_3D's commands as aliases.
    glTexImage3DOES(target, level, internal, w, h, d, border, format, ty, data) =>
        glTexImage3D((target, level, internal.cast_signed(), w, h, d, border, format, ty, data));
    glTexSubImage3DOES(target, level, x, y, z, w, h, d, format, ty, data) =>
        glTexSubImage3D((target, level, x, y, z, w, h, d, format, ty, data));
    glCompressedTexImage3DOES(target, level, format, w, h, d, border, bytes, data) =>
        glCompressedTexImage3D((target, level, format, w, h, d, border, bytes, data));
    glCompressedTexSubImage3DOES(target, level, x, y, z, w, h, d, format, bytes, data) =>
        glCompressedTexSubImage3D((target, level, x, y, z, w, h, d, format, bytes, data));
    glCopyTexSubImage3DOES(target, level, x, y, z, left, bottom, w, h) =>
        glCopyTexSubImage3D((target, level, x, y, z, left, bottom, w, h));

    glGenerateMipmap(target) => Request::GenerateMipmap(Bound(target));
    glGenerateTextureMipmap(texture) => Request::GenerateMipmap(Named(texture));
    glGenerateTextureMipmapEXT(texture, target) => Request::GenerateMipmap(Ext(texture, target));
    glGenerateMultiTexMipmapEXT(unit, target) => Request::GenerateMipmap(Unit(unit, target));
}

#[inline]
fn three<const N: usize>(given: [i32; N], missing: i32) -> [i32; 3] {
    std::array::from_fn(|axis| given.get(axis).copied().unwrap_or(missing))
}

#[inline]
fn storage<const N: usize>(
    texture: TextureRef,
    levels: i32,
    format: GLenum,
    size: [i32; N],
    samples: Option<Samples>,
) -> Request {
    Request::Storage(Storage { texture, dimensions: N as u8, levels, format, size: three(size, 1), samples })
}

#[inline]
fn define<const N: usize>(
    texture: TextureRef,
    level: i32,
    internal_format: GLenum,
    size: [i32; N],
    border: i32,
    source: Source,
) -> Request {
    Request::Define(Define {
        texture,
        dimensions: N as u8,
        level,
        internal_format,
        size: three(size, 1),
        border,
        source,
    })
}

#[inline]
fn update<const N: usize>(
    texture: TextureRef,
    level: i32,
    offset: [i32; N],
    size: [i32; N],
    source: Source,
) -> Request {
    let area = Area { offset: three(offset, 0), size: three(size, 1) };
    Request::Update(Update { texture, dimensions: N as u8, level, area, source })
}

#[inline]
fn read(
    texture: TextureRef,
    level: i32,
    area: Option<Area>,
    pixel_type: Option<PixelType>,
    capacity: Option<i32>,
    out: Out<c_void>,
) -> Request {
    Request::Read(Read { texture, level, area, pixel_type, capacity, out })
}

pub(super) fn area(offset: [i32; 3], size: [i32; 3]) -> Option<Area> {
    Some(Area { offset, size })
}

fn pixels(format: GLenum, data_type: GLenum, data: In<c_void>) -> Source {
    Source::Pixels(PixelType { format, data_type }, data)
}

fn blocks(format: GLenum, image_size: i32, data: In<c_void>) -> Source {
    Source::Blocks { format, image_size, data }
}

fn framebuffer(x: i32, y: i32) -> Source {
    Source::Framebuffer { x, y }
}
