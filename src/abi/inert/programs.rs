//! Shaders, programs and pipelines. They are not inert, but their arguments arrive as words too.

use crate::context::Gl;
use crate::context::programs::Kind::{Program, Shader};
use crate::gl::*;
use crate::rules::{Breach, bad_enum, ensure};
use crate::words::serve;

serve! {
    (gl: &mut Gl) -> Breach;
    glCreateShader(stage) => gl.create_shader(stage);
    glDeleteShader(shader) => gl.delete_code(Some(Shader), shader);
    glIsShader(shader) => Ok(gl.code_kind(shader) == Some(Shader));
    glShaderSource(shader, count, strings, lengths) => gl.shader_source(shader, count, strings, lengths);
    glGetShaderSource(shader, capacity, length, text) => gl.get_shader_source(shader, capacity, length, text);
    glCompileShader(shader) => gl.compile_shader(shader);
    glSpecializeShader(shader, _, _, _, _) => gl.compile_shader(shader);
    glGetShaderiv(shader, pname, out) => gl.get_code_parameter(Some(Shader), shader, pname, out);
    glGetShaderInfoLog(shader, capacity, length, log) => gl.get_info_log(Some(Shader), shader, capacity, length, log);
    glGetShaderPrecisionFormat(_, kind, range, precision) => {
        let is_float = matches!(kind, GL_LOW_FLOAT..=GL_HIGH_FLOAT);
        let (exponents, bits) = if is_float { ([127, 127], 23) } else { ([31, 30], 0) };
        Ok(range.set_all(exponents.into_iter()).and(precision.set(bits))?)
    };

    glCreateProgram() => gl.create_program();
    glCreateShaderProgramv(stage, count, strings) => gl.create_shader_program(stage, count, strings);
    glDeleteProgram(program) => gl.delete_code(Some(Program), program);
    glIsProgram(program) => Ok(gl.code_kind(program) == Some(Program));
    glAttachShader(program, shader) => gl.attach_shader(program, shader, true);
    glDetachShader(program, shader) => gl.attach_shader(program, shader, false);
    glGetAttachedShaders(program, capacity, count, out) => gl.get_attached_shaders(program, capacity, count, out);
    glProgramParameteri(program, pname, value) => gl.program_parameter(program, pname, value);
    glBindAttribLocation(program, index, name) => gl.bind_attribute_location(program, index, name);
    glBindFragDataLocation(program, color, name) => gl.bind_output_location(program, color, 0, name);
    glBindFragDataLocationIndexed(program, color, index, name) => gl.bind_output_location(program, color, index, name);
    glTransformFeedbackVaryings(program, count, names, mode) => gl.feedback_varyings(program, count, names, mode);
    glLinkProgram(program) => gl.link_program(program);
    glValidateProgram(program) => gl.validate_program(program);
    glUseProgram(program) => gl.use_program(program);
    glGetProgramiv(program, pname, out) => gl.get_code_parameter(Some(Program), program, pname, out);
    glGetProgramInfoLog(program, capacity, length, log) =>
        gl.get_info_log(Some(Program), program, capacity, length, log);

    glDeleteObjectARB(name) => gl.delete_code(None, name);
    glGetHandleARB(pname) =>
        ensure(pname == GL_PROGRAM_OBJECT_ARB, || bad_enum(pname, "a kind of handle")).map(|()| gl.current_program());
    glGetObjectParameterivARB(name, pname, out) => gl.get_code_parameter(None, name, pname, out);
    glGetObjectParameterfvARB(name, pname, out) => gl.get_code_parameter(None, name, pname, out);
    glGetInfoLogARB(name, capacity, length, log) => gl.get_info_log(None, name, capacity, length, log);
    glGetAttachedObjectsARB(program, capacity, count, out) => gl.get_attached_shaders(program, capacity, count, out);

    glGetProgramInterfaceiv(program, interface, pname, out) => gl.get_interface(program, interface, pname, out);
    glGetProgramResourceIndex(program, interface, name) => gl.resource_index(program, interface, name);
    glGetProgramResourceLocation(program, interface, name) => gl.resource_location(program, interface, name);
    glGetProgramResourceLocationIndex(program, interface, name) => gl.resource_location_index(program, interface, name);
    glGetProgramResourceName(program, interface, index, capacity, length, name) =>
        gl.get_resource_name((program, interface, index), capacity, length, name);
    glGetProgramResourceiv(program, interface, index, count, properties, capacity, length, out) =>
        gl.get_resource((program, interface, index), (count, properties), capacity, length, out);

    glGetAttribLocation(program, name) => gl.end_location(program, GL_VERTEX_SHADER, name);
    glGetFragDataLocation(program, name) => gl.end_location(program, GL_FRAGMENT_SHADER, name);
    glGetFragDataIndex(program, name) => gl.resource_location_index(program, GL_PROGRAM_OUTPUT, name);
    glGetUniformLocation(program, name) => gl.resource_location(program, GL_UNIFORM, name);
    glGetUniformBlockIndex(program, name) => gl.resource_index(program, GL_UNIFORM_BLOCK, name);
    glGetUniformIndices(program, count, names, out) => gl.uniform_indices(program, count, names, out);
    glGetActiveAttrib(program, index, capacity, length, size, kind, name) =>
        gl.get_active((program, GL_PROGRAM_INPUT, index), (capacity, length, name), size, kind);
    glGetActiveUniform(program, index, capacity, length, size, kind, name) =>
        gl.get_active((program, GL_UNIFORM, index), (capacity, length, name), size, kind);
    glGetTransformFeedbackVarying(program, index, capacity, length, size, kind, name) =>
        gl.get_active((program, GL_TRANSFORM_FEEDBACK_VARYING, index), (capacity, length, name), size, kind);
    glGetActiveUniformName(program, index, capacity, length, name) =>
        gl.get_resource_name((program, GL_UNIFORM, index), capacity, length, name);
    glGetActiveUniformBlockName(program, index, capacity, length, name) =>
        gl.get_resource_name((program, GL_UNIFORM_BLOCK, index), capacity, length, name);
    glGetActiveUniformsiv(program, count, indices, pname, out) =>
        gl.get_active_uniforms(program, count, indices, pname, out);
    glGetActiveUniformBlockiv(program, index, pname, out) =>
        gl.get_active_block((program, GL_UNIFORM_BLOCK, index), pname, out);
    glGetActiveAtomicCounterBufferiv(program, index, pname, out) =>
        gl.get_active_block((program, GL_ATOMIC_COUNTER_BUFFER, index), pname, out);
    glUniformBlockBinding(program, index, binding) => gl.bind_block(program, GL_UNIFORM_BLOCK, index, binding);
    glShaderStorageBlockBinding(program, index, binding) =>
        gl.bind_block(program, GL_SHADER_STORAGE_BLOCK, index, binding);

    glGenProgramPipelines(n, names) => gl.generate_pipelines(n, names);
    glCreateProgramPipelines(n, names) => gl.create_pipelines(n, names);
    glDeleteProgramPipelines(n, names) => gl.delete_pipelines(n, names);
    glIsProgramPipeline(pipeline) => Ok(gl.is_pipeline(pipeline));
    glBindProgramPipeline(pipeline) => gl.bind_pipeline(pipeline);
    glUseProgramStages(pipeline, stages, program) => gl.use_program_stages(pipeline, stages, program);
    glActiveShaderProgram(pipeline, program) => gl.active_shader_program(pipeline, program);
    glValidateProgramPipeline(pipeline) => gl.validate_pipeline(pipeline);
    glGetProgramPipelineiv(pipeline, pname, out) => gl.get_pipeline(pipeline, pname, out);
    glGetProgramPipelineInfoLog(pipeline, capacity, length, log) =>
        gl.get_pipeline_log(pipeline, capacity, length, log);
}
