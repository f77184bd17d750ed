//! Texture and sampler parameters: setting them (sections 8.2 and 8.10) and querying them (8.3 and 8.11.2).

use super::values::{Answer, Argument, Reply};
use super::{
    Breach, Error, Immutable, Result, Target, TextureState, bad_enum, ensure, non_negative, require, unavailable,
};
use crate::gl::*;
use crate::host::rarely;
use crate::profile::features::*;
use crate::profile::{Limit, Profile};

/// Table 23.18: the state that textures and sampler objects both have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sampling {
    pub min_filter: GLenum,
    pub mag_filter: GLenum,
    pub wrap: [GLenum; 3],
    pub min_lod: f32,
    pub max_lod: f32,
    lod_bias: f32,
    anisotropy: f32,
    border_color: [u32; 4],
    pub compare_mode: GLenum,
    compare_func: GLenum,
    pub srgb_decode: GLenum,
    seamless: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Parameters {
    pub sampling: Sampling,
    pub base_level: u32,
    pub max_level: u32,
    swizzle: [GLenum; 4],
    pub depth_stencil_mode: GLenum,
    depth_mode: GLenum,
    priority: f32,
    pub generate_mipmap: bool,
}

#[inline]
fn swizzled_channel(pname: GLenum) -> usize {
    (pname - GL_TEXTURE_SWIZZLE_R) as usize
}

/// What a profile needs in order to have a sampler parameter, or `None` if it is not one.
#[inline]
fn sampling_needs(pname: GLenum) -> Option<Features> {
    Some(match pname {
        GL_TEXTURE_MIN_FILTER | GL_TEXTURE_MAG_FILTER | GL_TEXTURE_WRAP_S | GL_TEXTURE_WRAP_T => Features::NONE,
        GL_TEXTURE_WRAP_R => TEXTURE_3D,
        GL_TEXTURE_MIN_LOD | GL_TEXTURE_MAX_LOD => LEVEL_RANGE,
        GL_TEXTURE_LOD_BIAS => DESKTOP,
        GL_TEXTURE_MAX_ANISOTROPY => ANISOTROPY,
        GL_TEXTURE_BORDER_COLOR => BORDER_CLAMP,
        GL_TEXTURE_COMPARE_MODE | GL_TEXTURE_COMPARE_FUNC => SHADOW,
        GL_TEXTURE_SRGB_DECODE_EXT => SRGB_DECODE,
        GL_TEXTURE_CUBE_MAP_SEAMLESS => SEAMLESS_PER_TEXTURE,
        _ => return None,
    })
}

/// Table 8.17: what a profile needs in order to give `pname` an enum `value`, or `None` if none can.
#[inline(always)]
fn value_needs(pname: GLenum, value: GLenum) -> Option<Features> {
    match (pname, value) {
        (GL_TEXTURE_MIN_FILTER | GL_TEXTURE_MAG_FILTER, GL_NEAREST | GL_LINEAR)
        | (GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST..=GL_LINEAR_MIPMAP_LINEAR)
        | (GL_TEXTURE_COMPARE_MODE, GL_NONE | GL_COMPARE_REF_TO_TEXTURE)
        | (GL_TEXTURE_COMPARE_FUNC, GL_NEVER..=GL_ALWAYS)
        | (GL_TEXTURE_SRGB_DECODE_EXT, GL_DECODE_EXT | GL_SKIP_DECODE_EXT)
        | (GL_TEXTURE_CUBE_MAP_SEAMLESS, GL_FALSE | GL_TRUE)
        | (GL_DEPTH_STENCIL_TEXTURE_MODE, GL_DEPTH_COMPONENT | GL_STENCIL_INDEX)
        | (GL_DEPTH_TEXTURE_MODE, GL_LUMINANCE | GL_INTENSITY | GL_ALPHA)
        | (GL_TEXTURE_SWIZZLE_R..=GL_TEXTURE_SWIZZLE_RGBA, GL_RED | GL_GREEN | GL_BLUE | GL_ALPHA | GL_ZERO | GL_ONE) => {
            Some(Features::NONE)
        }
        (GL_DEPTH_TEXTURE_MODE, GL_RED) => Some(RG),
        (GL_TEXTURE_WRAP_S | GL_TEXTURE_WRAP_T | GL_TEXTURE_WRAP_R, _) => match value {
            GL_REPEAT | GL_CLAMP_TO_EDGE => Some(Features::NONE),
            GL_MIRRORED_REPEAT => Some(MIRRORED_REPEAT),
            GL_CLAMP_TO_BORDER => Some(BORDER_CLAMP),
            GL_MIRROR_CLAMP_TO_EDGE => Some(MIRROR_CLAMP_TO_EDGE),
            GL_CLAMP => Some(LEGACY),
            _ => None,
        },
        _ => None,
    }
}

