//! What ran, on which GL, and the totals.

use maud::{Markup, html};
use texshim_journal::ByteCount;

use super::words::{command_line, duration};
use crate::report::text::counted;
use crate::report::{Plain, Process, Report, Route, Totals};

pub fn run(report: &Report) -> Markup {
    let Report { exit, processes, .. } = report;
    html! {
        header {
            p.quiet { "texshim " (Plain(&report.texshim)) " report" }
            h1 { (command_line(&report.command)) }
            dl.facts {
                @if let [process] = &processes[..] { (facts(process)) }
                div.error[exit.signal.is_some()] {
                    dt { "Outcome" } dd { (exit) ", after " (duration(report.seconds)) }
                }
            }
            (totals(&report.totals, processes))
            @for gap in &report.gaps { p.note.warning { span.tag { "Not checked" } " " (Plain(gap)) } }
            @for remark in &report.remarks { p.note { span.tag { "Note" } " " (Plain(remark)) } }
        }
    }
}

/// The heading of one process among several.
pub fn process(process: &Process) -> Markup {
    html! {
        h2.process { (process.title()) }
        p.quiet { code { (command_line(&process.command)) } }
        dl.facts { (facts(process)) }
        (totals(&process.totals, std::slice::from_ref(process)))
    }
}

fn facts(process: &Process) -> Markup {
    html! {
        @for gl in &process.contexts {
            div { dt { "Route" } dd { @match gl.route {
                Route::Layer => "over a driver",
                Route::Standalone => "standalone: nothing is drawn",
            } } }
            div { dt { "Renderer" } dd { (Plain(&gl.renderer)) } }
            div { dt { "Version" } dd { (Plain(&gl.version)) } }
            @if let Some(device) = &gl.imitates { div { dt { "Imitates" } dd { (Plain(device)) } } }
        }
        @if process.frames > 0 { div { dt { "Frames" } dd { (process.frames) } } }
    }
}

fn totals(totals: &Totals, processes: &[Process]) -> Markup {
    let growing = processes.iter().flat_map(|process| &process.places).filter(|place| place.growth.is_some()).count();
    html! {
        dl.totals {
            div.error[totals.errors > 0] { dt { "Errors" } dd { (totals.errors) } }
            div.warning[totals.warnings > 0] { dt { "Warnings" } dd { (totals.warnings) } }
            @if growing > 0 { div.error { dt { "Growing leaks" } dd { (counted(growing as u64, "place")) } } }
            div.warning[totals.leaks > 0] {
                dt { "Textures never deleted" }
                dd { (totals.leaks) small { " of " (totals.textures) ", " (ByteCount(totals.leaked_bytes)) } }
            }
            div { dt { "Peak texture memory" } dd { (ByteCount(totals.peak_bytes)) } }
            @if totals.suppressed > 0 { div { dt { "Suppressed findings" } dd { (totals.suppressed) } } }
            @if totals.expected > 0 { div { dt { "Expected errors" } dd { (totals.expected) } } }
        }
    }
}
