//! A sampler variable and the texture on its unit (sections 7.11, 9.3.1 and 11.1.3.5).

use std::ops::RangeInclusive;

use super::completeness::{Incomplete, Sampler, incompleteness, reads_stencil};
use super::variable::{Returns, Variable, plain_sampler};
use super::{Contents, Fault};
use crate::format::Format;
use crate::gl::*;
use crate::glsl::{Levels, TextureUse};
use crate::profile::Profile;
use crate::rules::{Error, Image, Target, TextureState};

/// The targets that `glEnable` takes. The first that is enabled on a unit is used (4.6 compatibility, section 16.2).
pub const FIXED_TARGETS: [Target; 5] = [Target::CubeMap, Target::D3, Target::Rectangle, Target::D2, Target::D1];

/// What a fixed-function unit does with its texture. It has no name.
pub fn fixed_function_use(target: Target) -> TextureUse {
    let (name, gl_type) = (String::new(), plain_sampler(target));
    TextureUse { name, gl_type, is_certain: true, reads: true, writes: false, levels: Levels::Any, format: GL_NONE }
}

/// A texture as a draw finds it.
pub struct Sampled<'a> {
    pub texture: &'a TextureState,
    pub sampler: Sampler,
    pub contents: &'a Contents,
    /// That of a buffer texture, if it is known.
    pub buffer_format: Option<&'static Format>,
}

/// An image of a texture that is attached to the draw framebuffer.
#[derive(Clone, Copy)]
pub struct Output {
    pub attachment: GLenum,
    pub texture: u32,
    pub level: u32,
    pub is_layered: bool,
}

/// `written` are the images of this texture that the draw's masks and tests let it change.
pub fn check_sampler(
    profile: &Profile,
    (used, variable): (&TextureUse, Variable),
    sampled: &Sampled,
    written: &[Output],
) -> Result<(), Fault> {
    let (texture, is_fixed_function) = (sampled.texture, used.name.is_empty());
    let unbound = Fault::Unbound { target: texture.target.name() };
    if texture.target == Target::Buffer {
        return match sampled.buffer_format {
            None if texture.name == 0 => Err(unbound),
            format => format.map_or(Ok(()), |format| check_kind(variable, Returns::of(format), format.gl)),
        };
    }
    match incompleteness(profile, texture, &sampled.sampler) {
        // Binding texture 0 is the usual way to switch a fixed-function unit off.
        Some(Incomplete::NoImage) if texture.name == 0 => return if is_fixed_function { Ok(()) } else { Err(unbound) },
        Some(reason) => return Err(Fault::Incomplete(reason)),
        None => {}
    }
    let Some(base) = texture.image(texture.level_range().0, 0).filter(|_| used.reads) else { return Ok(()) };
    if !is_fixed_function {
        check_format(variable, sampled, &base)?;
    }
    let levels = reached_levels(used, sampled, &base);
    check_feedback(used, sampled, &base, &levels, written)?;
    check_contents(used, sampled, levels)
}

pub(super) fn check_kind(declared: Variable, returns: Returns, format: GLenum) -> Result<(), Fault> {
    let needed = Variable { returns, is_shadow: false, ..declared };
    if declared.returns == returns { Ok(()) } else { Err(Fault::WrongKind { format: Enum(format), declared, needed }) }
}

fn check_format(declared: Variable, &Sampled { texture, sampler, .. }: &Sampled, base: &Image) -> Result<(), Fault> {
    if reads_stencil(texture, base) {
        return check_kind(declared, Returns::Uint, GL_STENCIL_INDEX);
    }
    let mode = sampler.setting(GL_TEXTURE_COMPARE_MODE, sampler.sampling.compare_mode);
    let compares = sampler.sampling.compare_mode != GL_NONE && !texture.target.is_multisample();
    match (declared.is_shadow, base.format.has_depth(), compares) {
        (true, false, _) => Err(Fault::ShadowOfColor { format: Enum(base.internal_format), declared }),
        (true, true, false) => Err(Fault::ShadowWithoutCompare { declared, mode }),
        (false, true, true) => Err(Fault::CompareWithoutShadow { declared, mode }),
        _ => check_kind(declared, Returns::of(base.format), base.internal_format),
    }
}

