//! Sampler objects (sections 8.2 and 8.3).

use super::Gl;
use super::labels::Label;
use super::objects;
use super::observe::Observation;
use crate::client::{In, Out};
use crate::gl::GLenum;
use crate::rules::Result;
use crate::rules::parameters::Sampling;
use crate::rules::values::{Argument, Reply};

pub struct Sampler {
    pub name: u32,
    pub sampling: Sampling,
    pub label: Label,
}

impl Gl<'_> {
    /// Also `glGenSamplers`: no call can tell a generated sampler from a created one.
    pub fn create_samplers(&mut self, count: i32, names: Out<u32>) -> Result {
        let make = |name| Sampler { name, sampling: Sampling::INITIAL, label: Label::default() };
        self.shared.sampler_names.create(&mut self.shared.samplers, count, names, make)
    }

    pub fn is_sampler(&self, name: u32) -> bool {
        self.shared.sampler_names.find(name).is_some()
    }

    pub fn delete_samplers(&mut self, count: i32, names: In<u32>) -> Result {
        for name in objects::listed(count, names)? {
            let Some(id) = self.shared.sampler_names.remove(name) else { continue };
            for unit in self.context.units.iter_mut().filter(|unit| unit.sampler == Some(id)) {
                self.shared.samplers.rebind(&mut unit.sampler, None);
            }
            self.shared.samplers.release(id);
        }
        Ok(())
    }

    #[inline]
    pub fn bind_sampler(&mut self, unit: u32, name: u32) -> Result {
        self.check_unit_index(unit)?;
        let sampler = if name == 0 { None } else { Some(self.shared.sampler_names.get(name)?) };
        self.shared.samplers.rebind(&mut self.context.unit_mut(unit).sampler, sampler);
        if sampler.is_some() {
            self.observe(Observation::SamplerBound);
        }
        Ok(())
    }

    #[inline(always)]
    pub fn sampler_parameter(&mut self, name: u32, pname: GLenum, argument: Argument) -> Result {
        let sampler = &mut self.shared.samplers[self.shared.sampler_names.get(name)?];
        sampler.sampling.set(&self.context.profile, pname, argument)
    }

    #[inline(always)]
    pub fn query_sampler(&self, name: u32, pname: GLenum, reply: Reply) -> Result {
        let sampler = &self.shared.samplers[self.shared.sampler_names.get(name)?];
        sampler.sampling.get(&self.context.profile, pname, reply)
    }
}
