//! Framebuffer objects: names, bindings, attachments and parameters (chapter 9).

mod clear;
mod drawing;
mod pixels;
mod raster;
mod renderbuffers;
mod window;

pub use clear::ClearBuffer;
pub use raster::Raster;
pub use renderbuffers::RenderbufferRef;
pub use window::{Window, WindowConfig};

use super::Gl;
use super::labels::Label;
use super::objects::{self, Id, Names, Slab};
use super::observe::Observation;
use super::query::Found;
use super::texture::Texture;
use crate::client::{In, Out};
use crate::gl::*;
use crate::profile::Limit;
use crate::profile::features::*;
use crate::rules::framebuffer::attach::{self, Pick};
use crate::rules::framebuffer::{self as rules, Attached, Binding, FramebufferState, POINTS, Usage};
use crate::rules::values::Answer;
use crate::rules::{Error, Result, Size, ensure, non_negative};

#[derive(Clone, Copy)]
struct Attachment {
    texture: Id<Texture>,
    binding: Binding,
}

struct Framebuffer {
    state: FramebufferState,
    points: [Option<Attachment>; POINTS],
    /// A bit for each point that has an attachment.
    used: u32,
    label: Label,
}

impl Framebuffer {
    fn new(name: u32) -> Self {
        let buffer = if name == 0 { GL_NONE } else { GL_COLOR_ATTACHMENT0 };
        Self { state: FramebufferState::new(name, buffer), points: [None; _], used: 0, label: Label::default() }
    }

    /// Fills in the points that have an attachment.
    #[inline(never)]
    fn look_up<'a>(&self, textures: &'a Slab<Texture>, points: &mut [Option<Attached<'a>>; POINTS]) {
        let mut left = self.used;
        while left != 0 {
            let point = left.trailing_zeros() as usize;
            points[point] =
                self.points[point].map(|it| Attached { texture: &textures[it.texture].state, binding: it.binding });
            left &= left - 1;
        }
    }
}

/// Framebuffers are not shared between contexts (section 5.1.1). Each pair here is indexed by [`Usage`].
pub struct Framebuffers {
    slab: Slab<Framebuffer>,
    names: Names<Framebuffer>,
    /// The default framebuffer is two, because a window system can give different surfaces to draw to and read from.
    defaults: [Id<Framebuffer>; 2],
    bound: [Id<Framebuffer>; 2],
    windows: [Option<WindowConfig>; 2],
    renderbuffer: Option<Id<Texture>>,
}

impl Framebuffers {
    pub fn new() -> Result<Self> {
        let mut slab = Slab::default();
        let defaults = [slab.insert(|| Framebuffer::new(0))?, slab.insert(|| Framebuffer::new(0))?];
        Ok(Self {
            slab,
            names: Names::new("framebuffer"),
            defaults,
            bound: defaults,
            windows: [None; 2],
            renderbuffer: None,
        })
    }

    #[inline(never)]
    fn get_or_make(&mut self, name: u32, any_name: bool) -> Result<Id<Framebuffer>> {
        self.names.get_or_make(&mut self.slab, name, any_name, || Framebuffer::new(name))
    }

    pub fn label(&mut self, name: u32) -> Result<&mut Label> {
        Ok(&mut self.slab[self.names.get_value(name)?].label)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum FramebufferRef {
    Bound(GLenum),
    /// What a command without a target uses.
    Current(Usage),
    /// Zero is the default framebuffer for that usage.
    Named(u32, Usage),
    /// Like `Named`, but EXT_direct_state_access creates the framebuffer if need be.
    Ext(u32, Usage),
}

impl Gl<'_> {
    #[inline]
    fn find_framebuffer(&mut self, framebuffer: FramebufferRef) -> Result<Id<Framebuffer>> {
        let all = &mut self.context.framebuffers;
        match framebuffer {
            FramebufferRef::Bound(target) => {
                Ok(all.bound[rules::check_target(&self.context.profile, target)? as usize])
            }
            FramebufferRef::Current(usage) => Ok(all.bound[usage as usize]),
            FramebufferRef::Named(0, usage) | FramebufferRef::Ext(0, usage) => Ok(all.defaults[usage as usize]),
            FramebufferRef::Named(name, _) => all.names.get(name),
            FramebufferRef::Ext(name, _) => all.get_or_make(name, true),
        }
    }

    #[inline]
    fn framebuffer(&self, id: Id<Framebuffer>) -> rules::Framebuffer<'_> {
        let own = &self.context.framebuffers.slab[id];
        let mut framebuffer = rules::Framebuffer { state: &own.state, points: [None; _] };
        own.look_up(&self.shared.textures, &mut framebuffer.points);
        framebuffer
    }

