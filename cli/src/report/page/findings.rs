//! Errors and warnings, and the links between them and their textures.

use maud::{Markup, html};

use super::words::{frame, stack, sum, unlisted};
use super::{Section, pictures, row};
use crate::report::{Plain, Problem};

struct Severity<'a> {
    heading: &'static str,
    /// Its class in the style sheet, too.
    noun: &'static str,
    listed: &'a [Problem],
    total: u64,
}

fn severities(Section { process, .. }: Section) -> [Severity; 2] {
    [
        Severity { heading: "Errors", noun: "error", listed: &process.errors, total: process.totals.errors },
        Severity { heading: "Warnings", noun: "warning", listed: &process.warnings, total: process.totals.warnings },
    ]
}

pub fn list(section: Section) -> Markup {
    html! {
        @for Severity { heading, noun, listed, total } in severities(section) {
            @if total > 0 || !listed.is_empty() { h2 { (heading) } }
            @for (index, problem) in listed.iter().enumerate() {
                article class=(noun) id=(section.anchor(noun, index)) tabindex="-1" { (finding(section, problem)) }
            }
            @let rest = total.saturating_sub(sum(listed.iter().map(|problem| problem.count)));
            (unlisted(rest, "more", "more"))
        }
    }
}

/// Links from a texture to its findings.
pub fn links(section: Section, texture: usize) -> Vec<Markup> {
    let of_severity = |Severity { noun, listed, .. }| {
        let own = listed.iter().enumerate().filter(move |(_, problem)| problem.texture == Some(texture));
        own.map(move |(index, problem)| {
            html! { a class={ "tag " (noun) } href={ "#" (section.anchor(noun, index)) } { (Plain(&problem.code)) } }
        })
    };
    severities(section).into_iter().flat_map(of_severity).collect()
}

/// The call and the reason in `CALL: CODE: REASON` or `CALL: warning: REASON [CODE]`.
fn call_and_reason(Problem { code, message, .. }: &Problem) -> (&str, &str) {
    match message.strip_suffix(&format!(" [{code}]")) {
        Some(warning) => warning.split_once(": warning: "),
        None => message.split_once(&format!(": {code}: ")),
    }
    .unwrap_or(("", message))
}

fn finding(section: Section, problem: &Problem) -> Markup {
    let (call, reason) = call_and_reason(problem);
    let texture = problem.texture.and_then(|index| Some((index, section.process.textures.get(index)?)));
    html! {
        div.story {
            p { span.tag { (Plain(&problem.code)) } " " code { (Plain(call)) } }
            p { (Plain(reason)) }
            (occasion(section, problem))
            div.places {
                (stack(&problem.stack, usize::MAX))
                @for related in problem.related.iter().filter(|related| !related.stack.is_empty()) {
                    div.related { p.quiet { (Plain(&related.what)) " at" } (stack(&related.stack, 3)) }
                }
            }
            @if !problem.other_messages.is_empty() {
                details {
                    summary { "Repeats with other values" }
                    @for message in &problem.other_messages { p { code { (Plain(message)) } } }
                }
            }
        }
        @if let Some((index, texture)) = texture {
            a.subject href={ "#" (section.anchor("texture", index)) } {
                (pictures::small(texture))
                span { "texture " (row::title(texture)) }
            }
        }
    }
}

fn occasion(section: Section, Problem { count, groups, frame: number, .. }: &Problem) -> Markup {
    let frame = frame(section.process, *number);
    let has_setting = frame.is_some() || !groups.is_empty();
    html! {
        @if *count > 1 || has_setting {
            p.quiet.occasion {
                @if *count > 1 { b { (count) " times" } @if has_setting { ", first" } }
                @if let Some(frame) = frame { " " (frame) @if !groups.is_empty() { "," } }
                @for (depth, group) in groups.iter().enumerate() {
                    @if depth == 0 { " in debug group " } @else { " › " }
                    b { (Plain(group)) }
                }
            }
        }
    }
}
