//! Finds storage that works only because texshim has an extension that the program's real driver may lack.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::Watching;
use crate::context::Gl;
use crate::gl::Enum;
use crate::profile::features::{ERROR_QUEUE, SIZED_IMAGES};
use crate::profile::{Extensions, Profile};
use crate::report::Warning;
use crate::rules::request::Storage;
use crate::rules::select::Selected;
use crate::rules::{self, TextureState};

/// Loaders read the list in one context and go by it in all.
static WERE_READ: AtomicBool = AtomicBool::new(false);

pub fn were_read() {
    WERE_READ.store(true, Relaxed);
}

impl Gl<'_> {
    /// For accepted storage. A harness has chosen its extensions, and the suffix `EXT` shows that a program knows.
    pub(super) fn check_storage_extension(&mut self, selected: Selected, request: &Storage) {
        let (Some(Watching { watcher, call, .. }), profile) =
            (self.context.observer.0.as_deref_mut(), &self.context.profile)
        else {
            return;
        };
        let is_for_a_driver = profile.is_es() && profile.has(SIZED_IMAGES) && !profile.has(ERROR_QUEUE);
        if !is_for_a_driver || WERE_READ.load(Relaxed) || call.call().command.name().ends_with("EXT") {
            return;
        }
        let others = profile.extensions().without(Extensions::named(&["GL_EXT_texture_storage"]));
        let without = Profile::advertised(profile.api(), profile.version(), others, profile.limits);
        if rules::storage::check(&without, selected, &TextureState::new(1, selected.target), request).is_err() {
            watcher.warn_once_here(call.call(), Some(Warning::StorageNeedsExtension { format: Enum(request.format) }));
        }
    }
}
