//! Everything heard during one run, from all of its processes.

use std::io::stderr;
use std::time::Instant;

use texshim_journal::{Event, Hello, Map, Sender};

use super::coverage::Coverage;
use super::glossary::Glossary;
use super::ledger::Ledger;
use crate::emit;
use crate::report::{Notice, Problem, Process};

const MOST_PRINTED: usize = 50;
const THUMBNAIL_BYTES: usize = 16 << 20;

pub struct Session {
    pub coverage: Coverage,
    printer: Printer,
    started: Instant,
    /// Events are timed as they are read, which spares the program a look at the clock.
    seconds: f64,
    ledgers: Map<Sender, Ledger>,
    glossary: Glossary,
    thumbnail_room: usize,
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
            emit(stderr(), &Notice { child: Some(pid).filter(|&pid| pid != self.program_pid), problem }.to_string());
        } else if self.is_on && self.count == MOST_PRINTED + 1 {
            emit(stderr(), "texshim: further errors and warnings are only counted; --report lists more\n");
        }
    }
}

impl Session {
    pub fn new(program_pid: u32, prints: bool) -> Self {
        Self {
            coverage: Coverage::default(),
            printer: Printer { program_pid, is_on: prints, count: 0 },
            started: Instant::now(),
            seconds: 0.0,
            ledgers: Map::default(),
            glossary: Glossary::default(),
            thumbnail_room: THUMBNAIL_BYTES,
        }
    }

    pub fn look_at_clock(&mut self) -> f64 {
        self.seconds = self.started.elapsed().as_micros() as f64 / 1e6;
        self.seconds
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
            Event::Site(id, site) => self.glossary.add_site(id, site.native),
            Event::Name(value, name) => self.glossary.add_name(value, name),
            event => {
                let Some(ledger) = self.ledgers.get_mut(&sender) else { return };
                let pid = ledger.pid;
                if let Some(problem) = ledger.record(event, self.seconds, &mut self.glossary, &mut self.thumbnail_room)
                {
                    self.printer.print(pid, problem);
                }
            }
        }
    }

    /// The processes that have anything to show, in the order of their first events.
    pub fn take_processes(&mut self) -> Vec<Process> {
        let mut ledgers: Vec<_> = self.ledgers.drain().collect();
        ledgers.sort_by_key(|&(sender, _)| sender);
        let close = |(_, ledger): (_, Ledger)| {
            let pid = ledger.pid;
            ledger.close(&mut self.glossary, |problem| self.printer.print(pid, problem))
        };
        let has_news = |Process { totals, .. }: &Process| totals.errors + totals.warnings + totals.textures > 0;
        ledgers.into_iter().map(close).filter(has_news).collect()
    }
}
