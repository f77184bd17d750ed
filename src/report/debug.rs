//! KHR_debug's messages, filters and groups (chapter 20).

use std::collections::VecDeque;
use std::ffi::c_char;

use crate::client::{In, Out};
use crate::gl::*;
pub use crate::host::{Callback, Message};
use crate::rules::{Error, Result, bad_enum, ensure, non_negative};

pub const MAX_LABEL_LENGTH: usize = 256;
const MAX_MESSAGE_LENGTH: usize = 4096;
const MAX_LOGGED_MESSAGES: usize = 64;
const MAX_GROUP_DEPTH: usize = 64;

/// The arguments of `glDebugMessageControl` that pick messages; `GL_DONT_CARE` matches any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub source: GLenum,
    pub kind: GLenum,
    pub severity: GLenum,
}

impl Pattern {
    fn covers(&self, other: &Self) -> bool {
        [(self.source, other.source), (self.kind, other.kind), (self.severity, other.severity)]
            .iter()
            .all(|&(own, theirs)| own == GL_DONT_CARE || own == theirs)
    }

    /// Tables 20.1 to 20.3.
    fn check(&self, wildcard: bool) -> Result {
        let any = |value| wildcard && value == GL_DONT_CARE;
        let Self { source, kind, severity } = *self;
        let is_type =
            matches!(kind, GL_DEBUG_TYPE_ERROR..=GL_DEBUG_TYPE_OTHER | GL_DEBUG_TYPE_MARKER..=GL_DEBUG_TYPE_POP_GROUP);
        let is_severity =
            matches!(severity, GL_DEBUG_SEVERITY_HIGH..=GL_DEBUG_SEVERITY_LOW | GL_DEBUG_SEVERITY_NOTIFICATION);
        ensure(any(source) || matches!(source, GL_DEBUG_SOURCE_API..=GL_DEBUG_SOURCE_OTHER), || {
            bad_enum(source, "a message source")
        })?;
        ensure(any(kind) || is_type, || bad_enum(kind, "a message type"))?;
        ensure(any(severity) || is_severity, || bad_enum(severity, "a message severity"))
    }
}

#[derive(Clone)]
struct Filter {
    pattern: Pattern,
    /// Sorted; empty for any id.
    ids: Vec<u32>,
    enabled: bool,
}

struct Group {
    opened_by: Message,
    /// The filters to go back to.
    outer_filters: Vec<Filter>,
}

pub struct DebugOutput {
    pub enabled: bool,
    pub synchronous: bool,
    pub callback: Callback,
    /// Messages for the callback, which is called only once the command has let go of the context.
    pub outbox: Vec<Message>,
    /// The last that matches decides.
    filters: Vec<Filter>,
    groups: Vec<Group>,
    log: VecDeque<Message>,
}

/// The arrays that `glGetDebugMessageLog` fills; any may be null.
pub struct LogOutputs {
    pub sources: Out<GLenum>,
    pub kinds: Out<GLenum>,
    pub ids: Out<u32>,
    pub severities: Out<GLenum>,
    pub lengths: Out<i32>,
    pub text: Out<c_char>,
}

/// Text that must be shorter than `most` bytes.
pub fn text(pointer: &In<c_char>, length: i32, limit: GLenum, most: usize) -> Result<&[u8]> {
    let short_enough =
        |length: usize| ensure(length < most, || Error::TextTooLong { length, limit: Enum(limit), most });
    short_enough(usize::try_from(length).unwrap_or(0))?;
    let bytes = pointer.text(length)?;
    short_enough(bytes.len()).map(|()| bytes)
}

fn from_application(
    Pattern { source, kind, severity }: Pattern,
    id: u32,
    length: i32,
    words: In<c_char>,
) -> Result<Message> {
    let is_outside = matches!(source, GL_DEBUG_SOURCE_APPLICATION | GL_DEBUG_SOURCE_THIRD_PARTY);
    ensure(is_outside, || bad_enum(source, "a source that a program can speak for"))?;
    Pattern { source, kind, severity }.check(false)?;
    let text = text(&words, length, GL_MAX_DEBUG_MESSAGE_LENGTH, MAX_MESSAGE_LENGTH)?.to_vec();
    Ok(Message { source, kind, id, severity, text })
}

impl DebugOutput {
    pub fn new(enabled: bool) -> Self {
        let (outbox, filters, groups, log) = Default::default();
        Self { enabled, synchronous: false, callback: Callback::default(), outbox, filters, groups, log }
    }

