//! A rejected call, kept as numbers until someone asks for its words.

use std::fmt;

use crate::gl::{Call, Command, Enum};
use crate::rules::Error;

/// A call that outlasts its arguments.
#[derive(Clone, Copy)]
pub struct KeptCall {
    command: Command,
    arguments: [u64; Call::MOST_ARGUMENTS],
}

impl KeptCall {
    pub const BLANK: Self = Self { command: Command::glGetError, arguments: [0; _] };

    /// Writes no more than the call's own arguments, which is all that is ever read.
    #[inline]
    pub fn replace(&mut self, call: Call) {
        self.command = call.command;
        self.arguments.iter_mut().zip(call.arguments).for_each(|(slot, &argument)| *slot = argument);
    }

    pub fn call(&self) -> Call<'_> {
        Call { command: self.command, arguments: &self.arguments }
    }
}

#[derive(Clone, Copy)]
pub struct Rejection {
    kept: KeptCall,
    error: Error,
}

impl Rejection {
    pub const BLANK: Self = Self { kept: KeptCall::BLANK, error: Error::Internal };

    pub fn new(call: Call, error: Error) -> Self {
        let mut rejection = Self::BLANK;
        rejection.replace(call, error);
        rejection
    }

    #[inline]
    pub fn replace(&mut self, call: Call, error: Error) {
        self.kept.replace(call);
        self.error = error;
    }

    /// The id of its debug message: a hash of the rule's name, so that it outlasts changes to the list of rules.
    pub fn message_id(&self) -> u32 {
        self.error.rule().bytes().fold(0x811C_9DC5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
            >> 1
    }
}

/// The line that debug output and the C API carry, and that the log starts with.
impl fmt::Display for Rejection {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}: {}: {}", self.kept.call(), Enum(self.error.code()), self.error)
    }
}

/// A context's rejected calls, for a harness.
#[derive(Default)]
pub struct Rejections {
    pub last: Option<Rejection>,
    /// The first of the unexpected ones since they were last taken, and how many more there were.
    untaken: Vec<Rejection>,
    unlisted: u64,
}

impl Rejections {
    const MOST_LISTED: usize = 4096;

    #[inline]
    pub fn note(&mut self, call: Call, error: &Error, was_expected: bool) {
        self.last.get_or_insert(Rejection::BLANK).replace(call, *error);
        match was_expected {
            true => {}
            false if self.untaken.len() < Self::MOST_LISTED => self.list_last(),
            false => self.unlisted += 1,
        }
    }

    #[inline(never)]
    fn list_last(&mut self) {
        match self.untaken.try_reserve(1) {
            Ok(()) => self.untaken.extend_from_slice(self.last.as_slice()),
            Err(_) => self.unlisted += 1,
        }
    }

    /// A line for each.
    pub fn take(&mut self) -> String {
        let more = Some(std::mem::take(&mut self.unlisted)).filter(|&count| count > 0);
        let lines = self.untaken.drain(..).map(|rejection| format!("{rejection}\n"));
        lines.chain(more.map(|count| format!("and {count} more\n"))).collect()
    }
}
