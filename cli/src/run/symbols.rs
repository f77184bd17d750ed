//! From addresses to functions, files and lines.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::fs::File;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use addr2line::Loader;
use object::{Object, ReadCache};
use texshim_journal::Frame;

use crate::report::Location;

#[derive(Default)]
pub struct Symbols {
    modules: HashMap<PathBuf, Option<Loader>>,
    known: HashMap<Frame, Vec<Location>>,
}

/// The file that a module's debug information was split into, looked for where GDB looks.
fn debug_file(module: &Path) -> Option<PathBuf> {
    let data = ReadCache::new(File::open(module).ok()?);
    let object = object::File::parse(&data).ok()?;
    let by_id = object.build_id().ok().flatten().and_then(<[u8]>::split_first).map(|(first, rest)| {
        let rest: String = rest.iter().map(|byte| format!("{byte:02x}")).collect();
        PathBuf::from(format!("/usr/lib/debug/.build-id/{first:02x}/{rest}.debug"))
    });
    let by_link = object.gnu_debuglink().ok().flatten().into_iter().flat_map(|(name, _)| {
        let name = OsStr::from_bytes(name);
        [module.with_file_name(name), module.with_file_name(".debug").join(name)]
    });
    by_id.into_iter().chain(by_link).find(|file| file.is_file())
}

/// An optimiser names its copies of `load` such as `load.constprop.0`, and differently in each build.
fn without_clone_marks(mut symbol: &str) -> &str {
    const MARKS: [&str; 7] = ["constprop", "isra", "part", "cold", "lto_priv", "localalias", "llvm"];
    while let Some((name, mark)) =
        symbol.trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '.').rsplit_once('.')
        && MARKS.contains(&mark)
    {
        symbol = name;
    }
    symbol
}

/// Several locations if the call was inlined, innermost first.
fn look_up(loader: Option<&Loader>, module: &Path, address: u64) -> Vec<Location> {
    let symbol = loader.and_then(|loader| loader.find_symbol(address));
    let bare = Location {
        function: symbol.map(|name| addr2line::demangle_auto(without_clone_marks(name).into(), None).into_owned()),
        file: None,
        line: None,
        module: module.to_string_lossy().into_owned(),
        address,
    };
    let mut frames = loader.and_then(|loader| loader.find_frames(address).ok());
    let locations = std::iter::from_fn(|| frames.as_mut()?.next().ok()?).map(|frame| Location {
        function: frame.function.and_then(|name| Some(name.demangle().ok()?.into_owned())).or(bare.function.clone()),
        file: frame.location.as_ref().and_then(|location| location.file).map(String::from),
        line: frame.location.and_then(|location| location.line),
        ..bare.clone()
    });
    Some(locations.collect::<Vec<_>>()).filter(|found| !found.is_empty()).unwrap_or(vec![bare])
}

impl Symbols {
    fn locations(&mut self, frame: &Frame) -> &[Location] {
        self.known.entry(frame.clone()).or_insert_with(|| {
            let module = Path::new(OsStr::from_bytes(&frame.module));
            let load = || Loader::new(debug_file(module).as_deref().unwrap_or(module)).ok();
            look_up(self.modules.entry(module.into()).or_insert_with(load).as_ref(), module, frame.address)
        })
    }

    /// It ends where the C library started the program or its thread.
    pub fn stack(&mut self, frames: &[Frame]) -> Vec<Location> {
        let own = frames.iter().take_while(|frame| !frame.module.ends_with(b"/libc.so.6"));
        own.flat_map(|frame| self.locations(frame).to_vec()).collect()
    }
}
