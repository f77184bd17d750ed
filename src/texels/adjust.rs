//! The pixel transfer operations of compatibility profiles: scale, bias, shift, offset and maps (section 8.4.5).

use bytemuck::{cast_slice, cast_slice_mut};

use super::convert::{COLOR, Color, Converter, Rules};
use super::{Pixels, ReadOptions, Rect, Slice, SliceRef, read};
use crate::format::{Channel, Format, Kind, Layout};
use crate::gl::*;

/// The pixels that pass through a buffer on the stack at a time.
const RUN: usize = 64;

const DEPTH: Layout = Layout::of(GL_DEPTH_COMPONENT, GL_FLOAT).unwrap();
const INDEX: Layout = Layout::of(GL_STENCIL_INDEX, GL_UNSIGNED_INT).unwrap();
const DEPTH_AND_STENCIL: Layout = Layout::of(GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV).unwrap();

/// Table 8.2: what `glPixelTransfer*` sets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Modes {
    /// Of red, green, blue, alpha and depth.
    pub scale: [f32; 5],
    pub bias: [f32; 5],
    pub index_shift: i32,
    pub index_offset: i32,
    pub map_color: bool,
    pub map_stencil: bool,
}

impl Modes {
    pub const INITIAL: Self =
        Self { scale: [1.0; 5], bias: [0.0; 5], index_shift: 0, index_offset: 0, map_color: false, map_stencil: false };
}

#[derive(Clone, Debug)]
pub struct Adjustments {
    pub modes: Modes,
    /// In the order of their enums, from `GL_PIXEL_MAP_I_TO_I`. An empty one has its initial entry, a zero.
    pub maps: [Vec<f32>; 10],
}

/// What the groups of a transfer are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Groups {
    Color,
    ColorIndex,
    Depth,
    Stencil,
    DepthAndStencil,
}

impl Groups {
    /// Those of `pixels` on their way to or from `image`; `None` for integers, which nothing adjusts.
    pub fn of(pixels: &Layout, image: &Format) -> Option<Self> {
        Some(match (pixels.field(Channel::Depth), pixels.field(Channel::Stencil)) {
            (Some(_), Some(_)) => Self::DepthAndStencil,
            (Some(_), None) => Self::Depth,
            (None, Some(_)) if image.is_color() => Self::ColorIndex,
            (None, Some(_)) => Self::Stencil,
            (None, None) if image.is_integer_color() => return None,
            (None, None) => Self::Color,
        })
    }

    /// How they lie once they are adjusted.
    pub fn layout(self) -> Layout {
        match self {
            Self::Color | Self::ColorIndex => COLOR,
            Self::Depth => DEPTH,
            Self::Stencil => INDEX,
            Self::DepthAndStencil => DEPTH_AND_STENCIL,
        }
    }
}

impl Adjustments {
    pub const INITIAL: Self = Self { modes: Modes::INITIAL, maps: [const { Vec::new() }; _] };

    pub fn map(&self, name: GLenum) -> &[f32] {
        let entries = &self.maps[(name - GL_PIXEL_MAP_I_TO_I) as usize];
        if entries.is_empty() { &[0.0] } else { entries }
    }

    pub fn change(&self, groups: Groups) -> bool {
        let Modes { scale, bias, index_shift, index_offset, map_color, map_stencil } = self.modes;
        let depth = scale[4] != 1.0 || bias[4] != 0.0;
        let stencil = index_shift != 0 || index_offset != 0 || map_stencil;
        match groups {
            Groups::Color => scale[..4] != [1.0; 4] || bias[..4] != [0.0; 4] || map_color,
            Groups::ColorIndex => true,
            Groups::Depth => depth,
            Groups::Stencil => stencil,
            Groups::DepthAndStencil => depth || stencil,
        }
    }

    fn color(&self, color: Color) -> Color {
        std::array::from_fn(|channel| {
            let value = color[channel] * self.modes.scale[channel] + self.modes.bias[channel];
            if !self.modes.map_color {
                return value;
            }
            let map = self.map(GL_PIXEL_MAP_R_TO_R + channel as u32);
            map[(value.clamp(0.0, 1.0) * (map.len() - 1) as f32).round_ties_even() as usize]
        })
    }

    fn depth(&self, bits: u32) -> u32 {
        (f32::from_bits(bits) * self.modes.scale[4] + self.modes.bias[4]).to_bits()
    }

    fn shifted(&self, index: u32) -> u32 {
        let Modes { index_shift: shift, index_offset: offset, .. } = self.modes;
        let steps = shift.unsigned_abs();
        (if shift < 0 { index.unbounded_shr(steps) } else { index.unbounded_shl(steps) }).wrapping_add_signed(offset)
    }

