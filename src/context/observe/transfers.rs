//! Watching pixels move between a texture or framebuffer and the program's memory.

use std::ffi::c_void;

use super::{Observation, Watching};
use crate::client::Out;
use crate::context::Gl;
use crate::context::objects::Id;
use crate::context::select::Chosen;
use crate::context::texture::Texture;
use crate::context::transfer::{Incoming, Origin};
use crate::report::{self, Upload};
use crate::rules::Result;
use crate::rules::footprint::Footprint;
use crate::rules::pixel_store::Side;
use crate::rules::region::{Level, Region};
use crate::rules::request::{PixelType, Read, Request};

impl Gl<'_> {
    /// `is_unbounded` says that it is a read that is not told how much room there is.
    fn transfer(
        &mut self,
        side: Side,
        footprint: Option<Footprint>,
        is_unbounded: bool,
        work: impl FnOnce(&mut Self) -> Result,
    ) -> Result {
        let Some(kept) = self.context.observer.0.as_ref().map(|watching| watching.call) else { return work(self) };
        report::transferring(kept.call(), side, footprint.as_ref(), || work(self))?;
        if let Some((watching, read)) = self.context.observer.0.as_mut().zip(footprint).filter(|_| is_unbounded) {
            watching.watcher.check_read_back(kept.call(), &self.context.pixel_stores[Side::Pack as usize], &read);
        }
        Ok(())
    }

    /// Runs a request while someone listens.
    #[cold]
    pub(in crate::context) fn watch_request(&mut self, chosen: Chosen, request: &Request) -> Result {
        let (side, Chosen { selected, id }) = (request.side().unwrap_or(Side::Unpack), chosen);
        self.observe(Observation::Concerns(id));
        let path = if side == Side::Pack { self.pack_path() } else { self.unpack_path() };
        let footprint = Footprint::of(&self.context.profile, path, request, |level| {
            Some(Level { selected, level, image: self.shared.textures[id].state.image(level, selected.first_face())? })
        });
        let is_unbounded = matches!(request, Request::Read(Read { capacity: None, .. }));
        self.transfer(side, footprint, is_unbounded, |gl| gl.apply(chosen, request))?;
        if let Request::Storage(storage) = request {
            self.check_storage_extension(chosen.selected, storage);
        }
        Ok(())
    }

    /// `glReadPixels`.
    pub fn read_back(
        &mut self,
        rect: [i32; 4],
        pixel_type: PixelType,
        capacity: Option<i32>,
        out: Out<c_void>,
    ) -> Result {
        let (profile, size) = (&self.context.profile, [rect[2], rect[3]]);
        let footprint = || Footprint::of_pixels(profile, self.pack_path(), pixel_type, size, out.address());
        let footprint = self.context.observer.is_on().then(footprint).flatten();
        self.transfer(Side::Pack, footprint, capacity.is_none(), |gl| gl.read_pixels(rect, pixel_type, capacity, out))
    }

    pub(super) fn check_upload(&mut self, id: Id<Texture>, region: &Region, incoming: &Incoming) {
        let Some(Watching { watcher, call, .. }) = self.context.observer.0.as_deref_mut() else { return };
        let Incoming { origin, placement } = incoming;
        let (address, bytes) = match origin {
            Origin::Client(pointer) => (pointer.address(), pointer.bytes(placement.start, placement.len).ok()),
            Origin::Buffer { buffer, offset } => {
                (*offset, self.shared.buffers[*buffer].bytes().get(offset + placement.start as usize..))
            }
            _ => return,
        };
        let (Texture { state, record, .. }, store) =
            (&mut self.shared.textures[id], &self.context.pixel_stores[Side::Unpack as usize]);
        let warning = watcher.check_upload(&Upload { texture: state.name, region, store, placement, address, bytes });
        watcher.warn(call.call(), record.once(warning), record.id());
    }
}
