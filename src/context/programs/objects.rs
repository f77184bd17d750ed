//! Shader and program objects: their names, their lifetimes, and what is attached to what (sections 7.1 and 7.3).

use std::ffi::c_char;
use std::sync::Arc;

use super::Shared;
use super::executable::Executable;
use crate::client::{In, Out};
use crate::context::Gl;
use crate::context::labels::Label;
use crate::gl::*;
use crate::glsl::{Bindings, STAGES};
use crate::rules::{Error, Result, bad_enum, ensure, non_negative};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Shader,
    Program,
}

impl Kind {
    fn noun(self) -> &'static str {
        if self == Self::Shader { "shader" } else { "program" }
    }
}

pub struct Object {
    label: Label,
    /// The programs, pipelines and contexts that keep it from being deleted.
    users: u32,
    pub is_deleted: bool,
    pub content: Content,
}

pub enum Content {
    Shader(Shader),
    Program(Box<Program>),
}

#[derive(Default)]
pub struct Shader {
    pub stage: GLenum,
    pub source: Option<Arc<Vec<u8>>>,
    /// The source as it was at `glCompileShader`.
    pub compiled: Option<Arc<Vec<u8>>>,
    /// Whether the log has said that it is unreadable.
    pub is_reported: bool,
}

#[derive(Default)]
pub struct Program {
    pub attached: Vec<u32>,
    pub bindings: Bindings,
    pub is_retrievable: bool,
    pub is_validated: bool,
    /// Whether the log has said that it is unreadable.
    pub is_reported: bool,
    pub executable: Option<Executable>,
}

impl Object {
    fn kind(&self) -> Kind {
        if matches!(self.content, Content::Shader(_)) { Kind::Shader } else { Kind::Program }
    }
}

pub fn copy(text: &[u8]) -> Result<Vec<u8>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(text.len())?;
    copy.extend(text);
    Ok(copy)
}

pub fn joined(count: i32, strings: In<In<c_char>>, lengths: Option<In<i32>>) -> Result<Vec<u8>> {
    let (count, mut source) = (non_negative("count", count)? as usize, Vec::new());
    let mut lengths = lengths.filter(|lengths| !lengths.is_null()).map(|lengths| lengths.iter(count)).transpose()?;
    for string in strings.iter(count)? {
        let text = string.text(lengths.as_mut().and_then(Iterator::next).unwrap_or(-1))?;
        source.try_reserve(text.len())?;
        source.extend(text);
    }
    Ok(source)
}

/// Writes as much of a text as fits, and how much that was.
pub fn write_text(text: &[u8], capacity: i32, length: Out<i32>, out: Out<c_char>) -> Result {
    let (capacity, mut length) = (non_negative("bufSize", capacity)? as usize, length.optional_slots(1)?);
    length.push(if out.is_null() { 0 } else { out.set_text(capacity, text)? as i32 });
    Ok(())
}

impl Shared {
    pub(super) fn add(&mut self, content: Content) -> Result<u32> {
        self.last_name = self.last_name.checked_add(1).ok_or(Error::NoMemory)?;
        self.objects
            .insert(self.last_name, Box::new(Object { label: Label::default(), users: 0, is_deleted: false, content }));
        Ok(self.last_name)
    }

    pub(super) fn object(&mut self, name: u32) -> Result<&mut Object> {
        self.objects
            .get_mut(&name)
            .map(Box::as_mut)
            .ok_or_else(|| Error::UnknownObject { kind: "shader or program", name }.into())
    }

    pub(super) fn shader(&mut self, name: u32) -> Result<&mut Shader> {
        match &mut self.object(name)?.content {
            Content::Shader(shader) => Ok(shader),
            Content::Program(_) => Err(Error::NoSuchObject { kind: "shader", name }.into()),
        }
    }

    pub(super) fn program(&mut self, name: u32) -> Result<&mut Program> {
        match &mut self.object(name)?.content {
            Content::Program(program) => Ok(program),
            Content::Shader(_) => Err(Error::NoSuchObject { kind: "program", name }.into()),
        }
    }

    pub(super) fn linked(&mut self, name: u32) -> Result<&mut Executable> {
        self.program(name)?.executable.as_mut().ok_or_else(|| Error::NotLinked { name }.into())
    }

    pub(super) fn executable(&self, name: u32) -> Option<&Executable> {
        match &self.objects.get(&name)?.content {
            Content::Program(program) => program.executable.as_ref(),
            Content::Shader(_) => None,
        }
    }

