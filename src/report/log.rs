//! `TEXSHIM_LOG`.

use std::fmt::Display;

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
