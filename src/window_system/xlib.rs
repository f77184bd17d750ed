//! The little of Xlib that windows need, loaded on first use. Xlib takes locks and runs the program's error handler,
//! so none of this may be called while the [`System`](super::system::System) is locked.

use std::ffi::{CStr, c_char, c_int, c_long, c_uint, c_ulong, c_void};

use once_cell::sync::Lazy;

/// An open `Display *`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Connection(pub usize);

/// A window or pixmap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Drawable(pub Connection, pub usize);

#[repr(C)]
#[derive(Default)]
struct VisualInfo {
    visual: usize,
    id: c_ulong,
    rest: [c_ulong; 6],
}

type Int = *mut c_int;
type Unsigned = *mut c_uint;

struct Xlib {
    open_display: unsafe extern "C" fn(*const c_char) -> usize,
    default_screen: unsafe extern "C" fn(usize) -> c_int,
    default_visual: unsafe extern "C" fn(usize, c_int) -> usize,
    visual_id: unsafe extern "C" fn(usize) -> c_ulong,
    visual_info: unsafe extern "C" fn(usize, c_long, *mut VisualInfo, Int) -> usize,
    geometry: unsafe extern "C" fn(usize, usize, *mut usize, Int, Int, Unsigned, Unsigned, Unsigned, Unsigned) -> c_int,
}

const LIBRARY: &CStr = c"libX11.so.6";

/// # Safety
/// `F` is the type of the function of this name.
unsafe fn function<F>(library: *mut c_void, name: &CStr) -> Option<F> {
    // SAFETY: the caller's promise.
    unsafe { std::ptr::NonNull::new(libc::dlsym(library, name.as_ptr())).map(|found| std::mem::transmute_copy(&found)) }
}

// SAFETY: the fields have the types of Xlib's functions.
static XLIB: Lazy<Option<Xlib>> = Lazy::new(|| unsafe {
    let library = std::ptr::NonNull::new(libc::dlopen(LIBRARY.as_ptr(), libc::RTLD_LAZY))?.as_ptr();
    Some(Xlib {
        open_display: function(library, c"XOpenDisplay")?,
        default_screen: function(library, c"XDefaultScreen")?,
        default_visual: function(library, c"XDefaultVisual")?,
        visual_id: function(library, c"XVisualIDFromVisual")?,
        visual_info: function(library, c"XGetVisualInfo")?,
        geometry: function(library, c"XGetGeometry")?,
    })
});

impl Connection {
    /// texshim's own connection to the server that `DISPLAY` names.
    pub fn to_default_server() -> Option<Self> {
        // SAFETY: `XOpenDisplay` takes null.
        static OWN: Lazy<usize> =
            Lazy::new(|| XLIB.as_ref().map_or(0, |xlib| unsafe { (xlib.open_display)(std::ptr::null()) }));
        (*OWN != 0).then(|| Self(*OWN))
    }

    /// An EGL native display, if it is Xlib's. Those of Wayland and GBM begin with a pointer into their library.
    ///
    /// # Safety
    /// `native` is a display of some window system.
    pub unsafe fn recognise(native: usize) -> Option<Self> {
        const FIRST_POINTER: usize = 4096;
        // SAFETY: the caller's promise; `dladdr` only compares the address.
        let is_x = native >= FIRST_POINTER
            && unsafe {
                !libc::dlopen(LIBRARY.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD).is_null()
                    && libc::dladdr(*(native as *const *const c_void), &mut std::mem::zeroed()) == 0
            };
        is_x.then_some(Self(native))
    }

    fn xlib(self) -> Option<&'static Xlib> {
        (self.0 != 0).then(|| XLIB.as_ref())?
    }

    /// The default screen's default visual, which every config uses: no pixel is ever shown.
    pub fn visual_id(self) -> u32 {
        // SAFETY: the program's display is open.
        self.xlib().map_or(0, |xlib| unsafe {
            (xlib.visual_id)((xlib.default_visual)(self.0, (xlib.default_screen)(self.0))) as u32
        })
    }

    /// An `XVisualInfo *` for the program to free, or 0.
    pub fn visual_info(self) -> usize {
        const VISUAL_ID_MASK: c_long = 1;
        let mut template = VisualInfo { id: self.visual_id().into(), ..VisualInfo::default() };
        // SAFETY: the program's display is open.
        self.xlib().map_or(0, |xlib| unsafe { (xlib.visual_info)(self.0, VISUAL_ID_MASK, &mut template, &mut 0) })
    }
}

impl Drawable {
    pub fn size(self) -> Option<[u32; 2]> {
        let (Self(connection, id), mut width, mut height) = (self, 0, 0);
        let geometry = connection.xlib().filter(|_| id != 0)?.geometry;
        // SAFETY: the program's display is open. A bad id goes to the program's error handler.
        let status =
            unsafe { geometry(connection.0, id, &mut 0, &mut 0, &mut 0, &mut width, &mut height, &mut 0, &mut 0) };
        (status != 0).then(|| [width, height].map(|length| length.min(super::configs::LARGEST)))
    }
}
