//! What the context's texture and image units hold, as far as the layer has seen or asked.
//!
//! It saves asking the driver at every draw. It is right only while someone listens, for only then is every call seen.

use std::ops::Range;

use super::errors::{Failure, Outcome};
use super::objects::{Objects, Texture};
use super::select::Chosen;
use super::{Intercept, driver};
use crate::client::In;
use crate::gl::*;
use crate::profile::features::*;
use crate::report;
use crate::rules::Target;
use crate::rules::draw::{FIXED_TARGETS, ImageBinding, Sampler};
use crate::rules::parameters::Sampling;
use crate::rules::select::Selected;
use crate::rules::values::Argument;

#[derive(Clone, Copy, Default)]
struct Binding {
    name: u32,
    /// That of the texture when it was bound; zero if it was not known.
    serial: u64,
    is_current: bool,
}

#[derive(Clone, Copy, Default)]
struct Unit {
    textures: [Binding; Target::COUNT],
    sampler: Option<u32>,
    /// For each of [`FIXED_TARGETS`].
    enabled: [Option<bool>; FIXED_TARGETS.len()],
    has_been_enabled: [bool; FIXED_TARGETS.len()],
}

impl Unit {
    /// For a row of [`FIXED_TARGETS`]; `None` if the driver has to be asked.
    #[inline]
    fn is_enabled(&self, row: usize) -> Option<bool> {
        if self.has_been_enabled[row] { self.enabled[row] } else { Some(false) }
    }
}

#[derive(Default)]
pub struct Units {
    active: Option<u32>,
    units: Vec<Unit>,
    /// Stands in for any unit from [`MOST_UNITS`] on, and remembers nothing.
    spare: Unit,
    /// No unit from this one on has ever had a target enabled.
    fixed_count: u32,
    /// The texture of each image unit that has been asked about.
    images: Vec<(u32, u32, ImageBinding)>,
    /// The program has used an assembly fragment program, whose textures the layer cannot follow.
    has_assembly: bool,
}

/// More than any driver has. An open display list accepts any number, and so does a context without errors.
const MOST_UNITS: u32 = 1024;

impl Units {
    #[inline]
    fn unit(&mut self, index: u32) -> &mut Unit {
        if index as usize >= self.units.len() {
            return self.new_unit(index);
        }
        &mut self.units[index as usize]
    }

    #[cold]
    fn new_unit(&mut self, index: u32) -> &mut Unit {
        if index >= MOST_UNITS {
            self.spare = Unit::default();
            return &mut self.spare;
        }
        self.units.resize(index as usize + 1, Unit::default());
        &mut self.units[index as usize]
    }

    /// The texture on a unit and the name of its sampler object, if both are known without asking the driver.
    #[inline]
    pub fn remembered<'a>(&self, index: u32, target: Target, objects: &'a Objects) -> Option<(&'a Texture, u32)> {
        let unit = self.units.get(index as usize)?;
        let binding = unit.textures[target as usize];
        let texture = objects.peek(binding.name).filter(|texture| [0, texture.serial].contains(&binding.serial));
        texture.filter(|_| binding.is_current).zip(unit.sampler)
    }

    /// The units that fixed-function texturing may use.
    #[inline]
    pub fn fixed(&self) -> Range<u32> {
        0..if self.has_assembly { 0 } else { self.fixed_count }
    }

    /// The target that one of those has enabled; `None` outside if the driver has to be asked.
    #[inline]
    pub fn remembered_enabled(&self, index: u32) -> Option<Option<Target>> {
        let unit = self.units.get(index as usize)?;
        match (0..FIXED_TARGETS.len()).find(|&row| unit.is_enabled(row) != Some(false)) {
            Some(row) => unit.is_enabled(row).map(|_| Some(FIXED_TARGETS[row])),
            None => Some(None),
        }
    }

    pub fn forget(&mut self) {
        self.active = None;
        self.images.clear();
        for unit in &mut self.units {
            unit.textures.iter_mut().for_each(|binding| binding.is_current = false);
            (unit.sampler, unit.enabled) = Default::default();
        }
    }
}

#[inline]
pub fn each(count: i32, names: In<u32>) -> impl Iterator<Item = u32> {
    let mut names = names.iter(count.try_into().unwrap_or(0)).ok();
    std::iter::from_fn(move || names.as_mut()?.next())
}

/// For a call that binds several, where null stands for zeros.
fn each_with_unit(first: u32, count: i32, names: In<u32>) -> impl Iterator<Item = (u32, u32)> {
    (first..MOST_UNITS).zip(each(count, names).chain(std::iter::repeat(0))).take(count as usize)
}

