//! The common case: an even width and height, no filtering in depth, and components that are bytes or half floats.

use super::{Level, Texel};
use crate::format::Kind;
use crate::texels::{simd::Cpu, srgb};

/// In integers. Returns false, having done nothing, if the levels are not of this case.
pub fn halve(cpu: Cpu, texel: Texel, from: &Level<&[u8]>, to: &mut Level<&mut [u8]>) -> bool {
    let halve_row = match (texel.components, texel.srgb) {
        (1, 0) => halve_row::<1, 0>,
        (2, 0) => halve_row::<2, 0>,
        (3, 0) => halve_row::<3, 0>,
        (4, 0) => halve_row::<4, 0>,
        (3, 3) => halve_row::<3, 3>,
        (4, 3) => halve_row::<4, 3>,
        _ => return false,
    };
    each_row(from, to, if texel.srgb == 0 { 250 } else { 1400 }, |rows, to| halve_row(cpu, rows, to))
}

/// Returns false, having done nothing, if the levels are not of this case or the processor has no kernel for it.
pub fn halve_half_floats(cpu: Cpu, from: &Level<&[u8]>, to: &mut Level<&mut [u8]>) -> bool {
    let format = from.slice.format;
    let fields = format.layout.fields();
    let is_plain = !format.is_compressed() && fields.iter().all(|field| (field.kind, field.bits) == (Kind::Float, 16));
    is_plain && cpu.half_float_halver(fields.len()).is_some_and(|halve_row| each_row(from, to, 250, halve_row))
}

/// `cost` is as for [`Level::threads`].
fn each_row(
    from: &Level<&[u8]>,
    to: &mut Level<&mut [u8]>,
    cost: usize,
    halve_row: impl Fn([&[u8]; 2], &mut [u8]) + Sync,
) -> bool {
    let (source, row_bytes) = (from.slice, to.slice.row_bytes());
    if (source.width, source.height, from.depth) != (2 * to.slice.width, 2 * to.slice.height, to.depth) {
        return false;
    }
    to.in_bands(to.threads(cost), |first, band| {
        let pairs = source.bytes[4 * first * row_bytes..].chunks_exact(4 * row_bytes);
        for (pair, to) in pairs.zip(band.chunks_exact_mut(row_bytes)) {
            halve_row(pair.split_at(2 * row_bytes).into(), to);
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
