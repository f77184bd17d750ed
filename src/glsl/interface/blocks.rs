//! Uniform and storage blocks (sections 7.6.2 and 7.8).

use std::sync::Arc;

use super::leaves::{self, Leaf, Part, Rules};
use super::{Block, Linked, Variable};
use crate::glsl::Result;
use crate::glsl::limits::{self, Budget};
use crate::glsl::stage::{Form, Storage};
use crate::glsl::types::{Packing, Type};

fn member(leaf: &Leaf, block: usize, stages: u8) -> Variable {
    let vectors = leaf.rules.vectors(leaf.basic);
    Variable {
        block: Some(block as u32),
        offset: Some(leaf.offset as u32),
        array_stride: Some(leaf.length.map_or(0, |_| leaf.rules.element(&Type::Basic(leaf.basic)).stride() as u32)),
        matrix_stride: Some(vectors.map_or(0, |(vector, _)| vector.stride() as u32)),
        is_row_major: leaf.rules.is_row_major && vectors.is_some(),
        ..leaf.variable(stages)
    }
}

pub fn add(block: &Linked, blocks: &mut Vec<Block>, variables: &mut Vec<Variable>, budget: &mut Budget) -> Result {
    let rules = Rules { packing: block.layout.packing.unwrap_or_default(), is_row_major: false };
    // Any other layout is a promise to the application, which keeps the block active (section 7.6).
    let is_active = |stages: u8| stages != 0 || rules.packing != Packing::Packed;
    let (name, uses) = (block.first.name.as_str(), block.member_uses());
    if !is_active(block.stages_using(&[])) || block.first.form == Form::Variable {
        return Ok(());
    }
    let mut fields = block.ty.innermost().fields().to_vec();
    // Only the last member of a storage block can stay unsized.
    let sized = fields.len().saturating_sub((block.first.storage == Storage::Buffer).into());
    fields[..sized].iter_mut().zip(&uses).for_each(|(field, &(_, elements))| field.ty = field.ty.fitted(elements));
    let (offsets, extent) = rules.offsets(&fields);
    let bytes = extent.bytes.next_multiple_of(16);
    limits::BLOCK_BYTES.check(bytes)?;
    let whole = Part { rules, ..Part::named(if block.first.form == Form::InstanceBlock { name } else { "" }) };
    let first_member = variables.len() as u32;
    for (position, (field, offset)) in fields.iter().zip(offsets).enumerate() {
        let part = whole.field(position, field, offset);
        // Of a storage block's outermost arrays, only the first element is listed (section 7.3.1.1).
        let (part, ty, top_level_length, top_level_stride) = match &field.ty {
            Type::Array(element, length)
                if block.first.storage == Storage::Buffer && !matches!(**element, Type::Basic(_)) =>
            {
                (
                    part.element(0, 0),
                    &**element,
                    length.unwrap_or(0) as u32,
                    part.rules.element(element).stride() as u32,
                )
            }
            other => (part, other, 1, 0),
        };
        let (stages, _) = uses[position];
        let listed =
            |leaf: &Leaf| Variable { top_level_length, top_level_stride, ..member(leaf, blocks.len(), stages) };
        variables.extend(part.leaves(ty, budget)?.iter().map(listed));
    }
    let members: Arc<[u32]> = (first_member..variables.len() as u32).collect();
    for (position, Part { name, path, .. }) in (0..).zip(leaves::instances(Part::named(name), &block.sized(), budget)?)
    {
        let (stages, binding) = (block.stages_using(&path), block.layout.binding.map_or(0, |first| first + position));
        if is_active(stages) {
            blocks.push(Block { name, binding, bytes: bytes as u32, members: members.clone(), stages });
        }
    }
    Ok(())
}
