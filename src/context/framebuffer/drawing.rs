//! The draw framebuffer, as a draw needs it.

use crate::context::Gl;
use crate::context::objects::Id;
use crate::context::texture::Texture;
use crate::gl::*;
use crate::rules::Result;
use crate::rules::draw::Output;
use crate::rules::framebuffer::{DEPTH_POINT, STENCIL_POINT, Usage, attachment_of};

impl Gl<'_> {
    /// Section 9.4.4.
    pub(in crate::context) fn check_draw_framebuffer(&self) -> Result {
        self.framebuffer(self.bound_framebuffer(Usage::Draw)).check_complete(&self.context.profile)
    }

    /// The attached textures, and whether a draw can change each.
    pub(in crate::context) fn drawn_textures(&mut self) -> Vec<(Id<Texture>, Output, bool)> {
        let [tests_depth, tests_stencil] = [GL_DEPTH_TEST, GL_STENCIL_TEST].map(|test| self.is_on(test, None));
        let (framebuffer, raster) =
            (&self.context.framebuffers.slab[self.bound_framebuffer(Usage::Draw)], &self.context.raster);
        let is_written = |point| match point {
            DEPTH_POINT => tests_depth && raster.depth_mask,
            STENCIL_POINT => tests_stencil && raster.stencil_masks != [0; 2],
            _ => {
                let mut buffers = framebuffer.state.draw_buffers.iter().zip(&raster.color_masks);
                buffers.any(|(&buffer, mask)| buffer == attachment_of(point) && mask.contains(&true))
            }
        };
        let points = framebuffer.points.iter().enumerate().filter_map(|(point, attached)| Some((point, (*attached)?)));
        let textures = points.filter(|(_, attached)| attached.binding.object_type == GL_TEXTURE);
        textures
            .map(|(point, super::Attachment { texture: id, binding })| {
                let (attachment, texture) = (attachment_of(point), self.shared.textures[id].state.name);
                let output = Output { attachment, texture, level: binding.level, is_layered: binding.layer.is_none() };
                (id, output, !raster.discard && is_written(point))
            })
            .collect()
    }
}
