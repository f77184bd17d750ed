//! What the rules know about a texture. A standalone context keeps it; the layer asks the driver for it.

use super::parameters::Parameters;
use super::{Error, Result, Size, Target, ensure};
use crate::format::Format;
use crate::gl::*;

/// One level of a texture, or of one cube face; also a renderbuffer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Image {
    /// The effective internal format (section 8.5).
    pub format: &'static Format,
    /// The one that was asked for, which may be unsized.
    pub internal_format: GLenum,
    /// Includes the border.
    pub size: Size,
    pub border: u8,
    pub samples: u8,
    pub fixed_sample_locations: bool,
}

impl Image {
    #[inline]
    pub fn new(format: &'static Format, size: Size) -> Self {
        Self { format, internal_format: format.gl, size, border: 0, samples: 0, fixed_sample_locations: true }
    }

    /// Stands in for an image that does not exist, where a call only measures it.
    pub fn undefined(target: Target) -> Self {
        let size = Size::from(std::array::from_fn(|axis| u32::from(axis >= target.dimensions().into())));
        Self::new(&Format::all()[0], size)
    }

    /// What a GPU would need to hold it. Within the limits' range this cannot overflow.
    #[inline]
    pub fn bytes(&self) -> u64 {
        self.format.slice_bytes(self.size.width, self.size.height)
            * u64::from(self.size.depth)
            * u64::from(self.samples.max(1))
    }

    /// The image `steps` levels further down its chain.
    #[inline]
    pub fn shrunk(&self, target: Target, steps: u32) -> Self {
        let edges = 2 * u32::from(self.border);
        let shrink = |length: u32| length.saturating_sub(edges).unbounded_shr(steps).max(1) + edges;
        Self { size: target.map_texel_axes(self.size, shrink), ..*self }
    }

    #[inline]
    pub fn size_without_border(&self, target: Target) -> Size {
        target.map_texel_axes(self.size, |length| length.saturating_sub(2 * u32::from(self.border)))
    }
}

/// Immutable storage, or a view of some.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Immutable {
    /// Level 0, from which the others follow.
    pub first: Image,
    pub levels: u32,
    /// `GL_TEXTURE_IMMUTABLE_LEVELS`, which a view inherits.
    pub original_levels: u32,
    pub min_level: u32,
    pub min_layer: u32,
}

impl Immutable {
    #[inline]
    pub fn new(first: Image, levels: u32) -> Self {
        Self { first, levels, original_levels: levels, min_level: 0, min_layer: 0 }
    }

    /// Storage has no border.
    #[inline]
    pub fn image(&self, target: Target, level: u32) -> Image {
        if level == 0 { self.first } else { Image { size: target.shrunk(self.first.size, level), ..self.first } }
    }

    #[inline(always)]
    pub fn bytes(&self, target: Target) -> u64 {
        let Image { format, size, samples, .. } = self.first;
        let blocks = match target.texel_axes() {
            _ if self.levels == 1 => format.slice_blocks(size.width, size.height) * u64::from(size.depth),
            axes if format.is_compressed() => chain_blocks(format, Size::from(size.array()), axes, self.levels),
            axes => chain_texels(size, axes, self.levels),
        };
        blocks * u64::from(format.block.bytes) * u64::from(samples.max(1)) * u64::from(target.faces())
    }
}

/// The sum of `count` for each level of a chain in which the first `axes` axes shrink.
#[inline]
fn chain_sum(size: Size, axes: usize, levels: u32, count: impl Fn(u32, u32) -> u64) -> u64 {
    let (mut sum, Size { mut width, mut height, mut depth }) = (0, size);
    let [down, deep] = [1, 2].map(|axis| u32::from(axis < axes));
    for _ in 0..levels {
        sum += count(width.max(1), height.max(1)) * u64::from(depth.max(1));
        (width, height, depth) = (width >> 1, height >> down, depth >> deep);
    }
    sum
}

#[inline(never)]
fn chain_blocks(format: &Format, size: Size, axes: usize, levels: u32) -> u64 {
    chain_sum(size, axes, levels, |width, height| format.slice_blocks(width, height))
}

#[inline(never)]
fn uneven_chain_texels(size: Size, axes: usize, levels: u32) -> u64 {
    chain_sum(size, axes, levels, |width, height| u64::from(width) * u64::from(height))
}

