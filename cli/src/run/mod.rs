//! `texshim run`.

mod child;
mod environment;
mod ledger;
mod listener;
mod problems;
mod session;
mod symbols;
mod textures;
mod timeline;

use std::ffi::OsString;
use std::io::stderr;
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Command, ExitCode};

use clap::Args;

use crate::library::{self, Library};
use crate::report::{self, Exit};
use crate::settings::{ProcessFlags, ProfileFlags};
use crate::{Result, emit};
use child::Signals;
use listener::Listener;
use session::Session;

#[derive(Args)]
pub struct Options {
    /// Be the program's whole GL, with no driver, instead of watching it use one
    #[arg(long)]
    standalone: bool,
    /// Exit with 1 if the program succeeds but made a GL error
    #[arg(long)]
    fail_on_error: bool,
    /// Exit with 1 if the program succeeds but drew a warning
    #[arg(long)]
    fail_on_warning: bool,
    /// Exit with 1 if the program succeeds but left a texture undeleted
    #[arg(long)]
    fail_on_leak: bool,
    /// Write a report: a page if FILE ends in .html, and JSON otherwise; may be repeated
    #[arg(long, value_name = "FILE")]
    report: Vec<PathBuf>,
    /// Print no errors, warnings or summary
    #[arg(long, short)]
    quiet: bool,
    /// The program and its arguments
    #[arg(required = true, trailing_var_arg = true, value_name = "PROGRAM")]
    command: Vec<OsString>,
    #[command(flatten)]
    profile: ProfileFlags,
    #[command(flatten)]
    process: ProcessFlags,
}

pub fn run(options: Options) -> Result<ExitCode> {
    let library = library::locate()?;
    let mut command = Command::new(&options.command[0]);
    command.args(&options.command[1..]);
    for setting in options.profile.settings().into_iter().chain(options.process.settings()) {
        let setting = setting.checked(&Library::open(&library)?)?;
        command.env(setting.variable(), &setting.value);
    }
    options.report.iter().try_for_each(|file| report::check_writable(file))?;

    let signals = Signals::hold();
    let scratch = environment::scratch_folder()?;
    environment::bring_in(&mut command, &library, options.standalone, scratch.path())?;
    let listener = Listener::bind(scratch.path(), &mut command)?;
    let child = signals.spawn(&mut command)?;
    let session = Session::new(child.id(), !options.quiet, options.report.iter().any(|file| report::is_page(file)));
    let status = listener.serve_while(&session, || signals.forward_until_exit(child))?;
    drop(scratch);
    if status.code() == Some(child::NOT_FOUND.into()) && !options.standalone && !library::system_has_gl() {
        emit(stderr(), "texshim: this system has no GL library; if that is what is missing, add --standalone\n");
    }

    let words = options.command.iter().map(|word| word.to_string_lossy().into_owned()).collect();
    let report = session.finish(words, Exit { status: status.code(), signal: status.signal() });
    if !options.quiet {
        emit(stderr(), &report::Summary(&report).to_string());
    }
    let saved = options.report.iter().try_for_each(|file| report.save(file));
    if let Err(problem) = &saved {
        emit(stderr(), &format!("texshim: {problem}\n"));
    }

    let totals = &report.totals;
    let checks = [
        (options.fail_on_error, totals.errors, "error"),
        (options.fail_on_warning, totals.warnings, "warning"),
        (options.fail_on_leak, totals.leaks, "leak"),
    ];
    Ok(match checks.into_iter().find(|&(is_wanted, count, _)| is_wanted && count > 0) {
        _ if !status.success() => child::end_like(status),
        Some((_, _, kind)) => {
            emit(stderr(), &format!("texshim: failing, as --fail-on-{kind} asks\n"));
            ExitCode::FAILURE
        }
        None => ExitCode::from(if saved.is_ok() { 0 } else { 2 }),
    })
}
