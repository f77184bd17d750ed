//! The loaded programs and libraries. Not by `dladdr`, which waits for other threads' constructors, and they may be
//! waiting for us.

use std::ffi::{CStr, OsStr, c_int, c_void};
use std::ops::Range;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

pub struct Module {
    pub path: PathBuf,
    /// What the loader added to the file's addresses.
    pub bias: usize,
    pub segments: Vec<Range<usize>>,
    /// Its `.eh_frame_hdr`.
    pub unwind_index: Option<Range<usize>>,
    is_program: bool,
}

/// The first answer that `visit` gives.
fn find<T, F: FnMut(&libc::dl_phdr_info) -> Option<T>>(visit: F) -> Option<T> {
    unsafe extern "C" fn step<T, F: FnMut(&libc::dl_phdr_info) -> Option<T>>(
        module: *mut libc::dl_phdr_info,
        _: usize,
        search: *mut c_void,
    ) -> c_int {
        // SAFETY: the loader passes a module, and the pair that it was given.
        let (module, (visit, found)) = unsafe { (&*module, &mut *search.cast::<(F, Option<T>)>()) };
        *found = visit(module);
        found.is_some().into()
    }

    let mut search: (F, Option<T>) = (visit, None);
    // SAFETY: `step` takes this pair.
    unsafe { libc::dl_iterate_phdr(Some(step::<T, F>), (&raw mut search).cast()) };
    search.1
}

/// How many modules the process has unloaded.
pub fn unloads() -> u64 {
    find(|module| Some(module.dlpi_subs)).unwrap_or(0)
}

/// Whether a module runs scripts, or makes foreign calls for them. Its frames are the same for every line of a script.
pub fn is_interpreter(module: &Path) -> bool {
    const NAMES: [&str; 15] = [
        "ffi",
        "_ctypes",
        "_cffi_backend",
        "python",
        "pypy",
        "lua",
        "luajit",
        "ruby",
        "perl",
        "tcl",
        "jvm",
        "lwjgl",
        "lwjgl_opengl",
        "node",
        "coreclr",
    ];
    let name = module.file_name().map_or(&[][..], OsStr::as_bytes);
    let name = name.strip_prefix(b"lib").unwrap_or(name);
    let stem = name.split(|&byte| !byte.is_ascii_alphabetic() && byte != b'_').next().unwrap_or_default();
    NAMES.iter().any(|known| known.as_bytes() == stem)
}

impl Module {
    pub fn at(address: usize) -> Option<Self> {
        find(|module| {
            // SAFETY: a module comes with its name and headers.
            let (name, headers) = unsafe {
                (
                    CStr::from_ptr(module.dlpi_name),
                    std::slice::from_raw_parts(module.dlpi_phdr, module.dlpi_phnum.into()),
                )
            };
            let bias = module.dlpi_addr as usize;
            let parts = |kind| {
                headers.iter().filter(move |header| header.p_type == kind).map(move |header| {
                    let start = bias.wrapping_add(header.p_vaddr as usize);
                    start..start + header.p_memsz as usize
                })
            };
            parts(libc::PT_LOAD).any(|segment| segment.contains(&address)).then(|| Self {
                path: OsStr::from_bytes(if name.is_empty() { c"/proc/self/exe" } else { name }.to_bytes()).into(),
                bias,
                segments: parts(libc::PT_LOAD).collect(),
                unwind_index: parts(libc::PT_GNU_EH_FRAME).next(),
                is_program: name.is_empty(),
            })
        })
    }

    /// Its path without links. The program's `errno` stays as it is.
    pub fn file(&self) -> PathBuf {
        // SAFETY: `errno` is this thread's own.
        unsafe {
            let errno = *libc::__errno_location();
            let file = self.path.canonicalize();
            *libc::__errno_location() = errno;
            file.unwrap_or_else(|_| self.path.clone())
        }
    }

    pub fn segment_at(&self, address: usize) -> Option<&Range<usize>> {
        self.segments.iter().find(|segment| segment.contains(&address))
    }

    /// In this crate's tests the program is all one module, and its frames are the ones to see.
    pub fn is_texshim(&self) -> bool {
        !self.is_program && self.segment_at(unloads as *const () as usize).is_some()
    }

    pub fn may_be_unloaded(&self) -> bool {
        !(self.is_program || self.is_texshim() || self.path.ends_with("libc.so.6"))
    }
}
