//! Where lines of text go.

use std::ffi::OsStr;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::path::PathBuf;

use super::parse;

pub enum Destination {
    Stderr,
    Stdout,
    File(PathBuf),
}

impl Destination {
    /// `None` if the value means "off".
    pub fn parse(value: &OsStr) -> Result<Option<Self>, String> {
        let text = value.to_string_lossy();
        Ok(Some(match (parse::squeezed(&text).as_str(), parse::switch(&text)) {
            ("stderr", _) | (_, Ok(true)) => Self::Stderr,
            ("stdout", _) => Self::Stdout,
            (_, Ok(false)) => return Ok(None),
            _ => {
                // Made absolute now, because the program may change its directory.
                let file = std::path::absolute(value).map(Self::File).and_then(|file| file.open().map(|_| file));
                file.map_err(|error| {
                    format!("cannot write to {text:?}: {error}; give stderr, stdout or a writable path")
                })?
            }
        }))
    }

    /// Opened for every line: a descriptor that was kept could be closed or reused by the program, and Rust's own
    /// streams take a lock that a forked child could find held.
    fn open(&self) -> io::Result<File> {
        match self {
            Self::Stderr => io::stderr().as_fd().try_clone_to_owned().map(File::from),
            Self::Stdout => io::stdout().as_fd().try_clone_to_owned().map(File::from),
            Self::File(path) => File::options().create(true).append(true).open(path),
        }
    }

    /// One write, so that the lines of threads and processes do not mix, and none is lost in a crash.
    pub fn write_line(&self, text: impl Display) -> io::Result<()> {
        self.open()?.write_all(format!("{text}\n").as_bytes())
    }
}
