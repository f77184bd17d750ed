//! The account of live textures. Each route keeps a [`Record`] with each texture, and tells it what happens.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use texshim_journal::{Event, Sampling, Shape, SiteId, TextureId, Thumbnail};

use super::finding::is_wanted;
use super::history::Trace;
use super::suspicion::{self, Suspicion};
use super::{Finding, History, Warning, journal, test_findings};
use crate::gl::{Enum, GL_NONE, GLenum};
use crate::rules::draw::Contents;
use crate::rules::parameters::Parameters;
use crate::rules::{Image, Images, TextureState};
use crate::settings::WarningKind::UnwrittenMipmap;
use crate::settings::Warnings;

/// Empty, and free, until it is told something. Dropped without [`Self::deleted`], its texture counts as a leak.
#[derive(Default)]
pub struct Record(Option<Box<Watched>>);

#[derive(Default)]
struct Watched {
    id: TextureId,
    /// Where it got its first image or, until then, where it was created.
    site: SiteId,
    has_image: Option<bool>,
    shape: Option<Shape<GLenum>>,
    sampling: Option<Sampling<GLenum>>,
    label: String,
    contents: Contents,
    unspent_warnings: Warnings,
    /// Of unwritten mipmaps, for a texture that no draw has judged.
    suspicion: Cell<Option<(Warning, Suspicion)>>,
    is_judged: Cell<bool>,
    is_deleted: bool,
}

/// Of the textures that one call makes, any more than this enter the account only when they are used. So a huge count
/// cannot exhaust memory here, where no error can be raised.
pub const MOST_AT_ONCE: usize = 4096;
const LONGEST_LABEL: usize = 4096;

static USES_SAMPLERS: AtomicBool = AtomicBool::new(false);

/// The program bound a sampler object, so a texture's own filter no longer says how it is sampled.
pub fn sampler_bound() {
    if !USES_SAMPLERS.load(Relaxed) {
        USES_SAMPLERS.store(true, Relaxed);
        suspicion::withdraw_all(UnwrittenMipmap);
    }
}

/// The first defined image, the number of defined levels, and the bytes of them all.
pub fn extent(texture: &TextureState) -> (Option<Image>, u32, u64) {
    match &texture.images {
        Images::Immutable(storage) => (Some(storage.first), storage.levels, storage.bytes(texture.target)),
        Images::Mutable(images) => {
            let levels =
                images.chunks(texture.target.faces() as usize).filter(|faces| faces.iter().any(Option::is_some));
            let defined = || images.iter().flatten();
            (defined().next().copied(), levels.count() as u32, defined().map(Image::bytes).sum())
        }
    }
}

/// `texture 3 "grass"`.
pub fn title(texture: &TextureState, label: &str) -> String {
    match (texture.name, label) {
        (0, _) => format!("the default {}", texture.target.name()),
        (name, "") => format!("texture {name}"),
        (name, label) => format!("texture {name} {label:?}"),
    }
}

/// A line for a harness's list of textures.
pub fn describe(texture: &TextureState, label: &str) -> String {
    let contents = match extent(texture) {
        (Some(first), levels, bytes) => {
            let (format, size) = (Enum(first.internal_format), texture.target.shape(first.size));
            format!(", {format}, {size}, {levels} level{}, {bytes} bytes", if levels == 1 { "" } else { "s" })
        }
        (None, ..) => " with no image".into(),
    };
    format!("{}: {}{contents}\n", title(texture, label), texture.target.name())
}

fn shape_of(texture: &TextureState) -> Shape<GLenum> {
    let (first, levels, bytes) = extent(texture);
    let [width, height, depth] = first.map_or([0; 3], |image| image.size.array());
    Shape {
        name: texture.name,
        target: texture.target.gl(),
        format: first.map(|image| image.internal_format),
        width,
        height,
        depth,
        levels,
        immutable: texture.immutable().is_some(),
        bytes,
    }
}

impl Record {
    fn watched(&mut self) -> &mut Watched {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        self.0.get_or_insert_with(|| {
            let mut watched = Box::<Watched>::default();
            (watched.id, watched.unspent_warnings) = (NEXT_ID.fetch_add(1, Relaxed), Warnings::ALL);
            watched
        })
    }

    /// The texture was created, or its images changed.
    pub fn defined(&mut self, texture: &TextureState, history: &History) {
        let watched = self.watched();
        test_findings::defined(watched.id, texture, watched.has_image.is_none());
        let shape = shape_of(texture);
        let has_image = shape.format.is_some();
        if watched.has_image != Some(true) && watched.has_image.replace(has_image) != Some(has_image) {
            watched.site = journal::site();
            history.made(texture.name, Trace { texture: watched.id, site: watched.site }, has_image);
        }
        if journal::is_on() && watched.shape != Some(shape) {
            journal::texture(watched.id, watched.site, shape);
            watched.shape = Some(shape);
        }
        self.review(texture);
    }

    /// Before [`Self::defined`], for a new view.
    pub fn viewed(&mut self, original: &mut Self) {
        journal::send(&Event::View(self.watched().id, original.watched().id));
        original.exposed(None);
        self.exposed(None);
    }

