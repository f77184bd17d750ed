//! Follows the driver's textures from their names to their deletion.

use std::ffi::{c_char, c_void};

use super::errors::Outcome;
use super::objects::Texture;
use super::select::Chosen;
use super::units::each;
use super::{Intercept, driver};
use crate::client::{In, Out};
use crate::format::Format;
use crate::gl::*;
use crate::profile::Api;
use crate::report;
use crate::rules::request::{Area, PixelType};
use crate::rules::select::{self, Accepts, Selected, TextureRef};
use crate::rules::view::View;
use crate::rules::{self, Error, Target, Targets, TextureState, non_negative};

const ANY: Accepts = Accepts::any_form_of(Targets::ALL);

/// The names that the driver has just written, as far as they are followed from the start.
fn written(count: i32, names: Out<u32>) -> impl Iterator<Item = u32> {
    // SAFETY: the call in progress defines this memory.
    each(count, unsafe { In::new(std::ptr::with_exposed_provenance(names.address())) }).take(report::MOST_AT_ONCE)
}

fn check_count(count: i32) -> Outcome {
    Ok(non_negative("n", count).map(drop)?)
}

impl Intercept<'_> {
    pub fn gen_textures(&self, count: i32, names: Out<u32>) {
        let reserve = || written(count, names).for_each(|name| self.context.objects().reserve(name));
        self.watch_for_reports(|| check_count(count), reserve);
    }

    pub fn create_textures(&self, target: GLenum, count: i32, names: Out<u32>) {
        let add = |target| {
            for name in written(count, names) {
                self.context.objects().reserve(name);
                self.add_texture(name, target);
            }
        };
        let explain =
            || check_count(count).and(Ok(select::spelled_target(self.rules(), target, Targets::ALL).map(drop)?));
        self.watch(explain, || Target::of(target).into_iter().for_each(add));
    }

    pub fn delete_textures(&self, count: i32, names: In<u32>) {
        // Forgotten first: once the driver frees a name, another thread may be given it.
        self.guarded(|| self.forget_textures(count, names));
        self.watch_for_reports(|| check_count(count), || ());
    }

    fn forget_textures(&self, count: i32, names: In<u32>) {
        self.take_pictures();
        for name in each(count, names) {
            let Some(mut texture) = self.context.objects().remove(name) else { continue };
            self.texture_unbound_everywhere(name, texture.state.target);
            if self.is_listening {
                texture.record.deleted(name, self.context.history());
                self.local.framebuffers.borrow_mut().forget_texture(name);
            }
        }
    }

    /// `glBindTexture`, or with a unit `glBindMultiTextureEXT`.
    pub fn bind_texture(&self, unit: Option<GLenum>, target: GLenum, name: u32) {
        let explain = || {
            let (profile, known) = (self.rules(), self.context.objects().target_of(name));
            let selected = select::spelled_target(profile, target, Targets::ALL)?;
            match known {
                Ok(actual) => Ok(select::same_target(name, actual, selected.target)?),
                Err(Error::NoSuchObject { kind, .. }) if profile.api() == Api::Core && !driver::is_texture(name) => {
                    Err(Error::NotGenerated { kind, name }.into())
                }
                Err(_) => Ok(()),
            }
        };
        self.watch(explain, || {
            let Some(target) = Target::of(target) else { return };
            let mut serial = self.context.objects().serial_of(name);
            if serial == 0 && name != 0 {
                serial = self.first_bound(name, target);
            }
            if let Ok(unit) = unit.map_or_else(|| self.active_unit(), |unit| Ok(unit.wrapping_sub(GL_TEXTURE0))) {
                self.texture_bound(unit, target, name, serial);
            }
        });
    }

    /// Returns the texture's serial, or zero if the name got none.
    fn first_bound(&self, name: u32, target: Target) -> u64 {
        let is_reserved = self.context.objects().is_reserved(name);
        match self.list_mode() {
            Some(GL_COMPILE) => {}
            _ if is_reserved => self.add_texture(name, target),
            _ => _ = self.remembered(Chosen::named(name, Selected::whole(target)), |_| ()),
        }
        self.context.objects().serial_of(name)
    }

    fn named_state(&self, name: u32) -> Outcome<TextureState> {
        let chosen = self.whole(name)?;
        self.subject.set(Some(chosen));
        self.state(chosen)
    }

    pub fn check_unit(&self, unit: GLenum) -> Outcome {
        Ok(select::unit(self.rules(), unit).map(drop)?)
    }

    pub fn check_buffer_format(&self, format: GLenum) -> Outcome {
        Ok(rules::formats::for_buffer(self.rules(), format).map(drop)?)
    }

    pub fn check_exists(&self, name: u32) -> Outcome {
        if name == 0 { Ok(()) } else { self.target_of(name).map(drop) }
    }

    pub fn check_each_exists(&self, count: i32, names: In<u32>) -> Outcome {
        // Those that do exist have been bound.
        self.local.units.borrow_mut().forget();
        each(count, names).try_for_each(|name| self.check_exists(name))
    }

    pub fn check_image_binding(&self, name: u32, format: GLenum) -> Outcome {
        let profile = self.rules();
        if name != 0 {
            rules::image_unit::check_texture(profile, &self.named_state(name)?)?;
        }
        Ok(rules::image_unit::check_format(profile, format)?)
    }

    pub fn texture_view(&self, name: u32, original: u32, view: View) {
        let explain = || Ok(rules::view::check(self.rules(), &self.named_state(original)?, &view).map(drop)?);
        self.watch_for_reports(explain, || {
            let Some(target) = Target::of(view.target) else { return };
            let mut objects = self.context.objects();
            let mut shown = objects.get(original).map(|it| std::mem::take(&mut it.record)).unwrap_or_default();
            objects.add(name, target).record.viewed(&mut shown);
            objects.get(original).into_iter().for_each(|original| original.record = std::mem::take(&mut shown));
            drop(objects);
            if let Ok(state) = self.named_state(name)
                && let Some(view) = self.context.objects().get(name)
            {
                view.record.defined(&state, self.context.history());
            }
        });
    }

    pub fn labelled(&self, is_texture: bool, name: u32, length: i32, text: In<c_char>) {
        if let Some(texture) = self.context.objects().get(name).filter(|_| is_texture) {
            texture.record.labelled(text.text(length).unwrap_or_default());
        }
    }

    pub fn clear_texture(&self, name: u32, level: i32, area: Option<Area>, pixel_type: PixelType, _: In<c_void>) {
        let explain = || {
            Ok(rules::update::check_clear(self.rules(), &self.named_state(name)?, level, area, pixel_type).map(drop)?)
        };
        self.watch_for_reports(explain, || self.copied_into(name, GL_TEXTURE, level));
    }

    pub fn copied_into(&self, name: u32, target: GLenum, level: i32) {
        if target != GL_RENDERBUFFER {
            self.note_written(name, level.cast_unsigned());
            self.take_pictures();
        }
    }

    pub(super) fn note_written(&self, name: u32, level: u32) {
        if let Some(Texture { record, state, .. }) = self.context.objects().get(name) {
            record.written(state, level);
        }
        self.picture_later(name, level);
    }

    /// `glTexBuffer`.
    pub fn buffer_attached(&self, texture: TextureRef, format: GLenum, buffer: u32) {
        if let Ok(chosen) = self.choose(texture, ANY) {
            self.remembered(chosen, |texture| texture.buffer_format = Format::find(format).filter(|_| buffer != 0));
        }
    }

    /// A level, or with `None` any, can now be drawn or stored into.
    pub fn expose(&self, name: u32, level: Option<u32>) {
        if let Some(texture) = self.context.objects().get(name) {
            texture.record.exposed(level);
        }
    }

    /// The texture has been given an image that the layer knows nothing of.
    pub fn made_foreign(&self, texture: TextureRef) {
        if let Ok(chosen) = self.choose(texture, ANY) {
            self.remembered(chosen, |texture| {
                (texture.has_foreign_image, texture.era) = (true, None);
                if self.is_listening {
                    texture.record.exposed(None);
                }
            });
        }
    }
}
