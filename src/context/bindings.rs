//! Texture names and units (section 8.1).

use super::Gl;
use super::objects::{self, Id};
use super::observe::Observation;
use super::samplers::Sampler;
use super::texture::Texture;
use crate::client::{In, Out};
use crate::gl::GLenum;
use crate::profile::{Api, Limit};
use crate::rules::{Error, Result, Target, Targets, ensure, non_negative, select};

#[derive(Clone, Copy, Default)]
pub struct Unit {
    /// `None` is the default texture.
    textures: [Option<Id<Texture>>; Target::COUNT],
    pub sampler: Option<Id<Sampler>>,
}

impl Unit {
    pub const EMPTY: Self = Self { textures: [None; _], sampler: None };
}

impl super::Context {
    pub(super) fn unit(&self, index: u32) -> Unit {
        if index == self.active_unit {
            self.active
        } else {
            self.other_units.get(index as usize).copied().unwrap_or_default()
        }
    }

    #[inline]
    pub(super) fn unit_mut(&mut self, index: u32) -> &mut Unit {
        if index == self.active_unit {
            return &mut self.active;
        }
        if self.other_units.len() <= index as usize {
            self.other_units.resize(index as usize + 1, Unit::default());
        }
        &mut self.other_units[index as usize]
    }

    #[inline]
    pub(super) fn units_mut(&mut self) -> impl Iterator<Item = &mut Unit> {
        std::iter::once(&mut self.active).chain(&mut self.other_units)
    }

    #[inline]
    pub(super) fn bound_texture(&self, unit: &Unit, target: Target) -> Id<Texture> {
        unit.textures[target as usize].unwrap_or(self.default_textures[target as usize])
    }

    /// Core profiles bind only names that were generated (section 8.1); the others take any.
    #[inline]
    pub(super) fn takes_any_name(&self) -> bool {
        self.profile.api() != Api::Core
    }
}

