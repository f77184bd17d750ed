//! Framebuffers and renderbuffers, and the commands that clear, read and blit them.

use crate::context::ClearBuffer::{DepthStencil, Floats, Ints, Uints};
use crate::context::FramebufferRef::{self, Bound, Current};
use crate::context::RenderbufferRef as Renderbuffer;
use crate::gl::{GL_FRONT_AND_BACK, GLenum};
use crate::rules::framebuffer::Usage::{Draw, Read};
use crate::rules::framebuffer::attach::Pick::{self, AllLayers, Layer};
use crate::rules::framebuffer::transfer::BlitRequest;
use crate::rules::request::PixelType;

commands! {
    gl;
    glGenRenderbuffers(n, names) => gl.gen_renderbuffers(n, names);
    glCreateRenderbuffers(n, names) => gl.create_renderbuffers(n, names);
    glDeleteRenderbuffers(n, names) => gl.delete_renderbuffers(n, names);
    glIsRenderbuffer(name) => Ok(gl.is_renderbuffer(name));
    glBindRenderbuffer(target, name) => gl.bind_renderbuffer(target, name, false);
    glBindRenderbufferEXT(target, name) => gl.bind_renderbuffer(target, name, true);
    glRenderbufferStorage(target, format, w, h) =>
        gl.renderbuffer_storage(Renderbuffer::Bound(target), 0, format, w, h);
    glNamedRenderbufferStorage(name, format, w, h) =>
        gl.renderbuffer_storage(Renderbuffer::Named(name), 0, format, w, h);
    glNamedRenderbufferStorageEXT(name, format, w, h) =>
        gl.renderbuffer_storage(Renderbuffer::Ext(name), 0, format, w, h);
    glRenderbufferStorageMultisample(target, samples, format, w, h) =>
        gl.renderbuffer_storage(Renderbuffer::Bound(target), samples, format, w, h);
    glNamedRenderbufferStorageMultisample(name, samples, format, w, h) =>
        gl.renderbuffer_storage(Renderbuffer::Named(name), samples, format, w, h);
    glNamedRenderbufferStorageMultisampleEXT(name, samples, format, w, h) =>
        gl.renderbuffer_storage(Renderbuffer::Ext(name), samples, format, w, h);
    glGetRenderbufferParameteriv(target, pname, out) =>
        gl.get_renderbuffer_parameter(Renderbuffer::Bound(target), pname, out);
    glGetNamedRenderbufferParameteriv(name, pname, out) =>
        gl.get_renderbuffer_parameter(Renderbuffer::Named(name), pname, out);
    glGetNamedRenderbufferParameterivEXT(name, pname, out) =>
        gl.get_renderbuffer_parameter(Renderbuffer::Ext(name), pname, out);

    glGenFramebuffers(n, names) => gl.gen_framebuffers(n, names);
    glCreateFramebuffers(n, names) => gl.create_framebuffers(n, names);
    glDeleteFramebuffers(n, names) => gl.delete_framebuffers(n, names);
    glIsFramebuffer(name) => Ok(gl.is_framebuffer(name));
    glBindFramebuffer(target, name) => gl.bind_framebuffer(target, name, false);
    glBindFramebufferEXT(target, name) => gl.bind_framebuffer(target, name, true);
    glCheckFramebufferStatus(target) => gl.framebuffer_status(target, Current);
    glCheckNamedFramebufferStatus(name, target) =>
        gl.framebuffer_status(target, |usage| FramebufferRef::Named(name, usage));
    glCheckNamedFramebufferStatusEXT(name, target) =>
        gl.framebuffer_status(target, |usage| FramebufferRef::Ext(name, usage));

    glFramebufferRenderbuffer(target, point, kind, buffer) => gl.attach_renderbuffer(Bound(target), point, kind, buffer);
    glNamedFramebufferRenderbuffer(name, point, kind, buffer) => gl.attach_renderbuffer(named(name), point, kind, buffer);
    glNamedFramebufferRenderbufferEXT(name, point, kind, buffer) =>
        gl.attach_renderbuffer(ext(name), point, kind, buffer);
    glFramebufferTexture(target, point, texture, level) =>
        gl.attach_texture(Bound(target), point, texture, level, AllLayers);
    glNamedFramebufferTexture(name, point, texture, level) =>
        gl.attach_texture(named(name), point, texture, level, AllLayers);
    glNamedFramebufferTextureEXT(name, point, texture, level) =>
        gl.attach_texture(ext(name), point, texture, level, AllLayers);
    glFramebufferTextureLayer(target, point, texture, level, layer) =>
        gl.attach_texture(Bound(target), point, texture, level, Layer(layer));
    glNamedFramebufferTextureLayer(name, point, texture, level, layer) =>
        gl.attach_texture(named(name), point, texture, level, Layer(layer));
    glNamedFramebufferTextureLayerEXT(name, point, texture, level, layer) =>
        gl.attach_texture(ext(name), point, texture, level, Layer(layer));
    glFramebufferTexture1D(target, point, kind, texture, level) =>
        gl.attach_texture(Bound(target), point, texture, level, image(1, kind, 0));
    glFramebufferTexture2D(target, point, kind, texture, level) =>
        gl.attach_texture(Bound(target), point, texture, level, image(2, kind, 0));
    glFramebufferTexture3D(target, point, kind, texture, level, layer) =>
        gl.attach_texture(Bound(target), point, texture, level, image(3, kind, layer));
    glFramebufferTexture3DOES(target, point, kind, texture, level, layer) =>
        gl.attach_texture(Bound(target), point, texture, level, image(3, kind, layer));
    glNamedFramebufferTexture1DEXT(name, point, kind, texture, level) =>
        gl.attach_texture(ext(name), point, texture, level, image(1, kind, 0));
    glNamedFramebufferTexture2DEXT(name, point, kind, texture, level) =>
        gl.attach_texture(ext(name), point, texture, level, image(2, kind, 0));
    glNamedFramebufferTexture3DEXT(name, point, kind, texture, level, layer) =>
        gl.attach_texture(ext(name), point, texture, level, image(3, kind, layer));

    glFramebufferParameteri(target, pname, value) => gl.framebuffer_parameter(Bound(target), pname, value);
    glNamedFramebufferParameteri(name, pname, value) => gl.framebuffer_parameter(named(name), pname, value);
    glNamedFramebufferParameteriEXT(name, pname, value) =>
        gl.framebuffer_parameter(gl.generated_framebuffer(name)?, pname, value);
    glGetFramebufferParameteriv(target, pname, out) => gl.get_framebuffer_parameter(Bound(target), pname, out);
    glGetNamedFramebufferParameteriv(name, pname, out) => gl.get_framebuffer_parameter(named(name), pname, out);
    glGetNamedFramebufferParameterivEXT(name, pname, out) =>
        gl.get_framebuffer_parameter(gl.generated_framebuffer(name)?, pname, out);
    glGetFramebufferParameterivEXT(name, pname, out) => gl.get_framebuffer_parameter(ext(name), pname, out);
    glGetFramebufferAttachmentParameteriv(target, point, pname, out) =>
        gl.get_attachment_parameter(Bound(target), point, pname, out);
    glGetNamedFramebufferAttachmentParameteriv(name, point, pname, out) =>
        gl.get_attachment_parameter(named(name), point, pname, out);
    glGetNamedFramebufferAttachmentParameterivEXT(name, point, pname, out) =>
        gl.get_attachment_parameter(ext(name), point, pname, out);

    glDrawBuffer(buffer) => gl.draw_buffer(Current(Draw), buffer);
    glNamedFramebufferDrawBuffer(name, buffer) => gl.draw_buffer(named(name), buffer);
    glFramebufferDrawBufferEXT(name, buffer) => gl.draw_buffer(ext(name), buffer);
    glDrawBuffers(n, buffers) => gl.draw_buffers(Current(Draw), n, buffers);
    glNamedFramebufferDrawBuffers(name, n, buffers) => gl.draw_buffers(named(name), n, buffers);
    glFramebufferDrawBuffersEXT(name, n, buffers) => gl.draw_buffers(ext(name), n, buffers);
    glReadBuffer(buffer) => gl.read_buffer(Current(Read), buffer);
    glNamedFramebufferReadBuffer(name, buffer) => gl.read_buffer(FramebufferRef::Named(name, Read), buffer);
    glFramebufferReadBufferEXT(name, buffer) => gl.read_buffer(FramebufferRef::Ext(name, Read), buffer);
    glInvalidateFramebuffer(target, n, points) => gl.invalidate_framebuffer(Bound(target), n, points, [0, 0]);
    glDiscardFramebufferEXT(target, n, points) => gl.invalidate_framebuffer(Bound(target), n, points, [0, 0]);
    glInvalidateSubFramebuffer(target, n, points, _, _, w, h) =>
        gl.invalidate_framebuffer(Bound(target), n, points, [w, h]);
    glInvalidateNamedFramebufferData(name, n, points) => gl.invalidate_framebuffer(named(name), n, points, [0, 0]);
    glInvalidateNamedFramebufferSubData(name, n, points, _, _, w, h) =>
        gl.invalidate_framebuffer(named(name), n, points, [w, h]);

    glViewport(x, y, w, h) => gl.viewport([x, y, w, h]);
    glScissor(x, y, w, h) => gl.scissor([x, y, w, h]);
    glColorMask(r, g, b, a) => gl.color_mask(None, [r, g, b, a]);
    glColorMaski(index, r, g, b, a) => gl.color_mask(Some(index), [r, g, b, a]);
    glDepthMask(mask) => gl.depth_mask(mask);
    glStencilMask(mask) => gl.stencil_mask(GL_FRONT_AND_BACK, mask);
    glStencilMaskSeparate(face, mask) => gl.stencil_mask(face, mask);
    glClampColor(target, clamp) => gl.clamp_color(target, clamp);
    glClearColor(r, g, b, a) => gl.clear_color([r, g, b, a].map(f64::from));
    glClearColorIiEXT(r, g, b, a) => gl.clear_color([r, g, b, a].map(f64::from));
    glClearColorIuiEXT(r, g, b, a) => gl.clear_color([r, g, b, a].map(f64::from));
    glClearDepth(depth) => gl.clear_depth(depth);
    glClearDepthf(depth) => gl.clear_depth(depth.into());
    glClearStencil(stencil) => gl.clear_stencil(stencil);

    glClear(mask) => gl.clear(mask);
    glClearBufferfv(buffer, index, value) => gl.clear_buffer(Current(Draw), buffer, index, Floats(value));
    glClearBufferiv(buffer, index, value) => gl.clear_buffer(Current(Draw), buffer, index, Ints(value));
    glClearBufferuiv(buffer, index, value) => gl.clear_buffer(Current(Draw), buffer, index, Uints(value));
    glClearBufferfi(buffer, index, depth, stencil) =>
        gl.clear_buffer(Current(Draw), buffer, index, DepthStencil(depth, stencil));
    glClearNamedFramebufferfv(name, buffer, index, value) => gl.clear_buffer(named(name), buffer, index, Floats(value));
    glClearNamedFramebufferiv(name, buffer, index, value) => gl.clear_buffer(named(name), buffer, index, Ints(value));
    glClearNamedFramebufferuiv(name, buffer, index, value) => gl.clear_buffer(named(name), buffer, index, Uints(value));
    glClearNamedFramebufferfi(name, buffer, index, depth, stencil) =>
        gl.clear_buffer(named(name), buffer, index, DepthStencil(depth, stencil));

    glBlitFramebuffer(x0, y0, x1, y1, to_x0, to_y0, to_x1, to_y1, mask, filter) => {
        let request = BlitRequest { from: [x0, y0, x1, y1], to: [to_x0, to_y0, to_x1, to_y1], mask, filter };
        gl.blit(Current(Read), Current(Draw), request)
    };
    glBlitNamedFramebuffer(read, draw, x0, y0, x1, y1, to_x0, to_y0, to_x1, to_y1, mask, filter) => {
        let request = BlitRequest { from: [x0, y0, x1, y1], to: [to_x0, to_y0, to_x1, to_y1], mask, filter };
        gl.blit(FramebufferRef::Named(read, Read), named(draw), request)
    };
}

watched! {
    gl;
    glReadPixels(x, y, w, h, format, data_type, out) =>
        gl.read_back([x, y, w, h], PixelType { format, data_type }, None, out);
    glReadnPixels(x, y, w, h, format, data_type, capacity, out) =>
        gl.read_back([x, y, w, h], PixelType { format, data_type }, Some(capacity), out);
}

fn named(name: u32) -> FramebufferRef {
    FramebufferRef::Named(name, Draw)
}

fn ext(name: u32) -> FramebufferRef {
    FramebufferRef::Ext(name, Draw)
}

fn image(dimensions: u8, target: GLenum, layer: i32) -> Pick {
    Pick::Image { dimensions, target, layer }
}
