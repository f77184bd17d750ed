//! Configs and visuals (GLX 1.4, sections 3.3.3 and 3.4).

use std::cmp::Reverse;

use crate::client::{In, Out};
use crate::gl::*;
use crate::window_system::configs::Criterion::*;
use crate::window_system::configs::{ANY, Attribute, Config, LARGEST};
use crate::window_system::system::system;
use crate::window_system::xlib::Connection;
use crate::window_system::{Result, elements, ensure, value_of};

/// A config cannot be shallower than its visual.
fn offered() -> impl Iterator<Item = Config> {
    Config::all().filter(|config| config.buffer_bits() >= 24)
}

pub fn find(handle: usize) -> Result<Config> {
    offered().find(|config| config.handle() == handle).ok_or(failure!(EGL_BAD_CONFIG, "there is no such config"))
}

/// Tables 3.1, 3.4 and 3.7.
fn attribute(connection: Connection, config: Config, name: u32) -> Option<Attribute> {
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
        GLX_AUX_BUFFERS | GLX_ACCUM_RED_SIZE..=GLX_ACCUM_ALPHA_SIZE => (0, AtLeast),
        GLX_DOUBLEBUFFER => (config.is_double_buffered().into(), Exact),
        GLX_LEVEL | GLX_STEREO => (0, Exact),
        GLX_USE_GL | GLX_RGBA | GLX_X_RENDERABLE => (1, Exact),
        GLX_X_VISUAL_TYPE => (GLX_TRUE_COLOR, Exact),
        GLX_CONFIG_CAVEAT | GLX_TRANSPARENT_TYPE => (GLX_NONE, Exact),
        GLX_RENDER_TYPE => (GLX_RGBA_BIT, Mask),
        GLX_DRAWABLE_TYPE => (GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT, Mask),
        GLX_VISUAL_ID => (connection.visual_id(), Ignored),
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

/// Every config meets each default, so only what the program lists is compared.
fn choose(connection: Connection, wishes: &[(u32, i64)]) -> Vec<Config> {
    let by_id = value_of(wishes, GLX_FBCONFIG_ID).is_some_and(|id| id != ANY);
    let meets = |config, &(name, wish): &(u32, i64)| {
        // Programs list the attributes of extensions without looking for them; "off" suits any config.
        (by_id && name != GLX_FBCONFIG_ID) || attribute(connection, config, name).map_or(wish <= 0, |it| it.meets(wish))
    };
    let mut chosen: Vec<_> = offered().filter(|&config| wishes.iter().all(|wish| meets(config, wish))).collect();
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
fn array(configs: Vec<Config>, count: Out<i32>) -> Result<*mut usize> {
    count.set(configs.len() as i32)?;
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

pub fn list_all(count: Out<i32>) -> Result<*mut usize> {
    array(offered().collect(), count)
}

pub fn list_chosen(connection: Connection, wishes: &[(u32, i64)], count: Out<i32>) -> Result<*mut usize> {
    array(choose(connection, wishes), count)
}

pub fn visual_for(connection: Connection, config: Config) -> usize {
    system().visual_config = Some(config);
    connection.visual_info()
}

pub fn of_visual(visual: Out<usize>) -> Result<Config> {
    ensure(!visual.is_null(), failure!(EGL_BAD_CONFIG, "the visual is null"))?;
    Ok(system().visual_config.unwrap_or_default())
}

pub fn choose_visual(connection: Connection, list: Out<i32>) -> Result<usize> {
    // SAFETY: the list is an input, although its type lacks `const`.
    let mut elements = elements(unsafe { In::<i32>::new(std::ptr::with_exposed_provenance(list.address())) });
    let mut wishes = Vec::new();
    while let Some(name @ 1..) = elements.next().map(|name| name as u32) {
        let stands_alone = matches!(name, GLX_USE_GL | GLX_RGBA | GLX_DOUBLEBUFFER | GLX_STEREO);
        wishes.push((name, if stands_alone { 1 } else { elements.next().unwrap_or(0) }));
    }
    ensure(value_of(&wishes, GLX_RGBA).is_some(), failure!(EGL_BAD_CONFIG, "there is no color-index visual"))?;
    let best = choose(connection, &wishes).first().copied();
    Ok(visual_for(connection, best.ok_or(failure!(EGL_BAD_CONFIG, "no visual has these attributes"))?))
}
