//! The driver's context as a draw finds it.

use std::cell::Cell;
use std::sync::Arc;

use smallvec::SmallVec;

use super::errors::Outcome;
use super::framebuffers::Outputs;
use super::intercept::no_reason;
use super::objects::Texture;
use super::programs::Program;
use super::{Intercept, driver, elf};
use crate::gl::*;
use crate::glsl::TextureUse;
use crate::guard;
use crate::profile::Profile;
use crate::profile::features::TRANSFORM_FEEDBACK_BUFFER;
use crate::report::{History, Scene, Seen};
use crate::rules::Target;
use crate::rules::draw::{self, ImageBinding, Output, Sampler, Work};
use crate::rules::select::Selected;

struct Layered<'a> {
    layer: &'a Intercept<'a>,
    outputs: &'a [Output],
    has_fault: Cell<bool>,
}

fn seen(texture: &Texture, sampler: Option<Sampler>) -> Seen<'_> {
    Seen { texture: &texture.state, record: &texture.record, sampler, buffer_format: texture.buffer_format }
}

impl Scene for Layered<'_> {
    fn profile(&self) -> &Profile {
        self.layer.identity.strictest()
    }

    fn device(&self) -> Option<&str> {
        self.layer.identity.device()
    }

    fn history(&self) -> &History {
        self.layer.context.history()
    }

    fn bound_name(&self, unit: u32, target: Target) -> Option<u32> {
        self.layer.bound_to(unit, Selected::whole(target)).ok().map(|chosen| chosen.name)
    }

    fn texture<T>(&self, unit: u32, target: Target, look: impl FnOnce(Seen) -> T) -> Option<T> {
        let chosen = self.layer.bound_to(unit, Selected::whole(target)).ok()?;
        let sampler = self.layer.sampler_on(unit).ok()?;
        self.layer.with_current(chosen, |texture| look(seen(texture, sampler)))
    }

    fn image<T>(&self, unit: u32, look: impl FnOnce(Option<(Seen, ImageBinding)>) -> T) -> Option<T> {
        match self.layer.image_on(unit)? {
            (0, _) => Some(look(None)),
            (name, binding) => self
                .layer
                .with_current(self.layer.whole(name).ok()?, |texture| look(Some((seen(texture, None), binding)))),
        }
    }

    fn outputs(&self) -> &[Output] {
        self.outputs
    }

    fn is_written(&self, attachment: GLenum) -> bool {
        let can_discard = self.layer.identity.driver.has(TRANSFORM_FEEDBACK_BUFFER);
        let is_open = |test, mask| driver::is_enabled(test) && driver::integer(mask) != Some(0);
        !(can_discard && driver::is_enabled(GL_RASTERIZER_DISCARD))
            && match attachment {
                GL_DEPTH_ATTACHMENT => is_open(GL_DEPTH_TEST, GL_DEPTH_WRITEMASK),
                GL_STENCIL_ATTACHMENT => is_open(GL_STENCIL_TEST, GL_STENCIL_WRITEMASK),
                _ => self.layer.writes_color(attachment),
            }
    }

    fn fault_met(&self) {
        self.has_fault.set(true);
    }

    /// CUDA, OpenCL and HIP write to textures without a GL call.
    fn has_other_writers(&self) -> bool {
        const WRITERS: [&[u8]; 3] = [b"libcuda.so", b"libOpenCL.so", b"libamdhip64.so"];
        elf::find(|object| WRITERS.iter().find(|name| elf::file_name(object.path()).starts_with(name))).is_some()
    }
}

pub(super) type Use<'a> = (&'a TextureUse, u32);

