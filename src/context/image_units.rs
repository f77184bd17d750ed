//! Image units (section 8.26).

use super::objects::Id;
use super::observe::Observation;
use super::query::Found;
use super::texture::Texture;
use super::{Context, Gl};
use crate::client::In;
use crate::format::Format;
use crate::gl::*;
use crate::host::rarely;
use crate::profile::Profile;
use crate::profile::features::IMAGE_UNITS;
use crate::rules::image_unit::{self, UNITS};
use crate::rules::{Error, Result, Target, ensure, index_below, level_query, non_negative};

/// An image unit that has a texture.
#[derive(Clone, Copy)]
pub struct ImageUnit {
    pub texture: Id<Texture>,
    pub level: u32,
    /// `None` if the whole level is bound.
    pub layer: Option<u32>,
    pub access: GLenum,
    pub format: GLenum,
}

/// What `glBindImageTexture` says about the texture.
#[derive(Clone, Copy)]
pub struct ImageUse {
    pub level: i32,
    pub layered: bool,
    pub layer: i32,
    pub access: GLenum,
    pub format: GLenum,
}

#[derive(Clone, Copy)]
pub struct Binding {
    texture: Option<Id<Texture>>,
    usage: ImageUse,
}

impl Binding {
    fn initial(profile: &Profile) -> Self {
        let format = profile.api().pick(GL_R8, GL_R32UI);
        Self { texture: None, usage: ImageUse { level: 0, layered: false, layer: 0, access: GL_READ_ONLY, format } }
    }
}

impl Context {
    pub fn image_unit(&self, unit: u32) -> Option<ImageUnit> {
        let Binding { texture, usage } = *self.image_units.get(unit as usize)?;
        let ImageUse { level, layered, layer, access, format } = usage;
        let layer = (!layered).then_some(layer.cast_unsigned());
        Some(ImageUnit { texture: texture?, level: level.cast_unsigned(), layer, access, format })
    }
}

impl Gl<'_> {
    #[inline]
    pub fn bind_image(&mut self, unit: u32, name: u32, usage: ImageUse) -> Result {
        let profile = &self.context.profile;
        index_below("unit", unit.into(), UNITS)?;
        non_negative("level", usage.level)?;
        non_negative("layer", usage.layer)?;
        image_unit::check_access(usage.access)?;
        image_unit::check_format(profile, usage.format)?;
        let texture = (name != 0).then(|| self.shared.texture_names.get_value(name)).transpose()?;
        texture.map_or(Ok(()), |id| image_unit::check_texture(profile, &self.shared.textures[id].state))?;
        self.set_image_binding(unit, Binding { texture, usage });
        Ok(())
    }

    /// A bad name is an error for its own unit only.
    pub fn bind_images(&mut self, first: u32, count: i32, names: In<u32>) -> Result {
        let count = non_negative("count", count)?;
        let fits = first.checked_add(count).is_some_and(|end| end <= UNITS);
        ensure(fits, || Error::PastLastUnit { first, count, units: UNITS })?;
        let listed = names.iter(if names.is_null() { 0 } else { count as usize })?;
        let units_and_names = (first..first + count).zip(listed.chain(std::iter::repeat(0)));
        units_and_names.map(|(unit, name)| self.bind_whole_image(unit, name)).fold(Ok(()), Result::and)
    }

    fn bind_whole_image(&mut self, unit: u32, name: u32) -> Result {
        let profile = &self.context.profile;
        let mut binding = Binding::initial(profile);
        if name != 0 {
            let id = self.shared.texture_names.get(name)?;
            let texture = &self.shared.textures[id];
            let format = match texture.buffer() {
                Some(backing) => Some(backing.format),
                None if texture.state.target == Target::Buffer => {
                    Format::find(level_query::initial_format(profile, Target::Buffer))
                }
                None => texture.state.image(0, 0).filter(|image| !image.size.is_empty()).map(|image| image.format),
            };
            let format = image_unit::own_format(profile, name, format)?;
            let usage = ImageUse { layered: true, access: GL_READ_WRITE, format, ..binding.usage };
            binding = Binding { texture: Some(id), usage };
        }
        self.set_image_binding(unit, binding);
        Ok(())
    }

    #[inline]
    fn set_image_binding(&mut self, unit: u32, binding: Binding) {
        if let Some(id) = binding.texture {
            self.shared.textures.retain(id);
            self.observe(Observation::Attached(id, binding.usage.level.cast_unsigned()));
        }
        let units = &mut self.context.image_units;
        if units.is_empty() {
            rarely();
            units.resize(UNITS as usize, Binding::initial(&self.context.profile));
        }
        if let Some(old) = std::mem::replace(&mut units[unit as usize], binding).texture {
            self.shared.release_texture(old);
        }
    }

    /// Empties the units that hold `texture`, or with `None` all of them.
    pub(super) fn unbind_images(&mut self, texture: Option<Id<Texture>>) {
        for unit in 0..self.context.image_units.len() {
            if texture.is_none() || self.context.image_units[unit].texture == texture {
                self.set_image_binding(unit as u32, Binding::initial(&self.context.profile));
            }
        }
    }

    pub(super) fn image_unit_state(&self, pname: GLenum, unit: u32) -> Result<Found> {
        let bound = self.context.image_units.get(unit as usize).copied();
        let Binding { texture, usage } = bound.unwrap_or(Binding::initial(&self.context.profile));
        let value: i64 = match pname {
            GL_IMAGE_BINDING_NAME => texture.map_or(0, |id| self.shared.textures[id].state.name).into(),
            GL_IMAGE_BINDING_LEVEL => usage.level.into(),
            GL_IMAGE_BINDING_LAYERED => usage.layered.into(),
            GL_IMAGE_BINDING_LAYER => usage.layer.into(),
            GL_IMAGE_BINDING_ACCESS => usage.access.into(),
            GL_IMAGE_BINDING_FORMAT => usage.format.into(),
            _ => return Ok(None),
        };
        index_below("index", unit.into(), UNITS).map(|_| Some((IMAGE_UNITS, value.into())))
    }
}
