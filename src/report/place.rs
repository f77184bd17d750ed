//! Where the program made the call that this thread is in.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use texshim_journal::{ScriptFrame, Site};

use crate::host::{self, Stack, StackId};

pub fn digest(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

pub struct Place {
    stack: StackId,
    script: Vec<ScriptFrame>,
}

/// Tells places apart.
pub type Key = u64;

impl Place {
    #[inline]
    pub fn here() -> Self {
        let stack = StackId::here();
        Self { stack, script: if stack.is_interpreted { host::python_frames() } else { Vec::new() } }
    }

    #[inline]
    pub fn key(&self) -> Key {
        if self.script.is_empty() { self.stack.digest } else { digest((self.stack, &self.script)) }
    }

    /// An interpreter hides the line, so that different mistakes can have this one place.
    pub fn is_vague(&self) -> bool {
        self.stack.is_interpreted && self.script.is_empty()
    }

    /// Only in the call that it was taken in.
    pub fn into_site(self) -> Site {
        Site { native: Stack::capture().frames(), script: self.script }
    }
}

/// Stands for a cause and the place where the program is now. `values` tell mistakes apart where the place cannot.
pub fn here<T: Hash>(cause: impl Hash, values: impl FnOnce() -> T) -> u64 {
    let place = Place::here();
    digest((place.key(), cause, place.is_vague().then(values)))
}
