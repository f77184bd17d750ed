//! Selecting colour buffers to draw to (section 17.4.1) and read from (18.2.1), and invalidating them (17.4.4).

use super::attach::color_attachment;
use super::{BACK_POINT, FRONT_POINT, Framebuffer};
use crate::client::In;
use crate::gl::*;
use crate::profile::{Limit, MOST_COLOR_ATTACHMENTS, Profile};
use crate::rules::{Error, Result, bad_enum, ensure, index_below};

impl Framebuffer<'_> {
    /// The points with an image that a buffer name stands for (tables 17.4 and 17.5).
    pub fn color_points(&self, buffer: GLenum) -> impl Iterator<Item = usize> {
        // ES calls the only buffer of a pbuffer `GL_BACK`.
        let back = if self.points[BACK_POINT].is_some() { BACK_POINT } else { FRONT_POINT };
        let named = match buffer {
            GL_COLOR_ATTACHMENT0..=GL_COLOR_ATTACHMENT15 if !self.is_default() => {
                [Some((buffer - GL_COLOR_ATTACHMENT0) as usize), None]
            }
            _ if !self.is_default() => [None, None],
            GL_FRONT | GL_FRONT_LEFT => [Some(FRONT_POINT), None],
            GL_BACK => [Some(back), None],
            GL_BACK_LEFT => [Some(BACK_POINT), None],
            GL_LEFT | GL_FRONT_AND_BACK => [Some(FRONT_POINT), Some(BACK_POINT)],
            _ => [None, None],
        };
        named.into_iter().flatten().filter(|&point| self.points[point].is_some())
    }

    /// The first that is drawn to.
    pub fn draw_point(&self) -> Option<usize> {
        self.color_points(self.state.draw_buffers[0]).next()
    }

    pub fn read_point(&self) -> Option<usize> {
        self.color_points(self.state.read_buffer).next()
    }

    /// `glDrawBuffer` and `glReadBuffer`.
    pub fn check_buffer(&self, profile: &Profile, buffer: GLenum) -> Result<GLenum> {
        let names_window_buffer = match profile.is_es() {
            true => buffer == GL_BACK,
            false => (GL_FRONT_LEFT..=GL_FRONT_AND_BACK).contains(&buffer),
        };
        let lacks_back = buffer == GL_BACK && !profile.is_es() && self.points[BACK_POINT].is_none();
        let has_no_window = self.attached().next().is_none();
        let exists = match color_attachment(profile, buffer) {
            Some(attachment) => attachment.map(|_| !self.is_default())?,
            None if buffer == GL_NONE => true,
            None if names_window_buffer => {
                self.is_default() && (has_no_window || !lacks_back && self.color_points(buffer).next().is_some())
            }
            None => return Err(bad_enum(buffer, "a color buffer").into()),
        };
        ensure(exists, || Error::BadAttachmentPoint { attachment: Enum(buffer) }).map(|()| buffer)
    }

    /// `glDrawBuffers`.
    pub fn check_draw_buffers(
        &self,
        profile: &Profile,
        count: i32,
        buffers: In<GLenum>,
    ) -> Result<[GLenum; MOST_COLOR_ATTACHMENTS]> {
        let count = index_below("n", count.into(), profile.limits[Limit::DrawBuffers] + 1)?;
        let mut chosen = [GL_NONE; _];
        let es_window = profile.is_es() && self.is_default();
        ensure(!es_window || count == 1, || Error::DrawBufferPosition { buffer: Enum(GL_NONE), position: 1 })?;
        for (position, buffer) in (0..).zip(buffers.iter(count as usize)?) {
            let names_several = matches!(buffer, GL_FRONT | GL_LEFT | GL_RIGHT | GL_FRONT_AND_BACK);
            ensure(!names_several, || bad_enum(buffer, "a single color buffer"))?;
            if buffer != GL_BACK || !self.is_default() {
                self.check_buffer(profile, buffer)?;
            }
            let in_place = match buffer {
                GL_NONE => true,
                GL_BACK => count == 1,
                _ => !profile.is_es() || buffer == GL_COLOR_ATTACHMENT0 + position,
            };
            ensure(in_place, || Error::DrawBufferPosition { buffer: Enum(buffer), position })?;
            ensure(buffer == GL_NONE || !chosen.contains(&buffer), || Error::DrawBufferRepeated {
                buffer: Enum(buffer),
            })?;
            chosen[position as usize] = buffer;
        }
        Ok(chosen)
    }

    /// One attachment of `glInvalidateFramebuffer`.
    pub fn check_invalidated(&self, profile: &Profile, attachment: GLenum) -> Result {
        match attachment {
            GL_COLOR if self.is_default() => Ok(()),
            GL_FRONT | GL_BACK => Err(bad_enum(attachment, "a buffer that can be invalidated").into()),
            _ => self.points_of(profile, attachment).map(drop),
        }
    }
}