    pub fn labelled(&mut self, label: &[u8]) {
        let watched = self.watched();
        watched.label = String::from_utf8_lossy(&label[..label.len().min(LONGEST_LABEL)]).into_owned();
        test_findings::labelled(watched.id, &watched.label);
        journal::send(&Event::Label(watched.id, watched.label.clone()));
    }

    /// Never for a renderbuffer or window, which the account has not been told of.
    pub fn wants_thumbnails(&self) -> bool {
        journal::wishes().thumbnails && self.id().is_some()
    }

    /// What the command knows it by.
    pub fn id(&self) -> Option<TextureId> {
        self.0.as_ref().filter(|watched| watched.shape.is_some()).map(|watched| watched.id)
    }

    pub fn pictured(&mut self, thumbnail: Thumbnail) {
        journal::send(&Event::Thumbnail(self.watched().id, thumbnail));
    }

    /// A level, or with `None` all, got its size and no texels. [`Self::defined`] should follow.
    pub fn left_blank(&mut self, level: Option<u32>) {
        self.watched().contents.define_blank(level);
    }

    /// A level was uploaded to, cleared, copied into or drawn into.
    pub fn written(&mut self, texture: &TextureState, level: u32) {
        self.watched().contents.write(level, level == texture.level_range().0);
        self.review(texture);
    }

    /// The mipmaps were made from the base level.
    pub fn generated(&mut self, texture: &TextureState) {
        let base = texture.level_range().0;
        if let Some(image) = (0..texture.target.faces()).find_map(|face| texture.image(base, face)) {
            self.watched().contents.generate(base..=texture.last_level(&image));
            self.review(texture);
        }
    }

    /// A level, or with `None` all, can now be written unseen: through a framebuffer, an image unit or a view.
    pub fn exposed(&mut self, level: Option<u32>) {
        let watched = self.watched();
        watched.contents.expose(level);
        watched.leave_to_draws();
    }

    /// Its texels or parameters changed.
    pub fn review(&mut self, texture: &TextureState) {
        let watched = self.watched();
        if journal::wishes().details && watched.shape.is_some() {
            watched.tell_sampling(&texture.parameters);
        }
        if watched.is_judged.get() || USES_SAMPLERS.load(Relaxed) || !is_wanted(UnwrittenMipmap) {
            return;
        }
        let (warning, standing) = (Warning::for_sampling(texture, &watched.contents), watched.suspicion.get_mut());
        if warning != standing.as_ref().map(|(warning, _)| *warning) {
            let subject = format_args!("texture {}", texture.name);
            let finding = |warning| Finding::of_kind(UnwrittenMipmap, watched.site, subject, warning);
            let suspect = |warning| Suspicion::new(finding(warning).about(Some(watched.id)));
            *standing = warning.map(|warning| (warning, suspect(warning)));
        }
    }

    pub fn read_back(&mut self, name: u32, level: u32) -> Option<Warning> {
        let is_blank = self.watched().contents.is_blank(level);
        self.once(is_blank.then_some(Warning::UnwrittenRead { name, level }))
    }

    /// Lets each kind of warning through once for this texture, however many frames repeat the call.
    pub fn once(&mut self, warning: Option<Warning>) -> Option<Warning> {
        warning.filter(|warning| self.watched().unspent_warnings.remove(warning.kind()))
    }

    /// Returns the line of any warning that this confirms.
    pub fn deleted(&mut self, name: u32, history: &History) -> Option<String> {
        let (site, watched) = (journal::site(), self.watched());
        history.deleted(name, Trace { texture: watched.id, site });
        test_findings::deleted(watched.id);
        watched.end(Event::Deleted(watched.id, site))
    }

    pub(super) fn contents(&self) -> Option<&Contents> {
        self.0.as_ref().map(|watched| &watched.contents)
    }

    /// `is_certain` says that the draw is sure to read it.
    pub(super) fn sampled(&self, is_certain: bool) {
        if let Some(watched) = &self.0 {
            watched.contents.sampled();
            if is_certain {
                watched.leave_to_draws();
            }
        }
    }

    pub(super) fn label(&self) -> &str {
        self.0.as_ref().map_or("", |watched| &watched.label)
    }

    pub(super) fn site(&self) -> Option<SiteId> {
        self.0.as_ref().filter(|watched| watched.has_image.is_some()).map(|watched| watched.site)
    }
}

impl Watched {
    fn leave_to_draws(&self) {
        self.is_judged.set(true);
        self.suspicion.take();
    }

    fn tell_sampling(&mut self, &Parameters { sampling: own, base_level, max_level, .. }: &Parameters) {
        let (min_filter, mag_filter, compares) = (own.min_filter, own.mag_filter, own.compare_mode != GL_NONE);
        let sampling = Sampling { min_filter, mag_filter, wrap: own.wrap, base_level, max_level, compares };
        if self.sampling.replace(sampling) != Some(sampling) {
            journal::sampling(self.id, sampling);
        }
    }

    fn end(&mut self, event: Event) -> Option<String> {
        if std::mem::replace(&mut self.is_deleted, true) {
            return None;
        }
        self.is_judged.set(true);
        let line = self.suspicion.take().and_then(|(_, suspicion)| suspicion.confirm());
        self.shape.iter().for_each(|_| journal::send(&event));
        line
    }
}

impl Drop for Watched {
    #[cold]
    fn drop(&mut self) {
        self.end(Event::Abandoned(self.id));
    }
}
