//! The rest of standalone GL: the functions whose arguments arrive as words.

mod lists;
mod objects;
mod outputs;
mod programs;
mod state;
mod uniforms;

use super::run;
use crate::context::Gl;
use crate::gl::{Call, Command, GL_WAIT_FAILED};
use crate::profile::{Name, Source};
use crate::report::log;
use crate::rules::draw::Work;
use crate::rules::{Error, Result, ensure};
use crate::settings;
use crate::standalone::contexts::current_handle;

/// # Safety
/// The arguments are those that a program gave to this command.
pub unsafe fn serve(call: Call) -> u64 {
    // SAFETY: the caller's promise.
    let value = unsafe {
        let Call { command, arguments } = call;
        let run = |gl: &mut Gl, _| carry_out(gl, call).map(Some);
        current_handle().as_ref().and_then(|it| run::standalone(it, command, &Source::EVERYWHERE, true, arguments, run))
    };
    value.unwrap_or_else(|| failed(call.command))
}

/// # Safety
/// The arguments are those that a program gave to this command.
pub(super) unsafe fn carry_out(gl: &mut Gl, call: Call) -> Result<u64> {
    let profile = &gl.context.profile;
    let context = Name(profile.api(), profile.version());
    ensure(profile.admits_inert(call.command), || Error::CommandUnavailable { context })?;
    // SAFETY: the caller's promise.
    if let Some(outcome) = unsafe { super::lists::call(gl, call, 0) } {
        return outcome.map(|()| 0);
    }
    // SAFETY: the caller's promise.
    if let Some(outcome) = unsafe { lists::serve(gl, call) } {
        return outcome;
    }
    let is_for_programs = programs::serves(call.command) || uniforms::serves(call.command);
    if !is_for_programs {
        log::once_for(call.command, "is inert: texshim draws nothing");
    }
    let served = if settings::environment().strict {
        Some(Err(Error::Inert.into()))
    } else if let Some(work) = Work::of(call) {
        return gl.draw(work).map(|()| 0);
    } else if is_for_programs {
        // SAFETY: the caller's promise.
        return unsafe { uniforms::serve(gl, call).or_else(|| programs::serve(gl, call)) }.unwrap_or(Ok(0));
    } else {
        // SAFETY: the caller's promise.
        unsafe { objects::serve(gl, call).or_else(|| state::serve(gl, call)) }
    };
    if !matches!(served, Some(Ok(_))) {
        // SAFETY: the caller's promise.
        unsafe { outputs::fill(gl, call, served.is_none()) };
    }
    served.unwrap_or(Ok(0))
}

/// What a rejected call returns. Zero would be a location, or would keep a program waiting for ever.
fn failed(command: Command) -> u64 {
    match command.original() {
        Command::glClientWaitSync => GL_WAIT_FAILED.into(),
        _ if command.name().contains("Location") || command.name().ends_with("Index") => u64::MAX,
        _ => 0,
    }
}
