//! `glGet` and `glEnable` for the state of [`super::initial`].

use std::collections::BTreeMap;

use super::initial::{ADDED, Kind, Numbers, STATE, Scope, State, VIEWPORTS, property};
use super::queries;
use crate::client::{In, Out};
use crate::context::Gl;
use crate::gl::*;
use crate::profile::Limit;
use crate::profile::features::FIXED_FUNCTION;
use crate::rules::values::Queried;
use crate::rules::{Result, bad_enum, ensure, index_below, non_negative, require};

/// Marks the names of texture environments among the [`Values`].
pub(super) const ENVIRONMENT: GLenum = 1 << 31;

/// What has been set, by name and index. An entry without an index stands for every index that has none of its own.
#[derive(Clone, Default)]
pub struct Values(pub(super) BTreeMap<(GLenum, Option<u32>), Numbers>);

impl Values {
    pub fn set<T: Into<f64>, const N: usize>(&mut self, pname: GLenum, index: Option<u32>, values: [T; N]) {
        if index.is_none() {
            while let Some((&key, _)) = self.0.range((pname, Some(0))..=(pname, Some(u32::MAX))).next() {
                self.0.remove(&key);
            }
        }
        self.0.insert((pname, index), Numbers::new(&values.map(T::into)));
    }

    pub fn get(&self, pname: GLenum, index: u32) -> Option<Numbers> {
        self.0.get(&(pname, Some(index))).or_else(|| self.0.get(&(pname, None))).copied()
    }

    /// A name, enum or flag that is 0 until it is set.
    pub fn word(&self, pname: GLenum, index: u32) -> u32 {
        self.get(pname, index).map_or(0, |numbers| numbers.as_slice()[0] as u32)
    }
}

pub fn write<T: Queried>(numbers: &[f64], out: Out<T>) -> Result {
    Ok(out.set_all(numbers.iter().map(|&number| T::from_float(number)))?)
}

