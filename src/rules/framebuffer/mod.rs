//! Framebuffers and renderbuffers as holders of texels (chapters 9, 17.4 and 18).

pub mod attach;
pub mod buffers;
mod completeness;
mod flaw;
pub mod query;
pub mod transfer;

use std::ops::Range;

pub use flaw::Flaw;

use super::{Error, Image, Result, Size, TextureState, bad_enum, ensure, formats, non_negative, require};
use crate::format::Format;
use crate::gl::*;
use crate::profile::features::*;
use crate::profile::{Limit, MOST_COLOR_ATTACHMENTS, Profile};

/// Attachment points are numbered: the colour attachments, then depth, then stencil.
pub const DEPTH_POINT: usize = MOST_COLOR_ATTACHMENTS;
pub const STENCIL_POINT: usize = DEPTH_POINT + 1;
pub const POINTS: usize = STENCIL_POINT + 1;
/// The default framebuffer's colour buffers.
pub const FRONT_POINT: usize = 0;
pub const BACK_POINT: usize = 1;

/// The name of a framebuffer object's attachment point.
pub fn attachment_of(point: usize) -> GLenum {
    match point {
        DEPTH_POINT => GL_DEPTH_ATTACHMENT,
        STENCIL_POINT => GL_STENCIL_ATTACHMENT,
        _ => GL_COLOR_ATTACHMENT0 + point as u32,
    }
}

/// Which image of its object an attachment point holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binding {
    /// `GL_TEXTURE`, `GL_RENDERBUFFER` or `GL_FRAMEBUFFER_DEFAULT`.
    pub object_type: GLenum,
    pub level: u32,
    /// A layer or a cube face; `None` for all of them.
    pub layer: Option<u32>,
}

impl Binding {
    pub const fn whole(object_type: GLenum) -> Self {
        Self { object_type, level: 0, layer: Some(0) }
    }
}

/// An attachment. Renderbuffers and window buffers are described as textures of one level.
#[derive(Clone, Copy, Debug)]
pub struct Attached<'a> {
    pub texture: &'a TextureState,
    pub binding: Binding,
}

impl Attached<'_> {
    #[inline]
    pub fn image(&self) -> Option<Image> {
        let face = self.binding.layer.filter(|_| self.texture.target.faces() > 1);
        self.texture.image(self.binding.level, face.unwrap_or(0))
    }

    /// In stacked form, with a cube's faces as its depth; zero if there is no image.
    pub fn size(&self) -> Size {
        self.image().map_or(Size::default(), |image| self.texture.target.stacked_level(image.size))
    }

    pub fn slices(&self) -> Range<u32> {
        self.binding.layer.map_or(0..self.size().depth, |layer| layer..layer + 1)
    }

    pub fn is_same_image(&self, other: &Self) -> bool {
        std::ptr::eq(self.texture, other.texture) && self.binding == other.binding
    }
}

/// Table 23.25, apart from the attachments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FramebufferState {
    /// Zero for the default framebuffer.
    pub name: u32,
    pub draw_buffers: [GLenum; MOST_COLOR_ATTACHMENTS],
    pub read_buffer: GLenum,
    /// In the order of [`query::DEFAULT_PARAMETERS`].
    pub defaults: [u32; query::DEFAULT_PARAMETERS.len()],
}

impl FramebufferState {
    pub fn new(name: u32, buffer: GLenum) -> Self {
        let draw_buffers = std::array::from_fn(|index| if index == 0 { buffer } else { GL_NONE });
        Self { name, draw_buffers, read_buffer: buffer, defaults: [0; _] }
    }
}

/// A framebuffer with its attachments looked up.
#[derive(Clone, Copy)]
pub struct Framebuffer<'a> {
    pub state: &'a FramebufferState,
    pub points: [Option<Attached<'a>>; POINTS],
}

impl<'a> Framebuffer<'a> {
    pub fn is_default(&self) -> bool {
        self.state.name == 0
    }

    pub fn attached(&self) -> impl Iterator<Item = Attached<'a>> + Clone {
        self.points.iter().flatten().copied()
    }

    pub fn format(&self, point: usize) -> Option<&'static Format> {
        Some(self.points[point]?.image()?.format)
    }

    /// Section 9.2: what all the attachments have in common.
    pub fn size(&self) -> Size {
        let least = |a: Size, b: Size| Size::from(std::array::from_fn(|axis| a.array()[axis].min(b.array()[axis])));
        self.attached().map(|attached| attached.size()).reduce(least).unwrap_or_default()
    }

    /// Section 9.2.3.1.
    pub fn samples(&self) -> u32 {
        let first = self.attached().find_map(|attached| attached.image());
        first.map_or(self.state.defaults[query::DEFAULT_SAMPLES], |image| image.samples.into())
    }
}

/// Which of the two bindings a target means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Draw,
    Read,
}

/// `GL_FRAMEBUFFER` means the draw binding, except that binding it sets both.
#[inline]
pub fn check_target(profile: &Profile, target: GLenum) -> Result<Usage> {
    match target {
        GL_FRAMEBUFFER => Ok(Usage::Draw),
        GL_DRAW_FRAMEBUFFER => require(profile, FRAMEBUFFER_BLIT, target).map(|()| Usage::Draw),
        GL_READ_FRAMEBUFFER => require(profile, FRAMEBUFFER_BLIT, target).map(|()| Usage::Read),
        _ => Err(bad_enum(target, "a framebuffer target").into()),
    }
}

pub fn check_renderbuffer_target(target: GLenum) -> Result {
    ensure(target == GL_RENDERBUFFER, || bad_enum(target, "GL_RENDERBUFFER"))
}

/// Section 9.2.4. Renderbuffers had stencil formats, and in ES depth formats, before textures did.
pub fn renderbuffer_format(profile: &Profile, gl: GLenum) -> Result<&'static Format> {
    // Revision 1.4 of EXT_texture_format_BGRA8888 lists the unsized name too.
    let gl = if gl == GL_BGRA && profile.is_es() { GL_BGRA8_EXT } else { gl };
    formats::renderable(profile, gl, |format, needs| match format.gl {
        _ if format.base == GL_STENCIL_INDEX && gl != GL_STENCIL_INDEX8 => DESKTOP,
        _ if gl != format.gl => needs,
        GL_STENCIL_INDEX8 | GL_DEPTH_COMPONENT16 => Features::NONE,
        GL_DEPTH_COMPONENT24 => DEPTH24_BUFFERS,
        GL_DEPTH24_STENCIL8 => DEPTH_STENCIL,
        GL_DEPTH_COMPONENT32 => DESKTOP,
        GL_RGB8 | GL_RGBA8 => RGB8_BUFFERS,
        GL_RGB10_A2 => SIZED_IMAGES,
        GL_BGRA8_EXT => BGRA8.and(VERSION_2),
        _ => needs,
    })
}

/// `glRenderbufferStorageMultisample` (section 9.2.4).
pub fn renderbuffer_image(
    profile: &Profile,
    samples: i32,
    internal_format: GLenum,
    width: i32,
    height: i32,
) -> Result<Image> {
    let format = renderbuffer_format(profile, internal_format)?;
    let size = Size::non_negative([width, height, 1])?;
    let (limit, most) = (Enum(Limit::RenderbufferSize.pname()), profile.limits[Limit::RenderbufferSize]);
    for (what, value) in [("width", size.width), ("height", size.height)] {
        ensure(value <= most, || Error::OverLimit { what, value, limit, most })?;
    }
    let samples = formats::sample_count(profile, format, non_negative("samples", samples)?, false)?;
    Ok(Image { internal_format, samples, ..Image::new(format, size) })
}
