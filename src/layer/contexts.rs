//! The driver's contexts, followed as they are created, shared, made current and destroyed.

use std::collections::BTreeMap;
use std::mem::transmute;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::context::{Context, lock};
use super::libraries::{WindowSystem, function};
use super::linker::Address;
pub use super::thread::{in_driver, is_active, is_followed, is_in_driver, is_passive};
use super::{bindings, thread, vendor};
use crate::guard;

/// An `EGLContext`, `GLXContext`, `OSMesaContext` or `EGLDisplay`; zero for none.
pub type Handle = usize;

static CONTEXTS: Mutex<BTreeMap<Handle, Arc<Context>>> = Mutex::new(BTreeMap::new());

fn current() -> Option<Arc<Context>> {
    let context = thread::with(|thread| thread.context.get());
    // SAFETY: the thread holds a count of its own.
    (!context.is_null()).then(|| unsafe {
        Arc::increment_strong_count(context);
        Arc::from_raw(context)
    })
}

/// Whether the driver has this thread's calls. It asks, because a context can be made current where no hook sees it.
pub fn driver_has_thread() -> bool {
    is_followed() || is_in_driver() || {
        let handle = ask_for_current();
        if handle != current().map_or(0, |context| context.handle) {
            set_current(handle);
        }
        handle != 0
    }
}

fn ask_for_current() -> Handle {
    /// Asked first, because the search for a window system that is not loaded is slow.
    static LAST_TO_ANSWER: AtomicUsize = AtomicUsize::new(0);
    let (first, count) = (LAST_TO_ANSWER.load(Relaxed), WindowSystem::ALL.len());
    bindings::restore();
    let answer = (first..first + count).map(|index| index % count).find_map(|index| {
        let system = WindowSystem::ALL[index];
        let query = function(system.get_current_context())?;
        // SAFETY: each takes nothing and returns a handle.
        let handle = system.unnoticed(|| unsafe { transmute::<Address, unsafe extern "C" fn() -> Handle>(query)() });
        (handle != 0).then(|| {
            LAST_TO_ANSWER.store(index, Relaxed);
            vendor::choose(query);
            handle
        })
    });
    answer.unwrap_or(0)
}

fn set_current(handle: Handle) {
    let context = (handle != 0).then(|| {
        current()
            .filter(|context| context.handle == handle)
            .unwrap_or_else(|| lock(&CONTEXTS).entry(handle).or_insert_with(|| Context::new(handle, 0, None)).clone())
    });
    let is_active = context.as_ref().is_some_and(|context| context.introduce());
    let former = thread::with(|thread| {
        thread.is_active.set(is_active);
        thread.context.replace(context.map_or(std::ptr::null(), Arc::into_raw))
    });
    if !former.is_null() && !thread::with(|thread| thread.is_lent.get()) {
        // SAFETY: this was the thread's own count.
        drop(unsafe { Arc::from_raw(former) });
    }
}

/// Runs the driver's call that switches contexts. If that never returns, because an X error handler leaves it, the
/// driver is asked from then on which context is current.
pub fn switch<R>(call: impl FnOnce() -> R) -> R {
    current().inspect(|context| context.leave());
    let was_followed = is_followed();
    thread::set_followed(false);
    let result = in_driver(call);
    thread::set_followed(was_followed);
    result
}

pub fn is_current(handle: Handle) -> bool {
    current().is_some_and(|context| context.handle == handle)
}

pub fn made_current(handle: Handle) {
    set_current(handle);
    thread::set_followed(handle != 0);
}

pub fn created(handle: Handle, display: Handle, share: Handle) {
    if handle != 0 {
        let mut contexts = lock(&CONTEXTS);
        let partner =
            (share != 0).then(|| &*contexts.entry(share).or_insert_with(|| Context::new(share, display, None)));
        let context = Context::new(handle, display, partner);
        contexts.insert(handle, context);
    }
}

/// Runs the driver's call that destroys a context. Another thread may be given the same handle before it returns.
pub fn destroy(handle: Handle, call: impl FnOnce() -> bool) -> bool {
    let context = lock(&CONTEXTS).remove(&handle);
    let succeeded = call();
    guard::quietly(|| context.filter(|_| !succeeded).map(|context| lock(&CONTEXTS).insert(handle, context)));
    succeeded
}

pub fn display_terminated(display: Handle) {
    lock(&CONTEXTS).retain(|_, context| context.display != display);
}
