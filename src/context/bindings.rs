//! Texture names and units (section 8.1).

use super::objects::{self, Id};
use super::observe::Observation;
use super::samplers::Sampler;
use super::texture::Texture;
use super::{Gl, Shared};
use crate::client::{In, Out};
use crate::gl::GLenum;
use crate::host::rarely;
use crate::profile::{Api, Limit};
use crate::rules::{Error, Result, Target, Targets, ensure, non_negative, select};

#[derive(Clone, Copy)]
pub struct Unit {
    /// `None` is the default texture.
    textures: [Option<Id<Texture>>; Target::COUNT],
    pub sampler: Option<Id<Sampler>>,
}

impl Unit {
    pub const EMPTY: Self = Self { textures: [None; _], sampler: None };

    #[inline]
    pub fn texture(&self, target: Target) -> Option<Id<Texture>> {
        self.textures[target as usize]
    }
}

impl super::Context {
    #[inline]
    pub(super) fn unit(&self, index: u32) -> &Unit {
        self.units.get(index as usize).unwrap_or_else(|| {
            rarely();
            &Unit::EMPTY
        })
    }

    #[inline]
    pub(super) fn unit_mut(&mut self, index: u32) -> &mut Unit {
        if (index as usize) < self.units.len() {
            &mut self.units[index as usize]
        } else {
            self.add_units(index as usize)
        }
    }

    #[cold]
    #[inline(never)]
    fn add_units(&mut self, last: usize) -> &mut Unit {
        self.units.resize(last + 1, Unit::EMPTY);
        &mut self.units[last]
    }

    #[inline]
    pub(super) fn bound_texture(&self, unit: &Unit, target: Target) -> Id<Texture> {
        unit.texture(target).unwrap_or(self.default_textures[target as usize])
    }

    /// Core profiles bind only names that were generated (section 8.1); the others take any.
    #[inline]
    pub(super) fn takes_any_name(&self) -> bool {
        self.profile.api() != Api::Core
    }
}

