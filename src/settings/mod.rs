//! Settings, from the environment or the C API.

mod config;
mod destination;
pub mod parse;

use std::ffi::OsStr;

use once_cell::sync::Lazy;

pub use config::Config;
pub use destination::Destination;

/// The `TEXSHIM_*` variables, read once for the process.
pub struct Environment {
    pub config: Config,
    pub log: Option<Destination>,
}

#[inline]
pub fn environment() -> &'static Environment {
    static ENVIRONMENT: Lazy<Environment> = Lazy::new(|| {
        let mut config = Config::default();
        for setting in Config::SETTINGS {
            variable(setting, |value| config.set(setting, &value.to_string_lossy()));
        }
        Environment { config, log: variable("log", Destination::parse).flatten() }
    });
    &ENVIRONMENT
}

/// Parses `TEXSHIM_<SETTING>` if it is set. A wrong value is reported on stderr and then ignored.
pub fn variable<T>(setting: &str, parse: impl FnOnce(&OsStr) -> Result<T, String>) -> Option<T> {
    let name = format!("TEXSHIM_{}", setting.to_uppercase());
    let value = std::env::var_os(&name).filter(|value| !value.as_encoded_bytes().trim_ascii().is_empty())?;
    let complain =
        |problem: &String| drop(Destination::Stderr.write_line(format_args!("texshim: {name} is ignored: {problem}")));
    parse(&value).inspect_err(complain).ok()
}
