//! The general case, in floats: each texel is the mean of what it covers, weighted by area.

use std::iter::Sum;
use std::ops::{Add, Mul};

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use wide::f32x4;

use super::{Level, taps};
use crate::format::Layout;
use crate::gl::{GL_DEPTH_COMPONENT, GL_FLOAT};
use crate::texels::convert::COLOR;
use crate::texels::memory::try_vec;
use crate::texels::{self, OutOfMemory, Pixels, ReadOptions, Rect, Slice, srgb};

/// What is averaged of a texel.
pub trait Value: Pod + Default + Add<Output = Self> + Mul<f32, Output = Self> + Sum {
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

/// Works in bands as high as a block.
pub fn average<V: Value>(from: &Level<&[u8]>, to: &mut Level<&mut [u8]>) -> Result<(), OutOfMemory> {
    let Slice { format, width, height, .. } = to.slice;
    let band_height = u32::from(format.block.height);
    let mut rows = NarrowedRows::<V>::new(from, width)?;
    let mut band = try_vec::<V>(width as usize * band_height as usize)?;
    for (z, top) in (0..to.depth).flat_map(|z| (0..height).step_by(band_height as usize).map(move |top| (z, top))) {
        let rect = Rect { x: 0, y: top, width, height: band_height.min(height - top) };
        band.fill(V::default());
        for (y, sums) in (top..top + rect.height).zip(band.chunks_exact_mut(width as usize)) {
            for (source_z, z_weight) in taps(z, from.depth, to.depth) {
                for (source_y, y_weight) in taps(y, from.slice.height, height) {
                    for (sum, value) in sums.iter_mut().zip(rows.get(source_y, source_z)) {
                        *sum = *sum + *value * (z_weight * y_weight);
                    }
                }
            }
        }
        if format.srgb {
            srgb::encode(cast_slice_mut(&mut band));
        }
        texels::write(to.at(z), rect, Pixels::tight(V::LAYOUT, width, cast_slice(&band)));
    }
    Ok(())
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