    fn bound_framebuffer(&self, usage: Usage) -> Id<Framebuffer> {
        self.context.framebuffers.bound[usage as usize]
    }

    fn framebuffer_state_mut(&mut self, id: Id<Framebuffer>) -> &mut FramebufferState {
        &mut self.context.framebuffers.slab[id].state
    }

    pub fn gen_framebuffers(&mut self, count: i32, names: Out<u32>) -> Result {
        self.context.framebuffers.names.generate(count, names)
    }

    pub fn create_framebuffers(&mut self, count: i32, names: Out<u32>) -> Result {
        let all = &mut self.context.framebuffers;
        all.names.create(&mut all.slab, count, names, Framebuffer::new)
    }

    pub fn is_framebuffer(&self, name: u32) -> bool {
        self.context.framebuffers.names.find(name).is_some()
    }

    pub fn delete_framebuffers(&mut self, count: i32, names: In<u32>) -> Result {
        for name in objects::listed(count, names)? {
            let Some(id) = self.context.framebuffers.names.remove(name) else { continue };
            self.observe(Observation::FramebufferChanged(name));
            self.detach_all(id);
            let all = &mut self.context.framebuffers;
            all.bound =
                std::array::from_fn(
                    |usage| if all.bound[usage] == id { all.defaults[usage] } else { all.bound[usage] },
                );
            all.slab.release(id);
        }
        Ok(())
    }

    /// `any_name` is for `glBindFramebufferEXT`; ES takes any name too.
    pub fn bind_framebuffer(&mut self, target: GLenum, name: u32, any_name: bool) -> Result {
        let usage = rules::check_target(&self.context.profile, target)?;
        let (all, any_name) = (&mut self.context.framebuffers, any_name || self.context.profile.is_es());
        let object = (name != 0).then(|| all.get_or_make(name, any_name)).transpose()?;
        for usage in [usage, if target == GL_FRAMEBUFFER { Usage::Read } else { usage }] {
            all.bound[usage as usize] = object.unwrap_or(all.defaults[usage as usize]);
        }
        Ok(())
    }

    fn set_point(&mut self, id: Id<Framebuffer>, point: usize, attachment: Option<Attachment>) {
        if let Some(Attachment { texture, binding }) = attachment {
            self.shared.textures.retain(texture);
            self.observe(Observation::Attached(texture, binding.level));
        }
        let Framebuffer { points, used, .. } = &mut self.context.framebuffers.slab[id];
        *used = *used & !(1 << point) | u32::from(attachment.is_some()) << point;
        if let Some(old) = std::mem::replace(&mut points[point], attachment) {
            self.shared.release_texture(old.texture);
        }
    }

    fn detach_all(&mut self, id: Id<Framebuffer>) {
        (0..POINTS).for_each(|point| self.set_point(id, point, None));
    }

    /// Drops a deleted name's reference. Only the bound framebuffers let go of the object (section 5.1.2).
    pub(super) fn detach_and_release(&mut self, texture: Id<Texture>) {
        if self.shared.textures.references(texture) > 1 {
            self.detach(texture);
        }
        self.shared.release_texture(texture);
    }

    fn detach(&mut self, texture: Id<Texture>) {
        for (id, point) in
            self.context.framebuffers.bound.into_iter().flat_map(|id| (0..POINTS).map(move |point| (id, point)))
        {
            if self.context.framebuffers.slab[id].points[point].is_some_and(|attachment| attachment.texture == texture)
            {
                self.set_point(id, point, None);
            }
        }
    }

    pub(super) fn release_framebuffers(&mut self) {
        let all = &mut self.context.framebuffers;
        if let Some(renderbuffer) = all.renderbuffer.take() {
            self.shared.release_texture(renderbuffer);
        }
        let ids: Vec<_> = all.names.objects().chain(all.defaults).collect();
        ids.into_iter().for_each(|id| self.detach_all(id));
    }

