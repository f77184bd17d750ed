//! Whether the program has texshim as its GL, or only as a guest that was preloaded into it.

use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::elf::{self, file_name};
use super::linker::Library;
use super::vendor::{self, Kind, has_gl_name};

static IS_WANTED: AtomicBool = AtomicBool::new(false);

/// Called when the program looks a function up in texshim, or its GL turns out to be texshim.
pub fn note_wanted() {
    IS_WANTED.store(true, Relaxed);
}

/// A guest never serves EGL or GLX itself. It stops being one when a library that is linked to it is loaded.
pub fn is_guest() -> bool {
    static LOADS_SEEN: AtomicU64 = AtomicU64::new(0);
    if IS_WANTED.load(Relaxed) {
        return false;
    }
    let loads = elf::loads();
    if loads != LOADS_SEEN.load(Relaxed) {
        if !is_preloaded() || is_linked() {
            note_wanted();
            return false;
        }
        LOADS_SEEN.store(loads, Relaxed);
    }
    true
}

/// Or linked: either puts it before the C library. Under one of GL's names it is the program's GL wherever it is.
fn is_preloaded() -> bool {
    let mut is_past_libc = false;
    let own = elf::find(|object| {
        is_past_libc |= file_name(object.path()).starts_with(b"libc.so");
        object.is_this_library().then(|| CString::from(object.path()))
    });
    let is_listed = |name: &[u8]| {
        let list = std::env::var_os("LD_PRELOAD").unwrap_or_default();
        list.as_bytes().split(|byte| b": /".contains(byte)).any(|part| part == name)
    };
    own.is_some_and(|own| !has_gl_name(&own) && (!is_past_libc || is_listed(file_name(&own))))
}

fn is_linked() -> bool {
    elf::find(|object| object.needed().any(|name| file_name(name).starts_with(b"libtexshim.")).then_some(())).is_some()
}

pub fn is_texshim(library: Library) -> bool {
    library.symbol(c"eglGetDisplay").is_some_and(|function| vendor::kind_at(function) == Kind::Texshim)
}
