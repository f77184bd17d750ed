//! Buffer objects (chapter 6).

use std::ops::Range;

use super::{Error, Result, bad_enum, ensure, require};
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::*;

/// Table 6.1: each target, the `glGet` name of its binding, and what a profile needs for it.
pub const TARGETS: [(GLenum, GLenum, Features); 15] = [
    (GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING, PIXEL_BUFFER),
    (GL_PIXEL_PACK_BUFFER, GL_PIXEL_PACK_BUFFER_BINDING, PIXEL_BUFFER),
    (GL_ELEMENT_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER_BINDING, Features::NONE),
    (GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING, Features::NONE),
    (GL_TEXTURE_BUFFER, GL_TEXTURE_BUFFER_BINDING, BUFFER_TEXTURE),
    (GL_COPY_READ_BUFFER, GL_COPY_READ_BUFFER_BINDING, COPY_BUFFER),
    (GL_COPY_WRITE_BUFFER, GL_COPY_WRITE_BUFFER_BINDING, COPY_BUFFER),
    (GL_UNIFORM_BUFFER, GL_UNIFORM_BUFFER_BINDING, UNIFORM_BUFFER),
    (GL_TRANSFORM_FEEDBACK_BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, TRANSFORM_FEEDBACK_BUFFER),
    (GL_DRAW_INDIRECT_BUFFER, GL_DRAW_INDIRECT_BUFFER_BINDING, DRAW_INDIRECT_BUFFER),
    (GL_ATOMIC_COUNTER_BUFFER, GL_ATOMIC_COUNTER_BUFFER_BINDING, ATOMIC_COUNTER_BUFFER),
    (GL_DISPATCH_INDIRECT_BUFFER, GL_DISPATCH_INDIRECT_BUFFER_BINDING, COMPUTE_BUFFERS),
    (GL_SHADER_STORAGE_BUFFER, GL_SHADER_STORAGE_BUFFER_BINDING, STORAGE_BUFFER),
    (GL_QUERY_BUFFER, GL_QUERY_BUFFER_BINDING, QUERY_BUFFER),
    (GL_PARAMETER_BUFFER, GL_PARAMETER_BUFFER_BINDING, PARAMETER_BUFFER),
];

/// The row of [`TARGETS`] that a target has.
pub const fn row_of(target: GLenum) -> Option<usize> {
    let mut row = 0;
    while row < TARGETS.len() && TARGETS[row].0 != target {
        row += 1;
    }
    if row < TARGETS.len() { Some(row) } else { None }
}

pub fn check_target(profile: &Profile, target: GLenum) -> Result<usize> {
    let row = row_of(target).ok_or_else(|| bad_enum(target, "a buffer target"))?;
    require(profile, TARGETS[row].2, target).map(|()| row)
}

