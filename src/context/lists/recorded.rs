//! One command of a display list, with its own copy of what it reads.

use std::ffi::c_void;

use super::offset_bytes;
use crate::client::In;
use crate::context::Gl;
use crate::context::buffers::UNPACK;
use crate::context::pixel_transfer::MOST_ENTRIES;
use crate::format::Layout;
use crate::gl::*;
use crate::rules::footprint::Outline;
use crate::rules::pixel_store::{Encoding, Mode, PixelPath, PixelStore, Side};
use crate::rules::request::Request;
use crate::rules::{Result, Size};
use crate::texels::{Bytes, OutOfMemory};

/// What a command reads through its pointer. A number without a name is a size in bytes, or an argument's position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Data {
    None,
    Fixed(u32),
    Counted {
        count: usize,
        bytes: u32,
    },
    /// One value of four bytes, or four if this argument names a colour or the like.
    Named(usize),
    ListNames,
    /// One pixel, whose format and type come before it.
    Texel,
    /// The entries of `glPixelMap*`.
    Map(u32),
    Image,
}

pub struct Recorded {
    pub command: Command,
    words: Box<[u64]>,
    /// With the position of the argument that points to it.
    copy: Option<(usize, Bytes)>,
    /// For pixels, which were unpacked when they were recorded: the modes that describe the copy.
    unpack: Option<PixelStore>,
}

impl Recorded {
    pub fn arguments(&self) -> [u64; Call::MOST_ARGUMENTS] {
        let mut words = [0; _];
        words[..self.words.len()].copy_from_slice(&self.words);
        if let Some((position, bytes)) = &self.copy {
            words[*position] = bytes.as_ptr().expose_provenance() as u64;
        }
        words
    }
}

/// `None` if the arguments are wrong, which the command reports when it runs.
fn length(data: Data, words: &[u64], position: usize) -> Option<u64> {
    let count = |position: usize| u32::try_from(words[position] as i32).ok().map(u64::from);
    Some(match data {
        Data::Fixed(bytes) => bytes.into(),
        Data::Counted { count: at, bytes } => count(at)? * u64::from(bytes),
        Data::Named(at) => match words[at] as GLenum {
            GL_TEXTURE_BORDER_COLOR | GL_TEXTURE_SWIZZLE_RGBA | GL_TEXTURE_ENV_COLOR | GL_COLOR => 16,
            GL_TEXTURE_CROP_RECT_OES => 16,
            _ => 4,
        },
        Data::ListNames => count(0)? * offset_bytes(words[1] as GLenum).ok()? as u64,
        Data::Texel => Layout::of(words[position - 2] as GLenum, words[position - 1] as GLenum)?.bytes.into(),
        Data::None | Data::Map(_) | Data::Image => return None,
    })
}

impl Gl<'_> {
    /// `pointer` is the argument at `position`. Only trouble with memory is an error now; others come when it runs.
    pub fn record_in_list(
        &mut self,
        call: Call,
        (position, pointer): (usize, In<c_void>),
        data: Data,
        request: Option<&Request>,
    ) -> Result {
        let (mut tight, mut store) = (PixelStore::new(Side::Unpack), self.context.pixel_stores[Side::Unpack as usize]);
        tight.set(Mode::Alignment, 1);
        let has_pixels = matches!(data, Data::Map(_)) || request.is_some_and(|request| request.side().is_some());
        let outline = match data {
            Data::Map(bytes) => {
                store = tight;
                let layout = Layout::of(GL_RED, if bytes == 2 { GL_UNSIGNED_SHORT } else { GL_UNSIGNED_INT });
                layout.filter(|_| call.arguments[1] <= MOST_ENTRIES.into()).map(|layout| Outline {
                    encoding: Encoding::Pixels(layout),
                    size: [call.arguments[1] as i32, 1, 1],
                    dimensions: 1,
                    address: pointer.address(),
                })
            }
            _ => request.and_then(|request| Outline::of_source(&self.context.profile, request)),
        };
        tight.set(Mode::SwapBytes, store.get(Mode::SwapBytes));
        let copy = match (outline, length(data, call.arguments, position)) {
            (Some(outline), _) => self.unpacked(outline, &store, pointer)?,
            (None, Some(length)) if !pointer.is_null() => Some(Bytes::copy_of(pointer.bytes(0, length)?)?),
            _ => None,
        };
        let mut words: Box<[u64]> = call.arguments[..call.command.argument_count()].into();
        if has_pixels || !matches!(data, Data::None | Data::Image) {
            words[position] = 0;
        }
        let (copy, unpack) = (copy.map(|copy| (position, copy)), has_pixels.then_some(tight));
        if let Some(list) = &mut self.context.open_list {
            list.commands.try_reserve(1).map_err(|_| OutOfMemory)?;
            list.commands.push(Recorded { command: call.command, words, copy, unpack });
        }
        Ok(())
    }

    /// The rows of an image with nothing between them, from the program's memory or the unpack buffer.
    fn unpacked(&self, outline: Outline, store: &PixelStore, pointer: In<c_void>) -> Result<Option<Bytes>> {
        let path = PixelPath { store, ..self.unpack_path() };
        let has_source = path.buffer.is_some() || !pointer.is_null();
        let Some(size) = Size::non_negative(outline.size).ok().filter(|size| has_source && !size.is_empty()) else {
            return Ok(None);
        };
        let placement = path.place(outline.encoding, size, outline.dimensions, pointer.address(), None)?;
        let (row_bytes, rows) = outline.encoding.rows(size);
        let incoming = self.client_pixels(pointer, placement);
        let source = incoming.bytes(&self.shared.buffers)?;
        let mut copy = Bytes::zeroed(row_bytes.saturating_mul(u64::from(rows) * u64::from(size.depth)))?;
        for (index, row) in (0..).zip(copy.chunks_exact_mut(row_bytes as usize)) {
            let start =
                index / u64::from(rows) * placement.image_stride + index % u64::from(rows) * placement.row_stride;
            row.copy_from_slice(&source[start as usize..][..row.len()]);
        }
        Ok(Some(copy))
    }

    /// Runs a recorded command with the unpack state that describes its copy.
    pub fn with_listed_pixels(&mut self, recorded: &Recorded, run: impl FnOnce(&mut Self) -> Result) -> Result {
        let Some(modes) = recorded.unpack else { return run(self) };
        let before = (
            std::mem::replace(&mut self.context.pixel_stores[Side::Unpack as usize], modes),
            self.context.bound_buffers[UNPACK].take(),
        );
        let outcome = run(self);
        (self.context.pixel_stores[Side::Unpack as usize], self.context.bound_buffers[UNPACK]) = before;
        outcome
    }
}
