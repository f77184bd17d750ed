//! Program pipelines (section 7.4).

use std::ffi::c_char;

use super::objects::write_text;
use crate::client::{In, Out};
use crate::context::Gl;
use crate::context::labels::Label;
use crate::context::objects::{self, Id, Names, Slab};
use crate::gl::*;
use crate::glsl::STAGES;
use crate::rules::{Error, Result, bad_enum, ensure};

const KIND: &str = "program pipeline";

/// In the order of `STAGES`.
const STAGE_BITS: [u32; STAGES.len()] = [
    GL_VERTEX_SHADER_BIT,
    GL_TESS_CONTROL_SHADER_BIT,
    GL_TESS_EVALUATION_SHADER_BIT,
    GL_GEOMETRY_SHADER_BIT,
    GL_FRAGMENT_SHADER_BIT,
    GL_COMPUTE_SHADER_BIT,
];

#[derive(Default)]
pub struct Pipeline {
    label: Label,
    /// The names of programs, or 0.
    pub stages: [u32; STAGES.len()],
    active: u32,
    is_validated: bool,
}

pub struct Pipelines {
    names: Names<Pipeline>,
    slab: Slab<Pipeline>,
    bound: Option<Id<Pipeline>>,
}

impl super::Local {
    fn pipelines(&mut self) -> &mut Pipelines {
        self.pipelines
            .get_or_insert_with(|| Box::new(Pipelines { names: Names::new(KIND), slab: Slab::default(), bound: None }))
    }

    /// One that was only generated is made now.
    fn pipeline(&mut self, name: u32) -> Result<&mut Pipeline> {
        let Pipelines { names, slab, .. } = self.pipelines();
        names.get_or_make(slab, name, false, Pipeline::default).map(|id| &mut slab[id])
    }
}

impl Pipeline {
    fn release(&self, shared: &mut super::Shared) {
        self.stages.into_iter().chain([self.active]).for_each(|program| shared.count_users(program, -1));
    }
}

impl Gl<'_> {
    pub(super) fn bound_pipeline(&self) -> Option<&Pipeline> {
        let pipelines = self.context.programs.pipelines.as_ref()?;
        pipelines.bound.map(|id| &pipelines.slab[id])
    }

    pub(super) fn program_for_uniforms(&self) -> Result<u32> {
        let candidates = [self.context.programs.current, self.bound_pipeline().map_or(0, |pipeline| pipeline.active)];
        candidates.into_iter().find(|&program| program != 0).ok_or_else(|| Error::NoProgramInUse.into())
    }

    pub(super) fn release_pipelines(&mut self) {
        if let Some(pipelines) = self.context.programs.pipelines.take() {
            pipelines.names.objects().for_each(|id| pipelines.slab[id].release(&mut self.shared.programs));
        }
    }

    pub fn generate_pipelines(&mut self, count: i32, out: Out<u32>) -> Result {
        self.context.programs.pipelines().names.generate(count, out)
    }

    pub fn create_pipelines(&mut self, count: i32, out: Out<u32>) -> Result {
        let Pipelines { names, slab, .. } = self.context.programs.pipelines();
        names.create(slab, count, out, |_| Pipeline::default())
    }

    pub fn is_pipeline(&mut self, name: u32) -> bool {
        self.context.programs.pipelines().names.find(name).is_some()
    }

    pub fn delete_pipelines(&mut self, count: i32, names: In<u32>) -> Result {
        for name in objects::listed(count, names)?.filter(|&name| name != 0) {
            let pipelines = self.context.programs.pipelines();
            let Some(id) = pipelines.names.remove(name) else { continue };
            if let Some(pipeline) = pipelines.slab.release(id) {
                pipeline.release(&mut self.shared.programs);
            }
            if pipelines.bound == Some(id) {
                self.bind_pipeline(0)?;
            }
        }
        Ok(())
    }

    pub fn bind_pipeline(&mut self, name: u32) -> Result {
        if name != 0 {
            self.context.programs.pipeline(name)?;
        }
        let pipelines = self.context.programs.pipelines();
        pipelines.bound = pipelines.names.find(name);
        self.remember(GL_PROGRAM_PIPELINE_BINDING, [name]);
        Ok(())
    }

    pub fn use_program_stages(&mut self, name: u32, bits: u32, program: u32) -> Result {
        let (pipeline, programs) = (self.context.programs.pipeline(name)?, &mut self.shared.programs);
        let unknown = STAGE_BITS.into_iter().fold(bits, |bits, known| bits & !known);
        ensure(unknown == 0 || bits == GL_ALL_SHADER_BITS, || Error::UnknownBits { what: "stages", bits: unknown })?;
        let mut present = 0;
        if program != 0 {
            let executable = programs.linked(program)?;
            present = executable.stages;
            // Mesa also takes a program that was made separable after it was linked.
            let is_separable = executable.is_separable || programs.program(program)?.bindings.is_separable;
            ensure(is_separable, || Error::NotSeparable { name: program })?;
        }
        // Held, since it may be deleted and leave one stage before it enters another.
        programs.count_users(program, 1);
        for (position, stage) in pipeline.stages.iter_mut().enumerate().filter(|&(at, _)| bits & STAGE_BITS[at] != 0) {
            programs.rebind(stage, if present >> position & 1 == 1 { program } else { 0 });
        }
        programs.count_users(program, -1);
        Ok(())
    }

    pub fn active_shader_program(&mut self, name: u32, program: u32) -> Result {
        if program != 0 {
            self.shared.programs.linked(program)?;
        }
        self.shared.programs.rebind(&mut self.context.programs.pipeline(name)?.active, program);
        Ok(())
    }

    pub fn validate_pipeline(&mut self, name: u32) -> Result {
        self.context.programs.pipeline(name).map(|pipeline| pipeline.is_validated = true)
    }

    pub fn get_pipeline(&mut self, name: u32, pname: GLenum, out: Out<i32>) -> Result {
        let pipeline = self.context.programs.pipeline(name)?;
        let value = match (pname, STAGES.iter().position(|&stage| stage == pname)) {
            (_, Some(position)) => pipeline.stages[position],
            (GL_ACTIVE_PROGRAM, _) => pipeline.active,
            (GL_VALIDATE_STATUS, _) => pipeline.is_validated.into(),
            (GL_INFO_LOG_LENGTH, _) => 0,
            _ => return Err(bad_enum(pname, "a pipeline parameter").into()),
        };
        Ok(out.set(value.cast_signed())?)
    }

    pub fn get_pipeline_log(&mut self, name: u32, capacity: i32, length: Out<i32>, log: Out<c_char>) -> Result {
        self.context.programs.pipeline(name).map_err(|_| Error::UnknownObject { kind: KIND, name })?;
        write_text(b"", capacity, length, log)
    }

    pub(in crate::context) fn pipeline_label(&mut self, name: u32) -> Result<&mut Label> {
        let Pipelines { names, slab, .. } = self.context.programs.pipelines();
        Ok(&mut slab[names.get_value(name)?].label)
    }
}
