//! Thumbnails of a driver's textures.
//!
//! An upload is pictured from the program's own pixels. Texels that the driver made are read back, at a pause in the
//! drawing. OpenGL ES could do that only through a framebuffer, whose name would change those that the program gets.

use std::collections::BTreeSet;
use std::ffi::c_void;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use texshim_journal::clock;

use super::errors::{self, Failure, Outcome};
use super::inspect::image_target;
use super::select::Chosen;
use super::{Intercept, driver};
use crate::client::In;
use crate::format::Layout;
use crate::profile::features::*;
use crate::report;
use crate::report::pictures::{PICTURED_SLICES, Patch};
use crate::rules::pixel_store::{Encoding, MODES, PixelPath, PixelStore, Side};
use crate::rules::region::{Level, Transfer};
use crate::rules::request::PixelType;
use crate::rules::select::Selected;
use crate::rules::{Error, Image, Size};
use crate::texels::Bytes;

const MOST_READ_BYTES: u64 = 128 << 20;
/// After reading levels that it has read before, the layer rests this many times as long.
const REST: u64 = 20;

/// The names and levels that the driver has written to since their pictures were taken.
pub type Stale = BTreeSet<(u32, u32)>;

impl Intercept<'_> {
    pub(super) fn picture_later(&self, name: u32, level: u32) {
        if report::wishes().thumbnails && !self.identity.driver.is_es() && name != 0 {
            self.local.stale_pictures.borrow_mut().insert((name, level));
        }
    }

    /// For an accepted upload. With an unpack buffer, `data` is an offset into it.
    pub(super) fn picture_upload(&self, chosen: Chosen, data: In<c_void>, transfer: &Transfer, has_buffer: bool) {
        let (level, placement) = (transfer.region.level, &transfer.placement);
        let Some(Some(image)) = self.known(chosen, |it| it.state.image(level, chosen.selected.first_face())) else {
            return;
        };
        let picture = |bytes: &[u8]| self.send_thumbnails(chosen, image, transfer, bytes);
        if !has_buffer {
            _ = data.bytes(placement.start, placement.len).map(picture);
        } else if !self.identity.driver.is_es() {
            self.picture_later(chosen.name, level);
        } else if self.identity.driver.has(SIZED_IMAGES) {
            driver::with_unpack_bytes(data.address() as u64 + placement.start, placement.len, picture);
        }
    }

    fn send_thumbnails(&self, chosen: Chosen, image: Image, Transfer { region, placement }: &Transfer, bytes: &[u8]) {
        let Size { width, height, .. } = chosen.target().stacked(image.size);
        for (index, slice) in (0..).zip(region.slices.clone()).take_while(|&(_, slice)| slice < PICTURED_SLICES) {
            let patch = Patch { level: region.level, slice, size: [width, height], rect: region.rect };
            let bytes = bytes.get(placement.image_stride.saturating_mul(index) as usize..).unwrap_or_default();
            if let Some(thumbnail) = patch.of_upload(image.format, placement, bytes) {
                self.known(chosen, |texture| texture.record.pictured(thumbnail));
            }
        }
    }

    /// Reads back the stale levels: those without a picture always, and the others as often as costs little.
    pub fn take_pictures(&self) {
        static RESTS_UNTIL: AtomicU64 = AtomicU64::new(0);
        if self.local.stale_pictures.borrow().is_empty() {
            return;
        }
        let is_rested = clock() >= RESTS_UNTIL.load(Relaxed);
        let mut spent = 0;
        for (name, level) in self.local.stale_pictures.take() {
            let Some((target, is_first)) = self.context.objects().get(name).map(|texture| {
                let before = texture.read_levels;
                texture.read_levels |= 1_u32.unbounded_shl(level);
                (texture.state.target, texture.read_levels != before)
            }) else {
                continue;
            };
            if is_first || is_rested {
                let start = clock();
                _ = self.aside(|| self.read_level(Chosen::named(name, Selected::whole(target)), level));
                spent += if is_first { 0 } else { clock() - start };
            } else {
                self.picture_later(name, level);
            }
        }
        RESTS_UNTIL.fetch_max(if spent > 0 { clock() + REST * spent } else { 0 }, Relaxed);
    }

    fn read_level(&self, chosen: Chosen, level: u32) -> Outcome {
        let (target, pack, plain) = (chosen.target(), self.pixel_state(Side::Pack), PixelStore::new(Side::Pack));
        if target.is_multisample() || pack.buffer.is_some() {
            return Ok(());
        }
        let set_modes = |store: &PixelStore| {
            let changed = MODES.into_iter().filter(|&(mode, ..)| pack.store.get(mode) != plain.get(mode));
            changed.for_each(|(mode, _, pname)| driver::pixel_store(pname, store.get(mode)));
        };
        set_modes(&plain);
        let outcome = self.with_bound(chosen, || {
            (0..target.faces()).try_for_each(|face| self.read_image(chosen, level, face, &plain))
        });
        set_modes(&pack.store);
        outcome?
    }

    /// The texture is bound.
    fn read_image(&self, chosen: Chosen, level: u32, face: u32, store: &PixelStore) -> Outcome {
        let target = chosen.target();
        let Some(image) = self.ask_image(target, level, face, None)? else { return Ok(()) };
        let pixels = PixelType { format: image.format.pixel_format(), data_type: image.format.data_type };
        let encoding = Encoding::Pixels(*Layout::find(pixels.format, pixels.data_type).ok_or(Failure::UNKNOWN_STATE)?);
        let placement = PixelPath { store, buffer: None }.place(encoding, image.size, target.dimensions(), 0, None)?;
        if placement.len > MOST_READ_BYTES {
            return Ok(());
        }
        let mut bytes = Bytes::zeroed(placement.len).map_err(Error::from)?;
        errors::take_from_driver();
        let is_bounded = self.identity.has_extension("GL_ARB_robustness");
        // SAFETY: these modes are set, no buffer is bound, and the driver has just given the image's size.
        unsafe { driver::read_image(image_target(target, face), level, pixels, &mut bytes, is_bounded) };
        errors::first_from_driver()?;
        let whole = Level { selected: Selected::face(target, face), level, image };
        self.send_thumbnails(chosen, image, &whole.transfer(whole.whole(), placement), &bytes);
        Ok(())
    }
}