    fn attach(
        &mut self,
        framebuffer: FramebufferRef,
        attachment: GLenum,
        image: impl FnOnce(&Self) -> Result<Option<Attachment>>,
    ) -> Result {
        let id = self.find_framebuffer(framebuffer)?;
        let image = image(self)?;
        let name = self.context.framebuffers.slab[id].state.name;
        ensure(name != 0, || Error::NoneBound { kind: "framebuffer" })?;
        attach::object_points(&self.context.profile, attachment)?.for_each(|point| self.set_point(id, point, image));
        self.observe(Observation::FramebufferChanged(name));
        Ok(())
    }

    pub fn attach_texture(
        &mut self,
        framebuffer: FramebufferRef,
        attachment: GLenum,
        name: u32,
        level: i32,
        pick: Pick,
    ) -> Result {
        self.attach(framebuffer, attachment, |gl| {
            if name == 0 {
                return Ok(None);
            }
            let names = &gl.shared.texture_names;
            // Section 9.2.8 gives `glFramebufferTexture` another error than its siblings.
            let texture = if matches!(pick, Pick::AllLayers) { names.get_value(name) } else { names.get(name) }?;
            let binding = attach::check_texture(&gl.context.profile, &gl.shared.textures[texture].state, level, pick)?;
            Ok(Some(Attachment { texture, binding }))
        })
    }

    pub fn attach_renderbuffer(
        &mut self,
        framebuffer: FramebufferRef,
        attachment: GLenum,
        target: GLenum,
        name: u32,
    ) -> Result {
        self.attach(framebuffer, attachment, |gl| {
            rules::check_renderbuffer_target(target)?;
            let texture = (name != 0).then(|| gl.shared.renderbuffer_names.get(name)).transpose()?;
            Ok(texture.map(|texture| Attachment { texture, binding: Binding::whole(GL_RENDERBUFFER) }))
        })
    }

    /// `framebuffer` makes the reference from the usage that `target` names.
    pub fn framebuffer_status(
        &mut self,
        target: GLenum,
        framebuffer: impl FnOnce(Usage) -> FramebufferRef,
    ) -> Result<GLenum> {
        let id = self.find_framebuffer(framebuffer(rules::check_target(&self.context.profile, target)?))?;
        let framebuffer = self.framebuffer(id);
        let Err(flaw) = framebuffer.check(&self.context.profile) else {
            self.observe(Observation::Status(None));
            return Ok(GL_FRAMEBUFFER_COMPLETE);
        };
        self.observe(Observation::Status(Some(framebuffer.error(flaw.status(), flaw))));
        Ok(flaw.status())
    }

    pub fn draw_buffer(&mut self, framebuffer: FramebufferRef, buffer: GLenum) -> Result {
        let id = self.find_framebuffer(framebuffer)?;
        let buffer = self.framebuffer(id).check_buffer(&self.context.profile, buffer)?;
        self.framebuffer_state_mut(id).draw_buffers = FramebufferState::new(0, buffer).draw_buffers;
        Ok(())
    }

    pub fn draw_buffers(&mut self, framebuffer: FramebufferRef, count: i32, buffers: In<GLenum>) -> Result {
        let id = self.find_framebuffer(framebuffer)?;
        self.framebuffer_state_mut(id).draw_buffers =
            self.framebuffer(id).check_draw_buffers(&self.context.profile, count, buffers)?;
        Ok(())
    }

    pub fn read_buffer(&mut self, framebuffer: FramebufferRef, buffer: GLenum) -> Result {
        let id = self.find_framebuffer(framebuffer)?;
        self.framebuffer_state_mut(id).read_buffer =
            self.framebuffer(id).check_buffer(&self.context.profile, buffer)?;
        Ok(())
    }

    /// Section 17.4.4; the contents stay as they are.
    pub fn invalidate_framebuffer(
        &mut self,
        framebuffer: FramebufferRef,
        count: i32,
        attachments: In<GLenum>,
        [width, height]: [i32; 2],
    ) -> Result {
        let id = self.find_framebuffer(framebuffer)?;
        Size::non_negative([width, height, 1])?;
        let mut listed = attachments.iter(non_negative("numAttachments", count)? as usize)?;
        listed.try_for_each(|attachment| self.framebuffer(id).check_invalidated(&self.context.profile, attachment))
    }

