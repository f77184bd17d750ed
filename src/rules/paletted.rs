//! `glCompressedTexImage2D` with the formats of OES_compressed_paletted_texture: a palette, then the indices of one or
//! more levels. The texture keeps the palette's colours, as drivers do.

use super::pixel_store::{Encoding, PixelPath, PixelStore, Placement, Side};
use super::request::{Define, Source};
use super::select::Selected;
use super::{Error, Image, Result, Size, Target, TextureState, ensure, non_negative, storage};
use crate::format::{Format, Layout};
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::{NON_POWER_OF_TWO, PALETTED};

pub const FORMATS: std::ops::RangeInclusive<GLenum> = GL_PALETTE4_RGB8_OES..=GL_PALETTE8_RGB5_A1_OES;

pub struct Paletted {
    pub first: Image,
    pub levels: u32,
    /// 4 or 8.
    pub index_bits: u32,
    /// Where the palette and the indices lie, unless there is no data.
    pub data: Option<Placement>,
}

impl Paletted {
    pub fn palette_bytes(&self) -> usize {
        usize::from(self.first.format.block.bytes) << self.index_bits
    }

    /// Each level starts on a byte, and rows do not.
    pub fn index_bytes(&self, Size { width, height, .. }: Size) -> u64 {
        (u64::from(width) * u64::from(height) * u64::from(self.index_bits)).div_ceil(8)
    }

    pub fn image(&self, level: u32) -> Image {
        if level == 0 { self.first } else { self.first.shrunk(Target::D2, level) }
    }
}

/// `None` if the request is not for a paletted format that the profile has.
pub(super) fn check(
    profile: &Profile,
    selected: Selected,
    texture: &TextureState,
    unpack: PixelPath,
    request: &Define,
) -> Result<Option<Paletted>> {
    const ENTRIES: [GLenum; 5] = [GL_RGB8, GL_RGBA8, GL_RGB565, GL_RGBA4, GL_RGB5_A1];
    let (Source::Blocks { format: gl, image_size, data }, target) = (request.source, selected.target) else {
        return Ok(None);
    };
    if !FORMATS.contains(&gl) || !profile.has(PALETTED) {
        return Ok(None);
    }
    let (format, position) = (Enum(gl), (gl - FORMATS.start()) as usize);
    ensure(request.dimensions == 2, || Error::FormatForTarget { format, target: target.name() })?;
    let size = Size::non_negative(request.size)?;
    let most = target.chain_length(size);
    let levels = u32::try_from(1 - i64::from(request.level)).ok().filter(|levels| (1..=most).contains(levels));
    let levels = levels.ok_or(Error::PalettedLevel { level: request.level, lowest: 1 - most.cast_signed() })?;
    // ES 1.1 (section 3.7.1) overrules the extension's error.
    ensure(request.border == 0, || Error::BadBorder { border: request.border, allowed: "0" })?;
    target.check_power_of_two(profile, size)?;
    let mipmappable = profile.has(NON_POWER_OF_TWO) || size.is_power_of_two();
    ensure(levels == 1 || mipmappable, || Error::NonPowerOfTwoLevel { size: target.shape(size) })?;

    let entry = Format::find(ENTRIES[position % ENTRIES.len()]).ok_or(Error::Internal)?;
    let first = Image { internal_format: gl, ..Image::new(entry, size) };
    storage::supported(profile, selected, 0, first, None)?;
    let mut paletted = Paletted { first, levels, index_bits: 4 << (position / ENTRIES.len()), data: None };
    let indices: u64 = (0..levels).map(|level| paletted.index_bytes(paletted.image(level).size)).sum();
    let (given, needed) = (non_negative("imageSize", image_size)?, paletted.palette_bytes() as u64 + indices);
    let wrong_size = Error::WrongImageSize { given: image_size, format, size: target.shape(size), needed };
    ensure(u64::from(given) == needed, || wrong_size)?;
    texture.check_mutable()?;

    if unpack.buffer.is_some() || !data.is_null() {
        let bytes = Encoding::Pixels(const { Layout::of(GL_RED, GL_UNSIGNED_BYTE).unwrap() });
        let path = PixelPath { store: &PixelStore::new(Side::Unpack), ..unpack };
        paletted.data = Some(path.place(bytes, Size::from([given, 1, 1]), 1, data.address(), None)?);
    }
    Ok(Some(paletted))
}
