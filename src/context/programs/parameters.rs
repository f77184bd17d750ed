//! `glGetShaderiv`, `glGetProgramiv`, and the queries that are older than program interfaces (section 7.14).

use std::ffi::c_char;

use super::objects::{Content, Kind, Program, Shader};
use super::resources::List;
use crate::client::{In, Out};
use crate::context::Gl;
use crate::gl::*;
use crate::glsl::stage_bit;
use crate::rules::values::Queried;
use crate::rules::{Error, Result, bad_enum, non_negative};

fn of_shader(shader: &Shader, pname: GLenum) -> Option<u32> {
    Some(match pname {
        GL_OBJECT_TYPE_ARB => GL_SHADER_OBJECT_ARB,
        GL_SHADER_TYPE => shader.stage,
        GL_COMPILE_STATUS => shader.compiled.is_some().into(),
        GL_SHADER_SOURCE_LENGTH => shader.source.as_ref().map_or(0, |source| source.len() as u32 + 1),
        GL_SPIR_V_BINARY => GL_FALSE,
        _ => return None,
    })
}

fn of_program(program: &Program, pname: GLenum) -> Option<u32> {
    let executable = program.executable.as_ref();
    Some(match pname {
        GL_OBJECT_TYPE_ARB => GL_PROGRAM_OBJECT_ARB,
        GL_LINK_STATUS => executable.is_some().into(),
        GL_VALIDATE_STATUS => program.is_validated.into(),
        GL_ATTACHED_SHADERS => program.attached.len() as u32,
        GL_PROGRAM_SEPARABLE => program.bindings.is_separable.into(),
        GL_PROGRAM_BINARY_RETRIEVABLE_HINT => program.is_retrievable.into(),
        GL_PROGRAM_BINARY_LENGTH => 0,
        GL_TRANSFORM_FEEDBACK_BUFFER_MODE if program.bindings.feedback_is_separate => GL_SEPARATE_ATTRIBS,
        GL_TRANSFORM_FEEDBACK_BUFFER_MODE => GL_INTERLEAVED_ATTRIBS,
        _ => return None,
    })
}

