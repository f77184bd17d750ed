//! The imitated device's texture memory.

use texshim_journal::Map;

use crate::client::In;
use crate::gl::*;
use crate::layer::errors::{Failure, Outcome};
use crate::layer::units::each;
use crate::layer::{Intercept, driver};
use crate::rules::{self, ByteCount, Error, Image, ensure};

/// The bytes of a share group's textures and renderbuffers, by `GL_TEXTURE` or `GL_RENDERBUFFER` and name.
#[derive(Default)]
pub struct Charges {
    each: Map<(GLenum, u32), u64>,
    total: u64,
}

impl Charges {
    #[inline]
    pub fn release(&mut self, kind: GLenum, name: u32) {
        if !self.each.is_empty() {
            self.total -= self.each.remove(&(kind, name)).unwrap_or(0);
        }
    }
}

impl Intercept<'_> {
    pub(in crate::layer) fn budget(&self) -> Option<u64> {
        self.identity.imitation.as_ref()?.memory
    }

    pub(in crate::layer) fn charge(&self, kind: GLenum, name: u32, bytes: u64) {
        let charges = &mut self.context.objects().charges;
        charges.release(kind, name);
        charges.each.insert((kind, name), bytes);
        charges.total = charges.total.saturating_add(bytes);
    }

    /// Whether an object may grow to `bytes` in all. Only the device objects.
    pub(in crate::layer) fn check_budget(&self, kind: GLenum, name: u32, bytes: impl FnOnce() -> u64) -> Outcome {
        let Some(budget) = self.budget().filter(|_| self.is_on_device.get()) else { return Ok(()) };
        let bytes = bytes();
        let Charges { each, total } = &self.context.objects().charges;
        let more = bytes.saturating_sub(each.get(&(kind, name)).copied().unwrap_or(0));
        let (bytes, used) = (ByteCount(more), ByteCount(*total));
        Ok(ensure(more <= budget.saturating_sub(*total), || Error::OverBudget {
            bytes,
            used,
            budget: ByteCount(budget),
        })?)
    }

    /// `name` is `None` for the one that is bound.
    fn renderbuffer(&self, name: Option<u32>, samples: i32, format: GLenum, size: [i32; 2]) -> Outcome<(u32, Image)> {
        let image = rules::framebuffer::renderbuffer_image(self.rules(), samples, format, size[0], size[1])?;
        Ok((name.or_else(|| driver::integer(GL_RENDERBUFFER_BINDING)).ok_or(Failure::UNKNOWN_STATE)?, image))
    }

    pub fn check_renderbuffer(&self, name: Option<u32>, samples: i32, format: GLenum, size: [i32; 2]) -> Outcome {
        let (name, image) = self.renderbuffer(name, samples, format, size)?;
        self.check_budget(GL_RENDERBUFFER, name, || image.bytes())
    }

    pub fn renderbuffer_defined(&self, name: Option<u32>, samples: i32, format: GLenum, size: [i32; 2]) {
        if let Some(Ok((name, image))) = self.budget().map(|_| self.renderbuffer(name, samples, format, size)) {
            self.charge(GL_RENDERBUFFER, name, image.bytes());
        }
    }

    pub fn renderbuffers_deleted(&self, count: i32, names: In<u32>) {
        let charges = &mut self.context.objects().charges;
        each(count, names).for_each(|name| charges.release(GL_RENDERBUFFER, name));
    }
}
