//! The default framebuffer, whose texels belong to a window system's surface and visit whichever context is current.

use super::{Attachment, Framebuffer, Framebuffers};
use crate::context::Gl;
use crate::context::foreign::{self, SharedImage};
use crate::context::objects::Id;
use crate::context::stores::{Place, Texels};
use crate::context::texture::Texture;
use crate::format::{Format, Layout};
use crate::gl::*;
use crate::rules::framebuffer::{
    BACK_POINT, Binding, DEPTH_POINT, FRONT_POINT, FramebufferState, STENCIL_POINT, Usage,
};
use crate::rules::{Image, Immutable, Result, Size, Target};
use crate::texels::Bytes;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WindowConfig {
    pub width: u32,
    pub height: u32,
    pub color: GLenum,
    /// An internal format, or `GL_NONE`.
    pub depth_stencil: GLenum,
    pub samples: u8,
    pub double_buffered: bool,
}

impl WindowConfig {
    /// What a context has that no window system made, so that code under test can clear and read it.
    pub const BUILT_IN: Self = Self {
        width: 640,
        height: 480,
        color: GL_RGBA8,
        depth_stencil: GL_DEPTH24_STENCIL8,
        samples: 0,
        double_buffered: true,
    };
}

/// A surface's contents while no context holds them.
pub struct Window {
    config: WindowConfig,
    /// In the order of [`BUFFER_POINTS`].
    texels: [Texels; 3],
}

const BUFFER_POINTS: [&[usize]; 3] = [&[FRONT_POINT], &[BACK_POINT], &[DEPTH_POINT, STENCIL_POINT]];

impl Window {
    pub fn new(config: WindowConfig) -> Self {
        Self { config, texels: Default::default() }
    }

    pub fn config(&self) -> WindowConfig {
        self.config
    }

    /// Makes an image of the window's size and format its back or front buffer.
    pub fn share_color(&mut self, is_back: bool, image: &SharedImage) {
        self.texels[usize::from(is_back)] = image.target_link().into();
    }
}

impl Framebuffers {
    pub(in crate::context) fn bound_renderbuffer(&self) -> Option<Id<Texture>> {
        self.renderbuffer
    }
}

impl Gl<'_> {
    /// Gives the default framebuffer its surfaces; without `read`, it reads from `draw`. Any earlier ones are dropped.
    pub fn attach_windows(&mut self, draw: Window, read: Option<Window>) -> Result {
        self.detach_windows();
        let [draw_id, read_id] = self.context.framebuffers.defaults;
        let configs = [Some(draw.config), read.as_ref().map(Window::config)];
        self.context.raster.fit_first_window(draw.config.width, draw.config.height);
        match read {
            Some(read) => self.attach_window(draw, &[draw_id]).and_then(|()| self.attach_window(read, &[read_id])),
            None => self.attach_window(draw, &[draw_id, read_id]),
        }?;
        self.context.framebuffers.windows = configs;
        Ok(())
    }

    fn attach_window(&mut self, Window { config, texels }: Window, framebuffers: &[Id<Framebuffer>]) -> Result {
        let formats = [config.color, if config.double_buffered { config.color } else { GL_NONE }, config.depth_stencil];
        for ((format, texels), points) in formats.into_iter().zip(texels).zip(BUFFER_POINTS) {
            let Some(format) = Format::find(format) else { continue };
            let image =
                Image { samples: config.samples, ..Image::new(format, Size::from([config.width, config.height, 1])) };
            let texture = self.window_buffer(image, texels)?;
            let has = |point| {
                (point != DEPTH_POINT || format.has_depth()) && (point != STENCIL_POINT || format.has_stencil())
            };
            for (&id, &point) in framebuffers
                .iter()
                .flat_map(|id| points.iter().filter(|&&point| has(point)).map(move |point| (id, point)))
            {
                self.set_point(
                    id,
                    point,
                    Some(Attachment { texture, binding: Binding::whole(GL_FRAMEBUFFER_DEFAULT) }),
                );
            }
            self.shared.release_texture(texture);
        }
        // Sections 17.4.1 and 18.2.1 give the initial selection; a later surface keeps it if it can.
        let initial = if config.double_buffered || self.context.profile.is_es() { GL_BACK } else { GL_FRONT };
        for &id in framebuffers {
            if self.framebuffer(id).read_point().is_none() {
                *self.framebuffer_state_mut(id) = FramebufferState::new(0, initial);
            }
        }
        Ok(())
    }

    /// It is not charged to the budget, which is for the program's own objects.
    fn window_buffer(&mut self, image: Image, texels: Texels) -> Result<Id<Texture>> {
        let (shared, storage) = (&mut *self.shared, Immutable::new(image, 1));
        let texture = shared.textures.insert(|| Texture::new(0, Target::D2))?;
        let store = shared.stores.create(Target::D2, storage, 0).inspect_err(|_| shared.release_texture(texture))?;
        shared.textures[texture].set_storage(&mut shared.stores, storage, store);
        if !matches!(texels, Texels::Unwritten) {
            shared.stores.put(Place::first_of(store, image.format), texels)?;
        }
        Ok(texture)
    }

    /// Takes back what [`Self::attach_windows`] was given, with its contents.
    pub fn detach_windows(&mut self) -> [Option<Window>; 2] {
        let (ids, configs) =
            (self.context.framebuffers.defaults, std::mem::take(&mut self.context.framebuffers.windows));
        let windows = [0, 1].map(|usage| {
            let take = |points: &[usize]| {
                let place = points.iter().find_map(|&point| self.point_place(ids[usage], point).ok());
                place.map(|place| self.shared.stores.take(place)).unwrap_or_default()
            };
            configs[usage].map(|config| Window { config, texels: BUFFER_POINTS.map(take) })
        });
        ids.into_iter().for_each(|id| self.detach_all(id));
        windows
    }

    /// The size of the draw surface, and its colours in tight rows.
    pub fn window_pixels(&self, layout: Layout) -> Result<([u32; 2], Bytes)> {
        let id = self.context.framebuffers.defaults[Usage::Draw as usize];
        let place = self.point_place(id, BACK_POINT).or_else(|_| self.point_place(id, FRONT_POINT))?;
        let from = self.shared.stores.read(place);
        Ok(([from.width, from.height], foreign::pixels_of(from, layout)?))
    }

    /// Presents the back buffer, which keeps its contents.
    pub fn swap_buffers(&mut self) -> Result {
        let id = self.context.framebuffers.defaults[Usage::Draw as usize];
        let (Ok(back), Ok(front)) = (self.point_place(id, BACK_POINT), self.point_place(id, FRONT_POINT)) else {
            return Ok(());
        };
        if !self.shared.stores.is_written(back) {
            self.shared.stores.take(front);
            return Ok(());
        }
        self.shared
            .stores
            .read_and_write(back, front, |back, front| front.bytes.copy_from_slice(back.bytes.unwrap_or_default()))
    }
}
