//! The variables that bring texshim into a program.

use std::ffi::{OsStr, OsString};
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use tempfile::TempDir;

const GL_LIBRARIES: &str = include_str!("../../../codegen/gl-libraries.txt");

/// The dynamic loader splits its lists at these marks, expands `$`, and has no way to quote.
fn can_be_listed(path: &Path) -> bool {
    !path.as_os_str().as_encoded_bytes().iter().any(|byte| b" :;$".contains(byte))
}

/// A private folder, with a name that is short enough for a socket's and fit for the loader's lists.
pub fn scratch_folder() -> Result<TempDir, String> {
    let make = |parent: &Path| {
        let private = std::os::unix::fs::PermissionsExt::from_mode(0o700);
        tempfile::Builder::new().prefix("texshim-").permissions(private).tempdir_in(parent)
    };
    let usual =
        Some(env::temp_dir()).filter(|path| path.is_absolute() && path.as_os_str().len() < 80 && can_be_listed(path));
    let folder = usual.and_then(|parent| make(&parent).ok()).map_or_else(|| make(Path::new("/tmp")), Ok);
    folder.map_err(|error| format!("cannot make a temporary folder; set TMPDIR to a writable one: {error}"))
}

/// The folder of GL's names that came with the library, or else a new one.
fn gl_folder(library: &Path, scratch: &Path) -> io::Result<PathBuf> {
    let leads_to_library =
        |folder: &PathBuf| folder.join("libGL.so.1").canonicalize().is_ok_and(|file| file == library);
    let mut supplied = ["texshim-gl", "texshim/gl"].into_iter().map(|name| library.with_file_name(name));
    if let Some(folder) = supplied.find(|folder| can_be_listed(folder) && leads_to_library(folder)) {
        return Ok(folder);
    }
    let folder = scratch.join("gl");
    fs::create_dir(&folder)?;
    // Python's `find_library` answers with the SONAME of the file that it finds, and then opens that name.
    for name in GL_LIBRARIES.lines().chain(["libtexshim.so.0"]) {
        symlink(library, folder.join(name))?;
        symlink(library, folder.join(name).with_extension(""))?;
    }
    Ok(folder)
}

fn preloadable(library: &Path, scratch: &Path) -> io::Result<PathBuf> {
    let link = scratch.join("libtexshim.so");
    if can_be_listed(library) { Ok(library.into()) } else { symlink(library, &link).map(|()| link) }
}

/// Puts `own` at `position` in a list that keeps what the variable holds.
fn extend(command: &mut Command, variable: &str, position: usize, own: impl Into<OsString>) {
    let mut list: Vec<_> = env::var_os(variable).filter(|value| !value.is_empty()).into_iter().collect();
    list.insert(position.min(list.len()), own.into());
    command.env(variable, list.join(OsStr::new(":")));
}

pub fn bring_in(command: &mut Command, library: &Path, standalone: bool, scratch: &Path) -> Result<(), String> {
    let failure = |error| format!("cannot link to the library from {}: {error}", scratch.display());
    if standalone {
        extend(command, "LD_LIBRARY_PATH", 0, gl_folder(library, scratch).map_err(failure)?);
    } else {
        // Last, because a preloaded sanitizer has to come first.
        extend(command, "LD_PRELOAD", 1, preloadable(library, scratch).map_err(failure)?);
        // A linked one refuses to follow any preload, though texshim replaces nothing that it checks.
        extend(command, "ASAN_OPTIONS", 0, "verify_asan_link_order=0");
    }
    Ok(())
}
