//! The names of display lists (4.6 compatibility, section 21.4). A list records nothing.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::context::Gl;
use crate::context::labels::Label;
use crate::gl::*;
use crate::rules::{Error, Result, ensure, non_negative};

#[derive(Default)]
pub struct Lists {
    /// Runs of names, since one call can take billions.
    used: Vec<Range<u64>>,
    labels: BTreeMap<u32, Label>,
}

impl Gl<'_> {
    /// The first of `count` new names, or 0.
    pub fn gen_lists(&mut self, count: i32) -> Result<u32> {
        let (count, used) = (u64::from(non_negative("range", count)?), &mut self.shared.inert.lists.used);
        let first = used.iter().map(|run| run.end).max().unwrap_or(1);
        if count == 0 || first + count > 1 << u32::BITS {
            return Ok(0);
        }
        match used.last_mut().filter(|last| last.end == first) {
            Some(last) => last.end += count,
            None => used.push(first..first + count),
        }
        Ok(first as u32)
    }

    pub fn is_list(&self, name: u32) -> bool {
        self.shared.inert.lists.used.iter().any(|run| run.contains(&name.into()))
    }

    /// Begins a list; `None` ends it.
    pub fn set_open_list(&mut self, list: Option<(u32, GLenum)>) -> Result {
        let (name, mode) = list.unwrap_or_default();
        ensure(list.is_none() || name != 0, || Error::LessThanOne { what: "list", value: 0 })?;
        if name != 0 && !self.is_list(name) {
            self.shared.inert.lists.used.push(name.into()..u64::from(name) + 1);
        }
        self.remember_each(None, &[(GL_LIST_INDEX, name), (GL_LIST_MODE, mode)])
    }

    pub fn delete_lists(&mut self, first: u32, count: i32) -> Result {
        let gone = u64::from(first)..u64::from(first) + u64::from(non_negative("range", count)?);
        let Lists { used, labels } = &mut self.shared.inert.lists;
        let rest = used.iter().flat_map(|run| [run.start..run.end.min(gone.start), run.start.max(gone.end)..run.end]);
        *used = rest.filter(|run| !run.is_empty()).collect();
        labels.retain(|&name, _| !gone.contains(&name.into()));
        Ok(())
    }

    pub(super) fn list_label(&mut self, name: u32) -> Result<&mut Label> {
        ensure(self.is_list(name), || Error::UnknownObject { kind: "display list", name })?;
        Ok(self.shared.inert.lists.labels.entry(name).or_default())
    }
}
