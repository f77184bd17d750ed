//! Surfaces that are bound to textures (EGL 1.5, section 3.6, and GLX_EXT_texture_from_pixmap).

use std::sync::{Arc, Weak};

use super::{Role, SharedImage};
use crate::context::objects::Id;
use crate::context::observe::Observation;
use crate::context::select::Chosen;
use crate::context::texture::Texture;
use crate::context::{Gl, Shared};
use crate::rules::region::Level;
use crate::rules::select::{Accepts, TextureRef};
use crate::rules::{Result, Target, Targets};

/// A surface's note of the texture that it was bound to.
#[derive(Clone)]
pub struct Lease {
    name: u32,
    target: Target,
    tie: Weak<()>,
}

impl Lease {
    /// It ends by itself when the texture is deleted or redefined.
    pub fn is_running(&self) -> bool {
        self.tie.strong_count() > 0
    }
}

impl Shared {
    fn surface_tie(&self, id: Id<Texture>) -> Option<&Arc<()>> {
        let Role::Bound(tie) = self.stores.role(self.textures[id].image_store(0, 0)?)? else { return None };
        Some(tie)
    }

    /// Whether a mutable texture has an image that is an EGL image's sibling, or a bound surface.
    #[inline]
    pub(in crate::context) fn has_foreign_image(&self, id: Id<Texture>) -> bool {
        self.stores.has_ever_shared() && self.textures[id].stores().any(|store| self.stores.role(store).is_some())
    }

    /// For a texture of which the program has just defined an image: a bound surface's images become empty.
    #[inline]
    pub(in crate::context) fn release_surface_images(&mut self, id: Id<Texture>) {
        if self.has_foreign_image(id) {
            self.textures[id].free_bound_images(&mut self.stores);
        }
    }
}

impl Gl<'_> {
    /// Makes `levels` the only images of the bound texture. Level `drawn` counts as changed, for `GL_GENERATE_MIPMAP`.
    pub fn bind_surface(&mut self, target: Target, levels: &[SharedImage], drawn: Option<u32>) -> Result<Lease> {
        let accepts = Accepts::any_form_of(Targets::of(&[target]));
        self.with_texture(TextureRef::Bound(target.gl()), accepts, |gl, Chosen { selected, id }| {
            let shared = &mut *gl.shared;
            shared.textures[id].state.check_mutable()?;
            levels.iter().try_for_each(|first| target.check_limits(&gl.context.profile, 0, first.image.size))?;
            shared.textures[id].reserve_level(levels.len() as u32)?;
            let (tie, mut stores) = (Arc::new(()), Vec::new());
            let prepared = levels.iter().try_for_each(|level| {
                shared.linked_store(target, level, Role::Bound(tie.clone())).map(|store| stores.push(store))
            });
            prepared.inspect_err(|_| stores.iter().for_each(|&store| shared.stores.release(store)))?;

            let texture = &mut shared.textures[id];
            texture.free_images(&mut shared.stores);
            for ((level, store), SharedImage { image, .. }) in (0..).zip(stores).zip(levels) {
                texture.set_image(&mut shared.stores, level, 0, *image, store);
            }
            let lease = Lease { name: texture.state.name, target, tie: Arc::downgrade(&tie) };
            let changed =
                drawn.and_then(|level| Some(Level { selected, level, image: texture.state.image(level, 0)? }));
            gl.observe_sharing(id);
            // The surface is bound by now, and every level has its memory.
            _ = changed.map(|level| gl.generate_mipmap_automatically(id, &level.whole()));
            Ok(lease)
        })
    }

    /// Empties the texture, if this context can see it and it still has the surface.
    pub fn release_surface(&mut self, lease: &Lease) {
        let found = match lease.name {
            0 => Some(self.context.default_textures[lease.target as usize]),
            name => self.shared.texture_names.find(name),
        };
        let has_surface =
            |id: &_| self.shared.surface_tie(*id).is_some_and(|tie| Arc::as_ptr(tie) == lease.tie.as_ptr());
        if let Some(id) = found.filter(has_surface) {
            self.shared.textures[id].free_images(&mut self.shared.stores);
            self.observe(Observation::Redefined(id));
        }
    }
}
