//! Where the program called from, as bare addresses. `texshim run` turns them into names and lines.

use std::ffi::{CStr, OsStr, c_int, c_void};
use std::ops::Range;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::PathBuf;

use once_cell::race::OnceBox;
use texshim_journal::Frame;

/// Enough to see past a loader's and an engine's wrappers.
const MOST_FRAMES: usize = 6;

/// The innermost calls outside texshim; unused entries are zero.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Stack([usize; MOST_FRAMES]);

// libgcc's unwinder, which the Rust runtime links already.
unsafe extern "C" {
    fn _Unwind_Backtrace(step: unsafe extern "C" fn(*mut c_void, *mut c_void) -> c_int, state: *mut c_void) -> c_int;
    fn _Unwind_GetIP(frame: *mut c_void) -> usize;
}

impl Stack {
    pub fn capture() -> Self {
        struct Walk {
            own_code: Range<usize>,
            stack: Stack,
            depth: usize,
        }

        unsafe extern "C" fn step(frame: *mut c_void, walk: *mut c_void) -> c_int {
            // SAFETY: the unwinder passes its frame, and the `Walk` that it was given.
            let (returns_to, walk) = unsafe { (_Unwind_GetIP(frame), &mut *walk.cast::<Walk>()) };
            if returns_to != 0 && !walk.own_code.contains(&returns_to) {
                walk.stack.0[walk.depth] = returns_to - 1;
                walk.depth += 1;
            }
            c_int::from(walk.depth == MOST_FRAMES)
        }

        static OWN_CODE: OnceBox<Range<usize>> = OnceBox::new();
        let own_code =
            OWN_CODE.get_or_init(|| Segment::at(step as *const () as usize).map_or(0..0, |own| own.addresses).into());
        let mut walk = Walk { own_code: own_code.clone(), stack: Self::default(), depth: 0 };
        // SAFETY: `step` takes a `Walk`, and stops the unwinder once that is full.
        unsafe { _Unwind_Backtrace(step, (&raw mut walk).cast()) };
        walk.stack
    }

    pub fn frames(&self) -> Vec<Frame> {
        let frame = |&address: &usize| {
            let Segment { path, bias, .. } = Segment::at(address)?;
            let module = path.canonicalize().unwrap_or(path).into_os_string().into_vec();
            Some(Frame { module, address: address.wrapping_sub(bias) as u64 })
        };
        self.0.iter().filter_map(frame).collect()
    }
}

/// A loaded part of a program or library.
struct Segment {
    path: PathBuf,
    addresses: Range<usize>,
    /// What the loader added to the file's addresses.
    bias: usize,
}

impl Segment {
    /// Not `dladdr`, which waits for other threads' constructors, and they may be waiting for us.
    fn at(address: usize) -> Option<Self> {
        type Search = (usize, Option<Segment>);

        unsafe extern "C" fn visit(module: *mut libc::dl_phdr_info, _: usize, search: *mut c_void) -> c_int {
            // SAFETY: the loader passes a module with its name and headers, and the `Search` that it was given.
            let (name, headers, bias, (address, found)) = unsafe {
                let module = &*module;
                let headers = std::slice::from_raw_parts(module.dlpi_phdr, module.dlpi_phnum.into());
                (CStr::from_ptr(module.dlpi_name), headers, module.dlpi_addr as usize, &mut *search.cast::<Search>())
            };
            let mut loaded = headers.iter().filter(|header| header.p_type == libc::PT_LOAD).map(|header| {
                let start = bias.wrapping_add(header.p_vaddr as usize);
                start..start + header.p_memsz as usize
            });
            *found = loaded.find(|addresses| addresses.contains(address)).map(|addresses| {
                let name = if name.is_empty() { c"/proc/self/exe" } else { name };
                Segment { path: OsStr::from_bytes(name.to_bytes()).into(), addresses, bias }
            });
            c_int::from(found.is_some())
        }

        let mut search: Search = (address, None);
        // SAFETY: `visit` takes a `Search`.
        unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut search).cast()) };
        search.1
    }
}
