//! State that a forked child does not inherit.

use std::sync::{Mutex, MutexGuard, PoisonError};

use once_cell::race::OnceBox;

/// A child leaves its parent's value alone, since a thread that it lacks may have been changing it, and adds its own.
pub struct PerProcess<T>(OnceBox<Generation<T>>);

struct Generation<T> {
    number: u32,
    value: Mutex<T>,
    child: PerProcess<T>,
}

impl<T: Default> PerProcess<T> {
    pub const fn new() -> Self {
        Self(OnceBox::new())
    }

    pub fn lock(&self) -> MutexGuard<'_, T> {
        let number = crate::host::generation();
        let own = self.0.get_or_init(|| Box::new(Generation { number, value: Mutex::default(), child: Self::new() }));
        if own.number == number { own.value.lock().unwrap_or_else(PoisonError::into_inner) } else { own.child.lock() }
    }
}
