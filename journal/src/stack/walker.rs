//! One thread's walks up its stack, and what it remembers of them.

use std::ffi::{c_int, c_void};

use super::machine::{self, Registers};
use super::rule::{Rule, Step};
use super::{MOST_FRAMES, Stack, StackId, module};
use crate::Map;

/// With texshim's own frames, of which an unoptimised build has many.
const MOST_STEPS: usize = 256;
/// A larger frame is taken for a wrong table, or for the foot of a coroutine's stack.
const MOST_FRAME_BYTES: usize = 16 << 20;
const MOST_DEPTHS: usize = 256;
const MOST_TRAILS_AT_A_DEPTH: usize = 8;

#[derive(Default)]
pub struct Walker {
    rules: Map<usize, Rule>,
    /// By the stack pointer that they began with.
    trails: Map<usize, Vec<Trail>>,
    /// The loader's count when these were last known to hold.
    unloads: Option<u64>,
    turn: usize,
}

/// A walk, with all that it depended on.
#[derive(Default)]
struct Trail {
    /// The register, if the walk used it.
    frame_pointer: Option<usize>,
    /// The addresses and values of the words that it read, in order.
    words: Vec<(usize, usize)>,
    may_be_unloaded: bool,
    stack: Stack,
    depth: usize,
}

impl Trail {
    /// # Safety
    /// It began at this stack pointer, in code that is still loaded.
    unsafe fn is_unchanged(&self, registers: &Registers) -> bool {
        // SAFETY: while all earlier words are the same, a new walk would read this one too.
        let is_same =
            |&(address, value): &(usize, usize)| unsafe { (address as *const usize).read_volatile() } == value;
        // Four at a time, so that the loop is unrolled.
        let (fours, rest) = self.words.as_chunks::<4>();
        self.frame_pointer.is_none_or(|used| used == registers.frame_pointer)
            && fours.iter().all(|four| four.iter().all(is_same))
            && rest.iter().all(is_same)
    }

    /// # Safety
    /// The word is in a live frame.
    unsafe fn read(&mut self, address: usize) -> usize {
        // SAFETY: the caller vouches for it.
        let value = unsafe { (address as *const usize).read_volatile() };
        self.words.push((address, value));
        value
    }

    /// Returns whether there is room for more.
    fn add(&mut self, call: usize, rule: &Rule) -> bool {
        if !rule.is_texshim {
            let mixed = self.stack.id.digest.rotate_left(23) ^ call as u64 ^ rule.module;
            self.stack.id.digest = mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15);
            self.stack.calls[self.depth] = call;
            self.stack.id.is_interpreted |= rule.is_interpreter;
            self.depth += 1;
        }
        self.depth < MOST_FRAMES
    }
}

impl Walker {
    /// # Safety
    /// The registers are those of a live frame of this thread, at the same instruction for every walk.
    #[inline]
    pub unsafe fn walk(&mut self, registers: &Registers, whole: Option<&mut Stack>) -> StackId {
        let give = |stack: &Stack| {
            whole.into_iter().for_each(|whole| *whole = *stack);
            stack.id
        };
        let trails = self.trails.get(&registers.stack_pointer).map_or(&[][..], Vec::as_slice);
        let mut unloads = None;
        for trail in trails {
            // Asking the loader takes its lock, so it is spared where all the code is there to stay.
            if trail.may_be_unloaded && Some(*unloads.get_or_insert_with(module::unloads)) != self.unloads {
                break;
            }
            // SAFETY: no code has been unloaded from under it.
            if unsafe { trail.is_unchanged(registers) } {
                return give(&trail.stack);
            }
        }
        // SAFETY: as for this function.
        give(&unsafe { self.walk_anew(registers, unloads.unwrap_or_else(module::unloads)) })
    }

