//! The contexts and surfaces of EGL and GLX, and which thread has each.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::mem::ManuallyDrop;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use once_cell::sync::Lazy;

use super::configs::Config;
use super::request::Request;
use super::xlib::Drawable;
use super::{Attributes, Failure, Result, egl, ensure};
use crate::context::{Window, WindowConfig};
use crate::gl::*;
use crate::guard;
use crate::profile::Profile;
use crate::standalone::contexts::{self, ContextId, Refusal};

/// The scope of a handle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Owner {
    Egl { display: usize },
    Glx,
}

pub struct Context {
    pub id: ContextId,
    pub config: Option<Config>,
    pub profile: Profile,
}

pub struct Surface {
    pub config: Config,
    pub shape: WindowConfig,
    pub is_window: bool,
    /// The X drawable whose size it follows.
    pub native: Option<Drawable>,
    /// What the program set that only queries use.
    pub attributes: Attributes,
    /// `None` while a context has them, and before the first does.
    contents: Option<Window>,
    /// Another thread may still have it at an earlier size.
    has_stale_holder: bool,
}

impl Surface {
    pub fn new(config: Config, size: [u32; 2], is_window: bool, native: Option<Drawable>) -> Self {
        Self {
            config,
            shape: config.window(size),
            is_window,
            native,
            attributes: Vec::new(),
            contents: None,
            has_stale_holder: false,
        }
    }

    pub fn set(&mut self, name: u32, value: i64) {
        self.attributes.retain(|attribute| attribute.0 != name);
        self.attributes.push((name, value));
    }
}

pub enum Object {
    Context(Context),
    Surface(Surface),
    Sync,
    Image,
}

struct Entry {
    owner: Owner,
    object: Object,
    /// Destroyed while current, and to be freed when released.
    is_doomed: bool,
}

/// What a thread has current. Without surfaces, their handles are 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Binding {
    pub owner: Owner,
    pub display: usize,
    pub context: usize,
    pub draw: usize,
    pub read: usize,
}

impl Binding {
    fn holds(&self, handle: usize) -> bool {
        handle != 0 && [self.context, self.draw, self.read].contains(&handle)
    }
}

pub struct System {
    entries: BTreeMap<usize, Entry>,
    last_handle: usize,
    bindings: BTreeMap<libc::pthread_t, Binding>,
    pub egl_displays: Vec<egl::Display>,
    /// Every GLX config has the same X visual, which stands for the one that it was last handed out for.
    pub visual_config: Option<Config>,
}

/// Above every XID, since GLX takes X windows and its own drawables in the same place.
pub const FIRST_HANDLE: usize = 0x4000_0000;

static SYSTEM: Mutex<System> = Mutex::new(System {
    entries: BTreeMap::new(),
    last_handle: FIRST_HANDLE,
    bindings: BTreeMap::new(),
    egl_displays: Vec::new(),
    visual_config: None,
});

pub fn system() -> MutexGuard<'static, System> {
    Lazy::force(&THREAD_KEY);
    SYSTEM.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn has_made_context(is_egl: bool) -> &'static AtomicBool {
    static GLX_AND_EGL: [AtomicBool; 2] = [const { AtomicBool::new(false) }; _];
    &GLX_AND_EGL[usize::from(is_egl)]
}

fn this_thread() -> libc::pthread_t {
    // SAFETY: it has no preconditions.
    unsafe { libc::pthread_self() }
}

const NO_CONTEXT: Failure = failure!(EGL_BAD_CONTEXT, "there is no such context");
const NO_SURFACE: Failure = failure!(EGL_BAD_SURFACE, "there is no such surface");
const ELSEWHERE: Failure = failure!(EGL_BAD_ACCESS, "the context or a surface is current on another thread");
const NO_MEMORY: Failure = failure!(EGL_BAD_ALLOC, "the system has no memory for this");

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::NoSuchContext => NO_CONTEXT,
            Refusal::CurrentElsewhere => ELSEWHERE,
            Refusal::OutOfMemory => NO_MEMORY,
        }
    }
}

impl System {
    pub fn add(&mut self, owner: Owner, object: Object) -> usize {
        self.last_handle += 1;
        self.add_as(self.last_handle, owner, object)
    }

    pub fn add_as(&mut self, handle: usize, owner: Owner, object: Object) -> usize {
        self.entries.insert(handle, Entry { owner, object, is_doomed: false });
        handle
    }

