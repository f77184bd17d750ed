//! What the layer keeps for one of the driver's contexts.

use std::cell::{Cell, RefCell};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::contexts::{Handle, in_driver};
use super::errors::Errors;
use super::framebuffers::Framebuffers;
use super::identity::Identity;
use super::lists::OpenList;
use super::objects::{Objects, Texture};
use super::programs::InUse;
use super::units::Units;
use crate::host::Callback;
use crate::report::{History, Watcher};

pub struct Context {
    pub(super) handle: Handle,
    pub(super) display: Handle,
    /// Learnt when it is first current. `None` inside if the layer has nothing to do for it.
    identity: OnceLock<Option<Identity>>,
    local: Mutex<Local>,
    group: Arc<Group>,
}

/// What belongs to the context alone. It is locked for the length of a call.
#[derive(Default)]
pub struct Local {
    pub errors: RefCell<Errors>,
    /// The program's. The driver has the layer's in its place.
    pub callback: Cell<Option<Callback>>,
    pub watcher: RefCell<Watcher>,
    pub units: RefCell<Units>,
    pub programs: RefCell<InUse>,
    pub framebuffers: RefCell<Framebuffers>,
    pub list: Cell<Option<OpenList>>,
    pub default_textures: RefCell<Vec<Texture>>,
}

#[derive(Default)]
struct Group {
    objects: Mutex<Objects>,
    history: History,
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Context {
    pub(super) fn new(handle: Handle, display: Handle, share: Option<&Arc<Self>>) -> Arc<Self> {
        let group = share.map_or_else(Arc::default, |partner| partner.group.clone());
        Arc::new(Self { handle, display, identity: OnceLock::new(), local: Mutex::default(), group })
    }

    /// Called with the context current. Whether its calls are watched or its storage is supplied.
    pub(super) fn introduce(&self) -> bool {
        self.identity.get_or_init(|| in_driver(|| Identity::ask(self.local().errors.get_mut()))).is_some()
    }

    pub(super) fn identity(&self) -> Option<&Identity> {
        self.identity.get()?.as_ref()
    }

    pub(super) fn local(&self) -> MutexGuard<'_, Local> {
        lock(&self.local)
    }

    /// Those of the share group. The lock is never held across a call to the driver.
    pub(super) fn objects(&self) -> MutexGuard<'_, Objects> {
        lock(&self.group.objects)
    }

    pub(super) fn history(&self) -> &History {
        &self.group.history
    }
}
