//! What the layer remembers of a share group's textures.

use std::collections::{BTreeMap, BTreeSet};

use crate::report::{self, Record};
use crate::rules::{Error, Result, Target, TextureState};

pub struct Texture {
    /// As it was last seen. Of supplied storage, this is the only account.
    pub state: TextureState,
    pub is_supplied: bool,
    /// It has an image that `state` lacks: one of a format that texshim does not know, or from a window system.
    pub has_foreign_image: bool,
    pub record: Record,
}

#[derive(Default)]
pub struct Objects {
    textures: BTreeMap<u32, Texture>,
    /// Generated, and not yet bound.
    reserved: BTreeSet<u32>,
    /// A display list holds texture commands, and may run them on any texture at any time.
    has_unseen_changes: bool,
}

impl Objects {
    pub fn reserve(&mut self, name: u32) {
        self.reserved.insert(name);
    }

    pub fn get(&mut self, name: u32) -> Option<&mut Texture> {
        self.textures.get_mut(&name)
    }

    /// The texture that a named command needs.
    pub fn target_of(&self, name: u32) -> Result<Target> {
        let (kind, target) = ("texture", self.textures.get(&name).map(|texture| texture.state.target));
        target.ok_or_else(|| match self.reserved.contains(&name) {
            true => Error::NeverBound { kind, name },
            false => Error::NoSuchObject { kind, name },
        })
    }

    /// Notes that the driver has this texture.
    pub fn add(&mut self, name: u32, target: Target) -> &mut Texture {
        self.textures.entry(name).or_insert_with(|| {
            self.reserved.remove(&name);
            let (state, mut record) = (TextureState::new(name, target), Record::default());
            if report::is_listening() {
                record.defined(&state);
                if self.has_unseen_changes {
                    record.exposed();
                }
            }
            Texture { state, is_supplied: false, has_foreign_image: false, record }
        })
    }

    pub fn add_view(&mut self, name: u32, target: Target, original: u32) {
        let (state, mut record) = (TextureState::new(name, target), Record::default());
        if let Some(original) = self.get(original) {
            record.viewed(&state, &mut original.record);
        }
        self.reserved.remove(&name);
        self.textures.insert(name, Texture { state, is_supplied: false, has_foreign_image: false, record });
    }

    pub fn delete(&mut self, name: u32) {
        self.reserved.remove(&name);
        if let Some(mut texture) = self.textures.remove(&name).filter(|_| report::is_listening()) {
            texture.record.deleted();
        }
    }

    /// Its texels can now change in ways that the layer does not see.
    pub fn expose(&mut self, name: u32) {
        if let Some(texture) = self.get(name).filter(|_| report::is_listening()) {
            texture.record.exposed();
        }
    }

    pub fn expose_all(&mut self) {
        if report::is_listening() && !std::mem::replace(&mut self.has_unseen_changes, true) {
            self.textures.values_mut().for_each(|texture| texture.record.exposed());
        }
    }
}
