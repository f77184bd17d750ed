//! Links stages into the lists of active resources (section 7.3.1).

mod blocks;
mod feedback;
mod leaves;
mod linked;
mod look_ups;
mod uniforms;
mod varyings;

use std::collections::BTreeMap;
use std::ops::Range;

use super::limits::{self, Budget};
use super::stage::{Stage, Storage};
use super::types::Basic;
use super::{Result, TextureUse, stage_bit};
use crate::gl::*;
use linked::Linked;

/// What the application said before it linked.
#[derive(Default)]
pub struct Bindings {
    pub attributes: BTreeMap<Vec<u8>, u32>,
    /// A colour number and an index.
    pub outputs: BTreeMap<Vec<u8>, (u32, u32)>,
    pub feedback: Vec<Vec<u8>>,
    pub feedback_is_separate: bool,
    pub is_separable: bool,
}

/// A uniform, buffer variable, input, output or transform feedback varying. `None` is what GL reports as -1.
#[derive(Clone, Default)]
pub struct Variable {
    /// An array's ends in `[0]`.
    pub name: String,
    /// Only the markers among transform feedback varyings have no type.
    pub basic: Option<Basic>,
    pub is_array: bool,
    /// 1 unless it is an array, and 0 for a buffer's unsized one.
    pub length: u32,
    pub stages: u8,
    pub location: Option<u32>,
    /// How many locations an element takes.
    pub location_step: u32,
    pub location_index: Option<u32>,
    pub component: u32,
    pub is_patch: bool,
    pub block: Option<u32>,
    /// The atomic counter buffer or transform feedback buffer.
    pub buffer: Option<u32>,
    pub offset: Option<u32>,
    pub array_stride: Option<u32>,
    pub matrix_stride: Option<u32>,
    pub is_row_major: bool,
    pub top_level_length: u32,
    pub top_level_stride: u32,
    /// A uniform's first components, from an initializer or a binding. The others are zero.
    pub initial: Vec<f64>,
    /// Whether a uniform's value can affect the program's results. If not, a driver may find it inactive.
    pub matters: bool,
}

/// A uniform block, storage block, atomic counter buffer or transform feedback buffer.
#[derive(Clone, Default)]
pub struct Block {
    pub name: String,
    pub binding: u32,
    /// Of a transform feedback buffer, the stride.
    pub bytes: u32,
    pub members: std::sync::Arc<[u32]>,
    pub stages: u8,
}

#[derive(Default)]
pub struct Interface {
    pub stages: u8,
    pub uniforms: Vec<Variable>,
    pub buffer_variables: Vec<Variable>,
    pub inputs: Vec<Variable>,
    pub outputs: Vec<Variable>,
    pub feedback: Vec<Variable>,
    pub uniform_blocks: Vec<Block>,
    pub storage_blocks: Vec<Block>,
    pub counter_buffers: Vec<Block>,
    pub feedback_buffers: Vec<Block>,
    /// What `layout(location)` gave to uniforms, active or not.
    pub explicit_locations: Vec<Range<u32>>,
    /// What the stages' layout qualifiers tell `glGetProgramiv`.
    pub parameters: Vec<(GLenum, Vec<u32>)>,
    pub texture_uses: Vec<TextureUse>,
    /// The same for each stage alone, by its bit.
    pub texture_uses_by_stage: Vec<(u8, TextureUse)>,
}

impl Interface {
    /// The stages are in the order of the pipeline.
    pub(super) fn new(stages: &[Stage], bindings: &Bindings) -> Result<Self> {
        let (mut interface, budget) = (Self::default(), &mut limits::RESOURCES.budget());
        interface.stages = stages.iter().fold(0, |all, stage| all | stage_bit(stage.kind));
        interface.add_uniforms(&Linked::all(stages, Storage::Uniform), budget)?;
        for buffer in Linked::all(stages, Storage::Buffer) {
            blocks::add(&buffer, &mut interface.storage_blocks, &mut interface.buffer_variables, budget)?;
        }
        interface.add_varyings(stages, bindings, budget)?;
        interface.add_feedback(stages, bindings, budget)?;
        interface.add_texture_uses(stages, budget)?;
        interface.parameters = stages.iter().flat_map(parameters).collect();
        Ok(interface)
    }
}

fn count(budget: &mut Budget, name: &str) -> Result {
    budget.spend(1).and_then(|()| limits::NAME_BYTES.check(name.len()))
}

fn parameters(stage: &Stage) -> Vec<(GLenum, Vec<u32>)> {
    let number = |storage, name, usual| vec![stage.setting(storage, name).unwrap_or(usual)];
    // The last choice is the default.
    let choice = |storage, choices: &[(&str, GLenum)]| {
        let chosen = choices.iter().find(|(name, _)| stage.setting(storage, name).is_some());
        chosen.or(choices.last()).map(|&(_, value)| value).into_iter().collect()
    };
    let (points, triangles) = (("points", GL_POINTS), ("triangles", GL_TRIANGLES));
    let adjacent = [("lines_adjacency", GL_LINES_ADJACENCY), ("triangles_adjacency", GL_TRIANGLES_ADJACENCY)];
    let strips = [("line_strip", GL_LINE_STRIP), ("triangle_strip", GL_TRIANGLE_STRIP)];
    let fractions = [("fractional_even_spacing", GL_FRACTIONAL_EVEN), ("fractional_odd_spacing", GL_FRACTIONAL_ODD)];
    match stage.kind {
        GL_COMPUTE_SHADER => vec![(GL_COMPUTE_WORK_GROUP_SIZE, stage.work_group_size().to_vec())],
        GL_TESS_CONTROL_SHADER => vec![(GL_TESS_CONTROL_OUTPUT_VERTICES, number(Storage::Out, "vertices", 0))],
        GL_TESS_EVALUATION_SHADER => vec![
            (GL_TESS_GEN_MODE, choice(Storage::In, &[("isolines", GL_ISOLINES), triangles, ("quads", GL_QUADS)])),
            (GL_TESS_GEN_SPACING, choice(Storage::In, &[fractions[0], fractions[1], ("equal_spacing", GL_EQUAL)])),
            (GL_TESS_GEN_VERTEX_ORDER, choice(Storage::In, &[("cw", GL_CW), ("ccw", GL_CCW)])),
            (GL_TESS_GEN_POINT_MODE, number(Storage::In, "point_mode", 0)),
        ],
        GL_GEOMETRY_SHADER => vec![
            (GL_GEOMETRY_VERTICES_OUT, number(Storage::Out, "max_vertices", 0)),
            (GL_GEOMETRY_SHADER_INVOCATIONS, number(Storage::In, "invocations", 1)),
            (
                GL_GEOMETRY_INPUT_TYPE,
                choice(Storage::In, &[points, ("lines", GL_LINES), adjacent[0], adjacent[1], triangles]),
            ),
            (GL_GEOMETRY_OUTPUT_TYPE, choice(Storage::Out, &[points, strips[0], strips[1]])),
        ],
        _ => Vec::new(),
    }
}
