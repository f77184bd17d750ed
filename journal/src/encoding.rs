//! An event as bytes.

use postcard::ser_flavors::Flavor;

use crate::Event;

/// Postcard's own calls `memcpy` for each number, and nearly all are a byte or two.
struct Bytewise<'a> {
    buffer: &'a mut [u8],
    length: usize,
}

impl Flavor for Bytewise<'_> {
    type Output = usize;

    #[inline]
    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        *self.buffer.get_mut(self.length).ok_or(postcard::Error::SerializeBufferFull)? = byte;
        self.length += 1;
        Ok(())
    }

    fn finalize(self) -> postcard::Result<usize> {
        Ok(self.length)
    }
}

impl Event {
    /// Allocates only if `buffer` is too small.
    pub(crate) fn with_bytes<R>(&self, buffer: &mut [u8], work: impl FnOnce(&[u8]) -> R) -> R {
        match postcard::serialize_with_flavor(self, Bytewise { buffer, length: 0 }) {
            Ok(length) => work(&buffer[..length]),
            Err(_) => work(&postcard::to_allocvec(self).unwrap_or_default()),
        }
    }

    pub(crate) fn decode(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes).ok()
    }
}
