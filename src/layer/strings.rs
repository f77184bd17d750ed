//! The extension list, with supplied storage in it.

use super::Intercept;
use crate::client::Out;
use crate::gl::*;
use crate::profile::features::VERSION_3;
use crate::rules;
use crate::rules::values::{Answer, Queried};

impl<R> Intercept<'_, R> {
    fn has_own_list(&self) -> bool {
        self.identity.supplies() && self.identity.driver.has(VERSION_3)
    }
}

impl Intercept<'_, *const u8> {
    pub fn get_string(&self, name: GLenum) -> *const u8 {
        // A core profile refuses the whole list.
        let text = self.forward();
        let is_own = name == GL_EXTENSIONS && self.identity.supplies() && !text.is_null();
        if is_own { self.identity.extension_string.as_ptr().cast() } else { text }
    }

    pub fn get_indexed_string(&self, name: GLenum, index: u32) -> *const u8 {
        if name != GL_EXTENSIONS || !self.has_own_list() {
            return self.forward();
        }
        let names = &self.identity.extensions;
        let index = rules::index_below("index", index.into(), names.len() as u32);
        index
            .inspect_err(|&error| self.raise(error.into()))
            .map_or(std::ptr::null(), |index| names[index as usize].as_ptr().cast())
    }
}

impl Intercept<'_> {
    /// `glGetIntegerv` and its siblings.
    pub fn get<T: Queried>(&self, pname: GLenum, out: Out<T>) {
        self.forward();
        if pname == GL_NUM_EXTENSIONS && self.has_own_list() {
            // A null pointer was the driver's to answer for.
            let _ = Answer::from(self.identity.extensions.len() as u32).write(out);
        }
    }
}
