//! Why a framebuffer is not complete, by attachment and reason.

use std::fmt;

use super::{Attached, DEPTH_POINT, STENCIL_POINT, attachment_of};
use crate::gl::*;
use crate::rules::Shape;

/// Prints as `GL_COLOR_ATTACHMENT0 (level 1 of texture 3)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Part {
    point: u8,
    is_texture: bool,
    level: u8,
    name: u32,
}

impl Part {
    pub(super) fn new(point: usize, Attached { texture, binding }: &Attached) -> Self {
        let is_texture = binding.object_type == GL_TEXTURE;
        Self { point: point as u8, is_texture, level: binding.level as u8, name: texture.name }
    }
}

impl fmt::Display for Part {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (attachment, name) = (Enum(attachment_of(self.point.into())), self.name);
        match (self.is_texture, self.level) {
            (false, _) => write!(out, "{attachment} (renderbuffer {name})"),
            (true, 0) => write!(out, "{attachment} (texture {name})"),
            (true, level) => write!(out, "{attachment} (level {level} of texture {name})"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    NoSurface,
    NothingAttached,
    NoImage(Part),
    Empty(Part, Shape),
    WrongKind(Part, Enum),
    NotRenderable {
        part: Part,
        format: Enum,
        instead: Enum,
    },
    NoSuchLayer {
        part: Part,
        layer: u32,
        layers: u32,
    },
    FacesDiffer(Part),
    OutsideChain(Part),
    SizesDiffer([(Part, [u32; 2]); 2]),
    SamplesDiffer([(Part, u8); 2]),
    LocationsDiffer([Part; 2]),
    LayeringDiffers([Part; 2]),
    NoDrawImage(Enum),
    NoReadImage(Enum),
    SplitDepthStencil,
    /// A driver's own choice, which no rule accounts for. These are its first attachments.
    Refused([Option<(Part, Enum)>; 2], GLenum),
}
use Flaw::*;

impl Flaw {
    pub fn status(&self) -> GLenum {
        match *self {
            NoSurface => GL_FRAMEBUFFER_UNDEFINED,
            NothingAttached => GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT,
            SizesDiffer(_) => GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS,
            SamplesDiffer(_) | LocationsDiffer(_) => GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE,
            LayeringDiffers(_) => GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS,
            NoDrawImage(_) => GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER,
            NoReadImage(_) => GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER,
            SplitDepthStencil => GL_FRAMEBUFFER_UNSUPPORTED,
            Refused(_, status) => status,
            _ => GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT,
        }
    }

    pub fn texture_without_image(&self) -> Option<u32> {
        if let NoImage(Part { is_texture: true, name, .. }) = *self { Some(name) } else { None }
    }

    /// Whether it differs from one GL to another, so that a program has to try in order to find out.
    pub fn may_be_probed(&self) -> bool {
        matches!(self, NoSurface | NotRenderable { .. } | SplitDepthStencil | Refused(..))
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            NoSurface => out.write_str("the context has no surface; bind a framebuffer object"),
            NothingAttached => out.write_str("nothing is attached; attach a texture or renderbuffer while it is bound"),
            NoImage(part) => {
                let calls = if part.is_texture { "glTexImage* or glTexStorage*" } else { "glRenderbufferStorage" };
                write!(out, "{part} has no image; give it one with {calls}")
            }
            Empty(part, size) => write!(out, "{part} is {size}; give it a size above zero"),
            WrongKind(part, format) => {
                let needed = match part.point.into() {
                    DEPTH_POINT => "depth",
                    STENCIL_POINT => "stencil",
                    _ => "color",
                };
                write!(out, "{part} is {format}, which has no {needed}; use another format or attachment point")
            }
            NotRenderable { part, format, instead } => {
                write!(out, "{part} is {format}, which is not color-renderable here; use one such as {instead}")
            }
            NoSuchLayer { part, layer, layers } => {
                write!(out, "{part} is attached by layer {layer}, but has {layers}; attach a lower one")
            }
            FacesDiffer(part) => write!(out, "{part} is layered, but its faces differ; define all six alike"),
            OutsideChain(part) => write!(
                out,
                "{part} is not its base level, and not part of a complete mipmap chain; define every level, or use \
                 glTexStorage*"
            ),
            SizesDiffer([(first, [width, height]), (second, [other_width, other_height])]) => write!(
                out,
                "{first} is {width}x{height}, but {second} is {other_width}x{other_height}; give them one size"
            ),
            SamplesDiffer([(first, samples), (second, other)]) => {
                write!(out, "{first} has {samples} samples, but {second} has {other}; give them the same number")
            }
            LocationsDiffer([first, second]) => {
                write!(
                    out,
                    "only one of {first} and {second} has fixed sample locations; pass GL_TRUE for the textures"
                )
            }
            LayeringDiffers([first, second]) => write!(
                out,
                "{first} and {second} are not layered alike; attach every layer of like textures, or one layer of each"
            ),
            NoDrawImage(buffer) => {
                write!(
                    out,
                    "the draw buffer {buffer} has nothing attached; call glDrawBuffer(GL_NONE), or attach to it"
                )
            }
            NoReadImage(buffer) => {
                write!(
                    out,
                    "the read buffer {buffer} has nothing attached; call glReadBuffer(GL_NONE), or attach to it"
                )
            }
            SplitDepthStencil => {
                out.write_str("depth and stencil are different images; attach one GL_DEPTH24_STENCIL8 image to both")
            }
            Refused(parts, _) => {
                out.write_str("the driver refuses it")?;
                let mut listed = [" with", " and"].into_iter().zip(parts.into_iter().flatten());
                listed.try_for_each(|(word, (part, format))| write!(out, "{word} {format} as {part}"))?;
                out.write_str("; try other formats")
            }
        }
    }
}
