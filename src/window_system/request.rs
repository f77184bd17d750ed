//! From the context that a program asks for to the one that it gets.

use super::glx::XError;
use super::{Failure, Result, ensure};
use crate::gl::*;
use crate::profile::features::ROBUSTNESS;
use crate::profile::{Api, Profile, Version};
use crate::settings::{self, Environment};
use crate::standalone::contexts::Plan;

#[derive(Clone, Copy)]
pub struct Request {
    pub is_es: bool,
    pub major: i64,
    pub minor: i64,
    /// EGL and GLX have the values of `GL_CONTEXT_PROFILE_MASK`.
    pub profile_mask: i64,
    /// `GL_CONTEXT_FLAGS`.
    pub flags: u32,
    pub reset_strategy: GLenum,
}

const NO_SUCH_VERSION: Failure = failure!(EGL_BAD_MATCH, "there is no such version");

/// `GL_CONTEXT_FLAGS` for the flags of `EGL_KHR_create_context`, whose values GLX shares.
pub fn flags_of(bits: i64) -> Result<u32> {
    const FLAGS: [(u32, u32); 3] = [
        (EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR, GL_CONTEXT_FLAG_DEBUG_BIT),
        (EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR, GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT),
        (EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR, GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT),
    ];
    let known: u32 = FLAGS.iter().map(|(bit, _)| bit).sum();
    ensure(bits & !i64::from(known) == 0, failure!(EGL_BAD_ATTRIBUTE, "the context flags have an unknown bit"))?;
    Ok(FLAGS.iter().filter(|&&(bit, _)| bits & i64::from(bit) != 0).map(|(_, flag)| flag).sum())
}

impl Request {
    /// What both EGL and GLX assume of an empty list.
    pub fn new(is_es: bool) -> Self {
        let (profile_mask, reset_strategy) = (GL_CONTEXT_CORE_PROFILE_BIT.into(), GL_NO_RESET_NOTIFICATION);
        Self { is_es, major: 1, minor: 0, profile_mask, flags: 0, reset_strategy }
    }

    /// `None` for a desktop version older than texshim's, which the newest can stand in for.
    fn version(self) -> Result<Option<Version>> {
        match (self.is_es, self.major, self.minor) {
            (false, 1, 0..=5) | (false, 2, 0) => Ok(None),
            (true, 1, 0..=1) => Ok(Some(Version(11))),
            (false, 2, 1) | (false, 3, 0..=3) | (false, 4, 0..=6) | (true, 2, 0) | (true, 3, 0..=2) => {
                Ok(Some(Version((self.major * 10 + self.minor) as u8)))
            }
            (true, ..) => Err(NO_SUCH_VERSION.in_glx(XError::BadProfile)),
            (false, ..) => Err(NO_SUCH_VERSION),
        }
    }

    fn api(self, version: Option<Version>) -> Result<Api> {
        let is_forward = self.flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT != 0;
        ensure(
            !is_forward || (!self.is_es && version >= Some(Version(30))),
            failure!(EGL_BAD_MATCH, "only OpenGL 3.0 and later can be forward-compatible"),
        )?;
        // Profiles begin with 3.2, and before that the mask is ignored.
        match (version, u32::try_from(self.profile_mask)) {
            _ if self.is_es => Ok(Api::Es),
            (Some(Version(32..)), Ok(GL_CONTEXT_CORE_PROFILE_BIT)) => Ok(Api::Core),
            (Some(Version(32..)), Ok(GL_CONTEXT_COMPATIBILITY_PROFILE_BIT)) => Ok(Api::Compatibility),
            (Some(Version(32..)), _) => {
                Err(failure!(EGL_BAD_MATCH, "the profile mask must name one profile").in_glx(XError::BadProfile))
            }
            (Some(Version(31)), _) if is_forward => Ok(Api::Core),
            _ => Ok(Api::Compatibility),
        }
    }

    pub fn plan(self) -> Result<Plan> {
        let (Environment { config, newest, .. }, version) = (settings::environment(), self.version()?);
        let api = self.api(version)?;
        // No later ES is compatible with 1.1 (EGL 1.5, section 3.7.1.1).
        let serves = |asked, known| asked == known || (*newest && asked != Version(11) && asked < known);
        let mut versions = api.versions().rev().filter(|&known| version.is_none_or(|asked| serves(asked, known)));
        let profile = versions.find_map(|version| config.profile_for(api, version)).map(Profile::for_window_system);
        let ruled_out = failure!(EGL_BAD_MATCH, "TEXSHIM_PROFILE rules this version out").in_glx(XError::BadFbConfig);
        let profile = profile.ok_or(ruled_out)?;
        let is_robust = self.flags & GL_CONTEXT_FLAG_ROBUST_ACCESS_BIT != 0;
        let can_be_robust = profile.has(ROBUSTNESS);
        ensure(!is_robust || can_be_robust, failure!(EGL_BAD_MATCH, "this profile has no robustness extension"))?;
        let usual = Plan::from(config);
        Ok(Plan { profile, flags: usual.flags | self.flags, window: None, ..usual })
    }
}
