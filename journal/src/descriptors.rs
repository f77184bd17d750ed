//! Descriptors, in a process that may have closed its standard streams and may die of `SIGPIPE`.

use std::os::fd::{AsRawFd, FromRawFd, OwnedFd, RawFd};
use std::os::unix::net::UnixStream;
use std::{io, mem};

/// What `work` opens does not take the number of a closed stream, where the program's output would reach it.
pub fn avoiding_standard_streams<R>(work: impl FnOnce() -> R) -> R {
    let _placeholders = [0, 1, 2].map(|stream| {
        // SAFETY: the path is a C string, and a new descriptor has no other owner.
        unsafe {
            // Reading or writing this kind fails as it would on a closed one.
            let open = || libc::open(c"/".as_ptr(), libc::O_PATH | libc::O_CLOEXEC);
            (libc::fcntl(stream, libc::F_GETFD) < 0)
                .then(open)
                .filter(|&new| new >= 0)
                .map(|new| OwnedFd::from_raw_fd(new))
        }
    });
    work()
}

/// The control message that carries one descriptor.
#[repr(C)]
struct Rights {
    header: libc::cmsghdr,
    descriptor: RawFd,
}

const RIGHTS_LENGTH: usize = size_of::<libc::cmsghdr>() + size_of::<RawFd>();

/// Runs `sendmsg` or `recvmsg` for one byte and `rights`.
fn exchange(rights: &mut Rights, call: impl Fn(&mut libc::msghdr) -> isize) -> io::Result<()> {
    let mut byte = 0_u8;
    let mut data = libc::iovec { iov_base: (&raw mut byte).cast(), iov_len: 1 };
    // SAFETY: a zeroed message is an empty one.
    let mut message: libc::msghdr = unsafe { mem::zeroed() };
    (message.msg_iov, message.msg_iovlen) = (&raw mut data, 1);
    (message.msg_control, message.msg_controllen) = (std::ptr::from_mut(rights).cast(), size_of::<Rights>());
    retrying(|| call(&mut message)).map(drop)
}

fn retrying(mut call: impl FnMut() -> isize) -> io::Result<usize> {
    loop {
        match usize::try_from(call()).map_err(|_| io::Error::last_os_error()) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            outcome => return outcome,
        }
    }
}

pub fn send_descriptor(stream: &UnixStream, descriptor: RawFd) -> io::Result<()> {
    let header = libc::cmsghdr { cmsg_len: RIGHTS_LENGTH, cmsg_level: libc::SOL_SOCKET, cmsg_type: libc::SCM_RIGHTS };
    // SAFETY: `exchange` passes a valid message.
    exchange(&mut Rights { header, descriptor }, |message| unsafe {
        libc::sendmsg(stream.as_raw_fd(), message, libc::MSG_NOSIGNAL)
    })
}

pub fn receive_descriptor(stream: &UnixStream) -> Option<OwnedFd> {
    let mut rights = Rights { header: libc::cmsghdr { cmsg_len: 0, cmsg_level: 0, cmsg_type: 0 }, descriptor: -1 };
    // SAFETY: `exchange` passes a valid message.
    exchange(&mut rights, |message| unsafe { libc::recvmsg(stream.as_raw_fd(), message, libc::MSG_CMSG_CLOEXEC) })
        .ok()?;
    let has_one = rights.header.cmsg_type == libc::SCM_RIGHTS && rights.header.cmsg_len == RIGHTS_LENGTH;
    // SAFETY: the kernel has just opened it for us.
    has_one.then(|| unsafe { OwnedFd::from_raw_fd(rights.descriptor) })
}

pub fn send_bytes(stream: &UnixStream, mut bytes: &[u8]) -> io::Result<()> {
    while !bytes.is_empty() {
        // SAFETY: the pointer and length are those of a slice.
        let send = || unsafe { libc::send(stream.as_raw_fd(), bytes.as_ptr().cast(), bytes.len(), libc::MSG_NOSIGNAL) };
        bytes = &bytes[retrying(send)?..];
    }
    Ok(())
}

/// The process and user at the other end, by the kernel's word.
pub fn peer(stream: &UnixStream) -> Option<libc::ucred> {
    let (mut peer, mut size) = (libc::ucred { pid: 0, uid: 0, gid: 0 }, size_of::<libc::ucred>() as libc::socklen_t);
    // SAFETY: the option fills a `ucred`.
    let status = unsafe {
        libc::getsockopt(stream.as_raw_fd(), libc::SOL_SOCKET, libc::SO_PEERCRED, (&raw mut peer).cast(), &mut size)
    };
    (status == 0).then_some(peer)
}
