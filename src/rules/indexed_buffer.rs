//! The buffer targets that have an array of binding points (sections 6.1.1 and 6.7.1).

use super::{Error, Result, bad_enum, buffer, ensure};
use crate::gl::*;
use crate::profile::Profile;

pub struct IndexedTarget {
    pub gl: GLenum,
    /// The `glGet` names of a point's buffer, offset and size.
    pub queries: [GLenum; 3],
    pub points: u32,
    pub offset_step: u32,
    size_step: u32,
}

pub const UNIFORM: IndexedTarget = IndexedTarget {
    gl: GL_UNIFORM_BUFFER,
    queries: [GL_UNIFORM_BUFFER_BINDING, GL_UNIFORM_BUFFER_START, GL_UNIFORM_BUFFER_SIZE],
    points: 96,
    offset_step: 16,
    size_step: 1,
};

pub const SHADER_STORAGE: IndexedTarget = IndexedTarget {
    gl: GL_SHADER_STORAGE_BUFFER,
    queries: [GL_SHADER_STORAGE_BUFFER_BINDING, GL_SHADER_STORAGE_BUFFER_START, GL_SHADER_STORAGE_BUFFER_SIZE],
    ..UNIFORM
};

pub const ATOMIC_COUNTER: IndexedTarget = IndexedTarget {
    gl: GL_ATOMIC_COUNTER_BUFFER,
    queries: [GL_ATOMIC_COUNTER_BUFFER_BINDING, GL_ATOMIC_COUNTER_BUFFER_START, GL_ATOMIC_COUNTER_BUFFER_SIZE],
    offset_step: 4,
    ..UNIFORM
};

pub const FEEDBACK: IndexedTarget = IndexedTarget {
    gl: GL_TRANSFORM_FEEDBACK_BUFFER,
    queries: [
        GL_TRANSFORM_FEEDBACK_BUFFER_BINDING,
        GL_TRANSFORM_FEEDBACK_BUFFER_START,
        GL_TRANSFORM_FEEDBACK_BUFFER_SIZE,
    ],
    points: 4,
    offset_step: 4,
    size_step: 4,
};

pub static TARGETS: [IndexedTarget; 4] = [UNIFORM, SHADER_STORAGE, ATOMIC_COUNTER, FEEDBACK];

pub fn check_target(profile: &Profile, gl: GLenum) -> Result<&'static IndexedTarget> {
    let target =
        TARGETS.iter().find(|target| target.gl == gl).ok_or_else(|| bad_enum(gl, "an indexed buffer target"))?;
    buffer::check_target(profile, gl).map(|_| target)
}

impl IndexedTarget {
    /// A range may reach past its buffer, which can still grow.
    pub fn check_range(&self, offset: isize, size: isize) -> Result {
        let (offset, size) = (offset as i64, size as i64);
        ensure(offset >= 0, || Error::Negative { what: "offset", value: offset })?;
        ensure(size >= 1, || Error::LessThanOne { what: "size", value: size })?;
        buffer::check_multiple("offset", offset.cast_unsigned(), self.offset_step)?;
        buffer::check_multiple("size", size.cast_unsigned(), self.size_step)
    }
}
