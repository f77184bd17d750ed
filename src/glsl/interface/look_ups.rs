//! Sums up the calls of texture and image functions for each sampler and image.

use std::collections::BTreeMap;

use super::leaves::Part;
use super::{Interface, Linked, count};
use crate::gl::GLenum;
use crate::glsl::limits::Budget;
use crate::glsl::stage::{Form, LookUp, Place, Stage, Step, Storage};
use crate::glsl::types::{Basic, Type};
use crate::glsl::{Levels, Result, TextureUse, stage_bit};

#[derive(Clone, Copy)]
struct Summary {
    has_certain_call: bool,
    has_certain_access: bool,
    reads: bool,
    writes: bool,
    levels: Levels,
}

impl Summary {
    fn of(&LookUp { is_certain, reads, writes, levels, ref place, .. }: &LookUp) -> Self {
        let has_certain_call = is_certain && !place.path.contains(&Step::AnyElement);
        Self { has_certain_call, has_certain_access: has_certain_call && (reads || writes), reads, writes, levels }
    }

    fn add(&mut self, other: Self) {
        self.has_certain_call |= other.has_certain_call;
        self.has_certain_access |= other.has_certain_access;
        self.reads |= other.reads;
        self.writes |= other.writes;
        self.levels = self.levels.max(other.levels);
    }
}

/// By name: the type, the format qualifier, and what is done with it.
#[derive(Default)]
struct Uses(BTreeMap<String, (GLenum, GLenum, Summary)>);

impl Uses {
    fn add(&mut self, name: &str, entry: (GLenum, GLenum, Summary)) {
        self.0.entry(name.into()).and_modify(|(.., summary)| summary.add(entry.2)).or_insert(entry);
    }

    fn list(self) -> impl Iterator<Item = TextureUse> {
        self.0.into_iter().map(|(name, (gl_type, format, summary))| {
            let Summary { reads, writes, levels, .. } = summary;
            // Asking for a texture's size does not make a look-up in a branch certain.
            let is_certain = if reads || writes { summary.has_certain_access } else { summary.has_certain_call };
            TextureUse { name, gl_type, is_certain, reads, writes, levels, format }
        })
    }
}

/// Calls `found` with the name and type of each sampler that a path can lead to.
fn follow(part: Part, ty: &Type, path: &[Step], budget: &mut Budget, found: &mut dyn FnMut(&str, GLenum)) -> Result {
    count(budget, &part.name)?;
    match (ty, path) {
        (Type::Basic(Basic::Opaque(opaque)), []) => found(&part.name, opaque.gl_type),
        (Type::Struct(inner), [Step::Field(position), rest @ ..]) => {
            if let Some(field) = inner.fields.get(*position) {
                follow(part.field(*position, field, 0), &field.ty, rest, budget, found)?;
            }
        }
        (Type::Array(element, Some(length)), [step, rest @ ..]) => {
            let indices =
                if let Step::Element(index) = *step { index..index.saturating_add(1).min(*length) } else { 0..*length };
            for index in indices {
                follow(part.element(index, 0), element, rest, budget, found)?;
            }
        }
        _ => {}
    }
    Ok(())
}

impl Interface {
    pub(super) fn add_texture_uses(&mut self, stages: &[Stage], budget: &mut Budget) -> Result {
        let uniforms = Linked::all(stages, Storage::Uniform);
        // Any other sampler holds a bindless handle, and has no unit.
        let with_units =
            uniforms.iter().filter(|uniform| uniform.first.form == Form::Variable && !uniform.layout.is_bindless);
        let types: BTreeMap<_, _> = with_units.map(|uniform| (&uniform.first.name, uniform.sized())).collect();
        let mut all = Uses::default();
        for stage in stages {
            let (mut places, mut uses) = (BTreeMap::<&Place, Summary>::new(), Uses::default());
            for look_up in &stage.look_ups {
                let summary = Summary::of(look_up);
                places.entry(&look_up.place).or_insert(summary).add(summary);
            }
            for (place, summary) in places {
                let global = &stage.globals[place.global];
                let is_uniform = global.storage == Storage::Uniform && global.form == Form::Variable;
                let Some(ty) = types.get(&global.name).filter(|_| is_uniform) else { continue };
                follow(Part::named(&global.name), ty, &place.path, budget, &mut |name, gl_type| {
                    uses.add(name, (gl_type, global.layout.format, summary));
                    all.add(name, (gl_type, global.layout.format, summary));
                })?;
            }
            self.texture_uses_by_stage.extend(uses.list().map(|one| (stage_bit(stage.kind), one)));
        }
        self.texture_uses = all.list().collect();
        Ok(())
    }
}
