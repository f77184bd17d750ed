//! The size and pixels of X windows and pixmaps.

use std::ffi::{c_int, c_ulong};

use super::Connection;

/// A window or pixmap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Drawable(pub Connection, pub usize);

/// The start of `XImage`.
#[repr(C)]
pub struct Image {
    size: [c_int; 2],
    x_offset: c_int,
    format: c_int,
    data: *mut u8,
    byte_order: c_int,
    bitmap: [c_int; 3],
    depth: c_int,
    bytes_per_line: c_int,
    bits_per_pixel: c_int,
}

/// `XWindowAttributes`.
#[repr(C)]
#[derive(Default)]
pub struct WindowAttributes {
    geometry: [c_int; 6],
    visual: usize,
    rest: [usize; 13],
}

/// A drawable's pixels as blue, green, red and a fourth byte, in tight rows from the top.
pub struct Picture<'a> {
    pub bytes: &'a mut [u8],
    pub has_alpha: bool,
}

impl Drawable {
    /// `None` if it does not exist.
    pub fn size_and_depth(self) -> Option<([u32; 2], u32)> {
        let (Self(connection, id), [mut width, mut height, mut depth]) = (self, [0; 3]);
        connection.ask(|xlib| {
            let geometry = xlib.XGetGeometry;
            // SAFETY: the program's display is open.
            let status = unsafe {
                geometry(connection.0, id, &mut 0, &mut 0, &mut 0, &mut width, &mut height, &mut 0, &mut depth)
            };
            (status != 0).then_some(([width, height], depth))
        })
    }

    /// `None` if it is not a window.
    pub fn visual_id(self) -> Option<c_ulong> {
        let (Self(connection, id), mut attributes) = (self, WindowAttributes::default());
        // SAFETY: the program's display is open.
        connection.ask(|xlib| unsafe {
            let status = (xlib.XGetWindowAttributes)(connection.0, id, &mut attributes);
            (status != 0 && attributes.visual != 0).then(|| (xlib.XVisualIDFromVisual)(attributes.visual))
        })
    }

    /// Shows `visit` the pixels, and sends them back if it says that it changed them. `None` if they cannot be had.
    pub fn with_pixels(self, [width, height]: [u32; 2], visit: impl FnOnce(Picture) -> bool) -> Option<()> {
        const Z_PIXMAP: c_int = 2;
        const LSB_FIRST: c_int = 0;
        let Self(Connection(display), id) = self;
        // SAFETY: the program's display is open, and an image has the bytes that its fields describe.
        self.0.ask(|xlib| unsafe {
            let image = (xlib.XGetImage)(display, id, 0, 0, width, height, !0, Z_PIXMAP);
            let &Image { data, byte_order, depth, bytes_per_line, bits_per_pixel, .. } = image.as_ref()?;
            let is_usable = (byte_order, bits_per_pixel, bytes_per_line as u32) == (LSB_FIRST, 32, width * 4);
            let bytes = || std::slice::from_raw_parts_mut(data, width as usize * height as usize * 4);
            if is_usable
                && visit(Picture { bytes: bytes(), has_alpha: depth == 32 })
                && let gc @ 1.. = (xlib.XCreateGC)(display, id, 0, 0)
            {
                (xlib.XPutImage)(display, id, gc, image, 0, 0, 0, 0, width, height);
                (xlib.XFreeGC)(display, gc);
                (xlib.XSync)(display, 0);
            }
            (xlib.XDestroyImage)(image);
            is_usable.then_some(())
        })
    }
}
