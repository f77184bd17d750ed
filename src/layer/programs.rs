//! The samplers and images of the driver's programs, and the units that they name.
//!
//! The driver says which are active. What the shaders do with them is read from the source, but only once a draw
//! looks wrong: until then the worst is assumed.

use std::collections::BTreeMap;
use std::ffi::c_char;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use smallvec::SmallVec;

use super::units::each;
use super::{Intercept, driver};
use crate::client::In;
use crate::gl::*;
use crate::glsl::{self, Levels, Manner, TextureUse};
use crate::report::log;
use crate::rules::Target;
use crate::rules::draw::{Variable, Work};

const UNKNOWN_UNIT: u32 = u32::MAX;

struct Uniform {
    location: u32,
    unit: AtomicU32,
    /// `None` for an image.
    sampled_target: Option<Target>,
    /// That of its actual use, or else of the assumed one; zero if it is not made.
    manner: AtomicU32,
    assumed: TextureUse,
}

/// A sampler or image as far as it is known without asking the driver.
pub struct Remembered {
    /// Too large to be one if it is not known.
    pub unit: u32,
    /// `None` for an image.
    pub sampled_target: Option<Target>,
    /// `None` if the source makes no use of it.
    pub manner: Option<Manner>,
}

/// One linking of a program.
pub struct Program {
    name: u32,
    /// With their stages. Empty if they are not known.
    sources: Vec<(GLenum, Vec<u8>)>,
    stage_bits: u32,
    uniforms: OnceLock<Vec<Uniform>>,
    /// For each of `uniforms`.
    actual: OnceLock<Vec<TextureUse>>,
}

type Programs = SmallVec<[Arc<Program>; 2]>;

#[derive(Default)]
pub struct InUse {
    /// With the bits of all stages, so that it looks like a pipeline.
    program: Option<(u32, u32)>,
    pipeline: u32,
    /// By pipeline, each program with the bits of the stages that it serves.
    stages: BTreeMap<u32, Vec<(u32, u32)>>,
    /// Bindless handles take the place of units, and the layer cannot follow them.
    has_handles: bool,
}

impl InUse {
    pub fn forget(&mut self) {
        self.program = None;
    }

    /// The names of the programs that a draw or dispatch runs, each with the bits of the stages that it serves. `None`
    /// if the current program is not known.
    #[inline]
    pub fn serving(&self, work: Work) -> Option<impl Iterator<Item = (u32, u32)>> {
        let wanted = if work == Work::Dispatch { GL_COMPUTE_SHADER_BIT } else { !GL_COMPUTE_SHADER_BIT };
        let all = match self.program.as_ref()? {
            (0, _) => self.of_pipeline(),
            whole => std::slice::from_ref(whole),
        };
        Some(all.iter().map(move |&(name, bits)| (name, bits & wanted)).filter(|&(_, bits)| bits != 0))
    }

    #[inline(never)]
    fn of_pipeline(&self) -> &[(u32, u32)] {
        self.stages.get(&self.pipeline).map_or(&[], Vec::as_slice)
    }

    /// The driver does not say which stage a uniform is active in.
    #[inline]
    pub fn can_follow(&self, program: &Program, stage_bits: u32) -> bool {
        !self.has_handles && program.stage_bits & !stage_bits == 0
    }
}

fn stage_bit(stage: GLenum) -> u32 {
    match stage {
        GL_VERTEX_SHADER => GL_VERTEX_SHADER_BIT,
        GL_FRAGMENT_SHADER => GL_FRAGMENT_SHADER_BIT,
        GL_GEOMETRY_SHADER => GL_GEOMETRY_SHADER_BIT,
        GL_TESS_CONTROL_SHADER => GL_TESS_CONTROL_SHADER_BIT,
        GL_TESS_EVALUATION_SHADER => GL_TESS_EVALUATION_SHADER_BIT,
        GL_COMPUTE_SHADER => GL_COMPUTE_SHADER_BIT,
        _ => 0,
    }
}

impl Program {
    fn new(name: u32, sources: Vec<(GLenum, Vec<u8>)>) -> Arc<Self> {
        let stage_bits = sources.iter().fold(0, |bits, (stage, _)| bits | stage_bit(*stage));
        Arc::new(Self { name, sources, stage_bits, uniforms: OnceLock::new(), actual: OnceLock::new() })
    }

    #[inline]
    pub fn may_shade_fragments(&self) -> bool {
        self.sources.is_empty() || self.stage_bits & GL_FRAGMENT_SHADER_BIT != 0
    }

