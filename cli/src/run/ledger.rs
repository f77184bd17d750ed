//! What one process has told the command.

use std::collections::BTreeMap;

use texshim_journal::{Event, Severity};

use super::glossary::Glossary;
use super::problems::Problems;
use super::suppressions::Suppressions;
use super::textures::{Fate, Listing, Textures};
use super::timeline::{Marks, Stopwatch, Timeline};
use crate::report::{End, Gl, Moment, Problem, Process, Route, Totals};

const MOST_KINDS_OF_CONTEXT: usize = 16;
const MOST_OPEN_FAULTS: usize = 1024;

/// What all the ledgers of a run draw on.
pub struct Shared {
    pub glossary: Glossary,
    pub suppressions: Suppressions,
    pub stopwatch: Stopwatch,
    pub thumbnail_room: usize,
}

#[derive(Default)]
pub struct Ledger {
    pub pid: u32,
    command: Vec<String>,
    contexts: Vec<Gl>,
    /// The time of its latest event.
    seconds: f64,
    frame_ends: Marks,
    context_ends: Marks,
    errors: Problems,
    warnings: Problems,
    expected: u64,
    /// Those that went to the program's own handler, and that their threads have not got past.
    faults: Vec<(u64, texshim_journal::Problem)>,
    suspicions: BTreeMap<u64, texshim_journal::Problem>,
    textures: Textures,
    timeline: Timeline,
}

impl Ledger {
    pub fn new(pid: u32, command: Vec<String>) -> Self {
        Self { pid, command, ..Self::default() }
    }

    fn now(&self) -> Moment {
        Moment { seconds: self.seconds, frame: self.frame_ends.count() + 1 }
    }

    /// Takes the events that are about this process alone, except for problems and faults.
    pub fn record(&mut self, event: Event, shared: &mut Shared) {
        let now = self.now();
        match event {
            Event::Hello(_) | Event::Loaded { .. } | Event::Exiting { .. } => {}
            Event::Site(..) | Event::Name(..) | Event::Remark(_) | Event::Problem(_) | Event::Fault { .. } => {}
            // Threads may send their times out of order.
            Event::Clock(reading) => self.seconds = self.seconds.max(shared.stopwatch.seconds_at(reading)),
            Event::ContextBegan(gl) => self.add_context(gl),
            Event::ContextEnded => self.context_ends.add(now),
            Event::FrameEnded => {
                self.frame_ends.add(now);
                self.textures.places.end_frame(now.frame, &mut shared.glossary, &shared.suppressions);
            }
            Event::Expected => self.expected += 1,
            Event::Resumed { thread } => {
                let latest = self.faults.iter().rposition(|&(faulted, _)| faulted == thread);
                latest.map(|position| self.faults.remove(position));
            }
            Event::Suspected(id, problem) => drop(self.suspicions.insert(id, problem)),
            Event::Withdrawn(id) => drop(self.suspicions.remove(&id)),
            Event::Defined(id, site, shape) => self.textures.define(id, site, shape, now, &mut shared.thumbnail_room),
            Event::View(view, original) => self.textures.share(view, original),
            Event::Label(id, label) => self.textures.label(id, label),
            Event::Sampling(id, sampling) => self.textures.set_sampling(id, sampling),
            Event::Thumbnail(id, patch) => self.textures.paint(id, &patch, &mut shared.thumbnail_room),
            Event::Deleted(id, site) => self.textures.end(id, Fate::DeletedAt(site), now, shared),
            Event::Abandoned(id) => self.textures.end(id, Fate::Outlived(End::Context), now, shared),
        }
        self.timeline.note(self.seconds, self.textures.bytes());
    }

    fn add_context(&mut self, gl: texshim_journal::Gl) {
        let texshim_journal::Gl { is_standalone, renderer, version, imitates } = gl;
        let gl =
            Gl { route: if is_standalone { Route::Standalone } else { Route::Layer }, renderer, version, imitates };
        if self.contexts.len() < MOST_KINDS_OF_CONTEXT && !self.contexts.contains(&gl) {
            self.contexts.push(gl);
        }
    }

    /// Returns an old fault if so many have followed it that its thread must have jumped out of the handler.
    pub fn hold_fault(&mut self, thread: u64, problem: texshim_journal::Problem) -> Option<texshim_journal::Problem> {
        self.faults.push((thread, texshim_journal::Problem { may_break: false, ..problem }));
        (self.faults.len() > MOST_OPEN_FAULTS).then(|| self.faults.remove(0).1)
    }

    /// Returns the problem if it is one to print.
    pub fn add_problem(&mut self, problem: texshim_journal::Problem, shared: &mut Shared) -> Option<&Problem> {
        let list = if problem.severity == Severity::Error { &mut self.errors } else { &mut self.warnings };
        let texture = problem.texture;
        let new = list.add(problem, shared)?;
        texture.into_iter().for_each(|id| self.textures.cite(id));
        Some(new)
    }

    /// The faults and suspicions that still stand count, and those that are no repeats go to `print`. Without `end`,
    /// the process is taken to have ended with its latest event.
    pub fn close(mut self, end: Option<f64>, shared: &mut Shared, mut print: impl FnMut(&Problem)) -> Process {
        for (_, problem) in std::mem::take(&mut self.suspicions).into_iter().chain(std::mem::take(&mut self.faults)) {
            self.add_problem(problem, shared).into_iter().for_each(&mut print);
        }
        let (end, frames) = (Moment { seconds: end.unwrap_or(self.seconds), ..self.now() }, self.frame_ends.count());
        let Listing { totals, places, textures, positions } = self.textures.close(end, frames, shared);
        Process {
            pid: self.pid,
            command: self.command,
            totals: Totals {
                errors: self.errors.count,
                warnings: self.warnings.count,
                peak_bytes: self.timeline.peak(),
                suppressed: totals.suppressed + self.errors.suppressed + self.warnings.suppressed,
                expected: self.expected,
                ..totals
            },
            errors: self.errors.close(&positions),
            warnings: self.warnings.close(&positions),
            textures,
            memory: self.timeline.samples(),
            contexts: self.contexts,
            frames,
            frame_ends: self.frame_ends.into_list(),
            context_ends: self.context_ends.into_list(),
            places,
        }
    }
}
