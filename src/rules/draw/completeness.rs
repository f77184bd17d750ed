//! Why a texture is not complete (section 8.17; ES 3.2 section 8.17; ES 2.0 section 3.8.2).

use std::fmt;

use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::*;
use crate::rules::parameters::Sampling;
use crate::rules::{Image, Shape, Target, TextureState, formats};

/// The sampling state in force: a sampler object's or, with name 0, the texture's own (section 8.17.1).
#[derive(Clone, Copy)]
pub struct Sampler {
    pub name: u32,
    pub sampling: Sampling,
}

impl Sampler {
    pub fn of(texture: &TextureState) -> Self {
        Self { name: 0, sampling: texture.parameters.sampling }
    }

    pub(super) fn setting(&self, pname: GLenum, value: GLenum) -> Setting {
        Setting { sampler: self.name, pname, value }
    }
}

/// Prints as `its GL_TEXTURE_MAG_FILTER is GL_LINEAR`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setting {
    sampler: u32,
    pname: GLenum,
    value: GLenum,
}

impl fmt::Display for Setting {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.sampler {
            0 => write!(out, "its {} is ", Enum(self.pname)),
            name => write!(out, "the {} of sampler {name}, which overrides its own, is ", Enum(self.pname)),
        }?;
        match (self.pname, self.value) {
            (GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_LINEAR) => write!(out, "still the default, {}", Enum(self.value)),
            (_, GL_NONE) => out.write_str("GL_NONE"),
            (_, value) => Enum(value).fmt(out),
        }
    }
}

/// Prints as `level 2`, or for a cube map as `level 2 of GL_TEXTURE_CUBE_MAP_NEGATIVE_X`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    level: u32,
    face: Option<u32>,
}

impl fmt::Display for Spot {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "level {}", self.level)?;
        self.face.iter().try_for_each(|face| write!(out, " of {}", Enum(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face)))
    }
}

/// It prints as the rest of a sentence that starts with the texture, and ends with the change that mends it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Incomplete {
    NoImage,
    NoBaseLevel { base: u32, first: u32 },
    EmptyBaseLevel { base: u32, size: Shape },
    BaseAboveMaximum { base: u32, most: u32 },
    MissingFace(Spot),
    OneLevel(Setting),
    MissingLevel { level: u32, last: u32, filter: Setting, can_limit: bool },
    WrongSize { spot: Spot, size: Shape, needed: Shape },
    WrongFormat { spot: Spot, format: Enum, needed: Enum },
    WrongPixelType { spot: Spot },
    WrongBorder { spot: Spot },
    IntegerFiltered { format: Enum, filter: Setting },
    StencilFiltered(Setting),
    FloatFiltered { format: Enum, filter: Setting, extension: &'static str },
    DepthFiltered { format: Enum, filter: Setting },
    NonPowerOfTwo { size: Shape, setting: Setting },
}
use Incomplete::*;

/// `None` if the texture is complete. A buffer texture always is.
pub fn incompleteness(profile: &Profile, texture: &TextureState, sampler: &Sampler) -> Option<Incomplete> {
    check(profile, texture, sampler).err().filter(|_| texture.target != Target::Buffer)
}

fn check(profile: &Profile, texture: &TextureState, sampler: &Sampler) -> Result<(), Incomplete> {
    let (target, (first, most)) = (texture.target, texture.level_range());
    let base = base_image(profile, texture)?;
    check_level(profile, texture, first, &base)?;
    if target.is_multisample() {
        return Ok(());
    }
    if !profile.has(NON_POWER_OF_TWO) && !base.size.is_power_of_two() {
        check_non_power_of_two(sampler).map_err(|setting| NonPowerOfTwo { size: target.shape(base.size), setting })?;
    }
    check_filters(profile, texture, &base, sampler)?;
    if !sampler.sampling.uses_mipmaps() || texture.immutable().is_some() {
        return Ok(());
    }
    if first > most {
        return Err(BaseAboveMaximum { base: first, most });
    }
    let last = if target.has_mipmaps() { texture.last_level(&base) } else { first };
    let is_defined = |level| (0..target.faces()).any(|face| texture.image(level, face).is_some());
    let filter = sampler.setting(GL_TEXTURE_MIN_FILTER, sampler.sampling.min_filter);
    (first + 1..=last).try_for_each(|level| match is_defined(level) {
        true => check_level(profile, texture, level, &base.shrunk(target, level - first)),
        false if level == first + 1 && !(level..=last).any(is_defined) => Err(OneLevel(filter)),
        false => Err(MissingLevel { level, last, filter, can_limit: profile.has(MAX_LEVEL) }),
    })
}

