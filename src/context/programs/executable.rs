//! What linking makes: an interface, and the values of its uniforms.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::locations::split_index;
use super::objects::copy;
use crate::context::inert::VERTEX_ATTRIBUTES;
use crate::gl::*;
use crate::glsl::{Basic, Bindings, Interface, TextureUse};
use crate::rules::Result;

#[derive(Default)]
pub struct Executable {
    pub stages: u8,
    pub is_separable: bool,
    pub interface: Interface,
    /// If the shaders were unreadable, in which case the interface is empty.
    pub guesses: Option<Guesses>,
    /// Every component of every uniform that has a location.
    pub values: Vec<f64>,
    /// In the order of their locations.
    slots: Vec<Slot>,
    /// Where in `values` the unit is, for each of the interface's texture uses, and for each of those by stage.
    units: Vec<usize>,
    units_by_stage: Vec<usize>,
}

/// A uniform from one of its elements to its end.
#[derive(Clone, Copy)]
pub struct Slot {
    location: u32,
    pub basic: Basic,
    pub is_array: bool,
    pub matters: bool,
    pub elements: u32,
    /// In the executable's values.
    pub start: usize,
}

impl Executable {
    pub fn new(interface: Interface, bindings: &Bindings) -> Result<Self> {
        let (mut values, mut slots, mut starts) = (Vec::new(), Vec::new(), BTreeMap::new());
        for uniform in &interface.uniforms {
            let (Some(location), Some(basic)) = (uniform.location, uniform.basic) else { continue };
            let (start, count) = (values.len(), uniform.length as usize * basic.components());
            values.try_reserve(count)?;
            values.extend(uniform.initial.iter().copied().chain(std::iter::repeat(0.0)).take(count));
            let (is_array, matters, elements) = (uniform.is_array, uniform.matters, uniform.length);
            slots.push(Slot { location, basic, is_array, matters, elements, start });
            starts.insert(split_index(uniform.name.as_bytes()).0, start);
        }
        slots.sort_by_key(|slot| slot.location);
        let unit = |one: &TextureUse| {
            let (array, index) = split_index(one.name.as_bytes());
            starts.get(array).map_or(usize::MAX, |start| start + index.unwrap_or(0) as usize)
        };
        let units = interface.texture_uses.iter().map(unit).collect();
        let units_by_stage = interface.texture_uses_by_stage.iter().map(|(_, one)| unit(one)).collect();
        Ok(Self {
            stages: interface.stages,
            interface,
            values,
            slots,
            units,
            units_by_stage,
            is_separable: bindings.is_separable,
            guesses: None,
        })
    }

    pub fn unreadable(stages: u8, guesses: Guesses, bindings: &Bindings) -> Self {
        Self { stages, guesses: Some(guesses), is_separable: bindings.is_separable, ..Self::default() }
    }

    pub fn slot(&self, location: i32) -> Option<Slot> {
        let location = u32::try_from(location).ok()?;
        let slot = *self.slots[..self.slots.partition_point(|slot| slot.location <= location)].last()?;
        let skipped = location - slot.location;
        let (elements, start) =
            (slot.elements.saturating_sub(skipped), slot.start + skipped as usize * slot.basic.components());
        (elements > 0).then_some(Slot { location, elements, start, ..slot })
    }

    /// Whether a shader gave this location to a uniform, which may be inactive.
    pub fn is_explicit(&self, location: i32) -> bool {
        self.interface.explicit_locations.iter().any(|taken| taken.contains(&location.cast_unsigned()))
    }

    /// `stages` is one stage's bit, or has every bit.
    pub fn texture_uses(&self, stages: u8) -> impl Iterator<Item = (&TextureUse, u32)> {
        let (whole, by_stage): (&[_], &[_]) = match stages {
            u8::MAX => (&self.interface.texture_uses, &[]),
            _ => (&[], &self.interface.texture_uses_by_stage),
        };
        let by_stage = by_stage.iter().zip(&self.units_by_stage).filter(move |((bit, _), _)| *bit == stages);
        let uses = whole.iter().zip(&self.units).chain(by_stage.map(|((_, one), unit)| (one, unit)));
        uses.filter_map(|(one, &unit)| Some((one, *self.values.get(unit)? as u32)))
    }
}

/// Stands in for an interface that is unknown: it has any variable that it is asked for, and every uniform is zero.
pub struct Guesses {
    sources: Vec<Arc<Vec<u8>>>,
    /// By interface and name.
    locations: BTreeMap<(GLenum, Vec<u8>), u32>,
}

fn words(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> + Clone {
    text.split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_').filter(|word| !word.is_empty())
}

impl Guesses {
    pub fn new(sources: Vec<Arc<Vec<u8>>>) -> Self {
        Self { sources, locations: BTreeMap::new() }
    }

    /// The location or index of a variable or block: what was bound, or else a free one when it is first asked for.
    pub fn locate(&mut self, interface: GLenum, name: &[u8], bindings: &Bindings) -> Result<Option<u32>> {
        if name.starts_with(b"gl_") {
            return Ok(None);
        }
        let key = (interface, copy(name.strip_suffix(b"[0]").unwrap_or(name))?);
        let guessed = || self.locations.iter().filter(|(key, _)| key.0 == interface).map(|(_, &location)| location);
        let known = match interface {
            GL_PROGRAM_INPUT => bindings.attributes.get(&key.1).copied(),
            GL_PROGRAM_OUTPUT => bindings.outputs.get(&key.1).map(|&(color, _)| color),
            _ => None,
        };
        let location = known.or_else(|| self.locations.get(&key).copied()).unwrap_or_else(|| match interface {
            GL_PROGRAM_INPUT => {
                let is_free = |&free: &u32| guessed().chain(bindings.attributes.values().copied()).all(|at| at != free);
                (0..VERTEX_ATTRIBUTES).find(is_free).unwrap_or(0)
            }
            _ => guessed().max().map_or(0, |last| last + 1),
        });
        self.locations.insert(key, location);
        Ok(Some(location))
    }

    /// How many numbers a uniform has, going by the word before its name, so that a query can write them all.
    pub fn components(&self, location: i32) -> Option<usize> {
        let is_it = |&(key, &at): &(&(GLenum, _), &u32)| key.0 == GL_UNIFORM && at.cast_signed() == location;
        let name = words(&self.locations.iter().find(is_it)?.0.1).rfind(|word| !word[0].is_ascii_digit())?;
        let all = self.sources.iter().flat_map(|source| words(source));
        let (kind, _) = all.clone().zip(all.skip(1)).find(|&(_, word)| word == name)?;
        Basic::named(str::from_utf8(kind).ok()?).map(Basic::components)
    }
}
