//! The events.

use serde::{Deserialize, Serialize};

/// The longest side of a level's thumbnail.
pub const fn thumbnail_side(level: u32) -> u32 {
    if level == 0 { 128 } else { 32 }
}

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
    Site(SiteId, Site),
    /// The [`crate::clock`] of the process's following events. It is sent only if [`crate::Wishes::details`] is set.
    Clock(u64),
    /// Something about the settings, which the user should hear once.
    Remark(String),
    /// A context was made or, over a driver, first made current.
    ContextBegan(Gl),
    ContextEnded,
    /// The program swapped buffers.
    FrameEnded,
    /// The name of a GL enum, for later events to refer to.
    Name(u32, String),
    Problem(Problem),
    /// An error that the program had said it would make.
    Expected,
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
    /// Its own parameters. They are sent only if [`crate::Wishes::details`] is set.
    Sampling(TextureId, Sampling<u32>),
    Thumbnail(TextureId, Thumbnail),
    Deleted(TextureId, SiteId),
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

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Gl {
    pub is_standalone: bool,
    /// `GL_RENDERER` and `GL_VERSION`.
    pub renderer: String,
    pub version: String,
    /// The name of a device.
    pub imitates: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Site {
    pub native: Vec<Frame>,
    /// The Python calls that the interpreter among the native ones is running, if they could be read.
    pub script: Vec<ScriptFrame>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct ScriptFrame {
    pub function: String,
    pub file: String,
    pub line: u32,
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
    /// The same for the repeats of one mistake at a site. Where an interpreter hides the place, it stands for the
    /// message too.
    pub rule: String,
    /// The line of the log.
    pub message: String,
    /// Other places that explain it, each with words such as `texture 3 was made`.
    pub related: Vec<(String, SiteId)>,
    pub texture: Option<TextureId>,
    /// One more than the number of times that the process has swapped buffers.
    pub frame: u64,
    /// The open debug groups, outermost first.
    pub groups: Vec<String>,
    /// The thread waits to be told whether to stop in a debugger, by [`crate::Ring::order_break`].
    pub may_break: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Sampling<Enum = String> {
    pub min_filter: Enum,
    pub mag_filter: Enum,
    pub wrap: [Enum; 3],
    pub base_level: u32,
    pub max_level: u32,
    pub compares: bool,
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

/// A rectangle of the small picture of one face or layer of a level.
#[derive(Serialize, Deserialize)]
pub struct Thumbnail {
    pub level: u32,
    pub slice: u32,
    pub width: u32,
    pub height: u32,
    pub first_column: u32,
    pub first_row: u32,
    /// How many pixels each row of `rgba` has.
    pub columns: u32,
    #[serde(with = "serde_bytes")]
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

impl<Enum> Sampling<Enum> {
    pub fn map_enums<Other>(self, mut convert: impl FnMut(Enum) -> Other) -> Sampling<Other> {
        let Self { min_filter, mag_filter, wrap, base_level, max_level, compares } = self;
        let (min_filter, mag_filter, wrap) = (convert(min_filter), convert(mag_filter), wrap.map(convert));
        Sampling { min_filter, mag_filter, wrap, base_level, max_level, compares }
    }
}
