//! The sockets that hand the ring to a process that has no other way to it.

use std::fs::{self, File};
use std::net::Shutdown;
use std::os::fd::AsRawFd;
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::Path;
use std::sync::{Arc, Weak};
use std::thread::Scope;

use texshim_journal::invitation::{self, Unheard};

pub struct Door(Vec<UnixListener>);

impl Door {
    pub fn bind(path: &Path) -> Result<Self, String> {
        let private =
            UnixListener::bind(path).map_err(|error| format!("cannot listen on {}: {error}", path.display()))?;
        // Some sandboxes forbid these, and few programs need it.
        let public = invitation::abstract_address(path).and_then(|address| UnixListener::bind_addr(&address));
        Ok(Self([private].into_iter().chain(public).collect()))
    }

    /// Starts threads, which end after [`Self::close`].
    pub fn serve<'a>(&'a self, scope: &'a Scope<'a, '_>, ring: &'a File, note: &'a (impl Fn(Unheard) + Sync)) {
        for listener in &self.0 {
            scope.spawn(move || {
                let mut open: Vec<Weak<UnixStream>> = Vec::new();
                for stream in listener.incoming().map_while(Result::ok).filter(is_trusted).map(Arc::new) {
                    open.retain(|stream| stream.strong_count() > 0);
                    open.push(Arc::downgrade(&stream));
                    scope.spawn(move || invitation::answer(&stream, ring).map(note));
                }
                // After a failure to accept, later processes are refused instead of left waiting.
                stop(listener);
                open.iter().filter_map(Weak::upgrade).for_each(|stream| drop(stream.shutdown(Shutdown::Read)));
            });
        }
    }

    pub fn close(&self) {
        self.0.iter().for_each(stop);
    }
}

/// `accept` then hands over the connections that are waiting, and fails.
fn stop(listener: &UnixListener) {
    // SAFETY: the descriptor is open.
    unsafe { libc::shutdown(listener.as_raw_fd(), libc::SHUT_RD) };
}

/// Another user is let in only as a descendant of the command, which adopts orphans so that they remain so.
fn is_trusted(stream: &UnixStream) -> bool {
    // SAFETY: it cannot fail.
    let user = unsafe { libc::geteuid() };
    invitation::peer(stream).is_some_and(|peer| peer.uid == user || is_descendant(peer.pid.cast_unsigned()))
}

pub fn is_descendant(pid: u32) -> bool {
    std::iter::successors(parent(pid), |&pid| parent(pid)).any(|ancestor| ancestor == std::process::id())
}

/// The process's name comes before it, in parentheses, and can hold any bytes.
fn parent(pid: u32) -> Option<u32> {
    let status = fs::read(format!("/proc/{pid}/stat")).ok()?;
    let after_name = status.rsplit(|&byte| byte == b')').next()?;
    str::from_utf8(after_name).ok()?.split_whitespace().nth(1)?.parse().ok()
}
