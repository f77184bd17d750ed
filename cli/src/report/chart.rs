//! Texture memory over time, as a picture in the page.

use maud::{Markup, html};
use texshim_journal::ByteCount;

use super::Sample;

const WIDTH: f64 = 1000.0;
const HEIGHT: f64 = 100.0;

fn duration(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.1} ms", seconds * 1000.0) } else { format!("{seconds:.2} s") }
}

/// It spans the first change to the last, with a margin, so that a short burst of loading is not lost in a long run.
pub fn memory(samples: &[Sample]) -> Markup {
    let (Some(first), Some(last)) = (samples.first(), samples.last()) else { return html! {} };
    let margin = ((last.seconds - first.seconds) / 25.0).max(1e-4);
    let (start, end) = ((first.seconds - margin).max(0.0), last.seconds + margin);
    let peak = samples.iter().map(|sample| sample.bytes).max().unwrap_or(0);
    let step = |sample: &Sample| {
        let x = (sample.seconds - start) / (end - start) * WIDTH;
        format!("H{x:.1}V{:.1}", HEIGHT * (1.0 - sample.bytes as f64 / peak.max(1) as f64))
    };
    let line = format!("M0 {HEIGHT}{}H{WIDTH}", samples.iter().map(step).collect::<String>());
    html! {
        h3 { "Texture memory over time" }
        figure.chart {
            div.y { span { (ByteCount(peak)) } span { (ByteCount(peak / 2)) } span { "0" } }
            svg viewBox={ "0 0 " (WIDTH) " " (HEIGHT) } preserveAspectRatio="none" role="img"
                aria-label={ "Peaks at " (ByteCount(peak)) " and ends at " (ByteCount(last.bytes)) } {
                path.grid d={ "M0 0H" (WIDTH) "M0 " (HEIGHT / 2.0) "H" (WIDTH) "M0 " (HEIGHT) "H" (WIDTH) } {}
                path.area d={ (line) "V" (HEIGHT) "Z" } {}
                path.line d=(line) {}
            }
            div.x { @for seconds in [start, start.midpoint(end), end] { span { (duration(seconds)) } } }
        }
    }
}
