//! What happens to textures, for the reports and warnings that watch them.

mod extensions;
mod inventory;
mod pictures;
mod scene;
mod transfers;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub use pictures::Picture;
use texshim_journal::TextureId;

use super::objects::Id;
use super::texture::Texture;
use super::transfer::Incoming;
use super::{Gl, strings};
use crate::gl::{Call, GL_EXTENSIONS, GLenum};
use crate::profile::Profile;
pub use crate::report::Record;
use crate::report::{self, Finding, KeptCall, Warning, Watcher, test_findings};
use crate::rules::Error;
use crate::rules::pixel_store::{Mode, Side};
use crate::rules::region::{Region, Transfer};
use crate::settings;

pub enum Observation<'a> {
    /// A name is about to be bound, or used as if it were.
    Binding(u32),
    /// A name got its texture.
    Created(Id<Texture>),
    /// A name got a view of another texture.
    Viewed {
        view: Id<Texture>,
        original: Id<Texture>,
    },
    ParameterSet(Id<Texture>),
    /// It can now be written from outside this context's sight.
    Exposed(Id<Texture>),
    /// A level was attached to a framebuffer or bound to an image unit, where drawing would write to it.
    Attached(Id<Texture>, u32),
    ModeSet(Mode, Side),
    SamplerBound,
    StringRead(GLenum),
    /// Its images or storage changed. Also sent for default textures.
    Redefined(Id<Texture>),
    /// A level, or with `None` all of its storage, got its size and no texels.
    LeftBlank(Id<Texture>, Option<u32>),
    Labelled(Id<Texture>),
    Uploaded(Id<Texture>, &'a Region, &'a Incoming),
    /// A level was cleared or copied into. Also sent for renderbuffers and window buffers.
    Written(Id<Texture>, u32),
    /// A draw would have changed a level.
    Drawn(Id<Texture>, u32),
    ReadBack(Id<Texture>, &'a Transfer),
    /// `glGenerateMipmap` was accepted.
    GeneratingMipmaps(Id<Texture>),
    /// The levels after the first of these were made from it.
    Generated(Id<Texture>, [u32; 2]),
    /// Its name is gone, but it can still be looked at.
    Deleted(Id<Texture>),
    /// The program asked for a framebuffer's status.
    Status(Option<Error>),
    /// The framebuffer of this name was changed or deleted.
    FramebufferChanged(u32),
    TextureBarrier,
    GroupPushed,
    GroupPopped,
    /// The call in progress is about this texture, whether or not it succeeds.
    Concerns(Id<Texture>),
}

/// Empty while nobody listens.
pub struct Observer(Option<Box<Watching>>);

struct Watching {
    watcher: Watcher,
    /// The one in progress.
    call: KeptCall,
    subject: Option<TextureId>,
}

static KEEPS_WARNINGS: AtomicBool = AtomicBool::new(false);

/// Contexts that are made from now on keep their warnings for a harness.
pub fn keep_warnings_in_new_contexts() {
    KEEPS_WARNINGS.store(true, Relaxed);
}

impl Observer {
    pub fn new(profile: &Profile) -> Self {
        let mut observer = Self(None);
        settings::environment().idle_without_a_driver().for_each(report::remark);
        if report::is_listening() || test_findings::is_on() {
            observer.begin_watching(profile);
        }
        if KEEPS_WARNINGS.load(Relaxed) {
            observer.keep_warnings();
        }
        observer
    }

    #[cold]
    fn begin_watching(&mut self, profile: &Profile) {
        self.switch_on().begin(|| texshim_journal::Gl {
            is_standalone: true,
            renderer: strings::RENDERER.replace('\0', ""),
            version: strings::version(profile).replace('\0', ""),
            imitates: settings::environment().config.standalone_imitation(),
        });
    }

    #[cold]
    fn switch_on(&mut self) -> &mut Watcher {
        let new = || Box::new(Watching { watcher: Watcher::default(), call: KeptCall::BLANK, subject: None });
        &mut self.0.get_or_insert_with(new).watcher
    }

    pub fn keep_warnings(&mut self) {
        self.switch_on().start_keeping();
    }

    /// `None` unless they are kept.
    pub fn take_warnings(&mut self) -> Option<String> {
        self.0.as_mut()?.watcher.take_kept()
    }

    #[inline]
    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    #[inline]
    pub fn begin(&mut self, call: Call) {
        if let Some(watching) = &mut self.0 {
            watching.call.replace(call);
            watching.subject = None;
        }
    }
}

