//! Finds uploads whose unpack modes do not fit their pixels.
//!
//! The same calls are right for padded rows and wrong for tight ones, so the pixels decide: a picture is smoother from
//! row to row at its true stride than at another, and padding is usually one repeated byte.

use std::ops::Range;

use super::Warning;
use crate::gl::Enum;
use crate::host;
use crate::rules::pixel_store::{Encoding, Mode, PixelStore, Placement, Side};
use crate::rules::region::Region;

/// An accepted upload from client or buffer memory.
pub struct Upload<'a> {
    pub texture: u32,
    pub region: &'a Region,
    pub store: &'a PixelStore,
    pub placement: &'a Placement,
    /// The pointer, or the offset into the unpack buffer.
    pub address: usize,
    /// The bytes that `placement` covers. Without them, only what is sure is reported.
    pub bytes: Option<&'a [u8]>,
}

/// The upload that the row length and skips were last right for.
struct Earlier {
    image: (u32, u32),
    size: (u32, u32),
    modes: [u32; 3],
    address: usize,
    span: u64,
}

const MODES: [Mode; 3] = [Mode::RowLength, Mode::SkipPixels, Mode::SkipRows];

/// One context's uploads.
#[derive(Default)]
pub struct Uploads {
    earlier: Option<Earlier>,
    /// A program gets the benefit of the doubt once it has set the alignment, asked for it as GLU does, or shown that
    /// it pads its rows as Qt does.
    knows_alignment: bool,
}

impl Uploads {
    /// The program called `glPixelStore*` for unpacking, so it has the modes in mind.
    pub fn mode_set(&mut self, mode: Mode) {
        self.earlier.take_if(|_| MODES.contains(&mode));
        self.knows_alignment |= mode == Mode::Alignment;
    }

    pub fn check(&mut self, upload: &Upload) -> Option<Warning> {
        let Encoding::Pixels(layout) = upload.placement.encoding else { return None };
        let rect = upload.region.rect;
        let rows = Rows {
            bytes: upload.bytes.unwrap_or_default(),
            tight: rect.width as usize * usize::from(layout.bytes),
            stride: upload.placement.row_stride as usize,
            count: rect.height as usize,
        };
        let this = Earlier {
            image: (upload.texture, upload.region.level),
            size: (rect.width, rect.height),
            modes: MODES.map(|mode| upload.store.get(mode)),
            address: upload.address,
            span: upload.placement.row_stride.saturating_mul(rect.height.into()),
        };
        if upload.region.is_empty() {
            return None;
        }
        let stale =
            overlap(&this).or_else(|| left_over(self.earlier.as_ref()?, &this).filter(|_| !rows.fit_their_stride()));
        if stale.is_some() {
            return stale;
        }
        let is_plain = upload.store.get(Mode::Alignment) == 4 && [0, rect.width].contains(&this.modes[0]);
        self.earlier = Some(this);
        (is_plain && rows.look_tight(&mut self.knows_alignment))
            .then_some(Warning::TightRows { row_bytes: rows.tight as u64, stride: rows.stride as u64 })
    }
}

fn name(mode: Mode) -> Enum {
    Enum(mode.pname(Side::Unpack))
}

fn overlap(&Earlier { size: (width, height), modes: [row_length, skip, _], .. }: &Earlier) -> Option<Warning> {
    let (mode, value) = match row_length {
        0 if skip > 0 => (Mode::SkipPixels, skip),
        1.. if row_length < width => (Mode::RowLength, row_length),
        _ => return None,
    };
    (height > 1).then_some(Warning::RowsOverlap { mode: name(mode), value, width })
}

fn left_over(earlier: &Earlier, this: &Earlier) -> Option<Warning> {
    let is_same_source = match this.address.checked_sub(earlier.address) {
        Some(0) => this.size == earlier.size || this.image.0 == earlier.image.0,
        Some(distance) => (distance as u64) < earlier.span,
        None => false,
    };
    if this.modes != earlier.modes || this.image == earlier.image || is_same_source {
        return None;
    }
    let (width, height) = this.size;
    let matters =
        |&(mode, value): &(Mode, u32)| value != 0 && (mode != Mode::RowLength || (value != width && height > 1));
    MODES
        .into_iter()
        .zip(this.modes)
        .find(matters)
        .map(|(mode, value)| Warning::StaleUnpack { mode: name(mode), value })
}

