//! Vertex arrays (section 10.3). Their element buffer is real: buffer commands reach it through its binding.

use super::Kind::VertexArray;
use super::initial::VERTEX_ATTRIBUTES;
use crate::client::Out;
use crate::context::Gl;
use crate::context::buffers::Buffer;
use crate::context::objects::Id;
use crate::gl::*;
use crate::rules::values::Queried;
use crate::rules::{Result, buffer, index_below};

pub const ELEMENTS: usize = buffer::row_of(GL_ELEMENT_ARRAY_BUFFER).expect("a buffer target");
pub const VERTICES: usize = buffer::row_of(GL_ARRAY_BUFFER).expect("a buffer target");

impl Gl<'_> {
    pub(super) fn move_element_buffer_to(&mut self, array: u32) -> Result {
        let (bound, leaving) = (self.bound_inert(VertexArray), self.context.bound_buffers[ELEMENTS].take());
        self.inert(VertexArray, bound)?.elements = leaving;
        self.context.bound_buffers[ELEMENTS] = self.inert(VertexArray, array)?.elements.take();
        Ok(())
    }

    fn element_buffer(&mut self, array: u32) -> Result<&mut Option<Id<Buffer>>> {
        if self.bound_inert(VertexArray) == array {
            return Ok(&mut self.context.bound_buffers[ELEMENTS]);
        }
        Ok(&mut self.inert(VertexArray, array)?.elements)
    }

    pub fn set_element_buffer(&mut self, array: u32, name: u32) -> Result {
        let buffer = (name != 0).then(|| self.shared.buffer_names.get(name)).transpose()?;
        let mut binding = *self.element_buffer(array)?;
        self.shared.buffers.rebind(&mut binding, buffer);
        self.element_buffer(array).map(|held| *held = binding)
    }

    pub fn element_buffer_name(&mut self, array: u32) -> Result<u32> {
        let buffer = *self.element_buffer(array)?;
        Ok(self.buffer_name(buffer))
    }

    /// Without an array, of the bound one.
    pub fn set_attribute(&mut self, array: Option<u32>, index: u32, values: &[(GLenum, f64)]) -> Result {
        let index = index_below("index", index.into(), VERTEX_ATTRIBUTES)?;
        let array = array.unwrap_or_else(|| self.bound_inert(VertexArray));
        let array = self.inert(VertexArray, array)?;
        values.iter().for_each(|&(pname, value)| array.values.set(pname, Some(index), [value]));
        Ok(())
    }

    pub fn attribute_pointer(
        &mut self,
        index: u32,
        size: i32,
        data_type: GLenum,
        stride: i32,
        address: usize,
    ) -> Result {
        let values = [
            (GL_VERTEX_ATTRIB_ARRAY_SIZE, size.into()),
            (GL_VERTEX_ATTRIB_ARRAY_TYPE, data_type.into()),
            (GL_VERTEX_ATTRIB_ARRAY_STRIDE, stride.into()),
            (GL_VERTEX_ATTRIB_ARRAY_POINTER, address as f64),
            (GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, self.buffer_name(self.context.bound_buffers[VERTICES]).into()),
        ];
        self.set_attribute(None, index, &values)
    }

    pub fn get_attribute<T: Queried>(&mut self, array: Option<u32>, index: u32, pname: GLenum, out: Out<T>) -> Result {
        let index = index_below("index", index.into(), VERTEX_ATTRIBUTES)?;
        let array = array.unwrap_or_else(|| self.bound_inert(VertexArray));
        self.inert(VertexArray, array)?.get(pname, index, out)
    }

    pub(super) fn release_element_buffers(&mut self) {
        let drawing = self.context.inert.drawing();
        for id in drawing.vertex_arrays.names.objects() {
            self.shared.buffers.rebind(&mut drawing.vertex_arrays.slab[id].elements, None);
        }
        self.shared.buffers.rebind(&mut drawing.default_vertex_array.elements, None);
    }
}
