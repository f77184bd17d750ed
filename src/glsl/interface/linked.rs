//! Joins the declarations that several stages have of one global, and tells which parts of it they use.

use std::collections::BTreeMap;

use crate::glsl::stage::{Form, Global, Stage, Step, Storage};
use crate::glsl::stage_bit;
use crate::glsl::types::{Layout, Type};

/// A global as all the stages that declare it see it together.
pub struct Linked<'a> {
    pub first: &'a Global,
    pub ty: Type,
    pub layout: Layout,
    /// Each with the bit of its stage.
    pub declarations: Vec<(u8, &'a Global)>,
}

impl<'a> Linked<'a> {
    pub fn all(stages: &'a [Stage], storage: Storage) -> Vec<Self> {
        let (mut all, mut positions) = (Vec::<Self>::new(), BTreeMap::new());
        for stage in stages {
            for global in stage.globals.iter().filter(|global| global.storage == storage) {
                let position = *positions.entry((global.form == Form::Variable, &global.name)).or_insert(all.len());
                if position == all.len() {
                    all.push(Self {
                        first: global,
                        ty: global.ty.clone(),
                        layout: global.layout,
                        declarations: Vec::new(),
                    });
                }
                let linked = &mut all[position];
                linked.ty = linked.ty.sized_like(&global.ty);
                linked.layout.location = linked.layout.location.or(global.layout.location);
                linked.layout.binding = linked.layout.binding.or(global.layout.binding);
                linked.declarations.push((stage_bit(stage.kind), global));
            }
        }
        all
    }

    /// The stages that reach the part at this path, or something in it.
    pub fn stages_using(&self, path: &[Step]) -> u8 {
        self.declarations.iter().filter(|(_, global)| global.uses(path)).fold(0, |stages, (bit, _)| stages | bit)
    }

    fn paths(&self) -> impl Iterator<Item = (u8, &'a [Step])> {
        self.declarations.iter().flat_map(|&(bit, global)| global.used.iter().map(move |path| (bit, &path[..])))
    }

    /// An array that was declared without a size is as long as its use needs (GLSL section 4.1.9).
    pub fn sized(&self) -> Type {
        self.ty.fitted(self.paths().map(|(_, path)| elements_needed(path)).max().unwrap_or(0))
    }

    /// Section 7.6: a uniform array's active part ends at the last element that is used. Like Mesa, we keep arrays of
    /// arrays whole.
    pub fn trimmed(&self) -> Type {
        let used = self.paths().map(|(_, path)| elements_needed(path)).max().unwrap_or(usize::MAX);
        match self.sized() {
            Type::Array(element, Some(length)) if !matches!(*element, Type::Array(..)) => {
                Type::Array(element, Some(length.min(used)))
            }
            other => other,
        }
    }

    /// For each member of a block: the stages that use it in any instance, and how many of its elements they need.
    pub fn member_uses(&self) -> Vec<(u8, usize)> {
        let (mut uses, mut whole) = (vec![(0, 0); self.ty.innermost().fields().len()], 0);
        for (bit, path) in self.paths() {
            match &path[path.iter().take_while(|step| !matches!(step, Step::Field(_))).count()..] {
                [Step::Field(position), rest @ ..] if *position < uses.len() => {
                    let (stages, elements) = uses[*position];
                    uses[*position] = (stages | bit, elements.max(elements_needed(rest)));
                }
                _ => whole |= bit,
            }
        }
        uses.into_iter().map(|(stages, elements)| (stages | whole, elements)).collect()
    }
}

/// How many elements of an array a path into it needs; `usize::MAX` if it can reach any.
fn elements_needed(path: &[Step]) -> usize {
    if let [Step::Element(index), ..] = path { index.saturating_add(1) } else { usize::MAX }
}

impl Type {
    /// Gives an unsized array the length that its use needs.
    pub(super) fn fitted(&self, needed: usize) -> Self {
        match self {
            Self::Array(element, None) => {
                Self::Array(element.clone(), Some(if needed == usize::MAX { 1 } else { needed.max(1) }))
            }
            other => other.clone(),
        }
    }
}

impl Global {
    fn uses(&self, path: &[Step]) -> bool {
        self.uses_below(&mut Vec::new(), path)
    }

    /// Follows only the starts that some used path has, so that the cost does not grow with their number.
    fn uses_below(&self, start: &mut Vec<Step>, rest: &[Step]) -> bool {
        let Some(next) = self.used.range::<Vec<_>, _>(&*start..).next().filter(|next| next.starts_with(start)) else {
            return false;
        };
        let Some((&step, rest)) = rest.split_first().filter(|_| next != start) else { return true };
        let wildcard = matches!(step, Step::Element(_)).then_some(Step::AnyElement);
        std::iter::once(step).chain(wildcard).any(|step| {
            start.push(step);
            let is_used = self.uses_below(start, rest);
            start.pop();
            is_used
        })
    }
}
