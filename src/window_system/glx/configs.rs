//! Configs (GLX 1.4, section 3.3.3).

use std::cmp::Reverse;

use super::visuals;
use crate::client::Out;
use crate::gl::*;
use crate::window_system::attributes::Pairs;
use crate::window_system::configs::Criterion::*;
use crate::window_system::configs::{Attribute, Config, LARGEST, meets_all};
use crate::window_system::xlib::Connection;
use crate::window_system::{Attributes, BAD_ATTRIBUTE, Result, ensure};

/// A config has the eight bits a channel of its visual. Few programs accumulate, so few configs do.
fn is_offered(config: &Config) -> bool {
    let can_accumulate = config.color() == GL_RGBA8 && config.depth_stencil_bits() == [24, 8];
    config.color_bits()[0] == 8 && (config.accumulation_bits() == 0 || can_accumulate)
}

/// The richest first, which is the order in which they get visuals.
pub fn offered() -> Vec<Config> {
    let mut configs: Vec<_> = Config::all().filter(is_offered).collect();
    configs.sort_by_key(|config| {
        (
            Reverse((config.color() == GL_RGBA8, config.depth_stencil_bits(), config.accumulation_bits())),
            config.samples(),
        )
    });
    configs
}

pub fn find(handle: usize) -> Result<Config> {
    Config::of_handle(handle, is_offered)
}

/// Tables 3.1, 3.4 and 3.7, and those of the extensions.
fn attribute(connection: Connection, config: Config, name: u32) -> Option<Attribute> {
    const TARGETS: u32 = GLX_TEXTURE_1D_BIT_EXT | GLX_TEXTURE_2D_BIT_EXT | GLX_TEXTURE_RECTANGLE_BIT_EXT;
    let ([red, green, blue, alpha], [depth, stencil]) = (config.color_bits(), config.depth_stencil_bits());
    let (value, criterion) = match name {
        GLX_FBCONFIG_ID => (config.id(), Exact),
        GLX_BUFFER_SIZE => (config.buffer_bits(), AtLeast),
        GLX_RED_SIZE => (red, AtLeast),
        GLX_GREEN_SIZE => (green, AtLeast),
        GLX_BLUE_SIZE => (blue, AtLeast),
        GLX_ALPHA_SIZE => (alpha, AtLeast),
        GLX_DEPTH_SIZE => (depth, AtLeast),
        GLX_STENCIL_SIZE => (stencil, AtLeast),
        GLX_SAMPLES => (config.samples().into(), AtLeast),
        GLX_SAMPLE_BUFFERS => ((config.samples() > 0).into(), AtLeast),
        GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB => (config.is_srgb().into(), AtLeast),
        GLX_ACCUM_RED_SIZE..=GLX_ACCUM_ALPHA_SIZE => (config.accumulation_bits(), AtLeast),
        GLX_AUX_BUFFERS => (0, AtLeast),
        GLX_DOUBLEBUFFER => (config.is_double_buffered().into(), Exact),
        GLX_LEVEL | GLX_STEREO => (0, Exact),
        GLX_USE_GL | GLX_RGBA | GLX_X_RENDERABLE => (1, Exact),
        GLX_X_VISUAL_TYPE => (GLX_TRUE_COLOR, Exact),
        GLX_CONFIG_CAVEAT | GLX_TRANSPARENT_TYPE => (GLX_NONE, Exact),
        GLX_RENDER_TYPE => (GLX_RGBA_BIT, Mask),
        GLX_DRAWABLE_TYPE => (GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT, Mask),
        GLX_BIND_TO_TEXTURE_RGB_EXT | GLX_BIND_TO_MIPMAP_TEXTURE_EXT | GLX_Y_INVERTED_EXT => (1, Exact),
        GLX_BIND_TO_TEXTURE_RGBA_EXT => ((alpha > 0).into(), Exact),
        GLX_BIND_TO_TEXTURE_TARGETS_EXT => (TARGETS, Mask),
        GLX_VISUAL_ID => (visuals::id_for(connection, config) as u32, Ignored),
        GLX_MAX_PBUFFER_WIDTH | GLX_MAX_PBUFFER_HEIGHT => (LARGEST, Ignored),
        GLX_MAX_PBUFFER_PIXELS => (LARGEST * LARGEST, Ignored),
        GLX_SCREEN | GLX_TRANSPARENT_INDEX_VALUE..=GLX_TRANSPARENT_ALPHA_VALUE => (0, Ignored),
        _ => return None,
    };
    Some(Attribute { value, criterion })
}

pub fn query(connection: Connection, config: Option<Config>, name: u32) -> std::result::Result<u32, u32> {
    Ok(attribute(connection, config.ok_or(GLX_BAD_VISUAL)?, name).ok_or(GLX_BAD_ATTRIBUTE)?.value)
}

/// `None` if one is for something that no config has.
pub fn wishes(list: impl Pairs) -> Option<Attributes> {
    let is_known = |name| attribute(Connection(0), Config::default(), name).is_some();
    // Programs list the attributes of extensions without looking for them; "off" suits any config.
    let list = list.filter(|&(name, wish)| wish > 0 || is_known(name));
    Attributes::checked(list, |name, _| ensure(is_known(name), BAD_ATTRIBUTE)).ok()
}

/// Every config meets each default, so only what the program lists is compared.
pub fn choose(connection: Connection, wishes: &Attributes) -> Vec<Config> {
    let meets = |&config: &Config| meets_all(wishes, GLX_FBCONFIG_ID, |name| attribute(connection, config, name));
    let mut chosen: Vec<_> = Config::all().filter(is_offered).filter(meets).collect();
    chosen.sort_by_key(|config| {
        let color = config.wanted_bits(wishes, [GLX_RED_SIZE, GLX_GREEN_SIZE, GLX_BLUE_SIZE, GLX_ALPHA_SIZE]);
        let [depth, stencil] = config.depth_stencil_bits();
        // No depth buffer if none is needed, or else the deepest.
        let depth = (depth != 0, Reverse(depth));
        (Reverse(color), config.buffer_bits(), config.is_double_buffered(), config.samples(), depth, stencil)
    });
    chosen
}

/// An array for the program to `XFree`, or null if it would be empty.
pub fn array(configs: Vec<Config>, count: Out<i32>) -> Result<*mut usize> {
    count.optional_slots(1)?.push(configs.len() as i32);
    if configs.is_empty() {
        return Ok(std::ptr::null_mut());
    }
    // SAFETY: the memory has room for every handle, and `Out` refuses null.
    unsafe {
        let array = libc::calloc(configs.len(), size_of::<usize>()).cast();
        Out::new(array).set_all(configs.into_iter().map(Config::handle))?;
        Ok(array)
    }
}

pub fn list_chosen(connection: Connection, list: impl Pairs, count: Out<i32>) -> Result<*mut usize> {
    array(wishes(list).map_or_else(Vec::new, |wishes| choose(connection, &wishes)), count)
}