/// For at least two levels. Where every axis that shrinks halves exactly at each step, they are a geometric series.
#[inline(always)]
fn chain_texels(size: Size, axes: usize, levels: u32) -> u64 {
    let Size { width, height, depth } = size;
    let shrinking = width | if axes > 1 { height } else { 0 } | if axes > 2 { depth } else { 0 };
    if shrinking.trailing_zeros() < levels - 1 {
        return uneven_chain_texels(Size { width, height, depth }, axes, levels);
    }
    let first = u64::from(width) * u64::from(height) * u64::from(depth);
    let fall = first - (first >> (axes as u32 * (levels - 1)));
    first
        + match axes {
            1 => fall,
            2 => fall / 3,
            _ => fall / 7,
        }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Images {
    /// Indexed by [`TextureState::image_index`]; missing entries are undefined.
    Mutable(Vec<Option<Image>>),
    Immutable(Immutable),
}

#[derive(Clone, Debug, PartialEq)]
pub struct TextureState {
    /// Zero for a default texture or a proxy.
    pub name: u32,
    pub target: Target,
    pub images: Images,
    pub parameters: Parameters,
}

impl TextureState {
    #[inline]
    pub fn new(name: u32, target: Target) -> Self {
        Self { name, target, images: Images::Mutable(Vec::new()), parameters: Parameters::new(target) }
    }

    #[inline]
    pub fn immutable(&self) -> Option<&Immutable> {
        match &self.images {
            Images::Immutable(storage) => Some(storage),
            Images::Mutable(_) => None,
        }
    }

    #[inline]
    pub fn image_index(&self, level: u32, face: u32) -> usize {
        level as usize * self.target.faces() as usize + face as usize
    }

    /// Does nothing to immutable storage.
    pub fn set_image(&mut self, level: u32, face: u32, image: Option<Image>) {
        let index = self.image_index(level, face);
        if let Images::Mutable(images) = &mut self.images
            && (image.is_some() || index < images.len())
        {
            while images.len() <= index {
                images.push(None);
            }
            images[index] = image;
        }
    }

    /// An image as it is kept, and how many steps down its chain the level lies.
    #[inline]
    pub fn ancestor(&self, level: u32, face: u32) -> Option<(&Image, u32)> {
        match &self.images {
            Images::Immutable(storage) => (level < storage.levels).then_some((&storage.first, level)),
            Images::Mutable(images) => Some((images.get(self.image_index(level, face))?.as_ref()?, 0)),
        }
    }

    #[inline]
    pub fn image(&self, level: u32, face: u32) -> Option<Image> {
        match &self.images {
            Images::Immutable(storage) => (level < storage.levels).then(|| storage.image(self.target, level)),
            Images::Mutable(images) => *images.get(self.image_index(level, face))?,
        }
    }

    /// Section 8.6: only a defined image can be changed.
    #[inline]
    pub fn defined_image(&self, level: u32, face: u32) -> Result<Image> {
        let name = self.name;
        Ok(self.image(level, face).ok_or_else(|| match self.immutable() {
            Some(storage) => Error::PastStorageLevels { name, level, levels: storage.levels },
            None => Error::UndefinedLevel { name, level },
        })?)
    }

    /// Section 8.19.1.
    #[inline]
    pub fn check_mutable(&self) -> Result {
        self.immutable().map_or(Ok(()), |Immutable { first, .. }| {
            Err(Error::Immutable {
                name: self.name,
                size: self.target.shape(first.size),
                format: Enum(first.internal_format),
            }
            .into())
        })
    }

    /// The image that every face of a level has, if they agree.
    #[inline]
    pub fn uniform_level(&self, level: u32) -> Option<Image> {
        let first = self.image(level, 0)?;
        (self.target.faces() == 1 || self.immutable().is_some() || self.has_like_faces(level)).then_some(first)
    }

    #[inline(never)]
    fn has_like_faces(&self, level: u32) -> bool {
        (1..self.target.faces()).all(|face| self.image(level, face) == self.image(level, 0))
    }

    /// Section 8.17, applied to the level that a command touches.
    pub fn check_cube_complete(&self, level: u32) -> Result {
        let complete = || self.uniform_level(level).is_some_and(|image| !image.size.is_empty());
        ensure(!self.target.is_cube() || complete(), || Error::CubeIncomplete { name: self.name, level })
    }

    /// The base and maximum level, clamped as section 8.14.3 demands of immutable textures.
    pub fn level_range(&self) -> (u32, u32) {
        let Parameters { base_level, max_level, .. } = self.parameters;
        self.immutable().map_or((base_level, max_level), |storage| {
            let base = base_level.min(storage.levels - 1);
            (base, max_level.clamp(base, storage.levels - 1))
        })
    }

    /// `q` of section 8.14.3: the last level of the chain that starts from `base`.
    pub fn last_level(&self, base: &Image) -> u32 {
        let (first, most) = self.level_range();
        most.min(first + self.target.chain_length(base.size_without_border(self.target)) - 1)
    }

    pub fn base_image(&self) -> Option<Image> {
        self.uniform_level(self.level_range().0).filter(|image| !image.size.is_empty())
    }

    /// Section 8.17.
    pub fn is_mipmap_complete(&self) -> bool {
        let (first, most) = self.level_range();
        self.base_image().is_some_and(|base| {
            let follows = |level: u32| self.uniform_level(level) == Some(base.shrunk(self.target, level - first));
            !self.target.has_mipmaps() || (first <= most && (first..=self.last_level(&base)).all(follows))
        })
    }

    /// Section 8.17, without the rules that depend on the format.
    #[inline]
    pub fn is_complete(&self) -> bool {
        match self.parameters.sampling.uses_mipmaps() {
            _ if self.immutable().is_some() => true,
            true => self.is_mipmap_complete(),
            false => self.base_image().is_some(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bytes_of_storage_are_those_of_its_levels() {
        let lengths = [1, 2, 3, 6, 8, 12, 64, 96, 1001, 65536];
        let sizes = lengths.iter().flat_map(|&w| lengths.iter().flat_map(move |&h| lengths.map(|d| [w, h, d])));
        for (size, target) in sizes.flat_map(|size| Target::ALL.map(|target| (Size::from(size), target))) {
            for format in [GL_RGB8, GL_COMPRESSED_RGBA_BPTC_UNORM].map(|gl| Format::find(gl).unwrap()) {
                let mut sum = 0;
                for level in 0..target.chain_length(size) {
                    let storage = Immutable::new(Image::new(format, size), level + 1);
                    sum += storage.image(target, level).bytes() * u64::from(target.faces());
                    assert_eq!(storage.bytes(target), sum, "{target:?} {size:?} to level {level}");
                }
            }
        }
    }
}
