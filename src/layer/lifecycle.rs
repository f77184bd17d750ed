//! Follows the driver's textures from their names to their deletion.

use std::ffi::c_char;

use super::errors::Outcome;
use super::inspect::Chosen;
use super::{Intercept, driver};
use crate::client::{In, Out};
use crate::gl::*;
use crate::profile::Api;
use crate::report;
use crate::rules::request::{Area, PixelType};
use crate::rules::select::{self, Accepts, Selected, TextureRef};
use crate::rules::view::View;
use crate::rules::{self, Error, Target, Targets, TextureState};

fn no_reason() -> Outcome {
    Ok(())
}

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
        self.watch_for_reports(no_reason, || each(count, written(names), |name| self.context.objects().reserve(name)));
    }

    pub fn create_textures(&self, target: GLenum, count: i32, names: Out<u32>) {
        let add = |target| each(count, written(names), |name| _ = self.context.objects().add(name, target));
        self.watch(no_reason, || Target::of(target).into_iter().for_each(add));
    }

    pub fn delete_textures(&self, count: i32, names: In<u32>) {
        // Forgotten first: once the driver frees a name, another thread may be given it.
        each(count, names, |name| self.context.objects().delete(name));
        self.watch_for_reports(no_reason, || ());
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

    fn named_state(&self, name: u32) -> Outcome<TextureState> {
        self.state(self.choose(TextureRef::Named(name), Accepts::any_form_of(Targets::ALL))?)
    }

    pub fn view_texture(&self, name: u32, original: u32, view: View) {
        let explain = || Ok(rules::view::check(&self.identity.profile, &self.named_state(original)?, &view).map(drop)?);
        self.watch_for_reports(explain, || {
            let Some(target) = Target::of(view.target) else { return };
            self.context.objects().add_view(name, target, original);
            if let Ok(state) = self.named_state(name) {
                self.context.objects().get(name).into_iter().for_each(|view| view.record.defined(&state));
            }
        });
    }

    pub fn label(&self, identifier: GLenum, name: u32, length: i32, text: In<c_char>) {
        if identifier != GL_TEXTURE {
            return self.forward();
        }
        self.watch_for_reports(no_reason, || {
            if let Some(texture) = self.context.objects().get(name) {
                texture.record.labelled(text.text(length).unwrap_or_default());
            }
        });
    }

    pub fn clear_level(&self, name: u32, level: i32, area: Option<Area>, pixel_type: PixelType) {
        let profile = &self.identity.profile;
        let explain =
            || Ok(rules::update::check_clear(profile, &self.named_state(name)?, level, area, pixel_type).map(drop)?);
        self.watch_for_reports(explain, || self.note_written(name, level));
    }

    pub fn copy_into(&self, name: u32, target: GLenum, level: i32) {
        self.watch_for_reports(no_reason, || {
            if target != GL_RENDERBUFFER {
                self.note_written(name, level);
            }
        });
    }

    fn note_written(&self, name: u32, level: i32) {
        if let Some(texture) = self.context.objects().get(name) {
            texture.record.written(level.cast_unsigned());
            texture.record.review(&texture.state);
        }
    }

    /// A call after which the texture can be drawn or stored into.
    pub fn expose(&self, name: u32) {
        self.forward();
        self.context.objects().expose(name);
    }

    pub fn expose_each(&self, count: i32, names: In<u32>) {
        self.watch_for_reports(no_reason, || each(count, names, |name| self.context.objects().expose(name)));
    }
}
