//! The report as one page, with no script and nothing to fetch. The templates escape every value.

use base64::prelude::{BASE64_STANDARD, Engine};
use maud::{DOCTYPE, Markup, PreEscaped, html};
use texshim_journal::ByteCount;

use super::text::{Plain, counted};
use super::{Location, Picture, Problem, Process, Report, Texture, chart};

const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
const FACES: [&str; 6] = ["+X", "−X", "+Y", "−Y", "+Z", "−Z"];

fn command_line(words: &[String]) -> String {
    Plain(&words.join(" ")).to_string()
}

pub fn page(report: &Report) -> String {
    let Report { totals, processes, .. } = report;
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { "texshim: " (command_line(&report.command)) }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                header {
                    p.quiet { "texshim " (Plain(&report.texshim)) " report" }
                    h1 { (command_line(&report.command)) }
                    p.quiet { (report.exit) ", after " (format!("{:.2}", report.seconds)) " s" }
                }
                dl.totals {
                    div.error[totals.errors > 0] { dt { "Errors" } dd { (totals.errors) } }
                    div.warning[totals.warnings > 0] { dt { "Warnings" } dd { (totals.warnings) } }
                    div.warning[totals.leaks > 0] {
                        dt { "Textures never deleted" }
                        dd { (totals.leaks) small { " of " (totals.textures) ", " (ByteCount(totals.leaked_bytes)) } }
                    }
                    div { dt { "Peak texture memory" } dd { (ByteCount(totals.peak_bytes)) } }
                }
                @for gap in &report.gaps { article.warning { p { (Plain(gap)) } } }
                @if processes.is_empty() { p { "texshim saw no texture and no error in this run." } }
                @for process in processes { (section(process, processes.len() > 1)) }
                (unlisted(report.unlisted_processes, "quieter processes"))
            }
        }
    };
    page.into_string()
}

fn unlisted(count: u64, what: &str) -> Markup {
    html! { @if count > 0 { p.quiet { (count) " " (what) " are counted but not listed." } } }
}

fn section(process: &Process, is_one_of_many: bool) -> Markup {
    let Process { totals, textures, .. } = process;
    let has_pictures = textures.iter().any(|texture| !texture.pictures.is_empty());
    html! {
        section {
            @if is_one_of_many {
                h2 { (process.title()) }
                p.quiet { code { (command_line(&process.command)) } }
            }
            (problems("Errors", "error", &process.errors, totals.errors))
            (problems("Warnings", "warning", &process.warnings, totals.warnings))
            (chart::memory(&process.memory))
            @if !textures.is_empty() {
                h3 { "Textures" }
                div.scroll { table {
                    thead { tr {
                        th { "Texture" } th { "Format and size" } th.number { "Memory" } th { "Made at" }
                        @if has_pictures { th { "Texels" } }
                    } }
                    tbody { @for texture in textures { (row(texture, has_pictures)) } }
                } }
                (unlisted(totals.textures.saturating_sub(textures.len() as u64), "smaller textures"))
            }
        }
    }
}

fn problems(heading: &str, class: &str, problems: &[Problem], total: u64) -> Markup {
    html! {
        @if total > 0 { h3 { (heading) } }
        @for problem in problems {
            @let (call, rest) = problem.message.split_once(": ").unwrap_or(("", &problem.message));
            @let reason = rest.split_once(": ").map_or(rest, |(_, reason)| reason);
            article class=(class) {
                p { span.tag { (Plain(&problem.code)) } @if problem.count > 1 { b.count { (problem.count) " times" } } }
                p { code { (Plain(call)) } }
                p { (Plain(reason.trim_end_matches(&format!(" [{}]", problem.code)))) }
                (stack(&problem.stack))
                @for related in problem.related.iter().filter(|related| !related.stack.is_empty()) {
                    div.related { p.quiet { (Plain(&related.what)) " at" } (stack(innermost(&related.stack))) }
                }
                @if !problem.other_messages.is_empty() {
                    details {
                        summary { "Repeats with other values" }
                        @for message in &problem.other_messages { p { code { (Plain(message)) } } }
                    }
                }
            }
        }
        (unlisted(total.saturating_sub(problems.iter().map(|problem| problem.count).sum()), "more"))
    }
}

fn stack(stack: &[Location]) -> Markup {
    html! { ol.stack { @for location in stack { li { (location) } } } }
}

fn innermost(stack: &[Location]) -> &[Location] {
    &stack[..stack.len().min(3)]
}

fn row(texture: &Texture, has_pictures: bool) -> Markup {
    html! {
        tr {
            td.name {
                b { (texture.name) @if let Some(label) = &texture.label { " " (Plain(label)) } }
                @if texture.leaked { div.warning { span.tag { "never deleted" } } }
            }
            td.shape {
                @if let Some(format) = &texture.format {
                    code { (Plain(format)) }
                    div { (texture.size()) ", " (counted(texture.levels.into(), "level")) }
                } @else { div { "no image" } }
                div.quiet { (Plain(&texture.target)) @if texture.immutable { ", immutable" } }
            }
            td.number title=(counted(texture.bytes, "byte")) { @if texture.view { "a view" } @else { (ByteCount(texture.bytes)) } }
            td { (stack(innermost(&texture.stack))) }
            @if has_pictures { td.texels { (pictures(texture)) } }
        }
    }
}

/// A row of levels, or for a texture with faces or layers a row of those for each level.
fn pictures(texture: &Texture) -> Markup {
    let is_cube = texture.target.contains("CUBE");
    let has_slices = is_cube || texture.pictures.iter().any(|picture| picture.slice > 0);
    let caption = |&Picture { level, slice, .. }: &Picture| match (is_cube, has_slices) {
        (true, _) => format!("L{level} {}", FACES[slice as usize % FACES.len()]),
        (false, true) => format!("L{level} #{slice}"),
        (false, false) => format!("L{level}"),
    };
    let strip = |pictures: &[Picture]| {
        html! {
            div.strip { @for picture in pictures { figure {
                @let [width, height] = shown_size(picture);
            img src={ "data:image/png;base64," (BASE64_STANDARD.encode(png(picture).unwrap_or_default())) }
                    alt=(caption(picture)) width=(width) height=(height);
                figcaption { (caption(picture)) }
            } } }
        }
    };
    let mut strips =
        texture.pictures.chunk_by(|one, next| !has_slices || one.level == next.level).map(strip).peekable();
    html! {
        (strips.next().unwrap_or(html! { span.quiet { "no thumbnail" } }))
        @if strips.peek().is_some() { details { summary { "Further levels" } @for strip in strips { (strip) } } }
    }
}

/// Levels shrink more slowly than their texels do, so that the last ones can still be seen.
fn shown_size(&Picture { level, width, height, .. }: &Picture) -> [u32; 2] {
    let side = [60, 46, 36, 28, 22][level.min(4) as usize];
    [width, height].map(|length| (length * side / width.max(height).max(1)).max(8))
}

fn png(picture: &Picture) -> Result<Vec<u8>, png::EncodingError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, picture.width, picture.height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header()?.write_image_data(&picture.rgba)?;
    Ok(file)
}
