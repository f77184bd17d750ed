//! Configs (section 3.4).

use std::cmp::Reverse;

use super::BAD_ATTRIBUTE;
use super::displays::{self, Platform};
use crate::client::Out;
use crate::gl::*;
use crate::window_system::configs::Criterion::*;
use crate::window_system::configs::{ANY, Attribute, Config, LARGEST};
use crate::window_system::{Attributes, Result, ensure, value_of};

/// In EGL, buffering and the colour space belong to surfaces.
fn offered() -> impl Iterator<Item = Config> {
    Config::all().filter(|config| config.is_double_buffered() && !config.is_srgb())
}

pub fn find(handle: usize) -> Result<Config> {
    offered().find(|config| config.handle() == handle).ok_or(failure!(EGL_BAD_CONFIG, "there is no such config"))
}

/// Tables 3.1 and 3.4.
fn attribute(platform: Platform, config: Config, name: u32) -> Option<Attribute> {
    const APIS: u32 = EGL_OPENGL_BIT | EGL_OPENGL_ES2_BIT | EGL_OPENGL_ES3_BIT;
    let ([red, green, blue, alpha], [depth, stencil]) = (config.color_bits(), config.depth_stencil_bits());
    let windows = if matches!(platform, Platform::Surfaceless | Platform::Device) { 0 } else { EGL_WINDOW_BIT };
    let (value, criterion) = match name {
        EGL_CONFIG_ID => (config.id(), Exact),
        EGL_BUFFER_SIZE => (config.buffer_bits(), AtLeast),
        EGL_RED_SIZE => (red, AtLeast),
        EGL_GREEN_SIZE => (green, AtLeast),
        EGL_BLUE_SIZE => (blue, AtLeast),
        EGL_ALPHA_SIZE => (alpha, AtLeast),
        EGL_DEPTH_SIZE => (depth, AtLeast),
        EGL_STENCIL_SIZE => (stencil, AtLeast),
        EGL_SAMPLES => (config.samples().into(), AtLeast),
        EGL_SAMPLE_BUFFERS => ((config.samples() > 0).into(), AtLeast),
        EGL_LUMINANCE_SIZE | EGL_ALPHA_MASK_SIZE => (0, AtLeast),
        EGL_COLOR_BUFFER_TYPE => (EGL_RGB_BUFFER, Exact),
        EGL_CONFIG_CAVEAT | EGL_TRANSPARENT_TYPE => (EGL_NONE, Exact),
        EGL_BIND_TO_TEXTURE_RGB | EGL_BIND_TO_TEXTURE_RGBA | EGL_LEVEL | EGL_NATIVE_RENDERABLE => (0, Exact),
        EGL_MIN_SWAP_INTERVAL => (0, Exact),
        EGL_MAX_SWAP_INTERVAL => (1, Exact),
        EGL_RENDERABLE_TYPE | EGL_CONFORMANT => (APIS, Mask),
        EGL_SURFACE_TYPE => (windows | EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT, Mask),
        EGL_MAX_PBUFFER_WIDTH | EGL_MAX_PBUFFER_HEIGHT => (LARGEST, Ignored),
        EGL_MAX_PBUFFER_PIXELS => (LARGEST * LARGEST, Ignored),
        EGL_NATIVE_VISUAL_ID => {
            (if let Platform::X11(connection) = platform { connection.visual_id() } else { 0 }, Ignored)
        }
        EGL_NATIVE_VISUAL_TYPE => (EGL_NONE, Ignored),
        EGL_TRANSPARENT_RED_VALUE | EGL_TRANSPARENT_GREEN_VALUE | EGL_TRANSPARENT_BLUE_VALUE => (0, Ignored),
        _ => return None,
    };
    Some(Attribute { value, criterion })
}

pub fn query(display: usize, config: usize, name: u32) -> Result<u32> {
    Ok(attribute(displays::platform(display)?, find(config)?, name).ok_or(BAD_ATTRIBUTE)?.value)
}

/// Section 3.4.1.
fn choose(platform: Platform, mut wishes: Attributes) -> Result<Vec<Config>> {
    wishes.retain(|&wish| wish != (EGL_MATCH_NATIVE_PIXMAP, EGL_NONE.into()));
    ensure(wishes.iter().all(|&(name, _)| attribute(platform, Config::default(), name).is_some()), BAD_ATTRIBUTE)?;
    // The other defaults suit every config, but for ES 1: a program that leaves that does not mean to rule all out.
    if value_of(&wishes, EGL_SURFACE_TYPE).is_none() {
        wishes.push((EGL_SURFACE_TYPE, EGL_WINDOW_BIT.into()));
    }
    if let Some(id) = value_of(&wishes, EGL_CONFIG_ID).filter(|&id| id != ANY) {
        wishes = vec![(EGL_CONFIG_ID, id)];
    }
    let meets = |config, &(name, wish): &_| attribute(platform, config, name).is_some_and(|it| it.meets(wish));
    let mut chosen: Vec<_> = offered().filter(|&config| wishes.iter().all(|wish| meets(config, wish))).collect();
    chosen.sort_by_key(|config| {
        let color = config.wanted_bits(&wishes, [EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE]);
        (Reverse(color), config.buffer_bits(), config.samples(), config.depth_stencil_bits())
    });
    Ok(chosen)
}

pub fn list(
    display: usize,
    wishes: Option<Attributes>,
    out: Out<usize>,
    capacity: i32,
    count: Out<i32>,
) -> Result<bool> {
    let platform = displays::platform(display)?;
    let mut configs = wishes.map_or_else(|| Ok(offered().collect()), |wishes| choose(platform, wishes))?;
    let mut count = count.slots(1)?;
    if !out.is_null() {
        configs.truncate(capacity.max(0) as usize);
        out.set_all(configs.iter().map(|config| config.handle()))?;
    }
    count.push(configs.len() as i32);
    Ok(true)
}
