//! Texture parameters: the immutability and level range of supplied storage, and the named queries that go with it.

use super::errors::Outcome;
use super::inspect::{Chosen, image_target};
use super::{Intercept, driver};
use crate::client::Out;
use crate::gl::*;
use crate::profile::features::STORAGE;
use crate::report;
use crate::rules::select::{Accepts, TextureRef, WITH_LEVELS, WITH_PARAMETERS};
use crate::rules::values::{Answer, Argument, Queried};
use crate::rules::{self};

impl Intercept<'_> {
    pub fn set_parameter(&self, texture: TextureRef, pname: GLenum, argument: Argument) {
        let is_level = matches!(pname, GL_TEXTURE_BASE_LEVEL | GL_TEXTURE_MAX_LEVEL);
        if !is_level && !report::is_listening() {
            return self.forward();
        }
        let explain = || {
            let chosen = self.choose(texture, WITH_PARAMETERS)?;
            let (profile, named) = (&self.identity.profile, matches!(texture, TextureRef::Named(_)));
            Ok(chosen.fresh_state().parameters.with(profile, chosen.target(), named, pname, argument).map(drop)?)
        };
        self.watch(explain, || {
            if is_level || pname == GL_TEXTURE_MIN_FILTER {
                let _ = self.follow_parameter(texture, pname, argument);
            }
        });
    }

    fn follow_parameter(&self, texture: TextureRef, pname: GLenum, argument: Argument) -> Outcome {
        if self.was_only_recorded() {
            return Ok(());
        }
        let chosen = self.choose(texture, WITH_PARAMETERS)?;
        if let Some(mut state) = self.supplied_state(chosen).filter(|_| pname != GL_TEXTURE_MIN_FILTER) {
            state.parameters = state.parameters.with(&self.identity.profile, state.target, false, pname, argument)?;
            // ARB_texture_storage clamps the value as it is set, and drivers that have it read back the clamped one.
            match (pname, state.level_range()) {
                (GL_TEXTURE_BASE_LEVEL, (base, _)) => state.parameters.base_level = base,
                (_, (_, max)) => state.parameters.max_level = max,
            }
            self.with_bound(chosen, || self.clamp_levels(&state))?;
            self.context.objects().get(chosen.name).into_iter().for_each(|texture| texture.state = state.clone());
        }
        if report::is_listening() {
            let state = self.state(chosen)?;
            self.context.objects().get(chosen.name).into_iter().for_each(|texture| texture.record.review(&state));
        }
        Ok(())
    }

    /// `bound_form` is the `glGetTexParameter*` that answers in the same type.
    pub fn get_parameter<T: Queried>(&self, texture: TextureRef, pname: GLenum, out: Out<T>, bound_form: Command) {
        let own = self.identity.supplies().then(|| self.own_parameter(texture, pname)).flatten();
        match own {
            Some(value) => Answer::from(value).write(out).unwrap_or_else(|error| self.raise(error.into())),
            None => self.query(texture, WITH_PARAMETERS, |chosen| {
                driver::query_into(bound_form, chosen.target().gl(), None, pname, out.address());
            }),
        }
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

    /// `bound_form` is the `glGetTexLevelParameter*` that answers in the same type.
    pub fn get_level_parameter<T>(
        &self,
        texture: TextureRef,
        level: i32,
        pname: GLenum,
        out: Out<T>,
        bound_form: Command,
    ) {
        self.query(texture, WITH_LEVELS, |Chosen { selected, .. }| {
            let target = match selected.proxy {
                true => selected.target.proxy(),
                false => image_target(selected.target, selected.face.unwrap_or(0)),
            };
            driver::query_into(bound_form, target, Some(level), pname, out.address());
        });
    }

    /// Forwards a query or, if it is a named one that the driver lacks, makes it on the texture while that is bound.
    fn query(&self, texture: TextureRef, accepts: Accepts, bound_form: impl FnOnce(Chosen)) {
        let is_named = matches!(texture, TextureRef::Named(_) | TextureRef::Ext(..));
        if !is_named || !self.identity.supplies_storage || self.driver_offers() {
            return self.forward();
        }
        let chosen = self.aside(|| self.choose(texture, accepts));
        // The bound form's errors are the query's own, so they stay with the driver.
        let asked = chosen.and_then(|chosen| self.with_bound(chosen, || bound_form(chosen)));
        asked.unwrap_or_else(|failure| self.raise(failure));
    }
}
