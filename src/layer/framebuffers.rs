//! The driver's framebuffers: which textures a draw writes, and why one is not complete.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::c_void;
use std::rc::Rc;

use super::errors::{Failure, Outcome};
use super::units::each;
use super::{Intercept, driver};
use crate::client::{In, Out};
use crate::gl::*;
use crate::profile::Limit;
use crate::profile::features::*;
use crate::rules::draw::Output;
use crate::rules::footprint::Footprint;
use crate::rules::framebuffer::attach::{self, Pick};
use crate::rules::framebuffer::{Attached, Binding, DEPTH_POINT, Framebuffer, FramebufferState, POINTS, attachment_of};
use crate::rules::pixel_store::Side;
use crate::rules::request::PixelType;
use crate::rules::{Error, Image, Size, Target, TextureState, formats};

#[derive(Clone, Copy)]
pub enum FramebufferRef {
    Bound(GLenum),
    Named(u32),
    Ext(u32),
}

pub type Outputs = Rc<[Output]>;

/// As far as the layer has seen or asked.
#[derive(Default)]
pub struct Framebuffers {
    draw: Option<u32>,
    /// Its entry of `outputs`.
    current: Option<Outputs>,
    /// By framebuffer: its attached textures, less those that no draw buffer names.
    outputs: BTreeMap<u32, Outputs>,
    /// Those that were complete on the imitated device when they were last drawn to.
    fit_for_device: BTreeSet<u32>,
}

impl Framebuffers {
    #[inline]
    pub fn remembered_outputs(&self) -> Option<&[Output]> {
        self.current.as_deref()
    }

    pub fn forget(&mut self) {
        self.draw = None;
        self.forget_attachments();
    }

    fn forget_attachments(&mut self) {
        self.current = None;
        self.outputs.clear();
        self.fit_for_device.clear();
    }

    pub fn forget_texture(&mut self, name: u32) {
        self.current = None;
        self.outputs.retain(|_, outputs| outputs.iter().all(|output| output.texture != name));
    }
}