    pub fn state(&self, pname: GLenum) -> Option<i64> {
        Some(match pname {
            GL_MAX_LABEL_LENGTH => MAX_LABEL_LENGTH,
            GL_MAX_DEBUG_MESSAGE_LENGTH => MAX_MESSAGE_LENGTH,
            GL_MAX_DEBUG_LOGGED_MESSAGES => MAX_LOGGED_MESSAGES,
            GL_MAX_DEBUG_GROUP_STACK_DEPTH => MAX_GROUP_DEPTH,
            GL_DEBUG_GROUP_STACK_DEPTH => self.groups.len() + 1,
            GL_DEBUG_LOGGED_MESSAGES => self.log.len(),
            GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH => self.log.front().map_or(0, |message| message.text.len() + 1),
            _ => return None,
        } as i64)
    }

    pub fn emit(&mut self, message: Message) {
        let Message { source, kind, id, severity, .. } = message;
        let matches = |filter: &&Filter| {
            filter.pattern.covers(&Pattern { source, kind, severity })
                && (filter.ids.is_empty() || filter.ids.binary_search(&id).is_ok())
        };
        // Section 20.1: all but the low-severity messages start enabled.
        let passes =
            self.filters.iter().rev().find(matches).map_or(severity != GL_DEBUG_SEVERITY_LOW, |filter| filter.enabled);
        match (self.enabled && passes, self.callback.function) {
            (true, 0) if self.log.len() < MAX_LOGGED_MESSAGES => self.log.push_back(message),
            (true, 1..) => self.outbox.push(message),
            _ => {}
        }
    }

    /// `glDebugMessageControl` (section 20.4).
    pub fn control(&mut self, pattern: Pattern, count: i32, listed: In<u32>, enabled: bool) -> Result {
        pattern.check(true)?;
        let count = non_negative("count", count)? as usize;
        let is_exact =
            pattern.source != GL_DONT_CARE && pattern.kind != GL_DONT_CARE && pattern.severity == GL_DONT_CARE;
        ensure(count == 0 || is_exact, || Error::AmbiguousMessageIds)?;
        let (listed, mut ids) = (listed.iter(count)?, Vec::new());
        ids.try_reserve_exact(count)?;
        ids.extend(listed);
        ids.sort_unstable();
        // Dropping what this overrides keeps the list short in programs that switch messages every frame.
        self.filters.retain(|older| !(pattern.covers(&older.pattern) && (ids.is_empty() || ids == older.ids)));
        self.filters.push(Filter { pattern, ids, enabled });
        Ok(())
    }

    /// `glDebugMessageInsert` (section 20.5).
    pub fn insert(&mut self, pattern: Pattern, id: u32, length: i32, text: In<c_char>) -> Result {
        from_application(pattern, id, length, text).map(|message| self.emit(message))
    }

    /// `glPushDebugGroup` (section 20.6).
    pub fn push_group(&mut self, source: GLenum, id: u32, length: i32, text: In<c_char>) -> Result {
        let pattern = Pattern { source, kind: GL_DEBUG_TYPE_PUSH_GROUP, severity: GL_DEBUG_SEVERITY_NOTIFICATION };
        let message = from_application(pattern, id, length, text)?;
        ensure(self.groups.len() + 1 < MAX_GROUP_DEPTH, || Error::StackFull { stack: "debug group" })?;
        self.groups.push(Group { opened_by: message.clone(), outer_filters: self.filters.clone() });
        self.emit(message);
        Ok(())
    }

    pub fn innermost_group(&self) -> &[u8] {
        self.groups.last().map_or(&[], |group| &group.opened_by.text)
    }

    pub fn pop_group(&mut self) -> Result {
        let Group { opened_by, outer_filters } = self.groups.pop().ok_or(Error::StackEmpty { stack: "debug group" })?;
        self.filters = outer_filters;
        self.emit(Message { kind: GL_DEBUG_TYPE_POP_GROUP, ..opened_by });
        Ok(())
    }

    /// `glGetDebugMessageLog` (section 20.9).
    pub fn fetch(&mut self, most: u32, capacity: i32, out: LogOutputs) -> Result<u32> {
        let capacity = if out.text.is_null() { usize::MAX } else { non_negative("bufSize", capacity)? as usize };
        let ends = self.log.iter().take(most as usize).scan(0, |end, message| {
            *end += message.text.len() + 1;
            Some(*end)
        });
        let (count, bytes) = ends.take_while(|&end| end <= capacity).fold((0, 0), |(count, _), end| (count + 1, end));
        let [sources, kinds, ids, severities] =
            [out.sources, out.kinds, out.ids, out.severities].map(|array| array.optional_slots(count));
        let mut columns = [sources?, kinds?, ids?, severities?];
        let (mut lengths, mut text) = (out.lengths.optional_slots(count)?, out.text.optional_slots(bytes)?);
        for message in self.log.drain(..count) {
            let values = [message.source, message.kind, message.id, message.severity];
            columns.iter_mut().zip(values).for_each(|(column, value)| column.push(value));
            lengths.push(message.text.len() as i32 + 1);
            message.text.iter().chain(&[0]).for_each(|&byte| text.push(byte as c_char));
        }
        Ok(count as u32)
    }
}
