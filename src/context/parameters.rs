//! Texture parameters, level parameters and format queries.

use super::Gl;
use super::observe::Observation;
use super::select::Chosen;
use super::texture::BufferBacking;
use crate::client::Out;
use crate::gl::GLenum;
use crate::profile::Limit;
use crate::rules::level_query::{self, BufferRange};
use crate::rules::select::{TextureRef, WITH_LEVELS, WITH_PARAMETERS};
use crate::rules::values::{Answer, Argument, Queried, Reply};
use crate::rules::{Image, Result, Size, format_query, non_negative, parameters};

impl Gl<'_> {
    #[inline(always)]
    pub fn texture_parameter(&mut self, texture: TextureRef, pname: GLenum, argument: Argument) -> Result {
        self.with_texture(
            texture,
            WITH_PARAMETERS,
            #[inline(always)]
            |gl, Chosen { id, selected }| {
                let (state, named) = (&mut gl.shared.textures[id].state, matches!(texture, TextureRef::Named(_)));
                let outcome = state.parameters.set(&gl.context.profile, selected.target, named, pname, argument);
                outcome.inspect_err(|_| gl.observe(Observation::Concerns(id)))?;
                gl.observe(Observation::ParameterSet(id));
                Ok(())
            },
        )
    }

    #[inline(always)]
    pub fn query_parameter(&mut self, texture: TextureRef, pname: GLenum, reply: Reply) -> Result {
        self.with_texture(
            texture,
            WITH_PARAMETERS,
            #[inline(always)]
            |gl, Chosen { id, .. }| parameters::get(&gl.context.profile, &gl.shared.textures[id].state, pname, reply),
        )
    }

    #[inline(always)]
    pub fn query_level(&mut self, texture: TextureRef, level: i32, pname: GLenum, reply: Reply) -> Result {
        self.with_texture(
            texture,
            WITH_LEVELS,
            #[inline(always)]
            |gl, chosen @ Chosen { id, selected }| {
                let state = &gl.shared.textures[id].state;
                let image = state.ancestor(level.cast_unsigned(), selected.first_face()).filter(|_| !selected.proxy);
                match image.and_then(|image| level_query::basic(selected.target, image, pname)) {
                    Some(value) => reply.send(value.into()),
                    None => reply.send(Answer::Int(gl.again().level_value(chosen, level, pname)?)),
                }
            },
        )
    }

    #[cold]
    #[inline(never)]
    fn level_value(self, Chosen { id, selected }: Chosen, level: i32, pname: GLenum) -> Result<i64> {
        let (profile, texture) = (&self.context.profile, &self.shared.textures[id]);
        let level = selected.target.check_level(profile, level)?;
        let (image, range) = match texture.buffer() {
            Some(backing) => self.buffer_image(backing),
            None if selected.proxy => {
                (self.context.proxies.get(selected.target as usize).and_then(|proxy| proxy.image(level, 0)), None)
            }
            None => (texture.state.image(level, selected.first_face()), None),
        };
        level_query::get(profile, selected, image, range.unwrap_or_default(), pname)
    }

    /// Section 8.9: as many texels as the buffer holds now.
    fn buffer_image(&self, backing: BufferBacking) -> (Option<Image>, Option<BufferRange>) {
        let Some(buffer) = backing.buffer.map(|id| &self.shared.buffers[id].state) else {
            return (Some(Image::new(backing.format, Size::default())), None);
        };
        let size = backing.size.unwrap_or(buffer.size);
        let texels = size.min(buffer.size.saturating_sub(backing.offset)) / u64::from(backing.format.block.bytes);
        let width = texels.min(self.context.profile.limits[Limit::BufferTexels].into()) as u32;
        let range = BufferRange { buffer: buffer.name, offset: backing.offset, size };
        (Some(Image::new(backing.format, Size::from([width, 1, 1]))), Some(range))
    }

    pub fn get_internal_format<T: Queried>(
        &self,
        target: GLenum,
        format: GLenum,
        pname: GLenum,
        capacity: i32,
        out: Out<T>,
    ) -> Result {
        // Moving the answer just after it was written would stall the processor.
        let answer = format_query::get(&self.context.profile, target, format, pname);
        let Ok(values) = &answer else { return answer.map(drop) };
        Ok(out.set_all(values.iter().take(non_negative("count", capacity)? as usize).copied().map(T::from_int))?)
    }
}
