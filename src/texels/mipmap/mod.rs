//! Making one mipmap level from the one before (section 8.14.4).

mod bytes;

use bytemuck::{cast_slice, cast_slice_mut};

use super::color::{self, COLOR, Color};
use super::memory::try_vec;
use super::simd::Cpu;
use super::{Blit, OutOfMemory, Pixels, ReadOptions, Rect, Slice, SliceMut, SliceRef, WriteMask};
use crate::format::Layout;
use crate::gl::{GL_DEPTH_COMPONENT, GL_FLOAT};

/// Box-filters one mipmap level into the next, in linear light for sRGB. Each side is `depth` slices end to end.
/// An axis is either unchanged (array layers, or already 1) or about halved. On error `to` is unchanged.
///
/// Stencil indices and integers are picked, not averaged. A compressed format must have an encoder.
pub fn downsample((from, from_depth): (SliceRef, u32), (to, to_depth): (SliceMut, u32)) -> Result<(), OutOfMemory> {
    let format = to.format;
    let Some(source) = from.bytes else {
        let len = to.slice_bytes() * to_depth as usize;
        to.bytes[..len].fill(0);
        return Ok(());
    };
    if to.slice_bytes() == 0 || from.slice_bytes() == 0 {
        return Ok(());
    }
    let source = Level { slice: from.with(source), depth: from_depth };
    let mut target = Level { slice: to, depth: to_depth };
    if bytes::halve(Cpu::detect(), &source, &mut target) {
        return Ok(());
    }
    if format.has_depth() {
        average::<1>(&source, &mut target, const { Layout::of(GL_DEPTH_COMPONENT, GL_FLOAT).unwrap() })?;
    } else if !format.kind().is_integer() {
        average::<4>(&source, &mut target, COLOR)?;
    }
    if format.has_stencil() || format.kind().is_integer() {
        pick(&source, &mut target);
    }
    Ok(())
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
}

/// The texels of an axis of `from` that texel `index` of an axis of `to` covers, each with its share of the area.
fn taps(index: u32, from: u32, to: u32) -> impl Iterator<Item = (u32, f32)> + Clone {
    let (from, to) = (u64::from(from), u64::from(to));
    let (start, end) = (u64::from(index) * from, u64::from(index + 1) * from);
    (start / to..end.div_ceil(to)).map(move |texel| {
        let overlap = end.min((texel + 1) * to) - start.max(texel * to);
        (texel as u32, overlap as f32 / from as f32)
    })
}

/// Filters as pixels of `N` floats, one row of blocks at a time.
fn average<const N: usize>(from: &Level<&[u8]>, to: &mut Level<&mut [u8]>, layout: Layout) -> Result<(), OutOfMemory> {
    let (Slice { format, width, height, .. }, source) = (to.slice.with(()), from.slice);
    let band_height = u32::from(format.block.height);
    let mut row = try_vec::<f32>(source.width as usize * N)?;
    let mut column_sums = try_vec::<f32>(row.len())?;
    let mut band = try_vec::<f32>(width as usize * N * band_height as usize)?;
    for (z, top) in (0..to.depth).flat_map(|z| (0..height).step_by(band_height as usize).map(move |top| (z, top))) {
        let rect = Rect { x: 0, y: top, width, height: band_height.min(height - top) };
        for (y, averages) in (top..top + rect.height).zip(band.chunks_exact_mut(width as usize * N)) {
            column_sums.fill(0.0);
            for (source_z, z_weight) in taps(z, from.depth, to.depth) {
                for (source_y, y_weight) in taps(y, source.height, height) {
                    read_row(from.at(source_z), source_y, layout, &mut row);
                    column_sums.iter_mut().zip(&row).for_each(|(sum, value)| *sum += value * (z_weight * y_weight));
                }
            }
            average_across::<N>(column_sums.as_chunks().0, averages.as_chunks_mut().0);
            if format.srgb {
                color::encode_srgb(cast_slice_mut::<_, Color>(averages));
            }
        }
        let row_stride = width as usize * usize::from(layout.bytes);
        super::write(to.at(z), rect, Pixels { layout, swap_bytes: false, row_stride, bytes: cast_slice(&band) });
    }
    Ok(())
}

fn read_row(from: SliceRef, y: u32, layout: Layout, row: &mut [f32]) {
    let pixels = Pixels { layout, swap_bytes: false, row_stride: 0, bytes: cast_slice_mut(row) };
    super::read(from, Rect { x: 0, y, width: from.width, height: 1 }, pixels, ReadOptions::default());
    if from.format.srgb {
        color::decode_srgb(cast_slice_mut(row));
    }
}

fn average_across<const N: usize>(from: &[[f32; N]], to: &mut [[f32; N]]) {
    if from.len() == 2 * to.len() {
        for (average, [left, right]) in to.iter_mut().zip(from.as_chunks().0) {
            *average = std::array::from_fn(|index| left[index] * 0.5 + right[index] * 0.5);
        }
        return;
    }
    let (from_width, to_width) = (from.len() as u32, to.len() as u32);
    for (average, x) in to.iter_mut().zip(0..) {
        *average = [0.0; N];
        for (source_x, weight) in taps(x, from_width, to_width) {
            color::add_weighted(average, from[source_x as usize], weight);
        }
    }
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