fn base_image(profile: &Profile, texture: &TextureState) -> Result<Image, Incomplete> {
    let (target, base) = (texture.target, texture.level_range().0);
    let any_face = |level| (0..target.faces()).find_map(|face| texture.image(level, face));
    let image = any_face(base).ok_or_else(|| {
        let first = (0..target.level_count(profile)).find(|&level| any_face(level).is_some());
        first.map_or(NoImage, |first| NoBaseLevel { base, first })
    })?;
    match image.size_without_border(target).is_empty() {
        true => Err(EmptyBaseLevel { base, size: target.shape(image.size) }),
        false => Ok(image),
    }
}

fn check_level(profile: &Profile, texture: &TextureState, level: u32, needed: &Image) -> Result<(), Incomplete> {
    let target = texture.target;
    // Only ES 3 says which sized format an unsized one stands for.
    let compares_names = !(profile.is_es() && profile.has(SIZED_IMAGES));
    (0..target.faces()).try_for_each(|face| {
        let spot = Spot { level, face: (target.faces() > 1).then_some(face) };
        let image = texture.image(level, face).ok_or(MissingFace(spot))?;
        let has_other_name = image.internal_format != needed.internal_format;
        if image.border != needed.border {
            Err(WrongBorder { spot })
        } else if image.size != needed.size {
            Err(WrongSize { spot, size: target.shape(image.size), needed: target.shape(needed.size) })
        } else if has_other_name && (compares_names || image.format != needed.format) {
            Err(WrongFormat { spot, format: Enum(image.internal_format), needed: Enum(needed.internal_format) })
        } else if image.format != needed.format {
            Err(WrongPixelType { spot })
        } else {
            Ok(())
        }
    })
}

fn check_non_power_of_two(sampler: &Sampler) -> Result<(), Setting> {
    let sampling = &sampler.sampling;
    if sampling.uses_mipmaps() {
        return Err(sampler.setting(GL_TEXTURE_MIN_FILTER, sampling.min_filter));
    }
    let mut wraps = [GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T].into_iter().zip(sampling.wrap);
    wraps.find(|&(_, wrap)| wrap != GL_CLAMP_TO_EDGE).map_or(Ok(()), |(pname, wrap)| Err(sampler.setting(pname, wrap)))
}

fn check_filters(profile: &Profile, texture: &TextureState, base: &Image, sampler: &Sampler) -> Result<(), Incomplete> {
    let (sampling, format) = (&sampler.sampling, Enum(base.internal_format));
    let filter = match (sampling.min_filter, sampling.mag_filter) {
        (GL_NEAREST | GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST) => return Ok(()),
        (GL_NEAREST | GL_NEAREST_MIPMAP_NEAREST, other) => sampler.setting(GL_TEXTURE_MAG_FILTER, other),
        (other, _) => sampler.setting(GL_TEXTURE_MIN_FILTER, other),
    };
    if reads_stencil(texture, base) {
        Err(StencilFiltered(filter))
    } else if base.format.is_integer_color() {
        Err(IntegerFiltered { format, filter })
    } else if base.format.has_depth() {
        let is_sized = profile.has(SIZED_IMAGES) && base.internal_format == base.format.gl;
        let is_refused = profile.is_es() && is_sized && sampling.compare_mode == GL_NONE;
        if is_refused { Err(DepthFiltered { format, filter }) } else { Ok(()) }
    } else if !formats::is_filterable(profile, base.format) {
        let is_half = base.format.layout.fields()[0].bits == 16;
        let extension = if is_half { "GL_OES_texture_half_float_linear" } else { "GL_OES_texture_float_linear" };
        Err(FloatFiltered { format: Enum(base.format.gl), filter, extension })
    } else {
        Ok(())
    }
}

