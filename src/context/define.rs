//! Giving textures their shape: storage, views, mutable images and buffer textures.

use std::hint::black_box;

use super::objects::Id;
use super::observe::Observation;
use super::select::Chosen;
use super::stores::{Place, Store};
use super::texture::{BufferBacking, Texture};
use super::transfer::Incoming;
use super::{Gl, Shared};
use crate::gl::*;
use crate::profile::Limit;
use crate::rules::define::Definition;
use crate::rules::region::Level;
use crate::rules::request::{Define, Source, Storage};
use crate::rules::select::{Accepts, Selected, TextureRef};
use crate::rules::view::View;
use crate::rules::{self, Error, Image, Immutable, Result, Target, Targets, TextureState, ensure};

impl Shared {
    /// A store for one mutable image, which has been admitted.
    pub(super) fn image_store(&mut self, target: Target, image: Image) -> Result<Id<Store>> {
        let own_target = if target == Target::CubeMap { Target::D2 } else { target };
        self.stores.create(own_target, Immutable::new(image, 1), image.bytes())
    }

    /// Defines a mutable image. `fill` writes its texels first, and if that fails the old image stays.
    pub(super) fn replace_image(
        &mut self,
        id: Id<Texture>,
        (level, face): (u32, u32),
        image: Image,
        fill: impl FnOnce(&mut Self, Place) -> Result,
    ) -> Result {
        let texture = &mut self.textures[id];
        let freed = texture.image_store(level, face).map_or(0, |old| self.stores.charge(old));
        self.stores.admit(image.bytes(), freed)?;
        texture.reserve_level(level)?;
        let store = self.image_store(self.textures[id].state.target, image)?;
        fill(self, Place::first_of(store, image.format)).inspect_err(|_| self.stores.release(store))?;
        self.textures[id].set_image(&mut self.stores, level, face, image, store);
        Ok(())
    }
}

