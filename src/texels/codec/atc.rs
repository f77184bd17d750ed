//! The colours of ATC. AMD_compressed_ATC_texture does not disclose the layout, so this is the one that AMD's
//! Compressonator reads and writes. A block's alpha, if it has any, comes first and is that of DXT3 or DXT5.

use std::array::from_fn;

/// Repeats the high bits in the low ones.
fn widen(color: u16, shift: u32, bits: u32) -> u16 {
    let code = color >> shift & ((1 << bits) - 1);
    code << (8 - bits) | code >> (2 * bits - 8)
}

/// Leaves each texel's alpha as it is. The last eight bytes of a block are a colour of 5, 5 and 5 bits under a mode
/// bit, a colour of 5, 6 and 5 bits, and sixteen 2-bit indices.
pub fn decode_color(block: &[u8], texels: &mut [[u8; 4]]) {
    let Some(bits) = block.last_chunk().copied().map(u64::from_le_bytes) else { return };
    let (first, second) = (bits as u16, (bits >> 16) as u16);
    let low = [widen(first, 10, 5), widen(first, 5, 5), widen(first, 0, 5)];
    let high = [widen(second, 11, 5), widen(second, 5, 6), widen(second, 0, 5)];
    let mix = |eighths: u16| from_fn(|channel| (low[channel] * (8 - eighths) + high[channel] * eighths) / 8);
    let palette: [[u16; 3]; 4] = match first >> 15 {
        0 => [low, mix(3), mix(5), high],
        _ => [[0; 3], from_fn(|channel| low[channel].saturating_sub(high[channel] / 4)), low, high],
    };
    for (position, texel) in texels.iter_mut().take(16).enumerate() {
        texel[..3].copy_from_slice(&palette[(bits >> (32 + 2 * position)) as usize & 3].map(|value| value as u8));
    }
}
