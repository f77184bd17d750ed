//! What one process has told the command.

use std::collections::BTreeMap;

use texshim_journal::{Event, Severity};

use super::glossary::Glossary;
use super::problems::Problems;
use super::textures::Textures;
use super::timeline::Timeline;
use crate::report::{Problem, Process, Totals};

#[derive(Default)]
pub struct Ledger {
    pub pid: u32,
    command: Vec<String>,
    errors: Problems,
    warnings: Problems,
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

    /// Returns a problem if it is no repeat.
    pub fn record(
        &mut self,
        event: Event,
        seconds: f64,
        glossary: &mut Glossary,
        thumbnail_room: &mut usize,
    ) -> Option<&Problem> {
        match event {
            Event::Hello(_) | Event::Loaded { .. } | Event::Exiting { .. } | Event::Site(..) | Event::Name(..) => {}
            Event::Problem(problem) | Event::Fault { is_fatal: true, problem, .. } => {
                return self.add(problem, glossary);
            }
            Event::Fault { thread, problem, .. } => self.faults.push((thread, problem)),
            Event::Resumed { thread } => {
                let latest = self.faults.iter().rposition(|&(faulted, _)| faulted == thread);
                latest.map(|position| self.faults.remove(position));
            }
            Event::Suspected(id, problem) => drop(self.suspicions.insert(id, problem)),
            Event::Clock(_)
            | Event::Remark(_)
            | Event::ContextBegan(_)
            | Event::ContextEnded
            | Event::FrameEnded
            | Event::Expected
            | Event::Sampling(..) => {}
            Event::Withdrawn(id) => drop(self.suspicions.remove(&id)),
            Event::Defined(id, site, shape) => self.textures.define(id, site, shape, thumbnail_room),
            Event::View(view, original) => self.textures.share(view, original),
            Event::Label(id, label) => self.textures.label(id, label),
            Event::Thumbnail(id, rows) => self.textures.paint(id, &rows, thumbnail_room),
            Event::Deleted(id, _) => self.textures.end(id, true, thumbnail_room),
            Event::Abandoned(id) => self.textures.end(id, false, thumbnail_room),
        }
        self.timeline.note(seconds, self.textures.bytes());
        None
    }

    fn add(&mut self, problem: texshim_journal::Problem, glossary: &mut Glossary) -> Option<&Problem> {
        let list = if problem.severity == Severity::Error { &mut self.errors } else { &mut self.warnings };
        list.add(problem, |site| glossary.stack(site))
    }

    /// The faults and suspicions that still stand count, and those that are no repeats go to `print`.
    pub fn close(mut self, glossary: &mut Glossary, mut print: impl FnMut(&Problem)) -> Process {
        for (_, problem) in std::mem::take(&mut self.suspicions).into_iter().chain(std::mem::take(&mut self.faults)) {
            self.add(problem, glossary).into_iter().for_each(&mut print);
        }
        let Self { pid, command, errors, warnings, textures, timeline, .. } = self;
        let (totals, textures) = textures.close(glossary);
        Process {
            pid,
            command,
            totals: Totals { errors: errors.count, warnings: warnings.count, peak_bytes: timeline.peak(), ..totals },
            errors: errors.listed,
            warnings: warnings.listed,
            textures,
            memory: timeline.samples(),
            contexts: Vec::new(),
            frames: 0,
            frame_ends: Vec::new(),
            context_ends: Vec::new(),
            places: Vec::new(),
        }
    }
}
