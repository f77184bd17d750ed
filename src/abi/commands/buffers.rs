//! Buffer objects.

use crate::context::BufferRef::{Bound, Ext, Named};
use crate::rules::request::PixelType;

commands! {
    gl;
    glGenBuffers(n, names) => gl.gen_buffers(n, names);
    glCreateBuffers(n, names) => gl.create_buffers(n, names);
    glDeleteBuffers(n, names) => gl.delete_buffers(n, names);
    glIsBuffer(buffer) => Ok(gl.is_buffer(buffer));
    glBindBuffer(target, buffer) => gl.bind_buffer(target, buffer);
    glBindBufferBase(target, index, buffer) => gl.bind_buffer_indexed(target, index, buffer, None);
    glBindBufferRange(target, index, buffer, offset, size) =>
        gl.bind_buffer_indexed(target, index, buffer, Some((offset, size)));
    glBindBuffersBase(target, first, count, buffers) => gl.bind_buffers_indexed(target, (first, count), buffers, None);
    glBindBuffersRange(target, first, count, buffers, offsets, sizes) =>
        gl.bind_buffers_indexed(target, (first, count), buffers, Some((offsets, sizes)));
    glTransformFeedbackBufferBase(object, index, buffer) => gl.bind_feedback_buffer(object, index, buffer, None);
    glTransformFeedbackBufferRange(object, index, buffer, offset, size) =>
        gl.bind_feedback_buffer(object, index, buffer, Some((offset, size)));
    glGetTransformFeedbacki_v(object, pname, index, out) => gl.get_feedback_buffer(object, pname, index, out);
    glGetTransformFeedbacki64_v(object, pname, index, out) => gl.get_feedback_buffer(object, pname, index, out);
    glInvalidateBufferData(buffer) => gl.invalidate_buffer(buffer, None);
    glInvalidateBufferSubData(buffer, offset, length) => gl.invalidate_buffer(buffer, Some((offset, length)));

    glBufferData(target, size, data, usage) => gl.buffer_data(Bound(target), size, data, usage);
    glBufferStorage(target, size, data, flags) => gl.buffer_storage(Bound(target), size, data, flags);
    glBufferSubData(target, offset, size, data) => gl.buffer_sub_data(Bound(target), offset, size, data);
    glGetBufferSubData(target, offset, size, out) => gl.get_buffer_sub_data(Bound(target), offset, size, out);
    glCopyBufferSubData(from, to, read, write, size) => gl.copy_buffer((Bound(from), read), (Bound(to), write), size);
    glClearBufferData(target, internal, format, data_type, data) =>
        gl.clear_buffer_data(Bound(target), internal, None, PixelType { format, data_type }, data);
    glClearBufferSubData(target, internal, offset, size, format, data_type, data) =>
        gl.clear_buffer_data(Bound(target), internal, Some((offset, size)), PixelType { format, data_type }, data);
    glMapBuffer(target, access) => gl.map_buffer(Bound(target), access);
    glMapBufferRange(target, offset, length, access) => gl.map_buffer_range(Bound(target), offset, length, access);
    glFlushMappedBufferRange(target, offset, length) => gl.flush_mapped_buffer(Bound(target), offset, length);
    glUnmapBuffer(target) => gl.unmap_buffer(Bound(target));
    glGetBufferParameteriv(target, pname, out) => gl.get_buffer_parameter(Bound(target), pname)?.write(out);
    glGetBufferParameteri64v(target, pname, out) => gl.get_buffer_parameter(Bound(target), pname)?.write(out);
    glGetBufferPointerv(target, pname, out) => gl.get_buffer_pointer(Bound(target), pname, out);

    glNamedBufferData(buffer, size, data, usage) => gl.buffer_data(Named(buffer), size, data, usage);
    glNamedBufferStorage(buffer, size, data, flags) => gl.buffer_storage(Named(buffer), size, data, flags);
    glNamedBufferSubData(buffer, offset, size, data) => gl.buffer_sub_data(Named(buffer), offset, size, data);
    glGetNamedBufferSubData(buffer, offset, size, out) => gl.get_buffer_sub_data(Named(buffer), offset, size, out);
    glCopyNamedBufferSubData(from, to, read, write, size) =>
        gl.copy_buffer((Named(from), read), (Named(to), write), size);
    glClearNamedBufferData(buffer, internal, format, data_type, data) =>
        gl.clear_buffer_data(Named(buffer), internal, None, PixelType { format, data_type }, data);
    glClearNamedBufferSubData(buffer, internal, offset, size, format, data_type, data) =>
        gl.clear_buffer_data(Named(buffer), internal, Some((offset, size)), PixelType { format, data_type }, data);
    glMapNamedBuffer(buffer, access) => gl.map_buffer(Named(buffer), access);
    glMapNamedBufferRange(buffer, offset, length, access) => gl.map_buffer_range(Named(buffer), offset, length, access);
    glFlushMappedNamedBufferRange(buffer, offset, length) => gl.flush_mapped_buffer(Named(buffer), offset, length);
    glUnmapNamedBuffer(buffer) => gl.unmap_buffer(Named(buffer));
    glGetNamedBufferParameteriv(buffer, pname, out) => gl.get_buffer_parameter(Named(buffer), pname)?.write(out);
    glGetNamedBufferParameteri64v(buffer, pname, out) => gl.get_buffer_parameter(Named(buffer), pname)?.write(out);
    glGetNamedBufferPointerv(buffer, pname, out) => gl.get_buffer_pointer(Named(buffer), pname, out);

    glNamedBufferDataEXT(buffer, size, data, usage) => gl.buffer_data(Ext(buffer), size, data, usage);
    glNamedBufferStorageEXT(buffer, size, data, flags) => gl.buffer_storage(Ext(buffer), size, data, flags);
    glNamedBufferSubDataEXT(buffer, offset, size, data) => gl.buffer_sub_data(Ext(buffer), offset, size, data);
    glGetNamedBufferSubDataEXT(buffer, offset, size, out) => gl.get_buffer_sub_data(Ext(buffer), offset, size, out);
    glNamedCopyBufferSubDataEXT(from, to, read, write, size) =>
        gl.copy_buffer((Ext(from), read), (Ext(to), write), size);
    glClearNamedBufferDataEXT(buffer, internal, format, data_type, data) =>
        gl.clear_buffer_data(Ext(buffer), internal, None, PixelType { format, data_type }, data);
    glClearNamedBufferSubDataEXT(buffer, internal, offset, size, format, data_type, data) =>
        gl.clear_buffer_data(Ext(buffer), internal, Some((offset, size)), PixelType { format, data_type }, data);
    glMapNamedBufferEXT(buffer, access) => gl.map_buffer(Ext(buffer), access);
    glMapNamedBufferRangeEXT(buffer, offset, length, access) =>
        gl.map_buffer_range(Ext(buffer), offset, length, access);
    glFlushMappedNamedBufferRangeEXT(buffer, offset, length) => gl.flush_mapped_buffer(Ext(buffer), offset, length);
    glUnmapNamedBufferEXT(buffer) => gl.unmap_buffer(Ext(buffer));
    glGetNamedBufferParameterivEXT(buffer, pname, out) => gl.get_buffer_parameter(Ext(buffer), pname)?.write(out);
    glGetNamedBufferPointervEXT(buffer, pname, out) => gl.get_buffer_pointer(Ext(buffer), pname, out);
}
