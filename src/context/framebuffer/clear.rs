//! `glClear` and `glClearBuffer*` (section 17.4.3).

use super::{Framebuffer, FramebufferRef};
use crate::client::In;
use crate::context::Gl;
use crate::context::objects::Id;
use crate::context::observe::Observation;
use crate::gl::*;
use crate::profile::MOST_COLOR_ATTACHMENTS;
use crate::profile::features::LEGACY;
use crate::rules::framebuffer::transfer::BUFFER_BITS;
use crate::rules::framebuffer::{DEPTH_POINT, STENCIL_POINT, Usage};
use crate::rules::region::Region;
use crate::rules::{Result, bad_enum, buffer, index_below};
use crate::texels::{self, ClearValue, WriteMask};

/// The value argument of `glClearBuffer*`.
#[derive(Clone, Copy, Debug)]
pub enum ClearBuffer {
    Floats(In<f32>),
    Ints(In<i32>),
    Uints(In<u32>),
    DepthStencil(f32, i32),
}

/// A mask that lets nothing through.
pub(super) const NOTHING: WriteMask = WriteMask { color: [false; 4], depth: false, stencil: 0 };

impl Gl<'_> {
    pub fn clear(&mut self, mask: u32) -> Result {
        let accumulation = if self.context.profile.has(LEGACY) { GL_ACCUM_BUFFER_BIT } else { 0 };
        buffer::check_bits("mask", mask, BUFFER_BITS | accumulation)?;
        self.clear_buffers(
            self.bound_framebuffer(Usage::Draw),
            mask,
            0..MOST_COLOR_ATTACHMENTS,
            self.context.raster.clear,
        )
    }

    pub fn clear_buffer(
        &mut self,
        framebuffer: FramebufferRef,
        buffer: GLenum,
        draw_buffer: i32,
        value: ClearBuffer,
    ) -> Result {
        let id = self.find_framebuffer(framebuffer)?;
        let color = |color| (GL_COLOR_BUFFER_BIT, ClearValue { color, ..ClearValue::default() });
        let others = |mask, depth: f32, stencil: i32| {
            (mask, ClearValue { color: [0.0; 4], depth: depth.into(), stencil: stencil.cast_unsigned() })
        };
        let (mask, value) = match (buffer, value) {
            (GL_COLOR, ClearBuffer::Floats(values)) => color(values.array()?.map(f64::from)),
            (GL_COLOR, ClearBuffer::Ints(values)) => color(values.array()?.map(f64::from)),
            (GL_COLOR, ClearBuffer::Uints(values)) => color(values.array()?.map(f64::from)),
            (GL_DEPTH, ClearBuffer::Floats(values)) => others(GL_DEPTH_BUFFER_BIT, values.first()?, 0),
            (GL_STENCIL, ClearBuffer::Ints(values)) => others(GL_STENCIL_BUFFER_BIT, 0.0, values.first()?),
            (GL_DEPTH_STENCIL, ClearBuffer::DepthStencil(depth, stencil)) => {
                others(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT, depth, stencil)
            }
            _ => return Err(bad_enum(buffer, "a buffer that this call clears").into()),
        };
        let index = match buffer {
            GL_COLOR => self.check_draw_buffer(draw_buffer.into()),
            _ => index_below("the draw buffer", draw_buffer.into(), 1),
        }? as usize;
        self.clear_buffers(id, mask, index..index + 1, value)
    }

    fn clear_buffers(
        &mut self,
        id: Id<Framebuffer>,
        mask: u32,
        draw_buffers: std::ops::Range<usize>,
        value: ClearValue,
    ) -> Result {
        let (framebuffer, raster) = (self.framebuffer(id), &self.context.raster);
        framebuffer.check_complete(&self.context.profile)?;
        let (rect, encode_srgb) = (raster.writable(framebuffer.size()), raster.srgb);
        if raster.discard || rect.is_empty() {
            return Ok(());
        }

        let colors = draw_buffers.filter(|_| mask & GL_COLOR_BUFFER_BIT != 0).flat_map(|index| {
            let write = WriteMask { color: raster.color_masks[index], ..NOTHING };
            framebuffer.color_points(framebuffer.state.draw_buffers[index]).map(move |point| (point, write))
        });
        let depth = (mask & GL_DEPTH_BUFFER_BIT != 0)
            .then_some((DEPTH_POINT, WriteMask { depth: raster.depth_mask, ..NOTHING }));
        let stencil = (mask & GL_STENCIL_BUFFER_BIT != 0)
            .then_some((STENCIL_POINT, WriteMask { stencil: raster.stencil_masks[0], ..NOTHING }));
        let points = &self.context.framebuffers.slab[id].points;
        let jobs: Vec<_> = (colors.chain(depth).chain(stencil))
            .filter_map(|(point, write)| {
                let (attachment, slices) = (points[point]?, framebuffer.points[point]?.slices());
                Some((attachment.texture, Region { level: attachment.binding.level, rect, slices }, write))
            })
            .collect();

        jobs.iter().try_for_each(|(texture, region, _)| self.shared.commit(*texture, region))?;
        for (texture, region, write) in jobs {
            for slice in region.slices {
                let to = self.shared.stores.write(self.shared.textures[texture].place(region.level, slice)?)?;
                texels::clear(to, rect, value, write, encode_srgb);
            }
            self.observe(Observation::Written(texture, region.level));
        }
        Ok(())
    }
}
