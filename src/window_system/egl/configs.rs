//! Configs (section 3.4).

use std::cmp::Reverse;

use super::BAD_ATTRIBUTE;
use super::displays::{self, Platform};
use crate::client::Out;
use crate::gl::*;
use crate::window_system::attributes::{Pairs, is_one_of};
use crate::window_system::configs::Criterion::*;
use crate::window_system::configs::{ANY, Attribute, Config, LARGEST, meets_all};
use crate::window_system::xlib::{Drawable, TRUE_COLOR};
use crate::window_system::{Attributes, Result, ensure, pixmap};

const APIS: u32 = EGL_OPENGL_BIT | EGL_OPENGL_ES_BIT | EGL_OPENGL_ES2_BIT | EGL_OPENGL_ES3_BIT;

/// In EGL, buffering and the colour space belong to surfaces.
fn is_offered(config: &Config) -> bool {
    let is_only_for_glx = config.accumulation_bits() > 0 || *config == Config::TRANSLUCENT;
    config.is_double_buffered() && !config.is_srgb() && !is_only_for_glx
}

pub fn find(handle: usize) -> Result<Config> {
    Config::of_handle(handle, is_offered)
}

/// Deeper colour sorts first, and few programs that ask for "at least 8 bits" can use it. A caveat puts it last.
fn is_slow(config: Config) -> bool {
    config.color() == GL_RGB10_A2
}

pub fn has_pixmaps(platform: Platform, config: Config) -> bool {
    config.color_bits()[0] == 8 && platform.connection().is_some()
}

/// Tables 3.1 and 3.4. No pixel is ever shown, so the default visual suits every config.
fn attribute(platform: Platform, config: Config, name: u32) -> Option<Attribute> {
    let ([red, green, blue, alpha], [depth, stencil]) = (config.color_bits(), config.depth_stencil_bits());
    let windows = if platform.has_windows() { EGL_WINDOW_BIT } else { 0 };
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
        EGL_COLOR_COMPONENT_TYPE_EXT if config.color() == GL_RGBA16F => (EGL_COLOR_COMPONENT_TYPE_FLOAT_EXT, Exact),
        EGL_COLOR_COMPONENT_TYPE_EXT => (EGL_COLOR_COMPONENT_TYPE_FIXED_EXT, Exact),
        EGL_CONFIG_CAVEAT if is_slow(config) => (EGL_SLOW_CONFIG, Exact),
        EGL_CONFIG_CAVEAT | EGL_TRANSPARENT_TYPE => (EGL_NONE, Exact),
        EGL_BIND_TO_TEXTURE_RGB => (EGL_TRUE, Exact),
        EGL_BIND_TO_TEXTURE_RGBA => ((alpha > 0).into(), Exact),
        EGL_LEVEL | EGL_NATIVE_RENDERABLE | EGL_MIN_SWAP_INTERVAL => (0, Exact),
        EGL_MAX_SWAP_INTERVAL => (1, Exact),
        EGL_RENDERABLE_TYPE | EGL_CONFORMANT => (APIS, Mask),
        EGL_SURFACE_TYPE => {
            let pixmaps = if has_pixmaps(platform, config) { EGL_PIXMAP_BIT } else { 0 };
            (windows | pixmaps | EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT, Mask)
        }
        EGL_MAX_PBUFFER_WIDTH | EGL_MAX_PBUFFER_HEIGHT => (LARGEST, Ignored),
        EGL_MAX_PBUFFER_PIXELS => (LARGEST * LARGEST, Ignored),
        EGL_NATIVE_VISUAL_ID => (platform.connection().map_or(0, |it| it.default_visual_id() as u32), Ignored),
        EGL_NATIVE_VISUAL_TYPE if matches!(platform, Platform::X11(_)) => (TRUE_COLOR as u32, Exact),
        EGL_NATIVE_VISUAL_TYPE => (EGL_NONE, Ignored),
        EGL_TRANSPARENT_RED_VALUE | EGL_TRANSPARENT_GREEN_VALUE | EGL_TRANSPARENT_BLUE_VALUE => (0, Ignored),
        _ => return None,
    };
    Some(Attribute { value, criterion })
}

pub fn query(display: usize, config: usize, name: u32) -> Result<u32> {
    Ok(attribute(displays::platform(display)?, find(config)?, name).ok_or(BAD_ATTRIBUTE)?.value)
}

