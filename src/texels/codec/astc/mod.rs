//! The ASTC decoder: two-dimensional blocks of the LDR profile (KHR_texture_compression_astc_ldr).

mod endpoints;
mod sequence;

use std::array;

use crate::format::Format;
use endpoints::Rgba;
use sequence::{Range, Reader};

/// Sixteen bits for each component.
type Color = [u16; 4];

const ERROR_COLOR: Color = [u16::MAX, 0, u16::MAX, u16::MAX];
const MAX_WEIGHTS: usize = 64;
const MAX_ENDPOINT_VALUES: usize = 18;

/// Gives bytes for an sRGB format and half floats for a linear one.
pub fn decode(block: &[u8], format: &Format, texels: &mut [u8]) {
    let bits = u128::from_le_bytes(bytemuck::pod_read_unaligned(block));
    let size = [format.block.width, format.block.height].map(usize::from);
    let mut colors = [ERROR_COLOR; 12 * 12];
    let colors = &mut colors[..size[0] * size[1]];
    if bits & 0x1ff == 0x1fc {
        colors.fill(void_extent(bits).unwrap_or(ERROR_COLOR));
    } else if let Some(block) = Block::parse(bits, size) {
        block.paint(size, format.srgb, colors);
    }
    let components = colors.as_flattened();
    if format.srgb {
        texels.iter_mut().zip(components).for_each(|(byte, component)| *byte = (component >> 8) as u8);
    } else {
        let halves = texels.as_chunks_mut().0;
        halves.iter_mut().zip(components).for_each(|(half, &component)| *half = to_half(component).to_le_bytes());
    }
}

/// Divides by 65536 and rounds towards zero, except that 65535 is one.
fn to_half(component: u16) -> u16 {
    match component {
        0..4 => component << 8,
        u16::MAX => 0x3c00,
        _ => ((f32::from(component).to_bits() >> 13) - ((127 + 1) << 10)) as u16,
    }
}

/// A block of one colour.
fn void_extent(bits: u128) -> Option<Color> {
    let mut reader = Reader(bits >> 9);
    let is_ldr = reader.take(3) == 0b110;
    let extent: [u32; 4] = array::from_fn(|_| reader.take(13));
    let is_valid = extent == [0x1fff; 4] || (extent[0] < extent[1] && extent[2] < extent[3]);
    (is_ldr && is_valid).then(|| array::from_fn(|_| reader.take(16) as u16))
}

/// What the block mode says of the weights.
struct Grid {
    size: [usize; 2],
    planes: usize,
    range: Range,
}

impl Grid {
    fn parse(mode: u32) -> Option<Self> {
        let (a, b, shape) = (mode >> 5 & 3, mode >> 7 & 3, mode >> 2 & 3);
        let mut flags = mode >> 9;
        let (size, precision) = if mode & 3 != 0 {
            let size = match shape {
                0 => [b + 4, a + 2],
                1 => [b + 8, a + 2],
                2 => [a + 2, b + 8],
                _ if b < 2 => [a + 2, b + 6],
                _ => [b, a + 2],
            };
            (size, mode & 3)
        } else {
            let size = match (b, a) {
                (0, _) => [12, a + 2],
                (1, _) => [a + 2, 12],
                (2, _) => [a + 6, std::mem::take(&mut flags) + 6],
                (_, 0) => [6, 10],
                (_, 1) => [10, 6],
                _ => return None,
            };
            (size, shape)
        };
        let range = Range::nth(precision.checked_sub(1)? * 2 + (mode >> 4 & 1) + 6 * (flags & 1));
        Some(Self { size: size.map(|side| side as usize), planes: 1 + (flags >> 1) as usize, range })
    }
}

struct Block {
    grid: Grid,
    /// From 0 to 64, the planes interleaved. There is room for the neighbours of the last row, which get no share.
    weights: [u8; MAX_WEIGHTS + 32],
    /// The component that the second plane of weights is for.
    second_plane: Option<usize>,
    partitioning: Partitioning,
    endpoints: [Option<[Rgba; 2]>; 4],
}

impl Block {
    /// `None` for an illegal encoding.
    fn parse(bits: u128, size: [usize; 2]) -> Option<Self> {
        let mut reader = Reader(bits);
        let grid = Grid::parse(reader.take(11))?;
        let partitions = reader.take(2) + 1;
        let weight_count = grid.size[0] * grid.size[1] * grid.planes;
        let weight_bits = grid.range.sequence_bits(weight_count as u32);
        let fits = grid.size[0] <= size[0] && grid.size[1] <= size[1] && weight_count <= MAX_WEIGHTS;
        if !fits || !(24..=96).contains(&weight_bits) || (partitions, grid.planes) == (4, 2) {
            return None;
        }
        let mut weights = [0; _];
        grid.range.decode(bits.reverse_bits(), 6, &mut weights[..weight_count]);

        // The weights fill the block from the top down, and two more fields may lie below them.
        let mut end = 128 - weight_bits;
        let mut take_below = |count| {
            end -= count;
            Reader(bits >> end).take(count)
        };
        let (seed, selector, start) = if partitions == 1 { (0, 0, 17) } else { (reader.take(10), reader.take(2), 29) };
        let mut modes = [reader.take(4); 4];
        if selector != 0 {
            let packed = modes[0] | take_below(3 * partitions - 4) << 4;
            modes = [0, 1, 2, 3].map(|i| (selector - 1 + (packed >> i & 1)) * 4 + (packed >> (partitions + 2 * i) & 3));
        }
        let second_plane = (grid.planes == 2).then(|| take_below(2) as usize);
        Some(Self {
            endpoints: parse_endpoints(reader.0, end.checked_sub(start)?, &modes[..partitions as usize])?,
            partitioning: Partitioning::new(seed, partitions, size),
            weights: weights.map(|weight| weight + u8::from(weight > 32)),
            grid,
            second_plane,
        })
    }

