//! Buffer objects (chapter 6).

use std::ffi::c_void;
use std::ops::Range;

use super::Gl;
use super::labels::Label;
use super::objects::{self, Id};
use crate::client::{In, Out};
use crate::format::Group;
use crate::gl::*;
use crate::rules::buffer::{self, BufferState};
use crate::rules::request::PixelType;
use crate::rules::{Error, Image, Result, Size, bad_enum, ensure, formats, pixels};
use crate::texels::{self, Bytes, Rect, Slice};

pub const UNPACK: usize = buffer::row_of(GL_PIXEL_UNPACK_BUFFER).expect("a buffer target");
pub const PACK: usize = buffer::row_of(GL_PIXEL_PACK_BUFFER).expect("a buffer target");

pub struct Buffer {
    pub state: BufferState,
    /// Never moves, so a mapping is simply a pointer into it.
    data: Option<Bytes>,
    pub label: Label,
}

impl Buffer {
    fn new(name: u32) -> Self {
        Self { state: BufferState::new(name), data: None, label: Label::default() }
    }

    pub fn bytes(&self) -> &[u8] {
        self.data.as_deref().unwrap_or_default()
    }

    pub fn bytes_mut(&mut self) -> &mut [u8] {
        self.data.as_deref_mut().unwrap_or_default()
    }

    fn mapped_pointer(&mut self) -> *mut c_void {
        let start = self.state.mapping.as_ref().map(|mapping| mapping.range.start as usize);
        start.map_or(std::ptr::null_mut(), |start| self.bytes_mut().as_mut_ptr().wrapping_add(start).cast())
    }
}

fn span(range: Range<u64>) -> Range<usize> {
    range.start as usize..range.end as usize
}

#[derive(Clone, Copy, Debug)]
pub enum BufferRef {
    Bound(GLenum),
    Named(u32),
    /// EXT_direct_state_access creates the buffer if need be.
    Ext(u32),
}

