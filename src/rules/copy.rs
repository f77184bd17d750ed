//! `glCopyImageSubData` (section 18.3.2).

use super::region::Region;
use super::{Error, Image, Result, Shape, Size, TextureState, ensure, formats};
use crate::format::Format;
use crate::gl::*;
use crate::texels::Rect;

/// One end of the copy, as the call names it.
#[derive(Clone, Copy, Debug)]
pub struct End {
    pub name: u32,
    pub target: GLenum,
    pub level: i32,
    pub offset: [i32; 3],
}

/// The level that an end names. Its size is stacked, so layers and faces are always the third axis.
#[derive(Clone, Copy, Debug)]
pub struct Stack {
    pub level: u32,
    pub image: Image,
    pub size: Size,
}

#[inline(always)]
pub fn texture_end(texture: &TextureState, end: &End) -> Result<Stack> {
    let (name, target) = (end.name, texture.target);
    ensure(target.gl() == end.target, || Error::CopyTargetMismatch {
        name,
        actual: target.name(),
        target: Enum(end.target),
    })?;
    ensure(texture.is_complete(), || Error::Incomplete { name })?;
    let level = end.level.cast_unsigned();
    let image = texture.uniform_level(level).ok_or(Error::NoLevelToCopy { name, level: end.level })?;
    Ok(Stack { level, image, size: target.stacked_level(image.size) })
}

#[inline]
pub fn renderbuffer_end(image: Option<Image>, end: &End) -> Result<Stack> {
    let image = image.filter(|_| end.level == 0).ok_or(Error::NoLevelToCopy { name: end.name, level: end.level })?;
    Ok(Stack { level: 0, image, size: image.size })
}

/// Which formats a command copies between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Formats {
    Compatible,
    /// NV_copy_image.
    Identical,
}

/// Table 18.4 beside table 8.22.
fn compatible(source: &Image, destination: &Image) -> bool {
    let (a, b) = (source.format, destination.format);
    // An unsized format is in neither table, so it matches only itself.
    if source.internal_format != a.gl || destination.internal_format != b.gl {
        return a == b && source.internal_format == destination.internal_format;
    }
    let texel_is_block = a.is_compressed() != b.is_compressed()
        && a.block.bytes == b.block.bytes
        && [a, b].iter().all(|format| format.view_class != GL_NONE);
    formats::share_view_class(a, b) || texel_is_block
}

/// The source and destination regions, which cover as many blocks as each other.
#[inline]
pub fn check(from: (&Stack, &End), to: (&Stack, &End), size: [i32; 3], formats: Formats) -> Result<(Region, Region)> {
    let size = Size::non_negative(size)?;
    let (source, destination) = (from.0.image, to.0.image);
    let (across, down) = source.format.blocks(size.width, size.height);
    // Between a compressed image and a plain one, each block stands for one texel.
    let arriving = match (source.format.block, destination.format.block) {
        (a, b) if (a.width, a.height) == (b.width, b.height) => size,
        (_, block) => {
            let texels = |blocks: u32, side: u8, axis: usize| {
                let room = to.0.size.array()[axis].saturating_sub(to.1.offset[axis].cast_unsigned());
                // The last block of an image may be partly outside it.
                if room.div_ceil(side.into()) == blocks { room } else { blocks.saturating_mul(side.into()) }
            };
            Size { width: texels(across, block.width, 0), height: texels(down, block.height, 1), depth: size.depth }
        }
    };
    let regions = (region_of(from, size)?, region_of(to, arriving)?);
    let formats_fit = match formats {
        Formats::Compatible => compatible(&source, &destination),
        Formats::Identical => source.internal_format == destination.internal_format,
    };
    ensure(formats_fit, || Error::IncompatibleFormats {
        from: Enum(source.internal_format),
        to: Enum(destination.internal_format),
    })?;
    ensure(source.samples == destination.samples, || Error::SampleMismatch {
        from: source.samples.into(),
        to: destination.samples.into(),
    })?;
    Ok(regions)
}

fn region_of((stack, end): (&Stack, &End), size: Size) -> Result<Region> {
    let Format { gl, block, .. } = *stack.image.format;
    let run = |axis: usize, step: u8| -> Result<(u32, u32)> {
        let (start, length, edge) = (end.offset[axis].cast_unsigned(), size.array()[axis], stack.size.array()[axis]);
        // A start that is negative wraps to more than any size.
        ensure(u64::from(start) + u64::from(length) <= edge.into(), || Error::OutsideImage {
            axis: ['x', 'y', 'z'][axis],
            offset: end.offset[axis].into(),
            length,
            level: stack.level,
            size: Shape(stack.size, 3),
        })?;
        let is_on_block = |texels: u32| texels.is_multiple_of(step.into());
        let whole_blocks = step == 1 || (is_on_block(start) && (is_on_block(length) || start + length == edge));
        ensure(whole_blocks, || Error::SplitsBlocks { format: Enum(gl), width: block.width, height: block.height })?;
        Ok((start, length))
    };
    let ((x, width), (y, height), (z, depth)) = (run(0, block.width)?, run(1, block.height)?, run(2, 1)?);
    Ok(Region { level: stack.level, rect: Rect { x, y, width, height }, slices: z..z + depth })
}
