//! The account of live textures. Each route keeps a [`Record`] with each texture, and tells it what happens.

use std::collections::BTreeMap;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use texshim_journal::{Event, Shape, SiteId, TextureId, Thumbnail};

use super::per_process::PerProcess;
use super::warning::WrittenLevels;
use super::{Warning, journal};
use crate::gl::Enum;
use crate::host;
use crate::rules::{Image, Images, TextureState};
use crate::settings::Warnings;

/// Empty, and free, until it is told something. Dropped without [`Self::deleted`], its texture counts as a leak.
#[derive(Default)]
pub struct Record(Option<Box<Watched>>);

struct Watched {
    id: TextureId,
    /// Where it got its first image or, until then, where it was created.
    site: SiteId,
    shape: Option<Shape>,
    written: WrittenLevels,
    unspent_warnings: Warnings,
    is_suspect: bool,
    is_deleted: bool,
}

/// A warning that the program may yet put right. It is given when the texture or the process ends.
struct Suspicion {
    name: u32,
    site: SiteId,
    warning: Warning,
}

static SUSPICIONS: PerProcess<BTreeMap<TextureId, Suspicion>> = PerProcess::new();

static USES_SAMPLERS: AtomicBool = AtomicBool::new(false);

/// The program bound a sampler object, so a texture's own filter no longer says how it is sampled.
pub fn sampler_bound() {
    USES_SAMPLERS.store(true, Relaxed);
}

impl Suspicion {
    fn confirm(self) {
        if !USES_SAMPLERS.load(Relaxed) {
            super::warning_at(|| self.site, format_args!("texture {}", self.name), self.warning);
        }
    }
}

extern "C" fn confirm_all() {
    let _ =
        std::panic::catch_unwind(|| std::mem::take(&mut *SUSPICIONS.lock()).into_values().for_each(Suspicion::confirm));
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

fn shape_of(texture: &TextureState) -> Shape {
    let (first, levels, bytes) = extent(texture);
    let [width, height, depth] = first.map_or([0; 3], |image| image.size.array());
    Shape {
        name: texture.name,
        target: texture.target.name().to_string(),
        format: first.map(|image| Enum(image.internal_format).to_string()),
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
            let (site, shape, written, unspent_warnings, is_suspect, is_deleted) = Default::default();
            Box::new(Watched {
                id: NEXT_ID.fetch_add(1, Relaxed),
                site,
                shape,
                written,
                unspent_warnings,
                is_suspect,
                is_deleted,
            })
        })
    }

    /// The texture was created, or its images changed.
    pub fn defined(&mut self, texture: &TextureState) {
        let watched = self.watched();
        let shape = journal::is_on().then(|| shape_of(texture));
        if let Some(shape) = shape.filter(|shape| watched.shape.as_ref() != Some(shape)) {
            if watched.shape.as_ref().is_none_or(|old| old.format.is_none()) {
                watched.site = journal::site();
            }
            journal::send(&Event::Texture(watched.id, watched.site, shape.clone()));
            watched.shape = Some(shape);
        }
        self.review(texture);
    }

    /// In place of [`Self::defined`], for a new view.
    pub fn viewed(&mut self, view: &TextureState, original: &mut Self) {
        journal::send(&Event::View(self.watched().id, original.watched().id));
        original.exposed();
        self.exposed();
        self.defined(view);
    }

    pub fn labelled(&mut self, label: &[u8]) {
        journal::send(&Event::Label(self.watched().id, String::from_utf8_lossy(label).into_owned()));
    }

    /// Never for a renderbuffer or window, which the account has not been told of.
    pub fn wants_thumbnails(&mut self) -> bool {
        self.watched().shape.is_some() && journal::wants_thumbnails()
    }

    pub fn pictured(&mut self, thumbnail: Thumbnail) {
        journal::send(&Event::Thumbnail(self.watched().id, thumbnail));
    }

    /// A level was uploaded to, cleared, copied into or generated. [`Self::review`] should follow.
    pub fn written(&mut self, level: u32) {
        let written = &mut self.watched().written;
        *written = written.with(level);
    }

    /// It can now be written in ways that are not seen: through a framebuffer, an image unit or a view.
    pub fn exposed(&mut self) {
        let watched = self.watched();
        watched.written = WrittenLevels::ALL;
        watched.suspect(None);
    }

    /// Its texels or parameters changed.
    pub fn review(&mut self, texture: &TextureState) {
        let watched = self.watched();
        let warning = Warning::for_sampling(texture, watched.written);
        watched.suspect(warning.map(|warning| Suspicion { name: texture.name, site: watched.site, warning }));
    }

    pub fn read_back(&mut self, name: u32, level: u32) -> Option<Warning> {
        let warning = Warning::for_reading(name, level, self.watched().written);
        self.once(warning)
    }

    /// Lets each kind of warning through once for this texture, however many frames repeat the call.
    pub fn once(&mut self, warning: Option<Warning>) -> Option<Warning> {
        warning.filter(|warning| self.watched().unspent_warnings.remove(warning.kind()))
    }

    pub fn deleted(&mut self) {
        let watched = self.watched();
        watched.end(Event::Deleted);
        watched.is_deleted = true;
    }
}

impl Watched {
    fn suspect(&mut self, suspicion: Option<Suspicion>) {
        static AT_EXIT: Once = Once::new();
        let suspicion = suspicion.filter(|_| !self.is_deleted);
        let was_suspect = std::mem::replace(&mut self.is_suspect, suspicion.is_some());
        if let Some(suspicion) = suspicion {
            AT_EXIT.call_once(|| host::at_exit(confirm_all));
            SUSPICIONS.lock().insert(self.id, suspicion);
        } else if was_suspect {
            SUSPICIONS.lock().remove(&self.id);
        }
    }

    fn end(&mut self, event: fn(TextureId) -> Event) {
        if !self.is_deleted {
            let suspicion = self.is_suspect.then(|| SUSPICIONS.lock().remove(&self.id)).flatten();
            suspicion.into_iter().for_each(Suspicion::confirm);
            self.shape.iter().for_each(|_| journal::send(&event(self.id)));
        }
    }
}

impl Drop for Watched {
    #[cold]
    fn drop(&mut self) {
        self.end(Event::Abandoned);
    }
}
