//! `glPixelTransfer*` and `glPixelMap*` (4.6 compatibility, section 8.4.3), and the uploads that they change.

use std::ffi::c_void;

use super::Gl;
use super::buffers::PACK;
use super::query::Found;
use super::transfer::{Incoming, Origin, outgoing, slice_spans};
use crate::client::{In, Out};
use crate::format::{Format, Layout};
use crate::gl::*;
use crate::profile::features::LEGACY;
use crate::rules::pixel_store::{Encoding, PixelPath, PixelStore, Placement};
use crate::rules::region::Region;
use crate::rules::values::{Answer, Argument};
use crate::rules::{Error, Result, Size, bad_enum, ensure};
use crate::texels::{Adjustments, Bytes, Groups, Modes, Pixels};

/// `GL_MAX_PIXEL_MAP_TABLE`.
pub const MOST_ENTRIES: u32 = 256;
const SCALES: [GLenum; 5] = [GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE, GL_DEPTH_SCALE];
const BIASES: [GLenum; 5] = [GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS, GL_DEPTH_BIAS];

static INITIAL: Adjustments = Adjustments::INITIAL;

fn position(names: [GLenum; 5], pname: GLenum) -> Option<usize> {
    names.iter().position(|&name| name == pname)
}

fn check_map(map: GLenum) -> Result {
    ensure((GL_PIXEL_MAP_I_TO_I..=GL_PIXEL_MAP_A_TO_A).contains(&map), || bad_enum(map, "a pixel map"))
}

/// The integer that stands for an entry of 1: a colour fills its type, and an index does not.
fn unit_of(map: GLenum, data_type: GLenum) -> f64 {
    match data_type {
        _ if map <= GL_PIXEL_MAP_S_TO_S => 1.0,
        GL_UNSIGNED_SHORT => u16::MAX.into(),
        GL_UNSIGNED_INT => u32::MAX.into(),
        _ => 1.0,
    }
}

/// A map's entries pass through a pixel buffer, but no pixel-store mode applies to them.
fn place(path: PixelPath, data_type: GLenum, count: u32, address: usize, capacity: Option<i32>) -> Result<Placement> {
    let encoding = Encoding::Pixels(Layout::of(GL_RED, data_type).ok_or(Error::Internal)?);
    let path = PixelPath { store: &PixelStore::new(path.store.side), ..path };
    path.place(encoding, Size::from([count, 1, 1]), 1, address, capacity)
}

impl super::Context {
    pub(super) fn adjustments(&self) -> &Adjustments {
        self.adjustments.as_deref().unwrap_or(&INITIAL)
    }

    /// What `pixels` are on their way to or from `image`, if anything changes them.
    #[inline]
    pub(super) fn adjusted_groups(&self, pixels: &Layout, image: &Format) -> Option<Groups> {
        if !self.profile.has(LEGACY) {
            return None;
        }
        Groups::of(pixels, image).filter(|&groups| match &self.adjustments {
            Some(adjustments) => adjustments.change(groups),
            None => groups == Groups::ColorIndex,
        })
    }

    pub(super) fn set_transfer_modes(&mut self, modes: Modes) {
        if modes != self.adjustments().modes {
            self.adjustments_mut().modes = modes;
        }
    }

    fn adjustments_mut(&mut self) -> &mut Adjustments {
        self.adjustments.get_or_insert_with(|| Box::new(Adjustments::INITIAL))
    }
}

