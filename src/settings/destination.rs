//! Where lines of text go.

use std::ffi::OsStr;
use std::fmt::Display;
use std::io;
use std::path::PathBuf;

use super::parse;
use crate::host::output;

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
                let file = std::path::absolute(value).map(Self::File).and_then(|file| file.write(&[]).map(|()| file));
                file.map_err(|error| {
                    format!("cannot write to {text:?}: {error}; give stderr, stdout or a writable path")
                })?
            }
        }))
    }

    pub fn write_line(&self, text: impl Display) -> io::Result<()> {
        self.write(format!("{text}\n").as_bytes())
    }

    /// One write, so that the lines of threads and processes do not mix, and none is lost in a crash.
    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        match self {
            Self::Stderr => output::to_stream(libc::STDERR_FILENO, bytes),
            Self::Stdout => output::to_stream(libc::STDOUT_FILENO, bytes),
            Self::File(path) => output::to_end_of_file(path, bytes),
        }
    }
}
