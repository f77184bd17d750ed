//! Says which call it was, and how many bytes GL had to touch, if the program crashes inside a transfer.
//!
//! Only a fault of the transfer's own thread, inside its span, counts. The program's handler may mend it and resume,
//! so the command hears of it first and is told if the thread goes on. A line of the log cannot be taken back, so it
//! waits until the crash is certain, unless the memory was not even mapped.

use std::cell::{Cell, RefCell};
use std::fmt::{self, Display, Formatter, Write};
use std::sync::atomic::{Ordering::SeqCst, compiler_fence};

use texshim_journal::{Event, Problem, Severity, SiteId};

use super::{journal, log};
use crate::gl::{Call, Command};
use crate::host::PerThread;
use crate::host::faults::{self, Aftermath, Fault};

/// The program may have replaced our handlers. Looking takes two system calls, so a small transfer seldom does.
const SMALL_BYTES: u64 = 64 << 10;
const SMALL_TRANSFERS_BETWEEN_LOOKS: u64 = 64;
/// A vector load may begin this far before the first byte.
const VECTOR_BYTES: usize = 64;
/// Linux maps nothing below this address, as it is usually set up.
const LOWEST_ADDRESS: usize = 64 << 10;
const MOST_MESSAGE_BYTES: usize = 1500;

/// The part of the program's memory that a call reads or writes.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The pointer that the program gave.
    pub address: usize,
    /// From `address` to the first byte that is touched.
    pub start: u64,
    /// From the first byte to the last.
    pub len: u64,
    /// GL steps over what lies between rows.
    pub has_gaps: bool,
    pub is_written: bool,
}

#[derive(Clone, Copy)]
struct Transfer {
    command: Command,
    arguments: [u64; Call::MOST_ARGUMENTS],
    span: Span,
    site: SiteId,
}

/// Not on the stack, which a callback may leave by `longjmp`.
#[derive(Default)]
struct Thread {
    transfer: Cell<Option<Transfer>>,
    transfers: Cell<u64>,
    /// The command has heard of a fault that the thread may yet get past.
    is_in_doubt: Cell<bool>,
    note: RefCell<Note>,
}

/// Allocated beforehand: an overrun may have wrecked the heap, and a signal stack is small.
struct Note {
    fault: Event,
    buffer: Box<[u8]>,
}

static THREAD: PerThread<Thread> = PerThread::new();

/// Runs the transfer. Only for when someone listens.
pub fn during<R>(call: Call, span: Span, transfer: impl FnOnce() -> R) -> R {
    THREAD.with(|thread| {
        let _watch = thread.map(|thread| thread.begin(call, span));
        transfer()
    })
}

struct Watch<'a>(&'a Thread);

impl Drop for Watch<'_> {
    fn drop(&mut self) {
        compiler_fence(SeqCst);
        self.0.transfer.set(None);
        self.0.resume();
    }
}

fn observe(fault: &Fault, pass_on: &mut dyn FnMut() -> Aftermath) {
    THREAD.peek(|thread| thread.map(|thread| thread.faulted(fault, pass_on)));
}

