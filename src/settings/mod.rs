//! Settings, from the environment or the C API.

mod config;
mod destination;
mod device;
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
    /// Where `texshim run` listens.
    pub journal: Option<&'static Ring>,
}

impl Environment {
    /// Those that belong to the process, not to a context.
    const SETTINGS: [&str; 4] = ["log", "warnings", "storage", "strict"];

    /// A wrong value changes nothing.
    pub fn set(&mut self, setting: &str, value: &OsStr) -> Result<(), String> {
        let text = &value.to_string_lossy();
        match parse::setting(setting).as_str() {
            "log" => self.log = Destination::parse(value)?,
            "warnings" => self.warnings = Warnings::parse(text)?,
            "storage" => self.storage = parse::switch_or_auto(text)?,
            "strict" => self.strict = parse::switch(text)?,
            _ => host::unnoticed(|| self.config.set(setting, value))?,
        }
        Ok(())
    }

    fn read() -> Self {
        let mut environment = Self { journal: host::journal(), ..Self::default() };
        for setting in Config::SETTINGS.into_iter().chain(Self::SETTINGS) {
            variable(setting, |value| environment.set(setting, value));
        }
        environment
    }
}

#[inline]
pub fn environment() -> &'static Environment {
    static ENVIRONMENT: Lazy<Environment> = Lazy::new(Environment::read);
    &ENVIRONMENT
}

/// Parses `TEXSHIM_<SETTING>` if it is set. A wrong value is reported on stderr and then ignored.
fn variable(setting: &str, parse: impl FnOnce(&OsStr) -> Result<(), String>) {
    let name = format!("TEXSHIM_{}", setting.to_ascii_uppercase());
    let value = std::env::var_os(&name).filter(|value| !value.as_encoded_bytes().trim_ascii().is_empty());
    if let Some(Err(problem)) = value.map(|value| parse(&value)) {
        _ = Destination::Stderr.write_line(format_args!("texshim: {name} is ignored: {problem}"));
    }
}
