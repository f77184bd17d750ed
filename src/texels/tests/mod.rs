//! What the tests of this folder share. Expected values are worked out from the specification.

mod codecs;
mod conversion;
mod framebuffer;
mod memory;
mod mipmaps;
mod properties;

use bytemuck::{Pod, cast_slice, pod_read_unaligned};

use super::*;
use crate::gl::*;

/// A `format` and a `type`.
type Client = (GLenum, GLenum);

const RGBA8: Client = (GL_RGBA, GL_UNSIGNED_BYTE);
const RGBA_FLOAT: Client = (GL_RGBA, GL_FLOAT);
const RED8: Client = (GL_RED, GL_UNSIGNED_BYTE);
const RED_FLOAT: Client = (GL_RED, GL_FLOAT);
const DEPTH_STENCIL: Client = (GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8);

fn layout((format, data_type): Client) -> Layout {
    Layout::of(format, data_type).unwrap()
}

fn tight<B>(client: Client, width: u32, bytes: B) -> Pixels<B> {
    Pixels::tight(layout(client), width, bytes)
}

type Image = Slice<Vec<u8>>;

impl Image {
    fn new(format: GLenum, width: u32, height: u32) -> Self {
        let format = Format::find(format).unwrap();
        Self { format, width, height, bytes: vec![0; format.slice_bytes(width, height) as usize] }
    }

    /// One row of the given pixels.
    fn row<T: Pod>(format: GLenum, client: Client, pixels: &[T]) -> Self {
        Self::new(format, size_of_val(pixels) as u32 / u32::from(layout(client).bytes), 1).holding(client, pixels)
    }

    fn holding<T: Pod>(mut self, client: Client, pixels: &[T]) -> Self {
        let rect = self.rect();
        write(self.as_mut(), rect, tight(client, rect.width, cast_slice(pixels)));
        self
    }

    fn rect(&self) -> Rect {
        Rect { x: 0, y: 0, width: self.width, height: self.height }
    }

    fn as_ref(&self) -> SliceRef<'_> {
        self.with(Some(&self.bytes))
    }

    fn as_mut(&mut self) -> SliceMut<'_> {
        self.with(()).with(&mut self.bytes)
    }

    fn get<T: Pod>(&self, client: Client) -> Vec<T> {
        get(self.as_ref(), self.rect(), client, ReadOptions::default())
    }
}

fn get<T: Pod>(from: SliceRef, rect: Rect, client: Client, options: ReadOptions) -> Vec<T> {
    let mut bytes = vec![0xcd; (rect.width * rect.height) as usize * usize::from(layout(client).bytes)];
    read(from, rect, tight(client, rect.width, &mut bytes), options);
    bytes.chunks_exact(size_of::<T>()).map(pod_read_unaligned).collect()
}

/// A seeded xorshift generator.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
    }

    fn below(&mut self, limit: u32) -> u32 {
        self.next() % limit
    }

    fn bytes(&mut self, len: usize) -> Vec<u8> {
        (0..len).map(|_| self.next() as u8).collect()
    }

    fn image(&mut self, format: GLenum, width: u32, height: u32) -> Image {
        let image = Image::new(format, width, height);
        image.with(self.bytes(image.bytes.len()))
    }
}

#[track_caller]
fn assert_close(actual: &[u8], expected: &[u8], tolerance: u8, format: GLenum) {
    assert_eq!(actual.len(), expected.len());
    let close = actual.iter().zip(expected).all(|(actual, expected)| actual.abs_diff(*expected) <= tolerance);
    assert!(close, "format {format:#x}: {actual:?} is not within {tolerance} of {expected:?}");
}
