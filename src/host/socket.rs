//! A connection that puts up with its host, which may close any descriptor and may die of `SIGPIPE`.

use std::io::{self, Read};
use std::mem::{ManuallyDrop, MaybeUninit};
use std::os::fd::AsRawFd;
use std::os::unix::net::UnixStream;
use std::path::Path;

pub struct Socket {
    /// Never closed: by then its number may be one of the program's files.
    stream: ManuallyDrop<UnixStream>,
    identity: Option<(libc::dev_t, libc::ino_t)>,
}

fn identity(stream: &UnixStream) -> Option<(libc::dev_t, libc::ino_t)> {
    let mut status = MaybeUninit::uninit();
    // SAFETY: `fstat` fills the buffer if it succeeds.
    let status = unsafe { (libc::fstat(stream.as_raw_fd(), status.as_mut_ptr()) == 0).then(|| status.assume_init()) }?;
    Some((status.st_dev, status.st_ino))
}

impl Socket {
    pub fn connect(path: &Path) -> io::Result<Self> {
        let stream = ManuallyDrop::new(UnixStream::connect(path)?);
        Ok(Self { identity: identity(&stream), stream })
    }

    pub fn is_still_ours(&self) -> bool {
        identity(&self.stream) == self.identity
    }

    pub fn send(&self, mut bytes: &[u8]) -> io::Result<()> {
        while !bytes.is_empty() {
            // SAFETY: the pointer and length are those of a slice.
            let sent =
                unsafe { libc::send(self.stream.as_raw_fd(), bytes.as_ptr().cast(), bytes.len(), libc::MSG_NOSIGNAL) };
            match usize::try_from(sent).map_err(|_| io::Error::last_os_error()) {
                Ok(sent) => bytes = &bytes[sent..],
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    pub fn receive_byte(&self) -> io::Result<u8> {
        let mut byte = [0];
        (&*self.stream).read_exact(&mut byte).map(|()| byte[0])
    }
}
