//! Filling a rectangle with one value.

use wide::u8x16;

use super::convert::{COLOR, Converter, MAX_PIXEL_BYTES, Number, Rules, clamp};
use super::{Rect, SliceMut, WriteMask, memory, srgb};
use crate::format::{Channel, Field, Format, Kind, Layout};

/// A colour, depth and stencil, of which a format keeps what it has.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClearValue {
    /// Holds floats and 32-bit integers alike; clamped to the format's range.
    pub color: [f64; 4],
    pub depth: f64,
    pub stencil: u32,
}

/// Fills `rect` of an uncompressed slice with one client pixel, or with zeros (section 8.21).
pub fn fill(to: SliceMut, rect: Rect, pixel: Option<(Layout, &[u8])>) {
    let texel = pixel.map_or(0, |(layout, bytes)| texel_of(to.format, &layout, bytes));
    store(to, rect, texel, 0);
}

/// Clears `rect` of an uncompressed slice as a framebuffer (section 17.4.3).
pub fn clear(to: SliceMut, rect: Rect, mut value: ClearValue, mask: WriteMask, encode_srgb: bool) {
    let format = to.format;
    let mut floats = value.color.map(|component| component as f32);
    if encode_srgb && format.srgb {
        srgb::encode(std::array::from_mut(&mut floats));
        value.color = floats.map(f64::from);
    }
    let is_float = format.is_color() && format.kind() == Kind::Float;
    let mut texel = if is_float { texel_of(format, &COLOR, bytemuck::bytes_of(&floats)) } else { 0 };
    let (mut kept, mut changes) = (0, false);
    for field in format.layout.fields() {
        let all = Number::of(field).mask();
        let (code, writable) = component(field, value, mask);
        if !is_float {
            texel |= u128::from(code & all) << field.shift;
        }
        kept |= u128::from(!writable & all) << field.shift;
        changes |= writable & all != 0;
    }
    if format.layout.shared_exponent && changes && kept != 0 {
        clear_some_of_shared_exponent(to, rect, floats, mask);
    } else if changes {
        store(to, rect, texel, kept);
    }
}

/// The code of any component but a floating-point colour, and which of its bits may be written.
fn component(field: &Field, value: ClearValue, mask: WriteMask) -> (u32, u32) {
    let color = |index: usize| (value.color[index], mask.color[index]);
    let (value, writable) = match field.channel {
        Channel::Red | Channel::Luminance | Channel::Intensity => color(0),
        Channel::Green => color(1),
        Channel::Blue => color(2),
        Channel::Alpha => color(3),
        Channel::Depth => (value.depth, mask.depth),
        Channel::Stencil => return (value.stencil, mask.stencil),
    };
    let max = f64::from(Number::of(field).max());
    let code = match field.kind {
        Kind::Unorm => (value.clamp(0.0, 1.0) * max + 0.5) as u32,
        Kind::Snorm => (value.clamp(-1.0, 1.0) * max + 0.5f64.copysign(value)) as i32 as u32,
        Kind::Uint => value.clamp(0.0, max) as u32,
        Kind::Int => value.clamp(-max - 1.0, max) as i32 as u32,
        Kind::Float => clamp(value as f32, 0.0, 1.0).to_bits(),
    };
    (code, if writable { u32::MAX } else { 0 })
}

/// Masked components must be encoded again, because the exponent may change.
fn clear_some_of_shared_exponent(to: SliceMut, rect: Rect, value: [f32; 4], mask: WriteMask) {
    let format = to.format;
    let decoder = Converter::between(&format.layout, &COLOR, Rules::default());
    for texel in rows(to, rect).flat_map(|row| row.chunks_exact_mut(decoder.from_bytes)) {
        let mut old = [0f32; 4];
        decoder.convert(texel, bytemuck::bytes_of_mut(&mut old));
        let new = [0, 1, 2, 3].map(|index| if mask.color[index] { value[index] } else { old[index] });
        texel.copy_from_slice(&texel_of(format, &COLOR, bytemuck::bytes_of(&new)).to_le_bytes()[..decoder.from_bytes]);
    }
}

fn texel_of(format: &Format, layout: &Layout, pixel: &[u8]) -> u128 {
    let converter = Converter::between(layout, &format.layout, Rules::UPLOAD);
    let mut texel = [0; MAX_PIXEL_BYTES];
    converter.convert(&pixel[..converter.from_bytes], &mut texel[..converter.to_bytes]);
    u128::from_le_bytes(texel)
}

/// The bytes of a rectangle, in as few pieces as may be.
fn rows<'a>(slice: SliceMut<'a>, rect: Rect) -> impl Iterator<Item = &'a mut [u8]> {
    let (start, stride) = (slice.offset(rect.x, rect.y), slice.row_bytes());
    let (len, height) = (slice.format.row_bytes(rect.width) as usize, rect.height as usize);
    let (len, stride, count) = if len == stride { (len * height, len * height, 1) } else { (len, stride, height) };
    let bytes = if rect.is_empty() { &mut [] } else { &mut slice.bytes[start..] };
    bytes.chunks_mut(stride.max(1)).take(count).map(move |row| &mut row[..len])
}

/// Writes all but the `kept` bits of a texel.
fn store(to: SliceMut, rect: Rect, texel: u128, kept: u128) {
    let size = usize::from(to.format.block.bytes);
    let pattern = |bits: u128| Pattern::of(bits, size);
    if kept == 0 {
        let pattern = pattern(texel);
        for row in rows(to, rect) {
            memory::will_write(row);
            pattern.fill(row);
        }
        return;
    }
    let (Pattern(new), Pattern(kept)) = (pattern(texel & !kept), pattern(kept));
    for run in rows(to, rect).flat_map(|row| row.chunks_mut(Pattern::BYTES)) {
        for ((byte, new), kept) in run.iter_mut().zip(&new).zip(&kept) {
            *byte = *byte & kept | new;
        }
    }
}

/// Copies of one pixel.
pub(super) struct Pattern([u8; Self::BYTES]);

impl Pattern {
    /// A multiple of every pixel size.
    const BYTES: usize = 48;

    /// The pixel is the low `size` bytes of `bits`.
    pub fn of(bits: u128, size: usize) -> Self {
        let (mut bits, mut size) = (bits & (u128::MAX >> (128 - 8 * size)), size);
        while size <= 8 {
            (bits, size) = (bits | bits << (8 * size), 2 * size);
        }
        // Now there are 12 or 16 bytes.
        let parts =
            if size == 16 { [bits; 3] } else { [bits | bits << 96, bits >> 32 | bits << 64, bits >> 64 | bits << 32] };
        Self(bytemuck::cast(parts))
    }

    pub fn fill(&self, row: &mut [u8]) {
        // For long rows `memset` is quicker.
        if row.len() > 4096 && self.0 == [self.0[0]; Self::BYTES] {
            return row.fill(self.0[0]);
        }
        // As vectors, it stays in registers.
        let [a, b, c]: [u8x16; 3] = bytemuck::cast(self.0);
        let (runs, rest) = row.as_chunks_mut::<{ 4 * Self::BYTES }>();
        for run in runs {
            for [first, second, third] in run.as_chunks_mut().0.as_chunks_mut().0 {
                (*first, *second, *third) = (a.to_array(), b.to_array(), c.to_array());
            }
        }
        let (runs, rest) = rest.as_chunks_mut();
        runs.fill(self.0);
        rest.copy_from_slice(&self.0[..rest.len()]);
    }
}
