//! Filling supplied ETC1 storage. OES_compressed_ETC1_RGB8_texture has no sub-images, and storage has nothing else.

use super::errors::{self, Outcome};
use super::inspect::image_target;
use super::select::Chosen;
use super::{Intercept, driver};
use crate::rules::pixel_store::Side;
use crate::rules::request::{Request, Source, Update};
use crate::rules::{self, Error, TextureState};

impl Intercept<'_> {
    /// `None` unless the texture's storage is supplied.
    pub(super) fn fill_etc1(&self, request: &Request, update: &Update) -> Option<Outcome> {
        let chosen = self.choose(request.texture(), request.accepts()).ok()?;
        let state = self.supplied_state(chosen).filter(|_| self.unpack_buffer().is_none())?;
        Some(self.replace_level(chosen, &state, update))
    }

    /// The layer keeps a copy of the level's blocks, and defines all of it anew.
    fn replace_level(&self, chosen: Chosen, state: &TextureState, update: &Update) -> Outcome {
        let unpack = self.pixel_state(Side::Unpack);
        let change = rules::update::check(&self.identity.profile, chosen.selected, state, unpack.path(), update)?;
        let (Source::Blocks { data, .. }, Some(placement)) = (update.source, change.placement) else { return Ok(()) };
        let (format, size, rect) = (change.image.format, change.image.size, change.region.rect);
        let (level, face) = (change.region.level, chosen.selected.first_face());
        let incoming = data.bytes(placement.start, placement.len).map_err(Error::from)?;
        let length = change.image.bytes() as usize;

        let mut blocks =
            self.known(chosen, |texture| texture.blocks.remove(&(level, face))).flatten().unwrap_or_default();
        blocks.try_reserve_exact(length - blocks.len()).map_err(Error::from)?;
        blocks.resize(length, 0);
        let rows = blocks.chunks_mut(format.row_bytes(size.width) as usize).skip(format.blocks(0, rect.y).1 as usize);
        for (row, new) in rows.zip(incoming.chunks(format.row_bytes(rect.width).max(1) as usize)) {
            row[format.row_bytes(rect.x) as usize..][..new.len()].copy_from_slice(new);
        }
        let target = image_target(state.target, face);
        let outcome = self
            .with_bound(chosen, || driver::upload_blocks(target, level, format.gl, [size.width, size.height], &blocks));
        self.known(chosen, |texture| texture.blocks.insert((level, face), blocks));
        outcome.and(errors::first_from_driver())
    }
}
