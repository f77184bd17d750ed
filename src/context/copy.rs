//! `glCopyImageSubData` (section 18.3.2).

use super::Gl;
use super::objects::Id;
use super::observe::Observation;
use super::texture::Texture;
use crate::gl::GL_RENDERBUFFER;
use crate::rules::copy::{self, End, Formats, Stack};
use crate::rules::{Result, Targets};
use crate::texels;

impl Gl<'_> {
    #[inline(always)]
    fn copy_end(&self, end: &End) -> Result<(Id<Texture>, Stack)> {
        let is_renderbuffer = end.target == GL_RENDERBUFFER;
        if !is_renderbuffer {
            self.context.spelled_target(end.target, Targets::WITH_IMAGES)?;
        }
        let names = if is_renderbuffer { &self.shared.renderbuffer_names } else { &self.shared.texture_names };
        let id = match names.find(end.name) {
            Some(id) => Ok(id),
            // A name that was generated but never bound counts as an object that is not complete.
            None if names.is_reserved(end.name) => names.get(end.name),
            None => names.get_value(end.name),
        }?;
        let state = &self.shared.textures[id].state;
        Ok((
            id,
            if is_renderbuffer {
                copy::renderbuffer_end(state.image(0, 0), end)?
            } else {
                copy::texture_end(state, end)?
            },
        ))
    }

    pub fn copy_image(&mut self, from: End, to: End, size: [i32; 3], formats: Formats) -> Result {
        let ((source, source_stack), (destination, destination_stack)) = (self.copy_end(&from)?, self.copy_end(&to)?);
        let (read, written) = copy::check((&source_stack, &from), (&destination_stack, &to), size, formats)?;
        if read.is_empty() {
            return Ok(());
        }
        let shared = &mut *self.shared;
        if written.slices.len() > 1 {
            shared.commit(destination, &written)?;
        }
        for (from_slice, to_slice) in read.slices.zip(written.slices) {
            let from = shared.textures[source].place(read.level, from_slice)?;
            let to = shared.textures[destination].place(written.level, to_slice)?;
            shared
                .stores
                .read_and_write(from, to, |from, to| texels::copy_blocks((from, read.rect), (to, written.rect)))?;
        }
        self.observe(Observation::Written(destination, written.level));
        Ok(())
    }
}
