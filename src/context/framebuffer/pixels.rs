//! Reading a framebuffer into client memory, a texture or another framebuffer (sections 18.2, 8.6 and 18.3.1).

use std::ffi::c_void;

use super::clear::NOTHING;
use super::raster::clip;
use super::{Framebuffer, FramebufferRef};
use crate::client::Out;
use crate::context::Gl;
use crate::context::buffers::PACK;
use crate::context::objects::Id;
use crate::context::observe::Observation;
use crate::context::stores::Place;
use crate::context::transfer::{Incoming, Origin, outgoing, read_slice};
use crate::format::Format;
use crate::gl::*;
use crate::rules::framebuffer::transfer::{BlitRequest, ReadFrom, check_blit, clamps_read};
use crate::rules::framebuffer::{DEPTH_POINT, STENCIL_POINT, Usage};
use crate::rules::pixel_store::{Encoding, Placement};
use crate::rules::region::Region;
use crate::rules::request::PixelType;
use crate::rules::{Error, Image, Result, Size, Target};
use crate::texels::{self, Blit, Bytes, Pixels, ReadOptions, Rect, Slice, WriteMask};

fn mask_of(point: usize) -> WriteMask {
    match point {
        DEPTH_POINT => WriteMask { depth: true, ..NOTHING },
        STENCIL_POINT => WriteMask { stencil: u32::MAX, ..NOTHING },
        _ => WriteMask { color: [true; 4], ..NOTHING },
    }
}

