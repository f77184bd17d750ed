//! What the layer keeps for one of the driver's contexts.

use std::cell::{Cell, RefCell};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::contexts::{Handle, in_driver};
use super::errors::Errors;
use super::framebuffers::Framebuffers;
use super::identity::Identity;
use super::lists::OpenList;
use super::objects::{Objects, Texture};
use super::pictures::Stale;
use super::programs::InUse;
use super::units::Units;
use crate::host::Callback;
use crate::host::turns::{Turn, Turns, User};
use crate::report::{self, History, Watcher};
use crate::settings;

pub struct Context {
    pub(super) handle: Handle,
    pub(super) display: Handle,
    /// Learnt when it is first current. `None` inside if the layer has nothing to do for it.
    identity: OnceLock<Option<Identity>>,
    pub(super) local: Local,
    objects: User<Objects>,
    history: Arc<History>,
}

// SAFETY: `local` and `objects` are used only by the thread that has the context current, and the driver lets no other
// have it meanwhile.
unsafe impl Sync for Context {}
// SAFETY: every `Rc` in it is reached only through `local`.
unsafe impl Send for Context {}

/// What belongs to the context alone.
#[derive(Default)]
pub struct Local {
    pub errors: RefCell<Errors>,
    /// The program's. The driver has the layer's in its place.
    pub callback: Cell<Option<Callback>>,
    pub watcher: RefCell<Watcher>,
    pub units: RefCell<Units>,
    pub programs: RefCell<InUse>,
    pub framebuffers: RefCell<Framebuffers>,
    pub stale_pictures: RefCell<Stale>,
    pub list: Cell<Option<OpenList>>,
    /// After `glBegin`, asking the driver anything would be an error.
    pub is_in_primitive: Cell<bool>,
    pub default_textures: RefCell<Vec<Texture>>,
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Context {
    pub(super) fn new(handle: Handle, display: Handle, share: Option<&Arc<Self>>) -> Arc<Self> {
        let turns = share.map_or_else(|| Turns::new(Objects::default()), |partner| partner.objects.turns.share());
        let history = share.map_or_else(Arc::default, |partner| partner.history.clone());
        let (identity, local, objects) = (OnceLock::new(), Local::default(), User::new(turns));
        Arc::new(Self { handle, display, identity, local, objects, history })
    }

    /// Called with the context current. Whether its calls are watched or its storage is supplied.
    pub(super) fn introduce(&self) -> bool {
        let ask = || {
            settings::environment().idle_over_a_driver().for_each(report::remark);
            let identity = Identity::ask(&mut self.local.errors.borrow_mut());
            identity.inspect(|identity| self.local.watcher.borrow_mut().begin(|| identity.describe()))
        };
        self.identity.get_or_init(|| in_driver(ask)).is_some()
    }

    #[inline]
    pub(super) fn identity(&self) -> Option<&Identity> {
        self.identity.get()?.as_ref()
    }

    /// Those of the share group. They are never held twice, nor across a call to the driver.
    #[inline]
    pub(super) fn objects(&self) -> Turn<'_, Objects> {
        // SAFETY: see `Sync`; and a context stays in its `Arc`.
        unsafe { self.objects.turn() }.expect("the objects are not held yet")
    }

    /// This thread is releasing it.
    pub(super) fn leave(&self) {
        self.objects.resign();
    }

    pub(super) fn history(&self) -> &History {
        &self.history
    }
}