pub(super) fn reads_stencil(texture: &TextureState, image: &Image) -> bool {
    let is_chosen = texture.parameters.depth_stencil_mode == GL_STENCIL_INDEX;
    image.format.has_stencil() && (is_chosen || !image.format.has_depth())
}

impl fmt::Display for Incomplete {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        const NEAREST: &str = "set both filters to GL_NEAREST";
        match *self {
            NoImage => out.write_str("has no image; give it one with glTexImage* or glTexStorage* before drawing"),
            NoBaseLevel { base, first } => write!(
                out,
                "has no image at level {base}, its GL_TEXTURE_BASE_LEVEL; define that level, or start from level {first}"
            ),
            EmptyBaseLevel { base, size } => {
                write!(out, "is {size} at level {base}; check the size that glTexImage* was given")
            }
            BaseAboveMaximum { base, most } => write!(
                out,
                "has GL_TEXTURE_BASE_LEVEL {base}, above its GL_TEXTURE_MAX_LEVEL of {most}; raise the maximum to at \
                 least {base}"
            ),
            MissingFace(spot) => write!(out, "lacks {spot}; define all six faces alike"),
            OneLevel(filter) => write!(out, "has one level, but {filter}; set GL_LINEAR or call glGenerateMipmap"),
            MissingLevel { level, last, filter, can_limit } => {
                write!(out, "lacks level {level}, but {filter}, which needs every level down to {last}; ")?;
                match can_limit {
                    true => write!(out, "define the rest, or set GL_TEXTURE_MAX_LEVEL to {}", level - 1),
                    false => out.write_str("define the rest, or set GL_LINEAR"),
                }
            }
            WrongSize { spot, size, needed } => write!(
                out,
                "is {size} at {spot}, where its base level calls for {needed}; define that image with this size{}",
                spot.or_generate()
            ),
            WrongFormat { spot, format, needed } => write!(
                out,
                "is {format} at {spot}, but {needed} at its base level; give every image one internal format{}",
                spot.or_generate()
            ),
            WrongPixelType { spot } => {
                write!(out, "was given another type at {spot} than at its base level; give every image one type")
            }
            WrongBorder { spot } => {
                write!(out, "has another border at {spot} than at its base level; give every image one border")
            }
            IntegerFiltered { format, filter } => {
                write!(out, "is {format}, and integers cannot be filtered, but {filter}; {NEAREST}")
            }
            StencilFiltered(filter) => {
                write!(out, "is read as stencil, which cannot be filtered, but {filter}; {NEAREST}")
            }
            FloatFiltered { format, filter, extension } => {
                write!(out, "is {format}, which cannot be filtered without {extension}, but {filter}; {NEAREST}")
            }
            DepthFiltered { format, filter } => write!(
                out,
                "is {format}, which OpenGL ES filters only while comparing, but {filter}; {NEAREST}, or use \
                 GL_COMPARE_REF_TO_TEXTURE and a shadow sampler"
            ),
            NonPowerOfTwo { size, setting } => write!(
                out,
                "is {size}, not a power of two, and {setting}, which needs GL_OES_texture_npot; use GL_CLAMP_TO_EDGE \
                 and GL_LINEAR, or resize the image"
            ),
        }
    }
}

impl Spot {
    fn or_generate(self) -> &'static str {
        if self.level > 0 { ", or call glGenerateMipmap again" } else { "" }
    }
}