/// Section 8.14.3: the levels that some look-up may read.
fn reached_levels(used: &TextureUse, Sampled { texture, sampler, .. }: &Sampled, base: &Image) -> RangeInclusive<u32> {
    let (first, sampling) = (texture.level_range().0, &sampler.sampling);
    let last = if texture.target.has_mipmaps() { texture.last_level(base).max(first) } else { first };
    let at = |lod: f32| first.saturating_add(lod as u32).min(last);
    match used.levels {
        // `texelFetch` goes by neither the filter nor the range of detail.
        Levels::Chosen if sampling.uses_mipmaps() || texture.immutable().is_some() => first..=last,
        _ if !sampling.uses_mipmaps() => first..=first,
        Levels::Any => at(sampling.min_lod)..=at(sampling.max_lod.max(sampling.min_lod).ceil()),
        _ => at(sampling.min_lod)..=at(sampling.min_lod),
    }
}

fn check_feedback(
    used: &TextureUse,
    Sampled { texture, .. }: &Sampled,
    base: &Image,
    levels: &RangeInclusive<u32>,
    written: &[Output],
) -> Result<(), Fault> {
    // A shader that picks its level or layer may well keep away from the one that is written.
    let picks_level = used.levels == Levels::Chosen && levels.start() != levels.end();
    let picks_layer = texture.target.stacked_level(base.size).depth > 1;
    let unread = if reads_stencil(texture, base) { GL_DEPTH_ATTACHMENT } else { GL_STENCIL_ATTACHMENT };
    let is_read = |output: &&Output| {
        output.attachment != unread
            && levels.contains(&output.level)
            && !picks_level
            && (output.is_layered || !picks_layer)
    };
    written.iter().find(is_read).map_or(Ok(()), |output| {
        let is_only_fetched = used.levels != Levels::Any;
        Err(Fault::Feedback { level: output.level, attachment: Enum(output.attachment), is_only_fetched })
    })
}

fn check_contents(used: &TextureUse, sampled: &Sampled, levels: RangeInclusive<u32>) -> Result<(), Fault> {
    let (contents, first) = (sampled.contents, *levels.start());
    if contents.is_blank(first) && (used.levels != Levels::Chosen || levels.clone().all(|at| contents.is_blank(at))) {
        return Err(Fault::NeverWritten { level: first });
    }
    let filter = sampled.sampler.setting(GL_TEXTURE_MIN_FILTER, sampled.sampler.sampling.min_filter);
    levels.skip(1).filter(|_| used.levels == Levels::Any).try_for_each(|level| match level {
        _ if contents.is_blank(level) => Err(Fault::UnwrittenMipmap { level, filter }),
        _ if contents.is_stale(level) => Err(Fault::StaleMipmap { level, base: sampled.texture.level_range().0 }),
        _ => Ok(()),
    })
}

/// Two samplers of different types on one unit (section 7.11).
pub struct Conflict<'a> {
    pub unit: u32,
    pub samplers: [(&'a TextureUse, Variable); 2],
}

pub fn conflicts<'a>(uses: &[(&'a TextureUse, u32)]) -> impl Iterator<Item = Conflict<'a>> {
    let sampler = |used: &'a TextureUse| Some((used, Variable::of_sampler(used.gl_type)?));
    uses.iter().enumerate().flat_map(move |(index, &(second, unit))| {
        let rivals = uses[..index].iter().filter(move |(first, its)| *its == unit && first.gl_type != second.gl_type);
        rivals.filter_map(move |&(first, _)| Some(Conflict { unit, samplers: [sampler(first)?, sampler(second)?] }))
    })
}

/// A quick way to rule [`conflicts`] out.
#[derive(Default)]
pub struct Crowding {
    taken: u64,
    pub may_be_shared: bool,
}

impl Crowding {
    #[inline]
    pub fn add(&mut self, unit: u32) {
        let bit = 1_u64.wrapping_shl(unit);
        self.may_be_shared |= self.taken & bit != 0;
        self.taken |= bit;
    }
}

impl Conflict<'_> {
    /// Drivers let types of one target pass, and a compiler may drop a sampler whose use is not certain.
    pub fn fails_everywhere(&self) -> bool {
        self.has_two_targets() && self.samplers.iter().all(|(used, _)| used.is_certain)
    }

    pub fn has_two_targets(&self) -> bool {
        self.samplers[0].1.target != self.samplers[1].1.target
    }

    pub fn error(&self) -> Error {
        Error::SamplerConflict { unit: self.unit, first: self.samplers[0].1, second: self.samplers[1].1 }
    }
}
