//! The inputs of the first stage and the outputs of the last (sections 11.1.1 and 15.2.3).

use std::cmp::Reverse;

use super::leaves::{self, Leaf, Part};
use super::{Bindings, Interface, Linked, Variable};
use crate::gl::*;
use crate::glsl::limits::{self, Budget};
use crate::glsl::stage::{Form, Stage, Storage};
use crate::glsl::types::Layout;
use crate::glsl::{Result, stage_bit};

/// A variable, or a member of a block, with the qualifiers that it has or inherits.
pub struct Varying {
    pub leaves: Vec<Leaf>,
    pub layout: Layout,
    pub is_used: bool,
}

fn location_step(leaf: &Leaf, is_attribute: bool) -> u32 {
    let (scalar, columns, rows) = leaf.basic.shape();
    (columns * if is_attribute { 1 } else { (scalar.bytes() * rows).div_ceil(16) }) as u32
}

fn locations(leaves: &[Leaf], is_attribute: bool) -> u32 {
    leaves
        .iter()
        .map(|leaf| location_step(leaf, is_attribute).saturating_mul(leaf.elements() as u32))
        .fold(0, u32::saturating_add)
}

/// With `each_instance`, an array of blocks has its members listed for every element.
pub fn take_apart(global: &Linked, each_instance: bool, budget: &mut Budget) -> Result<Vec<Varying>> {
    let (name, ty) = (global.first.name.as_str(), global.sized());
    if global.first.form == Form::Variable {
        let leaves = Part::named(name).leaves(&ty, budget)?;
        return Ok(vec![Varying { leaves, layout: global.layout, is_used: global.stages_using(&[]) != 0 }]);
    }
    let (is_prefixed, uses) = (global.first.form == Form::InstanceBlock, global.member_uses());
    let whole = Part::named(if is_prefixed { name } else { "" });
    let instances = if each_instance && is_prefixed { leaves::instances(whole, &ty, budget)? } else { vec![whole] };
    let (mut members, mut location) = (Vec::new(), global.layout.location);
    for (instance, whole) in (0..).zip(instances) {
        let mut xfb_offset = global.layout.xfb_offset;
        for (position, field) in ty.innermost().fields().iter().enumerate() {
            let (stages, elements) = uses[position];
            let leaves = whole.field(position, field, 0).leaves(&field.ty.fitted(elements), budget)?;
            let alignment = leaves.iter().map(|leaf| leaf.basic.shape().0.bytes() as u32).max().unwrap_or(4);
            let layout = Layout {
                location: field.layout.location.or(location),
                xfb_offset: field
                    .layout
                    .xfb_offset
                    .or(xfb_offset.and_then(|offset| offset.checked_next_multiple_of(alignment))),
                xfb_buffer: Some(field.layout.xfb_buffer.unwrap_or(0) + instance),
                ..field.layout
            };
            location = layout.location.map(|first| first.saturating_add(locations(&leaves, false)));
            let bytes = leaves.iter().map(Leaf::tight_bytes).fold(0, u32::saturating_add);
            xfb_offset = xfb_offset.and(layout.xfb_offset).map(|offset| offset.saturating_add(bytes));
            members.push(Varying { leaves, layout, is_used: stages != 0 });
        }
    }
    Ok(members)
}

impl Leaf {
    pub fn tight_bytes(&self) -> u32 {
        (self.elements() * self.basic.components() * self.basic.shape().0.bytes()).try_into().unwrap_or(u32::MAX)
    }
}

fn is_built_in(varying: &Varying) -> bool {
    varying.leaves.first().is_none_or(|leaf| leaf.name.starts_with("gl_"))
}

/// Gives those without a location the lowest free ones, the largest first so that it finds room.
fn assign_locations(varyings: &mut [Varying], mut taken: u128) {
    let mask = |varying: &Varying, first: u32| {
        (!u128::MAX.unbounded_shl(locations(&varying.leaves, true))).unbounded_shl(first)
    };
    taken |= varyings.iter().filter_map(|varying| Some(mask(varying, varying.layout.location?))).fold(0, |a, b| a | b);
    let mut waiting: Vec<_> =
        varyings.iter_mut().filter(|it| it.layout.location.is_none() && !is_built_in(it)).collect();
    waiting.sort_by_key(|varying| Reverse(locations(&varying.leaves, true)));
    for varying in waiting {
        let first = (0..u128::BITS).find(|&first| mask(varying, first) & taken == 0).unwrap_or(0);
        taken |= mask(varying, first);
        varying.layout.location = Some(first);
    }
}

