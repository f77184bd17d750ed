//! Shaders, programs and pipelines (chapter 7). All compile and link; `glsl` says what is in them.

mod executable;
mod linking;
mod locations;
mod objects;
mod parameters;
mod pipelines;
mod resources;
mod uniforms;

use std::collections::BTreeMap;

pub use objects::Kind;

use super::Gl;
use crate::gl::*;
use crate::glsl::{STAGES, TextureUse, stage_bit};
use executable::Executable;

/// What a share group has in common. Shaders and programs have one name space.
#[derive(Default)]
pub struct Shared {
    objects: BTreeMap<u32, Box<objects::Object>>,
    last_name: u32,
}

/// What belongs to one context.
#[derive(Default)]
pub struct Local {
    /// The name of the program in use, or 0.
    current: u32,
    /// Made on first use.
    pipelines: Option<Box<pipelines::Pipelines>>,
}

impl Gl<'_> {
    pub(super) fn release_programs(&mut self) {
        let current = std::mem::take(&mut self.context.programs.current);
        self.shared.programs.count_users(current, -1);
        self.release_pipelines();
    }

    /// What runs for some of these stages, each with the stages that it runs.
    fn executables(&self, stages: u8) -> impl Iterator<Item = (&Executable, u8)> {
        let current = self.context.programs.current;
        let pipeline = self.bound_pipeline().filter(|_| current == 0).map_or([0; STAGES.len()], |it| it.stages);
        let of_pipeline = (0..STAGES.len()).map(move |position| (pipeline[position], 1 << position));
        std::iter::once((current, u8::MAX)).chain(of_pipeline).filter_map(move |(name, given)| {
            let executable = (name != 0).then(|| self.shared.programs.executable(name))??;
            (executable.stages & given & stages != 0).then_some((executable, given))
        })
    }

    /// The samplers and images that a draw or a dispatch would reach, each with the unit that it holds now.
    pub fn texture_uses(&self, is_dispatch: bool) -> impl Iterator<Item = (&TextureUse, u32)> {
        let compute = stage_bit(GL_COMPUTE_SHADER);
        let executables = self.executables(if is_dispatch { compute } else { !compute });
        executables.flat_map(|(executable, stages)| executable.texture_uses(stages))
    }

    /// Whether a shader, readable or not, takes the place of fixed-function texturing.
    pub fn has_fragment_shader(&self) -> bool {
        self.executables(stage_bit(GL_FRAGMENT_SHADER)).next().is_some()
    }
}
