//! The common case, in integers: 8-bit components, an even width and height, and no filtering in depth.

use super::{Level, Texel};
use crate::texels::{simd::Cpu, srgb};

/// Returns false, having done nothing, if the levels are not of this case.
pub fn halve(cpu: Cpu, texel: Texel, from: &Level<&[u8]>, to: &mut Level<&mut [u8]>) -> bool {
    let source = from.slice;
    if (source.width, source.height, from.depth) != (2 * to.slice.width, 2 * to.slice.height, to.depth) {
        return false;
    }
    let halve_row = match (texel.components, texel.srgb) {
        (1, 0) => halve_row::<1, 0>,
        (2, 0) => halve_row::<2, 0>,
        (3, 0) => halve_row::<3, 0>,
        (4, 0) => halve_row::<4, 0>,
        (3, 3) => halve_row::<3, 3>,
        (4, 3) => halve_row::<4, 3>,
        _ => return false,
    };
    let row_bytes = to.slice.row_bytes();
    to.in_bands(to.threads(if texel.srgb == 0 { 250 } else { 1400 }), |first, band| {
        let pairs = source.bytes[4 * first * row_bytes..].chunks_exact(4 * row_bytes);
        for (pair, to) in pairs.zip(band.chunks_exact_mut(row_bytes)) {
            halve_row(cpu, pair.split_at(2 * row_bytes).into(), to);
        }
    });
    true
}

/// For texels of `N` components, of which the first `SRGB` are sRGB.
fn halve_row<const N: usize, const SRGB: usize>(cpu: Cpu, rows: [&[u8]; 2], to: &mut [u8]) {
    let done = if SRGB == 0 { cpu.halve::<N>(rows, to) } else { 0 };
    let [upper, lower] = rows.map(|row| &row.as_chunks::<N>().0.as_chunks::<2>().0[done..]);
    for ((texel, [a, b]), [c, d]) in to.as_chunks_mut::<N>().0[done..].iter_mut().zip(upper).zip(lower) {
        for index in 0..N {
            let codes = [a[index], b[index], c[index], d[index]];
            texel[index] = if index < SRGB { srgb::average(codes) } else { average(codes) };
        }
    }
}

fn average([a, b, c, d]: [u8; 4]) -> u8 {
    ((u16::from(a) + u16::from(b) + u16::from(c) + u16::from(d) + 2) / 4) as u8
}
