//! Draws and dispatches, which are checked and not carried out.

use super::Gl;
use super::observe::Observation;
use crate::gl::*;
use crate::glsl::TextureUse;
use crate::rules::Result;
use crate::rules::draw::{self, Conflict, FIXED_TARGETS, Work};

impl Gl<'_> {
    pub fn draw(&mut self, work: Work) -> Result {
        if work == Work::Draw {
            self.check_draw_framebuffer()?;
        }
        let uses: Vec<_> = self.texture_uses(work == Work::Dispatch).collect();
        let conflict = draw::conflicts(&uses).find(Conflict::fails_everywhere).map(|conflict| conflict.error());
        if self.context.observer.is_on() {
            self.watch_draw(work);
        }
        conflict.map_or(Ok(()), |error| Err(error.into()))
    }

    pub fn texture_barrier(&mut self) -> Result {
        self.observe(Observation::TextureBarrier);
        Ok(())
    }

    pub(super) fn is_on(&mut self, capability: GLenum, unit: Option<u32>) -> bool {
        self.is_enabled(capability, unit) == Ok(true)
    }

    /// With their units.
    pub(super) fn fixed_function_uses(&mut self) -> Vec<(TextureUse, u32)> {
        if self.has_fragment_shader() || self.is_on(GL_FRAGMENT_PROGRAM_ARB, None) {
            return Vec::new();
        }
        let units = 0..self.units_in_use();
        let enabled =
            |unit| Some((FIXED_TARGETS.into_iter().find(|target| self.is_on(target.gl(), Some(unit)))?, unit));
        units.filter_map(enabled).map(|(target, unit)| (draw::fixed_function_use(target), unit)).collect()
    }
}