/// Bytes that GL reads as `count` rows, `stride` apart, and that the program may have packed `tight` apart.
struct Rows<'a> {
    bytes: &'a [u8],
    tight: usize,
    stride: usize,
    count: usize,
}

impl Rows<'_> {
    const MOST_SAMPLED: usize = 64;
    /// Of a row, from its middle.
    const MOST_BYTES: usize = 512;

    /// For some pairs of neighbouring rows, the bytes that `part` gives for the first of each. Many are bytes that GL
    /// skips, which may be unmapped or undefined.
    fn sample(&self, part: impl Fn(usize) -> Range<usize>) -> Option<Vec<u8>> {
        let first = self.bytes.as_ptr().addr();
        let rows = (0..self.count - 1).step_by(self.count.div_ceil(Self::MOST_SAMPLED)).map(part);
        let is_inside = |part: &Range<usize>| part.end <= self.bytes.len();
        let parts: Option<Vec<_>> =
            rows.map(|part| is_inside(&part).then(|| first + part.start..first + part.end)).collect();
        host::peek(&parts?)
    }

    /// The upper and the lower rows of the pairs, if rows were `stride` apart.
    fn reading(&self, stride: usize) -> Option<[Vec<u8>; 2]> {
        let (length, skip) = (self.tight.min(Self::MOST_BYTES), self.tight.saturating_sub(Self::MOST_BYTES) / 2);
        let row = |index: usize| index * stride + skip..index * stride + skip + length;
        Some([self.sample(row)?, self.sample(|index| row(index + 1))?])
    }

    fn fit_their_stride(&self) -> bool {
        let readings = (self.count > 1).then(|| self.reading(self.stride).zip(self.reading(self.tight))).flatten();
        readings.is_some_and(|(as_read, if_tight)| is_clearly_smoother(&as_read, &if_tight))
    }

    /// Whether one byte value fills every gap between rows, but not the rows too.
    fn have_filler(&self, [rows, _]: &[Vec<u8>; 2]) -> bool {
        let gaps = self.sample(|index| index * self.stride + self.tight..(index + 1) * self.stride).unwrap_or_default();
        gaps.first()
            .is_some_and(|filler| gaps.iter().all(|byte| byte == filler) && rows.iter().any(|byte| byte != filler))
    }

    fn were_allocated_with_padding(&self) -> bool {
        let [tight, padded] = [self.tight, self.stride].map(|row| row.saturating_mul(self.count) as u64);
        host::is_heap_block_between(self.bytes.as_ptr().addr(), tight, padded)
    }

    fn look_tight(&self, needs_proof: &mut bool) -> bool {
        let could_be = self.count > 1 && self.stride > self.tight;
        let readings = could_be.then(|| self.reading(self.stride).zip(self.reading(self.tight))).flatten();
        // Where both readings give one picture, no alignment would change anything.
        readings.filter(|(as_read, if_tight)| as_read != if_tight).is_some_and(|(as_read, if_tight)| {
            // Where half of the bytes may be padding, the tight reading is smooth by chance too often.
            let is_proven = 2 * self.tight > self.stride && is_clearly_smoother(&if_tight, &as_read);
            let are_padded = || is_clearly_smoother(&as_read, &if_tight) || self.were_allocated_with_padding();
            *needs_proof = *needs_proof || (!is_proven && are_padded());
            is_proven || !(*needs_proof || self.have_filler(&as_read))
        })
    }
}

