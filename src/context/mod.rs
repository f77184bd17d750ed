//! A standalone GL: objects, bindings and the error queue. It applies what the rules have checked.

mod bindings;
mod buffers;
mod capabilities;
mod copy;
mod define;
mod draw;
mod error_queue;
pub mod foreign;
mod framebuffer;
mod image_units;
mod indexed_buffers;
pub mod inert;
mod labels;
pub mod lists;
pub mod matrices;
mod mipmaps;
mod names;
mod objects;
pub mod observe;
mod paletted;
mod parameters;
mod pixel_transfer;
pub mod programs;
mod query;
mod samplers;
mod select;
mod stores;
mod strings;
mod texture;
mod transfer;

pub use buffers::BufferRef;
pub use error_queue::ErrorQueue;
pub use framebuffer::{ClearBuffer, FramebufferRef, RenderbufferRef, Window, WindowConfig};
pub use image_units::ImageUse;

use crate::gl::{GL_CONTEXT_FLAG_DEBUG_BIT, GL_NO_RESET_NOTIFICATION, GLenum};
use crate::host::rarely;
use crate::profile::Profile;
use crate::profile::features::ERROR_QUEUE;
use crate::report::debug::DebugOutput;
use crate::report::{History, Rejections, log};
use crate::rules::pixel_store::{PixelStore, Side};
use crate::rules::request::Request;
use crate::rules::select::OfferedTargets;
use crate::rules::state_names::OfferedNames;
use crate::rules::{self, Result, Target, TextureState};
use crate::texels::Adjustments;
use bindings::Unit;
use buffers::Buffer;
use framebuffer::{Framebuffers, Raster};
use objects::{Id, Names, Slab};
use samplers::Sampler;
use select::Chosen;
use stores::Stores;
use texture::Texture;

/// What the contexts of a share group have in common (chapter 5).
pub struct Shared {
    textures: Slab<Texture>,
    texture_names: Names<Texture>,
    renderbuffer_names: Names<Texture>,
    stores: Stores,
    buffers: Slab<Buffer>,
    buffer_names: Names<Buffer>,
    samplers: Slab<Sampler>,
    sampler_names: Names<Sampler>,
    history: History,
    lists: lists::Lists,
    programs: programs::Shared,
    inert: inert::Shared,
}

impl Shared {
    pub fn new(memory_budget: u64) -> Self {
        Self {
            textures: Slab::default(),
            texture_names: Names::new("texture"),
            renderbuffer_names: Names::new("renderbuffer"),
            stores: Stores::new(memory_budget),
            buffers: Slab::default(),
            buffer_names: Names::new("buffer"),
            samplers: Slab::default(),
            sampler_names: Names::new("sampler"),
            history: History::default(),
            lists: lists::Lists::default(),
            programs: programs::Shared::default(),
            inert: inert::Shared::default(),
        }
    }

    #[inline]
    fn release_texture(&mut self, id: Id<Texture>) {
        if !self.textures.release_if_shared(id) {
            rarely();
            self.end_texture(id);
        }
    }

    /// The caller has the last reference.
    #[inline(never)]
    fn end_texture(&mut self, id: Id<Texture>) {
        self.textures.remove(id).end(&mut self.stores, &mut self.buffers);
    }
}

/// What belongs to one context alone.
pub struct Context {
    pub profile: Profile,
    targets: OfferedTargets,
    state_names: OfferedNames,
    pub errors: ErrorQueue,
    pub rejections: Rejections,
    pub debug: DebugOutput,
    pub observer: observe::Observer,
    /// `GL_CONTEXT_FLAGS`.
    pub flags: u32,
    /// `GL_RESET_NOTIFICATION_STRATEGY`. No reset ever happens.
    pub reset_strategy: GLenum,
    active_unit: u32,
    /// Grows to the highest unit that has had anything bound.
    units: Vec<Unit>,
    /// Empty until one is used.
    image_units: Vec<image_units::Binding>,
    default_textures: [Id<Texture>; Target::COUNT],
    /// Each is made on first use.
    proxies: Vec<TextureState>,
    /// By [`Side`].
    pixel_stores: [PixelStore; 2],
    bound_buffers: [Option<Id<Buffer>>; rules::buffer::TARGETS.len()],
    indexed_buffers: indexed_buffers::IndexedBuffers,
    /// Made when a pixel transfer mode or map is first changed.
    adjustments: Option<Box<Adjustments>>,
    matrices: matrices::Stacks,
    framebuffers: Framebuffers,
    raster: Raster,
    strings: strings::Strings,
    open_list: Option<Box<lists::OpenList>>,
    programs: programs::Local,
    inert: inert::Local,
}