impl Thread {
    fn begin(&self, call: Call, span: Span) -> Watch<'_> {
        let count = self.transfers.replace(self.transfers.get() + 1);
        if span.len > SMALL_BYTES
            || count < SMALL_TRANSFERS_BETWEEN_LOOKS
            || count.is_multiple_of(SMALL_TRANSFERS_BETWEEN_LOOKS)
        {
            faults::observe(observe);
        }
        // If the last transfer was left by a jump from the program's handler, it did crash.
        self.is_in_doubt.set(false);
        let arguments = std::array::from_fn(|position| call.arguments.get(position).copied().unwrap_or(0));
        self.transfer.set(Some(Transfer { command: call.command, arguments, span, site: journal::site() }));
        compiler_fence(SeqCst);
        Watch(self)
    }

    fn faulted(&self, fault: &Fault, pass_on: &mut dyn FnMut() -> Aftermath) {
        let Some(transfer) = self.transfer.get().filter(|transfer| transfer.span.explains(fault)) else { return };
        // The program's handler may jump out of the transfer, or call one of ours.
        self.transfer.set(None);
        self.resume();
        self.is_in_doubt.set(true);
        self.note.borrow_mut().tell_command(self.id(), &transfer, fault);
        let is_certain = fault.is_fatal || fault.is_unmapped;
        if is_certain {
            self.note.borrow_mut().log();
        }
        match pass_on() {
            Aftermath::Dies if !is_certain => self.note.borrow_mut().log(),
            Aftermath::Dies => {}
            aftermath => {
                self.transfer.set(Some(transfer));
                if aftermath == Aftermath::Resumes {
                    self.resume();
                }
            }
        }
    }

    fn resume(&self) {
        if self.is_in_doubt.take() {
            journal::send(&Event::Resumed { thread: self.id() });
        }
    }

    fn id(&self) -> u64 {
        std::ptr::from_ref(self).addr() as u64
    }
}

impl Default for Note {
    fn default() -> Self {
        let (code, rule, message) = ("crash".into(), "Crash".into(), String::with_capacity(MOST_MESSAGE_BYTES));
        let problem = Problem { code, rule, message, ..journal::blank_problem(Severity::Error, 0) };
        Self {
            fault: Event::Fault { thread: 0, is_fatal: false, problem },
            buffer: vec![0; MOST_MESSAGE_BYTES + 64].into(),
        }
    }
}

impl Note {
    fn tell_command(&mut self, id: u64, transfer: &Transfer, fault: &Fault) {
        if let Event::Fault { thread, is_fatal, problem } = &mut self.fault {
            (*thread, *is_fatal, problem.site, problem.frame) = (id, fault.is_fatal, transfer.site, journal::frame());
            problem.message.clear();
            _ = write!(problem.message, "{}", Explanation(transfer, fault));
        }
        journal::send_from_handler(&mut self.buffer, &self.fault, fault.is_fatal);
    }

    fn log(&mut self) {
        if let Event::Fault { problem, .. } = &mut self.fault {
            problem.message.push('\n');
            log::finished_line(&problem.message);
        }
    }
}

impl Span {
    fn explains(&self, fault: &Fault) -> bool {
        let first = self.address.wrapping_add(self.start as usize);
        match fault.address {
            Some(address) => {
                address.wrapping_sub(first.wrapping_sub(VECTOR_BYTES))
                    < (self.len as usize).saturating_add(VECTOR_BYTES)
            }
            // x86-64 gives no address for a pointer outside the 47 bits that a process has.
            None => first.saturating_add(self.len as usize) >> 47 != 0,
        }
    }
}

struct Explanation<'a>(&'a Transfer, &'a Fault);

impl Display for Explanation<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Self(&Transfer { command, ref arguments, span, .. }, fault) = *self;
        let (verb, store) = if span.is_written { ("write", "PACK") } else { ("read", "UNPACK") };
        let extent = if span.has_gaps { "rows that span " } else { "" };
        write!(out, "{}: crash: GL had to {verb} {extent}{} bytes", Call { command, arguments }, span.len)?;
        match span.start {
            0 => write!(out, " at {:#x}", span.address)?,
            start => write!(out, ", from {start} bytes past {:#x}", span.address)?,
        }
        write!(out, ", and got {}", fault.signal_name)?;
        if span.address < LOWEST_ADDRESS {
            return write!(out, "; that is null or a buffer offset, but no buffer is bound to GL_PIXEL_{store}_BUFFER");
        }
        if let Some(address) = fault.address {
            write!(out, " at byte {}", address.saturating_sub(span.address))?;
        }
        write!(out, "; check that the memory is still there, and that the format, type, size and ")?;
        write!(out, "pixel store settings (GL_{store}_*) describe it")
    }
}
