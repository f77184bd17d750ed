//! A process's textures in folding groups, with the controls that filter them and change their pictures.

use maud::{Markup, html};
use texshim_journal::ByteCount;

use super::groups::{Chain, Group, Tally, groups};
use super::words::{stack, sum, unlisted};
use super::{Section, findings, pictures, row};
use crate::report::Growth;
use crate::report::text::counted;

/// With more textures than this, the groups start folded.
const MOST_UNFOLDED: usize = 12;
const MOST_IN_GROUP_STRIP: usize = 100;
const MOST_IN_LEAK_STRIP: usize = 18;
const MOST_IN_CALLER_STRIP: usize = 8;

pub fn list(section: Section) -> Markup {
    let process = section.process;
    let (growing, steady): (Vec<_>, Vec<_>) = groups(process).into_iter().partition(|group| group.growth().is_some());
    if growing.is_empty() && steady.is_empty() {
        return html! {};
    }
    let has_pictures = process.textures.iter().any(|texture| !texture.pictures.is_empty());
    let grouped = sum(growing.iter().chain(&steady).map(|group| group.tally().textures));
    let ungrouped = process.totals.textures.saturating_sub(grouped);
    let table = Table { section, has_pictures };
    html! {
        div.textures {
            h2 { "Textures" }
            (controls(has_pictures))
            @if !growing.is_empty() {
                div.kind.error {
                    h3 { "Real leaks" small { " These places have more live textures from frame to frame." } }
                    @for group in &growing { (table.group(group)) }
                }
            }
            div.kind {
                @if !growing.is_empty() && !steady.is_empty() {
                    h3 { "Other places" small { " These did not keep growing." } }
                }
                @for group in &steady { (table.group(group)) }
            }
            @if ungrouped > 0 {
                p.quiet.unlisted { "The totals count " (counted(ungrouped, "more texture")) " than these groups do." }
            }
            div.flat hidden {
                (table.rows(html! {}))
                (unlisted(process.totals.textures.saturating_sub(process.textures.len() as u64), "more", "more"))
            }
            (pictures::footnote(&process.textures))
            dialog aria-label="Enlarged thumbnail" { p {} div {} button type="button" { "Close" } }
        }
    }
}

/// The style sheet alone serves those for pictures. The script shows the others.
fn controls(has_pictures: bool) -> Markup {
    html! {
        div.controls {
            div.filters hidden {
                input.search type="search" placeholder="Name, format, caller…" aria-label="Filter the textures";
                select.only aria-label="Which textures to show" {
                    option value="" { "All textures" }
                    option value="leaked" { "Never deleted" }
                    option value="growing" { "Growing" }
                    option value="troubled" { "With findings" }
                }
                label { input.grouped type="checkbox" checked; " Group by place" }
                button.unfold type="button" { "Unfold all" }
                button.fold type="button" { "Fold all" }
                output.quiet {}
            }
            @if has_pictures {
                div {
                    label { "Background " select.background {
                        @for name in ["contrasting", "black", "white", "magenta"] { option value=(name) { (name) } }
                    } }
                    label { input.opaque type="checkbox"; " Ignore alpha" }
                    label title="Row 0 is at the top, unless this is on" { input.flip type="checkbox"; " Flip" }
                }
            }
        }
    }
}

fn tally(Tally { textures, bytes, leaks, leaked_bytes }: Tally) -> Markup {
    html! {
        span.tally {
            b { (counted(textures, "texture")) ", " (ByteCount(bytes)) }
            @if leaks > 0 {
                " " span.tag.warning {
                    @if leaks < textures { (leaks) " never deleted, " (ByteCount(leaked_bytes)) }
                    @else { "never deleted" }
                }
            }
        }
    }
}

struct Table<'a> {
    section: Section<'a>,
    has_pictures: bool,
}

impl Table<'_> {
    fn group(&self, group: &Group) -> Markup {
        let textures = &self.section.process.textures;
        let (listed, calls) = (group.listed(textures), group.shared_calls());
        let is_pictured = listed.iter().any(|&(_, index)| !textures[index].pictures.is_empty());
        let troubled = listed.iter().filter(|(_, index)| !findings::links(self.section, *index).is_empty()).count();
        let rows = html! {
            @for (chain, index) in &listed { (row::texture(self.section, chain, *index, self.has_pictures)) }
        };
        html! {
            details.group open[textures.len() <= MOST_UNFOLDED] {
                summary {
                    span.place {
                        @if calls.is_empty() { "an unknown place" }
                        @for (depth, call) in calls.iter().take(2).enumerate() {
                            @if depth == 0 { b { (call) } } @else { " from " (call) }
                        }
                    }
                    @if troubled > 0 { span.tag.error { (troubled) " with findings" } }
                    (tally(group.tally()))
                    @if let Some(Growth { first_frame, last_frame, first_count, last_count }) = group.growth() {
                        span.growth {
                            "Grew from " (counted(first_count, "live texture")) " in frame " (first_frame)
                            " to " (last_count) " in frame " (last_frame) ". "
                            "Delete each when you are done with it, or reuse one."
                        }
                    }
                    @let most = if group.growth().is_some() { MOST_IN_LEAK_STRIP } else { MOST_IN_GROUP_STRIP };
                    (pictures::strip(self.section, listed.iter().map(|&(_, index)| index), most))
                    @if let Some(&(_, largest)) = listed.first().filter(|_| !is_pictured) {
                        span.strip { @if listed.len() > 1 { "such as " } (textures[largest]) }
                    }
                }
                details.callers open[group.chains.len() <= 3] {
                    summary { @match group.chains.len() { 1 => "Callers", count => { (count) " chains of callers" } } }
                    @for chain in &group.chains { (self.chain(chain)) }
                }
                @if !listed.is_empty() { (self.rows(rows)) }
                (unlisted(group.unlisted(), "more from here", "more from here"))
            }
        }
    }

    fn chain(&self, chain: &Chain) -> Markup {
        html! {
            div.chain id=(self.section.anchor("place", chain.number)) tabindex="-1" {
                @if let Some(ordinal) = chain.ordinal { b { (ordinal) } }
                (stack(chain.stack, usize::MAX))
                @if chain.ordinal.is_some() {
                    (pictures::strip(self.section, chain.listed.iter().copied(), MOST_IN_CALLER_STRIP))
                    (tally(chain.tally))
                }
            }
        }
    }

    fn rows(&self, rows: Markup) -> Markup {
        html! { table { thead { (row::headings(self.has_pictures)) } tbody { (rows) } } }
    }
}
