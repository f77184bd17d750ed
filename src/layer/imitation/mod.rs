//! Holding a driver to a smaller device.
//!
//! The rules that explain a driver's errors are run before the call, with the device's profile. If they then say
//! something else than with the driver's, the driver never sees the call.

mod memory;
mod queries;

use std::ffi::CString;

pub use memory::Charges;

use super::errors::{Failure, Outcome};
use super::identity::{Identity, may_blame};
use super::{Intercept, driver};
use crate::format::Format;
use crate::gl::*;
use crate::profile::{Limit, Narrowing, Profile, Source};
use crate::rules::{Error, ensure, foreign};
use crate::settings::{self, Device};
use crate::{guard, report};

pub struct Imitation {
    pub name: String,
    pub profile: Profile,
    memory: Option<u64>,
    compressed_formats: Vec<GLenum>,
}

impl Imitation {
    /// The context is current. It takes the extensions that the device lacks off `names`.
    pub fn new(own: &Profile, names: &mut Vec<CString>, device: &Device) -> Self {
        let (narrowing, name) = (Narrowing::new(own, &device.profile, &device.foreign_extensions), device.title());
        let lists = |name: &str| names.iter().any(|own| own.as_bytes().eq_ignore_ascii_case(name.as_bytes()));
        tell_differences(&name, own, &device.profile, &narrowing, narrowing.missing_extensions(lists));
        names.retain(|name| narrowing.keeps(&name.to_string_lossy()));
        let profile = narrowing.profile();
        let is_hidden = |format: GLenum| match Format::find(format) {
            Some(format) => own.has(format.needs) && !profile.has(format.needs),
            None => foreign::origin_of(&profile, format, Role::Format).is_some_and(|origin| !origin.is_listed()),
        };
        let compressed_formats = driver::compressed_formats().into_iter().filter(|&it| !is_hidden(it)).collect();
        Self { name, profile, memory: settings::environment().config.memory, compressed_formats }
    }
}

fn tell_differences(name: &str, own: &Profile, device: &Profile, narrowing: &Narrowing, extensions: Vec<&str>) {
    if !narrowing.is_same_api() {
        report::remark(format!(
            "{name} cannot be imitated in full in this {own} context: its limits, formats and filters apply, but the \
             version, shaders, pixel conversions and renderable formats stay the driver's"
        ));
    } else if own.version() != device.version() {
        report::remark(format!(
            "the version of {name} cannot be imitated: the program still sees {own} and its shading language, and is \
             held to the device only in its textures"
        ));
    }
    let limit =
        |limit: Limit| format!("{} of {} (it has {})", Enum(limit.pname()), device.limits[limit], own.limits[limit]);
    let lacks: Vec<_> = narrowing.missing_limits().map(limit).chain(extensions.into_iter().map(Into::into)).collect();
    if !lacks.is_empty() {
        report::remark(format!("the driver lacks some of {name}, and imitating adds nothing: {}", lacks.join(", ")));
    }
}

impl Identity {
    /// What draws are checked against.
    pub fn strictest(&self) -> &Profile {
        self.imitation.as_ref().map_or(&self.profile, |imitation| &imitation.profile)
    }

    pub fn device(&self) -> Option<&str> {
        self.imitation.as_ref().map(|imitation| imitation.name.as_str())
    }
}

impl Intercept<'_> {
    /// The profile that a call's rules go by: the driver's, unless the call is being tried on the device.
    #[inline]
    pub(super) fn rules(&self) -> &Profile {
        if self.is_on_device.get() { self.identity.strictest() } else { &self.identity.profile }
    }

    pub(super) fn on_device<T>(&self, work: impl FnOnce() -> T) -> T {
        self.is_on_device.set(true);
        let result = work();
        self.is_on_device.set(false);
        result
    }

    /// The rule that only the device makes `check` break.
    pub(super) fn devices_objection(&self, check: &dyn Fn() -> Outcome) -> Option<Error> {
        let profile = &self.identity.imitation.as_ref()?.profile;
        self.aside(|| {
            let Err(Failure::Rule(error)) = self.on_device(check) else { return None };
            let is_drivers_too = || matches!(check(), Err(Failure::Rule(own)) if own == error);
            (may_blame(profile, &error) && !is_drivers_too()).then_some(*error)
        })
    }

    /// Whether the call has now failed as it would on the device.
    #[inline]
    pub(super) fn is_refused(&self, check: &impl Fn() -> Outcome) -> bool {
        self.identity.imitation.is_some()
            && self.devices_objection(check).map(|error| self.raise_for(error.into(), self.identity.device())).is_some()
    }

    /// `source` gives the versions and extensions that have the command, if it is one for textures.
    #[inline]
    pub fn is_missing_on_device(&self, source: impl FnOnce() -> Option<&'static Source>) -> bool {
        self.identity.imitation.is_some() && source().is_some_and(|source| self.is_refused_for_lack_of(source))
    }

    #[inline(never)]
    fn is_refused_for_lack_of(&self, source: &Source) -> bool {
        let context = self.identity.strictest().name();
        let check = || Ok(ensure(self.rules().offers(source), || Error::CommandUnavailable { context })?);
        guard::quietly(|| self.is_refused(&check))
    }
}
