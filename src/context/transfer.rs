//! Moving texels between textures and client or buffer memory; clearing and invalidating them.

use std::ffi::c_void;
use std::ops::Range;

use smallvec::SmallVec;

use super::buffers::{Buffer, PACK, UNPACK};
use super::objects::{Id, Slab};
use super::observe::Observation;
use super::select::Chosen;
use super::stores::Place;
use super::texture::Texture;
use super::{Gl, Shared};
use crate::client::{In, Out};
use crate::gl::GLenum;
use crate::rules::pixel_store::{self, Encoding, PixelPath, Placement, Side};
use crate::rules::region::Region;
use crate::rules::request::{Area, PixelType, Read, Source, Update};
use crate::rules::select::{Accepts, TextureRef};
use crate::rules::state_names::StateName;
use crate::rules::values::Argument;
use crate::rules::{self, Result, Targets};
use crate::texels::{self, Bytes, Pixels, ReadOptions, Rect, SliceMut, SliceRef};

/// Pixels on their way into a texture.
pub struct Incoming {
    pub origin: Origin,
    pub placement: Placement,
}

pub enum Origin {
    Client(In<c_void>),
    Buffer {
        buffer: Id<Buffer>,
        offset: usize,
    },
    /// Copied out first, so that a texture can be its own source; also what pixel transfer has adjusted.
    Framebuffer(Bytes),
}

impl Incoming {
    #[inline(always)]
    pub(super) fn bytes<'a>(&'a self, buffers: &'a Slab<Buffer>) -> Result<&'a [u8]> {
        let Placement { start, len, .. } = self.placement;
        Ok(match &self.origin {
            Origin::Client(pointer) => pointer.bytes(start, len)?,
            Origin::Buffer { buffer, offset } => &buffers[*buffer].bytes()[offset + start as usize..][..len as usize],
            Origin::Framebuffer(bytes) => bytes,
        })
    }
}

/// The bytes of each of `count` slices, within those of a whole transfer.
#[inline]
pub(super) fn slice_spans(placement: &Placement, count: usize) -> impl Iterator<Item = Range<usize>> {
    let stride = if count > 1 { placement.image_stride as usize } else { 0 };
    let len = placement.len as usize - stride * (count - 1);
    (0..count).map(move |index| index * stride..index * stride + len)
}

#[inline]
fn write_slice(to: SliceMut, rect: Rect, placement: &Placement, bytes: &[u8]) {
    let (swap_bytes, row_stride) = (placement.swap_bytes, placement.row_stride as usize);
    match placement.encoding {
        Encoding::Pixels(layout) => texels::write(to, rect, Pixels { layout, swap_bytes, row_stride, bytes }),
        Encoding::Blocks(_) => texels::write_blocks(to, rect, (bytes, row_stride)),
    }
}

#[inline]
pub(super) fn read_slice(from: SliceRef, rect: Rect, placement: &Placement, bytes: &mut [u8], options: ReadOptions) {
    let (swap_bytes, row_stride) = (placement.swap_bytes, placement.row_stride as usize);
    match placement.encoding {
        Encoding::Pixels(layout) => texels::read(from, rect, Pixels { layout, swap_bytes, row_stride, bytes }, options),
        Encoding::Blocks(_) => texels::read_blocks(from, rect, (bytes, row_stride)),
    }
}

/// Where a read goes: the pack buffer if there is one, else the program's memory.
#[inline]
pub(super) fn outgoing<'a>(
    buffers: &'a mut Slab<Buffer>,
    pack_buffer: Option<Id<Buffer>>,
    out: &'a mut Out<c_void>,
    Placement { start, len, .. }: Placement,
) -> Result<&'a mut [u8]> {
    Ok(match pack_buffer {
        Some(buffer) => &mut buffers[buffer].bytes_mut()[out.address() + start as usize..][..len as usize],
        None => out.bytes(start, len)?,
    })
}

impl Shared {
    /// Takes the memory of a region's level, so that a write to it is all or nothing.
    pub(super) fn commit(&mut self, id: Id<Texture>, region: &Region) -> Result {
        region.slices.clone().try_for_each(|slice| self.stores.commit(self.textures[id].place(region.level, slice)?))
    }

    #[inline(never)]
    pub(super) fn write_texture(&mut self, id: Id<Texture>, region: &Region, incoming: &Incoming) -> Result {
        self.write_region(
            #[inline(always)]
            |textures, slice| textures[id].place(region.level, slice),
            region,
            incoming,
        )
    }

    pub(super) fn write_region(
        &mut self,
        place: impl Fn(&Slab<Texture>, u32) -> Result<Place>,
        region: &Region,
        incoming: &Incoming,
    ) -> Result {
        if region.is_empty() {
            return Ok(());
        }
        let (bytes, textures, stores) = (incoming.bytes(&self.buffers)?, &self.textures, &mut self.stores);
        if region.slices.len() == 1 {
            let place = place(textures, region.slices.start)?;
            stores.commit_to_overwrite(place, region.rect)?;
            write_slice(stores.committed(place)?, region.rect, &incoming.placement, bytes);
            return Ok(());
        }
        // All the memory is taken first, so that the write is all or nothing.
        region.slices.clone().try_for_each(|slice| stores.commit(place(textures, slice)?))?;
        for (slice, span) in region.slices.clone().zip(slice_spans(&incoming.placement, region.slices.len())) {
            write_slice(stores.committed(place(textures, slice)?)?, region.rect, &incoming.placement, &bytes[span]);
        }
        Ok(())
    }
}

