//! `--break`: stopping the program in a debugger at its first finding.

use std::io::{IsTerminal, stderr, stdin};
use std::path::Path;
use std::process::{Child, Command};
use std::time::{Duration, Instant};
use std::{fs, thread};

use texshim_journal::{Ring, Sender, SiteId};

use super::child::{self, Signals};
use super::door::is_descendant;
use crate::emit;

/// Each with its flag for a command to run once it has attached.
const DEBUGGERS: [(&str, &[&str]); 2] = [("gdb", &["-q", "-ex"]), ("lldb", &["-o"])];
/// A debugger that may not attach stays at its prompt, so only time tells.
const PATIENCE: Duration = Duration::from_secs(20);

pub struct Breakpoint<'a> {
    ring: &'static Ring,
    signals: &'a Signals,
    is_armed: bool,
    debugger: Option<Child>,
}

impl<'a> Breakpoint<'a> {
    pub fn new(ring: &'static Ring, signals: &'a Signals) -> Self {
        Self { ring, signals, is_armed: true, debugger: None }
    }

    pub fn is_armed(&self) -> bool {
        self.is_armed
    }

    /// The thread that made the finding waits until this has returned.
    pub fn stop(&mut self, pid: u32, sender: Sender, site: SiteId) {
        self.is_armed = false;
        if !is_traced(pid)
            && let Err(reason) = self.attach(pid)
        {
            let advice = "to stop in one, run: texshim run --break -- gdb --args PROGRAM";
            emit(stderr(), &format!("texshim: SIGTRAP will end the program, as no debugger {reason}; {advice}\n"));
        }
        self.ring.order_break(sender, site);
    }

    fn attach(&mut self, pid: u32) -> Result<(), String> {
        if !stdin().is_terminal() {
            return Err("is attached and there is no terminal to start one in".into());
        }
        // In a namespace of its own, a process has a number that means another one here.
        if !is_descendant(pid) {
            return Err("could be attached to it from here".into());
        }
        let installed =
            DEBUGGERS.iter().find_map(|&(name, flags)| Some((name, child::locate(Path::new(name))?, flags)));
        let (name, program, flags) = installed.ok_or("is attached and neither gdb nor lldb is on PATH")?;
        emit(stderr(), &format!("texshim: starting {name} on process {pid}\n"));
        let mut command = Command::new(program);
        command.args(["-p", &pid.to_string()]).args(flags).arg("continue");
        let started = self.signals.spawn(&mut command).map_err(|failure| format!("started ({})", failure.message))?;
        let (debugger, deadline) = (self.debugger.insert(started), Instant::now() + PATIENCE);
        while !is_traced(pid) {
            if !is_running(debugger) || Instant::now() > deadline {
                return Err(format!("is attached ({name} failed to)"));
            }
            thread::sleep(Duration::from_millis(10));
        }
        Ok(())
    }

    /// The shell must not take the terminal back while the debugger is reading it.
    pub fn outlast_debugger(&mut self) {
        if let Some(mut debugger) = self.debugger.take()
            && is_running(&mut debugger)
        {
            _ = self.signals.forward_until_exit(debugger);
        }
    }
}

/// The main thread waits for any child that ends, after which asking is an error.
fn is_running(debugger: &mut Child) -> bool {
    matches!(debugger.try_wait(), Ok(None))
}

/// A debugger attaches to one thread after another, and `SIGTRAP` in one that it has yet to reach would be fatal.
fn is_traced(pid: u32) -> bool {
    let Ok(threads) = fs::read_dir(format!("/proc/{pid}/task")) else { return false };
    let statuses = threads.filter_map(|thread| fs::read(thread.ok()?.path().join("status")).ok());
    statuses.into_iter().all(|status| {
        let status = String::from_utf8_lossy(&status);
        !status.contains("\nTracerPid:\t0\n") || status.contains("\nState:\tZ")
    })
}
