//! Indexed buffer bindings (section 6.1.1). Only shaders would follow one, so it keeps a buffer's name and no reference.

use std::collections::BTreeMap;

use super::Gl;
use super::inert::Kind;
use crate::client::{In, Out};
use crate::gl::*;
use crate::rules::indexed_buffer::{self, FEEDBACK, IndexedTarget, TARGETS};
use crate::rules::values::{Answer, Queried};
use crate::rules::{Error, Result, bad_enum, buffer, ensure, index_below, non_negative};

/// An offset and a size; `None` for the whole buffer.
type Range = Option<(isize, isize)>;

/// By target, transform feedback object (0 for the other targets) and index: a buffer's name, an offset and a size.
#[derive(Default)]
pub struct IndexedBuffers(BTreeMap<(GLenum, u32, u32), [i64; 3]>);

impl IndexedBuffers {
    fn set(&mut self, point: (GLenum, u32, u32), name: u32, range: Range) {
        let (offset, size) = range.unwrap_or_default();
        _ = if name == 0 {
            self.0.remove(&point)
        } else {
            self.0.insert(point, [name.into(), offset as i64, size as i64])
        };
    }
}

fn check_range(target: &IndexedTarget, name: u32, range: Range) -> Result {
    range.filter(|_| name != 0).map_or(Ok(()), |(offset, size)| target.check_range(offset, size))
}

impl Gl<'_> {
    /// The transform feedback object whose points a target means now.
    fn owner(&mut self, target: &IndexedTarget) -> u32 {
        if target.gl == FEEDBACK.gl { self.inert_word(GL_TRANSFORM_FEEDBACK_BINDING) } else { 0 }
    }

    /// Section 13.3.2.
    fn changeable_target(&mut self, gl: GLenum) -> Result<&'static IndexedTarget> {
        let target = indexed_buffer::check_target(&self.context.profile, gl)?;
        ensure(gl != FEEDBACK.gl || self.inert_word(GL_TRANSFORM_FEEDBACK_ACTIVE) == 0, || Error::FeedbackActive)?;
        Ok(target)
    }

    /// `glBindBufferBase` and `glBindBufferRange`, which change the general binding too.
    pub fn bind_buffer_indexed(&mut self, gl: GLenum, index: u32, name: u32, range: Range) -> Result {
        let target = self.changeable_target(gl)?;
        let point = (gl, self.owner(target), index_below("index", index.into(), target.points)?);
        check_range(target, name, range)?;
        self.bind_buffer(gl, name)?;
        self.context.indexed_buffers.set(point, name, range);
        Ok(())
    }

    /// `glBindBuffersBase` and `glBindBuffersRange`: a bad name or range is an error for its own point only.
    pub fn bind_buffers_indexed(
        &mut self,
        gl: GLenum,
        (first, count): (u32, i32),
        names: In<u32>,
        ranges: Option<(In<isize>, In<isize>)>,
    ) -> Result {
        let (target, count) = (self.changeable_target(gl)?, non_negative("count", count)?);
        let fits = first.checked_add(count).is_some_and(|end| end <= target.points);
        ensure(fits, || Error::PastLastBinding { first, count, points: target.points })?;
        let given = if names.is_null() { 0 } else { count as usize };
        let mut names = names.iter(given)?;
        let ranges =
            ranges.map(|(offsets, sizes)| offsets.iter(given).and_then(|offsets| Ok(offsets.zip(sizes.iter(given)?))));
        let (mut ranges, owner) = (ranges.transpose()?, self.owner(target));
        let bind = |index| {
            let (name, range) = (names.next().unwrap_or(0), ranges.as_mut().and_then(Iterator::next));
            (name != 0).then(|| self.shared.buffer_names.get(name)).transpose()?;
            check_range(target, name, range).map(|()| self.context.indexed_buffers.set((gl, owner, index), name, range))
        };
        (first..first + count).map(bind).fold(Ok(()), Result::and)
    }

    /// `glTransformFeedbackBufferBase` and `glTransformFeedbackBufferRange`.
    pub fn bind_feedback_buffer(&mut self, object: u32, index: u32, name: u32, range: Range) -> Result {
        self.inert(Kind::Feedback, object)?;
        if object == self.owner(&FEEDBACK) {
            self.changeable_target(FEEDBACK.gl)?;
        }
        let point = (FEEDBACK.gl, object, index_below("index", index.into(), FEEDBACK.points)?);
        (name != 0).then(|| self.shared.buffer_names.get_value(name)).transpose()?;
        check_range(&FEEDBACK, name, range).map(|()| self.context.indexed_buffers.set(point, name, range))
    }

    /// Section 5.1.2: a transform feedback object that is not bound keeps a deleted buffer.
    pub(super) fn unbind_indexed(&mut self, name: u32) {
        if !self.context.indexed_buffers.0.is_empty() {
            let bound = self.owner(&FEEDBACK);
            let points = &mut self.context.indexed_buffers.0;
            points.retain(|&(gl, owner, _), [held, ..]| *held != name.into() || (gl == FEEDBACK.gl && owner != bound));
        }
    }

    fn point_state(&self, target: &IndexedTarget, owner: u32, index: u32, pname: GLenum) -> Result<Answer> {
        let part = target.queries.iter().position(|&query| query == pname);
        let part = part.ok_or_else(|| bad_enum(pname, "state of a binding point"))?;
        buffer::check_target(&self.context.profile, target.gl)?;
        let point = (target.gl, owner, index_below("index", index.into(), target.points)?);
        Ok(self.context.indexed_buffers.0.get(&point).map_or(0, |values| values[part]).into())
    }

    /// `None` if `pname` is not state of a binding point.
    pub(super) fn indexed_buffer_state(&mut self, pname: GLenum, index: u32) -> Option<Result<Answer>> {
        let target = TARGETS.iter().find(|target| target.queries.contains(&pname))?;
        let owner = self.owner(target);
        Some(self.point_state(target, owner, index, pname))
    }

    /// `glGetTransformFeedbacki_v` and `glGetTransformFeedbacki64_v`.
    pub fn get_feedback_buffer<T: Queried>(&mut self, object: u32, pname: GLenum, index: u32, out: Out<T>) -> Result {
        self.inert(Kind::Feedback, object)?;
        self.point_state(&FEEDBACK, object, index, pname)?.write(out)
    }
}
