//! Renderbuffer objects (section 9.2.4).

use crate::client::{In, Out};
use crate::context::Gl;
use crate::context::objects::{self, Id};
use crate::context::texture::Texture;
use crate::gl::GLenum;
use crate::rules::framebuffer::{self as rules, query};
use crate::rules::{Error, Result, Target};

#[derive(Clone, Copy, Debug)]
pub enum RenderbufferRef {
    Bound(GLenum),
    Named(u32),
    /// EXT_direct_state_access creates the renderbuffer if need be.
    Ext(u32),
}

fn new_renderbuffer(name: u32) -> Texture {
    Texture::new(name, Target::D2)
}

impl Gl<'_> {
    pub fn gen_renderbuffers(&mut self, count: i32, names: Out<u32>) -> Result {
        self.shared.renderbuffer_names.generate(count, names)
    }

    pub fn create_renderbuffers(&mut self, count: i32, names: Out<u32>) -> Result {
        self.shared.renderbuffer_names.create(&mut self.shared.textures, count, names, new_renderbuffer)
    }

    pub fn is_renderbuffer(&self, name: u32) -> bool {
        self.shared.renderbuffer_names.find(name).is_some()
    }

    pub fn delete_renderbuffers(&mut self, count: i32, names: In<u32>) -> Result {
        for name in objects::listed(count, names)? {
            let Some(id) = self.shared.renderbuffer_names.remove(name) else { continue };
            if self.context.framebuffers.renderbuffer.take_if(|bound| *bound == id).is_some() {
                self.shared.release_texture(id);
            }
            self.detach_and_release(id);
        }
        Ok(())
    }

    fn renderbuffer_for_binding(&mut self, name: u32, any_name: bool) -> Result<Id<Texture>> {
        self.shared.renderbuffer_names.get_or_make(&mut self.shared.textures, name, any_name, || new_renderbuffer(name))
    }

    /// `any_name` is for `glBindRenderbufferEXT`; ES takes any name too.
    pub fn bind_renderbuffer(&mut self, target: GLenum, name: u32, any_name: bool) -> Result {
        rules::check_renderbuffer_target(target)?;
        let any_name = any_name || self.context.profile.is_es();
        let id = (name != 0).then(|| self.renderbuffer_for_binding(name, any_name)).transpose()?;
        if let Some(old) =
            std::mem::replace(&mut self.context.framebuffers.renderbuffer, id.map(|id| self.shared.textures.retain(id)))
        {
            self.shared.release_texture(old);
        }
        Ok(())
    }

    fn find_renderbuffer(&mut self, renderbuffer: RenderbufferRef) -> Result<Id<Texture>> {
        match renderbuffer {
            RenderbufferRef::Bound(target) => {
                rules::check_renderbuffer_target(target)?;
                self.context.framebuffers.renderbuffer.ok_or_else(|| Error::NoneBound { kind: "renderbuffer" }.into())
            }
            RenderbufferRef::Named(name) => self.shared.renderbuffer_names.get(name),
            RenderbufferRef::Ext(name) => self.renderbuffer_for_binding(name, true),
        }
    }

    pub fn renderbuffer_storage(
        &mut self,
        renderbuffer: RenderbufferRef,
        samples: i32,
        format: GLenum,
        width: i32,
        height: i32,
    ) -> Result {
        let id = self.find_renderbuffer(renderbuffer)?;
        let image = rules::renderbuffer_image(&self.context.profile, samples, format, width, height)?;
        self.shared.replace_image(id, (0, 0), image, |_, _| Ok(()))
    }

    pub fn get_renderbuffer_parameter(
        &mut self,
        renderbuffer: RenderbufferRef,
        pname: GLenum,
        out: Out<i32>,
    ) -> Result {
        let id = self.find_renderbuffer(renderbuffer)?;
        let image = self.shared.textures[id].state.image(0, 0);
        Ok(out.set(query::renderbuffer_parameter(&self.context.profile, image, pname)?.cast_signed())?)
    }
}
