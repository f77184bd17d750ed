//! What texshim tells people, on either route: errors, warnings, the account of textures, and debug messages.
//!
//! Errors and warnings go to `TEXSHIM_LOG` and to `texshim run`. They take their call site from the stack, so they are
//! reported from inside the program's call.

mod account;
pub mod debug;
mod description;
mod draws;
mod finding;
mod history;
mod journal;
pub mod log;
mod per_process;
mod read_backs;
mod rejection;
mod suspicion;
mod transfer;
mod uploads;
mod warning;
mod watcher;

use std::fmt::Display;

pub use account::{MOST_AT_ONCE, Record, extent, sampler_bound};
pub use description::Description;
pub use draws::{Scene, Seen, title};
pub use finding::Finding;
pub use history::History;
pub use rejection::{KeptCall, Rejection};
pub use uploads::Upload;
pub use warning::Warning;
pub use watcher::Watcher;

use crate::gl::Call;
use crate::rules::footprint::Footprint;
use crate::rules::pixel_store::Side;

/// If not, nothing else here is worth calling.
#[inline]
pub fn is_listening() -> bool {
    log::is_on() || journal::is_on()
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
