//! Integer sequences: values of a few low bits each, whose high parts may be packed as trits or quints.

/// Reads a block from its lowest bit up. Bits beyond the end are zero.
pub struct Reader(pub u128);

impl Reader {
    pub fn take(&mut self, count: u32) -> u32 {
        let value = self.0 as u32 & ((1 << count) - 1);
        self.0 >>= count;
        value
    }
}

/// The range of a value, which is `0..radix << bits`.
#[derive(Clone, Copy)]
pub struct Range {
    radix: u32,
    bits: u32,
}

impl Range {
    /// The ranges in rising order have 2, 3, 4, 5, 6, 8, 10, 12 and so on to 256 values.
    pub const COUNT: u32 = 21;

    pub fn nth(index: u32) -> Self {
        match index % 3 {
            0 if index == 0 => Self { radix: 1, bits: 1 },
            0 => Self { radix: 5, bits: index / 3 - 1 },
            1 => Self { radix: 3, bits: index / 3 },
            _ => Self { radix: 1, bits: index / 3 + 2 },
        }
    }

    pub fn sequence_bits(self, count: u32) -> u32 {
        count * self.bits
            + match self.radix {
                3 => (8 * count).div_ceil(5),
                5 => (7 * count).div_ceil(3),
                _ => 0,
            }
    }

    /// Decodes a sequence that starts at the lowest bit, and unquantizes its values to `width` bits: 8 for endpoints
    /// and 6 for weights.
    pub fn decode(self, bits: u128, width: u32, values: &mut [u8]) {
        let mut reader = Reader(bits & ((1 << self.sequence_bits(values.len() as u32)) - 1));
        if self.radix == 1 {
            // Copies of the bits, side by side, fill the width.
            let copies = (0..8).fold(0u64, |copies, _| copies << self.bits | 1);
            let dropped = 8 * self.bits - width;
            for value in values {
                *value = ((u64::from(reader.take(self.bits)) * copies) >> dropped) as u8;
            }
            return;
        }
        // The bits of the packed high parts that follow each value of a group.
        let pieces: &[u32] = if self.radix == 3 { &[2, 2, 1, 2, 1] } else { &[3, 2, 2] };
        for group in values.chunks_mut(pieces.len()) {
            let (mut lows, mut packed, mut shift) = ([0; 5], 0, 0);
            for (low, &piece) in lows.iter_mut().zip(pieces) {
                *low = reader.take(self.bits);
                packed |= reader.take(piece) << shift;
                shift += piece;
            }
            let highs = if self.radix == 3 { trits(packed) } else { quints(packed) };
            for ((value, low), high) in group.iter_mut().zip(lows).zip(highs) {
                *value = self.unquantize(high, low, width) as u8;
            }
        }
    }

    fn unquantize(self, high: u32, low: u32, width: u32) -> u32 {
        let rest = low >> 1;
        let (spread, step) = match (width, self.radix, self.bits) {
            (6, 3, 0) => return [0, 32, 63][high as usize],
            (6, 5, 0) => return [0, 16, 32, 47, 63][high as usize],
            (6, 3, 1) => (0, 50),
            (6, 5, 1) => (0, 28),
            (6, 3, 2) => (rest * 0b100_0101, 23),
            (6, 5, 2) => (rest * 0b100_0010, 13),
            (6, _, _) => (rest << 5 | rest, 11),
            (_, 3, 1) => (0, 204),
            (_, 5, 1) => (0, 113),
            (_, 3, 2) => (rest * 0b1_0001_0110, 93),
            (_, 5, 2) => (rest * 0b1_0000_1100, 54),
            (_, 3, 3) => (rest << 7 | rest << 2 | rest, 44),
            (_, 5, 3) => (rest << 7 | rest << 1 | rest >> 1, 26),
            (_, 3, 4) => (rest << 6 | rest, 22),
            (_, 5, 4) => (rest << 6 | rest >> 1, 13),
            (_, 3, 5) => (rest << 5 | rest >> 2, 11),
            (_, 5, 5) => (rest << 5 | rest >> 3, 6),
            _ => (rest << 4 | rest >> 4, 5),
        };
        let mirror = (low & 1) * ((2 << width) - 1);
        mirror & 1 << (width - 1) | ((high * step + spread) ^ mirror) >> 2
    }
}

fn trits(packed: u32) -> [u32; 5] {
    let (rest, fourth, fifth) = if packed >> 2 & 7 == 7 {
        (packed >> 5 << 2 | packed & 3, 2, 2)
    } else if packed >> 5 & 3 == 3 {
        (packed & 31, packed >> 7, 2)
    } else {
        (packed & 31, packed >> 5 & 3, packed >> 7)
    };
    let (low, middle, top) = (rest & 3, rest >> 2 & 3, rest >> 4);
    match (low, middle) {
        (3, _) => [middle.min(2), top, 2, fourth, fifth],
        (_, 3) => [low, 2, 2, fourth, fifth],
        _ => [low, middle, top, fourth, fifth],
    }
}

fn quints(packed: u32) -> [u32; 5] {
    let (middle, top) = (packed >> 3 & 3, packed >> 5);
    let (low, third) = match packed >> 1 & 3 {
        3 if top == 0 => return [4, 4, if packed & 1 == 1 { 4 } else { middle }, 0, 0],
        3 => ((!top & 3) << 1 | packed & 1, 4),
        _ => (packed & 7, top),
    };
    if low == 5 { [middle, 4, third, 0, 0] } else { [low, middle, third, 0, 0] }
}
