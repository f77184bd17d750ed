//! A texture object: its state, and the stores that hold its texels.

use smallvec::SmallVec;

use super::buffers::Buffer;
use super::foreign::Role;
use super::labels::Label;
use super::objects::{Id, Slab};
use super::observe::Record;
use super::stores::{Place, Store, Stores};
use crate::format::Format;
use crate::host::rarely;
use crate::rules::{Error, Image, Images, Immutable, Result, Target, TextureState};

/// Renderbuffers and window buffers are kept as textures of one level, under other names or none.
pub struct Texture {
    pub state: TextureState,
    backing: Backing,
    pub label: Label,
    pub record: Record,
}

enum Backing {
    /// A store for each defined image, indexed like the images.
    PerImage(SmallVec<[Option<Id<Store>>; 2]>),
    /// Always `Some`; it has this type so that it can be walked like the others.
    Whole(Option<Id<Store>>),
    Buffer(BufferBacking),
}

#[derive(Clone, Copy)]
pub struct BufferBacking {
    pub format: &'static Format,
    pub buffer: Option<Id<Buffer>>,
    pub offset: u64,
    /// `None` follows the size of the buffer.
    pub size: Option<u64>,
}

impl Texture {
    #[inline]
    pub fn new(name: u32, target: Target) -> Self {
        let backing = Backing::PerImage(SmallVec::new());
        Self { state: TextureState::new(name, target), backing, label: Label::default(), record: Record::default() }
    }

    /// Where one slice of a defined level lies.
    #[inline(always)]
    pub fn place(&self, level: u32, slice: u32) -> Result<Place> {
        match (&self.backing, self.state.immutable()) {
            (Backing::Whole(Some(store)), Some(view)) => Ok(Place {
                store: *store,
                level: view.min_level + level,
                slice: view.min_layer + slice,
                count: 1,
                format: view.first.format,
            }),
            _ => {
                let face = if self.state.target == Target::CubeMap { slice } else { 0 };
                let format = self.state.ancestor(level, face).ok_or(Error::Internal)?.0.format;
                let store = self.image_store(level, face).ok_or(Error::Internal)?;
                Ok(Place { store, level: 0, slice: slice - face, count: 1, format })
            }
        }
    }

    /// The store of a mutable image.
    pub fn image_store(&self, level: u32, face: u32) -> Option<Id<Store>> {
        match &self.backing {
            Backing::PerImage(stores) => *stores.get(self.state.image_index(level, face))?,
            _ => None,
        }
    }

    pub fn stores(&self) -> impl Iterator<Item = Id<Store>> {
        self.store_slots().iter().flatten().copied()
    }

    fn store_slots(&self) -> &[Option<Id<Store>>] {
        match &self.backing {
            Backing::Whole(store) => std::slice::from_ref(store),
            Backing::PerImage(stores) => stores,
            Backing::Buffer(_) => &[],
        }
    }

    #[inline]
    pub fn buffer(&self) -> Option<BufferBacking> {
        if let Backing::Buffer(backing) = self.backing { Some(backing) } else { None }
    }

    /// Makes room for a mutable level, so that [`Self::set_image`] cannot fail.
    pub fn reserve_level(&mut self, level: u32) -> Result {
        let count = self.state.image_index(level + 1, 0);
        if let (Images::Mutable(images), Backing::PerImage(stores)) = (&mut self.state.images, &mut self.backing) {
            images.try_reserve(count.saturating_sub(images.len()))?;
            stores.try_reserve(count.saturating_sub(stores.len())).map_err(|_| Error::NoMemory)?;
        }
        Ok(())
    }

    /// Takes over the reference to `store`. No other image stays an EGL image's sibling (EGL 1.5, section 3.9.1).
    pub fn set_image(&mut self, stores: &mut Stores, level: u32, face: u32, image: Image, store: Id<Store>) {
        let index = self.state.image_index(level, face);
        if let Backing::PerImage(own) = &mut self.backing {
            self.state.set_image(level, face, Some(image));
            while own.len() <= index {
                own.push(None);
            }
            if let Some(old) = own[index].replace(store) {
                stores.release(old);
            }
            if stores.has_ever_shared() {
                own.iter().flatten().filter(|&&other| other != store).for_each(|&other| stores.orphan(other));
            }
        }
    }

    /// Leaves a mutable texture with no images.
    pub fn free_images(&mut self, stores: &mut Stores) {
        self.free_images_if(stores, |_| true);
    }

    /// Frees the images that are a bound surface's.
    pub fn free_bound_images(&mut self, stores: &mut Stores) {
        self.free_images_if(stores, |role| matches!(role, Some(Role::Bound(_))));
    }

    fn free_images_if(&mut self, stores: &mut Stores, is_freed: fn(Option<&Role>) -> bool) {
        if let (Images::Mutable(images), Backing::PerImage(own)) = (&mut self.state.images, &mut self.backing) {
            for (image, store) in images.iter_mut().zip(own) {
                if let Some(old) = store.take_if(|store| is_freed(stores.role(*store))) {
                    *image = None;
                    stores.release(old);
                }
            }
        }
    }

    /// Takes over the reference to `store`. Earlier levels are gone (section 8.19).
    #[inline(always)]
    pub fn set_storage(&mut self, stores: &mut Stores, storage: Immutable, store: Id<Store>) {
        if self.has_stores() {
            rarely();
            release_all(self.store_slots(), stores);
        }
        self.state.images = Images::Immutable(storage);
        self.backing = Backing::Whole(Some(store));
    }

    pub fn set_buffer(&mut self, buffers: &mut Slab<Buffer>, backing: BufferBacking) {
        buffers.rebind(&mut self.buffer().and_then(|old| old.buffer), backing.buffer);
        self.backing = Backing::Buffer(backing);
    }

    /// Lets go of everything that it refers to.
    #[inline]
    pub fn end(self, stores: &mut Stores, buffers: &mut Slab<Buffer>) {
        // Taken apart, so that only the parts with something to free are moved.
        let Self { state: TextureState { images: _images, .. }, backing, label: _label, record: _record } = self;
        match backing {
            Backing::Whole(store) => store.into_iter().for_each(|store| stores.release(store)),
            Backing::PerImage(own) => release_all(&own, stores),
            Backing::Buffer(mut backing) => buffers.rebind(&mut backing.buffer, None),
        }
    }

    /// False for most textures that are given storage.
    #[inline]
    pub fn has_stores(&self) -> bool {
        !matches!(&self.backing, Backing::PerImage(stores) if stores.is_empty())
    }
}

#[inline(never)]
fn release_all(own: &[Option<Id<Store>>], stores: &mut Stores) {
    own.iter().flatten().for_each(|&store| stores.release(store));
}
