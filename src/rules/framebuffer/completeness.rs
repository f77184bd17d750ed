//! Section 9.4.

use super::{Attached, DEPTH_POINT, Framebuffer, STENCIL_POINT};
use crate::gl::*;
use crate::profile::Profile;
use crate::profile::features::*;
use crate::rules::{Error, Result, ensure, formats};

impl Framebuffer<'_> {
    pub fn check_complete(&self, profile: &Profile) -> Result {
        let status = self.status(profile);
        ensure(status == GL_FRAMEBUFFER_COMPLETE, || Error::FramebufferIncomplete {
            name: self.state.name,
            status: Enum(status),
        })
    }

    pub fn status(&self, profile: &Profile) -> GLenum {
        let is_bare = self.attached().next().is_none();
        if self.is_default() {
            return if is_bare { GL_FRAMEBUFFER_UNDEFINED } else { GL_FRAMEBUFFER_COMPLETE };
        }
        let mut points = self.points.iter().enumerate();
        let samples = |attached: Attached| attached.image().map(|image| (image.samples, image.fixed_sample_locations));
        let colors = self.points[..DEPTH_POINT].iter().flatten().copied();
        let layered_target = |attached: Attached| attached.binding.layer.is_none().then_some(attached.texture.target);
        let has_image = |buffer| buffer == GL_NONE || self.color_points(buffer).next().is_some();
        // ARB_ES2_compatibility dropped the rules about draw and read buffers.
        let selection_is_free = profile.has(RGB565);

        let rules = [
            (
                points.all(|(point, attached)| attached.is_none_or(|attached| is_complete(profile, point, &attached))),
                GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT,
            ),
            (!is_bare || !self.state.defaults[..2].contains(&0), GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT),
            (
                profile.has(FRAMEBUFFER_BLIT)
                    || agree(self.attached(), |attached| (attached.size().width, attached.size().height)),
                GL_FRAMEBUFFER_INCOMPLETE_DIMENSIONS,
            ),
            (agree(self.attached(), samples), GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE),
            (
                agree(self.attached(), |attached| attached.binding.layer.is_none()) && agree(colors, layered_target),
                GL_FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS,
            ),
            (
                selection_is_free || self.state.draw_buffers.into_iter().all(has_image),
                GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER,
            ),
            (selection_is_free || has_image(self.state.read_buffer), GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER),
            (
                !(profile.is_es() && profile.has(SIZED_IMAGES) && self.splits_depth_and_stencil()),
                GL_FRAMEBUFFER_UNSUPPORTED,
            ),
        ];
        rules.into_iter().find(|(holds, _)| !holds).map_or(GL_FRAMEBUFFER_COMPLETE, |(_, status)| status)
    }

    /// Whether there are both, in different images. ES 3.0 (section 4.4.4.2) forbids it.
    pub fn splits_depth_and_stencil(&self) -> bool {
        let both = self.points[DEPTH_POINT].zip(self.points[STENCIL_POINT]);
        both.is_some_and(|(depth, stencil)| !depth.is_same_image(&stencil))
    }
}

fn agree<'a, T: PartialEq>(
    attachments: impl Iterator<Item = Attached<'a>>,
    property: impl Fn(Attached<'a>) -> T,
) -> bool {
    let mut values = attachments.map(property);
    values.next().is_none_or(|first| values.all(|value| value == first))
}

/// Section 9.4.1.
fn is_complete(profile: &Profile, point: usize, attached: &Attached) -> bool {
    let Attached { texture, binding } = *attached;
    let Some(image) = attached.image().filter(|image| !image.size.is_empty()) else { return false };
    let format_fits = match point {
        DEPTH_POINT => image.format.has_depth(),
        STENCIL_POINT => image.format.has_stencil(),
        _ => formats::is_color_renderable(profile, image.format),
    };
    let layers_fit = match binding.layer {
        Some(layer) => layer < attached.size().depth,
        None => texture.uniform_level(binding.level).is_some(),
    };
    let in_chain = |base| (texture.level_range().0..=texture.last_level(&base)).contains(&binding.level);
    let level_fits = texture.immutable().is_some()
        || binding.level == texture.level_range().0
        // The rule came with OpenGL 4.5 and ES 3.0.
        || !profile.has(profile.api().pick(NAMED_ACCESS, SIZED_IMAGES))
        || (texture.is_mipmap_complete() && texture.base_image().is_some_and(in_chain));
    format_fits && layers_fit && level_fits
}
