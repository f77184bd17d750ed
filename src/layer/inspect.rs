//! Asks the driver for the state that the rules need, and leaves that state as it was.

use super::errors::{Failure, Outcome};
use super::objects::Texture;
use super::select::Chosen;
use super::{Intercept, driver};
use crate::gl::*;
use crate::profile::features::*;
use crate::rules::buffer::{BufferState, Mapping};
use crate::rules::parameters::Sampling;
use crate::rules::pixel_store::{MODES, PixelPath, PixelStore, Side};
use crate::rules::{Image, Images, Immutable, Size, Target, TextureState, formats};

/// The target under which one face's images are defined and queried.
pub fn image_target(target: Target, face: u32) -> GLenum {
    if target == Target::CubeMap { GL_TEXTURE_CUBE_MAP_POSITIVE_X + face } else { target.gl() }
}

pub struct PixelState {
    pub store: PixelStore,
    pub buffer: Option<BufferState>,
}

impl PixelState {
    /// For a call that has no pixels.
    pub fn plain() -> Self {
        Self { store: PixelStore::new(Side::Unpack), buffer: None }
    }

    pub fn path(&self) -> PixelPath<'_> {
        PixelPath { store: &self.store, buffer: self.buffer.as_ref() }
    }
}

impl Intercept<'_> {
    /// The state of a texture that has supplied storage.
    pub(super) fn supplied_state(&self, chosen: Chosen) -> Option<TextureState> {
        self.known(chosen, |texture| texture.is_supplied.then(|| texture.state.clone()))?
    }

    /// The texture as the driver has it now or, where the driver cannot tell, as the layer saw it defined.
    pub(super) fn state(&self, chosen: Chosen) -> Outcome<TextureState> {
        if chosen.selected.proxy || !(chosen.is_orphan || self.remembered(chosen, |_| ()).is_some()) {
            return Ok(chosen.fresh_state());
        }
        let era = self.context.objects().era();
        let known =
            self.known(chosen, |texture| (texture.state.clone(), texture.is_supplied, !texture.has_foreign_image));
        let (mut state, is_supplied, mut is_whole) = known.unwrap_or_else(|| (chosen.fresh_state(), false, false));
        self.with_bound(chosen, || {
            self.ask_parameters(&mut state, is_supplied);
            if state.immutable().is_some() || state.target == Target::Buffer {
                is_whole = true;
            } else if self.identity.has_level_queries() {
                is_whole = self.ask_images(&mut state);
            } else if self.identity.driver.has(STORAGE) {
                is_whole &= driver::parameter(state.target.gl(), GL_TEXTURE_IMMUTABLE_FORMAT) != Some(GL_TRUE);
            }
        })?;
        self.known(chosen, |texture| {
            (texture.state, texture.has_foreign_image, texture.era) = (state.clone(), !is_whole, Some(era));
        });
        if is_whole { Ok(state) } else { Err(Failure::UNKNOWN_STATE) }
    }

    /// Works on a texture whose state is known in full, and asks the driver only if it may have changed unseen.
    pub(super) fn with_current<T>(&self, chosen: Chosen, work: impl FnOnce(&mut Texture) -> T) -> Option<T> {
        let (era, mut work) = (self.context.objects().era(), Some(work));
        let mut attempt = |texture: &mut Texture| {
            let is_current = texture.era == Some(era);
            is_current.then(|| work.take().filter(|_| !texture.has_foreign_image).map(|work| work(texture)))
        };
        self.known(chosen, &mut attempt)
            .flatten()
            .or_else(|| self.state(chosen).ok().and(self.known(chosen, attempt)?))?
    }

    /// The sampling state that draws are checked against. `query` asks a texture or a sampler object.
    pub(super) fn ask_sampling(&self, sampling: &mut Sampling, query: impl Fn(GLenum) -> Option<u32>) {
        let ask = |needs, pname| self.identity.driver.has(needs).then(|| query(pname)).flatten();
        let [wrap_s, wrap_t, _] = &mut sampling.wrap;
        for (value, needs, pname) in [
            (&mut sampling.min_filter, Features::NONE, GL_TEXTURE_MIN_FILTER),
            (&mut sampling.mag_filter, Features::NONE, GL_TEXTURE_MAG_FILTER),
            (wrap_s, Features::NONE, GL_TEXTURE_WRAP_S),
            (wrap_t, Features::NONE, GL_TEXTURE_WRAP_T),
            (&mut sampling.compare_mode, SHADOW, GL_TEXTURE_COMPARE_MODE),
        ] {
            *value = ask(needs, pname).unwrap_or(*value);
        }
        if self.identity.driver.has(LEVEL_RANGE) {
            [sampling.min_lod, sampling.max_lod] =
                [GL_TEXTURE_MIN_LOD, GL_TEXTURE_MAX_LOD].map(|pname| query(pname).map_or(0.0, |lod| lod as f32));
        }
    }

    fn ask_parameters(&self, state: &mut TextureState, is_supplied: bool) {
        let (target, (base, max)) = (state.target, state.level_range());
        if target == Target::Buffer {
            return;
        }
        let query = |pname| driver::parameter(target.gl(), pname);
        let ask = |needs, pname| self.identity.driver.has(needs).then(|| query(pname)).flatten();
        let parameters = &mut state.parameters;
        parameters.depth_stencil_mode =
            ask(STENCIL_TEXTURING, GL_DEPTH_STENCIL_TEXTURE_MODE).unwrap_or(GL_DEPTH_COMPONENT);
        if !target.is_multisample() {
            self.ask_sampling(&mut parameters.sampling, query);
        }
        if !target.has_mipmaps() {
            return;
        }
        parameters.generate_mipmap =
            ask(LEGACY, GL_GENERATE_MIPMAP).map_or(parameters.generate_mipmap, |it| it == GL_TRUE);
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
    pub(super) fn ask_image(
        &self,
        target: Target,
        level: u32,
        face: u32,
        known: Option<Image>,
    ) -> Outcome<Option<Image>> {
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
            fixed_sample_locations: !target.is_multisample() || ask(GL_TEXTURE_FIXED_SAMPLE_LOCATIONS) != 0,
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
