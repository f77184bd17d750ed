//! The line to `texshim run`.

use std::collections::{HashMap, HashSet};
use std::io;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::UNIX_EPOCH;

use texshim_journal::{Event, Hello, Problem, SiteId, VERSION};

use super::per_process::PerProcess;
use crate::host::{Socket, Stack};
use crate::settings;

const MOST_SITES: usize = 1 << 16;
const UNKNOWN_SITE: SiteId = 0;

#[derive(Default)]
struct Journal {
    socket: Option<Socket>,
    /// The command has ended, and this process has outlived it.
    is_over: bool,
    started: Option<u128>,
    wants_thumbnails: bool,
    sites: HashMap<Stack, SiteId>,
    printed: HashSet<(SiteId, String)>,
}

static JOURNAL: PerProcess<Journal> = PerProcess::new();

impl Journal {
    fn connect(&mut self) -> io::Result<Socket> {
        let socket = Socket::connect(settings::environment().journal.as_ref().ok_or(io::ErrorKind::NotFound)?)?;
        let started = *self.started.get_or_insert_with(|| UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos());
        let words = std::env::args_os().take(64);
        let command = words.map(|word| word.to_string_lossy().chars().take(1024).collect()).collect();
        let hello = Event::Hello(Hello { version: VERSION, pid: std::process::id(), started, command });
        socket.send(&hello.encode().unwrap_or_default())?;
        self.wants_thumbnails = socket.receive_byte()? == 1;
        Ok(socket)
    }

    fn with_socket(&mut self, work: impl FnOnce(&Socket) -> io::Result<()>) {
        if !self.is_over {
            let socket = self.socket.take().filter(Socket::is_still_ours).map_or_else(|| self.connect(), Ok);
            self.socket = socket.and_then(|socket| work(&socket).map(|()| socket)).ok();
            self.is_over = self.socket.is_none();
        }
    }

    fn send(&mut self, event: &Event) {
        self.with_socket(|socket| socket.send(&event.encode().unwrap_or_default()));
    }
}

#[inline]
pub fn is_on() -> bool {
    settings::environment().journal.is_some()
}

pub fn wants_thumbnails() -> bool {
    is_on() && JOURNAL.lock().wants_thumbnails
}

pub fn send(event: &Event) {
    if is_on() {
        JOURNAL.lock().send(event);
    }
}

/// Where the program made the call that this thread is in.
pub(super) fn site() -> SiteId {
    if !is_on() {
        return UNKNOWN_SITE;
    }
    let stack = Stack::capture();
    let mut journal = JOURNAL.lock();
    match (journal.sites.get(&stack), journal.sites.len()) {
        (Some(&known), _) => known,
        (None, MOST_SITES..) => UNKNOWN_SITE,
        (None, _) => {
            // A forked child counts on, because the textures that it inherits refer to its parent's sites.
            static NEXT: AtomicU32 = AtomicU32::new(UNKNOWN_SITE + 1);
            let id = NEXT.fetch_add(1, Relaxed);
            journal.sites.insert(stack, id);
            journal.send(&Event::Site(id, stack.frames()));
            id
        }
    }
}

pub(super) fn problem(problem: Problem) {
    let mut journal = JOURNAL.lock();
    let is_first = journal.printed.insert((problem.site, problem.rule.clone()));
    journal.send(&Event::Problem(problem));
    if is_first {
        journal.send(&Event::Flush);
        journal.with_socket(|socket| socket.receive_byte().map(drop));
    }
}