/// The property of a resource that one of the older queries calls `pname` (tables 7.6 to 7.8).
fn property(interface: GLenum, pname: GLenum) -> Result<GLenum> {
    const UNIFORM: &[(GLenum, GLenum)] = &[
        (GL_UNIFORM_TYPE, GL_TYPE),
        (GL_UNIFORM_SIZE, GL_ARRAY_SIZE),
        (GL_UNIFORM_NAME_LENGTH, GL_NAME_LENGTH),
        (GL_UNIFORM_BLOCK_INDEX, GL_BLOCK_INDEX),
        (GL_UNIFORM_OFFSET, GL_OFFSET),
        (GL_UNIFORM_ARRAY_STRIDE, GL_ARRAY_STRIDE),
        (GL_UNIFORM_MATRIX_STRIDE, GL_MATRIX_STRIDE),
        (GL_UNIFORM_IS_ROW_MAJOR, GL_IS_ROW_MAJOR),
        (GL_UNIFORM_ATOMIC_COUNTER_BUFFER_INDEX, GL_ATOMIC_COUNTER_BUFFER_INDEX),
    ];
    const BLOCK: &[(GLenum, GLenum)] = &[
        (GL_UNIFORM_BLOCK_BINDING, GL_BUFFER_BINDING),
        (GL_UNIFORM_BLOCK_DATA_SIZE, GL_BUFFER_DATA_SIZE),
        (GL_UNIFORM_BLOCK_NAME_LENGTH, GL_NAME_LENGTH),
        (GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS, GL_NUM_ACTIVE_VARIABLES),
        (GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES, GL_ACTIVE_VARIABLES),
        (GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER, GL_REFERENCED_BY_VERTEX_SHADER),
        (GL_UNIFORM_BLOCK_REFERENCED_BY_TESS_CONTROL_SHADER, GL_REFERENCED_BY_TESS_CONTROL_SHADER),
        (GL_UNIFORM_BLOCK_REFERENCED_BY_TESS_EVALUATION_SHADER, GL_REFERENCED_BY_TESS_EVALUATION_SHADER),
        (GL_UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER, GL_REFERENCED_BY_GEOMETRY_SHADER),
        (GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER, GL_REFERENCED_BY_FRAGMENT_SHADER),
        (GL_UNIFORM_BLOCK_REFERENCED_BY_COMPUTE_SHADER, GL_REFERENCED_BY_COMPUTE_SHADER),
    ];
    const COUNTERS: &[(GLenum, GLenum)] = &[
        (GL_ATOMIC_COUNTER_BUFFER_BINDING, GL_BUFFER_BINDING),
        (GL_ATOMIC_COUNTER_BUFFER_DATA_SIZE, GL_BUFFER_DATA_SIZE),
        (GL_ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTERS, GL_NUM_ACTIVE_VARIABLES),
        (GL_ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTER_INDICES, GL_ACTIVE_VARIABLES),
        (GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_VERTEX_SHADER, GL_REFERENCED_BY_VERTEX_SHADER),
        (GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_TESS_CONTROL_SHADER, GL_REFERENCED_BY_TESS_CONTROL_SHADER),
        (GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_TESS_EVALUATION_SHADER, GL_REFERENCED_BY_TESS_EVALUATION_SHADER),
        (GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_GEOMETRY_SHADER, GL_REFERENCED_BY_GEOMETRY_SHADER),
        (GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_FRAGMENT_SHADER, GL_REFERENCED_BY_FRAGMENT_SHADER),
        (GL_ATOMIC_COUNTER_BUFFER_REFERENCED_BY_COMPUTE_SHADER, GL_REFERENCED_BY_COMPUTE_SHADER),
    ];
    let pairs = match interface {
        GL_UNIFORM => UNIFORM,
        GL_UNIFORM_BLOCK => BLOCK,
        _ => COUNTERS,
    };
    let found = pairs.iter().find(|&&(old, _)| old == pname);
    Ok(found.map(|&(_, property)| property).ok_or_else(|| bad_enum(pname, "a parameter of this query"))?)
}