impl Gl<'_> {
    pub fn gen_buffers(&mut self, count: i32, names: Out<u32>) -> Result {
        self.shared.buffer_names.generate(count, names)
    }

    pub fn create_buffers(&mut self, count: i32, names: Out<u32>) -> Result {
        self.shared.buffer_names.create(&mut self.shared.buffers, count, names, Buffer::new)
    }

    pub fn is_buffer(&self, name: u32) -> bool {
        self.shared.buffer_names.find(name).is_some()
    }

    pub(super) fn buffer_name(&self, buffer: Option<Id<Buffer>>) -> u32 {
        buffer.map_or(0, |id| self.shared.buffers[id].state.name)
    }

    pub fn delete_buffers(&mut self, count: i32, names: In<u32>) -> Result {
        for name in objects::listed(count, names)? {
            let Some(id) = self.shared.buffer_names.remove(name) else { continue };
            self.unbind_indexed(name);
            let buffers = &mut self.shared.buffers;
            buffers[id].state.mapping = None;
            for binding in self.context.bound_buffers.iter_mut().filter(|binding| **binding == Some(id)) {
                buffers.rebind(binding, None);
            }
            buffers.release(id);
        }
        Ok(())
    }

    fn buffer_for_binding(&mut self, name: u32) -> Result<Id<Buffer>> {
        self.shared
            .buffer_names
            .get_or_make(&mut self.shared.buffers, name, self.context.takes_any_name(), || Buffer::new(name))
    }

    pub fn bind_buffer(&mut self, target: GLenum, name: u32) -> Result {
        let row = buffer::check_target(&self.context.profile, target)?;
        let buffer = (name != 0).then(|| self.buffer_for_binding(name)).transpose()?;
        self.shared.buffers.rebind(&mut self.context.bound_buffers[row], buffer);
        Ok(())
    }

    fn find_buffer(&mut self, buffer: BufferRef) -> Result<Id<Buffer>> {
        match buffer {
            BufferRef::Bound(target) => {
                let row = buffer::check_target(&self.context.profile, target)?;
                self.context.bound_buffers[row].ok_or_else(|| Error::NoBufferBound { target: Enum(target) }.into())
            }
            BufferRef::Named(name) => self.shared.buffer_names.get(name),
            BufferRef::Ext(name) => self.buffer_for_binding(name),
        }
    }

    fn buffer(&mut self, buffer: BufferRef) -> Result<&mut Buffer> {
        self.find_buffer(buffer).map(|id| &mut self.shared.buffers[id])
    }

    fn allocate_buffer(&mut self, id: Id<Buffer>, state: BufferState, data: In<c_void>) -> Result {
        let contents = (!data.is_null()).then(|| data.bytes(0, state.size)).transpose()?;
        self.shared.stores.admit(0, 0)?;
        let mut bytes = Bytes::zeroed(state.size)?;
        if let Some(contents) = contents {
            bytes.copy_from_slice(contents);
        }
        let buffer = &mut self.shared.buffers[id];
        (buffer.state, buffer.data) = (state, Some(bytes));
        Ok(())
    }

    pub fn buffer_data(&mut self, buffer: BufferRef, size: isize, data: In<c_void>, usage: GLenum) -> Result {
        let id = self.find_buffer(buffer)?;
        self.allocate_buffer(id, self.shared.buffers[id].state.with_data(&self.context.profile, size, usage)?, data)
    }

    pub fn buffer_storage(&mut self, buffer: BufferRef, size: isize, data: In<c_void>, flags: u32) -> Result {
        let id = self.find_buffer(buffer)?;
        self.allocate_buffer(id, self.shared.buffers[id].state.with_storage(size, flags)?, data)
    }

    pub fn buffer_sub_data(&mut self, buffer: BufferRef, offset: isize, size: isize, data: In<c_void>) -> Result {
        let buffer = self.buffer(buffer)?;
        let range = span(buffer.state.check_write(offset, size)?);
        buffer.bytes_mut()[range.clone()].copy_from_slice(data.bytes(0, range.len() as u64)?);
        Ok(())
    }

    pub fn get_buffer_sub_data(
        &mut self,
        buffer: BufferRef,
        offset: isize,
        size: isize,
        mut out: Out<c_void>,
    ) -> Result {
        let buffer = self.buffer(buffer)?;
        let range = span(buffer::range_within(offset, size, buffer.state.size)?);
        buffer.state.check_usable()?;
        out.bytes(0, range.len() as u64)?.copy_from_slice(&buffer.bytes()[range]);
        Ok(())
    }

    /// Section 6.6.
    pub fn copy_buffer(
        &mut self,
        (from, from_offset): (BufferRef, isize),
        (to, to_offset): (BufferRef, isize),
        size: isize,
    ) -> Result {
        let (from, to) = (self.find_buffer(from)?, self.find_buffer(to)?);
        let buffers = &mut self.shared.buffers;
        let range_of = |state: &BufferState, offset| {
            state.check_usable().and(buffer::range_within(offset, size, state.size)).map(span)
        };
        let (read, written) = (range_of(&buffers[from].state, from_offset)?, range_of(&buffers[to].state, to_offset)?);
        if from == to {
            ensure(read.end <= written.start || written.end <= read.start, || Error::OverlappingCopy)?;
            buffers[to].bytes_mut().copy_within(read, written.start);
        } else if let Some(mut destination) = buffers[to].data.take() {
            destination[written].copy_from_slice(&buffers[from].bytes()[read]);
            buffers[to].data = Some(destination);
        }
        Ok(())
    }

    /// Section 6.2.1; without a range, the whole buffer.
    pub fn clear_buffer_data(
        &mut self,
        buffer: BufferRef,
        internal: GLenum,
        range: Option<(isize, isize)>,
        pixel_type: PixelType,
        data: In<c_void>,
    ) -> Result {
        let id = self.find_buffer(buffer).map_err(|error| match *error {
            Error::NoBufferBound { target } => Error::NoBufferToClear { target },
            other => other,
        })?;
        let profile = &self.context.profile;
        let buffer = &mut self.shared.buffers[id];
        let (offset, size) = range.unwrap_or((0, buffer.state.size as isize));
        let range = buffer.state.unmapped_range(offset, size)?;
        let format = formats::for_buffer(profile, internal)?;
        let is_color = |_: &_| Group::of(pixel_type.format).is_some_and(|group| group.is_color());
        let bad_pixel = Error::BadClearPixel { format: Enum(pixel_type.format), data_type: Enum(pixel_type.data_type) };
        let layout = pixels::layout(profile, pixel_type).ok().filter(is_color).ok_or(bad_pixel)?;
        pixels::check_kind(&Image::new(format, Size::default()), pixel_type.format, pixels::Direction::Clear)?;
        buffer::check_multiple("offset", range.start, format.block.bytes.into())?;
        buffer::check_multiple("size", range.end - range.start, format.block.bytes.into())?;

        let pixel = (!data.is_null()).then(|| data.bytes(0, layout.bytes.into())).transpose()?;
        // As rows of one image, because the buffer may hold more texels than a row can.
        for row in buffer.bytes_mut()[span(range)].chunks_mut(usize::from(format.block.bytes) << 20) {
            let width = (row.len() / usize::from(format.block.bytes)) as u32;
            let whole = Rect { x: 0, y: 0, width, height: 1 };
            texels::fill(Slice { format, width, height: 1, bytes: row }, whole, pixel.map(|bytes| (layout, bytes)));
        }
        Ok(())
    }

    /// Section 6.5; the contents stay as they are.
    pub fn invalidate_buffer(&mut self, name: u32, range: Option<(isize, isize)>) -> Result {
        let state = &self.shared.buffers[self.shared.buffer_names.get_value(name)?].state;
        let (offset, length) = range.unwrap_or((0, state.size as isize));
        state.unmapped_range(offset, length).map(drop)
    }

    pub fn map_buffer(&mut self, buffer: BufferRef, access: GLenum) -> Result<*mut c_void> {
        let access = buffer::access_bits(&self.context.profile, access)?;
        let size = self.buffer(buffer)?.state.size;
        self.map_buffer_range(buffer, 0, size as isize, access)
    }

    pub fn map_buffer_range(
        &mut self,
        buffer: BufferRef,
        offset: isize,
        length: isize,
        access: u32,
    ) -> Result<*mut c_void> {
        let id = self.find_buffer(buffer)?;
        let buffer = &mut self.shared.buffers[id];
        buffer.state.mapping = Some(buffer.state.check_map(&self.context.profile, offset, length, access)?);
        Ok(buffer.mapped_pointer())
    }

    pub fn flush_mapped_buffer(&mut self, buffer: BufferRef, offset: isize, length: isize) -> Result {
        self.buffer(buffer)?.state.check_flush(offset, length)
    }

    pub fn unmap_buffer(&mut self, buffer: BufferRef) -> Result<bool> {
        let state = &mut self.buffer(buffer)?.state;
        state.mapped()?;
        Ok(state.mapping.take().is_some())
    }

    pub fn get_buffer_parameter(&mut self, buffer: BufferRef, pname: GLenum) -> Result<crate::rules::values::Answer> {
        let id = self.find_buffer(buffer)?;
        self.shared.buffers[id].state.get(&self.context.profile, pname).map(Into::into)
    }

    pub fn get_buffer_pointer(&mut self, buffer: BufferRef, pname: GLenum, out: Out<*mut c_void>) -> Result {
        ensure(pname == GL_BUFFER_MAP_POINTER, || bad_enum(pname, "GL_BUFFER_MAP_POINTER"))?;
        Ok(out.set(self.buffer(buffer)?.mapped_pointer())?)
    }
}
