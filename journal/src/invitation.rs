//! How a process gets at the [`Ring`]. It takes the first way that works, and keeps no descriptor.
//!
//! | Way | Closed off by |
//! |---|---|
//! | The descriptor that the program inherits | Closing it |
//! | The command's own descriptor, in `/proc` | Another user or pid namespace |
//! | A socket in the command's private folder | Another user or `/tmp` |
//! | An abstract socket of the same name, which serves only the command's user and descendants | Another network namespace |
//!
//! A library of another version goes straight to the sockets, where the command learns that it cannot hear it.

use std::ffi::{CStr, OsString};
use std::fmt::{self, Display};
use std::fs::{self, File};
use std::io::{self, Read};
use std::mem::MaybeUninit;
use std::os::fd::{AsRawFd, RawFd};
use std::os::linux::net::SocketAddrExt;
use std::os::unix::fs::MetadataExt;
use std::os::unix::net::{SocketAddr, UnixStream};
use std::path::Path;

pub use crate::descriptors::peer;
use crate::descriptors::{avoiding_standard_streams, receive_descriptor, send_bytes, send_descriptor};
use crate::ring::MOST_EVENT_BYTES;
use crate::{Event, Hello, Ring, VERSION};

/// The path of the command's socket.
pub const SOCKET_VARIABLE: &CStr = c"TEXSHIM_JOURNAL";
/// An [`Invitation`].
pub const MEMORY_VARIABLE: &CStr = c"TEXSHIM_JOURNAL_MEMORY";

/// Which file the ring is, so that no other that takes its descriptor's number is mistaken for it.
pub struct Invitation {
    pub command_pid: u32,
    command_uid: u32,
    descriptor: RawFd,
    identity: (u64, u64),
}

impl Display for Invitation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { command_pid, command_uid, descriptor, identity: (device, inode) } = self;
        write!(out, "{VERSION}:{command_pid}:{command_uid}:{descriptor}:{device}:{inode}")
    }
}

impl Invitation {
    pub fn to(ring: &File) -> io::Result<Self> {
        let status = ring.metadata()?;
        let (descriptor, identity) = (ring.as_raw_fd(), (status.dev(), status.ino()));
        Ok(Self { command_pid: std::process::id(), command_uid: status.uid(), descriptor, identity })
    }

    /// `None` if it is from another version.
    pub fn parse(text: OsString) -> Option<Self> {
        let mut numbers = text.to_str()?.split(':').map(|number| number.parse::<u64>().ok());
        let mut next = || numbers.next().flatten();
        next().filter(|&version| version == VERSION.into())?;
        let (command_pid, command_uid, descriptor) = (next()? as u32, next()? as u32, next()? as RawFd);
        Some(Self { command_pid, command_uid, descriptor, identity: (next()?, next()?) })
    }

    fn open(&self, file: RawFd) -> Option<&'static Ring> {
        let mut status = MaybeUninit::uninit();
        // SAFETY: `fstat` fills the buffer if it succeeds.
        let status = unsafe { (libc::fstat(file, status.as_mut_ptr()) == 0).then(|| status.assume_init()) }?;
        let is_ring = (status.st_dev, status.st_ino) == self.identity && status.st_size as usize == size_of::<Ring>();
        // SAFETY: it is the file that the command made.
        is_ring.then(|| unsafe { Ring::open(file) }.ok())?
    }

    fn open_through_proc(&self) -> Option<&'static Ring> {
        let path = format!("/proc/{}/fd/{}", self.command_pid, self.descriptor);
        // The pid may be another's by now, and merely opening a device or pipe has effects.
        fs::metadata(&path).ok().filter(|status| (status.dev(), status.ino()) == self.identity)?;
        self.open(File::options().read(true).write(true).open(path).ok()?.as_raw_fd())
    }
}

pub fn abstract_address(socket: &Path) -> io::Result<SocketAddr> {
    SocketAddr::from_abstract_name(socket.as_os_str().as_encoded_bytes())
}

/// The library's side. `None` if the command has gone or cannot be reached.
pub fn accept(socket: &Path, invitation: Option<&Invitation>) -> Option<&'static Ring> {
    invitation.and_then(|invitation| invitation.open(invitation.descriptor)).or_else(|| {
        avoiding_standard_streams(|| {
            invitation.and_then(Invitation::open_through_proc).or_else(|| ask(socket, invitation))
        })
    })
}

fn ask(socket: &Path, invitation: Option<&Invitation>) -> Option<&'static Ring> {
    let stream = UnixStream::connect(socket).ok().or_else(|| {
        // Anybody can take an abstract name once the command has gone.
        let stream = UnixStream::connect_addr(&abstract_address(socket).ok()?).ok()?;
        (peer(&stream)?.uid == invitation?.command_uid).then_some(stream)
    })?;
    let hello = Event::Hello(Hello::of_this_process());
    let greeting = hello.with_bytes(&mut [], |bytes| [&(bytes.len() as u32).to_le_bytes(), bytes].concat());
    send_bytes(&stream, &greeting).ok()?;
    let ring = receive_descriptor(&stream).and_then(|file| invitation?.open(file.as_raw_fd()));
    _ = send_bytes(&stream, &[ring.is_some().into()]);
    ring
}

/// Why a process that asked for the ring does not have it.
pub enum Unheard {
    OtherVersion(Hello),
    CouldNotMap(Hello),
}

/// The command's side, for a peer that it trusts. One that dies meanwhile has made no call, so nothing is lost.
pub fn answer(mut stream: &UnixStream, ring: &File) -> Option<Unheard> {
    let mut length = [0; 4];
    stream.read_exact(&mut length).ok()?;
    let mut greeting = vec![0; MOST_EVENT_BYTES.min(u32::from_le_bytes(length) as usize)];
    stream.read_exact(&mut greeting).ok()?;
    let Event::Hello(hello) = Event::decode(&greeting)? else { return None };
    if hello.version != VERSION {
        return Some(Unheard::OtherVersion(hello));
    }
    let mut has_ring = [0];
    send_descriptor(stream, ring.as_raw_fd()).and_then(|()| stream.read_exact(&mut has_ring)).ok()?;
    (has_ring == [0]).then_some(Unheard::CouldNotMap(hello))
}
