//! `glEnable`, for the capabilities that affect texels or messages.

use super::Gl;
use crate::gl::*;
use crate::profile::features::*;
use crate::rules::{Result, require};

impl Gl<'_> {
    /// The switch of a capability, or `None` if it matters only to drawing. `index` is that of `glEnablei`.
    pub(super) fn switch(&mut self, capability: GLenum, index: Option<u32>) -> Option<Result<&mut bool>> {
        let context = &mut *self.context;
        let (needs, switch) = match capability {
            // Clears and blits obey only the scissor of viewport 0.
            GL_SCISSOR_TEST if index.unwrap_or(0) == 0 => (Features::NONE, &mut context.raster.scissor_test),
            _ if index.is_some() => return None,
            GL_RASTERIZER_DISCARD => (TRANSFORM_FEEDBACK_BUFFER, &mut context.raster.discard),
            GL_FRAMEBUFFER_SRGB => (FRAMEBUFFER_SRGB, &mut context.raster.srgb),
            GL_DEBUG_OUTPUT => (DEBUG, &mut context.debug.enabled),
            GL_DEBUG_OUTPUT_SYNCHRONOUS => (DEBUG, &mut context.debug.synchronous),
            _ => return None,
        };
        Some(require(&context.profile, needs, capability).map(|()| switch))
    }

    pub fn set_enabled(&mut self, capability: GLenum, index: Option<u32>, on: bool) -> Result {
        match self.switch(capability, index) {
            Some(switch) => switch.map(|switch| *switch = on),
            None => self.inert_set_enabled(capability, index, on),
        }
    }

    pub fn is_enabled(&mut self, capability: GLenum, index: Option<u32>) -> Result<bool> {
        match self.switch(capability, index) {
            Some(switch) => switch.map(|switch| *switch),
            None => self.inert_is_enabled(capability, index),
        }
    }
}
