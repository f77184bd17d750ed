//! Texture memory over time, with the ends of frames and of contexts.

use maud::{Markup, html};
use texshim_journal::ByteCount;

use super::words::{duration, plausible};
use crate::report::text::counted;
use crate::report::{Moment, Process, Sample};

/// The picture is stretched to fit, and both of its axes count in hundredths.
const SIDE: f64 = 100.0;
const TICK: f64 = 6.0;
/// The width of a digit on a phone, where frame numbers must not touch.
const DIGIT: f64 = 3.5;
const SHORTEST_SECONDS: f64 = 1e-4;

struct Span {
    start: f64,
    end: f64,
}

impl Span {
    /// From the first event to the last, with a margin, so that a short burst of work is not lost in a long run.
    fn of(Process { memory, frame_ends, context_ends, .. }: &Process, run_seconds: f64) -> Self {
        let moments = frame_ends.iter().chain(context_ends).map(|moment| moment.seconds);
        let times = memory.iter().map(|sample| sample.seconds).chain(moments).map(plausible);
        let (first, last) = (times.clone().fold(f64::MAX, f64::min), times.fold(0.0, f64::max));
        let margin = ((last - first) / 25.0).max(SHORTEST_SECONDS);
        Self { start: (first - margin).max(0.0), end: run_seconds.clamp(last + SHORTEST_SECONDS, last + margin) }
    }

    fn x(&self, seconds: f64) -> f64 {
        (plausible(seconds) - self.start) / (self.end - self.start) * SIDE
    }

    /// Upright lines from the foot of the chart.
    fn marks(&self, moments: &[Moment], height: f64) -> String {
        moments.iter().map(|moment| format!("M{:.2} {SIDE}v-{height}", self.x(moment.seconds))).collect()
    }

    fn frame_labels(&self, frame_ends: &[Moment]) -> Vec<(f64, u64)> {
        let mut labels: Vec<_> = frame_ends.iter().map(|end| (self.x(end.seconds), end.frame)).collect();
        let Some(last) = labels.pop() else { return labels };
        let space = DIGIT * (last.1.to_string().len() + 1) as f64;
        labels.retain(|&(x, _)| last.0 - x >= space);
        labels.dedup_by(|next, kept| next.0 - kept.0 < space);
        labels.push(last);
        labels
    }
}

pub fn memory(process: &Process, run_seconds: f64) -> Markup {
    let Process { memory, frame_ends, context_ends, totals, .. } = process;
    let Some(last) = memory.last() else { return html! {} };
    let (span, peak) = (Span::of(process, run_seconds), totals.peak_bytes);
    let step = |&Sample { seconds, bytes }: &Sample| {
        format!("H{:.2}V{:.1}", span.x(seconds), SIDE * (1.0 - bytes.min(peak) as f64 / peak.max(1) as f64))
    };
    let line = format!("M0 {SIDE}{}H{SIDE}", memory.iter().map(step).collect::<String>());
    html! {
        h2 { "Texture memory over time" }
        figure.chart {
            div.y { span { (ByteCount(peak)) } span { (ByteCount(peak / 2)) } span { "0" } }
            svg viewBox={ "0 0 " (SIDE) " " (SIDE) } preserveAspectRatio="none" role="img"
                aria-label={ "Peaks at " (ByteCount(peak)) " and ends at " (ByteCount(last.bytes)) } {
                path.grid d={ "M0 0H" (SIDE) "M0 " (SIDE / 2.0) "H" (SIDE) "M0 " (SIDE) "H" (SIDE) } {}
                path.area d={ (line) "V" (SIDE) "Z" } {}
                path.frame-ends d=(span.marks(frame_ends, TICK)) {}
                path.line d=(line) {}
                path.context-ends d=(span.marks(context_ends, SIDE)) {}
            }
            @if !frame_ends.is_empty() {
                div.axis { "frame" }
                div.frames { @for (x, frame) in span.frame_labels(frame_ends) {
                    span style=(format!("left:{x:.2}%")) { (frame) }
                } }
            }
            div.axis { "time" }
            div.x { @for seconds in [span.start, span.start.midpoint(span.end), span.end] {
                span { (duration(seconds)) }
            } }
            figcaption { (legend(process)) (ending(process, last.bytes)) }
        }
    }
}

fn legend(Process { frames, frame_ends, context_ends, .. }: &Process) -> Markup {
    html! {
        @if !frame_ends.is_empty() {
            span.key.frame-ends {
                "end of a frame"
                @if (frame_ends.len() as u64) < *frames { " (" (frame_ends.len()) " of " (frames) " are marked)" }
            }
        }
        @if !context_ends.is_empty() { span.key.context-ends { "end of a context" } }
    }
}

/// Squares the end of the line with the total of leaks.
fn ending(Process { totals, .. }: &Process, bytes_left: u64) -> Markup {
    let leaks = format!("{} ({})", counted(totals.leaks, "texture"), ByteCount(totals.leaked_bytes));
    html! {
        @if bytes_left < totals.leaked_bytes {
            p {
                "The line ends at " @if bytes_left == 0 { "zero" } @else { (ByteCount(bytes_left)) }
                " although the program never deleted " (leaks) ": a texture also goes when its context ends."
            }
        } @else if bytes_left > 0 {
            p { "The process ended with " (ByteCount(bytes_left)) " still in use." }
        }
    }
}
