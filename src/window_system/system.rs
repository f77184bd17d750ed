//! The contexts and surfaces of EGL and GLX, and which thread has each.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::configs::{Config, LARGEST};
use super::request::Request;
use super::surface::{Kind, Surface};
use super::threads::{self, this_thread};
use super::xlib::{Connection, Drawable};
use super::{Failure, NO_MEMORY, Result, egl, ensure};
use crate::context::foreign;
use crate::gl::*;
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
    reset_strategy: GLenum,
}

pub enum Object {
    Context(Box<Context>),
    Surface(Box<Surface>),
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
    /// Those that tell texshim of their errors and their end.
    pub hooked_connections: Vec<Connection>,
}

/// Above every XID, since GLX takes X windows and its own drawables in the same place.
pub const FIRST_HANDLE: usize = 0x4000_0000;

static SYSTEM: Mutex<System> = Mutex::new(System {
    entries: BTreeMap::new(),
    last_handle: FIRST_HANDLE,
    bindings: BTreeMap::new(),
    egl_displays: Vec::new(),
    hooked_connections: Vec::new(),
});

pub fn system() -> MutexGuard<'static, System> {
    threads::watch_forks();
    SYSTEM.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn has_made_context(is_egl: bool) -> &'static AtomicBool {
    static GLX_AND_EGL: [AtomicBool; 2] = [const { AtomicBool::new(false) }; _];
    &GLX_AND_EGL[usize::from(is_egl)]
}