    fn paint(&self, [width, height]: [usize; 2], srgb: bool, colors: &mut [Color]) {
        // In sixteenths of the distance between two weights.
        let position = |texel, size: usize, grid| ((1024 + size / 2) / (size - 1) * texel * (grid - 1) + 32) >> 6;
        let columns: [usize; 12] = array::from_fn(|x| position(x, width, self.grid.size[0]));
        // The four components of a colour lie side by side in one word, and are mixed together.
        const EACH: u64 = 0x0001_0001_0001_0001;
        let word = |color: Rgba| color.iter().rfold(0, |word, &component| word << 16 | component as u64);
        let endpoints = self.endpoints.map(|ends| ends.map(|[first, last]| [word(first), word(last)]));
        for (y, row) in colors.chunks_exact_mut(width).enumerate() {
            let down = position(y, height, self.grid.size[1]);
            for (x, color) in row.iter_mut().enumerate() {
                let Some([first, last]) = endpoints[self.partitioning.select(x, y)] else { continue };
                let mix = |plane| {
                    let weight = self.weight(columns[x], down, plane);
                    first * (64 - weight) + last * weight
                };
                let mut sums = mix(0);
                if let Some(component) = self.second_plane {
                    sums ^= (sums ^ mix(1)) & 0xffff << (16 * component);
                }
                // Endpoints widen to 16 bits with 0x80 below them for sRGB, and with a copy of themselves otherwise.
                let low = if srgb { 0x80 * EACH } else { ((sums + 32 * EACH) >> 6) & (0xff * EACH) };
                *color = bytemuck::cast(4 * sums + low);
            }
        }
    }

    fn weight(&self, across: usize, down: usize, plane: usize) -> u64 {
        let Grid { size: [width, _], planes, .. } = self.grid;
        let at = |offset| usize::from(self.weights[(down / 16 * width + across / 16 + offset) * planes + plane]);
        let (right, below) = (across % 16, down % 16);
        let both = (right * below + 8) >> 4;
        let sum = at(0) * (16 + both - right - below) + at(1) * (right - both) + at(width) * (below - both);
        ((sum + at(width + 1) * both + 8) >> 4) as u64
    }
}

/// The values take the finest range that fits in `available` bits, which must have at least six steps.
fn parse_endpoints(bits: u128, available: u32, modes: &[u32]) -> Option<[Option<[Rgba; 2]>; 4]> {
    let mut values = [0; MAX_ENDPOINT_VALUES];
    let values = values.get_mut(..modes.iter().copied().map(endpoints::value_count).sum())?;
    let range =
        (4..Range::COUNT).map(Range::nth).rfind(|range| range.sequence_bits(values.len() as u32) <= available)?;
    range.decode(bits, 8, values);
    let mut values = &*values;
    Some(array::from_fn(|partition| {
        let mode = *modes.get(partition)?;
        endpoints::decode(mode, values.split_off(..endpoints::value_count(mode))?)
    }))
}

/// One sawtooth over x and y for each partition. A texel belongs to the highest.
struct Partitioning {
    /// The slopes along x and y, and the phase.
    waves: [[usize; 3]; 4],
    count: u32,
}

impl Partitioning {
    fn new(seed: u32, count: u32, size: [usize; 2]) -> Self {
        let random = hash(seed + (count - 1) * 1024) as usize;
        let mut shifts = [if seed & 2 == 0 { 5 } else { 4 }, if count == 3 { 6 } else { 5 }];
        if seed & 1 == 0 {
            shifts.reverse();
        }
        let scale = if size[0] * size[1] < 31 { 2 } else { 1 };
        let slope = |wave: usize, axis: usize| ((random >> (8 * wave + 4 * axis) & 15).pow(2) >> shifts[axis]) * scale;
        let wave = |wave| {
            if wave < count as usize { [slope(wave, 0), slope(wave, 1), random >> (14 - 4 * wave)] } else { [0; 3] }
        };
        Self { waves: if count > 1 { array::from_fn(wave) } else { Default::default() }, count }
    }

    fn select(&self, x: usize, y: usize) -> usize {
        if self.count == 1 {
            return 0;
        }
        // Below each height lies its wave's number, counted down so that the first of equals wins.
        let heights = self.waves.iter().map(|[along_x, along_y, phase]| (along_x * x + along_y * y + phase) % 64);
        3 - heights.enumerate().fold(0, |best, (wave, height)| best.max(height << 2 | (3 - wave))) % 4
    }
}

fn hash(mut value: u32) -> u32 {
    value ^= value >> 15;
    value = value.wrapping_mul(0xeede_0891);
    value ^= value >> 5;
    value = value.wrapping_add(value << 16);
    value ^= value >> 7;
    value ^= value >> 3;
    value ^= value << 6;
    value ^ value >> 17
}
