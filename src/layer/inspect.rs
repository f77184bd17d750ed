//! Asks the driver for the state that the rules need, and leaves that state as it was.

use super::errors::{self, Failure, Outcome};
use super::{Intercept, driver};
use crate::gl::*;
use crate::profile::features::*;
use crate::rules::buffer::{BufferState, Mapping};
use crate::rules::pixel_store::{MODES, PixelPath, PixelStore, Side};
use crate::rules::select::{self, Accepts, Selected, TextureRef};
use crate::rules::{Image, Images, Immutable, Size, Target, TextureState, formats};

/// The texture that a call means. Its name is zero for a default texture or a proxy.
#[derive(Clone, Copy)]
pub struct Chosen {
    pub selected: Selected,
    pub name: u32,
}

impl Chosen {
    pub fn target(self) -> Target {
        self.selected.target
    }

    pub fn fresh_state(self) -> TextureState {
        TextureState::new(self.name, self.target())
    }
}

/// The target under which one face's images are defined and queried.
pub fn image_target(target: Target, face: u32) -> GLenum {
    if target == Target::CubeMap { GL_TEXTURE_CUBE_MAP_POSITIVE_X + face } else { target.gl() }
}

fn binding(target: Target) -> Outcome<u32> {
    driver::integer(target.binding()).ok_or(Failure::UNKNOWN_STATE)
}

pub struct PixelState {
    pub store: PixelStore,
    pub buffer: Option<BufferState>,
}

impl PixelState {
    pub fn path(&self) -> PixelPath<'_> {
        PixelPath { store: &self.store, buffer: self.buffer.as_ref() }
    }
}

