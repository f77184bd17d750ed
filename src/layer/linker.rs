//! The dynamic linker, reached without passing through texshim's own `dlsym`.

use std::ffi::{CStr, CString, c_int, c_void};
use std::mem::{MaybeUninit, transmute};
use std::ptr::{NonNull, null_mut};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

pub type Address = NonNull<c_void>;
type Dlsym = unsafe extern "C" fn(*mut c_void, *const libc::c_char) -> *mut c_void;

/// Sanitizers call `dlsym` before they can serve `malloc` or thread-locals, so this uses neither.
#[inline]
fn cached(slot: &AtomicPtr<c_void>, find: impl FnOnce() -> *mut c_void) -> *mut c_void {
    if slot.load(Relaxed).is_null() {
        slot.store(find(), Relaxed);
    }
    slot.load(Relaxed)
}

/// The C library's `dlsym`. Only it has a symbol version: that of glibc 2.34, or the architecture's first.
fn libc_dlsym() -> Option<Dlsym> {
    static FOUND: AtomicPtr<c_void> = AtomicPtr::new(null_mut());
    let address = cached(&FOUND, || {
        // The C library comes before texshim when only another library needs GL.
        let scopes = [libc::RTLD_NEXT, libc::RTLD_DEFAULT].into_iter();
        let places = scopes.flat_map(|scope| [c"GLIBC_2.34", c"GLIBC_2.2.5", c"GLIBC_2.17"].map(|each| (scope, each)));
        // SAFETY: both names are C strings.
        let mut found =
            places.map(|(scope, version)| unsafe { libc::dlvsym(scope, c"dlsym".as_ptr(), version.as_ptr()) });
        found.find(|address| !address.is_null()).unwrap_or_default()
    });
    // SAFETY: this is `dlsym`, or null.
    unsafe { transmute::<*mut c_void, Option<Dlsym>>(address) }
}

/// The `dlsym` that the program would have called without texshim, which may be another interposer's.
pub fn next_dlsym() -> *mut c_void {
    static FOUND: AtomicPtr<c_void> = AtomicPtr::new(null_mut());
    let of_libc = || libc_dlsym().map_or(null_mut(), |function| function as *mut c_void);
    // SAFETY: `RTLD_NEXT` is always a handle.
    cached(&FOUND, || unsafe { symbol(libc::RTLD_NEXT, c"dlsym") }.map_or_else(of_libc, NonNull::as_ptr))
}

/// A failure of texshim's own must not show in the program's next `dlerror`.
fn quiet(result: *mut c_void) -> Option<Address> {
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

/// A loaded object that stays loaded, so that its functions can be remembered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Library(Address);

impl Library {
    pub fn pin(path: &CStr) -> Option<Self> {
        // SAFETY: with `RTLD_NOLOAD` no code is loaded or run.
        quiet(unsafe { libc::dlopen(path.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD) }).map(Self)
    }

    pub fn handle(self) -> *mut c_void {
        self.0.as_ptr()
    }

    pub fn symbol(self, name: &CStr) -> Option<Address> {
        // SAFETY: the handle is never closed.
        unsafe { symbol(self.handle(), name) }
    }
}

/// What the linker knows about an address.
pub struct Origin {
    pub path: CString,
    pub is_variable: bool,
}

/// `None` outside every loaded object, as a dispatch stub made at run time is.
pub fn origin(address: *const c_void) -> Option<Origin> {
    const RTLD_DL_SYMENT: c_int = 1;
    const STT_OBJECT: u8 = 1;
    let (mut info, mut entry) = (MaybeUninit::<libc::Dl_info>::zeroed(), null_mut());
    // SAFETY: `dladdr1` fills `info` when it succeeds, and points `entry` at a symbol table entry or at nothing.
    unsafe {
        (libc::dladdr1(address, info.as_mut_ptr(), &mut entry, RTLD_DL_SYMENT) != 0).then(|| Origin {
            path: CStr::from_ptr(info.assume_init().dli_fname).into(),
            is_variable: entry
                .cast::<libc::Elf64_Sym>()
                .as_ref()
                .is_some_and(|entry| entry.st_info & 0xF == STT_OBJECT),
        })
    }
}

unsafe extern "C" {
    /// Where this library is loaded.
    static __ehdr_start: u8;
}

/// The paths of the other loaded objects that `wanted` picks, in the order of loading. No file is searched for.
pub fn loaded(wanted: fn(&CStr) -> bool) -> Vec<CString> {
    type Search = (fn(&CStr) -> bool, Vec<CString>);
    unsafe extern "C" fn visit(object: *mut libc::dl_phdr_info, _: usize, search: *mut c_void) -> c_int {
        // SAFETY: the linker describes a loaded object, and `search` is the one below.
        let (path, (wanted, found)) = unsafe { (CStr::from_ptr((*object).dlpi_name), &mut *search.cast::<Search>()) };
        // SAFETY: as above.
        if unsafe { (*object).dlpi_addr } != (&raw const __ehdr_start).addr() as u64 && wanted(path) {
            found.push(path.into());
        }
        0
    }
    let mut search: Search = (wanted, Vec::new());
    // SAFETY: `search` outlives the call.
    unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut search).cast()) };
    search.1
}
