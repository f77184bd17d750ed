//! The outputs that transform feedback records (section 11.1.2.1).

use std::collections::BTreeMap;

use super::leaves::Leaf;
use super::varyings::{self, Varying};
use super::{Bindings, Block, Interface, Linked, Variable, count};
use crate::gl::*;
use crate::glsl::limits::Budget;
use crate::glsl::stage::{Stage, Storage};
use crate::glsl::{Result, unreadable};

/// A varying, the binding of its buffer, and where it ends there.
type Recorded = (Variable, u32, u32);

fn record(leaf: &Leaf, name: &str, binding: u32, offset: u32) -> Recorded {
    (
        Variable { name: name.into(), offset: Some(offset), ..leaf.variable(0) },
        binding,
        offset.saturating_add(leaf.tight_bytes()),
    )
}

fn by_qualifiers(outputs: &[Varying]) -> Vec<Recorded> {
    let mut all = Vec::new();
    for Varying { leaves, layout, .. } in outputs {
        let Some(mut offset) = layout.xfb_offset else { continue };
        for leaf in leaves {
            let start = offset.checked_next_multiple_of(leaf.basic.shape().0.bytes() as u32).unwrap_or(offset);
            let recorded = record(leaf, &leaf.name, layout.xfb_buffer.unwrap_or(0), start);
            offset = recorded.2;
            all.push(recorded);
        }
    }
    all.sort_by_key(|(variable, binding, _)| (*binding, variable.offset));
    all
}

fn by_names(outputs: &[Varying], bindings: &Bindings, budget: &mut Budget) -> Result<Vec<Recorded>> {
    let leaves: BTreeMap<_, _> =
        outputs.iter().flat_map(|output| &output.leaves).map(|leaf| (&*leaf.name, leaf)).collect();
    let (mut all, mut binding, mut offset) = (Vec::new(), 0, 0_u32);
    for name in &bindings.feedback {
        let name = &*String::from_utf8_lossy(name);
        count(budget, name)?;
        let marker = |length| Variable { name: name.into(), length, ..Variable::default() };
        let recorded = if name == "gl_NextBuffer" {
            (marker(0), binding + 1, 0)
        } else if let Some(skipped @ 1..=4) =
            name.strip_prefix("gl_SkipComponents").and_then(|count| count.parse().ok())
        {
            (marker(skipped), binding, offset.saturating_add(4 * skipped))
        } else if let Some(leaf) = leaves.get(name) {
            record(leaf, name, binding, offset)
        } else if let Some(array) = name.rsplit_once('[').and_then(|(array, _)| leaves.get(array)) {
            record(&Leaf { length: None, name: String::new(), ..**array }, name, binding, offset)
        } else {
            return Err(unreadable(format_args!(
                "transform feedback names {}, which is no output",
                name.escape_default()
            )));
        };
        (binding, offset) = if bindings.feedback_is_separate { (binding + 1, 0) } else { (recorded.1, recorded.2) };
        all.push(recorded);
    }
    Ok(all)
}

impl Interface {
    pub(super) fn add_feedback(&mut self, stages: &[Stage], bindings: &Bindings, budget: &mut Budget) -> Result {
        let makes_vertices = |stage: &&Stage| !matches!(stage.kind, GL_FRAGMENT_SHADER | GL_COMPUTE_SHADER);
        let Some(stage) = stages.iter().rfind(makes_vertices) else { return Ok(()) };
        let mut outputs = Vec::new();
        for global in Linked::all(std::slice::from_ref(stage), Storage::Out) {
            outputs.append(&mut varyings::take_apart(&global, true, budget)?);
        }
        let mut recorded = by_qualifiers(&outputs);
        if recorded.is_empty() {
            recorded = by_names(&outputs, bindings, budget)?;
        }
        for run in recorded.chunk_by(|(_, one, _), (_, other, _)| one == other) {
            let (binding, index, first) = (run[0].1, self.feedback_buffers.len() as u32, self.feedback.len() as u32);
            let variables = || run.iter().map(|(variable, ..)| variable);
            let members =
                (first..).zip(variables()).filter_map(|(at, variable)| variable.basic.and(Some(at))).collect();
            self.feedback.extend(
                variables().map(|variable| Variable { buffer: variable.basic.and(Some(index)), ..variable.clone() }),
            );
            let widest =
                variables().filter_map(|variable| variable.basic).map(|basic| basic.shape().0.bytes() as u32).max();
            if let Some(alignment) = widest {
                let end = run.iter().filter_map(|(.., end)| end.checked_next_multiple_of(alignment)).max();
                let bytes = stage.strides.get(&binding).copied().or(end).unwrap_or(0);
                self.feedback_buffers.push(Block { binding, bytes, members, ..Block::default() });
            }
        }
        Ok(())
    }
}
