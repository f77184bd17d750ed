//! The drawing state that clears, blits and reads obey (sections 13.8.1, 14.9.2, 17.4.2, 17.4.3 and 18.2.8).

use crate::context::Gl;
use crate::context::query::Found;
use crate::gl::*;
use crate::profile::features::*;
use crate::profile::{Limit, MOST_COLOR_ATTACHMENTS, Profile};
use crate::rules::values::Answer;
use crate::rules::{Result, Size, bad_enum, ensure, index_below, require};
use crate::texels::{ClearValue, Rect};

#[derive(Clone)]
pub struct Raster {
    pub scissor_test: bool,
    pub discard: bool,
    pub srgb: bool,
    pub clear: ClearValue,
    pub color_masks: [[bool; 4]; MOST_COLOR_ATTACHMENTS],
    pub depth_mask: bool,
    /// Front and back; clears use the front one.
    pub stencil_masks: [u32; 2],
    pub clamp_read_color: GLenum,
    pub viewport: [i32; 4],
    pub scissor: [i32; 4],
    has_had_window: bool,
}

impl Raster {
    pub fn new(profile: &Profile) -> Self {
        Self {
            scissor_test: false,
            discard: false,
            // ES always encodes, unless EXT_sRGB_write_control turns that off.
            srgb: profile.is_es(),
            clear: ClearValue { depth: 1.0, ..ClearValue::default() },
            color_masks: [[true; 4]; _],
            depth_mask: true,
            stencil_masks: [u32::MAX; 2],
            clamp_read_color: GL_FIXED_ONLY,
            viewport: [0; 4],
            scissor: [0; 4],
            has_had_window: false,
        }
    }

    pub(super) fn fit_first_window(&mut self, width: u32, height: u32) {
        if !std::mem::replace(&mut self.has_had_window, true) {
            self.viewport = [0, 0, width.cast_signed(), height.cast_signed()];
            self.scissor = self.viewport;
        }
    }

    /// The part of a framebuffer that the scissor test lets through.
    pub(super) fn writable(&self, size: Size) -> Rect {
        let [x, y, width, height] = if self.scissor_test { self.scissor } else { [0, 0, i32::MAX, i32::MAX] };
        clip([x, y], [width.cast_unsigned(), height.cast_unsigned()], size)
    }

    pub fn state(&self, pname: GLenum, draw_buffer: u32) -> Found {
        let answer = match pname {
            GL_VIEWPORT => Answer::Ints(self.viewport.map(i64::from), 4),
            GL_SCISSOR_BOX => Answer::Ints(self.scissor.map(i64::from), 4),
            GL_COLOR_WRITEMASK => Answer::Ints(self.color_masks[draw_buffer as usize].map(i64::from), 4),
            GL_DEPTH_WRITEMASK => self.depth_mask.into(),
            GL_STENCIL_WRITEMASK => self.stencil_masks[0].cast_signed().into(),
            GL_STENCIL_BACK_WRITEMASK => self.stencil_masks[1].cast_signed().into(),
            GL_COLOR_CLEAR_VALUE => Answer::Fractions(self.clear.color, 4),
            GL_DEPTH_CLEAR_VALUE => Answer::Fractions([self.clear.depth; 4], 1),
            GL_STENCIL_CLEAR_VALUE => self.clear.stencil.cast_signed().into(),
            GL_CLAMP_READ_COLOR => return Some((COLOR_BUFFER_FLOAT.and(DESKTOP), self.clamp_read_color.into())),
            _ => return None,
        };
        Some((Features::NONE, answer))
    }
}

/// The part of a rectangle that lies inside a framebuffer of `size`.
pub(super) fn clip([x, y]: [i32; 2], [width, height]: [u32; 2], size: Size) -> Rect {
    let run = |start: i32, length: u32, edge: u32| {
        let inside = |position: i64| position.clamp(0, edge.into()) as u32;
        (inside(start.into()), inside(i64::from(start) + i64::from(length)) - inside(start.into()))
    };
    let ((x, width), (y, height)) = (run(x, width, size.width), run(y, height, size.height));
    Rect { x, y, width, height }
}

fn checked_box(rect @ [_, _, width, height]: [i32; 4]) -> Result<[i32; 4]> {
    Size::non_negative([width, height, 1]).map(|_| rect)
}

impl Gl<'_> {
    pub fn viewport(&mut self, rect: [i32; 4]) -> Result {
        checked_box(rect).map(|rect| self.context.raster.viewport = rect)
    }

    pub fn scissor(&mut self, rect: [i32; 4]) -> Result {
        checked_box(rect).map(|rect| self.context.raster.scissor = rect)
    }

    pub fn clear_color(&mut self, color: [f64; 4]) -> Result {
        // Before float buffers, and in ES 2.0, the colour is clamped when it is set.
        let is_kept = self.context.profile.has(COLOR_BUFFER_FLOAT) || self.context.profile.has(INTEGER);
        self.context.raster.clear.color = color.map(|value| if is_kept { value } else { value.clamp(0.0, 1.0) });
        Ok(())
    }

    pub fn clear_depth(&mut self, depth: f64) -> Result {
        self.context.raster.clear.depth = depth.clamp(0.0, 1.0);
        Ok(())
    }

    pub fn clear_stencil(&mut self, stencil: i32) -> Result {
        self.context.raster.clear.stencil = stencil.cast_unsigned();
        Ok(())
    }

    pub(in crate::context) fn check_draw_buffer(&self, index: i64) -> Result<u32> {
        index_below("the draw buffer", index, self.context.profile.limits[Limit::DrawBuffers])
    }

    /// Without a draw buffer, for all of them.
    pub fn color_mask(&mut self, draw_buffer: Option<u32>, mask: [bool; 4]) -> Result {
        match draw_buffer {
            Some(index) => self.context.raster.color_masks[self.check_draw_buffer(index.into())? as usize] = mask,
            None => self.context.raster.color_masks = [mask; _],
        }
        Ok(())
    }

    pub fn depth_mask(&mut self, mask: bool) -> Result {
        self.context.raster.depth_mask = mask;
        Ok(())
    }

    pub fn stencil_mask(&mut self, face: GLenum, mask: u32) -> Result {
        let [front, back] = self.context.raster.stencil_masks;
        self.context.raster.stencil_masks = match face {
            GL_FRONT => [mask, back],
            GL_BACK => [front, mask],
            GL_FRONT_AND_BACK => [mask, mask],
            _ => return Err(bad_enum(face, "a face").into()),
        };
        Ok(())
    }

    pub fn clamp_color(&mut self, target: GLenum, clamp: GLenum) -> Result {
        ensure(matches!(clamp, GL_TRUE | GL_FALSE | GL_FIXED_ONLY), || bad_enum(clamp, "a way to clamp"))?;
        match target {
            GL_CLAMP_READ_COLOR => self.context.raster.clamp_read_color = clamp,
            GL_CLAMP_VERTEX_COLOR | GL_CLAMP_FRAGMENT_COLOR => require(&self.context.profile, LEGACY, target)?,
            _ => return Err(bad_enum(target, "a color that can be clamped").into()),
        }
        Ok(())
    }
}
