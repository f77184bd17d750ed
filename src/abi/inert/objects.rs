//! Inert commands that make, bind and describe objects.

use crate::client::Out;
use crate::context::Gl;
use crate::context::inert::Kind::*;
use crate::gl::*;
use crate::rules::{Breach, Result, non_negative};
use crate::words::serve;

/// A `GLsync` is a name in a pointer's clothes.
fn sync_name(sync: usize) -> u32 {
    sync.try_into().unwrap_or(u32::MAX)
}

fn fill<T: Clone>(count: i32, out: Out<T>, value: T) -> Result {
    Ok(out.set_all(std::iter::repeat_n(value, non_negative("count", count)? as usize))?)
}

serve! {
    (gl: &mut Gl) -> Breach;
    glGenVertexArrays(n, names) => gl.generate_inert(VertexArray, n, names);
    glCreateVertexArrays(n, names) => gl.create_inert(VertexArray, n, names);
    glDeleteVertexArrays(n, names) => gl.delete_inert(VertexArray, n, names);
    glIsVertexArray(array) => Ok(gl.is_inert(VertexArray, array));
    glBindVertexArray(array) => gl.bind_inert(VertexArray, array);
    glVertexArrayElementBuffer(array, buffer) => gl.set_element_buffer(array, buffer);
    glGetVertexArrayiv(array, _, out) => Ok(out.set(gl.element_buffer_name(array)?.cast_signed())?);
    glEnableVertexAttribArray(index) => gl.set_attribute(None, index, &[(GL_VERTEX_ATTRIB_ARRAY_ENABLED, 1.0)]);
    glDisableVertexAttribArray(index) => gl.set_attribute(None, index, &[(GL_VERTEX_ATTRIB_ARRAY_ENABLED, 0.0)]);
    glEnableVertexArrayAttrib(array, index) =>
        gl.set_attribute(Some(array), index, &[(GL_VERTEX_ATTRIB_ARRAY_ENABLED, 1.0)]);
    glDisableVertexArrayAttrib(array, index) =>
        gl.set_attribute(Some(array), index, &[(GL_VERTEX_ATTRIB_ARRAY_ENABLED, 0.0)]);
    glVertexAttribDivisor(index, divisor) =>
        gl.set_attribute(None, index, &[(GL_VERTEX_ATTRIB_ARRAY_DIVISOR, divisor.into())]);
    glVertexAttribPointer(index, size, data_type, normalized, stride, pointer) => {
        gl.attribute_pointer(index, size, data_type, stride, pointer.address())?;
        gl.set_attribute(None, index, &[(GL_VERTEX_ATTRIB_ARRAY_NORMALIZED, (normalized != 0).into())])
    };
    glVertexAttribIPointer(index, size, data_type, stride, pointer) =>
        gl.attribute_pointer(index, size, data_type, stride, pointer.address());
    glGetVertexAttribiv(index, pname, out) => gl.get_attribute(None, index, pname, out);
    glGetVertexAttribfv(index, pname, out) => gl.get_attribute(None, index, pname, out);
    glGetVertexAttribdv(index, pname, out) => gl.get_attribute(None, index, pname, out);
    glGetVertexAttribIiv(index, pname, out) => gl.get_attribute(None, index, pname, out);
    glGetVertexAttribIuiv(index, pname, out) => gl.get_attribute(None, index, pname, out);
    glGetVertexAttribLdv(index, pname, out) => gl.get_attribute(None, index, pname, out);
    glGetVertexAttribPointerv(index, _, out) => gl.get_attribute(None, index, GL_VERTEX_ATTRIB_ARRAY_POINTER, out);
    glGetVertexArrayIndexediv(array, index, pname, out) => gl.get_attribute(Some(array), index, pname, out);

    glGenTransformFeedbacks(n, names) => gl.generate_inert(Feedback, n, names);
    glCreateTransformFeedbacks(n, names) => gl.create_inert(Feedback, n, names);
    glDeleteTransformFeedbacks(n, names) => gl.delete_inert(Feedback, n, names);
    glIsTransformFeedback(feedback) => Ok(gl.is_inert(Feedback, feedback));
    glBindTransformFeedback(_, feedback) => gl.bind_inert(Feedback, feedback);
    glBeginTransformFeedback(_) => gl.remember_each(None, &[(GL_TRANSFORM_FEEDBACK_ACTIVE, true)]);
    glPauseTransformFeedback() => gl.remember_each(None, &[(GL_TRANSFORM_FEEDBACK_PAUSED, true)]);
    glResumeTransformFeedback() => gl.remember_each(None, &[(GL_TRANSFORM_FEEDBACK_PAUSED, false)]);
    glEndTransformFeedback() =>
        gl.remember_each(None, &[(GL_TRANSFORM_FEEDBACK_ACTIVE, false), (GL_TRANSFORM_FEEDBACK_PAUSED, false)]);

    glGenQueries(n, names) => gl.generate_inert(Query, n, names);
    glCreateQueries(_, n, names) => gl.create_inert(Query, n, names);
    glDeleteQueries(n, names) => gl.delete_inert(Query, n, names);
    glIsQuery(query) => Ok(gl.is_inert(Query, query));
    glBeginQuery(target, query) => gl.set_active_query(target, 0, query);
    glEndQuery(target) => gl.set_active_query(target, 0, 0);
    glBeginQueryIndexed(target, stream, query) => gl.set_active_query(target, stream, query);
    glEndQueryIndexed(target, stream) => gl.set_active_query(target, stream, 0);
    glQueryCounter(query, _) => gl.query_counter(query);
    glGetQueryiv(target, pname, out) => gl.get_query(target, 0, pname, out);
    glGetQueryIndexediv(target, stream, pname, out) => gl.get_query(target, stream, pname, out);
    glGetQueryObjectiv(query, pname, out) => gl.get_query_object(query, pname, out);
    glGetQueryObjectuiv(query, pname, out) => gl.get_query_object(query, pname, out);
    glGetQueryObjecti64v(query, pname, out) => gl.get_query_object(query, pname, out);
    glGetQueryObjectui64v(query, pname, out) => gl.get_query_object(query, pname, out);
    glGetQueryBufferObjectiv(query, buffer, pname, offset) => gl.store_query_object(query, buffer, pname, offset, 4);
    glGetQueryBufferObjectuiv(query, buffer, pname, offset) => gl.store_query_object(query, buffer, pname, offset, 4);
    glGetQueryBufferObjecti64v(query, buffer, pname, offset) => gl.store_query_object(query, buffer, pname, offset, 8);
    glGetQueryBufferObjectui64v(query, buffer, pname, offset) => gl.store_query_object(query, buffer, pname, offset, 8);

    glFenceSync(condition, _) => gl.fence_sync(condition);
    glDeleteSync(sync) => gl.delete_sync(sync_name(sync));
    glIsSync(sync) => Ok(gl.is_inert(Sync, sync_name(sync)));
    glClientWaitSync(sync, _, _) => gl.inert(Sync, sync_name(sync)).map(|_| GL_ALREADY_SIGNALED);
    glGetSynciv(sync, pname, capacity, length, out) => {
        let (sync, has_room) = (gl.inert(Sync, sync_name(sync))?, non_negative("bufSize", capacity)? > 0);
        length.optional_slots(1)?.push(has_room.into());
        if has_room { sync.get(pname, 0, out) } else { Ok(()) }
    };
    glObjectPtrLabel(sync, length, text) => gl.inert(Sync, sync_name(sync.address()))?.label.set(length, text);
    glGetObjectPtrLabel(sync, capacity, length, text) =>
        gl.inert(Sync, sync_name(sync.address()))?.label.get(capacity, length, text);

    glAreTexturesResident(n, _, residences) => fill(n, residences, 1).map(|()| true);
}