    /// Section 5.1.3: a deleted shader or program goes with its last user.
    pub(super) fn count_users(&mut self, name: u32, change: i32) {
        let Some(object) = self.objects.get_mut(&name) else { return };
        object.users = object.users.saturating_add_signed(change);
        if object.users == 0
            && object.is_deleted
            && let Some(Content::Program(program)) = self.objects.remove(&name).map(|object| object.content)
        {
            program.attached.into_iter().for_each(|shader| self.count_users(shader, -1));
        }
    }

    pub(super) fn rebind(&mut self, binding: &mut u32, name: u32) {
        self.count_users(name, 1);
        self.count_users(std::mem::replace(binding, name), -1);
    }
}

pub fn new_shader(stage: GLenum) -> Result<Shader> {
    ensure(STAGES.contains(&stage), || bad_enum(stage, "a type of shader"))?;
    Ok(Shader { stage, ..Shader::default() })
}

impl Gl<'_> {
    pub fn create_program(&mut self) -> Result<u32> {
        self.shared.programs.add(Content::Program(Box::default()))
    }

    pub fn create_shader(&mut self, stage: GLenum) -> Result<u32> {
        self.shared.programs.add(Content::Shader(new_shader(stage)?))
    }

    pub fn code_kind(&self, name: u32) -> Option<Kind> {
        self.shared.programs.objects.get(&name).map(|object| object.kind())
    }

    /// Without a kind, either will do, as in `GL_ARB_shader_objects`.
    pub(super) fn code(&mut self, kind: Option<Kind>, name: u32) -> Result<&mut Object> {
        let object = self.shared.programs.object(name)?;
        match kind {
            Some(kind) if kind != object.kind() => Err(Error::NoSuchObject { kind: kind.noun(), name }.into()),
            _ => Ok(object),
        }
    }

    pub(in crate::context) fn code_label(&mut self, kind: Kind, name: u32) -> Result<&mut Label> {
        ensure(self.code_kind(name) == Some(kind), || Error::UnknownObject { kind: kind.noun(), name })?;
        Ok(&mut self.shared.programs.object(name)?.label)
    }

    pub fn delete_code(&mut self, kind: Option<Kind>, name: u32) -> Result {
        if name != 0 {
            self.code(kind, name)?.is_deleted = true;
            self.shared.programs.count_users(name, 0);
        }
        Ok(())
    }

    pub fn get_info_log(
        &mut self,
        kind: Option<Kind>,
        name: u32,
        capacity: i32,
        length: Out<i32>,
        log: Out<c_char>,
    ) -> Result {
        self.code(kind, name)?;
        write_text(b"", capacity, length, log)
    }

    pub fn shader_source(&mut self, name: u32, count: i32, strings: In<In<c_char>>, lengths: In<i32>) -> Result {
        let shader = self.shared.programs.shader(name)?;
        shader.source = Some(joined(count, strings, Some(lengths))?.into());
        Ok(())
    }

    pub fn get_shader_source(&mut self, name: u32, capacity: i32, length: Out<i32>, text: Out<c_char>) -> Result {
        write_text(
            self.shared.programs.shader(name)?.source.as_deref().map_or(&[], |source| source),
            capacity,
            length,
            text,
        )
    }

    pub fn compile_shader(&mut self, name: u32) -> Result {
        let shader = self.shared.programs.shader(name)?;
        (shader.compiled, shader.is_reported) = (Some(shader.source.clone().unwrap_or_default()), false);
        Ok(())
    }

    /// Attaches a shader or detaches it.
    pub fn attach_shader(&mut self, program: u32, shader: u32, attaches: bool) -> Result {
        self.shared.programs.shader(shader)?;
        let attached = &mut self.shared.programs.program(program)?.attached;
        let kind = if attaches { "shader that is not attached" } else { "attached shader" };
        ensure(attached.contains(&shader) != attaches, || Error::NoSuchObject { kind, name: shader })?;
        attached.retain(|&other| other != shader);
        attached.extend(attaches.then_some(shader));
        self.shared.programs.count_users(shader, if attaches { 1 } else { -1 });
        Ok(())
    }

    pub fn get_attached_shaders(&mut self, program: u32, capacity: i32, count: Out<i32>, out: Out<u32>) -> Result {
        let (capacity, mut count) = (non_negative("maxCount", capacity)? as usize, count.optional_slots(1)?);
        let shaders = self.shared.programs.program(program)?.attached.iter().copied().take(capacity);
        out.set_all(shaders.clone())?;
        count.push(shaders.len() as i32);
        Ok(())
    }

    pub fn use_program(&mut self, name: u32) -> Result {
        if name != 0 {
            self.shared.programs.linked(name)?;
        }
        self.shared.programs.rebind(&mut self.context.programs.current, name);
        self.remember(GL_CURRENT_PROGRAM, [name]);
        Ok(())
    }

    pub fn current_program(&self) -> u32 {
        self.context.programs.current
    }
}