    fn uniforms(&self) -> &[Uniform] {
        if self.uniforms.get().is_none() {
            let _ = self.uniforms.set(self.ask_uniforms());
        }
        self.uniforms.get().map_or(&[], Vec::as_slice)
    }

    #[cold]
    fn ask_uniforms(&self) -> Vec<Uniform> {
        if driver::property(Command::glGetProgramiv, self.name, GL_LINK_STATUS) != Some(GL_TRUE) {
            return Vec::new();
        }
        let opaque = driver::uniforms(self.name).filter(|(_, gl_type, _)| Variable::of(*gl_type).is_some());
        let elements = opaque.flat_map(|(name, gl_type, size)| {
            (0..size).map(move |index| match name.strip_suffix("[0]").or((size > 1).then_some(&name)) {
                Some(array) => (format!("{array}[{index}]"), gl_type),
                None => (name.clone(), gl_type),
            })
        });
        let uniform = |(name, gl_type): (String, GLenum)| {
            let location = driver::uniform_location(self.name, &name)?;
            let (levels, format) = (Levels::Any, GL_NONE);
            let assumed = TextureUse { name, gl_type, is_certain: true, reads: true, writes: true, levels, format };
            let sampled_target = Variable::of_sampler(gl_type).map(|it| it.target);
            Some(Uniform {
                location,
                unit: UNKNOWN_UNIT.into(),
                sampled_target,
                manner: assumed.manner().into(),
                assumed,
            })
        };
        elements.filter_map(uniform).collect()
    }

    /// Each sampler and image, with its unit.
    pub fn uses(&self) -> impl Iterator<Item = (&TextureUse, u32)> {
        self.uniforms().iter().enumerate().filter_map(|(index, uniform)| {
            if uniform.unit.load(Relaxed) == UNKNOWN_UNIT {
                uniform.unit.store(driver::property(Command::glGetUniformiv, self.name, uniform.location)?, Relaxed);
            }
            Some((self.actual.get().map_or(&uniform.assumed, |actual| &actual[index]), uniform.unit.load(Relaxed)))
        })
    }

    #[inline]
    pub fn remembered_uses(&self) -> Option<impl Iterator<Item = Remembered>> {
        Some(self.uniforms.get()?.iter().map(|uniform| Remembered {
            unit: uniform.unit.load(Relaxed),
            sampled_target: uniform.sampled_target,
            manner: Some(uniform.manner.load(Relaxed)).filter(|&manner| manner != 0),
        }))
    }

    pub fn forget_units(&self) {
        self.uniforms.get().into_iter().flatten().for_each(|uniform| uniform.unit.store(UNKNOWN_UNIT, Relaxed));
    }

    /// Whether it has images, for which no worst case can be assumed.
    fn has_images(&self) -> bool {
        self.uniforms().iter().any(|uniform| uniform.sampled_target.is_none())
    }
}