impl Gl<'_> {
    #[inline(always)]
    pub fn pixel_store(&mut self, pname: GLenum, argument: Argument) -> Result {
        let Some(StateName::Store(mode, side)) = self.context.state_names.find(pname) else {
            return Err(pixel_store::refused_mode(&self.context.profile, pname));
        };
        let value = pixel_store::check_value(mode, argument)?;
        self.context.pixel_stores[side as usize].set(mode, value);
        self.observe(Observation::ModeSet(mode, side));
        Ok(())
    }

    #[inline]
    pub(super) fn unpack_path(&self) -> PixelPath<'_> {
        PixelPath {
            store: &self.context.pixel_stores[Side::Unpack as usize],
            buffer: self.context.bound_buffers[UNPACK].map(|id| &self.shared.buffers[id].state),
        }
    }

    #[inline]
    pub(super) fn pack_path(&self) -> PixelPath<'_> {
        PixelPath {
            store: &self.context.pixel_stores[Side::Pack as usize],
            buffer: self.context.bound_buffers[PACK].map(|id| &self.shared.buffers[id].state),
        }
    }

    #[inline]
    pub(super) fn client_pixels(&self, data: In<c_void>, placement: Placement) -> Incoming {
        let origin = match self.context.bound_buffers[UNPACK] {
            Some(buffer) => Origin::Buffer { buffer, offset: data.address() },
            None => Origin::Client(data),
        };
        Incoming { origin, placement }
    }

    #[inline(never)]
    pub(super) fn update(&mut self, chosen: Chosen, request: &Update) -> Result {
        // Plain pixels have a copy of their own, from which the other sources fold away.
        match request.source {
            Source::Pixels(pixel_type, data) => {
                self.check_and_update(chosen, &Update { source: Source::Pixels(pixel_type, data), ..*request })
            }
            _ => self.update_otherwise(chosen, request),
        }
    }

    #[inline(never)]
    fn update_otherwise(&mut self, chosen: Chosen, request: &Update) -> Result {
        self.check_and_update(chosen, request)
    }

    #[inline(always)]
    fn check_and_update(&mut self, Chosen { selected, id }: Chosen, request: &Update) -> Result {
        let state = &self.shared.textures[id].state;
        let change = rules::update::check(&self.context.profile, selected, state, self.unpack_path(), request)?;
        let incoming = match (request.source, change.placement) {
            (Source::Framebuffer { x, y }, _) => {
                self.framebuffer_pixels(selected.target, &change.image, &change.region, [x, y], false)?
            }
            (Source::Pixels(_, data) | Source::Blocks { data, .. }, Some(placement)) => {
                self.client_pixels(data, placement)
            }
            _ => return Ok(()),
        };
        let adjusted = self.adjusted(&incoming, change.image.format, &change.region)?;
        self.shared.write_texture(id, &change.region, adjusted.as_ref().unwrap_or(&incoming))?;
        self.after_upload(id, &change.region, &incoming)
    }

    /// What follows any upload or copy into a texture.
    #[inline]
    pub(super) fn after_upload(&mut self, id: Id<Texture>, region: &Region, incoming: &Incoming) -> Result {
        self.observe(Observation::Uploaded(id, region, incoming));
        self.generate_mipmap_automatically(id, region)
    }

    pub(super) fn read(&mut self, Chosen { selected, id }: Chosen, request: &Read) -> Result {
        let state = &self.shared.textures[id].state;
        let checked = rules::readback::check(&self.context.profile, selected, state, self.pack_path(), request)?;
        let Some(transfer) = checked.filter(|transfer| !transfer.region.is_empty()) else { return Ok(()) };

        let Shared { textures, stores, buffers, .. } = &mut *self.shared;
        let (region, mut out) = (&transfer.region, request.out);
        let bytes = outgoing(buffers, self.context.bound_buffers[PACK], &mut out, transfer.placement)?;
        for (slice, span) in region.slices.clone().zip(slice_spans(&transfer.placement, region.slices.len())) {
            let from = stores.read(textures[id].place(region.level, slice)?);
            read_slice(from, region.rect, &transfer.placement, &mut bytes[span], ReadOptions::default());
        }
        self.observe(Observation::ReadBack(id, &transfer));
        Ok(())
    }

    pub fn clear_texture(
        &mut self,
        name: u32,
        level: i32,
        area: Option<Area>,
        pixel_type: PixelType,
        data: In<c_void>,
    ) -> Result {
        self.with_texture(
            TextureRef::Named(name),
            Accepts::any_form_of(Targets::WITH_IMAGES),
            |gl, Chosen { id, .. }| {
                let state = &gl.shared.textures[id].state;
                let mut regions = SmallVec::<[Region; 1]>::new();
                let keep = |region: Region| {
                    if !region.is_empty() {
                        regions.push(region);
                    }
                };
                let layout = rules::update::clear_regions(&gl.context.profile, state, level, area, pixel_type, keep)?;
                let pixel = (!data.is_null()).then(|| data.bytes(0, layout.bytes.into())).transpose()?;
                // All the memory is taken first, so that the clear is all or nothing. One region lies in one store.
                if regions.len() > 1 {
                    regions.iter().try_for_each(|region| gl.shared.commit(id, region))?;
                }
                for region in &regions {
                    for slice in region.slices.clone() {
                        let to = gl.shared.stores.write(gl.shared.textures[id].place(region.level, slice)?)?;
                        texels::fill(to, region.rect, pixel.map(|bytes| (*layout, bytes)));
                    }
                    gl.observe(Observation::Written(id, region.level));
                }
                Ok(())
            },
        )
    }

    /// Invalidated texels are undefined (section 8.20); texshim leaves them as they are.
    pub fn invalidate_texture(&mut self, name: u32, level: i32, area: Option<Area>) -> Result {
        let id = self.shared.texture_names.get(name)?;
        rules::update::check_invalidate(&self.context.profile, &self.shared.textures[id].state, level, area)
    }
}
