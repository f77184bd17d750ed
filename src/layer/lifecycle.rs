//! Follows the driver's textures from their names to their deletion.

use std::ffi::c_char;

use super::inspect::Chosen;
use super::{Intercept, driver};
use crate::client::{In, Out};
use crate::gl::*;
use crate::profile::Api;
use crate::report;
use crate::rules::select::{self, Accepts, Selected, TextureRef};
use crate::rules::{Error, Target, Targets};

fn each(count: i32, names: In<u32>, visit: impl FnMut(u32)) {
    names.iter(count.try_into().unwrap_or(0)).into_iter().flatten().for_each(visit);
}

/// The names that the driver has just written.
fn written(names: Out<u32>) -> In<u32> {
    // SAFETY: the call in progress defines this memory.
    unsafe { In::new(std::ptr::with_exposed_provenance(names.address())) }
}

impl Intercept<'_> {
    pub fn generate_textures(&self, count: i32, names: Out<u32>) {
        self.watch_for_reports(|| each(count, written(names), |name| self.context.objects().reserve(name)));
    }

    pub fn create_textures(&self, target: GLenum, count: i32, names: Out<u32>) {
        let add = |target| each(count, written(names), |name| _ = self.context.objects().add(name, target));
        self.watch(|| Ok(()), || Target::of(target).into_iter().for_each(add));
    }

    pub fn delete_textures(&self, count: i32, names: In<u32>) {
        // Forgotten first: once the driver frees a name, another thread may be given it.
        each(count, names, |name| self.context.objects().delete(name));
        self.watch_for_reports(|| ());
    }

    pub fn bind_texture(&self, target: GLenum, name: u32) {
        let known = self.context.objects().target_of(name);
        if Target::of(target).is_some_and(|target| name == 0 || known == Ok(target)) && !report::is_listening() {
            return self.forward();
        }
        let explain = || {
            let selected = select::spelled_target(&self.identity.profile, target, Targets::ALL)?;
            match known {
                Ok(actual) => Ok(select::same_target(name, actual, selected.target)?),
                Err(Error::NoSuchObject { kind, .. }) if self.identity.driver.api() == Api::Core => {
                    if driver::is_texture(name) {
                        Ok(())
                    } else {
                        Err(Error::NotGenerated { kind, name }.into())
                    }
                }
                Err(_) => Ok(()),
            }
        };
        self.watch(explain, || {
            if let Some(target) = Target::of(target).filter(|_| known.is_err() && self.list_mode() != Some(GL_COMPILE))
            {
                self.remember(Chosen { selected: Selected::whole(target), name });
            }
        });
    }

    pub fn bind_samplers(&self, binds_any: bool) {
        self.forward();
        if binds_any {
            report::sampler_bound();
        }
    }

    pub fn view_texture(&self, name: u32, target: GLenum, original: u32) {
        self.watch_for_reports(|| {
            let Some(target) = Target::of(target) else { return };
            self.context.objects().add_view(name, target, original);
            let state = self.choose(TextureRef::Named(name), Accepts::any_form_of(Targets::ALL));
            if let Ok(state) = state.and_then(|chosen| self.state(chosen)) {
                self.context.objects().get(name).into_iter().for_each(|view| view.record.defined(&state));
            }
        });
    }

    pub fn label(&self, identifier: GLenum, name: u32, length: i32, text: In<c_char>) {
        if identifier != GL_TEXTURE {
            return self.forward();
        }
        self.watch_for_reports(|| {
            if let Some(texture) = self.context.objects().get(name) {
                texture.record.labelled(text.text(length).unwrap_or_default());
            }
        });
    }

    /// A clear of one level, or a copy into it.
    pub fn write_level(&self, name: u32, level: i32) {
        self.watch_for_reports(|| {
            if let Some(texture) = self.context.objects().get(name) {
                texture.record.written(level.cast_unsigned());
                texture.record.review(&texture.state);
            }
        });
    }

    /// A call after which the texture can be drawn or stored into.
    pub fn expose(&self, name: u32) {
        self.forward();
        self.context.objects().expose(name);
    }

    pub fn expose_each(&self, count: i32, names: In<u32>) {
        self.watch_for_reports(|| each(count, names, |name| self.context.objects().expose(name)));
    }
}
