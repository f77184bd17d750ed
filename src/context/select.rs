//! Finds the texture that a call means.

use super::Gl;
use super::bindings::Unit;
use super::objects::Id;
use super::observe::Observation;
use super::texture::Texture;
use crate::gl::GLenum;
use crate::rules::select::{self, Accepts, Selected, TextureRef};
use crate::rules::{Result, Targets};

#[derive(Clone, Copy)]
pub struct Chosen {
    pub selected: Selected,
    /// For a proxy, the default texture of its target, which the command leaves alone.
    pub id: Id<Texture>,
}

impl Gl<'_> {
    #[inline(always)]
    pub(super) fn with_texture<R>(
        &mut self,
        texture: TextureRef,
        accepts: Accepts,
        command: impl FnOnce(&mut Self, Chosen) -> Result<R>,
    ) -> Result<R> {
        let context = &*self.context;
        let on_unit = |unit: &Unit, target| -> Result<Chosen> {
            let selected = select::spelled_target(&context.profile, target, accepts.spelled)?;
            let unit = if selected.proxy { &Unit::EMPTY } else { unit };
            Ok(Chosen { selected, id: context.bound_texture(unit, selected.target) })
        };
        let chosen = match texture {
            TextureRef::Bound(target) => on_unit(&context.active, target)?,
            TextureRef::Unit(unit, target) => on_unit(&context.unit(select::unit(&context.profile, unit)?), target)?,
            TextureRef::Named(name) => {
                let id = self.shared.texture_names.get(name)?;
                Chosen {
                    id,
                    selected: select::named_target(
                        &context.profile,
                        name,
                        self.shared.textures[id].state.target,
                        accepts.named,
                    )?,
                }
            }
            TextureRef::Ext(name, target) => return self.with_ext_texture(name, target, accepts.spelled, command),
        };
        command(self, chosen)
    }

    /// EXT_direct_state_access creates the texture that it names, which a rejected call has to undo.
    pub(super) fn with_ext_texture<R>(
        &mut self,
        name: u32,
        target: GLenum,
        accepted: Targets,
        command: impl FnOnce(&mut Self, Chosen) -> Result<R>,
    ) -> Result<R> {
        let selected = select::ext_target(&self.context.profile, name, target, accepted)?;
        if name == 0 {
            return command(self, Chosen { selected, id: self.context.default_textures[selected.target as usize] });
        }
        let was_reserved = self.shared.texture_names.is_reserved(name);
        let (id, created) = self.texture_for_target(name, selected.target)?;
        let result = command(self, Chosen { selected, id });
        if created && result.is_err() {
            self.observe(Observation::Deleted(id));
            let names = &mut self.shared.texture_names;
            let _ = if was_reserved { names.vacate(name) } else { names.remove(name) };
            self.shared.release_texture(id);
        }
        result
    }
}
