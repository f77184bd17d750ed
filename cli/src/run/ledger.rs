//! What one process has told the command.

use std::collections::HashMap;

use texshim_journal::{Event, Frame, Severity, SiteId};

use super::problems::Problems;
use super::symbols::Symbols;
use super::textures::Textures;
use super::timeline::Timeline;
use crate::report::{Problem, Process, Totals};

#[derive(Default)]
pub struct Ledger {
    pub pid: u32,
    command: Vec<String>,
    sites: HashMap<SiteId, Vec<Frame>>,
    errors: Problems,
    warnings: Problems,
    textures: Textures,
    timeline: Timeline,
}

fn frames(sites: &HashMap<SiteId, Vec<Frame>>, site: SiteId) -> &[Frame] {
    sites.get(&site).map_or(&[], Vec::as_slice)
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
        symbols: &mut Symbols,
        thumbnail_room: &mut usize,
    ) -> Option<&Problem> {
        match event {
            Event::Hello(_) | Event::Flush => {}
            Event::Site(id, frames) => drop(self.sites.insert(id, frames)),
            Event::Problem(problem) => {
                let list = if problem.severity == Severity::Error { &mut self.errors } else { &mut self.warnings };
                return list.add(problem, |site| symbols.stack(frames(&self.sites, site)));
            }
            Event::Texture(id, site, shape) => self.textures.define(id, site, shape, thumbnail_room),
            Event::View(view, original) => self.textures.share(view, original),
            Event::Label(id, label) => self.textures.label(id, label),
            Event::Thumbnail(id, rows) => self.textures.paint(id, &rows, thumbnail_room),
            Event::Deleted(id) => self.textures.end(id, true, thumbnail_room),
            Event::Abandoned(id) => self.textures.end(id, false, thumbnail_room),
        }
        self.timeline.note(seconds, self.textures.bytes());
        None
    }

    pub fn close(self, symbols: &mut Symbols) -> Process {
        let Self { pid, command, sites, errors, warnings, textures, timeline } = self;
        let (totals, textures) = textures.close(|site| symbols.stack(frames(&sites, site)));
        Process {
            pid,
            command,
            totals: Totals { errors: errors.count, warnings: warnings.count, peak_bytes: timeline.peak(), ..totals },
            errors: errors.listed,
            warnings: warnings.listed,
            textures,
            memory: timeline.samples(),
        }
    }
}
