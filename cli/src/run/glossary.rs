//! What the numbers in events stand for. They mean the same in all processes of a run.

use texshim_journal::{Frame, Map, SiteId};

use super::symbols::Symbols;
use crate::report::Location;

/// Of the calls that the library records.
const MOST_SHOWN_CALLS: usize = 6;

#[derive(Default)]
pub struct Glossary {
    sites: Map<SiteId, Vec<Frame>>,
    names: Map<u32, String>,
    symbols: Symbols,
}

impl Glossary {
    pub fn add_site(&mut self, site: SiteId, mut frames: Vec<Frame>) {
        frames.truncate(MOST_SHOWN_CALLS);
        self.sites.insert(site, frames);
    }

    pub fn stack(&mut self, site: SiteId) -> Vec<Location> {
        self.sites.get(&site).map(|frames| self.symbols.stack(frames)).unwrap_or_default()
    }

    pub fn add_name(&mut self, value: u32, name: String) {
        self.names.insert(value, name);
    }

    pub fn name(&self, value: u32) -> String {
        self.names.get(&value).cloned().unwrap_or_else(|| format!("{value:#x}"))
    }
}
