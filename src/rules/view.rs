//! `glTextureView` (section 8.18).

use super::{Error, Image, Immutable, Result, Size, Target, Targets, TextureState, ensure, formats, index_below};
use crate::format::Format;
use crate::gl::*;
use crate::profile::Profile;

#[derive(Clone, Copy, Debug)]
pub struct View {
    pub target: GLenum,
    pub format: GLenum,
    pub min_level: u32,
    pub levels: u32,
    pub min_layer: u32,
    pub layers: u32,
}

/// Table 8.21.
fn viewable_as(original: Target) -> Targets {
    use Target::*;
    Targets::of(match original {
        D1 | D1Array => &[D1, D1Array],
        D2 => &[D2, D2Array],
        D3 => &[D3],
        Rectangle => &[Rectangle],
        D2Array | CubeMap | CubeMapArray => &[D2, D2Array, CubeMap, CubeMapArray],
        Multisample | MultisampleArray => &[Multisample, MultisampleArray],
        Buffer => &[],
    })
}

pub fn check(profile: &Profile, original: &TextureState, view: &View) -> Result<(Target, Immutable)> {
    let storage = original.immutable().ok_or(Error::ViewOfMutable { name: original.name })?;
    let target = Target::of(view.target)
        .filter(|&target| viewable_as(original.target).contains(target) && profile.has(target.needs()))
        .ok_or(Error::ViewTarget { original: original.target.name(), target: Enum(view.target) })?;

    let remaining = |what, first: u32, count| index_below(what, first.into(), count).map(|first| count - first);
    let levels = view.levels.min(remaining("minlevel", view.min_level, storage.levels)?);
    let layers = view.layers.min(remaining("minlayer", view.min_layer, original.target.layers(storage.first.size))?);
    // A format is compatible with itself, even the unsized one that an EGL image may have.
    let same = Some(storage.first.format).filter(|_| view.format == storage.first.internal_format);
    let format = same
        .or_else(|| Format::find(view.format))
        .filter(|format| profile.has(format.needs) && formats::share_view_class(format, storage.first.format))
        .ok_or(Error::IncompatibleFormats { from: Enum(storage.first.format.gl), to: Enum(view.format) })?;

    let (fits, counted, needed) = match target {
        Target::CubeMap => (layers == 6, layers, "6 layers"),
        Target::CubeMapArray => (layers % 6 == 0, layers, "a multiple of 6 layers"),
        _ => (target.is_array() || view.layers == 1, view.layers, "1 layer"),
    };
    ensure(fits, || Error::ViewLayers { target: target.name(), layers: counted, needed })?;
    ensure(levels > 0 && layers > 0, || Error::EmptyView)?;

    let first = storage.first.shrunk(original.target, view.min_level);
    let mut lengths = first.size.array();
    lengths[target.texel_axes()..].fill(1);
    if target.is_array() {
        lengths[target.texel_axes()] = layers;
    }
    let size = Size::from(lengths);
    let is_square = !target.is_cube() || storage.first.size.width == storage.first.size.height;
    ensure(is_square && target.check_limits(profile, 0, size).is_ok(), || Error::ViewShape {
        size: original.target.shape(storage.first.size),
        target: target.name(),
    })?;

    let view = Immutable {
        first: Image { format, internal_format: view.format, size, ..first },
        levels,
        original_levels: storage.original_levels,
        min_level: storage.min_level + view.min_level,
        min_layer: storage.min_layer + view.min_layer,
    };
    Ok((target, view))
}