impl<R> Intercept<'_, R> {
    pub(super) fn choose(&self, texture: TextureRef, accepts: Accepts) -> Outcome<Chosen> {
        let profile = &self.identity.profile;
        let bound_to = |target| -> Outcome<Chosen> {
            let selected = select::spelled_target(profile, target, accepts.spelled)?;
            Ok(Chosen { selected, name: if selected.proxy { 0 } else { binding(selected.target)? } })
        };
        match texture {
            TextureRef::Bound(target) => bound_to(target),
            TextureRef::Unit(unit, target) => {
                select::unit(profile, unit)?;
                let active = driver::integer(GL_ACTIVE_TEXTURE).filter(|_| self.list_mode().is_none());
                let active = active.ok_or(Failure::UNKNOWN_STATE)?;
                driver::active_texture(unit);
                let chosen = bound_to(target);
                driver::active_texture(active);
                chosen
            }
            TextureRef::Named(name) => Ok(Chosen {
                name,
                selected: select::named_target(profile, name, self.target_of(name)?, accepts.named)?,
            }),
            TextureRef::Ext(name, target) => {
                let selected = select::ext_target(profile, name, target, accepts.spelled)?;
                if let Ok(actual) = self.target_of(name) {
                    select::same_target(name, actual, selected.target)?;
                }
                Ok(Chosen { selected, name })
            }
        }
    }

    fn target_of(&self, name: u32) -> Outcome<Target> {
        let remembered = self.context.objects().target_of(name);
        if remembered.is_ok() || !driver::is_texture(name) {
            return Ok(remembered?);
        }
        // It was made where the layer could not see. Wrong guesses reach debug output, so only storage is worth them.
        let fits = |&target: &Target| {
            let bound = self.with_bound(Chosen { selected: Selected::whole(target), name }, || ());
            errors::take_from_driver();
            bound.is_ok()
        };
        let possible = |target: &Target| self.identity.supplies() && self.identity.driver.has(target.needs());
        let target = Target::ALL.into_iter().filter(possible).find(fits).ok_or(Failure::UNKNOWN_STATE)?;
        self.context.objects().add(name, target);
        Ok(target)
    }

    /// Runs `work` with the texture bound on the active unit, which creates it if need be.
    pub(super) fn with_bound<T>(&self, chosen: Chosen, work: impl FnOnce() -> T) -> Outcome<T> {
        let target = chosen.target();
        let former = binding(target)?;
        if chosen.selected.proxy || former == chosen.name {
            return Ok(work());
        }
        // A texture that another context has deleted could not be bound again.
        if self.list_mode().is_some() || (former != 0 && !driver::is_texture(former)) {
            return Err(Failure::UNKNOWN_STATE);
        }
        driver::bind_texture(target.gl(), chosen.name);
        let result = (binding(target)? == chosen.name).then(work);
        driver::bind_texture(target.gl(), former);
        result.ok_or(Failure::UNKNOWN_STATE)
    }

    /// Makes sure that a texture which the driver has is remembered. False for any other name.
    pub(super) fn remember(&self, chosen: Chosen) -> bool {
        let is_known = self.context.objects().get(chosen.name).is_some();
        is_known || {
            let exists = chosen.name != 0 && driver::is_texture(chosen.name);
            exists.then(|| _ = self.context.objects().add(chosen.name, chosen.target())).is_some()
        }
    }

    /// The state of a texture that has supplied storage.
    pub(super) fn supplied_state(&self, chosen: Chosen) -> Option<TextureState> {
        let mut objects = self.context.objects();
        objects.get(chosen.name).filter(|texture| texture.is_supplied).map(|texture| texture.state.clone())
    }

    /// The texture as the driver has it now or, where the driver cannot tell, as the layer saw it defined.
    pub(super) fn state(&self, chosen: Chosen) -> Outcome<TextureState> {
        if chosen.selected.proxy || (chosen.name != 0 && !self.remember(chosen)) {
            return Ok(chosen.fresh_state());
        }
        let (mut state, is_supplied, mut is_whole) = match self.context.objects().get(chosen.name) {
            Some(texture) => (texture.state.clone(), texture.is_supplied, !texture.has_foreign_image),
            None => (chosen.fresh_state(), false, false),
        };
        self.with_bound(chosen, || {
            self.ask_parameters(&mut state, is_supplied);
            if state.immutable().is_some() {
                is_whole = true;
            } else if self.identity.has_level_queries() {
                is_whole = self.ask_images(&mut state);
            }
        })?;
        if let Some(texture) = self.context.objects().get(chosen.name) {
            (texture.state, texture.has_foreign_image) = (state.clone(), !is_whole);
        }
        if is_whole { Ok(state) } else { Err(Failure::UNKNOWN_STATE) }
    }

    fn ask_parameters(&self, state: &mut TextureState, is_supplied: bool) {
        let (target, driver) = (state.target, &self.identity.driver);
        if !target.has_mipmaps() {
            return;
        }
        let ask = |needs, pname| driver.has(needs).then(|| driver::parameter(target.gl(), pname)).flatten();
        let (base, max) = state.level_range();
        let parameters = &mut state.parameters;
        parameters.sampling.min_filter = ask(Features::NONE, GL_TEXTURE_MIN_FILTER).unwrap_or(GL_LINEAR);
        parameters.generate_mipmap = ask(LEGACY, GL_GENERATE_MIPMAP) == Some(GL_TRUE);
        // For supplied storage the driver holds the clamped range. Another value came from `glPopAttrib` or a list.
        let news = |needs, pname, clamped| ask(needs, pname).filter(|&asked| !is_supplied || asked != clamped);
        let (base, max) = (news(LEVEL_RANGE, GL_TEXTURE_BASE_LEVEL, base), news(MAX_LEVEL, GL_TEXTURE_MAX_LEVEL, max));
        parameters.base_level = base.unwrap_or(parameters.base_level);
        parameters.max_level = max.unwrap_or(parameters.max_level);
        if is_supplied && base.or(max).is_some() {
            self.clamp_levels(state);
        }
    }

    /// Whether texshim knows the format of every image.
    fn ask_images(&self, state: &mut TextureState) -> bool {
        let (target, driver) = (state.target, &self.identity.driver);
        let (mut is_whole, level_count) = (true, target.level_count(&self.identity.profile));
        for (level, face) in (0..level_count).flat_map(|level| (0..target.faces()).map(move |face| (level, face))) {
            let image = self.ask_image(target, level, face, state.image(level, face));
            is_whole &= image.is_ok();
            state.set_image(level, face, image.ok().flatten());
        }
        let is_immutable =
            || driver.has(STORAGE) && driver::parameter(target.gl(), GL_TEXTURE_IMMUTABLE_FORMAT) == Some(GL_TRUE);
        if let Some(first) = state.image(0, 0).filter(|_| is_immutable()) {
            let levels = (0..level_count).take_while(|&level| state.image(level, 0).is_some()).count() as u32;
            let original =
                driver.has(IMMUTABLE_LEVELS).then(|| driver::parameter(target.gl(), GL_TEXTURE_IMMUTABLE_LEVELS));
            let original_levels = original.flatten().unwrap_or(levels).max(1);
            state.images =
                Images::Immutable(Immutable { original_levels, ..Immutable::new(first, levels.min(original_levels)) });
        }
        is_whole
    }

    /// `known` tells what an unsized format was made from.
    fn ask_image(&self, target: Target, level: u32, face: u32, known: Option<Image>) -> Outcome<Option<Image>> {
        let ask = |pname| driver::level_parameter(image_target(target, face), level, pname).unwrap_or(0);
        let width @ 1.. = ask(GL_TEXTURE_WIDTH) else { return Ok(None) };
        let size = Size { width, height: ask(GL_TEXTURE_HEIGHT), depth: ask(GL_TEXTURE_DEPTH) };
        let internal_format = ask(GL_TEXTURE_INTERNAL_FORMAT);
        let known = known.filter(|image| image.internal_format == internal_format).map(|image| image.format);
        let format = known.or_else(|| formats::effective(internal_format)).ok_or(Failure::UNKNOWN_STATE)?;
        let small = |has: bool, pname| if has { ask(pname) as u8 } else { 0 };
        Ok(Some(Image {
            internal_format,
            border: small(self.identity.driver.has(LEGACY), GL_TEXTURE_BORDER),
            samples: small(target.is_multisample(), GL_TEXTURE_SAMPLES),
            ..Image::new(format, size)
        }))
    }

    fn bound_buffer(&self, binding: GLenum) -> Option<u32> {
        self.identity.driver.has(PIXEL_BUFFER).then(|| driver::integer(binding)).flatten().filter(|&name| name != 0)
    }

    pub(super) fn unpack_buffer(&self) -> Option<u32> {
        self.bound_buffer(GL_PIXEL_UNPACK_BUFFER_BINDING)
    }

    pub(super) fn pixel_state(&self, side: Side) -> PixelState {
        let driver = &self.identity.driver;
        let mut store = PixelStore::new(side);
        for (mode, ..) in MODES.into_iter().filter(|(mode, ..)| driver.has(mode.needs(side))) {
            store.set(mode, driver::integer(mode.pname(side)).unwrap_or(store.get(mode)));
        }
        let (target, binding) = match side {
            Side::Unpack => (GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING),
            Side::Pack => (GL_PIXEL_PACK_BUFFER, GL_PIXEL_PACK_BUFFER_BINDING),
        };
        let ask = |needs, pname| driver.has(needs).then(|| driver::buffer_parameter(target, pname)).flatten();
        let buffer = self.bound_buffer(binding).map(|name| {
            // A size that a `GLint` cannot hold is no reason for an error.
            let size =
                ask(Features::NONE, GL_BUFFER_SIZE).filter(|&size| size < i32::MAX as u32).map_or(u64::MAX, u64::from);
            let mapping = (ask(SIZED_IMAGES, GL_BUFFER_MAPPED) == Some(GL_TRUE))
                .then(|| Mapping { range: 0..size, access: ask(BUFFER_STORAGE, GL_BUFFER_ACCESS_FLAGS).unwrap_or(0) });
            BufferState { size, mapping, ..BufferState::new(name) }
        });
        PixelState { store, buffer }
    }
}
