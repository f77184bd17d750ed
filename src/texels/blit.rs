//! Scaled and mirrored copies between slices (section 18.3.1).

use std::array;
use std::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};

use super::convert::{COLOR, Color, Converter, MAX_PIXEL_BYTES, Rules};
use super::{Rect, SliceMut, SliceRef, WriteMask, srgb};

/// The columns that are done at a time.
const RUN: usize = 64;

/// A blit between two rectangles given as `[x0, y0, x1, y1]`, which may be mirrored and reach outside their slices.
#[derive(Clone, Copy, Debug)]
pub struct Blit {
    pub from: [i32; 4],
    pub to: [i32; 4],
    /// The part of the destination that may change; it lies inside the destination.
    pub clip: Rect,
    pub linear: bool,
    /// Whether sRGB sources are decoded and sRGB destinations encoded.
    pub srgb: bool,
    /// Each of colour, depth and stencil is wholly on or wholly off.
    pub mask: WriteMask,
}

/// Section 18.3.1, between uncompressed slices. Destination pixels whose source lies outside `from` do not change.
pub fn blit(from: SliceRef, to: SliceMut, blit: Blit) {
    if to.format.is_color() && !blit.mask.color.contains(&true) {
        return;
    }
    let (Blit { from: source, to: target, clip, .. }, color) = (blit, to.format.is_color());
    let columns = Axis::new([source[0], source[2]], [target[0], target[2]], from.width, clip.x..clip.x + clip.width);
    let rows = Axis::new([source[1], source[3]], [target[1], target[3]], from.height, clip.y..clip.y + clip.height);
    let linear = blit.linear && (columns.scales() || rows.scales()) && color && !to.format.is_integer_color();
    let (decode, encode) = (blit.srgb && from.format.srgb, blit.srgb && to.format.srgb);
    if linear || decode != encode {
        filter(from, to, [&columns, &rows], Filter { linear, decode, encode });
    } else {
        let rules = Rules { keep_depth: !blit.mask.depth, keep_stencil: blit.mask.stencil == 0, ..Rules::UPLOAD };
        let converter = Converter::between(&from.format.layout, &to.format.layout, rules);
        copy_nearest(from, to, [&columns, &rows], &converter);
    }
}

/// The mapping from destination to source along x or y.
struct Axis {
    from: [i128; 2],
    /// In rising order.
    to: [i128; 2],
    source_size: u32,
    /// The destination pixels that change.
    changed: Range<u32>,
}

/// Two neighbouring source pixels, and the weight of the second.
#[derive(Clone, Copy, Default)]
struct Sample {
    pixels: [u32; 2],
    weight: f32,
}

impl Axis {
    fn new(mut from: [i32; 2], mut to: [i32; 2], source_size: u32, clip: Range<u32>) -> Self {
        if to[0] > to[1] {
            from.reverse();
            to.reverse();
        }
        let mut changed = clip.start.max(to[0].max(0) as u32)..clip.end.min(to[1].max(0) as u32);
        let axis = Self { from: from.map(i128::from), to: to.map(i128::from), source_size, changed: 0..0 };
        let has_source = |&pixel: &u32| from[0] != from[1] && (0..source_size.into()).contains(&axis.nearest(pixel));
        let first = changed.find(has_source);
        let changed = first.map_or(0..0, |first| first..changed.rfind(has_source).unwrap_or(first) + 1);
        Self { changed, ..axis }
    }

    fn scales(&self) -> bool {
        (self.from[1] - self.from[0]).abs() != self.to[1] - self.to[0]
    }

    fn only_shifts(&self) -> bool {
        self.from[1] - self.from[0] == self.to[1] - self.to[0]
    }

    /// Where the centre of a destination pixel lies in the source, as a numerator and a denominator.
    fn centre(&self, pixel: u32) -> (i128, i128) {
        let denominator = 2 * (self.to[1] - self.to[0]);
        let along = 2 * (i128::from(pixel) - self.to[0]) + 1;
        (self.from[0] * denominator + along * (self.from[1] - self.from[0]), denominator)
    }

    fn nearest(&self, pixel: u32) -> i128 {
        if self.only_shifts() {
            return self.from[0] + i128::from(pixel) - self.to[0];
        }
        let (numerator, denominator) = self.centre(pixel);
        numerator.div_euclid(denominator)
    }

