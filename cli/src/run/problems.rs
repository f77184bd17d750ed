//! Folds repeated errors or warnings into counts.

use std::collections::HashMap;

use texshim_journal::SiteId;

use crate::report::{Location, Problem, Related};

const MOST_LISTED: usize = 200;
const MOST_OTHER_MESSAGES: usize = 3;

#[derive(Default)]
pub struct Problems {
    pub count: u64,
    pub listed: Vec<Problem>,
    rules: Vec<String>,
    /// Where each site's breaches of a rule are counted; `None` once the list is full.
    places: HashMap<(SiteId, String), Option<usize>>,
}

impl Problems {
    /// A repeat breaks the same rule from the same lines, or has the same words and comes from the same innermost line.
    pub fn add(
        &mut self,
        new: texshim_journal::Problem,
        mut stack_of: impl FnMut(SiteId) -> Vec<Location>,
    ) -> Option<&Problem> {
        let texshim_journal::Problem { site, code, rule, message, related, frame, groups, .. } = new;
        self.count += 1;
        let place = *self.places.entry((site, rule)).or_insert_with_key(|(_, rule)| {
            let stack = stack_of(site);
            let is_repeat = |(old, old_rule): (&Problem, &String)| {
                let shared = old.stack.iter().zip(&stack).take_while(|(old, new)| old.is_same_line(new)).count();
                old_rule == rule
                    && (shared == stack.len().max(old.stack.len()) || (shared > 0 && old.message == message))
            };
            self.listed.iter().zip(&self.rules).position(is_repeat).or_else(|| {
                (self.listed.len() < MOST_LISTED).then(|| {
                    self.listed.push(Problem {
                        code,
                        message: message.clone(),
                        count: 0,
                        frame,
                        groups,
                        texture: None,
                        other_messages: Vec::new(),
                        stack,
                        related: related
                            .into_iter()
                            .map(|(what, site)| Related { what, stack: stack_of(site) })
                            .collect(),
                    });
                    self.rules.push(rule.clone());
                    self.listed.len() - 1
                })
            })
        });
        let problem = &mut self.listed[place?];
        problem.count += 1;
        let others = &mut problem.other_messages;
        if others.len() < MOST_OTHER_MESSAGES && message != problem.message && !others.contains(&message) {
            others.push(message);
        }
        (problem.count == 1).then_some(problem)
    }
}
