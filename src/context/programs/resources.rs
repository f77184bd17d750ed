//! The lists of active resources and their properties (section 7.3.1).

use std::ffi::c_char;
use std::ops::RangeInclusive;

use super::objects::write_text;
use crate::client::{In, Out};
use crate::context::Gl;
use crate::gl::*;
use crate::glsl::{Basic, Block, Interface, Variable};
use crate::rules::indexed_buffer::{SHADER_STORAGE, UNIFORM};
use crate::rules::{Error, Result, bad_enum, ensure, index_below, non_negative};

/// These lists are always empty.
const SUBROUTINES: RangeInclusive<GLenum> = GL_VERTEX_SUBROUTINE..=GL_COMPUTE_SUBROUTINE;
pub const SUBROUTINE_UNIFORMS: RangeInclusive<GLenum> = GL_VERTEX_SUBROUTINE_UNIFORM..=GL_COMPUTE_SUBROUTINE_UNIFORM;

#[derive(Clone, Copy)]
pub enum List<'a> {
    Variables(&'a [Variable]),
    Blocks(&'a [Block]),
}

pub fn list(all: &Interface, interface: GLenum) -> Result<List<'_>> {
    Ok(match interface {
        GL_UNIFORM => List::Variables(&all.uniforms),
        GL_BUFFER_VARIABLE => List::Variables(&all.buffer_variables),
        GL_PROGRAM_INPUT => List::Variables(&all.inputs),
        GL_PROGRAM_OUTPUT => List::Variables(&all.outputs),
        GL_TRANSFORM_FEEDBACK_VARYING => List::Variables(&all.feedback),
        GL_UNIFORM_BLOCK => List::Blocks(&all.uniform_blocks),
        GL_SHADER_STORAGE_BLOCK => List::Blocks(&all.storage_blocks),
        GL_ATOMIC_COUNTER_BUFFER => List::Blocks(&all.counter_buffers),
        GL_TRANSFORM_FEEDBACK_BUFFER => List::Blocks(&all.feedback_buffers),
        _ if SUBROUTINES.contains(&interface) || SUBROUTINE_UNIFORMS.contains(&interface) => List::Variables(&[]),
        _ => return Err(bad_enum(interface, "a program interface").into()),
    })
}

fn has_names(interface: GLenum) -> bool {
    !matches!(interface, GL_ATOMIC_COUNTER_BUFFER | GL_TRANSFORM_FEEDBACK_BUFFER)
}

pub fn ensure_named(interface: GLenum) -> Result {
    let is_known = list(&Interface::default(), interface).is_ok();
    ensure(is_known && has_names(interface), || bad_enum(interface, "a program interface that has names"))
}

const NO_SUCH_PROPERTY: Error = Error::BadProgramUse { why: "this program interface does not have that property" };

fn referenced(stages: u8, property: GLenum) -> Option<i32> {
    let stage =
        property.checked_sub(GL_REFERENCED_BY_VERTEX_SHADER).filter(|_| property <= GL_REFERENCED_BY_COMPUTE_SHADER)?;
    Some((stages >> stage & 1).into())
}