    /// A destroyed object still answers to the thread that has it current.
    pub fn object(&mut self, owner: Owner, handle: usize) -> Option<&mut Object> {
        let is_current = self.current().is_some_and(|binding| binding.holds(handle));
        let entry = self.entries.get_mut(&handle)?;
        (entry.owner == owner && (is_current || !entry.is_doomed)).then_some(&mut entry.object)
    }

    pub fn context(&mut self, owner: Owner, handle: usize) -> Result<&mut Context> {
        if let Some(Object::Context(context)) = self.object(owner, handle) { Ok(context) } else { Err(NO_CONTEXT) }
    }

    pub fn surface(&mut self, owner: Owner, handle: usize) -> Result<&mut Surface> {
        if let Some(Object::Surface(surface)) = self.object(owner, handle) { Ok(surface) } else { Err(NO_SURFACE) }
    }

    pub fn has_surface_on(&self, drawable: Drawable) -> bool {
        let is_on = |object: &Object| matches!(object, Object::Surface(surface) if surface.native == Some(drawable));
        self.entries.values().any(|entry| !entry.is_doomed && is_on(&entry.object))
    }

    pub fn create_context(
        &mut self,
        owner: Owner,
        config: Option<Config>,
        share: usize,
        request: Request,
    ) -> Result<usize> {
        let plan = request.plan()?;
        let share = (share != 0).then(|| self.context(owner, share).map(|partner| partner.id)).transpose()?;
        let context = Context { config, profile: plan.profile, id: contexts::create(plan, share)? };
        if request.loses_context_on_reset {
            _ = contexts::with(context.id, |gl| {
                gl.remember(GL_RESET_NOTIFICATION_STRATEGY, [GL_LOSE_CONTEXT_ON_RESET])
            });
        }
        has_made_context(owner != Owner::Glx).store(true, Relaxed);
        Ok(self.add(owner, Object::Context(context)))
    }

    /// An object that is current lasts until its thread releases it.
    pub fn destroy(&mut self, handle: usize) {
        if self.bindings.values().any(|binding| binding.holds(handle)) {
            self.entries.entry(handle).and_modify(|entry| entry.is_doomed = true);
        } else if let Some(Entry { object: Object::Context(context), .. }) = self.entries.remove(&handle) {
            _ = contexts::destroy(context.id);
        }
    }

    pub fn objects(&self, owner: Owner) -> impl Iterator<Item = (usize, &Object)> {
        self.entries
            .iter()
            .filter(move |(_, entry)| entry.owner == owner)
            .map(|(&handle, entry)| (handle, &entry.object))
    }

    pub fn destroy_all(&mut self, owner: Owner) {
        let handles: Vec<_> = self.objects(owner).map(|(handle, _)| handle).collect();
        handles.into_iter().for_each(|handle| self.destroy(handle));
    }

    pub fn current(&self) -> Option<Binding> {
        self.bindings.get(&this_thread()).copied()
    }

    fn is_held_elsewhere(&self, handle: usize) -> bool {
        self.bindings.iter().any(|(&thread, binding)| thread != this_thread() && binding.holds(handle))
    }

    pub fn make_current(&mut self, binding: Binding) -> Result {
        let Binding { owner, context, draw, read, .. } = binding;
        let id = self.context(owner, context)?.id;
        if [draw, read] != [0, 0] {
            ensure(draw != 0 && read != 0, failure!(EGL_BAD_MATCH, "only one of the two surfaces is given"))?;
            self.surface(owner, draw)?;
            self.surface(owner, read)?;
        }
        // GLX lets threads share a drawable. Each then has contents of its own.
        let exclusive: &[usize] = if owner == Owner::Glx { &[context] } else { &[context, draw, read] };
        ensure(!exclusive.iter().any(|&handle| self.is_held_elsewhere(handle)), ELSEWHERE)?;
        contexts::make_current(Some(id))?;
        contexts::note_window_system();
        if let Some(key) = *THREAD_KEY {
            // SAFETY: the key is live. The value only has to be other than null.
            unsafe { libc::pthread_setspecific(key, std::ptr::dangling()) };
        }
        match self.bindings.insert(this_thread(), binding) {
            Some(previous) if previous == binding => return Ok(()),
            Some(previous) => self.unbind(previous),
            None => {}
        }
        self.lend_surfaces(binding).inspect_err(|_| self.release())
    }

