//! `texshim run`.

mod child;
mod coverage;
mod debugger;
mod door;
mod environment;
mod frames;
mod glossary;
mod growth;
mod journal;
mod ledger;
mod pictures;
mod places;
mod problems;
mod session;
mod suppressions;
mod symbols;
mod textures;
mod timeline;

use std::ffi::OsString;
use std::io::stderr;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use clap::Args;
use texshim_journal::Wishes;

use crate::library::{self, Library};
use crate::report::{self, Exit, Report};
use crate::settings::{ProcessFlags, ProfileFlags};
use crate::{Result, emit};
use child::{Ending, Signals};
use debugger::Breakpoint;
use glossary::Glossary;
use journal::Journal;
use ledger::Shared;
use session::Session;
use suppressions::Suppressions;
use timeline::Stopwatch;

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
    /// Silence the known findings that FILE lists; may be repeated
    #[arg(long, value_name = "FILE")]
    suppressions: Vec<PathBuf>,
    /// Write a suppressions file for this run's findings, which also has the entries of any --suppressions
    #[arg(long, value_name = "FILE")]
    write_suppressions: Option<PathBuf>,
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
    options.report.iter().chain(&options.write_suppressions).try_for_each(|file| report::check_writable(file))?;
    let suppressions = Suppressions::load(&options.suppressions, options.write_suppressions.is_some(), &library)?;

    let signals = Signals::hold();
    let scratch = environment::scratch_folder()?;
    environment::bring_in(&mut command, &library, options.standalone, scratch.path())?;
    let thumbnails = options.report.iter().any(|file| report::is_page(file));
    let wishes = Wishes { details: !options.report.is_empty(), thumbnails };
    let journal = Journal::open(scratch.path(), wishes, &mut command)?;
    let (glossary, stopwatch) = (Glossary::new(library), Stopwatch::start());
    let shared = Shared { glossary, suppressions, stopwatch, thumbnail_room: pictures::ROOM };
    let child = signals.spawn_program(&mut command)?;
    let mut session = Session::new(child.id(), !options.quiet, shared, Breakpoint::new(journal.ring, &signals));
    let ending = journal.read_while(&mut session, || signals.forward_until_exit(child));
    let Ending { status, name } = ending.map_err(|error| format!("cannot wait for the program: {error}"))?;
    let seconds = session.shared.stopwatch.seconds();
    drop(scratch);
    session.breakpoint.outlast_debugger();
    if status.code() == Some(child::NOT_FOUND.into()) && !options.standalone && !library::system_has_gl() {
        emit(stderr(), "texshim: this system has no GL library; if that is what is missing, add --standalone\n");
    }

    let words = options.command.iter().map(|word| word.to_string_lossy().into_owned()).collect();
    let processes = session.take_processes(seconds);
    // A program that failed may have done so before the loader was done.
    let is_preloaded = !options.standalone && status.success();
    let gaps = session.coverage.close(journal.ring, Path::new(&options.command[0]), is_preloaded, name.as_deref());
    let exit = Exit { status: status.code(), signal: status.signal() };
    let mut report = Report::new(words, exit, seconds, processes, gaps);
    report.remarks = session.remarks;
    if !options.quiet {
        emit(stderr(), &report::Summary(&report).to_string());
    }
    let saved = options.report.iter().try_for_each(|file| report.save(file));
    let saved =
        saved.and(options.write_suppressions.iter().try_for_each(|file| session.shared.suppressions.save(file)));
    if let Err(problem) = &saved {
        emit(stderr(), &format!("texshim: {problem}\n"));
    }

    if !status.success() {
        return Ok(child::end_like(status));
    }
    if let Some(reason) = options.reason_to_fail(&report) {
        emit(stderr(), &format!("texshim: failing, {reason}\n"));
        return Ok(ExitCode::FAILURE);
    }
    if options.checks(&report).next().is_some() && !options.quiet && !journal.ring.was_opened() {
        emit(stderr(), "texshim: no process loaded texshim as its GL, so nothing was checked\n");
    }
    Ok(ExitCode::from(if saved.is_ok() { 0 } else { 2 }))
}

impl Options {
    /// Each `--fail-on-*` that was given, with its count.
    fn checks(&self, Report { totals, .. }: &Report) -> impl Iterator<Item = (&'static str, u64)> {
        let checks = [
            (self.fail_on_error, "error", totals.errors),
            (self.fail_on_warning, "warning", totals.warnings),
            (self.fail_on_leak, "leak", totals.leaks),
        ];
        checks.into_iter().filter_map(|(is_wanted, kind, count)| is_wanted.then_some((kind, count)))
    }

    fn reason_to_fail(&self, report: &Report) -> Option<String> {
        if let Some((kind, _)) = self.checks(report).find(|&(_, count)| count > 0) {
            return Some(format!("as --fail-on-{kind} asks"));
        }
        let ((kind, _), gap) = (self.checks(report).next()?, report.gaps.first()?);
        let cause = if self.quiet { format!(": {}", report::Plain(gap)) } else { String::new() };
        Some(format!("because --fail-on-{kind} could not check the whole run{cause}"))
    }
}