impl Intercept<'_> {
    /// For a command that draws or dispatches, unless its counts are zero.
    pub fn watch_draw(&self) {
        let Some(work) = Work::of(self.call) else { return self.pass() };
        if self.admit_draw(work) {
            self.carry_out(|| self.check_conflicts(work), || ());
        }
    }

    #[inline]
    fn admit_draw(&self, work: Work) -> bool {
        let is_admitted = self.admit(&|| if work == Work::Draw { self.check_draw_framebuffer() } else { Ok(()) });
        if is_admitted {
            guard::catch(|| self.draw(work));
        }
        is_admitted
    }

    /// `glClear`.
    pub fn clear(&self, mask: u32) {
        if self.admit(&|| self.check_draw_framebuffer()) {
            self.carry_out(no_reason, || self.rendered(mask & GL_COLOR_BUFFER_BIT != 0));
        }
    }

    /// `glBegin`, whose error cannot be asked for until the primitive ends.
    pub fn begin_primitive(&self) {
        if self.admit_draw(Work::Draw) {
            self.forward();
            self.local.is_in_primitive.set(true);
        }
    }

    /// `glEnd`.
    pub fn end_primitive(&self) {
        if self.local.is_in_primitive.take() { self.carry_out(no_reason, || ()) } else { self.pass() }
    }

    /// Before a draw or dispatch.
    #[inline]
    pub(super) fn draw(&self, work: Work) {
        if self.records_draw() {
            return;
        }
        if !self.is_routine(work) {
            self.examine_draw(work);
        } else if self.local.watcher.borrow().awaits_draw() {
            self.tell_of_routine_draw();
        }
    }

    #[inline(never)]
    fn tell_of_routine_draw(&self) {
        self.aside(|| self.local.watcher.borrow_mut().drawn(&self.scene(&[]), Vec::new()));
    }

    fn scene<'a>(&'a self, outputs: &'a [Output]) -> Layered<'a> {
        Layered { layer: self, outputs, has_fault: Cell::new(false) }
    }

    #[inline(never)]
    fn examine_draw(&self, work: Work) {
        self.aside(|| {
            let outputs = (work == Work::Draw).then(|| self.outputs());
            let outputs = outputs.as_deref().unwrap_or_default();
            // What the layer remembers or assumes only raises a suspicion. The driver and the shaders' source decide.
            if self.check_draw(work, outputs, false) { self.drawn_into(outputs) } else { self.make_sure(work) }
        });
    }

    #[cold]
    fn make_sure(&self, work: Work) {
        self.forget_state();
        let outputs = if work == Work::Draw { self.outputs() } else { Outputs::default() };
        self.programs_for(work).iter().flat_map(|all| all.iter()).for_each(|program| self.read_source(program));
        self.check_draw(work, &outputs, true);
        self.drawn_into(&outputs);
    }

    /// Gives `judge` each sampler, image and fixed-function target, with its unit.
    pub(super) fn with_uses(
        &self,
        work: Work,
        programs: &[Arc<Program>],
        judge: &mut dyn FnMut(&[Use]) -> bool,
    ) -> bool {
        let mut fixed = SmallVec::<[_; 4]>::new();
        if work == Work::Draw && !programs.iter().any(|program| program.may_shade_fragments()) {
            self.enabled_targets().for_each(|(target, unit)| fixed.push((draw::fixed_function_use(target), unit)));
        }
        let mut uses = SmallVec::<[_; 16]>::new();
        programs.iter().for_each(|program| program.uses().for_each(|used| uses.push(used)));
        fixed.iter().for_each(|(used, unit)| uses.push((used, *unit)));
        judge(&uses)
    }

    /// False if there is a new warning that is still to be made sure of.
    fn check_draw(&self, work: Work, outputs: &[Output], is_sure: bool) -> bool {
        let Some(programs) = self.programs_for(work) else { return true };
        self.with_uses(work, &programs, &mut |uses| {
            let (scene, mut watcher) = (self.scene(outputs), self.local.watcher.borrow_mut());
            let news = watcher.check_draw(self.call.command, &scene, uses);
            if !scene.has_fault.get() && self.trusts_memory() {
                self.form_habits(uses, outputs);
            }
            let is_settled = is_sure || news.is_empty();
            if is_settled {
                watcher.drawn(&scene, news);
            }
            is_settled
        })
    }

    /// Makes the layer ask the driver again for whatever it needs next.
    pub(super) fn forget_state(&self) {
        self.forget_uniforms();
        self.local.programs.borrow_mut().forget();
        self.local.units.borrow_mut().forget();
        self.local.framebuffers.borrow_mut().forget();
        self.context.objects().doubt();
    }

    /// Why the driver may have refused a draw or dispatch.
    fn check_conflicts(&self, work: Work) -> Outcome {
        let programs = self.programs_for(work).unwrap_or_default();
        let uses: Vec<_> = programs.iter().flat_map(|program| program.uses()).collect();
        let conflict = draw::conflicts(&uses).find(|conflict| conflict.has_two_targets());
        conflict.map_or(Ok(()), |conflict| Err(conflict.error().into()))
    }

    pub fn texture_barrier(&self) {
        self.local.watcher.borrow_mut().texture_barrier();
    }
}