    fn sample(&self, pixel: u32, linear: bool) -> Sample {
        if !linear {
            return Sample { pixels: [self.nearest(pixel) as u32; 2], weight: 0.0 };
        }
        let (numerator, denominator) = self.centre(pixel);
        let numerator = numerator - denominator / 2;
        let first = numerator.div_euclid(denominator);
        Sample {
            pixels: [first, first + 1].map(|pixel| pixel.clamp(0, i128::from(self.source_size) - 1) as u32),
            weight: numerator.rem_euclid(denominator) as f32 / denominator as f32,
        }
    }

    /// Calls `visit` with the start and the samples of each run of changed pixels.
    fn for_each_run(&self, linear: bool, mut visit: impl FnMut(u32, &[Sample])) {
        for start in self.changed.clone().step_by(RUN) {
            let count = RUN.min((self.changed.end - start) as usize);
            let sample =
                |index| if index < count { self.sample(start + index as u32, linear) } else { Sample::default() };
            visit(start, &array::from_fn::<_, RUN, _>(sample)[..count]);
        }
    }
}

/// Converts the first or the second texel of each sample of a source row.
fn gather(from: SliceRef, y: u32, (samples, which): (&[Sample], usize), converter: &Converter, to: &mut [u8]) {
    let size = converter.from_bytes;
    let mut texels = [0; RUN * MAX_PIXEL_BYTES];
    if let Some(bytes) = from.bytes {
        let row = &bytes[from.offset(0, y)..];
        for (texel, sample) in texels.chunks_exact_mut(size).zip(samples) {
            texel.copy_from_slice(&row[sample.pixels[which] as usize * size..][..size]);
        }
    }
    converter.convert(&texels[..samples.len() * size], &mut to[..samples.len() * converter.to_bytes]);
}

fn copy_nearest(from: SliceRef, to: SliceMut, [columns, rows]: [&Axis; 2], converter: &Converter) {
    if let Some(bytes) = from.bytes.filter(|_| columns.only_shifts() && !columns.changed.is_empty()) {
        let (x, width) = (columns.changed.start, columns.changed.len());
        let source_x = columns.nearest(x) as u32;
        for y in rows.changed.clone() {
            let (source, target) = (from.offset(source_x, rows.nearest(y) as u32), to.offset(x, y));
            converter.convert_rows((&bytes[source..], 0), (&mut to.bytes[target..], 0), width as u32, 1);
        }
        return;
    }
    columns.for_each_run(false, |x, samples| {
        for y in rows.changed.clone() {
            let target = to.offset(x, y);
            gather(from, rows.nearest(y) as u32, (samples, 0), converter, &mut to.bytes[target..]);
        }
    });
}

struct Filter {
    linear: bool,
    decode: bool,
    encode: bool,
}

fn filter(from: SliceRef, to: SliceMut, [columns, rows]: [&Axis; 2], filter: Filter) {
    let reader = Converter::between(&from.format.layout, &COLOR, Rules::UPLOAD);
    let writer = Converter::between(&COLOR, &to.format.layout, Rules::UPLOAD);
    let taps = if filter.linear { 2 } else { 1 };
    let share = |sample: &Sample, which| if which == 0 { 1.0 - sample.weight } else { sample.weight };
    columns.for_each_run(filter.linear, |x, samples| {
        for y in rows.changed.clone() {
            let row = rows.sample(y, filter.linear);
            let [mut sums, mut colors] = [[Color::default(); RUN]; 2];
            let (sums, colors) = (&mut sums[..samples.len()], &mut colors[..samples.len()]);
            for (down, across) in (0..taps).flat_map(|down| (0..taps).map(move |across| (down, across))) {
                gather(from, row.pixels[down], (samples, across), &reader, cast_slice_mut(colors));
                if filter.decode {
                    srgb::decode(colors);
                }
                for ((sum, color), column) in sums.iter_mut().zip(&*colors).zip(samples) {
                    let weight = share(&row, down) * share(column, across);
                    // An infinite neighbour without weight must not make the sum NaN.
                    if weight > 0.0 {
                        *sum = array::from_fn(|channel| sum[channel] + color[channel] * weight);
                    }
                }
            }
            if filter.encode {
                srgb::encode(sums);
            }
            let target = to.offset(x, y);
            writer.convert(cast_slice(sums), &mut to.bytes[target..][..sums.len() * writer.to_bytes]);
        }
    });
}
