//! What the layer keeps for one of the driver's contexts.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::contexts::{Handle, in_driver};
use super::errors::Errors;
use super::identity::Identity;
use super::objects::Objects;
use crate::report::Uploads;

pub struct Context {
    pub(super) handle: Handle,
    pub(super) display: Handle,
    /// Learnt when it is first current. `None` inside if the layer has nothing to do for it.
    identity: OnceLock<Option<Identity>>,
    errors: Mutex<Errors>,
    uploads: Mutex<Uploads>,
    objects: Arc<Mutex<Objects>>,
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Context {
    pub(super) fn new(handle: Handle, display: Handle, share: Option<&Arc<Self>>) -> Arc<Self> {
        let objects = share.map_or_else(Arc::default, |partner| partner.objects.clone());
        let (identity, errors, uploads) = Default::default();
        Arc::new(Self { handle, display, identity, errors, uploads, objects })
    }

    /// Called with the context current. Whether its calls are watched or its storage is supplied.
    pub(super) fn introduce(&self) -> bool {
        self.identity.get_or_init(|| in_driver(|| Identity::ask(&mut self.errors()))).is_some()
    }

    pub(super) fn identity(&self) -> Option<&Identity> {
        self.identity.get()?.as_ref()
    }

    pub(super) fn errors(&self) -> MutexGuard<'_, Errors> {
        lock(&self.errors)
    }

    pub(super) fn uploads(&self) -> MutexGuard<'_, Uploads> {
        lock(&self.uploads)
    }

    /// Those of the share group. The lock is never held across a call to the driver.
    pub(super) fn objects(&self) -> MutexGuard<'_, Objects> {
        lock(&self.objects)
    }
}
