//! What a driver's context says that it is (section 22.2).

use super::{Api, Version};
use crate::gl::*;

pub struct Advertised {
    pub api: Api,
    pub version: Version,
    pub extensions: Vec<String>,
}

impl Advertised {
    /// `string` is `glGetString` or, with an index, `glGetStringi`. Nothing is asked that would be an error.
    pub fn ask(
        string: impl Fn(GLenum, Option<u32>) -> Option<String>,
        integer: impl Fn(GLenum) -> Option<u32>,
    ) -> Option<Self> {
        let (is_es, version) = Version::of_driver(&string(GL_VERSION, None)?)?;
        let extensions: Vec<String> = match version.major() {
            ..3 => string(GL_EXTENSIONS, None).unwrap_or_default().split_whitespace().map(Into::into).collect(),
            _ => {
                (0..integer(GL_NUM_EXTENSIONS).unwrap_or(0)).filter_map(|at| string(GL_EXTENSIONS, Some(at))).collect()
            }
        };
        let is_core = || integer(GL_CONTEXT_PROFILE_MASK).is_some_and(|mask| mask & GL_CONTEXT_CORE_PROFILE_BIT != 0);
        let api = match version.0 {
            _ if is_es => Api::Es,
            31 if !extensions.iter().any(|name| name == "GL_ARB_compatibility") => Api::Core,
            32.. if is_core() => Api::Core,
            _ => Api::Compatibility,
        };
        Some(Self { api, version, extensions })
    }
}
