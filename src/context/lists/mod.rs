//! Display lists (4.6 compatibility, section 21.4).

mod recorded;

use std::collections::BTreeMap;
use std::ffi::c_void;
use std::ops::Range;
use std::sync::Arc;

pub use recorded::{Data, Recorded};

use super::labels::Label;
use super::{Context, Gl};
use crate::client::In;
use crate::gl::*;
use crate::rules::{Error, Result, bad_enum, ensure, non_negative};
use crate::texels::OutOfMemory;

#[derive(Default)]
pub struct Lists {
    /// Runs of names, since one call can take billions.
    used: Vec<Range<u64>>,
    commands: BTreeMap<u32, Arc<Vec<Recorded>>>,
    labels: BTreeMap<u32, Label>,
}

pub struct OpenList {
    name: u32,
    mode: GLenum,
    commands: Vec<Recorded>,
}

impl Context {
    /// `GL_COMPILE` or `GL_COMPILE_AND_EXECUTE`, while a list is open.
    #[inline]
    pub fn list_mode(&self) -> Option<GLenum> {
        self.open_list.as_ref().map(|list| list.mode)
    }
}

/// The bytes of each offset that `glCallLists` takes.
fn offset_bytes(data_type: GLenum) -> Result<usize> {
    Ok(match data_type {
        GL_BYTE | GL_UNSIGNED_BYTE => 1,
        GL_SHORT | GL_UNSIGNED_SHORT | GL_2_BYTES => 2,
        GL_3_BYTES => 3,
        GL_INT | GL_UNSIGNED_INT | GL_FLOAT | GL_4_BYTES => 4,
        _ => return Err(bad_enum(data_type, "a type of list offsets").into()),
    })
}

fn offset(data_type: GLenum, bytes: &[u8]) -> u32 {
    use bytemuck::pod_read_unaligned as read;
    match data_type {
        GL_BYTE => read::<i8>(bytes) as u32,
        GL_SHORT => read::<i16>(bytes) as u32,
        GL_UNSIGNED_SHORT => read::<u16>(bytes).into(),
        GL_INT | GL_UNSIGNED_INT => read(bytes),
        GL_FLOAT => read::<f32>(bytes).floor() as i32 as u32,
        _ => bytes.iter().fold(0, |offset, &byte| offset << 8 | u32::from(byte)),
    }
}

impl Gl<'_> {
    /// The first of `count` new names, or 0.
    pub fn gen_lists(&mut self, count: i32) -> Result<u32> {
        let (count, used) = (u64::from(non_negative("range", count)?), &mut self.shared.lists.used);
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
        self.shared.lists.used.iter().any(|run| run.contains(&name.into()))
    }

    pub fn new_list(&mut self, name: u32, mode: GLenum) -> Result {
        ensure(name != 0, || Error::LessThanOne { what: "list", value: 0 })?;
        ensure(matches!(mode, GL_COMPILE | GL_COMPILE_AND_EXECUTE), || bad_enum(mode, "a mode of display lists"))?;
        self.context.open_list.as_ref().map_or(Ok(()), |open| Err(Error::ListIsOpen { name: open.name }))?;
        self.remember_each(None, &[(GL_LIST_INDEX, name), (GL_LIST_MODE, mode)])?;
        self.context.open_list = Some(Box::new(OpenList { name, mode, commands: Vec::new() }));
        Ok(())
    }

    pub fn end_list(&mut self) -> Result {
        let OpenList { name, commands, .. } = *self.context.open_list.take().ok_or(Error::NoListIsOpen)?;
        if !self.is_list(name) {
            self.shared.lists.used.push(name.into()..u64::from(name) + 1);
        }
        self.shared.lists.commands.insert(name, Arc::new(commands));
        self.remember_each(None, &[(GL_LIST_INDEX, 0), (GL_LIST_MODE, 0)])
    }

    pub fn delete_lists(&mut self, first: u32, count: i32) -> Result {
        let gone = u64::from(first)..u64::from(first) + u64::from(non_negative("range", count)?);
        let Lists { used, commands, labels } = &mut self.shared.lists;
        let rest = used.iter().flat_map(|run| [run.start..run.end.min(gone.start), run.start.max(gone.end)..run.end]);
        *used = rest.filter(|run| !run.is_empty()).collect();
        commands.retain(|&name, _| !gone.contains(&name.into()));
        labels.retain(|&name, _| !gone.contains(&name.into()));
        Ok(())
    }

    pub fn list_base(&mut self, base: u32) -> Result {
        self.remember(GL_LIST_BASE, [base]);
        Ok(())
    }

    pub fn list(&self, name: u32) -> Option<Arc<Vec<Recorded>>> {
        self.shared.lists.commands.get(&name).cloned()
    }

    /// The lists that `glCallLists` names.
    pub fn list_names(&self, count: i32, data_type: GLenum, offsets: In<c_void>) -> Result<Vec<u32>> {
        let (size, count, base) = (offset_bytes(data_type)?, non_negative("n", count)?, self.inert_word(GL_LIST_BASE));
        let offsets = offsets.bytes(0, u64::from(count) * size as u64)?;
        let mut names = Vec::new();
        names.try_reserve(count as usize).map_err(|_| OutOfMemory)?;
        names.extend(offsets.chunks_exact(size).map(|bytes| base.wrapping_add(offset(data_type, bytes))));
        Ok(names)
    }

    pub(super) fn list_label(&mut self, name: u32) -> Result<&mut Label> {
        ensure(self.is_list(name), || Error::UnknownObject { kind: "display list", name })?;
        Ok(self.shared.lists.labels.entry(name).or_default())
    }
}
