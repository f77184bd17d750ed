//! Finds resources by name (section 7.3.1.1).

use std::ffi::c_char;

use super::resources::{self, List};
use crate::client::{In, Out};
use crate::context::Gl;
use crate::gl::*;
use crate::glsl::Variable;
use crate::rules::{Result, bad_enum, ensure, non_negative};

/// Parts a name from the index at its end, which has no sign, space or leading zero.
pub fn split_index(name: &[u8]) -> (&[u8], Option<u32>) {
    let split = || {
        let open = name.iter().rposition(|&byte| byte == b'[')?;
        let digits =
            name[open + 1..].strip_suffix(b"]").filter(|digits| matches!(digits, [b'0'] | [b'1'..=b'9', ..]))?;
        Some((&name[..open], Some(str::from_utf8(digits).ok()?.parse().ok()?)))
    };
    split().unwrap_or((name, None))
}

fn is_named(listed: &str, name: &[u8]) -> bool {
    matches!(listed.as_bytes().strip_prefix(name), Some(b"" | b"[0]"))
}

/// The variable of this name, and the element that the name picks.
fn element<'a>(variables: &'a [Variable], name: &[u8]) -> Option<(&'a Variable, u32)> {
    let (array, index) = split_index(name);
    variables.iter().find_map(|variable| match variable.name.as_bytes().strip_prefix(array)? {
        _ if is_named(&variable.name, name) => Some((variable, 0)),
        b"[0]" if variable.is_array => index.filter(|&index| index < variable.length).map(|index| (variable, index)),
        _ => None,
    })
}

fn or_none(found: Option<u32>) -> i32 {
    found.map_or(-1, u32::cast_signed)
}

impl Gl<'_> {
    /// What `find` makes of a list, or a guess if the program is unreadable.
    fn search(
        &mut self,
        program: u32,
        interface: GLenum,
        name: &[u8],
        find: impl Fn(List) -> Option<u32>,
    ) -> Result<i32> {
        let program = self.shared.programs.program(program)?;
        let Some(executable) = &mut program.executable else { return Ok(-1) };
        let list = resources::list(&executable.interface, interface)?;
        Ok(or_none(match &mut executable.guesses {
            Some(guesses) => guesses.locate(interface, name, &program.bindings)?,
            None => find(list),
        }))
    }

    pub fn resource_index(&mut self, program: u32, interface: GLenum, name: In<c_char>) -> Result<u32> {
        resources::ensure_named(interface)?;
        let name = name.text(-1)?;
        let is_marker = name == b"gl_NextBuffer" || name.starts_with(b"gl_SkipComponents");
        let find =
            |list: List| list.names().position(|listed| is_named(listed, name) && !is_marker).map(|at| at as u32);
        self.search(program, interface, name, find).map(i32::cast_unsigned)
    }

    pub fn resource_location(&mut self, program: u32, interface: GLenum, name: In<c_char>) -> Result<i32> {
        self.shared.programs.linked(program)?;
        let has_locations = matches!(interface, GL_UNIFORM | GL_PROGRAM_INPUT | GL_PROGRAM_OUTPUT)
            || resources::SUBROUTINE_UNIFORMS.contains(&interface);
        ensure(has_locations, || bad_enum(interface, "an interface that has locations"))?;
        let name = name.text(-1)?;
        self.search(program, interface, name, |list| {
            let (variable, index) = element(list.variables(), name)?;
            Some(variable.location? + index * variable.location_step)
        })
    }

    /// The location of a vertex shader's input or a fragment shader's output.
    pub fn end_location(&mut self, program: u32, stage: GLenum, name: In<c_char>) -> Result<i32> {
        let executable = self.shared.programs.linked(program)?;
        let has_stage = executable.guesses.is_some() || executable.stages & crate::glsl::stage_bit(stage) != 0;
        let interface = if stage == GL_VERTEX_SHADER { GL_PROGRAM_INPUT } else { GL_PROGRAM_OUTPUT };
        if has_stage { self.resource_location(program, interface, name) } else { Ok(-1) }
    }

    pub fn resource_location_index(&mut self, program: u32, interface: GLenum, name: In<c_char>) -> Result<i32> {
        let executable = self.shared.programs.linked(program)?;
        ensure(interface == GL_PROGRAM_OUTPUT, || bad_enum(interface, "GL_PROGRAM_OUTPUT"))?;
        let found =
            element(&executable.interface.outputs, name.text(-1)?).and_then(|(output, _)| output.location_index);
        Ok(or_none(found.or(executable.guesses.as_ref().map(|_| 0))))
    }

    pub fn uniform_indices(&mut self, program: u32, count: i32, names: In<In<c_char>>, out: Out<u32>) -> Result {
        self.shared.programs.program(program)?;
        let count = non_negative("uniformCount", count)? as usize;
        let mut indices = out.slots(count)?;
        names
            .iter(count)?
            .try_for_each(|name| self.resource_index(program, GL_UNIFORM, name).map(|index| indices.push(index)))
    }
}
