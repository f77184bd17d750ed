//! Every way in which a texture can fail the variable that uses it, and its words.

use std::fmt;

use super::completeness::{Incomplete, Setting};
use super::variable::Variable;
use crate::gl::*;

/// It prints as the rest of a sentence that starts with the texture, or with the unit if it has none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Unbound { target: Enum },
    Incomplete(Incomplete),
    WrongKind { format: Enum, declared: Variable, needed: Variable },
    ShadowOfColor { format: Enum, declared: Variable },
    ShadowWithoutCompare { declared: Variable, mode: Setting },
    CompareWithoutShadow { declared: Variable, mode: Setting },
    Feedback { level: u32, attachment: Enum, is_only_fetched: bool },
    NeverWritten { level: u32 },
    UnwrittenMipmap { level: u32, filter: Setting },
    StaleMipmap { level: u32, base: u32 },

    NoImageBound,
    ImageLevel { level: u32, base: u32, last: u32 },
    ImageLayer { layer: u32, layers: u32 },
    ImageShape { target: Enum, is_layered: bool, declared: Variable, needed: Variable },
    NoImageFormat { format: Enum },
    ImageTexelSize { format: Enum, bytes: u8, bound: Enum, bound_bytes: u8 },
    ImageQualifier { bound: Enum, declared: Enum },
    ImageAccess { access: Enum, verb: &'static str },
}
use Fault::*;

impl Fault {
    /// What becomes of the look-up or store.
    pub fn effect(&self, is_image: bool) -> &'static str {
        match self {
            ImageShape { .. } | ImageQualifier { .. } | ImageAccess { .. } | WrongKind { .. } if is_image => {
                "has undefined results"
            }
            _ if is_image => "loads zeros and stores nothing",
            // Mesa filters these anyway.
            Fault::Incomplete(Incomplete::DepthFiltered { .. }) => "reads black on a strict driver",
            Unbound { .. } | Fault::Incomplete(_) => "reads black",
            StaleMipmap { .. } => "reads old texels when minified",
            UnwrittenMipmap { .. } => "reads undefined texels when minified",
            _ => "reads undefined values",
        }
    }

    /// Whether the unit has nothing that the program could have meant to be read.
    pub fn is_empty(&self) -> bool {
        matches!(self, Unbound { .. } | NoImageBound | Fault::Incomplete(Incomplete::NoImage))
    }

    /// The same for every fault with one cause.
    pub fn cause(&self) -> impl std::hash::Hash + use<> {
        let reason = if let Fault::Incomplete(reason) = self { Some(std::mem::discriminant(reason)) } else { None };
        (std::mem::discriminant(self), reason)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Unbound { target } => write!(
                out,
                "has no texture bound to {target}; bind one there, or give glUniform1i the number of the unit that has it"
            ),
            Fault::Incomplete(reason) => reason.fmt(out),
            WrongKind { format, declared, needed } => write!(
                out,
                "is read as {format}, but the variable's type is {declared}; declare it as {needed}, or use another format"
            ),
            ShadowOfColor { format, declared } => write!(
                out,
                "is {format}, but a {declared} needs depth; bind a depth texture, or declare it as {}",
                Variable { is_shadow: false, ..declared }
            ),
            ShadowWithoutCompare { declared, mode } => {
                write!(out, "is read through a {declared}, but {mode}; set GL_COMPARE_REF_TO_TEXTURE")
            }
            CompareWithoutShadow { declared, mode } => {
                write!(out, "is read through a {declared}, but {mode}; set GL_NONE, or declare a shadow sampler")
            }
            Feedback { level, attachment, .. } => write!(
                out,
                "is sampled while this draw writes its level {level} as {attachment}; draw into another texture, and \
                 swap the two"
            ),
            NeverWritten { level } => {
                write!(out, "has never had level {level} written; upload to it, clear it or draw into it first")
            }
            UnwrittenMipmap { level, filter } => write!(
                out,
                "has never had level {level} written, but {filter}; call glGenerateMipmap, lower GL_TEXTURE_MAX_LEVEL, \
                 or set GL_LINEAR"
            ),
            StaleMipmap { level, base } => write!(
                out,
                "had level {base} changed after level {level} was made; call glGenerateMipmap after the change"
            ),

            NoImageBound => {
                out.write_str("has no texture; call glBindImageTexture, since glBindTexture does not reach image units")
            }
            ImageLevel { level, base, last } => write!(
                out,
                "is bound at level {level}, but its levels in use are {base} to {last}; give glBindImageTexture one of those"
            ),
            ImageLayer { layer, layers } => {
                write!(out, "is bound at layer {layer}, but has {layers}; give glBindImageTexture a lower one")
            }
            ImageShape { target, is_layered, declared, needed } => write!(
                out,
                "is a {target} bound with layered = {}, but the variable's type is {declared}; declare it as {needed}, \
                 or bind it otherwise",
                if is_layered { "GL_TRUE" } else { "GL_FALSE" }
            ),
            NoImageFormat { format } => write!(
                out,
                "is {format}, which is not a format of images; make it with one such as GL_RGBA8, GL_RGBA16F or GL_R32F"
            ),
            ImageTexelSize { format, bytes, bound, bound_bytes } => write!(
                out,
                "is {format}, with {bytes}-byte texels, but is bound as {bound}, with {bound_bytes}; give \
                 glBindImageTexture {format}"
            ),
            ImageQualifier { bound, declared } => write!(
                out,
                "is bound as {bound}, but the shader's layout qualifier says {declared}; make the two the same"
            ),
            ImageAccess { access, verb } => {
                write!(out, "is bound as {access}, but the shader {verb} it; bind it as GL_READ_WRITE")
            }
        }
    }
}
