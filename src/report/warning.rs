//! Legal calls that are almost surely bugs, and the rules that find those which concern levels.

use std::fmt;

use crate::gl::*;
use crate::rules::draw::Contents;
use crate::rules::{Error, Shape, TextureState};
use crate::settings::WarningKind;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Warning {
    TightRows { row_bytes: u64, stride: u64 },
    StaleUnpack { mode: Enum, value: u32 },
    RowsOverlap { mode: Enum, value: u32, width: u32 },
    OneLevelMipmap { name: u32, size: Shape, chain: u32 },
    UnwrittenRead { name: u32, level: u32 },
    UnwrittenMipmap { level: u32, filter: Enum },
    PaddedReadBack { row_bytes: u64, stride: u64, tight: u64, written: u64 },
    Framebuffer(Error),
    StorageNeedsExtension { format: Enum },
    NoContext,
}

impl Warning {
    pub fn kind(&self) -> WarningKind {
        match self {
            Self::TightRows { .. } => WarningKind::Alignment,
            Self::StaleUnpack { .. } | Self::RowsOverlap { .. } => WarningKind::StaleUnpack,
            Self::OneLevelMipmap { .. } => WarningKind::OneLevelMipmap,
            Self::UnwrittenRead { .. } => WarningKind::UnwrittenRead,
            Self::UnwrittenMipmap { .. } => WarningKind::UnwrittenMipmap,
            Self::PaddedReadBack { .. } => WarningKind::PackAlignment,
            Self::Framebuffer(_) => WarningKind::Framebuffer,
            Self::StorageNeedsExtension { .. } => WarningKind::UncheckedExtension,
            Self::NoContext => WarningKind::NoContext,
        }
    }

    pub fn for_generating_mipmaps(texture: &TextureState) -> Option<Self> {
        let size = texture.immutable().filter(|storage| storage.original_levels == 1)?.first.size;
        let chain = texture.target.chain_length(size);
        (chain > 1).then_some(Self::OneLevelMipmap { name: texture.name, size: texture.target.shape(size), chain })
    }

    /// For a texture that the program has finished with.
    pub fn for_sampling(texture: &TextureState, contents: &Contents) -> Option<Self> {
        let (sampling, base) = (&texture.parameters.sampling, texture.level_range().0);
        if !sampling.uses_mipmaps() || !texture.target.has_mipmaps() || contents.is_blank(base) {
            return None;
        }
        let is_unwritten = |&level: &u32| contents.is_blank(level) || texture.image(level, 0).is_none();
        let level = (base + 1..=texture.last_level(&texture.base_image()?)).find(is_unwritten)?;
        // With neither a filter nor a second level asked for, nothing says that the program means to use mipmaps.
        let is_meant = sampling.min_filter != GL_NEAREST_MIPMAP_LINEAR || texture.image(base + 1, 0).is_some();
        is_meant.then_some(Self::UnwrittenMipmap { level, filter: Enum(sampling.min_filter) })
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::TightRows { row_bytes, stride } => write!(
                out,
                "the {row_bytes}-byte rows look tightly packed, but GL_UNPACK_ALIGNMENT is 4, so GL steps \
                 {stride} bytes; call glPixelStorei(GL_UNPACK_ALIGNMENT, 1) first"
            ),
            Self::StaleUnpack { mode, value } => write!(
                out,
                "{mode} is still {value} from an upload of another image; call glPixelStorei({mode}, 0) after that one"
            ),
            Self::RowsOverlap { mode, value, width } => write!(
                out,
                "{mode} is {value}, so each row of {width} pixels runs into the next; if it is left over from another \
                 upload, call glPixelStorei({mode}, 0)"
            ),
            Self::OneLevelMipmap { name, size, chain } => write!(
                out,
                "texture {name} has storage for one level, so no mipmaps are made; give glTexStorage {chain} levels \
                 for a {size} texture"
            ),
            Self::UnwrittenRead { name, level } => write!(
                out,
                "level {level} of texture {name} was never written, so its texels are undefined; upload, clear or \
                 generate it first"
            ),
            Self::UnwrittenMipmap { level, filter } => write!(
                out,
                "level {level} was never written, but the filter {filter} samples it; call glGenerateMipmap, lower \
                 GL_TEXTURE_MAX_LEVEL, or set GL_TEXTURE_MIN_FILTER to GL_LINEAR"
            ),
            Self::PaddedReadBack { row_bytes, stride, tight, written } => write!(
                out,
                "GL_PACK_ALIGNMENT is still 4, so each {row_bytes}-byte row is padded to {stride}, and GL writes \
                 {written} bytes, not {tight}; call glPixelStorei(GL_PACK_ALIGNMENT, 1) first"
            ),
            Self::Framebuffer(error) => error.fmt(out),
            Self::StorageNeedsExtension { format } => write!(
                out,
                "{format} storage needs GL_EXT_texture_storage, which texshim has but many drivers lack, and the \
                 program never read the list of extensions; check for it, or use glTexImage*"
            ),
            Self::NoContext => {
                out.write_str("ignored, because no context is current on this thread; make one current first")
            }
        }
    }
}
