//! What became of a share group's texture names, to explain one that leads nowhere.

use std::collections::VecDeque;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError, Weak};

use texshim_journal::{Map, SiteId, TextureId};

use super::per_process::PerProcess;
use crate::name_table::NameTable;
use crate::rules::Error;

const MOST_DELETIONS: usize = 4096;

/// Where a texture was made or deleted.
#[derive(Clone, Copy, Default)]
pub(super) struct Trace {
    pub texture: TextureId,
    pub site: SiteId,
}

/// It prints as a remark that can end a message.
#[derive(Clone, Copy)]
pub struct Past {
    name: u32,
    at: Trace,
    /// If not, another share group has the name.
    was_deleted: bool,
    /// Binding the name has since made an empty texture, as it does outside core profiles.
    is_reborn: bool,
}

impl Past {
    pub(super) fn place(&self) -> (String, SiteId) {
        let event = if self.was_deleted { "was deleted" } else { "of the other context was made" };
        (format!("texture {} {event}", self.name), self.at.site)
    }

    pub(super) fn texture(&self) -> TextureId {
        self.at.texture
    }
}

impl fmt::Display for Past {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { name, was_deleted, is_reborn, .. } = *self;
        match was_deleted {
            true => write!(out, "texture {name} was deleted"),
            false => write!(out, "a context that does not share with this one has a texture {name}"),
        }?;
        if is_reborn {
            out.write_str(", so binding that name made a new, empty one")?;
        }
        out.write_str(match was_deleted {
            true => "; delete it only after its last use",
            false => "; to use it here, give that context as the one to share with when creating this one",
        })
    }
}

#[derive(Default)]
struct Names {
    /// Where each live texture was made.
    live: NameTable<Trace>,
    /// The newest last.
    deleted: VecDeque<(u32, Trace)>,
    reborn: Map<u32, Past>,
}

static GROUPS: PerProcess<Vec<Weak<Mutex<Names>>>> = PerProcess::new();

/// Free until it is told something.
#[derive(Default)]
pub struct History(OnceLock<Arc<Mutex<Names>>>);

impl History {
    fn names(&self) -> MutexGuard<'_, Names> {
        let enrol = || {
            let (names, mut groups) = (Arc::default(), GROUPS.lock());
            groups.retain(|group| group.strong_count() > 0);
            groups.push(Arc::downgrade(&names));
            names
        };
        self.0.get_or_init(enrol).lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A name that the program had not generated is about to get a texture.
    pub fn bound_unasked(&self, name: u32) {
        if let Some(past) = self.past(name) {
            self.names().reborn.insert(name, Past { is_reborn: true, ..past });
        }
    }

    pub(super) fn made(&self, name: u32, at: Trace, has_image: bool) {
        let mut names = self.names();
        *names.live.entry(name) = at;
        if has_image && !names.reborn.is_empty() {
            names.reborn.remove(&name);
        }
    }

    pub(super) fn deleted(&self, name: u32, at: Trace) {
        let mut names = self.names();
        names.live.remove(name);
        if !names.reborn.is_empty() {
            names.reborn.remove(&name);
        }
        if names.deleted.len() == MOST_DELETIONS {
            names.deleted.pop_front();
        }
        names.deleted.push_back((name, at));
    }

    pub(super) fn deletion(&self, name: u32) -> Option<Past> {
        let at = self.names().deleted.iter().rfind(|deleted| deleted.0 == name)?.1;
        Some(Past { name, at, was_deleted: true, is_reborn: false })
    }

    pub(super) fn past(&self, name: u32) -> Option<Past> {
        let names = self.names();
        if names.live.get(name).is_some() {
            return names.reborn.get(&name).copied();
        }
        drop(names);
        self.deletion(name).or_else(|| {
            let groups: Vec<_> = GROUPS.lock().iter().filter_map(Weak::upgrade).collect();
            let at = groups.iter().find_map(|group| group.lock().ok()?.live.get(name).copied())?;
            Some(Past { name, at, was_deleted: false, is_reborn: false })
        })
    }

    /// That of the texture that a call failed for want of.
    pub fn behind(&self, error: &Error) -> Option<Past> {
        match *error {
            Error::NoSuchObject { kind: "texture", name }
            | Error::NotGenerated { kind: "texture", name }
            | Error::UnknownObject { kind: "texture", name }
            | Error::UndefinedLevel { name, .. }
            | Error::CubeIncomplete { name, .. }
                if name != 0 =>
            {
                self.past(name)
            }
            Error::FramebufferIncomplete { flaw, .. } => self.past(flaw.texture_without_image()?),
            _ => None,
        }
    }
}
