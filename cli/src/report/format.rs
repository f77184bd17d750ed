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
    /// What was said of the settings, such as one that had no effect.
    #[serde(default)]
    pub remarks: Vec<String>,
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
    /// Errors, warnings and leaks that a suppression silenced. They are in no other total.
    #[serde(default)]
    pub suppressed: u64,
    /// Errors that the program had said it would make. They are in no other total.
    #[serde(default)]
    pub expected: u64,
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
    /// Each kind of context that it used.
    #[serde(default)]
    pub contexts: Vec<Gl>,
    /// How many times it swapped buffers.
    #[serde(default)]
    pub frames: u64,
    /// The ends of evenly chosen frames.
    #[serde(default)]
    pub frame_ends: Vec<Moment>,
    #[serde(default)]
    pub context_ends: Vec<Moment>,
    /// Those that keep growing come first, then those with the most leaked bytes.
    #[serde(default)]
    pub places: Vec<Place>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct Gl {
    pub route: Route,
    pub renderer: String,
    pub version: String,
    pub imitates: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Route {
    Layer,
    Standalone,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Moment {
    pub seconds: f64,
    /// Counted from 1.
    pub frame: u64,
}

/// The textures that one chain of calls made. Its counts are exact, even where the list of textures is cut short.
#[derive(Serialize, Deserialize)]
pub struct Place {
    pub stack: Vec<Location>,
    pub textures: u64,
    pub bytes: u64,
    pub leaks: u64,
    pub leaked_bytes: u64,
    pub growth: Option<Growth>,
}

/// A place had more and more live textures from one frame to another.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Growth {
    pub first_frame: u64,
    pub last_frame: u64,
    /// How many were live at the ends of those two.
    pub first_count: u64,
    pub last_count: u64,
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
    /// These three are the first message's. The frame is counted from 1, and is 0 if unknown.
    #[serde(default)]
    pub frame: u64,
    /// The open debug groups, outermost first.
    #[serde(default)]
    pub groups: Vec<String>,
    /// An index into the process's `textures`.
    #[serde(default)]
    pub texture: Option<usize>,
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
    /// An index into the process's `places`.
    #[serde(default)]
    pub place: Option<usize>,
    #[serde(default)]
    pub sampling: Option<Sampling>,
    #[serde(default)]
    pub life: Option<Life>,
    #[serde(skip)]
    pub pictures: Vec<Picture>,
}

/// A texture's own parameters, as they last were.
#[derive(Serialize, Deserialize)]
pub struct Sampling {
    pub min_filter: String,
    pub mag_filter: String,
    pub wrap: [String; 3],
    pub base_level: u32,
    pub max_level: u32,
    pub compares: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Life {
    pub made: Moment,
    pub ended: Moment,
    pub end: End,
    /// Empty unless it was deleted.
    pub deleted_at: Vec<Location>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum End {
    Deleted,
    /// It lasted as long as its context, or its process.
    Context,
    Process,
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
        Self {
            format,
            version: VERSION,
            texshim,
            command,
            exit,
            seconds,
            totals,
            processes,
            unlisted_processes,
            gaps,
            remarks: Vec::new(),
        }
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
            suppressed: self.suppressed + other.suppressed,
            expected: self.expected + other.expected,
        }
    }
}

impl Location {
    /// Its file and line, or else its module and address. An unrolled loop makes one line into several addresses.
    pub fn spot(&self) -> (&str, u64) {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => (file, line.into()),
            _ => (&self.module, self.address),
        }
    }

    pub fn is_same_line(&self, other: &Self) -> bool {
        self.spot() == other.spot()
    }

    /// `Sky::load` for C++'s `Sky::load(char const*) const`.
    pub fn function_without_parameters(&self) -> Option<&str> {
        let name = self.function.as_deref()?;
        let list = name.trim_end_matches(['&', ' ']).trim_end_matches(" const");
        let mut depth = 0;
        let start = list.rfind(|letter| {
            depth += i32::from(letter == ')') - i32::from(letter == '(');
            depth == 0
        });
        let bare = start.filter(|&start| start > 0 && list.ends_with(')')).map(|start| &name[..start]);
        Some(bare.filter(|bare| !bare.ends_with("operator")).unwrap_or(name))
    }
}

/// What a message is about: a call, or else a texture.
pub fn subject_of(message: &str) -> &str {
    message.split(['(', ':']).next().unwrap_or_default()
}

pub fn call_in(message: &str) -> Option<&str> {
    Some(subject_of(message)).filter(|subject| !subject.is_empty() && !subject.contains(' '))
}
