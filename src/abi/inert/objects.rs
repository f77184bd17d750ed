//! Inert commands that make, bind and describe objects.

use std::ffi::c_char;

use crate::client::Out;
use crate::context::Gl;
use crate::context::inert::Kind::{self, *};
use crate::gl::*;
use crate::rules::{Error, Result, bad_enum, ensure, non_negative};
use crate::words::serve;

/// A `GLsync` is a name in a pointer's clothes.
fn sync_name(sync: usize) -> u32 {
    sync.try_into().unwrap_or(u32::MAX)
}

fn empty_log(gl: &mut Gl, kind: Kind, name: u32, capacity: i32, length: Out<i32>, log: Out<c_char>) -> Result {
    gl.inert(kind, name)?;
    log.set_text(non_negative("bufSize", capacity)? as usize, b"")?;
    Ok(length.optional_slots(1).map(|mut length| length.push(0))?)
}

fn fill<T: Clone>(count: i32, out: Out<T>, value: T) -> Result {
    Ok(out.set_all(std::iter::repeat_n(value, non_negative("count", count)? as usize))?)
}

serve! {
    (gl: &mut Gl) -> Error;
    glCreateShader(stage) => gl.create_shader(stage);
    glDeleteShader(shader) => gl.delete_code(Shader, shader);
    glIsShader(shader) => Ok(gl.is_inert(Shader, shader));
    glShaderSource(shader, count, strings, lengths) => gl.shader_source(shader, count, strings, lengths);
    glGetShaderSource(shader, capacity, length, text) => gl.get_shader_source(shader, capacity, length, text);
    glCompileShader(shader) => gl.inert(Shader, shader).map(|shader| shader.set(GL_COMPILE_STATUS, true));
    glSpecializeShader(shader, _, _, _, _) =>
        gl.inert(Shader, shader).map(|shader| shader.set(GL_COMPILE_STATUS, true));
    glGetShaderiv(shader, pname, out) => gl.inert(Shader, shader)?.get(pname, 0, out);
    glGetShaderInfoLog(shader, capacity, length, log) => empty_log(gl, Shader, shader, capacity, length, log);
    glGetShaderPrecisionFormat(_, kind, range, precision) => {
        let is_float = matches!(kind, GL_LOW_FLOAT..=GL_HIGH_FLOAT);
        let (exponents, bits) = if is_float { ([127, 127], 23) } else { ([31, 30], 0) };
        Ok(range.set_all(exponents.into_iter()).and(precision.set(bits))?)
    };

    glCreateProgram() => gl.create_program();
    glCreateShaderProgramv(_, count, strings) => gl.create_shader_program(count, strings);
    glDeleteProgram(program) => gl.delete_code(Program, program);
    glIsProgram(program) => Ok(gl.is_inert(Program, program));
    glAttachShader(program, shader) => gl.attach_shader(program, shader, true);
    glDetachShader(program, shader) => gl.attach_shader(program, shader, false);
    glGetAttachedShaders(program, capacity, count, out) => gl.get_attached_shaders(program, capacity, count, out);
    glLinkProgram(program) => gl.link_program(program);
    glValidateProgram(program) => gl.inert(Program, program).map(|program| program.set(GL_VALIDATE_STATUS, true));
    glUseProgram(program) => gl.use_program(program);
    glProgramParameteri(program, pname, value) => {
        let is_known = matches!(pname, GL_PROGRAM_SEPARABLE | GL_PROGRAM_BINARY_RETRIEVABLE_HINT);
        ensure(is_known, || bad_enum(pname, "a program parameter"))?;
        gl.inert(Program, program).map(|program| program.set(pname, value))
    };
    glGetProgramiv(program, pname, out) => gl.inert(Program, program)?.get(pname, 0, out);
    glGetObjectParameterivARB(name, pname, out) => {
        let kind = if gl.is_inert(Shader, name) { Shader } else { Program };
        gl.inert(kind, name)?.get(pname, 0, out)
    };
    glGetProgramInfoLog(program, capacity, length, log) => empty_log(gl, Program, program, capacity, length, log);
    glBindAttribLocation(program, index, name) => gl.locate(program, GL_PROGRAM_INPUT, name, Some(index));
    glGetAttribLocation(program, name) => gl.locate(program, GL_PROGRAM_INPUT, name, None);
    glBindFragDataLocation(program, index, name) => gl.locate(program, GL_PROGRAM_OUTPUT, name, Some(index));
    glGetFragDataLocation(program, name) => gl.locate(program, GL_PROGRAM_OUTPUT, name, None);
    glGetUniformLocation(program, name) => gl.locate(program, GL_UNIFORM, name, None);
    glGetUniformBlockIndex(program, name) => gl.locate(program, GL_UNIFORM_BLOCK, name, None);
    glGetProgramResourceIndex(program, interface, name) => gl.locate(program, interface, name, None);
    glGetProgramResourceLocation(program, interface, name) => gl.locate(program, interface, name, None);
    glGetUniformIndices(program, count, names, out) => {
        let count = non_negative("uniformCount", count)? as usize;
        let mut indices = out.slots(count)?;
        let push = |name| gl.locate(program, GL_UNIFORM, name, None).map(|index| indices.push(index.cast_unsigned()));
        names.iter(count)?.try_for_each(push)
    };
    glGetActiveUniformsiv(_, count, _, _, out) => fill(count, out, 0);
    glGetProgramResourceiv(_, _, _, count, _, capacity, length, out) => {
        length.optional_slots(1)?.push(count.min(capacity).max(0));
        fill(count.min(capacity), out, 0)
    };
    glGetUniformfv(program, location, out) => gl.get_uniform(program, location, out);
    glGetUniformdv(program, location, out) => gl.get_uniform(program, location, out);
    glGetUniformiv(program, location, out) => gl.get_uniform(program, location, out);
    glGetUniformuiv(program, location, out) => gl.get_uniform(program, location, out);

    glGenProgramPipelines(n, names) => gl.generate_inert(Pipeline, n, names);
    glCreateProgramPipelines(n, names) => gl.create_inert(Pipeline, n, names);
    glDeleteProgramPipelines(n, names) => gl.delete_inert(Pipeline, n, names);
    glIsProgramPipeline(pipeline) => Ok(gl.is_inert(Pipeline, pipeline));
    glBindProgramPipeline(pipeline) => gl.bind_inert(Pipeline, pipeline);
    glActiveShaderProgram(pipeline, program) =>
        gl.inert(Pipeline, pipeline).map(|it| it.set(GL_ACTIVE_PROGRAM, program));
    glValidateProgramPipeline(pipeline) => gl.inert(Pipeline, pipeline).map(|it| it.set(GL_VALIDATE_STATUS, true));
    glGetProgramPipelineiv(pipeline, pname, out) => gl.inert(Pipeline, pipeline)?.get(pname, 0, out);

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

    glGenLists(count) => gl.gen_lists(count);
    glDeleteLists(first, count) => gl.delete_lists(first, count);
    glIsList(list) => Ok(gl.is_list(list));
    glNewList(list, mode) => gl.set_open_list(Some((list, mode)));
    glEndList() => gl.set_open_list(None);
    glAreTexturesResident(n, _, residences) => fill(n, residences, 1).map(|()| true);
}
