//! Thumbnails, as images within the page.

use base64::prelude::{BASE64_STANDARD, Engine};
use maud::{Markup, html};

use super::Section;
use crate::report::text::counted;
use crate::report::{Picture, Texture};

const FACES: [&str; 6] = ["+X", "−X", "+Y", "−Y", "+Z", "−Z"];
/// The longest side of a picture in a strip or a finding, in pixels of the image and of the page.
const SMALL_SIDE: u32 = 48;

fn pixels(picture: &Picture) -> &[[u8; 4]] {
    picture.rgba.as_chunks().0
}

fn data_url(picture: &Picture, has_alpha: bool) -> Result<String, png::EncodingError> {
    let (color, channels) = if has_alpha { (png::ColorType::Rgba, 4) } else { (png::ColorType::Rgb, 3) };
    let bytes: Vec<u8> = pixels(picture).iter().flat_map(|pixel| &pixel[..channels]).copied().collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, picture.width, picture.height);
    encoder.set_color(color);
    encoder.write_header()?.write_image_data(&bytes)?;
    Ok(format!("data:image/png;base64,{}", BASE64_STANDARD.encode(file)))
}

/// Whether what can be seen of it is nearer to black than to white.
fn is_dark(picture: &Picture) -> bool {
    let above_grey = |pixel: &[u8; 4]| {
        let [red, green, blue, alpha] = pixel.map(i64::from);
        (2 * red + 7 * green + blue - 10 * 128) * alpha
    };
    pixels(picture).iter().map(above_grey).sum::<i64>() < 0
}

/// A browser forgets the colour of a transparent pixel, so ignoring alpha takes a second image to put behind the first.
fn image(picture: &Picture, side: u32, description: &str) -> Markup {
    let has_alpha = pixels(picture).iter().any(|&[.., alpha]| alpha < u8::MAX);
    let opaque = has_alpha.then(|| format!("--opaque:url({})", data_url(picture, false).unwrap_or_default()));
    let longest = picture.width.max(picture.height).max(1);
    let [width, height] = [picture.width, picture.height].map(|length| (length * side / longest).max(8));
    html! {
        img.dark[has_alpha && is_dark(picture)].coarse[longest < side]
            src=(data_url(picture, has_alpha).unwrap_or_default())
            style=[opaque] alt=(description) width=(width) height=(height);
    }
}

/// Each pixel is the mean of those that it covers, so that thin strokes survive.
fn shrunk(picture: &Picture) -> Picture {
    let longest = picture.width.max(picture.height).max(SMALL_SIDE);
    let [width, height] = [picture.width, picture.height].map(|length| (length * SMALL_SIDE).div_ceil(longest));
    let mut sums = vec![([0; 4], 0); (width * height) as usize];
    let positions = (0..picture.height).flat_map(|y| (0..picture.width).map(move |x| (x, y)));
    for ((x, y), pixel) in positions.zip(pixels(picture)) {
        let (sum, count) = &mut sums[(y * height / picture.height * width + x * width / picture.width) as usize];
        sum.iter_mut().zip(pixel).for_each(|(sum, &channel)| *sum += u32::from(channel));
        *count += 1;
    }
    let rgba = sums.into_iter().flat_map(|(sum, count)| sum.map(|sum| (sum / count.max(1)) as u8)).collect();
    Picture { width, height, rgba, ..*picture }
}

/// Its first picture, if it has one, to stand for it outside its row.
pub fn small(texture: &Texture) -> Markup {
    html! { @if let Some(picture) = texture.pictures.first() { (image(&shrunk(picture), SMALL_SIDE, "")) } }
}

/// Each picture leads to its row. The Tab key passes them by, since the table has the same textures.
pub fn strip(section: Section, indices: impl Iterator<Item = usize>, most: usize) -> Markup {
    let textures = &section.process.textures;
    let pictured: Vec<_> = indices.filter(|&index| !textures[index].pictures.is_empty()).collect();
    html! {
        @if !pictured.is_empty() {
            span.strip {
                @for &index in pictured.iter().take(most) {
                    a href={ "#" (section.anchor("texture", index)) } title=(textures[index]) tabindex="-1" {
                        (small(&textures[index]))
                    }
                }
                @if pictured.len() > most { span.quiet { "+" (pictured.len() - most) } }
            }
        }
    }
}

/// The faces or layers of its first level, and the other levels folded away.
pub fn all(texture: &Texture) -> Markup {
    let levels: Vec<_> = texture.pictures.chunk_by(|one, next| one.level == next.level).collect();
    let Some((first, others)) = levels.split_first() else {
        return html! { span.quiet { (absence(texture).unwrap_or("no thumbnail")) } };
    };
    let is_clear = first.iter().flat_map(pixels).all(|&[.., alpha]| alpha == 0);
    html! {
        div.level { @for picture in *first { (figure(texture, picture, if first.len() > 1 { 38 } else { 96 })) } }
        @if is_clear { div.quiet { "fully transparent" } }
        @if !others.is_empty() {
            details {
                summary { (counted(others.len() as u64, "more level")) }
                div.level { @for picture in others.iter().copied().flatten() { (figure(texture, picture, 32)) } }
            }
        }
    }
}

fn figure(texture: &Texture, picture: &Picture, side: u32) -> Markup {
    let &Picture { level, slice, .. } = picture;
    let (slice_mark, slice_name) = if texture.target.contains("CUBE") {
        let face = FACES[slice as usize % FACES.len()];
        (face.into(), format!(", face {face}"))
    } else if texture.pictures.iter().any(|picture| picture.slice > 0) {
        (format!("#{slice}"), format!(", layer {slice}"))
    } else {
        Default::default()
    };
    html! {
        figure {
            button.enlarge type="button" disabled { (image(picture, side, &format!("level {level}{slice_name}"))) }
            figcaption { @if level > 0 { "L" (level) } (slice_mark) }
        }
    }
}

pub fn is_filtered(texture: &Texture) -> bool {
    !texture.target.contains("MULTISAMPLE") && texture.target != "GL_TEXTURE_BUFFER"
}

/// Why a texture has no thumbnail, if the report tells.
fn absence(texture: &Texture) -> Option<&'static str> {
    match texture.target.as_str() {
        "GL_TEXTURE_BUFFER" => Some("its texels are in a buffer"),
        "GL_TEXTURE_EXTERNAL_OES" => Some("its texels are outside GL"),
        _ if texture.format.is_none() => Some("it was never given an image"),
        _ if texture.view => Some("it shows another texture's texels"),
        target if target.contains("MULTISAMPLE") => Some("it is multisampled"),
        _ if texture.bytes == 0 => Some("its image is empty"),
        _ => None,
    }
}

/// What may have kept the remaining textures from having thumbnails.
pub fn footnote(textures: &[Texture]) -> Markup {
    let is_unexplained = |texture: &Texture| texture.pictures.is_empty() && absence(texture).is_none();
    html! {
        @if textures.iter().any(is_unexplained) {
            p.quiet.footnote {
                "A texture has no thumbnail if nothing wrote to it, if texshim could not see what did (draws, "
                "standalone or on OpenGL ES), or "
                @if textures.iter().all(|texture| texture.pictures.is_empty()) {
                    "if the page was made from a JSON report, which holds none."
                } @else {
                    "if the report had no room left."
                }
            }
        }
    }
}
