//! Running the program as if nothing stood between it and whoever started the command.

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitCode, ExitStatus};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{fs, io, mem, ptr};

use libc::{SIG_DFL, SIG_IGN, SIGCHLD, SIGINT, SIGPIPE, SIGQUIT, SIGTSTP, SIGTTIN, SIGTTOU, SIGWINCH, sigset_t};

use crate::Failure;

/// The statuses that a shell gives. The dynamic loader gives the first for a missing library.
pub const NOT_FOUND: u8 = 127;
const NOT_RUNNABLE: u8 = 126;

static STARTED_IGNORING_SIGPIPE: AtomicBool = AtomicBool::new(false);

/// Runs before Rust's runtime, which ignores `SIGPIPE` and forgets what it found.
#[used]
#[unsafe(link_section = ".init_array")]
static NOTE_SIGPIPE: extern "C" fn() = {
    extern "C" fn note() {
        // SAFETY: no handler is installed.
        STARTED_IGNORING_SIGPIPE.store(unsafe { libc::signal(SIGPIPE, SIG_IGN) } == SIG_IGN, Relaxed);
    }
    note
};

/// Signals are blocked and waited for, not handled, so the program inherits what the command did.
pub struct Signals {
    held: sigset_t,
    inherited_mask: sigset_t,
    inherited_sigchld: libc::sighandler_t,
}

impl Signals {
    /// Call it before any thread starts.
    pub fn hold() -> Self {
        // SAFETY: a zeroed set is valid, and no handler is installed.
        unsafe {
            let (mut held, mut inherited_mask) = mem::zeroed();
            libc::sigfillset(&mut held);
            // Job control stops the command along with the program, and a broken pipe here is not the program's.
            for own in [SIGTSTP, SIGTTIN, SIGTTOU, SIGPIPE] {
                libc::sigdelset(&mut held, own);
            }
            libc::sigprocmask(libc::SIG_BLOCK, &held, &mut inherited_mask);
            Self { held, inherited_mask, inherited_sigchld: libc::signal(SIGCHLD, SIG_DFL) }
        }
    }

    /// Call it on the main thread, with whose end the program is killed.
    pub fn spawn_program(&self, command: &mut Command) -> Result<Child, Failure> {
        // SAFETY: the first is safe after `fork`. The second only makes orphans our children, whom
        // `forward_until_exit` waits for.
        unsafe {
            command.pre_exec(|| {
                // The one signal that cannot be forwarded.
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                Ok(())
            });
            libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1);
        }
        self.spawn(command)
    }

    pub fn spawn(&self, command: &mut Command) -> Result<Child, Failure> {
        let Self { inherited_mask, inherited_sigchld, .. } = *self;
        // SAFETY: these calls are safe after `fork`, and install no handler.
        unsafe {
            command.pre_exec(move || {
                libc::signal(SIGPIPE, if STARTED_IGNORING_SIGPIPE.load(Relaxed) { SIG_IGN } else { SIG_DFL });
                libc::signal(SIGCHLD, inherited_sigchld);
                libc::sigprocmask(libc::SIG_SETMASK, &inherited_mask, ptr::null_mut());
                Ok(())
            })
        };
        command.spawn().map_err(|error| explain(Path::new(command.get_program()), &error))
    }

    pub fn forward_until_exit(&self, mut child: Child) -> io::Result<Ending> {
        let pid = child.id().cast_signed();
        loop {
            while let Some(ended) = ended_child()? {
                if ended == pid {
                    let name = fs::read(format!("/proc/{pid}/comm")).ok();
                    let name = name.and_then(|name| name.strip_suffix(b"\n").map(Vec::from));
                    return Ok(Ending { status: child.wait()?, name });
                }
                // SAFETY: no status is asked for.
                unsafe { libc::waitpid(ended, ptr::null_mut(), 0) };
            }
            // SAFETY: a zeroed `siginfo_t` is valid, and the child has not been waited for, so the pid is still its.
            unsafe {
                let mut info = mem::zeroed();
                let signal = libc::sigwaitinfo(&self.held, &mut info);
                // A terminal signals the whole foreground group, so the program has these already.
                let is_typed = info.si_code == libc::SI_KERNEL && matches!(signal, SIGINT | SIGQUIT | SIGWINCH);
                if signal > 0 && signal != SIGCHLD && !is_typed && info.si_pid() != pid {
                    libc::kill(pid, signal);
                }
            }
        }
    }
}

pub struct Ending {
    pub status: ExitStatus,
    /// What the kernel last called the process, which `exec` changes.
    pub name: Option<Vec<u8>>,
}

/// The program or an adopted orphan. It is still to be waited for.
fn ended_child() -> io::Result<Option<libc::pid_t>> {
    // SAFETY: a zeroed `siginfo_t` is valid, and has pid 0 if no child has ended.
    unsafe {
        let mut info = mem::zeroed();
        match libc::waitid(libc::P_ALL, 0, &mut info, libc::WEXITED | libc::WNOHANG | libc::WNOWAIT) {
            0 => Ok(Some(info.si_pid()).filter(|&pid| pid != 0)),
            _ => Err(io::Error::last_os_error()),
        }
    }
}

pub fn locate(program: &Path) -> Option<PathBuf> {
    if program.as_os_str().as_encoded_bytes().contains(&b'/') {
        return Some(program.into());
    }
    std::env::split_paths(&std::env::var_os("PATH")?).map(|folder| folder.join(program)).find(|file| file.is_file())
}

fn explain(program: &Path, error: &io::Error) -> Failure {
    let (name, is_path) = (program.display(), program.as_os_str().as_encoded_bytes().contains(&b'/'));
    let (status, reason) = match (error.kind(), is_path, program.is_file()) {
        (io::ErrorKind::NotFound, true, true) => (NOT_FOUND, "its interpreter or dynamic loader was not found".into()),
        (io::ErrorKind::NotFound, true, false) => (NOT_FOUND, "no such file".into()),
        (io::ErrorKind::NotFound, false, true) => {
            (NOT_FOUND, format!("not found on PATH; for the one here, give ./{name}"))
        }
        (io::ErrorKind::NotFound, false, false) => (NOT_FOUND, "not found on PATH".into()),
        _ => (NOT_RUNNABLE, error.to_string()),
    };
    Failure { status, message: format!("cannot run {name}: {reason}") }
}

/// Dies of the program's signal, if it had one.
pub fn end_like(status: ExitStatus) -> ExitCode {
    let signal = status.signal();
    if let Some(signal) = signal {
        // SAFETY: a zeroed set is valid, and no handler is installed.
        unsafe {
            // A core dump of the command would replace the program's.
            libc::prctl(libc::PR_SET_DUMPABLE, 0);
            libc::signal(signal, SIG_DFL);
            let mut only = mem::zeroed();
            libc::sigaddset(&mut only, signal);
            libc::sigprocmask(libc::SIG_UNBLOCK, &only, ptr::null_mut());
            libc::raise(signal);
        }
    }
    ExitCode::from(status.code().or(signal.map(|signal| 128 + signal)).unwrap_or(1) as u8)
}