    /// ARB_framebuffer_no_attachments lets its `EXT` calls create only a framebuffer whose name was generated.
    pub fn generated_framebuffer(&self, name: u32) -> Result<FramebufferRef> {
        let names = &self.context.framebuffers.names;
        if name != 0 && !names.is_reserved(name) {
            names.get_value(name)?;
        }
        Ok(FramebufferRef::Ext(name, Usage::Draw))
    }

    pub fn framebuffer_parameter(&mut self, framebuffer: FramebufferRef, pname: GLenum, value: i32) -> Result {
        let id = self.find_framebuffer(framebuffer)?;
        let (row, value) = self.framebuffer(id).check_parameter(&self.context.profile, pname, value)?;
        self.framebuffer_state_mut(id).defaults[row] = value;
        Ok(())
    }

    pub fn get_framebuffer_parameter(&mut self, framebuffer: FramebufferRef, pname: GLenum, out: Out<i32>) -> Result {
        let id = self.find_framebuffer(framebuffer)?;
        // EXT_direct_state_access asks for the draw and read buffers this way.
        let selection = self.selected_buffer(id, id, pname).filter(|_| matches!(framebuffer, FramebufferRef::Ext(..)));
        let value = selection.map_or_else(|| self.framebuffer(id).parameter(&self.context.profile, pname), Ok)?;
        Ok(out.set(value.cast_signed())?)
    }

    pub fn get_attachment_parameter(
        &mut self,
        framebuffer: FramebufferRef,
        attachment: GLenum,
        pname: GLenum,
        out: Out<i32>,
    ) -> Result {
        let id = self.find_framebuffer(framebuffer)?;
        Ok(out
            .set(self.framebuffer(id).attachment_parameter(&self.context.profile, attachment, pname)?.cast_signed())?)
    }

    pub fn get_sample_position(&self, pname: GLenum, index: u32, out: Out<f32>) -> Result {
        let position = self.framebuffer(self.bound_framebuffer(Usage::Draw)).sample_position(pname, index)?;
        Ok(out.set_all(position.into_iter())?)
    }

    fn selected_buffer(&self, draw: Id<Framebuffer>, read: Id<Framebuffer>, pname: GLenum) -> Option<GLenum> {
        let slab = &self.context.framebuffers.slab;
        let index = if pname == GL_DRAW_BUFFER { 0 } else { pname.wrapping_sub(GL_DRAW_BUFFER0) };
        match pname {
            GL_READ_BUFFER => Some(slab[read].state.read_buffer),
            _ => (index < self.context.profile.limits[Limit::DrawBuffers])
                .then(|| slab[draw].state.draw_buffers[index as usize]),
        }
    }

    /// The `glGet` values that follow from the bound framebuffers' images.
    pub(super) fn framebuffer_value(&self, pname: GLenum) -> Option<Result<u32>> {
        let usage = match pname {
            GL_IMPLEMENTATION_COLOR_READ_FORMAT | GL_IMPLEMENTATION_COLOR_READ_TYPE => Usage::Read,
            _ => Usage::Draw,
        };
        self.framebuffer(self.bound_framebuffer(usage)).dependent_value(&self.context.profile, pname)
    }

    pub(super) fn framebuffer_state(&self, pname: GLenum) -> Found {
        let all = &self.context.framebuffers;
        let [draw, read] = all.bound;
        let (needs, value) = match pname {
            GL_RGBA_SIGNED_COMPONENTS_EXT => {
                let signed = self.framebuffer(draw).signed_components();
                return Some((PACKED_FLOAT.and(DESKTOP), Answer::Ints(signed.map(i64::from), 4)));
            }
            GL_DRAW_FRAMEBUFFER_BINDING => (FRAMEBUFFER, all.slab[draw].state.name),
            GL_READ_FRAMEBUFFER_BINDING => (FRAMEBUFFER_BLIT, all.slab[read].state.name),
            GL_RENDERBUFFER_BINDING => {
                (FRAMEBUFFER, all.renderbuffer.map_or(0, |id| self.shared.textures[id].state.name))
            }
            GL_READ_BUFFER => (READ_BUFFER, all.slab[read].state.read_buffer),
            _ => (DRAW_BUFFERS, self.selected_buffer(draw, read, pname)?),
        };
        Some((needs, value.into()))
    }
}