    /// # Safety
    /// As for [`Self::walk`].
    #[inline(never)]
    unsafe fn walk_anew(&mut self, registers: &Registers, unloads: u64) -> Stack {
        if self.unloads.replace(unloads) != Some(unloads) {
            self.rules.retain(|_, rule| !rule.may_be_unloaded && rule.module != 0);
            self.trails.clear();
        } else if self.trails.len() > MOST_DEPTHS {
            self.trails.clear();
        }
        let trails = self.trails.entry(registers.stack_pointer).or_default();
        let mut trail = Trail::default();
        if trails.len() == MOST_TRAILS_AT_A_DEPTH {
            self.turn += 1;
            trail.words = trails.swap_remove(self.turn % MOST_TRAILS_AT_A_DEPTH).words;
            trail.words.clear();
        }
        // SAFETY: as for this function.
        if unsafe { follow(&mut self.rules, registers, &mut trail) }.is_none() {
            return walk_with_libgcc(&mut self.rules);
        }
        let stack = trail.stack;
        trails.push(trail);
        stack
    }
}

/// # Safety
/// The call is on this thread's stack, so its code stays loaded.
unsafe fn rule_of(rules: &mut Map<usize, Rule>, call: usize) -> Rule {
    // SAFETY: the caller vouches for it.
    *rules.entry(call).or_insert_with(|| unsafe { Rule::of(call) })
}

/// `None` at an unusual frame.
///
/// # Safety
/// As for [`Walker::walk`].
unsafe fn follow(rules: &mut Map<usize, Rule>, registers: &Registers, trail: &mut Trail) -> Option<()> {
    let Registers { mut returns_to, mut stack_pointer, .. } = *registers;
    // Most code keeps anything in the frame pointer, so it is read only when a rule needs it.
    let mut saved_frame_pointer = None;
    for _ in 0..MOST_STEPS {
        let Some(call) = returns_to.checked_sub(1) else { break };
        // SAFETY: the call is on the stack.
        let rule = unsafe { rule_of(rules, call) };
        trail.may_be_unloaded |= rule.may_be_unloaded;
        let layout = match (trail.add(call, &rule), rule.step) {
            (false, _) | (_, Step::End) => break,
            (_, Step::Unusual) => return None,
            (_, Step::Plain(layout)) => layout,
        };
        let base = match (layout.uses_frame_pointer, saved_frame_pointer) {
            (false, _) => stack_pointer,
            // SAFETY: an inner frame's rule put it there.
            (true, Some(address)) => unsafe { trail.read(address) },
            (true, None) => *trail.frame_pointer.insert(registers.frame_pointer),
        };
        let end = base.wrapping_add_signed(layout.size as isize);
        let slot = |offset: i32| {
            let address = end.wrapping_add_signed(offset as isize);
            let is_in_frame = (stack_pointer..end).contains(&address) && end - stack_pointer <= MOST_FRAME_BYTES;
            (is_in_frame && address.is_multiple_of(size_of::<usize>())).then_some(address)
        };
        let (Some(return_address), frame_pointer @ (None | Some(Some(_)))) =
            (slot(layout.return_address), layout.frame_pointer.map(slot))
        else {
            break;
        };
        // SAFETY: the word is in this frame.
        returns_to = machine::code_address(unsafe { trail.read(return_address) });
        (stack_pointer, saved_frame_pointer) = (end, frame_pointer.flatten().or(saved_frame_pointer));
    }
    Some(())
}

// The Rust runtime links libgcc's unwinder already.
unsafe extern "C" {
    fn _Unwind_Backtrace(step: unsafe extern "C" fn(*mut c_void, *mut c_void) -> c_int, state: *mut c_void) -> c_int;
    fn _Unwind_GetIP(frame: *mut c_void) -> usize;
}

/// Slow, but knows every kind of frame.
#[cold]
pub fn walk_with_libgcc(rules: &mut Map<usize, Rule>) -> Stack {
    struct Walk<'a> {
        rules: &'a mut Map<usize, Rule>,
        trail: Trail,
    }

    unsafe extern "C" fn step(frame: *mut c_void, walk: *mut c_void) -> c_int {
        // SAFETY: the unwinder passes a frame of this thread, and the `Walk` that it was given.
        unsafe {
            let Walk { rules, trail } = &mut *walk.cast::<Walk>();
            let Some(call) = _Unwind_GetIP(frame).checked_sub(1) else { return 1 };
            (!trail.add(call, &rule_of(rules, call))).into()
        }
    }

    let mut walk = Walk { rules, trail: Trail::default() };
    // SAFETY: `step` takes a `Walk`, and stops the unwinder once that is full.
    unsafe { _Unwind_Backtrace(step, (&raw mut walk).cast()) };
    walk.trail.stack
}
