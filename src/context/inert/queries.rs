//! Syncs and queries (chapter 4). Each is complete at once, and has counted nothing.

use std::time::Instant;

use once_cell::sync::Lazy;

use super::Kind::{Query, Sync};
use super::initial::property;
use super::state;
use crate::client::Out;
use crate::context::Gl;
use crate::gl::*;
use crate::rules::values::Queried;
use crate::rules::{Error, Result, bad_enum, buffer, ensure, index_below};

const RESULTS: usize = buffer::row_of(GL_QUERY_BUFFER).expect("a buffer target");
const STREAMS: u32 = 4;

/// Nanoseconds since the first time that anyone asked.
pub fn timestamp() -> f64 {
    static START: Lazy<Instant> = Lazy::new(Instant::now);
    START.elapsed().as_nanos() as f64 + 1.0
}

impl Gl<'_> {
    pub fn fence_sync(&mut self, condition: GLenum) -> Result<u32> {
        ensure(condition == GL_SYNC_GPU_COMMANDS_COMPLETE, || bad_enum(condition, "a condition"))?;
        self.pool(Sync).add()
    }

    pub fn delete_sync(&mut self, name: u32) -> Result {
        if name != 0 {
            self.inert(Sync, name)?;
            self.pool(Sync).remove(name);
        }
        Ok(())
    }

    /// Begins the query of this name; 0 ends the one that is active.
    pub fn set_active_query(&mut self, target: GLenum, stream: u32, name: u32) -> Result {
        let stream = index_below("index", stream.into(), STREAMS)?;
        if name != 0 {
            let any_name = self.context.takes_any_name();
            self.pool(Query).make(name, any_name)?.set(GL_QUERY_TARGET, target);
        }
        self.drawing().active_queries.set(target, Some(stream), [name]);
        Ok(())
    }

    pub fn query_counter(&mut self, name: u32) -> Result {
        let query = self.inert(Query, name)?;
        query.set(GL_QUERY_TARGET, GL_TIMESTAMP);
        query.set(GL_QUERY_RESULT, timestamp());
        Ok(())
    }

    pub fn get_query(&mut self, target: GLenum, stream: u32, pname: GLenum, out: Out<i32>) -> Result {
        match pname {
            GL_CURRENT_QUERY => state::write(&[self.drawing().active_queries.word(target, stream).into()], out),
            _ => state::write(property(pname).as_slice(), out),
        }
    }

    /// Whether a pointer given to a command is an offset into the buffer that is bound to `target`.
    pub fn has_buffer(&self, target: GLenum) -> bool {
        buffer::row_of(target).is_some_and(|row| self.context.bound_buffers[row].is_some())
    }

    pub fn get_query_object<T: Queried>(&mut self, name: u32, pname: GLenum, out: Out<T>) -> Result {
        match self.buffer_name(self.context.bound_buffers[RESULTS]) {
            0 => state::write(&[self.query_value(name, pname)?], out),
            buffer => self.store_query_object(name, buffer, pname, out.address() as i64, size_of::<T>()),
        }
    }

    pub fn store_query_object(&mut self, name: u32, buffer: u32, pname: GLenum, offset: i64, size: usize) -> Result {
        let value = self.query_value(name, pname)? as u64;
        let buffer = &mut self.shared.buffers[self.shared.buffer_names.get(buffer)?];
        let start = buffer::range_within(offset as isize, size as isize, buffer.state.size)?.start as usize;
        buffer
            .bytes_mut()
            .get_mut(start..start + size)
            .ok_or(Error::Internal)?
            .copy_from_slice(&value.to_le_bytes()[..size]);
        Ok(())
    }

    fn query_value(&mut self, name: u32, pname: GLenum) -> Result<f64> {
        let pname = if pname == GL_QUERY_RESULT_NO_WAIT { GL_QUERY_RESULT } else { pname };
        Ok(self.inert(Query, name)?.property(pname, 0).as_slice().first().copied().unwrap_or_default())
    }
}