const NO_CONTEXT: Failure = failure!(EGL_BAD_CONTEXT, "there is no such context");
const NO_SURFACE: Failure = failure!(EGL_BAD_SURFACE, "there is no such surface");
const ELSEWHERE: Failure = failure!(EGL_BAD_ACCESS, "the context or a surface is current on another thread");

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

    pub fn add_surface(&mut self, owner: Owner, surface: Surface) -> usize {
        self.add(owner, Object::Surface(surface.into()))
    }

    pub fn add_as(&mut self, handle: usize, owner: Owner, object: Object) -> usize {
        self.entries.insert(handle, Entry { owner, object, is_doomed: false });
        handle
    }

    /// In GLX, a destroyed object still answers to the thread that has it current. In EGL it does not (section 3.2).
    pub fn object(&mut self, owner: Owner, handle: usize) -> Option<&mut Object> {
        let lingers = owner == Owner::Glx && self.current().is_some_and(|binding| binding.holds(handle));
        let entry = self.entries.get_mut(&handle)?;
        (entry.owner == owner && (lingers || !entry.is_doomed)).then_some(&mut entry.object)
    }

    pub fn context(&mut self, owner: Owner, handle: usize) -> Result<&mut Context> {
        if let Some(Object::Context(context)) = self.object(owner, handle) { Ok(context) } else { Err(NO_CONTEXT) }
    }

    pub fn surface(&mut self, owner: Owner, handle: usize) -> Result<&mut Surface> {
        if let Some(Object::Surface(surface)) = self.object(owner, handle) { Ok(surface) } else { Err(NO_SURFACE) }
    }

    pub fn has_surface_on(&self, owner: Owner, drawable: Drawable) -> bool {
        let is_on = |object: &Object| matches!(object, Object::Surface(surface) if surface.native == Some(drawable));
        self.entries.values().any(|entry| entry.owner == owner && !entry.is_doomed && is_on(&entry.object))
    }

    /// EGL 1.5, section 3.7.1, and GLX_ARB_create_context_robustness.
    fn partner(&mut self, owner: Owner, handle: usize, request: Request) -> Result<ContextId> {
        let is_on_another_display = self.entries.get(&handle).is_some_and(|entry| {
            let is_context = matches!(entry.object, Object::Context(_)) && !entry.is_doomed;
            is_context && entry.owner != owner && ![entry.owner, owner].contains(&Owner::Glx)
        });
        ensure(!is_on_another_display, failure!(EGL_BAD_MATCH, "the context to share with is of another display"))?;
        let partner = self.context(owner, handle)?;
        ensure(
            owner == Owner::Glx || partner.profile.is_es() == request.is_es,
            failure!(EGL_BAD_CONTEXT, "an OpenGL context and an OpenGL ES context cannot share"),
        )?;
        ensure(
            partner.reset_strategy == request.reset_strategy,
            failure!(EGL_BAD_MATCH, "the context to share with has another reset notification strategy"),
        )?;
        Ok(partner.id)
    }

    pub fn create_context(
        &mut self,
        owner: Owner,
        config: Option<Config>,
        share: usize,
        request: Request,
    ) -> Result<usize> {
        let (plan, reset_strategy) = (request.plan()?, request.reset_strategy);
        let partner = (share != 0).then(|| self.partner(owner, share, request)).transpose()?;
        let id = contexts::create(plan, partner)?;
        contexts::with(id, |gl| {
            gl.context.reset_strategy = reset_strategy;
            if let Some(bits @ 1..) = config.map(Config::accumulation_bits) {
                (GL_ACCUM_RED_BITS..=GL_ACCUM_ALPHA_BITS).for_each(|pname| gl.remember(pname, [bits]));
            }
        })?;
        has_made_context(owner != Owner::Glx).store(true, Relaxed);
        Ok(self.add(owner, Object::Context(Context { id, config, profile: plan.profile, reset_strategy }.into())))
    }

    /// An object that is current lasts until its thread releases it.
    pub fn destroy(&mut self, handle: usize) {
        if self.binding_of(handle).is_some() {
            self.entries.entry(handle).and_modify(|entry| entry.is_doomed = true);
            return;
        }
        match self.entries.remove(&handle).map(|entry| entry.object) {
            Some(Object::Context(context)) => _ = contexts::destroy(context.id),
            Some(Object::Image) => foreign::unregister_image(handle),
            _ => {}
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

    /// The binding of whichever thread has a context or surface.
    pub fn binding_of(&self, handle: usize) -> Option<Binding> {
        self.bindings.values().find(|binding| binding.holds(handle)).copied()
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
        threads::watch_this_thread();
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

    pub fn id_of(&self, binding: Binding) -> Option<ContextId> {
        if let Object::Context(context) = &self.entries.get(&binding.context)?.object { Some(context.id) } else { None }
    }

    /// Also one that has been destroyed.
    pub fn bound_surface(&mut self, handle: usize) -> Option<&mut Surface> {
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
        let mut contents = |handle| self.bound_surface(handle).map(Surface::lend);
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

    /// Has this thread's context take a surface anew, after a change to its shape.
    pub fn refresh(&mut self, handle: usize) -> Result {
        self.current().filter(|binding| binding.holds(handle)).map_or(Ok(()), |binding| {
            self.take_back_surfaces(binding);
            self.lend_surfaces(binding)
        })
    }

    /// A surface that changes size loses its contents.
    fn resize(&mut self, owner: Owner, handle: usize, [width, height]: [u32; 2]) -> Result {
        let is_shared = self.is_held_elsewhere(handle);
        let Surface { shape, has_stale_holder, .. } = self.surface(owner, handle)?;
        if [shape.width, shape.height] == [width, height] && !*has_stale_holder {
            return Ok(());
        }
        (shape.width, shape.height, *has_stale_holder) = (width, height, is_shared);
        self.refresh(handle)
    }

    /// For a connection that is closing. The next may have its address, and its windows the same ids.
    pub fn forget(&mut self, connection: Connection) {
        self.hooked_connections.retain(|&other| other != connection);
        let mut plain_windows = Vec::new();
        for (&handle, entry) in &mut self.entries {
            if let Object::Surface(surface) = &mut entry.object
                && surface.native.take_if(|native| native.0 == connection).is_some()
                && handle < FIRST_HANDLE
            {
                plain_windows.push(handle);
            }
        }
        plain_windows.into_iter().for_each(|handle| self.destroy(handle));
    }

    /// For a forked child, in which what the other threads had current is free.
    pub fn release_other_threads(&mut self) {
        let mut others = std::mem::take(&mut self.bindings);
        self.bindings.extend(others.remove_entry(&this_thread()));
        others.into_values().for_each(|binding| self.unbind(binding));
    }
}

pub const NO_WINDOW: Failure = failure!(EGL_BAD_NATIVE_WINDOW, "the X window does not exist");

pub fn window_size(window: Drawable) -> Result<[u32; 2]> {
    Ok(window.size_and_depth().ok_or(NO_WINDOW)?.0.map(|length| length.min(LARGEST)))
}

/// Gives a window the size that its X window has now. It fails if that is gone.
pub fn follow_size(owner: Owner, handle: usize) -> Result {
    let window = system().surface(owner, handle).map(|it| it.native.filter(|_| it.kind == Kind::Window))?;
    let Some(window) = window else { return Ok(()) };
    let size = window_size(window)?;
    system().resize(owner, handle, size)
}

/// Presents this thread's draw surface.
pub fn swap_buffers(binding: Binding) -> Result {
    let id = system().id_of(binding).ok_or(NO_CONTEXT)?;
    contexts::with(id, |gl| gl.swap_buffers())?.map_err(|_| NO_MEMORY)?;
    follow_size(binding.owner, binding.draw)
}