impl Intercept<'_> {
    fn target_for(&self, target: GLenum) -> GLenum {
        if self.identity.driver.has(FRAMEBUFFER_BLIT) { target } else { GL_FRAMEBUFFER }
    }

    fn name_of(&self, framebuffer: FramebufferRef) -> Option<u32> {
        match framebuffer {
            _ if !self.identity.driver.has(FRAMEBUFFER) => Some(0),
            FramebufferRef::Bound(GL_READ_FRAMEBUFFER) => driver::integer(GL_READ_FRAMEBUFFER_BINDING),
            FramebufferRef::Bound(_) => driver::integer(GL_DRAW_FRAMEBUFFER_BINDING),
            FramebufferRef::Named(name) | FramebufferRef::Ext(name) => Some(name),
        }
    }

    /// The name and image of what each point of a framebuffer object holds.
    fn ask_attachments(&self, framebuffer: FramebufferRef) -> [Option<(u32, Binding)>; POINTS] {
        let (command, which) = match framebuffer {
            FramebufferRef::Bound(target) => (Command::glGetFramebufferAttachmentParameteriv, target),
            FramebufferRef::Named(name) => (Command::glGetNamedFramebufferAttachmentParameteriv, name),
            FramebufferRef::Ext(name) => (Command::glGetNamedFramebufferAttachmentParameterivEXT, name),
        };
        let profile = &self.identity.profile;
        let colors = if profile.has(DRAW_BUFFERS) { profile.limits[Limit::ColorAttachments] as usize } else { 1 };
        std::array::from_fn(|point| {
            let ask = |pname| driver::attachment_property(command, which, attachment_of(point), pname);
            let exists = point < colors || point >= DEPTH_POINT;
            let object_type =
                exists.then(|| ask(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE))?.filter(|&it| it != GL_NONE)?;
            let name = ask(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)?;
            if object_type != GL_TEXTURE {
                return Some((name, Binding::whole(object_type)));
            }
            let optional = |needs, pname| profile.has(needs).then(|| ask(pname)).flatten().unwrap_or(0);
            let face =
                ask(GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE)?.saturating_sub(GL_TEXTURE_CUBE_MAP_POSITIVE_X);
            let layer = face.max(optional(TEXTURE_3D, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER));
            let layer = (optional(FRAMEBUFFER_LAYERS, GL_FRAMEBUFFER_ATTACHMENT_LAYERED) == 0).then_some(layer);
            Some((name, Binding { object_type, level: ask(GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL)?, layer }))
        })
    }

    /// Those of the draw framebuffer.
    fn ask_draw_buffers(&self) -> impl Iterator<Item = GLenum> {
        let profile = &self.identity.profile;
        let (has_choice, count) = (profile.has(DRAW_BUFFERS), profile.limits[Limit::DrawBuffers]);
        (0..if has_choice { count } else { 1 }).map(move |index| match has_choice {
            true => driver::integer(GL_DRAW_BUFFER0 + index).unwrap_or(GL_NONE),
            false => GL_COLOR_ATTACHMENT0,
        })
    }

    pub(super) fn writes_color(&self, attachment: GLenum) -> bool {
        let is_open = |index| match index {
            0 => driver::writes_color(None),
            _ => driver::writes_color(self.identity.driver.has(DESKTOP.and(VERSION_3)).then_some(index)),
        };
        (0..).zip(self.ask_draw_buffers()).any(|(index, buffer)| buffer == attachment && is_open(index))
    }

    #[inline]
    pub(super) fn outputs(&self) -> Outputs {
        let known = self.local.framebuffers.borrow().current.clone();
        known.unwrap_or_else(|| self.find_outputs())
    }

    #[cold]
    fn find_outputs(&self) -> Outputs {
        let bound = FramebufferRef::Bound(self.target_for(GL_DRAW_FRAMEBUFFER));
        let all = &mut *self.local.framebuffers.borrow_mut();
        let name = *all.draw.get_or_insert_with(|| self.name_of(bound).unwrap_or(0));
        let ask = || {
            let buffers: Vec<_> = self.ask_draw_buffers().chain([GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT]).collect();
            let outputs = self.ask_attachments(bound).into_iter().enumerate().filter_map(|(point, attached)| {
                let (texture, Binding { level, layer, .. }) = attached.filter(|it| it.1.object_type == GL_TEXTURE)?;
                Some(Output { attachment: attachment_of(point), texture, level, is_layered: layer.is_none() })
            });
            let outputs: Outputs = outputs.filter(|output| buffers.contains(&output.attachment)).collect();
            outputs.iter().for_each(|output| self.expose(output.texture, Some(output.level)));
            outputs
        };
        let outputs = all.outputs.entry(name).or_insert_with(|| if name == 0 { Outputs::default() } else { ask() });
        all.current.insert(outputs.clone()).clone()
    }

    /// A clear or blit may have changed the draw framebuffer's colours.
    pub fn rendered(&self, has_color: bool) {
        if has_color && self.list_mode().is_none() {
            self.drawn_into(&self.outputs());
        }
    }

    pub fn framebuffer_bound(&self, target: GLenum, name: u32) {
        self.take_pictures();
        if target != GL_READ_FRAMEBUFFER {
            let mut all = self.local.framebuffers.borrow_mut();
            (all.draw, all.current) = (Some(name), all.outputs.get(&name).cloned());
        }
    }

    pub fn framebuffers_deleted(&self, count: i32, names: In<u32>) {
        self.local.framebuffers.borrow_mut().forget();
        each(count, names).for_each(|name| self.local.watcher.borrow_mut().framebuffer_dealt_with(Some(name)));
    }

    pub fn draw_buffers_changed(&self) {
        self.runs_now();
        self.local.framebuffers.borrow_mut().forget_attachments();
    }

    /// Some framebuffer has been given a texture's level or, with 0, something else.
    pub fn attached(&self, texture: u32, level: i32) {
        self.expose(texture, Some(level.cast_unsigned()));
        self.local.framebuffers.borrow_mut().forget_attachments();
        self.local.watcher.borrow_mut().framebuffer_dealt_with(None);
    }

    fn ask_renderbuffer(&self, name: u32) -> Outcome<TextureState> {
        let former = driver::integer(GL_RENDERBUFFER_BINDING).ok_or(Failure::UNKNOWN_STATE)?;
        // One that has been deleted cannot be bound, or bound again.
        if [name, former].into_iter().any(|name| name != 0 && !driver::is_renderbuffer(name)) {
            return Err(Failure::UNKNOWN_STATE);
        }
        driver::bind_renderbuffer(name);
        let ask = |pname| driver::property(Command::glGetRenderbufferParameteriv, GL_RENDERBUFFER, pname).unwrap_or(0);
        let size = Size { width: ask(GL_RENDERBUFFER_WIDTH), height: ask(GL_RENDERBUFFER_HEIGHT), depth: 1 };
        let internal_format = ask(GL_RENDERBUFFER_INTERNAL_FORMAT);
        let samples = if self.identity.driver.has(FRAMEBUFFER_BLIT) { ask(GL_RENDERBUFFER_SAMPLES) as u8 } else { 0 };
        let has_storage =
            size.width + size.height + ask(GL_RENDERBUFFER_RED_SIZE) + ask(GL_RENDERBUFFER_DEPTH_SIZE) > 0;
        driver::bind_renderbuffer(former);
        let (mut state, format) = (TextureState::new(name, Target::D2), formats::effective(internal_format));
        let image = Image { internal_format, samples, ..Image::new(format.ok_or(Failure::UNKNOWN_STATE)?, size) };
        state.set_image(0, 0, has_storage.then_some(image));
        Ok(state)
    }

    /// Applies a rule to a framebuffer as the driver has it.
    fn with_framebuffer<T>(&self, which: FramebufferRef, rule: impl FnOnce(&Framebuffer) -> T) -> Outcome<T> {
        let name = self.name_of(which).ok_or(Failure::UNKNOWN_STATE)?;
        let attached = if name == 0 { [None; POINTS] } else { self.ask_attachments(which) };
        let mut objects = BTreeMap::new();
        for &(name, Binding { object_type, .. }) in attached.iter().flatten() {
            let is_texture = object_type == GL_TEXTURE;
            objects.insert(
                (object_type, name),
                if is_texture { self.state(self.whole(name)?) } else { self.ask_renderbuffer(name) }?,
            );
        }
        let mut state = FramebufferState::new(name, GL_NONE);
        let is_bound = |target| self.name_of(FramebufferRef::Bound(self.target_for(target))) == Some(name);
        if is_bound(GL_DRAW_FRAMEBUFFER) {
            state.draw_buffers.iter_mut().zip(self.ask_draw_buffers()).for_each(|(own, asked)| *own = asked);
        }
        if is_bound(GL_READ_FRAMEBUFFER) {
            let has_choice = self.identity.driver.has(SIZED_IMAGES);
            state.read_buffer =
                has_choice.then(|| driver::integer(GL_READ_BUFFER)).flatten().unwrap_or(GL_COLOR_ATTACHMENT0);
        }
        let look_up =
            |(name, binding): (u32, Binding)| Attached { texture: &objects[&(binding.object_type, name)], binding };
        Ok(rule(&Framebuffer { state: &state, points: attached.map(|point| point.map(look_up)) }))
    }

    fn check_status(&self, which: FramebufferRef, status: GLenum) -> Outcome {
        if matches!(status, GL_FRAMEBUFFER_COMPLETE | GL_NONE) {
            return Ok(());
        }
        let profile = &self.identity.profile;
        Err(self.with_framebuffer(which, |it| it.error(status, it.flaw_behind(profile, status)))?.into())
    }

    /// Which framebuffer made a call raise `GL_INVALID_FRAMEBUFFER_OPERATION`, and why.
    pub(super) fn check_framebuffers(&self) -> Outcome {
        let name = self.call.command.name();
        let targets: &[GLenum] = match name {
            _ if name.contains("NamedFramebuffer") => &[],
            _ if name.starts_with("glBlit") => &[GL_DRAW_FRAMEBUFFER, GL_READ_FRAMEBUFFER],
            _ if name.starts_with("glRead") || name.starts_with("glCopy") => &[GL_READ_FRAMEBUFFER],
            _ => &[GL_DRAW_FRAMEBUFFER],
        };
        let mut targets = targets.iter().map(|&target| self.target_for(target));
        targets
            .try_for_each(|target| self.check_status(FramebufferRef::Bound(target), driver::framebuffer_status(target)))
    }

    /// `glCheckFramebufferStatus`.
    pub fn status_given(&self, which: FramebufferRef) {
        let (error, device) = match self.check_status(which, self.value.get() as GLenum) {
            Err(Failure::Rule(error)) => (Some(*error), None),
            Ok(()) if self.value.get() != 0 => {
                (self.devices_objection(&|| self.check_complete(which)), self.identity.device())
            }
            _ => (None, None),
        };
        if let Some(Error::FramebufferIncomplete { status, .. }) = error {
            self.value.set(status.0.into());
        }
        self.local.watcher.borrow_mut().status_given(self.call, error, device);
    }

    fn check_complete(&self, which: FramebufferRef) -> Outcome {
        Ok(self.with_framebuffer(which, |it| if it.is_default() { Ok(()) } else { it.check_complete(self.rules()) })??)
    }

    /// Whether the imitated device could draw to it.
    pub(super) fn check_draw_framebuffer(&self) -> Outcome {
        let bound = FramebufferRef::Bound(self.target_for(GL_DRAW_FRAMEBUFFER));
        let name = self.name_of(bound).unwrap_or(0);
        if name == 0 || self.list_mode().is_some() || self.local.framebuffers.borrow().fit_for_device.contains(&name) {
            return Ok(());
        }
        let outcome = self.check_complete(bound);
        if self.is_on_device.get() && !matches!(outcome, Err(Failure::Rule(_))) {
            self.local.framebuffers.borrow_mut().fit_for_device.insert(name);
        }
        outcome
    }

    pub fn check_attachment(&self, texture: u32, level: i32, pick: Pick) -> Outcome {
        if texture != 0 {
            attach::check_texture(self.rules(), &self.state(self.whole(texture)?)?, level, pick)?;
        }
        Ok(())
    }

    /// `glReadPixels`.
    pub fn read_back(
        &self,
        [_, _, width, height]: [i32; 4],
        pixels: PixelType,
        capacity: Option<i32>,
        out: Out<c_void>,
    ) {
        if self.is_listening {
            self.guarded(|| self.watch_read_back([width, height], pixels, capacity, out))
        } else {
            self.pass()
        }
    }

    fn watch_read_back(&self, size: [i32; 2], pixels: PixelType, capacity: Option<i32>, out: Out<c_void>) {
        let (profile, pack) = (&self.identity.profile, self.aside(|| self.pixel_state(Side::Pack)));
        let footprint = Footprint::of_pixels(profile, pack.path(), pixels, size, out.address());
        let explain = || {
            let which = FramebufferRef::Bound(self.target_for(GL_READ_FRAMEBUFFER));
            // Which other pair ES takes is the driver's choice, and so is all of a window.
            let is_known = |framebuffer: &Framebuffer| !framebuffer.is_default() && !profile.is_es();
            let checked =
                self.with_framebuffer(which, |it| is_known(it).then(|| it.check_read(profile, pixels).map(drop)))?;
            Ok(checked.unwrap_or(Ok(()))?)
        };
        self.watch_transfer(Side::Pack, footprint.as_ref(), explain, || {
            self.take_pictures();
            if let Some(read) = footprint.as_ref().filter(|_| capacity.is_none()) {
                self.local.watcher.borrow_mut().check_read_back(self.call, &pack.store, read);
            }
        });
    }
}
