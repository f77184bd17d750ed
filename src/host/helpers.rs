//! Threads that help with one large piece of work. They are gone before the call that started them returns, so there is
//! nothing for `fork`, `exit` or `dlclose` to find.

use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::panic::{self, AssertUnwindSafe};
use std::ptr::{null, null_mut};
use std::sync::{Mutex, PoisonError};

/// Beyond this, memory is the limit, and starting the threads takes as long as the work.
const MOST_HELPERS: usize = 7;

/// Does `work` on each item, on at most `most_threads` threads of which this is one. A thread that cannot be started
/// leaves its share to the others.
pub fn share_out<T>(items: impl Iterator<Item = T> + Send, most_threads: usize, work: impl Fn(T) + Sync) {
    if most_threads < 2 {
        return items.for_each(work);
    }
    let (items, failure) = (Mutex::new(items), Mutex::new(None));
    let next = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
    let take_part = || {
        if let Err(panic) = panic::catch_unwind(AssertUnwindSafe(|| std::iter::from_fn(next).for_each(&work))) {
            *failure.lock().unwrap_or_else(PoisonError::into_inner) = Some(panic);
        }
    };
    super::unnoticed(|| together(most_threads - 1, &take_part));
    if let Ok(Some(panic)) = failure.into_inner() {
        panic::resume_unwind(panic);
    }
}

/// How many threads to ask [`share_out`] for, if there is work for `wanted`.
pub fn threads_for(wanted: usize) -> usize {
    if wanted < 2 { 1 } else { wanted.min(processors()).min(MOST_HELPERS + 1) }
}

/// How many this thread may run on.
fn processors() -> usize {
    // SAFETY: zeros are an empty set, and the kernel writes no more than its size.
    let count = unsafe {
        let mut set = std::mem::zeroed();
        libc::sched_getaffinity(0, size_of_val(&set), &mut set);
        libc::CPU_COUNT(&set)
    };
    count.max(1) as usize
}

type Task<'a> = &'a (dyn Fn() + Sync);

/// Runs a task that does not unwind on this thread, and on up to `helpers` others.
fn together(helpers: usize, task: Task) {
    extern "C" fn help(task: *mut c_void) -> *mut c_void {
        // SAFETY: it is the task below, which outlasts this thread.
        unsafe { (*task.cast::<Task>())() };
        null_mut()
    }

    let start = |_| {
        let mut thread = MaybeUninit::uninit();
        // SAFETY: the thread is joined below, before the task ends; and success fills in its id.
        unsafe {
            let status = libc::pthread_create(thread.as_mut_ptr(), null(), help, (&raw const task).cast_mut().cast());
            (status == 0).then(|| thread.assume_init())
        }
    };
    let mut threads = [None; MOST_HELPERS];
    // A thread inherits the mask, and the program's signals are not for these.
    with_signals_blocked(|| {
        threads.iter_mut().zip((0..helpers).map_while(start)).for_each(|(slot, it)| *slot = Some(it))
    });
    task();
    for thread in threads.into_iter().flatten() {
        // SAFETY: it was started above, and nobody else knows of it.
        unsafe { libc::pthread_join(thread, null_mut()) };
    }
}

fn with_signals_blocked(work: impl FnOnce()) {
    // SAFETY: both sets are written before they are read, and the mask is this thread's own.
    unsafe {
        let (mut all, mut old) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        libc::sigfillset(all.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_SETMASK, all.as_ptr(), old.as_mut_ptr());
        work();
        libc::pthread_sigmask(libc::SIG_SETMASK, old.as_ptr(), null_mut());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn blocks(signal: libc::c_int) -> bool {
        // SAFETY: the set is written before it is read.
        unsafe {
            let mut mask = std::mem::zeroed();
            libc::pthread_sigmask(libc::SIG_BLOCK, null(), &mut mask);
            libc::sigismember(&mask, signal) == 1
        }
    }

    #[test]
    fn helpers_take_no_signals_and_the_caller_keeps_its_mask() {
        let masks = Mutex::new(Vec::new());
        together(2, &|| masks.lock().unwrap().push([libc::SIGINT, libc::SIGALRM].map(blocks)));
        let mut masks = masks.into_inner().unwrap();
        masks.sort_unstable();
        assert_eq!(masks, [[false; 2], [true; 2], [true; 2]]);
    }

    #[test]
    fn each_item_is_done_once_and_a_panic_reaches_the_caller() {
        let mut counts = [0; 1000];
        share_out(counts.iter_mut(), 4, |count| *count += 1);
        assert_eq!(counts, [1; 1000]);
        assert!(panic::catch_unwind(|| share_out(0..1000, 4, |item| assert_ne!(item, 999))).is_err());
    }
}