fn is_clearly_smoother(reading: &[Vec<u8>; 2], other: &[Vec<u8>; 2]) -> bool {
    let roughness = |[upper, lower]: &[Vec<u8>; 2]| -> u64 {
        upper.iter().zip(lower).map(|(upper, lower)| u64::from(upper.abs_diff(*lower))).sum()
    };
    2 * roughness(reading) < roughness(other)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Layout;
    use crate::gl::*;
    use crate::rules::Size;
    use crate::rules::pixel_store::PixelPath;
    use crate::texels::Rect;

    /// Uploads one-byte pixels, `width` by 8, with modes that are not announced.
    fn upload(uploads: &mut Uploads, texture: u32, modes: &[(Mode, u32)], width: u32, bytes: &[u8]) -> Option<Warning> {
        let mut store = PixelStore::new(Side::Unpack);
        modes.iter().for_each(|&(mode, value)| store.set(mode, value));
        let (address, encoding) = (bytes.as_ptr().addr(), Encoding::Pixels(Layout::of(GL_RED, GL_UNSIGNED_BYTE)?));
        let placement =
            PixelPath { store: &store, buffer: None }.place(encoding, Size::from([width, 8, 1]), 2, address, None);
        let (region, placement) =
            (&Region { level: 0, rect: Rect { x: 0, y: 0, width, height: 8 }, slices: 0..1 }, &placement.unwrap());
        uploads.check(&Upload {
            texture,
            region,
            store: &store,
            placement,
            address,
            bytes: Some(&bytes[placement.start as usize..]),
        })
    }

    /// Upright stripes, whose rows are all alike at their true stride.
    fn stripes(stride: usize) -> Vec<u8> {
        (0..256).map(|index| (index % stride * 13) as u8).collect()
    }

    #[test]
    fn the_pixels_tell_tight_rows_from_padded_ones() {
        let noise = |index: u32| (index.wrapping_mul(2_654_435_761).rotate_left(index) >> 8) as u8 | 1;
        let filled: Vec<_> = (0..64).map(|index| if index % 8 < 5 { noise(index) } else { 0 }).collect();
        let warning = Some(Warning::TightRows { row_bytes: 5, stride: 8 });
        // The pixels, then the verdict before and after the program has set an alignment.
        let cases = [
            (stripes(5), warning, warning),
            (stripes(8), None, None),
            (filled, None, None),
            ((0..256).map(noise).collect(), warning, None),
            (vec![7; 64], None, None),
        ];
        for (bytes, before, after) in cases {
            let uploads = &mut Uploads::default();
            assert_eq!(upload(uploads, 1, &[], 5, &bytes), before);
            uploads.mode_set(Mode::Alignment);
            assert_eq!(upload(uploads, 1, &[], 5, &bytes), after);
            assert_eq!(upload(uploads, 1, &[(Mode::Alignment, 1)], 5, &bytes), None);
        }
    }

    #[test]
    fn a_mode_is_stale_only_for_another_image() {
        let (atlas, modes, uploads) = (stripes(16), [(Mode::RowLength, 16)], &mut Uploads::default());
        let (alike, tight) = (stripes(16), stripes(4));
        assert_eq!(upload(uploads, 1, &modes, 8, &atlas), None);
        assert_eq!(upload(uploads, 2, &modes, 8, &atlas[8..]), None);
        assert_eq!(upload(uploads, 3, &modes, 12, &alike), None);
        let stale = Some(Warning::StaleUnpack { mode: Enum(GL_UNPACK_ROW_LENGTH), value: 16 });
        assert_eq!(upload(uploads, 4, &modes, 4, &[0; 256]), stale);
        uploads.mode_set(Mode::RowLength);
        assert_eq!(upload(uploads, 4, &modes, 4, &tight), None);

        assert_eq!(upload(uploads, 5, &[(Mode::SkipRows, 2)], 16, &atlas), None);
        let stale = Some(Warning::StaleUnpack { mode: Enum(GL_UNPACK_SKIP_ROWS), value: 2 });
        assert_eq!(upload(uploads, 6, &[(Mode::SkipRows, 2)], 4, &tight), stale);
    }

    #[test]
    fn rows_that_overlap_need_no_history() {
        let warning = upload(&mut Uploads::default(), 1, &[(Mode::RowLength, 4)], 8, &stripes(8));
        assert_eq!(warning, Some(Warning::RowsOverlap { mode: Enum(GL_UNPACK_ROW_LENGTH), value: 4, width: 8 }));
    }
}
