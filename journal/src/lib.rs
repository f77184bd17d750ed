//! What the library tells `texshim run` about a process.
//!
//! Each process connects to the command's socket and sends every event as it happens. So a crash loses nothing, the
//! process keeps no history, and a command that falls behind slows it down instead of filling a disk. Nothing here is
//! stored, and it may change with [`VERSION`].

#![forbid(unsafe_code)]

mod byte_count;

use std::io::Read;

use serde::{Deserialize, Serialize};

pub use byte_count::ByteCount;

pub const SOCKET_VARIABLE: &str = "TEXSHIM_JOURNAL";
pub const VERSION: u32 = 1;
/// The longest side of a thumbnail.
pub const THUMBNAIL_SIDE: u32 = 64;
const MOST_EVENT_BYTES: u32 = 1 << 20;

pub type SiteId = u32;
pub type TextureId = u64;

#[derive(Serialize, Deserialize)]
pub enum Event {
    /// The first on each connection. The reply is one byte, which is 1 if thumbnails are wanted.
    Hello(Hello),
    /// A call stack, innermost first, for later events to refer to.
    Site(SiteId, Vec<Frame>),
    Problem(Problem),
    /// Asks for a one-byte reply, so that what was sent is printed before the program's next output.
    Flush,
    /// A new texture, or a new shape for one.
    Texture(TextureId, SiteId, Shape),
    /// The first texture is a view of the second, and keeps its memory alive.
    View(TextureId, TextureId),
    Label(TextureId, String),
    Thumbnail(TextureId, Thumbnail),
    Deleted(TextureId),
    /// It ended with its context.
    Abandoned(TextureId),
}

#[derive(Serialize, Deserialize)]
pub struct Hello {
    pub version: u32,
    pub pid: u32,
    /// Tells a process that connects again from another program with the same pid.
    pub started: u128,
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

#[derive(Serialize, Deserialize)]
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

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Shape {
    /// Zero for a default texture.
    pub name: u32,
    pub target: String,
    /// That of the first defined level, as is the size.
    pub format: Option<String>,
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

impl Event {
    /// Its length, then its bytes.
    pub fn encode(&self) -> Option<Vec<u8>> {
        let body = postcard::to_allocvec(self).ok()?;
        let length = u32::try_from(body.len()).ok().filter(|&length| length <= MOST_EVENT_BYTES)?;
        Some([&length.to_le_bytes()[..], &body].concat())
    }

    /// `None` at the end of the stream, or at anything that is not an event.
    pub fn read(stream: &mut impl Read) -> Option<Self> {
        let mut length = [0; 4];
        stream.read_exact(&mut length).ok()?;
        let length = Some(u32::from_le_bytes(length)).filter(|&length| length <= MOST_EVENT_BYTES)?;
        let mut body = vec![0; length as usize];
        stream.read_exact(&mut body).ok()?;
        postcard::from_bytes(&body).ok()
    }
}
