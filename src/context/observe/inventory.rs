//! The live textures, for a test's leak assertion.

use std::collections::HashSet;

use crate::context::Gl;
use crate::context::texture::Texture;
use crate::report;

fn describe(Texture { state, label, .. }: &Texture) -> String {
    report::describe(state, &String::from_utf8_lossy(label.bytes()))
}

impl Gl<'_> {
    fn live_textures(&self) -> impl Iterator<Item = &Texture> {
        self.shared.texture_names.objects().map(|id| &self.shared.textures[id])
    }

    fn in_order_of_name(&self) -> Vec<&Texture> {
        let mut live: Vec<_> = self.live_textures().collect();
        live.sort_unstable_by_key(|texture| texture.state.name);
        live
    }

    pub fn live_texture_count(&self) -> usize {
        self.live_textures().count()
    }

    pub fn live_texture_names(&self) -> Vec<u32> {
        self.in_order_of_name().into_iter().map(|texture| texture.state.name).collect()
    }

    pub fn live_texture_bytes(&self) -> u64 {
        let stores: HashSet<_> = self.live_textures().flat_map(Texture::stores).collect();
        stores.into_iter().map(|store| self.shared.stores.charge(store)).fold(0, u64::saturating_add)
    }

    pub fn describe_live_textures(&self) -> String {
        self.in_order_of_name().into_iter().map(describe).collect()
    }
}
