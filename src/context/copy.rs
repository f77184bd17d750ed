//! `glCopyImageSubData` (section 18.3.2).

use super::Gl;
use super::objects::{Id, Names};
use super::observe::Observation;
use super::texture::Texture;
use super::transfer::block_rows;
use crate::gl::GL_RENDERBUFFER;
use crate::rules::copy::{self, End, Formats, Stack};
use crate::rules::{Result, Targets, select};

impl Gl<'_> {
    fn copy_end(&self, end: &End) -> Result<(Id<Texture>, Stack)> {
        // A name that was generated but never bound counts as an object that is not complete.
        let object = |names: &Names<Texture>| {
            if names.is_reserved(end.name) { names.get(end.name) } else { names.get_value(end.name) }
        };
        if end.target == GL_RENDERBUFFER {
            let id = object(&self.shared.renderbuffer_names)?;
            return Ok((id, copy::renderbuffer_end(self.shared.textures[id].state.image(0, 0), end)?));
        }
        select::spelled_target(&self.context.profile, end.target, Targets::WITH_IMAGES)?;
        let id = object(&self.shared.texture_names)?;
        Ok((id, copy::texture_end(&self.shared.textures[id].state, end)?))
    }

    pub fn copy_image(&mut self, from: End, to: End, size: [i32; 3], formats: Formats) -> Result {
        let ((source, source_stack), (destination, destination_stack)) = (self.copy_end(&from)?, self.copy_end(&to)?);
        let (read, written) = copy::check((&source_stack, &from), (&destination_stack, &to), size, formats)?;
        if read.is_empty() {
            return Ok(());
        }
        let shared = &mut *self.shared;
        shared.commit(destination, &written)?;
        for (from_slice, to_slice) in read.slices.zip(written.slices) {
            let from = shared.textures[source].place(read.level, from_slice)?;
            let to = shared.textures[destination].place(written.level, to_slice)?;
            shared.stores.read_and_write(from, to, |from, to| {
                for (from_row, to_row) in block_rows(&from, read.rect).zip(block_rows(&to, written.rect)) {
                    match from.bytes {
                        Some(bytes) => to.bytes[to_row].copy_from_slice(&bytes[from_row]),
                        None => to.bytes[to_row].fill(0),
                    }
                }
            })?;
        }
        self.observe(Observation::Written(destination, written.level));
        Ok(())
    }
}
