//! Taking pixels out of a framebuffer: reading (section 18.2), copying into textures (8.6) and blitting (18.3.1).

use super::{DEPTH_POINT, Framebuffer, STENCIL_POINT};
use crate::format::{Channel, Format, Kind, Layout};
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::*;
use crate::rules::pixels::{self, Direction};
use crate::rules::request::PixelType;
use crate::rules::{Breach, Error, Image, Result, bad_enum, buffer, ensure, es_pixels};

pub const BUFFER_BITS: u32 = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;

/// Where pixels are read from.
#[derive(Clone, Copy, Debug)]
pub enum ReadFrom {
    Point(usize),
    /// Depth and stencil together, from two different images.
    SplitDepthStencil,
}

impl Framebuffer<'_> {
    /// `base` is a pixel format or a base internal format.
    fn source(&self, profile: &Profile, base: GLenum) -> Result<(ReadFrom, Image)> {
        self.check_complete(profile)?;
        ensure(self.is_default() || self.samples() == 0, || Error::MultisampleSource)?;
        let at = |point: Option<usize>, buffer| {
            let found = point.and_then(|point| Some((ReadFrom::Point(point), self.points[point]?.image()?)));
            found.ok_or(Error::NoSourceBuffer { buffer })
        };
        match base {
            GL_DEPTH_COMPONENT => Ok(at(Some(DEPTH_POINT), "depth")?),
            GL_STENCIL_INDEX => Ok(at(Some(STENCIL_POINT), "stencil")?),
            GL_DEPTH_STENCIL => {
                let (from, image) = at(Some(STENCIL_POINT), "stencil").and(at(Some(DEPTH_POINT), "depth"))?;
                Ok((if self.splits_depth_and_stencil() { ReadFrom::SplitDepthStencil } else { from }, image))
            }
            _ => Ok(at(self.read_point(), "color")?),
        }
    }

    /// `glReadPixels`.
    pub fn check_read(&self, profile: &Profile, pixel_type: PixelType) -> Result<(ReadFrom, Layout)> {
        let PixelType { format, data_type } = pixel_type;
        let advise = |error: Breach| match self.read_point().and_then(|point| self.points[point]?.image()) {
            Some(image) if profile.is_es() => {
                es_pixels::advise(*error, pixel_type, image.internal_format, es_pixels::readable_pixels(image.format))
            }
            _ => *error,
        };
        let layout = pixels::layout(profile, pixel_type).map_err(advise)?;
        let (from, image) = self.source(profile, format)?;
        if image.format.is_color() {
            pixels::check_kind(&image, format, Direction::Read).map_err(advise)?;
        }
        if profile.is_es() {
            // ES 3.2 (section 16.1.2) takes one fixed pair for each kind of buffer, and the preferred pair.
            ensure(image.format.is_color(), || Error::EsReadsOnlyColor { format: Enum(format) })?;
            let fixed = es_pixels::readable_pixels(image.format);
            let takes = match (image.format.kind(), format, data_type) {
                (Kind::Unorm, GL_BGRA, GL_UNSIGNED_BYTE) => true,
                (Kind::Unorm, GL_RGBA, GL_UNSIGNED_SHORT) => image.format.bits(Channel::Red) == 16,
                _ => pixel_type == fixed || self.preferred_pixels(profile) == Ok((format, data_type)),
            };
            ensure(takes, || es_pixels::mismatch(pixel_type, image.internal_format, fixed))?;
        }
        Ok((from, layout))
    }

    /// The image that `glCopyTexImage*` makes. In ES an unsized format takes its resolution from the buffer.
    pub fn copied_image(&self, profile: &Profile, asked: Image) -> Result<Image> {
        self.check_copy(profile, &asked, true)?;
        let (_, source) = self.source(profile, asked.format.base)?;
        let format = if profile.is_es() { es_pixels::copied_format(profile, &source, &asked)? } else { asked.format };
        Ok(Image { format, ..asked })
    }

    /// `glCopyTexImage*`, for which `defines` is true, and `glCopyTexSubImage*`.
    pub fn check_copy(&self, profile: &Profile, to: &Image, defines: bool) -> Result<ReadFrom> {
        let (from, image) = self.source(profile, to.format.base)?;
        let (source, destination) = (image.format, to.format);
        let same_encoding = source.srgb == destination.srgb;
        let fits = match profile.is_es() {
            // ES 3.2, section 8.6 and table 8.13.
            true => {
                destination.is_color()
                    && !destination.is_compressed()
                    && !destination.layout.shared_exponent
                    && source.kind() == destination.kind()
                    && same_encoding
                    && supplies(source, destination)
            }
            false => {
                source.is_integer_color() == destination.is_integer_color()
                    && (same_encoding || !defines || !profile.has(NAMED_ACCESS))
            }
        };
        ensure(fits, || Error::IncompatibleFormats {
            from: Enum(image.internal_format),
            to: Enum(to.internal_format),
        })?;
        if defines && profile.is_es() {
            es_pixels::copied_format(profile, &image, to)?;
        }
        Ok(from)
    }
}