impl Gl<'_> {
    /// Keeps a value for `glGet`, unchecked.
    pub fn remember<T: Into<f64>, const N: usize>(&mut self, pname: GLenum, values: [T; N]) {
        self.drawing().values.set(pname, None, values);
    }

    /// A name, enum or flag of drawing state that is 0 until it is set.
    pub(in crate::context) fn inert_word(&self, pname: GLenum) -> u32 {
        self.context.inert.0.as_ref().map_or(0, |drawing| drawing.values.word(pname, 0))
    }

    /// Keeps one value for each name, at an index that must be in range.
    pub fn remember_each<T: Into<f64> + Copy>(&mut self, index: Option<u32>, values: &[(GLenum, T)]) -> Result {
        for &(pname, value) in values {
            if index.is_some() {
                self.find_state(pname, index, "state that has an index")?;
            }
            self.drawing().values.set(pname, index, [value]);
        }
        Ok(())
    }

    /// The viewport or scissor box of one index. Only the first matters to texels.
    pub fn set_rectangle<T: Into<f64>>(&mut self, pname: GLenum, index: u32, rect: [T; 4]) -> Result {
        let rect = rect.map(T::into);
        match (index_below("index", index.into(), VIEWPORTS)?, pname) {
            (0, GL_VIEWPORT) => self.viewport(rect.map(i32::from_float)),
            (0, _) => self.scissor(rect.map(i32::from_float)),
            _ => {
                self.drawing().values.set(pname, Some(index), rect);
                Ok(())
            }
        }
    }

    pub fn set_rectangles<T: Into<f64> + Copy>(
        &mut self,
        pname: GLenum,
        first: u32,
        count: i32,
        rects: In<T>,
    ) -> Result {
        let count = non_negative("count", count)?;
        index_below("first + count", i64::from(first) + i64::from(count), VIEWPORTS + 1)?;
        let numbers: Vec<_> = rects.iter(4 * count as usize)?.collect();
        (first..).zip(numbers.as_chunks().0).try_for_each(|(index, &rect)| self.set_rectangle(pname, index, rect))
    }

    /// A parameter of the active unit's texture environment. Some have the names of other state, so they are kept apart.
    pub fn environment(&mut self, pname: GLenum) -> Numbers {
        let unit = self.context.active_unit;
        self.drawing().values.get(pname | ENVIRONMENT, unit).unwrap_or_else(|| property(pname))
    }

    pub fn set_environment(&mut self, pname: GLenum, values: &[f64]) {
        let key = (pname | ENVIRONMENT, Some(self.context.active_unit));
        self.drawing().values.0.insert(key, Numbers::new(values));
    }

    pub fn hint(&mut self, target: GLenum, mode: GLenum) -> Result {
        let is_hint = self.find_state(target, None, "a hint")?.0.group == GL_HINT_BIT;
        ensure(is_hint, || bad_enum(target, "a hint"))?;
        ensure(matches!(mode, GL_DONT_CARE | GL_FASTEST | GL_NICEST), || bad_enum(mode, "a hint's mode"))?;
        self.remember_each(None, &[(target, mode)])
    }

    /// The state of this name in this context, and the index that the call reaches.
    pub(in crate::context) fn find_state(
        &mut self,
        pname: GLenum,
        index: Option<u32>,
        what: &'static str,
    ) -> Result<(&'static State, Option<u32>)> {
        let profile = &self.context.profile;
        let state = STATE.iter().find(|state| state.pname == pname && profile.offers(&state.source));
        let is_added = |(extension, _)| profile.added_extensions().contains(extension);
        let added = || Enum(pname).origin()?.extensions().any(is_added).then_some(&ADDED);
        let state = state.or_else(added).ok_or_else(|| bad_enum(pname, what))?;
        if matches!(state.scope, Scope::Legacy | Scope::PerUnit) {
            require(profile, FIXED_FUNCTION, pname)?;
        }
        let (count, index) = match (state.scope, index) {
            (Scope::PerUnit, None) if state.kind == Kind::ClientSwitch => {
                return Ok((
                    state,
                    Some(self.drawing().values.word(GL_CLIENT_ACTIVE_TEXTURE, 0).saturating_sub(GL_TEXTURE0)),
                ));
            }
            (Scope::PerUnit, None) => return Ok((state, Some(self.context.active_unit))),
            (Scope::Indexed(_), None) | (Scope::Single | Scope::Legacy, Some(_)) => {
                return Err(bad_enum(pname, what).into());
            }
            (_, None) => return Ok((state, None)),
            (Scope::PerUnit, Some(index)) => (profile.limits[Limit::TextureUnits], index),
            (Scope::PerDrawBuffer, Some(index)) => (profile.limits[Limit::DrawBuffers], index),
            (Scope::Several(count) | Scope::Indexed(count), Some(index)) => (count, index),
        };
        Ok((state, Some(index_below("index", index.into(), count)?)))
    }

    fn derived<T: Queried>(&mut self, pname: GLenum, out: Out<T>) -> Result {
        let profile = &self.context.profile;
        let number = match pname {
            GL_VIEWPORT | GL_SCISSOR_BOX => return self.get(pname, out),
            GL_MAX_VIEWPORT_DIMS => return write(&[profile.limits[Limit::RenderbufferSize].max(16384).into(); 2], out),
            GL_PRIMITIVE_BOUNDING_BOX => return write(&[-1.0, -1.0, -1.0, 1.0, 1.0, 1.0, 1.0, 1.0], out),
            GL_ATTRIB_STACK_DEPTH => self.drawing().stack.len() as f64,
            GL_CLIENT_ATTRIB_STACK_DEPTH => self.drawing().client_stack.len() as f64,
            _ => queries::timestamp(),
        };
        write(&[number], out)
    }

    pub(in crate::context) fn inert_get<T: Queried>(
        &mut self,
        pname: GLenum,
        index: Option<u32>,
        out: Out<T>,
    ) -> Result {
        let (state, index) = self.find_state(pname, index, "state that can be queried")?;
        let (index, units) = (index.unwrap_or(0), self.context.profile.limits[Limit::TextureUnits]);
        let set = self.drawing().values.get(pname, index);
        let numbers = set.as_ref().unwrap_or(&state.initial).as_slice();
        match state.kind {
            Kind::Derived if set.is_none() => self.derived(pname, out),
            Kind::Matrix => write(&self.matrix_state(pname, index), out),
            Kind::Units => write(&[numbers[0].min(units.into())], out),
            Kind::List => write(&numbers[index as usize..][..1], out),
            Kind::Fraction => Ok(out.set_all(numbers.iter().map(|&number| T::from_fraction(number)))?),
            _ => write(numbers, out),
        }
    }

    pub(in crate::context) fn inert_pointer(&mut self, pname: GLenum) -> Result<usize> {
        match pname {
            GL_VERTEX_ARRAY_POINTER..=GL_EDGE_FLAG_ARRAY_POINTER
            | GL_FOG_COORD_ARRAY_POINTER
            | GL_SECONDARY_COLOR_ARRAY_POINTER
            | GL_POINT_SIZE_ARRAY_POINTER_OES
            | GL_FEEDBACK_BUFFER_POINTER
            | GL_SELECTION_BUFFER_POINTER => require(&self.context.profile, FIXED_FUNCTION, pname).map(|()| 0),
            _ => Err(bad_enum(pname, "a pointer that can be queried").into()),
        }
    }

    fn find_switch(&mut self, capability: GLenum, index: Option<u32>) -> Result<(&'static State, Option<u32>)> {
        let found = self.find_state(capability, index, "a capability")?;
        let is_switch = matches!(found.0.kind, Kind::Switch | Kind::ClientSwitch);
        ensure(is_switch, || bad_enum(capability, "a capability")).map(|()| found)
    }

    pub(in crate::context) fn inert_set_enabled(&mut self, capability: GLenum, index: Option<u32>, on: bool) -> Result {
        let (_, index) = self.find_switch(capability, index)?;
        self.drawing().values.set(capability, index, [on]);
        Ok(())
    }

    pub(in crate::context) fn inert_is_enabled(&mut self, capability: GLenum, index: Option<u32>) -> Result<bool> {
        let (state, index) = self.find_switch(capability, index)?;
        Ok(self.drawing().values.get(capability, index.unwrap_or(0)).unwrap_or(state.initial).as_slice() != [0.0])
    }
}