/// Table 7.2.
fn of_variable(variable: &Variable, interface: GLenum, property: GLenum) -> Option<i32> {
    let (is_uniform, is_feedback) = (interface == GL_UNIFORM, interface == GL_TRANSFORM_FEEDBACK_VARYING);
    let is_stored = is_uniform || interface == GL_BUFFER_VARIABLE;
    let is_varying = matches!(interface, GL_PROGRAM_INPUT | GL_PROGRAM_OUTPUT);
    let value = match property {
        GL_NAME_LENGTH => Some(variable.name.len() as u32 + 1),
        GL_TYPE => Some(variable.basic.map_or(GL_NONE, Basic::gl_type)),
        GL_ARRAY_SIZE => Some(variable.length),
        GL_OFFSET if is_stored || is_feedback => variable.offset,
        GL_BLOCK_INDEX if is_stored => variable.block,
        GL_ARRAY_STRIDE if is_stored => variable.array_stride,
        GL_MATRIX_STRIDE if is_stored => variable.matrix_stride,
        GL_IS_ROW_MAJOR if is_stored => Some(variable.is_row_major.into()),
        GL_ATOMIC_COUNTER_BUFFER_INDEX if is_uniform => variable.buffer,
        GL_TRANSFORM_FEEDBACK_BUFFER_INDEX if is_feedback => variable.buffer,
        GL_TOP_LEVEL_ARRAY_SIZE if interface == GL_BUFFER_VARIABLE => Some(variable.top_level_length),
        GL_TOP_LEVEL_ARRAY_STRIDE if interface == GL_BUFFER_VARIABLE => Some(variable.top_level_stride),
        GL_LOCATION if is_uniform || is_varying => variable.location,
        GL_LOCATION_INDEX if interface == GL_PROGRAM_OUTPUT => variable.location_index,
        GL_LOCATION_COMPONENT if is_varying => Some(variable.component),
        GL_IS_PER_PATCH if is_varying => Some(variable.is_patch.into()),
        _ => return referenced(variable.stages, property).filter(|_| !is_feedback),
    };
    Some(value.map_or(-1, u32::cast_signed))
}

fn of_block(block: &Block, interface: GLenum, property: GLenum) -> Option<Vec<i32>> {
    let is_feedback = interface == GL_TRANSFORM_FEEDBACK_BUFFER;
    let value = match property {
        GL_NAME_LENGTH if has_names(interface) => block.name.len() as u32 + 1,
        GL_BUFFER_BINDING => block.binding,
        GL_BUFFER_DATA_SIZE if !is_feedback => block.bytes,
        GL_TRANSFORM_FEEDBACK_BUFFER_STRIDE if is_feedback => block.bytes,
        GL_NUM_ACTIVE_VARIABLES => block.members.len() as u32,
        GL_ACTIVE_VARIABLES => return Some(block.members.iter().map(|member| member.cast_signed()).collect()),
        _ => referenced(block.stages, property).filter(|_| !is_feedback)?.cast_unsigned(),
    };
    Some(vec![value.cast_signed()])
}

fn is_property(property: GLenum) -> bool {
    matches!(property, GL_NAME_LENGTH..=GL_LOCATION_INDEX | GL_LOCATION_COMPONENT..=GL_TRANSFORM_FEEDBACK_BUFFER_STRIDE)
        || matches!(property, GL_IS_PER_PATCH | GL_NUM_COMPATIBLE_SUBROUTINES | GL_COMPATIBLE_SUBROUTINES)
}

pub fn entry<T>(list: &[T], index: u32) -> Result<&T> {
    list.get(index as usize)
        .ok_or_else(|| Error::UnknownObject { kind: "resource in this list of the program", name: index }.into())
}

impl<'a> List<'a> {
    pub fn variables(self) -> &'a [Variable] {
        if let Self::Variables(variables) = self { variables } else { &[] }
    }

    fn blocks(self) -> &'a [Block] {
        if let Self::Blocks(blocks) = self { blocks } else { &[] }
    }

    pub fn names(self) -> impl Iterator<Item = &'a str> {
        self.variables().iter().map(|variable| &*variable.name).chain(self.blocks().iter().map(|block| &*block.name))
    }

    pub fn count(self) -> u32 {
        (self.variables().len() + self.blocks().len()) as u32
    }

    /// With its terminator.
    pub fn longest_name(self) -> u32 {
        self.names().map(|name| name.len() as u32 + 1).max().unwrap_or(0)
    }
}

