//! What the end of a thread and `fork` do to the [`System`].

use std::cell::Cell;
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::sync::MutexGuard;

use once_cell::sync::Lazy;

use super::system::{System, system};
use crate::guard;
use crate::standalone::contexts;

/// Its destructor tells of each thread's end. The fork handlers are registered with it.
static THREAD_KEY: Lazy<Option<libc::pthread_key_t>> = Lazy::new(|| {
    // `fork` must take this lock before that of `contexts`, so that module has to register its handlers first.
    contexts::watch_forks();
    let mut key = 0;
    // SAFETY: the handlers stay mapped, because the library is linked with `-z nodelete`.
    unsafe {
        libc::pthread_atfork(Some(before_fork), Some(in_parent), Some(in_child));
        (libc::pthread_key_create(&mut key, Some(thread_ends)) == 0).then_some(key)
    }
});

thread_local! {
    static HELD_ACROSS_FORK: Cell<Option<ManuallyDrop<MutexGuard<'static, System>>>> = const { Cell::new(None) };
}

pub fn watch_forks() {
    Lazy::force(&THREAD_KEY);
}

pub fn watch_this_thread() {
    if let Some(key) = *THREAD_KEY {
        // SAFETY: the key is live. The value only has to be other than null.
        unsafe { libc::pthread_setspecific(key, std::ptr::dangling()) };
    }
}

pub fn this_thread() -> libc::pthread_t {
    // SAFETY: it has no preconditions.
    unsafe { libc::pthread_self() }
}

extern "C" fn thread_ends(_: *mut c_void) {
    guard::quietly(|| system().release());
}

extern "C" fn before_fork() {
    guard::quietly(|| HELD_ACROSS_FORK.set(Some(ManuallyDrop::new(system()))));
}

extern "C" fn in_parent() {
    drop(HELD_ACROSS_FORK.take().map(ManuallyDrop::into_inner));
}

extern "C" fn in_child() {
    guard::quietly(|| HELD_ACROSS_FORK.take().map(ManuallyDrop::into_inner).map(|mut it| it.release_other_threads()));
}
