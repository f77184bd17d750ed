//! What a program does with one sampler or image.

use crate::gl::GLenum;

/// One sampler or image uniform, or one element of an array of them, that `main` can reach in some stage.
#[derive(Clone, Debug, PartialEq)]
pub struct TextureUse {
    /// As `glGetUniformLocation` takes it: `albedo`, `maps[2]` or `lights[0].shadow`.
    pub name: String,
    /// `GL_SAMPLER_2D`, `GL_UNSIGNED_INT_IMAGE_3D` and so on.
    pub gl_type: GLenum,
    /// Whether some use is reached whatever the uniforms and inputs are. If not, a draw may never touch it.
    pub is_certain: bool,
    /// Whether texels are looked up or loaded, as opposed to only the size being asked for.
    pub reads: bool,
    /// Whether an image is stored into, also by an atomic function.
    pub writes: bool,
    pub levels: Levels,
    /// An image's format qualifier, such as `GL_RGBA8`; `GL_NONE` if there is none.
    pub format: GLenum,
}

/// All that decides whether a texture suits a sampler, in one word. It is never zero.
pub type Manner = u32;

impl TextureUse {
    /// If not, the driver lists a variable that the source never uses.
    pub fn is_made(&self) -> bool {
        self.is_certain || self.reads || self.writes
    }

    #[inline]
    pub fn manner(&self) -> Manner {
        let &Self { name: _, gl_type, is_certain, reads, writes: _, levels, format: _ } = self;
        gl_type << 4 | (levels as u32) << 2 | u32::from(reads) << 1 | u32::from(is_certain)
    }
}

/// Which levels a sampler's look-ups reach, in rising order of certainty that more than the base level is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Levels {
    /// Every look-up has level 0 for certain: a constant, a gather, or `texture` outside the fragment stage.
    Base,
    /// Some look-up names a level of its own, as `textureLod` and `texelFetch` can.
    Chosen,
    /// Some look-up leaves the level to GL, by derivatives.
    Any,
}
