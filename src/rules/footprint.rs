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

/// What a call says of the pixels that it moves.
#[derive(Clone, Copy)]
pub struct Outline {
    pub encoding: Encoding,
    pub size: [i32; 3],
    pub dimensions: u8,
    pub address: usize,
}

impl Outline {
    /// For an upload.
    pub fn of_source(profile: &Profile, request: &Request) -> Option<Self> {
        let (source, size, dimensions) = match *request {
            Request::Define(Define { source, size, dimensions, .. }) => (source, size, dimensions),
            Request::Update(Update { source, area, dimensions, .. }) => (source, area.size, dimensions),
            _ => return None,
        };
        let (encoding, data) = match source {
            _ if request.texture().is_proxy() => return None,
            Source::Pixels(pixel_type, data) => (Encoding::Pixels(pixels::layout(profile, pixel_type).ok()?), data),
            Source::Blocks { format, data, image_size } => {
                let format = define::block_format(profile, format).ok()?;
                let Size { width, height, depth } = Size::non_negative(size).ok()?;
                // GL reads nothing when the size is too small.
                let needed = format.slice_bytes(width, height).saturating_mul(depth.into());
                (u64::try_from(image_size).ok()? >= needed).then_some((Encoding::Blocks(format), data))?
            }
            _ => return None,
        };
        Some(Self { encoding, size, dimensions, address: data.address() })
    }
}

impl Footprint {
    fn new(path: PixelPath, Outline { encoding, size, dimensions, address }: Outline) -> Option<Self> {
        let size = Size::non_negative(size).ok().filter(|size| !size.is_empty() && address != 0)?;
        let placement = path.place(encoding, size, dimensions, address, None).ok()?;
        path.buffer.is_none().then_some(Self { address, placement, size })
    }

    /// `glReadPixels`.
    pub fn of_pixels(
        profile: &Profile,
        path: PixelPath,
        pixels: PixelType,
        [width, height]: [i32; 2],
        address: usize,
    ) -> Option<Self> {
        let encoding = Encoding::Pixels(pixels::layout(profile, pixels).ok()?);
        Self::new(path, Outline { encoding, size: [width, height, 1], dimensions: 2, address })
    }

    /// `level` finds the level that a read names.
    pub fn of(
        profile: &Profile,
        path: PixelPath,
        request: &Request,
        level: impl FnOnce(u32) -> Option<Level>,
    ) -> Option<Self> {
        let Request::Read(Read { level: index, area, pixel_type, out, .. }) = *request else {
            return Self::new(path, Outline::of_source(profile, request)?);
        };
        let level = level(index.try_into().ok()?)?;
        let encoding = match pixel_type {
            Some(pixel_type) => Encoding::Pixels(pixels::layout(profile, pixel_type).ok()?),
            None => Encoding::Blocks(level.image.format),
        };
        let size = area.map_or(level.size().array().map(u32::cast_signed), |area| area.size);
        Self::new(path, Outline { encoding, size, dimensions: level.dimensions(), address: out.address() })
    }

    /// Whether GL steps over bytes between its rows.
    pub fn has_gaps(&self) -> bool {
        let (row_bytes, rows) = self.placement.encoding.rows(self.size);
        self.placement.len != row_bytes.saturating_mul(u64::from(rows) * u64::from(self.size.depth))
    }
}

impl TextureRef {
    pub fn is_proxy(self) -> bool {
        match self {
            Self::Bound(target) | Self::Ext(_, target) | Self::Unit(_, target) => {
                Selected::of(target).is_some_and(|selected| selected.proxy)
            }
            Self::Named(_) => false,
        }
    }
}
