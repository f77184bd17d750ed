//! What each loaded library is to the layer, and which of the process's GLs is its driver.
//!
//! texshim has one function of each name, so it can stand before one GL only. Any other is left to the program.

use std::ffi::{CStr, CString, OsStr};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use once_cell::race::OnceBox;

use super::elf::{self, Object, file_name};
use super::linker::{self, Address};

const GL_LIBRARIES: &str = include_str!("../../codegen/gl-libraries.txt");
const OSMESA: &str = "libOSMesa.so.8";
/// What the libraries of libglvnd and Mesa load behind them.
const BACK_ENDS: [&str; 4] = ["libGLX_", "libEGL_", "libGLdispatch.", "libglapi."];

/// Libraries of one vendor share their contexts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Vendor {
    Glvnd,
    /// Mesa without libglvnd, as OSMesa always is.
    Mesa,
    /// Any other is known by the device and inode of its folder.
    Folder(u64, u64),
}

impl Vendor {
    /// Whether a function does the same in all of its libraries, because they share a dispatch table.
    pub fn has_dispatch(self) -> bool {
        !matches!(self, Self::Folder(..))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// This library, or a copy of it.
    Texshim,
    /// A file without a version, unless it is a link to one, is a GL that a program ships for itself, such as ANGLE.
    Gl {
        vendor: Vendor,
        is_shipped: bool,
    },
    BackEnd,
    /// If it exports GL functions, it is a tracer, a lazy stub, or a GL under a name of its own.
    Other,
}

/// A loaded object.
pub struct Module {
    pub path: CString,
    pub bias: usize,
    pub kind: Kind,
}

fn as_path(path: &CStr) -> &Path {
    Path::new(OsStr::from_bytes(path.to_bytes()))
}

/// The versioned names of the libraries that export GL or a window system.
pub fn library_names() -> impl Iterator<Item = &'static str> {
    GL_LIBRARIES.lines().chain([OSMESA])
}

/// With any version or none.
pub fn has_gl_name(path: &CStr) -> bool {
    let name = file_name(path);
    let mut stems = library_names().filter_map(|name| Some(name.rsplit_once('.')?.0));
    let may_be = [b"libG", b"libE", b"libO"].iter().any(|start| name.starts_with(*start));
    may_be && stems.any(|stem| name.starts_with(stem.as_bytes()))
}

fn kind(object: &Object) -> Kind {
    let needs = |start: &[u8]| object.needed().any(|name| name.to_bytes().starts_with(start));
    let is_versioned = |path: &Path| path.extension().is_some_and(|last| last != "so");
    let path = as_path(object.path());
    if object.soname().is_some_and(|name| name.to_bytes().starts_with(b"libtexshim.")) {
        Kind::Texshim
    } else if has_gl_name(object.path()) {
        let vendor = if needs(b"libGLdispatch.") {
            Vendor::Glvnd
        } else if needs(b"libglapi.") {
            Vendor::Mesa
        } else {
            let folder = path.parent().and_then(|folder| folder.metadata().ok());
            folder.map_or(Vendor::Folder(0, 0), |folder| Vendor::Folder(folder.dev(), folder.ino()))
        };
        let is_shipped = !is_versioned(path) && !path.canonicalize().is_ok_and(|file| is_versioned(&file));
        Kind::Gl { vendor, is_shipped }
    } else if BACK_ENDS.iter().any(|start| file_name(object.path()).starts_with(start.as_bytes())) {
        Kind::BackEnd
    } else {
        Kind::Other
    }
}

impl Module {
    pub fn of(object: &Object) -> Self {
        Self { path: object.path().into(), bias: object.bias(), kind: kind(object) }
    }

    /// `None` outside every loaded object, as a dispatch stub made at run time is.
    pub fn at(address: usize) -> Option<Self> {
        elf::find(|object| object.contains(address).then(|| Self::of(object)))
    }

    /// A function that it exports itself.
    pub fn own_function(&self, name: &CStr) -> Option<Address> {
        let in_object = |object: &Object| object.symbol(name).filter(|&address| object.has_code_at(address));
        Address::new(elf::find(|object| (object.bias() == self.bias).then(|| in_object(object)))?? as *mut _)
    }

    /// A function of this name in it, or in the libraries that it needs.
    pub fn function(&self, name: &CStr) -> Option<Address> {
        Address::new(elf::symbol_in_scope(self.bias, name)? as *mut _).filter(is_foreign_function)
    }
}

/// Whose this GL function is. Some vendors' libraries are empty, and need one that has all the functions.
pub fn kind_at(function: Address) -> Kind {
    let of_owner = |object: &Object| match kind(object) {
        Kind::Other => {
            let is_front = |it: &Object| has_gl_name(it.path()) && it.needed().any(|name| object.answers_to(name));
            elf::find(|each| is_front(each).then(|| kind(each))).unwrap_or(Kind::Other)
        }
        kind => kind,
    };
    elf::find(|object| object.contains(function.addr().get()).then(|| of_owner(object))).unwrap_or(Kind::BackEnd)
}

/// Not a variable that a loader named after the function, and not in a copy of texshim.
pub fn is_foreign_function(address: &Address) -> bool {
    let address = address.addr().get();
    let is_unfit = |object: &Object| !object.has_code_at(address) || kind(object) == Kind::Texshim;
    elf::find(|object| object.contains(address).then(|| is_unfit(object))) != Some(true)
}

/// What a program that is linked to this name would get without texshim.
pub fn global(name: &CStr) -> Option<Address> {
    linker::behind_texshim(name).filter(is_foreign_function)
}

static DRIVER: OnceBox<Vendor> = OnceBox::new();

/// `None` until the program has used a GL.
pub fn driver() -> Option<Vendor> {
    DRIVER.get().copied()
}

/// Makes the GL that has `function` the driver, unless there is one. A GL in the global scope comes first, since calls
/// by name must go there.
pub fn choose(function: Address) {
    let vendor_at = |address| if let Kind::Gl { vendor, .. } = kind_at(address) { Some(vendor) } else { None };
    if driver().is_none()
        && let Some(asked) = vendor_at(function)
    {
        _ = DRIVER.set(global(c"glGetString").and_then(vendor_at).unwrap_or(asked).into());
    }
}

/// The same, but a GL that the program has shipped and opened for itself is left alone.
pub fn choose_unless_shipped(name: &CStr, function: Address) {
    let is_private =
        || matches!(kind_at(function), Kind::Gl { is_shipped: true, .. }) && global(name) != Some(function);
    if driver().is_none() && !is_private() {
        choose(function);
    }
}