    /// The size of a map of indices is a power of two.
    fn look_up(&self, name: GLenum, index: u32) -> f32 {
        let map = self.map(name);
        map[index as usize & (map.len() - 1)]
    }

    fn stencil(&self, index: u32) -> u32 {
        let index = self.shifted(index);
        if self.modes.map_stencil { self.look_up(GL_PIXEL_MAP_S_TO_S, index).round() as i64 as u32 } else { index }
    }

    /// `words` hold the groups as [`Groups::layout`] says, except that a colour index is alone in its first word.
    fn apply(&self, groups: Groups, words: &mut [u32]) {
        match groups {
            Groups::Color => cast_slice_mut(words).iter_mut().for_each(|color| *color = self.color(*color)),
            Groups::ColorIndex => words.as_chunks_mut::<4>().0.iter_mut().for_each(|group| {
                let index = self.shifted(group[0]);
                *group = [0, 1, 2, 3].map(|channel| self.look_up(GL_PIXEL_MAP_I_TO_R + channel, index).to_bits());
            }),
            Groups::Depth => words.iter_mut().for_each(|depth| *depth = self.depth(*depth)),
            Groups::Stencil => words.iter_mut().for_each(|index| *index = self.stencil(*index)),
            Groups::DepthAndStencil => (words.as_chunks_mut().0.iter_mut())
                .for_each(|[depth, index]| (*depth, *index) = (self.depth(*depth), self.stencil(*index) & 0xFF)),
        }
    }

    /// Adjusts rows of `width` client pixels into `to`, which holds as many rows, tightly, in the groups' layout.
    pub fn unpack(&self, groups: Groups, from: Pixels<&[u8]>, width: u32, to: &mut [u8]) {
        let (mut unpacked, size) = (groups.layout(), usize::from(groups.layout().bytes));
        if groups == Groups::ColorIndex {
            unpacked = INDEX;
        }
        let rules = Rules { swap_source: from.swap_bytes, clamp_depth: false, ..Rules::UPLOAD };
        let converter = Converter::between(&from.layout, &unpacked, rules);
        let mut buffer = [0u32; 4 * RUN];
        for (row, to) in to.chunks_exact_mut(width as usize * size).enumerate() {
            let pixels = &from.bytes[row * from.row_stride..][..width as usize * converter.from_bytes];
            for (pixels, to) in pixels.chunks(RUN * converter.from_bytes).zip(to.chunks_mut(RUN * size)) {
                let (count, words) = (to.len() / size, &mut buffer[..to.len() / 4]);
                converter.convert(pixels, &mut cast_slice_mut(words)[..count * converter.to_bytes]);
                if groups == Groups::ColorIndex {
                    (0..count).rev().for_each(|position| words[4 * position] = words[position]);
                }
                self.apply(groups, words);
                to.copy_from_slice(cast_slice(words));
            }
        }
    }

    /// [`read`], with the operations between the buffer and the final conversion (section 18.2.4).
    pub fn read(&self, groups: Groups, from: SliceRef, rect: Rect, to: Pixels<&mut [u8]>, options: ReadOptions) {
        let (layout, pixel_bytes) = (groups.layout(), usize::from(to.layout.bytes));
        let clamp_depth = from.format.kind() != Kind::Float;
        let rules = Rules { swap_destination: to.swap_bytes, clamp_depth, ..Rules::default() };
        let colors = Format::find(GL_RGBA32F).filter(|_| groups == Groups::Color);
        let mut buffer = [0u32; 4 * RUN];
        for row in 0..rect.height {
            let bytes = &mut to.bytes[row as usize * to.row_stride..][..rect.width as usize * pixel_bytes];
            for (x, bytes) in (rect.x..).step_by(RUN).zip(bytes.chunks_mut(RUN * pixel_bytes)) {
                let width = (bytes.len() / pixel_bytes) as u32;
                let words = &mut buffer[..width as usize * usize::from(layout.bytes) / 4];
                let (run, plain) = (Rect { x, y: rect.y + row, width, height: 1 }, ReadOptions::default());
                read(from, run, Pixels::tight(layout, width, cast_slice_mut(words)), plain);
                self.apply(groups, words);
                match colors {
                    Some(format) => {
                        let adjusted = Slice { format, width, height: 1, bytes: Some(cast_slice(words)) };
                        let to = Pixels { swap_bytes: to.swap_bytes, ..Pixels::tight(to.layout, width, bytes) };
                        read(adjusted, Rect { x: 0, y: 0, ..run }, to, options);
                    }
                    None => Converter::between(&layout, &to.layout, rules).convert(cast_slice(words), bytes),
                }
            }
        }
    }
}
