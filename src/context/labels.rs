//! Debug labels (section 20.7).

use std::ffi::c_char;

use super::Gl;
use super::observe::Observation;
use super::programs::Kind;
use crate::client::{In, Out};
use crate::gl::*;
use crate::report::debug;
use crate::rules::{Result, non_negative};

#[derive(Default)]
pub struct Label(Box<[u8]>);

impl Label {
    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// A null pointer removes the label.
    pub fn set(&mut self, length: i32, text: In<c_char>) -> Result {
        let bytes = if text.is_null() {
            &[]
        } else {
            debug::text(&text, length, GL_MAX_LABEL_LENGTH, debug::MAX_LABEL_LENGTH)?
        };
        self.0 = bytes.into();
        Ok(())
    }

    /// Without a buffer, only the label's length is returned.
    pub fn get(&self, capacity: i32, length: Out<i32>, text: Out<c_char>) -> Result {
        let capacity = non_negative("bufSize", capacity)? as usize;
        let mut length = length.optional_slots(1)?;
        length.push(if text.is_null() { self.0.len() } else { text.set_text(capacity, &self.0)? } as i32);
        Ok(())
    }
}

impl Gl<'_> {
    pub fn label(&mut self, identifier: GLenum, name: u32) -> Result<&mut Label> {
        match identifier {
            GL_TEXTURE | GL_RENDERBUFFER | GL_BUFFER | GL_SAMPLER | GL_FRAMEBUFFER => {}
            GL_SHADER => return self.code_label(Kind::Shader, name),
            GL_PROGRAM => return self.code_label(Kind::Program, name),
            GL_PROGRAM_PIPELINE => return self.pipeline_label(name),
            _ => return self.inert_label(identifier, name),
        }
        let shared = &mut *self.shared;
        Ok(match identifier {
            GL_TEXTURE => &mut shared.textures[shared.texture_names.get_value(name)?].label,
            GL_RENDERBUFFER => &mut shared.textures[shared.renderbuffer_names.get_value(name)?].label,
            GL_BUFFER => &mut shared.buffers[shared.buffer_names.get_value(name)?].label,
            GL_SAMPLER => &mut shared.samplers[shared.sampler_names.get_value(name)?].label,
            _ => self.context.framebuffers.label(name)?,
        })
    }

    pub fn set_label(&mut self, identifier: GLenum, name: u32, length: i32, text: In<c_char>) -> Result {
        self.label(identifier, name)?.set(length, text)?;
        if identifier == GL_TEXTURE {
            self.observe(Observation::Labelled(self.shared.texture_names.get(name)?));
        }
        Ok(())
    }
}
