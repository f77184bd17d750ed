//! Writing to a stream or file without harming the program. Safe in a signal handler.

use std::fs::File;
use std::io::{self, Write};
use std::mem::{self, ManuallyDrop};
use std::os::fd::{AsRawFd, FromRawFd, RawFd};
use std::path::Path;
use std::ptr;

use super::unnoticed;

/// Not through Rust's own streams, whose lock a forked child could find held.
pub fn to_stream(stream: RawFd, bytes: &[u8]) -> io::Result<()> {
    // SAFETY: it is only written to, which fails if the program has closed it.
    let file = ManuallyDrop::new(unsafe { File::from_raw_fd(stream) });
    unnoticed(|| write_without_signals(&file, bytes))
}

/// Opens it every time, since the program could close or reuse a descriptor that was kept.
pub fn to_end_of_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let open = || File::options().create(true).append(true).open(path);
    unnoticed(|| write_without_signals(&texshim_journal::avoiding_standard_streams(open)?, bytes))
}

/// A pipe with no reader raises `SIGPIPE` in the writing thread, and a file at its limit `SIGXFSZ`.
fn write_without_signals(mut file: &File, bytes: &[u8]) -> io::Result<()> {
    // SAFETY: zeroed sets are valid, and the thread's mask is put back.
    unsafe {
        let (mut raised, mut mask, mut pending) = mem::zeroed();
        libc::sigaddset(&mut raised, libc::SIGPIPE);
        libc::sigaddset(&mut raised, libc::SIGXFSZ);
        libc::pthread_sigmask(libc::SIG_BLOCK, &raised, &mut mask);
        libc::sigpending(&mut pending);
        // Ours could not be told from one of the program's that is waiting, so it must not arise.
        let outcome = match libc::sigismember(&pending, libc::SIGPIPE) == 1 && has_no_reader(file) {
            true => Err(io::ErrorKind::BrokenPipe.into()),
            false => file.write_all(bytes),
        };
        let signal = match outcome.as_ref().err().and_then(io::Error::raw_os_error) {
            Some(libc::EPIPE) => Some(libc::SIGPIPE),
            Some(libc::EFBIG) => Some(libc::SIGXFSZ),
            _ => None,
        };
        if let Some(signal) = signal.filter(|&signal| libc::sigismember(&pending, signal) == 0) {
            libc::sigemptyset(&mut raised);
            libc::sigaddset(&mut raised, signal);
            libc::sigtimedwait(&raised, ptr::null_mut(), &libc::timespec { tv_sec: 0, tv_nsec: 0 });
        }
        libc::pthread_sigmask(libc::SIG_SETMASK, &mask, ptr::null_mut());
        outcome
    }
}

fn has_no_reader(file: &File) -> bool {
    let mut question = libc::pollfd { fd: file.as_raw_fd(), events: 0, revents: 0 };
    // SAFETY: there is one entry. With no events asked for, only an error or a hang-up counts.
    unsafe { libc::poll(&mut question, 1, 0) == 1 }
}
