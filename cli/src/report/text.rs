//! The report in words, for a terminal and for the page.

use std::fmt::{self, Display, Formatter, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::ExitStatus;

use texshim_journal::ByteCount;

use super::{Exit, Location, Problem, Process, Related, Report, Texture, Totals, leaks, subject_of};

const MOST_PROCESSES: usize = 10;
const MOST_LINES: usize = 20;

/// Text from the program, with whatever could move the cursor or reorder a line spelled out.
pub struct Plain<'a>(pub &'a str);

impl Display for Plain<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|letter| {
            let is_layout = matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
            if letter.is_control() || is_layout { letter.escape_default().fmt(out) } else { out.write_char(letter) }
        })
    }
}

fn exact_bytes(count: u64) -> String {
    if count < 1024 { ByteCount(count).to_string() } else { format!("{} ({count} bytes)", ByteCount(count)) }
}

pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// Files under the current folder are named from there.
impl Display for Location {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let place = match (&self.file, self.line) {
            (Some(file), Some(line)) => {
                let here = std::env::current_dir().ok().filter(|here| here.parent().is_some());
                let short = here.and_then(|here| Path::new(file).strip_prefix(here).ok()?.to_str());
                format!("{}:{line}", short.unwrap_or(file))
            }
            _ => format!("{}+{:#x}", file_name(&self.module), self.address),
        };
        match &self.function {
            Some(function) => write!(out, "{} ({})", Plain(function), Plain(&place)),
            None => Plain(&place).fmt(out),
        }
    }
}

impl Display for Exit {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self.signal {
            Some(signal) => write!(out, "ended by {}", ExitStatus::from_raw(signal).to_string().replace(':', "")),
            None => write!(out, "exit status {}", self.status.unwrap_or_default()),
        }
    }
}

impl Process {
    pub fn title(&self) -> String {
        format!("{} (process {})", Plain(file_name(self.command.first().map_or("", String::as_str))), self.pid)
    }
}

impl Texture {
    pub fn size(&self) -> String {
        let Self { width, height, depth, .. } = self;
        if *depth > 1 { format!("{width}x{height}x{depth}") } else { format!("{width}x{height}") }
    }
}

impl Display for Texture {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "texture {}", self.name)?;
        self.label.iter().try_for_each(|label| write!(out, " \"{}\"", Plain(label)))?;
        let Some(format) = &self.format else { return write!(out, ": {} with no image", Plain(&self.target)) };
        let memory = if self.view { "a view".into() } else { exact_bytes(self.bytes) };
        let levels = counted(self.levels.into(), "level");
        write!(out, ": {}, {}, {}, {levels}, {memory}", Plain(&self.target), Plain(format), self.size())
    }
}

pub(super) fn write_stack(out: &mut Formatter, indent: &str, first: &str, stack: &[Location]) -> fmt::Result {
    let words = std::iter::once(first).chain(std::iter::repeat("from"));
    words.zip(stack).try_for_each(|(word, location)| writeln!(out, "{indent}{word} {location}"))
}

/// An error or warning, as it first happens.
pub struct Notice<'a> {
    /// The process, unless it is the program itself.
    pub child: Option<u32>,
    pub problem: &'a Problem,
}

impl Display for Notice<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let child = self.child.map(|pid| format!("[{pid}]")).unwrap_or_default();
        writeln!(out, "texshim{child}: {}", Plain(&self.problem.message))?;
        write_stack(out, "    ", "at", &self.problem.stack)?;
        write_circumstances(out, self.problem)?;
        for Related { what, stack } in &self.problem.related {
            let Some((place, callers)) = stack.split_first() else { continue };
            writeln!(out, "    {} at {place}", Plain(what))?;
            write_stack(out, "      ", "from", &callers[..callers.len().min(1)])?;
        }
        Ok(())
    }
}

