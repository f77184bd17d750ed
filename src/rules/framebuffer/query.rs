//! Parameters of framebuffers (sections 9.2.1 and 9.2.3) and renderbuffers (9.2.6).

use super::{BACK_POINT, DEPTH_POINT, Framebuffer, STENCIL_POINT};
use crate::format::{Channel, Field, Format, Kind};
use crate::gl::*;
use crate::profile::features::*;
use crate::profile::{Limit, Profile};
use crate::rules::{Error, Image, Result, Target, bad_enum, ensure, index_below, require};

/// What a framebuffer without attachments takes instead, each with the limit on it.
pub const DEFAULT_PARAMETERS: [(GLenum, Option<Limit>); 5] = [
    (GL_FRAMEBUFFER_DEFAULT_WIDTH, Some(Limit::RenderbufferSize)),
    (GL_FRAMEBUFFER_DEFAULT_HEIGHT, Some(Limit::RenderbufferSize)),
    (GL_FRAMEBUFFER_DEFAULT_SAMPLES, Some(Limit::Samples)),
    (GL_FRAMEBUFFER_DEFAULT_LAYERS, Some(Limit::ArrayLayers)),
    (GL_FRAMEBUFFER_DEFAULT_FIXED_SAMPLE_LOCATIONS, None),
];
pub(super) const DEFAULT_SAMPLES: usize = 2;

/// A colour channel's bits. A legacy format keeps its luminance or intensity where red would be.
fn color_bits(format: &Format, channel: Channel) -> u32 {
    let legacy =
        if channel == Channel::Red { format.bits(Channel::Luminance) + format.bits(Channel::Intensity) } else { 0 };
    (format.bits(channel) + legacy).into()
}

