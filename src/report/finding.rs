//! An error or warning in words, on its way to the log and to `texshim run`.

use std::fmt::Display;

use texshim_journal::{Problem, Severity, SiteId};

use super::history::Past;
use super::{Warning, journal, log};
use crate::gl::{Enum, GLenum};
use crate::rules::Error;
use crate::settings::{self, WarningKind};

pub struct Finding(pub(super) Problem);

pub(super) fn is_wanted(kind: WarningKind) -> bool {
    settings::environment().warnings.contains(kind)
}

impl Finding {
    /// A call that raised `code`. `rule` is the same for every breach of one rule.
    pub fn error(call: impl Display, code: GLenum, rule: &str, reason: impl Display) -> Self {
        let (code, related) = (Enum(code).to_string(), Vec::new());
        let message = format!("{call}: {code}: {reason}");
        Self(Problem { severity: Severity::Error, site: journal::site(), code, rule: rule.into(), message, related })
    }

    /// A driver's `code` may be another than the rule's.
    pub fn breach(call: impl Display, code: GLenum, error: &Error, past: Option<Past>) -> Self {
        let remark = past.map(|past| format!("; {past}")).unwrap_or_default();
        Self::error(call, code, error.rule(), format_args!("{error}{remark}"))
            .with_places(past.map(|past| past.place()))
    }

    /// `None` if its kind is switched off. `subject` is the call that drew it.
    pub fn warning(subject: impl Display, warning: Warning) -> Option<Self> {
        is_wanted(warning.kind()).then(|| Self::of_kind(warning.kind(), journal::site(), subject, warning))
    }

    pub(super) fn of_kind(kind: WarningKind, site: SiteId, subject: impl Display, text: impl Display) -> Self {
        let (name, related) = (kind.name(), Vec::new());
        let message = format!("{subject}: warning: {text} [{name}]");
        Self(Problem { severity: Severity::Warning, site, code: name.into(), rule: name.into(), message, related })
    }

    /// Keeps it apart from others of its kind at the same place.
    pub(super) fn caused_by(mut self, cause: u64) -> Self {
        self.0.rule = format!("{} {cause:x}", self.0.code);
        self
    }

    pub(super) fn with_places(mut self, places: impl IntoIterator<Item = (String, SiteId)>) -> Self {
        self.0.related.extend(places);
        self
    }

    /// Returns its line.
    pub fn give(self) -> String {
        let line = self.0.message.clone();
        log::line(&line);
        if journal::is_on() {
            journal::problem(self.0);
        }
        line
    }
}