#[inline(always)]
fn enum_value(profile: &Profile, pname: GLenum, argument: Argument) -> Result<GLenum> {
    let value = argument.gl_enum()?;
    match value_needs(pname, value) {
        Some(Features::NONE) => Ok(value),
        Some(needs) if profile.has(needs) => Ok(value),
        _ => Err(bad_value(profile, pname, value)),
    }
}

#[cold]
#[inline(never)]
fn bad_value(profile: &Profile, pname: GLenum, value: GLenum) -> Breach {
    match value_needs(pname, value) {
        Some(needs) => unavailable(profile, needs, value),
        None => Error::BadParameterValue { pname: Enum(pname), value: Enum(value) }.into(),
    }
}

fn vector(pname: GLenum, argument: Argument) -> Result<Argument> {
    ensure(!argument.is_scalar(), || Error::NotScalar { pname: Enum(pname) }).map(|()| argument)
}

impl Sampling {
    /// Section 8.22.
    pub const INITIAL: Self = Self {
        min_filter: GL_NEAREST_MIPMAP_LINEAR,
        mag_filter: GL_LINEAR,
        wrap: [GL_REPEAT; 3],
        min_lod: -1000.0,
        max_lod: 1000.0,
        lod_bias: 0.0,
        anisotropy: 1.0,
        border_color: [0; 4],
        compare_mode: GL_NONE,
        compare_func: GL_LEQUAL,
        srgb_decode: GL_DECODE_EXT,
        seamless: false,
    };

    pub fn uses_mipmaps(&self) -> bool {
        !matches!(self.min_filter, GL_NEAREST | GL_LINEAR)
    }

    /// An error leaves it as it was.
    #[inline]
    pub fn set(&mut self, profile: &Profile, pname: GLenum, argument: Argument) -> Result {
        self.set_basic(profile, pname, argument).unwrap_or_else(|| self.set_other(profile, pname, argument))
    }

    /// `None` unless it is one of the four parameters that every profile has and most programs set.
    #[inline(always)]
    fn set_basic(&mut self, profile: &Profile, pname: GLenum, argument: Argument) -> Option<Result> {
        Some(match pname {
            GL_TEXTURE_MIN_FILTER => enum_value(profile, pname, argument).map(|value| self.min_filter = value),
            GL_TEXTURE_MAG_FILTER => enum_value(profile, pname, argument).map(|value| self.mag_filter = value),
            GL_TEXTURE_WRAP_S | GL_TEXTURE_WRAP_T => enum_value(profile, pname, argument)
                .map(|value| self.wrap[(pname - GL_TEXTURE_WRAP_S) as usize] = value),
            _ => return None,
        })
    }

