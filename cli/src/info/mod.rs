//! `texshim info`.

mod driver;

use std::path::PathBuf;

use clap::Args;

use crate::library::{self, Library};
use crate::settings::ProfileFlags;
use crate::{Result, emit};
use driver::Flavour;

#[derive(Args)]
pub struct Options {
    /// Ask the installed driver, through EGL; --profile picks its core, compatibility or ES side
    #[arg(long, conflicts_with_all = ["extensions", "limits"])]
    driver: bool,
    /// Write a profile file, for --profile and TEXSHIM_PROFILE to replay
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    #[command(flatten)]
    profile: ProfileFlags,
}

pub fn print(options: &Options) -> Result {
    let library = Library::open(&library::locate()?)?;
    for setting in options.profile.settings() {
        let setting = setting.checked(&library)?;
        // SAFETY: the command has one thread.
        unsafe { std::env::set_var(setting.variable(), &setting.value) };
    }
    let config = library.config()?;
    if options.driver {
        let flavours = Flavour::to_try(config.describe()?.lines().next().unwrap_or_default());
        config.copy_driver(driver::make_current(flavours)?)?;
    }
    let mut text = config.describe()?;
    if let Some(file) = &options.save {
        config.save(file)?;
        text = format!("Saved {} as {}\n", text.lines().next().unwrap_or_default(), file.display());
    }
    emit(std::io::stdout(), &text);
    Ok(())
}
