//! The report of a run, and the ways to present it.

mod format;
mod leaks;
mod page;
mod text;

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;

pub use format::*;
pub use text::{Notice, Plain, Summary};

use crate::emit;

#[derive(Args)]
pub struct Options {
    /// A JSON report from `texshim run --report`
    file: PathBuf,
    /// Write it here instead: a page if FILE ends in .html, and JSON otherwise
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

pub fn show(options: &Options) -> crate::Result {
    let report = open(&options.file).map_err(|error| format!("cannot read {}: {error}", options.file.display()))?;
    if let Some(file) = &options.report {
        return Ok(report.save(file)?);
    }
    report.remarks.iter().for_each(|remark| emit(std::io::stdout(), &format!("texshim: {}\n", Plain(remark))));
    for process in &report.processes {
        let child = (report.processes.len() > 1).then_some(process.pid);
        for problem in process.errors.iter().chain(&process.warnings) {
            emit(std::io::stdout(), &Notice { child, problem }.to_string());
        }
    }
    emit(std::io::stdout(), &Summary(&report).to_string());
    Ok(())
}

/// Far more than a report has. It ends the reading of a device such as `/dev/zero`.
const MOST_BYTES: u64 = 1 << 30;

fn open(file: &Path) -> Result<Report, Box<dyn std::error::Error>> {
    let mut bytes = Vec::new();
    File::open(file)?.take(MOST_BYTES).read_to_end(&mut bytes)?;
    let text = match texshim_journal::text::decode(&bytes) {
        (_, Some(line)) => return Err(format!("line {line} is not UTF-8; save the file as UTF-8").into()),
        (text, _) if text.trim().is_empty() => return Err("it is empty".into()),
        (text, _) => text,
    };
    let json: serde_json::Value = serde_json::from_str(&text).map_err(|error| format!("it is not JSON: {error}"))?;
    if json["format"] != FORMAT {
        return Err(format!(r#"it is not a texshim report, which has "format": "{FORMAT}""#).into());
    }
    match json["version"].as_u64() {
        // From the text, so that an error has its line.
        Some(1..=VERSION) => Ok(serde_json::from_str(&text)?),
        Some(version) => Err(format!("it has version {version}, and this texshim reads up to {VERSION}").into()),
        None => {
            Err(format!("its version is {}; write whole numbers without quotes or a point", json["version"]).into())
        }
    }
}

pub fn is_page(file: &Path) -> bool {
    file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("html") || ending.eq_ignore_ascii_case("htm"))
}

fn unwritable(file: &Path) -> impl Fn(std::io::Error) -> String {
    move |error| format!("cannot write {}: {error}", file.display())
}

/// Finds out before a long run, and leaves no file behind.
pub fn check_writable(file: &Path) -> Result<(), String> {
    match file.symlink_metadata() {
        Err(_) => File::create_new(file).and_then(|_| fs::remove_file(file)),
        Ok(found) if found.is_file() || found.is_dir() => File::options().append(true).open(file).map(drop),
        // Opening a pipe, or a link to one, would end its reader's input.
        Ok(_) => Ok(()),
    }
    .map_err(unwritable(file))
}

impl Report {
    pub fn save(&self, file: &Path) -> Result<(), String> {
        let text = if is_page(file) { Ok(page::page(self)) } else { serde_json::to_string_pretty(self) };
        text.map_err(Into::into).and_then(|text| fs::write(file, text + "\n")).map_err(unwritable(file))
    }
}
