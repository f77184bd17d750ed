//! Phrases that several parts of the page use.

use maud::{Markup, html};

use crate::report::{Location, Plain, Process};

pub fn command_line(words: &[String]) -> String {
    Plain(&words.join(" ")).to_string()
}

pub fn sum(counts: impl Iterator<Item = u64>) -> u64 {
    counts.fold(0, u64::saturating_add)
}

/// Keeps a time within what can be drawn and printed.
pub fn plausible(seconds: f64) -> f64 {
    seconds.clamp(0.0, 1e9)
}

pub fn duration(seconds: f64) -> String {
    let seconds = plausible(seconds);
    if seconds < 1.0 { format!("{:.1} ms", seconds * 1000.0) } else { format!("{seconds:.2} s") }
}

/// `None` if the process never swapped buffers, because all that it did is then in frame 1.
pub fn frame(process: &Process, frame: u64) -> Option<String> {
    match process.frames {
        last if last == 0 || frame == 0 => None,
        last if frame > last => Some("after the last frame".into()),
        _ => Some(format!("in frame {frame}")),
    }
}

pub fn stack(stack: &[Location], most: usize) -> Markup {
    html! { @if !stack.is_empty() { ol.stack { @for location in stack.iter().take(most) { li { (location) } } } } }
}

pub fn unlisted(count: u64, one: &str, many: &str) -> Markup {
    html! {
        @if count > 0 {
            p.quiet.unlisted {
                (count) " " @if count == 1 { (one) " is" } @else { (many) " are" } " counted but not listed."
            }
        }
    }
}
