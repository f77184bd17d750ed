//! Section 9.4.

use super::flaw::{Flaw, Part};
use super::{Attached, DEPTH_POINT, Framebuffer, STENCIL_POINT};
use crate::format::{Format, Kind};
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::*;
use crate::rules::{Error, Result, formats};

type Checked = std::result::Result<(), Flaw>;

impl<'a> Framebuffer<'a> {
    pub fn check_complete(&self, profile: &Profile) -> Result {
        Ok(self.check(profile).map_err(|flaw| self.error(flaw.status(), flaw))?)
    }

    pub fn error(&self, status: GLenum, flaw: Flaw) -> Error {
        Error::FramebufferIncomplete { name: self.state.name, status: Enum(status), flaw }
    }

    /// Why a driver has given this status.
    pub fn flaw_behind(&self, profile: &Profile, status: GLenum) -> Flaw {
        self.check(profile).err().unwrap_or_else(|| {
            let mut parts = self.parts().filter_map(|(part, it)| Some((part, Enum(it.image()?.internal_format))));
            Flaw::Refused([parts.next(), parts.next()], status)
        })
    }

    pub fn check(&self, profile: &Profile) -> Checked {
        if self.is_default() {
            return require(self.attached().next().is_some(), || Flaw::NoSurface);
        }
        let mut count = 0;
        for (point, attached) in self.points.iter().enumerate() {
            if let Some(attached) = attached {
                check_attachment(profile, point, attached)?;
                count += 1;
            }
        }
        require(count > 0 || !self.state.defaults[..2].contains(&0), || Flaw::NothingAttached)?;
        if count > 1 {
            self.check_agreement(profile)?;
        }
        // ARB_ES2_compatibility dropped the rules about draw and read buffers.
        if !profile.has(RGB565) {
            let lacks_image = |&buffer: &GLenum| buffer != GL_NONE && self.color_points(buffer).next().is_none();
            unless(self.state.draw_buffers.into_iter().find(lacks_image).map(Enum).map(Flaw::NoDrawImage))?;
            unless(Some(self.state.read_buffer).filter(lacks_image).map(Enum).map(Flaw::NoReadImage))?;
        }
        let is_split = profile.is_es() && profile.has(SIZED_IMAGES) && self.splits_depth_and_stencil();
        require(!is_split, || Flaw::SplitDepthStencil)
    }

    fn parts(&self) -> impl Iterator<Item = (Part, Attached<'a>)> {
        let points = self.points.iter().enumerate();
        points.filter_map(|(point, attached)| attached.map(|attached| (Part::new(point, &attached), attached)))
    }

    #[inline(never)]
    fn check_agreement(&self, profile: &Profile) -> Checked {
        let parts_of = |pair: [(Part, _); 2]| pair.map(|(part, _)| part);
        if !profile.has(FRAMEBUFFER_BLIT) {
            unless(odd_pair(self.parts(), |it| [it.size().width, it.size().height]).map(Flaw::SizesDiffer))?;
        }
        unless(odd_pair(self.parts(), |it| it.image().map_or(0, |image| image.samples)).map(Flaw::SamplesDiffer))?;
        let is_fixed = |it: &Attached| it.image().is_some_and(|image| image.fixed_sample_locations);
        unless(odd_pair(self.parts(), is_fixed).map(parts_of).map(Flaw::LocationsDiffer))?;
        unless(odd_pair(self.parts(), |it| it.binding.layer.is_none()).map(parts_of).map(Flaw::LayeringDiffers))?;
        let colors = self.parts().take(self.points[..DEPTH_POINT].iter().flatten().count());
        let targets = odd_pair(colors, |it| it.binding.layer.is_none().then_some(it.texture.target));
        unless(targets.map(|pair| Flaw::LayeringDiffers(pair.map(|(part, _)| part))))
    }

    /// Whether there are both, in different images. ES 3.0 (section 4.4.4.2) forbids it.
    pub fn splits_depth_and_stencil(&self) -> bool {
        let both = self.points[DEPTH_POINT].zip(self.points[STENCIL_POINT]);
        both.is_some_and(|(depth, stencil)| !depth.is_same_image(&stencil))
    }
}

fn unless(flaw: Option<Flaw>) -> Checked {
    flaw.map_or(Ok(()), Err)
}

#[inline]
fn require(holds: bool, flaw: impl FnOnce() -> Flaw) -> Checked {
    if holds { Ok(()) } else { Err(flaw()) }
}

/// The first attachment, and the first that differs from it in a property.
fn odd_pair<'a, T: PartialEq>(
    parts: impl Iterator<Item = (Part, Attached<'a>)>,
    property: impl Fn(&Attached<'a>) -> T,
) -> Option<[(Part, T); 2]> {
    let mut values = parts.map(|(part, attached)| (part, property(&attached)));
    let first = values.next()?;
    values.find(|other| other.1 != first.1).map(|other| [first, other])
}

/// Section 9.4.1.
#[inline(never)]
fn check_attachment(profile: &Profile, point: usize, attached: &Attached) -> Checked {
    let (Attached { texture, binding }, part) = (*attached, || Part::new(point, attached));
    let image = attached.image().ok_or_else(|| Flaw::NoImage(part()))?;
    require(!image.size.is_empty(), || Flaw::Empty(part(), texture.target.shape(image.size)))?;
    let (format, layers) = (Enum(image.internal_format), texture.target.stacked_level(image.size).depth);
    let is_of_kind = match point {
        DEPTH_POINT => image.format.has_depth(),
        STENCIL_POINT => image.format.has_stencil(),
        _ => image.format.is_color(),
    };
    require(is_of_kind, || Flaw::WrongKind(part(), format))?;
    if image.format.is_color() && !formats::is_color_renderable(profile, image.format) {
        return Err(Flaw::NotRenderable {
            part: part(),
            format,
            instead: Enum(renderable_like(profile, image.format)),
        });
    }
    match binding.layer {
        Some(layer) => require(layer < layers, || Flaw::NoSuchLayer { part: part(), layer, layers }),
        None => require(texture.uniform_level(binding.level).is_some(), || Flaw::FacesDiffer(part())),
    }?;
    let in_chain = |base| (texture.level_range().0..=texture.last_level(&base)).contains(&binding.level);
    let level_fits = texture.immutable().is_some()
        || binding.level == texture.level_range().0
        // The rule came with OpenGL 4.5 and ES 3.0.
        || !profile.has(profile.api().pick(NAMED_ACCESS, SIZED_IMAGES))
        || (texture.is_mipmap_complete() && texture.base_image().is_some_and(in_chain));
    require(level_fits, || Flaw::OutsideChain(part()))
}

fn renderable_like(profile: &Profile, format: &Format) -> GLenum {
    let like = match format.kind() {
        _ if format.srgb => GL_SRGB8_ALPHA8,
        Kind::Float | Kind::Snorm => GL_RGBA16F,
        Kind::Uint => GL_RGBA32UI,
        Kind::Int => GL_RGBA32I,
        Kind::Unorm => GL_RGBA8,
    };
    let works = |like: &&Format| profile.has(like.needs) && formats::is_color_renderable(profile, like);
    let plain = if profile.has(SIZED_IMAGES) { GL_RGBA8 } else { GL_RGBA };
    Format::find(like).filter(works).filter(|_| profile.has(SIZED_IMAGES)).map_or(plain, |like| like.gl)
}
