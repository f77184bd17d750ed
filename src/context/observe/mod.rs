//! What happens to textures, for the reports and warnings that watch them.

mod inventory;
mod pictures;

pub use pictures::Picture;

use super::Gl;
use super::objects::Id;
use super::texture::Texture;
use super::transfer::{Incoming, Origin};
pub use crate::report::Record;
use crate::report::{self, Upload, Uploads, Warning};
use crate::rules::pixel_store::Mode;
use crate::rules::region::{Region, Transfer};

pub enum Observation<'a> {
    /// A name got its texture.
    Created(Id<Texture>),
    /// A name got a view of another texture.
    Viewed {
        view: Id<Texture>,
        original: Id<Texture>,
    },
    ParameterSet(Id<Texture>),
    /// It was attached to a framebuffer or bound to an image unit, where drawing would write to it.
    Exposed(Id<Texture>),
    UnpackModeSet(Mode),
    SamplerBound,
    /// Its images or storage changed. Also sent for default textures.
    Redefined(Id<Texture>),
    Labelled(Id<Texture>),
    Uploaded(Id<Texture>, &'a Region, &'a Incoming),
    /// A level was cleared, copied into or generated. Also sent for renderbuffers and window buffers.
    Written(Id<Texture>, u32),
    ReadBack(Id<Texture>, &'a Transfer),
    /// `glGenerateMipmap` was accepted.
    GeneratingMipmaps(Id<Texture>),
    /// Its name is gone, but it can still be looked at.
    Deleted(Id<Texture>),
}

pub struct Observer {
    on: bool,
    uploads: Uploads,
    /// Drawn by the call in progress, and reported as it returns.
    pub warnings: Vec<Warning>,
}

impl Observer {
    pub fn new() -> Self {
        Self { on: report::is_listening(), uploads: Uploads::default(), warnings: Vec::new() }
    }

    #[inline]
    pub fn is_on(&self) -> bool {
        self.on
    }
}

impl Gl<'_> {
    #[inline]
    pub(super) fn observe(&mut self, observation: Observation) {
        if self.context.observer.is_on() {
            self.record(observation);
        }
    }

    #[cold]
    fn record(&mut self, observation: Observation) {
        let textures = &mut self.shared.textures;
        match observation {
            Observation::Created(id) | Observation::Redefined(id) => {
                let Texture { record, state, .. } = &mut textures[id];
                record.defined(state);
            }
            Observation::Labelled(id) => {
                let Texture { record, label, .. } = &mut textures[id];
                record.labelled(label.bytes());
            }
            Observation::Uploaded(id, region, incoming) => {
                let warning = self.check_upload(id, region, incoming);
                self.warn(id, warning);
                self.record_writing(id, region.level, Some(region));
            }
            Observation::Written(id, level) => self.record_writing(id, level, None),
            Observation::Viewed { view, original } => {
                let mut original_record = std::mem::take(&mut textures[original].record);
                let Texture { record, state, .. } = &mut textures[view];
                record.viewed(state, &mut original_record);
                let levels =
                    state.immutable().filter(|_| record.wants_thumbnails()).map_or(0, |storage| storage.levels);
                textures[original].record = original_record;
                (0..levels).for_each(|level| self.send_thumbnails(view, level, None));
            }
            Observation::ParameterSet(id) => {
                let Texture { record, state, .. } = &mut textures[id];
                record.review(state);
            }
            Observation::Exposed(id) => textures[id].record.exposed(),
            Observation::UnpackModeSet(mode) => self.context.observer.uploads.mode_set(mode),
            Observation::SamplerBound => report::sampler_bound(),
            Observation::ReadBack(id, transfer) => {
                let Texture { record, state, .. } = &mut textures[id];
                self.context.observer.warnings.extend(record.read_back(state.name, transfer.region.level));
            }
            Observation::GeneratingMipmaps(id) => {
                let warning = Warning::for_generating_mipmaps(&textures[id].state);
                self.warn(id, warning);
            }
            Observation::Deleted(id) => textures[id].record.deleted(),
        }
    }

    fn record_writing(&mut self, id: Id<Texture>, level: u32, region: Option<&Region>) {
        let Texture { record, state, .. } = &mut self.shared.textures[id];
        record.written(level);
        record.review(state);
        if record.wants_thumbnails() {
            self.send_thumbnails(id, level, region);
        }
    }

    fn warn(&mut self, id: Id<Texture>, warning: Option<Warning>) {
        self.context.observer.warnings.extend(self.shared.textures[id].record.once(warning));
    }

    fn check_upload(&mut self, id: Id<Texture>, region: &Region, incoming: &Incoming) -> Option<Warning> {
        let Incoming { origin, placement } = incoming;
        let (address, bytes) = match origin {
            Origin::Client(pointer) => (pointer.address(), pointer.bytes(placement.start, placement.len).ok()),
            Origin::Buffer { buffer, offset } => {
                (*offset, self.shared.buffers[*buffer].bytes().get(offset + placement.start as usize..))
            }
            Origin::Framebuffer(_) => return None,
        };
        let (texture, store) = (self.shared.textures[id].state.name, &self.context.unpack);
        self.context.observer.uploads.check(&Upload { texture, region, store, placement, address, bytes })
    }
}
