//! Pictures of a standalone context's textures.

use crate::context::Gl;
use crate::context::objects::Id;
use crate::context::texture::Texture;
use crate::report::pictures::{self, PICTURED_SLICES, Patch};
use crate::rules::region::Region;
use crate::rules::{self, Error, Result, index_below, non_negative};
use crate::texels::{Bytes, Rect, SliceRef};

pub struct Picture {
    pub width: u32,
    pub height: u32,
    pub rgba: Bytes,
}

fn whole(from: SliceRef) -> Rect {
    Rect { x: 0, y: 0, width: from.width, height: from.height }
}

impl Gl<'_> {
    /// Zero for a level that is undefined or empty.
    fn slice_count(&self, id: Id<Texture>, level: u32) -> u32 {
        let state = &self.shared.textures[id].state;
        let image = (0..state.target.faces()).find_map(|face| state.image(level, face));
        let size = image.map(|image| state.target.stacked_level(image.size)).filter(|size| !size.is_empty());
        size.map_or(0, |size| size.depth)
    }

    fn texels(&self, id: Id<Texture>, level: u32, slice: u32) -> Option<SliceRef<'_>> {
        let texels = self.shared.stores.read(self.shared.textures[id].place(level, slice).ok()?);
        (texels.width > 0 && texels.height > 0).then_some(texels)
    }

    /// `changed` is `None` if all of the level may have.
    pub(super) fn send_thumbnails(&mut self, id: Id<Texture>, level: u32, changed: Option<&Region>) {
        if !self.shared.textures[id].record.wants_thumbnails() {
            return;
        }
        let slices = 0..self.slice_count(id, level).min(PICTURED_SLICES);
        for slice in slices.filter(|slice| changed.is_none_or(|region| region.slices.contains(slice))) {
            let written = self.texels(id, level, slice).filter(|texels| texels.bytes.is_some());
            let thumbnail = written.and_then(|from| {
                let rect = changed.map_or(whole(from), |region| region.rect);
                Patch { level, slice, size: [from.width, from.height], rect }.of_texels(from)
            });
            thumbnail.into_iter().for_each(|thumbnail| self.shared.textures[id].record.pictured(thumbnail));
        }
    }

    pub fn picture(&self, name: u32, level: i32, slice: i32) -> Result<Picture> {
        let (id, level) = (self.shared.texture_names.get(name)?, non_negative("level", level)?);
        let undefined = || Error::UndefinedLevel { name, level };
        let count = self.slice_count(id, level);
        rules::ensure(count > 0, undefined)?;
        let from = self.texels(id, level, index_below("slice", slice.into(), count)?).ok_or_else(undefined)?;
        let mut rgba = Bytes::zeroed(u64::from(from.width) * u64::from(from.height) * 4)?;
        pictures::read(from, whole(from), &mut rgba)?;
        Ok(Picture { width: from.width, height: from.height, rgba })
    }
}
