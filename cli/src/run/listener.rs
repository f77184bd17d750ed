//! The socket to which the program and its children send their events.

use std::io::{self, BufReader, Write};
use std::net::Shutdown;
use std::os::fd::AsRawFd;
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::Path;
use std::process::Command;
use std::sync::{Arc, Weak};
use std::thread;

use texshim_journal::{Event, SOCKET_VARIABLE};

use super::session::Session;

pub struct Listener(UnixListener);

impl Listener {
    pub fn bind(folder: &Path, command: &mut Command) -> Result<Self, String> {
        let path = folder.join("journal");
        command.env(SOCKET_VARIABLE, &path);
        UnixListener::bind(&path).map(Self).map_err(|error| format!("cannot listen on {}: {error}", path.display()))
    }

    /// Returns once `wait` has, and all that was sent by then is read. Children that live on are not waited for.
    pub fn serve_while<T>(&self, session: &Session, wait: impl FnOnce() -> io::Result<T>) -> Result<T, String> {
        thread::scope(|scope| {
            scope.spawn(|| {
                let mut open: Vec<Weak<UnixStream>> = Vec::new();
                for stream in self.0.incoming().map_while(Result::ok).map(Arc::new) {
                    open.retain(|stream| stream.strong_count() > 0);
                    open.push(Arc::downgrade(&stream));
                    scope.spawn(move || serve(&stream, session));
                }
                // After a failure to accept, later processes are refused instead of left waiting.
                self.stop();
                open.iter().filter_map(Weak::upgrade).for_each(|stream| drop(stream.shutdown(Shutdown::Read)));
            });
            let outcome = wait();
            self.stop();
            outcome.map_err(|error| format!("cannot wait for the program: {error}"))
        })
    }

    /// `accept` then hands over the connections that are waiting, and fails.
    fn stop(&self) {
        // SAFETY: the descriptor is open.
        unsafe { libc::shutdown(self.0.as_raw_fd(), libc::SHUT_RD) };
    }
}

fn serve(mut stream: &UnixStream, session: &Session) {
    let mut events = BufReader::with_capacity(1 << 16, stream);
    let Some(Event::Hello(hello)) = Event::read(&mut events) else { return };
    let Some(process) = session.greet(hello) else { return };
    // A process that has died wants no reply, but its events are still to be read.
    let _ = stream.write_all(&[session.wants_thumbnails.into()]);
    while let Some(event) = Event::read(&mut events) {
        match event {
            Event::Flush => drop(stream.write_all(&[0])),
            event => session.record(process, event),
        }
    }
}
