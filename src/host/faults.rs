//! Seeing `SIGSEGV` and `SIGBUS` on their way to whatever the program has set for them.
//!
//! Our handler takes the flags and mask of the one that it covers, and calls it. If the program later sets another, that
//! one may call ours in turn. So each covered action has a handler of its own, and no chain can become a loop.

use std::ffi::{c_int, c_void};
use std::{mem, ptr};

use libc::{SIG_DFL, SIG_IGN, sigaction, siginfo_t};
use once_cell::race::OnceBox;

pub struct Fault {
    pub signal_name: &'static str,
    /// `None` if the processor does not say, as for an address that no mapping could have.
    pub address: Option<usize>,
    /// As opposed to protected, which is how collectors and emulators watch memory.
    pub is_unmapped: bool,
    /// The program has no handler.
    pub is_fatal: bool,
}

/// What follows once the program's handler has returned.
#[derive(PartialEq)]
pub enum Aftermath {
    Resumes,
    /// It has put back the default action.
    Dies,
    /// It has set another handler.
    Unknown,
}

/// Runs in the signal handler. If the fault is of interest, it calls its second argument, which passes the signal on
/// and may not return.
pub type Observer = fn(&Fault, &mut dyn FnMut() -> Aftermath);

type Handler = unsafe extern "C-unwind" fn(c_int, *mut siginfo_t, *mut c_void);

struct Covered {
    signal: c_int,
    action: sigaction,
    observer: Observer,
}

/// A program that sets more handlers than this keeps the later ones to itself.
const MOST_ACTIONS: usize = 12;
static HANDLERS: [Handler; MOST_ACTIONS] = [
    handle::<0>,
    handle::<1>,
    handle::<2>,
    handle::<3>,
    handle::<4>,
    handle::<5>,
    handle::<6>,
    handle::<7>,
    handle::<8>,
    handle::<9>,
    handle::<10>,
    handle::<11>,
];
static COVERED: [OnceBox<Covered>; MOST_ACTIONS] = [const { OnceBox::new() }; _];

/// Sets `new`, if there is one, and returns the action before.
fn exchange(signal: c_int, new: Option<&sigaction>) -> sigaction {
    // SAFETY: a zeroed action is valid, and every new one is the program's, the default or one of `HANDLERS`.
    unsafe {
        let mut old = mem::zeroed();
        libc::sigaction(signal, new.map_or(ptr::null(), ptr::from_ref), &mut old);
        old
    }
}

fn is_same(one: &sigaction, other: &sigaction) -> bool {
    (one.sa_sigaction, one.sa_flags) == (other.sa_sigaction, other.sa_flags)
}

/// Puts `observer` in front of the present actions, unless it is there. Two system calls if so.
pub fn observe(observer: Observer) {
    for signal in [libc::SIGSEGV, libc::SIGBUS] {
        let action = exchange(signal, None);
        if action.sa_sigaction == SIG_IGN || HANDLERS.iter().any(|&ours| ours as usize == action.sa_sigaction) {
            continue;
        }
        let fits = |slot: &OnceBox<Covered>| {
            let covered = slot.get_or_init(|| Box::new(Covered { signal, action, observer }));
            covered.signal == signal && is_same(&covered.action, &action)
        };
        let Some(slot) = COVERED.iter().position(fits) else { continue };
        // Go's runtime demands that every handler can run on its threads' own signal stacks.
        let flags = if action.sa_sigaction == SIG_DFL { libc::SA_ONSTACK } else { action.sa_flags };
        let ours = sigaction { sa_sigaction: HANDLERS[slot] as usize, sa_flags: flags | libc::SA_SIGINFO, ..action };
        let replaced = exchange(signal, Some(&ours));
        if !is_same(&replaced, &action) {
            // Another thread has just set one.
            exchange(signal, Some(&replaced));
        }
    }
}

unsafe extern "C-unwind" fn handle<const SLOT: usize>(signal: c_int, info: *mut siginfo_t, context: *mut c_void) {
    if let Some(covered) = COVERED[SLOT].get() {
        // SAFETY: the arguments are a handler's.
        unsafe { covered.handle(signal, info, context) }
    }
}

impl Covered {
    /// # Safety
    /// The arguments are those of a signal handler.
    #[inline(never)]
    unsafe fn handle(&self, signal: c_int, info: *mut siginfo_t, context: *mut c_void) {
        const SEGV_MAPERR: c_int = 1;
        // SAFETY: it is the kernel's, or null from a handler that calls ours.
        let cause = unsafe { info.as_ref() }.filter(|cause| cause.si_code > 0);
        // SAFETY: the arguments are passed on as they came.
        let pass_on = || unsafe { self.pass_on(signal, info, context, cause.is_some()) };
        // A signal that was sent is no fault.
        let Some(cause) = cause else { return pass_on() };
        let fault = Fault {
            signal_name: if signal == libc::SIGBUS { "SIGBUS" } else { "SIGSEGV" },
            // SAFETY: these signals come with an address.
            address: (cause.si_code != libc::SI_KERNEL).then(|| unsafe { cause.si_addr() } as usize),
            is_unmapped: signal == libc::SIGSEGV && matches!(cause.si_code, SEGV_MAPERR | libc::SI_KERNEL),
            is_fatal: self.action.sa_sigaction == SIG_DFL,
        };
        let mut is_passed_on = false;
        let mut pass_on_and_look = || {
            is_passed_on = true;
            let before = exchange(signal, None).sa_sigaction;
            pass_on();
            match exchange(signal, None).sa_sigaction {
                SIG_DFL => Aftermath::Dies,
                after if after == before => Aftermath::Resumes,
                _ => Aftermath::Unknown,
            }
        };
        (self.observer)(&fault, &mut pass_on_and_look);
        if !is_passed_on {
            pass_on();
        }
    }

    /// # Safety
    /// The first three arguments are those of a signal handler.
    unsafe fn pass_on(&self, signal: c_int, info: *mut siginfo_t, context: *mut c_void, will_recur: bool) {
        // SAFETY: the program's handler has the type that its flags say.
        unsafe {
            match self.action.sa_sigaction {
                // The instruction faults again, so a debugger or core file shows it and not this handler.
                SIG_DFL => {
                    exchange(signal, Some(&self.action));
                    if !will_recur {
                        libc::raise(signal);
                    }
                }
                handler if self.action.sa_flags & libc::SA_SIGINFO != 0 => {
                    mem::transmute::<usize, Handler>(handler)(signal, info, context)
                }
                handler => mem::transmute::<usize, unsafe extern "C-unwind" fn(c_int)>(handler)(signal),
            }
        }
    }
}
