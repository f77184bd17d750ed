//! Mipmap generation (section 8.14.4).

use super::objects::Id;
use super::observe::Observation;
use super::stores::{Place, Store};
use super::texture::Texture;
use super::{Gl, Shared};
use crate::gl::GL_SKIP_DECODE_EXT;
use crate::rules::mipmap::{self, Chain};
use crate::rules::region::Region;
use crate::rules::{Image, Result, Size, Target};
use crate::texels::{self, Rect};

/// One of several mutable images that a call defines.
pub struct NewImage {
    pub level: u32,
    pub face: u32,
    pub image: Image,
}

impl Gl<'_> {
    pub(super) fn generate_mipmap(&mut self, id: Id<Texture>) -> Result {
        let state = &self.shared.textures[id].state;
        let Some(chain) = mipmap::check(&self.context.profile, state)? else { return Ok(()) };
        self.observe(Observation::GeneratingMipmaps(id));
        self.fill_chain(id, &chain, 0..self.shared.textures[id].state.target.faces())
    }

    /// `GL_GENERATE_MIPMAP` (compatibility section 8.14.5), which works face by face and raises no error of its own.
    #[inline]
    pub(super) fn generate_mipmap_automatically(&mut self, id: Id<Texture>, changed: &Region) -> Result {
        if self.shared.textures[id].state.parameters.generate_mipmap { self.follow_change(id, changed) } else { Ok(()) }
    }

    #[inline(never)]
    fn follow_change(&mut self, id: Id<Texture>, changed: &Region) -> Result {
        let state = &self.shared.textures[id].state;
        if changed.level != state.level_range().0 || !state.target.has_mipmaps() {
            return Ok(());
        }
        let faces = if state.target.faces() > 1 { changed.slices.clone() } else { 0..1 };
        let base = state.image(changed.level, faces.start).filter(|image| !image.size.is_empty());
        match base.map(|base| mipmap::chain_from(&self.context.profile, state, base)) {
            Some(Ok(chain)) => self.fill_chain(id, &chain, faces),
            _ => Ok(()),
        }
    }

    fn fill_chain(&mut self, id: Id<Texture>, chain: &Chain, faces: std::ops::Range<u32>) -> Result {
        let shared = &mut *self.shared;
        let (first, last) = (*chain.levels.start(), *chain.levels.end());
        let state = &shared.textures[id].state;
        let target = state.target;
        let image_at = |level| chain.base.shrunk(target, level - first);
        let images = (first + 1..=last)
            .flat_map(|level| faces.clone().map(move |face| NewImage { level, face, image: image_at(level) }));
        let missing: Vec<_> = images.filter(|new| state.image(new.level, new.face) != Some(new.image)).collect();
        // EXT_texture_sRGB_decode: without decoding, the stored values are what is averaged.
        let skips_decoding = state.parameters.sampling.srgb_decode == GL_SKIP_DECODE_EXT;
        let format = if skips_decoding { chain.base.format.linear() } else { chain.base.format };
        let is_written =
            |level, face| shared.textures[id].place(level, face).is_ok_and(|place| shared.stores.is_written(place));
        let has_texels = faces.clone().any(|face| is_written(first, face));
        let steps = faces.clone().flat_map(|face| (first + 1..=last).map(move |level| (level, face)));
        // For each face, a bit for each level that has no texels yet.
        let mut blank = [0u64; 6];
        steps.clone().for_each(|(level, face)| blank[face as usize] |= u64::from(!is_written(level, face)) << level);
        missing.iter().for_each(|new| blank[new.face as usize] |= 1 << new.level);
        if !missing.is_empty() {
            shared.define_all(id, &missing, has_texels)?;
        }

        let volume = |shared: &Shared, level, face| -> Result<(Place, Rect)> {
            let place = Place { format, ..shared.textures[id].place(level, face)? };
            Ok(whole(place, target, image_at(level)))
        };
        let fill = |shared: &mut Shared| -> Result {
            for (level, face) in steps.clone().filter(|_| has_texels) {
                let (place, rect) = volume(shared, level, face)?;
                shared.stores.commit_to_overwrite(place, rect)?;
            }
            for (level, face) in steps.clone() {
                let ((from, _), (to, _)) = (volume(shared, level - 1, face)?, volume(shared, level, face)?);
                // Zeros make zeros, so an unwritten texture stays free.
                if shared.stores.is_written(to) {
                    shared.stores.read_and_write(from, to, |source, next| {
                        texels::downsample((source, from.count), (next, to.count))
                    })??;
                }
            }
            Ok(())
        };
        if let Err(error) = fill(shared) {
            // New memory was not cleared, and must not be read.
            for (level, face) in steps.filter(|&(level, face)| blank[face as usize] >> level & 1 == 1) {
                shared.stores.take(shared.textures[id].place(level, face)?);
            }
            return Err(error);
        }
        if !missing.is_empty() {
            self.observe(Observation::Redefined(id));
        }
        self.observe(Observation::Generated(id, [first, last]));
        Ok(())
    }
}

/// All slices of an image that starts at `place`, and all texels of each.
fn whole(place: Place, target: Target, image: Image) -> (Place, Rect) {
    let Size { width, height, depth } = target.stacked(image.size);
    (Place { count: depth, ..place }, Rect { x: 0, y: 0, width, height })
}

impl Shared {
    /// Defines all of the images or none. A caller that asks for their memory must write all of their texels.
    pub(super) fn define_all(&mut self, id: Id<Texture>, images: &[NewImage], with_memory: bool) -> Result {
        let texture = &mut self.textures[id];
        let replaced = images.iter().filter_map(|new| texture.image_store(new.level, new.face));
        let freed = self.stores.total_charge(replaced);
        self.stores.admit(images.iter().map(|new| new.image.bytes()).sum(), freed)?;
        images.iter().try_for_each(|new| texture.reserve_level(new.level))?;

        let target = texture.state.target;
        let mut stores: Vec<Id<Store>> = Vec::new();
        let prepared = images.iter().try_for_each(|&NewImage { image, .. }| {
            let store = self.image_store(target, image)?;
            stores.push(store);
            let (place, rect) = whole(Place::first_of(store, image.format), target, image);
            if with_memory { self.stores.commit_to_overwrite(place, rect) } else { Ok(()) }
        });
        for (new, store) in images.iter().zip(stores) {
            match prepared {
                Ok(()) => self.textures[id].set_image(&mut self.stores, new.level, new.face, new.image, store),
                Err(_) => self.stores.release(store),
            }
        }
        prepared
    }
}