    #[inline(never)]
    fn set_other(&mut self, profile: &Profile, pname: GLenum, argument: Argument) -> Result {
        require(profile, sampling_needs(pname).ok_or_else(|| bad_enum(pname, "a parameter that can be set"))?, pname)?;
        match pname {
            GL_TEXTURE_MIN_LOD => self.min_lod = argument.float()?,
            GL_TEXTURE_MAX_LOD => self.max_lod = argument.float()?,
            GL_TEXTURE_LOD_BIAS => self.lod_bias = argument.float()?,
            GL_TEXTURE_BORDER_COLOR => vector(pname, argument)?.read_border_color(&mut self.border_color)?,
            GL_TEXTURE_COMPARE_MODE => self.compare_mode = enum_value(profile, pname, argument)?,
            GL_TEXTURE_COMPARE_FUNC => self.compare_func = enum_value(profile, pname, argument)?,
            GL_TEXTURE_SRGB_DECODE_EXT => self.srgb_decode = enum_value(profile, pname, argument)?,
            GL_TEXTURE_CUBE_MAP_SEAMLESS => self.seamless = enum_value(profile, pname, argument)? == GL_TRUE,
            GL_TEXTURE_MAX_ANISOTROPY => {
                let value = argument.float()?;
                ensure(value >= 1.0, || Error::AnisotropyBelowOne { value })?;
                self.anisotropy = value.min(profile.limits[Limit::Anisotropy] as f32);
            }
            _ => self.wrap[2] = enum_value(profile, pname, argument)?,
        }
        Ok(())
    }

    #[inline]
    pub fn get(&self, profile: &Profile, pname: GLenum, reply: Reply) -> Result {
        match self.basic(pname) {
            Some(value) => reply.send(value.into()),
            None => {
                rarely();
                self.send_other(profile, pname, reply)
            }
        }
    }

    #[inline]
    fn basic(&self, pname: GLenum) -> Option<GLenum> {
        match pname {
            GL_TEXTURE_MIN_FILTER => Some(self.min_filter),
            GL_TEXTURE_MAG_FILTER => Some(self.mag_filter),
            GL_TEXTURE_WRAP_S => Some(self.wrap[0]),
            GL_TEXTURE_WRAP_T => Some(self.wrap[1]),
            _ => None,
        }
    }

    #[inline(never)]
    fn send_other(&self, profile: &Profile, pname: GLenum, reply: Reply) -> Result {
        require(
            profile,
            sampling_needs(pname).ok_or_else(|| bad_enum(pname, "a parameter that can be queried"))?,
            pname,
        )?;
        reply.send(match pname {
            GL_TEXTURE_MIN_LOD => Answer::Float(self.min_lod.into()),
            GL_TEXTURE_MAX_LOD => Answer::Float(self.max_lod.into()),
            GL_TEXTURE_LOD_BIAS => Answer::Float(self.lod_bias.into()),
            GL_TEXTURE_MAX_ANISOTROPY => Answer::Float(self.anisotropy.into()),
            GL_TEXTURE_BORDER_COLOR => Answer::BorderColor(self.border_color),
            GL_TEXTURE_COMPARE_MODE => self.compare_mode.into(),
            GL_TEXTURE_COMPARE_FUNC => self.compare_func.into(),
            GL_TEXTURE_SRGB_DECODE_EXT => self.srgb_decode.into(),
            GL_TEXTURE_CUBE_MAP_SEAMLESS => self.seamless.into(),
            _ => self.wrap[2].into(),
        })
    }
}

impl Parameters {
    /// Section 8.22.
    #[inline]
    pub fn new(target: Target) -> Self {
        static INITIAL: [Parameters; Target::COUNT] = {
            let (mut table, mut row) = ([Parameters::initial(Target::D2); _], 0);
            while row < Target::COUNT {
                table[row] = Parameters::initial(Target::ALL[row]);
                row += 1;
            }
            table
        };
        INITIAL[target as usize]
    }

    const fn initial(target: Target) -> Self {
        let sampling = match target {
            Target::Rectangle => Sampling { min_filter: GL_LINEAR, wrap: [GL_CLAMP_TO_EDGE; 3], ..Sampling::INITIAL },
            // It can be neither set nor used, and drivers report what a sampler that cannot filter would have.
            Target::Multisample | Target::MultisampleArray => Sampling {
                min_filter: GL_NEAREST,
                mag_filter: GL_NEAREST,
                wrap: [GL_CLAMP_TO_EDGE; 3],
                ..Sampling::INITIAL
            },
            _ => Sampling::INITIAL,
        };
        Self {
            sampling,
            base_level: 0,
            max_level: 1000,
            swizzle: [GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA],
            depth_stencil_mode: GL_DEPTH_COMPONENT,
            depth_mode: GL_LUMINANCE,
            priority: 1.0,
            generate_mipmap: false,
        }
    }