impl Gl<'_> {
    /// The first layer of an attachment, which is the one that reads and blits use.
    pub(super) fn point_place(&self, id: Id<Framebuffer>, point: usize) -> Result<Place> {
        let attachment = self.context.framebuffers.slab[id].points[point].ok_or(Error::Internal)?;
        self.shared.textures[attachment.texture].place(attachment.binding.level, attachment.binding.layer.unwrap_or(0))
    }

    /// A copy of a rectangle of the read framebuffer, zero where it reaches outside.
    fn snapshot(
        &self,
        from: ReadFrom,
        [x, y]: [i32; 2],
        [width, height]: [u32; 2],
        wanted: GLenum,
    ) -> Result<Slice<Bytes>> {
        let id = self.bound_framebuffer(Usage::Read);
        let (points, format): (&[usize], _) = match (&from, wanted) {
            (_, GL_DEPTH_STENCIL) => (&[DEPTH_POINT, STENCIL_POINT], Format::find(GL_DEPTH32F_STENCIL8)),
            (ReadFrom::Point(point), _) => (std::slice::from_ref(point), Some(self.point_place(id, *point)?.format)),
            (ReadFrom::SplitDepthStencil, _) => return Err(Error::Internal.into()),
        };
        let format = format.ok_or(Error::Internal)?;
        if let (ReadFrom::Point(point), true) = (from, format.is_color()) {
            let source = self.shared.stores.read(self.point_place(id, point)?);
            let rect = Rect { x: x.cast_unsigned(), y: y.cast_unsigned(), width, height };
            if !rect.is_empty() && clip([x, y], [width, height], Size::from([source.width, source.height, 1])) == rect {
                let mut bytes = Bytes::to_overwrite(format.slice_bytes(width, height))?;
                texels::read_blocks(source, rect, (&mut bytes, format.row_bytes(width) as usize));
                return Ok(Slice { format, width, height, bytes });
            }
        }
        let mut copy = Slice { format, width, height, bytes: Bytes::zeroed(format.slice_bytes(width, height))? };
        let far = |start: i32, length: u32| start.saturating_add_unsigned(length);
        let source = [x, y, far(x, width), far(y, height)];
        let to = [0, 0, source[2].wrapping_sub(x), source[3].wrapping_sub(y)];
        for &point in points {
            let blit = Blit {
                from: source,
                to,
                clip: Rect { x: 0, y: 0, width, height },
                linear: false,
                srgb: false,
                mask: mask_of(point),
            };
            let into = Slice { format, width, height, bytes: &mut copy.bytes[..] };
            texels::blit(self.shared.stores.read(self.point_place(id, point)?), into, blit);
        }
        Ok(copy)
    }

    pub(in crate::context) fn copied_image(&self, asked: Image) -> Result<Image> {
        self.framebuffer(self.bound_framebuffer(Usage::Read)).copied_image(&self.context.profile, asked)
    }

    /// The pixels that `glCopyTexImage*`, which `defines` its image, or `glCopyTexSubImage*` puts in a region.
    pub(in crate::context) fn framebuffer_pixels(
        &self,
        target: Target,
        image: &Image,
        region: &Region,
        corner: [i32; 2],
        defines: bool,
    ) -> Result<Incoming> {
        let from =
            self.framebuffer(self.bound_framebuffer(Usage::Read)).check_copy(&self.context.profile, image, defines)?;
        let height = if target == Target::D1Array { region.slices.len() as u32 } else { region.rect.height };
        let copy = self.snapshot(from, corner, [region.rect.width, height], image.format.base)?;
        let row_stride = copy.format.row_bytes(copy.width);
        let encoding = Encoding::Pixels(copy.format.layout);
        let placement = Placement {
            encoding,
            swap_bytes: false,
            start: 0,
            len: copy.bytes.len() as u64,
            row_stride,
            image_stride: row_stride,
        };
        Ok(Incoming { origin: Origin::Framebuffer(copy.bytes), placement })
    }

    /// Pixels outside the framebuffer are undefined (section 18.2.3), and are left unwritten.
    pub fn read_pixels(
        &mut self,
        [x, y, width, height]: [i32; 4],
        pixel_type: PixelType,
        capacity: Option<i32>,
        mut out: Out<c_void>,
    ) -> Result {
        let size = Size::non_negative([width, height, 1])?;
        let id = self.bound_framebuffer(Usage::Read);
        let (from, layout) = self.framebuffer(id).check_read(&self.context.profile, pixel_type)?;
        let placement = self.pack_path().place(Encoding::Pixels(layout), size, 2, out.address(), capacity)?;
        let rect = clip([x, y], [size.width, size.height], self.framebuffer(id).size());
        if rect.is_empty() {
            return Ok(());
        }

        let (merged, place);
        let (source, read) = match from {
            ReadFrom::Point(point) => {
                place = self.point_place(id, point)?;
                (self.shared.stores.read(place), rect)
            }
            ReadFrom::SplitDepthStencil => {
                merged = self.snapshot(
                    from,
                    [rect.x, rect.y].map(u32::cast_signed),
                    [rect.width, rect.height],
                    GL_DEPTH_STENCIL,
                )?;
                (merged.with(Some(&merged.bytes[..])), Rect { x: 0, y: 0, ..rect })
            }
        };
        let (profile, setting) = (&self.context.profile, self.context.raster.clamp_read_color);
        let clamp = clamps_read(profile, setting, source.format, &layout);
        let options = ReadOptions { sum_luminance: true, clamp, spread_luminance: false };
        let at = |column: u32, row: u32| {
            let (across, down) = (i64::from(column) - i64::from(x), i64::from(row) - i64::from(y));
            down as usize * placement.row_stride as usize + across as usize * usize::from(layout.bytes)
        };
        let bytes = outgoing(&mut self.shared.buffers, self.context.bound_buffers[PACK], &mut out, placement)?;
        let bytes = &mut bytes[at(rect.x, rect.y)..at(rect.x + rect.width, rect.y + rect.height - 1)];
        match self.context.adjusted_groups(&layout, source.format) {
            None => read_slice(source, read, &placement, bytes, options),
            Some(groups) => {
                let (swap_bytes, row_stride) = (placement.swap_bytes, placement.row_stride as usize);
                let to = Pixels { layout, swap_bytes, row_stride, bytes };
                self.context.adjustments().read(groups, source, read, to, options);
            }
        }
        Ok(())
    }

    pub fn blit(&mut self, read: FramebufferRef, draw: FramebufferRef, request: BlitRequest) -> Result {
        let (read, draw) = (self.find_framebuffer(read)?, self.find_framebuffer(draw)?);
        let pairs = check_blit(&self.context.profile, &self.framebuffer(read), &self.framebuffer(draw), &request)?;
        let clip = self.context.raster.writable(self.framebuffer(draw).size());
        pairs.iter().try_for_each(|&(_, point)| self.shared.stores.commit(self.point_place(draw, point)?))?;
        for (from, to) in pairs {
            let (linear, srgb) = (request.filter == GL_LINEAR, self.context.raster.srgb);
            let blit = Blit { from: request.from, to: request.to, clip, linear, srgb, mask: mask_of(to) };
            let (source, destination) = (self.point_place(read, from)?, self.point_place(draw, to)?);
            self.shared
                .stores
                .read_and_write(source, destination, |source, destination| texels::blit(source, destination, blit))?;
            if let Some(attachment) = self.context.framebuffers.slab[draw].points[to] {
                self.observe(Observation::Written(attachment.texture, attachment.binding.level));
            }
        }
        Ok(())
    }
}
