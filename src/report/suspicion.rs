//! Warnings that the program may yet put right. Those that still stand when the process ends are given then.

use std::collections::BTreeMap;
use std::sync::Once;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use texshim_journal::Event;

use super::per_process::PerProcess;
use super::{Finding, journal};
use crate::host;
use crate::settings::WarningKind;

static STANDING: PerProcess<BTreeMap<u64, Finding>> = PerProcess::new();

/// Dropping it withdraws the warning.
pub struct Suspicion(u64);

extern "C" fn confirm_all() {
    let _ = std::panic::catch_unwind(|| {
        let standing: Vec<_> = STANDING.lock().keys().copied().map(Suspicion).collect();
        standing.into_iter().for_each(|suspicion| drop(suspicion.confirm()));
    });
}

pub fn withdraw_all(kind: WarningKind) {
    let standing = STANDING.lock();
    let of_kind = standing.iter().filter(|(_, finding)| finding.0.code == kind.name());
    let withdrawn: Vec<_> = of_kind.map(|(&id, _)| Suspicion(id)).collect();
    drop(standing);
    drop(withdrawn);
}

impl Suspicion {
    pub fn new(finding: Finding) -> Self {
        static AT_EXIT: Once = Once::new();
        static NEXT: AtomicU64 = AtomicU64::new(0);
        AT_EXIT.call_once(|| host::at_exit(confirm_all));
        let id = NEXT.fetch_add(1, Relaxed);
        if journal::is_on() {
            journal::send(&Event::Suspected(id, finding.0.clone()));
        }
        STANDING.lock().insert(id, finding);
        Self(id)
    }

    fn take(&self) -> Option<Finding> {
        let finding = STANDING.lock().remove(&self.0);
        finding.inspect(|_| journal::send(&Event::Withdrawn(self.0)))
    }

    /// Gives the warning, and returns its line.
    pub fn confirm(self) -> Option<String> {
        self.take().map(Finding::give)
    }
}

impl Drop for Suspicion {
    fn drop(&mut self) {
        self.take();
    }
}
