//! `glGetInternalformat*` (section 22.3).

use smallvec::SmallVec;

use super::{Error, Result, Target, bad_enum, define, ensure, formats, image_unit, mipmap, require};
use crate::format::{Channel, Format};
use crate::gl::*;
use crate::profile::features::*;
use crate::profile::{Limit, Profile};

/// A format that works with a target; no target means a renderbuffer.
struct Resource<'a> {
    profile: &'a Profile,
    format: &'static Format,
    target: Option<Target>,
}

/// One value for most questions; `GL_SAMPLES` has any number.
pub fn get(profile: &Profile, gl_target: GLenum, internal: GLenum, pname: GLenum) -> Result<SmallVec<[i64; 6]>> {
    let target = Target::of(gl_target);
    ensure(target.is_some() || gl_target == GL_RENDERBUFFER, || bad_enum(gl_target, "a target for formats"))?;
    let resource = resource(profile, target, internal);
    if !profile.has(INTERNALFORMAT_QUERY2) {
        // ARB_internalformat_query and ES answer only about sample counts.
        ensure(target.is_none_or(Target::is_multisample), || bad_enum(gl_target, "a target that has samples"))?;
        require(profile, target.map_or(Features::NONE, Target::needs), gl_target)?;
        ensure(resource.is_some(), || Error::NotRenderable { format: Enum(internal) })?;
        ensure(matches!(pname, GL_SAMPLES | GL_NUM_SAMPLE_COUNTS), || {
            bad_enum(pname, "a question about sample counts")
        })?;
    }
    if pname == GL_SAMPLES {
        return Ok(resource.map_or_else(SmallVec::new, |resource| resource.sample_counts()));
    }
    // The unsupported answer is always zero, and any format can tell whether the question is one.
    let stand_in = Resource { profile, format: &Format::all()[0], target };
    let answer = resource.as_ref().unwrap_or(&stand_in).answer(internal, pname);
    let answer = answer.ok_or_else(|| bad_enum(pname, "a question about formats"))?;
    Ok(SmallVec::from_buf_and_len([if resource.is_some() { answer } else { 0 }; 6], 1))
}

fn resource(profile: &Profile, target: Option<Target>, internal: GLenum) -> Option<Resource<'_>> {
    let format = match target {
        None => super::framebuffer::renderbuffer_format(profile, internal).ok()?,
        Some(target) if !profile.has(target.needs()) => return None,
        Some(Target::Buffer) => formats::for_buffer(profile, internal).ok()?,
        Some(target) if target.is_multisample() => formats::renderable(profile, internal, |_, needs| needs).ok()?,
        Some(target) => {
            let fits = |format: &Format| formats::check_target(profile, format, target).is_ok();
            formats::for_image(profile, internal, fits).ok().map(|(format, _)| format).filter(|format| fits(format))?
        }
    };
    Some(Resource { profile, format, target })
}

fn support(supported: bool) -> i64 {
    if supported { GL_FULL_SUPPORT.into() } else { GL_NONE.into() }
}

fn or_none(applies: bool, value: impl Into<i64>) -> i64 {
    if applies { value.into() } else { GL_NONE.into() }
}