/// The length of the arrays that have an element for each vertex, in the stages that have such (GLSL section 4.3.4).
fn vertices(stage: &Stage, storage: Storage) -> Option<usize> {
    const PRIMITIVES: [(&str, usize); 5] =
        [("points", 1), ("lines", 2), ("triangles", 3), ("lines_adjacency", 4), ("triangles_adjacency", 6)];
    const MAX_PATCH_VERTICES: usize = 32;
    match (stage.kind, storage) {
        (GL_GEOMETRY_SHADER, Storage::In) => {
            PRIMITIVES.into_iter().find_map(|(name, count)| stage.setting(storage, name).and(Some(count)))
        }
        (GL_TESS_CONTROL_SHADER, Storage::Out) => stage.setting(storage, "vertices").map(|count| count as usize),
        (GL_TESS_CONTROL_SHADER | GL_TESS_EVALUATION_SHADER, Storage::In) => Some(MAX_PATCH_VERTICES),
        _ => None,
    }
}

fn list(stage: &Stage, storage: Storage, bindings: &Bindings, budget: &mut Budget) -> Result<Vec<Variable>> {
    let is_attribute = (stage.kind, storage) == (GL_VERTEX_SHADER, Storage::In);
    let is_color = (stage.kind, storage) == (GL_FRAGMENT_SHADER, Storage::Out);
    let mut varyings = Vec::new();
    for mut global in Linked::all(std::slice::from_ref(stage), storage) {
        let vertices = vertices(stage, storage).filter(|_| !global.layout.is_patch);
        if let Some(vertices) = vertices {
            global.ty = global.ty.fitted(vertices);
        }
        varyings.append(&mut take_apart(&global, false, budget)?);
    }
    // Another program may be on the other side of a separable one's varyings.
    let keeps_unused = bindings.is_separable && !is_attribute && !is_color;
    varyings.retain(|varying| varying.is_used || (keeps_unused && !is_built_in(varying)));
    for varying in varyings.iter_mut().filter(|varying| varying.layout.location.is_none() && !is_built_in(varying)) {
        let names = [varying.leaves[0].name.clone(), varying.leaves[0].variable(0).name].map(String::into_bytes);
        if is_attribute {
            varying.layout.location = names.iter().find_map(|name| bindings.attributes.get(name)).copied();
        } else if is_color && let Some(&(color, index)) = names.iter().find_map(|name| bindings.outputs.get(name)) {
            (varying.layout.location, varying.layout.index) = (Some(color), Some(index));
        }
    }
    if is_attribute || is_color {
        // Attribute 0 is another name for `gl_Vertex`.
        let uses_vertex = varyings.iter().flat_map(|varying| &varying.leaves).any(|leaf| leaf.name == "gl_Vertex");
        assign_locations(&mut varyings, uses_vertex.into());
    }
    let mut variables = Vec::new();
    for Varying { leaves, layout, .. } in varyings {
        limits::LOCATIONS.check(layout.location.unwrap_or(0) as usize + locations(&leaves, is_attribute) as usize)?;
        let (mut location, is_per_vertex) = (layout.location, vertices(stage, storage).is_some() && !layout.is_patch);
        // The vertices share their locations, so each starts again where the first did.
        let first_part = |leaf: &Leaf| leaf.name.split_once(']').map(|(_, part)| part.to_owned());
        let start = leaves.first().and_then(first_part).filter(|_| is_per_vertex);
        for leaf in leaves {
            if start.is_some() && start == first_part(&leaf) {
                location = layout.location;
            }
            let location_step = location_step(&leaf, is_attribute);
            variables.push(Variable {
                location,
                location_step,
                location_index: location.filter(|_| is_color).map(|_| layout.index.unwrap_or(0)),
                component: layout.component.unwrap_or(0),
                is_patch: layout.is_patch,
                ..leaf.variable(stage_bit(stage.kind))
            });
            location = location.map(|first| first + location_step * leaf.elements() as u32);
        }
    }
    Ok(variables)
}

impl Interface {
    pub(super) fn add_varyings(&mut self, stages: &[Stage], bindings: &Bindings, budget: &mut Budget) -> Result {
        if let (Some(first), Some(last)) = (stages.first(), stages.last()) {
            self.inputs = list(first, Storage::In, bindings, budget)?;
            self.outputs = list(last, Storage::Out, bindings, budget)?;
        }
        Ok(())
    }
}
