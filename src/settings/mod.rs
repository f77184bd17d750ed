//! Settings, from the environment or the C API.

mod config;
mod destination;
mod device;
mod idle;
pub mod parse;
mod warnings;

use std::ffi::OsStr;

use once_cell::sync::Lazy;
use texshim_journal::Ring;

pub use config::Config;
pub use destination::Destination;
pub use device::Device;
pub use warnings::{WarningKind, Warnings};

use crate::host;

/// The `TEXSHIM_*` variables, read once for the process.
#[derive(Default)]
pub struct Environment {
    pub config: Config,
    pub log: Option<Destination>,
    pub warnings: Warnings,
    /// Whether the layer supplies storage; `None` leaves that to what the driver advertises.
    pub storage: Option<bool>,
    /// Whether the functions that do nothing raise an error.
    pub strict: bool,
    /// Whether EGL and GLX give the newest version that can stand in for the one asked for.
    pub newest: bool,
    /// Whether the first finding stops in a debugger.
    pub breaks: bool,
    /// Where `texshim run` listens.
    pub journal: Option<&'static Ring>,
    /// Whether anything here needs every call to be looked at.
    pub watches: bool,
}

const VARIABLES: [&str; 12] = [
    "TEXSHIM_PROFILE",
    "TEXSHIM_IMITATE",
    "TEXSHIM_EXTENSIONS",
    "TEXSHIM_LIMITS",
    "TEXSHIM_MEMORY",
    "TEXSHIM_DEBUG",
    "TEXSHIM_LOG",
    "TEXSHIM_WARNINGS",
    "TEXSHIM_STORAGE",
    "TEXSHIM_STRICT",
    "TEXSHIM_NEWEST",
    "TEXSHIM_BREAK",
];

impl Environment {
    /// A wrong value changes nothing.
    pub fn set(&mut self, setting: &str, value: &OsStr) -> Result<(), String> {
        let text = &value.to_string_lossy();
        match parse::setting(setting).as_str() {
            "log" => self.log = Destination::parse(value)?,
            "warnings" => self.warnings = Warnings::parse(text)?,
            "storage" => self.storage = parse::switch_or_auto(text)?,
            "strict" => self.strict = parse::switch(text)?,
            "newest" => self.newest = parse::switch(text)?,
            "break" => self.breaks = parse::switch(text)?,
            _ => host::unnoticed(|| self.config.set(setting, value))?,
        }
        Ok(())
    }

    /// A wrong value is reported on stderr and then ignored.
    fn read() -> Self {
        let mut it = Self { journal: host::journal(), ..Self::default() };
        for name in VARIABLES {
            let value = std::env::var_os(name).filter(|value| !value.as_encoded_bytes().trim_ascii().is_empty());
            if let Some(Err(problem)) = value.map(|value| it.set(name, &value)) {
                _ = Destination::Stderr.write_line(format_args!("texshim: {name} is ignored: {problem}"));
            }
        }
        it.watches = it.log.is_some() || it.journal.is_some() || it.breaks || it.config.imitates();
        it
    }
}

#[inline]
pub fn environment() -> &'static Environment {
    static ENVIRONMENT: Lazy<Environment> = Lazy::new(Environment::read);
    &ENVIRONMENT
}
