//! Whether anything may have happened that the command did not hear of.

use std::fs::{self, File};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use object::read::elf::{ElfFile64, ProgramHeader};
use object::{Endianness, ReadCache};
use texshim_journal::invitation::Unheard;
use texshim_journal::{Hello, Ring};

use super::child::locate;

const MOST_LISTED: usize = 10;

#[derive(Default)]
pub struct Coverage {
    /// The name that the program's process had when it last loaded the library.
    loaded_as: Option<Vec<u8>>,
    /// Since then it has used GL or called `exit`, so a new name may be one that it gave itself.
    was_heard_since: bool,
    gaps: Vec<String>,
}

impl Coverage {
    pub fn program_loaded_library(&mut self, name: Vec<u8>) {
        (self.loaded_as, self.was_heard_since) = (Some(name), false);
    }

    pub fn program_was_heard(&mut self) {
        self.was_heard_since = true;
    }

    pub fn note_unheard(&mut self, process: Unheard) {
        let (Hello { pid, command, .. }, reason) = match process {
            Unheard::OtherVersion(hello) => (hello, "it has another release of libtexshim"),
            Unheard::CouldNotMap(hello) => (hello, "it had no descriptor or memory left when it loaded libtexshim"),
        };
        if self.gaps.len() < MOST_LISTED {
            let name = command.first().map_or("a program", String::as_str);
            self.gaps.push(format!("{name} (process {pid}) was not watched: {reason}"));
        }
    }

    /// A sentence for each gap. `last_name` is what the kernel called the program's process when it ended.
    pub fn close(mut self, ring: &Ring, program: &Path, is_preloaded: bool, last_name: Option<&[u8]>) -> Vec<String> {
        if !ring.was_opened() && self.gaps.is_empty() {
            // Standalone, a program that has no use for GL does not load the library either.
            let reason = obstacle(program).or(is_preloaded.then_some("it did not load libtexshim"));
            self.gaps.extend(reason.map(|reason| format!("{} was not watched: {reason}", program.display())));
        }
        let new_name = last_name.filter(|&name| self.loaded_as.as_ref().is_some_and(|old| old != name));
        if let Some(name) = new_name.filter(|_| is_preloaded && !self.was_heard_since) {
            self.gaps.push(format!(
                "{} was not watched: it was started without LD_PRELOAD or the TEXSHIM_JOURNAL variables, or it is \
                 static or set-user-ID, or its user cannot read libtexshim",
                String::from_utf8_lossy(name)
            ));
        }
        if ring.has_lost_events() {
            let reason = "the program overwrote them, or called GL from a signal handler";
            self.gaps.push(format!("some findings may be lost: {reason}"));
        }
        self.gaps
    }
}

/// Why the dynamic loader would not bring the library into `program`.
fn obstacle(program: &Path) -> Option<&'static str> {
    let file = locate(program)?;
    let status = fs::metadata(&file).ok()?;
    // SAFETY: they cannot fail.
    let (user, group) = unsafe { (libc::getuid(), libc::getgid()) };
    let changes = |bit, owner, own| status.mode() & bit != 0 && owner != own;
    if changes(libc::S_ISUID, status.uid(), user) || changes(libc::S_ISGID, status.gid(), group) {
        return Some("it is set-user-ID or set-group-ID, so the dynamic loader ignores texshim");
    }
    let data = ReadCache::new(File::open(file).ok()?);
    let elf = ElfFile64::<Endianness, _>::parse(&data).ok()?;
    let has_loader =
        elf.elf_program_headers().iter().any(|header| header.p_type(elf.endian()) == object::elf::PT_INTERP);
    (!has_loader).then_some("it is linked statically, so it cannot load texshim")
}
