//! The report as one page, with nothing to fetch. The templates escape every value, and the page can be read without
//! its script. A report may have been edited, so no index or number in it is trusted.

mod chart;
mod findings;
mod groups;
mod overview;
mod pictures;
mod row;
mod textures;
mod words;

use base64::prelude::{BASE64_STANDARD, Engine};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use sha2::{Digest, Sha256};

use super::{Process, Report};
use words::{command_line, unlisted};

const STYLE: &str = concat!(include_str!("page.css"), include_str!("textures.css"));
const SCRIPT: &str = include_str!("page.js");

/// A process, and its number in the page, which keeps its anchors apart from those of the others.
#[derive(Clone, Copy)]
struct Section<'a> {
    process: &'a Process,
    number: usize,
}

impl Section<'_> {
    fn anchor(&self, kind: &str, index: usize) -> String {
        format!("p{}-{kind}-{index}", self.number)
    }
}

fn policy() -> String {
    let hash = BASE64_STANDARD.encode(Sha256::digest(SCRIPT));
    format!("default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'; base-uri 'none'")
}

pub fn page(report: &Report) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(policy());
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { "texshim: " (command_line(&report.command)) }
                link rel="icon" href="data:,";
                style { (PreEscaped(STYLE)) }
            }
            body {
                (overview::run(report))
                main {
                    @if report.processes.is_empty() { p { "texshim saw no texture and no error in this run." } }
                    @for (number, process) in report.processes.iter().enumerate() {
                        (section(report, Section { process, number }))
                    }
                    (unlisted(report.unlisted_processes, "quieter process", "quieter processes"))
                }
                script { (PreEscaped(SCRIPT)) }
            }
        }
    };
    page.into_string()
}

fn section(report: &Report, section: Section) -> Markup {
    html! {
        section {
            @if report.processes.len() > 1 { (overview::process(section.process)) }
            (findings::list(section))
            (chart::memory(section.process, report.seconds))
            (textures::list(section))
        }
    }
}