const READ_WRITE: u32 = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT;
const LASTING: u32 = GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mapping {
    pub range: Range<u64>,
    pub access: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BufferState {
    pub name: u32,
    pub size: u64,
    pub usage: GLenum,
    pub immutable: bool,
    pub flags: u32,
    pub mapping: Option<Mapping>,
}

/// The range of a call that takes an offset and a length, within `size` bytes.
pub fn range_within(offset: isize, length: isize, size: u64) -> Result<Range<u64>> {
    let (offset, length) = (offset as i64, length as i64);
    let (start, end) = (offset.cast_unsigned(), offset.cast_unsigned().saturating_add(length.cast_unsigned()));
    ensure(offset >= 0 && length >= 0 && end <= size, || Error::OutsideBuffer { offset, length, size })?;
    Ok(start..end)
}

pub fn check_bits(what: &'static str, bits: u32, known: u32) -> Result {
    ensure(bits & !known == 0, || Error::UnknownBits { what, bits: bits & !known })
}

pub fn check_multiple(what: &'static str, value: u64, step: u32) -> Result {
    ensure(value.is_multiple_of(step.into()), || Error::NotAMultiple { what, value, step })
}

/// The access bits that `glMapBuffer` stands for (table 6.5).
pub fn access_bits(profile: &Profile, access: GLenum) -> Result<u32> {
    match access {
        GL_WRITE_ONLY => Ok(GL_MAP_WRITE_BIT),
        GL_READ_ONLY => require(profile, DESKTOP, access).map(|()| GL_MAP_READ_BIT),
        GL_READ_WRITE => require(profile, DESKTOP, access).map(|()| READ_WRITE),
        _ => Err(bad_enum(access, "a kind of access").into()),
    }
}

impl BufferState {
    /// Table 6.2.
    pub fn new(name: u32) -> Self {
        Self { name, size: 0, usage: GL_STATIC_DRAW, immutable: false, flags: 0, mapping: None }
    }

    fn check_mutable(&self) -> Result {
        ensure(!self.immutable, || Error::BufferImmutable { name: self.name })
    }

    /// The state after `glBufferData` (section 6.2).
    pub fn with_data(&self, profile: &Profile, size: isize, usage: GLenum) -> Result<Self> {
        let size = u64::try_from(size).map_err(|_| Error::Negative { what: "size", value: size as i64 })?;
        match usage {
            GL_STATIC_DRAW | GL_DYNAMIC_DRAW => Ok(()),
            GL_STREAM_DRAW => require(profile, VERSION_2, usage),
            GL_STREAM_READ | GL_STATIC_READ | GL_DYNAMIC_READ | GL_STREAM_COPY | GL_STATIC_COPY | GL_DYNAMIC_COPY => {
                require(profile, SIZED_IMAGES, usage)
            }
            _ => Err(bad_enum(usage, "a buffer usage").into()),
        }?;
        self.check_mutable()?;
        Ok(Self { size, usage, flags: READ_WRITE | GL_DYNAMIC_STORAGE_BIT, ..Self::new(self.name) })
    }

    /// The state after `glBufferStorage` (section 6.2).
    pub fn with_storage(&self, size: isize, flags: u32) -> Result<Self> {
        ensure(size >= 1, || Error::LessThanOne { what: "size", value: size as i64 })?;
        check_bits("flags", flags, READ_WRITE | LASTING | GL_DYNAMIC_STORAGE_BIT | GL_CLIENT_STORAGE_BIT)?;
        let implies = |bit, others, flag, needs| {
            ensure(flags & bit == 0 || flags & others != 0, || Error::BadStorageFlags { flag, needs })
        };
        implies(GL_MAP_PERSISTENT_BIT, READ_WRITE, "GL_MAP_PERSISTENT_BIT", "GL_MAP_READ_BIT or GL_MAP_WRITE_BIT")?;
        implies(GL_MAP_COHERENT_BIT, GL_MAP_PERSISTENT_BIT, "GL_MAP_COHERENT_BIT", "GL_MAP_PERSISTENT_BIT")?;
        self.check_mutable()?;
        Ok(Self { size: size as u64, usage: GL_DYNAMIC_DRAW, immutable: true, flags, ..Self::new(self.name) })
    }

    /// Section 6.3.2: GL keeps off mapped memory, unless the mapping is persistent.
    pub fn check_unmapped(&self, range: &Range<u64>) -> Result {
        let blocks = |mapping: &Mapping| {
            mapping.access & GL_MAP_PERSISTENT_BIT == 0
                && mapping.range.start < range.end
                && range.start < mapping.range.end
        };
        ensure(!self.mapping.as_ref().is_some_and(blocks), || Error::BufferMapped { name: self.name })
    }

    pub fn check_usable(&self) -> Result {
        self.check_unmapped(&(0..u64::MAX))
    }

    /// A range that a command may change.
    pub fn unmapped_range(&self, offset: isize, length: isize) -> Result<Range<u64>> {
        let range = range_within(offset, length, self.size)?;
        self.check_unmapped(&range).map(|()| range)
    }

    /// `glBufferSubData`.
    pub fn check_write(&self, offset: isize, length: isize) -> Result<Range<u64>> {
        let range = self.unmapped_range(offset, length)?;
        let lacks = Error::BufferLacksFlag { name: self.name, flag: "GL_DYNAMIC_STORAGE_BIT" };
        ensure(!self.immutable || self.flags & GL_DYNAMIC_STORAGE_BIT != 0, || lacks).map(|()| range)
    }

    /// `glMapBufferRange` (section 6.3).
    pub fn check_map(&self, profile: &Profile, offset: isize, length: isize, access: u32) -> Result<Mapping> {
        let discarding = GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT;
        let range = range_within(offset, length, self.size)?;
        let lasting = if profile.has(BUFFER_STORAGE) { LASTING } else { 0 };
        check_bits("access", access, READ_WRITE | discarding | GL_MAP_FLUSH_EXPLICIT_BIT | lasting)?;
        let has = |bits| access & bits != 0;
        let rules = [
            (length > 0, "nothing can be mapped with length 0"),
            (has(READ_WRITE), "access needs GL_MAP_READ_BIT or GL_MAP_WRITE_BIT"),
            (
                !(has(GL_MAP_READ_BIT) && has(discarding)),
                "a mapping for reading cannot invalidate or be unsynchronized",
            ),
            (
                !has(GL_MAP_FLUSH_EXPLICIT_BIT) || has(GL_MAP_WRITE_BIT),
                "GL_MAP_FLUSH_EXPLICIT_BIT needs GL_MAP_WRITE_BIT",
            ),
        ];
        rules.into_iter().try_for_each(|(holds, why)| ensure(holds, || Error::BadMapping { why }))?;
        ensure(self.mapping.is_none(), || Error::BufferMapped { name: self.name })?;
        let lacks = Error::BufferLacksFlag { name: self.name, flag: "a bit that the access asks for" };
        ensure(!has((READ_WRITE | LASTING) & !self.flags), || lacks)?;
        Ok(Mapping { range, access })
    }

    pub fn mapped(&self) -> Result<&Mapping> {
        self.mapping.as_ref().ok_or_else(|| Error::BufferNotMapped { name: self.name, how: "" }.into())
    }

    /// `glFlushMappedBufferRange`.
    pub fn check_flush(&self, offset: isize, length: isize) -> Result {
        range_within(offset, length, u64::MAX)?;
        let Mapping { range, access } = self.mapped()?;
        let implicit = Error::BufferNotMapped { name: self.name, how: " with GL_MAP_FLUSH_EXPLICIT_BIT" };
        ensure(access & GL_MAP_FLUSH_EXPLICIT_BIT != 0, || implicit)?;
        range_within(offset, length, range.end - range.start).map(drop)
    }

    /// `glGetBufferParameter*` (section 6.7).
    pub fn get(&self, profile: &Profile, pname: GLenum) -> Result<i64> {
        let Mapping { range, access } = self.mapping.clone().unwrap_or(Mapping { range: 0..0, access: 0 });
        let (needs, value) = match pname {
            GL_BUFFER_SIZE => (Features::NONE, self.size),
            GL_BUFFER_USAGE => (Features::NONE, self.usage.into()),
            GL_BUFFER_MAPPED => (Features::NONE, self.mapping.is_some().into()),
            GL_BUFFER_ACCESS => match access & READ_WRITE {
                GL_MAP_READ_BIT => (Features::NONE, GL_READ_ONLY.into()),
                GL_MAP_WRITE_BIT => (Features::NONE, GL_WRITE_ONLY.into()),
                _ => (Features::NONE, profile.api().pick(GL_READ_WRITE, GL_WRITE_ONLY).into()),
            },
            GL_BUFFER_ACCESS_FLAGS => (BUFFER_RANGE_MAPPING, access.into()),
            GL_BUFFER_MAP_OFFSET => (BUFFER_RANGE_MAPPING, range.start),
            GL_BUFFER_MAP_LENGTH => (BUFFER_RANGE_MAPPING, range.end - range.start),
            GL_BUFFER_IMMUTABLE_STORAGE => (BUFFER_STORAGE, self.immutable.into()),
            GL_BUFFER_STORAGE_FLAGS => (BUFFER_STORAGE, self.flags.into()),
            _ => return Err(bad_enum(pname, "a buffer parameter").into()),
        };
        require(profile, needs, pname).map(|()| value.cast_signed())
    }
}