    pub fn release(&mut self) {
        let Some(binding) = self.bindings.remove(&this_thread()) else { return };
        if self.id_of(binding) == contexts::current() {
            _ = contexts::make_current(None);
        }
        self.unbind(binding);
    }

    fn id_of(&self, binding: Binding) -> Option<ContextId> {
        if let Object::Context(context) = &self.entries.get(&binding.context)?.object { Some(context.id) } else { None }
    }

    fn bound_surface(&mut self, handle: usize) -> Option<&mut Surface> {
        if let Object::Surface(surface) = &mut self.entries.get_mut(&handle)?.object { Some(surface) } else { None }
    }

    /// Ends a binding that no thread has any more.
    fn unbind(&mut self, binding: Binding) {
        self.take_back_surfaces(binding);
        for handle in [binding.context, binding.draw, binding.read] {
            if self.entries.get(&handle).is_some_and(|entry| entry.is_doomed) {
                self.destroy(handle);
            }
        }
    }

    fn lend_surfaces(&mut self, binding: Binding) -> Result {
        let mut contents = |handle| {
            let Surface { contents, shape, .. } = self.bound_surface(handle)?;
            Some(contents.take().filter(|window| window.config() == *shape).unwrap_or_else(|| Window::new(*shape)))
        };
        let Some(draw) = contents(binding.draw) else { return Ok(()) };
        let read = (binding.read != binding.draw).then(|| contents(binding.read)).flatten();
        contexts::with(self.id_of(binding).ok_or(NO_CONTEXT)?, |gl| gl.attach_windows(draw, read))?
            .map_err(|_| NO_MEMORY)
    }

    fn take_back_surfaces(&mut self, binding: Binding) {
        let windows = self.id_of(binding).and_then(|id| contexts::with(id, |gl| gl.detach_windows()).ok());
        for (handle, window) in [binding.draw, binding.read].into_iter().zip(windows.unwrap_or_default()) {
            if let (Some(surface), Some(_)) = (self.bound_surface(handle), &window) {
                surface.contents = window;
            }
        }
    }

    /// A surface that changes size loses its contents.
    fn resize(&mut self, owner: Owner, handle: usize, [width, height]: [u32; 2]) -> Result {
        let is_shared = self.is_held_elsewhere(handle);
        let Surface { shape, has_stale_holder, .. } = self.surface(owner, handle)?;
        if [shape.width, shape.height] == [width, height] && !*has_stale_holder {
            return Ok(());
        }
        (shape.width, shape.height, *has_stale_holder) = (width, height, is_shared);
        self.current().filter(|binding| binding.holds(handle)).map_or(Ok(()), |binding| {
            self.take_back_surfaces(binding);
            self.lend_surfaces(binding)
        })
    }
}

/// Gives a surface the size that its X drawable has now.
pub fn follow_size(owner: Owner, handle: usize) -> Result {
    let native = system().surface(owner, handle)?.native;
    native.and_then(Drawable::size).map_or(Ok(()), |size| system().resize(owner, handle, size))
}

/// Presents this thread's draw surface.
pub fn swap_buffers(binding: Binding) -> Result {
    let id = system().id_of(binding).ok_or(NO_CONTEXT)?;
    contexts::with(id, |gl| gl.swap_buffers())?.map_err(|_| NO_MEMORY)?;
    follow_size(binding.owner, binding.draw)
}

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

extern "C" fn thread_ends(_: *mut c_void) {
    guard::quietly(|| system().release());
}

extern "C" fn before_fork() {
    guard::quietly(|| HELD_ACROSS_FORK.set(Some(ManuallyDrop::new(system()))));
}

extern "C" fn in_parent() {
    drop(HELD_ACROSS_FORK.take().map(ManuallyDrop::into_inner));
}

/// The other threads are gone, so what they had current is free.
extern "C" fn in_child() {
    guard::quietly(|| {
        let Some(mut system) = HELD_ACROSS_FORK.take().map(ManuallyDrop::into_inner) else { return };
        let mut others = std::mem::take(&mut system.bindings);
        system.bindings.extend(others.remove_entry(&this_thread()));
        others.into_values().for_each(|binding| system.unbind(binding));
    });
}
