//! `TEXSHIM_LOG`.

use std::fmt::Display;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::gl::Command;
use crate::settings;

#[inline]
pub fn is_on() -> bool {
    settings::environment().log.is_some()
}

pub fn line(text: impl Display) {
    if let Some(log) = &settings::environment().log {
        // A log that has become unwritable is no reason to disturb the program.
        let _ = log.write_line(text);
    }
}

/// Safe in a signal handler. The text ends with its newline.
pub(super) fn finished_line(text: &str) {
    if let Some(log) = &settings::environment().log {
        let _ = log.write(text.as_bytes());
    }
}

/// Logs a function that does not do its work, the first time that the process calls it.
pub fn once_for(command: Command, remark: &str) {
    static NAMED: [AtomicBool; Command::COUNT] = [const { AtomicBool::new(false) }; _];
    if is_on() && !NAMED[command.index()].swap(true, Relaxed) {
        line(format_args!("{command} {remark}"));
    }
}
