//! Everything heard during one run, from all of its processes.

use std::collections::HashMap;
use std::io::stderr;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use texshim_journal::{Event, Hello, VERSION};

use super::ledger::Ledger;
use super::symbols::Symbols;
use crate::emit;
use crate::report::{Exit, Notice, Report};

const MOST_PRINTED: usize = 50;
const THUMBNAIL_BYTES: usize = 16 << 20;

pub struct Session {
    program_pid: u32,
    prints: bool,
    pub wants_thumbnails: bool,
    started: Instant,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    ledgers: Vec<Ledger>,
    by_identity: HashMap<(u32, u128), usize>,
    symbols: Symbols,
    printed: usize,
    thumbnail_room: usize,
}

impl Session {
    pub fn new(program_pid: u32, prints: bool, wants_thumbnails: bool) -> Self {
        let state = Mutex::new(State { thumbnail_room: THUMBNAIL_BYTES, ..State::default() });
        Self { program_pid, prints, wants_thumbnails, started: Instant::now(), state }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The number under which to [`Self::record`] the process's events.
    pub fn greet(&self, Hello { version, pid, started, command }: Hello) -> Option<usize> {
        if version != VERSION {
            emit(stderr(), &format!("texshim: process {pid} has another release of libtexshim, and is not reported\n"));
            return None;
        }
        let State { ledgers, by_identity, .. } = &mut *self.state();
        Some(*by_identity.entry((pid, started)).or_insert_with(|| {
            ledgers.push(Ledger::new(pid, command));
            ledgers.len() - 1
        }))
    }

    pub fn record(&self, process: usize, event: Event) {
        let State { ledgers, symbols, printed, thumbnail_room, .. } = &mut *self.state();
        let ledger = &mut ledgers[process];
        let child = Some(ledger.pid).filter(|&pid| pid != self.program_pid);
        let news = ledger.record(event, self.started.elapsed().as_secs_f64(), symbols, thumbnail_room);
        if let Some(problem) = news.filter(|_| self.prints) {
            *printed += 1;
            if *printed <= MOST_PRINTED {
                emit(stderr(), &Notice { child, problem }.to_string());
            } else if *printed == MOST_PRINTED + 1 {
                emit(stderr(), "texshim: further errors and warnings are only counted; --report lists more\n");
            }
        }
    }

    pub fn finish(self, command: Vec<String>, exit: Exit) -> Report {
        let seconds = self.started.elapsed().as_secs_f64();
        let State { ledgers, mut symbols, .. } = self.state.into_inner().unwrap_or_else(PoisonError::into_inner);
        Report::new(command, exit, seconds, ledgers.into_iter().map(|ledger| ledger.close(&mut symbols)).collect())
    }
}