impl Gl<'_> {
    #[inline]
    pub fn observe(&mut self, observation: Observation) {
        if self.context.observer.is_on() {
            // A copy, so that the caller can keep its own in registers.
            Gl { context: self.context, shared: self.shared }.record(observation);
        }
    }

    pub fn report_rejection(&mut self, call: Call, error: &Error, was_expected: bool) {
        let Some(Watching { watcher, subject, .. }) = self.context.observer.0.as_deref_mut() else { return };
        if let Error::FramebufferIncomplete { name, .. } = error {
            watcher.framebuffer_dealt_with(Some(*name));
        }
        if !was_expected {
            watcher.give(Finding::breach(call, error.code(), error, self.shared.history.behind(error)).about(*subject));
        }
    }

    #[cold]
    fn record(&mut self, observation: Observation) {
        self.picture_or_check(&observation);
        let takes_any_name = self.context.takes_any_name();
        let Some(Watching { watcher, call, subject }) = self.context.observer.0.as_deref_mut() else { return };
        let (textures, history, call) = (&mut self.shared.textures, &self.shared.history, call.call());
        macro_rules! parts {
            ($id:expr) => {{
                let Texture { record, state, .. } = &mut textures[$id];
                (record, &*state)
            }};
        }
        match observation {
            Observation::Binding(name) => {
                let names = &self.shared.texture_names;
                if takes_any_name && !names.is_reserved(name) && names.find(name).is_none() {
                    history.bound_unasked(name);
                }
            }
            Observation::Created(id) | Observation::Redefined(id) => {
                let (record, state) = parts!(id);
                record.defined(state, history);
            }
            Observation::LeftBlank(id, level) => textures[id].record.left_blank(level),
            Observation::Labelled(id) => {
                let Texture { record, label, .. } = &mut textures[id];
                record.labelled(label.bytes());
            }
            Observation::Uploaded(id, &Region { level, .. }, _)
            | Observation::Written(id, level)
            | Observation::Drawn(id, level) => {
                let (record, state) = parts!(id);
                record.written(state, level);
            }
            Observation::Generated(id, _) => {
                let (record, state) = parts!(id);
                record.generated(state);
            }
            Observation::Viewed { view, original } => {
                let mut original_record = std::mem::take(&mut textures[original].record);
                let (record, state) = parts!(view);
                record.viewed(&mut original_record);
                record.defined(state, history);
                let levels = state.immutable().map_or(0, |storage| storage.levels);
                textures[original].record = original_record;
                (0..levels).for_each(|level| self.send_thumbnails(view, level, None));
            }
            Observation::ParameterSet(id) => {
                let (record, state) = parts!(id);
                record.review(state);
            }
            Observation::Exposed(id) => textures[id].record.exposed(None),
            Observation::Attached(id, level) => textures[id].record.exposed(Some(level)),
            Observation::ModeSet(mode, side) => watcher.mode_set(mode, side),
            Observation::StringRead(GL_EXTENSIONS) => extensions::were_read(),
            Observation::StringRead(_) => {}
            Observation::SamplerBound => report::sampler_bound(),
            Observation::ReadBack(id, transfer) => {
                let (record, state) = parts!(id);
                watcher.warn(call, record.read_back(state.name, transfer.region.level), record.id());
            }
            Observation::GeneratingMipmaps(id) => {
                let (record, state) = parts!(id);
                watcher.warn(call, record.once(Warning::for_generating_mipmaps(state)), record.id());
            }
            Observation::Deleted(id) => {
                let (record, state) = parts!(id);
                watcher.keep(record.deleted(state.name, history));
            }
            Observation::Status(error) => watcher.status_given(call, error, None),
            Observation::FramebufferChanged(name) => watcher.framebuffer_dealt_with(Some(name)),
            Observation::TextureBarrier => watcher.texture_barrier(),
            Observation::GroupPushed => watcher.group_pushed(self.context.debug.innermost_group()),
            Observation::GroupPopped => watcher.group_popped(),
            Observation::Concerns(id) => *subject = textures[id].record.id(),
        }
    }

    /// The part of [`Self::record`] that needs more of the context than one texture.
    fn picture_or_check(&mut self, observation: &Observation) {
        match *observation {
            Observation::Uploaded(id, region, incoming) => {
                self.check_upload(id, region, incoming);
                self.send_thumbnails(id, region.level, Some(region));
            }
            Observation::Written(id, level) => self.send_thumbnails(id, level, None),
            Observation::Generated(id, [first, last]) => {
                (first + 1..=last).for_each(|level| self.send_thumbnails(id, level, None));
            }
            Observation::Deleted(id) => self.note_lost_bindings(id),
            _ => {}
        }
    }
}
