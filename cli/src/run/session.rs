//! Everything heard during one run, from all of its processes.

use std::io::stderr;

use texshim_journal::{Event, Hello, Map, Sender};

use super::coverage::Coverage;
use super::debugger::Breakpoint;
use super::ledger::{Ledger, Shared};
use crate::emit;
use crate::report::{Notice, Plain, Problem, Process};

const MOST_PRINTED: usize = 50;
const MOST_REMARKS: usize = 50;

pub struct Session<'a> {
    pub coverage: Coverage,
    pub remarks: Vec<String>,
    pub shared: Shared,
    pub breakpoint: Breakpoint<'a>,
    printer: Printer,
    ledgers: Map<Sender, Ledger>,
}

struct Printer {
    program_pid: u32,
    is_on: bool,
    count: usize,
}

impl Printer {
    fn print(&mut self, pid: u32, problem: &Problem) {
        self.count += 1;
        if self.is_on && self.count <= MOST_PRINTED {
            self.print_anyway(pid, problem);
        } else if self.is_on && self.count == MOST_PRINTED + 1 {
            emit(stderr(), "texshim: further errors and warnings are only counted; --report lists more\n");
        }
    }

    fn print_anyway(&self, pid: u32, problem: &Problem) {
        emit(stderr(), &Notice { child: Some(pid).filter(|&pid| pid != self.program_pid), problem }.to_string());
    }
}

impl<'a> Session<'a> {
    pub fn new(program_pid: u32, prints: bool, shared: Shared, breakpoint: Breakpoint<'a>) -> Self {
        Self {
            coverage: Coverage::default(),
            remarks: Vec::new(),
            shared,
            breakpoint,
            printer: Printer { program_pid, is_on: prints, count: 0 },
            ledgers: Map::default(),
        }
    }

    pub fn record(&mut self, sender: Sender, event: Event) {
        let program_pid = self.printer.program_pid;
        match event {
            Event::Hello(Hello { pid, command, .. }) => {
                if pid == program_pid {
                    self.coverage.program_was_heard();
                }
                self.ledgers.insert(sender, Ledger::new(pid, command));
            }
            Event::Loaded { pid, name } if pid == program_pid => self.coverage.program_loaded_library(name),
            Event::Exiting { pid } if pid == program_pid => self.coverage.program_was_heard(),
            Event::Site(id, site) => self.shared.glossary.add_site(id, site),
            Event::Name(value, name) => self.shared.glossary.add_name(value, name),
            Event::Remark(remark) => self.add_remark(remark),
            Event::Problem(problem) | Event::Fault { is_fatal: true, problem, .. } => self.add_problem(sender, problem),
            Event::Fault { thread, problem, .. } => {
                let overdue = self.ledgers.get_mut(&sender).and_then(|ledger| ledger.hold_fault(thread, problem));
                overdue.into_iter().for_each(|problem| self.add_problem(sender, problem));
            }
            event => {
                if let Some(ledger) = self.ledgers.get_mut(&sender) {
                    ledger.record(event, &mut self.shared);
                }
            }
        }
    }

    fn add_remark(&mut self, remark: String) {
        if self.remarks.len() < MOST_REMARKS && !self.remarks.contains(&remark) {
            emit(stderr(), &format!("texshim: {}\n", Plain(&remark)));
            self.remarks.push(remark);
        }
    }

    fn add_problem(&mut self, sender: Sender, problem: texshim_journal::Problem) {
        let Some(ledger) = self.ledgers.get_mut(&sender) else { return };
        let (pid, site, stops) = (ledger.pid, problem.site, problem.may_break && self.breakpoint.is_armed());
        match ledger.add_problem(problem, &mut self.shared) {
            Some(problem) if stops => {
                self.printer.print_anyway(pid, problem);
                self.breakpoint.stop(pid, sender, site);
            }
            Some(problem) => self.printer.print(pid, problem),
            None => {}
        }
    }

    /// The processes that have anything to show, in the order of their first events. The run took `seconds`.
    pub fn take_processes(&mut self, seconds: f64) -> Vec<Process> {
        let mut ledgers: Vec<_> = self.ledgers.drain().collect();
        ledgers.sort_by_key(|&(sender, _)| sender);
        // With `exec`, it has had several.
        let programs_last = ledgers.iter().rposition(|(_, ledger)| ledger.pid == self.printer.program_pid);
        let close = |(position, (_, ledger)): (_, (_, Ledger))| {
            let (pid, end) = (ledger.pid, (Some(position) == programs_last).then_some(seconds));
            ledger.close(end, &mut self.shared, |problem| self.printer.print(pid, problem))
        };
        let has_news = |Process { totals, .. }: &Process| {
            totals.errors + totals.warnings + totals.textures + totals.suppressed + totals.expected > 0
        };
        ledgers.into_iter().enumerate().map(close).filter(has_news).collect()
    }
}
