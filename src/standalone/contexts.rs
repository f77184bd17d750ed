//! The process's standalone contexts: their lives, and which thread has each.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::holding::{Group, Handle, with_lock};
use crate::context::foreign::Access;
use crate::context::{Context, Gl, Shared, Window, WindowConfig};
use crate::gl::GL_CONTEXT_FLAG_DEBUG_BIT;
use crate::guard;
use crate::host::thread_slot::{OF_STANDALONE, ThreadSlot};
use crate::profile::Profile;
use crate::settings::{self, Config};

/// Never reused, so a stale one is an error and not another context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ContextId(pub NonZeroUsize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    NoSuchContext,
    CurrentElsewhere,
    OutOfMemory,
}

/// What a new context is to be.
#[derive(Clone, Copy)]
pub struct Plan {
    pub profile: Profile,
    /// `GL_CONTEXT_FLAGS`.
    pub flags: u32,
    /// Unused if the context joins a share group.
    pub memory: u64,
    /// `None` where a window system brings the surfaces.
    pub window: Option<WindowConfig>,
}

impl From<&Config> for Plan {
    fn from(config: &Config) -> Self {
        let flags = if config.debug { GL_CONTEXT_FLAG_DEBUG_BIT } else { 0 };
        Self { profile: config.profile(), flags, memory: config.memory_budget(), window: Some(WindowConfig::BUILT_IN) }
    }
}

struct Entry {
    /// Threads point at it while they have the claim, so it must not move.
    handle: Arc<Handle>,
    plan: Plan,
    /// Whether a thread has the claim.
    is_current: bool,
    /// Destroyed while current, and to be freed when released.
    is_doomed: bool,
}

struct Registry {
    entries: BTreeMap<ContextId, Entry>,
    next: NonZeroUsize,
    /// Its destructor tells of each thread's end. Made with the first context.
    thread_key: Option<libc::pthread_key_t>,
}

static REGISTRY: Mutex<Registry> =
    Mutex::new(Registry { entries: BTreeMap::new(), next: NonZeroUsize::MIN, thread_key: None });

