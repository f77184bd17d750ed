//! The command's end of the journal.

use std::ffi::{CStr, OsStr};
use std::fs::File;
use std::io;
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process::Command;
use std::sync::mpsc;
use std::thread;

use texshim_journal::invitation::{Invitation, MEMORY_VARIABLE, SOCKET_VARIABLE};
use texshim_journal::{Reader, Ring, Wishes};

use super::door::Door;
use super::session::Session;

/// Out of the way of the numbers that programs and shells choose.
const PREFERRED_DESCRIPTOR: i32 = 200;

pub struct Journal {
    pub ring: &'static Ring,
    /// The program inherits it.
    file: File,
    door: Door,
}

fn inheritable(file: &File) -> io::Result<File> {
    // SAFETY: the descriptor is open, and its copy has no other owner.
    let copy = |lowest: i32| match unsafe { libc::fcntl(file.as_raw_fd(), libc::F_DUPFD, lowest) } {
        -1 => Err(io::Error::last_os_error()),
        // SAFETY: as above.
        copy => Ok(unsafe { File::from_raw_fd(copy) }),
    };
    copy(PREFERRED_DESCRIPTOR).or_else(|_| copy(libc::STDERR_FILENO + 1))
}

impl Journal {
    /// Call it on the main thread: programs take the end of the calling thread for the end of the command.
    pub fn open(folder: &Path, wishes: Wishes, command: &mut Command) -> Result<Self, String> {
        let failure = |error| format!("cannot make shared memory for the program's findings: {error}");
        let (ring, file) = Ring::create(wishes).map_err(failure)?;
        let (file, socket) = (inheritable(&file).map_err(failure)?, folder.join("journal"));
        let name = |variable: &'static CStr| OsStr::from_bytes(variable.to_bytes());
        command.env(name(MEMORY_VARIABLE), Invitation::to(&file).map_err(failure)?.to_string());
        command.env(name(SOCKET_VARIABLE), &socket);
        Ok(Self { ring, file, door: Door::bind(&socket)? })
    }

    /// Returns once `wait` has, and all that was sent by then is read. Children that live on are not waited for.
    pub fn read_while<T>(&self, session: &mut Session, wait: impl FnOnce() -> T) -> T {
        let (unheard, all_unheard) = mpsc::channel();
        let note = |process| drop(unheard.send(process));
        let outcome = thread::scope(|scope| {
            self.door.serve(scope, &self.file, &note);
            scope.spawn(|| self.read(session));
            let outcome = wait();
            self.door.close();
            self.ring.close();
            outcome
        });
        all_unheard.try_iter().for_each(|process| session.coverage.note_unheard(process));
        outcome
    }

    fn read(&self, session: &mut Session) {
        /// If this thread panics, the program must not wait for it.
        struct Closing(&'static Ring);

        impl Drop for Closing {
            fn drop(&mut self) {
                self.0.close();
            }
        }

        let (_closing, mut reader) = (Closing(self.ring), Reader::new(self.ring));
        loop {
            let is_open = reader.wait();
            reader.read(|sender, event| session.record(sender, event));
            if !is_open {
                return;
            }
        }
    }
}
