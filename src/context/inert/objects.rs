//! What the inert kinds of object have in common: names, labels, and properties that read back as they were set.

use super::initial::{Numbers, property};
use super::state::{self, Values};
use crate::client::{In, Out};
use crate::context::Gl;
use crate::context::buffers::Buffer;
use crate::context::labels::Label;
use crate::context::objects::{self, Id, Names, Slab};
use crate::gl::*;
use crate::rules::values::Queried;
use crate::rules::{Error, Result, bad_enum, ensure};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Sync,
    Query,
    VertexArray,
    Feedback,
}

impl Kind {
    /// The `glGet` name of the binding, for the kinds that `glBind*` takes.
    fn binding(self) -> Option<GLenum> {
        match self {
            Self::VertexArray => Some(GL_VERTEX_ARRAY_BINDING),
            Self::Feedback => Some(GL_TRANSFORM_FEEDBACK_BINDING),
            _ => None,
        }
    }
}

#[derive(Default)]
pub struct Object {
    pub label: Label,
    pub(super) values: Values,
    /// Of a vertex array that is not bound; the bound one's is the context's binding.
    pub(super) elements: Option<Id<Buffer>>,
}

impl Object {
    pub fn set(&mut self, pname: GLenum, value: impl Into<f64>) {
        self.values.set(pname, None, [value]);
    }

    pub fn property(&self, pname: GLenum, index: u32) -> Numbers {
        self.values.get(pname, index).unwrap_or_else(|| property(pname))
    }

    pub fn get<T: Queried>(&self, pname: GLenum, index: u32, out: Out<T>) -> Result {
        state::write(self.property(pname, index).as_slice(), out)
    }
}

pub struct Pool {
    pub names: Names<Object>,
    pub slab: Slab<Object>,
    last: u32,
}

impl Pool {
    pub fn new(kind: &'static str) -> Self {
        Self { names: Names::new(kind), slab: Slab::default(), last: 0 }
    }

    /// For the commands that return one new name.
    pub fn add(&mut self) -> Result<u32> {
        self.last = self.last.checked_add(1).ok_or(Error::NoMemory)?;
        self.make(self.last, true)?;
        Ok(self.last)
    }

    pub fn make(&mut self, name: u32, any_name: bool) -> Result<&mut Object> {
        self.names.get_or_make(&mut self.slab, name, any_name, Object::default).map(|id| &mut self.slab[id])
    }

    pub fn find(&mut self, name: u32) -> Option<&mut Object> {
        self.names.find(name).map(|id| &mut self.slab[id])
    }

    pub fn remove(&mut self, name: u32) -> Option<Object> {
        self.slab.release(self.names.remove(name)?)
    }
}

impl Gl<'_> {
    pub(super) fn pool(&mut self, kind: Kind) -> &mut Pool {
        match kind {
            Kind::Sync => &mut self.shared.inert.syncs,
            Kind::Query => &mut self.drawing().queries,
            Kind::VertexArray => &mut self.drawing().vertex_arrays,
            Kind::Feedback => &mut self.drawing().feedbacks,
        }
    }

    pub fn generate_inert(&mut self, kind: Kind, count: i32, names: Out<u32>) -> Result {
        self.pool(kind).names.generate(count, names)
    }

    pub fn create_inert(&mut self, kind: Kind, count: i32, names: Out<u32>) -> Result {
        let pool = self.pool(kind);
        pool.names.create(&mut pool.slab, count, names, |_| Object::default())
    }

    pub fn is_inert(&mut self, kind: Kind, name: u32) -> bool {
        self.pool(kind).find(name).is_some()
    }

    /// An object that a command names. One that was only generated is made now.
    pub fn inert(&mut self, kind: Kind, name: u32) -> Result<&mut Object> {
        match (kind, name) {
            (Kind::VertexArray, 0) => return Ok(&mut self.drawing().default_vertex_array),
            (Kind::Feedback, 0) => return Ok(&mut self.drawing().default_feedback),
            // Section 4.1.3.
            (Kind::Sync, _) => _ = self.pool(kind).names.get_value(name)?,
            _ => {}
        }
        self.pool(kind).make(name, false)
    }

    pub(super) fn bound_inert(&mut self, kind: Kind) -> u32 {
        kind.binding().map_or(0, |binding| self.drawing().values.word(binding, 0))
    }

    pub fn bind_inert(&mut self, kind: Kind, name: u32) -> Result {
        if name != 0 {
            self.inert(kind, name)?;
        }
        if kind == Kind::VertexArray {
            self.move_element_buffer_to(name)?;
        }
        kind.binding().into_iter().for_each(|binding| self.remember(binding, [name]));
        Ok(())
    }

    pub fn delete_inert(&mut self, kind: Kind, count: i32, names: In<u32>) -> Result {
        for name in objects::listed(count, names)?.filter(|&name| name != 0) {
            if self.bound_inert(kind) == name {
                self.bind_inert(kind, 0)?;
            }
            if let Some(mut object) = self.pool(kind).remove(name) {
                self.shared.buffers.rebind(&mut object.elements, None);
            }
        }
        Ok(())
    }

    pub(in crate::context) fn inert_label(&mut self, identifier: GLenum, name: u32) -> Result<&mut Label> {
        let (kind, what) = match identifier {
            GL_QUERY => (Kind::Query, "query"),
            GL_VERTEX_ARRAY => (Kind::VertexArray, "vertex array"),
            GL_TRANSFORM_FEEDBACK => (Kind::Feedback, "transform feedback object"),
            GL_DISPLAY_LIST if self.context.profile.has(crate::profile::features::LEGACY) => {
                return self.list_label(name);
            }
            _ => return Err(bad_enum(identifier, "a kind of object").into()),
        };
        ensure(self.is_inert(kind, name), || Error::UnknownObject { kind: what, name })?;
        Ok(&mut self.inert(kind, name)?.label)
    }
}
