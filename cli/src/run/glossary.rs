//! What the numbers in events stand for. They mean the same in all processes of a run.

use std::path::PathBuf;
use std::sync::Arc;

use texshim_journal::{Frame, Map, ScriptFrame, Set, Site, SiteId};

use super::frames::Frames;
use super::symbols::Symbols;
use crate::report::Location;

/// Processes that run the same program have the same ones.
const MOST_DISTINCT_SITES: usize = 1 << 17;

type Calls = (Vec<Frame>, Vec<ScriptFrame>);

/// The same for all sites that show the same lines.
pub type ChainId = usize;

/// Debug information is read only when a site's lines are first asked for.
pub struct Glossary {
    sites: Map<SiteId, Arc<Calls>>,
    distinct_sites: Set<Arc<Calls>>,
    chain_of_site: Map<SiteId, ChainId>,
    chain_of_lines: Map<Vec<(Option<String>, String, u64)>, ChainId>,
    chains: Vec<Vec<Location>>,
    names: Map<u32, String>,
    symbols: Symbols,
    frames: Frames,
}

impl Glossary {
    pub fn new(library: PathBuf) -> Self {
        Self {
            sites: Map::default(),
            distinct_sites: Set::default(),
            chain_of_site: Map::default(),
            chain_of_lines: Map::default(),
            chains: Vec::new(),
            names: Map::default(),
            symbols: Symbols::default(),
            frames: Frames::new(library),
        }
    }

    pub fn add_site(&mut self, id: SiteId, Site { native, script }: Site) {
        let calls = Arc::new((native, script));
        if self.distinct_sites.len() < MOST_DISTINCT_SITES {
            self.distinct_sites.insert(calls.clone());
        }
        self.sites.extend(self.distinct_sites.get(&calls).map(|known| (id, known.clone())));
    }

    /// The native calls and the script's, wrappers and all.
    pub fn all_calls(&mut self, site: SiteId) -> [Vec<Location>; 2] {
        let Some((native, script)) = self.sites.get(&site).map(Arc::as_ref) else { return Default::default() };
        let location = |ScriptFrame { function, file, line }: &ScriptFrame| Location {
            function: Some(function.clone()),
            file: Some(file.clone()),
            line: Some(*line),
            module: file.clone(),
            address: 0,
        };
        [self.symbols.stack(native), script.iter().map(location).collect()]
    }

    pub fn chain(&mut self, site: SiteId) -> ChainId {
        if let Some(&known) = self.chain_of_site.get(&site) {
            return known;
        }
        let [native, script] = self.all_calls(site);
        let shown = self.frames.shown(&native, &script);
        let lines = shown.iter().map(|call| (call.function.clone(), call.spot().0.into(), call.spot().1)).collect();
        let chain = *self.chain_of_lines.entry(lines).or_insert_with(|| {
            self.chains.push(shown);
            self.chains.len() - 1
        });
        self.chain_of_site.insert(site, chain);
        chain
    }

    pub fn calls_of(&self, chain: ChainId) -> &[Location] {
        &self.chains[chain]
    }

    /// The calls that are shown.
    pub fn stack(&mut self, site: SiteId) -> &[Location] {
        let chain = self.chain(site);
        self.calls_of(chain)
    }

    pub fn add_name(&mut self, value: u32, name: String) {
        self.names.insert(value, name);
    }

    pub fn name(&self, value: u32) -> String {
        self.names.get(&value).cloned().unwrap_or_else(|| format!("{value:#x}"))
    }
}
