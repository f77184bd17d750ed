//! The `texshim` command. It never links the library, which would then stand in for GL in this process too.

mod info;
mod library;
mod report;
mod run;
mod settings;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

/// OpenGL's textures without the GPU.
#[derive(Parser)]
#[command(name = "texshim", version, max_term_width = 120)]
enum Command {
    /// Run a program, and report its texture errors, warnings and leaks
    Run(Box<run::Options>),
    /// Print the version, limits, extensions and formats of a profile or of the installed driver
    Info(info::Options),
    /// Print a saved JSON report, or turn it into a page
    Show(report::Options),
}

/// Why the command could not do its own work.
pub struct Failure {
    status: u8,
    message: String,
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self { status: 2, message }
    }
}

type Result<T = ()> = std::result::Result<T, Failure>;

/// One write, which does not mix with the program's, and no panic if the stream has been closed.
fn emit(mut stream: impl Write, text: &str) {
    let _ = stream.write_all(text.as_bytes());
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Run(options) => run::run(*options),
        Command::Info(options) => info::print(&options).map(|()| ExitCode::SUCCESS),
        Command::Show(options) => report::show(&options).map(|()| ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|Failure { status, message }| {
        emit(std::io::stderr(), &format!("texshim: {}\n", report::Plain(&message)));
        status.into()
    })
}
