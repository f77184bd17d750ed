//! Where the program called from, as bare addresses. `texshim run` turns them into names and lines.
//!
//! Reading unwind tables takes about a microsecond for each frame. So each thread keeps the [`Rule`] of every return
//! address that it has met, and the words that its latest walks read: if those are unchanged, so is the stack.

mod machine;
mod module;
mod rule;
mod walker;

use std::cell::RefCell;
use std::os::unix::ffi::OsStringExt;

use machine::Registers;
use module::Module;
pub use module::is_interpreter;
use walker::Walker;

use crate::Frame;

/// Enough to see past a loader, libffi and an engine's wrappers.
const MOST_FRAMES: usize = 14;

/// Tells stacks apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct StackId {
    /// Of the addresses and their modules' names, because a library can be loaded where another has been.
    pub digest: u64,
    /// One of the calls is in an interpreter, so many lines of a script share this stack.
    pub is_interpreted: bool,
}

/// The innermost calls outside texshim.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stack {
    id: StackId,
    /// Within the call instructions; unused entries are zero.
    calls: [usize; MOST_FRAMES],
}

#[inline(never)]
fn walk(mut whole: Option<&mut Stack>) -> StackId {
    thread_local!(static WALKER: RefCell<Walker> = RefCell::default());
    let mut registers = Registers::default();
    machine::read(&mut registers);
    // SAFETY: the registers are those of this frame, which outlasts the walk.
    let mut walk = |walker: &mut Walker| unsafe { walker.walk(&registers, whole.take()) };
    let kept = WALKER.try_with(|walker| walker.try_borrow_mut().ok().map(|mut walker| walk(&mut walker)));
    // The thread is ending, or this is a signal handler that interrupted a walk.
    kept.ok().flatten().unwrap_or_else(|| walk(&mut Walker::default()))
}

impl StackId {
    #[inline]
    pub fn here() -> Self {
        walk(None)
    }
}

impl Stack {
    /// Inlined even in a debug build, so that it adds no frame of its own.
    #[inline(always)]
    pub fn capture() -> Self {
        let mut stack = Self::default();
        walk(Some(&mut stack));
        stack
    }

    /// Only while the calls' modules are still loaded.
    pub fn frames(&self) -> Vec<Frame> {
        let frame = |&address: &usize| {
            let module = Module::at(address)?;
            Some(Frame {
                module: module.file().into_os_string().into_vec(),
                address: address.wrapping_sub(module.bias) as u64,
            })
        };
        self.calls.iter().take_while(|&&address| address != 0).filter_map(frame).collect()
    }
}

#[cfg(test)]
mod tests;
