//! What all contexts of the process have found since a test framework began a test.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use texshim_journal::{Problem, Severity, TextureId};

use super::per_process::PerProcess;
use super::watcher::keep_line;
use crate::rules::TextureState;

#[derive(Default)]
struct Kept {
    errors: String,
    warnings: String,
    /// With their labels.
    undeleted: BTreeMap<TextureId, (TextureState, String)>,
}

static IS_ON: AtomicBool = AtomicBool::new(false);
static KEPT: PerProcess<Kept> = PerProcess::new();

#[inline]
pub fn is_on() -> bool {
    IS_ON.load(Relaxed)
}

pub fn begin() {
    *KEPT.lock() = Kept::default();
    IS_ON.store(true, Relaxed);
}

pub fn take_errors() -> String {
    std::mem::take(&mut KEPT.lock().errors)
}

pub fn take_warnings() -> String {
    std::mem::take(&mut KEPT.lock().warnings)
}

pub fn leaks() -> String {
    KEPT.lock().undeleted.values().map(|(texture, label)| super::describe(texture, label)).collect()
}

#[inline]
fn change(work: impl FnOnce(&mut Kept)) {
    if is_on() {
        work(&mut KEPT.lock());
    }
}

pub(super) fn found(Problem { severity, message, .. }: &Problem) {
    change(|kept| keep_line(if *severity == Severity::Error { &mut kept.errors } else { &mut kept.warnings }, message));
}

/// A default texture cannot be deleted, and one from before the test is not the test's to delete.
#[inline]
pub(super) fn defined(id: TextureId, texture: &TextureState, is_new: bool) {
    change(|kept| match kept.undeleted.get_mut(&id) {
        Some((state, _)) => state.clone_from(texture),
        None if is_new && texture.name != 0 => _ = kept.undeleted.insert(id, (texture.clone(), String::new())),
        None => {}
    });
}

pub(super) fn labelled(id: TextureId, label: &str) {
    change(|kept| kept.undeleted.get_mut(&id).into_iter().for_each(|texture| texture.1 = label.into()));
}

#[inline]
pub(super) fn deleted(id: TextureId) {
    change(|kept| _ = kept.undeleted.remove(&id));
}
