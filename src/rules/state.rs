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

    #[inline(always)]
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
        Image { size: target.shrunk(self.first.size, level), ..self.first }
    }

    #[inline(always)]
    pub fn bytes(&self, target: Target) -> u64 {
        let Image { format, size, samples, .. } = self.first;
        let (mut blocks, Size { mut width, mut height, mut depth }) = (0, size);
        let [down, deep] = [1, 2].map(|axis| u32::from(axis < target.texel_axes()));
        for _ in 0..self.levels {
            blocks += format.slice_blocks(width.max(1), height.max(1)) * u64::from(depth.max(1));
            (width, height, depth) = (width >> 1, height >> down, depth >> deep);
        }
        blocks * u64::from(format.block.bytes) * u64::from(samples.max(1)) * u64::from(target.faces())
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
            images.resize(images.len().max(index + 1), None);
            images[index] = image;
        }
    }

    #[inline(always)]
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
    pub fn uniform_level(&self, level: u32) -> Option<Image> {
        let first = self.image(level, 0)?;
        let are_alike = || (1..self.target.faces()).all(|face| self.image(level, face) == Some(first));
        (self.immutable().is_some() || are_alike()).then_some(first)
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
    pub fn is_complete(&self) -> bool {
        match self.parameters.sampling.uses_mipmaps() {
            _ if self.immutable().is_some() => true,
            true => self.is_mipmap_complete(),
            false => self.base_image().is_some(),
        }
    }
}