impl Framebuffer<'_> {
    fn default_parameter(&self, profile: &Profile, pname: GLenum) -> Result<usize> {
        let row = DEFAULT_PARAMETERS.iter().position(|&(name, _)| name == pname);
        let row = row.ok_or_else(|| bad_enum(pname, "a framebuffer parameter"))?;
        if profile.is_es() && pname == GL_FRAMEBUFFER_DEFAULT_LAYERS {
            require(profile, FRAMEBUFFER_LAYERS, pname)?;
        }
        ensure(!self.is_default(), || Error::NoneBound { kind: "framebuffer" }).map(|()| row)
    }

    /// `glFramebufferParameteri`: the row of [`DEFAULT_PARAMETERS`] and its new value.
    pub fn check_parameter(&self, profile: &Profile, pname: GLenum, value: i32) -> Result<(usize, u32)> {
        let row = self.default_parameter(profile, pname)?;
        Ok(match DEFAULT_PARAMETERS[row].1 {
            Some(limit) => (row, index_below("the value", value.into(), profile.limits[limit] + 1)?),
            None => (row, (value != 0).into()),
        })
    }

    /// `glGetFramebufferParameteriv`.
    pub fn parameter(&self, profile: &Profile, pname: GLenum) -> Result<u32> {
        let is_in_table = matches!(
            pname,
            GL_SAMPLES
                | GL_SAMPLE_BUFFERS
                | GL_DOUBLEBUFFER
                | GL_STEREO
                | GL_IMPLEMENTATION_COLOR_READ_FORMAT
                | GL_IMPLEMENTATION_COLOR_READ_TYPE
        );
        match self.dependent_value(profile, pname) {
            Some(value) if is_in_table => require(profile, DESKTOP, pname).and(value),
            _ => self.default_parameter(profile, pname).map(|row| self.state.defaults[row]),
        }
    }

    /// Table 23.74, and what compatibility profiles, ES and extensions add to it.
    pub fn dependent_value(&self, profile: &Profile, pname: GLenum) -> Option<Result<u32>> {
        let bits = |point: Option<usize>, channel| {
            require(profile, profile.api().pick(LEGACY, Features::NONE), pname)?;
            Ok(point.and_then(|point| self.format(point)).map_or(0, |format| color_bits(format, channel)))
        };
        let color = self.draw_point();
        let is = |needs: Features, test: fn(&Format) -> bool| {
            require(profile, needs.and(DESKTOP), pname)
                .map(|()| color.and_then(|point| self.format(point)).is_some_and(test).into())
        };
        Some(match pname {
            GL_RED_BITS => bits(color, Channel::Red),
            GL_GREEN_BITS => bits(color, Channel::Green),
            GL_BLUE_BITS => bits(color, Channel::Blue),
            GL_ALPHA_BITS => bits(color, Channel::Alpha),
            GL_DEPTH_BITS => bits(Some(DEPTH_POINT), Channel::Depth),
            GL_STENCIL_BITS => bits(Some(STENCIL_POINT), Channel::Stencil),
            GL_SAMPLES => Ok(self.samples()),
            GL_FRAMEBUFFER_SRGB_CAPABLE_EXT => is(FRAMEBUFFER_SRGB, |format| format.srgb),
            GL_RGBA_INTEGER_MODE_EXT => is(LUMINANCE_INTEGER, Format::is_integer_color),
            GL_RGBA_FLOAT_MODE_ARB => is(COLOR_BUFFER_FLOAT, |format| format.kind() == Kind::Float),
            GL_SAMPLE_BUFFERS => Ok((self.samples() > 0).into()),
            GL_DOUBLEBUFFER => require(profile, DESKTOP, pname)
                .map(|()| (self.is_default() && self.points[BACK_POINT].is_some()).into()),
            GL_STEREO => require(profile, DESKTOP, pname).map(|()| GL_FALSE),
            GL_IMPLEMENTATION_COLOR_READ_FORMAT => self.preferred_pixels(profile).map(|(format, _)| format),
            GL_IMPLEMENTATION_COLOR_READ_TYPE => self.preferred_pixels(profile).map(|(_, data_type)| data_type),
            _ => return None,
        })
    }

    /// `GL_RGBA_SIGNED_COMPONENTS_EXT`.
    pub fn signed_components(&self) -> [bool; 4] {
        let format = self.draw_point().and_then(|point| self.format(point));
        let is_signed =
            |field: &Field| matches!((field.kind, field.bits), (Kind::Snorm | Kind::Int, _) | (Kind::Float, 16..));
        let stands_for = |field: &Field, channel| match field.channel {
            Channel::Intensity => true,
            Channel::Luminance => channel != Channel::Alpha,
            own => own == channel,
        };
        let fields = format.map_or(&[][..], |format| format.layout.fields());
        [Channel::Red, Channel::Green, Channel::Blue, Channel::Alpha]
            .map(|channel| fields.iter().any(|field| stands_for(field, channel) && is_signed(field)))
    }

    /// Section 18.2.2.
    pub(super) fn preferred_pixels(&self, profile: &Profile) -> Result<(GLenum, GLenum)> {
        let format =
            self.read_point().and_then(|point| self.format(point)).filter(|_| self.check_complete(profile).is_ok());
        let format = format.ok_or(Error::NoSourceBuffer { buffer: "color" })?;
        let is_old_half = format.data_type == GL_HALF_FLOAT && profile.is_es() && !profile.has(HALF_FLOAT_PIXELS);
        Ok((format.pixel_format(), if is_old_half { GL_HALF_FLOAT_OES } else { format.data_type }))
    }

    /// `glGetMultisamplefv` (section 14.3.1). No two samples share a row or a column of the pixel.
    pub fn sample_position(&self, pname: GLenum, index: u32) -> Result<[f32; 2]> {
        ensure(pname == GL_SAMPLE_POSITION, || bad_enum(pname, "GL_SAMPLE_POSITION"))?;
        let samples = self.samples();
        ensure(index < samples, || Error::NoSuchSample { index, samples })?;
        let row = index.reverse_bits().unbounded_shr(32 - samples.next_power_of_two().ilog2());
        Ok([index, row].map(|cell| (cell as f32 + 0.5) / samples.next_power_of_two() as f32))
    }

    /// `glGetFramebufferAttachmentParameteriv`.
    pub fn attachment_parameter(&self, profile: &Profile, attachment: GLenum, pname: GLenum) -> Result<u32> {
        ensure(!self.is_default() || profile.has(FRAMEBUFFER_BLIT), || Error::NoneBound { kind: "framebuffer" })?;
        let points = self.points_of(profile, attachment)?;
        if points.len() == 2 {
            let [depth, stencil] = [DEPTH_POINT, STENCIL_POINT].map(|point| self.points[point].is_some());
            let agree = depth == stencil
                && !self.splits_depth_and_stencil()
                && pname != GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE;
            ensure(agree, || Error::DepthStencilQuery { pname: Enum(pname) })?;
        }
        let unknown = || bad_enum(pname, "a parameter of this attachment");
        let Some(attached) = self.points[points.clone()].first().copied().flatten() else {
            return match pname {
                GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE => Ok(GL_NONE),
                // ES 2.0 and EXT_framebuffer_object know no other question about an empty point.
                _ if !profile.has(FRAMEBUFFER_BLIT) => Err(unknown().into()),
                GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME => Ok(0),
                _ => Err(Error::NothingAttached { attachment: Enum(attachment), pname: Enum(pname) }.into()),
            };
        };

        let (binding, format) = (attached.binding, attached.image().map(|image| image.format));
        let (is_texture, is_cube) = (binding.object_type == GL_TEXTURE, attached.texture.target == Target::CubeMap);
        let bits = |channel| (FRAMEBUFFER_BLIT, format.map_or(0, |format| color_bits(format, channel)));
        let (needs, value) = match pname {
            GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE => (Features::NONE, binding.object_type),
            GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME if !self.is_default() => (Features::NONE, attached.texture.name),
            GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL if is_texture => (Features::NONE, binding.level),
            GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE if is_texture => {
                (Features::NONE, if is_cube { GL_TEXTURE_CUBE_MAP_POSITIVE_X + binding.layer.unwrap_or(0) } else { 0 })
            }
            GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER if is_texture => {
                (TEXTURE_3D, binding.layer.filter(|_| !is_cube).unwrap_or(0))
            }
            GL_FRAMEBUFFER_ATTACHMENT_LAYERED if is_texture => (FRAMEBUFFER_LAYERS, binding.layer.is_none().into()),
            GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE => bits(Channel::Red),
            GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE => bits(Channel::Green),
            GL_FRAMEBUFFER_ATTACHMENT_BLUE_SIZE => bits(Channel::Blue),
            GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE => bits(Channel::Alpha),
            GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE => bits(Channel::Depth),
            GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE => bits(Channel::Stencil),
            GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE => {
                let kind = |format: &Format| if points.start == STENCIL_POINT { Kind::Uint } else { format.kind() };
                (FRAMEBUFFER_BLIT, format.map_or(GL_NONE, |format| kind(format).gl()))
            }
            GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING => {
                (FRAMEBUFFER_BLIT, if format.is_some_and(|format| format.srgb) { GL_SRGB } else { GL_LINEAR })
            }
            _ => return Err(unknown().into()),
        };
        require(profile, needs, pname).map(|()| value)
    }
}