/// Whether a config could have this value, on any implementation.
fn is_possible(name: u32, wish: i64) -> bool {
    const SURFACE_BITS: u32 = EGL_WINDOW_BIT
        | EGL_PIXMAP_BIT
        | EGL_PBUFFER_BIT
        | EGL_MULTISAMPLE_RESOLVE_BOX_BIT
        | EGL_SWAP_BEHAVIOR_PRESERVED_BIT
        | EGL_VG_COLORSPACE_LINEAR_BIT
        | EGL_VG_ALPHA_FORMAT_PRE_BIT;
    let Some(Attribute { criterion, .. }) = attribute(Platform::Surfaceless, Config::default(), name) else {
        return name == EGL_MATCH_NATIVE_PIXMAP && wish != ANY;
    };
    match name {
        _ if wish == ANY => name != EGL_LEVEL,
        EGL_BIND_TO_TEXTURE_RGB | EGL_BIND_TO_TEXTURE_RGBA | EGL_NATIVE_RENDERABLE => {
            is_one_of(wish, &[EGL_FALSE, EGL_TRUE])
        }
        EGL_COLOR_BUFFER_TYPE => is_one_of(wish, &[EGL_RGB_BUFFER, EGL_LUMINANCE_BUFFER]),
        EGL_COLOR_COMPONENT_TYPE_EXT => {
            is_one_of(wish, &[EGL_COLOR_COMPONENT_TYPE_FIXED_EXT, EGL_COLOR_COMPONENT_TYPE_FLOAT_EXT])
        }
        EGL_CONFIG_CAVEAT => is_one_of(wish, &[EGL_NONE, EGL_SLOW_CONFIG, EGL_NON_CONFORMANT_CONFIG]),
        EGL_TRANSPARENT_TYPE => is_one_of(wish, &[EGL_NONE, EGL_TRANSPARENT_RGB]),
        EGL_RENDERABLE_TYPE | EGL_CONFORMANT => wish & !i64::from(APIS | EGL_OPENVG_BIT) == 0,
        EGL_SURFACE_TYPE => wish & !i64::from(SURFACE_BITS) == 0,
        _ => wish >= 0 || !matches!(criterion, AtLeast),
    }
}

pub fn all(display: usize) -> Result<Vec<Config>> {
    displays::platform(display).map(|_| Config::all().filter(is_offered).collect())
}

/// Section 3.4.1.
pub fn choose(display: usize, list: impl Pairs) -> Result<Vec<Config>> {
    let (platform, mut configs) = (displays::platform(display)?, all(display)?);
    let mut wishes = Attributes::checked(list, |name, wish| ensure(is_possible(name, wish), BAD_ATTRIBUTE))?;
    if let Some(id) = wishes.remove(EGL_MATCH_NATIVE_PIXMAP).filter(|&id| id != EGL_NONE.into()) {
        let suits = platform.connection().is_some_and(|it| pixmap::size(Drawable(it, id as usize)).is_ok());
        configs.retain(|&config| suits && has_pixmaps(platform, config));
    }
    // The other defaults suit every config.
    wishes.default_to(EGL_SURFACE_TYPE, EGL_WINDOW_BIT);
    wishes.default_to(EGL_COLOR_COMPONENT_TYPE_EXT, EGL_COLOR_COMPONENT_TYPE_FIXED_EXT);
    if wishes.word(EGL_SURFACE_TYPE) & EGL_WINDOW_BIT == 0 {
        wishes.set(EGL_NATIVE_VISUAL_TYPE, ANY);
    }
    configs.retain(|&config| meets_all(&wishes, EGL_CONFIG_ID, |name| attribute(platform, config, name)));
    configs.sort_by_key(|&config| {
        let color = config.wanted_bits(&wishes, [EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE]);
        let kind = (is_slow(config), config.color() == GL_RGBA16F);
        (kind, Reverse(color), config.buffer_bits(), config.samples(), config.depth_stencil_bits())
    });
    Ok(configs)
}

pub fn list(mut configs: Vec<Config>, out: Out<usize>, capacity: i32, count: Out<i32>) -> Result<bool> {
    let mut count = count.slots(1)?;
    if !out.is_null() {
        configs.truncate(capacity.max(0) as usize);
        out.set_all(configs.iter().map(|config| config.handle()))?;
    }
    count.push(configs.len() as i32);
    Ok(true)
}
