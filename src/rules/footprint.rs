//! The part of the program's own memory that a call is about to read or write, whether or not the call is valid.

use super::pixel_store::{Encoding, PixelPath, Placement, Side};
use super::region::Level;
use super::request::{Define, PixelType, Read, Request, Source, Update};
use super::select::{Selected, TextureRef};
use super::{Size, define, pixels};
use crate::profile::Profile;

pub struct Footprint {
    pub address: usize,
    pub placement: Placement,
    pub size: Size,
}

impl Request {
    /// Which pixel-store modes it obeys, if it moves pixels to or from memory.
    pub fn side(&self) -> Option<Side> {
        match self {
            Self::Define(Define { source, .. }) | Self::Update(Update { source, .. }) => {
                matches!(source, Source::Pixels(..) | Source::Blocks { .. }).then_some(Side::Unpack)
            }
            Self::Read(_) => Some(Side::Pack),
            _ => None,
        }
    }
}

impl Footprint {
    fn new(path: PixelPath, encoding: Encoding, size: [i32; 3], dimensions: u8, address: usize) -> Option<Self> {
        let size = Size::non_negative(size).ok().filter(|size| !size.is_empty() && address != 0)?;
        let placement = path.place(encoding, size, dimensions, address, None).ok()?;
        path.buffer.is_none().then_some(Self { address, placement, size })
    }

    /// `glReadPixels`.
    pub fn of_pixels(
        profile: &Profile,
        path: PixelPath,
        pixels: PixelType,
        size: [i32; 2],
        address: usize,
    ) -> Option<Self> {
        Self::new(path, Encoding::Pixels(pixels::layout(profile, pixels).ok()?), [size[0], size[1], 1], 2, address)
    }

    /// `level` finds the level that a read names.
    pub fn of(
        profile: &Profile,
        path: PixelPath,
        request: &Request,
        level: impl FnOnce(u32) -> Option<Level>,
    ) -> Option<Self> {
        let (source, size, dimensions) = match *request {
            Request::Define(Define { source, size, dimensions, .. }) => (source, size, dimensions),
            Request::Update(Update { source, area, dimensions, .. }) => (source, area.size, dimensions),
            Request::Read(Read { level: index, area, pixel_type, out, .. }) => {
                let level = level(index.try_into().ok()?)?;
                let encoding = match pixel_type {
                    Some(pixel_type) => Encoding::Pixels(pixels::layout(profile, pixel_type).ok()?),
                    None => Encoding::Blocks(level.image.format),
                };
                let size = area.map_or(level.size().array().map(u32::cast_signed), |area| area.size);
                return Self::new(path, encoding, size, level.dimensions(), out.address());
            }
            _ => return None,
        };
        let (encoding, data) = match source {
            _ if is_proxy(request.texture()) => return None,
            Source::Pixels(pixel_type, data) => (Encoding::Pixels(pixels::layout(profile, pixel_type).ok()?), data),
            Source::Blocks { format, data, .. } => {
                (Encoding::Blocks(define::block_format(profile, format).ok()?), data)
            }
            _ => return None,
        };
        Self::new(path, encoding, size, dimensions, data.address())
    }

    /// Whether GL steps over bytes between its rows.
    pub fn has_gaps(&self) -> bool {
        let Size { width, height, depth } = self.size;
        let slice = match self.placement.encoding {
            Encoding::Pixels(layout) => (u64::from(width) * u64::from(height)).saturating_mul(layout.bytes.into()),
            Encoding::Blocks(format) => format.slice_bytes(width, height),
        };
        self.placement.len != slice.saturating_mul(depth.into())
    }
}

fn is_proxy(texture: TextureRef) -> bool {
    match texture {
        TextureRef::Bound(target) | TextureRef::Ext(_, target) | TextureRef::Unit(_, target) => {
            Selected::of(target).is_some_and(|selected| selected.proxy)
        }
        TextureRef::Named(_) => false,
    }
}
