//! Texels that are shared with the window system: EGL images, bound pbuffers and pixmaps.

mod images;
mod memory;
mod surfaces;

use std::sync::{Arc, Weak};

pub use images::{ImageSource, Unexportable, register_image, unregister_image};
pub use memory::Access;
use memory::Memory;
pub use surfaces::Lease;

use super::Shared;
use crate::format::{Format, Layout};
use crate::rules::{Image, Size};
use crate::texels::{self, Bytes, OutOfMemory, Pixels, ReadOptions, Rect, Slice, SliceRef};

impl Shared {
    /// Follows every call that may have touched texels, so that other threads can reach the shared ones.
    #[inline]
    pub fn end_call(&mut self) {
        self.stores.end_access();
    }

    #[inline]
    pub fn needs_end_call(&self) -> bool {
        self.stores.access().is_taken()
    }
}

/// What keeps a store's level in shared memory.
pub(super) struct Link {
    pub memory: Arc<Memory>,
    /// Where the level starts in `memory`.
    pub offset: usize,
    pub role: Role,
}

pub(super) enum Role {
    /// EGL images were made of these slices. Each is a sibling for as long as its image or a target of that lasts.
    Source(Vec<(u32, Weak<()>)>),
    /// It was given an EGL image, or is a surface's colour buffer.
    Target { _tie: Arc<()> },
    /// A surface is bound to it, until this is dropped.
    Bound(Arc<()>),
}

impl Link {
    pub fn source(bytes: Bytes) -> Self {
        Self { memory: Memory::new(bytes), offset: 0, role: Role::Source(Vec::new()) }
    }
}

/// One two-dimensional image whose texels any context can reach. A clone is the same texels.
#[derive(Clone)]
pub struct SharedImage {
    image: Image,
    memory: Arc<Memory>,
    offset: usize,
    /// Counts the image's holders, other than its source.
    tie: Arc<()>,
}

impl SharedImage {
    pub fn zeroed(format: &'static Format, [width, height]: [u32; 2]) -> Result<Self, OutOfMemory> {
        let image = Image::new(format, Size::from([width, height, 1]));
        Ok(Self { image, memory: Memory::new(Bytes::zeroed(image.bytes())?), offset: 0, tie: Arc::default() })
    }

    pub fn size(&self) -> [u32; 2] {
        [self.image.size.width, self.image.size.height]
    }

    fn link(&self, role: Role) -> Link {
        Link { memory: self.memory.clone(), offset: self.offset, role }
    }

    pub(super) fn target_link(&self) -> Link {
        self.link(Role::Target { _tie: self.tie.clone() })
    }

    fn frame(&self) -> Slice<std::ops::Range<usize>> {
        let ([width, height], bytes) = (self.size(), self.offset..self.offset + self.image.bytes() as usize);
        Slice { format: self.image.format, width, height, bytes }
    }

    /// A copy of the texels in tight rows. Not for use inside a GL call, which may already have the [`Access`].
    pub fn pixels(&self, layout: Layout) -> Result<Bytes, OutOfMemory> {
        let (frame, access) = (self.frame(), Access::default());
        pixels_of(frame.with(Some(&access.read(&self.memory)[frame.bytes.clone()])), layout)
    }

    /// The reverse of [`Self::pixels`].
    pub fn set_pixels(&self, layout: Layout, bytes: &[u8]) {
        let (frame, mut access) = (self.frame(), Access::default());
        let (rect, row_stride) = tight(&frame, layout);
        let to = frame.with(&mut access.write(&self.memory)[frame.bytes.clone()]);
        texels::write(to, rect, Pixels { layout, swap_bytes: false, row_stride, bytes });
    }

    /// These very texels if they have the format, or else a converted copy.
    pub fn in_format(&self, format: &'static Format) -> Result<Self, OutOfMemory> {
        if self.image.format == format {
            return Ok(self.clone());
        }
        let (copy, layout) = (Self::zeroed(format, self.size())?, self.image.format.layout);
        copy.set_pixels(layout, &self.pixels(layout)?);
        Ok(copy)
    }
}

/// All of a slice, and the length of its rows as client pixels.
fn tight<B>(slice: &Slice<B>, layout: Layout) -> (Rect, usize) {
    (Rect { x: 0, y: 0, width: slice.width, height: slice.height }, slice.width as usize * usize::from(layout.bytes))
}

pub(super) fn pixels_of(from: SliceRef, layout: Layout) -> Result<Bytes, OutOfMemory> {
    let (rect, row_stride) = tight(&from, layout);
    let mut bytes = Bytes::zeroed(row_stride as u64 * u64::from(rect.height))?;
    let to = Pixels { layout, swap_bytes: false, row_stride, bytes: &mut bytes[..] };
    texels::read(from, rect, to, ReadOptions::default());
    Ok(bytes)
}