    /// An error leaves them as they were. `named` tells `glTextureParameter*` from the other forms.
    #[inline(always)]
    pub fn set(&mut self, profile: &Profile, target: Target, named: bool, pname: GLenum, argument: Argument) -> Result {
        if target.has_mipmaps()
            && let Some(outcome) = self.sampling.set_basic(profile, pname, argument)
        {
            return outcome;
        }
        self.set_other(profile, target, named, pname, argument)
    }

    #[cold]
    #[inline(never)]
    fn set_other(&mut self, profile: &Profile, target: Target, named: bool, pname: GLenum, value: Argument) -> Result {
        match sampling_needs(pname) {
            Some(_) if target.has_mipmaps() => self.sampling.set_other(profile, pname, value),
            Some(_) => self.set_limited_sampling(profile, target, named, pname, value),
            None => self.set_own(profile, target, pname, value),
        }
    }

    #[inline(never)]
    fn set_limited_sampling(
        &mut self,
        profile: &Profile,
        target: Target,
        named: bool,
        pname: GLenum,
        argument: Argument,
    ) -> Result {
        let (name, mut sampling) = (Enum(pname), self.sampling);
        ensure(!target.is_multisample(), || match named {
            true => Error::NamedMultisampleSampling { pname: name },
            false => Error::MultisampleSampling { pname: name },
        })?;
        sampling.set(profile, pname, argument)?;
        // Section 8.10 names only S and T; ARB_texture_rectangle and drivers include R.
        let repeats = |wrap: &GLenum| matches!(*wrap, GL_REPEAT | GL_MIRRORED_REPEAT | GL_MIRROR_CLAMP_TO_EDGE);
        let allowed = target != Target::Rectangle || !(sampling.uses_mipmaps() || sampling.wrap.iter().any(repeats));
        let value = Enum(argument.gl_enum()?);
        ensure(allowed, || Error::RectangleParameter { pname: name, value })?;
        self.sampling = sampling;
        Ok(())
    }

    fn set_own(&mut self, profile: &Profile, target: Target, pname: GLenum, argument: Argument) -> Result {
        let given = |needs| require(profile, needs, pname).map(|()| argument);
        let choice = |needs| enum_value(profile, pname, given(needs)?);
        match pname {
            GL_TEXTURE_BASE_LEVEL => {
                let level = given(LEVEL_RANGE)?.int()?;
                let base_level = non_negative("the base level", level)?;
                ensure(level == 0 || target.has_mipmaps(), || Error::NonZeroBaseLevel {
                    target: target.name(),
                    level,
                })?;
                self.base_level = base_level;
            }
            GL_TEXTURE_MAX_LEVEL => self.max_level = non_negative("the maximum level", given(MAX_LEVEL)?.int()?)?,
            GL_TEXTURE_SWIZZLE_R..=GL_TEXTURE_SWIZZLE_A => self.swizzle[swizzled_channel(pname)] = choice(SWIZZLE)?,
            GL_TEXTURE_SWIZZLE_RGBA => {
                let swizzle = vector(pname, given(SWIZZLE.and(DESKTOP))?)?.four_enums()?;
                for value in swizzle {
                    enum_value(profile, pname, Argument::Int(value.cast_signed()))?;
                }
                self.swizzle = swizzle;
            }
            GL_DEPTH_STENCIL_TEXTURE_MODE => self.depth_stencil_mode = choice(STENCIL_TEXTURING)?,
            GL_DEPTH_TEXTURE_MODE => self.depth_mode = choice(LEGACY)?,
            GL_GENERATE_MIPMAP => self.generate_mipmap = given(FIXED_FUNCTION)?.float()? != 0.0,
            GL_TEXTURE_PRIORITY => self.priority = given(LEGACY)?.fractions::<1>()?[0].clamp(0.0, 1.0),
            _ => return Err(bad_enum(pname, "a parameter that can be set").into()),
        }
        Ok(())
    }
}

