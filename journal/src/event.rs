//! The events, and their bytes.

use serde::{Deserialize, Serialize};

/// The longest side of a thumbnail.
pub const THUMBNAIL_SIDE: u32 = 64;

/// Unique in a run, so a forked child can refer to its parent's.
pub type SiteId = u32;
pub type TextureId = u64;

#[derive(Serialize, Deserialize)]
pub enum Event {
    /// The first of each process. Its place and fields are the same in every version.
    Hello(Hello),
    /// The library was loaded into a child of the command, which the kernel has this name for.
    Loaded {
        pid: u32,
        name: Vec<u8>,
    },
    /// That process has called `exit`.
    Exiting {
        pid: u32,
    },
    /// A call stack, innermost first, for later events to refer to.
    Site(SiteId, Vec<Frame>),
    /// The name of a GL enum, for later events to refer to.
    Name(u32, String),
    Problem(Problem),
    /// A thread faulted. Unless that is fatal, the program's own handler runs, and it is no problem if the thread resumes.
    Fault {
        thread: u64,
        is_fatal: bool,
        problem: Problem,
    },
    Resumed {
        thread: u64,
    },
    /// A new texture, or a new shape for one.
    Defined(TextureId, SiteId, Shape<u32>),
    /// The first texture is a view of the second, and keeps its memory alive.
    View(TextureId, TextureId),
    Label(TextureId, String),
    Thumbnail(TextureId, Thumbnail),
    Deleted(TextureId),
    /// It ended with its context.
    Abandoned(TextureId),
    /// A warning that counts if the process dies before it has withdrawn or given it.
    Suspected(u64, Problem),
    Withdrawn(u64),
}

#[derive(Serialize, Deserialize)]
pub struct Hello {
    pub version: u32,
    pub pid: u32,
    /// Zero. Version 1 expects a number here.
    reserved: u128,
    pub command: Vec<String>,
}

#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Frame {
    /// The path of the program or library.
    pub module: Vec<u8>,
    /// Within the call instruction, as the module's file counts addresses.
    pub address: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Problem {
    pub severity: Severity,
    pub site: SiteId,
    /// The name of the GL error, or of the kind of warning.
    pub code: String,
    /// The same for every breach of one rule.
    pub rule: String,
    /// The line of the log.
    pub message: String,
    /// Other places that explain it, each with words such as `texture 3 was made`.
    pub related: Vec<(String, SiteId)>,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Shape<Enum = String> {
    /// Zero for a default texture.
    pub name: u32,
    pub target: Enum,
    /// That of the first defined level, as is the size.
    pub format: Option<Enum>,
    pub width: u32,
    pub height: u32,
    pub depth: u32,
    pub levels: u32,
    pub immutable: bool,
    pub bytes: u64,
}

/// Some rows of the small picture of one face or layer of a level.
#[derive(Serialize, Deserialize)]
pub struct Thumbnail {
    pub level: u32,
    pub slice: u32,
    pub width: u32,
    pub height: u32,
    pub first_row: u32,
    pub rgba: Vec<u8>,
}

impl Hello {
    pub fn of_this_process() -> Self {
        let words = std::env::args_os().take(64);
        let command = words.map(|word| word.to_string_lossy().chars().take(1024).collect()).collect();
        Self { version: crate::VERSION, pid: std::process::id(), reserved: 0, command }
    }
}

impl<Enum> Shape<Enum> {
    pub fn map_enums<Other>(self, mut convert: impl FnMut(Enum) -> Other) -> Shape<Other> {
        let Self { name, target, format, width, height, depth, levels, immutable, bytes } = self;
        let (target, format) = (convert(target), format.map(convert));
        Shape { name, target, format, width, height, depth, levels, immutable, bytes }
    }
}

impl Event {
    /// Allocates only if `buffer` is too small.
    pub(crate) fn with_bytes<R>(&self, buffer: &mut [u8], work: impl FnOnce(&[u8]) -> R) -> R {
        match postcard::to_slice(self, buffer) {
            Ok(bytes) => work(bytes),
            Err(_) => work(&postcard::to_allocvec(self).unwrap_or_default()),
        }
    }

    pub(crate) fn decode(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }
}
