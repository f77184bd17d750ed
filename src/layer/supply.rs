//! Immutable storage on a driver that lacks it, built from `glTexImage*` as section 8.19's pseudo-code is.

use std::ops::Range;

use super::Intercept;
use super::driver::{self, Blank, Contents};
use super::errors::{self, Failure, Outcome};
use super::inspect::image_target;
use super::select::Chosen;
use crate::format::Format;
use crate::gl::*;
use crate::profile::features::*;
use crate::report;
use crate::rules::request::{PixelType, Request, Samples, Source, Storage, Update};
use crate::rules::select::{Accepts, TextureRef};
use crate::rules::{self, Error, Image, Images, Immutable, Target, Targets, TextureState};

impl Intercept<'_> {
    /// The outcome of a request that the driver must not see; `None` for any other.
    pub(super) fn serve_supplied(&self, request: &Request) -> Option<Outcome> {
        let identity = self.identity;
        match request {
            Request::Storage(storage) => {
                let is_supplied =
                    if storage.samples.is_some() { identity.supplies_multisample } else { identity.supplies_storage };
                is_supplied.then(|| self.aside(|| self.outside_list(|| self.supply(storage, request.accepts()))))
            }
            Request::Define(_) if identity.supplies() => self.aside(|| self.protect(request)),
            Request::GenerateMipmap(_) if identity.supplies() => {
                self.aside(|| self.outside_list(|| self.protect(request)))
            }
            Request::Update(Update { source: Source::Pixels(pixels, _), .. })
                if identity.supplies_storage && !identity.driver.has(SIZED_IMAGES) =>
            {
                self.aside(|| self.hold_to_format(request, pixels.format))
            }
            Request::Update(update @ Update { source: Source::Blocks { format: GL_ETC1_RGB8_OES, .. }, .. })
                if identity.supplies_storage =>
            {
                self.aside(|| self.fill_etc1(request, update))
            }
            _ => None,
        }
    }

    /// An ES 2.0 driver knows the texture only by the pixels that defined it, and may take others.
    fn hold_to_format(&self, request: &Request, format: GLenum) -> Option<Outcome> {
        let chosen = self.choose(request.texture(), request.accepts()).ok()?;
        let state = self.supplied_state(chosen)?;
        let own = pixel_type_for(state.immutable()?.first.format, true, true);
        (format != own.format)
            .then(|| self.check(chosen, &state, request).err())
            .flatten()
            .map(|error| Err(error.into()))
    }

    /// Keeps `glTexImage*` and `glGenerateMipmap` from changing the shape of supplied storage.
    fn protect(&self, request: &Request) -> Option<Outcome> {
        let chosen = self.choose(request.texture(), request.accepts()).ok()?;
        // A list is run on whatever texture is bound then.
        let state = self.supplied_state(chosen).filter(|_| self.list_mode() != Some(GL_COMPILE))?;
        if matches!(request, Request::GenerateMipmap(_)) {
            // Asking brings the driver's level range back within the storage.
            let (base, last) = self.state(chosen).ok()?.level_range();
            if base < last || self.identity.driver.has(MAX_LEVEL) {
                return None;
            }
        }
        Some(self.check(chosen, &state, request).map_err(Failure::from))
    }

    /// Refuses to let an image from EGL or GLX replace supplied storage (ARB_texture_storage, "Dependencies").
    pub fn admit_foreign_image(&self, target: GLenum) -> rules::Result {
        let chosen = self.aside(|| self.choose(TextureRef::Bound(target), Accepts::any_form_of(Targets::ALL)));
        let Ok(chosen) = chosen else { return Ok(()) };
        self.supplied_state(chosen).map_or(Ok(()), |state| state.check_mutable())?;
        self.aside(|| self.made_foreign(TextureRef::Bound(target)));
        Ok(())
    }

    /// `glEGLImageTargetTexture2DOES` and its like.
    pub fn attach_egl_image(&self, target: GLenum) {
        match self.admit_foreign_image(target) {
            Ok(()) => self.pass(),
            Err(error) => self.raise(error.into()),
        }
    }

    fn supply(&self, request: &Storage, accepts: Accepts) -> Outcome {
        let chosen = self.choose(request.texture, accepts)?;
        let state = self.supplied_state(chosen).unwrap_or_else(|| chosen.fresh_state());
        let storage = rules::storage::check(&self.identity.profile, chosen.selected, &state, request)?;
        self.without_unpack_state(|| match storage {
            Some(storage) if !chosen.selected.proxy => {
                self.with_bound(chosen, || self.make_storage(chosen, storage, request))?
            }
            _ => self.try_proxy(chosen.target(), storage, request),
        })
    }

    pub(super) fn without_unpack_state<T>(&self, work: impl FnOnce() -> T) -> T {
        let has_block_modes = self.identity.driver.has(COMPRESSED_PIXEL_STORE);
        let block_size = has_block_modes.then(|| driver::integer(GL_UNPACK_COMPRESSED_BLOCK_SIZE)).flatten();
        let (buffer, block_size) = (self.unpack_buffer(), block_size.filter(|&size| size != 0));
        let set = |value: fn(u32) -> u32| {
            buffer.into_iter().for_each(|name| driver::bind_unpack_buffer(value(name)));
            block_size.into_iter().for_each(|size| driver::pixel_store(GL_UNPACK_COMPRESSED_BLOCK_SIZE, value(size)));
        };
        set(|_| 0);
        let result = work();
        set(|former| former);
        result
    }

    /// The texture is bound.
    fn make_storage(&self, chosen: Chosen, storage: Immutable, request: &Storage) -> Outcome {
        let target = chosen.target();
        self.add_texture(chosen.name, target);
        // Without level queries, old levels are followed only for reports.
        let former = self.state(chosen).ok().filter(|_| self.identity.has_level_queries() || report::is_listening());
        errors::take_from_driver();

        let faces = |level| (0..target.faces()).map(move |face| (level, face));
        let mut defined = 0;
        let made = (0..storage.levels).flat_map(faces).try_for_each(|(level, face)| {
            let blank = self.blank(target, storage.first.shrunk(target, level), request.samples)?;
            driver::define(image_target(target, face), level, blank);
            errors::first_from_driver().map(|()| defined += 1)
        });
        if made.as_ref().is_err_and(|failure| failure.code() == GL_CONTEXT_LOST) || defined == 0 {
            return made;
        }

        // Half a texture is worse than none, so a failure takes back the new levels with the old.
        let kept = if made.is_ok() { storage.levels } else { 0 };
        for (level, face) in (kept..target.level_count(&self.identity.profile)).flat_map(faces) {
            if level < storage.levels || former.as_ref().is_none_or(|former| former.image(level, face).is_some()) {
                driver::define(image_target(target, face), level, self.plain_blank(target, 0));
            }
        }
        let state = self.context.objects().get(chosen.name).map(|texture| {
            texture.state.images = if made.is_ok() { Images::Immutable(storage) } else { Images::Mutable(Vec::new()) };
            (texture.is_supplied, texture.has_foreign_image) = (made.is_ok(), false);
            texture.state.clone()
        });
        state.filter(|_| made.is_ok()).inspect(|state| self.clamp_levels(state));
        made
    }

    /// Section 8.22: the levels that fit are recorded, and all others are zeroed by an image that is too large.
    fn try_proxy(&self, target: Target, storage: Option<Immutable>, request: &Storage) -> Outcome {
        let (profile, proxy) = (&self.identity.profile, target.proxy());
        let fits = |storage: &Immutable| {
            (0..storage.levels).all(|level| {
                let blank = self.blank(target, storage.first.shrunk(target, level), request.samples);
                blank.is_ok_and(|blank| {
                    driver::define(proxy, level, blank);
                    errors::first_from_driver().is_ok()
                        && driver::level_parameter(proxy, level, GL_TEXTURE_WIDTH) > Some(0)
                })
            })
        };
        let kept = storage.filter(fits).map_or(0, |storage| storage.levels);
        self.zero_proxy(target, kept..target.level_count(profile));
        Ok(())
    }

    pub(super) fn zero_proxy(&self, target: Target, levels: Range<u32>) {
        let too_large = self.plain_blank(target, 2 * self.identity.profile.limits[target.size_limit()]);
        levels.for_each(|level| driver::define(target.proxy(), level, too_large));
    }

    fn blank(&self, target: Target, image: Image, samples: Option<Samples>) -> Outcome<Blank> {
        let (format, driver) = (image.format, &self.identity.driver);
        let is_es2 = !driver.has(SIZED_IMAGES);
        let pixel_type = pixel_type_for(format, driver.is_es(), is_es2);
        let contents = match samples {
            Some(samples) => Contents::Samples(samples),
            None if format.is_compressed() => {
                Contents::Blocks { image_size: image.bytes().try_into().map_err(|_| Error::NoMemory)? }
            }
            None => Contents::Pixels(pixel_type),
        };
        // EXT_texture_storage, "Dependencies on OpenGL ES": where there is no sized format, the pixels choose it.
        let is_unsized = is_es2 || (driver.is_es() && (format.is_legacy() || format.gl == GL_BGRA8_EXT));
        let internal_format = if is_unsized && !format.is_compressed() { pixel_type.format } else { format.gl };
        Ok(Blank { dimensions: target.dimensions(), internal_format, size: image.size.array(), contents, is_es2 })
    }

    /// An RGBA image that has this length along each axis of texels.
    fn plain_blank(&self, target: Target, length: u32) -> Blank {
        let layers = if length == 0 { 0 } else { 6 };
        Blank {
            dimensions: target.dimensions(),
            internal_format: GL_RGBA,
            size: target.map_texel_axes([layers; 3].into(), |_| length).array(),
            contents: match target.is_multisample() {
                true => Contents::Samples(Samples { count: 1, fixed_locations: true }),
                false => Contents::Pixels(PixelType { format: GL_RGBA, data_type: GL_UNSIGNED_BYTE }),
            },
            is_es2: !self.identity.driver.has(SIZED_IMAGES),
        }
    }

    /// Section 8.14.3, for the bound texture: a partial chain is complete, and no mipmap is generated beyond it.
    pub(super) fn clamp_levels(&self, state: &TextureState) {
        let (base, max) = state.level_range();
        for (needs, pname, value) in
            [(LEVEL_RANGE, GL_TEXTURE_BASE_LEVEL, base), (MAX_LEVEL, GL_TEXTURE_MAX_LEVEL, max)]
        {
            if self.identity.driver.has(needs) && state.target.has_mipmaps() {
                driver::set_parameter(state.target.gl(), pname, value);
            }
        }
    }
}

/// A format and type that `glTexImage*` takes with this internal format. ES allows few; the desktop takes bytes.
fn pixel_type_for(format: &Format, is_es: bool, is_es2: bool) -> PixelType {
    let data_type = match (format.gl, format.data_type) {
        _ if !is_es && format.base != GL_DEPTH_STENCIL => GL_UNSIGNED_BYTE,
        (GL_RGB10, _) => GL_UNSIGNED_INT_2_10_10_10_REV,
        (_, GL_HALF_FLOAT) if is_es2 || format.is_legacy() => GL_HALF_FLOAT_OES,
        (_, data_type) => data_type,
    };
    PixelType { format: rules::pixels::es_pixel_format(format), data_type }
}