/// A texture's own parameter that is one integer, and what a profile needs in order to have it.
pub fn integer(texture: &TextureState, pname: GLenum) -> Option<(Features, u32)> {
    with_integer(texture, pname, |needs, value| Some((needs, value)))
}

/// `found` is inlined for each parameter, where the features are a constant.
#[inline(always)]
fn with_integer<R>(texture: &TextureState, pname: GLenum, found: impl Fn(Features, u32) -> Option<R>) -> Option<R> {
    let parameters = &texture.parameters;
    let of_storage = |value: fn(&Immutable) -> u32| texture.immutable().map_or(0, value);
    match pname {
        GL_TEXTURE_IMMUTABLE_FORMAT => found(STORAGE, texture.immutable().is_some().into()),
        GL_TEXTURE_IMMUTABLE_LEVELS => found(IMMUTABLE_LEVELS, of_storage(|storage| storage.original_levels)),
        GL_TEXTURE_VIEW_MIN_LEVEL => found(VIEW, of_storage(|storage| storage.min_level)),
        GL_TEXTURE_VIEW_NUM_LEVELS => found(VIEW, of_storage(|storage| storage.levels)),
        GL_TEXTURE_VIEW_MIN_LAYER => found(VIEW, of_storage(|storage| storage.min_layer)),
        GL_TEXTURE_VIEW_NUM_LAYERS => {
            found(VIEW, texture.immutable().map_or(0, |storage| texture.target.layers(storage.first.size)))
        }
        GL_TEXTURE_TARGET => found(NAMED_ACCESS, texture.target.gl()),
        GL_IMAGE_FORMAT_COMPATIBILITY_TYPE => found(IMAGE_UNITS, GL_IMAGE_FORMAT_COMPATIBILITY_BY_SIZE),
        GL_TEXTURE_BASE_LEVEL => found(LEVEL_RANGE, parameters.base_level),
        GL_TEXTURE_MAX_LEVEL => found(MAX_LEVEL, parameters.max_level),
        GL_TEXTURE_SWIZZLE_R..=GL_TEXTURE_SWIZZLE_A => found(SWIZZLE, parameters.swizzle[swizzled_channel(pname)]),
        GL_DEPTH_STENCIL_TEXTURE_MODE => found(STENCIL_TEXTURING, parameters.depth_stencil_mode),
        GL_DEPTH_TEXTURE_MODE => found(LEGACY, parameters.depth_mode),
        GL_GENERATE_MIPMAP => found(FIXED_FUNCTION, parameters.generate_mipmap.into()),
        GL_TEXTURE_RESIDENT => found(LEGACY, GL_TRUE),
        _ => None,
    }
}

/// Sends the answer instead of returning it, so that an integer, the usual case, stays in a register.
#[inline(always)]
pub fn get(profile: &Profile, texture: &TextureState, pname: GLenum, reply: Reply) -> Result {
    let offered = |needs, value| profile.has(needs).then_some(value);
    let basic = texture.parameters.sampling.basic(pname);
    match if basic.is_some() { basic } else { with_integer(texture, pname, offered) } {
        Some(value) => reply.send(value.into()),
        None => send_other(profile, texture, pname, reply),
    }
}

#[cold]
#[inline(never)]
fn send_other(profile: &Profile, texture: &TextureState, pname: GLenum, reply: Reply) -> Result {
    let Parameters { sampling, priority, swizzle, .. } = &texture.parameters;
    let (needs, answer) = match (integer(texture, pname), pname) {
        (Some((needs, value)), _) => (needs, value.into()),
        (None, GL_TEXTURE_PRIORITY) => (LEGACY, Answer::Fractions([f64::from(*priority); 4], 1)),
        (None, GL_TEXTURE_SWIZZLE_RGBA) => (SWIZZLE.and(DESKTOP), Answer::Ints(swizzle.map(i64::from), 4)),
        (None, _) => return sampling.send_other(profile, pname, reply),
    };
    require(profile, needs, pname).and_then(|()| reply.send(answer))
}