impl Gl<'_> {
    /// A program that is not linked has empty lists.
    pub(super) fn resources(&mut self, program: u32, interface: GLenum) -> Result<List<'_>> {
        match &self.shared.programs.program(program)?.executable {
            Some(executable) => list(&executable.interface, interface),
            None => list(&Interface::default(), interface).map(|_| List::Blocks(&[])),
        }
    }

    pub(super) fn is_unreadable(&self, program: u32) -> bool {
        self.shared.programs.executable(program).is_some_and(|executable| executable.guesses.is_some())
    }

    pub(super) fn resource_property(
        &mut self,
        program: u32,
        interface: GLenum,
        index: u32,
        property: GLenum,
    ) -> Result<Vec<i32>> {
        let (is_unreadable, list) = (self.is_unreadable(program), self.resources(program, interface)?);
        let values = match list {
            _ if is_unreadable => Some(if property == GL_ACTIVE_VARIABLES { Vec::new() } else { vec![0] }),
            List::Variables(variables) => {
                of_variable(entry(variables, index)?, interface, property).map(|value| vec![value])
            }
            List::Blocks(blocks) => of_block(entry(blocks, index)?, interface, property),
        };
        ensure(is_property(property), || bad_enum(property, "a property of a resource"))?;
        values.ok_or_else(|| NO_SUCH_PROPERTY.into())
    }

    pub fn get_interface(&mut self, program: u32, interface: GLenum, pname: GLenum, out: Out<i32>) -> Result {
        let list = self.resources(program, interface)?;
        let has_members = !has_names(interface) || matches!(interface, GL_UNIFORM_BLOCK | GL_SHADER_STORAGE_BLOCK);
        let value = match pname {
            GL_ACTIVE_RESOURCES => list.count(),
            GL_MAX_NAME_LENGTH if has_names(interface) => list.longest_name(),
            GL_MAX_NUM_ACTIVE_VARIABLES if has_members => {
                list.blocks().iter().map(|block| block.members.len() as u32).max().unwrap_or(0)
            }
            GL_MAX_NUM_COMPATIBLE_SUBROUTINES if SUBROUTINE_UNIFORMS.contains(&interface) => 0,
            GL_MAX_NAME_LENGTH..=GL_MAX_NUM_COMPATIBLE_SUBROUTINES => return Err(NO_SUCH_PROPERTY.into()),
            _ => return Err(bad_enum(pname, "a property of a program interface").into()),
        };
        Ok(out.set(value.cast_signed())?)
    }

    pub fn get_resource_name(
        &mut self,
        (program, interface, index): (u32, GLenum, u32),
        capacity: i32,
        length: Out<i32>,
        out: Out<c_char>,
    ) -> Result {
        let (is_unreadable, list) = (self.is_unreadable(program), self.resources(program, interface)?);
        ensure_named(interface)?;
        let name = match list {
            _ if is_unreadable => "",
            List::Variables(variables) => &entry(variables, index)?.name,
            List::Blocks(blocks) => &entry(blocks, index)?.name,
        };
        write_text(name.as_bytes(), capacity, length, out)
    }

    pub fn get_resource(
        &mut self,
        (program, interface, index): (u32, GLenum, u32),
        (count, properties): (i32, In<GLenum>),
        capacity: i32,
        length: Out<i32>,
        out: Out<i32>,
    ) -> Result {
        self.resources(program, interface)?;
        ensure(count > 0, || Error::LessThanOne { what: "propCount", value: count.into() })?;
        let (capacity, mut length, mut values) =
            (non_negative("bufSize", capacity)? as usize, length.optional_slots(1)?, Vec::new());
        for property in properties.iter(count as usize)? {
            let more = self.resource_property(program, interface, index, property)?;
            values.try_reserve(more.len())?;
            values.extend(more.into_iter().take(capacity - values.len()));
        }
        out.set_all(values.iter().copied())?;
        length.push(values.len() as i32);
        Ok(())
    }

    pub fn bind_block(&mut self, program: u32, interface: GLenum, index: u32, binding: u32) -> Result {
        let (is_unreadable, list) = (self.is_unreadable(program), self.resources(program, interface)?);
        if !is_unreadable {
            entry(list.blocks(), index)?;
            let target = if interface == GL_UNIFORM_BLOCK { &UNIFORM } else { &SHADER_STORAGE };
            index_below("the binding point", binding.into(), target.points)?;
            let all = &mut self.shared.programs.linked(program)?.interface;
            let blocks = if interface == GL_UNIFORM_BLOCK { &mut all.uniform_blocks } else { &mut all.storage_blocks };
            blocks[index as usize].binding = binding;
        }
        Ok(())
    }
}
