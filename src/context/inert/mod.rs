//! State that only drawing would use. It is kept so that programs reach their texture code, and affects nothing.

use super::Gl;
use super::labels::Label;
use crate::client::Out;
use crate::gl::GLenum;
use crate::rules::values::Queried;
use crate::rules::{Result, bad_enum};

#[derive(Default)]
pub struct Shared {}

#[derive(Default)]
pub struct Local {}

impl Gl<'_> {
    pub fn remember(&mut self, _: GLenum, _: [GLenum; 1]) {}

    pub(super) fn inert_get<T: Queried>(&mut self, pname: GLenum, _index: Option<u32>, _out: Out<T>) -> Result {
        Err(bad_enum(pname, "state that can be queried"))
    }

    pub(super) fn inert_pointer(&mut self, pname: GLenum) -> Result<usize> {
        Err(bad_enum(pname, "a pointer that can be queried"))
    }

    pub(super) fn inert_set_enabled(&mut self, capability: GLenum, _index: Option<u32>, _on: bool) -> Result {
        Err(bad_enum(capability, "a capability"))
    }

    pub(super) fn inert_is_enabled(&mut self, capability: GLenum, _index: Option<u32>) -> Result<bool> {
        Err(bad_enum(capability, "a capability"))
    }

    pub(super) fn inert_label(&mut self, identifier: GLenum, _name: u32) -> Result<&mut Label> {
        Err(bad_enum(identifier, "a kind of object"))
    }

    pub(super) fn release_inert(&mut self) {}
}

pub fn components(_pname: GLenum) -> usize {
    1
}