fn write_circumstances(out: &mut Formatter, Problem { frame, groups, .. }: &Problem) -> fmt::Result {
    // Until its first swap, nothing says that the program has frames.
    let frame = (*frame > 1).then(|| format!("frame {frame}"));
    let names: Vec<_> = groups.iter().map(|group| format!("\"{}\"", Plain(group))).collect();
    let groups = (!names.is_empty()).then(|| format!("debug group {}", names.join(" > ")));
    let known: Vec<_> = frame.into_iter().chain(groups).collect();
    if known.is_empty() { Ok(()) } else { writeln!(out, "    in {}", known.join(", ")) }
}

/// Empty if no process did anything with textures, and none went unwatched.
pub struct Summary<'a>(pub &'a Report);

impl Display for Summary<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Report { processes, unlisted_processes, totals, .. } = self.0;
        let is_clean = |Process { totals, places, .. }: &&Process| {
            [totals.errors, totals.warnings, totals.leaks] == [0; 3]
                && places.iter().all(|place| place.growth.is_none())
        };
        let (clean, troubled): (Vec<_>, Vec<_>) = processes.iter().partition(is_clean);
        troubled.into_iter().chain(clean).take(MOST_PROCESSES).try_for_each(|process| summarise(out, process))?;
        if processes.len() > 1 {
            let count = unlisted_processes.saturating_add(processes.len() as u64);
            let [errors, warnings, leaks] =
                [(totals.errors, "error"), (totals.warnings, "warning"), (totals.leaks, "texture")]
                    .map(|(count, noun)| counted(count, noun));
            writeln!(
                out,
                "texshim: in all {count} processes: {errors}, {warnings}, {leaks} never deleted{}",
                uncounted(totals)
            )?;
        }
        if !processes.is_empty() {
            write_ending(out, self.0)?;
        }
        self.0.gaps.iter().try_for_each(|gap| writeln!(out, "texshim: {}", Plain(gap)))
    }
}

fn write_ending(out: &mut Formatter, Report { exit, seconds, processes, totals, .. }: &Report) -> fmt::Result {
    match exit.signal {
        Some(_) => write!(out, "texshim: the program was {exit}")?,
        None => write!(out, "texshim: the program ended with {exit}")?,
    }
    write!(out, " after {seconds:.2} s")?;
    if let Some(frames @ 1..) = processes.iter().map(|process| process.frames).max() {
        write!(out, " and {}", counted(frames, "frame"))?;
    }
    let was_cut_short = exit.signal.is_some() && totals.leaks > 0;
    writeln!(out, "{}", if was_cut_short { ", so it had no chance to delete its textures" } else { "" })
}

/// The end of a line of totals.
fn uncounted(totals: &Totals) -> String {
    let counts = [(totals.suppressed, "finding", "suppressed"), (totals.expected, "error", "expected")];
    let counts = counts.into_iter().filter(|&(count, ..)| count > 0);
    counts.map(|(count, noun, reason)| format!("; {} {reason}", counted(count, noun))).collect()
}

fn summarise(out: &mut Formatter, process: &Process) -> fmt::Result {
    let totals = &process.totals;
    writeln!(out, "texshim: summary of {}", process.title())?;
    writeln!(
        out,
        "  {}, {}{}",
        counted(totals.errors, "error"),
        counted(totals.warnings, "warning"),
        uncounted(totals)
    )?;
    let mut repeated: Vec<_> =
        process.errors.iter().chain(&process.warnings).filter(|problem| problem.count > 1).collect();
    repeated.sort_by_key(|problem| std::cmp::Reverse(problem.count));
    for Problem { count, code, message, stack, .. } in repeated.into_iter().take(MOST_LINES) {
        let site = stack.first().map(|site| format!(" at {site}")).unwrap_or_default();
        writeln!(out, "    {count} times: {}: {}{site}", Plain(subject_of(message)), Plain(code))?;
    }
    writeln!(out, "  {}, peak texture memory {}", counted(totals.textures, "texture"), exact_bytes(totals.peak_bytes))?;
    leaks::write(out, process)
}
