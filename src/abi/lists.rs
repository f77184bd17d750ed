//! Records a standalone context's commands into a display list, and runs them again.

use super::{inert, listeners};
use crate::client::In;
use crate::context::Gl;
use crate::context::lists::{Data, Recorded};
use crate::gl::{Call, Command, GL_COMPILE};
use crate::rules::draw::Work;
use crate::rules::{Error, Result};

#[allow(clippy::undocumented_unsafe_blocks)]
mod table {
    use crate::abi::commands::*;
    use crate::abi::signatures::FromWords;
    use crate::context::Gl;
    use crate::context::lists::Data;
    use crate::gl::Command;
    use crate::rules::Result;
    use crate::rules::request::Request;

    include!(concat!(env!("OUT_DIR"), "/gl_listed.rs"));
}

/// `GL_MAX_LIST_NESTING`.
const MOST_NESTED: u32 = 64;

/// Adds a call to the open list, if it is one that lists hold. Returns whether it is also to run now.
///
/// # Safety
/// The arguments are those that a program gave to this command.
#[cold]
pub unsafe fn record(gl: &mut Gl, call: Call) -> Result<bool> {
    let command = call.command.original();
    let (position, data) = match table::recorded(command) {
        Some(recorded) => recorded,
        // A draw reads nothing through its pointers here.
        None if Work::of(call) == Some(Work::Draw) || command == Command::glDispatchCompute => (0, Data::None),
        None => return Ok(true),
    };
    // SAFETY: the caller's promise.
    let request = unsafe { table::request(command, call.arguments) };
    if request.is_some_and(|request| request.texture().is_proxy()) {
        return Ok(true);
    }
    let address = call.arguments.get(position).map_or(0, |&word| word as usize);
    // SAFETY: the caller's promise; `Data::None` leaves it unread.
    let pointer = unsafe { In::new(std::ptr::with_exposed_provenance(address)) };
    gl.record_in_list(call, (position, pointer), data, request.as_ref())?;
    Ok(gl.context.list_mode() != Some(GL_COMPILE))
}

/// `glCallList` and `glCallLists`; `None` for any other command.
///
/// # Safety
/// The arguments are those that a program gave to this command.
pub unsafe fn call(gl: &mut Gl, call: Call, depth: u32) -> Option<Result> {
    let names = match call.command {
        Command::glCallList => match call.arguments[0] as u32 {
            0 => Err(Error::LessThanOne { what: "list", value: 0 }.into()),
            name => Ok(vec![name]),
        },
        Command::glCallLists => {
            // SAFETY: the caller's promise.
            let (count, data_type, offsets) = unsafe { crate::words::decode::glCallLists(call.arguments) };
            gl.list_names(count, data_type, offsets)
        }
        _ => return None,
    };
    Some(names.map(|names| {
        for name in names.into_iter().filter(|_| depth < MOST_NESTED) {
            gl.list(name).iter().flat_map(|list| list.iter()).for_each(|recorded| replay(gl, recorded, depth + 1));
        }
    }))
}

fn replay(gl: &mut Gl, recorded: &Recorded, depth: u32) {
    let words = recorded.arguments();
    let listed = Call { command: recorded.command, arguments: &words };
    gl.context.observer.begin(listed);
    let command = listed.command.original();
    // SAFETY: these are the program's arguments, with a pointer to a copy of all that the command reads.
    let outcome = gl.with_listed_pixels(recorded, |gl| unsafe {
        (table::request(command, &words).map(|request| gl.execute(&request)))
            .or_else(|| table::run(gl, command, &words))
            .or_else(|| call(gl, listed, depth))
            .unwrap_or_else(|| inert::carry_out(gl, listed).map(drop))
    });
    if let Err(error) = outcome {
        gl.context.rejections.note_call(listed);
        listeners::reject(Gl { context: gl.context, shared: gl.shared }, error);
    }
}