impl Intercept<'_> {
    /// Supplied storage has to be right even if some of the program's calls go round the layer.
    #[inline]
    pub(super) fn trusts_memory(&self) -> bool {
        self.is_listening && !self.identity.supplies()
    }

    pub(super) fn ask_active_unit(&self) -> Outcome<u32> {
        let unit = driver::integer(GL_ACTIVE_TEXTURE).and_then(|unit| unit.checked_sub(GL_TEXTURE0));
        self.local.units.borrow_mut().active = unit;
        unit.ok_or(Failure::UNKNOWN_STATE)
    }

    #[inline]
    pub(super) fn active_unit(&self) -> Outcome<u32> {
        let known = self.local.units.borrow().active.filter(|_| self.trusts_memory());
        known.map_or_else(|| self.ask_active_unit(), Ok)
    }

    #[inline]
    pub(super) fn bound_to(&self, unit: u32, selected: Selected) -> Outcome<Chosen> {
        let mut binding = self.local.units.borrow_mut().unit(unit).textures[selected.target as usize];
        if !binding.is_current || !self.trusts_memory() {
            binding = self.ask_binding(unit, selected.target, binding).ok_or(Failure::UNKNOWN_STATE)?;
        }
        let is_orphan = binding.serial != 0 && binding.serial != self.context.objects().serial_of(binding.name);
        Ok(Chosen { selected, name: binding.name, unit: Some(unit), is_orphan })
    }

    #[cold]
    fn ask_binding(&self, unit: u32, target: Target, former: Binding) -> Option<Binding> {
        let name = self.on_unit(unit, || driver::integer(target.binding())).ok()??;
        let binding = Binding { name, serial: if name == former.name { former.serial } else { 0 }, is_current: true };
        self.local.units.borrow_mut().unit(unit).textures[target as usize] = binding;
        Some(binding)
    }

    /// For a command that a display list can record: applies what it did, unless a list is open.
    #[inline]
    fn learn(&self, change: impl FnOnce(&mut Units)) {
        if self.runs_now() {
            change(&mut self.local.units.borrow_mut());
        }
    }

    #[inline]
    pub(super) fn texture_bound(&self, unit: u32, target: Target, name: u32, serial: u64) {
        self.learn(|units| units.unit(unit).textures[target as usize] = Binding { name, serial, is_current: true });
    }

    /// Section 5.1.2: this context's bindings of it are broken.
    pub(super) fn texture_unbound_everywhere(&self, name: u32, target: Target) {
        let mut units = self.local.units.borrow_mut();
        units.images.clear();
        for (index, unit) in (0..).zip(&mut units.units) {
            let binding = &mut unit.textures[target as usize];
            if binding.name == name && std::mem::take(binding).is_current {
                self.local.watcher.borrow_mut().deleted_while_bound(index, target, name);
            }
        }
    }

    pub fn unit_activated(&self, unit: GLenum) {
        self.learn(|units| units.active = unit.checked_sub(GL_TEXTURE0));
    }

    /// `glBindTextureUnit`.
    pub fn bound_by_name(&self, unit: u32, name: u32) {
        let known = self.context.objects().peek(name).map(|texture| (texture.state.target, texture.serial));
        match known {
            Some((target, serial)) => self.texture_bound(unit, target, name, serial),
            // Section 8.1: zero resets every target.
            None => self
                .learn(|units| units.unit(unit).textures.fill(Binding { name: 0, serial: 0, is_current: name == 0 })),
        }
    }

    /// `glBindTextures`.
    pub fn each_bound_by_name(&self, first: u32, count: i32, names: In<u32>) {
        each_with_unit(first, count, names).for_each(|(unit, name)| self.bound_by_name(unit, name));
    }

    pub fn attributes_popped(&self) {
        self.learn(Units::forget);
        self.local.framebuffers.borrow_mut().forget();
        self.context.objects().doubt();
    }

    pub fn sampler_bound(&self, unit: u32, name: u32) {
        self.learn(|units| units.unit(unit).sampler = Some(name));
        if name != 0 {
            report::sampler_bound();
        }
    }

    pub fn samplers_bound(&self, first: u32, count: i32, names: In<u32>) {
        each_with_unit(first, count, names).for_each(|(unit, name)| self.sampler_bound(unit, name));
    }

    pub fn check_sampler_parameter(&self, pname: GLenum, argument: Argument) -> Outcome {
        Ok({ Sampling::INITIAL }.set(self.rules(), pname, argument)?)
    }

    pub fn sampler_changed(&self, name: u32) {
        self.runs_now();
        self.context.objects().forget_sampler(name);
    }

    pub fn samplers_deleted(&self, count: i32, names: In<u32>) {
        each(count, names).for_each(|name| self.context.objects().forget_sampler(name));
        self.local.units.borrow_mut().units.iter_mut().for_each(|unit| unit.sampler = None);
    }

    /// The sampler object on a unit.
    pub(super) fn sampler_on(&self, unit: u32) -> Outcome<Option<Sampler>> {
        let known = self.local.units.borrow_mut().unit(unit).sampler;
        let asked = || match self.identity.driver.has(SAMPLER_OBJECTS) {
            true => self.on_unit(unit, || driver::integer(GL_SAMPLER_BINDING)).ok().flatten(),
            false => Some(0),
        };
        let name = known.or_else(asked).ok_or(Failure::UNKNOWN_STATE)?;
        self.local.units.borrow_mut().unit(unit).sampler = Some(name);
        if name == 0 {
            return Ok(None);
        }
        let known = self.context.objects().samplers.get(&name).copied();
        let sampling = known.map_or_else(|| self.ask_sampler(name), Ok)?;
        Ok(Some(Sampler { name, sampling }))
    }

    fn ask_sampler(&self, name: u32) -> Outcome<Sampling> {
        let query = |pname| driver::property(Command::glGetSamplerParameteriv, name, pname);
        // Another context may have deleted it.
        query(GL_TEXTURE_MIN_FILTER).ok_or(Failure::UNKNOWN_STATE)?;
        let mut sampling = Sampling::INITIAL;
        self.ask_sampling(&mut sampling, query);
        self.context.objects().samplers.insert(name, sampling);
        Ok(sampling)
    }

    pub fn image_bound(&self, unit: u32, texture: u32, level: i32) {
        self.learn(|units| units.images.retain(|image| image.0 != unit));
        self.expose(texture, Some(level.cast_unsigned()));
    }

    pub fn images_bound(&self, first: u32, count: i32, textures: In<u32>) {
        self.learn(|units| units.images.clear());
        (first..MOST_UNITS).zip(each(count, textures)).for_each(|(unit, texture)| self.image_bound(unit, texture, 0));
    }

    /// The texture's name, and how it is bound.
    pub(super) fn image_on(&self, unit: u32) -> Option<(u32, ImageBinding)> {
        let images = &mut self.local.units.borrow_mut().images;
        let (_, name, binding) = images.iter().copied().find(|image| image.0 == unit).or_else(|| {
            let ask = |pname| driver::indexed_integer(pname, unit);
            let layer = if ask(GL_IMAGE_BINDING_LAYERED)? == 0 { Some(ask(GL_IMAGE_BINDING_LAYER)?) } else { None };
            let [level, access, format] =
                [GL_IMAGE_BINDING_LEVEL, GL_IMAGE_BINDING_ACCESS, GL_IMAGE_BINDING_FORMAT].map(ask);
            images.push((
                unit,
                ask(GL_IMAGE_BINDING_NAME)?,
                ImageBinding { level: level?, layer, access: access?, format: format? },
            ));
            images.last().copied()
        })?;
        Some((name, binding))
    }

    /// `glEnable` or `glDisable`; with a unit, their indexed forms.
    pub fn switched(&self, capability: GLenum, unit: Option<u32>, is_on: bool) {
        if matches!(capability, GL_FRAGMENT_PROGRAM_ARB | GL_FRAGMENT_PROGRAM_NV | GL_FRAGMENT_SHADER_ATI) {
            self.local.units.borrow_mut().has_assembly |= is_on;
        }
        let Some(row) = FIXED_TARGETS.iter().position(|target| target.gl() == capability) else { return };
        let Some(unit @ ..MOST_UNITS) = unit.or_else(|| self.active_unit().ok()) else { return };
        if is_on {
            let mut units = self.local.units.borrow_mut();
            (units.fixed_count, units.unit(unit).has_been_enabled[row]) = (units.fixed_count.max(unit + 1), true);
        }
        self.learn(|units| units.unit(unit).enabled[row] = Some(is_on));
    }

    /// The target that each fixed-function unit has enabled.
    pub(super) fn enabled_targets(&self) -> impl Iterator<Item = (Target, u32)> {
        let units = self.local.units.borrow().fixed();
        let enabled = move |unit| {
            (0..FIXED_TARGETS.len()).find(|&row| self.is_enabled(unit, row)).map(|row| (FIXED_TARGETS[row], unit))
        };
        units.filter_map(enabled)
    }

    fn is_enabled(&self, index: u32, row: usize) -> bool {
        let remembered = self.local.units.borrow_mut().unit(index).is_enabled(row);
        let asked = || {
            let is_on = self.on_unit(index, || driver::is_enabled(FIXED_TARGETS[row].gl())).ok();
            self.local.units.borrow_mut().unit(index).enabled[row] = is_on;
            is_on
        };
        remembered.or_else(asked) == Some(true)
    }
}
