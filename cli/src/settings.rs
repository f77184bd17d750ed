//! The flags that stand for `TEXSHIM_*` variables. The library alone knows their values, so it checks them.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use clap::Args;

use crate::Result;
use crate::library::Library;

#[derive(Args)]
#[command(next_help_heading = "The GL that texshim is")]
pub struct ProfileFlags {
    /// "4.6 core" (the default), "3.3 compat", "2.1", "es 3.0" and so on, or a profile file
    #[arg(long)]
    profile: Option<OsString>,
    /// all, none, +GL_name or -GL_name, separated by commas
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    extensions: Vec<OsString>,
    /// minimum, or as in MAX_TEXTURE_SIZE=2048, separated by commas
    #[arg(long, value_name = "LIST")]
    limits: Vec<OsString>,
    /// The texture memory, such as 512M, past which calls raise GL_OUT_OF_MEMORY
    #[arg(long, value_name = "SIZE")]
    memory: Option<OsString>,
}

#[derive(Args)]
#[command(next_help_heading = "Other settings")]
pub struct ProcessFlags {
    /// On a driver, hold textures to what a smaller device has: a profile's name, or a profile file
    #[arg(long, value_name = "PROFILE")]
    imitate: Option<OsString>,
    /// Stop in a debugger at the first error or warning
    #[arg(long = "break")]
    breaks: bool,
    /// Also write each error and warning as one plain line to stderr, stdout or a file
    #[arg(long, value_name = "WHERE")]
    log: Option<OsString>,
    /// all, none, +kind or -kind, separated by commas; each warning ends with its kind
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    warnings: Vec<OsString>,
    /// Whether texshim supplies glTexStorage* over a driver
    #[arg(long, value_name = "auto|on|off")]
    storage: Option<OsString>,
    /// Make the functions that draw nothing raise GL_INVALID_OPERATION
    #[arg(long, value_name = "on|off", num_args = 0..=1, default_missing_value = "on")]
    strict: Option<OsString>,
    /// Give a standalone context the newest version that serves the one asked for, as drivers do
    #[arg(long, value_name = "on|off", num_args = 0..=1, default_missing_value = "on")]
    newest: Option<OsString>,
    /// Make every standalone context a debug context
    #[arg(long, value_name = "on|off", num_args = 0..=1, default_missing_value = "on")]
    debug: Option<OsString>,
}

pub struct Setting {
    name: &'static str,
    pub value: OsString,
}

fn given<'a>(flags: impl IntoIterator<Item = (&'static str, &'a [OsString])>) -> Vec<Setting> {
    let flags = flags.into_iter().filter(|(_, values)| !values.is_empty());
    flags.map(|(name, values)| Setting { name, value: values.join(OsStr::new(",")) }).collect()
}

impl ProfileFlags {
    pub fn settings(&self) -> Vec<Setting> {
        given([
            ("profile", self.profile.as_slice()),
            ("extensions", &self.extensions),
            ("limits", &self.limits),
            ("memory", self.memory.as_slice()),
        ])
    }
}

impl ProcessFlags {
    pub fn settings(&self) -> Vec<Setting> {
        given([
            ("imitate", self.imitate.as_slice()),
            ("break", self.breaks.then(|| "on".into()).as_slice()),
            ("log", self.log.as_slice()),
            ("warnings", &self.warnings),
            ("storage", self.storage.as_slice()),
            ("strict", self.strict.as_slice()),
            ("newest", self.newest.as_slice()),
            ("debug", self.debug.as_slice()),
        ])
    }
}

impl Setting {
    pub fn variable(&self) -> String {
        format!("TEXSHIM_{}", self.name.to_uppercase())
    }

    /// A file's name is made absolute, because the program may change its directory.
    pub fn checked(self, library: &Library) -> Result<Self> {
        let Self { name, value } = self;
        library.check_setting(name, &value).map_err(|problem| format!("--{name}: {problem}"))?;
        let file = std::path::absolute(&value).ok().filter(|_| Path::new(&value).is_file()).map(OsString::from);
        Ok(Self { name, value: file.filter(|file| library.check_setting(name, file).is_ok()).unwrap_or(value) })
    }
}