impl Gl<'_> {
    pub fn pixel_transfer(&mut self, pname: GLenum, argument: Argument) -> Result {
        let mut modes = self.context.adjustments().modes;
        match (pname, position(SCALES, pname), position(BIASES, pname)) {
            (_, Some(channel), _) => modes.scale[channel] = argument.float()?,
            (_, _, Some(channel)) => modes.bias[channel] = argument.float()?,
            (GL_INDEX_SHIFT, ..) => modes.index_shift = argument.int()?,
            (GL_INDEX_OFFSET, ..) => modes.index_offset = argument.int()?,
            (GL_MAP_COLOR, ..) => modes.map_color = argument.float()? != 0.0,
            (GL_MAP_STENCIL, ..) => modes.map_stencil = argument.float()? != 0.0,
            _ => return Err(bad_enum(pname, "a pixel transfer mode").into()),
        }
        self.context.set_transfer_modes(modes);
        Ok(())
    }

    /// `data_type` is that of the entries.
    pub fn pixel_map(&mut self, map: GLenum, size: i32, data_type: GLenum, entries: In<c_void>) -> Result {
        check_map(map)?;
        let count = u32::try_from(size).ok().filter(|count| (1..=MOST_ENTRIES).contains(count));
        let count = count.filter(|count| map > GL_PIXEL_MAP_I_TO_A || count.is_power_of_two());
        let count = count.ok_or(Error::BadMapSize { map: Enum(map), size, most: MOST_ENTRIES })?;
        let placement = place(self.unpack_path(), data_type, count, entries.address(), None)?;
        let incoming = self.client_pixels(entries, placement);
        let bytes = incoming.bytes(&self.shared.buffers)?;
        let entry = |bytes: &[u8]| {
            let number: f64 = match data_type {
                GL_UNSIGNED_SHORT => bytemuck::pod_read_unaligned::<u16>(bytes).into(),
                GL_UNSIGNED_INT => bytemuck::pod_read_unaligned::<u32>(bytes).into(),
                _ => bytemuck::pod_read_unaligned::<f32>(bytes).into(),
            };
            let value = (number / unit_of(map, data_type)) as f32;
            if map <= GL_PIXEL_MAP_S_TO_S { value } else { value.clamp(0.0, 1.0) }
        };
        self.context.adjustments_mut().maps[(map - GL_PIXEL_MAP_I_TO_I) as usize] =
            bytes.chunks_exact(bytes.len() / count as usize).map(entry).collect();
        Ok(())
    }

    pub fn get_pixel_map(
        &mut self,
        map: GLenum,
        data_type: GLenum,
        capacity: Option<i32>,
        mut out: Out<c_void>,
    ) -> Result {
        check_map(map)?;
        let entries = self.context.adjustments().map(map);
        let placement = place(self.pack_path(), data_type, entries.len() as u32, out.address(), capacity)?;
        let bytes = outgoing(&mut self.shared.buffers, self.context.bound_buffers[PACK], &mut out, placement)?;
        let size = bytes.len() / entries.len();
        for (bytes, &entry) in bytes.chunks_exact_mut(size).zip(entries) {
            let integer = (f64::from(entry) * unit_of(map, data_type)).round() as i64 as u32;
            let word = if data_type == GL_FLOAT { entry.to_bits() } else { integer };
            bytes.copy_from_slice(&word.to_le_bytes()[..size]);
        }
        Ok(())
    }

    pub(super) fn pixel_transfer_state(&self, pname: GLenum) -> Found {
        let adjustments = self.context.adjustments();
        let modes = &adjustments.modes;
        let answer = match pname {
            GL_INDEX_SHIFT => modes.index_shift.into(),
            GL_INDEX_OFFSET => modes.index_offset.into(),
            GL_MAP_COLOR => modes.map_color.into(),
            GL_MAP_STENCIL => modes.map_stencil.into(),
            GL_MAX_PIXEL_MAP_TABLE => MOST_ENTRIES.into(),
            GL_PIXEL_MAP_I_TO_I_SIZE..=GL_PIXEL_MAP_A_TO_A_SIZE => {
                (adjustments.map(pname - GL_PIXEL_MAP_I_TO_I_SIZE + GL_PIXEL_MAP_I_TO_I).len() as u32).into()
            }
            _ => {
                let scale = position(SCALES, pname).map(|channel| modes.scale[channel]);
                Answer::Float(scale.or_else(|| Some(modes.bias[position(BIASES, pname)?]))?.into())
            }
        };
        Some((LEGACY, answer))
    }

    /// The pixels for a region of an image after the transfer operations, or `None` if those change nothing.
    #[inline]
    pub(super) fn adjusted(&self, incoming: &Incoming, image: &Format, region: &Region) -> Result<Option<Incoming>> {
        if self.context.profile.has(LEGACY) { self.adjust(incoming, image, region) } else { Ok(None) }
    }

    #[inline(never)]
    fn adjust(&self, incoming: &Incoming, image: &Format, region: &Region) -> Result<Option<Incoming>> {
        let Placement { encoding: Encoding::Pixels(layout), swap_bytes, row_stride, .. } = incoming.placement else {
            return Ok(None);
        };
        let Some(groups) = self.context.adjusted_groups(&layout, image).filter(|_| !region.is_empty()) else {
            return Ok(None);
        };
        let source = incoming.bytes(&self.shared.buffers)?;
        let row = u64::from(region.rect.width) * u64::from(groups.layout().bytes);
        let slice = row * u64::from(region.rect.height);
        let mut bytes = Bytes::zeroed(slice * region.slices.len() as u64)?;
        for (to, span) in bytes.chunks_mut(slice as usize).zip(slice_spans(&incoming.placement, region.slices.len())) {
            let from = Pixels { layout, swap_bytes, row_stride: row_stride as usize, bytes: &source[span] };
            self.context.adjustments().unpack(groups, from, region.rect.width, to);
        }
        let (encoding, len) = (Encoding::Pixels(groups.layout()), bytes.len() as u64);
        let placement = Placement { encoding, swap_bytes: false, start: 0, len, row_stride: row, image_stride: slice };
        Ok(Some(Incoming { origin: Origin::Framebuffer(bytes), placement }))
    }
}
