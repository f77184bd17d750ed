//! The little of Xlib that windows need, loaded on first use. Xlib takes locks and runs the program's error handler,
//! so none of this may be called while the [`System`](super::system::System) is locked. It also waits in
//! `poll`, where a cancelled thread would unwind, so whatever talks to the server is [`unnoticed`].

mod drawable;
mod errors;

use std::ffi::{CStr, c_char, c_int, c_long, c_uint, c_ulong, c_void};
use std::ptr::NonNull;

use once_cell::sync::{Lazy, OnceCell};

use crate::host::unnoticed;
pub use drawable::{Drawable, Picture};
use drawable::{Image, WindowAttributes};
pub use errors::deliver_error;
use errors::{CloseHook, ErrorHook, Handler};

/// An open `Display *`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Connection(pub usize);

/// `XVisualInfo`.
#[repr(C)]
#[derive(Clone, Copy, Default)]
pub struct Visual {
    visual: usize,
    pub id: c_ulong,
    screen: c_int,
    pub depth: c_int,
    class: c_int,
    rest: [c_ulong; 4],
}

pub const TRUE_COLOR: c_int = 4;

type Int = *mut c_int;
type Unsigned = *mut c_uint;

macro_rules! xlib {
    ($($name:ident: fn($($parameter:ty),*) -> $returns:ty;)*) => {
        #[allow(non_snake_case)]
        struct Xlib {
            $($name: unsafe extern "C" fn($($parameter),*) -> $returns,)*
            /// Where Xlib keeps the program's error handler.
            handler: usize,
            default_handler: Handler,
        }

        // SAFETY: the fields have the types of Xlib's symbols.
        static XLIB: Lazy<Option<Xlib>> = Lazy::new(|| unsafe {
            let library = NonNull::new(libc::dlopen(LIBRARY.as_ptr(), libc::RTLD_LAZY))?;
            Some(Xlib {
                $($name: symbol(library, concat!(stringify!($name), "\0"))?,)*
                handler: symbol(library, "_XErrorFunction\0")?,
                default_handler: symbol(library, "_XDefaultError\0")?,
            })
        });
    };
}

xlib! {
    XOpenDisplay: fn(*const c_char) -> usize;
    XDefaultScreen: fn(usize) -> c_int;
    XScreenCount: fn(usize) -> c_int;
    XDefaultVisual: fn(usize, c_int) -> usize;
    XVisualIDFromVisual: fn(usize) -> c_ulong;
    XGetVisualInfo: fn(usize, c_long, &Visual, Int) -> *mut Visual;
    XFree: fn(*mut Visual) -> c_int;
    XGetGeometry: fn(usize, usize, *mut usize, Int, Int, Unsigned, Unsigned, Unsigned, Unsigned) -> c_int;
    XGetWindowAttributes: fn(usize, usize, &mut WindowAttributes) -> c_int;
    XGetImage: fn(usize, usize, c_int, c_int, c_uint, c_uint, c_ulong, c_int) -> *mut Image;
    XPutImage: fn(usize, usize, usize, *mut Image, c_int, c_int, c_int, c_int, c_uint, c_uint) -> c_int;
    XDestroyImage: fn(*mut Image) -> c_int;
    XCreateGC: fn(usize, usize, c_ulong, usize) -> usize;
    XFreeGC: fn(usize, usize) -> c_int;
    XSync: fn(usize, c_int) -> c_int;
    XNoOp: fn(usize) -> c_int;
    XNextRequest: fn(usize) -> c_ulong;
    XQueryExtension: fn(usize, *const c_char, Int, Int, Int) -> c_int;
    XAddExtension: fn(usize) -> *const c_int;
    XESetError: fn(usize, c_int, ErrorHook) -> usize;
    XESetCloseDisplay: fn(usize, c_int, CloseHook) -> usize;
}

const LIBRARY: &CStr = c"libX11.so.6";

/// # Safety
/// `name` ends in a null, and `T` is the type of that symbol's address.
unsafe fn symbol<T>(library: NonNull<c_void>, name: &str) -> Option<T> {
    // SAFETY: the caller's promise.
    unsafe { NonNull::new(libc::dlsym(library.as_ptr(), name.as_ptr().cast())).map(|it| std::mem::transmute_copy(&it)) }
}