impl Resource<'_> {
    fn is(&self, wanted: impl Fn(Target) -> bool) -> bool {
        self.target.is_some_and(wanted)
    }

    fn sample_counts(&self) -> SmallVec<[i64; 6]> {
        let has_samples = self.target.is_none_or(Target::is_multisample);
        let most =
            if has_samples { formats::most_samples(self.profile, self.format, self.target.is_some()) } else { 0 };
        let smaller = |&count: &u32| (count > 2).then(|| count.next_power_of_two() / 2);
        std::iter::successors((most > 0).then_some(most), smaller).map(i64::from).collect()
    }

    fn max_length(&self, axis: usize) -> i64 {
        let limit = match self.target {
            None if axis < 2 => Limit::RenderbufferSize,
            Some(target) if axis < target.texel_axes() => target.size_limit(),
            Some(target) if axis < target.dimensions().into() => Limit::ArrayLayers,
            _ => return 0,
        };
        self.profile.limits[limit].into()
    }

    /// Whether the context's shaders, although none runs, have this ability with a texture.
    fn shaders_have(&self, ability: Features) -> bool {
        self.target.is_some() && self.profile.has(ability)
    }

    /// Table 8.27.
    fn image_class(&self) -> GLenum {
        let Format { gl, layout, .. } = self.format;
        let in_table = self.shaders_have(IMAGE_UNITS) && image_unit::is_image_format(self.profile, self.format);
        match (layout.fields().len(), layout.fields()[0].bits) {
            _ if !in_table => GL_NONE,
            _ if *gl == GL_R11F_G11F_B10F => GL_IMAGE_CLASS_11_11_10,
            (4, 10) => GL_IMAGE_CLASS_10_10_10_2,
            (4, 32) => GL_IMAGE_CLASS_4_X_32,
            (2, 32) => GL_IMAGE_CLASS_2_X_32,
            (1, 32) => GL_IMAGE_CLASS_1_X_32,
            (4, 16) => GL_IMAGE_CLASS_4_X_16,
            (2, 16) => GL_IMAGE_CLASS_2_X_16,
            (1, 16) => GL_IMAGE_CLASS_1_X_16,
            (4, 8) => GL_IMAGE_CLASS_4_X_8,
            (2, 8) => GL_IMAGE_CLASS_2_X_8,
            (1, 8) => GL_IMAGE_CLASS_1_X_8,
            _ => GL_NONE,
        }
    }

    fn answer(&self, internal: GLenum, pname: GLenum) -> Option<i64> {
        use Target::*;
        let Self { profile, format, .. } = *self;
        let has_images = self.is(|target| target != Buffer);
        let sampled = has_images && !self.is(Target::is_multisample);
        let renderable = || !self.is(|target| target == Buffer) && formats::is_renderable(profile, format);
        let uploadable = || sampled && define::check_encoder(profile, format).is_ok();
        let mipmapped = self.is(Target::has_mipmaps);
        let generates = || mipmapped && mipmap::can_generate(profile, format, true);
        let gathers = || sampled && self.shaders_have(GATHER) && self.is(|target| target.texel_axes() == 2);
        let is_image = || self.image_class() != GL_NONE;
        let viewable = || has_images && profile.has(VIEW);
        let size = |channel| i64::from(format.bits(channel));
        let kind = |channel| format.layout.field(channel).map_or(GL_NONE, |field| field.kind.gl()).into();
        Some(match pname {
            GL_INTERNALFORMAT_SUPPORTED => GL_TRUE.into(),
            GL_INTERNALFORMAT_PREFERRED => internal.into(),
            GL_NUM_SAMPLE_COUNTS => self.sample_counts().len() as i64,
            GL_INTERNALFORMAT_RED_SIZE => size(Channel::Red),
            GL_INTERNALFORMAT_GREEN_SIZE => size(Channel::Green),
            GL_INTERNALFORMAT_BLUE_SIZE => size(Channel::Blue),
            GL_INTERNALFORMAT_ALPHA_SIZE => size(Channel::Alpha),
            GL_INTERNALFORMAT_DEPTH_SIZE => size(Channel::Depth),
            GL_INTERNALFORMAT_STENCIL_SIZE => size(Channel::Stencil),
            GL_INTERNALFORMAT_SHARED_SIZE => format.layout.exponent_bits().into(),
            GL_INTERNALFORMAT_RED_TYPE => kind(Channel::Red),
            GL_INTERNALFORMAT_GREEN_TYPE => kind(Channel::Green),
            GL_INTERNALFORMAT_BLUE_TYPE => kind(Channel::Blue),
            GL_INTERNALFORMAT_ALPHA_TYPE => kind(Channel::Alpha),
            GL_INTERNALFORMAT_DEPTH_TYPE => kind(Channel::Depth),
            GL_INTERNALFORMAT_STENCIL_TYPE => kind(Channel::Stencil),
            GL_MAX_WIDTH => self.max_length(0),
            GL_MAX_HEIGHT => self.max_length(1),
            GL_MAX_DEPTH => self.max_length(2),
            GL_MAX_LAYERS => or_none(self.is(Target::is_array), profile.limits[Limit::ArrayLayers]),
            GL_MAX_COMBINED_DIMENSIONS => {
                let samples = self.sample_counts().first().copied().filter(|_| self.target.is_some());
                // Drivers count an array's faces as a dimension too, although its depth already holds them.
                let faces = if self.is(|target| matches!(target, CubeMap | CubeMapArray)) { 6 } else { 1 };
                let others = [faces, samples.unwrap_or(1)];
                (0..3).map(|axis| self.max_length(axis).max(1)).chain(others).product()
            }
            GL_COLOR_COMPONENTS => format.is_color().into(),
            GL_DEPTH_COMPONENTS | GL_DEPTH_RENDERABLE => format.has_depth().into(),
            GL_STENCIL_COMPONENTS | GL_STENCIL_RENDERABLE => format.has_stencil().into(),
            GL_COLOR_RENDERABLE => formats::is_color_renderable(profile, format).into(),
            GL_FRAMEBUFFER_RENDERABLE | GL_READ_PIXELS => support(renderable()),
            GL_FRAMEBUFFER_RENDERABLE_LAYERED => {
                support(renderable() && self.is(|target| target.is_array() || matches!(target, D3 | CubeMap)))
            }
            GL_FRAMEBUFFER_BLEND => support(renderable() && format.is_color() && !format.is_integer_color()),
            GL_READ_PIXELS_FORMAT => or_none(renderable(), format.pixel_format()),
            GL_READ_PIXELS_TYPE => or_none(renderable(), format.data_type),
            GL_TEXTURE_IMAGE_FORMAT => or_none(uploadable(), format.pixel_format()),
            GL_TEXTURE_IMAGE_TYPE => or_none(uploadable(), format.data_type),
            GL_GET_TEXTURE_IMAGE_FORMAT => or_none(sampled, format.pixel_format()),
            GL_GET_TEXTURE_IMAGE_TYPE => or_none(sampled, format.data_type),
            GL_MIPMAP => mipmapped.into(),
            GL_MANUAL_GENERATE_MIPMAP => support(generates()),
            GL_AUTO_GENERATE_MIPMAP => support(generates() && profile.has(LEGACY)),
            GL_COLOR_ENCODING => or_none(format.is_color(), if format.srgb { GL_SRGB } else { GL_LINEAR }),
            GL_SRGB_READ => support(format.srgb),
            GL_SRGB_WRITE => support(format.srgb && renderable() && profile.has(FRAMEBUFFER_SRGB)),
            GL_SRGB_DECODE_ARB if profile.has(SRGB_DECODE) => support(format.srgb && has_images),
            GL_FILTER => support(sampled && formats::is_filterable(profile, format)),
            GL_VERTEX_TEXTURE | GL_FRAGMENT_TEXTURE => support(self.target.is_some()),
            GL_GEOMETRY_TEXTURE => support(self.target.is_some() && profile.has(FRAMEBUFFER_LAYERS)),
            GL_TEXTURE_SHADOW => support(sampled && format.has_depth()),
            GL_TESS_CONTROL_TEXTURE | GL_TESS_EVALUATION_TEXTURE => support(self.shaders_have(TESSELLATION)),
            GL_COMPUTE_TEXTURE => support(self.shaders_have(COMPUTE_BUFFERS)),
            GL_TEXTURE_GATHER => support(gathers()),
            GL_TEXTURE_GATHER_SHADOW => support(gathers() && format.has_depth()),
            GL_SHADER_IMAGE_LOAD | GL_SHADER_IMAGE_STORE => support(is_image()),
            GL_SHADER_IMAGE_ATOMIC => {
                support(self.image_class() == GL_IMAGE_CLASS_1_X_32 && format.kind().is_integer())
            }
            GL_IMAGE_TEXEL_SIZE => or_none(is_image(), format.block.bytes * 8),
            GL_IMAGE_COMPATIBILITY_CLASS => self.image_class().into(),
            GL_IMAGE_PIXEL_FORMAT => or_none(is_image(), format.pixel_format()),
            GL_IMAGE_PIXEL_TYPE => or_none(is_image(), format.data_type),
            GL_IMAGE_FORMAT_COMPATIBILITY_TYPE => {
                or_none(has_images && self.shaders_have(IMAGE_UNITS), GL_IMAGE_FORMAT_COMPATIBILITY_BY_SIZE)
            }
            GL_SIMULTANEOUS_TEXTURE_AND_DEPTH_TEST
            | GL_SIMULTANEOUS_TEXTURE_AND_STENCIL_TEST
            | GL_SIMULTANEOUS_TEXTURE_AND_DEPTH_WRITE
            | GL_SIMULTANEOUS_TEXTURE_AND_STENCIL_WRITE => support(false),
            GL_TEXTURE_COMPRESSED => format.is_compressed().into(),
            GL_TEXTURE_COMPRESSED_BLOCK_WIDTH => or_none(format.is_compressed(), format.block.width),
            GL_TEXTURE_COMPRESSED_BLOCK_HEIGHT => or_none(format.is_compressed(), format.block.height),
            GL_TEXTURE_COMPRESSED_BLOCK_SIZE => or_none(format.is_compressed(), format.block.bytes),
            GL_CLEAR_BUFFER => support(self.is(|target| target == Buffer)),
            GL_CLEAR_TEXTURE => support(has_images && !format.is_compressed()),
            GL_TEXTURE_VIEW => support(viewable()),
            GL_VIEW_COMPATIBILITY_CLASS => or_none(viewable() && internal == format.gl, format.view_class),
            _ => return None,
        })
    }
}
