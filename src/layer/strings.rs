//! The extension list, with supplied storage in it and without what an imitated device lacks.

use super::Intercept;
use crate::client::Out;
use crate::gl::*;
use crate::profile::features::VERSION_3;
use crate::rules;
use crate::rules::values::{Answer, Queried};

impl Intercept<'_> {
    fn has_own_list(&self) -> bool {
        self.identity.has_own_extensions() && self.identity.driver.has(VERSION_3)
    }

    pub fn get_string(&self, name: GLenum) {
        self.pass();
        // A core profile refuses the whole list.
        if name == GL_EXTENSIONS && self.identity.has_own_extensions() && self.value.get() != 0 {
            self.value.set(self.identity.extension_string.as_ptr().expose_provenance() as u64);
        }
    }

    pub fn get_indexed_string(&self, name: GLenum, index: u32) {
        if name != GL_EXTENSIONS || !self.has_own_list() {
            return self.pass();
        }
        let names = &self.identity.extensions;
        match rules::index_below("index", index.into(), names.len() as u32) {
            Ok(index) => self.value.set(names[index as usize].as_ptr().expose_provenance() as u64),
            Err(error) => self.raise(error.into()),
        }
    }

    /// `glGetIntegerv` and its siblings.
    pub fn get<T: Queried>(&self, pname: GLenum, out: Out<T>) {
        if self.get_for_device(pname, out) {
            return;
        }
        self.pass();
        if pname == GL_UNPACK_ALIGNMENT {
            self.mode_set(pname);
        }
        let own = match pname {
            GL_NUM_EXTENSIONS if self.has_own_list() => Some(self.identity.extensions.len() as u32),
            GL_LIST_INDEX if self.identity.supplies() => self.split_list_index(),
            _ => None,
        };
        // A null pointer was the driver's to answer for.
        own.and_then(|value| Answer::from(value).write(out).ok());
    }
}
