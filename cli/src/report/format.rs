//! The JSON report, which `docs/reports.md` describes. A field may be added, with a default, within a version.

use serde::{Deserialize, Serialize};

pub const FORMAT: &str = "texshim-report";
pub const VERSION: u64 = 1;
const MOST_PROCESSES: usize = 50;

#[derive(Serialize, Deserialize)]
pub struct Report {
    format: String,
    version: u64,
    pub texshim: String,
    pub command: Vec<String>,
    pub exit: Exit,
    pub seconds: f64,
    pub totals: Totals,
    pub processes: Vec<Process>,
    pub unlisted_processes: u64,
    /// What the command knows that it did not hear, in sentences.
    #[serde(default)]
    pub gaps: Vec<String>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Exit {
    pub status: Option<i32>,
    pub signal: Option<i32>,
}

/// Exact, even where the lists are cut short.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Totals {
    pub errors: u64,
    pub warnings: u64,
    pub textures: u64,
    pub leaks: u64,
    pub leaked_bytes: u64,
    pub peak_bytes: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Process {
    pub pid: u32,
    pub command: Vec<String>,
    pub totals: Totals,
    pub errors: Vec<Problem>,
    pub warnings: Vec<Problem>,
    pub textures: Vec<Texture>,
    pub memory: Vec<Sample>,
}

#[derive(Serialize, Deserialize)]
pub struct Problem {
    pub code: String,
    pub message: String,
    pub count: u64,
    pub other_messages: Vec<String>,
    pub stack: Vec<Location>,
    #[serde(default)]
    pub related: Vec<Related>,
}

/// Another place that explains a problem.
#[derive(Serialize, Deserialize)]
pub struct Related {
    /// Such as `texture 3 was made`.
    pub what: String,
    pub stack: Vec<Location>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Location {
    pub function: Option<String>,
    pub file: Option<String>,
    pub line: Option<u32>,
    pub module: String,
    pub address: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Texture {
    pub name: u32,
    pub label: Option<String>,
    pub target: String,
    pub format: Option<String>,
    pub width: u32,
    pub height: u32,
    pub depth: u32,
    pub levels: u32,
    pub immutable: bool,
    pub view: bool,
    pub bytes: u64,
    pub leaked: bool,
    pub stack: Vec<Location>,
    #[serde(skip)]
    pub pictures: Vec<Picture>,
}

/// The thumbnail of one face or layer of a level.
pub struct Picture {
    pub level: u32,
    pub slice: u32,
    pub width: u32,
    pub height: u32,
    pub rgba: Vec<u8>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Sample {
    pub seconds: f64,
    pub bytes: u64,
}

impl Report {
    pub fn new(command: Vec<String>, exit: Exit, seconds: f64, mut processes: Vec<Process>, gaps: Vec<String>) -> Self {
        let totals = processes.iter().map(|process| process.totals).fold(Totals::default(), Totals::plus);
        let unlisted_processes = processes.len().saturating_sub(MOST_PROCESSES) as u64;
        if unlisted_processes > 0 {
            processes.sort_by_key(|Process { totals, .. }| {
                [totals.errors, totals.warnings, totals.leaks].map(|count| count == 0)
            });
            processes.truncate(MOST_PROCESSES);
        }
        let (format, texshim) = (FORMAT.into(), env!("CARGO_PKG_VERSION").into());
        Self { format, version: VERSION, texshim, command, exit, seconds, totals, processes, unlisted_processes, gaps }
    }
}

impl Totals {
    fn plus(self, other: Self) -> Self {
        Self {
            errors: self.errors + other.errors,
            warnings: self.warnings + other.warnings,
            textures: self.textures + other.textures,
            leaks: self.leaks + other.leaks,
            leaked_bytes: self.leaked_bytes.saturating_add(other.leaked_bytes),
            peak_bytes: self.peak_bytes.max(other.peak_bytes),
        }
    }
}

impl Location {
    /// An unrolled loop makes one line into several addresses.
    pub fn is_same_line(&self, other: &Self) -> bool {
        match self.line {
            Some(_) => (&self.file, self.line) == (&other.file, other.line),
            None => (&self.module, self.address) == (&other.module, other.address),
        }
    }
}
