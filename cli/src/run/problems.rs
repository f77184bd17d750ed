//! Folds repeated errors or warnings into counts.

use texshim_journal::{Map, SiteId, TextureId};

use super::ledger::Shared;
use super::suppressions::Subject;
use crate::report::{Problem, Related};

const MOST_LISTED: usize = 200;
const MOST_OTHER_MESSAGES: usize = 3;
const MOST_VERDICTS: usize = 1 << 14;

#[derive(Clone, Copy)]
enum Verdict {
    Suppressed,
    Listed(usize),
    /// The list was full.
    Unlisted,
}

struct Listed {
    problem: Problem,
    rule: String,
    texture: Option<TextureId>,
}

#[derive(Default)]
pub struct Problems {
    pub count: u64,
    pub suppressed: u64,
    listed: Vec<Listed>,
    /// What became of each site's latest breach of a rule.
    verdicts: Map<(SiteId, String), Verdict>,
}

impl Problems {
    /// Returns the problem if it is no repeat, and is neither suppressed nor one too many.
    pub fn add(&mut self, mut new: texshim_journal::Problem, shared: &mut Shared) -> Option<&Problem> {
        let key = (new.site, std::mem::take(&mut new.rule));
        let verdict = self.verdicts.get(&key).copied().unwrap_or_else(|| {
            let verdict = self.judge(&new, &key.1, shared);
            if self.verdicts.len() == MOST_VERDICTS {
                self.verdicts.clear();
            }
            self.verdicts.insert(key, verdict);
            verdict
        });
        *if matches!(verdict, Verdict::Suppressed) { &mut self.suppressed } else { &mut self.count } += 1;
        let Verdict::Listed(position) = verdict else { return None };
        let problem = &mut self.listed[position].problem;
        problem.count += 1;
        let others = &mut problem.other_messages;
        if others.len() < MOST_OTHER_MESSAGES && new.message != problem.message && !others.contains(&new.message) {
            others.push(new.message);
        }
        (problem.count == 1).then_some(problem)
    }

    /// A repeat breaks the same rule from the same lines, or has the same words and comes from the same innermost line.
    fn judge(&mut self, new: &texshim_journal::Problem, rule: &str, shared: &mut Shared) -> Verdict {
        let (Shared { glossary, suppressions, .. }, subject) = (shared, Subject::of(new));
        if suppressions.silences(&subject, new.site, glossary) {
            return Verdict::Suppressed;
        }
        let stack = glossary.stack(new.site);
        suppressions.cover(&subject, stack);
        let is_repeat = |old: &Problem| {
            let shared = old.stack.iter().zip(stack).take_while(|(old, new)| old.is_same_line(new)).count();
            shared == stack.len().max(old.stack.len()) || (shared > 0 && old.message == new.message)
        };
        if let Some(position) = self.listed.iter().position(|old| old.rule == rule && is_repeat(&old.problem)) {
            return Verdict::Listed(position);
        }
        if self.listed.len() == MOST_LISTED {
            return Verdict::Unlisted;
        }
        let stack = stack.to_vec();
        let related =
            |(what, site): &(String, _)| Related { what: what.clone(), stack: glossary.stack(*site).to_vec() };
        let problem = Problem {
            code: new.code.clone(),
            message: new.message.clone(),
            count: 0,
            other_messages: Vec::new(),
            stack,
            related: new.related.iter().map(related).collect(),
            frame: new.frame,
            groups: new.groups.clone(),
            texture: None,
        };
        self.listed.push(Listed { problem, rule: rule.into(), texture: new.texture });
        Verdict::Listed(self.listed.len() - 1)
    }

    /// `positions` says where the report has each texture.
    pub fn close(self, positions: &Map<TextureId, usize>) -> Vec<Problem> {
        let link = |Listed { problem, texture, .. }| Problem {
            texture: texture.and_then(|id| positions.get(&id).copied()),
            ..problem
        };
        self.listed.into_iter().map(link).collect()
    }
}
