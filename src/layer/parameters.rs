//! Texture parameters: following them, the immutability and level range of supplied storage, and the named queries
//! that go with it.

use super::errors::Outcome;
use super::inspect::image_target;
use super::objects::Texture;
use super::select::Chosen;
use super::{Intercept, driver};
use crate::gl::*;
use crate::profile::features::{NAMED_ACCESS, STORAGE};
use crate::report;
use crate::rules::select::{Accepts, TextureRef, WITH_LEVELS, WITH_PARAMETERS};
use crate::rules::values::{Argument, Reply};
use crate::rules::{self};

impl Intercept<'_> {
    pub fn texture_parameter(&self, texture: TextureRef, pname: GLenum, argument: Argument) {
        let is_level = matches!(pname, GL_TEXTURE_BASE_LEVEL | GL_TEXTURE_MAX_LEVEL);
        if !is_level && !self.is_listening {
            return self.pass();
        }
        let explain = || {
            let chosen = self.choose(texture, WITH_PARAMETERS)?;
            let (profile, named) = (self.rules(), matches!(texture, TextureRef::Named(_)));
            Ok(chosen.fresh_state().parameters.set(profile, chosen.target(), named, pname, argument)?)
        };
        self.watch(explain, || _ = self.follow_parameter(texture, pname, argument, is_level));
    }

    fn follow_parameter(&self, texture: TextureRef, pname: GLenum, argument: Argument, is_level: bool) -> Outcome {
        if self.was_only_recorded() {
            return Ok(());
        }
        let chosen = self.choose(texture, WITH_PARAMETERS)?;
        let needs_clamp = self.remembered(chosen, |Texture { state, era, is_supplied, record, .. }| {
            if state.parameters.set(&self.identity.profile, state.target, false, pname, argument).is_err() {
                *era = None;
            }
            // ARB_texture_storage clamps the value as it is set, and drivers that have it read back the clamped one.
            match (pname, state.level_range()) {
                (GL_TEXTURE_BASE_LEVEL, (base, _)) if *is_supplied => state.parameters.base_level = base,
                (GL_TEXTURE_MAX_LEVEL, (_, max)) if *is_supplied => state.parameters.max_level = max,
                _ => {}
            }
            let matters = is_level || pname == GL_TEXTURE_MIN_FILTER || report::wishes().details;
            if self.is_listening && chosen.name != 0 && matters {
                record.review(state);
            }
            *is_supplied && is_level
        });
        if needs_clamp != Some(true) {
            return Ok(());
        }
        self.supplied_state(chosen).map_or(Ok(()), |state| self.with_bound(chosen, || self.clamp_levels(&state)))
    }

    pub fn query_parameter(&self, texture: TextureRef, pname: GLenum, reply: Reply) {
        let bound_form = |chosen: Chosen| driver::query_into(chosen.target().gl(), None, pname, reply);
        if !self.identity.supplies() {
            return self.query(texture, WITH_PARAMETERS, bound_form);
        }
        self.guarded(|| match self.own_parameter(texture, pname) {
            Some(value) => reply.send(value.into()).unwrap_or_else(|error| self.raise(error.into())),
            None => self.query(texture, WITH_PARAMETERS, bound_form),
        });
    }

    /// A parameter that the driver does not have, or holds another value of.
    fn own_parameter(&self, texture: TextureRef, pname: GLenum) -> Option<u32> {
        let is_of_storage = matches!(pname, GL_TEXTURE_IMMUTABLE_FORMAT | GL_TEXTURE_IMMUTABLE_LEVELS);
        let is_of_levels = matches!(
            pname,
            GL_TEXTURE_BASE_LEVEL | GL_TEXTURE_MAX_LEVEL | GL_TEXTURE_VIEW_NUM_LEVELS | GL_TEXTURE_VIEW_NUM_LAYERS
        );
        if !is_of_storage && !is_of_levels {
            return None;
        }
        self.aside(|| {
            let chosen = self.choose(texture, WITH_PARAMETERS).ok()?;
            match self.supplied_state(chosen) {
                None => (is_of_storage && !self.identity.driver.has(STORAGE)).then_some(0),
                Some(state) if pname == GL_TEXTURE_IMMUTABLE_LEVELS => state.immutable().map(|storage| storage.levels),
                Some(state) => {
                    let state = if is_of_levels { self.state(chosen).unwrap_or(state) } else { state };
                    let (needs, value) = rules::parameters::integer(&state, pname)?;
                    self.identity.profile.has(needs).then_some(value)
                }
            }
        })
    }

    pub fn query_level(&self, texture: TextureRef, level: i32, pname: GLenum, reply: Reply) {
        self.query(texture, WITH_LEVELS, |Chosen { selected, .. }| {
            let target = match selected.proxy {
                true => selected.target.proxy(),
                false => image_target(selected.target, selected.first_face()),
            };
            driver::query_into(target, Some(level), pname, reply);
        });
    }

    /// Forwards a query or, if it is a named one that the driver lacks, makes it on the texture while that is bound.
    fn query(&self, texture: TextureRef, accepts: Accepts, bound_form: impl FnOnce(Chosen)) {
        let is_lacking = match texture {
            TextureRef::Named(_) => !self.identity.driver.has(NAMED_ACCESS),
            TextureRef::Ext(..) => !self.identity.has_extension("GL_EXT_direct_state_access"),
            _ => false,
        };
        if !is_lacking || !self.identity.supplies_storage {
            return self.watch_for_reports(|| self.choose(texture, accepts).map(drop), || ());
        }
        self.guarded(|| {
            let chosen = self.aside(|| self.choose(texture, accepts));
            // The bound form's errors are the query's own.
            match chosen.and_then(|chosen| self.with_bound(chosen, || bound_form(chosen))) {
                Ok(()) => self.judge(|| Ok(()), || ()),
                Err(failure) => self.raise(failure),
            }
        });
    }
}
