//! What is remembered of one context, on either route, in order to warn about its calls.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use texshim_journal::{Event, Gl, Set, Severity, TextureId};

use super::draws::Draws;
use super::place::here;
use super::suspicion::Suspicion;
use super::uploads::Uploads;
use super::{Finding, Upload, Warning, journal, read_backs};
use crate::gl::Call;
use crate::rules::Error;
use crate::rules::footprint::Footprint;
use crate::rules::pixel_store::{Mode, PixelStore, Side};

const MOST_KEPT_BYTES: usize = 1 << 20;
const LONGEST_GROUP_NAME: usize = 256;

static HAS_ANY_ENDED: AtomicBool = AtomicBool::new(false);

pub(super) fn has_any_ended() -> bool {
    HAS_ANY_ENDED.load(Relaxed)
}

/// Adds to the lines that a harness has yet to read, unless it has left too many unread.
pub(super) fn keep_line(lines: &mut String, line: &str) {
    if lines.len() < MOST_KEPT_BYTES {
        lines.extend([line, "\n"]);
    }
}

#[derive(Default)]
pub struct Watcher {
    uploads: Uploads,
    knows_pack_alignment: bool,
    /// The causes and places of the warnings that are given only once for each.
    pub(super) given: Set<u64>,
    pub(super) draws: Draws,
    /// A framebuffer that was found incomplete in a way that the program may only have been trying out.
    probed: Option<(u32, Suspicion)>,
    /// The lines that a harness has yet to read, if it collects them.
    kept: Option<String>,
    /// The open debug groups.
    groups: Vec<String>,
    has_begun: bool,
}

impl Watcher {
    pub fn begin(&mut self, gl: impl FnOnce() -> Gl) {
        if journal::is_on() {
            self.has_begun = true;
            journal::send(&Event::ContextBegan(gl()));
        }
    }

    pub fn group_pushed(&mut self, name: &[u8]) {
        self.groups.push(String::from_utf8_lossy(&name[..name.len().min(LONGEST_GROUP_NAME)]).into_owned());
    }

    pub fn group_popped(&mut self) {
        self.groups.pop();
    }

    /// For a finding of the call in progress.
    pub fn give(&mut self, mut finding: Finding) {
        finding.0.groups.clone_from(&self.groups);
        let is_warning = finding.0.severity == Severity::Warning;
        self.keep(Some(finding.give()).filter(|_| is_warning));
    }

    pub(super) fn suspect(&self, mut finding: Finding) -> Suspicion {
        finding.0.groups.clone_from(&self.groups);
        Suspicion::new(finding)
    }

    pub fn start_keeping(&mut self) {
        self.kept.get_or_insert_default();
    }

    /// What is only suspected so far is included.
    pub fn take_kept(&mut self) -> Option<String> {
        self.kept.as_ref()?;
        self.confirm_suspicions();
        self.kept.replace(String::new())
    }

    pub fn keep(&mut self, line: Option<String>) {
        if let Some((kept, line)) = self.kept.as_mut().zip(line) {
            keep_line(kept, &line);
        }
    }

    fn confirm_suspicions(&mut self) {
        for suspicion in [self.probed.take().map(|(_, suspicion)| suspicion), self.draws.feedback.take()] {
            self.keep(suspicion.and_then(Suspicion::confirm));
        }
    }

    pub fn warn(&mut self, call: Call, warning: Option<Warning>, texture: Option<TextureId>) {
        if let Some(finding) = warning.and_then(|warning| Finding::warning(call, warning)) {
            self.give(finding.about(texture));
        }
    }

    /// The program called `glPixelStore*`, or asked for the unpack alignment, so it has that mode in mind.
    pub fn mode_set(&mut self, mode: Mode, side: Side) {
        match side {
            Side::Unpack => self.uploads.mode_set(mode),
            Side::Pack => self.knows_pack_alignment |= mode == Mode::Alignment,
        }
    }

    pub fn check_upload(&mut self, upload: &Upload) -> Option<Warning> {
        self.uploads.check(upload)
    }

    /// For an accepted read into client memory, by a call that is not told how much there is.
    pub fn check_read_back(&mut self, call: Call, store: &PixelStore, read: &Footprint) {
        let warning = (!self.knows_pack_alignment).then(|| read_backs::check(store, read)).flatten();
        self.warn_once_here(call, warning);
    }

    pub fn warn_once_here(&mut self, call: Call, warning: Option<Warning>) {
        let warning = warning.filter(|warning| self.given.insert(here(warning.kind().name(), || warning.to_string())));
        self.warn(call, warning, None);
    }

    /// The program asked for a framebuffer's status. `error` says why it is not complete, perhaps only on a `device`.
    pub fn status_given(&mut self, call: Call, error: Option<Error>, device: Option<&str>) {
        self.probed = None;
        let Some(error @ Error::FramebufferIncomplete { name, flaw, .. }) = error else { return };
        // A place that asks again after a refusal is going through a list.
        let is_first =
            self.given.insert(here(std::mem::discriminant(&flaw), || (!flaw.may_be_probed()).then_some(name)));
        let Some(finding) = is_first.then(|| Finding::warning(call, Warning::Framebuffer(error))).flatten() else {
            return;
        };
        match flaw.may_be_probed() {
            false => self.give(finding.imitating(device)),
            true if name == 0 => {}
            true => self.probed = Some((name, self.suspect(finding.imitating(device)))),
        }
    }

    /// A framebuffer, or with `None` any, was changed or deleted, or a call failed on it and was explained.
    pub fn framebuffer_dealt_with(&mut self, name: Option<u32>) {
        self.probed.take_if(|(probed, _)| name.is_none_or(|name| name == *probed));
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        HAS_ANY_ENDED.store(true, Relaxed);
        self.confirm_suspicions();
        if self.has_begun {
            journal::send(&Event::ContextEnded);
        }
    }
}