fn is_loaded() -> bool {
    // SAFETY: this loads nothing.
    !unsafe { libc::dlopen(LIBRARY.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD) }.is_null()
}

impl Connection {
    /// texshim's own connection to the server that `DISPLAY` names.
    pub fn to_default_server() -> Option<Self> {
        // SAFETY: `XOpenDisplay` takes null.
        let open = |xlib: &Xlib| unnoticed(|| unsafe { (xlib.XOpenDisplay)(std::ptr::null()) });
        static OWN: OnceCell<usize> = OnceCell::new();
        Some(Self(*OWN.get_or_init(|| XLIB.as_ref().map_or(0, open)))).filter(|own| own.0 != 0)
    }

    /// The same, but only in a program that uses Xlib itself.
    pub fn of_x_program() -> Option<Self> {
        (Lazy::get(&XLIB).is_some() || is_loaded()).then(Self::to_default_server)?
    }

    /// An EGL native display, if it is Xlib's. Those of Wayland and GBM begin with a pointer into their library.
    ///
    /// # Safety
    /// `native` is a display of some window system.
    pub unsafe fn recognise(native: usize) -> Option<Self> {
        const FIRST_POINTER: usize = 4096;
        let is_pointer = native >= FIRST_POINTER && native.is_multiple_of(align_of::<usize>());
        // SAFETY: the caller's promise; `dladdr` only compares the address.
        let is_x = is_pointer
            && is_loaded()
            && unsafe { libc::dladdr(*(native as *const *const c_void), &mut std::mem::zeroed()) == 0 };
        is_x.then_some(Self(native))
    }

    fn xlib(self) -> Option<&'static Xlib> {
        (self.0 != 0).then(|| XLIB.as_ref())?
    }

    pub fn screen_count(self) -> i32 {
        // SAFETY: the program's display is open.
        self.xlib().map_or(0, |xlib| unsafe { (xlib.XScreenCount)(self.0) })
    }

    /// That of the default screen.
    pub fn default_visual_id(self) -> c_ulong {
        // SAFETY: the program's display is open.
        self.xlib().map_or(0, |xlib| unsafe {
            (xlib.XVisualIDFromVisual)((xlib.XDefaultVisual)(self.0, (xlib.XDefaultScreen)(self.0)))
        })
    }

    /// The default screen's default visual, and then its other true-colour ones.
    pub fn visuals(self) -> Vec<Visual> {
        const VISUAL_SCREEN_MASK: c_long = 2;
        let (Some(xlib), default, mut count) = (self.xlib(), self.default_visual_id(), 0) else { return Vec::new() };
        // SAFETY: the program's display is open, and the array has `count` elements.
        let mut visuals: Vec<_> = unsafe {
            let template = Visual { screen: (xlib.XDefaultScreen)(self.0), ..Visual::default() };
            let array = (xlib.XGetVisualInfo)(self.0, VISUAL_SCREEN_MASK, &template, &mut count);
            let all = (0..count as usize).map(|index| *array.add(index));
            let visuals = all.filter(|visual| visual.id == default || visual.class == TRUE_COLOR).collect();
            (xlib.XFree)(array);
            visuals
        };
        visuals.sort_by_key(|visual| visual.id != default);
        visuals
    }

    /// An `XVisualInfo *` for the program to free, or null.
    pub fn visual_info(self, id: c_ulong) -> *mut Visual {
        const VISUAL_ID_MASK: c_long = 1;
        let template = Visual { id, ..Visual::default() };
        // SAFETY: the program's display is open.
        let find = |xlib: &Xlib| unsafe { (xlib.XGetVisualInfo)(self.0, VISUAL_ID_MASK, &template, &mut 0) };
        self.xlib().map_or(std::ptr::null_mut(), find)
    }

    /// The opcode, first event and first error of the server's own GLX.
    pub fn glx_codes(self) -> Option<[i32; 3]> {
        let (xlib, [mut opcode, mut event, mut error]) = (self.xlib()?, [0; 3]);
        // SAFETY: the program's display is open.
        let query = || unsafe { (xlib.XQueryExtension)(self.0, c"GLX".as_ptr(), &mut opcode, &mut event, &mut error) };
        (unnoticed(query) != 0).then_some([opcode, event, error])
    }
}
