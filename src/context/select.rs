//! Finds the texture that a call means.

use super::bindings::Unit;
use super::objects::Id;
use super::observe::Observation;
use super::texture::Texture;
use super::{Context, Gl};
use crate::gl::GLenum;
use crate::rules::select::{self, Accepts, Selected, TextureRef};
use crate::rules::{Result, Targets};

#[derive(Clone, Copy)]
pub struct Chosen {
    pub selected: Selected,
    /// For a proxy, the default texture of its target, which the command leaves alone.
    pub id: Id<Texture>,
}

#[derive(Clone, Copy)]
struct New {
    name: u32,
    was_reserved: bool,
}

impl Context {
    #[inline]
    pub(super) fn spelled_target(&self, target: GLenum, accepted: Targets) -> Result<Selected> {
        self.targets.spelled(&self.profile, target, accepted)
    }

    #[inline]
    fn choose(&self, unit: u32, target: GLenum, accepted: Targets) -> Result<Chosen> {
        let selected = self.spelled_target(target, accepted)?;
        let unit = if selected.proxy { &Unit::EMPTY } else { self.unit(unit) };
        Ok(Chosen { selected, id: self.bound_texture(unit, selected.target) })
    }
}

impl Gl<'_> {
    #[inline(always)]
    pub(super) fn with_texture<R>(
        &mut self,
        texture: TextureRef,
        accepts: Accepts,
        command: impl FnOnce(&mut Self, Chosen) -> Result<R>,
    ) -> Result<R> {
        let (context, mut is_new) = (&*self.context, None);
        let chosen = match texture {
            TextureRef::Bound(target) => context.choose(context.active_unit, target, accepts.spelled)?,
            TextureRef::Unit(unit, target) => {
                context.choose(select::unit(&context.profile, unit)?, target, accepts.spelled)?
            }
            TextureRef::Named(name) => {
                let id = self.shared.texture_names.get(name)?;
                let target = self.shared.textures[id].state.target;
                Chosen { id, selected: select::named_target(&context.profile, name, target, accepts.named)? }
            }
            TextureRef::Ext(name, target) => self.choose_or_create(name, target, accepts.spelled, &mut is_new)?,
        };
        let result = command(self, chosen);
        if let (Some(new), Err(_)) = (is_new, &result) {
            self.undo_creation(chosen.id, new);
        }
        result
    }

    /// EXT_direct_state_access creates the texture that it names, which a rejected call has to undo.
    #[inline(never)]
    fn choose_or_create(
        &mut self,
        name: u32,
        target: GLenum,
        accepted: Targets,
        new: &mut Option<New>,
    ) -> Result<Chosen> {
        let selected = select::ext_target(&self.context.profile, name, target, accepted)?;
        if name == 0 {
            return Ok(Chosen { selected, id: self.context.default_textures[selected.target as usize] });
        }
        let was_reserved = self.shared.texture_names.is_reserved(name);
        let (id, created) = self.texture_for_target(name, selected.target)?;
        *new = created.then_some(New { name, was_reserved });
        Ok(Chosen { selected, id })
    }

    #[cold]
    fn undo_creation(&mut self, id: Id<Texture>, New { name, was_reserved }: New) {
        self.observe(Observation::Deleted(id));
        let names = &mut self.shared.texture_names;
        let _ = if was_reserved { names.vacate(name) } else { names.remove(name) };
        self.shared.release_texture(id);
    }
}
