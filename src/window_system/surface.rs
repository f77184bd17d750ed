//! A window, pbuffer or pixmap of EGL or GLX.

use super::configs::{Config, LARGEST};
use super::xlib::Drawable;
use super::{Attributes, NO_MEMORY, Result, ensure};
use crate::context::foreign::{Lease, SharedImage};
use crate::context::{Window, WindowConfig};
use crate::format::Format;
use crate::gl::*;
use crate::rules::Target;
use crate::standalone::contexts::{self, ContextId};
use crate::texels::Bytes;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Window,
    Pbuffer,
    Pixmap,
}

pub struct Surface {
    pub kind: Kind,
    pub config: Config,
    pub shape: WindowConfig,
    /// Its X window or pixmap, while that connection is open.
    pub native: Option<Drawable>,
    pub attributes: Attributes,
    /// The colour buffer, by mipmap level, of a surface whose pixels are used outside the context that draws to it.
    pub colors: Vec<SharedImage>,
    /// The one of [`Self::colors`] that is drawn to.
    pub drawn_level: usize,
    /// A pixmap's colour buffer as it was when it last agreed with X.
    pub agreed: Option<Bytes>,
    /// The context and the texture that it was last bound to.
    lease: Option<(ContextId, Lease)>,
    /// `None` while a context has them, and before the first does.
    pub contents: Option<Window>,
    pub was_current: bool,
    /// Another thread may still have it at an earlier size.
    pub has_stale_holder: bool,
}

pub fn format(gl: GLenum) -> Result<&'static Format> {
    Format::find(gl).ok_or(failure!(EGL_BAD_MATCH, "texshim does not have this format"))
}

/// The size of a pbuffer that was asked to be `width` by `height`.
pub fn pbuffer_size([width, height]: [u32; 2], may_shrink: bool, keeps_ratio: bool) -> Result<[u32; 2]> {
    let longest = width.max(height);
    let too_large = failure!(EGL_BAD_ALLOC, "the pbuffer is larger than its config's largest");
    ensure(longest <= LARGEST || may_shrink, too_large)?;
    let scale = |length| (u64::from(length) * u64::from(LARGEST)).div_ceil(longest.into()) as u32;
    Ok([width, height].map(|length| if keeps_ratio && longest > LARGEST { scale(length) } else { length.min(LARGEST) }))
}

impl Surface {
    pub fn new(kind: Kind, config: Config, size: [u32; 2], native: Option<Drawable>, attributes: Attributes) -> Self {
        Self {
            kind,
            config,
            shape: config.window(size),
            native,
            attributes,
            colors: Vec::new(),
            drawn_level: 0,
            agreed: None,
            lease: None,
            contents: None,
            was_current: false,
            has_stale_holder: false,
        }
    }

    pub fn size(&self) -> [u32; 2] {
        [self.shape.width, self.shape.height]
    }

    /// Fills [`Self::colors`], down to the last mipmap level if asked.
    pub fn share_colors(&mut self, has_mipmaps: bool) -> Result {
        let (format, size) = (format(self.shape.color)?, self.size());
        let levels = if has_mipmaps && !size.contains(&0) { size[0].max(size[1]).ilog2() + 1 } else { 1 };
        let shrunk = |level: u32| size.map(|length| (length >> level).max(length.min(1)));
        let images = (0..levels).map(|level| SharedImage::zeroed(format, shrunk(level)));
        self.colors = images.collect::<std::result::Result<_, _>>()?;
        Ok(())
    }

    /// Gives up its contents for a context to hold.
    pub fn lend(&mut self) -> Window {
        let color = self.colors.get(self.drawn_level);
        let [width, height] = color.map_or(self.size(), SharedImage::size);
        let shape = WindowConfig { width, height, ..self.shape };
        let mut window = self.contents.take().filter(|it| it.config() == shape).unwrap_or_else(|| Window::new(shape));
        if let Some(color) = color {
            window.share_color(self.kind == Kind::Pbuffer, color);
        }
        self.was_current = true;
        window
    }

    pub fn is_bound(&self) -> bool {
        self.lease.as_ref().is_some_and(|(_, lease)| lease.is_running())
    }

    /// The format of a texture that it is bound to, with or without alpha.
    pub fn texture_format(&self, has_alpha: bool) -> Result<&'static Format> {
        format(match (self.shape.color, has_alpha) {
            (GL_RGBA8, false) => GL_RGB8,
            (GL_SRGB8_ALPHA8, false) => GL_SRGB8,
            (GL_RGB10_A2, false) => GL_RGB10,
            (GL_RGBA16F, false) => GL_RGB16F,
            (color, _) => color,
        })
    }

    /// Makes `levels` the images of a context's bound texture. `drawn` is as for [`crate::context::Gl::bind_surface`].
    pub fn bind(&mut self, context: ContextId, target: Target, levels: &[SharedImage], drawn: Option<u32>) -> Result {
        let lease = contexts::with(context, |gl| gl.bind_surface(target, levels, drawn))?;
        let lease = lease.map_err(|error| match *error {
            crate::rules::Error::Immutable { .. } => failure!(EGL_BAD_MATCH, "the bound texture has immutable storage"),
            _ if error.code() == GL_OUT_OF_MEMORY => NO_MEMORY,
            _ => failure!(EGL_BAD_MATCH, "the context cannot have a texture of this target and size"),
        })?;
        self.lease = Some((context, lease));
        Ok(())
    }

    /// Empties the texture, unless only contexts that other threads have can see it.
    pub fn release(&mut self) {
        let Some((context, lease)) = self.lease.take() else { return };
        for id in contexts::current().into_iter().chain([context]).filter(|_| lease.is_running()) {
            _ = contexts::with(id, |gl| gl.release_surface(&lease));
        }
    }
}
