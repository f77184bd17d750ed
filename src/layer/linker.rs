//! The dynamic linker, reached without passing through texshim's own `dlsym` or a tracer's `dlopen`.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::mem::transmute;
use std::ptr::{NonNull, null, null_mut};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

pub type Address = NonNull<c_void>;
pub type Dlsym = unsafe extern "C" fn(*mut c_void, *const c_char) -> *mut c_void;
type Dlopen = unsafe extern "C" fn(*const c_char, c_int) -> *mut c_void;

/// Sanitizers call `dlsym` before they can serve `malloc` or thread-locals, so this uses neither.
#[inline]
fn cached(slot: &AtomicPtr<c_void>, find: impl FnOnce() -> *mut c_void) -> *mut c_void {
    if slot.load(Relaxed).is_null() {
        slot.store(find(), Relaxed);
    }
    slot.load(Relaxed)
}

/// Only the C library's function has a symbol version: that of glibc 2.34, or the architecture's first.
fn in_libc(name: &CStr) -> *mut c_void {
    // The C library comes before texshim when only another library needs GL.
    let scopes = [libc::RTLD_NEXT, libc::RTLD_DEFAULT].into_iter();
    let places = scopes.flat_map(|scope| [c"GLIBC_2.34", c"GLIBC_2.2.5", c"GLIBC_2.17"].map(|each| (scope, each)));
    // SAFETY: both names are C strings.
    let mut found = places.map(|(scope, version)| unsafe { libc::dlvsym(scope, name.as_ptr(), version.as_ptr()) });
    found.find(|address| !address.is_null()).unwrap_or_default()
}

pub fn libc_dlsym() -> Option<Dlsym> {
    static FOUND: AtomicPtr<c_void> = AtomicPtr::new(null_mut());
    // SAFETY: this is `dlsym`, or null.
    unsafe { transmute::<*mut c_void, Option<Dlsym>>(cached(&FOUND, || in_libc(c"dlsym"))) }
}

/// The `dlsym` that the program would have called without texshim, which may be another interposer's.
pub fn next_dlsym() -> *mut c_void {
    static FOUND: AtomicPtr<c_void> = AtomicPtr::new(null_mut());
    let of_libc = || libc_dlsym().map_or(null_mut(), |function| function as *mut c_void);
    cached(&FOUND, || behind_texshim(c"dlsym").map_or_else(of_libc, NonNull::as_ptr))
}

/// A failure of texshim's own must not show in the program's next `dlerror`.
pub fn quiet(result: *mut c_void) -> Option<Address> {
    if result.is_null() {
        // SAFETY: `dlerror` has no preconditions. The first call takes the message, and the second frees it.
        unsafe { (libc::dlerror(), libc::dlerror()) };
    }
    NonNull::new(result)
}

/// # Safety
/// `handle` is one that `dlsym` takes.
pub unsafe fn symbol(handle: *mut c_void, name: &CStr) -> Option<Address> {
    // SAFETY: the caller's promise.
    quiet(unsafe { libc_dlsym()?(handle, name.as_ptr()) })
}

/// The next definition in the global scope.
pub fn behind_texshim(name: &CStr) -> Option<Address> {
    // SAFETY: `RTLD_NEXT` is always a handle.
    unsafe { symbol(libc::RTLD_NEXT, name) }
}

/// It calls no function, not even `strlen`.
///
/// # Safety
/// `handle` came from `dlopen`.
pub unsafe fn is_c_library(handle: *mut c_void) -> bool {
    // SAFETY: a handle is a `struct link_map`, whose second word is its path, and no byte past the terminator is read.
    let byte = |index| unsafe { *(*handle.cast::<*const u8>().add(1)).add(index) };
    let length = (0..).take_while(|&index| byte(index) != 0).count();
    let ends_with = |name: &[u8]| {
        length >= name.len() && name.iter().zip(length - name.len()..).all(|(&each, index)| byte(index) == each)
    };
    ends_with(b"/libc.so.6") || ends_with(b"/libdl.so.2") || ends_with(b"/libpthread.so.0")
}

/// An object that stays loaded, so that its functions can be remembered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Library(Address);

impl Library {
    fn opened(path: &CStr, flags: c_int) -> Option<Self> {
        static FOUND: AtomicPtr<c_void> = AtomicPtr::new(null_mut());
        let path = if path.is_empty() { null() } else { path.as_ptr() };
        // SAFETY: this is `dlopen`, or null, and the path is a C string or stands for the program.
        let handle =
            unsafe { transmute::<*mut c_void, Option<Dlopen>>(cached(&FOUND, || in_libc(c"dlopen")))?(path, flags) };
        quiet(handle).map(Self)
    }

    /// Loads it if need be, with `RTLD_LOCAL`.
    pub fn load(name: &CStr) -> Option<Self> {
        Self::opened(name, libc::RTLD_LAZY)
    }

    /// One that is loaded already. The program's path is empty.
    pub fn pin(path: &CStr) -> Option<Self> {
        Self::opened(path, libc::RTLD_LAZY | libc::RTLD_NOLOAD)
    }

    pub fn handle(self) -> *mut c_void {
        self.0.as_ptr()
    }

    /// It also searches the libraries that this one needs.
    pub fn symbol(self, name: &CStr) -> Option<Address> {
        // SAFETY: the handle is never closed.
        unsafe { symbol(self.handle(), name) }
    }
}
