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
    pub error: Error,
}

impl Rejection {
    pub fn new(call: Call, error: Error) -> Self {
        let mut kept = KeptCall::BLANK;
        kept.replace(call);
        Self { kept, error }
    }

    pub fn call(&self) -> Call<'_> {
        self.kept.call()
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
pub struct Rejections {
    last_call: KeptCall,
    last_error: Option<Error>,
    /// The first of the unexpected ones since they were last taken, and how many more there were.
    untaken: Vec<Rejection>,
    unlisted: u64,
}

impl Default for Rejections {
    fn default() -> Self {
        Self { last_call: KeptCall::BLANK, last_error: None, untaken: Vec::new(), unlisted: 0 }
    }
}

impl Rejections {
    const MOST_LISTED: usize = 4096;

    /// [`Self::note_error`] has to follow.
    #[inline]
    pub fn note_call(&mut self, call: Call) {
        self.last_call.replace(call);
    }

    #[inline]
    pub fn note_error(&mut self, error: &Error) {
        self.last_error = Some(*error);
    }

    pub fn last(&self) -> Option<Rejection> {
        self.last_error.map(|error| Rejection { kept: self.last_call, error })
    }

    /// For one that was not expected.
    #[inline]
    pub fn list_last(&mut self) {
        if self.untaken.len() < Self::MOST_LISTED { self.try_listing_last() } else { self.unlisted += 1 }
    }

    #[inline(never)]
    fn try_listing_last(&mut self) {
        match self.untaken.try_reserve(1) {
            Ok(()) => self.untaken.extend(self.last()),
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
