//! A process's textures, counted by the calls that made them.
//!
//! While the program runs they are counted by site, which needs no debug information. Sites that show the same lines
//! are added up at the end.

use std::cmp::Reverse;

use texshim_journal::{Map, SiteId};

use super::glossary::{ChainId, Glossary};
use super::growth::Trend;
use super::suppressions::{Subject, Suppressions};
use crate::report::Place;

const MOST_LISTED: usize = 500;
const MOST_WAITING_CHANGES: usize = 1 << 16;

#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub textures: u64,
    pub bytes: u64,
    pub leaks: u64,
    pub leaked_bytes: u64,
}

impl Counts {
    pub fn add(&mut self, other: Self) {
        self.textures += other.textures;
        self.bytes = self.bytes.saturating_add(other.bytes);
        self.leaks += other.leaks;
        self.leaked_bytes = self.leaked_bytes.saturating_add(other.leaked_bytes);
    }
}

#[derive(Default)]
struct Tally {
    ended: Counts,
    /// In its live textures during this frame. It is `Some` while the site is in `Places::touched`.
    change: Option<i64>,
    is_suppressed: Option<bool>,
}

struct Change {
    frame: u64,
    site: SiteId,
    textures: i64,
}

#[derive(Default)]
pub struct Places {
    sites: Map<SiteId, Tally>,
    touched: Vec<SiteId>,
    /// Those that `trends` has yet to hear of, oldest first.
    waiting: Vec<Change>,
    trends: Map<ChainId, Trend>,
}

impl Places {
    pub fn change_live(&mut self, site: SiteId, change: i64) -> &mut Counts {
        let tally = self.sites.entry(site).or_default();
        if tally.change.is_none() {
            self.touched.push(site);
        }
        *tally.change.get_or_insert(0) += change;
        &mut tally.ended
    }

    pub fn suppresses_leaks(&mut self, site: SiteId, glossary: &mut Glossary, suppressions: &Suppressions) -> bool {
        let known = &mut self.sites.entry(site).or_default().is_suppressed;
        *known.get_or_insert_with(|| suppressions.silences(&Subject::LEAK, site, glossary))
    }

    pub fn end_frame(&mut self, frame: u64, glossary: &mut Glossary, suppressions: &Suppressions) {
        for site in self.touched.drain(..) {
            let change = self.sites.get_mut(&site).and_then(|tally| tally.change.take());
            self.waiting.extend(change.filter(|&change| change != 0).map(|textures| Change { frame, site, textures }));
        }
        if self.waiting.len() >= MOST_WAITING_CHANGES {
            self.update_trends(glossary, suppressions);
        }
    }

    fn update_trends(&mut self, glossary: &mut Glossary, suppressions: &Suppressions) {
        let mut by_chain = Map::<ChainId, i64>::default();
        for changes in std::mem::take(&mut self.waiting).chunk_by(|one, next| one.frame == next.frame) {
            for &Change { site, textures, .. } in changes {
                if !self.suppresses_leaks(site, glossary, suppressions) {
                    *by_chain.entry(glossary.chain(site)).or_default() += textures;
                }
            }
            for (chain, change) in by_chain.drain() {
                self.trends.entry(chain).or_default().note(changes[0].frame, change);
            }
        }
    }

    /// In the report's order. Call it once every texture has ended.
    pub fn close(
        mut self,
        frames: u64,
        glossary: &mut Glossary,
        suppressions: &mut Suppressions,
    ) -> (Vec<ChainId>, Vec<Place>) {
        self.update_trends(glossary, suppressions);
        let mut sites: Vec<_> = self.sites.into_iter().filter(|(_, tally)| tally.ended.textures > 0).collect();
        sites.sort_unstable_by_key(|&(site, _)| site);
        let mut chains = Map::<ChainId, (SiteId, Counts)>::default();
        for (site, tally) in sites {
            chains.entry(glossary.chain(site)).or_insert((site, Counts::default())).1.add(tally.ended);
        }
        let growth = |chain| self.trends.get(&chain).and_then(|trend| trend.growth(frames));
        let mut chains: Vec<_> = chains.into_iter().collect();
        chains.sort_unstable_by_key(|&(chain, (first_site, counts))| {
            (growth(chain).is_none(), Reverse((counts.leaked_bytes, counts.leaks, counts.bytes)), first_site)
        });
        for &(chain, _) in chains.iter().filter(|&&(chain, (_, counts))| counts.leaks > 0 || growth(chain).is_some()) {
            suppressions.cover(&Subject::LEAK, glossary.calls_of(chain));
        }
        let place = |(chain, (_, Counts { textures, bytes, leaks, leaked_bytes }))| {
            let stack = glossary.calls_of(chain).to_vec();
            (chain, Place { stack, textures, bytes, leaks, leaked_bytes, growth: growth(chain) })
        };
        chains.into_iter().take(MOST_LISTED).map(place).unzip()
    }
}