impl Gl<'_> {
    /// Only a vertex shader's inputs are attributes.
    fn has_attributes(&self, program: u32) -> bool {
        self.shared.programs.executable(program).is_some_and(|linked| linked.stages & stage_bit(GL_VERTEX_SHADER) != 0)
    }

    fn linked_parameter(&mut self, program: u32, pname: GLenum) -> Result<Vec<u32>> {
        let (interface, is_count) = match pname {
            GL_ACTIVE_ATTRIBUTES | GL_ACTIVE_ATTRIBUTE_MAX_LENGTH if !self.has_attributes(program) => {
                return Ok(vec![0]);
            }
            GL_ACTIVE_ATTRIBUTES | GL_ACTIVE_ATTRIBUTE_MAX_LENGTH => (GL_PROGRAM_INPUT, pname == GL_ACTIVE_ATTRIBUTES),
            GL_ACTIVE_UNIFORMS | GL_ACTIVE_UNIFORM_MAX_LENGTH => (GL_UNIFORM, pname == GL_ACTIVE_UNIFORMS),
            GL_ACTIVE_UNIFORM_BLOCKS => (GL_UNIFORM_BLOCK, true),
            GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH => (GL_UNIFORM_BLOCK, false),
            GL_TRANSFORM_FEEDBACK_VARYINGS => (GL_TRANSFORM_FEEDBACK_VARYING, true),
            GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH => (GL_TRANSFORM_FEEDBACK_VARYING, false),
            GL_ACTIVE_ATOMIC_COUNTER_BUFFERS => (GL_ATOMIC_COUNTER_BUFFER, true),
            GL_COMPUTE_WORK_GROUP_SIZE if self.is_unreadable(program) => return Ok(vec![1; 3]),
            GL_COMPUTE_WORK_GROUP_SIZE
            | GL_GEOMETRY_VERTICES_OUT..=GL_GEOMETRY_OUTPUT_TYPE
            | GL_GEOMETRY_SHADER_INVOCATIONS
            | GL_TESS_CONTROL_OUTPUT_VERTICES..=GL_TESS_GEN_POINT_MODE => {
                let executable = self.shared.programs.linked(program)?;
                let found = executable.interface.parameters.iter().find(|(name, _)| *name == pname);
                let values = found.map(|(_, values)| values.clone()).or(executable.guesses.as_ref().map(|_| vec![0]));
                return values.ok_or_else(|| {
                    Error::BadProgramUse { why: "the program lacks the stage that has this parameter" }.into()
                });
            }
            _ => return Err(bad_enum(pname, "a program parameter").into()),
        };
        Ok(vec![self.resources(program, interface).map(if is_count { List::count } else { List::longest_name })?])
    }

    pub fn get_code_parameter<T: Queried>(
        &mut self,
        kind: Option<Kind>,
        name: u32,
        pname: GLenum,
        out: Out<T>,
    ) -> Result {
        let object = self.code(kind, name)?;
        let values = match (pname, &object.content) {
            (GL_DELETE_STATUS, _) => vec![object.is_deleted.into()],
            (GL_INFO_LOG_LENGTH, _) => vec![0],
            (GL_COMPLETION_STATUS_KHR, _) => vec![GL_TRUE],
            (_, Content::Shader(shader)) => {
                vec![of_shader(shader, pname).ok_or_else(|| bad_enum(pname, "a shader parameter"))?]
            }
            (_, Content::Program(program)) => match of_program(program, pname) {
                Some(value) => vec![value],
                None => self.linked_parameter(name, pname)?,
            },
        };
        Ok(out.set_all(values.into_iter().map(|value| T::from_int(value.into())))?)
    }

    /// `glGetActiveUniform` and its like, for which any output may be null.
    pub fn get_active(
        &mut self,
        resource @ (program, interface, index): (u32, GLenum, u32),
        (capacity, length, name): (i32, Out<i32>, Out<c_char>),
        size: Out<i32>,
        gl_type: Out<GLenum>,
    ) -> Result {
        let is_hidden = interface == GL_PROGRAM_INPUT && !self.has_attributes(program);
        let mut ask =
            |property| self.resource_property(program, interface, if is_hidden { u32::MAX } else { index }, property);
        let answers = (ask(GL_ARRAY_SIZE)?[0], ask(GL_TYPE)?[0]);
        let (mut size, mut gl_type) = (size.optional_slots(1)?, gl_type.optional_slots(1)?);
        self.get_resource_name(resource, capacity, length, name)?;
        size.push(answers.0);
        gl_type.push(answers.1.cast_unsigned());
        Ok(())
    }

    pub fn get_active_uniforms(
        &mut self,
        program: u32,
        count: i32,
        indices: In<u32>,
        pname: GLenum,
        out: Out<i32>,
    ) -> Result {
        self.shared.programs.program(program)?;
        let (count, property) = (non_negative("uniformCount", count)? as usize, property(GL_UNIFORM, pname)?);
        let mut ask = |index| self.resource_property(program, GL_UNIFORM, index, property).map(|values| values[0]);
        let (mut indices, mut slots) = (indices.iter(count)?, out.slots(count)?);
        indices.clone().try_for_each(|index| ask(index).map(drop))?;
        indices.try_for_each(|index| ask(index).map(|value| slots.push(value)))
    }

    pub fn get_active_block(
        &mut self,
        (program, interface, index): (u32, GLenum, u32),
        pname: GLenum,
        out: Out<i32>,
    ) -> Result {
        self.shared.programs.program(program)?;
        Ok(out.set_all(self.resource_property(program, interface, index, property(interface, pname)?)?.into_iter())?)
    }
}
