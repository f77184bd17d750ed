//! The driver's libraries, and the driver's own function of each name.

use std::ffi::{CStr, OsStr, c_char, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::ptr::{NonNull, null_mut};
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use super::linker::{self, Address, Library};
use crate::gl::Command;

/// The libraries that export GL's own functions, and then those of the window systems.
const GL_LIBRARIES: [&str; 3] = ["libGL.so", "libOpenGL.so", "libGLESv2.so"];
const OTHER_LIBRARIES: [&str; 3] = ["libGLX.so", "libEGL.so", "libOSMesa.so"];
/// What libglvnd loads behind them.
const VENDOR_LIBRARIES: [&str; 2] = ["libGLX_", "libEGL_"];

static FUNCTIONS: [AtomicPtr<c_void>; Command::COUNT] = [const { AtomicPtr::new(null_mut()) }; _];

/// The driver's own function. `None` while no loaded driver has it.
#[inline(always)]
pub fn function(command: Command) -> Option<Address> {
    NonNull::new(FUNCTIONS[command.index()].load(Relaxed)).or_else(|| find_and_remember(command))
}

#[cold]
#[inline(never)]
fn find_and_remember(command: Command) -> Option<Address> {
    let name = command.c_name();
    let lookups: &[&CStr] = match command.name() {
        name if name.starts_with("glX") => &[c"glXGetProcAddressARB"],
        name if name.starts_with("egl") => &[c"eglGetProcAddress"],
        _ => &[c"glXGetProcAddressARB", c"eglGetProcAddress", c"OSMesaGetProcAddress"],
    };
    let look_up = |lookup: &&CStr| {
        type GetProcAddress = unsafe extern "C" fn(*const c_char) -> Option<Address>;
        // SAFETY: each of these takes a name and returns a function.
        unsafe { std::mem::transmute::<Address, GetProcAddress>(exported(lookup)?)(name.as_ptr()) }
            .filter(is_drivers_function)
    };
    let found = exported(name).or_else(|| lookups.iter().find_map(look_up))?;
    FUNCTIONS[command.index()].store(found.as_ptr(), Relaxed);
    Some(found)
}

/// What the program would have linked to, or else what it can have opened with `RTLD_LOCAL`.
pub fn exported(name: &CStr) -> Option<Address> {
    // SAFETY: `RTLD_NEXT` is always a handle.
    let next = unsafe { linker::symbol(libc::RTLD_NEXT, name) };
    next.filter(is_drivers_function)
        .or_else(|| drivers(is_driver_path).find_map(|library| library.symbol(name).filter(is_drivers_function)))
}

/// Not a variable that a loader named after the function, and not in a copy of texshim. Pins the function's library.
fn is_drivers_function(address: &Address) -> bool {
    linker::origin(address.as_ptr()).is_none_or(|origin| !origin.is_variable && !is_texshim(&origin.path))
}

fn is_texshim(path: &CStr) -> bool {
    // A look-up also searches the libraries that this one needs.
    let telltale = Library::pin(path).and_then(|library| library.symbol(c"texshim_context_create"));
    telltale.and_then(|address| linker::origin(address.as_ptr())).is_some_and(|origin| *origin.path == *path)
}

fn file_name_starts(path: &Path, prefixes: &[&str]) -> bool {
    let name = path.file_name().unwrap_or_default().as_bytes();
    prefixes.iter().any(|prefix| name.starts_with(prefix.as_bytes()))
}

fn as_path(path: &CStr) -> &Path {
    Path::new(OsStr::from_bytes(path.to_bytes()))
}

/// A file without a version, unless it is a link to one, is a GL that a program ships for itself, such as ANGLE.
fn is_system_library(path: &CStr, names: &[&str]) -> bool {
    let (path, is_versioned) = (as_path(path), |path: &Path| path.extension().is_some_and(|last| last != "so"));
    file_name_starts(path, names) && (is_versioned(path) || path.canonicalize().is_ok_and(|file| is_versioned(&file)))
}

fn is_driver_path(path: &CStr) -> bool {
    is_system_library(path, &GL_LIBRARIES) || is_system_library(path, &OTHER_LIBRARIES)
}

fn drivers(wanted: fn(&CStr) -> bool) -> impl Iterator<Item = Library> {
    linker::loaded(wanted).into_iter().filter(|path| !is_texshim(path)).filter_map(|path| Library::pin(&path))
}

/// Whether `address` is what one of the driver's libraries exports as `name`.
pub fn exports(name: &CStr, address: Address) -> bool {
    drivers(is_driver_path).any(|library| library.symbol(name) == Some(address))
}

/// Whether `handle` is of a driver library in which a program would look for GL's own functions.
pub fn is_gl_library(handle: *mut c_void) -> bool {
    drivers(|path| is_system_library(path, &GL_LIBRARIES)).any(|library| library.handle() == handle)
}

/// Whether this code is part of the driver, which may be built on another GL and must get that one's own functions.
pub fn is_driver_code(address: *const c_void) -> bool {
    linker::origin(address).is_some_and(|origin| {
        is_driver_path(&origin.path) || file_name_starts(as_path(&origin.path), &VENDOR_LIBRARIES)
    })
}