/// Section 18.2.8: whether `glReadPixels` clamps colours to [0, 1]. `setting` is `GL_CLAMP_READ_COLOR`.
pub fn clamps_read(profile: &Profile, setting: GLenum, buffer: &Format, pixels: &Layout) -> bool {
    let is_enabled = setting == GL_TRUE || (setting == GL_FIXED_ONLY && buffer.kind() != Kind::Float);
    let may_keep_sign = pixels.fields()[0].kind == Kind::Float || buffer.kind() == Kind::Snorm;
    !profile.is_es() && buffer.is_color() && !buffer.is_integer_color() && (is_enabled || !may_keep_sign)
}

fn supplies(source: &Format, destination: &Format) -> bool {
    let needed = |channel| if channel == Channel::Luminance { Channel::Red } else { channel };
    destination.layout.fields().iter().all(|field| source.bits(needed(field.channel)) > 0)
}

/// `glBlitFramebuffer`.
#[derive(Clone, Copy, Debug)]
pub struct BlitRequest {
    pub from: [i32; 4],
    pub to: [i32; 4],
    pub mask: u32,
    pub filter: GLenum,
}

/// The pairs of source and destination points to copy between.
pub fn check_blit(
    profile: &Profile,
    read: &Framebuffer,
    draw: &Framebuffer,
    request: &BlitRequest,
) -> Result<Vec<(usize, usize)>> {
    let BlitRequest { from, to, mask, filter } = *request;
    let rule = |holds, why| ensure(holds, || Error::BadBlit { why });
    buffer::check_bits("mask", mask, BUFFER_BITS)?;
    ensure(matches!(filter, GL_NEAREST | GL_LINEAR), || bad_enum(filter, "a blit filter"))?;
    rule(filter == GL_NEAREST || mask & !GL_COLOR_BUFFER_BIT == 0, "depth and stencil need GL_NEAREST")?;
    read.check_complete(profile)?;
    draw.check_complete(profile)?;

    let extent = |[x0, y0, x1, y1]: [i32; 4]| (x0.abs_diff(x1), y0.abs_diff(y1));
    let (read_samples, draw_samples) = (read.samples(), draw.samples());
    rule(read_samples.max(draw_samples) == 0 || extent(from) == extent(to), "a multisample blit cannot scale")?;
    rule(
        read_samples.min(draw_samples) == 0 || read_samples == draw_samples,
        "the framebuffers' sample counts differ",
    )?;
    // ES 3.2, section 16.2.1.
    let es = profile.is_es();
    rule(!es || draw_samples == 0, "OpenGL ES cannot blit into a multisample framebuffer")?;
    rule(!es || read_samples == 0 || from == to, "OpenGL ES resolves only between identical rectangles")?;

    let mut pairs = Vec::new();
    if let Some(source) = read.read_point().filter(|_| mask & GL_COLOR_BUFFER_BIT != 0) {
        pairs.extend(
            draw.state.draw_buffers.iter().flat_map(|&buffer| draw.color_points(buffer)).map(|point| (source, point)),
        );
    }
    for (bit, point) in [(GL_DEPTH_BUFFER_BIT, DEPTH_POINT), (GL_STENCIL_BUFFER_BIT, STENCIL_POINT)] {
        pairs.extend(
            (mask & bit != 0 && read.points[point].is_some() && draw.points[point].is_some()).then_some((point, point)),
        );
    }
    for &(source, destination) in &pairs {
        let Some((a, b)) = read.format(source).zip(draw.format(destination)) else { continue };
        let same = |channel| {
            a.layout
                .field(channel)
                .zip(b.layout.field(channel))
                .is_none_or(|(a, b)| (a.kind, a.bits) == (b.kind, b.bits))
        };
        let compatible = match source {
            DEPTH_POINT | STENCIL_POINT => same(Channel::Depth) && same(Channel::Stencil),
            _ if es && read_samples > 0 => a.layout == b.layout,
            _ => a.kind() == b.kind() || !(a.is_integer_color() || b.is_integer_color()),
        };
        ensure(compatible, || Error::IncompatibleFormats { from: Enum(a.gl), to: Enum(b.gl) })?;
        rule(filter == GL_NEAREST || !a.is_integer_color(), "integer buffers need GL_NEAREST")?;
        let same_image = read.points[source].zip(draw.points[destination]).is_some_and(|(a, b)| a.is_same_image(&b));
        rule(!es || !same_image, "OpenGL ES cannot blit within one image")?;
    }
    Ok(pairs)
}
