//! Finding libtexshim, and the few of its functions that the command calls.

use std::env;
use std::ffi::{CStr, CString, OsStr, c_char, c_int, c_void};
use std::fs::File;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use object::{Object, ObjectSymbol, ReadCache};
use texshim_journal::Set;

type Result<T = ()> = std::result::Result<T, String>;
pub type GetProcAddress = unsafe extern "system" fn(*const c_char) -> *mut c_void;

/// Beside the command, as cargo leaves it, or in the library folder of the prefix that the command is installed in.
pub fn locate() -> Result<PathBuf> {
    if let Some(given) = env::var_os("TEXSHIM_LIBRARY").filter(|given| !given.is_empty()) {
        return Path::new(&given).canonicalize().map_err(|error| format!("TEXSHIM_LIBRARY is {given:?}: {error}"));
    }
    let command = env::current_exe().map_err(|error| format!("cannot tell where this command is: {error}"))?;
    let own_folder = command.parent().unwrap_or(Path::new("/"));
    let multiarch = format!("../lib/{}-linux-gnu", env::consts::ARCH);
    let folders = [".", "../lib", "../lib64", &multiarch].map(|folder| own_folder.join(folder));
    let mut files =
        folders.iter().flat_map(|folder| ["libtexshim.so.0", "libtexshim.so"].map(|name| folder.join(name)));
    files.find_map(|file| file.canonicalize().ok()).ok_or_else(|| {
        format!(
            "cannot find libtexshim.so in {} or in the lib folder beside it; build it with `cargo build --release \
             --workspace`, or set TEXSHIM_LIBRARY to its path",
            own_folder.display()
        )
    })
}

pub fn system_has_gl() -> bool {
    // SAFETY: these are the system's own libraries.
    ["libGL.so.1", "libEGL.so.1"]
        .into_iter()
        .any(|name| unsafe { libloading::Library::new(name) }.map(std::mem::forget).is_ok())
}

/// The library exports every command that GL has.
pub fn gl_commands(library: &Path) -> Option<Set<String>> {
    let data = ReadCache::new(File::open(library).ok()?);
    let object = object::File::parse(&data).ok()?;
    let names = object.dynamic_symbols().filter(ObjectSymbol::is_definition).filter_map(|symbol| symbol.name().ok());
    Some(names.filter(|name| name.starts_with("gl")).map(String::from).collect())
}

/// Loaded with `RTLD_LOCAL`, so that a driver in this process never sees it.
pub struct Library(libloading::Library);

fn c_string(text: impl AsRef<OsStr>) -> Result<CString> {
    CString::new(text.as_ref().as_bytes()).map_err(|error| error.to_string())
}

/// Calls a function of `texshim.h`, whose signature is repeated in the call.
macro_rules! call {
    ($library:expr, $name:ident($($argument:expr => $type:ty),*) -> $returns:ty) => {{
        type Function = unsafe extern "C" fn($($type),*) -> $returns;
        // SAFETY: the signature is the header's, and each pointer is to a live string or config.
        unsafe {
            let function = $library.0.get::<Function>(stringify!($name).as_bytes());
            function.map_err(|error| format!("libtexshim is older than this command: {error}"))?($($argument),*)
        }
    }};
}

impl Library {
    pub fn open(path: &Path) -> Result<Self> {
        // SAFETY: the library runs nothing as it loads.
        unsafe { libloading::Library::new(path) }.map(Self).map_err(|error| format!("cannot load the library: {error}"))
    }

    fn text(&self, text: *const c_char) -> Result<String> {
        if text.is_null() {
            return Err(self.failure()?);
        }
        // SAFETY: the library has just returned this string.
        Ok(unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
    }

    fn failure(&self) -> Result<String> {
        self.text(call!(self, texshim_status_message() -> *const c_char))
    }

    fn outcome(&self, status: c_int) -> Result {
        if status == 0 { Ok(()) } else { Err(self.failure()?) }
    }

    pub fn check_setting(&self, name: &str, value: &OsStr) -> Result {
        let (name, value) = (c_string(name)?, c_string(value)?);
        let (name, value) = (name.as_ptr(), value.as_ptr());
        self.outcome(call!(self, texshim_setting_check(name => *const c_char, value => *const c_char) -> c_int))
    }

    /// The library lists them when it refuses one.
    pub fn warning_kinds(&self) -> Result<Vec<String>> {
        let refusal = self.check_setting("warnings", OsStr::new("?")).err().unwrap_or_default();
        let (_, kinds) = refusal.rsplit_once("one of ").ok_or("libtexshim does not name its kinds of warning")?;
        Ok(kinds.split(", ").map(String::from).collect())
    }

    /// The settings of this process's environment.
    pub fn config(&self) -> Result<Config<'_>> {
        Ok(Config { library: self, raw: call!(self, texshim_config_create() -> *mut c_void) })
    }
}

/// A `texshim_config`, which lasts as long as the command.
pub struct Config<'a> {
    library: &'a Library,
    raw: *mut c_void,
}

impl Config<'_> {
    pub fn describe(&self) -> Result<String> {
        self.library.text(call!(self.library, texshim_config_describe(self.raw => *mut c_void) -> *const c_char))
    }

    pub fn save(&self, file: &Path) -> Result {
        let Self { library, raw } = *self;
        let file = c_string(file)?;
        library
            .outcome(call!(library, texshim_config_save(raw => *mut c_void, file.as_ptr() => *const c_char) -> c_int))
    }

    /// The driver that `lookup` leads to has a current context.
    pub fn copy_driver(&self, lookup: GetProcAddress) -> Result {
        let Self { library, raw } = *self;
        library
            .outcome(call!(library, texshim_config_copy_driver(raw => *mut c_void, lookup => GetProcAddress) -> c_int))
    }
}
