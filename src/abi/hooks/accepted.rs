//! What the layer learns from other calls that the driver has accepted, while someone listens.

use crate::gl::*;
use crate::layer::FramebufferRef::{Bound as Target, Ext as ExtFramebuffer, Named as NamedFramebuffer};
use crate::rules::select::TextureRef::{Bound, Ext, Named, Unit};

layered! {
    effect(layer) -> ();
    glPixelStorei(pname, _) => layer.mode_set(pname);
    glPixelStoref(pname, _) => layer.mode_set(pname);
    glObjectLabel(identifier, name, length, text) => layer.labelled(identifier == GL_TEXTURE, name, length, text);
    glLabelObjectEXT(identifier, name, length, text) =>
        layer.labelled(identifier == GL_TEXTURE, name, if length == 0 { -1 } else { length }, text);
    glPushDebugGroup(_, _, length, name) => layer.group_pushed(length, name);
    glPopDebugGroup() => layer.group_popped();
    glCopyImageSubData(_, _, _, _, _, _, name, target, level, _, _, _, _, _, _) => layer.copied_into(name, target, level);
    glCopyImageSubDataNV(_, _, _, _, _, _, name, target, level, _, _, _, _, _, _) =>
        layer.copied_into(name, target, level);
    glTexBuffer(target, format, buffer) => layer.buffer_attached(Bound(target), format, buffer);
    glTexBufferRange(target, format, buffer, _, _) => layer.buffer_attached(Bound(target), format, buffer);
    glTextureBuffer(texture, format, buffer) => layer.buffer_attached(Named(texture), format, buffer);
    glTextureBufferRange(texture, format, buffer, _, _) => layer.buffer_attached(Named(texture), format, buffer);
    glTextureBufferEXT(texture, target, format, buffer) => layer.buffer_attached(Ext(texture, target), format, buffer);
    glTextureBufferRangeEXT(texture, target, format, buffer, _, _) =>
        layer.buffer_attached(Ext(texture, target), format, buffer);
    glMultiTexBufferEXT(unit, target, format, buffer) => layer.buffer_attached(Unit(unit, target), format, buffer);

    // Images and texels that come from where the layer cannot see.
    glTexStorageMem2DEXT(target, _, _, _, _, _, _) => layer.made_foreign(Bound(target));
    glTexStorageMem3DEXT(target, _, _, _, _, _, _, _) => layer.made_foreign(Bound(target));
    glTextureStorageMem2DEXT(texture, _, _, _, _, _, _) => layer.made_foreign(Named(texture));
    glTextureStorageMem3DEXT(texture, _, _, _, _, _, _, _) => layer.made_foreign(Named(texture));
    glEGLImageTargetTextureStorageEXT(texture, _, _) => layer.made_foreign(Named(texture));
    glGetImageHandleARB(texture, _, _, _, _) => layer.expose(texture, None);
    glGetImageHandleNV(texture, _, _, _, _) => layer.expose(texture, None);

    glActiveTexture(unit) => layer.unit_activated(unit);
    glBindTextureUnit(unit, texture) => layer.bound_by_name(unit, texture);
    glBindTextures(first, count, textures) => layer.each_bound_by_name(first, count, textures);
    glBindSampler(unit, sampler) => layer.sampler_bound(unit, sampler);
    glBindSamplers(first, count, samplers) => layer.samplers_bound(first, count, samplers);
    glDeleteSamplers(count, samplers) => layer.samplers_deleted(count, samplers);
    glSamplerParameteri(sampler, _, _) => layer.sampler_changed(sampler);
    glSamplerParameterf(sampler, _, _) => layer.sampler_changed(sampler);
    glSamplerParameteriv(sampler, _, _) => layer.sampler_changed(sampler);
    glSamplerParameterfv(sampler, _, _) => layer.sampler_changed(sampler);
    glSamplerParameterIiv(sampler, _, _) => layer.sampler_changed(sampler);
    glSamplerParameterIuiv(sampler, _, _) => layer.sampler_changed(sampler);
    glBindImageTexture(unit, texture, level, _, _, _, _) => layer.image_bound(unit, texture, level);
    glBindImageTextureEXT(unit, texture, level, _, _, _, _) => layer.image_bound(unit, texture, level);
    glBindImageTextures(first, count, textures) => layer.images_bound(first, count, textures);
    glEnable(capability) => layer.switched(capability, None, true);
    glDisable(capability) => layer.switched(capability, None, false);
    glEnablei(capability, index) => layer.switched(capability, Some(index), true);
    glDisablei(capability, index) => layer.switched(capability, Some(index), false);
    glPopAttrib() => layer.attributes_popped();
    glFinish() => layer.take_pictures();
    glTextureBarrier() => layer.texture_barrier();
    glTextureBarrierNV() => layer.texture_barrier();

    glNewList(list, mode) => layer.list_opened(list, mode);

    glLinkProgram(program) => layer.program_linked(program);
    glProgramBinary(program, _, _, _) => layer.program_loaded(program, Vec::new());
    glCreateShaderProgramv(stage, count, strings) => layer.program_created(stage, count, strings);
    glDeleteProgram(program) => layer.program_deleted(program);
    glUseProgram(program) => layer.program_used(program);
    glUniform1i(location, unit) => layer.uniform_set(None, location, Some(unit));
    glUniform1iv(location, count, units) => layer.uniforms_set(None, location, count, units);
    glProgramUniform1i(program, location, unit) => layer.uniform_set(Some(program), location, Some(unit));
    glProgramUniform1iv(program, location, count, units) => layer.uniforms_set(Some(program), location, count, units);
    glUniformHandleui64ARB(_, _) => layer.handles_used();
    glUniformHandleui64NV(_, _) => layer.handles_used();
    glUniformHandleui64vARB(_, _, _) => layer.handles_used();
    glUniformHandleui64vNV(_, _, _) => layer.handles_used();
    glProgramUniformHandleui64ARB(_, _, _) => layer.handles_used();
    glProgramUniformHandleui64NV(_, _, _) => layer.handles_used();
    glProgramUniformHandleui64vARB(_, _, _, _) => layer.handles_used();
    glProgramUniformHandleui64vNV(_, _, _, _) => layer.handles_used();
    glBindProgramPipeline(pipeline) => layer.pipeline_bound(pipeline);
    glUseProgramStages(pipeline, stages, program) => layer.stages_used(pipeline, stages, program);
    glDeleteProgramPipelines(count, pipelines) => layer.pipelines_deleted(count, pipelines);

    glBindFramebuffer(target, name) => layer.framebuffer_bound(target, name);
    glBindFramebufferEXT(target, name) => layer.framebuffer_bound(target, name);
    glDeleteFramebuffers(count, names) => layer.framebuffers_deleted(count, names);
    glCheckFramebufferStatus(target) => layer.status_given(Target(target));
    glCheckNamedFramebufferStatus(name, _) => layer.status_given(NamedFramebuffer(name));
    glCheckNamedFramebufferStatusEXT(name, _) => layer.status_given(ExtFramebuffer(name));
    glBlitFramebuffer(_, _, _, _, _, _, _, _, mask, _) => layer.rendered(mask & GL_COLOR_BUFFER_BIT != 0);
    glFramebufferTexture(_, _, texture, level) => layer.attached(texture, level);
    glNamedFramebufferTexture(_, _, texture, level) => layer.attached(texture, level);
    glNamedFramebufferTextureEXT(_, _, texture, level) => layer.attached(texture, level);
    glFramebufferTextureLayer(_, _, texture, level, _) => layer.attached(texture, level);
    glNamedFramebufferTextureLayer(_, _, texture, level, _) => layer.attached(texture, level);
    glNamedFramebufferTextureLayerEXT(_, _, texture, level, _) => layer.attached(texture, level);
    glFramebufferTexture1D(_, _, _, texture, level) => layer.attached(texture, level);
    glFramebufferTexture2D(_, _, _, texture, level) => layer.attached(texture, level);
    glNamedFramebufferTexture1DEXT(_, _, _, texture, level) => layer.attached(texture, level);
    glNamedFramebufferTexture2DEXT(_, _, _, texture, level) => layer.attached(texture, level);
    glFramebufferTexture3D(_, _, _, texture, level, _) => layer.attached(texture, level);
    glFramebufferTexture3DOES(_, _, _, texture, level, _) => layer.attached(texture, level);
    glNamedFramebufferTexture3DEXT(_, _, _, texture, level, _) => layer.attached(texture, level);
    glFramebufferTexture2DMultisampleEXT(_, _, _, texture, level, _) => layer.attached(texture, level);
    glFramebufferTexture2DMultisampleIMG(_, _, _, texture, level, _) => layer.attached(texture, level);
    glFramebufferTextureMultiviewOVR(_, _, texture, level, _, _) => layer.attached(texture, level);
    glFramebufferTextureMultisampleMultiviewOVR(_, _, texture, level, _, _, _) => layer.attached(texture, level);
    glFramebufferTextureFaceARB(_, _, texture, level, _) => layer.attached(texture, level);
    glRenderbufferStorage(_, format, w, h) => layer.renderbuffer_defined(None, 0, format, [w, h]);
    glRenderbufferStorageMultisample(_, samples, format, w, h) => layer.renderbuffer_defined(None, samples, format, [w, h]);
    glNamedRenderbufferStorage(name, format, w, h) => layer.renderbuffer_defined(Some(name), 0, format, [w, h]);
    glNamedRenderbufferStorageMultisample(name, samples, format, w, h) =>
        layer.renderbuffer_defined(Some(name), samples, format, [w, h]);
    glDeleteRenderbuffers(count, names) => layer.renderbuffers_deleted(count, names);
    glFramebufferRenderbuffer(_, _, _, _) => layer.attached(0, 0);
    glNamedFramebufferRenderbuffer(_, _, _, _) => layer.attached(0, 0);
    glNamedFramebufferRenderbufferEXT(_, _, _, _) => layer.attached(0, 0);
    glDrawBuffer(_) => layer.draw_buffers_changed();
    glDrawBuffers(_, _) => layer.draw_buffers_changed();
    glNamedFramebufferDrawBuffer(_, _) => layer.draw_buffers_changed();
    glFramebufferDrawBufferEXT(_, _) => layer.draw_buffers_changed();
    glNamedFramebufferDrawBuffers(_, _, _) => layer.draw_buffers_changed();
    glFramebufferDrawBuffersEXT(_, _, _) => layer.draw_buffers_changed();
}