impl Gl<'_> {
    pub(super) fn units_in_use(&self) -> u32 {
        (self.context.other_units.len() as u32).max(self.context.active_unit + 1)
    }

    #[inline]
    pub fn gen_textures(&mut self, count: i32, names: Out<u32>) -> Result {
        self.shared.texture_names.generate(count, names)
    }

    pub fn create_textures(&mut self, target: GLenum, count: i32, names: Out<u32>) -> Result {
        let target = select::spelled_target(&self.context.profile, target, Targets::ALL)?.target;
        let (mut made, is_observed) = (Vec::new(), self.context.observer.is_on());
        self.shared.texture_names.create(&mut self.shared.textures, count, names, |name| {
            made.extend((is_observed && made.len() < crate::report::MOST_AT_ONCE).then_some(name));
            Texture::new(name, target)
        })?;
        for name in made {
            self.observe(Observation::Created(self.shared.texture_names.get(name)?));
        }
        Ok(())
    }

    pub fn is_texture(&self, name: u32) -> bool {
        self.shared.texture_names.find(name).is_some()
    }

    /// The texture of a name, which is created if the name has none; and whether it was.
    #[inline(always)]
    pub(super) fn texture_for_target(&mut self, name: u32, target: Target) -> Result<(Id<Texture>, bool)> {
        let (mut created, names) = (false, &self.shared.texture_names);
        if self.context.observer.is_on()
            && self.context.takes_any_name()
            && !names.is_reserved(name)
            && names.find(name).is_none()
        {
            self.observe(Observation::BoundUnasked(name));
        }
        let id = self.shared.texture_names.get_or_make(
            &mut self.shared.textures,
            name,
            self.context.takes_any_name(),
            || {
                created = true;
                Texture::new(name, target)
            },
        )?;
        select::same_target(name, self.shared.textures[id].state.target, target)?;
        if created {
            self.observe(Observation::Created(id));
        }
        Ok((id, created))
    }

    #[inline(always)]
    pub fn delete_textures(&mut self, count: i32, names: In<u32>) -> Result {
        for name in objects::listed(count, names)? {
            let Some(id) = self.shared.texture_names.remove(name) else { continue };
            self.observe(Observation::Deleted(id));
            // Section 5.1.2: only this context's bindings are broken.
            let target = self.shared.textures[id].state.target as usize;
            if self.context.active.textures[target].take_if(|bound| *bound == id).is_some() {
                self.shared.textures.release(id, |_| ());
            }
            if self.shared.textures.references(id) > 1 {
                for unit in &mut self.context.other_units {
                    if unit.textures[target].take_if(|bound| *bound == id).is_some() {
                        self.shared.textures.release(id, |_| ());
                    }
                }
                self.unbind_images(Some(id));
            }
            self.detach_and_release(id);
        }
        Ok(())
    }

    pub fn active_texture(&mut self, unit: GLenum) -> Result {
        let context = &mut *self.context;
        let (index, previous) = (select::unit(&context.profile, unit)?, context.active_unit);
        if index != previous {
            let arriving = context.other_units.get_mut(index as usize).map(std::mem::take).unwrap_or_default();
            let leaving = std::mem::replace(&mut context.active, arriving);
            context.active_unit = index;
            *context.unit_mut(previous) = leaving;
        }
        Ok(())
    }

    #[inline(always)]
    fn set_binding(&mut self, unit: u32, target: Target, texture: Option<Id<Texture>>) {
        let texture = texture.map(|id| self.shared.textures.retain(id));
        if let Some(old) = std::mem::replace(&mut self.context.unit_mut(unit).textures[target as usize], texture) {
            self.shared.release_texture(old);
        }
    }

    /// `glBindTexture`, or with a unit `glBindMultiTextureEXT`.
    #[inline(always)]
    pub fn bind_texture(&mut self, unit: Option<GLenum>, target: GLenum, name: u32) -> Result {
        let profile = &self.context.profile;
        let unit = unit.map_or(Ok(self.context.active_unit), |unit| select::unit(profile, unit))?;
        let target = select::spelled_target(profile, target, Targets::ALL)?.target;
        let texture = if name == 0 { None } else { Some(self.texture_for_target(name, target)?.0) };
        self.set_binding(unit, target, texture);
        Ok(())
    }

    pub fn bind_texture_unit(&mut self, unit: u32, name: u32) -> Result {
        self.check_unit_index(unit)?;
        if name == 0 {
            Target::ALL.into_iter().for_each(|target| self.set_binding(unit, target, None));
            return Ok(());
        }
        let id = self.shared.texture_names.get(name)?;
        self.set_binding(unit, self.shared.textures[id].state.target, Some(id));
        Ok(())
    }

    pub(super) fn check_unit_index(&self, unit: u32) -> Result<u32> {
        crate::rules::index_below("unit", unit.into(), self.context.profile.limits[Limit::TextureUnits])
    }

    /// `glBindTextures` and `glBindSamplers`: a bad name is an error for its own unit only.
    pub fn bind_each(
        &mut self,
        first: u32,
        count: i32,
        names: In<u32>,
        bind: fn(&mut Self, u32, u32) -> Result,
    ) -> Result {
        let (count, units) = (non_negative("count", count)?, self.context.profile.limits[Limit::TextureUnits]);
        ensure(first.checked_add(count).is_some_and(|end| end <= units), || Error::PastLastUnit {
            first,
            count,
            units,
        })?;
        let listed = names.iter(if names.is_null() { 0 } else { count as usize })?;
        let units_and_names = (first..first + count).zip(listed.chain(std::iter::repeat(0)));
        units_and_names.map(|(unit, name)| bind(self, unit, name)).fold(Ok(()), Result::and)
    }

    pub(super) fn release_units(&mut self) {
        for unit in self.context.units_mut() {
            self.shared.samplers.rebind(&mut unit.sampler, None);
            std::mem::take(&mut unit.textures).into_iter().flatten().for_each(|id| self.shared.release_texture(id));
        }
    }
}