type Locks = (MutexGuard<'static, Registry>, Access);

type CurrentHandle = ThreadSlot<Handle, OF_STANDALONE>;

// None of these has a destructor, so they stay usable from exit handlers and other thread-local destructors.
thread_local! {
    static CURRENT: Cell<Option<ContextId>> = const { Cell::new(None) };
    static IMPLICIT: Cell<Option<ContextId>> = const { Cell::new(None) };
    static HELD_ACROSS_FORK: Cell<Option<ManuallyDrop<Locks>>> = const { Cell::new(None) };
}

fn registry() -> MutexGuard<'static, Registry> {
    REGISTRY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The calling thread's context, of which it has the claim; or null.
#[inline]
pub fn current_handle() -> *const Handle {
    CurrentHandle::get()
}

pub fn current() -> Option<ContextId> {
    CURRENT.get()
}

fn build(plan: Plan, group: Option<Arc<Group>>) -> Result<Arc<Handle>, Refusal> {
    let make = |shared: &mut Shared| {
        let mut context = Context::new(shared, plan.profile, plan.flags).ok()?;
        let mut gl = Gl { context: &mut context, shared };
        plan.window.map_or(Ok(()), |window| gl.attach_windows(Window::new(window), None)).ok().map(|()| context)
    };
    let handle = match group {
        Some(group) => with_lock(&group, make).flatten().map(|context| Handle::new(context, group)),
        None => {
            let mut shared = Shared::new(plan.memory);
            make(&mut shared).map(|context| Handle::new(context, Group::new(shared)))
        }
    };
    handle.ok_or(Refusal::OutOfMemory)
}

/// Ends a context that is out of the registry and current nowhere.
fn retire(handle: &Handle) {
    // SAFETY: no thread can find the context any more.
    if let Some(mut hold) = unsafe { handle.hold() } {
        hold.gl().leave_share_group();
    }
}

impl Registry {
    fn live(&mut self, id: ContextId) -> Result<&mut Entry, Refusal> {
        self.entries.get_mut(&id).filter(|entry| !entry.is_doomed).ok_or(Refusal::NoSuchContext)
    }

    /// A context that no other thread has.
    fn available(&mut self, id: ContextId) -> Result<&mut Entry, Refusal> {
        let entry = self.live(id)?;
        if entry.is_current && CURRENT.get() != Some(id) { Err(Refusal::CurrentElsewhere) } else { Ok(entry) }
    }

    fn remove(&mut self, id: ContextId) {
        if let Some(entry) = self.entries.remove(&id) {
            retire(&entry.handle);
        }
    }

    fn release_current(&mut self) {
        CurrentHandle::set(std::ptr::null());
        let Some((id, entry)) = CURRENT.take().and_then(|id| Some((id, self.entries.get_mut(&id)?))) else { return };
        entry.is_current = false;
        entry.handle.user.resign();
        if entry.is_doomed {
            self.remove(id);
        }
    }

    fn watch_this_thread(&mut self) {
        if self.thread_key.is_none() {
            let mut key = 0;
            // SAFETY: the handlers stay mapped, because the library is linked with `-z nodelete`.
            unsafe {
                self.thread_key = (libc::pthread_key_create(&mut key, Some(thread_ends)) == 0).then_some(key);
            }
        }
        if let Some(key) = self.thread_key {
            // SAFETY: the key is live. The value only has to be other than null.
            unsafe { libc::pthread_setspecific(key, std::ptr::dangling()) };
        }
    }

    fn shared_groups(&self) -> impl Iterator<Item = &Group> {
        let groups = self.entries.values().map(|entry| &*entry.handle.user.turns).filter(|group| group.is_shared());
        groups.map(|group| (std::ptr::from_ref(group), group)).collect::<BTreeMap<_, _>>().into_values()
    }
}

pub fn watch_forks() {
    static FORK_HANDLERS: std::sync::Once = std::sync::Once::new();
    // SAFETY: the handlers stay mapped, because the library is linked with `-z nodelete`.
    FORK_HANDLERS.call_once(|| _ = unsafe { libc::pthread_atfork(Some(before_fork), Some(in_parent), Some(in_child)) });
}

pub fn create(plan: Plan, share: Option<ContextId>) -> Result<ContextId, Refusal> {
    watch_forks();
    let mut registry = registry();
    let partner = share.map(|id| registry.live(id)).transpose()?;
    let is_at_rest = |partner: &&&mut Entry| !partner.is_current || CURRENT.get() == share;
    partner.iter().filter(is_at_rest).for_each(|partner| partner.handle.user.resign());
    let group = partner.map(|partner| partner.handle.user.turns.share());
    let entry = Entry { handle: build(plan, group)?, plan, is_current: false, is_doomed: false };
    let id = ContextId(registry.next);
    registry.next = registry.next.saturating_add(1);
    registry.entries.insert(id, entry);
    Ok(id)
}

pub fn make_current(id: Option<ContextId>) -> Result<(), Refusal> {
    if id == CURRENT.get() {
        return Ok(());
    }
    let mut registry = registry();
    let claimed = id.map(|id| registry.available(id)).transpose()?.map(|entry| {
        entry.is_current = true;
        Arc::as_ptr(&entry.handle)
    });
    registry.release_current();
    if let Some(handle) = claimed {
        registry.watch_this_thread();
        CURRENT.set(id);
        CurrentHandle::set(handle);
    }
    Ok(())
}

/// Once a program manages contexts through EGL or GLX, an implicit one would only hide its bugs.
static WINDOW_SYSTEM_IN_USE: AtomicBool = AtomicBool::new(false);

/// Called when any EGL or GLX context, texshim's or a driver's, is made current.
pub fn note_window_system() {
    WINDOW_SYSTEM_IN_USE.store(true, Relaxed);
}

pub fn is_window_system_in_use() -> bool {
    WINDOW_SYSTEM_IN_USE.load(Relaxed)
}

/// Makes this thread's own context current, creating it on first use.
pub fn make_implicit_current() -> Result<ContextId, Refusal> {
    if let Some(id) = IMPLICIT.get().filter(|&id| make_current(Some(id)).is_ok()) {
        return Ok(id);
    }
    let id = create(Plan::from(&settings::environment().config), None)?;
    IMPLICIT.set(Some(id));
    make_current(Some(id)).map(|()| id)
}

/// A context that is current lasts until its thread releases it.
pub fn destroy(id: ContextId) -> Result<(), Refusal> {
    let mut registry = registry();
    let entry = registry.live(id)?;
    entry.is_doomed = true;
    if !entry.is_current {
        registry.remove(id);
    }
    Ok(())
}

/// Replaces a context with a new one that shares with no other; without a plan, one of the same kind.
pub fn reset(id: ContextId, plan: Option<Plan>) -> Result<(), Refusal> {
    let mut registry = registry();
    let entry = registry.available(id)?;
    let plan = plan.unwrap_or(entry.plan);
    let old = std::mem::replace(&mut entry.handle, build(plan, None)?);
    entry.plan = plan;
    if entry.is_current {
        CurrentHandle::set(Arc::as_ptr(&entry.handle));
    }
    retire(&old);
    Ok(())
}

/// Works on a context that is current on this thread or on none.
pub fn with<R>(id: ContextId, work: impl FnOnce(&mut Gl) -> R) -> Result<R, Refusal> {
    let mut registry = registry();
    let is_own = CURRENT.get() == Some(id);
    // A destroyed context still answers to the thread that has it.
    let entry =
        if is_own { registry.entries.get_mut(&id).ok_or(Refusal::NoSuchContext) } else { registry.available(id) }?;
    // SAFETY: no other thread has the claim, and none can take it while the registry is locked.
    let mut hold = unsafe { entry.handle.hold() }.ok_or(Refusal::CurrentElsewhere)?;
    Ok(work(&mut hold.gl()))
}

/// Works on the objects that a context shares, even if another thread has it.
pub fn with_objects<R>(id: ContextId, work: impl FnOnce(&mut Shared) -> R) -> Result<R, Refusal> {
    let mut registry = registry();
    let entry = registry.live(id)?;
    if entry.is_current && CURRENT.get() != Some(id) {
        return with_lock(&entry.handle.user.turns, work).ok_or(Refusal::OutOfMemory);
    }
    // SAFETY: no other thread has the claim, and none can take it while the registry is locked.
    let mut hold = unsafe { entry.handle.hold() }.ok_or(Refusal::CurrentElsewhere)?;
    Ok(work(hold.gl().shared))
}

/// Runs after C++ and Rust thread-local destructors, and again if a later one makes another context.
extern "C" fn thread_ends(_: *mut c_void) {
    guard::quietly(|| {
        registry().release_current();
        IMPLICIT.take().map(destroy)
    });
}

/// Holds every lock across `fork`, so that the child finds no object half changed.
extern "C" fn before_fork() {
    guard::quietly(|| {
        let registry = registry();
        registry.shared_groups().for_each(Group::lock);
        HELD_ACROSS_FORK.set(Some(ManuallyDrop::new((registry, Access::taken()))));
    });
}

fn after_fork(release: impl FnOnce(&mut Registry)) {
    guard::quietly(|| {
        HELD_ACROSS_FORK.take().map(ManuallyDrop::into_inner).map(|(mut registry, _)| release(&mut registry))
    });
}

extern "C" fn in_parent() {
    // SAFETY: `before_fork` locked the same groups on this thread.
    after_fork(|registry| registry.shared_groups().for_each(|group| unsafe { group.unlock() }));
}

extern "C" fn in_child() {
    after_fork(|registry| {
        // SAFETY: the child has one thread, which is inside `fork`.
        registry.shared_groups().for_each(|group| unsafe { group.renew_lock() });
        registry.entries.retain(|&id, entry| {
            entry.is_current = CURRENT.get() == Some(id);
            let is_sound = entry.is_current || entry.handle.user.survive_fork();
            if !is_sound {
                std::mem::forget(entry.handle.clone());
            }
            is_sound
        });
    });
}
