//! What texshim tells people, on either route: errors, warnings, the account of textures, and debug messages.
//!
//! Errors and warnings go to `TEXSHIM_LOG` and to `texshim run`. They take their call site from the stack, so they are
//! reported from inside the program's call.

mod account;
pub mod debug;
mod description;
mod draws;
pub mod expectations;
mod finding;
mod history;
mod journal;
pub mod log;
mod per_process;
pub mod pictures;
mod place;
mod read_backs;
mod rejection;
mod suspicion;
pub mod test_findings;
mod transfer;
mod uploads;
mod warning;
mod watcher;

use std::fmt::Display;

use texshim_journal::{Event, Set};

pub use account::{MOST_AT_ONCE, Record, describe, extent, sampler_bound, title};
pub use description::Description;
pub use draws::{Scene, Seen};
pub use finding::{Finding, imitating};
pub use history::History;
pub use journal::{frame_ended, wishes};
pub use rejection::{KeptCall, Rejection, Rejections};
pub use uploads::Upload;
pub use warning::Warning;
pub use watcher::Watcher;

use crate::gl::Call;
use crate::rules::footprint::Footprint;
use crate::rules::pixel_store::Side;
use crate::settings::{self, Destination};
use per_process::PerProcess;

/// If not, nothing else here is worth calling.
#[inline]
pub fn is_listening() -> bool {
    settings::environment().watches
}

/// Tells the user something about the settings, once for the process or the run.
#[cold]
pub fn remark(text: String) {
    static SAID: PerProcess<Set<String>> = PerProcess::new();
    let is_new = SAID.lock().insert(text.clone());
    match is_new {
        true if journal::is_on() => journal::send_and_wait(&Event::Remark(text)),
        true => _ = Destination::Stderr.write_line(format_args!("texshim: {text}")),
        false => {}
    }
}

/// Runs a call, and says what it was doing if the program crashes in it.
pub fn transferring<R>(call: Call, side: Side, footprint: Option<&Footprint>, work: impl FnOnce() -> R) -> R {
    let Some(footprint @ &Footprint { address, placement, .. }) = footprint else { return work() };
    let (start, len, has_gaps) = (placement.start, placement.len, footprint.has_gaps());
    transfer::during(call, transfer::Span { address, start, len, has_gaps, is_written: side == Side::Pack }, work)
}

/// A call that has nowhere to go.
pub fn no_context(caller: impl Display) {
    // Destructors that run after their context has gone are harmless: the objects went with it.
    if is_listening() && !(watcher::has_any_ended() && caller.to_string().starts_with("glDelete")) {
        Finding::warning(caller, Warning::NoContext).map(Finding::give);
    }
}