impl Gl<'_> {
    pub(super) fn units_in_use(&self) -> u32 {
        (self.context.units.len() as u32).max(self.context.active_unit + 1)
    }

    #[inline]
    pub fn gen_textures(&mut self, count: i32, names: Out<u32>) -> Result {
        self.shared.texture_names.generate(count, names)
    }

    #[inline]
    pub fn create_textures(&mut self, target: GLenum, count: i32, names: Out<u32>) -> Result {
        let target = self.context.spelled_target(target, Targets::ALL)?.target;
        let (Shared { textures, texture_names, history, .. }, observer) = (&mut *self.shared, &self.context.observer);
        if !observer.is_on() {
            return texture_names.create(textures, count, names, |name| Texture::new(name, target));
        }
        let mut left = 0..crate::report::MOST_AT_ONCE;
        texture_names.create(textures, count, names, |name| {
            let mut texture = Texture::new(name, target);
            left.next().inspect(|_| texture.record.defined(&texture.state, history));
            texture
        })
    }

    #[inline]
    pub fn is_texture(&self, name: u32) -> bool {
        self.shared.texture_names.find(name).is_some()
    }

    /// The texture of a name, which is created if the name has none; and whether it was.
    pub(super) fn texture_for_target(&mut self, name: u32, target: Target) -> Result<(Id<Texture>, bool)> {
        match self.shared.texture_names.find(name) {
            Some(id) => select::same_target(name, self.shared.textures[id].state.target, target).map(|()| (id, false)),
            None => Ok((self.again().create_for_target(name, target)?, true)),
        }
    }

    #[inline(never)]
    fn create_for_target(mut self, name: u32, target: Target) -> Result<Id<Texture>> {
        self.observe(Observation::Binding(name));
        let Shared { textures, texture_names, .. } = &mut *self.shared;
        let id =
            texture_names.get_or_make(textures, name, self.context.takes_any_name(), || Texture::new(name, target))?;
        self.observe(Observation::Created(id));
        Ok(id)
    }

    #[inline(always)]
    pub fn delete_textures(&mut self, count: i32, names: In<u32>) -> Result {
        for name in objects::listed(count, names)? {
            let Some(id) = self.shared.texture_names.remove(name) else { continue };
            self.observe(Observation::Deleted(id));
            // Section 5.1.2: only this context's bindings are broken.
            let textures = &mut self.shared.textures;
            let (target, mut others) = (textures[id].state.target as usize, textures.references(id) - 1);
            let mut units = self.context.units.iter_mut();
            while others > 0
                && let Some(unit) = units.find(|unit| unit.textures[target] == Some(id))
            {
                (unit.textures[target], others) = (None, others - 1);
            }
            if others == 0 { self.shared.end_texture(id) } else { self.again().delete_held(id, others) }
        }
        Ok(())
    }

    /// For a texture that has `others` references left beside its name's, none of them from this context's units.
    #[cold]
    #[inline(never)]
    fn delete_held(mut self, id: Id<Texture>, others: u32) {
        while self.shared.textures.references(id) > others + 1 {
            self.shared.textures.release_if_shared(id);
        }
        self.unbind_images(Some(id));
        self.detach_and_release(id);
    }

    #[inline]
    pub fn active_texture(&mut self, unit: GLenum) -> Result {
        self.context.active_unit = select::unit(&self.context.profile, unit)?;
        Ok(())
    }

    /// Takes over a reference to `texture`.
    #[inline]
    fn set_binding(&mut self, unit: u32, target: Target, texture: Option<Id<Texture>>) {
        if let Some(old) = std::mem::replace(&mut self.context.unit_mut(unit).textures[target as usize], texture) {
            self.shared.release_texture(old);
        }
    }

    /// `glBindTexture`, or with a unit `glBindMultiTextureEXT`.
    #[inline(always)]
    pub fn bind_texture(&mut self, unit: Option<GLenum>, target: GLenum, name: u32) -> Result {
        let profile = &self.context.profile;
        let unit = unit.map_or(Ok(self.context.active_unit), |unit| select::unit(profile, unit))?;
        let target = self.context.spelled_target(target, Targets::ALL)?.target;
        if name == 0 {
            self.set_binding(unit, target, None);
            return Ok(());
        }
        let texture = match self.shared.texture_names.find(name) {
            Some(id) => {
                select::same_target(name, self.shared.textures[id].state.target, target)?;
                self.shared.textures.retain(id)
            }
            None => {
                let id = self.again().create_for_target(name, target)?;
                self.shared.textures.retain(id)
            }
        };
        self.set_binding(unit, target, Some(texture));
        Ok(())
    }

    #[inline(always)]
    pub fn bind_texture_unit(&mut self, unit: u32, name: u32) -> Result {
        self.check_unit_index(unit)?;
        if name == 0 {
            self.again().empty_unit(unit);
            return Ok(());
        }
        let id = self.shared.texture_names.get(name)?;
        let target = self.shared.textures[id].state.target;
        self.shared.textures.retain(id);
        self.set_binding(unit, target, Some(id));
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn empty_unit(self, unit: u32) {
        if let Some(unit) = self.context.units.get_mut(unit as usize) {
            std::mem::take(&mut unit.textures).into_iter().flatten().for_each(|id| self.shared.release_texture(id));
        }
    }

    #[inline]
    pub(super) fn check_unit_index(&self, unit: u32) -> Result<u32> {
        crate::rules::index_below("unit", unit.into(), self.context.profile.limits[Limit::TextureUnits])
    }

    /// `glBindTextures` and `glBindSamplers`: a bad name is an error for its own unit only.
    pub fn bind_each(
        &mut self,
        first: u32,
        count: i32,
        names: In<u32>,
        bind: impl Fn(&mut Self, u32, u32) -> Result,
    ) -> Result {
        let (count, units) = (non_negative("count", count)?, self.context.profile.limits[Limit::TextureUnits]);
        ensure(first.checked_add(count).is_some_and(|end| end <= units), || Error::PastLastUnit {
            first,
            count,
            units,
        })?;
        let listed = names.iter(if names.is_null() { 0 } else { count as usize })?;
        let units_and_names = (first..first + count).zip(listed.chain(std::iter::repeat(0)));
        let mut first_error = None;
        for (unit, name) in units_and_names {
            if let Err(error) = bind(self, unit, name) {
                first_error.get_or_insert(error);
            }
        }
        first_error.map_or(Ok(()), Err)
    }

    pub(super) fn release_units(&mut self) {
        for unit in &mut self.context.units {
            self.shared.samplers.rebind(&mut unit.sampler, None);
            std::mem::take(&mut unit.textures).into_iter().flatten().for_each(|id| self.shared.release_texture(id));
        }
    }
}
