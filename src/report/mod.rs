//! What texshim tells people, on either route: errors, warnings, the account of textures, and debug messages.
//!
//! Errors and warnings go to `TEXSHIM_LOG` and to `texshim run`. They take their call site from the stack, so they are
//! reported from inside the program's call.

mod account;
pub mod debug;
mod description;
mod journal;
pub mod log;
mod per_process;
mod rejection;
pub mod transfer;
mod uploads;
mod warning;

use std::fmt::Display;

use texshim_journal::{Problem, Severity, SiteId};

pub use account::{Record, extent, sampler_bound};
pub use description::Description;
pub use rejection::Rejection;
pub use uploads::{Upload, Uploads};
pub use warning::Warning;

use crate::gl::{Call, Enum, GLenum};
use crate::settings;

/// If not, nothing else here is worth calling.
#[inline]
pub fn is_listening() -> bool {
    log::is_on() || journal::is_on()
}

pub fn error(rejection: &Rejection) {
    problem(Severity::Error, Enum(rejection.error.code()), rejection.error.rule(), rejection, journal::site);
}

/// An error that a driver raised and the rules do not account for.
pub fn driver_error(call: Call, code: GLenum) {
    let message = format_args!("{call}: {}: the driver rejected this call", Enum(code));
    problem(Severity::Error, Enum(code), "Driver", message, journal::site);
}

/// `subject` is the call that drew the warning.
pub fn warning(subject: impl Display, warning: Warning) {
    warning_at(journal::site, subject, warning);
}

fn warning_at(site: impl FnOnce() -> SiteId, subject: impl Display, warning: Warning) {
    let name = warning.kind().name();
    if is_listening() && settings::environment().warnings.contains(warning.kind()) {
        problem(Severity::Warning, name, name, format_args!("{subject}: warning: {warning} [{name}]"), site);
    }
}

fn problem(
    severity: Severity,
    code: impl Display,
    rule: &'static str,
    message: impl Display,
    site: impl FnOnce() -> SiteId,
) {
    log::line(&message);
    if journal::is_on() {
        let (code, message) = (code.to_string(), message.to_string());
        journal::problem(Problem { severity, site: site(), code, rule: rule.into(), message, related: Vec::new() });
    }
}
