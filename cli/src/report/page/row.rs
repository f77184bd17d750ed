//! One texture's row of the table. The script sorts by each cell's `data-key`.

use maud::{Markup, html};
use texshim_journal::ByteCount;

use super::groups::Chain;
use super::words::{duration, frame, plausible, stack};
use super::{Section, findings, pictures};
use crate::report::text::counted;
use crate::report::{End, Life, Moment, Plain, Process, Sampling, Texture};

const COLUMNS: [&str; 7] = ["Texture", "Format", "Size", "Memory", "Sampling", "Made", "Ended"];
const DEFAULT_MAX_LEVEL: u32 = 1000;

pub fn headings(has_pictures: bool) -> Markup {
    html! {
        tr {
            @if has_pictures { th.texels { "Texels" } }
            @for column in COLUMNS { th class=(column.to_lowercase()) { button type="button" disabled { (column) } } }
        }
    }
}

pub fn title(texture: &Texture) -> Markup {
    html! { (texture.name) @if let Some(label) = &texture.label { " " bdi { "“" (Plain(label)) "”" } } }
}

pub fn texture(section: Section, chain: &Chain, index: usize, has_pictures: bool) -> Markup {
    let (process, findings) = (section.process, findings::links(section, index));
    let texture = &process.textures[index];
    let Texture { name, target, format, bytes, life, sampling, .. } = texture;
    let format = Plain(format.as_deref().unwrap_or("no image"));
    let texel_count: u128 = [texture.width, texture.height, texture.depth.max(1)].map(u128::from).iter().product();
    let microseconds =
        |moment: fn(&Life) -> Moment| life.as_ref().map_or(0, |life| (plausible(moment(life).seconds) * 1e6) as u64);
    html! {
        tr.leaked[texture.leaked].growing[chain.growth.is_some()].troubled[!findings.is_empty()]
            id=(section.anchor("texture", index)) tabindex="-1" {
            @if has_pictures { td.texels { (pictures::all(texture)) } }
            td.texture data-key=(name) {
                b { (title(texture)) }
                @if *name == 0 { div.quiet { "the default texture" } }
                @for link in findings { div { (link) } }
            }
            td.format data-key=(format) {
                div { code { (format) } }
                div.quiet { (Plain(target)) @if texture.immutable { ", immutable" } }
            }
            td.size data-key=(texel_count) {
                @if texture.format.is_some() {
                    div { (texture.size()) }
                    div.quiet { (counted(texture.levels.into(), "level")) }
                }
            }
            td.memory data-key=(bytes) title=(counted(*bytes, "byte")) {
                @if texture.view { "a view" } @else { (ByteCount(*bytes)) }
            }
            td.sampling data-key=(Plain(sampling.as_ref().map_or("", |sampling| &sampling.min_filter))) {
                @if let Some(sampling) = sampling.as_ref().filter(|_| pictures::is_filtered(texture)) {
                    (parameters(sampling, target))
                }
            }
            td.made data-key=(microseconds(|life| life.made)) {
                @if let Some(life) = life { div { "made " (when(process, life.made)) } }
                @if let Some(call) = chain.stack.get(1).or(chain.stack.first()) {
                    a.caller href={ "#" (section.anchor("place", chain.number)) } {
                        @if let Some(ordinal) = chain.ordinal { "chain " (ordinal) ", " }
                        @if chain.stack.len() > 1 { "from " } (call)
                    }
                }
            }
            td.ended data-key=(microseconds(|life| life.ended)) { (ending(process, texture)) }
        }
    }
}

fn when(process: &Process, moment: Moment) -> Markup {
    html! {
        @if let Some(frame) = frame(process, moment.frame) { (frame) ", " }
        span.time { "at " (duration(moment.seconds)) }
    }
}

fn ending(process: &Process, texture: &Texture) -> Markup {
    html! {
        @if texture.leaked { div { span.tag.warning { "never deleted" } } }
        @match &texture.life {
            Some(Life { end: End::Deleted, ended, deleted_at, .. }) => {
                div { "deleted " (when(process, *ended)) }
                (stack(deleted_at, 2))
            }
            Some(Life { end: End::Context, ended, .. }) => div { "ended with its context " (when(process, *ended)) },
            Some(Life { end: End::Process, .. }) => div { "ended with its process" },
            None if !texture.leaked && texture.name != 0 => div { "deleted" },
            None => {}
        }
    }
}

fn parameters(sampling: &Sampling, target: &str) -> Markup {
    let Sampling { min_filter, mag_filter, wrap, base_level, max_level, compares } = sampling;
    let wrap = match target {
        "GL_TEXTURE_1D" | "GL_TEXTURE_1D_ARRAY" => &wrap[..1],
        "GL_TEXTURE_3D" => &wrap[..],
        _ => &wrap[..2],
    };
    html! {
        dl title="Its own parameters, as they last were. A sampler object takes their place." {
            dt { "min " } dd { (Plain(min_filter)) }
            dt { "mag " } dd { (Plain(mag_filter)) }
            @if wrap.iter().all(|mode| *mode == wrap[0]) { dt { "wrap " } dd { (Plain(&wrap[0])) } }
            @else { @for (axis, mode) in "STR".chars().zip(wrap) { dt { "wrap " (axis) " " } dd { (Plain(mode)) } } }
            @if (*base_level, *max_level) != (0, DEFAULT_MAX_LEVEL) {
                dt { "levels " } dd { (base_level) " to " (max_level) }
            }
            @if *compares { dt { "mode " } dd { "compares depth" } }
        }
    }
}
