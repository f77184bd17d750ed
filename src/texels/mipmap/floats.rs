//! The general case, in floats: each texel is the mean of what it covers, weighted by area.

use std::iter::Sum;
use std::ops::{Add, Mul};
use std::sync::{Mutex, PoisonError};

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use wide::f32x4;

use super::{Level, taps};
use crate::format::Layout;
use crate::gl::{GL_DEPTH_COMPONENT, GL_FLOAT};
use crate::texels::convert::COLOR;
use crate::texels::memory::try_vec;
use crate::texels::{self, OutOfMemory, Pixels, ReadOptions, Rect, Slice, srgb};

/// What is averaged of a texel.
pub trait Value: Pod + Send + Default + Add<Output = Self> + Mul<f32, Output = Self> + Sum {
    const LAYOUT: Layout;
}

pub type Color = f32x4;
pub type Depth = f32;

impl Value for Color {
    const LAYOUT: Layout = COLOR;
}

impl Value for Depth {
    const LAYOUT: Layout = Layout::of(GL_DEPTH_COMPONENT, GL_FLOAT).unwrap();
}

pub fn average<V: Value>(from: &Level<&[u8]>, to: &mut Level<&mut [u8]>) -> Result<(), OutOfMemory> {
    const NANOSECONDS_FOR_A_TEXEL: usize = 4;
    let shape = to.shape();
    let (block, row_bytes) = (shape.slice.format.block, shape.slice.row_bytes());
    let texels_in_a_kibibyte = 1024 * usize::from(block.width) * usize::from(block.height) / usize::from(block.bytes);
    let threads = to.threads(texels_in_a_kibibyte * NANOSECONDS_FOR_A_TEXEL);
    // All the memory is taken before any texel changes.
    let mut makers = Vec::new();
    makers.try_reserve_exact(threads).map_err(|_| OutOfMemory)?;
    for _ in 0..threads {
        makers.push(RowMaker::<V>::new(from, &shape)?);
    }
    let makers = Mutex::new(makers);
    let idle = || makers.lock().unwrap_or_else(PoisonError::into_inner);
    to.in_bands(threads, |first, band| {
        let mut maker = idle().pop().expect("there is one for each thread");
        (first..).zip(band.chunks_exact_mut(row_bytes)).for_each(|(index, row)| maker.make(index, row));
        idle().push(maker);
    });
    Ok(())
}

/// Makes rows of blocks of the new level.
struct RowMaker<'a, V> {
    source: NarrowedRows<'a, V>,
    to: &'a Level<()>,
    sums: Vec<V>,
}

impl<'a, V: Value> RowMaker<'a, V> {
    fn new(from: &'a Level<&'a [u8]>, to: &'a Level<()>) -> Result<Self, OutOfMemory> {
        let Slice { format, width, .. } = to.slice;
        let sums = try_vec(width as usize * usize::from(format.block.height))?;
        Ok(Self { source: NarrowedRows::new(from, width)?, to, sums })
    }

    /// `index` counts through all the slices.
    fn make(&mut self, index: usize, row: &mut [u8]) {
        let (Slice { format, width, height, .. }, from) = (self.to.slice, self.source.level);
        let block_height = u32::from(format.block.height);
        let rows_in_a_slice = height.div_ceil(block_height) as usize;
        let (z, top) = ((index / rows_in_a_slice) as u32, (index % rows_in_a_slice) as u32 * block_height);
        let rect = Rect { x: 0, y: 0, width, height: block_height.min(height - top) };
        self.sums.fill(V::default());
        for (y, sums) in (top..top + rect.height).zip(self.sums.chunks_exact_mut(width as usize)) {
            for (source_z, z_weight) in taps(z, from.depth, self.to.depth) {
                for (source_y, y_weight) in taps(y, from.slice.height, height) {
                    for (sum, value) in sums.iter_mut().zip(self.source.get(source_y, source_z)) {
                        *sum = *sum + *value * (z_weight * y_weight);
                    }
                }
            }
        }
        if format.srgb {
            srgb::encode(cast_slice_mut(&mut self.sums));
        }
        let row = Slice { format, width, height: rect.height, bytes: row };
        texels::write(row, rect, Pixels::tight(V::LAYOUT, width, cast_slice(&self.sums)));
    }
}

/// The rows of a level in linear light, filtered to the width of the next.
struct NarrowedRows<'a, V> {
    level: &'a Level<&'a [u8]>,
    wide: Vec<V>,
    narrow: Vec<V>,
    /// With an odd height, every second row is asked for twice.
    held: Option<(u32, u32)>,
}

impl<'a, V: Value> NarrowedRows<'a, V> {
    fn new(level: &'a Level<&'a [u8]>, width: u32) -> Result<Self, OutOfMemory> {
        Ok(Self { level, wide: try_vec(level.slice.width as usize)?, narrow: try_vec(width as usize)?, held: None })
    }

    fn get(&mut self, y: u32, z: u32) -> &[V] {
        if self.held.replace((y, z)) != Some((y, z)) {
            let Slice { format, width, .. } = self.level.slice;
            let pixels = Pixels::tight(V::LAYOUT, width, cast_slice_mut(&mut self.wide));
            texels::read(self.level.at(z), Rect { x: 0, y, width, height: 1 }, pixels, ReadOptions::default());
            if format.srgb {
                srgb::decode(cast_slice_mut(&mut self.wide));
            }
            average_across(&self.wide, &mut self.narrow);
        }
        &self.narrow
    }
}

/// Does as `taps` says, without its divisions in the two usual cases.
fn average_across<V: Value>(from: &[V], to: &mut [V]) {
    let (from_width, to_width) = (from.len() as u32, to.len() as u32);
    let pairs = from.as_chunks().0;
    if from_width == 2 * to_width {
        for (average, [left, right]) in to.iter_mut().zip(pairs) {
            *average = *left * 0.5 + *right * 0.5;
        }
    } else if from_width == 2 * to_width + 1 {
        let (unit, middle_weight) = (1.0 / from_width as f32, to_width as f32 / from_width as f32);
        let triples = pairs.iter().zip(from[1..].as_chunks().0);
        for ((average, x), ([left, middle], [_, right])) in to.iter_mut().zip(0..).zip(triples) {
            let passed = x as f32 * unit;
            *average = *left * (middle_weight - passed) + *middle * middle_weight + *right * (passed + unit);
        }
    } else {
        for (average, x) in to.iter_mut().zip(0..) {
            *average = taps(x, from_width, to_width).map(|(x, weight)| from[x as usize] * weight).sum();
        }
    }
}
