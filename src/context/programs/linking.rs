//! `glLinkProgram`, and what the application says before it (sections 7.3, 11.1 and 15.2.3).

use std::ffi::c_char;
use std::sync::Arc;

use super::executable::{Executable, Guesses};
use super::objects::{self, Content, copy};
use crate::client::In;
use crate::context::Gl;
use crate::context::inert::VERTEX_ATTRIBUTES;
use crate::gl::*;
use crate::glsl::{self, Dialect, Unreadable};
use crate::profile::Limit;
use crate::report::log;
use crate::rules::{Error, Result, bad_enum, ensure, index_below, non_negative};

fn own_name(name: In<c_char>) -> Result<Vec<u8>> {
    let name = name.text(-1)?;
    ensure(!name.starts_with(b"gl_"), || Error::BadProgramUse { why: "a name that starts with gl_ cannot be bound" })?;
    copy(name)
}

impl Gl<'_> {
    pub fn link_program(&mut self, name: u32) -> Result {
        let (attached, mut sources) = (self.shared.programs.program(name)?.attached.clone(), Vec::new());
        for &shader in &attached {
            let shader = self.shared.programs.shader(shader)?;
            sources
                .push((shader.stage, shader.compiled.as_ref().or(shader.source.as_ref()).cloned().unwrap_or_default()));
        }
        self.link_sources(name, sources, &attached)
    }

    pub fn create_shader_program(&mut self, stage: GLenum, count: i32, strings: In<In<c_char>>) -> Result<u32> {
        let (stage, source) = (objects::new_shader(stage)?.stage, objects::joined(count, strings, None)?);
        let name = self.shared.programs.add(Content::Program(Box::default()))?;
        self.shared.programs.program(name)?.bindings.is_separable = true;
        self.link_sources(name, vec![(stage, source.into())], &[]).map(|()| name)
    }

    fn link_sources(&mut self, name: u32, sources: Vec<(GLenum, Arc<Vec<u8>>)>, shaders: &[u32]) -> Result {
        let (profile, program) = (&self.context.profile, self.shared.programs.program(name)?);
        let has_extension = |name: &str| profile.extensions().members().any(|extension| extension.name() == name);
        let texts: Vec<_> = sources.iter().map(|(stage, source)| (*stage, source.as_slice())).collect();
        let stages = texts.iter().fold(0, |stages, &(stage, _)| stages | glsl::stage_bit(stage));
        let dialect = Dialect { is_es: profile.is_es(), has_extension: &has_extension };
        match glsl::link(&texts, dialect, &program.bindings) {
            Ok(interface) => program.executable = Some(Executable::new(interface, &program.bindings)?),
            Err(why) => {
                let guesses = Guesses::new(sources.into_iter().map(|(_, source)| source).collect());
                program.executable = Some(Executable::unreadable(stages, guesses, &program.bindings));
                self.report_unreadable(name, why.shader.and_then(|position| shaders.get(position)).copied(), &why);
            }
        }
        Ok(())
    }

    fn report_unreadable(&mut self, program: u32, shader: Option<u32>, why: &Unreadable) {
        let programs = &mut self.shared.programs;
        let (what, name, is_reported) = match shader {
            Some(name) => ("shader", name, programs.shader(name).map(|shader| &mut shader.is_reported)),
            None => ("program", program, programs.program(program).map(|program| &mut program.is_reported)),
        };
        if is_reported.is_ok_and(|is_reported| !std::mem::replace(is_reported, true)) {
            log::line(format_args!("texshim cannot read {what} {name}, so its program lists no variables: {why}"));
        }
    }

    pub fn validate_program(&mut self, name: u32) -> Result {
        self.shared.programs.program(name).map(|program| program.is_validated = program.executable.is_some())
    }

    pub fn program_parameter(&mut self, name: u32, pname: GLenum, value: i32) -> Result {
        let program = self.shared.programs.program(name)?;
        let flag = match pname {
            GL_PROGRAM_SEPARABLE => &mut program.bindings.is_separable,
            GL_PROGRAM_BINARY_RETRIEVABLE_HINT => &mut program.is_retrievable,
            _ => return Err(bad_enum(pname, "a program parameter").into()),
        };
        *flag = index_below("value", value.into(), 2)? == 1;
        Ok(())
    }

    pub fn bind_attribute_location(&mut self, program: u32, index: u32, name: In<c_char>) -> Result {
        let bindings = &mut self.shared.programs.program(program)?.bindings;
        bindings.attributes.insert(own_name(name)?, index_below("index", index.into(), VERTEX_ATTRIBUTES)?);
        Ok(())
    }

    pub fn bind_output_location(&mut self, program: u32, color: u32, index: u32, name: In<c_char>) -> Result {
        let bindings = &mut self.shared.programs.program(program)?.bindings;
        let colors = if index_below("index", index.into(), 2)? == 0 {
            self.context.profile.limits[Limit::DrawBuffers]
        } else {
            1
        };
        bindings.outputs.insert(own_name(name)?, (index_below("colorNumber", color.into(), colors)?, index));
        Ok(())
    }

    pub fn feedback_varyings(&mut self, program: u32, count: i32, names: In<In<c_char>>, mode: GLenum) -> Result {
        let bindings = &mut self.shared.programs.program(program)?.bindings;
        ensure(matches!(mode, GL_INTERLEAVED_ATTRIBS | GL_SEPARATE_ATTRIBS), || bad_enum(mode, "a buffer mode"))?;
        let mut copies = Vec::new();
        for name in names.iter(non_negative("count", count)? as usize)? {
            copies.try_reserve(1)?;
            copies.push(copy(name.text(-1)?)?);
        }
        (bindings.feedback, bindings.feedback_is_separate) = (copies, mode == GL_SEPARATE_ATTRIBS);
        Ok(())
    }
}
