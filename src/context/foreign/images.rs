//! EGL images: their sources (EGL 1.5, section 3.9) and their targets (OES_EGL_image, EXT_EGL_image_storage).

use std::sync::Arc;

use super::{Access, Role, SharedImage};
use crate::client::In;
use crate::context::objects::Id;
use crate::context::observe::Observation;
use crate::context::select::Chosen;
use crate::context::stores::{Place, Store};
use crate::context::texture::Texture;
use crate::context::{Gl, Shared};
use crate::gl::*;
use crate::report;
use crate::rules::select::{Accepts, TextureRef};
use crate::rules::{self, Error, Image, Immutable, Result, Size, Target, Targets, TextureState, ensure};

/// The image that an EGL image is to be made of.
#[derive(Clone, Copy)]
pub struct ImageSource {
    /// `None` for a renderbuffer.
    pub target: Option<Target>,
    pub name: u32,
    pub level: u32,
    /// A cube's face, or a volume's z offset.
    pub slice: u32,
}

/// Why an image cannot be the source of an EGL image.
#[derive(Clone, Copy)]
pub enum Unexportable {
    NoSuchObject,
    Incomplete,
    Multisampled,
    Bordered,
    NoSuchLevel,
    NoSuchSlice,
    Taken,
    NoMemory,
}

pub fn register_image(handle: usize, image: SharedImage) {
    Access::change_handles(|handles| handles.insert(handle, image));
}

pub fn unregister_image(handle: usize) {
    Access::change_handles(|handles| handles.remove(&handle));
}

/// A texture that is not complete can still give its level 0, if that is all that it has.
fn exported_image(state: &TextureState, source: ImageSource) -> std::result::Result<Image, Unexportable> {
    let require = |holds: bool, otherwise| if holds { Ok(()) } else { Err(otherwise) };
    let faces = state.target.faces();
    let defined = |level, face| state.image(level, face).filter(|image| !image.size.is_empty());
    let has_only_first_level = || {
        (0..faces).all(|face| defined(0, face).is_some() && (1..u32::BITS).all(|level| defined(level, face).is_none()))
    };
    require(state.is_complete() || (source.level == 0 && has_only_first_level()), Unexportable::Incomplete)?;
    let image = defined(source.level, source.slice.min(faces - 1)).ok_or(Unexportable::NoSuchLevel)?;
    require(source.slice < image.size.depth * faces, Unexportable::NoSuchSlice)?;
    require(image.samples == 0, Unexportable::Multisampled)?;
    require(image.border == 0, Unexportable::Bordered)?;
    Ok(Image { size: Size { depth: 1, ..image.size }, ..image })
}

impl Shared {
    /// Makes an image a sibling. It needs no context, since the one that names it may be busy on another thread.
    pub fn export_image(&mut self, source: ImageSource) -> std::result::Result<SharedImage, Unexportable> {
        let names = if source.target.is_some() { &self.texture_names } else { &self.renderbuffer_names };
        let has_target = |id: &Id<Texture>| source.target.is_none_or(|it| it == self.textures[*id].state.target);
        let id = names.find(source.name).filter(has_target).ok_or(Unexportable::NoSuchObject)?;
        let texture = &mut self.textures[id];
        let image = exported_image(&texture.state, source)?;
        if texture.stores().any(|store| matches!(self.stores.role(store), Some(Role::Bound(_)))) {
            return Err(Unexportable::Taken);
        }

        let place = texture.place(source.level, source.slice).map_err(|_| Unexportable::NoSuchLevel)?;
        let link = self.stores.share(place).map_err(|_| Unexportable::NoMemory)?;
        let Role::Source(exported) = &mut link.role else { return Err(Unexportable::Taken) };
        exported.retain(|(_, tie)| tie.strong_count() > 0);
        if exported.iter().any(|&(slice, _)| slice == place.slice) {
            return Err(Unexportable::Taken);
        }
        let tie = Arc::default();
        exported.push((place.slice, Arc::downgrade(&tie)));
        if report::is_listening() || report::test_findings::is_on() {
            texture.record.exposed(None);
        }
        Ok(SharedImage {
            image,
            memory: link.memory.clone(),
            offset: (image.bytes() * u64::from(place.slice)) as usize,
            tie,
        })
    }

