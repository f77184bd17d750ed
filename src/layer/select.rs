//! Finds the texture that a call means, and reaches it without disturbing the program's bindings.

use super::errors::{self, Failure, Outcome};
use super::objects::Texture;
use super::{Intercept, driver};
use crate::gl::*;
use crate::profile::Limit;
use crate::rules::select::{self, Accepts, Selected, TextureRef};
use crate::rules::{Target, TextureState};

/// The texture that a call means. Its name is zero for a default texture or a proxy.
#[derive(Clone, Copy)]
pub struct Chosen {
    pub selected: Selected,
    pub name: u32,
    /// Where it is bound, unless the call gave its name.
    pub unit: Option<u32>,
    /// Another context has deleted it, and its name may be another texture's by now (section 5.1.3).
    pub is_orphan: bool,
}

impl Chosen {
    pub fn named(name: u32, selected: Selected) -> Self {
        Self { selected, name, unit: None, is_orphan: false }
    }

    pub fn target(self) -> Target {
        self.selected.target
    }

    pub fn fresh_state(self) -> TextureState {
        TextureState::new(self.name, self.target())
    }
}

impl Intercept<'_> {
    /// Inlined, because a [`Chosen`] that is written in parts and then copied whole stalls the processor.
    #[inline(always)]
    pub(super) fn choose(&self, texture: TextureRef, accepts: Accepts) -> Outcome<Chosen> {
        let chosen = match texture {
            TextureRef::Bound(target) | TextureRef::Unit(_, target) => {
                let unit = match texture {
                    TextureRef::Unit(unit, _) => select::unit(self.rules(), unit)?,
                    _ => self.active_unit()?,
                };
                let selected = select::spelled_target(self.rules(), target, accepts.spelled)?;
                if selected.proxy { Chosen::named(0, selected) } else { self.bound_to(unit, selected)? }
            }
            TextureRef::Named(name) => {
                Chosen::named(name, select::named_target(self.rules(), name, self.target_of(name)?, accepts.named)?)
            }
            TextureRef::Ext(name, target) => Chosen::named(name, self.ext_target(name, target, accepts)?),
        };
        self.subject.set(Some(chosen));
        Ok(chosen)
    }

    fn ext_target(&self, name: u32, target: GLenum, accepts: Accepts) -> Outcome<Selected> {
        let selected = select::ext_target(self.rules(), name, target, accepts.spelled)?;
        if let Ok(actual) = self.target_of(name) {
            select::same_target(name, actual, selected.target)?;
        }
        Ok(selected)
    }

    pub(super) fn whole(&self, name: u32) -> Outcome<Chosen> {
        Ok(Chosen::named(name, Selected::whole(self.target_of(name)?)))
    }

    pub(super) fn target_of(&self, name: u32) -> Outcome<Target> {
        let remembered = self.context.objects().target_of(name);
        if remembered.is_ok() || !driver::is_texture(name) {
            return Ok(remembered?);
        }
        // It was made where the layer could not see. Wrong guesses reach debug output, so only storage is worth them.
        let fits = |&target: &Target| {
            let bound = self.with_bound(Chosen::named(name, Selected::whole(target)), || ());
            errors::take_from_driver();
            bound.is_ok()
        };
        let possible = |target: &Target| self.identity.supplies() && self.identity.driver.has(target.needs());
        let target = Target::ALL.into_iter().filter(possible).find(fits).ok_or(Failure::UNKNOWN_STATE)?;
        self.add_texture(name, target);
        Ok(target)
    }

    /// Runs `work` with another unit active. A display list would record the change.
    pub(super) fn on_unit<T>(&self, unit: u32, work: impl FnOnce() -> T) -> Outcome<T> {
        let active = self.ask_active_unit()?;
        if unit == active {
            return Ok(work());
        }
        self.list_mode().map_or(Ok(()), |_| Err(Failure::UNKNOWN_STATE))?;
        driver::active_texture(GL_TEXTURE0 + unit);
        let result = work();
        driver::active_texture(GL_TEXTURE0 + active);
        Ok(result)
    }

    /// Runs `work` with the texture bound on the active unit, which creates it if need be.
    pub(super) fn with_bound<T>(&self, chosen: Chosen, work: impl FnOnce() -> T) -> Outcome<T> {
        let target = chosen.target();
        let binding = || driver::integer(target.binding());
        match chosen.unit {
            _ if chosen.selected.proxy => return Ok(work()),
            Some(unit) => return self.on_unit(unit, work),
            None => self.list_mode().map_or(Ok(()), |_| Err(Failure::UNKNOWN_STATE))?,
        }
        // Only an empty binding can be put back for certain: a texture that another context has deleted cannot.
        let is_empty = |&unit: &u32| self.on_unit(unit, binding).is_ok_and(|name| name == Some(0));
        let spare = (0..self.identity.profile.limits[Limit::TextureUnits]).find(is_empty);
        let result = self.on_unit(spare.ok_or(Failure::UNKNOWN_STATE)?, || {
            driver::bind_texture(target.gl(), chosen.name);
            let result = (binding() == Some(chosen.name)).then(work);
            driver::bind_texture(target.gl(), 0);
            result
        });
        result?.ok_or(Failure::UNKNOWN_STATE)
    }

    pub(super) fn add_texture(&self, name: u32, target: Target) {
        let mut objects = self.context.objects();
        let is_listening = self.is_listening;
        if is_listening && !objects.is_reserved(name) && objects.get(name).is_none() {
            self.context.history().bound_unasked(name);
        }
        let Texture { record, state, .. } = objects.add(name, target);
        if is_listening {
            record.defined(state, self.context.history());
        }
    }

    /// Like [`Self::known`], and begins to remember a texture that the driver has but the layer has not seen.
    #[inline]
    pub(super) fn remembered<T>(&self, chosen: Chosen, mut work: impl FnMut(&mut Texture) -> T) -> Option<T> {
        self.known(chosen, &mut work).or_else(|| self.discover(chosen).then(|| self.known(chosen, work))?)
    }

    #[cold]
    fn discover(&self, chosen: Chosen) -> bool {
        let exists = !chosen.is_orphan && !chosen.selected.proxy && driver::is_texture(chosen.name);
        exists.then(|| self.add_texture(chosen.name, chosen.target())).is_some()
    }

    /// Works on what is remembered of a texture. `work` may not call the driver.
    pub(super) fn known<T>(&self, chosen: Chosen, work: impl FnOnce(&mut Texture) -> T) -> Option<T> {
        if chosen.is_orphan || chosen.selected.proxy {
            None
        } else if chosen.name == 0 {
            let mut defaults = self.local.default_textures.borrow_mut();
            if defaults.is_empty() {
                defaults.extend(Target::ALL.map(|target| Texture::new(0, target, 0, None)));
            }
            Some(work(&mut defaults[chosen.target() as usize]))
        } else {
            self.context.objects().get(chosen.name).map(work)
        }
    }
}
