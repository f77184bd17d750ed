//! An error or warning in words, on its way to the log and to `texshim run`.

use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use texshim_journal::{Problem, Severity, SiteId, TextureId};

use super::history::Past;
use super::place::digest;
use super::{Warning, journal, log, test_findings};
use crate::gl::{Enum, GLenum};
use crate::host;
use crate::rules::Error;
use crate::settings::{self, WarningKind};

pub struct Finding(pub(super) Problem);

pub(super) fn is_wanted(kind: WarningKind) -> bool {
    settings::environment().warnings.contains(kind)
}

/// Names the imitated device in a line of the log, between its code and its reason.
pub fn imitating(mut line: String, device: Option<&str>) -> String {
    if let Some((device, (at, _))) = device.zip(line.match_indices(": ").nth(1)) {
        line.insert_str(at, &format!(": imitating {device}"));
    }
    line
}

impl Finding {
    fn new(severity: Severity, site: SiteId, code: String, rule: &str, message: String) -> Self {
        // One instruction may call many functions, through a pointer.
        let mut rule = format!("{rule} {code} {}", message.split(['(', ':', ' ']).next().unwrap_or_default());
        if journal::is_vague(site) {
            let words: Vec<_> = message.split([' ', '(']).filter(|word| !word.starts_with("0x")).collect();
            rule = format!("{rule} {:x}", digest(words));
        }
        Self(Problem { code, rule, message, frame: journal::frame(), ..journal::blank_problem(severity, site) })
    }

    /// A call that raised `code`. `rule` is the same for every breach of one rule.
    pub fn error(call: impl Display, code: GLenum, rule: &str, reason: impl Display) -> Self {
        let code = Enum(code).to_string();
        let message = format!("{call}: {code}: {reason}");
        Self::new(Severity::Error, journal::site(), code, rule, message)
    }

    /// A driver's `code` may be another than the rule's.
    pub fn breach(call: impl Display, code: GLenum, error: &Error, past: Option<Past>) -> Self {
        let remark = past.map(|past| format!("; {past}")).unwrap_or_default();
        Self::error(call, code, error.rule(), format_args!("{error}{remark}")).with_past(past)
    }

    /// `None` if its kind is switched off. `subject` is the call that drew it.
    pub fn warning(subject: impl Display, warning: Warning) -> Option<Self> {
        is_wanted(warning.kind()).then(|| Self::of_kind(warning.kind(), journal::site(), subject, warning))
    }

    pub(super) fn of_kind(kind: WarningKind, site: SiteId, subject: impl Display, text: impl Display) -> Self {
        let name = kind.name();
        Self::new(Severity::Warning, site, name.into(), "", format!("{subject}: warning: {text} [{name}]"))
    }

    /// Keeps it apart from others of its kind at the same place.
    pub(super) fn caused_by(mut self, cause: u64) -> Self {
        self.0.rule = format!("{} {cause:x}", self.0.rule);
        self
    }

    pub fn imitating(self, device: Option<&str>) -> Self {
        Self(Problem { message: imitating(self.0.message, device), ..self.0 })
    }

    /// The first texture that it is said to be about stands.
    pub fn about(mut self, texture: Option<TextureId>) -> Self {
        self.0.texture = self.0.texture.or(texture);
        self
    }

    pub(super) fn with_place(mut self, place: Option<(String, SiteId)>) -> Self {
        self.0.related.extend(place);
        self
    }

    pub(super) fn with_past(self, past: Option<Past>) -> Self {
        self.with_place(past.map(|past| past.place())).about(past.map(|past| past.texture()))
    }

    /// Returns its line.
    pub fn give(self) -> String {
        static HAS_STOPPED: AtomicBool = AtomicBool::new(false);
        let line = self.0.message.clone();
        log::line(&line);
        test_findings::found(&self.0);
        // The command knows which findings are suppressed, so it decides where to stop.
        let stops = match journal::is_on() {
            true => journal::problem(self.0),
            false => settings::environment().breaks && !HAS_STOPPED.swap(true, Relaxed),
        };
        if stops {
            host::trap();
        }
        line
    }
}
