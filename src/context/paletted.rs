//! Paletted uploads (OES_compressed_paletted_texture).

use super::Gl;
use super::mipmaps::NewImage;
use super::observe::Observation;
use super::select::Chosen;
use super::transfer::Incoming;
use crate::rules::Result;
use crate::rules::paletted::Paletted;
use crate::rules::region::Level;

/// Of the two indices in a byte, the first is in the high bits.
fn look_up(palette: &[u8], indices: &[u8], index_bits: u32, texels: &mut [u8]) {
    let entry_bytes = palette.len() >> index_bits;
    for (position, texel) in texels.chunks_exact_mut(entry_bytes).enumerate() {
        let index = match index_bits {
            4 => indices[position / 2] >> (4 - position % 2 * 4) & 15,
            _ => indices[position],
        };
        texel.copy_from_slice(&palette[usize::from(index) * entry_bytes..][..entry_bytes]);
    }
}

impl Gl<'_> {
    #[inline(never)]
    pub(super) fn define_paletted(&mut self, chosen: Chosen, paletted: &Paletted, data: Option<Incoming>) -> Result {
        let (Chosen { selected, id }, shared) = (chosen, &mut *self.shared);
        let face = selected.first_face();
        let images: Vec<_> =
            (0..paletted.levels).map(|level| NewImage { level, face, image: paletted.image(level) }).collect();
        let data = data.filter(|_| !paletted.first.size.is_empty());
        data.iter().try_for_each(|data| data.bytes(&shared.buffers).map(drop))?;
        shared.define_all(id, &images, data.is_some())?;

        if let Some(data) = &data {
            let (palette, mut indices) = data.bytes(&shared.buffers)?.split_at(paletted.palette_bytes());
            for new in &images {
                let level = shared.stores.write(shared.textures[id].place(new.level, face)?)?;
                look_up(palette, indices, paletted.index_bits, level.bytes);
                indices = &indices[paletted.index_bytes(new.image.size) as usize..];
            }
        }
        self.observe(Observation::Redefined(id));
        if data.is_some() {
            (0..paletted.levels).for_each(|level| self.observe(Observation::Written(id, level)));
        }
        self.generate_mipmap_automatically(id, &Level { selected, level: 0, image: paletted.first }.whole())
    }
}