impl Intercept<'_> {
    /// Replaces the worst case by what the source says. Without a source that can be read, no use is certain.
    pub(super) fn read_source(&self, program: &Program) {
        if program.actual.get().is_some() || program.uniforms().is_empty() {
            return;
        }
        let sources: Vec<_> = program.sources.iter().map(|(stage, text)| (*stage, text.as_slice())).collect();
        let has_extension = |name: &str| self.identity.has_extension(name);
        let read =
            (!sources.is_empty()).then(|| glsl::texture_uses(&sources, self.identity.driver.is_es(), &has_extension));
        let read = read.and_then(|read| {
            read.inspect_err(|why| log::line(format_args!("program {} is not checked in full: {why}", program.name)))
                .ok()
        });
        let actual = |Uniform { assumed, sampled_target, .. }: &Uniform| {
            let found = read.iter().flatten().find(|used| used.name == assumed.name && used.gl_type == assumed.gl_type);
            found.cloned().unwrap_or_else(|| {
                let reads = read.is_none() && sampled_target.is_some();
                TextureUse { is_certain: false, reads, writes: false, levels: Levels::Chosen, ..assumed.clone() }
            })
        };
        let all = program.actual.get_or_init(|| program.uniforms().iter().map(actual).collect());
        for (uniform, used) in program.uniforms().iter().zip(all) {
            uniform.manner.store(if used.is_made() { used.manner() } else { 0 }, Relaxed);
        }
    }

    fn program(&self, name: u32) -> Arc<Program> {
        self.context.objects().programs.entry(name).get_or_insert_with(|| Program::new(name, Vec::new())).clone()
    }

    fn current_program(&self) -> u32 {
        let asked = || if self.identity.has_shaders { driver::integer(GL_CURRENT_PROGRAM).unwrap_or(0) } else { 0 };
        self.local.programs.borrow_mut().program.get_or_insert_with(|| (asked(), GL_ALL_SHADER_BITS)).0
    }

    /// The programs that a draw or dispatch runs; `None` if what they use cannot be followed.
    pub(super) fn programs_for(&self, work: Work) -> Option<Programs> {
        // `serving` cannot ask the driver for it.
        self.current_program();
        let (in_use, mut programs) = (self.local.programs.borrow(), Programs::new());
        for (name, stage_bits) in in_use.serving(work)? {
            let program = Some(self.program(name)).filter(|program| in_use.can_follow(program, stage_bits))?;
            if program.actual.get().is_none() && program.has_images() {
                self.read_source(&program);
            }
            programs.push(program);
        }
        Some(programs)
    }

    pub fn program_linked(&self, name: u32) {
        self.program_loaded(name, driver::sources(name).unwrap_or_default());
    }

    pub fn program_loaded(&self, name: u32, sources: Vec<(GLenum, Vec<u8>)>) {
        *self.context.objects().programs.entry(name) = Some(Program::new(name, sources));
    }

    /// `glCreateShaderProgramv`.
    pub fn program_created(&self, stage: GLenum, count: i32, strings: In<In<c_char>>) {
        let joined = || {
            let mut source = Vec::new();
            for string in strings.iter(count.try_into().ok()?).ok()? {
                let text = string.text(-1).ok()?;
                source.try_reserve(text.len()).ok()?;
                source.extend(text);
            }
            Some((stage, source))
        };
        self.program_loaded(self.value.get() as u32, joined().into_iter().collect());
    }

    pub fn program_deleted(&self, name: u32) {
        // It lasts while it is in use.
        if !driver::is_program(name) {
            self.context.objects().programs.remove(name);
        }
    }

    pub fn program_used(&self, name: u32) {
        if self.runs_now() {
            self.local.programs.borrow_mut().program = Some((name, GL_ALL_SHADER_BITS));
        }
    }

    pub fn uniforms_set(&self, program: Option<u32>, location: i32, count: i32, units: In<i32>) {
        self.uniform_set(program, location, (count == 1).then(|| units.first().ok()).flatten());
    }

    /// `unit` is `None` if several may have been set.
    pub fn uniform_set(&self, program: Option<u32>, location: i32, unit: Option<i32>) {
        if !self.runs_now() {
            return;
        }
        match program.unwrap_or_else(|| self.current_program()) {
            // It went to the active program of a pipeline.
            0 => self.forget_uniforms(),
            name => {
                let objects = self.context.objects();
                let Some(program) = objects.program(name) else { return };
                let mut uniforms = program.uniforms.get().into_iter().flatten();
                match (uniforms.find(|uniform| uniform.location == location.cast_unsigned()), unit) {
                    (Some(uniform), Some(unit)) => uniform.unit.store(unit.cast_unsigned(), Relaxed),
                    (Some(_), None) => program.forget_units(),
                    (None, _) => {}
                }
            }
        }
    }

    /// Those of the programs that are in use.
    pub(super) fn forget_uniforms(&self) {
        let (in_use, objects) = (self.local.programs.borrow(), self.context.objects());
        let programs =
            in_use.of_pipeline().iter().chain(&in_use.program).filter_map(|&(name, _)| objects.program(name));
        programs.for_each(|program| program.forget_units());
    }

    pub fn handles_used(&self) {
        self.local.programs.borrow_mut().has_handles = true;
    }

    pub fn pipeline_bound(&self, name: u32) {
        self.local.programs.borrow_mut().pipeline = name;
    }

    pub fn stages_used(&self, pipeline: u32, bits: u32, program: u32) {
        let mut in_use = self.local.programs.borrow_mut();
        let stages = in_use.stages.entry(pipeline).or_default();
        let held = stages.iter().find(|(name, _)| *name == program).map_or(0, |&(_, bits)| bits);
        stages.retain_mut(|(name, its)| {
            *its &= !bits;
            *its != 0 && *name != program
        });
        stages.extend((program != 0).then_some((program, held | bits)));
    }

    pub fn pipelines_deleted(&self, count: i32, names: In<u32>) {
        each(count, names).for_each(|name| _ = self.local.programs.borrow_mut().stages.remove(&name));
    }
}