impl Gl<'_> {
    #[inline]
    pub(super) fn storage(&mut self, Chosen { selected, id }: Chosen, request: &Storage) -> Result {
        if selected.proxy {
            return self.again().proxy_storage(selected, id, &{ *request });
        }
        self.again().texture_storage(selected.target, id, &{ *request })
    }

    #[inline(never)]
    fn texture_storage(mut self, target: Target, id: Id<Texture>, request: &Storage) -> Result {
        // Read as one word with the depth, which was written apart from it, the height would stall the processor.
        let [width, height, depth] = request.size;
        let request = &Storage { size: [width, black_box(height), depth], ..*request };
        target.specialize(
            #[inline(always)]
            |target| self.make_storage(target, id, request),
        )?;
        self.observe(Observation::LeftBlank(id, None));
        self.observe(Observation::Redefined(id));
        Ok(())
    }

    #[inline(always)]
    fn make_storage(&mut self, target: Target, id: Id<Texture>, request: &Storage) -> Result {
        let Shared { textures, stores, .. } = &mut *self.shared;
        let texture = &mut textures[id];
        // Only the commands for multisample targets have samples, and no command takes a buffer texture.
        ensure(target != Target::Buffer, || Error::Internal)?;
        let request = Storage { samples: request.samples.filter(|_| target.is_multisample()), ..*request };
        let storage = rules::storage::check(&self.context.profile, Selected::whole(target), &texture.state, &request)?;
        let storage = storage.ok_or(Error::Internal)?;
        let bytes = storage.bytes(target);
        let freed = if texture.has_stores() { stores.total_charge(texture.stores()) } else { 0 };
        stores.admit(bytes, freed)?;
        let store = stores.create(target, storage, bytes)?;
        texture.set_storage(stores, storage, store);
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn proxy_storage(
        mut self,
        selected @ Selected { target, .. }: Selected,
        id: Id<Texture>,
        request: &Storage,
    ) -> Result {
        let storage = rules::storage::check(&self.context.profile, selected, &self.shared.textures[id].state, request)?;
        let storage = storage.filter(|storage| storage.bytes(target) <= self.shared.stores.budget());
        for level in 0..target.level_count(&self.context.profile) {
            let image =
                storage.filter(|storage| level < storage.levels).map(|storage| storage.first.shrunk(target, level));
            self.set_proxy_image(target, level, image);
        }
        Ok(())
    }

    fn set_proxy_image(&mut self, target: Target, level: u32, image: Option<Image>) {
        let proxies = &mut self.context.proxies;
        if proxies.is_empty() {
            proxies.extend(Target::ALL.map(|target| TextureState::new(0, target)));
        }
        proxies[target as usize].set_image(level, 0, image);
    }

    pub(super) fn define(&mut self, Chosen { selected, id }: Chosen, request: &Define) -> Result {
        let (target, state) = (selected.target, &self.shared.textures[id].state);
        // It is looked at where it lies, since it is large.
        let checked = rules::define::check(&self.context.profile, selected, state, self.unpack_path(), request);
        let Ok(Definition { level, image, upload, paletted }) = &checked else { return checked.map(drop) };
        if let (Some(paletted), Source::Blocks { data, .. }) = (paletted, request.source) {
            let data = paletted.data.map(|placement| self.client_pixels(data, placement));
            return self.define_paletted(Chosen { selected, id }, paletted, data);
        }
        let (Some(image), false) = (*image, selected.proxy) else {
            let fits = |image: &Image| image.bytes() * u64::from(target.faces()) <= self.shared.stores.budget();
            self.set_proxy_image(target, *level, image.filter(fits));
            return Ok(());
        };
        let mut level = Level { selected, level: *level, image };
        match (request.source, upload) {
            (Source::Framebuffer { x, y }, _) => {
                level.image = self.copied_image(image)?;
                let incoming = self.framebuffer_pixels(target, &level.image, &level.whole(), [x, y], true)?;
                self.define_filled(id, &level, &incoming)
            }
            (Source::Pixels(_, data) | Source::Blocks { data, .. }, Some(upload)) => {
                self.define_filled(id, &level, &self.client_pixels(data, upload.placement))
            }
            _ => self.define_blank(id, &level),
        }
    }

    fn define_blank(&mut self, id: Id<Texture>, new: &Level) -> Result {
        let (level, face) = (new.level, new.selected.first_face());
        self.shared.replace_image(id, (level, face), new.image, |_, _| Ok(()))?;
        self.shared.release_surface_images(id);
        // One blank face says nothing of the other five.
        if face == 0 {
            self.observe(Observation::LeftBlank(id, Some(level)));
        }
        self.observe(Observation::Redefined(id));
        self.generate_mipmap_automatically(id, &new.whole())
    }

    fn define_filled(&mut self, id: Id<Texture>, new: &Level, incoming: &Incoming) -> Result {
        let (Level { level, image, .. }, face, whole) = (*new, new.selected.first_face(), new.whole());
        let adjusted = self.adjusted(incoming, image.format, &whole)?;
        let stored = adjusted.as_ref().unwrap_or(incoming);
        // Programs that stream through `glTexImage*` keep their pages.
        if self.shared.textures[id].state.image(level, face) == Some(image) && !self.shared.has_foreign_image(id) {
            self.shared.stores.admit(0, 0)?;
            self.shared.write_texture(id, &whole, stored)?;
        } else {
            self.shared.replace_image(id, (level, face), image, |shared, first| {
                shared.write_region(|_, slice| Ok(Place { slice: slice - face, ..first }), &whole, stored)
            })?;
        }
        self.shared.release_surface_images(id);
        self.observe(Observation::Redefined(id));
        self.after_upload(id, &whole, incoming)
    }

    pub fn texture_view(&mut self, name: u32, original: u32, view: View) -> Result {
        let Shared { textures, texture_names, stores, .. } = &mut *self.shared;
        ensure(name != 0, || Error::ZeroName)?;
        let original = texture_names.get_value(original)?;
        ensure(texture_names.is_reserved(name), || Error::ViewNameInUse { name })?;
        let (target, storage) = rules::view::check(&self.context.profile, &textures[original].state, &view)?;
        let store = textures[original].stores().next().ok_or(Error::Internal)?;

        let id = texture_names.get_or_make(textures, name, false, || Texture::new(name, target))?;
        stores.retain(store);
        textures[id].set_storage(stores, storage, store);
        self.observe(Observation::Viewed { view: id, original });
        Ok(())
    }

    /// `glTexBuffer`, or with an offset and size `glTexBufferRange` (section 8.9).
    pub fn texture_buffer(
        &mut self,
        texture: TextureRef,
        format: GLenum,
        name: u32,
        range: Option<(isize, isize)>,
    ) -> Result {
        self.with_texture(texture, Accepts::any_form_of(Targets::of(&[Target::Buffer])), |gl, Chosen { id, .. }| {
            let Shared { textures, buffers, buffer_names, .. } = &mut *gl.shared;
            let buffer = (name != 0).then(|| buffer_names.get(name)).transpose()?;
            let (mut offset, mut size) = (0, None);
            if let Some((buffer, (start, length))) = buffer.zip(range) {
                let step = gl.context.profile.limits[Limit::BufferOffsetAlignment];
                let range = rules::buffer::range_within(start, length, buffers[buffer].state.size)?;
                ensure(length >= 1, || Error::LessThanOne { what: "size", value: length as i64 })?;
                rules::buffer::check_multiple("offset", range.start, step)?;
                (offset, size) = (range.start, Some(range.end - range.start));
            }
            let format = rules::formats::for_buffer(&gl.context.profile, format)?;
            textures[id].set_buffer(buffers, BufferBacking { format, buffer, offset, size });
            Ok(())
        })
    }
}
