//! The commands that define, fill and read images, with their arguments as the program gave them.
//! The forms of a command in one, two and three dimensions fill the missing axes with offset 0 and size 1.

use std::ffi::c_void;

use super::select::{Accepts, TextureRef};
use super::{Target, Targets};
use crate::client::{In, Out};
use crate::gl::GLenum;

#[derive(Clone, Copy, Debug)]
pub enum Request {
    Storage(Storage),
    Define(Define),
    Update(Update),
    Read(Read),
    GenerateMipmap(TextureRef),
}

#[derive(Clone, Copy, Debug)]
pub struct Samples {
    pub count: i32,
    pub fixed_locations: bool,
}

/// `glTexStorage*`.
#[derive(Clone, Copy, Debug)]
pub struct Storage {
    pub texture: TextureRef,
    pub dimensions: u8,
    pub levels: i32,
    pub format: GLenum,
    pub size: [i32; 3],
    pub samples: Option<Samples>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PixelType {
    pub format: GLenum,
    pub data_type: GLenum,
}

/// Where new texels come from.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    Pixels(PixelType, In<c_void>),
    Blocks {
        format: GLenum,
        image_size: i32,
        data: In<c_void>,
    },
    Framebuffer {
        x: i32,
        y: i32,
    },
    /// A multisample image starts without texels.
    Samples(Samples),
}

/// `glTexImage*`, `glCompressedTexImage*` and `glCopyTexImage*`.
#[derive(Clone, Copy, Debug)]
pub struct Define {
    pub texture: TextureRef,
    pub dimensions: u8,
    pub level: i32,
    pub internal_format: GLenum,
    pub size: [i32; 3],
    pub border: i32,
    pub source: Source,
}

#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub offset: [i32; 3],
    pub size: [i32; 3],
}

/// `glTexSubImage*`, `glCompressedTexSubImage*` and `glCopyTexSubImage*`.
#[derive(Clone, Copy, Debug)]
pub struct Update {
    pub texture: TextureRef,
    pub dimensions: u8,
    pub level: i32,
    pub area: Area,
    pub source: Source,
}

/// `glGetTexImage`, `glGetCompressedTexImage` and their sized and partial forms.
#[derive(Clone, Copy, Debug)]
pub struct Read {
    pub texture: TextureRef,
    pub level: i32,
    /// `None` for the whole image.
    pub area: Option<Area>,
    /// `None` for compressed blocks.
    pub pixel_type: Option<PixelType>,
    /// `bufSize`, for the forms that have it.
    pub capacity: Option<i32>,
    pub out: Out<c_void>,
}

impl Request {
    #[inline]
    pub fn texture(&self) -> TextureRef {
        match *self {
            Self::Storage(Storage { texture, .. })
            | Self::Define(Define { texture, .. })
            | Self::Update(Update { texture, .. })
            | Self::Read(Read { texture, .. })
            | Self::GenerateMipmap(texture) => texture,
        }
    }

    #[inline]
    pub fn accepts(&self) -> Accepts {
        match *self {
            // Section 8.19.
            Self::Storage(Storage { dimensions, samples, .. }) => {
                Accepts::any_form_of(Targets::with_dimensions(dimensions, samples.is_some()).with_proxies())
            }
            // Sections 8.5 to 8.8.
            Self::Define(Define { dimensions, source, .. }) => {
                let targets = Targets::with_dimensions(dimensions, matches!(source, Source::Samples(_))).by_face();
                Accepts::any_form_of(match source {
                    Source::Framebuffer { .. } => targets,
                    Source::Blocks { .. } => targets.but(Target::Rectangle).with_proxies(),
                    _ => targets.with_proxies(),
                })
            }
            // Table 8.15.
            Self::Update(Update { dimensions, source, .. }) => {
                let mut targets = Targets::with_dimensions(dimensions, false);
                if matches!(source, Source::Blocks { .. }) {
                    targets = targets.but(Target::Rectangle);
                }
                let named = if dimensions == 3 { targets.and(Target::CubeMap) } else { targets.but(Target::CubeMap) };
                Accepts { spelled: targets.by_face(), named }
            }
            // Section 8.11.4.
            Self::Read(_) => Accepts::any_form_of(Targets::TRANSFERABLE.by_face()),
            // Section 8.14.4.
            Self::GenerateMipmap(_) => Accepts::any_form_of(Targets::MIPMAPPED),
        }
    }
}
