//! Which X visual stands for which config (GLX 1.4, section 3.4). It follows from the server's list alone.
//!
//! A server without GLX has one true-colour visual of each depth, so the default visual has all that a program usually
//! asks for, and serves the configs that are left without a visual too.

use std::ffi::c_ulong;

use super::configs;
use crate::client::{In, Out};
use crate::gl::*;
use crate::window_system::Result;
use crate::window_system::attributes::elements;
use crate::window_system::configs::Config;
use crate::window_system::xlib::{Connection, Drawable, Visual};

/// The visuals that support GL, with their configs.
fn assigned(connection: Connection) -> Vec<(c_ulong, Config)> {
    let visuals = connection.visuals();
    let Some(depth) = visuals.first().map(|default| default.depth) else { return Vec::new() };
    let opaque = configs::offered().into_iter().filter(|&config| config != Config::TRANSLUCENT);
    let mut pairs: Vec<_> = visuals.iter().filter(|it| it.depth == depth).map(|it| it.id).zip(opaque).collect();
    let translucent = visuals.iter().find(|visual| visual.depth == 32 && depth != 32);
    pairs.extend(translucent.map(|visual| (visual.id, Config::TRANSLUCENT)));
    pairs
}

pub fn id_for(connection: Connection, config: Config) -> c_ulong {
    let own = assigned(connection).into_iter().find(|pair| pair.1 == config);
    own.map_or_else(|| connection.default_visual_id(), |pair| pair.0)
}

pub fn info_for(connection: Connection, config: Config) -> *mut Visual {
    connection.visual_info(id_for(connection, config))
}

fn config_of_id(connection: Connection, id: c_ulong) -> Option<Config> {
    assigned(connection).into_iter().find(|pair| pair.0 == id).map(|pair| pair.1)
}

pub fn config_of_window(window: Drawable) -> Config {
    window.visual_id().and_then(|id| config_of_id(window.0, id)).unwrap_or_default()
}

/// `visual` is the program's `XVisualInfo *`.
pub fn config_of(connection: Connection, visual: Out<usize>) -> Result<Config> {
    // SAFETY: it is an input, although its type lacks `const`, and its second word is the id.
    let [_, id] = unsafe { In::<c_ulong>::new(std::ptr::with_exposed_provenance(visual.address())) }.array()?;
    config_of_id(connection, id).ok_or(failure!(EGL_BAD_PARAMETER, "the visual does not support GL"))
}

/// `glXGetConfig`.
pub fn query(connection: Connection, visual: Out<usize>, name: u32) -> std::result::Result<u32, u32> {
    match config_of(connection, visual) {
        Err(_) if name == GLX_USE_GL && !visual.is_null() => Ok(0),
        config => configs::query(connection, config.ok(), name),
    }
}

pub fn choose(connection: Connection, list: Out<i32>) -> Result<*mut Visual> {
    // SAFETY: the list is an input, although its type lacks `const`.
    let mut elements = elements(unsafe { In::<i32>::new(std::ptr::with_exposed_provenance(list.address())) });
    let pairs = std::iter::from_fn(|| {
        let name = elements.next().filter(|&name| name != 0)? as u32;
        let stands_alone = matches!(name, GLX_USE_GL | GLX_RGBA | GLX_DOUBLEBUFFER | GLX_STEREO);
        Some((name, if stands_alone { 1 } else { elements.next()? }))
    });
    // The size of a colour index means nothing to an RGBA visual, and there are no others.
    let wishes = configs::wishes(pairs.filter(|pair| pair.0 != GLX_BUFFER_SIZE));
    let Some(mut wishes) = wishes.filter(|wishes| wishes.get(GLX_RGBA).is_some()) else {
        return Ok(std::ptr::null_mut());
    };
    wishes.default_to(GLX_DOUBLEBUFFER, 0);
    let (chosen, assigned) = (configs::choose(connection, &wishes), assigned(connection));
    let has_visual = |config: &&Config| **config != Config::TRANSLUCENT && assigned.iter().any(|it| it.1 == **config);
    let best = chosen.iter().find(has_visual).or(chosen.first());
    Ok(best.map_or(std::ptr::null_mut(), |&config| info_for(connection, config)))
}