/// `glGetRenderbufferParameteriv` (table 23.27).
pub fn renderbuffer_parameter(profile: &Profile, image: Option<Image>, pname: GLenum) -> Result<u32> {
    let bits = |channel| image.map_or(0, |image| color_bits(image.format, channel));
    Ok(match pname {
        GL_RENDERBUFFER_WIDTH => image.map_or(0, |image| image.size.width),
        GL_RENDERBUFFER_HEIGHT => image.map_or(0, |image| image.size.height),
        GL_RENDERBUFFER_INTERNAL_FORMAT => {
            image.map_or(profile.api().pick(GL_RGBA, GL_RGBA4), |image| image.internal_format)
        }
        GL_RENDERBUFFER_SAMPLES if profile.has(FRAMEBUFFER_BLIT) => image.map_or(0, |image| image.samples.into()),
        GL_RENDERBUFFER_RED_SIZE => bits(Channel::Red),
        GL_RENDERBUFFER_GREEN_SIZE => bits(Channel::Green),
        GL_RENDERBUFFER_BLUE_SIZE => bits(Channel::Blue),
        GL_RENDERBUFFER_ALPHA_SIZE => bits(Channel::Alpha),
        GL_RENDERBUFFER_DEPTH_SIZE => bits(Channel::Depth),
        GL_RENDERBUFFER_STENCIL_SIZE => bits(Channel::Stencil),
        _ => return Err(bad_enum(pname, "a renderbuffer parameter").into()),
    })
}
