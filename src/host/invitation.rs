//! Joins the run of `texshim run` as the library is loaded, before the program can change its user, clear its
//! environment or use up its descriptors.

use std::ffi::{CStr, OsStr};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use once_cell::race::OnceBox;
use texshim_journal::invitation::{self, Invitation, MEMORY_VARIABLE, SOCKET_VARIABLE};
use texshim_journal::{Event, Ring};

#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = at_load;

extern "C" fn at_load() {
    // SAFETY: the name is a C string.
    if !unsafe { libc::getenv(SOCKET_VARIABLE.as_ptr()) }.is_null() {
        _ = std::panic::catch_unwind(journal);
    }
}

/// Another library's constructor may call GL before ours has run.
#[inline(never)]
pub fn journal() -> Option<&'static Ring> {
    static RING: OnceBox<Option<&Ring>> = OnceBox::new();
    let variable = |name: &CStr| std::env::var_os(OsStr::from_bytes(name.to_bytes()));
    if let Some(&known) = RING.get() {
        return known;
    }
    let socket = variable(SOCKET_VARIABLE)?;
    let invitation = variable(MEMORY_VARIABLE).and_then(Invitation::parse);
    *RING.get_or_init(|| Box::new(super::unnoticed(|| join(Path::new(&socket), invitation))))
}

#[cold]
fn join(socket: &Path, invitation: Option<Invitation>) -> Option<&'static Ring> {
    // SAFETY: it only reads what the kernel gave the process.
    if unsafe { libc::getauxval(libc::AT_SECURE) } != 0 {
        // A set-user-ID program must not show itself to whoever started it.
        return None;
    }
    let ring = invitation::accept(socket, invitation.as_ref())?;
    if invitation?.command_pid == std::os::unix::process::parent_id() {
        // From these two the command can tell if the program replaces itself with one that lacks the library.
        ring.send(0, &Event::Loaded { pid: std::process::id(), name: thread_name() });
        super::at_exit(exiting);
    }
    Some(ring)
}

extern "C" fn exiting() {
    journal().and_then(|ring| ring.send(0, &Event::Exiting { pid: std::process::id() }));
}

fn thread_name() -> Vec<u8> {
    let mut name = [0_u8; 16];
    // SAFETY: the kernel writes at most 16 bytes.
    unsafe { libc::prctl(libc::PR_GET_NAME, name.as_mut_ptr()) };
    name.into_iter().take_while(|&byte| byte != 0).collect()
}
