//! From the context that a program asks for to the one that it gets.

use super::{Result, ensure};
use crate::gl::*;
use crate::profile::{Api, Profile, Version};
use crate::settings;
use crate::standalone::contexts::Plan;

#[derive(Clone, Copy)]
pub struct Request {
    pub api: Api,
    pub major: Option<i64>,
    pub minor: i64,
    /// `GL_CONTEXT_FLAGS`.
    pub flags: u32,
    pub loses_context_on_reset: bool,
}

impl Request {
    /// A request that names nothing but the API. Both EGL and GLX default to the core profile, from 3.2 on.
    pub fn new(is_es: bool) -> Self {
        Self {
            api: if is_es { Api::Es } else { Api::Core },
            major: None,
            minor: 0,
            flags: 0,
            loses_context_on_reset: false,
        }
    }

    pub fn set_flag(&mut self, flag: u32, is_on: bool) {
        self.flags = if is_on { self.flags | flag } else { self.flags & !flag };
    }

    /// The flags of `EGL_KHR_create_context`, whose values GLX shares.
    pub fn set_flags(&mut self, bits: i64) -> Result {
        const FLAGS: [(u32, u32); 3] = [
            (EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR, GL_CONTEXT_FLAG_DEBUG_BIT),
            (EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR, GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT),
            (EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR, GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT),
        ];
        let unknown = FLAGS.into_iter().fold(bits, |rest, (bit, flag)| {
            self.set_flag(flag, bits & i64::from(bit) != 0);
            rest & !i64::from(bit)
        });
        ensure(unknown == 0, failure!(EGL_BAD_ATTRIBUTE, "the context flags have an unknown bit"))
    }

    pub fn plan(self) -> Result<Plan> {
        let config = &settings::environment().config;
        let is_forward = self.flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT != 0;
        let version = match (self.major, self.minor) {
            (None, _) => None,
            (Some(1), 0..=5) | (Some(2), 0) if self.api != Api::Es => None,
            (Some(major @ 1..=9), minor @ 0..=9) => Some(Version((major * 10 + minor) as u8)),
            _ => return Err(failure!(EGL_BAD_MATCH, "there is no such version")),
        };
        ensure(
            !is_forward || version >= Some(Version(30)),
            failure!(EGL_BAD_MATCH, "only OpenGL 3.0 and later can be forward-compatible"),
        )?;
        // Profiles begin with 3.2.
        let api = match version {
            _ if self.api == Api::Es => Api::Es,
            Some(Version(32..)) => self.api,
            Some(Version(31)) if is_forward => Api::Core,
            _ => Api::Compatibility,
        };
        let mut versions = api.versions().rev().filter(|&known| version.is_none_or(|asked| asked == known));
        let profile = versions
            .find_map(|version| config.profile_for(api, version))
            .map(Profile::for_window_system)
            .ok_or(failure!(EGL_BAD_MATCH, "texshim does not have this version, or TEXSHIM_PROFILE rules it out"))?;
        let usual = Plan::from(config);
        Ok(Plan { profile, flags: usual.flags | self.flags, window: None, ..usual })
    }
}
