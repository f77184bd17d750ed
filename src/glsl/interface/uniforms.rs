//! The uniforms outside blocks, their locations, and atomic counters (sections 7.6 and 7.7).

use std::collections::BTreeMap;

use super::leaves::{Leaf, Part};
use super::{Block, Interface, Linked, Variable, blocks};
use crate::glsl::limits::{self, Budget};
use crate::glsl::stage::Form;
use crate::glsl::types::{Basic, Type};
use crate::glsl::{Opaque, OpaqueKind, Result, unreadable};

fn is_counter(ty: &Type) -> bool {
    matches!(ty.innermost(), Type::Basic(Basic::Opaque(Opaque { kind: OpaqueKind::Counter, .. })))
}

impl Linked<'_> {
    fn initial(&self) -> Option<&[f64]> {
        self.declarations.iter().find_map(|(_, global)| global.initial.as_deref())
    }

    /// Mesa keeps a uniform that has an initializer, so programs may count on finding it.
    fn is_active(&self) -> bool {
        self.stages_using(&[]) != 0 || self.initial().is_some()
    }
}

impl Interface {
    pub(super) fn add_uniforms(&mut self, uniforms: &[Linked], budget: &mut Budget) -> Result {
        let (mut counters, mut elements) = (BTreeMap::new(), limits::LOCATIONS.budget());
        for uniform in uniforms {
            if uniform.first.form != Form::Variable {
                blocks::add(uniform, &mut self.uniform_blocks, &mut self.uniforms, budget)?;
            } else if uniform.is_active() || uniform.layout.location.is_some() {
                let is_whole = is_counter(&uniform.ty) || uniform.initial().is_some();
                let ty = if is_whole { uniform.sized() } else { uniform.trimmed() };
                let leaves = Part::named(&uniform.first.name).leaves(&ty, budget)?;
                // Use gives a size only to the outermost dimension (GLSL 4.60, section 4.1.9).
                if let Some(Leaf { name, .. }) = leaves.iter().find(|leaf| leaf.elements() == 0) {
                    return Err(unreadable(format_args!("the array {name} has no size")));
                }
                leaves.iter().try_for_each(|leaf| elements.spend(leaf.elements()))?;
                match is_counter(&uniform.ty) {
                    true => self.add_counters(
                        uniform,
                        &leaves,
                        counters.entry(uniform.layout.binding.unwrap_or(0)).or_default(),
                    ),
                    false => self.add_loose(uniform, &leaves, budget)?,
                }
            }
        }
        counters.into_iter().for_each(|(binding, members)| self.add_counter_buffer(binding, members));
        self.assign_locations();
        Ok(())
    }

    fn add_loose(&mut self, uniform: &Linked, leaves: &[Leaf], budget: &mut Budget) -> Result {
        let (stages, explicit) = (uniform.stages_using(&[]), uniform.layout.location);
        if let Some(first) = explicit {
            let untrimmed = Part::default().leaves(&uniform.sized(), budget)?;
            let end = first as usize + untrimmed.iter().map(Leaf::elements).sum::<usize>();
            limits::LOCATIONS.check(end)?;
            self.explicit_locations.push(first..end as u32);
        }
        let matters = uniform.declarations.iter().any(|(_, global)| global.matters);
        let mut initial = uniform.initial().unwrap_or_default();
        let mut before = 0;
        for leaf in leaves.iter().filter(|_| uniform.is_active()) {
            let numbers = initial.split_off(..leaf.elements() * leaf.basic.components()).unwrap_or_default();
            let initial = match (leaf.basic, uniform.layout.binding) {
                (Basic::Opaque(_), Some(first)) => (first + before..).take(leaf.elements()).map(f64::from).collect(),
                _ => numbers.to_vec(),
            };
            self.uniforms.push(Variable {
                location: explicit.map(|first| first + before),
                initial,
                matters,
                ..leaf.variable(stages)
            });
            before += leaf.elements() as u32;
        }
        Ok(())
    }

    fn add_counters(&mut self, uniform: &Linked, leaves: &[Leaf], members: &mut Vec<u32>) {
        let mut offset = uniform.layout.offset.unwrap_or(0);
        for leaf in leaves {
            members.push(self.uniforms.len() as u32);
            self.uniforms.push(Variable {
                offset: Some(offset),
                array_stride: Some(leaf.length.map_or(0, |_| 4)),
                matrix_stride: Some(0),
                ..leaf.variable(uniform.stages_using(&[]))
            });
            offset = offset.saturating_add(4 * leaf.elements() as u32);
        }
    }

    fn add_counter_buffer(&mut self, binding: u32, members: Vec<u32>) {
        let mut buffer = Block { binding, members: members.into(), ..Block::default() };
        for &member in &*buffer.members {
            let counter = &mut self.uniforms[member as usize];
            counter.buffer = Some(self.counter_buffers.len() as u32);
            buffer.bytes = buffer.bytes.max(counter.offset.unwrap_or(0).saturating_add(4 * counter.length));
            buffer.stages |= counter.stages;
        }
        self.counter_buffers.push(buffer);
    }

    /// Gives the other uniforms locations in rising order, around the explicit ones.
    fn assign_locations(&mut self) {
        self.explicit_locations.sort_unstable_by_key(|taken| taken.start);
        let (mut taken, mut next) = (self.explicit_locations.iter().peekable(), 0);
        let needs_one =
            |uniform: &&mut Variable| uniform.location.or(uniform.offset).is_none() && !uniform.name.starts_with("gl_");
        for uniform in self.uniforms.iter_mut().filter(needs_one) {
            while let Some(range) = taken.next_if(|range| range.start < next + uniform.length) {
                next = next.max(range.end);
            }
            uniform.location = Some(next);
            next += uniform.length;
        }
    }
}