impl Context {
    /// It has no window until one is attached.
    pub fn new(shared: &mut Shared, profile: Profile, flags: u32) -> Result<Self> {
        if log::is_on() {
            for extension in profile.added_extensions().members() {
                log::line(format_args!("{extension} is listed as asked, but is inert: its calls do nothing"));
            }
        }
        shared.textures.reserve(Target::COUNT)?;
        let mut default_textures = [shared.textures.insert(|| Texture::new(0, Target::ALL[0]))?; Target::COUNT];
        for (id, target) in default_textures.iter_mut().zip(Target::ALL).skip(1) {
            *id = shared.textures.insert(|| Texture::new(0, target))?;
        }
        Ok(Self {
            profile,
            targets: OfferedTargets::new(&profile),
            state_names: OfferedNames::new(&profile),
            errors: ErrorQueue::default(),
            rejections: Rejections::default(),
            debug: DebugOutput::new(flags & GL_CONTEXT_FLAG_DEBUG_BIT != 0),
            observer: observe::Observer::new(&profile),
            flags,
            reset_strategy: GL_NO_RESET_NOTIFICATION,
            active_unit: 0,
            units: Vec::new(),
            image_units: Vec::new(),
            default_textures,
            proxies: Vec::new(),
            pixel_stores: [Side::Unpack, Side::Pack].map(PixelStore::new),
            bound_buffers: [None; _],
            indexed_buffers: indexed_buffers::IndexedBuffers::default(),
            adjustments: None,
            matrices: matrices::Stacks::default(),
            framebuffers: Framebuffers::new()?,
            raster: Raster::new(&profile),
            strings: strings::Strings::default(),
            open_list: None,
            programs: programs::Local::default(),
            inert: inert::Local::default(),
        })
    }
}

/// A context with its share group, held for the length of one call. Every command is a method of this.
pub struct Gl<'a> {
    pub context: &'a mut Context,
    pub shared: &'a mut Shared,
}

impl Gl<'_> {
    /// For a rare path that is not inlined. Were that lent `self`, every path would have to keep it in memory.
    #[inline]
    fn again(&mut self) -> Gl<'_> {
        Gl { context: self.context, shared: self.shared }
    }

    /// Inlined, so that only the caller's kind of request is left.
    #[inline(always)]
    pub fn execute(&mut self, request: &Request) -> Result {
        self.with_texture(
            request.texture(),
            request.accepts(),
            #[inline(always)]
            |gl, chosen| match gl.context.observer.is_on() {
                true => gl.again().watch_request(chosen, &{ *request }),
                false => gl.apply(chosen, request),
            },
        )
    }

    #[inline(always)]
    fn apply(&mut self, chosen: Chosen, request: &Request) -> Result {
        match request {
            Request::Storage(storage) => self.storage(chosen, storage),
            Request::Define(define) => self.define(chosen, define),
            Request::Update(update) => self.update(chosen, update),
            Request::Read(read) => self.read(chosen, read),
            Request::GenerateMipmap(_) => self.generate_mipmap(chosen.id),
        }
    }

    #[inline]
    pub fn get_error(&mut self) -> GLenum {
        let oldest = self.context.errors.pop();
        if !self.context.profile.has(ERROR_QUEUE) {
            self.context.errors = ErrorQueue::default();
        }
        oldest
    }

    /// Drops the context's references into its share group, which other contexts may go on using.
    pub fn leave_share_group(&mut self) {
        self.release_framebuffers();
        self.release_units();
        self.unbind_images(None);
        self.release_programs();
        self.release_inert();
        for binding in &mut self.context.bound_buffers {
            self.shared.buffers.rebind(binding, None);
        }
        self.context.default_textures.into_iter().for_each(|id| self.shared.release_texture(id));
    }

    /// Makes the `nth` allocating call from now fail; 0 calls it off.
    pub fn fail_allocation(&mut self, nth: u64) {
        self.shared.stores.failure_countdown = nth;
    }
}