    /// A store of texels that were charged to the budget, if at all, where they were made.
    pub(super) fn linked_store(&mut self, target: Target, shared: &SharedImage, role: Role) -> Result<Id<Store>> {
        let store = self.stores.create(target, Immutable::new(shared.image, 1), 0)?;
        let linked = self.stores.put(Place::first_of(store, shared.image.format), shared.link(role).into());
        linked.map(|()| store).inspect_err(|_| self.stores.release(store))
    }

    fn target_store(&mut self, shared: &SharedImage) -> Result<Id<Store>> {
        self.stores.admit(0, 0)?;
        self.linked_store(Target::D2, shared, shared.target_link().role)
    }

    /// Frees a mutable texture's images, and makes `shared` its level 0.
    fn adopt(&mut self, id: Id<Texture>, shared: &SharedImage) -> Result {
        self.textures[id].reserve_level(0)?;
        let store = self.target_store(shared)?;
        self.textures[id].free_images(&mut self.stores);
        self.textures[id].set_image(&mut self.stores, 0, 0, shared.image, store);
        Ok(())
    }
}

impl Gl<'_> {
    fn egl_image(&self, handle: usize) -> Result<SharedImage> {
        self.shared
            .stores
            .access()
            .handles()
            .get(&handle)
            .cloned()
            .ok_or_else(|| Error::NoSuchImage { address: handle }.into())
    }

    fn egl_image_for_texture(&self, handle: usize) -> Result<SharedImage> {
        let (shared, profile) = (self.egl_image(handle)?, &self.context.profile);
        ensure(profile.has(shared.image.format.needs), || Error::UnusableImage {
            why: "this context has no textures of its format",
        })?;
        let fits = Target::D2.check_limits(profile, 0, shared.image.size).is_ok();
        ensure(fits, || Error::UnusableImage { why: "it is larger than GL_MAX_TEXTURE_SIZE" }).map(|()| shared)
    }

    /// Its texels can now change with no call of this context.
    pub(super) fn observe_sharing(&mut self, id: Id<Texture>) {
        self.observe(Observation::Redefined(id));
        self.observe(Observation::Exposed(id));
    }

    pub fn egl_image_texture(&mut self, target: GLenum, handle: usize) -> Result {
        self.with_texture(TextureRef::Bound(target), Accepts::any_form_of(Targets::of(&[Target::D2])), |gl, chosen| {
            let shared = gl.egl_image_for_texture(handle)?;
            gl.shared.textures[chosen.id].state.check_mutable()?;
            gl.shared.adopt(chosen.id, &shared)?;
            gl.observe_sharing(chosen.id);
            Ok(())
        })
    }

    pub fn egl_image_storage(&mut self, texture: TextureRef, handle: usize, attributes: In<i32>) -> Result {
        self.with_texture(texture, Accepts::any_form_of(Targets::MIPMAPPED), |gl, Chosen { selected, id }| {
            ensure(attributes.is_null() || attributes.first()? == GL_NONE as i32, || Error::ImageAttributes)?;
            let (shared, state) = (gl.egl_image_for_texture(handle)?, &gl.shared.textures[id].state);
            ensure(selected.target == Target::D2, || Error::UnusableImage { why: "it needs a GL_TEXTURE_2D" })?;
            ensure(state.name != 0, || Error::DefaultTexture { target: selected.target.name() })?;
            state.check_mutable()?;
            let store = gl.shared.target_store(&shared)?;
            let storage = Immutable::new(shared.image, 1);
            gl.shared.textures[id].set_storage(&mut gl.shared.stores, storage, store);
            gl.observe_sharing(id);
            Ok(())
        })
    }

    pub fn egl_image_renderbuffer(&mut self, target: GLenum, handle: usize) -> Result {
        rules::framebuffer::check_renderbuffer_target(target)?;
        let mut shared = self.egl_image(handle)?;
        let id = self.context.framebuffers.bound_renderbuffer().ok_or(Error::NoneBound { kind: "renderbuffer" })?;
        let (format, [width, height]) = (shared.image.format, shared.size().map(u32::cast_signed));
        let alike = rules::framebuffer::renderbuffer_image(&self.context.profile, 0, format.gl, width, height);
        ensure(alike.is_ok(), || Error::UnusableImage { why: "no renderbuffer can have its format and size" })?;
        shared.image.internal_format = format.gl;
        self.shared.adopt(id, &shared)
    }
}
