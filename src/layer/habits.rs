//! Spares a draw its checks if it uses each texture as a draw that was found sound did.

use std::cell::Cell;

use super::Intercept;
use super::draws::Use;
use super::objects::{Habit, Objects};
use super::programs::Remembered;
use super::units::Units;
use crate::gl::GL_DEPTH_ATTACHMENT;
use crate::glsl::Manner;
use crate::rules::Target;
use crate::rules::draw::{self, Crowding, Output, Variable, Work};

/// What the layer remembers. The driver cannot be asked anything while this lasts.
struct Memory<'a> {
    units: &'a Units,
    objects: &'a Objects,
    outputs: &'a [Output],
}

impl Memory<'_> {
    /// A sampled texture's habit, and the one that this use stands for. `None` if a habit cannot tell all of the use.
    #[inline]
    fn habits(&self, target: Target, how: Manner, unit: u32) -> Option<(&Cell<Option<Habit>>, Habit)> {
        let (texture, sampler) = self.units.remembered(unit, target, self.objects)?;
        let is_only_read = self.outputs.iter().all(|output| output.texture != texture.state.name);
        is_only_read.then(|| (&texture.habit, self.objects.habit_of_sampling(how, sampler)))
    }

    #[inline]
    fn keeps_habit(&self, target: Target, how: Manner, unit: u32) -> Option<()> {
        self.habits(target, how, unit).and_then(|(kept, habit)| (kept.get() == Some(habit)).then_some(()))
    }

    #[inline(never)]
    fn follow_fixed_function(&self, mut used_units: Crowding) -> Option<Crowding> {
        for unit in self.units.fixed() {
            if let Some(target) = self.units.remembered_enabled(unit)? {
                used_units.add(unit);
                self.keeps_habit(target, draw::fixed_function_use(target).manner(), unit)?;
            }
        }
        Some(used_units)
    }
}

/// The outputs that get pictures and count as written, each with the habit that drawing into it stands for.
#[inline]
fn colors(outputs: &[Output]) -> impl Iterator<Item = (Output, Option<Habit>)> {
    let colors = outputs.iter().filter(|output| output.attachment < GL_DEPTH_ATTACHMENT);
    colors.map(|&output| (output, Some(Habit::DrawnInto { level: output.level })))
}

impl Intercept<'_> {
    #[inline]
    pub(super) fn is_routine(&self, work: Work) -> bool {
        self.trusts_memory()
            && self.follow_habits(work).is_some_and(|units| !units.may_be_shared || self.has_no_conflict(work))
    }

    /// The units that the draw uses, if it keeps every habit.
    #[inline]
    fn follow_habits(&self, work: Work) -> Option<Crowding> {
        let (in_use, units) = (self.local.programs.borrow(), self.local.units.borrow());
        let (framebuffers, objects) = (self.local.framebuffers.borrow(), &*self.context.objects());
        let outputs = if work == Work::Draw { framebuffers.remembered_outputs()? } else { &[] };
        if colors(outputs).any(|(output, habit)| objects.lacks_habit(output.texture, habit)) {
            return None;
        }
        let memory = Memory { units: &units, objects, outputs };
        let (mut used_units, mut has_fixed_function) = (Crowding::default(), work == Work::Draw);
        for (name, stage_bits) in in_use.serving(work)? {
            let program = objects.program(name).filter(|program| in_use.can_follow(program, stage_bits))?;
            has_fixed_function &= !program.may_shade_fragments();
            for Remembered { unit, sampled_target, manner } in program.remembered_uses()? {
                used_units.add(unit);
                if let Some(manner) = manner {
                    memory.keeps_habit(sampled_target?, manner, unit)?;
                }
            }
        }
        if has_fixed_function { memory.follow_fixed_function(used_units) } else { Some(used_units) }
    }

    #[inline(never)]
    fn has_no_conflict(&self, work: Work) -> bool {
        let judge = &mut |uses: &[Use]| draw::conflicts(uses).next().is_none();
        self.aside(|| self.programs_for(work).is_some_and(|programs| self.with_uses(work, &programs, judge)))
    }

    pub(super) fn drawn_into(&self, outputs: &[Output]) {
        for (Output { texture, level, .. }, habit) in colors(outputs) {
            if self.context.objects().lacks_habit(texture, habit) {
                self.note_written(texture, level);
                self.context.objects().peek(texture).inspect(|texture| texture.habit.set(habit));
            }
        }
    }

    pub(super) fn form_habits(&self, uses: &[Use], outputs: &[Output]) {
        let (units, objects) = (self.local.units.borrow(), self.context.objects());
        let memory = Memory { units: &units, objects: &objects, outputs };
        for &(used, unit) in uses.iter().filter(|(used, _)| used.is_made()) {
            let sampler = Variable::of_sampler(used.gl_type);
            if let Some((kept, habit)) = sampler.and_then(|it| memory.habits(it.target, used.manner(), unit)) {
                kept.set(Some(habit));
            }
        }
    }
}
