//! Settings, from the environment or the C API.

mod config;
mod destination;
pub mod parse;
mod warnings;

use std::ffi::OsStr;
use std::path::PathBuf;

use once_cell::sync::Lazy;

pub use config::Config;
pub use destination::Destination;
pub use warnings::{WarningKind, Warnings};

/// The `TEXSHIM_*` variables, read once for the process.
pub struct Environment {
    pub config: Config,
    pub log: Option<Destination>,
    pub warnings: Warnings,
    /// Whether the layer supplies storage; `None` leaves that to what the driver advertises.
    pub storage: Option<bool>,
    /// Whether the functions that do nothing raise an error.
    pub strict: bool,
    /// The socket on which `texshim run` listens.
    pub journal: Option<PathBuf>,
}

#[inline]
pub fn environment() -> &'static Environment {
    static ENVIRONMENT: Lazy<Environment> = Lazy::new(|| {
        let mut config = Config::default();
        for setting in Config::SETTINGS {
            text_variable(setting, |value| config.set(setting, value));
        }
        Environment {
            config,
            log: variable("log", Destination::parse).flatten(),
            warnings: text_variable("warnings", Warnings::parse).unwrap_or(Warnings::ALL),
            storage: text_variable("storage", parse::switch_or_auto).flatten(),
            strict: text_variable("strict", parse::switch).unwrap_or(false),
            journal: std::env::var_os(texshim_journal::SOCKET_VARIABLE).map(PathBuf::from),
        }
    });
    &ENVIRONMENT
}

fn text_variable<T>(setting: &str, parse: impl FnOnce(&str) -> Result<T, String>) -> Option<T> {
    variable(setting, |value| parse(&value.to_string_lossy()))
}

/// Parses `TEXSHIM_<SETTING>` if it is set. A wrong value is reported on stderr and then ignored.
pub fn variable<T>(setting: &str, parse: impl FnOnce(&OsStr) -> Result<T, String>) -> Option<T> {
    let name = format!("TEXSHIM_{}", setting.to_uppercase());
    let value = std::env::var_os(&name).filter(|value| !value.as_encoded_bytes().trim_ascii().is_empty())?;
    let complain =
        |problem: &String| drop(Destination::Stderr.write_line(format_args!("texshim: {name} is ignored: {problem}")));
    parse(&value).inspect_err(complain).ok()
}
