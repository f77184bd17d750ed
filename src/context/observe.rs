//! What happens to textures, for the reports and warnings that watch them.

use super::Gl;
use super::objects::Id;
use super::texture::Texture;
use super::transfer::Incoming;
use crate::rules::region::{Region, Transfer};

pub enum Observation<'a> {
    /// A name got its texture, which for a view already has its levels.
    Created(Id<Texture>),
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

/// What is remembered about each texture.
#[derive(Default)]
pub struct Record {}

pub struct Observer {
    on: bool,
}

impl Observer {
    pub fn new() -> Self {
        Self { on: false }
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
    fn record(&mut self, _observation: Observation) {}
}
