//! Making one mipmap level from the one before (section 8.14.4).

mod bytes;
mod floats;

use super::{Blit, OutOfMemory, Rect, Slice, SliceMut, SliceRef, WriteMask, memory};

/// Box-filters one mipmap level into the next, in linear light for sRGB. Each side is `depth` slices end to end.
/// An axis is either unchanged (array layers, or already 1) or about halved. On error `to` is unchanged.
///
/// Stencil indices and integers are picked, not averaged. A compressed format must have an encoder.
pub fn downsample((from, from_depth): (SliceRef, u32), (to, to_depth): (SliceMut, u32)) -> Result<(), OutOfMemory> {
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
    if bytes::halve(&source, &mut target) {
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
