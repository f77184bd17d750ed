//! Making one mipmap level from the one before (section 8.14.4).

mod even;
mod floats;
mod odd;

pub(super) use odd::Weights;

use super::simd::Cpu;
use super::{Blit, OutOfMemory, Rect, Slice, SliceMut, SliceRef, WriteMask, memory};
use crate::format::{Channel, Format, Kind};
use crate::host;

/// Box-filters one mipmap level into the next, in linear light for sRGB. Each side is `depth` slices end to end.
/// An axis is either unchanged (array layers, or already 1) or about halved. On error `to` is unchanged.
///
/// Stencil indices and integers are picked, not averaged. A compressed format must have an encoder.
pub fn downsample(from: (SliceRef, u32), to: (SliceMut, u32)) -> Result<(), OutOfMemory> {
    downsample_on(Cpu::detect(), from, to)
}

pub(super) fn downsample_on(
    cpu: Cpu,
    (from, from_depth): (SliceRef, u32),
    (to, to_depth): (SliceMut, u32),
) -> Result<(), OutOfMemory> {
    let format = to.format;
    let len = to.slice_bytes() * to_depth as usize;
    memory::will_write(&mut to.bytes[..len]);
    let Some(source) = from.bytes else {
        to.bytes[..len].fill(0);
        return Ok(());
    };
    if len == 0 || from.slice_bytes() == 0 {
        return Ok(());
    }
    let source = Level { slice: from.with(source), depth: from_depth };
    let mut target = Level { slice: to, depth: to_depth };
    if let Some(texel) = Texel::of(format)
        && (even::halve(cpu, texel, &source, &mut target) || odd::halve(cpu, texel, &source, &mut target))
    {
        return Ok(());
    }
    if even::halve_half_floats(cpu, &source, &mut target) {
        return Ok(());
    }
    if format.has_depth() {
        floats::average::<floats::Depth>(&source, &mut target)?;
    } else if !format.kind().is_integer() {
        floats::average::<floats::Color>(&source, &mut target)?;
    }
    if format.has_stencil() || format.kind().is_integer() {
        pick(&source, &mut target);
    }
    Ok(())
}

/// A texel of 8-bit normalized `components`, of which the first `srgb` are sRGB.
#[derive(Clone, Copy)]
struct Texel {
    components: usize,
    srgb: usize,
    /// A bit for each of four components in a row, set if it is sRGB.
    srgb_lanes: u8,
}

impl Texel {
    fn of(format: &Format) -> Option<Self> {
        let fields = format.layout.fields();
        let srgb = fields.iter().filter(|field| format.srgb && field.channel != Channel::Alpha).count();
        let is_bytes = fields.iter().all(|field| (field.kind, field.bits) == (Kind::Unorm, 8));
        let srgb_lanes = (0..4).map(|lane| u8::from(lane % fields.len() < srgb) << lane).sum();
        (is_bytes && !format.is_compressed()).then_some(Self { components: fields.len(), srgb, srgb_lanes })
    }
}

/// Slices end to end.
struct Level<B> {
    slice: Slice<B>,
    depth: u32,
}

impl<B> Slice<B> {
    fn slice_bytes(&self) -> usize {
        self.format.slice_bytes(self.width, self.height) as usize
    }
}

impl Level<&[u8]> {
    fn at(&self, z: u32) -> SliceRef<'_> {
        self.slice.with(Some(&self.slice.bytes[z as usize * self.slice.slice_bytes()..]))
    }
}

impl Level<&mut [u8]> {
    fn at(&mut self, z: u32) -> SliceMut<'_> {
        let start = z as usize * self.slice.slice_bytes();
        self.slice.with(()).with(&mut self.slice.bytes[start..])
    }

    fn shape(&self) -> Level<()> {
        Level { slice: self.slice.with(()), depth: self.depth }
    }

    fn byte_count(&self) -> usize {
        self.slice.slice_bytes() * self.depth as usize
    }

    /// How many threads this level pays for. `cost` is roughly the nanoseconds that a kibibyte of it takes.
    fn threads(&self, cost: usize) -> usize {
        /// Starting and joining a thread takes about a third of this.
        const NANOSECONDS_FOR_A_THREAD: usize = 120_000;
        host::threads_for((self.byte_count() >> 10) * cost / NANOSECONDS_FOR_A_THREAD)
    }

    /// Has `make` fill runs of rows of blocks, counted through all the slices.
    fn in_bands(&mut self, threads: usize, make: impl Fn(usize, &mut [u8]) + Sync) {
        const BAND_BYTES: usize = 16 << 10;
        let (row_bytes, len) = (self.slice.row_bytes(), self.byte_count());
        let rows = if threads < 2 { len / row_bytes } else { BAND_BYTES.div_ceil(row_bytes).max(8) };
        let bands = self.slice.bytes[..len].chunks_mut(rows * row_bytes).enumerate();
        host::share_out(bands, threads, |(index, band)| make(index * rows, band));
    }
}

/// The texels of an axis of `from` that texel `index` of an axis of `to` covers, each with its share of the area.
fn taps(index: u32, from: u32, to: u32) -> impl Iterator<Item = (u32, f32)> {
    let (from, to) = (u64::from(from), u64::from(to));
    let (start, end) = (u64::from(index) * from, u64::from(index + 1) * from);
    (start / to..end.div_ceil(to)).map(move |texel| {
        let overlap = end.min((texel + 1) * to) - start.max(texel * to);
        (texel as u32, overlap as f32 / from as f32)
    })
}

/// Takes stencil indices and integer colours from the nearest texel.
fn pick(from: &Level<&[u8]>, to: &mut Level<&mut [u8]>) {
    let (Slice { width, height, .. }, source) = (to.slice.with(()), from.slice);
    let blit = Blit {
        from: [0, 0, source.width as i32, source.height as i32],
        to: [0, 0, width as i32, height as i32],
        clip: Rect { x: 0, y: 0, width, height },
        linear: false,
        srgb: false,
        mask: WriteMask { color: [true; 4], depth: false, stencil: u32::MAX },
    };
    for z in 0..to.depth {
        let source_z = u64::from(z) * u64::from(from.depth) / u64::from(to.depth);
        super::blit(from.at(source_z as u32), to.at(z), blit);
    }
}
