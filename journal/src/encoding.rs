//! An event as bytes. The two that every texture sends are plain words, which are ten times as quick as postcard.

use crate::{Event, Shape};

/// No postcard event begins with the low byte of these.
const DEFINED: u32 = 0xFE;
const DELETED: u32 = 0xFF;

fn pair(low: u32, high: u32) -> u64 {
    u64::from(low) | u64::from(high) << 32
}

fn halves(word: u64) -> [u32; 2] {
    [word as u32, (word >> 32) as u32]
}

fn words<const N: usize>(bytes: &[u8]) -> Option<[u64; N]> {
    let (words, []) = bytes.as_chunks() else { return None };
    Some(<[_; N]>::try_from(words).ok()?.map(u64::from_le_bytes))
}

impl Event {
    /// Allocates only if `buffer` is too small.
    #[inline]
    pub(crate) fn with_bytes<R>(&self, buffer: &mut [u8], work: impl FnOnce(&[u8]) -> R) -> R {
        match *self {
            Self::Defined(id, site, Shape { name, target, format, width, height, depth, levels, immutable, bytes }) => {
                let (head, names) = (pair(DEFINED | u32::from(immutable) << 8, site), pair(name, target));
                let words =
                    [head, id, names, format.unwrap_or(0).into(), pair(width, height), pair(depth, levels), bytes];
                work(words.map(u64::to_le_bytes).as_flattened())
            }
            Self::Deleted(id, site) => work([pair(DELETED, site), id].map(u64::to_le_bytes).as_flattened()),
            _ => match postcard::to_slice(self, buffer) {
                Ok(bytes) => work(bytes),
                Err(_) => work(&postcard::to_allocvec(self).unwrap_or_default()),
            },
        }
    }

    #[inline]
    pub(crate) fn decode(bytes: &[u8]) -> Option<Self> {
        match u32::from(*bytes.first()?) {
            DEFINED => {
                let [head, id, names, format, area, layers, bytes] = words(bytes)?;
                let [[flags, site], [name, target], [width, height], [depth, levels]] =
                    [head, names, area, layers].map(halves);
                let (format, immutable) = ((format != 0).then_some(format as u32), flags >> 8 != 0);
                let shape = Shape { name, target, format, width, height, depth, levels, immutable, bytes };
                Some(Self::Defined(id, site, shape))
            }
            DELETED => words(bytes).map(|[head, id]| Self::Deleted(id, halves(head)[1])),
            _ => postcard::from_bytes(bytes).ok(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sent(event: Event) -> Option<Event> {
        event.with_bytes(&mut [], |bytes| {
            assert!(Event::decode(&bytes[..bytes.len() - 1]).is_none());
            Event::decode(bytes)
        })
    }

    #[test]
    fn the_events_of_a_texture_come_back_as_they_went() {
        let (id, site) = (1 << 40 | 1, u32::MAX - 2);
        for (format, immutable) in [(Some(5), true), (None, false)] {
            let bytes = 1 << 50 | 10;
            let shape =
                Shape { name: 3, target: 4, format, width: 6, height: 7, depth: 8, levels: 9, immutable, bytes };
            let event = sent(Event::Defined(id, site, shape));
            assert!(matches!(event, Some(Event::Defined(a, b, c)) if (a, b, c) == (id, site, shape)));
        }
        assert!(matches!(sent(Event::Deleted(id, site)), Some(Event::Deleted(a, b)) if (a, b) == (id, site)));
    }
}
