//! What a program's GLSL declares and uses. No shader is compiled or run, and none is checked for mistakes.
//!
//! Imports point down this list.

mod interface;

mod stage;

mod syntax;

mod limits;
mod opaque;
mod texture_use;
mod types;

#[cfg(test)]
mod tests;

use std::fmt;
use std::panic::{self, AssertUnwindSafe};

pub use interface::{Bindings, Block, Interface, Variable};
pub use opaque::{Opaque, OpaqueKind};
pub use texture_use::{Levels, Manner, TextureUse};
pub use types::{Basic, Scalar};

use crate::gl::*;

/// In the order of the pipeline. A set of stages is a byte with a bit for each position here.
pub const STAGES: [GLenum; 6] = [
    GL_VERTEX_SHADER,
    GL_TESS_CONTROL_SHADER,
    GL_TESS_EVALUATION_SHADER,
    GL_GEOMETRY_SHADER,
    GL_FRAGMENT_SHADER,
    GL_COMPUTE_SHADER,
];

pub fn stage_bit(stage: GLenum) -> u8 {
    STAGES.iter().position(|&known| known == stage).map_or(0, |position| 1 << position)
}

/// What the context tells a shader through predefined macros.
#[derive(Clone, Copy)]
pub struct Dialect<'a> {
    pub is_es: bool,
    pub has_extension: &'a dyn Fn(&str) -> bool,
}

/// Why nothing is known about a program.
#[derive(Clone, Debug, PartialEq)]
pub struct Unreadable {
    /// The position among the sources of the shader at fault, if it is one shader.
    pub shader: Option<usize>,
    reason: String,
}

type Result<T = ()> = std::result::Result<T, Unreadable>;

fn unreadable(reason: impl fmt::Display) -> Unreadable {
    Unreadable { shader: None, reason: reason.to_string() }
}

impl fmt::Display for Unreadable {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.reason)
    }
}

/// The interface of the program that these shaders, each with its stage, make together.
pub fn link(sources: &[(GLenum, &[u8])], dialect: Dialect, bindings: &Bindings) -> Result<Interface> {
    // Syntax trees are walked and dropped by recursion, and the caller's stack may be tiny.
    let work = || stacker::grow(limits::STACK_BYTES, || link_here(sources, dialect, bindings));
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(unreadable("texshim failed while reading it")))
}

fn link_here(sources: &[(GLenum, &[u8])], dialect: Dialect, bindings: &Bindings) -> Result<Interface> {
    let mut stages = Vec::new();
    for kind in STAGES {
        let mut tokens = limits::TOKENS.budget();
        let shaders = sources.iter().enumerate().filter(|(_, (stage, _))| *stage == kind);
        let parsed = shaders.map(|(position, (_, source))| {
            syntax::parse(source, dialect, &mut tokens).map_err(|why| Unreadable { shader: Some(position), ..why })
        });
        let shaders = parsed.collect::<Result<Vec<_>>>()?;
        if !shaders.is_empty() {
            stages.push(stage::read(kind, &shaders)?);
        }
    }
    if stages.is_empty() {
        return Err(unreadable("it has no shaders"));
    }
    Interface::new(&stages, bindings)
}

/// The samplers and images that the program of these shaders can reach, over all its stages.
pub fn texture_uses(
    sources: &[(GLenum, &[u8])],
    is_es: bool,
    has_extension: &dyn Fn(&str) -> bool,
) -> Result<Vec<TextureUse>> {
    link(sources, Dialect { is_es, has_extension }, &Bindings::default()).map(|interface| interface.texture_uses)
}
